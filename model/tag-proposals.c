#include "model/tag-proposals.h"

#include <glib/gi18n-lib.h>

#include "model/edits.h"
#include "model/literal.h"
#include "model/tags.h"

static const AntTagKind kinds_to_read[] = {
    ANT_TAG_COMPOSITE_INPUT, ANT_TAG_INPUT,     ANT_TAG_VARIABLE, ANT_TAG_NAMED_LINK,
    ANT_TAG_CONSTANT,        ANT_TAG_ATTRIBUTE, ANT_TAG_INTERNAL, ANT_TAG_KIND_COUNT,
};

static const AntTagKind kinds_to_write[] = {
    ANT_TAG_COMPOSITE_OUTPUT, ANT_TAG_OUTPUT,   ANT_TAG_VARIABLE,   ANT_TAG_NAMED_LINK,
    ANT_TAG_ATTRIBUTE,        ANT_TAG_INTERNAL, ANT_TAG_KIND_COUNT,
};

static gboolean is_composite(const AntProject *project, AntId id)
{
    const AntDiagram *diagram = ant_project_get_diagram(project, id);
    return diagram != NULL && diagram->kind != ANT_DIAGRAM_PAGE;
}

gboolean ant_tag_kind_suits_owner(const AntProject *project, AntTagKind kind, AntId owner)
{
    const AntTagKindInfo *info = ant_tag_kind_get_info(kind);
    return is_composite(project, owner) ? info->in_composite : info->in_algorithm;
}

AntTag *ant_tag_new_for_diagram(const AntProject *project, AntId diagram)
{
    g_autofree char *name = ant_project_suggest_name(project, diagram, "tag");
    if (!is_composite(project, diagram)) {
        return ant_tag_new(ANT_NO_ID, ANT_TAG_VARIABLE, name, ANT_TYPE_BOOL);
    }
    AntTag *tag = ant_tag_new(diagram, ANT_TAG_COMPOSITE_INPUT, name, ANT_TYPE_BOOL);
    tag->position = ant_project_get_last_position(project, diagram);
    return tag;
}

static void conform_address(const AntProject *project, AntTag *tag)
{
    const AntTag *old = ant_project_get_tag(project, tag->object.id);
    AntBuffer old_buffer = ANT_BUFFER_COUNT;
    AntBuffer buffer = ANT_BUFFER_COUNT;
    gboolean was_cell = ant_tag_get_buffer(old, &old_buffer);
    if (ant_tag_get_buffer(tag, &buffer)) {
        if (buffer != old_buffer) {
            tag->address = ant_project_find_free_address(project, buffer);
        }
    } else if (was_cell) {
        tag->address = ANT_NO_ADDRESS;
    }
}

void ant_tag_conform(const AntProject *project, AntTag *tag)
{
    if (!ant_tag_kind_suits_owner(project, tag->kind, tag->object.owner)) {
        tag->kind = ANT_TAG_VARIABLE;
    }
    AntTypeSet types = ant_tag_kind_get_info(tag->kind)->types;
    if (!ant_type_is_in(tag->type, types)) {
        tag->type = types != 0 ? ant_type_set_get_usual(types) : ANT_TYPE_NONE;
    }
    conform_address(project, tag);
    if (!ant_type_is_in(tag->type, ant_literal_get_types(tag->value))) {
        ant_text_set(&tag->value, "");
    }
}

gboolean ant_edit_bind_new_tag(AntProject *project, AntPinRef pin, const char *text,
                               const AntTag *tag, GError **error)
{
    ant_project_begin(project, _("Bind a new tag"));
    if (ant_edit_put_tag(project, tag, error) == ANT_NO_ID ||
        !ant_edit_bind(project, pin, text, error)) {
        ant_project_rollback(project);
        return FALSE;
    }
    ant_project_commit(project);
    return TRUE;
}

static gboolean would_bind(AntProject *project, AntPinRef pin, const char *text, const AntTag *tag,
                           GError **error)
{
    ant_project_begin(project, "");
    gboolean binds = ant_edit_bind_new_tag(project, pin, text, tag, error);
    ant_project_rollback(project);
    return binds;
}

GPtrArray *ant_tag_list_proposals(AntProject *project, AntPinRef pin, const char *text,
                                  GError **error)
{
    const AntElement *element = ant_project_get_element(project, pin.element);
    AntId diagram = element->object.owner;
    gboolean writes = element->kind == ANT_ELEMENT_BLOCK
                          ? pin.side == ANT_SIDE_OUTPUT
                          : element->kind == ANT_ELEMENT_OUTPUT_CONTACT;
    const char *name = *text == '&' ? text + 1 : text;
    g_autoptr(GPtrArray) tags = g_ptr_array_new_with_free_func((GDestroyNotify)ant_object_unref);
    g_autoptr(GError) first_refusal = NULL;
    for (const AntTagKind *kind = writes ? kinds_to_write : kinds_to_read;
         *kind != ANT_TAG_KIND_COUNT; kind++) {
        if (!ant_tag_kind_suits_owner(project, *kind, diagram)) {
            continue;
        }
        g_autoptr(AntTag) tag = ant_tag_new_for_pin(project, pin, *kind, name);
        if (would_bind(project, pin, text, tag, first_refusal == NULL ? &first_refusal : NULL)) {
            g_ptr_array_add(tags, g_steal_pointer(&tag));
        }
    }
    if (tags->len == 0) {
        g_propagate_error(error, g_steal_pointer(&first_refusal));
        return NULL;
    }
    return g_steal_pointer(&tags);
}

GPtrArray *ant_tag_list_contact_proposals(const AntProject *project, AntId diagram,
                                          AntElementKind contact, const char *name,
                                          AntTypeSet types, GError **error)
{
    /* A plain variable suits every place and type, so only the name can stand in its way. */
    g_autoptr(AntTag) plain =
        ant_tag_new_for_types(project, diagram, types, ANT_TAG_VARIABLE, name);
    if (!ant_tag_validate(project, plain, error)) {
        return NULL;
    }
    GPtrArray *tags = g_ptr_array_new_with_free_func((GDestroyNotify)ant_object_unref);
    for (const AntTagKind *kind = contact == ANT_ELEMENT_OUTPUT_CONTACT ? kinds_to_write
                                                                        : kinds_to_read;
         *kind != ANT_TAG_KIND_COUNT; kind++) {
        if (!ant_tag_kind_suits_owner(project, *kind, diagram)) {
            continue;
        }
        g_autoptr(AntTag) tag = ant_tag_new_for_types(project, diagram, types, *kind, name);
        if ((tag->type == ANT_TYPE_NONE || ant_type_is_in(tag->type, types)) &&
            ant_tag_validate(project, tag, NULL)) {
            g_ptr_array_add(tags, g_steal_pointer(&tag));
        }
    }
    return tags;
}

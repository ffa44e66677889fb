#include "model/transplant.h"

#include <glib/gi18n-lib.h>

#include "model/blocks/library.h"
#include "model/edits.h"
#include "model/error.h"
#include "model/integrity.h"
#include "model/tags.h"

void ant_transplant_init(AntTransplant *transplant, AntProject *target, const AntProject *source,
                         AntCompositeFinder find_composite, GPtrArray *notes)
{
    *transplant = (AntTransplant){
        .target = target,
        .source = source,
        .find_composite = find_composite,
        .notes = notes,
        .ids = g_hash_table_new(NULL, NULL),
    };
}

void ant_transplant_clear(AntTransplant *transplant)
{
    g_clear_pointer(&transplant->ids, g_hash_table_unref);
}

void ant_transplant_map(AntTransplant *transplant, AntId from, AntId to)
{
    g_hash_table_insert(transplant->ids, GUINT_TO_POINTER(from), GUINT_TO_POINTER(to));
}

static AntId look_up(const AntTransplant *transplant, AntId id)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(transplant->ids, GUINT_TO_POINTER(id)));
}

void ant_transplant_note(AntTransplant *transplant, const char *format, ...)
{
    if (transplant->notes != NULL) {
        va_list arguments;
        va_start(arguments, format);
        g_ptr_array_add(transplant->notes, g_strdup_vprintf(format, arguments));
        va_end(arguments);
    }
}

/* A composite's pins and attributes have no place on a page, nor buffer cells in a composite. */
static void fit_to_diagram(AntTag *tag, const AntDiagram *diagram)
{
    const AntTagKindInfo *kind = ant_tag_kind_get_info(tag->kind);
    gboolean is_page = diagram->kind == ANT_DIAGRAM_PAGE;
    if (tag->object.owner != ANT_NO_ID) {
        tag->object.owner = is_page || kind->in_composite ? diagram->object.id : ANT_NO_ID;
    }
    if (is_page && !kind->in_algorithm) {
        tag->kind = kind->is_link ? ANT_TAG_NAMED_LINK : ANT_TAG_VARIABLE;
    }
}

/* Two tags in one cell would change each other's values. */
static void move_off_taken_cell(AntTransplant *transplant, AntTag *tag)
{
    AntBuffer buffer = ANT_BUFFER_INTERNAL;
    if (ant_tag_get_buffer(tag, &buffer) &&
        !ant_project_is_address_free(transplant->target, buffer, tag->address)) {
        gint32 wanted = tag->address;
        tag->address = ant_project_find_free_address(transplant->target, buffer);
        ant_transplant_note(transplant, _("“%s” has the address %d, as %s[%d] is not free"),
                            tag->name, tag->address, ant_buffer_get_name(buffer), wanted);
    }
}

static AntId find_or_add_tag(AntTransplant *transplant, const AntTag *original, AntId diagram,
                             GError **error)
{
    const AntTag *namesake = ant_project_resolve_tag(transplant->target, diagram, original->name);
    if (namesake != NULL) {
        if (namesake->type != original->type && namesake->type != ANT_TYPE_NONE &&
            original->type != ANT_TYPE_NONE) {
            ant_transplant_note(transplant, _("“%s” is %s here, but was %s"), namesake->name,
                                ant_type_get_name(namesake->type),
                                ant_type_get_name(original->type));
        }
        return namesake->object.id;
    }
    g_autoptr(AntTag) tag = ant_object_copy(original);
    tag->object.id = ANT_NO_ID;
    fit_to_diagram(tag, ant_project_get_diagram(transplant->target, diagram));
    move_off_taken_cell(transplant, tag);
    return ant_edit_put_tag(transplant->target, tag, error);
}

/* Replaces a source's id of a tag or a composite with the target's. */
static gboolean carry_over(AntTransplant *transplant, AntId *id, AntId diagram, GError **error)
{
    const AntObject *original = ant_project_get(transplant->source, *id);
    if (original == NULL) {
        return TRUE;
    }
    *id = look_up(transplant, original->id);
    if (*id == ANT_NO_ID) {
        *id = original->kind == ANT_OBJECT_TAG
                  ? find_or_add_tag(transplant, (const AntTag *)original, diagram, error)
                  : transplant->find_composite(transplant, (const AntDiagram *)original, error);
        ant_transplant_map(transplant, original->id, *id);
    }
    return *id != ANT_NO_ID;
}

static void shift_point(AntPoint *point, AntPoint shift)
{
    point->x += shift.x;
    point->y += shift.y;
}

/* "motor7" becomes the first free "motor1", "motor2"... */
static void rename_if_taken(const AntProject *project, AntElement *element)
{
    if (*element->name == '\0' ||
        ant_project_check_name_is_free(project, &element->object, element->name, NULL)) {
        return;
    }
    gsize length = strlen(element->name);
    while (length > 1 && g_ascii_isdigit(element->name[length - 1])) {
        length--;
    }
    g_autofree char *stem = g_strndup(element->name, length);
    g_autofree char *name = ant_project_suggest_name(project, element->object.owner, stem);
    ant_text_set(&element->name, name);
}

static AntId copy_element(AntTransplant *transplant, const AntElement *original, AntId to,
                          AntPoint shift, GError **error)
{
    g_autoptr(AntElement) element = ant_object_copy(original);
    element->object.id = look_up(transplant, original->object.id);
    element->object.owner = to;
    shift_point(&element->position, shift);
    if (!carry_over(transplant, &element->composite, to, error) ||
        !carry_over(transplant, &element->binding.tag, to, error)) {
        return ANT_NO_ID;
    }
    for (guint i = 0; i < ant_element_count_settings(element); i++) {
        AntPinSetting *setting = &g_array_index(element->settings, AntPinSetting, i);
        if (!carry_over(transplant, &setting->binding.tag, to, error)) {
            return ANT_NO_ID;
        }
    }
    rename_if_taken(transplant->target, element);
    return ant_edit_put_element(transplant->target, element, error);
}

static AntId copy_link(AntTransplant *transplant, const AntLink *original, AntId to, AntPoint shift,
                       GError **error)
{
    g_autoptr(AntLink) link = ant_object_copy(original);
    link->object.id = ANT_NO_ID;
    link->object.owner = to;
    AntLinkEnd *ends[] = {&link->source, &link->target};
    for (guint i = 0; i < G_N_ELEMENTS(ends); i++) {
        if (ends[i]->element == ANT_NO_ID) {
            shift_point(&ends[i]->point, shift);
        }
        ends[i]->element = look_up(transplant, ends[i]->element);
    }
    for (guint i = 0; link->bends != NULL && i < link->bends->len; i++) {
        shift_point(&g_array_index(link->bends, AntPoint, i), shift);
    }
    return ant_object_check_integrity(transplant->target, &link->object, error)
               ? ant_project_put(transplant->target, g_steal_pointer(&link))
               : ANT_NO_ID;
}

gboolean ant_transplant_drawing(AntTransplant *transplant, AntId from, AntId to, AntPoint shift,
                                GArray *added, GError **error)
{
    for (AntObjectKind kind = ANT_OBJECT_ELEMENT; kind <= ANT_OBJECT_LINK; kind++) {
        g_autoptr(GPtrArray) originals = ant_project_list(transplant->source, kind, from);
        for (guint i = 0; i < originals->len; i++) {
            gconstpointer original = originals->pdata[i];
            AntId id = kind == ANT_OBJECT_ELEMENT
                           ? copy_element(transplant, original, to, shift, error)
                           : copy_link(transplant, original, to, shift, error);
            if (id == ANT_NO_ID) {
                return FALSE;
            }
            ant_transplant_map(transplant, ((const AntObject *)original)->id, id);
            if (added != NULL) {
                g_array_append_val(added, id);
            }
        }
    }
    return TRUE;
}

AntId ant_transplant_composite(AntTransplant *transplant, const AntDiagram *composite,
                               AntDiagram *header, GError **error)
{
    AntProject *target = transplant->target;
    if (transplant->depth == ANT_MAX_NESTING) {
        ant_object_unref(header);
        return ant_fail(error, ANT_ERROR_LIMIT, _("Composites nest deeper than %d levels"),
                        ANT_MAX_NESTING);
    }
    header->object.id = ANT_NO_ID;
    if (ant_project_find_diagram(target, header->name) != NULL ||
        ant_library_find(header->name, NULL) != NULL) {
        g_autofree char *stem = g_strconcat(header->name, "_", NULL);
        g_autofree char *name = ant_project_suggest_diagram_name(target, stem);
        ant_transplant_note(transplant,
                            _("The composite “%s” is called “%s” here, as its name is taken"),
                            header->name, name);
        ant_text_set(&header->name, name);
    }
    AntId id = ant_project_put(target, header);
    ant_transplant_map(transplant, composite->object.id, id);
    g_autoptr(GPtrArray) tags = ant_project_list_tags(transplant->source, composite->object.id);
    for (guint i = 0; i < tags->len; i++) {
        AntTag *tag = ant_object_copy(tags->pdata[i]);
        AntId original = tag->object.id;
        tag->object.id = ANT_NO_ID;
        tag->object.owner = id;
        ant_transplant_map(transplant, original, ant_project_put(target, tag));
    }
    transplant->depth++;
    gboolean is_copied =
        ant_transplant_drawing(transplant, composite->object.id, id, (AntPoint){0, 0}, NULL, error);
    transplant->depth--;
    return is_copied ? id : ANT_NO_ID;
}

#include "model/composites.h"

#include <string.h>

#include <glib/gi18n-lib.h>

#include "model/edits.h"
#include "model/error.h"
#include "model/tags.h"

#define DATA_TYPE_ELEMENT "<dataType"

static const struct {
    AntTagKind kind;
    const char *stem;
    AntType type;
    guint limit;
} sides[ANT_SIDE_COUNT] = {
    [ANT_SIDE_INPUT] = {ANT_TAG_COMPOSITE_INPUT, "In", ANT_TYPE_BOOL, ANT_MAX_PINS},
    [ANT_SIDE_OUTPUT] = {ANT_TAG_COMPOSITE_OUTPUT, "Out", ANT_TYPE_BOOL, ANT_MAX_PINS},
    [ANT_SIDE_ATTRIBUTE] = {ANT_TAG_ATTRIBUTE, "Attribute", ANT_TYPE_INT, ANT_MAX_ATTRIBUTES},
};

gboolean ant_diagram_is_placeable(const AntDiagram *diagram)
{
    gboolean is_data_type =
        diagram->body == ANT_BODY_FOREIGN && g_str_has_prefix(diagram->text, DATA_TYPE_ELEMENT);
    return diagram->kind != ANT_DIAGRAM_PAGE && !is_data_type;
}

GPtrArray *ant_composite_list_instances(const AntProject *project, AntId composite)
{
    GPtrArray *instances = g_ptr_array_new_with_free_func((GDestroyNotify)ant_object_unref);
    g_autoptr(GPtrArray) elements = ant_project_list_all(project, ANT_OBJECT_ELEMENT);
    for (guint i = 0; i < elements->len; i++) {
        if (((const AntElement *)elements->pdata[i])->composite == composite) {
            g_ptr_array_add(instances, ant_object_ref(elements->pdata[i]));
        }
    }
    return instances;
}

GHashTable *ant_project_count_instances(const AntProject *project)
{
    GHashTable *counts = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) elements = ant_project_list_all(project, ANT_OBJECT_ELEMENT);
    for (guint i = 0; i < elements->len; i++) {
        gpointer composite = GUINT_TO_POINTER(((const AntElement *)elements->pdata[i])->composite);
        if (composite != NULL) {
            guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, composite));
            g_hash_table_insert(counts, composite, GUINT_TO_POINTER(count + 1));
        }
    }
    return counts;
}

GPtrArray *ant_composite_list_pins(const AntProject *project, AntId composite, AntSide side)
{
    GPtrArray *tags = ant_project_list_tags(project, composite);
    for (guint i = tags->len; i-- > 0;) {
        if (!ant_tag_is_on_side(tags->pdata[i], side)) {
            g_ptr_array_remove_index(tags, i);
        }
    }
    return tags;
}

AntId ant_edit_add_pin(AntProject *project, AntId composite, AntSide side, GError **error)
{
    g_autoptr(GPtrArray) pins = ant_composite_list_pins(project, composite, side);
    if (pins->len >= sides[side].limit) {
        return ant_fail(error, ANT_ERROR_LIMIT,
                        _("A composite can have at most %d inputs, %d outputs and %d attributes"),
                        ANT_MAX_PINS, ANT_MAX_PINS, ANT_MAX_ATTRIBUTES);
    }
    g_autofree char *name = ant_project_suggest_name(project, composite, sides[side].stem);
    g_autoptr(AntTag) tag = ant_tag_new(composite, sides[side].kind, name, sides[side].type);
    /* Ties go by id, so sharing the highest position puts it last. */
    tag->position = ant_project_get_last_position(project, composite);
    return ant_edit_put_tag(project, tag, error);
}

void ant_edit_move_pin(AntProject *project, AntId tag, AntSide side, int step)
{
    const AntTag *moved = ant_project_get_tag(project, tag);
    g_autoptr(GPtrArray) tags = ant_project_list_tags(project, moved->object.owner);
    guint from = 0;
    g_ptr_array_find(tags, moved, &from);
    guint to = from + step;
    while (to < tags->len && !ant_tag_is_on_side(tags->pdata[to], side)) {
        to += step;
    }
    if (to >= tags->len) {
        return;
    }
    g_ptr_array_insert(tags, (gint)to, g_ptr_array_steal_index(tags, from));
    /* All are numbered afresh, as positions may be tied. */
    ant_project_begin(project, _("Move pin"));
    for (guint i = 0; i < tags->len; i++) {
        AntTag *copy = ant_object_copy(tags->pdata[i]);
        copy->position = (gint32)i;
        ant_project_put(project, copy);
    }
    ant_project_commit(project);
}

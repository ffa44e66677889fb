/* Finds flash addresses that were given to more than one value, counting every instance. */

#include <glib/gi18n-lib.h>

#include "compiler/report.h"

typedef struct {
    AntContext *context;
    GArray *path;
    GHashTable *first_users; /* address to the description of its first user */
} Walk;

static char *describe_user(const Walk *walk, AntPinRef attribute)
{
    const AntProject *project = walk->context->project;
    GString *text = g_string_new(NULL);
    for (guint i = 1; i < walk->path->len; i++) {
        g_autofree char *step = ant_describe_element(project, g_array_index(walk->path, AntId, i));
        g_string_append_printf(text, "%s.", step);
    }
    g_autofree char *pin = ant_describe_pin(project, attribute);
    return g_string_free(g_string_append(text, pin), FALSE);
}

static void note_attribute(Walk *walk, const AntNode *node, guint index)
{
    AntContext *context = walk->context;
    gint32 address =
        ant_context_get_flash_address(context, &node->ports[ANT_SIDE_ATTRIBUTE][index]);
    if (address == ANT_NO_ADDRESS) {
        return;
    }
    AntPinRef attribute = ant_node_get_pin(node, ANT_SIDE_ATTRIBUTE, index);
    const char *first = g_hash_table_lookup(walk->first_users, GINT_TO_POINTER(address));
    if (first == NULL) {
        g_hash_table_insert(walk->first_users, GINT_TO_POINTER(address),
                            describe_user(walk, attribute));
    } else if (g_hash_table_add(context->shared_flash_addresses, GINT_TO_POINTER(address))) {
        AntPlace place = ant_place_of_pin(attribute);
        place.path = walk->path;
        ant_report_fault(context, ANT_FAULT_FLASH_ADDRESS, place,
                         _("The flash address %d is not unique: %s has it too"), address, first);
    }
}

static void walk_unit(Walk *walk, const AntDiagramUnit *unit, AntId step)
{
    g_array_append_val(walk->path, step);
    for (guint i = 0; i < unit->nodes->len; i++) {
        const AntNode *node = &g_array_index(unit->nodes, AntNode, i);
        for (guint k = 0; k < node->signature->counts[ANT_SIDE_ATTRIBUTE]; k++) {
            note_attribute(walk, node, k);
        }
        if (node->callee != NULL) {
            walk_unit(walk, node->callee, node->element->object.id);
        }
    }
    g_array_set_size(walk->path, walk->path->len - 1);
}

void ant_check_flash(AntContext *context)
{
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(AntId));
    g_autoptr(GHashTable) first_users = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    Walk walk = {context, path, first_users};
    for (guint i = 0; i < context->roots->len && context->is_expandable; i++) {
        const AntDiagramUnit *root = context->roots->pdata[i];
        walk_unit(&walk, root, root->diagram->object.id);
    }
}

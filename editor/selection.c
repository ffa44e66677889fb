/* The set of selected elements and links. */
#include "editor/editor-private.h"

static void announce(AntEditor *editor)
{
    ant_editor_redraw(editor);
    if (editor->host.selection_changed != NULL) {
        editor->host.selection_changed(editor->host_data);
    }
}

static int compare_ids(gconstpointer first, gconstpointer second)
{
    return (int)*(const AntId *)first - (int)*(const AntId *)second;
}

GArray *ant_editor_list_selection(const AntEditor *editor)
{
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(AntId));
    GHashTableIter selection;
    gpointer key = NULL;
    g_hash_table_iter_init(&selection, editor->selection);
    while (g_hash_table_iter_next(&selection, &key, NULL)) {
        AntId id = GPOINTER_TO_UINT(key);
        g_array_append_val(ids, id);
    }
    g_array_sort(ids, compare_ids);
    return ids;
}

GArray *ant_editor_list_selected(const AntEditor *editor, AntObjectKind kind)
{
    g_autoptr(GArray) selection = ant_editor_list_selection(editor);
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(AntId));
    for (guint i = 0; i < selection->len; i++) {
        const AntObject *object =
            ant_project_get(editor->project, g_array_index(selection, AntId, i));
        if (object != NULL && object->kind == kind) {
            g_array_append_vals(ids, &object->id, 1);
        }
    }
    return ids;
}

const AntNode *ant_editor_get_selected_node(const AntEditor *editor)
{
    if (g_hash_table_size(editor->selection) != 1) {
        return NULL;
    }
    g_autoptr(GArray) ids = ant_editor_list_selection(editor);
    return ant_scene_get_node(editor->scene, g_array_index(ids, AntId, 0));
}

void ant_editor_add_frame_contents(const AntEditor *editor, GArray *ids)
{
    g_autoptr(GHashTable) listed = g_hash_table_new(NULL, NULL);
    guint count = ids->len;
    for (guint i = 0; i < count; i++) {
        g_hash_table_add(listed, GUINT_TO_POINTER(g_array_index(ids, AntId, i)));
    }
    for (guint i = 0; i < count; i++) {
        const AntNode *frame = ant_scene_get_node(editor->scene, g_array_index(ids, AntId, i));
        if (frame == NULL || !ant_node_is_frame(frame)) {
            continue;
        }
        g_autoptr(GPtrArray) nodes = ant_scene_list_nodes(editor->scene, frame->body);
        for (guint j = 0; j < nodes->len; j++) {
            const AntNode *node = nodes->pdata[j];
            if (ant_rectangle_contains(frame->body, node->body) &&
                g_hash_table_add(listed, GUINT_TO_POINTER(ant_node_get_id(node)))) {
                g_array_append_vals(ids, &node->element->object.id, 1);
            }
        }
    }
}

gboolean ant_editor_is_selected(const AntEditor *editor, AntId object)
{
    return g_hash_table_contains(editor->selection, GUINT_TO_POINTER(object));
}

void ant_editor_set_selection(AntEditor *editor, const AntId *objects, guint count)
{
    g_autoptr(GHashTable) old = g_steal_pointer(&editor->selection);
    gboolean has_new = FALSE;
    editor->selection = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < count; i++) {
        if (ant_scene_contains(editor->scene, objects[i])) {
            g_hash_table_add(editor->selection, GUINT_TO_POINTER(objects[i]));
            has_new = has_new || !g_hash_table_contains(old, GUINT_TO_POINTER(objects[i]));
        }
    }
    if (has_new || g_hash_table_size(old) != g_hash_table_size(editor->selection)) {
        announce(editor);
    }
    ant_editor_focus_selection(editor);
}

void ant_editor_select_all(AntEditor *editor)
{
    static const AntObjectKind kinds[] = {ANT_OBJECT_ELEMENT, ANT_OBJECT_LINK};
    g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(AntId));
    ant_editor_cancel(editor);
    for (guint i = 0; i < G_N_ELEMENTS(kinds); i++) {
        g_autoptr(GPtrArray) objects = ant_project_list(editor->project, kinds[i], editor->diagram);
        for (guint j = 0; j < objects->len; j++) {
            g_array_append_vals(ids, &((const AntObject *)objects->pdata[j])->id, 1);
        }
    }
    ant_editor_set_selection(editor, (const AntId *)ids->data, ids->len);
}

void ant_editor_toggle_selected(AntEditor *editor, AntId object)
{
    if (!g_hash_table_remove(editor->selection, GUINT_TO_POINTER(object))) {
        g_hash_table_add(editor->selection, GUINT_TO_POINTER(object));
    }
    announce(editor);
}

static gboolean is_gone(gpointer key, gpointer value, gpointer scene)
{
    return !ant_scene_contains(scene, GPOINTER_TO_UINT(key));
}

void ant_editor_prune_selection(AntEditor *editor)
{
    if (g_hash_table_foreach_remove(editor->selection, is_gone, editor->scene) > 0) {
        announce(editor);
    }
}

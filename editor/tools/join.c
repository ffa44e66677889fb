/* Joins loose ends that touch each other or a pin: those of the selection, or else all in view. */
#include "editor/tools/tool.h"

#include "model/link-edits.h"

#include <glib/gi18n-lib.h>

#define TOUCHING_DISTANCE ANT_GRID

/* A loose end and what it touches: the loose source of `other`, or else a pin. */
typedef struct {
    AntId link;
    AntSide side;
    AntPoint point;
    AntId other;
    AntPinRef pin;
    gint32 distance;
    gboolean is_in_doubt; /* two things are equally near, so the user must choose by dragging */
} Touch;

static gboolean take_if_nearer(Touch *touch, AntPoint point)
{
    gint32 distance = ant_point_distance(touch->point, point);
    if (distance > touch->distance) {
        return FALSE;
    }
    gboolean has_rival = touch->other != ANT_NO_ID || touch->pin.element != ANT_NO_ID;
    touch->is_in_doubt = has_rival && distance == touch->distance;
    touch->distance = distance;
    touch->other = ANT_NO_ID;
    touch->pin = (AntPinRef){0};
    return TRUE;
}

static void find_touched_end(const AntEditor *editor, const AntSceneWire *wire, Touch *touch)
{
    g_autoptr(GPtrArray) wires = ant_wiring_list_wires(
        ant_scene_get_wiring(editor->scene), ant_rectangle_around(touch->point, TOUCHING_DISTANCE));
    g_autoptr(GHashTable) nets = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < wires->len; i++) {
        const AntNet *net = ((const AntSceneWire *)wires->pdata[i])->net;
        if (net != wire->net && net->source.element == ANT_NO_ID &&
            g_hash_table_add(nets, (gpointer)net) && take_if_nearer(touch, net->source.root)) {
            touch->other = net->first_link;
        }
    }
}

static void find_touched_pin(const AntEditor *editor, Touch *touch)
{
    g_autoptr(GPtrArray) nodes =
        ant_scene_list_nodes(editor->scene, ant_rectangle_around(touch->point, TOUCHING_DISTANCE));
    for (guint i = 0; i < nodes->len; i++) {
        const AntNode *node = nodes->pdata[i];
        for (guint j = 0; j < ant_node_count_pins(node, touch->side); j++) {
            const AntNodePin *pin = &node->pins[touch->side][j];
            if ((touch->side == ANT_SIDE_OUTPUT || pin->link == ANT_NO_ID) &&
                take_if_nearer(touch, pin->tip)) {
                touch->pin = ant_node_describe_pin(node, touch->side, j).ref;
            }
        }
    }
}

static gboolean is_wanted(const AntEditor *editor, const Touch *touch)
{
    const AntSceneWire *other = ant_editor_get_wire(editor, touch->other);
    for (guint i = 0; other != NULL && i < other->net->wires->len; i++) {
        const AntSceneWire *branch = other->net->wires->pdata[i];
        if (ant_editor_is_selected(editor, branch->link->object.id)) {
            return TRUE;
        }
    }
    return g_hash_table_size(editor->selection) == 0 ||
           ant_editor_is_selected(editor, touch->link) ||
           ant_editor_is_selected(editor, touch->pin.element);
}

static void add_touch(const AntEditor *editor, const AntSceneWire *wire, AntSide side,
                      GArray *touches)
{
    const AntSceneWireEnd *end = side == ANT_SIDE_OUTPUT ? &wire->source : &wire->target;
    Touch touch = {wire->link->object.id, side, end->root, .distance = TOUCHING_DISTANCE};
    if (end->element != ANT_NO_ID ||
        ant_rectangle_distance(ant_editor_get_view(editor), end->root) > 0) {
        return;
    }
    if (side == ANT_SIDE_INPUT) {
        find_touched_end(editor, wire, &touch);
    }
    find_touched_pin(editor, &touch);
    if ((touch.other != ANT_NO_ID || touch.pin.element != ANT_NO_ID) && !touch.is_in_doubt &&
        is_wanted(editor, &touch)) {
        g_array_append_val(touches, touch);
    }
}

/* The nearest first, and of equals those of two loose ends. */
static int compare_touches(gconstpointer first_pointer, gconstpointer second_pointer)
{
    const Touch *first = first_pointer;
    const Touch *second = second_pointer;
    if (first->distance != second->distance) {
        return first->distance - second->distance;
    }
    int by_kind = (first->other == ANT_NO_ID) - (second->other == ANT_NO_ID);
    return by_kind != 0 ? by_kind : (int)first->link - (int)second->link;
}

static GArray *list_touches(const AntEditor *editor)
{
    GArray *touches = g_array_new(FALSE, FALSE, sizeof(Touch));
    g_autoptr(GPtrArray) wires =
        ant_wiring_list_wires(ant_scene_get_wiring(editor->scene), ant_editor_get_view(editor));
    for (guint i = 0; i < wires->len; i++) {
        const AntSceneWire *wire = wires->pdata[i];
        if (wire->link != NULL) {
            add_touch(editor, wire, ANT_SIDE_INPUT, touches);
        }
        add_touch(editor,
                  wire->link != NULL ? wire : ant_editor_get_wire(editor, wire->net->first_link),
                  ANT_SIDE_OUTPUT, touches);
    }
    g_array_sort(touches, compare_touches);
    return touches;
}

gboolean ant_editor_can_join(AntEditor *editor)
{
    g_autoptr(GArray) touches = list_touches(editor);
    return touches->len > 0;
}

static gboolean is_still_loose(const AntProject *project, AntId id, AntSide side, AntPoint point)
{
    const AntLink *link = ant_project_get_link(project, id);
    return link != NULL && ant_link_get_end(link, side)->element == ANT_NO_ID &&
           ant_point_distance(ant_link_get_end(link, side)->point, point) <= TOUCHING_DISTANCE;
}

/* `joined` gains the links that may have come to close a ring. */
static void join(AntEditor *editor, const Touch *touch, GArray *joined, GError **error)
{
    AntProject *project = editor->project;
    if (!is_still_loose(project, touch->link, touch->side, touch->point)) {
        return;
    }
    if (touch->other == ANT_NO_ID) {
        ant_edit_move_link_end(project, touch->link, touch->side,
                               (AntLinkEnd){touch->pin.element, touch->pin.pin}, error);
    } else if (is_still_loose(project, touch->other, ANT_SIDE_OUTPUT, touch->point)) {
        ant_edit_join_links(project, touch->link, touch->other, error);
    }
    g_autoptr(GArray) branches =
        ant_editor_list_branches(editor, touch->other != ANT_NO_ID ? touch->other : touch->link);
    gboolean takes_branches = touch->other != ANT_NO_ID || touch->side == ANT_SIDE_OUTPUT;
    g_array_append_vals(joined, branches->data, takes_branches ? branches->len : 1);
}

void ant_editor_join(AntEditor *editor)
{
    g_autoptr(GArray) touches = list_touches(editor);
    g_autoptr(GArray) joined = g_array_new(FALSE, FALSE, sizeof(AntId));
    g_autoptr(GError) error = NULL;
    ant_project_begin(editor->project, _("Join links"));
    /* One refusal does not hold up the others, and only the first is told. */
    for (guint i = 0; i < touches->len; i++) {
        join(editor, &g_array_index(touches, Touch, i), joined, error == NULL ? &error : NULL);
    }
    ant_project_commit(editor->project);
    if (ant_editor_report(editor, error)) {
        ant_editor_warn_of_ring(editor, joined);
    }
}

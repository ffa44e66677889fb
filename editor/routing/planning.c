/* The quick part of routing, done for every wire: how it will be routed, within which window, and
 * before which others. */
#include "editor/routing/wiring-private.h"

/* Ends further apart than this, up or down, are joined by a trunk and not by one search. */
#define FAR_DISTANCE (120 * ANT_GRID)

typedef struct {
    const GArray *path;
    GArray *areas;
} Obstruction;

AntSceneWire *ant_scene_wire_new(AntNet *net)
{
    AntSceneWire *wire = g_new0(AntSceneWire, 1);
    wire->net = net;
    wire->path = ant_path_new();
    return wire;
}

static void leave_index(AntWiring *wiring, AntSceneWire *wire)
{
    if (wire->is_indexed) {
        ant_spatial_index_remove(wiring->wire_index, wire, wire->window);
        wire->is_indexed = FALSE;
    }
}

void ant_scene_wire_free(AntWiring *wiring, AntSceneWire *wire)
{
    leave_index(wiring, wire);
    g_hash_table_remove(wiring->disturbed_wires, wire);
    g_clear_pointer(&wire->link, ant_object_unref);
    g_array_unref(wire->path);
    g_free(wire);
}

/* The first and last upright segments stretch to follow pins that have moved. */
static GArray *follow_bends(const AntSceneWire *wire)
{
    const GArray *bends = wire->link->bends;
    guint last = bends->len - 1;
    GArray *path = ant_path_new();
    AntPoint previous = wire->source.root;
    ant_path_add(path, previous);
    for (guint i = 0; i <= last; i++) {
        AntPoint bend = ant_path_get(bends, i);
        if (i == 0 && last > 0 && bend.x == ant_path_get(bends, 1).x &&
            wire->source.element != ANT_NO_ID) {
            bend.y = wire->source.root.y;
        } else if (i == last && last > 0 && bend.x == previous.x &&
                   wire->target.element != ANT_NO_ID) {
            bend.y = wire->target.root.y;
        }
        ant_path_add(path, (AntPoint){bend.x, previous.y});
        ant_path_add(path, bend);
        previous = bend;
    }
    ant_path_add(path, (AntPoint){previous.x, wire->target.root.y});
    ant_path_add(path, wire->target.root);
    return path;
}

static gboolean meets_pins_squarely(const AntSceneWire *wire, const GArray *path)
{
    return path->len >= 2 &&
           (wire->source.element == ANT_NO_ID || ant_path_get(path, 1).x >= wire->source.tip.x) &&
           (wire->target.element == ANT_NO_ID ||
            ant_path_get(path, path->len - 2).x <= wire->target.tip.x);
}

static gboolean obstructs(gpointer item, gpointer user_data)
{
    const AntNode *node = item;
    const Obstruction *obstruction = user_data;
    if (ant_node_is_frame(node)) {
        return FALSE;
    }
    g_array_set_size(obstruction->areas, 0);
    g_array_append_val(obstruction->areas, node->body);
    ant_node_list_labels(node, obstruction->areas);
    for (guint i = 0; i < obstruction->areas->len; i++) {
        AntRectangle area = g_array_index(obstruction->areas, AntRectangle, i);
        for (guint j = 0; j + 1 < obstruction->path->len; j++) {
            AntSegment segment = ant_path_get_segment(obstruction->path, j);
            if (ant_segment_clip(&segment, ant_rectangle_grow(area, -1))) {
                return TRUE;
            }
        }
    }
    return FALSE;
}

/* Bends that would take a link through an element are set aside for as long as they would. */
static gboolean try_stored_route(AntWiring *wiring, AntSceneWire *wire, AntRectangle *reach)
{
    g_autoptr(GArray) path = follow_bends(wire);
    if (!meets_pins_squarely(wire, path)) {
        return FALSE;
    }
    AntRectangle bounds = ant_path_get_bounds(path);
    gboolean is_far = bounds.height > FAR_DISTANCE;
    if (!is_far) {
        g_autoptr(GArray) areas = g_array_new(FALSE, FALSE, sizeof(AntRectangle));
        Obstruction obstruction = {path, areas};
        *reach = ant_rectangle_union(*reach, bounds);
        if (ant_spatial_index_search(wiring->node_index, bounds, obstructs, &obstruction)) {
            return FALSE;
        }
    }
    gboolean is_loose = wire->source.element == ANT_NO_ID || wire->target.element == ANT_NO_ID;
    wire->kind = is_far && !is_loose ? ANT_WIRE_STORED_FAR : ANT_WIRE_STORED;
    *reach = bounds;
    g_array_unref(wire->path);
    wire->path = g_steal_pointer(&path);
    return TRUE;
}

static gboolean take_in_node(gpointer item, gpointer user_data)
{
    const AntNode *node = item;
    AntRectangle *window = user_data;
    if (!ant_node_is_frame(node)) {
        *window = ant_rectangle_union(*window, node->extent);
    }
    return FALSE;
}

/* Keeps the route that was found while it still joins the same two places. */
static void sketch(AntSceneWire *wire, AntSceneWireEnd from, AntSceneWireEnd to)
{
    const GArray *path = wire->path;
    if (wire->surroundings != 0) {
        AntPoint first = ant_path_get(path, 0);
        AntPoint last = ant_path_get(path, path->len - 1);
        if (first.x == from.root.x && (wire->kind == ANT_WIRE_BRANCH || first.y == from.root.y) &&
            last.x == to.root.x && (wire->kind == ANT_WIRE_FEEDER || last.y == to.root.y)) {
            return;
        }
    }
    wire->surroundings = 0;
    g_array_set_size(wire->path, 0);
    ant_path_add(wire->path, from.root);
    ant_path_add_sketch(wire->path, from.tip, to.tip);
    ant_path_add(wire->path, to.root);
}

static AntSceneWireEnd end_on_trunk(const AntNet *net, gint32 y)
{
    AntPoint point = {net->trunk.segment.start.x, y};
    return (AntSceneWireEnd){ANT_NO_ID, 0, point, point};
}

/* Equal lengths are ranked by a scrambled id. By the id itself, each of a column of like networks
 * would wait for the one above it, all the way up the diagram. */
static guint64 rank_wire(const AntSceneWire *wire, gint32 length)
{
    const guint32 scrambler = 2654435761U;
    AntId id = wire->link != NULL ? wire->link->object.id : ~wire->net->first_link;
    return (guint64)length << 32 | (guint32)(id * scrambler);
}

static void plan_search(AntWiring *wiring, AntSceneWire *wire, AntRectangle reach)
{
    AntSceneWireEnd from = wire->source;
    AntSceneWireEnd to = wire->target;
    if (wire->kind == ANT_WIRE_BRANCH) {
        from = end_on_trunk(wire->net, to.tip.y);
    } else if (wire->kind == ANT_WIRE_FEEDER) {
        to = end_on_trunk(wire->net, from.tip.y);
    }
    AntRectangle between = ant_rectangle_between(from.root, to.root);
    AntRectangle window = wire->kind == ANT_WIRE_SEARCHED ? reach : between;
    ant_spatial_index_search(wiring->node_index, between, take_in_node, &window);
    wire->window = ant_rectangle_grow(window, ANT_WINDOW_MARGIN);
    wire->rank = rank_wire(wire, 1 + ant_point_distance(from.root, to.root));
    sketch(wire, from, to);
}

static void choose_kind(AntWiring *wiring, AntSceneWire *wire, AntRectangle *reach)
{
    AntSceneWireKind old_kind = wire->kind;
    const GArray *bends = wire->link->bends;
    if (bends == NULL || bends->len == 0 || !try_stored_route(wiring, wire, reach)) {
        gboolean is_far = ABS(wire->source.root.y - wire->target.root.y) > FAR_DISTANCE;
        wire->kind = is_far ? ANT_WIRE_BRANCH : ANT_WIRE_SEARCHED;
    }
    if (wire->kind != old_kind) {
        wire->surroundings = 0;
    }
}

void ant_scene_wire_plan(AntWiring *wiring, AntSceneWire *wire)
{
    AntRectangle reach = ant_rectangle_between(wire->source.root, wire->target.root);
    leave_index(wiring, wire);
    wire->checked = 0;
    wire->net->knows_used_trunk = FALSE;
    if (wire->link != NULL) {
        choose_kind(wiring, wire, &reach);
    }
    if (wire->kind == ANT_WIRE_STORED_FAR ||
        (wire->kind == ANT_WIRE_BRANCH && wire->net->feeder == NULL)) {
        return;
    }
    if (wire->kind == ANT_WIRE_STORED) {
        wire->window = ant_rectangle_grow(reach, ANT_WINDOW_MARGIN);
        wire->rank = rank_wire(wire, 0);
    } else {
        plan_search(wiring, wire, reach);
    }
    ant_spatial_index_add(wiring->wire_index, wire, wire->window);
    wire->is_indexed = TRUE;
}

/* Keeps the wires in step with the links, and answers questions about them. */
#include "editor/routing/wiring-private.h"

typedef struct {
    AntRectangle area;
    GArray *strokes;
} StrokeList;

AntWiring *ant_wiring_new(GHashTable *nodes, const AntSpatialIndex *node_index)
{
    AntWiring *wiring = g_new0(AntWiring, 1);
    wiring->nodes = nodes;
    wiring->node_index = node_index;
    wiring->wires = g_hash_table_new(NULL, NULL);
    wiring->nets = ant_net_table_new();
    wiring->trunk_nets = g_hash_table_new(NULL, NULL);
    wiring->wire_index = ant_spatial_index_new();
    wiring->span_index = ant_spatial_index_new();
    wiring->generation = 1;
    wiring->changed_nets = g_hash_table_new(NULL, NULL);
    wiring->disturbed_wires = g_hash_table_new(NULL, NULL);
    wiring->disturbed_areas = g_array_new(FALSE, FALSE, sizeof(AntRectangle));
    return wiring;
}

static void free_net(gpointer key, gpointer value, gpointer wiring)
{
    AntNet *net = key;
    for (guint i = 0; i < net->wires->len; i++) {
        ant_scene_wire_free(wiring, net->wires->pdata[i]);
    }
    ant_net_free(wiring, net);
}

void ant_wiring_free(AntWiring *wiring)
{
    g_hash_table_foreach(wiring->nets, free_net, wiring);
    g_hash_table_unref(wiring->wires);
    g_hash_table_unref(wiring->nets);
    g_hash_table_unref(wiring->trunk_nets);
    ant_spatial_index_free(wiring->wire_index);
    ant_spatial_index_free(wiring->span_index);
    g_hash_table_unref(wiring->changed_nets);
    g_hash_table_unref(wiring->disturbed_wires);
    g_array_unref(wiring->disturbed_areas);
    g_free(wiring);
}

/* An end whose pin is missing is drawn loose, at its element's corner. */
static AntSceneWireEnd locate_end(const AntWiring *wiring, const AntLinkEnd *end, AntSide side)
{
    const AntNode *node = g_hash_table_lookup(wiring->nodes, GUINT_TO_POINTER(end->element));
    int index = node != NULL ? ant_signature_find(node->signature, side, end->pin) : -1;
    if (index < 0) {
        AntPoint point = node != NULL ? node->element->position : end->point;
        return (AntSceneWireEnd){ANT_NO_ID, 0, point, point};
    }
    const AntNodePin *pin = &node->pins[side][index];
    return (AntSceneWireEnd){end->element, (guint)index, pin->root, pin->tip};
}

static void leave_net(AntWiring *wiring, AntSceneWire *wire)
{
    g_ptr_array_remove_fast(wire->net->wires, wire);
    g_hash_table_add(wiring->changed_nets, wire->net);
}

void ant_wiring_put(AntWiring *wiring, const AntLink *link)
{
    AntSceneWireEnd source = locate_end(wiring, &link->source, ANT_SIDE_OUTPUT);
    AntNet *net = ant_net_obtain(wiring, source);
    AntSceneWire *wire = g_hash_table_lookup(wiring->wires, GUINT_TO_POINTER(link->object.id));
    if (wire != NULL && wire->net != net) {
        ant_wiring_remove(wiring, link->object.id);
        wire = NULL;
    }
    if (wire == NULL) {
        wire = ant_scene_wire_new(net);
        g_ptr_array_add(net->wires, wire);
        g_hash_table_insert(wiring->wires, GUINT_TO_POINTER(link->object.id), wire);
    }
    ant_object_ref(link);
    g_clear_pointer(&wire->link, ant_object_unref);
    wire->link = link;
    wire->source = source;
    wire->target = locate_end(wiring, &link->target, ANT_SIDE_INPUT);
    g_hash_table_add(wiring->changed_nets, net);
    g_hash_table_add(wiring->disturbed_wires, wire);
}

void ant_wiring_remove(AntWiring *wiring, AntId link)
{
    gpointer wire = NULL;
    if (g_hash_table_steal_extended(wiring->wires, GUINT_TO_POINTER(link), NULL, &wire)) {
        leave_net(wiring, wire);
        ant_scene_wire_free(wiring, wire);
    }
}

static gboolean disturb_wire(gpointer wire, gpointer disturbed)
{
    g_hash_table_add(disturbed, wire);
    return FALSE;
}

void ant_wiring_disturb(AntWiring *wiring, AntRectangle area)
{
    ant_spatial_index_search(wiring->wire_index, area, disturb_wire, wiring->disturbed_wires);
    g_array_append_val(wiring->disturbed_areas, area);
}

static void plan_wire(gpointer wire, gpointer value, gpointer wiring)
{
    ant_scene_wire_plan(wiring, wire);
}

void ant_wiring_finish_changes(AntWiring *wiring, gboolean is_preview)
{
    g_hash_table_foreach(wiring->disturbed_wires, plan_wire, wiring);
    g_hash_table_remove_all(wiring->disturbed_wires);
    ant_nets_update(wiring, is_preview);
    if (!is_preview) {
        g_array_set_size(wiring->disturbed_areas, 0);
        wiring->generation = wiring->generation % G_MAXINT + 1;
    }
}

const AntSceneWire *ant_wiring_get(const AntWiring *wiring, AntId link)
{
    return g_hash_table_lookup(wiring->wires, GUINT_TO_POINTER(link));
}

GPtrArray *ant_wiring_list_wires(const AntWiring *wiring, AntRectangle area)
{
    return ant_spatial_index_list(wiring->wire_index, area);
}

static void add_stroke(StrokeList *list, AntStroke stroke)
{
    if (ant_segment_clip(&stroke.segment, list->area)) {
        g_array_append_val(list->strokes, stroke);
    }
}

static gboolean add_wire_strokes(gpointer item, gpointer list)
{
    const AntSceneWire *wire = item;
    for (guint i = 0; i + 1 < wire->path->len; i++) {
        add_stroke(list, (AntStroke){wire->net, wire->link != NULL ? wire : NULL,
                                     ant_path_get_segment(wire->path, i)});
    }
    return FALSE;
}

static gboolean add_span_stroke(gpointer item, gpointer list)
{
    const AntSpan *span = item;
    AntSegment used = ant_span_is_trunk(span) ? ant_net_get_used_trunk(span->net) : span->segment;
    add_stroke(list, (AntStroke){span->net, NULL, used});
    return FALSE;
}

static int compare_strokes(gconstpointer first, gconstpointer second)
{
    return (int)((const AntStroke *)first)->net->first_link -
           (int)((const AntStroke *)second)->net->first_link;
}

GArray *ant_wiring_list_strokes(AntWiring *wiring, AntRectangle area)
{
    StrokeList list = {area, g_array_new(FALSE, FALSE, sizeof(AntStroke))};
    ant_spatial_index_search(wiring->wire_index, area, add_wire_strokes, &list);
    ant_spatial_index_search(wiring->span_index, area, add_span_stroke, &list);
    g_array_sort(list.strokes, compare_strokes);
    return list.strokes;
}

GArray *ant_scene_wire_dup_route(const AntSceneWire *wire)
{
    GArray *route = ant_path_new();
    if (wire->kind == ANT_WIRE_BRANCH) {
        const GArray *feeder = wire->net->feeder->path;
        g_array_append_vals(route, feeder->data, feeder->len);
    }
    for (guint i = 0; i < wire->path->len; i++) {
        ant_path_add(route, ant_path_get(wire->path, i));
    }
    return route;
}

gboolean ant_wiring_get_bounds(const AntWiring *wiring, AntRectangle *bounds)
{
    AntRectangle spans = {0};
    gboolean has_wires = ant_spatial_index_get_bounds(wiring->wire_index, bounds);
    gboolean has_spans = ant_spatial_index_get_bounds(wiring->span_index, &spans);
    if (has_wires) {
        /* Routes seldom use more of their windows' margins than this. */
        *bounds = ant_rectangle_grow(*bounds, 2 * ANT_GRID - ANT_WINDOW_MARGIN);
    }
    if (has_spans) {
        *bounds = has_wires ? ant_rectangle_union(*bounds, spans) : spans;
    }
    return has_wires || has_spans;
}

/* What the wires of one output share over long distances. A thousand links may run down one line;
 * as one span or trunk they cost no more to find and draw than one. */
#include "editor/routing/wiring-private.h"

/* A trunk keeps this far from elements, which leaves room to turn before their pins. */
#define LANE_CLEARANCE (2 * ANT_GRID - 1)
#define LANE_OFFSET (3 * ANT_GRID)
/* How far to either side a free lane is looked for. */
#define LANES_WIDTH (400 * ANT_GRID)

static guint hash_source(gconstpointer key)
{
    const AntSceneWireEnd *end = key;
    const guint spread = ANT_MAX_PINS + 1;
    return end->element != ANT_NO_ID ? end->element * spread + end->index
                                     : (guint)end->root.x * spread + (guint)end->root.y;
}

/* Loose ends at one point are one source. */
static gboolean sources_equal(gconstpointer first_key, gconstpointer second_key)
{
    const AntSceneWireEnd *first = first_key;
    const AntSceneWireEnd *second = second_key;
    return first->element == second->element && first->index == second->index &&
           (first->element != ANT_NO_ID || ant_point_equal(first->root, second->root));
}

GHashTable *ant_net_table_new(void)
{
    return g_hash_table_new(hash_source, sources_equal);
}

AntNet *ant_net_obtain(AntWiring *wiring, AntSceneWireEnd source)
{
    AntNet *net = g_hash_table_lookup(wiring->nets, &source);
    if (net == NULL) {
        net = g_new0(AntNet, 1);
        net->source = source;
        net->wires = g_ptr_array_new();
        net->trunk.net = net;
        g_hash_table_add(wiring->nets, net);
    }
    net->source = source;
    return net;
}

static void disturb_span(AntWiring *wiring, const AntSpan *span)
{
    AntRectangle bounds = ant_segment_get_bounds(span->segment);
    g_array_append_val(wiring->disturbed_areas, bounds);
}

static void index_span(AntWiring *wiring, AntSpan *span)
{
    ant_spatial_index_add(wiring->span_index, span, ant_segment_get_bounds(span->segment));
}

static void unindex_span(AntWiring *wiring, AntSpan *span)
{
    ant_spatial_index_remove(wiring->span_index, span, ant_segment_get_bounds(span->segment));
}

static void drop_spans(AntWiring *wiring, AntNet *net)
{
    for (guint i = 0; net->spans != NULL && i < net->spans->len; i++) {
        AntSpan *span = &g_array_index(net->spans, AntSpan, i);
        unindex_span(wiring, span);
        if (ant_segment_is_vertical(span->segment)) {
            disturb_span(wiring, span);
        }
    }
    g_clear_pointer(&net->spans, g_array_unref);
}

static void drop_trunk(AntWiring *wiring, AntNet *net)
{
    if (net->feeder != NULL) {
        unindex_span(wiring, &net->trunk);
        disturb_span(wiring, &net->trunk);
        ant_scene_wire_free(wiring, g_steal_pointer(&net->feeder));
    }
    g_hash_table_remove(wiring->trunk_nets, net);
}

void ant_net_free(AntWiring *wiring, AntNet *net)
{
    drop_spans(wiring, net);
    drop_trunk(wiring, net);
    g_ptr_array_unref(net->wires);
    g_free(net);
}

static void make_spans(AntWiring *wiring, AntNet *net)
{
    g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(AntSegment));
    for (guint i = 0; i < net->wires->len; i++) {
        const AntSceneWire *wire = net->wires->pdata[i];
        for (guint j = 0; wire->kind == ANT_WIRE_STORED_FAR && j + 1 < wire->path->len; j++) {
            AntSegment segment = ant_path_get_segment(wire->path, j);
            g_array_append_val(segments, segment);
        }
    }
    if (segments->len == 0) {
        return;
    }
    ant_segments_merge(segments);
    net->spans = g_array_new(FALSE, FALSE, sizeof(AntSpan));
    g_array_set_size(net->spans, segments->len);
    for (guint i = 0; i < segments->len; i++) {
        AntSpan *span = &g_array_index(net->spans, AntSpan, i);
        *span = (AntSpan){net, g_array_index(segments, AntSegment, i)};
        index_span(wiring, span);
        if (ant_segment_is_vertical(span->segment)) {
            disturb_span(wiring, span);
        }
    }
}

static void update_net(AntWiring *wiring, AntNet *net)
{
    gboolean has_branch = FALSE;
    net->first_link = ANT_MAX_ID;
    for (guint i = 0; i < net->wires->len; i++) {
        const AntSceneWire *wire = net->wires->pdata[i];
        net->first_link = MIN(net->first_link, wire->link->object.id);
        has_branch = has_branch || wire->kind == ANT_WIRE_BRANCH;
    }
    drop_spans(wiring, net);
    make_spans(wiring, net);
    if (has_branch) {
        g_hash_table_add(wiring->trunk_nets, net);
    } else {
        drop_trunk(wiring, net);
    }
}

static gboolean takes_lane(gpointer item, gpointer user_data)
{
    const AntSpan *span = item;
    const AntNet *net = user_data;
    return span->net != net && ant_segment_is_vertical(span->segment) &&
           (!ant_span_is_trunk(span) || span->net->first_link < net->first_link);
}

static gboolean blocks_lane(gpointer item, gpointer user_data)
{
    const AntNode *node = item;
    AntRectangle *blocked = user_data;
    if (!ant_node_is_frame(node)) {
        *blocked = ant_rectangle_grow(node->extent, LANE_CLEARANCE);
    }
    return !ant_node_is_frame(node);
}

/* Moves `lane` by `step` until it is free or has passed `last`. */
static gboolean find_free_lane(const AntWiring *wiring, AntNet *net, AntRectangle *lane,
                               gint32 step, gint32 last)
{
    AntRectangle blocked = {G_MININT32 / 2};
    for (; step > 0 ? lane->x <= last : lane->x >= last; lane->x += step) {
        AntRectangle clearance = ant_rectangle_grow(*lane, LANE_CLEARANCE);
        net->lanes_tried = ant_rectangle_union(net->lanes_tried, clearance);
        if (!ant_rectangle_touches(blocked, *lane) &&
            !ant_spatial_index_search(wiring->span_index, ant_rectangle_grow(*lane, ANT_GRID - 1),
                                      takes_lane, net) &&
            !ant_spatial_index_search(wiring->node_index, clearance, blocks_lane, &blocked)) {
            return TRUE;
        }
    }
    return FALSE;
}

/* A lane between the output and its inputs is best, and next one to the left: from there only the
 * feeder runs backward, not every branch. `inputs` is around the tips of those. */
static gint32 choose_lane(const AntWiring *wiring, AntNet *net, AntRectangle lane,
                          AntRectangle inputs)
{
    gint32 before_inputs = ant_snap(inputs.x) - LANE_OFFSET;
    gint32 first = MIN(ant_snap(net->source.tip.x) + LANE_OFFSET, before_inputs);
    lane.x = first;
    net->lanes_tried = lane;
    if (find_free_lane(wiring, net, &lane, ANT_GRID, MIN(before_inputs, first + LANES_WIDTH))) {
        return lane.x;
    }
    lane.x = first;
    return find_free_lane(wiring, net, &lane, -ANT_GRID, first - LANES_WIDTH) ? lane.x : first;
}

static AntSegment lay_trunk(const AntWiring *wiring, AntNet *net, gboolean keep_lane)
{
    AntRectangle inputs = {0};
    gboolean is_first = TRUE;
    for (guint i = 0; i < net->wires->len; i++) {
        const AntSceneWire *wire = net->wires->pdata[i];
        if (wire->kind == ANT_WIRE_BRANCH) {
            AntRectangle tip = ant_rectangle_between(wire->target.tip, wire->target.tip);
            inputs = is_first ? tip : ant_rectangle_union(inputs, tip);
            is_first = FALSE;
        }
    }
    gint32 top = MIN(net->source.tip.y, inputs.y) - ANT_WINDOW_MARGIN;
    gint32 bottom = MAX(net->source.tip.y, ant_rectangle_bottom(inputs)) + ANT_WINDOW_MARGIN;
    gint32 x = keep_lane
                   ? net->trunk.segment.start.x
                   : choose_lane(wiring, net, (AntRectangle){0, top, 0, bottom - top}, inputs);
    return (AntSegment){{x, top}, {x, bottom}};
}

static void update_trunk(AntWiring *wiring, AntNet *net, gboolean is_preview, gboolean has_changed)
{
    gboolean is_new = net->feeder == NULL;
    AntSegment trunk = lay_trunk(wiring, net, is_preview && !is_new);
    gboolean has_new_lane = is_new || trunk.start.x != net->trunk.segment.start.x;
    if (!has_changed && !has_new_lane) {
        return;
    }
    if (is_new) {
        net->feeder = ant_scene_wire_new(net);
        net->feeder->kind = ANT_WIRE_FEEDER;
    } else {
        unindex_span(wiring, &net->trunk);
        disturb_span(wiring, &net->trunk);
    }
    net->trunk.segment = trunk;
    index_span(wiring, &net->trunk);
    disturb_span(wiring, &net->trunk);
    net->feeder->source = net->source;
    ant_scene_wire_plan(wiring, net->feeder);
    for (guint i = 0; has_new_lane && i < net->wires->len; i++) {
        AntSceneWire *wire = net->wires->pdata[i];
        if (wire->kind == ANT_WIRE_BRANCH) {
            ant_scene_wire_plan(wiring, wire);
        }
    }
}

static gboolean is_disturbed(const AntWiring *wiring, const AntNet *net)
{
    for (guint i = 0; i < wiring->disturbed_areas->len; i++) {
        if (ant_rectangle_touches(net->lanes_tried,
                                  g_array_index(wiring->disturbed_areas, AntRectangle, i))) {
            return TRUE;
        }
    }
    return FALSE;
}

static int compare_nets(gconstpointer first, gconstpointer second)
{
    return (int)((const AntNet *)first)->first_link - (int)((const AntNet *)second)->first_link;
}

void ant_nets_update(AntWiring *wiring, gboolean is_preview)
{
    GHashTableIter changed;
    gpointer key = NULL;
    g_hash_table_iter_init(&changed, wiring->changed_nets);
    while (g_hash_table_iter_next(&changed, &key, NULL)) {
        AntNet *net = key;
        if (net->wires->len > 0) {
            update_net(wiring, net);
        } else {
            g_hash_table_iter_remove(&changed);
            g_hash_table_remove(wiring->nets, net);
            ant_net_free(wiring, net);
        }
    }
    g_autoptr(GList) nets = g_list_sort(g_hash_table_get_keys(wiring->trunk_nets), compare_nets);
    for (const GList *item = nets; item != NULL; item = item->next) {
        AntNet *net = item->data;
        gboolean has_changed = g_hash_table_contains(wiring->changed_nets, net);
        if (has_changed || (!is_preview && is_disturbed(wiring, net))) {
            update_trunk(wiring, net, is_preview, has_changed);
        }
    }
    g_hash_table_remove_all(wiring->changed_nets);
}

AntSegment ant_net_get_used_trunk(AntNet *net)
{
    if (net->knows_used_trunk) {
        return net->used_trunk;
    }
    AntPoint fed = ant_path_get(net->feeder->path, net->feeder->path->len - 1);
    AntSegment used = {fed, fed};
    for (guint i = 0; i < net->wires->len; i++) {
        const AntSceneWire *wire = net->wires->pdata[i];
        if (wire->kind == ANT_WIRE_BRANCH) {
            gint32 y = ant_path_get(wire->path, 0).y;
            used.start.y = MIN(used.start.y, y);
            used.end.y = MAX(used.end.y, y);
        }
    }
    net->used_trunk = used;
    net->knows_used_trunk = TRUE;
    return used;
}

/* The slow part of routing, done only for wires that are looked at. A wire first settles those
 * that rank before it in its window, then surveys the window, and searches again only if the
 * survey differs from the one that its route came from. */
#include "editor/routing/maze.h"
#include "editor/routing/wiring-private.h"

/* A wire with a larger window, in square units, keeps its sketch. */
#define MAX_WINDOW_AREA ((gint64)50 * 1000 * 1000)
#define BODY_CLEARANCE 6
#define LABEL_CLEARANCE 2
#define CROWDED_DISTANCE (ANT_GRID + 2)
#define VALUE_WIDTH (4 * ANT_GRID)
/* What a look at one neighbour costs, in steps of a search. */
#define WORK_PER_NEIGHBOUR 2

/* The first three are those of AntTerrain. */
enum {
    FEATURE_TRACK = ANT_TERRAIN_BODY + 1,
    FEATURE_GOAL,
    FEATURE_SPUR,
};

typedef struct {
    int kind;
    AntRectangle area;
} Feature;

typedef struct {
    AntSceneWire *wire;
    GArray *features;
    GArray *labels;      /* scratch */
    GPtrArray *siblings; /* the earlier wires of the net, from which this one may part */
    guint64 digest;      /* a sum, so that the order of the survey does not matter */
} Survey;

typedef struct {
    AntWiring *wiring;
    guint work;
    guint allowed_work;
} Settling;

static guint64 digest_of(int kind, AntRectangle area)
{
    const guint64 golden_ratio = G_GUINT64_CONSTANT(0x9E3779B97F4A7C15);
    const gint32 parts[] = {kind, area.x, area.y, area.width, area.height};
    guint64 digest = golden_ratio;
    for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
        digest = (digest ^ (guint32)parts[i]) * golden_ratio;
        digest ^= digest >> 32;
    }
    return digest;
}

static void add_feature(Survey *survey, int kind, AntRectangle area)
{
    /* A sibling counts even outside the window, since its path is copied up to the parting. */
    if (kind >= FEATURE_GOAL || ant_rectangle_touches(area, survey->wire->window)) {
        Feature feature = {kind, area};
        g_array_append_val(survey->features, feature);
        survey->digest += digest_of(kind, area);
    }
}

static void add_path(Survey *survey, int kind, const GArray *path)
{
    for (guint i = 0; i + 1 < path->len; i++) {
        gboolean is_spur = kind == FEATURE_GOAL && i > 0 && i + 2 == path->len;
        add_feature(survey, is_spur ? FEATURE_SPUR : kind,
                    ant_segment_get_bounds(ant_path_get_segment(path, i)));
    }
}

static void survey_pins(Survey *survey, const AntNode *node, AntSide side)
{
    for (guint i = 0; i < ant_node_count_pins(node, side); i++) {
        const AntNodePin *pin = &node->pins[side][i];
        if (pin->link == ANT_NO_ID) {
            /* A link that passed a free pin's tip would seem joined to it. */
            AntRectangle stub = ant_rectangle_between(pin->root, pin->tip);
            add_feature(survey, ANT_TERRAIN_LABEL, ant_rectangle_grow(stub, BODY_CLEARANCE));
        } else if (side == ANT_SIDE_OUTPUT) {
            AntRectangle value = {pin->root.x, pin->root.y - ANT_LABEL_HEIGHT, VALUE_WIDTH + 1,
                                  ANT_LABEL_HEIGHT};
            add_feature(survey, ANT_TERRAIN_CROWDED, value);
        }
    }
}

static gboolean survey_node(gpointer item, gpointer user_data)
{
    const AntNode *node = item;
    Survey *survey = user_data;
    g_array_set_size(survey->labels, 0);
    ant_node_list_labels(node, survey->labels);
    for (guint i = 0; i < survey->labels->len; i++) {
        AntRectangle label = g_array_index(survey->labels, AntRectangle, i);
        add_feature(survey, ANT_TERRAIN_LABEL, ant_rectangle_grow(label, LABEL_CLEARANCE));
    }
    if (!ant_node_is_frame(node)) {
        add_feature(survey, ANT_TERRAIN_BODY, ant_rectangle_grow(node->body, BODY_CLEARANCE));
        AntRectangle beside = {node->body.x - CROWDED_DISTANCE, node->body.y - 1,
                               node->body.width + 2 * CROWDED_DISTANCE, node->body.height + 2};
        add_feature(survey, ANT_TERRAIN_CROWDED, beside);
        survey_pins(survey, node, ANT_SIDE_INPUT);
        survey_pins(survey, node, ANT_SIDE_OUTPUT);
    } else if (!ant_node_is_bare_text(node)) {
        /* A link along a frame's border would be lost in it. */
        for (guint i = 0; i < ANT_CORNER_COUNT; i++) {
            AntPoint from = ant_rectangle_get_corner(node->body, i);
            AntPoint to = ant_rectangle_get_corner(node->body, (i + 1) % ANT_CORNER_COUNT);
            add_feature(survey, ANT_TERRAIN_CROWDED,
                        ant_rectangle_grow(ant_rectangle_between(from, to), BODY_CLEARANCE));
        }
    }
    return FALSE;
}

static gboolean survey_span(gpointer item, gpointer user_data)
{
    const AntSpan *span = item;
    Survey *survey = user_data;
    AntSegment segment = span->segment;
    if (span->net != survey->wire->net && ant_segment_clip(&segment, survey->wire->window)) {
        add_feature(survey, FEATURE_TRACK, ant_segment_get_bounds(segment));
    }
    return FALSE;
}

/* Keeps the way to a pin open for a wire that is routed later. */
static void reserve_approach(Survey *survey, const AntSceneWireEnd *end)
{
    AntPoint beyond = {2 * end->tip.x - end->root.x, end->tip.y};
    if (end->element == ANT_NO_ID) {
        add_feature(survey, ANT_TERRAIN_LABEL,
                    ant_rectangle_grow(ant_rectangle_between(beyond, beyond), BODY_CLEARANCE));
    } else {
        add_feature(survey, FEATURE_TRACK, ant_rectangle_between(end->root, beyond));
    }
}

/* Branches start at the trunk, and the others at the output. */
static gboolean may_part_from(const AntSceneWire *wire, const AntSceneWire *sibling)
{
    return wire->kind != ANT_WIRE_FEEDER &&
           (wire->kind == ANT_WIRE_BRANCH) == (sibling->kind == ANT_WIRE_BRANCH);
}

static void survey_neighbour(Survey *survey, AntSceneWire *other)
{
    const AntSceneWire *wire = survey->wire;
    gboolean is_earlier = other->rank < wire->rank;
    if (other->net == wire->net) {
        if (is_earlier && may_part_from(wire, other)) {
            g_ptr_array_add(survey->siblings, other);
            add_path(survey, FEATURE_GOAL, other->path);
        }
    } else if (is_earlier) {
        add_path(survey, FEATURE_TRACK, other->path);
    } else {
        reserve_approach(survey, &other->source);
        if (other->kind != ANT_WIRE_FEEDER) {
            reserve_approach(survey, &other->target);
        }
    }
}

static GArray *solve(const Survey *survey, AntPoint start, AntPoint end, guint *work)
{
    g_autoptr(AntMaze) maze = ant_maze_new(survey->wire->window, start, end);
    for (guint i = 0; i < survey->features->len; i++) {
        const Feature *feature = &g_array_index(survey->features, Feature, i);
        AntSegment segment = {ant_rectangle_get_corner(feature->area, 0),
                              ant_rectangle_get_corner(feature->area, 2)};
        if (feature->kind == FEATURE_TRACK) {
            ant_maze_add_track(maze, segment);
        } else if (feature->kind >= FEATURE_GOAL) {
            ant_maze_add_goal(maze, segment, feature->kind == FEATURE_SPUR);
        } else {
            ant_maze_add_terrain(maze, feature->area, (AntTerrain)feature->kind);
        }
    }
    return ant_maze_solve(maze, work);
}

static int compare_ranks(gconstpointer first_pointer, gconstpointer second_pointer)
{
    const AntSceneWire *first = *(AntSceneWire *const *)first_pointer;
    const AntSceneWire *second = *(AntSceneWire *const *)second_pointer;
    return (first->rank > second->rank) - (first->rank < second->rank);
}

/* Starts the wire's path with the way from its source to `parting`. */
static void add_shared_part(const Survey *survey, AntPoint parting)
{
    AntSceneWire *wire = survey->wire;
    g_ptr_array_sort(survey->siblings, compare_ranks);
    for (guint i = 0; i < survey->siblings->len; i++) {
        const AntSceneWire *sibling = survey->siblings->pdata[i];
        int segment = ant_path_find_segment(sibling->path, parting, 0);
        if (segment >= 0) {
            g_array_append_vals(wire->path, sibling->path->data, (guint)segment + 1);
            return;
        }
    }
    if (wire->kind != ANT_WIRE_BRANCH) {
        ant_path_add(wire->path, wire->source.root);
    }
}

static void adopt_way(const Survey *survey, const GArray *way)
{
    AntSceneWire *wire = survey->wire;
    g_array_set_size(wire->path, 0);
    if (wire->kind == ANT_WIRE_FEEDER) {
        ant_path_add(wire->path, wire->source.root);
        for (guint i = way->len; i > 0; i--) {
            ant_path_add(wire->path, ant_path_get(way, i - 1));
        }
    } else {
        add_shared_part(survey, ant_path_get(way, 0));
        for (guint i = 0; i < way->len; i++) {
            ant_path_add(wire->path, ant_path_get(way, i));
        }
        ant_path_add(wire->path, wire->target.root);
    }
    wire->net->knows_used_trunk = FALSE;
}

/* The search runs from the input, so that it can end wherever it meets the rest of the net. */
static void route(Settling *settling, AntSceneWire *wire, const GPtrArray *neighbours)
{
    g_autoptr(GArray) features = g_array_new(FALSE, FALSE, sizeof(Feature));
    g_autoptr(GArray) labels = g_array_new(FALSE, FALSE, sizeof(AntRectangle));
    g_autoptr(GPtrArray) siblings = g_ptr_array_new();
    Survey survey = {wire, features, labels, siblings, digest_of((int)wire->kind, wire->window)};
    AntPoint start = wire->kind == ANT_WIRE_FEEDER ? wire->source.tip : wire->target.tip;
    AntPoint end = wire->source.tip;
    if (wire->kind != ANT_WIRE_SEARCHED) {
        end = (AntPoint){wire->net->trunk.segment.start.x, start.y};
        add_feature(&survey, FEATURE_GOAL,
                    (AntRectangle){end.x, end.y - ANT_WINDOW_MARGIN, 0, 2 * ANT_WINDOW_MARGIN});
    }
    ant_spatial_index_search(settling->wiring->node_index, wire->window, survey_node, &survey);
    ant_spatial_index_search(settling->wiring->span_index, wire->window, survey_span, &survey);
    for (guint i = 0; i < neighbours->len; i++) {
        survey_neighbour(&survey, neighbours->pdata[i]);
    }
    settling->work += WORK_PER_NEIGHBOUR * neighbours->len;
    if ((survey.digest | 1) != wire->surroundings) {
        g_autoptr(GArray) way = solve(&survey, start, end, &settling->work);
        adopt_way(&survey, way);
        settling->work += features->len;
        wire->surroundings = survey.digest | 1;
    }
}

static gboolean is_settled(const AntWiring *wiring, const AntSceneWire *wire)
{
    return wire->checked == wiring->generation || wire->kind == ANT_WIRE_STORED ||
           (gint64)wire->window.width * wire->window.height > MAX_WINDOW_AREA;
}

static gboolean settle_wire(Settling *settling, AntSceneWire *wire)
{
    if (is_settled(settling->wiring, wire)) {
        return TRUE;
    }
    if (settling->work >= settling->allowed_work) {
        return FALSE;
    }
    g_autoptr(GPtrArray) neighbours = ant_wiring_list_wires(settling->wiring, wire->window);
    for (guint i = 0; i < neighbours->len; i++) {
        AntSceneWire *other = neighbours->pdata[i];
        if (other->rank < wire->rank && !settle_wire(settling, other)) {
            return FALSE;
        }
    }
    route(settling, wire, neighbours);
    wire->checked = settling->wiring->generation;
    if (settling->allowed_work == ANT_UNLIMITED_WORK) {
        settling->work = 0;
    }
    return TRUE;
}

gboolean ant_wiring_settle(AntWiring *wiring, AntRectangle area, guint work)
{
    Settling settling = {wiring, 0, work};
    g_autoptr(GPtrArray) wires = ant_wiring_list_wires(wiring, area);
    g_ptr_array_sort(wires, compare_ranks);
    for (guint i = 0; i < wires->len; i++) {
        if (!settle_wire(&settling, wires->pdata[i])) {
            return FALSE;
        }
    }
    return TRUE;
}

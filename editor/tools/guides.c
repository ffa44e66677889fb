#include "editor/tools/guides.h"

#include "model/link-edits.h"

/* A straight link matters more than a straight edge, so it pulls from further away. */
#define LINK_REACH_PIXELS 12
#define EDGE_REACH_PIXELS 6
#define LONGEST_REACH (2 * ANT_GRID)
#define NEIGHBOURHOOD (30 * ANT_GRID)
#define LINE_OVERHANG ANT_GRID

/* In falling order of strength. */
typedef enum {
    PULL_FIXED,
    PULL_LINK,
    PULL_PIN,
    PULL_EDGE,
    PULL_NONE,
} PullKind;

/* `own` is a part of the moving node, before the move, that could line up with `other`. */
typedef struct {
    PullKind kind;
    gint32 miss;
    gint32 span;
    AntRectangle own;
    AntRectangle other;
} Pull;

typedef struct {
    const AntEditor *editor;
    const AntNode *node;
    AntPoint offset;
    GHashTable *moving;
    Pull pulls[ANT_AXIS_COUNT];
} Snapping;

static gint32 get_offset(const Pull *pull, AntAxis axis)
{
    return axis == ANT_AXIS_X ? pull->other.x - pull->own.x : pull->other.y - pull->own.y;
}

static gboolean is_stronger(const Pull *pull, const Pull *other)
{
    if (pull->kind != other->kind) {
        return pull->kind < other->kind;
    }
    return pull->miss != other->miss ? pull->miss < other->miss : pull->span < other->span;
}

static void consider(Snapping *snapping, AntAxis axis, PullKind kind, AntRectangle own,
                     AntRectangle other)
{
    double pixels = kind <= PULL_LINK ? LINK_REACH_PIXELS : EDGE_REACH_PIXELS;
    double reach = MIN(pixels / snapping->editor->viewport.zoom, LONGEST_REACH);
    Pull pull = {kind, .own = own, .other = other};
    gint32 wanted = axis == ANT_AXIS_X ? snapping->offset.x : snapping->offset.y;
    pull.miss = ABS(get_offset(&pull, axis) - wanted);
    pull.span = ant_rectangle_distance(
        other, ant_rectangle_get_centre(ant_rectangle_shift(own, snapping->offset)));
    if (pull.miss <= reach && is_stronger(&pull, &snapping->pulls[axis])) {
        snapping->pulls[axis] = pull;
    }
}

static gboolean can_guide(const Snapping *snapping, AntId element)
{
    return element != ANT_NO_ID && element != ant_node_get_id(snapping->node) &&
           (snapping->moving == NULL ||
            !g_hash_table_contains(snapping->moving, GUINT_TO_POINTER(element)));
}

static void consider_pins(Snapping *snapping, PullKind kind, const AntNodePin *own,
                          const AntNodePin *other)
{
    consider(snapping, ANT_AXIS_Y, kind, ant_rectangle_around(own->root, 0),
             ant_rectangle_around(other->root, 0));
}

static void consider_links(Snapping *snapping)
{
    AntId element = ant_node_get_id(snapping->node);
    g_autoptr(GPtrArray) links = ant_project_list_links_at(snapping->editor->project, element);
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        AntSide side = link->source.element == element ? ANT_SIDE_OUTPUT : ANT_SIDE_INPUT;
        AntSide far_side = ant_side_get_opposite(side);
        const AntLinkEnd *far = ant_link_get_end(link, far_side);
        const AntNodePin *own =
            ant_node_find_pin(snapping->node, side, ant_link_get_end(link, side)->pin);
        const AntNodePin *other =
            ant_editor_find_pin(snapping->editor, (AntPinRef){far->element, far_side, far->pin});
        if (own != NULL && other != NULL && can_guide(snapping, far->element)) {
            consider_pins(snapping, PULL_LINK, own, other);
        }
    }
}

/* A contact lines up with the free pins that it faces, before it is linked to one. */
static void consider_facing_pins(Snapping *snapping, const AntNode *other)
{
    AntSide side = ant_node_describe_contact(snapping->node).ref.side;
    AntSide far_side = ant_side_get_opposite(side);
    const AntNodePin *own = &snapping->node->pins[side][0];
    for (guint i = 0; i < ant_node_count_pins(other, far_side); i++) {
        const AntNodePin *pin = &other->pins[far_side][i];
        gboolean is_right = pin->root.x > own->root.x + snapping->offset.x;
        if (pin->link == ANT_NO_ID && is_right == (side == ANT_SIDE_OUTPUT)) {
            consider_pins(snapping, PULL_PIN, own, pin);
        }
    }
}

/* Clockwise from the top. */
static AntRectangle get_edge(AntRectangle body, guint edge)
{
    return ant_rectangle_between(ant_rectangle_get_corner(body, edge),
                                 ant_rectangle_get_corner(body, (edge + 1) % ANT_CORNER_COUNT));
}

static gboolean consider_neighbour(gpointer item, gpointer user_data)
{
    const AntNode *other = item;
    Snapping *snapping = user_data;
    const AntNode *node = snapping->node;
    if (!can_guide(snapping, ant_node_get_id(other)) ||
        ant_node_is_frame(other) != ant_node_is_frame(node)) {
        return FALSE;
    }
    /* Of equal pulls the first wins, so the top and the left come first. */
    static const guint edges[] = {0, 3, 2, 1};
    for (guint i = 0; i < G_N_ELEMENTS(edges); i++) {
        guint edge = edges[i];
        consider(snapping, edge % 2 == 0 ? ANT_AXIS_Y : ANT_AXIS_X, PULL_EDGE,
                 get_edge(node->body, edge), get_edge(other->body, edge));
    }
    if (!ant_node_is_block(node) && !ant_node_is_frame(node)) {
        consider_facing_pins(snapping, other);
    }
    return FALSE;
}

static AntSegment make_line(const Pull *pull, AntAxis axis, AntPoint offset)
{
    AntRectangle line = ant_rectangle_union(ant_rectangle_shift(pull->own, offset), pull->other);
    gint32 length = pull->kind == PULL_EDGE ? LINE_OVERHANG : 0;
    AntPoint overhang = axis == ANT_AXIS_X ? (AntPoint){0, length} : (AntPoint){length, 0};
    return (AntSegment){ant_point_subtract(ant_rectangle_get_corner(line, 0), overhang),
                        ant_point_add(ant_rectangle_get_corner(line, 2), overhang)};
}

AntPoint ant_guides_snap(const AntEditor *editor, const AntNode *node, AntPoint wanted,
                         GHashTable *moving, AntGuides *guides)
{
    AntPoint origin = node->element->position;
    Snapping snapping = {
        editor, node, ant_point_subtract(wanted, origin), moving, {{PULL_NONE}, {PULL_NONE}}};
    for (AntAxis axis = 0; axis < ANT_AXIS_COUNT && editor->has_fixed_guides; axis++) {
        consider(&snapping, axis, PULL_FIXED, ant_rectangle_around(origin, 0),
                 ant_rectangle_around(editor->fixed_guides, 0));
    }
    consider_links(&snapping);
    ant_spatial_index_search(
        ant_scene_get_node_index(editor->scene),
        ant_rectangle_grow(ant_rectangle_shift(node->body, snapping.offset), NEIGHBOURHOOD),
        consider_neighbour, &snapping);

    AntPoint offset = ant_point_subtract(ant_editor_snap(editor, wanted), origin);
    if (snapping.pulls[ANT_AXIS_X].kind != PULL_NONE) {
        offset.x = get_offset(&snapping.pulls[ANT_AXIS_X], ANT_AXIS_X);
    }
    if (snapping.pulls[ANT_AXIS_Y].kind != PULL_NONE) {
        offset.y = get_offset(&snapping.pulls[ANT_AXIS_Y], ANT_AXIS_Y);
    }
    for (AntAxis axis = 0; axis < ANT_AXIS_COUNT; axis++) {
        const Pull *pull = &snapping.pulls[axis];
        guides->is_shown[axis] = pull->kind != PULL_NONE && pull->kind != PULL_FIXED;
        guides->lines[axis] = make_line(pull, axis, offset);
    }
    return ant_point_add(origin, offset);
}

void ant_guides_draw_line(const AntPainter *painter, AntSegment line)
{
    if (!ant_segment_clip(&line, painter->view)) {
        return;
    }
    const double ends[][2] = {{0, 0}, {line.end.x - line.start.x, line.end.y - line.start.y}};
    ant_paint_add_figure(painter, line.start, ends, G_N_ELEMENTS(ends));
    ant_paint_stroke_dashed(painter, painter->palette->accent, ANT_OUTLINE_WIDTH);
}

void ant_guides_draw(const AntGuides *guides, const AntPainter *painter)
{
    for (AntAxis axis = 0; axis < ANT_AXIS_COUNT; axis++) {
        if (guides->is_shown[axis]) {
            ant_guides_draw_line(painter, guides->lines[axis]);
        }
    }
}

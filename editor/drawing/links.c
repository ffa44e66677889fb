/* Links, net by net: their lines, the dots where they part, and the crosses on loose ends. */
#include "editor/drawing/parts.h"

#include <math.h>

#define JUNCTION_RADIUS 2.4
#define JUNCTION_PIXELS 1.8
#define CROSS_REACH 3.5
#define FAR_FADING 0.45
/* Up to this many selected objects, each selected link is traced along its whole route. */
#define SMALL_SELECTION 256

static AntPen get_net_pen(const AntPainter *painter, const AntNet *net)
{
    const AntNode *source = ant_scene_get_node(painter->scene, net->source.element);
    AntPen pen = {painter->palette->types[ANT_TYPE_NONE], ANT_LINK_WIDTH};
    if (source != NULL) {
        pen = ant_painter_get_pen(painter, source, ANT_SIDE_OUTPUT, net->source.index);
    }
    if (ant_painter_get_detail(painter) < ANT_DETAIL_TITLES) {
        /* A line cannot be thinner than a pixel, so it is made paler instead. */
        pen.colour = ant_colour_mix(pen.colour, painter->palette->paper, FAR_FADING);
    }
    return pen;
}

/* Whether the two meet in a T or a cross, and not just in a corner. */
static gboolean form_junction(AntSegment horizontal, AntSegment vertical)
{
    AntPoint meeting = {vertical.start.x, horizontal.start.y};
    return ant_rectangle_touches(ant_segment_get_bounds(horizontal),
                                 ant_segment_get_bounds(vertical)) &&
           ((horizontal.start.x < meeting.x && meeting.x < horizontal.end.x) ||
            (vertical.start.y < meeting.y && meeting.y < vertical.end.y));
}

static void draw_junctions(const AntPainter *painter, const GArray *segments, AntPen pen)
{
    const AntSegment *all = &g_array_index(segments, AntSegment, 0);
    double radius =
        fmax(JUNCTION_RADIUS, JUNCTION_PIXELS * ant_paint_fit_width(painter, 0)) + pen.width / 2;
    guint first_vertical = 0;
    while (first_vertical < segments->len && !ant_segment_is_vertical(all[first_vertical])) {
        first_vertical++;
    }
    for (guint i = 0; i < first_vertical; i++) {
        for (guint j = first_vertical; j < segments->len; j++) {
            if (form_junction(all[i], all[j])) {
                ant_paint_add_circle(painter, (AntPoint){all[j].start.x, all[i].start.y}, radius,
                                     pen.width);
                cairo_fill(painter->cr);
            }
        }
    }
}

static void draw_net(const AntPainter *painter, const AntNet *net, GArray *segments)
{
    AntPen pen = get_net_pen(painter, net);
    ant_segments_merge(segments);
    ant_paint_set_colour(painter, pen.colour);
    for (guint i = 0; i < segments->len; i++) {
        ant_paint_add_segment(painter, g_array_index(segments, AntSegment, i), pen.width);
        cairo_fill(painter->cr);
    }
    if (net->wires->len > 1 && ant_painter_get_detail(painter) >= ANT_DETAIL_TITLES) {
        draw_junctions(painter, segments, pen);
    }
}

static void draw_nets(const AntPainter *painter, const GArray *strokes)
{
    g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(AntSegment));
    for (guint i = 0; i < strokes->len; i++) {
        const AntStroke *stroke = &g_array_index(strokes, AntStroke, i);
        g_array_append_val(segments, stroke->segment);
        if (i + 1 == strokes->len || stroke[1].net != stroke->net) {
            draw_net(painter, stroke->net, segments);
            g_array_set_size(segments, 0);
        }
    }
}

/* A shared line stands for the first link of its net. */
static AntId get_link(const AntStroke *stroke)
{
    return stroke->wire != NULL ? stroke->wire->link->object.id : stroke->net->first_link;
}

static void fill_halo(const AntPainter *painter, AntColour colour)
{
    ant_paint_fill(painter, ant_colour_mix(painter->palette->paper, colour, ANT_HALO_OPACITY));
}

static void draw_halos(const AntPainter *painter, const GArray *strokes)
{
    const double width = ANT_LINK_WIDTH + 2 * ANT_HALO_WIDTH;
    guint selected = painter->selection != NULL ? g_hash_table_size(painter->selection) : 0;
    for (guint i = 0; i < strokes->len; i++) {
        const AntStroke *stroke = &g_array_index(strokes, AntStroke, i);
        AntMark mark = ant_painter_get_mark(painter, get_link(stroke));
        if (selected > SMALL_SELECTION && ant_painter_is_selected(painter, get_link(stroke))) {
            ant_paint_add_segment(painter, stroke->segment, width);
            fill_halo(painter, painter->palette->accent);
        } else if (mark != ANT_MARK_NONE) {
            ant_paint_add_segment(painter, stroke->segment, width);
            fill_halo(painter, ant_painter_get_mark_colour(painter, mark));
        }
    }
    if (selected == 0 || selected > SMALL_SELECTION) {
        return;
    }
    g_autoptr(GList) ids = g_hash_table_get_keys(painter->selection);
    for (const GList *id = ids; id != NULL; id = id->next) {
        const AntSceneWire *wire =
            ant_wiring_get(ant_scene_get_wiring(painter->scene), GPOINTER_TO_UINT(id->data));
        if (wire != NULL) {
            g_autoptr(GArray) route = ant_scene_wire_dup_route(wire);
            ant_paint_add_path(painter, route, width);
            fill_halo(painter, painter->palette->accent);
        }
    }
}

static void draw_cross(const AntPainter *painter, const AntSceneWireEnd *end)
{
    static const double lines[][2][2] = {
        {{-CROSS_REACH, -CROSS_REACH}, {CROSS_REACH, CROSS_REACH}},
        {{-CROSS_REACH, CROSS_REACH}, {CROSS_REACH, -CROSS_REACH}},
    };
    if (end->element != ANT_NO_ID || ant_rectangle_distance(painter->view, end->root) > ANT_GRID) {
        return;
    }
    for (guint i = 0; i < G_N_ELEMENTS(lines); i++) {
        ant_paint_add_figure(painter, end->root, lines[i], G_N_ELEMENTS(lines[i]));
    }
    ant_paint_stroke(painter, painter->palette->error, ANT_BOLD_WIDTH * 0.75);
}

static void draw_loose_ends(const AntPainter *painter, AntRectangle area)
{
    g_autoptr(GPtrArray) wires = ant_wiring_list_wires(ant_scene_get_wiring(painter->scene), area);
    for (guint i = 0; i < wires->len; i++) {
        const AntSceneWire *wire = wires->pdata[i];
        if (wire->kind != ANT_WIRE_BRANCH) {
            draw_cross(painter, &wire->source);
        }
        if (wire->kind != ANT_WIRE_FEEDER) {
            draw_cross(painter, &wire->target);
        }
    }
}

void ant_draw_links(const AntPainter *painter)
{
    /* Lines are cut off outside the view, where a false junction cannot show. */
    AntRectangle area = ant_rectangle_grow(painter->view, ANT_GRID);
    g_autoptr(GArray) strokes = ant_wiring_list_strokes(ant_scene_get_wiring(painter->scene), area);
    draw_halos(painter, strokes);
    draw_nets(painter, strokes);
    if (ant_painter_get_detail(painter) >= ANT_DETAIL_TITLES) {
        draw_loose_ends(painter, area);
    }
}

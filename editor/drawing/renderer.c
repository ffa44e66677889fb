#include "editor/drawing/renderer.h"

#include "editor/drawing/parts.h"

#define MARK_RADIUS 6
#define FAR_FADING 0.35

static gboolean draw_box(gpointer item, gpointer user_data)
{
    const AntNode *node = item;
    const AntPainter *painter = user_data;
    const AntPalette *palette = painter->palette;
    if (ant_node_is_frame(node)) {
        ant_draw_frame(painter, node);
    } else {
        AntMark mark = ant_painter_get_mark(painter, ant_node_get_id(node));
        AntColour colour = ant_colour_mix(palette->outline, palette->paper, FAR_FADING);
        if (ant_painter_is_selected(painter, ant_node_get_id(node))) {
            colour = palette->accent;
        } else if (mark != ANT_MARK_NONE) {
            colour = ant_painter_get_mark_colour(painter, mark);
        }
        ant_paint_add_rectangle(painter, node->body);
        ant_paint_fill(painter, colour);
    }
    return FALSE;
}

/* A circle for an error and a triangle for a warning, so that colour is not the only sign. */
static void draw_mark_sign(const AntPainter *painter, AntPoint centre, AntMark mark)
{
    static const double triangle[][2] = {{0, -MARK_RADIUS - 2},
                                         {MARK_RADIUS + 1.5, MARK_RADIUS - 1},
                                         {-MARK_RADIUS - 1.5, MARK_RADIUS - 1}};
    if (mark == ANT_MARK_ERROR) {
        ant_paint_add_circle(painter, centre, MARK_RADIUS, ANT_OUTLINE_WIDTH);
    } else {
        ant_paint_add_figure(painter, centre, triangle, G_N_ELEMENTS(triangle));
    }
    ant_paint_fill(painter, ant_painter_get_mark_colour(painter, mark));
    ant_paint_text(painter, "!", ANT_TEXT_BADGE,
                   ant_rectangle_grow(ant_rectangle_between(centre, centre), MARK_RADIUS),
                   ANT_ALIGN_CENTRE, painter->palette->paper);
}

static void draw_element(const AntPainter *painter, const AntNode *node)
{
    AntMark mark = ant_painter_get_mark(painter, ant_node_get_id(node));
    gboolean is_selected = ant_painter_is_selected(painter, ant_node_get_id(node));
    if (is_selected) {
        ant_paint_add_rectangle(painter, ant_rectangle_grow(node->body, ANT_HALO_WIDTH));
        ant_paint_set_translucent(painter, painter->palette->accent, ANT_HALO_OPACITY);
        cairo_fill(painter->cr);
    }
    if (ant_node_is_block(node)) {
        ant_draw_block(painter, node);
    } else {
        ant_draw_contact(painter, node);
    }
    if (mark != ANT_MARK_NONE || is_selected) {
        ant_paint_add_border(painter, node->body, ANT_BOLD_WIDTH * 0.75);
        ant_paint_fill(painter, mark != ANT_MARK_NONE ? ant_painter_get_mark_colour(painter, mark)
                                                      : painter->palette->accent);
    }
    if (ant_painter_get_detail(painter) >= ANT_DETAIL_TITLES) {
        ant_draw_pins(painter, node);
        if (mark != ANT_MARK_NONE) {
            draw_mark_sign(painter, ant_rectangle_get_corner(node->body, 1), mark);
        }
    }
}

void ant_render_node(const AntPainter *painter, const AntNode *node)
{
    if (ant_node_is_frame(node)) {
        ant_draw_frame(painter, node);
    } else {
        draw_element(painter, node);
    }
}

void ant_render(const AntPainter *painter)
{
    AntDetail detail = ant_painter_get_detail(painter);
    ant_text_cache_trim(painter->texts);
    if (detail == ANT_DETAIL_BOXES) {
        ant_spatial_index_sample(ant_scene_get_node_index(painter->scene), painter->view,
                                 (gint32)(1 / painter->zoom), draw_box, (gpointer)painter);
        return;
    }
    AntRectangle area =
        ant_rectangle_grow(painter->view, painter->is_live ? ANT_OVERHANG : ANT_GRID);
    g_autoptr(GPtrArray) nodes = ant_scene_list_nodes(painter->scene, area);
    guint next = 0;
    for (; next < nodes->len && ant_node_is_frame(nodes->pdata[next]); next++) {
        ant_draw_frame(painter, nodes->pdata[next]);
    }
    ant_draw_links(painter);
    for (guint i = next; i < nodes->len; i++) {
        draw_element(painter, nodes->pdata[i]);
    }
    for (guint i = next; painter->is_live && detail >= ANT_DETAIL_TITLES && i < nodes->len; i++) {
        ant_draw_values(painter, nodes->pdata[i]);
    }
}

static gboolean add_pins(gpointer item, gpointer pins)
{
    const AntNode *node = item;
    for (AntSide side = 0; side < ANT_DRAWN_SIDES; side++) {
        for (guint i = 0; i < ant_node_count_pins(node, side); i++) {
            AntCanvasPin pin = ant_node_describe_pin(node, side, i);
            g_array_append_val((GArray *)pins, pin);
        }
    }
    return FALSE;
}

GArray *ant_render_list_pins(AntScene *scene, AntRectangle view, double zoom)
{
    GArray *pins = g_array_new(FALSE, FALSE, sizeof(AntCanvasPin));
    if (ant_detail_at_zoom(zoom) < ANT_DETAIL_TITLES) {
        return pins;
    }
    AntRectangle area = ant_rectangle_grow(view, ANT_OVERHANG);
    ant_spatial_index_search(ant_scene_get_node_index(scene), area, add_pins, pins);

    /* A link in view takes its colour from an output that may be far outside. */
    g_autoptr(GArray) strokes = ant_wiring_list_strokes(ant_scene_get_wiring(scene), area);
    for (guint i = 0; i < strokes->len; i++) {
        const AntStroke *stroke = &g_array_index(strokes, AntStroke, i);
        const AntNode *source = ant_scene_get_node(scene, stroke->net->source.element);
        if ((i == 0 || stroke[-1].net != stroke->net) && source != NULL &&
            !ant_rectangle_touches(source->extent, area)) {
            AntCanvasPin pin =
                ant_node_describe_pin(source, ANT_SIDE_OUTPUT, stroke->net->source.index);
            g_array_append_val(pins, pin);
        }
    }
    return pins;
}

#include "editor/drawing/painter.h"

#include <math.h>

#define LINKS_ZOOM 0.16
#define TITLES_ZOOM 0.36
#define FULL_ZOOM 0.58
#define DASH_LENGTH 4.0

AntDetail ant_detail_at_zoom(double zoom)
{
    if (zoom >= FULL_ZOOM) {
        return ANT_DETAIL_FULL;
    }
    if (zoom >= TITLES_ZOOM) {
        return ANT_DETAIL_TITLES;
    }
    return zoom >= LINKS_ZOOM ? ANT_DETAIL_LINKS : ANT_DETAIL_BOXES;
}

AntDetail ant_painter_get_detail(const AntPainter *painter)
{
    return painter->zoom > 0 ? ant_detail_at_zoom(painter->zoom) : ANT_DETAIL_FULL;
}

gboolean ant_painter_is_selected(const AntPainter *painter, AntId object)
{
    return painter->selection != NULL &&
           g_hash_table_contains(painter->selection, GUINT_TO_POINTER(object));
}

AntMark ant_painter_get_mark(const AntPainter *painter, AntId object)
{
    if (painter->annotations.get_mark == NULL) {
        return ANT_MARK_NONE;
    }
    return painter->annotations.get_mark(object, painter->annotations_data);
}

AntColour ant_painter_get_mark_colour(const AntPainter *painter, AntMark mark)
{
    return mark == ANT_MARK_ERROR ? painter->palette->error : painter->palette->warning;
}

AntType ant_painter_get_type(const AntPainter *painter, const AntNode *node, AntSide side,
                             guint index)
{
    AntType type = ant_type_set_get_single(node->signature->pins[side][index].types);
    if (type == ANT_TYPE_NONE && node->tag != NULL &&
        node->element->binding.kind == ANT_BINDING_TAG) {
        type = node->tag->type;
    }
    if (type == ANT_TYPE_NONE && painter->annotations.get_pin_type != NULL) {
        type = painter->annotations.get_pin_type(ant_node_describe_pin(node, side, index),
                                                 painter->annotations_data);
    }
    return type < ANT_TYPE_COUNT ? type : ANT_TYPE_NONE;
}

gboolean ant_painter_get_value(const AntPainter *painter, const AntNode *node, AntSide side,
                               guint index, AntCanvasValue *value)
{
    *value = (AntCanvasValue){0};
    if (!painter->is_live || painter->annotations.get_value == NULL ||
        !painter->annotations.get_value(ant_node_describe_pin(node, side, index), value,
                                        painter->annotations_data) ||
        value->type <= ANT_TYPE_NONE || value->type >= ANT_TYPE_COUNT) {
        return FALSE;
    }
    /* An input's value is what the block receives, but it is drawn outside the inversion and the
     * edge, where it must be that of the link or the tag. */
    const AntNodePin *pin = &node->pins[side][index];
    if (pin->inverted && !value->forced) {
        value->value.bits = !value->value.bits;
    }
    return value->forced || pin->edge == ANT_EDGE_NONE;
}

AntPen ant_painter_get_pen(const AntPainter *painter, const AntNode *node, AntSide side,
                           guint index)
{
    const AntPalette *palette = painter->palette;
    AntCanvasValue live;
    if (ant_painter_get_detail(painter) < ANT_DETAIL_TITLES ||
        !ant_painter_get_value(painter, node, side, index, &live)) {
        return (AntPen){palette->types[ant_painter_get_type(painter, node, side, index)],
                        ANT_LINK_WIDTH};
    }
    if (live.stale) {
        return (AntPen){ant_colour_mix(palette->faint_ink, palette->paper, 0.25), ANT_LINK_WIDTH};
    }
    if (live.type != ANT_TYPE_BOOL) {
        return (AntPen){palette->types[live.type], ANT_LINK_WIDTH};
    }
    /* Bolder at every zoom, so that colour is not the only sign. */
    double bold = fmax(ANT_BOLD_WIDTH, 2 * ant_paint_fit_width(painter, 0));
    return live.value.bits != 0 ? (AntPen){palette->true_signal, bold}
                                : (AntPen){palette->false_signal, ANT_LINK_WIDTH};
}

static double channel(AntColour colour, int shift)
{
    return (double)((colour >> shift) & G_MAXUINT8) / G_MAXUINT8;
}

void ant_paint_set_translucent(const AntPainter *painter, AntColour colour, double opacity)
{
    cairo_set_source_rgba(painter->cr, channel(colour, 16), channel(colour, 8), channel(colour, 0),
                          opacity);
}

void ant_paint_set_colour(const AntPainter *painter, AntColour colour)
{
    ant_paint_set_translucent(painter, colour, 1);
}

static double fit(const AntPainter *painter, double coordinate)
{
    return painter->zoom > 0 ? floor(coordinate * painter->zoom + 0.5) / painter->zoom : coordinate;
}

double ant_paint_fit_width(const AntPainter *painter, double width)
{
    return painter->zoom > 0 ? fmax(fit(painter, width), 1 / painter->zoom) : width;
}

double ant_paint_fit_centre(const AntPainter *painter, double coordinate, double width)
{
    double fitted = ant_paint_fit_width(painter, width);
    gboolean is_odd = lround(fitted * painter->zoom) % 2 != 0;
    return fit(painter, coordinate) + (is_odd ? 0.5 / painter->zoom : 0);
}

/* Cairo's device coordinates overflow a few million pixels out. */
static AntRectangle keep_near_view(const AntPainter *painter, AntRectangle area)
{
    AntRectangle near = ant_rectangle_grow(painter->view, ANT_OVERHANG);
    AntPoint first = {CLAMP(area.x, near.x, ant_rectangle_right(near)),
                      CLAMP(area.y, near.y, ant_rectangle_bottom(near))};
    AntPoint last = {CLAMP(ant_rectangle_right(area), near.x, ant_rectangle_right(near)),
                     CLAMP(ant_rectangle_bottom(area), near.y, ant_rectangle_bottom(near))};
    return ant_rectangle_between(first, last);
}

/* Covers the area and the half of a line of `width` that lies outside it. */
static void add_box(const AntPainter *painter, AntRectangle area, double width)
{
    area = keep_near_view(painter, area);
    double half = ant_paint_fit_width(painter, width) / 2;
    double left = ant_paint_fit_centre(painter, area.x, width) - half;
    double top = ant_paint_fit_centre(painter, area.y, width) - half;
    double right = ant_paint_fit_centre(painter, ant_rectangle_right(area), width) + half;
    double bottom = ant_paint_fit_centre(painter, ant_rectangle_bottom(area), width) + half;
    cairo_rectangle(painter->cr, left, top, right - left, bottom - top);
}

void ant_paint_add_segment(const AntPainter *painter, AntSegment segment, double width)
{
    add_box(painter, ant_segment_get_bounds(segment), width);
}

void ant_paint_add_path(const AntPainter *painter, const GArray *path, double width)
{
    for (guint i = 0; i + 1 < path->len; i++) {
        ant_paint_add_segment(painter, ant_path_get_segment(path, i), width);
    }
}

void ant_paint_add_rectangle(const AntPainter *painter, AntRectangle area)
{
    add_box(painter, area, ANT_OUTLINE_WIDTH);
}

void ant_paint_add_border(const AntPainter *painter, AntRectangle area, double width)
{
    for (guint i = 0; i < ANT_CORNER_COUNT; i++) {
        AntPoint from = ant_rectangle_get_corner(area, i);
        AntPoint to = ant_rectangle_get_corner(area, (i + 1) % ANT_CORNER_COUNT);
        ant_paint_add_segment(painter, ant_segment_between(from, to), width);
    }
}

void ant_paint_add_circle(const AntPainter *painter, AntPoint centre, double radius,
                          double line_width)
{
    cairo_new_sub_path(painter->cr);
    cairo_arc(painter->cr, ant_paint_fit_centre(painter, centre.x, line_width),
              ant_paint_fit_centre(painter, centre.y, line_width), radius, 0, 2 * G_PI);
}

void ant_paint_add_rounded(const AntPainter *painter, AntRectangle area, double radius)
{
    area = keep_near_view(painter, area);
    double left = fit(painter, area.x) + radius;
    double top = fit(painter, area.y) + radius;
    double right = fit(painter, ant_rectangle_right(area)) - radius;
    double bottom = fit(painter, ant_rectangle_bottom(area)) - radius;
    cairo_new_sub_path(painter->cr);
    cairo_arc(painter->cr, right, top, radius, -G_PI_2, 0);
    cairo_arc(painter->cr, right, bottom, radius, 0, G_PI_2);
    cairo_arc(painter->cr, left, bottom, radius, G_PI_2, G_PI);
    cairo_arc(painter->cr, left, top, radius, G_PI, G_PI + G_PI_2);
    cairo_close_path(painter->cr);
}

void ant_paint_add_figure(const AntPainter *painter, AntPoint origin, const double (*points)[2],
                          guint count)
{
    double x = ant_paint_fit_centre(painter, origin.x, ANT_OUTLINE_WIDTH);
    double y = ant_paint_fit_centre(painter, origin.y, ANT_OUTLINE_WIDTH);
    cairo_new_sub_path(painter->cr);
    for (guint i = 0; i < count; i++) {
        cairo_line_to(painter->cr, x + points[i][0], y + points[i][1]);
    }
}

void ant_paint_fill(const AntPainter *painter, AntColour colour)
{
    ant_paint_set_colour(painter, colour);
    cairo_fill(painter->cr);
}

void ant_paint_stroke(const AntPainter *painter, AntColour colour, double width)
{
    ant_paint_set_colour(painter, colour);
    cairo_set_line_width(painter->cr, ant_paint_fit_width(painter, width));
    cairo_stroke(painter->cr);
}

void ant_paint_stroke_dashed(const AntPainter *painter, AntColour colour, double width)
{
    double dash = ant_paint_fit_width(painter, DASH_LENGTH);
    cairo_set_dash(painter->cr, &dash, 1, 0);
    ant_paint_stroke(painter, colour, width);
    cairo_set_dash(painter->cr, NULL, 0, 0);
}

static void show_line(const AntPainter *painter, PangoLayoutLine *line, double x, double y,
                      AntColour colour)
{
    if (painter->text_sink != NULL) {
        painter->text_sink(line, x, y, colour, painter->text_sink_data);
        return;
    }
    ant_paint_set_colour(painter, colour);
    cairo_move_to(painter->cr, x, y);
    pango_cairo_show_layout_line(painter->cr, line);
    cairo_new_path(painter->cr);
}

void ant_paint_paragraphs(const AntPainter *painter, const AntText *text, AntPoint corner,
                          AntColour colour)
{
    g_autoptr(PangoLayoutIter) lines = pango_layout_get_iter(text->layout);
    do {
        PangoRectangle extents;
        pango_layout_iter_get_line_extents(lines, NULL, &extents);
        show_line(painter, pango_layout_iter_get_line_readonly(lines),
                  corner.x + pango_units_to_double(extents.x),
                  corner.y + pango_units_to_double(pango_layout_iter_get_baseline(lines)), colour);
    } while (pango_layout_iter_next_line(lines));
}

double ant_paint_text(const AntPainter *painter, const char *text, AntTextStyle style,
                      AntRectangle box, AntAlignment alignment, AntColour colour)
{
    if (text[0] == '\0') {
        return 0;
    }
    const AntText *laid = ant_text_cache_get(painter->texts, text, style, box.width, box.height);
    double x = box.x + (box.width - laid->width) * alignment / ANT_ALIGN_RIGHT;
    double baseline = box.y + (box.height + laid->cap_height) / 2;
    show_line(painter, pango_layout_get_line_readonly(laid->layout, 0), fit(painter, x),
              fit(painter, baseline), colour);
    return laid->width;
}

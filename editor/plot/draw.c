/* The picture of a plot. Curves are made of whole pixels, one slice of the timeline to a column, so
 * the time taken does not grow with the number of samples. */
#include "editor/drawing/painter.h"
#include "editor/plot/lanes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define FONT "Sans 11px"
#define TEXT_HEIGHT 13
#define TEXT_GAP 5
#define TIME_AXIS_HEIGHT 18
#define LEAST_TIME_TICK_DISTANCE 90
/* The left margin grows by this much at a time, so that it seldom moves. */
#define MARGIN_STEP 16
#define CURVE_WIDTH 2
#define HALF 0.5
#define TRUE_FILL_SHARE 0.25
#define GAP_SHARE 0.3
#define TITLE_BACKING_OPACITY 0.75

typedef struct {
    AntPlot *plot;
    cairo_t *cr;
    const AntPalette *palette;
    PangoLayout *layout;
    double bottom; /* of the lanes */
} Picture;

AntColour ant_plot_get_pen_colour(const AntTimelinePen *pen)
{
    /* Of middle lightness, to show on light and on dark paper. */
    static const AntColour colours[ANT_MAX_PENS] = {
        0x3584E4, 0xE66100, 0x26A269, 0xC061CB, 0xED333B, 0x1FA2B0, 0xB5835A, 0xC29800,
        0x7B6FE8, 0xE5579B, 0x7FA321, 0x6F8396, 0xD1785F, 0x4FB0E8, 0x9A6A8F, 0x5C9C86,
    };
    return colours[pen->colour];
}

static void set_colour(const Picture *picture, AntColour colour, double opacity)
{
    ant_paint_set_translucent(&(AntPainter){.cr = picture->cr}, colour, opacity);
}

static void fill(const Picture *picture, AntColour colour)
{
    set_colour(picture, colour, 1);
    cairo_fill(picture->cr);
}

/* Returns its width. */
static double set_text(const Picture *picture, const char *text)
{
    int width = 0;
    pango_layout_set_text(picture->layout, text, -1);
    pango_layout_get_pixel_size(picture->layout, &width, NULL);
    return width;
}

static void show_text(const Picture *picture, AntColour colour, double x, double middle)
{
    int height = 0;
    pango_layout_get_pixel_size(picture->layout, NULL, &height);
    set_colour(picture, colour, 1);
    cairo_move_to(picture->cr, round(x), round(middle - height * HALF));
    pango_cairo_show_layout(picture->cr, picture->layout);
    cairo_new_path(picture->cr);
}

static void fit_left_margin(const Picture *picture, const AntLanes *all)
{
    double widest = 0;
    for (guint i = 0; i < all->count; i++) {
        const AntLane *lane = &all->lanes[i];
        for (guint tick = 0; lane->has_values && tick <= lane->scale.steps; tick++) {
            char text[ANT_VALUE_TEXT_SIZE];
            widest =
                fmax(widest, set_text(picture, ant_value_scale_format(lane->scale, tick, text)));
        }
    }
    double needed = ceil((widest + 2 * TEXT_GAP) / MARGIN_STEP) * MARGIN_STEP;
    picture->plot->left_margin = MAX(needed, ANT_PLOT_LEAST_LEFT_MARGIN);
}

static void draw_gaps(const Picture *picture)
{
    const AntPlot *plot = picture->plot;
    AntTimeRange range = ant_plot_get_range(plot);
    g_autoptr(GArray) gaps = ant_timeline_list_gaps(plot->timeline, range);
    for (guint i = 0; i < gaps->len; i++) {
        AntTimeRange gap = g_array_index(gaps, AntTimeRange, i);
        double left = floor(ant_plot_get_x(plot, MAX(gap.start, range.start)));
        double right = ceil(ant_plot_get_x(plot, MIN(gap.end, range.end)));
        cairo_rectangle(picture->cr, left, 0, MAX(right - left, 1), picture->bottom);
    }
    const AntPalette *palette = picture->palette;
    fill(picture, ant_colour_mix(palette->paper, palette->faint_ink, GAP_SHARE));
}

static void draw_time_axis(const Picture *picture)
{
    const AntPlot *plot = picture->plot;
    AntTimeRange range = ant_plot_get_range(plot);
    AntTimeScale scale =
        ant_time_scale_fit(range, ant_plot_count_columns(plot) / LEAST_TIME_TICK_DISTANCE);
    for (gint64 time = scale.first; time <= range.end; time += scale.step) {
        double x = floor(ant_plot_get_x(plot, time));
        cairo_rectangle(picture->cr, x, 0, 1, picture->bottom);
        fill(picture, picture->palette->grid);
        g_autofree char *label = ant_time_scale_dup_label(scale, time);
        double half_width = set_text(picture, label) * HALF;
        if (x + half_width <= plot->width) {
            show_text(picture, picture->palette->soft_ink, x - half_width,
                      picture->bottom + TIME_AXIS_HEIGHT * HALF);
        }
    }
}

static void draw_value_axis(const Picture *picture, const AntLane *lane)
{
    double left = picture->plot->left_margin;
    AntValueScale scale = lane->scale;
    double room = lane->height - 2 * ANT_LANE_PADDING;
    for (guint tick = 0; tick <= scale.steps; tick++) {
        double y = ant_lane_get_y(lane, scale.low + tick * scale.step);
        cairo_rectangle(picture->cr, left, y, ant_plot_count_columns(picture->plot), 1);
        fill(picture, picture->palette->grid);
        gboolean is_end = tick == 0 || tick == scale.steps;
        if (room / (is_end ? 1 : scale.steps) >= TEXT_HEIGHT) {
            char text[ANT_VALUE_TEXT_SIZE];
            double width = set_text(picture, ant_value_scale_format(scale, tick, text));
            show_text(picture, picture->palette->soft_ink, left - TEXT_GAP - width, y);
        }
    }
}

/* Adds the part of the curve that covers the values from `low` to `high`, over some columns. */
static void add_piece(const Picture *picture, const AntLane *lane, double low, double high,
                      guint first_slice, guint last_slice)
{
    guint first = MAX(first_slice, 1);
    guint last = MIN(last_slice, ant_plot_count_columns(picture->plot));
    double top = ant_lane_get_y(lane, high);
    if (first <= last) {
        cairo_rectangle(picture->cr, picture->plot->left_margin + first - 1, top - 1,
                        last - first + 1, ant_lane_get_y(lane, low) - top + CURVE_WIDTH);
    }
}

/* With `is_fill`, adds the area under the curve in place of the curve. */
static void add_curve(const Picture *picture, const AntLane *lane, const AntSlice *slices,
                      gboolean is_fill)
{
    guint previous = 0;
    for (guint i = 0; i < ant_plot_count_columns(picture->plot) + 2; i++) {
        const AntSlice *slice = &slices[i];
        if (!slice->has_values) {
            continue;
        }
        double low = slice->minimum;
        double high = slice->maximum;
        if (slice->is_joined && i > 0) {
            add_piece(picture, lane, is_fill ? 0 : slice->held, slice->held, previous + 1, i - 1);
            low = MIN(low, slice->held);
            high = MAX(high, slice->held);
        }
        add_piece(picture, lane, is_fill ? 0 : low, high, i, i);
        previous = i;
    }
}

static void draw_pen(const Picture *picture, const AntLane *lane, guint index)
{
    const AntPlot *plot = picture->plot;
    AntColour colour = ant_plot_get_pen_colour(ant_timeline_get_pen(plot->timeline, index));
    g_autofree AntSlice *slices = ant_timeline_slice(
        plot->timeline, index, ant_plot_get_range(plot), ant_plot_count_columns(plot));
    if (lane->is_logic) {
        add_curve(picture, lane, slices, TRUE);
        fill(picture, ant_colour_mix(picture->palette->paper, colour, TRUE_FILL_SHARE));
    }
    add_curve(picture, lane, slices, FALSE);
    fill(picture, colour);
}

static void draw_titles(const Picture *picture, const AntLane *lane)
{
    double x = picture->plot->left_margin + TEXT_GAP;
    double middle = lane->top + MIN(lane->height, TEXT_HEIGHT + 2 * TEXT_GAP) * HALF;
    for (guint i = 0; i < lane->pen_count && lane->height >= TEXT_HEIGHT; i++) {
        const AntTimelinePen *pen = ant_timeline_get_pen(picture->plot->timeline, lane->pens[i]);
        g_autofree char *timed = g_strdup_printf(_("%s, ms"), pen->name);
        double width = set_text(picture, pen->type == ANT_TYPE_TIME ? timed : pen->name);
        cairo_rectangle(picture->cr, x, middle - TEXT_HEIGHT * HALF, width, TEXT_HEIGHT);
        set_colour(picture, picture->palette->paper, TITLE_BACKING_OPACITY);
        cairo_fill(picture->cr);
        show_text(picture, ant_plot_get_pen_colour(pen), x, middle);
        x += width + 2 * TEXT_GAP;
    }
}

static void draw_lane(const Picture *picture, const AntLane *lane)
{
    if (lane->has_values) {
        draw_value_axis(picture, lane);
    }
    cairo_rectangle(picture->cr, 0, lane->top + lane->height - 1, picture->plot->width, 1);
    fill(picture, picture->palette->frame_outline);
    for (guint i = 0; i < lane->pen_count; i++) {
        draw_pen(picture, lane, lane->pens[i]);
    }
    draw_titles(picture, lane);
}

static void draw_cursor(const Picture *picture)
{
    const AntPlot *plot = picture->plot;
    AntTimeRange range = ant_plot_get_range(plot);
    if (plot->has_cursor && plot->cursor >= range.start && plot->cursor <= range.end) {
        cairo_rectangle(picture->cr, floor(ant_plot_get_x(plot, plot->cursor)), 0, 1,
                        picture->bottom);
        fill(picture, picture->palette->ink);
    }
}

void ant_plot_draw(AntPlot *plot, cairo_t *cr, gboolean dark)
{
    g_autoptr(PangoLayout) layout = pango_cairo_create_layout(cr);
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string(FONT);
    pango_layout_set_font_description(layout, font);
    Picture picture = {plot, cr, ant_palette_get(dark), layout,
                       MAX(plot->height - TIME_AXIS_HEIGHT, 1)};
    cairo_rectangle(cr, 0, 0, plot->width, plot->height);
    fill(&picture, picture.palette->paper);

    AntLanes all = ant_plot_arrange_lanes(plot, picture.bottom);
    if (all.count == 0) {
        return;
    }
    fit_left_margin(&picture, &all);
    draw_gaps(&picture);
    draw_time_axis(&picture);
    for (guint i = 0; i < all.count; i++) {
        draw_lane(&picture, &all.lanes[i]);
    }
    draw_cursor(&picture);
}

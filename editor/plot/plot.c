#include "editor/plot/plot-private.h"

#include <math.h>

AntPlot *ant_plot_new(const AntTimeline *timeline)
{
    AntPlot *plot = g_new0(AntPlot, 1);
    plot->timeline = timeline;
    plot->left_margin = ANT_PLOT_LEAST_LEFT_MARGIN;
    plot->span = ANT_PLOT_USUAL_SPAN;
    plot->follows = TRUE;
    return plot;
}

void ant_plot_free(AntPlot *plot)
{
    g_free(plot);
}

void ant_plot_set_size(AntPlot *plot, double width, double height)
{
    plot->width = width;
    plot->height = height;
}

void ant_plot_set_shared_scale(AntPlot *plot, gboolean shared)
{
    plot->shares_scale = shared;
}

/* An empty timeline stands at the present. */
static AntTimeRange get_extent(const AntPlot *plot)
{
    AntTimeRange extent;
    if (!ant_timeline_get_extent(plot->timeline, &extent.start, &extent.end)) {
        extent.start = g_get_real_time();
        extent.end = extent.start;
    }
    return extent;
}

AntTimeRange ant_plot_get_range(const AntPlot *plot)
{
    gint64 end = plot->follows ? get_extent(plot).end : plot->end;
    return (AntTimeRange){end - plot->span, end};
}

void ant_plot_set_following(AntPlot *plot, gboolean follows)
{
    plot->end = ant_plot_get_range(plot).end;
    plot->follows = follows;
    plot->has_cursor = plot->has_cursor && !follows;
}

gboolean ant_plot_is_following(const AntPlot *plot)
{
    return plot->follows;
}

static gint64 to_duration(const AntPlot *plot, double pixels)
{
    return llround(pixels * (double)plot->span / ant_plot_count_columns(plot));
}

double ant_plot_get_x(const AntPlot *plot, gint64 time)
{
    double share = (double)(time - ant_plot_get_range(plot).start) / (double)plot->span;
    return plot->left_margin + share * ant_plot_count_columns(plot);
}

gint64 ant_plot_get_time(const AntPlot *plot, double x)
{
    return ant_plot_get_range(plot).start + to_duration(plot, x - plot->left_margin);
}

/* It stops where the samples do. */
static void move_to(AntPlot *plot, gint64 end)
{
    AntTimeRange extent = get_extent(plot);
    gint64 earliest = MIN(extent.start + plot->span, extent.end);
    ant_plot_set_following(plot, FALSE);
    plot->end = CLAMP(end, earliest, extent.end);
}

static void set_span(AntPlot *plot, gint64 span)
{
    plot->span = CLAMP(span, ANT_PLOT_SHORTEST_SPAN, ANT_PLOT_LONGEST_SPAN);
}

void ant_plot_zoom_about(AntPlot *plot, double factor, double x)
{
    gint64 anchor = ant_plot_get_time(plot, x);
    set_span(plot, llround(MIN((double)plot->span / factor, ANT_PLOT_LONGEST_SPAN)));
    if (!plot->follows) {
        move_to(plot, plot->end + anchor - ant_plot_get_time(plot, x));
    }
}

static gboolean is_in_view(const AntPlot *plot, gint64 time)
{
    AntTimeRange range = ant_plot_get_range(plot);
    return time >= range.start && time <= range.end;
}

void ant_plot_zoom(AntPlot *plot, double factor)
{
    gboolean shows_cursor = plot->has_cursor && is_in_view(plot, plot->cursor);
    gint64 middle = ant_plot_get_range(plot).end - plot->span / 2;
    ant_plot_zoom_about(plot, factor, ant_plot_get_x(plot, shows_cursor ? plot->cursor : middle));
}

void ant_plot_show_all(AntPlot *plot)
{
    AntTimeRange extent = get_extent(plot);
    set_span(plot, extent.end > extent.start ? extent.end - extent.start : ANT_PLOT_USUAL_SPAN);
    plot->end = extent.end;
}

void ant_plot_show_oldest(AntPlot *plot)
{
    move_to(plot, G_MININT64);
}

void ant_plot_pan(AntPlot *plot, double pixels)
{
    move_to(plot, ant_plot_get_range(plot).end + to_duration(plot, pixels));
}

static void set_cursor(AntPlot *plot, gint64 time)
{
    AntTrendMoment moment;
    ant_plot_set_following(plot, FALSE);
    plot->has_cursor = TRUE;
    plot->cursor = ant_timeline_look_up(plot->timeline, time, &moment) ? moment.time : time;
}

void ant_plot_place_cursor(AntPlot *plot, double x)
{
    AntTimeRange range = ant_plot_get_range(plot);
    gint64 time = ant_plot_get_time(plot, x);
    set_cursor(plot, CLAMP(time, range.start, range.end));
}

void ant_plot_step_cursor(AntPlot *plot, gboolean forward)
{
    set_cursor(plot, plot->has_cursor ? ant_timeline_step(plot->timeline, plot->cursor, forward)
                                      : ant_plot_get_range(plot).end);
    if (!is_in_view(plot, plot->cursor)) {
        move_to(plot, plot->cursor + plot->span / 2);
    }
}

void ant_plot_remove_cursor(AntPlot *plot)
{
    plot->has_cursor = FALSE;
}

gboolean ant_plot_get_cursor(const AntPlot *plot, gint64 *time)
{
    if (time != NULL) {
        *time = plot->cursor;
    }
    return plot->has_cursor;
}

gboolean ant_plot_read(const AntPlot *plot, AntTrendMoment *moment)
{
    return ant_timeline_look_up(plot->timeline,
                                plot->has_cursor ? plot->cursor : get_extent(plot).end, moment);
}

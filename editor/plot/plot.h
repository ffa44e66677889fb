/* A timeline drawn against time, without a widget: what is in view, the cursor, and the picture.
 * Each BOOL pen has a narrow lane. The others have a lane and a scale each, or share one. Values
 * are drawn as steps, since each holds until the next cycle. Places are the host's pixels. */
#pragma once

#include "editor/drawing/palette.h"
#include "model/trend/lookup.h"

#include <cairo.h>

#define ANT_PLOT_SHORTEST_SPAN (20 * G_TIME_SPAN_MILLISECOND)
#define ANT_PLOT_USUAL_SPAN (30 * G_TIME_SPAN_SECOND)
#define ANT_PLOT_LONGEST_SPAN (30 * G_TIME_SPAN_DAY)

typedef struct AntPlot AntPlot;

/* `timeline` must outlive the plot. When it has changed, just draw again. */
AntPlot *ant_plot_new(const AntTimeline *timeline);
void ant_plot_free(AntPlot *plot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntPlot, ant_plot_free)

void ant_plot_set_size(AntPlot *plot, double width, double height);
void ant_plot_set_shared_scale(AntPlot *plot, gboolean shared);
/* Paints all of its area. */
void ant_plot_draw(AntPlot *plot, cairo_t *cr, gboolean dark);
AntColour ant_plot_get_pen_colour(const AntTimelinePen *pen);

/* A plot that follows keeps the newest sample at its right edge, and has no cursor. Panning and
 * placing the cursor end that. */
void ant_plot_set_following(AntPlot *plot, gboolean follows);
gboolean ant_plot_is_following(const AntPlot *plot);

AntTimeRange ant_plot_get_range(const AntPlot *plot);
double ant_plot_get_x(const AntPlot *plot, gint64 time);
gint64 ant_plot_get_time(const AntPlot *plot, double x);

/* A factor above 1 shows less time. What is at `x` stays there, unless the plot follows. */
void ant_plot_zoom_about(AntPlot *plot, double factor, double x);
/* About the cursor if it is in view, else the middle. */
void ant_plot_zoom(AntPlot *plot, double factor);
void ant_plot_show_all(AntPlot *plot);
void ant_plot_show_oldest(AntPlot *plot);
/* Towards later times, as far as there are samples. */
void ant_plot_pan(AntPlot *plot, double pixels);

/* On the sample that holds at `x`. */
void ant_plot_place_cursor(AntPlot *plot, double x);
/* By one sample, and the view goes along. Without a cursor, it starts at the right edge. */
void ant_plot_step_cursor(AntPlot *plot, gboolean forward);
void ant_plot_remove_cursor(AntPlot *plot);
/* `time` may be NULL. */
gboolean ant_plot_get_cursor(const AntPlot *plot, gint64 *time);
/* The values at the cursor, or without one the newest. FALSE where there are none. */
gboolean ant_plot_read(const AntPlot *plot, AntTrendMoment *moment);

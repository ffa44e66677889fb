/* The widget around an AntPlot: paints it, and works it by the wheel, by dragging and by keys.
 *
 * Signals:
 *   view-changed  The cursor, the range in view, or whether it follows. */
#pragma once

#include "editor/plot/plot.h"

#include <gtk/gtk.h>

#define ANT_TYPE_PLOT_VIEW (ant_plot_view_get_type())
G_DECLARE_FINAL_TYPE(AntPlotView, ant_plot_view, ANT, PLOT_VIEW, GtkWidget)

/* Called once, before it is shown. When the timeline changes, queue a draw. */
void ant_plot_view_open(AntPlotView *self, const AntTimeline *timeline);
AntPlot *ant_plot_view_get_plot(AntPlotView *self);

/* Does what a key does: "zoom-in", "zoom-out", "show-all", "earlier", "later", "follow" and the
 * other names in plot-view.c. */
void ant_plot_view_run(AntPlotView *self, const char *command);

/* What the view of a plot shares with its drawing. */
#pragma once

#include "editor/plot/plot.h"

#define ANT_PLOT_LEAST_LEFT_MARGIN 48
#define ANT_PLOT_RIGHT_MARGIN 8

struct AntPlot {
    const AntTimeline *timeline;
    double width;
    double height;
    double left_margin; /* as the labels needed when it was last drawn */
    gboolean shares_scale;

    gint64 span;
    gboolean follows;
    gint64 end; /* unless it follows */
    gboolean has_cursor;
    gint64 cursor;
};

static inline guint ant_plot_count_columns(const AntPlot *plot)
{
    return (guint)MAX(plot->width - plot->left_margin - ANT_PLOT_RIGHT_MARGIN, 1);
}

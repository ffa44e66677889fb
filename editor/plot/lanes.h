/* Shares out the height of a plot among its pens, and fits their scales to what is in view. */
#pragma once

#include "editor/plot/plot-private.h"
#include "editor/plot/scales.h"

/* Above the highest value of a lane and below its lowest. */
#define ANT_LANE_PADDING 7

typedef struct {
    guint pens[ANT_MAX_PENS]; /* their indexes */
    guint pen_count;
    gboolean is_logic;
    gboolean has_values; /* in view */
    AntValueScale scale;
    double top;
    double height;
} AntLane;

typedef struct {
    AntLane lanes[ANT_MAX_PENS];
    guint count;
} AntLanes;

/* From the top; those of BOOL pens come last. */
AntLanes ant_plot_arrange_lanes(const AntPlot *plot, double height);
/* The row of pixels for a value. */
double ant_lane_get_y(const AntLane *lane, double value);

/* Round numbers and times for the axes of a plot. */
#pragma once

#include "model/trend/lookup.h"

/* From `low` to `low + steps * step`, which are multiples of `step`. */
typedef struct {
    double low;
    double step; /* 1, 2 or 5 times a power of ten */
    guint steps;
} AntValueScale;

/* The finest that covers the values in `most_steps`, or in two if it can in no fewer. */
AntValueScale ant_value_scale_fit(double minimum, double maximum, guint most_steps,
                                  gboolean is_whole);
/* With as many digits as tell it from its neighbours. Returns `text`. */
const char *ant_value_scale_format(AntValueScale scale, guint tick, char text[ANT_VALUE_TEXT_SIZE]);

typedef struct {
    gint64 first; /* the first tick in the range, round in local time */
    gint64 step;
} AntTimeScale;

AntTimeScale ant_time_scale_fit(AntTimeRange range, guint most_steps);
char *ant_time_scale_dup_label(AntTimeScale scale, gint64 time);

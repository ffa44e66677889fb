/* Reads a timeline: one moment of it, its gaps, or a pen thinned out to the width of a plot. */
#pragma once

#include "model/trend/timeline.h"

typedef struct {
    guint64 cycle;
    gint64 time;
    AntType types[ANT_MAX_PENS]; /* by the pen's index; ANT_TYPE_NONE where it has no value */
    AntValue values[ANT_MAX_PENS];
} AntTrendMoment;

/* The sample that holds at `time`. FALSE in a gap, before the first and after the last. */
gboolean ant_timeline_look_up(const AntTimeline *timeline, gint64 time, AntTrendMoment *moment);
/* The time of the nearest sample after `time`, or before it. `time` itself when there is none. */
gint64 ant_timeline_step(const AntTimeline *timeline, gint64 time, gboolean forward);

typedef void (*AntTrendMomentFunc)(const AntTrendMoment *moment, gboolean follows_gap,
                                   gpointer user_data);

/* Every sample, from the oldest, which follows no gap. */
void ant_timeline_foreach(const AntTimeline *timeline, AntTrendMomentFunc func, gpointer user_data);

typedef struct {
    gint64 start;
    gint64 end;
} AntTimeRange;

/* AntTimeRange: the gaps that reach into `range`, each from one sample to the next. */
GArray *ant_timeline_list_gaps(const AntTimeline *timeline, AntTimeRange range);

/* What a pen did in one slice of time. TIME is in milliseconds. */
typedef struct {
    gboolean has_values;
    gboolean
        is_joined;  /* to the last value of an earlier slice, which held until this one's first */
    double held;    /* that value */
    double minimum; /* of all its samples, so no pulse is lost */
    double maximum;
} AntSlice;

/* Cuts `range` into `count` equal slices, and returns count + 2: the first and the last stand for
 * the nearest samples outside it. Values that are not finite count as gaps. The time taken is
 * bounded by the number of slices and chunks, however many samples there are. */
AntSlice *ant_timeline_slice(const AntTimeline *timeline, guint pen, AntTimeRange range,
                             guint count);

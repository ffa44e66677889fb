/* The pens of a trend and every sample recorded for them, in bounded memory: when that is used up,
 * the oldest samples go. Times are microseconds since 1970. lookup.h reads a timeline. */
#pragma once

#include "model/trend/sample.h"

/* Ten hours of eight pens at a cycle of 50 ms. */
#define ANT_TIMELINE_USUAL_BYTES (64U << 20)

typedef struct {
    guint32 id; /* never used again in this timeline */
    char *name;
    guint colour; /* below ANT_MAX_PENS, and no other pen's */
    AntType type; /* of its latest value; ANT_TYPE_NONE before the first */
    /* The latest sample was taken from an algorithm that has no such name. */
    gboolean is_missing;
} AntTimelinePen;

typedef struct AntTimeline AntTimeline;

AntTimeline *ant_timeline_new(gsize most_bytes);
/* A copy for another thread to read. It shares the samples, so it costs little. */
AntTimeline *ant_timeline_snapshot(AntTimeline *timeline);
void ant_timeline_free(AntTimeline *timeline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntTimeline, ant_timeline_free)

/* A name that already has a pen changes nothing. Fails beyond ANT_MAX_PENS. */
gboolean ant_timeline_add_pen(AntTimeline *timeline, const char *name, GError **error);
/* With the last pen go all samples. */
void ant_timeline_remove_pen(AntTimeline *timeline, guint index);
guint ant_timeline_count_pens(const AntTimeline *timeline);
const AntTimelinePen *ant_timeline_get_pen(const AntTimeline *timeline, guint index);

/* Should the clock have been set back, this sample and all later ones are moved forward, so that
 * times always rise. */
void ant_timeline_append(AntTimeline *timeline, const AntSampleLayout *layout,
                         const AntSample *sample);
/* Forgets the samples and keeps the pens. */
void ant_timeline_clear(AntTimeline *timeline);

/* The times of the first and the last sample. FALSE when there is none. */
gboolean ant_timeline_get_extent(const AntTimeline *timeline, gint64 *first, gint64 *last);

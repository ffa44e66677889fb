/* A group of counters that describes itself, so that the link, the studio and the command line show
 * it without knowing what it counts. Any thread may count, the scan's too: that allocates nothing,
 * and the lock is held only for the arithmetic. */
#pragma once

#include <glib.h>

/* The link carries these numbers. */
typedef enum {
    ANT_COUNTER_PLAIN,
    ANT_COUNTER_MICROSECONDS,
    ANT_COUNTER_MEAN, /* of microseconds; only within ANT_TIMING_COUNTERS */
} AntCounterUnit;

typedef struct {
    const char *key;   /* for scripts; NULL ends a list */
    const char *title; /* untranslated */
    AntCounterUnit unit;
} AntCounterInfo;

/* The four counters behind ant_tally_time(): how often, and the last, mean and longest time. */
#define ANT_TIMING_COUNTERS(count_key, count_title, key, last_title, mean_title, longest_title)    \
    {count_key, count_title}, {"last-" key "-us", last_title, ANT_COUNTER_MICROSECONDS},           \
        {"mean-" key "-us", mean_title, ANT_COUNTER_MEAN},                                         \
    {                                                                                              \
        "longest-" key "-us", longest_title, ANT_COUNTER_MICROSECONDS                              \
    }
#define ANT_TIMING_COUNTER_COUNT 4

typedef struct {
    const char *key;
    const char *title; /* untranslated */
    const AntCounterInfo *counters;
} AntTallyKind;

typedef struct AntTally AntTally;

/* `place` tells it from others of its kind, and may be "". What it adds is also added to `total`,
 * unless that is NULL; the counters of the two must be alike. `kind` must outlive it. */
AntTally *ant_tally_new(const AntTallyKind *kind, const char *place, AntTally *total);
AntTally *ant_tally_ref(AntTally *tally);
void ant_tally_unref(AntTally *tally);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntTally, ant_tally_unref)

const AntTallyKind *ant_tally_get_kind(const AntTally *tally);
const char *ant_tally_get_place(const AntTally *tally);

/* `counter` is an index into the kind's list. With a NULL tally, this does nothing. */
void ant_tally_add(AntTally *tally, guint counter, guint64 amount);
/* `first` is the index of the first of ANT_TIMING_COUNTERS. */
void ant_tally_time(AntTally *tally, guint first, guint64 microseconds);
void ant_tally_reset(AntTally *tally);

/* Appends the value of each counter, all of one moment, to an array of guint64. */
void ant_tally_read(AntTally *tally, GArray *values);

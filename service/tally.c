#include "service/tally.h"

#include "service/monitor.h"

/* Within ANT_TIMING_COUNTERS. The mean is kept as a sum. */
enum {
    TIMING_COUNT,
    TIMING_LAST,
    TIMING_SUM,
    TIMING_LONGEST,
};

struct AntTally {
    const AntTallyKind *kind;
    char *place;
    AntTally *total;
    guint count;
    AntMonitor monitor;
    guint64 *values;
};

AntTally *ant_tally_new(const AntTallyKind *kind, const char *place, AntTally *total)
{
    AntTally *tally = g_atomic_rc_box_new0(AntTally);
    tally->kind = kind;
    tally->place = g_utf8_make_valid(place, -1);
    tally->total = total != NULL ? ant_tally_ref(total) : NULL;
    while (kind->counters[tally->count].key != NULL) {
        tally->count++;
    }
    ant_monitor_init(&tally->monitor);
    tally->values = g_new0(guint64, tally->count);
    return tally;
}

AntTally *ant_tally_ref(AntTally *tally)
{
    return g_atomic_rc_box_acquire(tally);
}

static void clear_tally(gpointer data)
{
    AntTally *tally = data;
    g_free(tally->place);
    g_clear_pointer(&tally->total, ant_tally_unref);
    ant_monitor_clear(&tally->monitor);
    g_free(tally->values);
}

void ant_tally_unref(AntTally *tally)
{
    g_atomic_rc_box_release_full(tally, clear_tally);
}

const AntTallyKind *ant_tally_get_kind(const AntTally *tally)
{
    return tally->kind;
}

const char *ant_tally_get_place(const AntTally *tally)
{
    return tally->place;
}

void ant_tally_add(AntTally *tally, guint counter, guint64 amount)
{
    for (AntTally *at = tally; at != NULL; at = at->total) {
        ANT_HOLD(&at->monitor);
        at->values[counter] += amount;
    }
}

void ant_tally_time(AntTally *tally, guint first, guint64 microseconds)
{
    for (AntTally *at = tally; at != NULL; at = at->total) {
        ANT_HOLD(&at->monitor);
        guint64 *timing = at->values + first;
        timing[TIMING_COUNT]++;
        timing[TIMING_LAST] = microseconds;
        timing[TIMING_SUM] += microseconds;
        timing[TIMING_LONGEST] = MAX(timing[TIMING_LONGEST], microseconds);
    }
}

void ant_tally_reset(AntTally *tally)
{
    ANT_HOLD(&tally->monitor);
    memset(tally->values, 0, tally->count * sizeof *tally->values);
}

static void copy_values(AntTally *tally, guint64 *copy)
{
    ANT_HOLD(&tally->monitor);
    memcpy(copy, tally->values, tally->count * sizeof *copy);
}

void ant_tally_read(AntTally *tally, GArray *values)
{
    guint first = values->len;
    g_array_set_size(values, first + tally->count);
    guint64 *copy = &g_array_index(values, guint64, first);
    copy_values(tally, copy);
    for (guint i = TIMING_SUM; i < tally->count; i++) {
        if (tally->kind->counters[i].unit == ANT_COUNTER_MEAN) {
            copy[i] /= MAX(copy[i - TIMING_SUM], 1);
        }
    }
}

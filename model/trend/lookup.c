#include "model/trend/lookup.h"

#include "model/trend/timeline-private.h"

#include <math.h>

static const AntChunk *get_chunk(const AntTimeline *timeline, guint index)
{
    return timeline->chunks->pdata[index];
}

/* The last chunk that starts at or before `time`, or else the first. */
static guint find_chunk(const AntTimeline *timeline, gint64 time)
{
    guint low = 0;
    guint high = timeline->chunks->len;
    while (low + 1 < high) {
        guint middle = low + (high - low) / 2;
        if (get_chunk(timeline, middle)->times[0] <= time) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

static guint count_until(const AntChunk *chunk, gint64 time)
{
    guint count = 0;
    while (count < chunk->count && chunk->times[count] <= time) {
        count++;
    }
    return count;
}

static gboolean is_continued(const AntTimeline *timeline, guint index)
{
    return index + 1 < timeline->chunks->len && !get_chunk(timeline, index + 1)->follows_gap;
}

static AntTrendMoment get_moment(const AntTimeline *timeline, const AntChunk *chunk, guint index)
{
    AntTrendMoment moment = {chunk->first_cycle + index, chunk->times[index]};
    for (guint i = 0; i < timeline->pen_count; i++) {
        const AntChunkTrack *track = ant_chunk_find_track(chunk, timeline->pens[i].id);
        if (track != NULL) {
            moment.types[i] = track->type;
            moment.values[i] = ant_value_from_bits(track->type, track->bits[index]);
        }
    }
    return moment;
}

gboolean ant_timeline_look_up(const AntTimeline *timeline, gint64 time, AntTrendMoment *moment)
{
    if (timeline->chunks->len == 0) {
        return FALSE;
    }
    guint index = find_chunk(timeline, time);
    const AntChunk *chunk = get_chunk(timeline, index);
    guint count = count_until(chunk, time);
    if (count == 0 || (time > ant_chunk_get_end(chunk) && !is_continued(timeline, index))) {
        return FALSE;
    }
    *moment = get_moment(timeline, chunk, count - 1);
    return TRUE;
}

gint64 ant_timeline_step(const AntTimeline *timeline, gint64 time, gboolean forward)
{
    if (timeline->chunks->len == 0) {
        return time;
    }
    gint64 limit = forward ? time : time - 1;
    guint index = find_chunk(timeline, limit);
    const AntChunk *chunk = get_chunk(timeline, index);
    guint count = count_until(chunk, limit);
    if (!forward) {
        return count > 0 ? chunk->times[count - 1] : time;
    }
    if (count < chunk->count) {
        return chunk->times[count];
    }
    return index + 1 < timeline->chunks->len ? get_chunk(timeline, index + 1)->times[0] : time;
}

void ant_timeline_foreach(const AntTimeline *timeline, AntTrendMomentFunc func, gpointer user_data)
{
    for (guint index = 0; index < timeline->chunks->len; index++) {
        const AntChunk *chunk = get_chunk(timeline, index);
        for (guint i = 0; i < chunk->count; i++) {
            AntTrendMoment moment = get_moment(timeline, chunk, i);
            func(&moment, index > 0 && i == 0 && chunk->follows_gap, user_data);
        }
    }
}

GArray *ant_timeline_list_gaps(const AntTimeline *timeline, AntTimeRange range)
{
    GArray *gaps = g_array_new(FALSE, FALSE, sizeof(AntTimeRange));
    for (guint i = find_chunk(timeline, range.start) + 1; i < timeline->chunks->len; i++) {
        const AntChunk *chunk = get_chunk(timeline, i);
        AntTimeRange gap = {ant_chunk_get_end(get_chunk(timeline, i - 1)), chunk->times[0]};
        if (gap.start > range.end) {
            break;
        }
        if (chunk->follows_gap) {
            g_array_append_val(gaps, gap);
        }
    }
    return gaps;
}

typedef struct {
    AntTimeRange range;
    guint count;
    AntSlice *slices;
    gboolean is_joined; /* the next value will be, to `held` */
    double held;
} Slicer;

static AntSlice *find_slice(const Slicer *slicer, gint64 time)
{
    AntTimeRange range = slicer->range;
    if (time < range.start) {
        return &slicer->slices[0];
    }
    if (time > range.end) {
        return &slicer->slices[slicer->count + 1];
    }
    gint64 index = (time - range.start) * slicer->count / (range.end - range.start);
    return &slicer->slices[1 + MIN(index, slicer->count - 1)];
}

static void add_values(Slicer *slicer, AntSlice *slice, double minimum, double maximum, double last)
{
    if (!slice->has_values) {
        *slice = (AntSlice){TRUE, slicer->is_joined, slicer->held, minimum, maximum};
    }
    slice->minimum = MIN(slice->minimum, minimum);
    slice->maximum = MAX(slice->maximum, maximum);
    slicer->is_joined = TRUE;
    slicer->held = last;
}

/* FALSE once it has passed the end of the range. */
static gboolean add_samples(Slicer *slicer, const AntChunk *chunk, const AntChunkTrack *track)
{
    guint before = count_until(chunk, slicer->range.start);
    for (guint i = before > 0 ? before - 1 : 0; i < chunk->count; i++) {
        double number = ant_track_get_number(track, i);
        if (isfinite(number)) {
            add_values(slicer, find_slice(slicer, chunk->times[i]), number, number, number);
        } else {
            slicer->is_joined = FALSE;
        }
        if (chunk->times[i] > slicer->range.end) {
            return FALSE;
        }
    }
    return TRUE;
}

/* FALSE once it has passed the end of the range. */
static gboolean add_chunk(Slicer *slicer, const AntChunk *chunk, guint32 pen)
{
    const AntChunkTrack *track = ant_chunk_find_track(chunk, pen);
    gint64 end = ant_chunk_get_end(chunk);
    slicer->is_joined = slicer->is_joined && track != NULL && !chunk->follows_gap;
    if (track == NULL) {
        return end <= slicer->range.end;
    }
    AntSlice *slice = find_slice(slicer, end);
    gboolean is_inside = chunk->times[0] >= slicer->range.start && end <= slicer->range.end;
    if (!is_inside || !track->is_finite || slice != find_slice(slicer, chunk->times[0])) {
        return add_samples(slicer, chunk, track);
    }
    add_values(slicer, slice, track->minimum, track->maximum,
               ant_track_get_number(track, chunk->count - 1));
    return TRUE;
}

AntSlice *ant_timeline_slice(const AntTimeline *timeline, guint pen, AntTimeRange range,
                             guint count)
{
    Slicer slicer = {range, count, g_new0(AntSlice, count + 2)};
    guint index = find_chunk(timeline, range.start);
    while (index < timeline->chunks->len &&
           add_chunk(&slicer, get_chunk(timeline, index), timeline->pens[pen].id)) {
        index++;
    }
    return slicer.slices;
}

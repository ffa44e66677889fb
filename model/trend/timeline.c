#include "model/trend/timeline-private.h"

#include "model/duration.h"
#include "model/error.h"
#include "model/names.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Old chunks go this part of the memory at a time, because all the others then move up. */
#define DROPPED_PART 64

AntTimeline *ant_timeline_new(gsize most_bytes)
{
    AntTimeline *timeline = g_new0(AntTimeline, 1);
    timeline->chunks = g_ptr_array_new_with_free_func(g_atomic_rc_box_release);
    timeline->most_bytes = most_bytes;
    return timeline;
}

static gpointer share_chunk(gconstpointer chunk, gpointer unused)
{
    return g_atomic_rc_box_acquire((gpointer)chunk);
}

AntTimeline *ant_timeline_snapshot(AntTimeline *timeline)
{
    timeline->open_chunk = NULL;
    AntTimeline *copy = g_memdup2(timeline, sizeof *timeline);
    copy->chunks = g_ptr_array_copy(timeline->chunks, share_chunk, NULL);
    for (guint i = 0; i < copy->pen_count; i++) {
        copy->pens[i].name = g_strdup(timeline->pens[i].name);
    }
    return copy;
}

void ant_timeline_free(AntTimeline *timeline)
{
    for (guint i = 0; i < timeline->pen_count; i++) {
        g_free(timeline->pens[i].name);
    }
    g_ptr_array_unref(timeline->chunks);
    g_free(timeline);
}

gboolean ant_timeline_add_pen(AntTimeline *timeline, const char *name, GError **error)
{
    gulong used_colours = 0;
    for (guint i = 0; i < timeline->pen_count; i++) {
        if (ant_name_equal(timeline->pens[i].name, name)) {
            return TRUE;
        }
        used_colours |= 1UL << timeline->pens[i].colour;
    }
    if (timeline->pen_count == ANT_MAX_PENS) {
        return ant_fail(error, ANT_ERROR_LIMIT, _("A trend takes at most %u pens"), ANT_MAX_PENS);
    }
    timeline->pens[timeline->pen_count++] = (AntTimelinePen){
        .id = ++timeline->last_pen_id,
        .name = g_strdup(name),
        .colour = g_bit_nth_lsf(~used_colours, -1),
    };
    return TRUE;
}

void ant_timeline_remove_pen(AntTimeline *timeline, guint index)
{
    g_free(timeline->pens[index].name);
    timeline->pen_count--;
    for (guint i = index; i < timeline->pen_count; i++) {
        timeline->pens[i] = timeline->pens[i + 1];
    }
    if (timeline->pen_count == 0) {
        ant_timeline_clear(timeline);
    }
}

guint ant_timeline_count_pens(const AntTimeline *timeline)
{
    return timeline->pen_count;
}

const AntTimelinePen *ant_timeline_get_pen(const AntTimeline *timeline, guint index)
{
    return &timeline->pens[index];
}

void ant_timeline_clear(AntTimeline *timeline)
{
    g_ptr_array_set_size(timeline->chunks, 0);
    timeline->size = 0;
    timeline->open_chunk = NULL;
    timeline->previous = (AntSample){0};
    timeline->shift = 0;
}

gboolean ant_timeline_get_extent(const AntTimeline *timeline, gint64 *first, gint64 *last)
{
    if (timeline->chunks->len == 0) {
        return FALSE;
    }
    const AntChunk *oldest = timeline->chunks->pdata[0];
    *first = oldest->times[0];
    *last = timeline->previous.time;
    return TRUE;
}

const AntChunkTrack *ant_chunk_find_track(const AntChunk *chunk, guint32 pen)
{
    for (guint i = 0; i < chunk->track_count; i++) {
        if (chunk->tracks[i].pen == pen && chunk->tracks[i].type != ANT_TYPE_NONE) {
            return &chunk->tracks[i];
        }
    }
    return NULL;
}

double ant_track_get_number(const AntChunkTrack *track, guint index)
{
    AntValue value = ant_value_from_bits(track->type, track->bits[index]);
    switch (track->type) {
    case ANT_TYPE_REAL:
        return value.real;
    case ANT_TYPE_LREAL:
        return value.long_real;
    case ANT_TYPE_TIME:
        return (double)value.integer / ANT_MICROSECONDS_PER_MS;
    default:
        return ant_type_is_signed(track->type) ? (double)value.integer : (double)value.bits;
    }
}

static void drop_old_chunks(AntTimeline *timeline)
{
    gsize wanted = timeline->most_bytes - timeline->most_bytes / DROPPED_PART;
    guint count = 0;
    while (timeline->size > wanted && count + 1 < timeline->chunks->len) {
        timeline->size -= g_atomic_rc_box_get_size(timeline->chunks->pdata[count++]);
    }
    g_ptr_array_remove_range(timeline->chunks, 0, count);
}

static void learn_types(AntTimeline *timeline, const AntSampleLayout *layout)
{
    for (guint i = 0; i < timeline->pen_count; i++) {
        AntTimelinePen *pen = &timeline->pens[i];
        for (guint track = 0; track < layout->count; track++) {
            if (layout->pens[track] == pen->id) {
                pen->is_missing = layout->types[track] == ANT_TYPE_NONE;
                pen->type = pen->is_missing ? pen->type : layout->types[track];
            }
        }
    }
}

static void open_chunk(AntTimeline *timeline, const AntSampleLayout *layout,
                       const AntSample *sample)
{
    gsize size = sizeof(AntChunk) + layout->count * sizeof(AntChunkTrack);
    AntChunk *chunk = g_atomic_rc_box_alloc0(size);
    chunk->follows_gap = !ant_sample_follows(sample, &timeline->previous);
    chunk->first_cycle = sample->cycle;
    chunk->track_count = layout->count;
    for (guint i = 0; i < layout->count; i++) {
        chunk->tracks[i] =
            (AntChunkTrack){layout->pens[i], layout->types[i], TRUE, INFINITY, -INFINITY};
    }
    g_ptr_array_add(timeline->chunks, chunk);
    timeline->open_chunk = chunk;
    timeline->layout = *layout;
    timeline->size += size;
    if (timeline->size > timeline->most_bytes) {
        drop_old_chunks(timeline);
    }
    learn_types(timeline, layout);
}

static void put_value(AntChunkTrack *track, guint index, guint64 bits)
{
    track->bits[index] = bits;
    double number = ant_track_get_number(track, index);
    track->is_finite = track->is_finite && isfinite(number);
    track->minimum = fmin(track->minimum, number);
    track->maximum = fmax(track->maximum, number);
}

void ant_timeline_append(AntTimeline *timeline, const AntSampleLayout *layout,
                         const AntSample *sample)
{
    if (timeline->open_chunk == NULL || timeline->open_chunk->count == ANT_CHUNK_SAMPLES ||
        !ant_sample_follows(sample, &timeline->previous) ||
        memcmp(layout, &timeline->layout, sizeof *layout) != 0) {
        open_chunk(timeline, layout, sample);
    }
    if (timeline->previous.cycle != 0 &&
        sample->time + timeline->shift <= timeline->previous.time) {
        timeline->shift = timeline->previous.time + ANT_MICROSECONDS_PER_MS - sample->time;
    }
    timeline->previous = *sample;
    timeline->previous.time += timeline->shift;

    AntChunk *chunk = timeline->open_chunk;
    chunk->times[chunk->count] = timeline->previous.time;
    for (guint i = 0; i < layout->count; i++) {
        if (layout->types[i] != ANT_TYPE_NONE) {
            put_value(&chunk->tracks[i], chunk->count, sample->bits[i]);
        }
    }
    chunk->count++;
}

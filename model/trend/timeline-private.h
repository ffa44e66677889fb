/* How a timeline keeps its samples: in chunks, each with the extremes of its pens, so that a wide
 * view need not look at the samples themselves. */
#pragma once

#include "model/trend/timeline.h"

#define ANT_CHUNK_SAMPLES 128

typedef struct {
    guint32 pen;
    AntType type;
    gboolean is_finite; /* all of its values are */
    double minimum;
    double maximum;
    guint64 bits[ANT_CHUNK_SAMPLES];
} AntChunkTrack;

/* Consecutive cycles with one layout; never empty. It is an atomic GRcBox. */
typedef struct {
    gboolean follows_gap; /* also the very first does */
    guint64 first_cycle;
    guint count;
    guint track_count;
    gint64 times[ANT_CHUNK_SAMPLES];
    AntChunkTrack tracks[];
} AntChunk;

struct AntTimeline {
    AntTimelinePen pens[ANT_MAX_PENS];
    guint pen_count;
    guint32 last_pen_id;

    GPtrArray *chunks;
    gsize size;
    gsize most_bytes;

    AntChunk *open_chunk; /* the last one, unless a snapshot shares it */
    AntSampleLayout layout;
    AntSample previous;
    gint64 shift;
};

/* NULL when the pen has no values in the chunk. */
const AntChunkTrack *ant_chunk_find_track(const AntChunk *chunk, guint32 pen);
/* The value as it is plotted: TIME is in milliseconds. */
double ant_track_get_number(const AntChunkTrack *track, guint index);

static inline gint64 ant_chunk_get_end(const AntChunk *chunk)
{
    return chunk->times[chunk->count - 1];
}

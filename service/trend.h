/* The client's side of a trend: it keeps one open in the controller, and opens it anew after a
 * load, a power cut or a long loss of the link. When the pens change, the old trend is read until
 * the new one has begun, so those that stay lose no cycle.
 *
 * Times are those of this computer's clock. One thread uses a stream at a time. */
#pragma once

#include "model/trend/sample.h"
#include "service/client.h"

typedef struct {
    guint count; /* 0 for no trend */
    guint32 ids[ANT_MAX_PENS];
    char *names[ANT_MAX_PENS];
} AntPenList;

/* Frees the names. */
void ant_pen_list_clear(AntPenList *pens);

typedef struct {
    AntSampleLayout layout;
    GArray *samples; /* AntSample */
} AntSampleBatch;

/* An empty array of AntSampleBatch that frees their samples. */
GArray *ant_sample_batches_new(void);

typedef struct AntTrendStream AntTrendStream;

AntTrendStream *ant_trend_stream_new(void);
AntTrendStream *ant_trend_stream_ref(AntTrendStream *stream);
/* A trend that is left open expires in the controller. */
void ant_trend_stream_unref(AntTrendStream *stream);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntTrendStream, ant_trend_stream_unref)

/* Makes the controller sample `pens`, and appends what it has sampled since the last call. An id
 * must always stand for the same name. It transfers two portions at most, so that commands do not
 * wait long. After a failure `batches` is sound, and the next call goes on where this one ended. */
gboolean ant_trend_stream_read(AntTrendStream *stream, AntClient *client, const AntPenList *pens,
                               GArray *batches, GError **error);
/* Ends the trend in the controller, as reading with no pens does. */
gboolean ant_trend_stream_close(AntTrendStream *stream, AntClient *client, GError **error);
/* Whether the last reading left samples waiting in the controller. */
gboolean ant_trend_stream_is_behind(const AntTrendStream *stream);

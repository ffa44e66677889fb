#include "service/trend.h"

#include "service/exchange.h"
#include "service/samples.h"

#define MOST_PORTIONS 2
#define NO_TREND 0
/* Two measurements of the controller's clock that agree this well are of the same clock. */
#define CLOCK_TOLERANCE (2 * G_TIME_SPAN_SECOND)

/* A trend that is open in the controller. */
typedef struct {
    guint32 id;
    AntSampleLayout layout;
    gint64 period;
    gint64 opened_at; /* on the controller's clock */
    guint64 position;
} Trend;

struct AntTrendStream {
    Trend current;
    Trend next;          /* with other pens; it takes over once `current` has reached its start */
    gint64 clock_offset; /* from the controller's clock to this computer's */
    AntSample last;      /* on the controller's clock */
    gboolean is_behind;
};

void ant_pen_list_clear(AntPenList *pens)
{
    for (guint i = 0; i < pens->count; i++) {
        g_free(pens->names[i]);
    }
    pens->count = 0;
}

static void clear_batch(gpointer batch)
{
    g_array_unref(((AntSampleBatch *)batch)->samples);
}

GArray *ant_sample_batches_new(void)
{
    GArray *batches = g_array_new(FALSE, FALSE, sizeof(AntSampleBatch));
    g_array_set_clear_func(batches, clear_batch);
    return batches;
}

AntTrendStream *ant_trend_stream_new(void)
{
    return g_atomic_rc_box_new0(AntTrendStream);
}

AntTrendStream *ant_trend_stream_ref(AntTrendStream *stream)
{
    return g_atomic_rc_box_acquire(stream);
}

void ant_trend_stream_unref(AntTrendStream *stream)
{
    g_atomic_rc_box_release(stream);
}

gboolean ant_trend_stream_is_behind(const AntTrendStream *stream)
{
    return stream->is_behind;
}

static gboolean has_pens(const Trend *trend, const AntPenList *pens)
{
    return trend->id != NO_TREND && trend->layout.count == pens->count &&
           memcmp(trend->layout.pens, pens->ids, pens->count * sizeof *pens->ids) == 0;
}

static gboolean close_trend(Trend *trend, AntClient *client, GError **error)
{
    if (trend->id == NO_TREND) {
        return TRUE;
    }
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u32(request, trend->id);
    *trend = (Trend){NO_TREND};
    return ant_client_command(client, ANT_MESSAGE_TREND_CLOSE, request, error);
}

gboolean ant_trend_stream_close(AntTrendStream *stream, AntClient *client, GError **error)
{
    stream->is_behind = FALSE;
    return close_trend(&stream->next, client, error) &&
           close_trend(&stream->current, client, error);
}

static gboolean open_trend(Trend *opened, AntClient *client, const AntPenList *pens, GError **error)
{
    Trend trend = {.id = g_random_int_range(1, G_MAXINT32), .layout.count = pens->count};
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u32(request, trend.id);
    ant_bytes_put_u32(request, pens->count);
    for (guint i = 0; i < pens->count; i++) {
        g_autofree char *name = g_utf8_make_valid(pens->names[i], -1);
        ant_bytes_put_text(request, name);
    }
    g_autoptr(GBytes) reply = ant_client_exchange(client, ANT_MESSAGE_TREND_OPEN, request, error);
    if (reply == NULL) {
        return FALSE;
    }
    AntReader reader = ant_reader_of_bytes(reply);
    trend.opened_at = (gint64)ant_reader_get_u64(&reader);
    trend.period = ant_reader_get_u32(&reader) * G_TIME_SPAN_MILLISECOND;
    reader.failed |= trend.opened_at < 0;
    for (guint i = 0; i < pens->count; i++) {
        trend.layout.pens[i] = pens->ids[i];
        trend.layout.types[i] = ant_reader_get_u8(&reader);
        reader.failed |= trend.layout.types[i] >= ANT_TYPE_COUNT;
    }
    if (!ant_client_check_reply(client, &reader, error)) {
        return FALSE;
    }
    *opened = trend;
    return TRUE;
}

/* A small difference is the link's delay, which must not move samples off their grid. */
static void set_clock(AntTrendStream *stream, gint64 controller_time)
{
    gint64 offset = g_get_real_time() - controller_time;
    if (ABS(offset - stream->clock_offset) > CLOCK_TOLERANCE) {
        stream->clock_offset = offset;
    }
}

static gboolean follow_pens(AntTrendStream *stream, AntClient *client, const AntPenList *pens,
                            GError **error)
{
    if (has_pens(&stream->next, pens)) {
        return TRUE;
    }
    if (!close_trend(&stream->next, client, error)) {
        return FALSE;
    }
    if (has_pens(&stream->current, pens)) {
        return TRUE;
    }
    Trend *trend = stream->current.id == NO_TREND ? &stream->current : &stream->next;
    if (!open_trend(trend, client, pens, error)) {
        return FALSE;
    }
    set_clock(stream, trend->opened_at);
    return TRUE;
}

/* Two trends overlap for a moment when the pens change. */
static void deliver(AntTrendStream *stream, const GArray *samples, GArray *batches)
{
    AntSampleBatch batch = {stream->current.layout, g_array_new(FALSE, FALSE, sizeof(AntSample))};
    for (guint i = 0; i < samples->len; i++) {
        AntSample sample = g_array_index(samples, AntSample, i);
        if (sample.origin != stream->last.origin || sample.cycle > stream->last.cycle) {
            stream->last = sample;
            sample.time = (gint64)((guint64)sample.time + stream->clock_offset);
            g_array_append_val(batch.samples, sample);
        }
    }
    g_array_append_val(batches, batch);
}

/* A trend that the controller no longer has is one that has ended. */
static gboolean read_portion(AntTrendStream *stream, AntClient *client, GArray *batches,
                             guint8 *flags, GError **error)
{
    Trend *trend = &stream->current;
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u32(request, trend->id);
    ant_bytes_put_u64(request, trend->position);
    ant_bytes_put_u32(request, ant_client_get_portion_size(client));
    g_autoptr(GError) cause = NULL;
    g_autoptr(GBytes) reply = ant_client_exchange(client, ANT_MESSAGE_TREND_READ, request, &cause);
    if (g_error_matches(cause, ANT_REFUSAL, ANT_RESULT_NOT_FOUND)) {
        *flags = ANT_TREND_HAS_ENDED;
        return TRUE;
    }
    if (reply == NULL) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return FALSE;
    }
    AntReader reader = ant_reader_of_bytes(reply);
    *flags = ant_reader_get_u8(&reader);
    guint64 position = ant_reader_get_u64(&reader);
    guint32 count = ant_reader_get_u32(&reader);
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(AntSample));
    ant_samples_unpack(&reader, trend->layout.count, trend->period, count, samples);
    if (!ant_client_check_reply(client, &reader, error)) {
        return FALSE;
    }
    trend->position = position;
    deliver(stream, samples, batches);
    return TRUE;
}

static gboolean is_finished(const AntTrendStream *stream, guint8 flags)
{
    gboolean has_next = stream->next.id != NO_TREND;
    if (flags & ANT_TREND_HAS_MORE) {
        return has_next && stream->last.time >= stream->next.opened_at;
    }
    return has_next || (flags & ANT_TREND_HAS_ENDED);
}

static gboolean hand_over(AntTrendStream *stream, AntClient *client, GError **error)
{
    Trend finished = stream->current;
    stream->current = stream->next;
    stream->next = (Trend){NO_TREND};
    return close_trend(&finished, client, error);
}

gboolean ant_trend_stream_read(AntTrendStream *stream, AntClient *client, const AntPenList *pens,
                               GArray *batches, GError **error)
{
    if (pens->count == 0) {
        return ant_trend_stream_close(stream, client, error);
    }
    for (guint i = 0; i < MOST_PORTIONS; i++) {
        guint8 flags = 0;
        stream->is_behind = FALSE;
        if (!follow_pens(stream, client, pens, error) ||
            !read_portion(stream, client, batches, &flags, error)) {
            return FALSE;
        }
        gboolean hands_over = is_finished(stream, flags);
        if (hands_over && !hand_over(stream, client, error)) {
            return FALSE;
        }
        stream->is_behind = (flags & ANT_TREND_HAS_MORE) != 0;
        if (!hands_over && !stream->is_behind) {
            break;
        }
    }
    return TRUE;
}

#include "controller/trends.h"

#include "service/monitor.h"

#include <glib/gi18n-lib.h>

/* The scan waits for no more than the copying of this many samples. */
#define SAMPLES_PER_VISIT 64
#define LARGEST_PORTION 32768

typedef struct {
    AntScanner *scanner;
    AntTap tap;
    guint32 id;
    AntImage *image;
    guint pen_count;
    AntHandle handles[ANT_MAX_PENS];
    AntType types[ANT_MAX_PENS];
    gboolean names_channels;
    guint32 layout_revision;

    /* Changed only under the scan's lock. */
    gboolean has_lost_channels;
    gint64 last_read;
    guint64 total; /* of all samples ever taken */
    AntSample ring[ANT_TREND_RING_SAMPLES];
} Trend;

struct AntTrends {
    AntScanner *scanner;
    AntMonitor monitor; /* the scan never takes it */
    GPtrArray *open;
};

static gboolean has_ended(const Trend *trend, const AntMachine *machine)
{
    return machine == NULL || ant_machine_get_image(machine) != trend->image ||
           trend->has_lost_channels;
}

static void take_sample(const AntMachine *machine, AntCycle cycle, gpointer user_data)
{
    Trend *trend = user_data;
    trend->has_lost_channels =
        trend->names_channels && ant_bus_get_layout(cycle.bus)->revision != trend->layout_revision;
    if (has_ended(trend, machine) || cycle.due - trend->last_read > ANT_TREND_LIFETIME) {
        return;
    }
    AntSample *sample = &trend->ring[trend->total++ % ANT_TREND_RING_SAMPLES];
    sample->cycle = cycle.number;
    sample->time = cycle.due;
    /* Timers stand still while the algorithm does, so this moves with every stop. */
    sample->origin = cycle.due - cycle.time;
    for (guint i = 0; i < trend->pen_count; i++) {
        AntHandle handle = trend->handles[i];
        if (trend->types[i] != ANT_TYPE_NONE) {
            AntValue value = ant_handle_is_channel(handle)
                                 ? ant_bus_get_value(cycle.bus, handle).value
                                 : ant_machine_read(machine, handle);
            sample->bits[i] = ant_value_to_bits(trend->types[i], value);
        }
    }
}

static void free_trend(gpointer data)
{
    Trend *trend = data;
    ant_scanner_remove_tap(trend->scanner, &trend->tap);
    ant_image_unref(trend->image);
    g_free(trend);
}

AntTrends *ant_trends_new(AntScanner *scanner)
{
    AntTrends *trends = g_new0(AntTrends, 1);
    trends->scanner = scanner;
    trends->open = g_ptr_array_new_with_free_func(free_trend);
    ant_monitor_init(&trends->monitor);
    return trends;
}

void ant_trends_free(AntTrends *trends)
{
    g_ptr_array_unref(trends->open);
    ant_monitor_clear(&trends->monitor);
    g_free(trends);
}

/* Drops those that have expired on the way. */
static Trend *find_locked(AntTrends *trends, guint32 id)
{
    gint64 now = ant_scanner_get_time(trends->scanner);
    Trend *found = NULL;
    for (guint i = trends->open->len; i > 0; i--) {
        Trend *trend = trends->open->pdata[i - 1];
        if (now - trend->last_read > ANT_TREND_LIFETIME) {
            g_ptr_array_remove_index(trends->open, i - 1);
        } else if (trend->id == id) {
            found = trend;
        }
    }
    return found;
}

static gboolean make_room_locked(AntTrends *trends, GError **error)
{
    if (trends->open->len < ANT_MAX_TRENDS) {
        return TRUE;
    }
    Trend *idlest = trends->open->pdata[0];
    for (guint i = 1; i < trends->open->len; i++) {
        Trend *trend = trends->open->pdata[i];
        idlest = trend->last_read < idlest->last_read ? trend : idlest;
    }
    if (ant_scanner_get_time(trends->scanner) - idlest->last_read < ANT_TREND_GRACE) {
        return ant_refuse(error, ANT_RESULT_LIMIT, _("at most %u trends can be open at once"),
                          ANT_MAX_TRENDS);
    }
    return g_ptr_array_remove(trends->open, idlest);
}

static void note_layout(AntBus *bus, gint64 now, gpointer user_data)
{
    Trend *trend = user_data;
    trend->layout_revision = ant_bus_get_layout(bus)->revision;
}

static Trend *start_trend(AntScanner *scanner, AntImage *image, const char *const *names,
                          guint count)
{
    /* Cleared by hand, so that its pages are not first touched in the scan. */
    Trend *trend = g_new(Trend, 1);
    memset(trend, 0, sizeof *trend);
    trend->scanner = scanner;
    trend->tap = (AntTap){take_sample, trend};
    trend->image = ant_image_ref(image);
    trend->pen_count = count;
    /* Should the image or the racks change from here on, the trend ends before it samples. */
    ant_scanner_visit_bus(scanner, note_layout, trend);
    for (guint i = 0; i < count; i++) {
        AntLiveValue found = {0};
        guint32 checksum = 0;
        if (ant_scanner_resolve(scanner, &names[i], 1, &found, &checksum, NULL)) {
            trend->handles[i] = found.handle;
            trend->types[i] = found.type;
        }
        trend->names_channels |= ant_name_is_channel(names[i]);
    }
    trend->last_read = ant_scanner_get_time(scanner);
    ant_scanner_add_tap(scanner, &trend->tap);
    return trend;
}

gboolean ant_trends_open(AntTrends *trends, guint32 id, const char *const *names, guint count,
                         GByteArray *reply, GError **error)
{
    g_autoptr(AntImage) image = ant_scanner_dup_image(trends->scanner);
    if (image == NULL) {
        return ant_refuse(error, ANT_RESULT_WRONG_STATE, _("no algorithm is loaded"));
    }
    ANT_HOLD(&trends->monitor);
    g_ptr_array_remove(trends->open, find_locked(trends, id));
    if (!make_room_locked(trends, error)) {
        return FALSE;
    }
    Trend *trend = start_trend(trends->scanner, image, names, count);
    trend->id = id;
    g_ptr_array_add(trends->open, trend);
    ant_bytes_put_u64(reply, ant_scanner_get_time(trends->scanner));
    ant_bytes_put_u32(reply, ant_image_get_cycle_ms(image));
    for (guint i = 0; i < count; i++) {
        ant_bytes_put_u8(reply, trend->types[i]);
    }
    return TRUE;
}

typedef struct {
    Trend *trend;
    gint64 now;
    guint64 position; /* of the first of `samples` */
    guint64 total;
    gboolean has_ended;
    guint count;
    AntSample samples[SAMPLES_PER_VISIT];
} Visit;

static void copy_samples(AntMachine *machine, gpointer user_data)
{
    Visit *visit = user_data;
    Trend *trend = visit->trend;
    guint64 oldest = trend->total - MIN(trend->total, ANT_TREND_RING_SAMPLES);
    trend->last_read = visit->now;
    visit->has_ended = has_ended(trend, machine);
    visit->total = trend->total;
    visit->position = CLAMP(visit->position, oldest, trend->total);
    visit->count = MIN(trend->total - visit->position, SAMPLES_PER_VISIT);
    for (guint i = 0; i < visit->count; i++) {
        visit->samples[i] = trend->ring[(visit->position + i) % ANT_TREND_RING_SAMPLES];
    }
}

/* Returns how many it packed: at least one, if there is any. */
static guint32 pack_samples(Visit *visit, AntSamplePacker *packer, gsize size)
{
    guint32 count = 0;
    do {
        ant_scanner_visit(visit->trend->scanner, copy_samples, visit);
        for (guint i = 0; i < visit->count; i++) {
            ant_sample_packer_add(packer, &visit->samples[i]);
            visit->position++;
            if (++count == ANT_TREND_RING_SAMPLES || packer->bytes->len >= size) {
                return count;
            }
        }
    } while (visit->position < visit->total);
    return count;
}

gboolean ant_trends_read(AntTrends *trends, guint32 id, guint64 position, guint32 size,
                         GByteArray *reply, GError **error)
{
    ANT_HOLD(&trends->monitor);
    Trend *trend = find_locked(trends, id);
    if (trend == NULL) {
        return ant_refuse(error, ANT_RESULT_NOT_FOUND, _("the trend is not open"));
    }
    g_autoptr(GByteArray) records = g_byte_array_new();
    AntSamplePacker packer = {records, trend->pen_count,
                              ant_image_get_cycle_ms(trend->image) * G_TIME_SPAN_MILLISECOND};
    Visit visit = {trend, ant_scanner_get_time(trends->scanner), position};
    guint32 count = pack_samples(&visit, &packer, MIN(size, LARGEST_PORTION));
    ant_sample_packer_finish(&packer);
    ant_bytes_put_u8(reply, (visit.position < visit.total ? ANT_TREND_HAS_MORE : 0) |
                                (visit.has_ended ? ANT_TREND_HAS_ENDED : 0));
    ant_bytes_put_u64(reply, visit.position);
    ant_bytes_put_u32(reply, count);
    g_byte_array_append(reply, records->data, records->len);
    return TRUE;
}

void ant_trends_close(AntTrends *trends, guint32 id)
{
    ANT_HOLD(&trends->monitor);
    g_ptr_array_remove(trends->open, find_locked(trends, id));
}

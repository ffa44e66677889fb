#include "ui/recorder.h"

#include "service/trend.h"
#include "ui/signals.h"

#include <glib/gi18n-lib.h>

struct _AntRecorder {
    GObject parent_instance;
    AntTarget *target;
    AntTimeline *timeline;
    AntTrendStream *stream; /* the link's thread has it during a reading */
    gboolean is_reading;
    gboolean is_open; /* the last reading was of some pens */
    gboolean is_behind;
    char *failure;         /* of the last reading */
    const char *hindrance; /* as last announced; only compared */
};

G_DEFINE_FINAL_TYPE(AntRecorder, ant_recorder, G_TYPE_OBJECT)

static guint pens_changed_signal;
static guint changed_signal;

typedef struct {
    AntTrendStream *stream;
    AntPenList pens;
    GArray *batches;
} Reading;

static void free_reading(gpointer data)
{
    Reading *reading = data;
    ant_trend_stream_unref(reading->stream);
    ant_pen_list_clear(&reading->pens);
    g_array_unref(reading->batches);
    g_free(reading);
}

static gboolean read_samples(AntClient *client, gpointer data, GError **error)
{
    Reading *reading = data;
    return ant_trend_stream_read(reading->stream, client, &reading->pens, reading->batches, error);
}

const char *ant_recorder_describe_hindrance(AntRecorder *self)
{
    const AntStatus *status = ant_target_get_status(self->target);
    if (status == NULL) {
        return _("There is no link to a controller");
    }
    if (status->algorithm == ANT_ALGORITHM_NONE) {
        return _("The controller holds no algorithm");
    }
    if (status->algorithm != ANT_ALGORITHM_RUNNING) {
        return _("The algorithm is stopped");
    }
    return self->is_behind ? _("Catching up with the controller") : self->failure;
}

static void announce(AntRecorder *self, gboolean has_news)
{
    const char *hindrance = ant_recorder_describe_hindrance(self);
    if (has_news || hindrance != self->hindrance) {
        self->hindrance = hindrance;
        g_signal_emit(self, changed_signal, 0);
    }
}

/* Returns whether there were any. */
static gboolean keep_samples(AntRecorder *self, const GArray *batches)
{
    gboolean has_samples = FALSE;
    for (guint i = 0; i < batches->len && ant_timeline_count_pens(self->timeline) > 0; i++) {
        const AntSampleBatch *batch = &g_array_index(batches, AntSampleBatch, i);
        for (guint row = 0; row < batch->samples->len; row++) {
            ant_timeline_append(self->timeline, &batch->layout,
                                &g_array_index(batch->samples, AntSample, row));
            has_samples = TRUE;
        }
    }
    return has_samples;
}

static void read_if_wanted(AntRecorder *self);

/* A reading waits for the link's next poll, which thus sets the pace. */
static void finish_reading(gpointer owner, gpointer data, const GError *error)
{
    AntRecorder *self = owner;
    const Reading *reading = data;
    self->is_reading = FALSE;
    if (reading == NULL) {
        return;
    }
    self->is_behind = ant_trend_stream_is_behind(reading->stream);
    g_free(self->failure);
    self->failure = error != NULL ? g_strdup(error->message) : NULL;
    announce(self, keep_samples(self, reading->batches));
    read_if_wanted(self);
}

static void read_if_wanted(AntRecorder *self)
{
    static const AntErrand errand = {read_samples, free_reading, finish_reading,
                                     .is_reading = TRUE};
    const AntStatus *status = ant_target_get_status(self->target);
    guint count = ant_timeline_count_pens(self->timeline);
    if (self->is_reading || (count == 0 && !self->is_open) || status == NULL ||
        status->algorithm == ANT_ALGORITHM_NONE) {
        return;
    }
    Reading *reading = g_new(Reading, 1);
    *reading = (Reading){ant_trend_stream_ref(self->stream), {count}, ant_sample_batches_new()};
    for (guint i = 0; i < count; i++) {
        const AntTimelinePen *pen = ant_timeline_get_pen(self->timeline, i);
        reading->pens.ids[i] = pen->id;
        reading->pens.names[i] = g_strdup(pen->name);
    }
    self->is_open = count > 0;
    self->is_reading = TRUE;
    ant_target_run(self->target, &errand, reading, self);
}

static void on_target_changed(AntRecorder *self)
{
    read_if_wanted(self);
    announce(self, FALSE);
}

static void on_target_replaced(AntRecorder *self)
{
    ant_trend_stream_unref(self->stream);
    self->stream = ant_trend_stream_new();
    self->is_behind = FALSE;
    g_clear_pointer(&self->failure, g_free);
}

AntRecorder *ant_recorder_new(AntTarget *target)
{
    AntRecorder *self = g_object_new(ant_recorder_get_type(), NULL);
    self->target = g_object_ref(target);
    ant_observe(target, "changed", on_target_changed, self);
    ant_observe(target, "replaced", on_target_replaced, self);
    return self;
}

const AntTimeline *ant_recorder_get_timeline(AntRecorder *self)
{
    return self->timeline;
}

AntTimeline *ant_recorder_snapshot(AntRecorder *self)
{
    return ant_timeline_snapshot(self->timeline);
}

static void announce_pens(AntRecorder *self)
{
    g_signal_emit(self, pens_changed_signal, 0);
    announce(self, TRUE);
    read_if_wanted(self);
}

gboolean ant_recorder_add_pen(AntRecorder *self, const char *name, GError **error)
{
    if (!ant_timeline_add_pen(self->timeline, name, error)) {
        return FALSE;
    }
    announce_pens(self);
    return TRUE;
}

void ant_recorder_remove_pen(AntRecorder *self, guint index)
{
    ant_timeline_remove_pen(self->timeline, index);
    announce_pens(self);
}

void ant_recorder_clear(AntRecorder *self)
{
    ant_timeline_clear(self->timeline);
    announce(self, TRUE);
}

static void ant_recorder_finalize(GObject *object)
{
    AntRecorder *self = ANT_RECORDER(object);
    ant_trend_stream_unref(self->stream);
    ant_timeline_free(self->timeline);
    g_free(self->failure);
    g_object_unref(self->target);
    G_OBJECT_CLASS(ant_recorder_parent_class)->finalize(object);
}

static void ant_recorder_class_init(AntRecorderClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_recorder_finalize;
    pens_changed_signal = ant_signal_new(klass, "pens-changed", 0);
    changed_signal = ant_signal_new(klass, "changed", 0);
}

static void ant_recorder_init(AntRecorder *self)
{
    self->timeline = ant_timeline_new(ANT_TIMELINE_USUAL_BYTES);
    self->stream = ant_trend_stream_new();
}

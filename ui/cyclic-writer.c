#include "ui/cyclic-writer.h"

#include "ui/signals.h"

#include <glib/gi18n-lib.h>

/* From the end of one write to the next. */
#define INTERVAL_MS 100

typedef struct {
    guint32 cell;
    AntLiveValue value;
} Hold;

struct _AntCyclicWriter {
    GObject parent_instance;
    AntTarget *target;
    guint32 checksum;
    GArray *holds;
    guint told_count; /* of holds, as the target has it */
    gboolean is_writing;
    guint timer;
};

G_DEFINE_FINAL_TYPE(AntCyclicWriter, ant_cyclic_writer, G_TYPE_OBJECT)

static guint changed_signal;
static guint ended_signal;

static void announce(AntCyclicWriter *self)
{
    ant_target_add_cyclic_cells(self->target, (int)self->holds->len - (int)self->told_count);
    self->told_count = self->holds->len;
    g_signal_emit(self, changed_signal, 0);
}

static gboolean is_within(AntCyclicWriter *self, guint hold, guint32 first, guint32 count)
{
    return g_array_index(self->holds, Hold, hold).cell - first < count;
}

void ant_cyclic_writer_drop(AntCyclicWriter *self, guint32 first, guint32 count)
{
    for (guint i = self->holds->len; i-- > 0;) {
        if (is_within(self, i, first, count)) {
            g_array_remove_index(self->holds, i);
        }
    }
    if (self->holds->len == 0) {
        g_clear_handle_id(&self->timer, g_source_remove);
    }
    announce(self);
}

void ant_cyclic_writer_drop_all(AntCyclicWriter *self)
{
    ant_cyclic_writer_drop(self, 0, G_MAXUINT32);
}

gboolean ant_cyclic_writer_holds_any(AntCyclicWriter *self, guint32 first, guint32 count)
{
    for (guint i = 0; i < self->holds->len; i++) {
        if (is_within(self, i, first, count)) {
            return TRUE;
        }
    }
    return FALSE;
}

guint ant_cyclic_writer_count_cells(AntCyclicWriter *self)
{
    return self->holds->len;
}

static void end(AntCyclicWriter *self, const char *cause)
{
    if (self->holds->len > 0) {
        ant_cyclic_writer_drop_all(self);
        g_signal_emit(self, ended_signal, 0, cause);
    }
}

static void check_target(AntCyclicWriter *self)
{
    const AntStatus *status = ant_target_get_status(self->target);
    if (status == NULL) {
        end(self, _("there is no link to the controller"));
    } else if (status->algorithm == ANT_ALGORITHM_NONE || status->checksum != self->checksum) {
        end(self, _("the controller holds another algorithm"));
    }
}

typedef struct {
    guint32 checksum;
    guint count;
    AntLiveValue values[];
} Round;

static gboolean send_round(AntClient *client, gpointer data, GError **error)
{
    const Round *round = data;
    return ant_client_change(client, ANT_MESSAGE_WRITE, round->checksum, round->values,
                             round->count, error);
}

static void schedule_round(AntCyclicWriter *self);

static void finish_round(gpointer owner, gpointer data, const GError *error)
{
    AntCyclicWriter *self = owner;
    self->is_writing = FALSE;
    if (error != NULL) {
        end(self, error->message);
    }
    schedule_round(self);
}

/* As a command and not a reading, so that it keeps its order among the user's own writes. */
static gboolean start_round(gpointer user_data)
{
    static const AntErrand errand = {send_round, g_free, finish_round};
    AntCyclicWriter *self = user_data;
    Round *round = g_malloc(sizeof *round + self->holds->len * sizeof(AntLiveValue));
    *round = (Round){self->checksum, self->holds->len};
    for (guint i = 0; i < round->count; i++) {
        round->values[i] = g_array_index(self->holds, Hold, i).value;
    }
    self->timer = 0;
    self->is_writing = TRUE;
    ant_target_run(self->target, &errand, round, self);
    return G_SOURCE_REMOVE;
}

static void schedule_round(AntCyclicWriter *self)
{
    if (self->holds->len > 0 && !self->is_writing && self->timer == 0) {
        self->timer = g_timeout_add(INTERVAL_MS, start_round, self);
    }
}

void ant_cyclic_writer_hold(AntCyclicWriter *self, guint32 checksum, guint32 cell,
                            const AntMemoryChange *change)
{
    ant_cyclic_writer_drop(self, cell, change->count);
    self->checksum = checksum;
    for (guint i = 0; i < change->count; i++) {
        Hold hold = {cell + i, change->values[i]};
        g_array_append_val(self->holds, hold);
    }
    announce(self);
    check_target(self);
    schedule_round(self);
}

AntCyclicWriter *ant_cyclic_writer_new(AntTarget *target)
{
    AntCyclicWriter *self = g_object_new(ant_cyclic_writer_get_type(), NULL);
    self->target = g_object_ref(target);
    ant_observe(target, "changed", check_target, self);
    return self;
}

static void ant_cyclic_writer_finalize(GObject *object)
{
    AntCyclicWriter *self = ANT_CYCLIC_WRITER(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    ant_target_add_cyclic_cells(self->target, -(int)self->told_count);
    g_array_unref(self->holds);
    g_object_unref(self->target);
    G_OBJECT_CLASS(ant_cyclic_writer_parent_class)->finalize(object);
}

static void ant_cyclic_writer_class_init(AntCyclicWriterClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_cyclic_writer_finalize;
    changed_signal = ant_signal_new(klass, "changed", 0);
    ended_signal = ant_signal_new(klass, "ended", 1, G_TYPE_STRING);
}

static void ant_cyclic_writer_init(AntCyclicWriter *self)
{
    self->holds = g_array_new(FALSE, FALSE, sizeof(Hold));
}

#include "ui/target.h"

#include "model/rights.h"
#include "service/faults.h"
#include "ui/signals.h"

#include <glib/gi18n-lib.h>

struct _AntTarget {
    GObject parent_instance;
    AntSimulator simulator;
    char *url;
    char *name;
    AntConnection *connection;
    gboolean was_lost;
    GQueue commands; /* AntMessage: those not answered yet, which are answered in order */
    GQueue errands;  /* Errand: those under way */
    gboolean is_loading;
    double load_fraction;
    guint cyclic_cells;
    gboolean has_unwritten_edits;
};

G_DEFINE_FINAL_TYPE(AntTarget, ant_target, G_TYPE_OBJECT)

enum {
    SIGNAL_REPLACED,
    SIGNAL_CHANGED,
    SIGNAL_VALUES_CHANGED,
    SIGNAL_FORCES_CHANGED,
    SIGNAL_CYCLIC_CHANGED,
    SIGNAL_LINK_LOST,
    SIGNAL_LOADED,
    SIGNAL_FAILED,
    SIGNAL_COUNT,
};

static guint signals[SIGNAL_COUNT];

static const char *const failure_headings[ANT_MESSAGE_COUNT] = {
    [ANT_MESSAGE_WRITE] = N_("Could Not Write the Value"),
    [ANT_MESSAGE_FORCE] = N_("Could Not Force the Value"),
    [ANT_MESSAGE_RELEASE] = N_("Could Not Release the Force"),
    [ANT_MESSAGE_RELEASE_ALL] = N_("Could Not Release the Forces"),
    [ANT_MESSAGE_LOAD_COMMIT] = N_("Could Not Load the Algorithm"),
    [ANT_MESSAGE_START] = N_("Could Not Start the Algorithm"),
    [ANT_MESSAGE_STOP] = N_("Could Not Stop the Algorithm"),
    [ANT_MESSAGE_KERNEL_START] = N_("Could Not Start the Kernel"),
    [ANT_MESSAGE_KERNEL_STOP] = N_("Could Not Stop the Kernel"),
    [ANT_MESSAGE_RESTART] = N_("Could Not Restart the Controller"),
    [ANT_MESSAGE_DELETE] = N_("Could Not Delete the Algorithm"),
    [ANT_MESSAGE_LEAVE] = N_("Could Not Give Up the Hold"),
    [ANT_MESSAGE_TAKE_OVER] = N_("Could Not Take Over"),
};

typedef struct {
    AntTarget *target;
    AntErrand kind;
    gpointer data;
    GWeakRef owner;
    gboolean shows_progress;
} Errand;

static void free_errand(gpointer data)
{
    Errand *errand = data;
    g_weak_ref_clear(&errand->owner);
    g_free(errand);
}

static void finish_errand(Errand *errand, gpointer data, const GError *error)
{
    g_autoptr(GObject) owner = g_weak_ref_get(&errand->owner);
    if (owner != NULL && errand->kind.finish != NULL) {
        errand->kind.finish(owner, data, error);
    }
    free_errand(errand);
}

static GError *new_offline_error(void)
{
    return g_error_new_literal(G_IO_ERROR, G_IO_ERROR_NOT_CONNECTED,
                               _("The studio is not connected to a controller."));
}

AntTarget *ant_target_new(AntSimulator simulator)
{
    AntTarget *self = g_object_new(ANT_TYPE_TARGET, NULL);
    self->simulator = simulator;
    return self;
}

static void announce(AntTarget *self, AntConnectionChanges changes)
{
    if (changes & (ANT_CONNECTION_CHANGED_STATE | ANT_CONNECTION_CHANGED_STATUS)) {
        g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
    }
    if (changes & (ANT_CONNECTION_CHANGED_STATE | ANT_CONNECTION_CHANGED_VALUES)) {
        g_signal_emit(self, signals[SIGNAL_VALUES_CHANGED], 0);
    }
    if (changes & (ANT_CONNECTION_CHANGED_STATE | ANT_CONNECTION_CHANGED_FORCES)) {
        g_signal_emit(self, signals[SIGNAL_FORCES_CHANGED], 0);
    }
}

static void on_connection_changed(AntConnectionChanges changes, gpointer user_data)
{
    AntTarget *self = user_data;
    gboolean is_lost = ant_target_get_state(self) == ANT_TARGET_LOST;
    gboolean is_news = is_lost && !self->was_lost;
    self->was_lost = is_lost;
    if (is_news) {
        g_signal_emit(self, signals[SIGNAL_LINK_LOST], 0, ant_target_get_problem(self));
    }
    announce(self, changes);
}

static void replace_connection(AntTarget *self, AntConnection *connection)
{
    g_clear_pointer(&self->connection, ant_connection_free);
    g_queue_clear(&self->commands);
    self->connection = connection;
    self->was_lost = FALSE;
    self->is_loading = FALSE;
    g_autoptr(GError) error = new_offline_error();
    for (guint left = self->errands.length; left > 0; left--) {
        finish_errand(g_queue_pop_head(&self->errands), NULL, error);
    }
    g_signal_emit(self, signals[SIGNAL_REPLACED], 0);
    announce(self, ANT_CONNECTION_CHANGED_STATE);
}

static char *dup_name_of_url(const char *url)
{
    const char *place = strchr(url, ':') + 1;
    if (g_str_has_prefix(place, "//")) {
        place += strlen("//");
    }
    return g_utf8_make_valid(place, (gssize)strcspn(place, "?"));
}

gboolean ant_target_connect(AntTarget *self, const char *url, GError **error)
{
    gboolean is_simulator = g_str_equal(url, ANT_SIMULATOR_URL);
    AntConnection *connection = NULL;
    if (is_simulator) {
        connection =
            ant_connection_new_with_opener(_("Simulator"), self->simulator.open,
                                           self->simulator.data, on_connection_changed, self);
    } else {
        connection = ant_connection_new(url, on_connection_changed, self, error);
    }
    if (connection == NULL) {
        return FALSE;
    }
    g_autofree char *old_url = self->url; /* `url` may be this very string */
    self->url = g_strdup(url);
    g_free(self->name);
    self->name = is_simulator ? g_strdup(_("Simulator")) : dup_name_of_url(url);
    replace_connection(self, connection);
    return TRUE;
}

void ant_target_disconnect(AntTarget *self)
{
    replace_connection(self, NULL);
}

const char *ant_target_get_url(AntTarget *self)
{
    return self->url;
}

const char *ant_target_get_name(AntTarget *self)
{
    return self->name;
}

gboolean ant_target_is_simulator(AntTarget *self)
{
    return g_str_equal(self->url, ANT_SIMULATOR_URL);
}

AntTargetState ant_target_get_state(AntTarget *self)
{
    if (self->connection == NULL) {
        return ANT_TARGET_OFFLINE;
    }
    switch (ant_connection_get_state(self->connection)) {
    case ANT_CONNECTION_UP:
        return ANT_TARGET_ONLINE;
    case ANT_CONNECTION_LOST:
        return ANT_TARGET_LOST;
    default:
        return ANT_TARGET_CONNECTING;
    }
}

const char *ant_target_get_problem(AntTarget *self)
{
    return self->connection != NULL ? ant_connection_get_problem(self->connection) : NULL;
}

const AntStatus *ant_target_get_status(AntTarget *self)
{
    gboolean is_online = ant_target_get_state(self) == ANT_TARGET_ONLINE;
    return is_online ? ant_target_get_last_status(self) : NULL;
}

const AntStatus *ant_target_get_last_status(AntTarget *self)
{
    return self->connection != NULL ? ant_connection_get_status(self->connection) : NULL;
}

AntConnection *ant_target_get_connection(AntTarget *self)
{
    return self->connection;
}

char *ant_target_dup_fault(AntTarget *self)
{
    const AntStatus *status = ant_target_get_status(self);
    GString *fault = g_string_new(NULL);
    if (status != NULL && status->error_code != ANT_FAULT_NONE) {
        /* A newer controller may have a code that only it has words for. */
        g_autofree char *words = ant_fault_describe(status->error_code, status->error_cause);
        g_string_printf(fault, _("Error %u: %s"), status->error_code,
                        words != NULL ? words : status->error);
    }
    if (status != NULL && *status->store_fault != '\0') {
        g_string_append_printf(fault, "%s%s", fault->len > 0 ? "; " : "", status->store_fault);
    }
    if (status != NULL && *status->port_fault != '\0') {
        g_string_append_printf(fault, "%s%s", fault->len > 0 ? "; " : "", status->port_fault);
    }
    return g_string_free(fault, FALSE);
}

gboolean ant_target_may(AntTarget *self, AntMessage message)
{
    const AntStatus *status = ant_target_get_last_status(self);
    return status == NULL || ant_status_allows(status, message);
}

gboolean ant_target_may_write(AntTarget *self, const AntImage *image, AntHandle handle)
{
    return ant_target_may(self, ant_operator_may_write(image, handle) ? ANT_MESSAGE_WRITE
                                                                      : ANT_MESSAGE_FORCE);
}

gboolean ant_target_is_live_plant(AntTarget *self)
{
    const AntStatus *status = ant_target_get_status(self);
    /* A controller that cannot be asked has to be taken as running. */
    return !ant_target_is_simulator(self) &&
           (status == NULL || status->algorithm == ANT_ALGORITHM_RUNNING);
}

static void report_failure(AntTarget *self, AntMessage command, const char *cause)
{
    g_signal_emit(self, signals[SIGNAL_FAILED], 0, _(failure_headings[command]), cause);
}

static gboolean begin_command(AntTarget *self, AntMessage command)
{
    if (self->connection == NULL) {
        report_failure(self, command, _("The studio is not connected to a controller."));
        return FALSE;
    }
    g_queue_push_tail(&self->commands, GUINT_TO_POINTER(command));
    return TRUE;
}

static void on_command_done(const GError *error, gpointer user_data)
{
    AntTarget *self = user_data;
    AntMessage command = GPOINTER_TO_UINT(g_queue_pop_head(&self->commands));
    if (command == ANT_MESSAGE_LOAD_COMMIT) {
        self->is_loading = FALSE;
        g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
    }
    if (error != NULL) {
        report_failure(self, command, error->message);
    } else if (command == ANT_MESSAGE_LOAD_COMMIT) {
        g_signal_emit(self, signals[SIGNAL_LOADED], 0);
    }
}

void ant_target_control(AntTarget *self, AntMessage command)
{
    if (begin_command(self, command)) {
        ant_connection_control(self->connection, command, on_command_done, self);
    }
}

static void on_load_progress(gsize sent, gsize total, gpointer user_data)
{
    AntTarget *self = user_data;
    self->load_fraction = (double)sent / (double)MAX(total, 1);
    g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
}

void ant_target_load(AntTarget *self, AntImage *image, AntSnapshot *source, gboolean start)
{
    if (!begin_command(self, ANT_MESSAGE_LOAD_COMMIT)) {
        g_clear_pointer(&source, ant_snapshot_free);
        return;
    }
    self->is_loading = TRUE;
    ant_connection_load(self->connection, image, source, start, on_load_progress, on_command_done,
                        self);
    on_load_progress(0, g_bytes_get_size(image->bytes), self);
}

static void on_errand_progress(gsize sent, gsize total, gpointer user_data)
{
    Errand *errand = user_data;
    errand->shows_progress = TRUE;
    errand->target->is_loading = sent < total;
    on_load_progress(sent, total, errand->target);
}

static void end_errand(Errand *errand, gpointer data, const GError *error)
{
    g_autoptr(AntTarget) self = g_object_ref(errand->target);
    const char *heading = errand->kind.failure_heading;
    gboolean showed_progress = errand->shows_progress;
    g_queue_remove(&self->errands, errand);
    finish_errand(errand, data, error);
    if (showed_progress) {
        self->is_loading = FALSE;
        g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
    }
    if (error != NULL && heading != NULL) {
        g_signal_emit(self, signals[SIGNAL_FAILED], 0, _(heading), error->message);
    }
}

static void on_errand_done(const GError *error, gpointer user_data)
{
    Errand *errand = user_data;
    end_errand(errand, errand->data, error);
}

void ant_target_run(AntTarget *self, const AntErrand *errand, gpointer data, gpointer owner)
{
    Errand *running = g_new(Errand, 1);
    *running = (Errand){self, *errand, data};
    g_weak_ref_init(&running->owner, owner);
    if (self->connection == NULL) {
        if (errand->free_data != NULL) {
            errand->free_data(data);
        }
        g_autoptr(GError) error = new_offline_error();
        end_errand(running, NULL, error);
        return;
    }
    g_queue_push_tail(&self->errands, running);
    AntWork work = {
        .func = errand->work,
        .data = data,
        .free_data = errand->free_data,
        .is_reading = errand->is_reading,
        .progress = errand->failure_heading != NULL ? on_errand_progress : NULL,
        .done = on_errand_done,
        .user_data = running,
    };
    ant_connection_run(self->connection, &work);
}

gboolean ant_target_get_load_progress(AntTarget *self, double *fraction)
{
    if (fraction != NULL) {
        *fraction = self->load_fraction;
    }
    return self->is_loading;
}

void ant_target_send_value(AntTarget *self, AntMessage command, guint32 checksum,
                           AntLiveValue value)
{
    if (begin_command(self, command)) {
        ant_connection_change(self->connection, command, checksum, &value, 1, on_command_done,
                              self);
    }
}

void ant_target_add_cyclic_cells(AntTarget *self, int count)
{
    self->cyclic_cells += count;
    g_signal_emit(self, signals[SIGNAL_CYCLIC_CHANGED], 0);
}

guint ant_target_count_cyclic_cells(AntTarget *self)
{
    return self->cyclic_cells;
}

void ant_target_set_has_unwritten_edits(AntTarget *self, gboolean has_edits)
{
    self->has_unwritten_edits = has_edits;
}

gboolean ant_target_has_unwritten_edits(AntTarget *self)
{
    return self->has_unwritten_edits;
}

static void ant_target_finalize(GObject *object)
{
    AntTarget *self = ANT_TARGET(object);
    g_clear_pointer(&self->connection, ant_connection_free);
    g_queue_clear(&self->commands);
    g_queue_clear_full(&self->errands, free_errand);
    g_free(self->url);
    g_free(self->name);
    G_OBJECT_CLASS(ant_target_parent_class)->finalize(object);
}

static void ant_target_class_init(AntTargetClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_target_finalize;
    signals[SIGNAL_REPLACED] = ant_signal_new(klass, "replaced", 0);
    signals[SIGNAL_CHANGED] = ant_signal_new(klass, "changed", 0);
    signals[SIGNAL_VALUES_CHANGED] = ant_signal_new(klass, "values-changed", 0);
    signals[SIGNAL_FORCES_CHANGED] = ant_signal_new(klass, "forces-changed", 0);
    signals[SIGNAL_CYCLIC_CHANGED] = ant_signal_new(klass, "cyclic-changed", 0);
    signals[SIGNAL_LINK_LOST] = ant_signal_new(klass, "link-lost", 1, G_TYPE_STRING);
    signals[SIGNAL_LOADED] = ant_signal_new(klass, "loaded", 0);
    signals[SIGNAL_FAILED] = ant_signal_new(klass, "failed", 2, G_TYPE_STRING, G_TYPE_STRING);
}

static void ant_target_init(AntTarget *self)
{
    self->url = g_strdup(ANT_SIMULATOR_URL);
    self->name = g_strdup(_("Simulator"));
}

#include "ui/staging.h"

#include "model/parameters/staging.h"

#include <glib/gi18n-lib.h>

struct _AntStaging {
    GObject parent_instance;
    AntWorkspace *workspace;
    AntTarget *target;
    GtkWidget *view; /* weak */

    char *url; /* of the controller that the state is from */
    AntParameterState *state;
    AntConfiguration *edited;
    char *problem;

    gboolean was_online;
    gboolean has_asked; /* for `asked_revision`, so that a refusal is not asked for again */
    guint32 asked_revision;
    gboolean is_reading;
    gboolean is_writing;
    gboolean owes_report; /* of a write, once its effect has been read */
};

G_DEFINE_FINAL_TYPE(AntStaging, ant_staging, G_TYPE_OBJECT)

static guint changed_signal;

/* The data of a reading or of a write. */
typedef struct {
    AntParameterState *state;
    guint32 revision;
    AntConfiguration *configuration;
} Transfer;

static void free_transfer(gpointer data)
{
    Transfer *transfer = data;
    g_clear_pointer(&transfer->state, ant_parameter_state_free);
    ant_configuration_free(transfer->configuration);
    g_free(transfer);
}

const AntParameterState *ant_staging_get_state(AntStaging *self)
{
    return self->state;
}

const AntConfiguration *ant_staging_get_edited(AntStaging *self)
{
    return self->edited;
}

const char *ant_staging_get_problem(AntStaging *self)
{
    return self->problem;
}

gboolean ant_staging_is_online(AntStaging *self)
{
    return ant_target_get_state(self->target) == ANT_TARGET_ONLINE;
}

gboolean ant_staging_is_busy(AntStaging *self)
{
    return self->is_reading || self->is_writing;
}

static gboolean has_edits(AntStaging *self)
{
    return self->state != NULL && !ant_configuration_equal(self->edited, self->state->stored);
}

static void announce(AntStaging *self)
{
    ant_target_set_has_unwritten_edits(self->target, has_edits(self));
    g_signal_emit(self, changed_signal, 0);
}

void ant_staging_put(AntStaging *self, const AntConfiguration *edited)
{
    g_autoptr(AntConfiguration) old = self->edited;
    self->edited = ant_configuration_copy(edited);
    announce(self);
}

static void forget(AntStaging *self)
{
    g_clear_pointer(&self->state, ant_parameter_state_free);
    g_clear_pointer(&self->edited, ant_configuration_free);
    self->owes_report = FALSE;
}

void ant_staging_discard(AntStaging *self)
{
    if (ant_target_get_state(self->target) == ANT_TARGET_OFFLINE) {
        forget(self);
        announce(self);
    } else {
        ant_staging_put(self, self->state->stored);
    }
}

static void report_write(AntStaging *self)
{
    self->owes_report = FALSE;
    if (ant_parameter_state_needs_restart(self->state)) {
        ant_workspace_offer(self->workspace, _("Written. It takes a restart to be in effect."),
                            _("Restart"), "win.restart");
    } else {
        ant_workspace_notify(self->workspace, _("Written to the controller"));
    }
}

/* Takes over `state`. */
static void accept_state(AntStaging *self, AntParameterState *state)
{
    g_autoptr(AntParameterState) old = self->state;
    g_autoptr(AntConfiguration) edited = self->edited;
    self->state = state;
    self->edited = old != NULL ? ant_configuration_rebase(edited, old->stored, state->stored)
                               : ant_configuration_copy(state->stored);
    if (self->owes_report) {
        report_write(self);
    } else if (old != NULL && has_edits(self) &&
               !ant_configuration_equal(old->stored, state->stored)) {
        ant_workspace_notify(self->workspace, _("The controller’s own values were changed from "
                                                "elsewhere. Your edits are kept."));
    }
}

static gboolean read_parameters(AntClient *client, gpointer data, GError **error)
{
    Transfer *transfer = data;
    transfer->state = ant_client_read_parameters(client, error);
    return transfer->state != NULL;
}

static void read_if_stale(AntStaging *self);

static void finish_reading(gpointer owner, gpointer data, const GError *error)
{
    AntStaging *self = owner;
    Transfer *transfer = data;
    self->is_reading = FALSE;
    if (transfer == NULL) {
        return;
    }
    g_free(self->problem);
    self->problem = error != NULL ? g_strdup(error->message) : NULL;
    if (error == NULL) {
        accept_state(self, g_steal_pointer(&transfer->state));
    }
    read_if_stale(self);
    announce(self);
}

static void start_reading(AntStaging *self)
{
    static const AntErrand errand = {
        .work = read_parameters,
        .free_data = free_transfer,
        .finish = finish_reading,
        .is_reading = TRUE,
    };
    self->is_reading = TRUE;
    ant_target_run(self->target, &errand, g_new0(Transfer, 1), self);
    announce(self);
}

static void read_if_stale(AntStaging *self)
{
    const AntStatus *status = ant_target_get_status(self->target);
    if (status == NULL || ant_staging_is_busy(self) || self->view == NULL ||
        !gtk_widget_get_mapped(self->view)) {
        return;
    }
    guint32 revision = status->parameter_revision;
    gboolean is_known = self->state != NULL && self->state->revision == revision;
    if (!is_known && !(self->has_asked && self->asked_revision == revision)) {
        self->has_asked = TRUE;
        self->asked_revision = revision;
        start_reading(self);
    }
}

static gboolean write_parameters(AntClient *client, gpointer data, GError **error)
{
    const Transfer *transfer = data;
    return ant_client_write_parameters(client, transfer->revision, transfer->configuration, error);
}

static void finish_writing(gpointer owner, gpointer data, const GError *error)
{
    AntStaging *self = owner;
    Transfer *transfer = data;
    self->is_writing = FALSE;
    if (transfer == NULL) {
        return;
    }
    if (error == NULL && self->state != NULL) {
        ant_configuration_free(self->state->stored);
        self->state->stored = g_steal_pointer(&transfer->configuration);
        self->owes_report = TRUE;
        start_reading(self);
    } else {
        read_if_stale(self);
        announce(self);
    }
}

void ant_staging_write(AntStaging *self)
{
    static const AntErrand errand = {
        .work = write_parameters,
        .free_data = free_transfer,
        .finish = finish_writing,
        .failure_heading = N_("Could Not Write the Parameters"),
    };
    Transfer *transfer = g_new0(Transfer, 1);
    transfer->revision = self->state->revision;
    transfer->configuration = ant_configuration_copy(self->edited);
    self->is_writing = TRUE;
    ant_target_run(self->target, &errand, transfer, self);
    announce(self);
}

static void try_again(AntStaging *self)
{
    self->has_asked = FALSE;
    read_if_stale(self);
}

static void on_target_changed(AntStaging *self)
{
    if (ant_staging_is_online(self) == self->was_online) {
        read_if_stale(self);
        return;
    }
    self->was_online = !self->was_online;
    try_again(self);
    announce(self);
}

static void on_target_replaced(AntStaging *self)
{
    const char *url = ant_target_get_url(self->target);
    gboolean is_another = !g_str_equal(url, self->url);
    if (is_another && has_edits(self)) {
        ant_workspace_notify(self->workspace,
                             _("The edits that were not written to the last controller are gone"));
    }
    if (is_another || !has_edits(self)) {
        forget(self);
    }
    g_free(self->url);
    self->url = g_strdup(url);
    g_clear_pointer(&self->problem, g_free);
    self->has_asked = FALSE;
    announce(self);
}

AntStaging *ant_staging_new(AntWorkspace *workspace, GtkWidget *view)
{
    AntStaging *self = g_object_new(ANT_TYPE_STAGING, NULL);
    self->workspace = g_object_ref(workspace);
    self->target = g_object_ref(ant_workspace_get_target(workspace));
    self->url = g_strdup(ant_target_get_url(self->target));
    g_set_weak_pointer(&self->view, view);
    ant_observe(self->target, "replaced", on_target_replaced, self);
    ant_observe(self->target, "changed", on_target_changed, self);
    g_signal_connect_object(view, "map", G_CALLBACK(try_again), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    on_target_changed(self);
    return self;
}

static void ant_staging_finalize(GObject *object)
{
    AntStaging *self = ANT_STAGING(object);
    forget(self);
    g_free(self->problem);
    g_free(self->url);
    g_clear_weak_pointer(&self->view);
    g_object_unref(self->target);
    g_object_unref(self->workspace);
    G_OBJECT_CLASS(ant_staging_parent_class)->finalize(object);
}

static void ant_staging_class_init(AntStagingClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_staging_finalize;
    changed_signal = ant_signal_new(klass, "changed", 0);
}

static void ant_staging_init(AntStaging *self)
{
}

#include "ui/staging-bar.h"

#include "model/parameters/staging.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

struct _AntStagingBar {
    GtkBox parent_instance;
    GtkLabel *summary_label;
    GtkWidget *take_button;
    GtkWidget *restart_button;
    GtkWidget *discard_button;
    GtkWidget *write_button;

    AntParameterStore *store;
    AntStaging *staging;
    gboolean was_allowed;
};

G_DEFINE_FINAL_TYPE(AntStagingBar, ant_staging_bar, GTK_TYPE_BOX)

static const AntParameters *get_values(AntStagingBar *self, AntValues which)
{
    return ant_parameter_store_get(self->store, which);
}

static AntTarget *get_target(AntStagingBar *self)
{
    return ant_workspace_get_target(ant_parameter_store_get_workspace(self->store));
}

/* The project's parameters as Take into Project would leave them; NULL when it has nothing new. */
static AntParameters *dup_taken(AntStagingBar *self)
{
    const AntParameters *project = get_values(self, ANT_VALUES_PROJECT);
    const AntParameters *active = get_values(self, ANT_VALUES_ACTIVE);
    if (active == NULL) {
        return NULL;
    }
    /* Without an algorithm, those that only an algorithm has are mere defaults. A controller that
     * has nothing else is blank, and taking its parameters would only clear the project's. */
    gboolean has_algorithm = get_values(self, ANT_VALUES_LOADED) != NULL;
    g_autoptr(GPtrArray) changed = ant_parameters_list_changed(active);
    if (!has_algorithm && changed->len == 0) {
        return NULL;
    }
    g_autoptr(AntParameters) taken = has_algorithm
                                         ? ant_parameters_copy(active)
                                         : ant_parameters_take_switchable(project, active);
    return ant_parameters_equal(taken, project) ? NULL : g_steal_pointer(&taken);
}

static void take_into_project(AntStagingBar *self)
{
    g_autoptr(AntParameters) taken = dup_taken(self);
    if (taken != NULL) {
        ant_parameter_store_put(self->store, ANT_VALUES_PROJECT, taken);
        ant_workspace_offer(ant_parameter_store_get_workspace(self->store),
                            _("The project has the controller’s parameters"), _("Undo"),
                            "win.undo");
    }
}

static void discard(AntStagingBar *self)
{
    ant_staging_discard(self->staging);
}

static gboolean may_write(AntStagingBar *self)
{
    return ant_target_may(get_target(self), ANT_MESSAGE_WRITE_PARAMETERS);
}

static gboolean can_write(AntStagingBar *self)
{
    return ant_parameter_store_has_staged(self->store) && ant_staging_is_online(self->staging) &&
           !ant_staging_is_busy(self->staging) && may_write(self) &&
           ant_parameter_store_get_obstacle(self->store) == NULL;
}

static void write_if_able(AntStagingBar *self)
{
    if (can_write(self)) {
        ant_staging_write(self->staging);
    }
}

static void confirm_write(AntStagingBar *self)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(
        GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), _("Change the Running Modules?"), NULL));
    adw_message_dialog_format_body(
        dialog, _("The controller at %s is running. The settings of its modules act at once."),
        ant_target_get_name(get_target(self)));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "write", _("_Write"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "write", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(dialog, "cancel");
    adw_message_dialog_set_close_response(dialog, "cancel");
    ant_observe(dialog, "response::write", write_if_able, self);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void on_write_clicked(AntStagingBar *self)
{
    ant_window_commit_typing(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))));
    if (can_write(self) && ant_target_is_live_plant(get_target(self)) &&
        ant_parameters_differ_in_settings(get_values(self, ANT_VALUES_ACTIVE),
                                          get_values(self, ANT_VALUES_CONTROLLER))) {
        confirm_write(self);
    } else {
        write_if_able(self);
    }
}

static const char *describe_agreement(AntStagingBar *self)
{
    const AntParameters *project = get_values(self, ANT_VALUES_PROJECT);
    const AntParameters *loaded = get_values(self, ANT_VALUES_LOADED);
    if (loaded == NULL) {
        return _("The controller holds no algorithm, so its own values are in effect");
    }
    if (!ant_parameters_equal(project, loaded)) {
        return _("The loaded algorithm has other parameters. Load the project to apply these.");
    }
    return ant_parameters_equal(project, get_values(self, ANT_VALUES_ACTIVE))
               ? _("The project’s parameters are in effect")
               : _("Some of the controller’s own values are in effect");
}

static char *dup_summary(AntStagingBar *self, gboolean needs_restart)
{
    const char *problem = ant_staging_get_problem(self->staging);
    const char *obstacle = ant_parameter_store_get_obstacle(self->store);
    gboolean has_staged = ant_parameter_store_has_staged(self->store);
    if (!ant_staging_is_online(self->staging)) {
        return g_strdup(has_staged ? _("There is no link. Your edits are kept until it is back.")
                                   : _("There is no link. The controller’s values may be old."));
    }
    if (problem != NULL) {
        return g_strdup_printf(_("Could not read the controller’s parameters: %s"), problem);
    }
    if (has_staged && !may_write(self)) {
        return g_strdup(
            _("Only the engineer who holds the controller may write. Your edits are kept."));
    }
    if (has_staged) {
        return obstacle != NULL ? g_strdup_printf(_("Cannot be written. %s"), obstacle)
                                : g_strdup(_("Your edits to the controller are not written yet"));
    }
    return g_strdup(needs_restart ? _("The stored values take a restart to be in effect")
                                  : describe_agreement(self));
}

static void refresh(AntStagingBar *self)
{
    const AntParameterState *state = ant_staging_get_state(self->staging);
    gboolean has_problem = ant_staging_get_problem(self->staging) != NULL;
    ant_widget_show_if(self, state != NULL || has_problem);
    if (state == NULL && !has_problem) {
        return;
    }
    gboolean has_staged = ant_parameter_store_has_staged(self->store);
    gboolean needs_restart = state != NULL && ant_parameter_state_needs_restart(state);
    gboolean has_obstacle = has_staged && ant_parameter_store_get_obstacle(self->store) != NULL;
    g_autofree char *summary = dup_summary(self, needs_restart);
    g_autoptr(AntParameters) taken = dup_taken(self);
    gtk_label_set_label(self->summary_label, summary);
    ant_widget_set_css_class(self->summary_label, "error", has_problem || has_obstacle);
    ant_widget_set_css_class(self, "pending", has_staged || needs_restart);
    ant_widget_show_if(self->take_button, taken != NULL && !has_staged);
    ant_widget_show_if(self->restart_button, needs_restart && !has_staged);
    ant_widget_show_if(self->discard_button, has_staged);
    ant_widget_show_if(self->write_button, has_staged);
    gtk_widget_set_sensitive(self->write_button, can_write(self));
}

static void on_target_changed(AntStagingBar *self)
{
    if (may_write(self) != self->was_allowed) {
        self->was_allowed = may_write(self);
        refresh(self);
    }
}

GtkWidget *ant_staging_bar_new(AntParameterStore *store)
{
    AntStagingBar *self = g_object_new(ANT_TYPE_STAGING_BAR, NULL);
    self->store = g_object_ref(store);
    self->staging = ant_parameter_store_get_staging(store);
    self->was_allowed = may_write(self);
    ant_observe(store, "changed", refresh, self);
    ant_observe(get_target(self), "changed", on_target_changed, self);
    refresh(self);
    return GTK_WIDGET(self);
}

static void ant_staging_bar_finalize(GObject *object)
{
    g_object_unref(ANT_STAGING_BAR(object)->store);
    G_OBJECT_CLASS(ant_staging_bar_parent_class)->finalize(object);
}

static void ant_staging_bar_class_init(AntStagingBarClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_staging_bar_finalize;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("staging-bar"));
    gtk_widget_class_bind_template_child(widget_class, AntStagingBar, summary_label);
    gtk_widget_class_bind_template_child(widget_class, AntStagingBar, take_button);
    gtk_widget_class_bind_template_child(widget_class, AntStagingBar, restart_button);
    gtk_widget_class_bind_template_child(widget_class, AntStagingBar, discard_button);
    gtk_widget_class_bind_template_child(widget_class, AntStagingBar, write_button);
    gtk_widget_class_bind_template_callback(widget_class, take_into_project);
    gtk_widget_class_bind_template_callback(widget_class, discard);
    gtk_widget_class_bind_template_callback(widget_class, on_write_clicked);
}

static void ant_staging_bar_init(AntStagingBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

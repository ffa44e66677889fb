/* Compile, load, run control and Live mode, and the questions asked before a live plant is
 * touched. */
#include "ui/window-private.h"

#include "ui/preferences.h"
#include "ui/target-dialog.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define WIDEST_TARGET_NAME 15

typedef struct {
    const char *action;
    AntMessage message;
    const char *question;    /* NULL for a command that needs no confirmation */
    const char *consequence; /* follows the controller's name */
    const char *verb;
} Command;

static const Command commands[] = {
    {"start", ANT_MESSAGE_START},
    {"start-kernel", ANT_MESSAGE_KERNEL_START},
    {"stop", ANT_MESSAGE_STOP, N_("Stop the Algorithm?"),
     N_("It will no longer control the plant."), N_("_Stop")},
    {"stop-kernel", ANT_MESSAGE_KERNEL_STOP, N_("Stop the Kernel?"),
     N_("The algorithm stops with it, and will no longer control the plant."), N_("_Stop")},
    {"restart", ANT_MESSAGE_RESTART, N_("Restart the Controller?"),
     N_("Forces end, and all values that are not retained start afresh."), N_("_Restart")},
    {"delete-algorithm", ANT_MESSAGE_DELETE, N_("Delete the Algorithm?"),
     N_("Nothing will control the plant until another is loaded."), N_("_Delete")},
    {"give-up-hold", ANT_MESSAGE_LEAVE},
    {"take-over", ANT_MESSAGE_TAKE_OVER, N_("Take Over From the Other Engineer?"),
     N_("Their changes will be refused from now on, and their forces stay. The audit log records "
        "this."),
     N_("_Take Over")},
};

static AntTarget *get_target(AntWindow *self)
{
    return ant_workspace_get_target(self->workspace);
}

static AntLive *get_live(AntWindow *self)
{
    return ant_workspace_get_live(self->workspace);
}

static GObject *confirm(AntWindow *self, const char *question, const char *consequence,
                        const AntResponse *answers, AntResponseFunc answered)
{
    const AntStatus *status = ant_target_get_status(get_target(self));
    g_autofree char *body = g_strdup_printf(_("The controller at %s holds “%s”. %s"),
                                            ant_target_get_name(get_target(self)),
                                            status != NULL ? status->name : "?", consequence);
    gboolean is_prime = status != NULL && status->standby == ANT_STANDBY_PRIME;
    g_autofree char *text =
        g_strjoin("\n\n", body,
                  is_prime ? _("It is the Prime of a pair. A Backup that is ready takes over when "
                               "it stops, so to stop the plant, stop the Backup first.")
                           : NULL,
                  NULL);
    return ant_window_ask(self, question, text, answers, answered);
}

static void on_command_answered(AntWindow *self, const char *answer, GObject *dialog)
{
    if (g_str_equal(answer, "proceed")) {
        const Command *command = g_object_get_data(dialog, "command");
        ant_target_control(get_target(self), command->message);
    }
}

static const Command *find_command(const char *action)
{
    const Command *command = commands;
    while (!g_str_equal(command->action, action)) {
        command++;
    }
    return command;
}

static void run_command(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    const Command *command = find_command(g_action_get_name(G_ACTION(action)));
    AntTarget *target = get_target(self);
    /* A notice about the controller's state would soon be false. */
    ant_window_dismiss_notice(self);
    /* These destroy something or cut somebody off, even on a stopped controller. */
    gboolean is_final =
        (command->message == ANT_MESSAGE_DELETE || command->message == ANT_MESSAGE_TAKE_OVER) &&
        !ant_target_is_simulator(target);
    if (command->question == NULL || !(is_final || ant_target_is_live_plant(target))) {
        ant_target_control(target, command->message);
        return;
    }
    const AntResponse answers[] = {{"proceed", _(command->verb), ADW_RESPONSE_DESTRUCTIVE}, {NULL}};
    GObject *dialog =
        confirm(self, _(command->question), _(command->consequence), answers, on_command_answered);
    g_object_set_data(dialog, "command", (gpointer)command);
}

static void compile_then(AntWindow *self, gboolean write_files, GAsyncReadyCallback callback)
{
    ant_window_commit_typing(GTK_WINDOW(self));
    ant_document_compile_async(ant_workspace_get_document(self->workspace), write_files, callback,
                               g_object_ref(self));
}

/* NULL when another project has been opened meanwhile, or after telling the user of errors. */
static AntImage *finish_compiling(AntWindow *self, GObject *source, GAsyncResult *result)
{
    AntDocument *document = ANT_DOCUMENT(source);
    g_autoptr(GError) error = NULL;
    if (!ant_document_compile_finish(document, result, &error)) {
        ant_workspace_fail(self->workspace, _("Could Not Write the Compiled Files"),
                           error->message);
    }
    if (document != ant_workspace_get_document(self->workspace)) {
        return NULL;
    }
    const AntCompilation *compilation = ant_document_get_compilation(document);
    guint count = compilation->error_count;
    if (count > 0) {
        g_autofree char *text =
            g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "The project has %u error",
                                        "The project has %u errors", count),
                            count);
        gtk_widget_activate_action(GTK_WIDGET(self), "win.show-panel", "s", "messages");
        ant_workspace_notify(self->workspace, text);
    }
    return compilation->image;
}

static void on_compiled(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(AntWindow) self = user_data;
    const AntImage *image = finish_compiling(self, source, result);
    if (image == NULL) {
        return;
    }
    g_autofree char *text =
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "Compiled %u block into %u words",
                                    "Compiled %u blocks into %u words", image->block_count),
                        image->block_count, image->code->len);
    if (ant_document_get_compilation(ANT_DOCUMENT(source))->diagnostics->len > 0) {
        ant_workspace_offer(self->workspace, text, _("Show Warnings"), "win.show-panel::messages");
    } else {
        ant_workspace_notify(self->workspace, text);
    }
}

static void compile(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    compile_then(self, TRUE, on_compiled);
}

static void on_load_answered(AntWindow *self, const char *answer, GObject *dialog)
{
    if (!g_str_equal(answer, "cancel")) {
        ant_target_load(get_target(self), g_object_get_data(dialog, "image"),
                        g_object_steal_data(dialog, "source"), g_str_equal(answer, "run"));
    }
}

/* NULL when the user wants none stored. */
static AntSnapshot *take_source(AntWindow *self)
{
    gboolean is_wanted = ant_preferences_get_flag(ANT_PREFERENCE_STORE_SOURCE);
    return is_wanted ? ant_project_take_snapshot(ant_workspace_get_project(self->workspace)) : NULL;
}

static void on_compiled_for_load(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(AntWindow) self = user_data;
    AntTarget *target = get_target(self);
    AntImage *image = finish_compiling(self, source, result);
    if (image == NULL || !self->is_load_wanted) {
        return;
    }
    /* After an edit meanwhile, the project would not be the image's source. */
    if (!ant_document_is_compiled(ANT_DOCUMENT(source))) {
        compile_then(self, FALSE, on_compiled_for_load);
        return;
    }
    self->is_load_wanted = FALSE;
    if (ant_target_get_state(target) == ANT_TARGET_LOST) {
        ant_workspace_fail(self->workspace, _("Could Not Load the Algorithm"),
                           ant_target_get_problem(target));
    } else if (ant_target_get_state(target) == ANT_TARGET_OFFLINE ||
               !ant_target_is_live_plant(target)) {
        /* A plant is never started unasked. */
        ant_target_load(target, image, take_source(self), ant_target_is_simulator(target));
    } else {
        const AntResponse answers[] = {
            {"load", _("_Load Only"), ADW_RESPONSE_DEFAULT},
            {"run", _("Load and _Run"), ADW_RESPONSE_DESTRUCTIVE},
            {NULL},
        };
        GObject *dialog =
            confirm(self, _("Replace the Running Algorithm?"),
                    _("Loading stops it and ends all forces."), answers, on_load_answered);
        g_object_set_data_full(dialog, "image", ant_image_ref(image),
                               (GDestroyNotify)ant_image_unref);
        g_object_set_data_full(dialog, "source", take_source(self),
                               (GDestroyNotify)ant_snapshot_free);
    }
}

static void load(GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
    AntWindow *self = user_data;
    self->wants_live = g_str_equal(g_action_get_name(G_ACTION(action)), "load-live");
    self->is_load_wanted = TRUE;
    compile_then(self, FALSE, on_compiled_for_load);
}

static void on_loaded(AntWindow *self)
{
    const AntStatus *status = ant_target_get_status(get_target(self));
    gboolean is_live = self->wants_live && ant_live_set_enabled(get_live(self), TRUE);
    self->wants_live = FALSE;
    if (status != NULL && status->algorithm != ANT_ALGORITHM_RUNNING) {
        ant_workspace_offer(self->workspace, _("Loaded, not running yet"), _("Run"), "win.start");
    } else if (!is_live) {
        ant_workspace_notify(self->workspace, _("Loaded and running"));
    }
}

static void offer_remedy(AntWindow *self, const char *text)
{
    switch (ant_live_get_match(get_live(self))) {
    case ANT_MATCH_NO_LINK:
        ant_workspace_offer(self->workspace, text, _("Choose Target"), "win.choose-target");
        break;
    case ANT_MATCH_NO_IMAGE:
        ant_workspace_offer(self->workspace, text, _("Show"), "win.show-panel::messages");
        break;
    default:
        if (ant_target_may(get_target(self), ANT_MESSAGE_LOAD_COMMIT)) {
            ant_workspace_offer(self->workspace, text, _("Load"), "win.load-live");
        } else {
            ant_workspace_notify(self->workspace, text);
        }
        break;
    }
}

static void on_live_ended(AntWindow *self)
{
    /* Choosing another target, or none, needs no explanation. */
    if (ant_live_get_match(get_live(self)) != ANT_MATCH_NO_LINK) {
        g_autofree char *text =
            g_strdup_printf(_("Live is off. %s"), ant_live_describe_match(get_live(self)));
        offer_remedy(self, text);
    }
}

static void on_compiled_for_live(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(AntWindow) self = user_data;
    if (finish_compiling(self, source, result) != NULL &&
        !ant_live_set_enabled(get_live(self), TRUE)) {
        offer_remedy(self, ant_live_describe_match(get_live(self)));
    }
}

static void change_live(GSimpleAction *action, GVariant *state, gpointer self)
{
    if (g_variant_get_boolean(state)) {
        compile_then(self, FALSE, on_compiled_for_live);
    } else {
        ant_live_set_enabled(get_live(self), FALSE);
    }
}

static void on_live_changed(AntWindow *self)
{
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self), "live");
    g_simple_action_set_state(G_SIMPLE_ACTION(action),
                              g_variant_new_boolean(ant_live_is_enabled(get_live(self))));
}

static void choose_target(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_target_dialog_show(self, get_target(self));
}

static void connect_target(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_target_connect(get_target(self), ant_target_get_url(get_target(self)), NULL);
}

static void disconnect_target(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_target_disconnect(get_target(self));
}

static void on_link_lost(AntWindow *self, const char *cause)
{
    ant_workspace_offer(self->workspace, cause, _("Details"), "win.view::service");
    self->is_notice_of_lost_link = TRUE;
}

/* A notice's Run, and a load that is still compiling, were meant for the controller before. */
static void on_target_replaced(AntWindow *self)
{
    ant_window_dismiss_notice(self);
    self->is_load_wanted = FALSE;
}

static void enable_command(AntWindow *self, const char *action, gboolean is_possible)
{
    AntMessage message = find_command(action)->message;
    ant_action_set_enabled(self, action, is_possible && ant_target_may(get_target(self), message));
}

static void on_target_changed(AntWindow *self, AntTarget *target)
{
    const AntStatus *status = ant_target_get_status(target);
    gboolean is_loading = ant_target_get_load_progress(target, NULL);
    gboolean is_ready = status != NULL && !is_loading;
    gboolean is_running = status != NULL && status->algorithm == ANT_ALGORITHM_RUNNING;
    if (status != NULL && self->is_notice_of_lost_link) {
        ant_window_dismiss_notice(self);
    }
    const char *name = ant_target_get_name(target);
    gtk_label_set_label(self->target_label, name);
    /* The header bar would rather shorten it than move its title off centre. */
    gtk_label_set_width_chars(self->target_label, MIN(g_utf8_strlen(name, -1), WIDEST_TARGET_NAME));
    ant_widget_show_if(self->start_button, !is_running);
    ant_widget_show_if(self->stop_button, is_running);
    ant_action_set_enabled(self, "connect", ant_target_get_state(target) == ANT_TARGET_OFFLINE);
    ant_action_set_enabled(self, "disconnect", ant_target_get_state(target) != ANT_TARGET_OFFLINE);
    ant_action_set_enabled(self, "upload",
                           is_ready && status->algorithm != ANT_ALGORITHM_NONE &&
                               ant_target_may(target, ANT_MESSAGE_READ_SOURCE));
    gboolean may_load = !is_loading && ant_target_may(target, ANT_MESSAGE_LOAD_COMMIT);
    ant_action_set_enabled(self, "load", may_load);
    ant_action_set_enabled(self, "load-live", may_load);
    enable_command(self, "start",
                   is_ready && status->algorithm == ANT_ALGORITHM_STOPPED && status->station == 0);
    enable_command(self, "stop", is_running);
    enable_command(self, "start-kernel", is_ready && status->kernel != ANT_KERNEL_RUNNING);
    enable_command(self, "stop-kernel", is_ready && status->kernel == ANT_KERNEL_RUNNING);
    enable_command(self, "restart", is_ready);
    enable_command(self, "delete-algorithm", is_ready && status->algorithm != ANT_ALGORITHM_NONE);
}

void ant_window_init_control(AntWindow *self)
{
    static const GActionEntry actions[] = {
        {"compile", compile},
        {"load", load},
        {"load-live", load},
        {"upload", ant_window_upload},
        {"live", .state = "false", .change_state = change_live},
        {"choose-target", choose_target},
        {"connect", connect_target},
        {"disconnect", disconnect_target},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        GActionEntry entry = {commands[i].action, run_command};
        g_action_map_add_action_entries(G_ACTION_MAP(self), &entry, 1, self);
    }
    ant_observe(get_target(self), "replaced", on_target_replaced, self);
    ant_observe(get_target(self), "changed", on_target_changed, self);
    ant_observe(get_target(self), "link-lost", on_link_lost, self);
    ant_observe(get_target(self), "loaded", on_loaded, self);
    ant_observe(get_live(self), "changed", on_live_changed, self);
    ant_observe(get_live(self), "ended", on_live_ended, self);
    on_target_changed(self, get_target(self));
}

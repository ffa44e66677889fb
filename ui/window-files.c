/* New, open, restore, reload and close, and the care of unsaved edits on the way. */
#include "ui/window-private.h"

#include "ui/recent.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

/* A document that is being read. */
typedef struct {
    AntWindow *window;
    AntArrival arrival;
    char *path; /* of a file, for the recent ones */
} Opening;

static AntDocument *get_document(AntWindow *self)
{
    return ant_workspace_get_document(self->workspace);
}

void ant_window_stay(AntWindow *self)
{
    g_clear_object(&self->incoming);
    self->is_closing = FALSE;
}

static void run_example(AntWindow *self)
{
    AntTarget *target = ant_workspace_get_target(self->workspace);
    gboolean is_ready =
        ant_target_is_simulator(target) && ant_target_get_state(target) != ANT_TARGET_OFFLINE;
    if (!is_ready && self->arrival == ANT_ARRIVAL_SIMULATED_EXAMPLE) {
        is_ready = ant_target_connect(target, ANT_SIMULATOR_URL, NULL);
    }
    if (is_ready) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.load-live", NULL);
    }
}

static void show_incoming(AntWindow *self)
{
    g_autoptr(AntDocument) document = g_steal_pointer(&self->incoming);
    ant_workspace_set_document(self->workspace, document);
    if (self->arrival == ANT_ARRIVAL_WELCOME) {
        ant_window_show_welcome(self);
    } else {
        gtk_stack_set_visible_child_name(self->views, "algorithm");
    }
    ant_window_refresh_lists(self);
    if (ant_document_get_notes(document)->len > 0) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.show-panel", "s", "messages");
    }
    if (self->arrival == ANT_ARRIVAL_EXAMPLE || self->arrival == ANT_ARRIVAL_SIMULATED_EXAMPLE) {
        run_example(self);
    }
}

static void on_flushed(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(AntWindow) self = user_data;
    self->is_interrupted = FALSE;
    if (ant_autosave_get_problem(self->autosave) != NULL) {
        gtk_widget_set_sensitive(GTK_WIDGET(self), TRUE);
        gtk_window_close(GTK_WINDOW(self));
        return;
    }
    ant_window_remember_layout(self);
    /* Now, as the simulator may be gone before the last reference to the workspace is. */
    ant_target_disconnect(ant_workspace_get_target(self->workspace));
    gtk_window_destroy(GTK_WINDOW(self));
}

/* The window takes no more edits, and goes once the recovery copy is as it should be. */
static void finish_closing(AntWindow *self)
{
    if (gtk_widget_get_sensitive(GTK_WIDGET(self))) {
        gtk_widget_set_sensitive(GTK_WIDGET(self), FALSE);
        ant_autosave_flush_async(self->autosave, on_flushed, g_object_ref(self));
    }
}

void ant_window_abandon(AntWindow *self)
{
    ant_autosave_follow(self->autosave, NULL);
    finish_closing(self);
}

void ant_window_interrupt(AntWindow *self)
{
    ant_window_commit_typing(GTK_WINDOW(self));
    self->is_interrupted = TRUE;
    /* The end of a save comes back here. */
    if (!ant_document_is_saving(get_document(self))) {
        finish_closing(self);
    }
}

/* Does what was waiting, now that the present document may go. */
static void move_on(AntWindow *self)
{
    if (self->is_closing) {
        ant_window_abandon(self);
    } else if (self->incoming != NULL) {
        show_incoming(self);
    }
}

static void on_unsaved_answered(AntWindow *self, const char *answer, GObject *dialog)
{
    if (g_str_equal(answer, "save")) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.save", NULL);
    } else if (g_str_equal(answer, "save-as")) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.save-as", NULL);
    } else if (g_str_equal(answer, "discard")) {
        move_on(self);
    } else {
        ant_window_stay(self);
    }
}

void ant_window_leave_document(AntWindow *self)
{
    AntDocument *document = get_document(self);
    ant_window_commit_typing(GTK_WINDOW(self));
    if (ant_document_is_saving(document)) {
        return; /* the end of the save comes back here */
    }
    if (!ant_document_is_modified(document)) {
        move_on(self);
        return;
    }
    /* Saving in place would destroy what is about to be reloaded. */
    gboolean is_reloading = !self->is_closing && self->arrival == ANT_ARRIVAL_RELOAD;
    const AntResponse answers[] = {
        {"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
        {is_reloading ? "save-as" : "save", is_reloading ? _("Save _As…") : _("_Save"),
         ADW_RESPONSE_SUGGESTED},
        {NULL},
    };
    g_autofree char *body =
        g_strdup_printf(_("“%s” has edits that will be lost unless you save them."),
                        ant_document_get_title(document));
    ant_window_ask(self, _("Save Changes?"), body, answers, on_unsaved_answered);
}

static void on_forces_answered(AntWindow *self, const char *answer, GObject *dialog)
{
    if (g_str_equal(answer, "leave")) {
        ant_window_leave_document(self);
    } else {
        ant_window_stay(self);
    }
}

/* Forces outlast the studio, and a forgotten one hides a plant's real signal. */
static gboolean ask_about_forces(AntWindow *self)
{
    AntTarget *target = ant_workspace_get_target(self->workspace);
    const AntStatus *status = ant_target_get_last_status(target);
    if (ant_target_is_simulator(target) || status == NULL || status->force_count == 0 ||
        !ant_role_may_send(status->role, ANT_MESSAGE_RELEASE)) {
        return FALSE;
    }
    const AntResponse answers[] = {{"leave", _("_Leave Them"), ADW_RESPONSE_DESTRUCTIVE}, {NULL}};
    g_autofree char *body =
        g_strdup_printf(_("Forced values in the controller at %s: %u. They stay forced after the "
                          "studio closes. The Watch panel releases them."),
                        ant_target_get_name(target), status->force_count);
    ant_window_ask(self, _("Leave Values Forced?"), body, answers, on_forces_answered);
    return TRUE;
}

static void on_unwritten_answered(AntWindow *self, const char *answer, GObject *dialog)
{
    if (!g_str_equal(answer, "discard")) {
        ant_window_stay(self);
    } else if (!ask_about_forces(self)) {
        ant_window_leave_document(self);
    }
}

/* The simulator's own values end with the studio in any case. */
static gboolean ask_about_unwritten_edits(AntWindow *self)
{
    AntTarget *target = ant_workspace_get_target(self->workspace);
    if (ant_target_is_simulator(target) || !ant_target_has_unwritten_edits(target)) {
        return FALSE;
    }
    const AntResponse answers[] = {{"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE}, {NULL}};
    g_autofree char *body =
        g_strdup_printf(_("Your edits to the own values of the controller at %s are not written. "
                          "The Controller view writes them."),
                        ant_target_get_name(target));
    ant_window_ask(self, _("Discard the Edits?"), body, answers, on_unwritten_answered);
    return TRUE;
}

static gboolean on_close_request(AntWindow *self)
{
    if (!self->is_closing && !self->is_interrupted) {
        self->is_closing = TRUE;
        if (!ask_about_unwritten_edits(self) && !ask_about_forces(self)) {
            ant_window_leave_document(self);
        }
    }
    return GDK_EVENT_STOP;
}

void ant_window_replace_document(AntWindow *self, AntDocument *document, AntArrival arrival)
{
    /* A window on its way out must keep the copy of the document that it has. */
    if (!gtk_widget_get_sensitive(GTK_WIDGET(self))) {
        return;
    }
    gboolean is_already_leaving = self->incoming != NULL || self->is_closing;
    g_set_object(&self->incoming, document);
    self->arrival = arrival;
    if (!is_already_leaving) {
        ant_window_leave_document(self);
    }
}

static void on_opened(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autofree Opening *opening = user_data;
    g_autofree char *path = opening->path;
    g_autoptr(AntWindow) self = opening->window;
    g_autoptr(GError) error = NULL;
    g_autoptr(AntDocument) document = ant_document_open_finish(result, &error);
    if (document != NULL && path != NULL) {
        ant_recent_add(path);
    }
    if (document == NULL) {
        ant_workspace_fail(self->workspace, _("Could Not Open the Project"), error->message);
        ant_window_refresh_lists(self);
    } else if (opening->arrival == ANT_ARRIVAL_FILE &&
               ant_document_has_same_file(document, get_document(self))) {
        g_autofree char *text = g_strdup_printf(_("“%s” is already open in this window"),
                                                ant_document_get_title(document));
        ant_workspace_notify(self->workspace, text);
    } else {
        ant_window_replace_document(self, document, opening->arrival);
    }
}

static Opening *new_opening(AntWindow *self, AntArrival arrival, const char *path)
{
    Opening opening = {g_object_ref(self), arrival, g_strdup(path)};
    return g_memdup2(&opening, sizeof opening);
}

void ant_window_open_file(AntWindow *self, const char *path)
{
    ant_document_open_async(path, on_opened, new_opening(self, ANT_ARRIVAL_FILE, path));
}

void ant_window_open_example(AntWindow *self, const char *name)
{
    ant_document_open_example_async(name, on_opened, new_opening(self, ANT_ARRIVAL_EXAMPLE, NULL));
}

static void on_source_chosen(AntWindow *self, const char *path, gpointer user_data)
{
    if (path != NULL) {
        ant_window_open_file(self, path);
    }
}

static void open_project(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_window_choose_file(self, _("Open"), &ant_project_files, NULL, on_source_chosen, NULL);
}

static void open_recent(GSimpleAction *action, GVariant *uri, gpointer self)
{
    g_autofree char *path = g_filename_from_uri(g_variant_get_string(uri, NULL), NULL, NULL);
    on_source_chosen(self, path, NULL);
}

static void open_example(GSimpleAction *action, GVariant *name, gpointer self)
{
    ant_document_open_example_async(g_variant_get_string(name, NULL), on_opened,
                                    new_opening(self, ANT_ARRIVAL_SIMULATED_EXAMPLE, NULL));
}

static void restore(GSimpleAction *action, GVariant *name, gpointer self)
{
    ant_document_restore_async(g_variant_get_string(name, NULL), on_opened,
                               new_opening(self, ANT_ARRIVAL_RECOVERY, NULL));
}

static void reload(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    const char *path = ant_document_get_path(get_document(self));
    if (path != NULL) {
        ant_document_open_async(path, on_opened, new_opening(self, ANT_ARRIVAL_RELOAD, NULL));
    }
}

static void new_project(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(AntDocument) document = ant_document_new();
    ant_window_replace_document(self, document, ANT_ARRIVAL_NEW);
}

static void close_project(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(AntDocument) document = ant_document_new();
    ant_window_replace_document(self, document, ANT_ARRIVAL_WELCOME);
}

static void on_document_replaced(AntWindow *self)
{
    ant_autosave_follow(self->autosave, get_document(self));
    ant_file_watch_follow(self->file_watch, get_document(self));
}

void ant_window_init_files(AntWindow *self)
{
    static const GActionEntry actions[] = {
        {"new", new_project},
        {"open", open_project},
        {"open-recent", open_recent, "s"},
        {"open-example", open_example, "s"},
        {"restore", restore, "s"},
        {"reload", reload},
        {"close-project", close_project},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    self->autosave = ant_autosave_new();
    self->file_watch = ant_file_watch_new();
    ant_file_bars_follow(self->file_bars, self->file_watch, self->autosave);
    g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
    ant_observe(self->workspace, "document-replaced", on_document_replaced, self);
    on_document_replaced(self);
}

/* The window without a project, and the lists that lead to one: examples, recent files and
 * recovery copies. */
#include "ui/window-private.h"

#include "ui/recent.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

/* A menu takes an underscore for the mark of a mnemonic. */
static void append_item(GMenu *menu, const char *text, const char *action, const char *target)
{
    g_autoptr(GString) label = g_string_new(text);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, action, "s", target);
    g_menu_append_item(menu, item);
}

static gboolean has_namesake(const GPtrArray *files, const AntRecentFile *file)
{
    for (guint i = 0; i < files->len; i++) {
        const AntRecentFile *other = files->pdata[i];
        if (other != file && g_str_equal(other->name, file->name)) {
            return TRUE;
        }
    }
    return FALSE;
}

static void on_recent_listed(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(AntWindow) self = user_data;
    g_autoptr(GPtrArray) files = ant_recent_list_finish(result);
    ant_welcome_page_show_recent(self->welcome_page, files);
    g_menu_remove_all(self->recent_menu);
    for (guint i = 0; i < files->len; i++) {
        const AntRecentFile *file = files->pdata[i];
        g_autofree char *placed = g_strdup_printf("%s (%s)", file->name, file->folder);
        if (!file->is_missing) {
            append_item(self->recent_menu, has_namesake(files, file) ? placed : file->name,
                        "win.open-recent", file->uri);
        }
    }
    if (g_menu_model_get_n_items(G_MENU_MODEL(self->recent_menu)) == 0) {
        /* An item whose action does not exist is greyed. */
        g_menu_append(self->recent_menu, _("No Recent Files"), "none.none");
    }
}

/* Discards the copy named by `name` first, if there is one. */
static void list_orphans(GTask *task, gpointer source, gpointer name, GCancellable *unused)
{
    GError *error = NULL;
    g_autoptr(AntRecovery) doomed = name != NULL ? ant_recovery_adopt(name, NULL) : NULL;
    if (doomed != NULL && !ant_recovery_remove(doomed, &error)) {
        g_task_return_error(task, error);
        return;
    }
    g_task_return_pointer(task, ant_recovery_list_orphans(), (GDestroyNotify)g_ptr_array_unref);
}

static void on_orphans_listed(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(AntWindow) self = user_data;
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) orphans = g_task_propagate_pointer(G_TASK(result), &error);
    if (orphans == NULL) {
        ant_workspace_fail(self->workspace, _("Could Not Discard the Edits"), error->message);
        return;
    }
    ant_welcome_page_show_orphans(self->welcome_page, orphans);
    gboolean needs_bar = orphans->len > 0 && ant_window_has_project(self);
    ant_file_bars_offer(self->file_bars, needs_bar ? orphans->pdata[0] : NULL);
}

static void refresh_orphans(AntWindow *self, const char *doomed)
{
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_orphans_listed, g_object_ref(self));
    g_task_set_task_data(task, g_strdup(doomed), g_free);
    g_task_run_in_thread(task, list_orphans);
}

void ant_window_refresh_lists(AntWindow *self)
{
    ant_recent_list_async(on_recent_listed, g_object_ref(self));
    refresh_orphans(self, NULL);
}

static void on_discard_answered(AntWindow *self, const char *answer, GObject *dialog)
{
    if (g_str_equal(answer, "discard")) {
        refresh_orphans(self, g_object_get_data(dialog, "name"));
    }
}

static void discard_recovery(GSimpleAction *action, GVariant *name, gpointer self)
{
    const AntResponse answers[] = {{"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE}, {NULL}};
    GObject *dialog =
        ant_window_ask(self, _("Discard the Unsaved Edits?"), _("This is the only copy of them."),
                       answers, on_discard_answered);
    g_object_set_data_full(dialog, "name", g_variant_dup_string(name, NULL), g_free);
}

static void forget_recent(GSimpleAction *action, GVariant *uri, gpointer self)
{
    ant_recent_forget(g_variant_get_string(uri, NULL));
    ant_window_refresh_lists(self);
}

gboolean ant_window_has_project(AntWindow *self)
{
    return gtk_stack_get_visible_child(self->views) != GTK_WIDGET(self->welcome_page);
}

void ant_window_show_welcome(AntWindow *self)
{
    /* If the focus were hidden with its view, GTK would move it on once more after drawing. */
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
    gtk_stack_set_visible_child_name(self->views, ANT_WELCOME_VIEW);
    gtk_widget_grab_focus(GTK_WIDGET(self->welcome_page));
}

static void on_view_changed(AntWindow *self)
{
    gboolean has_project = ant_window_has_project(self);
    gtk_stack_set_visible_child_name(self->headers, has_project ? "project" : ANT_WELCOME_VIEW);
    ant_widget_show_if(self->footer, has_project);
    ant_action_set_enabled(self, "close-project", has_project);
    if (!has_project) {
        ant_file_bars_offer(self->file_bars, NULL);
    }
}

/* Behind the welcome page stands a new project, which a shortcut may edit. */
static void on_document_changed(AntWindow *self)
{
    if (!ant_window_has_project(self) &&
        ant_document_is_modified(ant_workspace_get_document(self->workspace))) {
        gtk_stack_set_visible_child_name(self->views, "algorithm");
    }
}

void ant_window_init_welcome(AntWindow *self)
{
    static const GActionEntry actions[] = {
        {"discard-recovery", discard_recovery, "s"},
        {"forget-recent", forget_recent, "s"},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    g_auto(GStrv) examples = ant_examples_list();
    for (char **name = examples; *name != NULL; name++) {
        g_autofree char *title = ant_example_dup_title(*name);
        append_item(self->examples_menu, title, "win.open-example", *name);
    }
    ant_observe(self->views, "notify::visible-child", on_view_changed, self);
    ant_observe(self->workspace, "document-changed", on_document_changed, self);
    ant_window_refresh_lists(self);
}

/* New, open, save, export and close, and the care of unsaved edits on the way. */
#include "ui/window-private.h"

#include "model/project-file.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

/* A save on its way from the file chooser to the disk. */
typedef struct {
    AntWindow *window;
    AntDocument *document;
    AntSaveMode mode;
    char *path;
} Save;

static Save *new_save(AntWindow *self, AntSaveMode mode)
{
    Save *save = g_new0(Save, 1);
    save->window = g_object_ref(self);
    save->document = g_object_ref(ant_workspace_get_document(self->workspace));
    save->mode = mode;
    return save;
}

static void free_save(Save *save)
{
    g_object_unref(save->window);
    g_object_unref(save->document);
    g_free(save->path);
    g_free(save);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Save, free_save)

static void stay(AntWindow *self)
{
    g_clear_object(&self->incoming);
    self->is_closing = FALSE;
}

static void show_incoming(AntWindow *self)
{
    g_autoptr(AntDocument) document = g_steal_pointer(&self->incoming);
    ant_workspace_set_document(self->workspace, document);
    gtk_stack_set_visible_child_name(self->views, "algorithm");
    if (ant_document_get_notes(document)->len > 0) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.show-panel", "s", "messages");
    }
    AntTarget *target = ant_workspace_get_target(self->workspace);
    if (self->incoming_is_example && ant_target_is_simulator(target) &&
        ant_target_get_state(target) != ANT_TARGET_OFFLINE) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.load-live", NULL);
    }
}

/* Does what was waiting, now that the present document may go. */
static void move_on(AntWindow *self)
{
    if (self->is_closing) {
        /* Now, as the simulator may be gone before the last reference to the workspace is. */
        ant_target_disconnect(ant_workspace_get_target(self->workspace));
        gtk_window_destroy(GTK_WINDOW(self));
    } else if (self->incoming != NULL) {
        show_incoming(self);
    }
}

static void on_unsaved_answered(AntWindow *self, const char *answer, GObject *dialog)
{
    if (g_str_equal(answer, "save")) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.save", NULL);
    } else if (g_str_equal(answer, "discard")) {
        move_on(self);
    } else {
        stay(self);
    }
}

static void leave_document(AntWindow *self)
{
    AntDocument *document = ant_workspace_get_document(self->workspace);
    ant_window_commit_typing(GTK_WINDOW(self));
    if (ant_document_is_saving(document)) {
        return; /* on_saved() comes back here */
    }
    if (!ant_document_is_modified(document)) {
        move_on(self);
        return;
    }
    const AntAnswer answers[] = {
        {"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
        {"save", _("_Save"), ADW_RESPONSE_SUGGESTED},
        {NULL},
    };
    g_autofree char *body =
        g_strdup_printf(_("“%s” has edits that will be lost unless you save them."),
                        ant_document_get_title(document));
    ant_window_ask(self, _("Save Changes?"), body, answers, on_unsaved_answered);
}

static gboolean on_close_request(AntWindow *self)
{
    if (!self->is_closing) {
        self->is_closing = TRUE;
        leave_document(self);
    }
    return GDK_EVENT_STOP;
}

static void replace_document(AntWindow *self, AntDocument *document, gboolean is_example)
{
    gboolean is_already_leaving = self->incoming != NULL || self->is_closing;
    g_set_object(&self->incoming, document);
    self->incoming_is_example = is_example;
    if (!is_already_leaving) {
        leave_document(self);
    }
}

static void finish_opening(AntWindow *self, GAsyncResult *result, gboolean is_example)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(AntDocument) document = ant_document_open_finish(result, &error);
    if (document != NULL) {
        replace_document(self, document, is_example);
    } else {
        ant_workspace_fail(self->workspace, _("Could Not Open the Project"), error->message);
    }
    g_object_unref(self);
}

static void on_file_opened(GObject *source, GAsyncResult *result, gpointer self)
{
    finish_opening(self, result, FALSE);
}

static void on_example_opened(GObject *source, GAsyncResult *result, gpointer self)
{
    finish_opening(self, result, TRUE);
}

void ant_window_open_file(AntWindow *self, const char *path)
{
    ant_document_open_async(path, on_file_opened, g_object_ref(self));
}

void ant_window_open_example(AntWindow *self, const char *name)
{
    ant_document_open_example_async(name, on_example_opened, g_object_ref(self));
}

static void on_saved(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(Save) save = user_data;
    AntWindow *self = save->window;
    g_autoptr(GError) error = NULL;
    if (!ant_document_save_finish(save->document, result, &error)) {
        stay(self);
        ant_workspace_fail(self->workspace, _("Could Not Save the Project"), error->message);
        return;
    }
    g_autofree char *name = g_filename_display_basename(save->path);
    g_autofree char *text = g_strdup_printf(_("Saved “%s”"), name);
    ant_workspace_notify(self->workspace, text);
    /* What was read from this very file is now older than the file. */
    if (self->incoming != NULL &&
        g_strcmp0(ant_document_get_path(self->incoming), save->path) == 0) {
        g_clear_object(&self->incoming);
    }
    if (self->incoming != NULL || self->is_closing) {
        leave_document(self);
    }
}

static void write_file(Save *save)
{
    ant_document_save_async(save->document, save->path, save->mode, on_saved, save);
}

static void on_replace_answered(AntWindow *self, const char *answer, GObject *dialog)
{
    g_autoptr(Save) save = g_object_steal_data(dialog, "save");
    if (g_str_equal(answer, "replace")) {
        write_file(g_steal_pointer(&save));
    } else {
        stay(self);
    }
}

static void on_existence_known(GObject *file, GAsyncResult *result, gpointer user_data)
{
    Save *save = user_data;
    g_autoptr(GFileInfo) info = g_file_query_info_finish(G_FILE(file), result, NULL);
    if (info == NULL) {
        write_file(save);
        return;
    }
    const AntAnswer answers[] = {{"replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE}, {NULL}};
    g_autofree char *name = g_filename_display_name(save->path);
    g_autofree char *body = g_strdup_printf(_("“%s” already exists."), name);
    GObject *dialog =
        ant_window_ask(save->window, _("Replace the File?"), body, answers, on_replace_answered);
    g_object_set_data(dialog, "save", save);
}

/* Takes over the chooser. NULL when it was cancelled, or the file is not a local one. */
static char *dup_chosen_path(AntWindow *self, GtkFileChooserNative *chooser, int response)
{
    g_autoptr(GFile) file = NULL;
    if (response == GTK_RESPONSE_ACCEPT) {
        file = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser));
    }
    g_object_unref(chooser);
    char *path = file != NULL ? g_file_get_path(file) : NULL;
    if (file != NULL && path == NULL) {
        ant_workspace_fail(self->workspace, _("Could Not Use the File"),
                           _("A project must be on a local or mounted disk."));
    }
    return path;
}

static const char *get_suffix(AntSaveMode mode)
{
    return mode == ANT_SAVE_ADOPT ? ANT_PROJECT_SUFFIX : ANT_XML_SUFFIX;
}

static void on_destination_chosen(GtkFileChooserNative *chooser, int response, gpointer user_data)
{
    Save *save = user_data;
    g_autofree char *path = dup_chosen_path(save->window, chooser, response);
    if (path == NULL) {
        stay(save->window);
        free_save(save);
    } else if (g_str_has_suffix(path, get_suffix(save->mode)) ||
               g_str_has_suffix(path, ANT_XML_SUFFIX)) {
        save->path = g_steal_pointer(&path);
        write_file(save);
    } else {
        /* The chooser asked about replacing the name without its suffix, not this one. */
        save->path = g_strconcat(path, get_suffix(save->mode), NULL);
        g_autoptr(GFile) file = g_file_new_for_path(save->path);
        g_file_query_info_async(file, G_FILE_ATTRIBUTE_STANDARD_TYPE, 0, G_PRIORITY_DEFAULT, NULL,
                                on_existence_known, save);
    }
}

static GtkFileChooser *new_chooser(AntWindow *self, const char *title, GtkFileChooserAction action)
{
    GtkFileChooserNative *chooser =
        gtk_file_chooser_native_new(title, GTK_WINDOW(self), action, NULL, NULL);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, _("Projects and PLCopen XML"));
    gtk_file_filter_add_pattern(filter, "*" ANT_PROJECT_SUFFIX);
    gtk_file_filter_add_pattern(filter, "*" ANT_XML_SUFFIX);
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(chooser), filter);
    const char *path = ant_document_get_path(ant_workspace_get_document(self->workspace));
    if (path != NULL) {
        g_autofree char *folder_path = g_path_get_dirname(path);
        g_autoptr(GFile) folder = g_file_new_for_path(folder_path);
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);
    }
    return GTK_FILE_CHOOSER(chooser);
}

static void choose_destination(AntWindow *self, const char *title, AntSaveMode mode)
{
    ant_window_commit_typing(GTK_WINDOW(self));
    Save *save = new_save(self, mode);
    GtkFileChooser *chooser = new_chooser(self, title, GTK_FILE_CHOOSER_ACTION_SAVE);
    g_autofree char *name =
        g_strconcat(ant_document_get_title(save->document), get_suffix(mode), NULL);
    gtk_file_chooser_set_current_name(chooser, name);
    g_signal_connect(chooser, "response", G_CALLBACK(on_destination_chosen), save);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void save_as(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    choose_destination(self, _("Save As"), ANT_SAVE_ADOPT);
}

static void export_xml(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    choose_destination(self, _("Export PLCopen XML"), ANT_SAVE_COPY);
}

static void save_project(GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
    AntWindow *self = user_data;
    const char *path = ant_document_get_path(ant_workspace_get_document(self->workspace));
    if (path == NULL) {
        save_as(action, parameter, self);
        return;
    }
    ant_window_commit_typing(GTK_WINDOW(self));
    Save *save = new_save(self, ANT_SAVE_ADOPT);
    save->path = g_strdup(path);
    write_file(save);
}

static void on_source_chosen(GtkFileChooserNative *chooser, int response, gpointer self)
{
    g_autofree char *path = dup_chosen_path(self, chooser, response);
    if (path != NULL) {
        ant_window_open_file(self, path);
    }
}

static void open_project(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    GtkFileChooser *chooser = new_chooser(self, _("Open"), GTK_FILE_CHOOSER_ACTION_OPEN);
    g_signal_connect_object(chooser, "response", G_CALLBACK(on_source_chosen), self, 0);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void open_example(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_window_open_example(self, g_variant_get_string(parameter, NULL));
}

static void new_project(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(AntDocument) document = ant_document_new();
    replace_document(self, document, FALSE);
}

/* One save at a time, so that an older snapshot can never be written last. */
static void enable_saving(AntWindow *self)
{
    gboolean is_idle = !ant_document_is_saving(ant_workspace_get_document(self->workspace));
    ant_action_set_enabled(self, "save", is_idle);
    ant_action_set_enabled(self, "save-as", is_idle);
    ant_action_set_enabled(self, "export", is_idle);
}

void ant_window_init_files(AntWindow *self)
{
    static const GActionEntry actions[] = {
        {"new", new_project},   {"open", open_project}, {"open-example", open_example, "s"},
        {"save", save_project}, {"save-as", save_as},   {"export", export_xml},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
    ant_observe(self->workspace, "document-changed", enable_saving, self);
    g_auto(GStrv) examples = ant_examples_list();
    for (char **name = examples; *name != NULL; name++) {
        g_autofree char *title = ant_example_dup_title(*name);
        g_autofree char *action = g_strconcat("win.open-example::", *name, NULL);
        g_menu_append(self->examples_menu, title, action);
    }
}

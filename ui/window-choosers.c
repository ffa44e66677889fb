/* Asks the user for a file to read or to write. */
#include "ui/window-private.h"

#include "model/project-file.h"

#include <glib/gi18n-lib.h>

typedef struct {
    AntWindow *window;
    const AntFileKind *kind;
    AntChosenFunc chosen;
    gpointer user_data;
    char *path;
} Question;

const AntFileKind ant_project_files = {N_("Projects and PLCopen XML"),
                                       {ANT_PROJECT_SUFFIX, ANT_XML_SUFFIX}};

static void answer(Question *question, const char *path)
{
    question->chosen(question->window, path, question->user_data);
    g_object_unref(question->window);
    g_free(question->path);
    g_free(question);
}

static void on_replace_answered(AntWindow *self, const char *response, GObject *dialog)
{
    Question *question = g_object_steal_data(dialog, "question");
    if (question != NULL) {
        answer(question, g_str_equal(response, "replace") ? question->path : NULL);
    }
}

static void on_existence_known(GObject *file, GAsyncResult *result, gpointer user_data)
{
    Question *question = user_data;
    g_autoptr(GFileInfo) info = g_file_query_info_finish(G_FILE(file), result, NULL);
    if (info == NULL) {
        answer(question, question->path);
        return;
    }
    const AntResponse answers[] = {{"replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE}, {NULL}};
    g_autofree char *name = g_filename_display_name(question->path);
    g_autofree char *body = g_strdup_printf(_("“%s” already exists."), name);
    GObject *dialog = ant_window_ask(question->window, _("Replace the File?"), body, answers,
                                     on_replace_answered);
    g_object_set_data(dialog, "question", question);
}

static gboolean has_suffix(const char *path, const AntFileKind *kind)
{
    for (const char *const *suffix = kind->suffixes; *suffix != NULL; suffix++) {
        if (g_str_has_suffix(path, *suffix)) {
            return TRUE;
        }
    }
    return FALSE;
}

static void on_response(GtkFileChooser *chooser, int response, gpointer user_data)
{
    Question *question = user_data;
    gboolean saves = gtk_file_chooser_get_action(chooser) == GTK_FILE_CHOOSER_ACTION_SAVE;
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    g_autofree char *path = file != NULL ? g_file_get_path(file) : NULL;
    g_object_unref(chooser);
    if (file != NULL && path == NULL) {
        ant_workspace_fail(question->window->workspace, _("Could Not Use the File"),
                           _("The file must be on a local or mounted disk."));
    }
    if (path == NULL || !saves || has_suffix(path, question->kind)) {
        answer(question, path);
        return;
    }
    /* The chooser asked about replacing the name without its suffix, not this one. */
    question->path = g_strconcat(path, question->kind->suffixes[0], NULL);
    g_autoptr(GFile) completed = g_file_new_for_path(question->path);
    g_file_query_info_async(completed, G_FILE_ATTRIBUTE_STANDARD_TYPE, 0, G_PRIORITY_DEFAULT, NULL,
                            on_existence_known, question);
}

static GtkFileFilter *new_filter(const AntFileKind *kind)
{
    GtkFileFilter *filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, _(kind->title));
    for (const char *const *suffix = kind->suffixes; *suffix != NULL; suffix++) {
        gtk_file_filter_add_suffix(filter, *suffix + strlen("."));
    }
    return filter;
}

void ant_window_choose_file(AntWindow *self, const char *title, const AntFileKind *kind,
                            const char *stem, AntChosenFunc chosen, gpointer user_data)
{
    GtkFileChooserAction action =
        stem != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN;
    GtkFileChooser *chooser =
        GTK_FILE_CHOOSER(gtk_file_chooser_native_new(title, GTK_WINDOW(self), action, NULL, NULL));
    g_autoptr(GtkFileFilter) filter = new_filter(kind);
    gtk_file_chooser_add_filter(chooser, filter);
    g_autofree char *folder_path =
        ant_document_dup_folder(ant_workspace_get_document(self->workspace));
    if (folder_path != NULL) {
        g_autoptr(GFile) folder = g_file_new_for_path(folder_path);
        gtk_file_chooser_set_current_folder(chooser, folder, NULL);
    }
    if (stem != NULL) {
        g_autofree char *name = g_strconcat(stem, kind->suffixes[0], NULL);
        gtk_file_chooser_set_current_name(chooser, name);
    }
    Question question = {g_object_ref(self), kind, chosen, user_data};
    g_signal_connect(chooser, "response", G_CALLBACK(on_response),
                     g_memdup2(&question, sizeof question));
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

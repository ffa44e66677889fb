/* Save, Save As and the export of XML. */
#include "ui/window-private.h"

#include "model/edits.h"
#include "model/files.h"
#include "model/project-file.h"
#include "ui/recent.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

static const AntFileKind xml_files = {N_("PLCopen XML"), {ANT_XML_SUFFIX}};

/* A save on its way from the file chooser to the disk. */
typedef struct {
    AntWindow *window;
    AntDocument *document;
    AntSaveMode mode;
    char *path;
} Save;

static Save *new_save(AntWindow *self, AntSaveMode mode)
{
    ant_window_commit_typing(GTK_WINDOW(self));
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

static void save_in_place(AntWindow *self, AntSaveMode mode);

static void on_conflict_answered(AntWindow *self, const char *answer, GObject *dialog)
{
    if (g_str_equal(answer, "overwrite")) {
        save_in_place(self, ANT_SAVE_OVERWRITE);
    } else if (g_str_equal(answer, "save-as")) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.save-as", NULL);
    } else {
        ant_window_stay(self);
    }
}

static void report_failure(AntWindow *self, const GError *error)
{
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG)) {
        const AntResponse answers[] = {
            {"overwrite", _("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE},
            {"save-as", _("Save _As…"), ADW_RESPONSE_SUGGESTED},
            {NULL},
        };
        ant_window_ask(self, _("Overwrite the Changed File?"), error->message, answers,
                       on_conflict_answered);
    } else {
        ant_window_stay(self);
        ant_workspace_fail(self->workspace, _("Could Not Save the Project"), error->message);
    }
}

static void on_saved(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(Save) save = user_data;
    AntWindow *self = save->window;
    g_autoptr(GError) error = NULL;
    if (ant_document_save_finish(save->document, result, &error)) {
        if (save->mode != ANT_SAVE_COPY) {
            ant_recent_add(save->path);
            ant_window_refresh_lists(self);
        }
        ant_window_tell_saved(self->workspace, save->path);
        /* What was read from this very file is now older than the file. */
        if (self->incoming != NULL && self->arrival != ANT_ARRIVAL_RECOVERY &&
            g_strcmp0(ant_document_get_path(self->incoming), save->path) == 0) {
            g_clear_object(&self->incoming);
        }
    } else {
        report_failure(self, error);
    }
    if (self->is_interrupted) {
        ant_window_interrupt(self);
    } else if (error == NULL && (self->incoming != NULL || self->is_closing)) {
        ant_window_leave_document(self);
    }
}

void ant_window_tell_saved(AntWorkspace *workspace, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *text = g_strdup_printf(_("Saved “%s”"), name);
    ant_workspace_notify(workspace, text);
}

/* A controller and a printout know a project by its name, so one that has none takes its file's.
 * The name is in the checksum: a project that the target holds keeps it, and stays debuggable. */
static void name_after_file(AntWindow *self, AntDocument *document, const char *path)
{
    AntProject *project = ant_document_get_project(document);
    g_autoptr(AntSettings) settings = ant_object_copy(ant_project_get_settings(project));
    if (ant_document_get_path(document) != NULL || !g_str_equal(settings->name, _("Untitled")) ||
        ant_live_get_match(ant_workspace_get_live(self->workspace)) == ANT_MATCH_SAME) {
        return;
    }
    g_autofree char *file = g_filename_display_basename(path);
    g_autofree char *name = ant_path_replace_suffix(file, "");
    ant_text_set(&settings->name, name);
    ant_edit_put_settings(project, settings, NULL);
}

static void write_file(AntWindow *self, const char *path, gpointer user_data)
{
    Save *save = user_data;
    if (path == NULL) {
        ant_window_stay(self);
        free_save(save);
        return;
    }
    save->path = g_strdup(path);
    if (save->mode == ANT_SAVE_ADOPT) {
        name_after_file(self, save->document, path);
    }
    ant_document_save_async(save->document, path, save->mode, on_saved, save);
}

static void choose_destination(AntWindow *self, const char *title, const AntFileKind *kind,
                               AntSaveMode mode)
{
    Save *save = new_save(self, mode);
    ant_window_choose_file(self, title, kind, ant_document_get_title(save->document), write_file,
                           save);
}

static void save_as(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    choose_destination(self, _("Save As"), &ant_project_files, ANT_SAVE_ADOPT);
}

static void export_xml(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    choose_destination(self, _("Export PLCopen XML"), &xml_files, ANT_SAVE_COPY);
}

static void save_in_place(AntWindow *self, AntSaveMode mode)
{
    const char *path = ant_document_get_path(ant_workspace_get_document(self->workspace));
    if (path != NULL) {
        write_file(self, path, new_save(self, mode));
    } else {
        save_as(NULL, NULL, self);
    }
}

static void save_project(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    save_in_place(self, ANT_SAVE_ADOPT);
}

/* One save at a time, so that an older snapshot can never be written last. */
static void enable_saving(AntWindow *self)
{
    gboolean may_save = ant_window_has_project(self) &&
                        !ant_document_is_saving(ant_workspace_get_document(self->workspace));
    ant_action_set_enabled(self, "save", may_save);
    ant_action_set_enabled(self, "save-as", may_save);
    ant_action_set_enabled(self, "export", may_save);
    ant_action_set_enabled(self, "export-points", may_save);
}

void ant_window_init_saving(AntWindow *self)
{
    static const GActionEntry actions[] = {
        {"save", save_project},
        {"save-as", save_as},
        {"export", export_xml},
        {"export-points", ant_window_export_points, "s"},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    ant_observe(self->workspace, "document-changed", enable_saving, self);
    ant_observe(self->views, "notify::visible-child", enable_saving, self);
}

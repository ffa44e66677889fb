/* The commands of the Composites panel. Each acts on all the selected rows as one undo step. */
#include "ui/composites-panel-private.h"

#include "model/edits.h"
#include "model/project-file.h"
#include "ui/library-dialog.h"
#include "ui/system-library.h"

#include <glib/gi18n-lib.h>

static GtkWindow *get_window(AntCompositesPanel *self)
{
    return GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
}

static GPtrArray *list_copies(AntCompositesPanel *self, const GArray *ids)
{
    GPtrArray *copies = g_ptr_array_new_with_free_func((GDestroyNotify)ant_object_unref);
    for (guint i = 0; i < ids->len; i++) {
        const AntDiagram *diagram =
            ant_project_get_diagram(ant_panel_get_project(self), g_array_index(ids, AntId, i));
        if (diagram != NULL && diagram->origin != ANT_ORIGIN_PROJECT) {
            g_ptr_array_add(copies, ant_object_ref(diagram));
        }
    }
    return copies;
}

/* Remembers the selection for a command that goes on later, and returns the copies in it. */
static GPtrArray *take_subjects(AntCompositesPanel *self)
{
    g_array_unref(self->subjects);
    self->subjects = ant_table_list_selection(self->table);
    self->waiting = ANT_WAITING_NOTHING;
    return list_copies(self, self->subjects);
}

static void offer_undo(AntCompositesPanel *self, const char *text)
{
    ant_workspace_offer(ant_panel_get_workspace(self), text, _("Undo"), "win.undo");
}

static char *join(GPtrArray *texts, const char *separator)
{
    g_ptr_array_add(texts, NULL);
    return g_strjoinv(separator, (char **)texts->pdata);
}

static void apply_refresh(AntCompositesPanel *self)
{
    AntWorkspace *workspace = ant_panel_get_workspace(self);
    AntProject *project = ant_panel_get_project(self);
    guint64 revision = ant_project_get_revision(project);
    g_autoptr(GPtrArray) copies = list_copies(self, self->subjects);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    ant_project_begin(project, _("Refresh composite"));
    for (guint i = 0; i < copies->len && error == NULL; i++) {
        const AntDiagram *copy = copies->pdata[i];
        ant_edit_refresh_composite(project, copy->object.id,
                                   ant_composites_panel_get_library(self, copy), notes, &error);
    }
    ant_project_finish(project, error == NULL);
    if (error != NULL) {
        ant_workspace_fail(workspace, _("Cannot Refresh"), error->message);
    } else if (revision == ant_project_get_revision(project)) {
        ant_workspace_notify(workspace, _("Already the same as in the library"));
    } else {
        g_ptr_array_insert(notes, 0, g_strdup(_("Refreshed from the library")));
        g_autofree char *text = join(notes, ". ");
        offer_undo(self, text);
    }
}

static void ask_to_drop_edits(AntCompositesPanel *self, GPtrArray *names)
{
    g_autofree char *list = join(names, ", ");
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(get_window(self), _("Drop Local Edits?"), NULL));
    adw_message_dialog_format_body(
        dialog,
        _("Refreshing replaces what was edited in this project: %s. Undo brings the edits back."),
        list);
    adw_message_dialog_add_responses(dialog, "cancel", _("Cancel"), "refresh", _("Refresh"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "refresh", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(dialog, "cancel");
    ant_observe(dialog, "response::refresh", apply_refresh, self);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void resume_refresh(AntCompositesPanel *self)
{
    g_autoptr(GPtrArray) copies = list_copies(self, self->subjects);
    g_autoptr(GPtrArray) endangered = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < copies->len; i++) {
        const AntDiagram *copy = copies->pdata[i];
        const AntProject *library = ant_composites_panel_get_library(self, copy);
        if (library == NULL) {
            ant_workspace_fail(ant_panel_get_workspace(self), _("Cannot Refresh"),
                               ant_library_files_get(self->files, copy->library)->problem);
            return;
        }
        g_autoptr(GPtrArray) names =
            ant_composite_list_endangered(ant_panel_get_project(self), copy->object.id, library);
        for (guint k = 0; k < names->len; k++) {
            if (!g_ptr_array_find_with_equal_func(endangered, names->pdata[k], g_str_equal, NULL)) {
                g_ptr_array_add(endangered, g_strdup(names->pdata[k]));
            }
        }
    }
    if (endangered->len > 0) {
        ask_to_drop_edits(self, endangered);
    } else {
        apply_refresh(self);
    }
}

static void resume_relink(AntCompositesPanel *self, const AntLibrary *library)
{
    AntProject *project = ant_panel_get_project(self);
    g_autoptr(GPtrArray) copies = list_copies(self, self->subjects);
    g_autoptr(GError) error = NULL;
    ant_project_begin(project, _("Change library"));
    for (guint i = 0; i < copies->len && error == NULL; i++) {
        ant_edit_relink_composite(project, ((const AntObject *)copies->pdata[i])->id, library,
                                  &error);
    }
    ant_project_finish(project, error == NULL);
    if (error != NULL) {
        ant_workspace_fail(ant_panel_get_workspace(self), _("Cannot Use That Library"),
                           error->message);
    }
}

void ant_composites_panel_resume(AntCompositesPanel *self)
{
    AntWaiting waiting = self->waiting;
    if (waiting == ANT_WAITING_NOTHING || ant_library_files_is_reading(self->files) ||
        get_window(self) == NULL) {
        return;
    }
    self->waiting = ANT_WAITING_NOTHING;
    if (waiting == ANT_WAITING_REFRESH) {
        resume_refresh(self);
        return;
    }
    const AntLibraryFile *file = ant_library_files_get(self->files, self->chosen_path);
    AntWorkspace *workspace = ant_panel_get_workspace(self);
    if (file->problem != NULL) {
        ant_workspace_fail(workspace, _("Cannot Use That Library"), file->problem);
    } else if (waiting == ANT_WAITING_RELINK) {
        resume_relink(self, &file->library);
    } else {
        ant_library_dialog_show(get_window(self), workspace, &file->library);
    }
}

/* The files are read again first, as not every file system tells of a change. */
static void refresh_composites(GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
    AntCompositesPanel *self = user_data;
    g_autoptr(GPtrArray) copies = take_subjects(self);
    for (guint i = 0; i < copies->len; i++) {
        const AntDiagram *copy = copies->pdata[i];
        if (copy->origin == ANT_ORIGIN_COMMON) {
            ant_library_files_read_again(self->files, copy->library);
        }
    }
    self->waiting = ANT_WAITING_REFRESH;
    ant_composites_panel_resume(self);
}

static void on_file_chosen(AntCompositesPanel *self, int response, GtkFileChooser *chooser)
{
    AntWorkspace *workspace = ant_panel_get_workspace(self);
    const char *own_path = ant_document_get_path(ant_workspace_get_document(workspace));
    g_autofree char *own = own_path != NULL ? g_canonicalize_filename(own_path, NULL) : NULL;
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    const char *path = file != NULL ? g_file_peek_path(file) : NULL;
    AntWaiting command = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(chooser), "command"));
    g_clear_object(&self->chooser);
    if (file == NULL) {
        return;
    }
    if (path == NULL || !g_utf8_validate(path, -1, NULL)) {
        ant_workspace_fail(workspace, _("Cannot Use That Library"),
                           _("A library must be a local file with a name in UTF-8."));
    } else if (g_strcmp0(path, own) == 0) {
        ant_workspace_fail(workspace, _("Cannot Use That Library"),
                           _("That file is this project itself."));
    } else {
        g_free(self->chosen_path);
        self->chosen_path = g_strdup(path);
        self->waiting = command;
        ant_library_files_read_again(self->files, path);
    }
}

static void choose_library(AntCompositesPanel *self, AntWaiting command)
{
    g_clear_object(&self->chooser);
    self->chooser = gtk_file_chooser_native_new(_("Choose a Library"), get_window(self),
                                                GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(self->chooser), TRUE);
    g_object_set_data(G_OBJECT(self->chooser), "command", GUINT_TO_POINTER(command));
    ant_observe(self->chooser, "response", on_file_chosen, self);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(self->chooser));
}

static void add_from_system(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_library_dialog_show(get_window(self), ant_panel_get_workspace(self),
                            ant_system_library_get());
}

static void add_from_file(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    choose_library(self, ANT_WAITING_ADD);
}

static void relink_composites(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_ptr_array_unref(take_subjects(self));
    choose_library(self, ANT_WAITING_RELINK);
}

static void detach_composites(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    AntProject *project = ant_panel_get_project(self);
    g_autoptr(GPtrArray) copies = take_subjects(self);
    ant_project_begin(project, _("Detach from library"));
    for (guint i = 0; i < copies->len; i++) {
        ant_edit_detach_composite(project, ((const AntObject *)copies->pdata[i])->id);
    }
    ant_project_commit(project);
}

static void delete_composites(GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
    AntCompositesPanel *self = user_data;
    g_autoptr(GArray) ids = ant_table_list_selection(self->table);
    g_autofree char *text =
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "Deleted %u composite and its instances",
                                    "Deleted %u composites and their instances", ids->len),
                        ids->len);
    ant_edit_delete(ant_panel_get_project(self), (const AntId *)ids->data, ids->len);
    offer_undo(self, text);
}

void ant_composites_panel_enable_actions(AntCompositesPanel *self)
{
    g_autoptr(GArray) ids = ant_table_list_selection(self->table);
    g_autoptr(GPtrArray) copies = list_copies(self, ids);
    ant_panel_enable_action(self, "refresh-composites", copies->len > 0);
    ant_panel_enable_action(self, "relink-composites", copies->len > 0);
    ant_panel_enable_action(self, "detach-composites", copies->len > 0);
    ant_panel_enable_action(self, "delete-composites", ids->len > 0);
}

void ant_composites_panel_add_actions(AntCompositesPanel *self)
{
    static const GActionEntry actions[] = {
        {"add-from-system", add_from_system},       {"add-from-file", add_from_file},
        {"refresh-composites", refresh_composites}, {"relink-composites", relink_composites},
        {"detach-composites", detach_composites},   {"delete-composites", delete_composites},
    };
    ant_panel_add_actions(self, actions, G_N_ELEMENTS(actions));
    ant_composites_panel_enable_actions(self);
}

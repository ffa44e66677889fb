/* Exports tables as CSV, among them the lists of addresses for a SCADA. */
#include "ui/window-private.h"

#include "model/field/point-list.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

static void on_written(GObject *file, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(AntWorkspace) workspace = user_data;
    g_autoptr(GError) error = NULL;
    if (g_file_replace_contents_finish(G_FILE(file), result, NULL, &error)) {
        ant_window_tell_saved(workspace, g_file_peek_path(G_FILE(file)));
    } else {
        ant_workspace_fail(workspace, _("Could Not Export"), error->message);
    }
}

static void on_chosen(AntWindow *self, const char *path, gpointer csv)
{
    g_autoptr(GBytes) bytes = g_bytes_new_take(csv, strlen(csv));
    if (path != NULL) {
        g_autoptr(GFile) file = g_file_new_for_path(path);
        g_file_replace_contents_bytes_async(file, bytes, NULL, FALSE, G_FILE_CREATE_NONE, NULL,
                                            on_written, g_object_ref(self->workspace));
    }
}

void ant_window_export_table(AntWindow *self, const char *title, const char *stem, char *csv)
{
    static const AntFileKind tables = {N_("CSV tables"), {".csv"}};
    ant_window_choose_file(self, title, &tables, stem, on_chosen, csv);
}

void ant_window_export_points(GSimpleAction *action, GVariant *protocol, gpointer user_data)
{
    AntWindow *self = user_data;
    ant_window_commit_typing(GTK_WINDOW(self));
    const AntProject *project = ant_workspace_get_project(self->workspace);
    const char *name = g_variant_get_string(protocol, NULL);
    char *csv = g_str_equal(name, "modbus") ? ant_project_dup_register_map(project)
                                            : ant_project_dup_iec_points(project);
    ant_window_export_table(self, _("Export the Addresses"), name, csv);
}

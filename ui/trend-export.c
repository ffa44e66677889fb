#include "ui/trend-export.h"

#include "model/files.h"
#include "model/trend/table.h"
#include "ui/window-private.h"

#include <glib/gi18n-lib.h>

typedef struct {
    AntTimeline *timeline;
    char *path;
    GApplication *application;
} Export;

static void free_export(gpointer data)
{
    Export *export = data;
    ant_timeline_free(export->timeline);
    g_free(export->path);
    g_free(export);
}

static void write_table(GTask *task, gpointer workspace, gpointer data, GCancellable *cancellable)
{
    const Export *export = data;
    g_autoptr(GString) table = ant_trend_table_new(export->timeline);
    GError *error = NULL;
    if (ant_file_replace(export->path, table->str, table->len, &error)) {
        g_task_return_boolean(task, TRUE);
    } else {
        g_task_return_error(task, error);
    }
}

static void on_written(GObject *workspace, GAsyncResult *result, gpointer user_data)
{
    const Export *export = g_task_get_task_data(G_TASK(result));
    g_autoptr(GError) error = NULL;
    if (g_task_propagate_boolean(G_TASK(result), &error)) {
        ant_window_tell_saved(ANT_WORKSPACE(workspace), export->path);
    } else {
        ant_workspace_fail(ANT_WORKSPACE(workspace), _("Could Not Export"), error->message);
    }
    g_application_release(export->application);
}

static void on_file_chosen(AntWindow *window, const char *path, gpointer user_data)
{
    g_autoptr(AntRecorder) recorder = user_data;
    if (path == NULL) {
        return;
    }
    Export *export = g_new(Export, 1);
    *export =
        (Export){ant_recorder_snapshot(recorder), g_strdup(path), g_application_get_default()};
    /* Closing the window must not cut the file short. */
    g_application_hold(export->application);
    g_autoptr(GTask) task = g_task_new(ant_window_get_workspace(window), NULL, on_written, NULL);
    g_task_set_task_data(task, export, free_export);
    g_task_run_in_thread(task, write_table);
}

void ant_trend_export(AntWindow *window, AntRecorder *recorder)
{
    static const AntFileKind tables = {N_("CSV tables"), {ANT_TREND_SUFFIX}};
    AntDocument *document = ant_workspace_get_document(ant_window_get_workspace(window));
    g_autofree char *now = ant_time_dup_text(g_get_real_time(), "%Y%m%d-%H%M%S", FALSE);
    g_autofree char *stem = g_strconcat(ant_document_get_title(document), "-", now, NULL);
    ant_window_choose_file(window, _("Export the Trend"), &tables, stem, on_file_chosen,
                           g_object_ref(recorder));
}

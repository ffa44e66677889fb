/* Opens the project that is stored in the controller. */
#include "ui/window-private.h"

#include <glib/gi18n-lib.h>

typedef struct {
    AntProject *project;
} Upload;

static void free_upload(gpointer data)
{
    Upload *upload = data;
    g_clear_pointer(&upload->project, ant_project_free);
    g_free(upload);
}

static gboolean fetch(AntClient *client, gpointer data, GError **error)
{
    Upload *upload = data;
    upload->project = ant_client_upload_project(client, error);
    return upload->project != NULL;
}

static void finish(gpointer self, gpointer data, const GError *error)
{
    if (error == NULL) {
        Upload *upload = data;
        g_autoptr(AntDocument) document =
            ant_document_new_unsaved(g_steal_pointer(&upload->project));
        ant_window_replace_document(self, document, ANT_ARRIVAL_NEW);
    }
}

void ant_window_upload(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    static const AntErrand errand = {fetch, free_upload, finish,
                                     N_("Could Not Upload the Project")};
    AntTarget *target = ant_workspace_get_target(ant_window_get_workspace(self));
    ant_target_run(target, &errand, g_new0(Upload, 1), self);
}

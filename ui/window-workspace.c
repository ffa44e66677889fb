/* The commands that save and open a workspace file. */
#include "ui/window-private.h"

#include "ui/workspace-file.h"

#include <glib/gi18n-lib.h>

static const AntFileKind workspace_files = {N_("Workspaces"), {ANT_WORKSPACE_SUFFIX}};

static void on_destination_chosen(AntWindow *self, const char *path, gpointer user_data)
{
    if (path != NULL && self->keeper != NULL) {
        ant_workspace_keeper_save(self->keeper, path);
    }
}

static void on_source_chosen(AntWindow *self, const char *path, gpointer user_data)
{
    if (path != NULL && self->keeper != NULL) {
        ant_workspace_keeper_open(self->keeper, path);
    }
}

static void save_workspace(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    AntDocument *document = ant_workspace_get_document(ANT_WINDOW(self)->workspace);
    ant_window_choose_file(self, _("Save Workspace"), &workspace_files,
                           ant_document_get_title(document), on_destination_chosen, NULL);
}

static void open_workspace(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_window_choose_file(self, _("Open Workspace"), &workspace_files, NULL, on_source_chosen,
                           NULL);
}

static void close_keeper(AntWindow *self)
{
    g_autoptr(AntWorkspaceKeeper) keeper = g_steal_pointer(&self->keeper);
    if (keeper != NULL) {
        ant_workspace_keeper_close(keeper);
    }
}

void ant_window_init_workspace(AntWindow *self)
{
    static const GActionEntry actions[] = {
        {"save-workspace", save_workspace},
        {"open-workspace", open_workspace},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    self->keeper = ant_workspace_keeper_new(self->workspace);
    /* This comes while the panels are still whole. */
    g_signal_connect(self, "unrealize", G_CALLBACK(close_keeper), NULL);
}

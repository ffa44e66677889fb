/* Keeps each project's workspace in the user's state folder, and restores it when that project is
 * next opened. A project that has none leaves the monitors as they are. The disk is used in another
 * thread. */
#pragma once

#include "ui/workspace.h"

G_DECLARE_FINAL_TYPE(AntWorkspaceKeeper, ant_workspace_keeper, ANT, WORKSPACE_KEEPER, GObject)

AntWorkspaceKeeper *ant_workspace_keeper_new(AntWorkspace *workspace);
/* Keeps the workspace a last time, and waits until it is on the disk. */
void ant_workspace_keeper_close(AntWorkspaceKeeper *self);

/* The same with a file of the user's choice. Both tell the user how it went. */
void ant_workspace_keeper_save(AntWorkspaceKeeper *self, const char *path);
void ant_workspace_keeper_open(AntWorkspaceKeeper *self, const char *path);

/* The studio's window. It owns the workspace, which its panels find as its `workspace` property. */
#pragma once

#include "ui/workspace.h"

#include <adwaita.h>

#define ANT_TYPE_WINDOW (ant_window_get_type())
G_DECLARE_FINAL_TYPE(AntWindow, ant_window, ANT, WINDOW, AdwApplicationWindow)

/* It starts with a new project and no connection. */
AntWindow *ant_window_new(GtkApplication *application, AntSimulator simulator);
AntWorkspace *ant_window_get_workspace(AntWindow *self);

/* Both leave the open project as it is until the other has been read, and ask about unsaved edits.
 * An example is loaded, run and shown live if the target is the simulator, and never otherwise. */
void ant_window_open_file(AntWindow *self, const char *path);
void ant_window_open_example(AntWindow *self, const char *name);
/* For a window whose project is new and untouched. */
void ant_window_show_welcome(AntWindow *self);

/* Two ways to close without a question. The first gives up unsaved edits. The second leaves them in
 * a recovery copy for the next start, and asks after all if that cannot be written. */
void ant_window_abandon(AntWindow *self);
void ant_window_interrupt(AntWindow *self);

/* The base of the window's permanent parts. A panel is named in a template and needs no wiring:
 * once it is in the window, it is handed the window's workspace. */
#pragma once

#include "ui/resources.h"
#include "ui/workspace.h"

#include <adwaita.h>

#define ANT_TYPE_PANEL (ant_panel_get_type())
G_DECLARE_DERIVABLE_TYPE(AntPanel, ant_panel, ANT, PANEL, AdwBin)

struct _AntPanelClass {
    AdwBinClass parent_class;
    /* Called once, to observe the workspace and show its present state. */
    void (*attach)(AntPanel *panel, AntWorkspace *workspace);
};

/* These take any subclass. */
AntWorkspace *ant_panel_get_workspace(gpointer panel);
AntProject *ant_panel_get_project(gpointer panel);

/* Adds "win." actions whose user data is the panel, so that menus and shortcuts reach them from
 * anywhere in the window. */
void ant_panel_add_actions(gpointer panel, const GActionEntry *entries, guint count);
void ant_panel_enable_action(gpointer panel, const char *name, gboolean enabled);

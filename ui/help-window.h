/* Help: a palette to browse and search, beside a page on one block or on the studio. */
#pragma once

#include "ui/item.h"
#include "ui/workspace.h"

#include <adwaita.h>

#define ANT_TYPE_HELP_WINDOW (ant_help_window_get_type())
G_DECLARE_FINAL_TYPE(AntHelpWindow, ant_help_window, ANT, HELP_WINDOW, AdwWindow)

AntHelpWindow *ant_help_window_new(GtkWindow *parent, AntWorkspace *workspace);

void ant_help_window_show_general(AntHelpWindow *self);
/* An element of the workspace's project. */
void ant_help_window_show_element(AntHelpWindow *self, const AntElement *element);
/* An item of the palette. */
void ant_help_window_show_item(AntHelpWindow *self, AntItem *item);

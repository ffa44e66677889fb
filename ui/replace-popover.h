/* Replaces a part of the tags' names, or of the comments, in a selection, with a preview. */
#pragma once

#include "ui/workspace.h"

#include <gtk/gtk.h>

#define ANT_TYPE_REPLACE_POPOVER (ant_replace_popover_get_type())
G_DECLARE_FINAL_TYPE(AntReplacePopover, ant_replace_popover, ANT, REPLACE_POPOVER, GtkPopover)

/* `selection` holds AntId. `parent` and `area` are as in ant_popover_show_once(). */
void ant_replace_popover_show(AntWorkspace *workspace, GArray *selection, GtkWidget *parent,
                              const GdkRectangle *area);

/* Forces, writes or releases one value of the running algorithm, or a module's channel. */
#pragma once

#include "ui/workspace.h"

#include <gtk/gtk.h>

#define ANT_TYPE_FORCE_POPOVER (ant_force_popover_get_type())
G_DECLARE_FINAL_TYPE(AntForcePopover, ant_force_popover, ANT, FORCE_POPOVER, GtkPopover)

/* `handle` belongs to the live image. `parent` and `area` are as in ant_popover_show_once(). */
void ant_force_popover_show(AntWorkspace *workspace, AntHandle handle, GtkWidget *parent,
                            const GdkRectangle *area);
/* The same for a module's channel, which needs no matching project. `checksum` is the one in the
 * controller's status. The result lasts until it has closed. */
GtkPopover *ant_force_popover_show_channel(AntWorkspace *workspace, guint32 checksum,
                                           AntLiveValue present, GtkWidget *parent);

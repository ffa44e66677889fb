/* Binds a pin in place, and completes the names of tags that fit. For a name that is not a tag yet,
 * it offers the tags that could be made. */
#pragma once

#include "ui/workspace.h"

#include <gtk/gtk.h>

#define ANT_TYPE_BINDING_POPOVER (ant_binding_popover_get_type())
G_DECLARE_FINAL_TYPE(AntBindingPopover, ant_binding_popover, ANT, BINDING_POPOVER, GtkPopover)

/* `typed` is what the user has typed elsewhere; NULL starts from the present binding. `parent` and
 * `area` are as in ant_popover_show_once(). */
void ant_binding_popover_show(AntWorkspace *workspace, AntPinRef pin, const char *typed,
                              GtkWidget *parent, const GdkRectangle *area);

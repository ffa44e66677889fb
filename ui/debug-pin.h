/* One pin of a block in debug: its name, its live value, and a button that adds it to the trend. */
#pragma once

#include "ui/workspace.h"

#include <gtk/gtk.h>

#define ANT_TYPE_DEBUG_PIN (ant_debug_pin_get_type())
G_DECLARE_FINAL_TYPE(AntDebugPin, ant_debug_pin, ANT, DEBUG_PIN, GtkBox)

/* Without a name, it keeps its room and shows nothing. */
void ant_debug_pin_show(AntDebugPin *self, AntWorkspace *workspace, const char *name,
                        AntHandle handle);

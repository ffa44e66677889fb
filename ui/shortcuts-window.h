/* Lists and searches the table of shortcuts.h. */
#pragma once

#include <adwaita.h>

#define ANT_TYPE_SHORTCUTS_WINDOW (ant_shortcuts_window_get_type())
G_DECLARE_FINAL_TYPE(AntShortcutsWindow, ant_shortcuts_window, ANT, SHORTCUTS_WINDOW, AdwWindow)

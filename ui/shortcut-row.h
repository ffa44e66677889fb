/* One line of the shortcuts window: what is done, and the keys or the gesture for it. */
#pragma once

#include "ui/shortcuts.h"

#include <adwaita.h>

#define ANT_TYPE_SHORTCUT_ROW (ant_shortcut_row_get_type())
G_DECLARE_FINAL_TYPE(AntShortcutRow, ant_shortcut_row, ANT, SHORTCUT_ROW, AdwActionRow)

GtkWidget *ant_shortcut_row_new(const AntShortcut *shortcut);

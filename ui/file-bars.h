/* The bars under the header that tell of the project's file and of recovery copies. */
#pragma once

#include "ui/autosave.h"
#include "ui/file-watch.h"

#include <gtk/gtk.h>

#define ANT_TYPE_FILE_BARS (ant_file_bars_get_type())
G_DECLARE_FINAL_TYPE(AntFileBars, ant_file_bars, ANT, FILE_BARS, GtkBox)

/* Called once. */
void ant_file_bars_follow(AntFileBars *self, AntFileWatch *watch, AntAutosave *autosave);
/* NULL withdraws the offer. After the user has closed this bar, it stays closed. */
void ant_file_bars_offer(AntFileBars *self, const AntOrphan *orphan);

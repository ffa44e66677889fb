/* What the window shows without a project: New, Open, edits to recover, recent files, examples. */
#pragma once

#include <adwaita.h>

#define ANT_TYPE_WELCOME_PAGE (ant_welcome_page_get_type())
G_DECLARE_FINAL_TYPE(AntWelcomePage, ant_welcome_page, ANT, WELCOME_PAGE, AdwBin)

/* AntRecentFile */
void ant_welcome_page_show_recent(AntWelcomePage *self, const GPtrArray *files);
/* AntOrphan */
void ant_welcome_page_show_orphans(AntWelcomePage *self, const GPtrArray *orphans);

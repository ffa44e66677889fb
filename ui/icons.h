/* Guards against a race in GTK's cache of icons. */
#pragma once

/* From this call on, no icon is ever freed. Call it before the first widget is made. */
void ant_icons_keep_loaded(void);

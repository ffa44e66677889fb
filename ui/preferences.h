/* What the studio remembers between runs, in antares/studio.ini under the user's configuration
 * folder. A missing or damaged file gives the defaults. */
#pragma once

#include <glib.h>

#define ANT_PREFERENCE_TARGET "target"   /* the URL last connected to */
#define ANT_PREFERENCE_TCP_URL "tcp-url" /* the last of each kind, for the target dialog */
#define ANT_PREFERENCE_SERIAL_URL "serial-url"

/* Reads the file. Called once, before there is a window to keep waiting. */
void ant_preferences_load(void);
/* Waits until all that was set is on the disk. */
void ant_preferences_close(void);

char *ant_preferences_dup(const char *key, const char *fallback);
/* The file is written in another thread. */
void ant_preferences_set(const char *key, const char *value);

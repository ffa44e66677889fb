/* What the studio remembers between runs, in antares/studio.ini under the user's configuration
 * folder. A missing or damaged file or value gives the default. Only the keys that were changed are
 * written, so several studios do not undo each other's choices.
 *
 * The user's choices are properties of one object, to read with the getters below, set with
 * g_object_set(), bind to a widget or a GPropertyAction, and observe through `notify`. */
#pragma once

#include "editor/commands.h"

#include <glib-object.h>

/* Flags */
#define ANT_PREFERENCE_SHOW_GRID "show-grid"
#define ANT_PREFERENCE_SNAP "snap"
#define ANT_PREFERENCE_WHEEL_ZOOMS "wheel-zooms" /* without Ctrl */
#define ANT_PREFERENCE_SHOW_HINTS "show-hints"
#define ANT_PREFERENCE_LINK_HINTS "link-hints"
#define ANT_PREFERENCE_SHOW_MINIMAP "show-minimap"
#define ANT_PREFERENCE_SHOW_SCROLL_BARS "show-scroll-bars"
#define ANT_PREFERENCE_REPORT_UNUSED_TAGS "report-unused-tags"
#define ANT_PREFERENCE_STORE_SOURCE "store-source" /* with each load */
/* Numbers */
#define ANT_PREFERENCE_GRID_STEP_X "grid-step-x"
#define ANT_PREFERENCE_GRID_STEP_Y "grid-step-y"
#define ANT_PREFERENCE_GRID_OFFSET_X "grid-offset-x"
#define ANT_PREFERENCE_GRID_OFFSET_Y "grid-offset-y"
#define ANT_PREFERENCE_WHEEL_ZOOM "wheel-zoom"       /* AntWheelZoom */
#define ANT_PREFERENCE_COLOUR_SCHEME "colour-scheme" /* AntColourScheme */
#define ANT_PREFERENCE_LANGUAGE "language"           /* AntLanguage */
/* Text */
#define ANT_PREFERENCE_FONT "font" /* a family; empty for the usual one */

/* Text that is only remembered, and is no property */
#define ANT_PREFERENCE_TARGET "target"   /* the URL last connected to */
#define ANT_PREFERENCE_TCP_URL "tcp-url" /* the last of each kind, for the target dialog */
#define ANT_PREFERENCE_SERIAL_URL "serial-url"

typedef enum {
    ANT_COLOUR_SCHEME_SYSTEM,
    ANT_COLOUR_SCHEME_LIGHT,
    ANT_COLOUR_SCHEME_DARK,
} AntColourScheme;

typedef enum {
    ANT_LANGUAGE_SYSTEM,
    ANT_LANGUAGE_ENGLISH,
    ANT_LANGUAGE_RUSSIAN,
} AntLanguage;

#define ANT_TYPE_PREFERENCES (ant_preferences_get_type())
G_DECLARE_FINAL_TYPE(AntPreferences, ant_preferences, ANT, PREFERENCES, GObject)

/* The first call reads the file; it comes before there is a window to keep waiting. Like the rest,
 * it is for the main thread. */
AntPreferences *ant_preferences_get(void);
/* Waits until all that was set is on the disk. The next use reads the file again. */
void ant_preferences_close(void);

gboolean ant_preferences_get_flag(const char *name);
int ant_preferences_get_number(const char *name);
/* The six keys of the grid, for ant_editor_set_grid(). */
AntGrid ant_preferences_get_grid(void);

/* Any key as text. */
char *ant_preferences_dup(const char *key, const char *fallback);
/* NULL forgets the key. The file is written in another thread. */
void ant_preferences_set(const char *key, const char *value);
/* The keys that have a value and start with `prefix`. */
char **ant_preferences_list_keys(const char *prefix);
/* A number that is only remembered; `fallback` if it is not within the limits. */
int ant_preferences_recall_number(const char *key, int minimum, int maximum, int fallback);
void ant_preferences_remember_number(const char *key, int value);

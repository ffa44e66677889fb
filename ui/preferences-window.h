/* The user's preferences. Each takes effect as it is changed, but for the language. */
#pragma once

#include <adwaita.h>

#define ANT_TYPE_PREFERENCES_WINDOW (ant_preferences_window_get_type())
G_DECLARE_FINAL_TYPE(AntPreferencesWindow, ant_preferences_window, ANT, PREFERENCES_WINDOW,
                     AdwPreferencesWindow)

/* Makes keys mean the same in a Russian layout as in a Latin one. GTK does so by itself only for
 * shortcuts, and only if a Latin layout is installed too. */
#pragma once

#include <gdk/gdk.h>

/* The key value that a Russian layout has where a Latin one has `key`, a small letter or the comma;
 * else 0. */
guint ant_key_get_russian_twin(guint key);
/* The other way round, for a letter of either case. */
guint ant_key_get_latin_twin(guint key);

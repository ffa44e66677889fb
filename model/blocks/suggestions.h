/* What the name of an unknown block may have meant. */
#pragma once

#include <glib.h>

/* A few names of the library, joined by commas: those that are fewest slips of the keyboard away
 * from `name`, or else those whose titles hold it. NULL when there is none. */
char *ant_library_dup_suggestions(const char *name);

/* The rules for names of tags, blocks, pins and diagrams: Unicode letters, digits, `_` and `-`,
 * compared without case. */
#pragma once

#include <glib.h>

#define ANT_NAME_MAX_LENGTH 128

/* Refuses an empty or overlong name, other characters, and what would read as a literal. */
gboolean ant_name_validate(const char *name, GError **error);

/* A key that is the same for all spellings of one name. */
char *ant_name_fold(const char *name);

gboolean ant_name_equal(const char *first, const char *second);

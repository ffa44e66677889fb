/* Makes a composite from a selection. */
#pragma once

#include "model/project.h"

/* The type that the compiler worked out for a pin, or ANT_TYPE_NONE. */
typedef AntType (*AntPinTypeFunc)(AntPinRef pin, gpointer user_data);

/* Moves the blocks and frames among `ids` into a new composite, and returns the instance that takes
 * their place. Each link and tag that crosses the boundary becomes a pin, so the composite can be
 * used again elsewhere; a variable that the blocks both read and write becomes an in-out pin.
 * `get_type` may be NULL. Refused when the instance would close a loop. */
AntId ant_edit_make_composite(AntProject *project, const AntId *ids, guint count, const char *name,
                              AntPinTypeFunc get_type, gpointer user_data, GError **error);

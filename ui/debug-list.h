/* The blocks that the user has put in debug, and the lines that show them. A block is known by its
 * key, the ids from its page down to it ("@1.@7.@12"), so each instance of a composite has blocks
 * of its own, and the list outlasts edits and compilations. */
#pragma once

#include "ui/item.h"
#include "ui/place.h"

/* `place` must lead through an instance, or be a page. */
char *ant_debug_key_new(const AntPlace *place, AntId element);
/* Of the block with this execution number. The error gives the range of the numbers. */
char *ant_debug_key_of_number(const AntImage *image, const char *number, GError **error);
/* Returns the block and fills in where it stands; NULL when the project has no such block. */
const AntElement *ant_debug_key_find(const char *key, const AntProject *project, AntPlace *place);

/* Appends a block's lines, if it exists, and returns whether it does. `image` may be NULL.
 *
 * A heading has the `key`, the execution number as `detail`, the type and code as `title`, and the
 * instance's path and name as `subtitle`. Each line below it has two pins, either of which may be
 * missing: an input, with its name as `title` and its handle as `id`, and an output or attribute,
 * in `subtitle` and `number`. */
gboolean ant_debug_lines_add(GPtrArray *lines, const char *key, const AntProject *project,
                             const AntImage *image);

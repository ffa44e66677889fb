/* Copy and paste. A fragment is a small project: one page with the copied elements and links, and
 * the tags and composites that they use. On the clipboard it travels as PLCopen XML. */
#pragma once

#include "model/shape.h"

/* The elements among `ids`, all of one diagram, and the links between them. NULL when there is no
 * element. */
AntProject *ant_fragment_new(const AntProject *project, const AntId *ids, guint count);

GBytes *ant_fragment_write(const AntProject *fragment);
/* Takes the XML of any project whose first page has something drawn on it. */
AntProject *ant_fragment_read(GBytes *xml, GError **error);

/* The page that holds the copied elements, and the rectangle around them. */
AntId ant_fragment_get_page(const AntProject *fragment);
AntRectangle ant_fragment_get_bounds(const AntProject *fragment);

/* Pastes as one undo step, and returns the new elements and links as AntId; NULL on failure.
 *
 * Copies keep their tags' names. A tag that the project lacks is made, at its old address if that
 * is free. A composite is reused if the project has the same one, and otherwise copied. A block
 * whose name is taken is renamed. `notes`, if not NULL, gains a line for each surprise. */
GArray *ant_edit_paste(AntProject *project, AntId diagram, const AntProject *fragment,
                       AntPoint shift, GPtrArray *notes, GError **error);

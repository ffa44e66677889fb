/* Tidy lays a diagram out as a draughtsman would: networks one below another, data flowing from
 * left to right, links straight where they can be, and frames round what they held. It never
 * changes the order of execution (flow.h). */
#pragma once

#include "model/project.h"

/* Lays out the elements among `ids`, with whatever stands in the frames among them; when `count`
 * is 0, the whole diagram. A selection keeps its top left corner, and the rest of the diagram
 * makes room for it if it must. Links of moved elements lose their stored bends.
 *
 * One undo step, or none when all was tidy. Fails, changing nothing, when the result would pass
 * the edge of the diagram or run in another order; the error says what to do. */
gboolean ant_edit_tidy(AntProject *project, AntId diagram, const AntId *ids, guint count,
                       GError **error);

/* Moves each contact that is nearly level with its pin to be so, where it stays clear of other
 * elements, in its frame and in its place in the order of execution. One undo step, or none. */
void ant_edit_level_contacts(AntProject *project, AntId diagram);

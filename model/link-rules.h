/* Whether two pins may be linked, answered while the user draws. The cost follows the pins'
 * neighbourhood, not the size of the diagram. */
#pragma once

#include "model/project.h"

/* The types that the pin can still take, given what is linked and bound to it and to the generic
 * blocks around it. */
AntTypeSet ant_pin_get_possible_types(const AntProject *project, AntPinRef pin);

/* Takes the pins in either order. Refuses two outputs, two inputs, an input that another output
 * already drives, and types that differ; the error says which. */
gboolean ant_link_check(const AntProject *project, AntPinRef first, AntPinRef second,
                        GError **error);

/* Whether a link from `source` to `target` would close a ring that no Feedback block breaks. Such
 * a link can be made; the compiler then offers to insert the block. */
gboolean ant_link_would_loop(const AntProject *project, AntId source, AntId target);

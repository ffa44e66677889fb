/* What may be linked and bound to a pin, answered while the user draws. The cost follows the pins'
 * neighbourhood, not the size of the diagram. */
#pragma once

#include "model/project.h"

/* The link that brings an output's value to this input, or NULL. */
const AntLink *ant_project_find_driver(const AntProject *project, AntPinRef input);

/* The types that a binding can give or take: all of them for none, and for a named link. */
AntTypeSet ant_binding_get_types(const AntProject *project, const AntBinding *binding);

/* Whether a binding may be read by an input, written by an output or set as an attribute. */
gboolean ant_binding_check_use(const AntProject *project, const AntBinding *binding, AntSide side,
                               GError **error);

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

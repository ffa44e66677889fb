/* Which values of an algorithm are an operator's to write. */
#pragma once

#include "model/symbols.h"

/* Setpoints (attributes, retained tags and the algorithm's declared inputs), buffer cells with the
 * tags on them, and an operator's commands to a valve, its mode and its alarm. `image` may be NULL
 * for a channel. */
gboolean ant_operator_may_write(const AntImage *image, AntHandle handle);

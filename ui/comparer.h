/* Finds out, without blocking, in what the project's image differs from the target's algorithm.
 *
 * Signal:
 *   changed  An answer has arrived. */
#pragma once

#include "model/outline.h"
#include "ui/target.h"

#define ANT_TYPE_COMPARER (ant_comparer_get_type())
G_DECLARE_FINAL_TYPE(AntComparer, ant_comparer, ANT, COMPARER, GObject)

AntComparer *ant_comparer_new(AntTarget *target);

/* The comparison of `image` with the algorithm that has this checksum. NULL while it is being
 * worked out, which this call starts, or if it cannot be. */
const AntComparison *ant_comparer_ask(AntComparer *self, AntImage *image, guint32 checksum);

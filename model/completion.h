/* Offers the names of an image's values and channels while one is being typed. */
#pragma once

#include "model/symbols.h"

/* The ways in which the last step of `text` can go on, each as the whole name; at most `limit`.
 * Those that start with what was typed come before those that only contain it. One that is no
 * value yet ends in a point or a bracket: "timer.", "in.logic[". */
GPtrArray *ant_image_complete(const AntImage *image, const char *text, guint limit);

/* Whether an offered name has to be continued. */
gboolean ant_completion_is_partial(const char *name);

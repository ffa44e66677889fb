/* Says what the rows of an algorithm's memory hold, from its image alone. */
#pragma once

#include "service/memory.h"

/* In cells. */
guint32 ant_image_get_area_size(const AntImage *image, AntArea area);

/* An array of AntMemoryLabel. The view is valid, and all the rows exist. It goes through the
 * symbols once, so ask for many rows at a time. */
GArray *ant_image_label_rows(const AntImage *image, AntMemoryView view, guint32 first_row,
                             guint32 count);

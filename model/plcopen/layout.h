/* Places the elements of another tool's drawing so that our shapes do not overlap, without
 * changing the order in which they run. */
#pragma once

#include "model/project.h"

/* One box of the file's drawing. */
typedef struct {
    AntElement *element;   /* at the file's position */
    AntElement *companion; /* a contact that goes to its right, or NULL */
    gint32 width;          /* in the file; 0 when it does not say */
    gint32 height;
} AntLayoutBox;

/* Moves the elements of `boxes` (AntLayoutBox, in the order of the file), which are not in the
 * project yet, though their links are. An edit must be open.
 *
 * A drawing is stretched, keeping the order of coordinates on each axis. One with everything at
 * the same point is laid out in columns, its sinks running in the order of the file. */
void ant_layout_fit(AntProject *project, const GArray *boxes);

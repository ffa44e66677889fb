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

typedef enum {
    ANT_LAYOUT_STRETCHED, /* keeping the order of coordinates on each axis */
    ANT_LAYOUT_LINED_UP,  /* everything was at one point: the sinks run in the order of the file */
} AntLayoutKind;

/* Moves the elements of `boxes` (AntLayoutBox, in the order of the file), which are not in the
 * project yet. */
AntLayoutKind ant_layout_fit(const AntProject *project, const GArray *boxes);

/* Once they are: levels the contacts of a stretched drawing, and tidies one that was lined up. */
void ant_layout_finish(AntProject *project, AntId diagram, AntLayoutKind kind);

/* The colours of the canvas, in light and dark. Green is kept for true signals, yellow for forces
 * and red for errors, so no type has any of them. */
#pragma once

#include "model/types.h"

/* 0xRRGGBB */
typedef guint32 AntColour;

typedef struct {
    AntColour paper;
    AntColour grid;
    AntColour ink;
    AntColour soft_ink;  /* pin names and other second-rank text */
    AntColour faint_ink; /* what is absent, overridden or stale */
    AntColour outline;
    AntColour body;
    AntColour header;
    AntColour composite_header;
    AntColour frame_outline;
    AntColour frame_body;
    AntColour accent; /* the selection, and gestures under way */
    AntColour error;
    AntColour warning;
    AntColour true_signal;
    AntColour false_signal;
    AntColour force;
    AntColour force_ink;
    AntColour types[ANT_TYPE_COUNT]; /* ANT_TYPE_NONE: not worked out yet */
} AntPalette;

const AntPalette *ant_palette_get(gboolean dark);
/* For white paper: the light one with darker lines, which survive a black-and-white printer. */
AntPalette ant_palette_for_print(void);

/* `share` of the way from `from` to `to`. */
AntColour ant_colour_mix(AntColour from, AntColour to, double share);

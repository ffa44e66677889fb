/* Snapping for what is moved or placed: to the grid, and by guide lines to linked pins, to the
 * edges of elements nearby and to the guides that the user fixed. */
#pragma once

#include "editor/editor-private.h"

typedef enum {
    ANT_AXIS_X,
    ANT_AXIS_Y,
    ANT_AXIS_COUNT,
} AntAxis;

typedef struct {
    gboolean is_shown[ANT_AXIS_COUNT];
    AntSegment lines[ANT_AXIS_COUNT];
} AntGuides;

/* The position for `node` when the pointer would take it to `wanted`. `moving`, a set of AntId or
 * NULL, holds the elements that go along with it and so cannot guide it. */
AntPoint ant_guides_snap(const AntEditor *editor, const AntNode *node, AntPoint wanted,
                         GHashTable *moving, AntGuides *guides);
void ant_guides_draw(const AntGuides *guides, const AntPainter *painter);
/* A dashed guide line, cut to the view. */
void ant_guides_draw_line(const AntPainter *painter, AntSegment line);

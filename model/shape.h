/* The size of elements and the place of their pins, in diagram units. These follow from the
 * number of characters, not from a font, so every machine agrees on them. */
#pragma once

#include "model/signature.h"

#define ANT_GRID 10
#define ANT_PIN_PITCH 20
#define ANT_BLOCK_HEADER_HEIGHT 30 /* the title, and the execution number under it */
#define ANT_CONTACT_HEIGHT 20
#define ANT_CONTACT_BADGE_WIDTH 30 /* a tag's kind, type and reset mark */
#define ANT_CHARACTER_WIDTH 7
#define ANT_PIN_LENGTH ANT_GRID
#define ANT_LABEL_HEIGHT 12
#define ANT_LABEL_GAP 2
#define ANT_FRAME_PADDING 8

typedef struct {
    gint32 x;
    gint32 y;
    gint32 width;
    gint32 height;
} AntRectangle;

/* The body alone: a block's instance name stands above it, and bindings beside it. Sizes are
 * multiples of the grid. `signature` is the element's own. */
AntRectangle ant_shape_get_bounds(const AntProject *project, const AntElement *element,
                                  const AntSignature *signature);

/* The same, for a caller that has no signature at hand. */
AntRectangle ant_shape_measure(const AntProject *project, const AntElement *element);
/* The rectangle around the bodies of `elements`; empty when there are none. */
AntRectangle ant_shape_enclose(const AntProject *project, const GPtrArray *elements);

/* Where the input or output `index` meets the edge of the body. */
AntPoint ant_shape_get_pin_point(const AntElement *element, AntRectangle bounds, AntSide side,
                                 guint index);

/* Where a link's end is: its loose point, or its pin (the element's corner if that is gone). */
AntPoint ant_shape_get_link_end(const AntProject *project, const AntLinkEnd *end, AntSide side);

/* The width of an instance name, or of a binding beside a pin. */
gint32 ant_shape_measure_label(const char *text);
/* Whether a frame is too small to hold text, and so shows its text alone. */
gboolean ant_shape_is_bare_frame(AntRectangle body);
/* Where the text of a frame stands. */
AntRectangle ant_shape_get_frame_text(AntRectangle body, const char *text);

/* The nearest multiple of the grid. */
gint32 ant_snap(gint32 coordinate);
/* The multiple of the grid at or above a length. */
gint32 ant_round_up_to_grid(gint32 length);

static inline gint32 ant_rectangle_right(AntRectangle rectangle)
{
    return rectangle.x + rectangle.width;
}

static inline gint32 ant_rectangle_bottom(AntRectangle rectangle)
{
    return rectangle.y + rectangle.height;
}

AntRectangle ant_rectangle_grow(AntRectangle rectangle, gint32 margin);
AntRectangle ant_rectangle_union(AntRectangle first, AntRectangle second);
gboolean ant_rectangle_contains(AntRectangle outer, AntRectangle inner);
gboolean ant_rectangle_intersects(AntRectangle first, AntRectangle second);

/* Lines elements up and spaces them out, on the grid. Each call is one undo step, or none when
 * nothing moves. Ids that are not elements are passed over, so a selection can be given as it is.
 *
 * These are the user's own moves, so unlike Tidy (tidy.h) they may change the order of execution,
 * which follows position. The result says when they did. */
#pragma once

#include "model/project.h"

typedef enum {
    ANT_ARRANGE_LEFT,
    ANT_ARRANGE_CENTRE,
    ANT_ARRANGE_RIGHT,
    ANT_ARRANGE_TOP,
    ANT_ARRANGE_MIDDLE,
    ANT_ARRANGE_BOTTOM,
    ANT_ARRANGE_ACROSS, /* equal gaps from left to right, between the outermost two */
    ANT_ARRANGE_DOWN,   /* the same from top to bottom */
} AntArrangement;

typedef enum {
    ANT_ARRANGED_NOTHING,   /* too few elements, or all were in place */
    ANT_ARRANGED_MOVED,     /* the order of execution is as it was */
    ANT_ARRANGED_REORDERED, /* the order of execution changed, which the user should be told */
} AntArrangeResult;

/* The fewest elements that it can be applied to: two to align, three to distribute. */
guint ant_arrangement_get_fewest(AntArrangement arrangement);

/* The elements are of one diagram. A frame takes along all that it holds. */
AntArrangeResult ant_edit_arrange(AntProject *project, const AntId *ids, guint count,
                                  AntArrangement arrangement);

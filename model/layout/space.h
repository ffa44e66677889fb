/* Which room the boxes of a plan take up. Frames that hold something take up none. */
#pragma once

#include "model/layout/plan.h"

typedef struct AntSpace AntSpace;

AntSpace *ant_space_new(const GPtrArray *boxes);
void ant_space_free(AntSpace *space);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntSpace, ant_space_free)

/* A box other than `box` whose extent meets `area`, or NULL. */
const AntBox *ant_space_find_obstacle(const AntSpace *space, const AntBox *box, AntRectangle area);
void ant_space_move(AntSpace *space, AntBox *box, gint32 y);

/* The last resort, which always succeeds: moves down to the next free place each box that would
 * run before its turn, and each chosen box that is in another's way. Turns count among `boxes`. */
void ant_boxes_settle(const GPtrArray *boxes);

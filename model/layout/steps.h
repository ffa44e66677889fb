/* The steps of Tidy, from the whole down to the detail. Each leaves its boxes clear of each other
 * and in their order of execution, somewhere near the origin, for the caller to move into place. */
#pragma once

#include "model/layout/plan.h"

/* stack.c */

/* Lays out `boxes`, and all that the frames among them hold, as networks one below another. Returns
 * all of these, each frame after its contents. */
GPtrArray *ant_stack_lay_out(const GPtrArray *boxes);
/* Closely round its contents, with its text above them. */
AntRectangle ant_frame_box_get_fit(const AntBox *frame);

/* lanes.c */

/* `lanes` are lists of boxes, each in order within itself. Opens gaps across a lane until its boxes
 * come after those of the other lanes that they must. ant_boxes_settle() mends what is left. */
void ant_lanes_interleave(const GPtrArray *lanes);

/* network.c */

/* Boxes that are joined by links. A network of too many columns is folded into several strips. */
void ant_network_lay_out(const GPtrArray *boxes);

/* columns.c */

/* Sources come before their consumers in `strip`, but for returns. It holds no box that has a host:
 * those go with it. Returns the strip with them. */
GPtrArray *ant_columns_lay_out(const GPtrArray *strip);
/* The column after those of the box's sources in the same part. */
guint ant_box_get_first_column(const AntBox *box);
/* Whether it, or a contact beside it, is a sink whose place bears on the order of execution; and if
 * so the lowest rank among those. */
gboolean ant_box_get_turn(const AntBox *box, guint *rank);

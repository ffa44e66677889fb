/* Links as the user sees them, for the tools that act at a place on one. A route is a path from a
 * link's source to its target; the caller frees each array. */
#pragma once

#include "editor/editor-private.h"

typedef struct {
    AntId link; /* ANT_NO_ID when there is none */
    guint segment;
    AntPoint point;
} AntLinkSpot;

GArray *ant_editor_dup_route(const AntEditor *editor, AntId link);
/* The parts of a route up to and from a point on it. */
GArray *ant_route_dup_head(const GArray *route, AntPoint point);
GArray *ant_route_dup_tail(const GArray *route, AntPoint point);
/* The longest upright or level segment, or -1. */
int ant_route_find_longest(const GArray *route, gboolean vertical);
/* Makes the corners of `route` the link's bends. */
gboolean ant_editor_store_route(AntEditor *editor, AntId link, const GArray *route, GError **error);

/* The place on the link that is nearest to `point`, snapped along it. */
AntLinkSpot ant_editor_locate_on_link(AntEditor *editor, AntId link, AntPoint point);
/* Where a command acts: on the selected link that is nearest to the pointer or the focus. */
AntLinkSpot ant_editor_find_selected_link(AntEditor *editor);
/* The same, but a link under the pointer comes first. */
AntLinkSpot ant_editor_find_pointed_link(AntEditor *editor);

/* AntId: the link and the others of its source; or just those that pass through `point`. */
GArray *ant_editor_list_branches(const AntEditor *editor, AntId link);
GArray *ant_editor_list_branches_at(const AntEditor *editor, AntId link, AntPoint point);

/* Marks the first of these links that closes a ring without Feedback, and tells the host. */
void ant_editor_warn_of_ring(AntEditor *editor, const GArray *links);

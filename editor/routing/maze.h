/* Finds the cheapest orthogonal way through a window of the diagram, from one point to any of a
 * set of goals. Nothing is forbidden, only dear, so there is always a way. The result depends on
 * what was added and not on the order of adding. */
#pragma once

#include "editor/geometry.h"

/* In rising order of cost. */
typedef enum {
    ANT_TERRAIN_CROWDED, /* beside an element, or where a live value will stand */
    ANT_TERRAIN_LABEL,
    ANT_TERRAIN_BODY,
} AntTerrain;

typedef struct AntMaze AntMaze;

/* Tracks run along the grid, and through `start` and `end`, which must lie in the window. Of two
 * equal ways, the one that turns half way between those points wins. */
AntMaze *ant_maze_new(AntRectangle window, AntPoint start, AntPoint end);
void ant_maze_free(AntMaze *maze);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntMaze, ant_maze_free)

/* The border of `area` is not part of it. */
void ant_maze_add_terrain(AntMaze *maze, AntRectangle area, AntTerrain terrain);
/* Another output's link: it may be crossed, but not followed or touched. */
void ant_maze_add_track(AntMaze *maze, AntSegment track);
/* A line at which the way may end, unless another track is there. `end` is always a goal.
 * A spur, the last stretch to an input, is best met at its left end: links then part as a comb
 * and not as a staircase. */
void ant_maze_add_goal(AntMaze *maze, AntSegment goal, gboolean is_spur);

/* The path from the goal reached to `start`. Adds the number of steps taken to `work`. */
GArray *ant_maze_solve(AntMaze *maze, guint *work);

/* Rectangles, and the horizontal and vertical segments and paths that links are made of, in
 * diagram units. A path is a GArray of AntPoint. */
#pragma once

#include "model/shape.h"

/* Horizontal or vertical, with `start` the end that is further left or up. */
typedef struct {
    AntPoint start;
    AntPoint end;
} AntSegment;

static inline gboolean ant_point_equal(AntPoint first, AntPoint second)
{
    return first.x == second.x && first.y == second.y;
}

/* Unlike ant_rectangle_intersects(), counts borders, so that lines and points can be found. */
static inline gboolean ant_rectangle_touches(AntRectangle first, AntRectangle second)
{
    return first.x <= ant_rectangle_right(second) && second.x <= ant_rectangle_right(first) &&
           first.y <= ant_rectangle_bottom(second) && second.y <= ant_rectangle_bottom(first);
}

static inline gboolean ant_segment_is_vertical(AntSegment segment)
{
    return segment.start.y != segment.end.y;
}

static inline AntPoint ant_path_get(const GArray *path, guint index)
{
    return g_array_index(path, AntPoint, index);
}

static inline AntPoint ant_point_add(AntPoint first, AntPoint second)
{
    return (AntPoint){first.x + second.x, first.y + second.y};
}

static inline AntPoint ant_point_subtract(AntPoint first, AntPoint second)
{
    return (AntPoint){first.x - second.x, first.y - second.y};
}

static inline AntRectangle ant_rectangle_shift(AntRectangle rectangle, AntPoint offset)
{
    return (AntRectangle){rectangle.x + offset.x, rectangle.y + offset.y, rectangle.width,
                          rectangle.height};
}

/* The square that reaches `reach` from a point on every side. */
static inline AntRectangle ant_rectangle_around(AntPoint centre, gint32 reach)
{
    return (AntRectangle){centre.x - reach, centre.y - reach, 2 * reach, 2 * reach};
}

static inline AntPoint ant_path_get_last(const GArray *path)
{
    return ant_path_get(path, path->len - 1);
}

/* The nearest of the lines that lie `step` apart, one of them at `offset`. */
gint32 ant_snap_to(gint32 coordinate, gint32 step, gint32 offset);
AntPoint ant_point_snap(AntPoint point);
/* Along the axes, as a link runs. */
gint32 ant_point_distance(AntPoint first, AntPoint second);

AntRectangle ant_rectangle_between(AntPoint first, AntPoint second);
gboolean ant_rectangle_equal(AntRectangle first, AntRectangle second);
AntPoint ant_rectangle_get_centre(AntRectangle rectangle);
/* Clockwise from the top left. */
AntPoint ant_rectangle_get_corner(AntRectangle rectangle, guint corner);
/* 0 for a point inside or on the border. */
gint32 ant_rectangle_distance(AntRectangle rectangle, AntPoint point);

#define ANT_CORNER_COUNT 4

AntSegment ant_segment_between(AntPoint first, AntPoint second);
AntRectangle ant_segment_get_bounds(AntSegment segment);
AntPoint ant_segment_get_nearest(AntSegment segment, AntPoint point);
/* Cuts the segment down to its part in `area`. FALSE when there is none. */
gboolean ant_segment_clip(AntSegment *segment, AntRectangle area);
/* Sorts a GArray of AntSegment, horizontal ones first, and joins those that meet in one line. */
void ant_segments_merge(GArray *segments);

GArray *ant_path_new(void);
/* Keeps only the corners: a point in line with the last segment replaces that segment's end. */
void ant_path_add(GArray *path, AntPoint point);
/* From point `index` to the next. */
AntSegment ant_path_get_segment(const GArray *path, guint index);
AntRectangle ant_path_get_bounds(const GArray *path);
/* The first segment within `tolerance` of the point, or -1. */
int ant_path_find_segment(const GArray *path, AntPoint point, gint32 tolerance);
/* The segment nearest to the point, the first of equals; -1 when the path has none. */
int ant_path_find_nearest(const GArray *path, AntPoint point);
void ant_path_reverse(GArray *path);
/* Adds the plainest way from an output at `from` to an input at `to`, blind to obstacles. */
void ant_path_add_sketch(GArray *path, AntPoint from, AntPoint to);

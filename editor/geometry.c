#include "editor/geometry.h"

#include <math.h>

/* How far a sketched backward link keeps from the pins that it turns round. */
#define SKETCH_DETOUR (4 * ANT_GRID)

gint32 ant_snap_to(gint32 coordinate, gint32 step, gint32 offset)
{
    return (gint32)floor((double)(coordinate - offset) / step + 0.5) * step + offset;
}

AntPoint ant_point_snap(AntPoint point)
{
    return (AntPoint){ant_snap(point.x), ant_snap(point.y)};
}

gint32 ant_point_distance(AntPoint first, AntPoint second)
{
    return ABS(first.x - second.x) + ABS(first.y - second.y);
}

AntRectangle ant_rectangle_between(AntPoint first, AntPoint second)
{
    return (AntRectangle){MIN(first.x, second.x), MIN(first.y, second.y), ABS(first.x - second.x),
                          ABS(first.y - second.y)};
}

gboolean ant_rectangle_equal(AntRectangle first, AntRectangle second)
{
    return first.x == second.x && first.y == second.y && first.width == second.width &&
           first.height == second.height;
}

AntPoint ant_rectangle_get_centre(AntRectangle rectangle)
{
    return (AntPoint){rectangle.x + rectangle.width / 2, rectangle.y + rectangle.height / 2};
}

AntPoint ant_rectangle_get_corner(AntRectangle rectangle, guint corner)
{
    gboolean is_right = corner == 1 || corner == 2;
    gboolean is_bottom = corner >= 2;
    return (AntPoint){is_right ? ant_rectangle_right(rectangle) : rectangle.x,
                      is_bottom ? ant_rectangle_bottom(rectangle) : rectangle.y};
}

gint32 ant_rectangle_distance(AntRectangle rectangle, AntPoint point)
{
    gint32 across = MAX(rectangle.x - point.x, point.x - ant_rectangle_right(rectangle));
    gint32 down = MAX(rectangle.y - point.y, point.y - ant_rectangle_bottom(rectangle));
    gint32 further = MAX(across, down);
    return MAX(further, 0);
}

AntSegment ant_segment_between(AntPoint first, AntPoint second)
{
    gboolean in_order = first.x <= second.x && first.y <= second.y;
    return in_order ? (AntSegment){first, second} : (AntSegment){second, first};
}

AntRectangle ant_segment_get_bounds(AntSegment segment)
{
    return (AntRectangle){segment.start.x, segment.start.y, segment.end.x - segment.start.x,
                          segment.end.y - segment.start.y};
}

AntPoint ant_segment_get_nearest(AntSegment segment, AntPoint point)
{
    return (AntPoint){CLAMP(point.x, segment.start.x, segment.end.x),
                      CLAMP(point.y, segment.start.y, segment.end.y)};
}

gboolean ant_segment_clip(AntSegment *segment, AntRectangle area)
{
    segment->start.x = MAX(segment->start.x, area.x);
    segment->start.y = MAX(segment->start.y, area.y);
    segment->end.x = MIN(segment->end.x, ant_rectangle_right(area));
    segment->end.y = MIN(segment->end.y, ant_rectangle_bottom(area));
    return segment->start.x <= segment->end.x && segment->start.y <= segment->end.y &&
           !ant_point_equal(segment->start, segment->end);
}

static int compare_segments(gconstpointer first_pointer, gconstpointer second_pointer)
{
    const AntSegment *first = first_pointer;
    const AntSegment *second = second_pointer;
    gboolean vertical = ant_segment_is_vertical(*first);
    if (vertical != ant_segment_is_vertical(*second)) {
        return vertical ? 1 : -1;
    }
    gint32 dx = first->start.x - second->start.x;
    gint32 dy = first->start.y - second->start.y;
    if (vertical) {
        return dx != 0 ? dx : dy;
    }
    return dy != 0 ? dy : dx;
}

static gboolean continues(AntSegment earlier, AntSegment later)
{
    return ant_segment_is_vertical(earlier) == ant_segment_is_vertical(later) &&
           ant_rectangle_distance(ant_segment_get_bounds(earlier), later.start) == 0;
}

void ant_segments_merge(GArray *segments)
{
    g_array_sort(segments, compare_segments);
    guint kept = 0;
    for (guint i = 0; i < segments->len; i++) {
        AntSegment next = g_array_index(segments, AntSegment, i);
        AntSegment *last = kept > 0 ? &g_array_index(segments, AntSegment, kept - 1) : NULL;
        if (last != NULL && continues(*last, next)) {
            last->end = (AntPoint){MAX(last->end.x, next.end.x), MAX(last->end.y, next.end.y)};
        } else {
            g_array_index(segments, AntSegment, kept++) = next;
        }
    }
    g_array_set_size(segments, kept);
}

GArray *ant_path_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(AntPoint));
}

void ant_path_add(GArray *path, AntPoint point)
{
    if (path->len >= 2) {
        AntPoint before = ant_path_get(path, path->len - 2);
        AntPoint last = ant_path_get(path, path->len - 1);
        if ((before.x == last.x && last.x == point.x) ||
            (before.y == last.y && last.y == point.y)) {
            g_array_set_size(path, path->len - 1);
        }
    }
    if (path->len == 0 || !ant_point_equal(ant_path_get(path, path->len - 1), point)) {
        g_array_append_val(path, point);
    }
}

AntSegment ant_path_get_segment(const GArray *path, guint index)
{
    return ant_segment_between(ant_path_get(path, index), ant_path_get(path, index + 1));
}

AntRectangle ant_path_get_bounds(const GArray *path)
{
    AntPoint first = ant_path_get(path, 0);
    AntRectangle bounds = ant_rectangle_between(first, first);
    for (guint i = 1; i < path->len; i++) {
        bounds = ant_rectangle_union(bounds, ant_rectangle_between(first, ant_path_get(path, i)));
    }
    return bounds;
}

int ant_path_find_segment(const GArray *path, AntPoint point, gint32 tolerance)
{
    for (guint i = 0; i + 1 < path->len; i++) {
        AntRectangle bounds = ant_segment_get_bounds(ant_path_get_segment(path, i));
        if (ant_rectangle_distance(bounds, point) <= tolerance) {
            return (int)i;
        }
    }
    return -1;
}

int ant_path_find_nearest(const GArray *path, AntPoint point)
{
    int nearest = -1;
    gint32 least = G_MAXINT32;
    for (guint i = 0; i + 1 < path->len; i++) {
        AntPoint foot = ant_segment_get_nearest(ant_path_get_segment(path, i), point);
        if (ant_point_distance(foot, point) < least) {
            least = ant_point_distance(foot, point);
            nearest = (int)i;
        }
    }
    return nearest;
}

void ant_path_reverse(GArray *path)
{
    for (guint i = 0; i < path->len / 2; i++) {
        AntPoint other = ant_path_get(path, path->len - 1 - i);
        g_array_index(path, AntPoint, path->len - 1 - i) = ant_path_get(path, i);
        g_array_index(path, AntPoint, i) = other;
    }
}

void ant_path_add_sketch(GArray *path, AntPoint from, AntPoint to)
{
    AntPoint middle = ant_point_snap(ant_rectangle_get_centre(ant_rectangle_between(from, to)));
    ant_path_add(path, from);
    if (from.x <= to.x) {
        gint32 x = CLAMP(middle.x, from.x, to.x);
        ant_path_add(path, (AntPoint){x, from.y});
        ant_path_add(path, (AntPoint){x, to.y});
    } else {
        gboolean fits_between = ABS(from.y - to.y) >= SKETCH_DETOUR;
        gint32 y = fits_between ? middle.y : MAX(from.y, to.y) + SKETCH_DETOUR;
        ant_path_add(path, (AntPoint){from.x, y});
        ant_path_add(path, (AntPoint){to.x, y});
    }
    ant_path_add(path, to);
}

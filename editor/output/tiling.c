#include "editor/output/tiling.h"

#define OVERLAP (6 * ANT_GRID)
#define CLEARANCE 3 /* for the width of lines, and the marks at their ends */
#define CUT_STEP 5
#define NOTE_REACH (4 * ANT_GRID) /* a note stays with what stands this near below it */
#define LEAST_SHARE 5             /* a part fills at least a fifth of its sheet */

/* What a cut costs for each thing that it goes through, and for leaving a whole sheet blank. */
#define LINK_COST 10
#define FRAME_COST 50
#define BLANK_COST 40
#define ELEMENT_COST 100000

typedef struct {
    AntRectangle area;
    gint32 cost;
} Mark;

typedef struct {
    gint32 start;
    gint32 end;
} Range;

static void add_mark(GArray *marks, AntRectangle area, gint32 cost)
{
    Mark mark = {ant_rectangle_grow(area, CLEARANCE), cost};
    g_array_append_val(marks, mark);
}

static void add_frame_marks(GArray *marks, const AntNode *frame)
{
    AntRectangle text = ant_rectangle_union(frame->caption_area,
                                            (AntRectangle){frame->body.x, frame->body.y, 0, 0});
    add_mark(marks, text, ELEMENT_COST);
    text.height += NOTE_REACH;
    add_mark(marks, text, FRAME_COST);
    for (guint i = 0; !ant_node_is_bare_text(frame) && i < ANT_CORNER_COUNT; i++) {
        AntPoint from = ant_rectangle_get_corner(frame->body, i);
        AntPoint to = ant_rectangle_get_corner(frame->body, (i + 1) % ANT_CORNER_COUNT);
        add_mark(marks, ant_rectangle_between(from, to), FRAME_COST);
    }
}

static GArray *list_marks(const AntFigure *figure)
{
    GArray *marks = g_array_new(FALSE, FALSE, sizeof(Mark));
    g_autoptr(GPtrArray) nodes = ant_scene_list_nodes(figure->scene, figure->extent);
    for (guint i = 0; i < nodes->len; i++) {
        const AntNode *node = nodes->pdata[i];
        if (ant_node_is_frame(node)) {
            add_frame_marks(marks, node);
        } else {
            add_mark(marks, node->extent, ELEMENT_COST);
        }
    }
    g_autoptr(GArray) strokes =
        ant_wiring_list_strokes(ant_scene_get_wiring(figure->scene), figure->extent);
    for (guint i = 0; i < strokes->len; i++) {
        AntSegment segment = g_array_index(strokes, AntStroke, i).segment;
        add_mark(marks, ant_segment_get_bounds(segment), LINK_COST);
    }
    return marks;
}

static Range get_range(AntRectangle area, gboolean is_vertical)
{
    return is_vertical ? (Range){area.y, ant_rectangle_bottom(area)}
                       : (Range){area.x, ant_rectangle_right(area)};
}

static GArray *list_marks_in(const GArray *marks, Range part, gboolean is_vertical)
{
    GArray *found = g_array_new(FALSE, FALSE, sizeof(Mark));
    for (guint i = 0; i < marks->len; i++) {
        const Mark *mark = &g_array_index(marks, Mark, i);
        Range range = get_range(mark->area, is_vertical);
        if (range.start < part.end && range.end > part.start) {
            g_array_append_val(found, *mark);
        }
    }
    return found;
}

/* From the first to the last of what is drawn after `from`; empty when nothing is. */
static Range find_rest(const GArray *marks, gint32 from, gboolean is_vertical)
{
    Range rest = {G_MAXINT32, from};
    for (guint i = 0; i < marks->len; i++) {
        Range range = get_range(g_array_index(marks, Mark, i).area, is_vertical);
        if (range.end > from) {
            rest = (Range){MIN(rest.start, MAX(range.start, from)), MAX(rest.end, range.end)};
        }
    }
    return rest;
}

static gint64 get_cut_cost(const GArray *marks, gint32 cut, gboolean is_vertical)
{
    gint64 cost = 0;
    for (guint i = 0; i < marks->len; i++) {
        const Mark *mark = &g_array_index(marks, Mark, i);
        Range range = get_range(mark->area, is_vertical);
        cost += range.start < cut && cut < range.end ? mark->cost : 0;
    }
    return cost;
}

/* Shortens `part` to the best cut. FALSE, leaving it, if each would go through an element. */
static gboolean cut_cleanly(const GArray *all_marks, Range *part, gboolean is_vertical)
{
    g_autoptr(GArray) marks = list_marks_in(all_marks, *part, is_vertical);
    Range whole = *part;
    gint32 length = whole.end - whole.start;
    gint64 least = ELEMENT_COST;
    for (gint32 cut = whole.end; cut > whole.start + length / LEAST_SHARE; cut -= CUT_STEP) {
        gint64 cost =
            get_cut_cost(marks, cut, is_vertical) + (gint64)BLANK_COST * (whole.end - cut) / length;
        if (cost < least) {
            least = cost;
            part->end = cut;
        }
    }
    return least < ELEMENT_COST;
}

/* Ranges of at most `length` that cover the marks. */
static GArray *divide(const GArray *marks, gint32 length, gboolean is_vertical)
{
    GArray *parts = g_array_new(FALSE, FALSE, sizeof(Range));
    Range rest = find_rest(marks, G_MININT32, is_vertical);
    while (rest.start < rest.end && parts->len <= ANT_MAX_SHEETS) {
        Range part = {rest.start, MIN(rest.start + length, rest.end)};
        gboolean is_clean = part.end == rest.end || cut_cleanly(marks, &part, is_vertical);
        g_array_append_val(parts, part);
        rest = find_rest(marks, part.end - (is_clean ? 0 : MIN(OVERLAP, length / 4)), is_vertical);
    }
    return parts;
}

GArray *ant_figure_list_tiles(const AntFigure *figure, AntPoint size)
{
    GArray *tiles = g_array_new(FALSE, FALSE, sizeof(AntTile));
    g_autoptr(GArray) marks = list_marks(figure);
    g_autoptr(GArray) rows = divide(marks, size.y, TRUE);
    for (guint i = 0; i < rows->len && tiles->len <= ANT_MAX_SHEETS; i++) {
        Range row = g_array_index(rows, Range, i);
        g_autoptr(GArray) row_marks = list_marks_in(marks, row, TRUE);
        g_autoptr(GArray) columns = divide(row_marks, size.x, FALSE);
        for (guint k = 0; k < columns->len; k++) {
            Range column = g_array_index(columns, Range, k);
            AntTile tile = {
                .area = {column.start, row.start, column.end - column.start, row.end - row.start},
                .row = i + 1,
                .column = k + 1,
                .is_whole_row = columns->len == 1,
            };
            g_array_append_val(tiles, tile);
        }
    }
    return tiles;
}

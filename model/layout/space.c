#include "model/layout/space.h"

/* Boxes are listed under each row of this height that they touch. */
#define ROW_HEIGHT 160

struct AntSpace {
    GHashTable *rows;
};

static GPtrArray *find_row(const AntSpace *space, gint32 row)
{
    return g_hash_table_lookup(space->rows, GINT_TO_POINTER(row));
}

static void add_box(AntSpace *space, AntBox *box)
{
    AntRectangle extent = ant_box_get_extent(box);
    gint32 last = ant_rectangle_bottom(extent) / ROW_HEIGHT;
    for (gint32 row = extent.y / ROW_HEIGHT; box->contents == NULL && row <= last; row++) {
        if (find_row(space, row) == NULL) {
            g_hash_table_insert(space->rows, GINT_TO_POINTER(row), g_ptr_array_new());
        }
        g_ptr_array_add(find_row(space, row), box);
    }
}

AntSpace *ant_space_new(const GPtrArray *boxes)
{
    AntSpace *space = g_new0(AntSpace, 1);
    space->rows = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    for (guint i = 0; i < boxes->len; i++) {
        add_box(space, boxes->pdata[i]);
    }
    return space;
}

void ant_space_free(AntSpace *space)
{
    g_hash_table_unref(space->rows);
    g_free(space);
}

const AntBox *ant_space_find_obstacle(const AntSpace *space, const AntBox *box, AntRectangle area)
{
    for (gint32 row = area.y / ROW_HEIGHT; row <= ant_rectangle_bottom(area) / ROW_HEIGHT; row++) {
        const GPtrArray *others = find_row(space, row);
        for (guint i = 0; others != NULL && i < others->len; i++) {
            const AntBox *other = others->pdata[i];
            if (other != box && ant_rectangle_intersects(area, ant_box_get_extent(other))) {
                return other;
            }
        }
    }
    return NULL;
}

/* The rows that it leaves still list it, which does no harm, as its extent is what is compared. */
void ant_space_move(AntSpace *space, AntBox *box, gint32 y)
{
    box->body.y = y;
    add_box(space, box);
}

static gint32 get_lag(const AntBox *box)
{
    gint32 lag = 0;
    for (const GSList *at = box->earlier; at != NULL; at = at->next) {
        const AntBox *earlier = at->data;
        if (earlier->part == box->part) {
            lag = MAX(lag, ant_box_get_lag_behind(box, earlier));
        }
    }
    return lag;
}

static void settle_box(AntSpace *space, AntBox *box)
{
    gint32 y = box->body.y + get_lag(box);
    if (box->contents != NULL || (y == box->body.y && !box->is_chosen)) {
        return;
    }
    AntRectangle area = ant_box_get_extent(box);
    area.y = y - box->top;
    const AntBox *obstacle = NULL;
    while ((obstacle = ant_space_find_obstacle(space, box, area)) != NULL) {
        gint32 clear = ant_rectangle_bottom(ant_box_get_extent(obstacle)) + ANT_GRID;
        area.y += ant_round_up_to_grid(clear - area.y);
    }
    y = area.y + box->top;
    if (y != box->body.y) {
        ant_space_move(space, box, y);
    }
}

/* By rank, those that a box must follow have found their last place before it looks for its own. */
void ant_boxes_settle(const GPtrArray *boxes)
{
    g_autoptr(GPtrArray) ranked = g_ptr_array_new();
    g_ptr_array_extend(ranked, (GPtrArray *)boxes, NULL, NULL);
    ant_boxes_sort_by_rank(ranked);
    g_autoptr(AntSpace) space = ant_space_new(ranked);
    ant_boxes_set_part(ranked, space);
    for (guint i = 0; i < ranked->len; i++) {
        settle_box(space, ranked->pdata[i]);
    }
    ant_boxes_set_part(ranked, NULL);
}

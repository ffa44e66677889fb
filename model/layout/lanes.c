/* Networks whose sinks take turns cannot stand one below another. They stand side by side, and
 * each waits where another must go first. */
#include "model/layout/steps.h"

/* A gap opened for one kind of sink can put another kind out of turn. */
#define MOST_ROUNDS 3

typedef struct {
    const GPtrArray *boxes;
    gint32 settled; /* the lowest top among the boxes that have had their turn */
} Lane;

/* The whole strip moves if none of it has had its turn, so that its links stay straight. */
static void open_gap(const Lane *lane, const AntBox *late, gint32 gap)
{
    AntPoint from = {late->body.x, late->body.y};
    if (from.y - late->lead > lane->settled) {
        from = (AntPoint){G_MININT32, from.y - late->lead};
    }
    for (guint i = 0; i < lane->boxes->len; i++) {
        AntBox *box = lane->boxes->pdata[i];
        if (box->body.y > from.y || (box->body.y == from.y && box->body.x >= from.x)) {
            box->body.y += gap;
        }
    }
}

static gboolean wait_for_turn(AntBox *box)
{
    Lane *lane = (Lane *)box->part;
    gint32 gap = 0;
    for (const GSList *at = box->earlier; at != NULL; at = at->next) {
        const AntBox *earlier = at->data;
        if (earlier->part != NULL && earlier->part != lane) {
            gap = MAX(gap, ant_box_get_lag_behind(box, earlier));
        }
    }
    if (gap > 0) {
        open_gap(lane, box, gap);
    }
    if (ant_box_is_ordered(box)) {
        lane->settled = MAX(lane->settled, box->body.y);
    }
    return gap > 0;
}

void ant_lanes_interleave(const GPtrArray *lanes)
{
    g_autofree Lane *states = g_new0(Lane, lanes->len);
    g_autoptr(GPtrArray) ranked = g_ptr_array_new();
    for (guint i = 0; i < lanes->len; i++) {
        states[i].boxes = lanes->pdata[i];
        ant_boxes_set_part(lanes->pdata[i], &states[i]);
        g_ptr_array_extend(ranked, lanes->pdata[i], NULL, NULL);
    }
    ant_boxes_sort_by_rank(ranked);
    gboolean has_moved = TRUE;
    for (guint round = 0; has_moved && round < MOST_ROUNDS; round++) {
        has_moved = FALSE;
        for (guint i = 0; i < lanes->len; i++) {
            states[i].settled = G_MININT32;
        }
        for (guint i = 0; i < ranked->len; i++) {
            has_moved |= wait_for_turn(ranked->pdata[i]);
        }
    }
    ant_boxes_set_part(ranked, NULL);
}

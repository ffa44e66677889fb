/* The contents of a page or a frame: networks, frames and notes, one below another. */
#include "model/layout/space.h"
#include "model/layout/steps.h"

#define NOTE_GAP 10 /* between a note and what it stands above */
#define LANE_GAP 60
#define RETURN_ROOM 10 /* more, in a frame, for a link to run back in */

/* A network, a note, or a frame with all that it holds; laid out already. */
typedef struct {
    GPtrArray *boxes;
    guint key; /* groups stand in this order: the rank of the first sink, or else of the top box */
    guint first; /* the ranks of its ordered boxes lie between these two */
    guint last;
    guint index;
    guint lane; /* from 1, among those that stand side by side; 0 until it has one */
} Group;

static void free_group(gpointer data)
{
    Group *group = data;
    g_ptr_array_unref(group->boxes);
    g_free(group);
}

static Group *new_group(GPtrArray *boxes)
{
    Group *group = g_new(Group, 1);
    *group = (Group){boxes, G_MAXUINT, G_MAXUINT};
    guint top = G_MAXUINT;
    for (guint i = 0; i < boxes->len; i++) {
        const AntBox *box = boxes->pdata[i];
        top = MIN(top, box->rank);
        if (ant_box_is_ordered(box)) {
            group->first = MIN(group->first, box->rank);
            group->last = MAX(group->last, box->rank);
            group->key = box->is_feedback ? group->key : MIN(group->key, box->rank);
        }
    }
    group->key = group->key == G_MAXUINT ? top : group->key;
    return group;
}

static gboolean has_return(const GPtrArray *boxes)
{
    for (guint i = 0; i < boxes->len; i++) {
        const AntBox *box = boxes->pdata[i];
        for (guint k = 0; k < box->inputs->len; k++) {
            if (((const AntTie *)box->inputs->pdata[k])->is_return) {
                return TRUE;
            }
        }
    }
    return FALSE;
}

AntRectangle ant_frame_box_get_fit(const AntBox *frame)
{
    const char *text = frame->element->comment;
    gint32 margin = ANT_FRAME_MARGIN + (has_return(frame->contents) ? RETURN_ROOM : 0);
    AntRectangle body = ant_rectangle_grow(ant_boxes_enclose(frame->contents), margin);
    body.width = ant_round_up_to_grid(body.width);
    body.height = ant_round_up_to_grid(body.height);
    if (text[0] != '\0') {
        AntRectangle free_text = ant_shape_get_frame_text((AntRectangle){0}, text);
        body.width = MAX(body.width, ant_round_up_to_grid(free_text.width + 2 * ANT_FRAME_PADDING));
        AntRectangle sheet = {0, 0, body.width, ANT_MAX_COORDINATE};
        gint32 heading = ant_round_up_to_grid(ant_shape_get_frame_text(sheet, text).height);
        body.y -= heading;
        body.height += heading;
    }
    return body;
}

static void fit_frames(const GPtrArray *boxes)
{
    for (guint i = 0; i < boxes->len; i++) {
        AntBox *box = boxes->pdata[i];
        if (box->contents != NULL) {
            box->body = ant_frame_box_get_fit(box);
        }
    }
}

static void take_if_waiting(AntBox *box, GHashTable *waiting, GPtrArray *network)
{
    if (g_hash_table_remove(waiting, box)) {
        g_ptr_array_add(network, box);
    }
}

static GPtrArray *take_network(AntBox *start, GHashTable *waiting)
{
    GPtrArray *network = g_ptr_array_new();
    take_if_waiting(start, waiting, network);
    for (guint i = 0; i < network->len; i++) {
        const AntBox *box = network->pdata[i];
        for (guint k = 0; k < box->inputs->len; k++) {
            take_if_waiting(((AntTie *)box->inputs->pdata[k])->source, waiting, network);
        }
        for (guint k = 0; k < box->outputs->len; k++) {
            take_if_waiting(((AntTie *)box->outputs->pdata[k])->target, waiting, network);
        }
    }
    ant_boxes_sort_by_rank(network);
    return network;
}

static int compare_keys(gconstpointer first, gconstpointer second)
{
    return (int)(*(const Group *const *)first)->key - (int)(*(const Group *const *)second)->key;
}

static GPtrArray *lay_out_groups(const GPtrArray *boxes)
{
    GPtrArray *groups = g_ptr_array_new_with_free_func(free_group);
    g_autoptr(GHashTable) waiting = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < boxes->len; i++) {
        g_hash_table_add(waiting, boxes->pdata[i]);
    }
    for (guint i = 0; i < boxes->len; i++) {
        AntBox *box = boxes->pdata[i];
        if (box->contents != NULL) {
            GPtrArray *all = ant_stack_lay_out(box->contents);
            box->body = ant_frame_box_get_fit(box);
            g_ptr_array_add(all, box);
            g_ptr_array_add(groups, new_group(all));
        } else if (g_hash_table_contains(waiting, box)) {
            GPtrArray *network = take_network(box, waiting);
            ant_network_lay_out(network);
            g_ptr_array_add(groups, new_group(network));
        }
    }
    g_ptr_array_sort(groups, compare_keys);
    return groups;
}

/* For each group, the last one that has a box that must run before one of its own. */
static guint *find_reaches(const GPtrArray *groups)
{
    guint *reaches = g_new0(guint, groups->len);
    for (guint i = 0; i < groups->len; i++) {
        Group *group = groups->pdata[i];
        group->index = i;
        ant_boxes_set_part(group->boxes, group);
    }
    for (guint i = 0; i < groups->len; i++) {
        const GPtrArray *boxes = ((const Group *)groups->pdata[i])->boxes;
        for (guint k = 0; k < boxes->len; k++) {
            for (const GSList *at = ((const AntBox *)boxes->pdata[k])->earlier; at != NULL;
                 at = at->next) {
                const Group *other = ((const AntBox *)at->data)->part;
                reaches[i] = other != NULL ? MAX(reaches[i], other->index) : reaches[i];
            }
        }
    }
    for (guint i = 0; i < groups->len; i++) {
        ant_boxes_set_part(((const Group *)groups->pdata[i])->boxes, NULL);
    }
    return reaches;
}

/* Puts `boxes` at `top`, adds them to `stack`, and returns the top of what comes next. */
static gint32 pile(GPtrArray *stack, GPtrArray *boxes, gint32 top)
{
    const AntBox *first = boxes->pdata[0];
    gboolean is_note = boxes->len == 1 && ant_box_is_frame(first);
    ant_boxes_move_to(boxes, (AntPoint){0, top});
    g_ptr_array_extend(stack, boxes, NULL, NULL);
    return top + ant_round_up_to_grid(ant_boxes_enclose(boxes).height) +
           (is_note ? NOTE_GAP : ANT_NETWORK_GAP);
}

/* Each lane takes, of the groups that are left, those that can stand one below another. */
static GPtrArray *fill_lanes(const GPtrArray *groups, guint start, guint end)
{
    GPtrArray *lanes = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    for (guint first = start; first < end; first++) {
        if (((const Group *)groups->pdata[first])->lane > 0) {
            continue;
        }
        GPtrArray *lane = g_ptr_array_new();
        gint32 top = 0;
        guint last_rank = 0;
        for (guint i = first; i < end; i++) {
            Group *group = groups->pdata[i];
            if (group->lane == 0 && group->first >= last_rank) {
                group->lane = lanes->len + 1;
                top = pile(lane, group->boxes, top);
                last_rank = MAX(last_rank, group->last);
            }
        }
        g_ptr_array_add(lanes, lane);
    }
    return lanes;
}

/* Moves down each group that the one above it in its lane has grown into. Returns whether any
 * moved.
 */
static gboolean part_groups(const GPtrArray *groups, guint start, guint end, guint lane_count)
{
    g_autofree const Group **above = g_new0(const Group *, lane_count + 1);
    gboolean has_moved = FALSE;
    for (guint i = start; i < end; i++) {
        const Group *group = groups->pdata[i];
        const Group *upper = above[group->lane];
        above[group->lane] = group;
        AntRectangle area = ant_boxes_enclose(group->boxes);
        gint32 floor =
            upper != NULL ? ant_rectangle_bottom(ant_boxes_enclose(upper->boxes)) : area.y;
        if (area.y < floor) {
            area.y += ant_round_up_to_grid(floor - area.y) + ANT_NETWORK_GAP;
            ant_boxes_move_to(group->boxes, (AntPoint){area.x, area.y});
            has_moved = TRUE;
        }
    }
    return has_moved;
}

static GPtrArray *lay_out_side_by_side(const GPtrArray *groups, guint start, guint end)
{
    g_autoptr(GPtrArray) lanes = fill_lanes(groups, start, end);
    GPtrArray *band = g_ptr_array_new();
    gint32 left = 0;
    for (guint i = 0; i < lanes->len; i++) {
        GPtrArray *lane = lanes->pdata[i];
        ant_boxes_move_to(lane, (AntPoint){left, 0});
        left += ant_round_up_to_grid(ant_boxes_enclose(lane).width) + LANE_GAP;
        g_ptr_array_extend(band, lane, NULL, NULL);
    }
    if (lanes->len > 1) {
        ant_lanes_interleave(lanes);
        /* This ends, as a box waits only for lower ranks, and ranks rise down each lane. */
        do {
            ant_boxes_settle(band);
            fit_frames(band);
        } while (part_groups(groups, start, end, lanes->len));
    }
    return band;
}

GPtrArray *ant_stack_lay_out(const GPtrArray *boxes)
{
    g_autoptr(GPtrArray) groups = lay_out_groups(boxes);
    g_autofree guint *reaches = find_reaches(groups);
    GPtrArray *stack = g_ptr_array_new();
    gint32 top = 0;
    for (guint start = 0; start < groups->len;) {
        guint end = start + 1;
        for (guint i = start; i < end; i++) {
            end = MAX(end, reaches[i] + 1);
        }
        g_autoptr(GPtrArray) band = lay_out_side_by_side(groups, start, end);
        top = pile(stack, band, top);
        start = end;
    }
    return stack;
}

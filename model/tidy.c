/* Chooses what is to be tidied, has it laid out (layout/steps.h), and fits it in with the rest. */
#include "model/tidy.h"

#include "model/error.h"
#include "model/flow.h"
#include "model/layout/space.h"
#include "model/layout/steps.h"

#include <glib/gi18n-lib.h>

/* Where the order of execution leaves a choice, the layout follows the places that elements had.
 * Laying a whole diagram out again until nothing moves makes a second Tidy do nothing. */
#define MOST_PASSES 4

static void choose(AntBox *box)
{
    if (box == NULL || box->is_chosen) {
        return;
    }
    box->is_chosen = TRUE;
    for (guint i = 0; box->contents != NULL && i < box->contents->len; i++) {
        choose(box->contents->pdata[i]);
    }
}

static gboolean is_in_chosen_frame(const AntBox *box)
{
    return box->frame != NULL && box->frame->is_chosen;
}

/* The frame that holds all that a contact is linked to, or NULL. */
static AntBox *find_frame_of_partners(const AntBox *contact)
{
    gboolean is_input = contact->element->kind == ANT_ELEMENT_INPUT_CONTACT;
    const GPtrArray *ties = is_input ? contact->outputs : contact->inputs;
    AntBox *frame = NULL;
    for (guint i = 0; i < ties->len; i++) {
        const AntTie *tie = ties->pdata[i];
        const AntBox *partner = is_input ? tie->target : tie->source;
        if (!is_in_chosen_frame(partner) || (i > 0 && partner->frame != frame)) {
            return NULL;
        }
        frame = partner->frame;
    }
    return frame;
}

/* A contact outside a frame could not otherwise stand beside its pin inside. */
static void bring_contacts_into_frames(const AntPlan *plan)
{
    for (guint i = 0; i < plan->boxes->len; i++) {
        AntBox *box = plan->boxes->pdata[i];
        if (box->is_chosen && box->frame == NULL && box->element->kind != ANT_ELEMENT_BLOCK) {
            box->frame = find_frame_of_partners(box);
            if (box->frame != NULL) {
                g_ptr_array_add(box->frame->contents, box);
            }
        }
    }
}

static gint32 get_lag_behind_chosen(const AntBox *box)
{
    gint32 lag = 0;
    for (const GSList *at = box->earlier; at != NULL; at = at->next) {
        const AntBox *earlier = at->data;
        lag = earlier->is_chosen ? MAX(lag, ant_box_get_lag_behind(box, earlier)) : lag;
    }
    return lag;
}

/* What stood below or to the right of the selection gives way together, and only as far as it must.
 */
static void make_room(const GPtrArray *rest, AntRectangle before, AntRectangle after)
{
    AntRectangle wanted = ant_rectangle_grow(after, ANT_FRAME_MARGIN);
    AntPoint push = {0, 0};
    for (guint i = 0; i < rest->len; i++) {
        const AntBox *box = rest->pdata[i];
        AntRectangle extent = ant_box_get_extent(box);
        gboolean is_in_the_way = ant_rectangle_intersects(extent, after);
        if (box->body.y >= ant_rectangle_bottom(before)) {
            push.y = MAX(push.y, get_lag_behind_chosen(box));
            push.y = MAX(push.y, is_in_the_way ? ant_rectangle_bottom(wanted) - extent.y : 0);
        } else if (is_in_the_way && box->body.x >= ant_rectangle_right(before)) {
            push.x = MAX(push.x, ant_rectangle_right(wanted) - extent.x);
        }
    }
    for (guint i = 0; i < rest->len; i++) {
        AntBox *box = rest->pdata[i];
        box->body.x +=
            box->body.x >= ant_rectangle_right(before) ? ant_round_up_to_grid(push.x) : 0;
        box->body.y +=
            box->body.y >= ant_rectangle_bottom(before) ? ant_round_up_to_grid(push.y) : 0;
    }
}

/* A frame that was not chosen grows if it must, and never shrinks. */
static void refit_frame(AntBox *frame)
{
    gboolean holds_all = TRUE;
    for (guint i = 0; i < frame->contents->len; i++) {
        AntBox *box = frame->contents->pdata[i];
        if (box->contents != NULL) {
            refit_frame(box);
        }
        holds_all = holds_all && ant_rectangle_contains(frame->body, box->body);
    }
    if (frame->is_chosen) {
        frame->body = ant_frame_box_get_fit(frame);
    } else if (!holds_all) {
        AntRectangle needed = ant_boxes_enclose(frame->contents);
        frame->body = ant_rectangle_union(frame->body, ant_rectangle_grow(needed, ANT_GRID));
    }
}

static GPtrArray *list_others(const AntPlan *plan, const GPtrArray *boxes)
{
    GPtrArray *others = g_ptr_array_new();
    ant_boxes_set_part(boxes, boxes);
    for (guint i = 0; i < plan->boxes->len; i++) {
        AntBox *box = plan->boxes->pdata[i];
        if (box->part == NULL) {
            g_ptr_array_add(others, box);
        }
    }
    ant_boxes_set_part(boxes, NULL);
    return others;
}

static void lay_out_in_place(const AntPlan *plan, const GPtrArray *outermost)
{
    AntRectangle before = ant_boxes_enclose(outermost);
    g_autoptr(GPtrArray) tidied = ant_stack_lay_out(outermost);
    g_autoptr(GPtrArray) rest = list_others(plan, tidied);
    ant_boxes_move_to(tidied, (AntPoint){ant_snap(before.x), ant_snap(before.y)});
    if (rest->len == 0) {
        return;
    }
    make_room(rest, before, ant_boxes_enclose(tidied));
    g_autoptr(GPtrArray) lanes = g_ptr_array_new();
    g_ptr_array_add(lanes, tidied);
    g_ptr_array_add(lanes, rest);
    ant_lanes_interleave(lanes);
    ant_boxes_settle(plan->boxes);
    for (guint i = 0; i < plan->boxes->len; i++) {
        AntBox *box = plan->boxes->pdata[i];
        if (box->contents != NULL && box->frame == NULL) {
            refit_frame(box);
        }
    }
}

/* What is chosen within a frame that is not stays in that frame, so each has its own layout. */
static void lay_out(const AntPlan *plan)
{
    g_autoptr(GPtrArray) shares = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GHashTable) by_frame = g_hash_table_new(NULL, NULL);
    bring_contacts_into_frames(plan);
    for (guint i = 0; i < plan->boxes->len; i++) {
        AntBox *box = plan->boxes->pdata[i];
        if (!box->is_chosen || is_in_chosen_frame(box)) {
            continue;
        }
        if (!g_hash_table_contains(by_frame, box->frame)) {
            g_ptr_array_add(shares, g_ptr_array_new());
            g_hash_table_insert(by_frame, box->frame, shares->pdata[shares->len - 1]);
        }
        g_ptr_array_add(g_hash_table_lookup(by_frame, box->frame), box);
    }
    for (guint i = 0; i < shares->len; i++) {
        lay_out_in_place(plan, shares->pdata[i]);
    }
}

/* No ids choose everything. Returns whether everything is chosen. */
static gboolean choose_all(const AntPlan *plan, const AntId *ids, guint count)
{
    for (guint i = 0; i < count; i++) {
        choose(ant_plan_find(plan, ids[i]));
    }
    gboolean is_whole = TRUE;
    for (guint i = 0; i < plan->boxes->len; i++) {
        AntBox *box = plan->boxes->pdata[i];
        box->is_chosen |= count == 0;
        is_whole = is_whole && box->is_chosen;
    }
    return is_whole;
}

static gboolean run_passes(AntProject *project, AntId diagram, const AntId *ids, guint count,
                           GError **error)
{
    const AntRectangle world = ant_rectangle_grow((AntRectangle){0}, ANT_MAX_COORDINATE);
    gboolean goes_on = TRUE;
    for (guint pass = 0; goes_on && pass < MOST_PASSES; pass++) {
        g_autoptr(AntPlan) plan = ant_plan_new(project, diagram);
        gboolean is_whole = choose_all(plan, ids, pass == 0 ? count : 0);
        lay_out(plan);
        if (!ant_rectangle_contains(world, ant_boxes_enclose(plan->boxes))) {
            return ant_fail(error, ANT_ERROR_LIMIT,
                            _("There is no room to tidy at the edge of the diagram: move the "
                              "elements towards its origin first"));
        }
        goes_on = ant_plan_apply(plan, project) && is_whole;
    }
    return TRUE;
}

static gboolean check_order(const AntProject *project, AntId diagram, const AntFlow *before,
                            GError **error)
{
    g_autoptr(AntFlow) after = ant_flow_new(project, diagram);
    return ant_flow_has_same_order(before, after) ||
           ant_fail(error, ANT_ERROR_UNSUPPORTED,
                    _("Tidying would change the order of execution: tidy a smaller selection"));
}

gboolean ant_edit_tidy(AntProject *project, AntId diagram, const AntId *ids, guint count,
                       GError **error)
{
    g_autoptr(AntFlow) before = ant_flow_new(project, diagram);
    ant_project_begin(project, _("Tidy"));
    gboolean is_done = run_passes(project, diagram, ids, count, error) &&
                       check_order(project, diagram, before, error);
    return ant_project_finish(project, is_done);
}

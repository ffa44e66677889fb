/* Takes the small jogs out of the links between contacts and their pins. */
#include "model/layout/space.h"
#include "model/tidy.h"

#include <glib/gi18n-lib.h>

/* A contact further than this from its pin's level was put there on purpose. */
#define FURTHEST_MOVE 120
#define BLOCK_CLEARANCE 5 /* contacts may touch each other, but not a block */

/* How far a link's input is below its output. */
static gint32 get_fall(const AntTie *tie)
{
    return tie->target->body.y + tie->target_drop - tie->source->body.y - tie->source_drop;
}

/* The contact's link that is nearest to straight, or NULL. An output contact follows any source,
 * and an input contact only blocks, so that two contacts do not chase each other. */
static const AntTie *choose_tie(const AntBox *contact)
{
    gboolean is_input = contact->element->kind == ANT_ELEMENT_INPUT_CONTACT;
    const GPtrArray *ties = is_input ? contact->outputs : contact->inputs;
    const AntTie *chosen = NULL;
    for (guint i = 0; i < ties->len; i++) {
        const AntTie *tie = ties->pdata[i];
        gboolean runs_forward = ant_rectangle_right(tie->source->body) < tie->target->body.x;
        gboolean leads = !is_input || tie->target->element->kind == ANT_ELEMENT_BLOCK;
        if (runs_forward && leads &&
            (chosen == NULL || ABS(get_fall(tie)) < ABS(get_fall(chosen)))) {
            chosen = tie;
        }
    }
    return chosen;
}

/* Whether the link could run straight at the height `y`, rather than round something. */
static gboolean has_clear_run(const AntSpace *space, const AntBox *contact, const AntTie *tie,
                              gint32 y)
{
    gint32 left = ant_rectangle_right(ant_box_get_extent(tie->source));
    gint32 right = ant_box_get_extent(tie->target).x;
    AntRectangle run = {left, y - 1, right - left, 2};
    return right <= left || ant_space_find_obstacle(space, contact, run) == NULL;
}

static gboolean keeps_its_turn(const AntBox *box)
{
    for (const GSList *at = box->earlier; at != NULL; at = at->next) {
        if (ant_box_get_lag_behind(box, at->data) > 0) {
            return FALSE;
        }
    }
    for (const GSList *at = box->later; at != NULL; at = at->next) {
        if (ant_box_get_lag_behind(at->data, box) > 0) {
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean try_levelling(AntSpace *space, AntBox *contact)
{
    const AntTie *tie = choose_tie(contact);
    if (tie == NULL || get_fall(tie) == 0 || ABS(get_fall(tie)) > FURTHEST_MOVE) {
        return FALSE;
    }
    AntBox moved = *contact;
    moved.body.y += tie->source == contact ? get_fall(tie) : -get_fall(tie);
    if (!keeps_its_turn(&moved) || ABS(moved.body.y) > ANT_MAX_COORDINATE ||
        (moved.frame != NULL && !ant_rectangle_contains(moved.frame->body, moved.body)) ||
        ant_space_find_obstacle(space, contact, ant_box_get_extent(&moved)) != NULL ||
        !has_clear_run(space, contact, tie,
                       ant_shape_get_pin_point(moved.element, moved.body, ANT_SIDE_INPUT, 0).y)) {
        return FALSE;
    }
    ant_space_move(space, contact, moved.body.y);
    return TRUE;
}

void ant_edit_level_contacts(AntProject *project, AntId diagram)
{
    g_autoptr(AntPlan) plan = ant_plan_new(project, diagram);
    for (guint i = 0; i < plan->boxes->len; i++) {
        AntBox *box = plan->boxes->pdata[i];
        if (box->element->kind == ANT_ELEMENT_BLOCK) {
            box->top += BLOCK_CLEARANCE;
            box->bottom += BLOCK_CLEARANCE;
        }
    }
    g_autoptr(AntSpace) space = ant_space_new(plan->boxes);
    /* A contact may be in the way of its neighbour until it has moved itself. */
    gboolean has_moved = TRUE;
    for (guint round = 0; has_moved && round <= ANT_MAX_PINS; round++) {
        has_moved = FALSE;
        for (guint i = 0; i < plan->boxes->len; i++) {
            AntBox *box = plan->boxes->pdata[i];
            if (box->element->kind != ANT_ELEMENT_BLOCK) {
                has_moved |= try_levelling(space, box);
            }
        }
    }
    ant_project_begin(project, _("Level Contacts"));
    ant_plan_apply(plan, project);
    ant_project_commit(project);
}

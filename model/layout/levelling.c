/* Takes the small jogs out of the links between contacts and their pins. */
#include "model/layout/space.h"
#include "model/tidy.h"

#include <glib/gi18n-lib.h>

/* A contact further than this from its pin's level was put there on purpose. */
#define FURTHEST_MOVE 120

/* Of the heights that make one of its links straight, the nearest. An output contact follows any
 * source, and an input contact only blocks, so that two contacts do not chase each other. */
static gint32 find_level(const AntBox *contact)
{
    gboolean is_input = contact->element->kind == ANT_ELEMENT_INPUT_CONTACT;
    const GPtrArray *ties = is_input ? contact->outputs : contact->inputs;
    gint32 move = FURTHEST_MOVE + 1;
    for (guint i = 0; i < ties->len; i++) {
        const AntTie *tie = ties->pdata[i];
        gint32 fall =
            tie->target->body.y + tie->target_drop - tie->source->body.y - tie->source_drop;
        gboolean runs_forward = ant_rectangle_right(tie->source->body) < tie->target->body.x;
        gboolean leads = !is_input || tie->target->element->kind == ANT_ELEMENT_BLOCK;
        if (runs_forward && leads && ABS(fall) < ABS(move)) {
            move = is_input ? fall : -fall;
        }
    }
    return contact->body.y + (ABS(move) <= FURTHEST_MOVE ? move : 0);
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
    AntBox moved = *contact;
    moved.body.y = find_level(contact);
    if (moved.body.y == contact->body.y || !keeps_its_turn(&moved) ||
        (moved.frame != NULL && !ant_rectangle_contains(moved.frame->body, moved.body)) ||
        ABS(moved.body.y) > ANT_MAX_COORDINATE ||
        ant_space_find_obstacle(space, contact, moved.body.y) != NULL) {
        return FALSE;
    }
    ant_space_move(space, contact, moved.body.y);
    return TRUE;
}

void ant_edit_level_contacts(AntProject *project, AntId diagram)
{
    g_autoptr(AntPlan) plan = ant_plan_new(project, diagram);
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

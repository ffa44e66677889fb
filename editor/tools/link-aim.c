/* What the free end of a link that is being drawn would be joined to, and whether it may be. */
#include "editor/tools/link-draft.h"

#include "model/fitting.h"
#include "model/link-edits.h"
#include "model/link-rules.h"

gboolean ant_link_draft_accepts_pin(const AntLinkDraft *draft, const AntNode *node, AntSide side,
                                    guint index)
{
    const AntNodePin *pin = &node->pins[side][index];
    gpointer verdict = NULL;
    if (side != ant_link_draft_get_free_side(draft)) {
        return FALSE;
    }
    if (side == ANT_SIDE_INPUT && pin->link == draft->carried && pin->link != ANT_NO_ID) {
        return TRUE;
    }
    if (draft->anchor.element == ANT_NO_ID) {
        return side == ANT_SIDE_OUTPUT || pin->link == ANT_NO_ID;
    }
    if (!g_hash_table_lookup_extended(draft->verdicts, pin, NULL, &verdict)) {
        verdict =
            GINT_TO_POINTER(ant_link_check(draft->editor->project, draft->anchor,
                                           ant_node_describe_pin(node, side, index).ref, NULL));
        g_hash_table_insert(draft->verdicts, (gpointer)pin, verdict);
    }
    return verdict != NULL;
}

gboolean ant_link_draft_accepts_new_input(const AntLinkDraft *draft, const AntNode *node)
{
    gpointer verdict = NULL;
    if (!node->can_grow || draft->anchor.side != ANT_SIDE_OUTPUT) {
        return FALSE;
    }
    if (!g_hash_table_lookup_extended(draft->verdicts, node, NULL, &verdict)) {
        verdict = GINT_TO_POINTER(
            draft->anchor.element == ANT_NO_ID ||
            ant_element_can_grow_for(draft->editor->project, ant_node_get_id(node), draft->anchor));
        g_hash_table_insert(draft->verdicts, (gpointer)node, verdict);
    }
    return verdict != NULL;
}

gboolean ant_link_draft_accepts_aim(const AntLinkDraft *draft)
{
    const AntAim *aim = &draft->aim;
    const AntProject *project = draft->editor->project;
    const AntNode *node = ant_scene_get_node(draft->editor->scene, aim->pin.element);
    if (node == NULL) {
        return TRUE;
    }
    if (aim->kind == ANT_AIM_NEW_INPUT) {
        return ant_link_draft_accepts_new_input(draft, node);
    }
    if (aim->kind == ANT_AIM_LOOSE_END) {
        return draft->anchor.element == ANT_NO_ID ||
               ant_link_check(project, draft->anchor, aim->pin, NULL);
    }
    int index = ant_signature_find(node->signature, aim->pin.side, aim->pin.pin);
    return index >= 0 && ant_link_draft_accepts_pin(draft, node, aim->pin.side, (guint)index);
}

gboolean ant_link_draft_aims_at_anchor(const AntLinkDraft *draft)
{
    return draft->aim.pin.pin != NULL && draft->anchor.element != ANT_NO_ID &&
           ant_editor_find_pin(draft->editor, draft->aim.pin) ==
               ant_editor_find_pin(draft->editor, draft->anchor);
}

static void aim_at_pin(AntLinkDraft *draft, AntPinRef pin)
{
    pin.pin = g_intern_string(pin.pin);
    draft->aim = (AntAim){ANT_AIM_PIN, pin, .point = ant_editor_find_pin(draft->editor, pin)->tip};
}

static void aim_at_new_input(AntLinkDraft *draft, const AntNode *node)
{
    draft->aim = (AntAim){ANT_AIM_NEW_INPUT,
                          {ant_node_get_id(node), ANT_SIDE_INPUT},
                          .point = ant_node_get_plus(node)};
}

gboolean ant_link_draft_aim_at_element(AntLinkDraft *draft, const AntNode *node)
{
    const AntProject *project = draft->editor->project;
    AntSide side = ant_link_draft_get_free_side(draft);
    AntId element = ant_node_get_id(node);
    int index = -1;
    if (draft->anchor.element != ANT_NO_ID) {
        index = ant_element_find_free_pin(project, element, draft->anchor);
    }
    for (guint i = node->element->has_enable ? 1 : 0;
         draft->anchor.element == ANT_NO_ID && index < 0 && i < ant_node_count_pins(node, side);
         i++) {
        index = ant_pin_is_free(project, ant_node_describe_pin(node, side, i).ref) ? (int)i : -1;
    }
    if (index >= 0) {
        aim_at_pin(draft, ant_node_describe_pin(node, side, (guint)index).ref);
        return TRUE;
    }
    if (ant_link_draft_accepts_new_input(draft, node)) {
        aim_at_new_input(draft, node);
        return TRUE;
    }
    return FALSE;
}

/* The pin of the row under the pointer if it will do, else any that will; else still the nearest,
 * so that the refusal has a reason. */
static void aim_at_body(AntLinkDraft *draft, const AntNode *node, AntPoint point)
{
    AntSide side = ant_link_draft_get_free_side(draft);
    guint count = ant_node_count_pins(node, side);
    if (count == 0) {
        return;
    }
    gint32 below = point.y - node->pins[side][0].root.y + ANT_PIN_PITCH / 2;
    guint row = (guint)CLAMP(below / ANT_PIN_PITCH, 0, (gint32)count - 1);
    const AntNodePin *pin = &node->pins[side][row];
    AntPinRef ref = ant_node_describe_pin(node, side, row).ref;
    gboolean is_in_row = ABS(pin->root.y - point.y) <= ANT_PIN_PITCH / 2;
    gboolean is_unbound = side == ANT_SIDE_OUTPUT || pin->binding == ANT_BINDING_NONE;
    if ((is_in_row && is_unbound && ant_link_draft_accepts_pin(draft, node, side, row)) ||
        !ant_link_draft_aim_at_element(draft, node)) {
        aim_at_pin(draft, ref);
    }
}

static void aim_at_link(AntLinkDraft *draft, AntHit hit, AntPoint point)
{
    const AntSceneWire *wire = ant_editor_get_wire(draft->editor, hit.object);
    gboolean seeks_input = draft->anchor.side == ANT_SIDE_OUTPUT;
    if (hit.kind == ANT_HIT_LOOSE_END && hit.end == draft->anchor.side) {
        const AntLinkEnd *far = seeks_input ? &wire->link->target : &wire->link->source;
        AntPinRef pin = {far->element, ant_link_draft_get_free_side(draft),
                         g_intern_string(far->pin)};
        draft->aim = (AntAim){ANT_AIM_LOOSE_END, pin, hit.object,
                              seeks_input ? wire->source.root : wire->target.root};
    } else if (!seeks_input || hit.pin.element != ANT_NO_ID) {
        hit.pin.pin = g_intern_string(hit.pin.pin);
        draft->aim = (AntAim){ANT_AIM_LINK, hit.pin, hit.object,
                              ant_editor_locate_on_link(draft->editor, hit.object, point).point};
    }
}

void ant_link_draft_aim(AntLinkDraft *draft, AntHit hit, AntPoint point)
{
    const AntNode *node = ant_scene_get_node(draft->editor->scene, hit.object);
    AntAim nothing = {.point = ant_editor_snap(draft->editor, point)};
    draft->aim = nothing;
    if (hit.kind == ANT_HIT_NOTHING || hit.object == draft->carried) {
        return;
    }
    if (node == NULL) {
        aim_at_link(draft, hit, point);
        /* A branch may run along its own link, and have bends on it. */
        if (ant_link_draft_aims_at_anchor(draft)) {
            draft->aim = nothing;
        }
    } else if (hit.pin.element != ANT_NO_ID) {
        aim_at_pin(draft, hit.pin);
    } else if (hit.kind == ANT_HIT_PLUS && draft->anchor.side == ANT_SIDE_OUTPUT) {
        aim_at_new_input(draft, node);
    } else if (hit.kind == ANT_HIT_ELEMENT && hit.object == draft->anchor.element) {
        aim_at_pin(draft, draft->anchor);
    } else if (hit.kind == ANT_HIT_ELEMENT) {
        aim_at_body(draft, node, point);
    }
}

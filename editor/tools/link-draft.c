/* The path of a link that is being drawn, and the edit that it comes to. */
#include "editor/tools/link-draft.h"

#include "model/error.h"
#include "model/link-edits.h"
#include "model/link-rules.h"

#include <glib/gi18n-lib.h>

static void start(AntLinkDraft *draft, AntEditor *editor, AntPinRef anchor, AntPoint root,
                  AntPoint tip)
{
    anchor.pin = g_intern_string(anchor.pin);
    *draft = (AntLinkDraft){editor, anchor, root};
    draft->base = ant_path_new();
    draft->clicks = ant_path_new();
    draft->verdicts = g_hash_table_new(NULL, NULL);
    draft->aim.point = tip;
    ant_path_add(draft->base, root);
    ant_path_add(draft->base, tip);
}

void ant_link_draft_start_at_pin(AntLinkDraft *draft, AntEditor *editor, AntPinRef pin)
{
    const AntNodePin *found = ant_editor_find_pin(editor, pin);
    start(draft, editor, pin, found->root, found->tip);
}

static void start_at_end(AntLinkDraft *draft, AntEditor *editor, AntId link, AntSide side)
{
    const AntSceneWire *wire = ant_editor_get_wire(editor, link);
    const AntSceneWireEnd *end = side == ANT_SIDE_OUTPUT ? &wire->source : &wire->target;
    start(draft, editor, (AntPinRef){end->element, side, ant_link_get_end(wire->link, side)->pin},
          end->root, end->tip);
}

/* Takes over `path`. */
static void keep_base(AntLinkDraft *draft, GArray *path)
{
    g_array_unref(draft->base);
    draft->base = path;
    draft->keeps_base = TRUE;
}

void ant_link_draft_start_branch(AntLinkDraft *draft, AntEditor *editor, AntLinkSpot spot)
{
    g_autoptr(GArray) route = ant_editor_dup_route(editor, spot.link);
    start_at_end(draft, editor, spot.link, ANT_SIDE_OUTPUT);
    keep_base(draft, ant_route_dup_head(route, spot.point));
    draft->aim.point = spot.point;
}

void ant_link_draft_start_carrying(AntLinkDraft *draft, AntEditor *editor, AntId link, AntSide side)
{
    const AntSceneWire *wire = ant_editor_get_wire(editor, link);
    const AntSceneWireEnd *end = side == ANT_SIDE_OUTPUT ? &wire->source : &wire->target;
    start_at_end(draft, editor, link, ant_side_get_opposite(side));
    draft->carried = link;
    draft->aim.point = end->tip;
    /* A link that was left unfinished goes on from its last bend. */
    if (end->element == ANT_NO_ID && wire->kind == ANT_WIRE_STORED && wire->path->len > 2) {
        GArray *route = ant_editor_dup_route(editor, link);
        if (side == ANT_SIDE_OUTPUT) {
            ant_path_reverse(route);
        }
        keep_base(draft, g_array_set_size(route, route->len - 1));
    }
}

void ant_link_draft_clear(AntLinkDraft *draft)
{
    g_array_unref(draft->base);
    g_array_unref(draft->clicks);
    g_hash_table_unref(draft->verdicts);
}

AntSide ant_link_draft_get_free_side(const AntLinkDraft *draft)
{
    return ant_side_get_opposite(draft->anchor.side);
}

static gboolean has_bends(const AntLinkDraft *draft)
{
    return draft->keeps_base || draft->clicks->len > 0;
}

static gboolean ends_level(const GArray *path)
{
    return path->len >= 2 && !ant_segment_is_vertical(ant_path_get_segment(path, path->len - 2));
}

/* With `turns`, the leg leaves at a right angle, so that the path's end stays a bend. */
static void add_leg(GArray *path, AntPoint to, gboolean turns)
{
    AntPoint from = ant_path_get_last(path);
    ant_path_add(path,
                 turns && ends_level(path) ? (AntPoint){from.x, to.y} : (AntPoint){to.x, from.y});
    ant_path_add(path, to);
}

static void add_sketch(GArray *path, AntPoint to, gboolean is_forward)
{
    g_autoptr(GArray) sketch = ant_path_new();
    AntPoint from = ant_path_get_last(path);
    ant_path_add_sketch(sketch, is_forward ? from : to, is_forward ? to : from);
    if (!is_forward) {
        ant_path_reverse(sketch);
    }
    for (guint i = 0; i < sketch->len; i++) {
        ant_path_add(path, ant_path_get(sketch, i));
    }
}

/* A pin must be met level, and from its own side. */
static void add_last_leg(const AntLinkDraft *draft, GArray *path, AntPoint tip)
{
    gint32 onward = draft->anchor.side == ANT_SIDE_OUTPUT ? 1 : -1;
    AntPoint from = ant_path_get_last(path);
    gboolean is_ahead = (tip.x - from.x) * onward >= 0;
    gboolean heads_onward =
        ends_level(path) && (from.x - ant_path_get(path, path->len - 2).x) * onward > 0;
    if (has_bends(draft) && is_ahead && ends_level(path)) {
        add_leg(path, tip, TRUE);
    } else if (has_bends(draft) && !is_ahead && !heads_onward) {
        add_leg(path, (AntPoint){tip.x - onward * ANT_GRID, tip.y}, FALSE);
        ant_path_add(path, tip);
    } else {
        add_sketch(path, tip, onward > 0);
    }
}

GArray *ant_link_draft_dup_path(const AntLinkDraft *draft)
{
    GArray *path = g_array_copy(draft->base);
    const AntAim *aim = &draft->aim;
    for (guint i = 0; i < draft->clicks->len; i++) {
        add_leg(path, ant_path_get(draft->clicks, i), draft->keeps_base || i > 0);
    }
    gboolean is_at_pin = aim->kind == ANT_AIM_PIN || aim->kind == ANT_AIM_NEW_INPUT;
    if (is_at_pin && aim->pin.side != draft->anchor.side) {
        add_last_leg(draft, path, aim->point);
        gint32 inward = aim->pin.side == ANT_SIDE_INPUT ? ANT_PIN_LENGTH : -ANT_PIN_LENGTH;
        ant_path_add(path, (AntPoint){aim->point.x + inward, aim->point.y});
    } else {
        add_leg(path, aim->point, has_bends(draft));
    }
    return path;
}

/* From the source to the target; empty for a link that is to be routed automatically. */
static GArray *dup_stored_route(const AntLinkDraft *draft)
{
    if (!has_bends(draft)) {
        return ant_path_new();
    }
    GArray *route = ant_link_draft_dup_path(draft);
    if (draft->aim.kind == ANT_AIM_LINK) {
        g_autoptr(GArray) other = ant_editor_dup_route(draft->editor, draft->aim.link);
        g_autoptr(GArray) head = ant_route_dup_head(other, draft->aim.point);
        for (guint i = head->len; i > 0; i--) {
            ant_path_add(route, ant_path_get(head, i - 1));
        }
    }
    if (draft->anchor.side == ANT_SIDE_INPUT) {
        ant_path_reverse(route);
    }
    return route;
}

static gboolean resolve_aim(const AntLinkDraft *draft, AntLinkEnd *end, GError **error)
{
    AntProject *project = draft->editor->project;
    const AntAim *aim = &draft->aim;
    *end = (AntLinkEnd){.point = aim->point};
    if (aim->kind == ANT_AIM_NOTHING || aim->kind == ANT_AIM_LOOSE_END) {
        return TRUE;
    }
    if (aim->kind == ANT_AIM_NEW_INPUT) {
        *end = (AntLinkEnd){aim->pin.element, ant_edit_add_input(project, aim->pin.element, error)};
        return end->pin != NULL;
    }
    if (aim->pin.element == ANT_NO_ID) {
        end->point = ant_editor_get_wire(draft->editor, aim->link)->source.root;
        return TRUE;
    }
    *end = (AntLinkEnd){aim->pin.element, aim->pin.pin};
    if (aim->pin.side != draft->anchor.side) {
        return TRUE;
    }
    return draft->anchor.element != ANT_NO_ID
               ? ant_link_check(project, draft->anchor, aim->pin, error)
               : ant_fail(error, ANT_ERROR_INVALID, _("A link runs from an output to an input."));
}

static AntId put_link(const AntLinkDraft *draft, AntLinkEnd end, GError **error)
{
    AntEditor *editor = draft->editor;
    AntSide side = ant_link_draft_get_free_side(draft);
    if (draft->carried != ANT_NO_ID) {
        return ant_edit_move_link_end(editor->project, draft->carried, side, end, error)
                   ? draft->carried
                   : ANT_NO_ID;
    }
    g_autoptr(AntLink) link = ant_object_new(ANT_OBJECT_LINK, editor->diagram);
    ant_link_set_end(link, draft->anchor.side,
                     (AntLinkEnd){draft->anchor.element, draft->anchor.pin, draft->anchor_point});
    ant_link_set_end(link, side, end);
    return ant_edit_put_link(editor->project, link, error);
}

static gboolean make_link(const AntLinkDraft *draft, GArray *made, GError **error)
{
    g_autoptr(GArray) route = dup_stored_route(draft);
    AntLinkEnd end;
    AntId id = resolve_aim(draft, &end, error) ? put_link(draft, end, error) : ANT_NO_ID;
    if (id == ANT_NO_ID || !ant_editor_store_route(draft->editor, id, route, error)) {
        return FALSE;
    }
    g_array_append_val(made, id);
    gboolean is_forward = draft->anchor.side == ANT_SIDE_OUTPUT;
    return draft->aim.kind != ANT_AIM_LOOSE_END ||
           ant_edit_join_links(draft->editor->project, is_forward ? id : draft->aim.link,
                               is_forward ? draft->aim.link : id, error);
}

/* The links with a loose source that the draft is about to give one. */
static GArray *list_adopted(const AntLinkDraft *draft)
{
    AntId link = draft->carried;
    if (draft->anchor.side == ANT_SIDE_OUTPUT) {
        link = draft->aim.kind == ANT_AIM_LOOSE_END ? draft->aim.link : ANT_NO_ID;
    }
    return link != ANT_NO_ID ? ant_editor_list_branches(draft->editor, link)
                             : g_array_new(FALSE, FALSE, sizeof(AntId));
}

void ant_link_draft_commit(const AntLinkDraft *draft)
{
    AntEditor *editor = draft->editor;
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) made = list_adopted(draft);
    ant_project_begin(editor->project,
                      draft->carried != ANT_NO_ID ? _("Move link") : _("Add link"));
    ant_project_finish(editor->project, make_link(draft, made, &error));
    if (ant_editor_report(editor, error)) {
        if (editor->uses_keys) {
            ant_editor_select_focus(editor);
        }
        ant_editor_warn_of_ring(editor, made);
    }
}

/* Draws a link from either of its pins or from another link: by dragging, by clicks that fix bends,
 * or with the keys. Begun at a linked input or at a loose end, it carries that end of the existing
 * link to another place. */
#include "editor/tools/tool.h"

#include "editor/tools/link-draft.h"
#include "model/link-rules.h"

#define CANDIDATE_RADIUS 4.5
#define CANDIDATE_OPACITY 0.4
/* A pin that the keys leave behind is offered elements this far away. */
#define OFFER_DISTANCE (4 * ANT_GRID)

typedef struct {
    AntTool tool;
    AntLinkDraft draft;
    AntId toggled;   /* the link whose selection a click in place of this drag would toggle */
    gboolean offers; /* it ended in empty space, where the host offers what fits */
    AntId ring_end;  /* the element that `closes_ring` was worked out for */
    gboolean closes_ring;
} LinkTool;

static void note_aim(LinkTool *self)
{
    const AntLinkDraft *draft = &self->draft;
    AntId end = draft->aim.pin.element;
    gboolean is_forward = draft->anchor.side == ANT_SIDE_OUTPUT;
    if (end != self->ring_end) {
        self->ring_end = end;
        self->closes_ring =
            end != ANT_NO_ID && ant_link_would_loop(self->tool.editor->project,
                                                    is_forward ? draft->anchor.element : end,
                                                    is_forward ? end : draft->anchor.element);
    }
}

static void fix_bend(LinkTool *self)
{
    GArray *clicks = self->draft.clicks;
    AntPoint point = self->draft.aim.point;
    if (clicks->len == 0 || !ant_point_equal(ant_path_get_last(clicks), point)) {
        g_array_append_val(clicks, point);
    }
}

static AntToolAnswer end_at_last_bend(LinkTool *self)
{
    if (self->draft.clicks->len == 0) {
        return ANT_TOOL_REVERT;
    }
    self->draft.aim = (AntAim){.point = ant_path_get_last(self->draft.clicks)};
    return ANT_TOOL_COMMIT;
}

static AntToolAnswer end_at_aim(LinkTool *self)
{
    const AntLinkDraft *draft = &self->draft;
    if (ant_link_draft_aims_at_anchor(draft)) {
        return ANT_TOOL_REVERT;
    }
    self->offers = draft->aim.kind == ANT_AIM_NOTHING && draft->carried == ANT_NO_ID &&
                   draft->anchor.element != ANT_NO_ID && draft->clicks->len == 0;
    return ANT_TOOL_COMMIT;
}

static AntToolAnswer handle_release(LinkTool *self)
{
    AntTool *tool = &self->tool;
    gboolean only_selects = self->toggled != ANT_NO_ID || (self->draft.carried != ANT_NO_ID &&
                                                           tool->editor->mode != ANT_MODE_LINK);
    if (!tool->has_moved && only_selects) {
        return ANT_TOOL_COMMIT;
    }
    if (!tool->has_moved ||
        (self->draft.carried == ANT_NO_ID && ant_link_draft_aims_at_anchor(&self->draft))) {
        /* That was a click: further ones fix bends and end the link. */
        tool->is_held = FALSE;
        return ANT_TOOL_CONTINUE;
    }
    return end_at_aim(self);
}

static AntToolAnswer handle(AntTool *tool, const AntEvent *event)
{
    LinkTool *self = (LinkTool *)tool;
    ant_link_draft_aim(&self->draft, ant_editor_hit_test(tool->editor, event->x, event->y),
                       tool->pointer);
    note_aim(self);
    ant_tool_track_drag(tool, event);
    if (event->kind == ANT_EVENT_RELEASE && tool->is_held) {
        return handle_release(self);
    }
    if (event->kind != ANT_EVENT_PRESS) {
        return ANT_TOOL_CONTINUE;
    }
    if (self->draft.aim.kind != ANT_AIM_NOTHING) {
        return end_at_aim(self);
    }
    fix_bend(self);
    return event->clicks == 2 ? end_at_last_bend(self) : ANT_TOOL_CONTINUE;
}

static void follow_keys(LinkTool *self)
{
    self->tool.pointer = self->draft.aim.point;
    self->tool.has_moved = TRUE;
    note_aim(self);
}

/* Goes round the elements, at most once, to the next that the link could end at. */
static void aim_at_next_element(LinkTool *self, gboolean backward)
{
    AntEditor *editor = self->tool.editor;
    const AntNode *start = ant_scene_get_node(editor->scene, editor->focus.element);
    const AntNode *node = start;
    do {
        node = ant_editor_find_next_node(editor, node, backward);
        if (node != NULL && ant_node_get_id(node) != self->draft.anchor.element &&
            ant_link_draft_aim_at_element(&self->draft, node)) {
            ant_editor_move_focus(editor, self->draft.aim.pin);
            follow_keys(self);
            return;
        }
    } while (node != start);
}

static void aim_at_next_pin(LinkTool *self, AntKey arrow)
{
    AntEditor *editor = self->tool.editor;
    if (ant_editor_focus_next_pin(editor, arrow)) {
        ant_link_draft_aim(&self->draft, ant_editor_get_focus(editor),
                           ant_editor_locate_spot(editor));
        follow_keys(self);
    }
}

static AntToolAnswer handle_enter(LinkTool *self, const AntEvent *event)
{
    AntLinkDraft *draft = &self->draft;
    if ((event->modifiers & ANT_MODIFIER_SHIFT) != 0 && draft->aim.kind == ANT_AIM_NOTHING) {
        fix_bend(self);
        return ANT_TOOL_CONTINUE;
    }
    if (draft->aim.kind == ANT_AIM_NOTHING && !draft->keeps_base && draft->carried == ANT_NO_ID &&
        ant_point_equal(draft->aim.point, ant_path_get_last(draft->base))) {
        draft->aim.point.x +=
            draft->anchor.side == ANT_SIDE_OUTPUT ? OFFER_DISTANCE : -OFFER_DISTANCE;
    }
    return end_at_aim(self);
}

static AntToolAnswer handle_key(AntTool *tool, const AntEvent *event)
{
    LinkTool *self = (LinkTool *)tool;
    GArray *clicks = self->draft.clicks;
    if (event->key == ANT_KEY_ESCAPE) {
        return end_at_last_bend(self);
    }
    if (tool->is_held) {
        return ANT_TOOL_IGNORE;
    }
    if (event->key == ANT_KEY_ENTER) {
        return handle_enter(self, event);
    }
    if (event->key == ANT_KEY_BACKSPACE && clicks->len == 0) {
        return ANT_TOOL_REVERT;
    }
    if (event->key == ANT_KEY_BACKSPACE) {
        g_array_set_size(clicks, clicks->len - 1);
    } else if (event->key == ANT_KEY_TAB && (event->modifiers & ANT_MODIFIER_CONTROL) == 0) {
        aim_at_next_element(self, (event->modifiers & ANT_MODIFIER_SHIFT) != 0);
    } else if (ant_key_is_arrow(event->key) && (event->modifiers & ANT_MODIFIER_ALT) != 0) {
        aim_at_next_pin(self, event->key);
    } else {
        return ANT_TOOL_IGNORE;
    }
    return ANT_TOOL_CONTINUE;
}

static gboolean is_back_in_place(const AntLinkDraft *draft)
{
    const AntNodePin *aim = ant_editor_find_pin(draft->editor, draft->aim.pin);
    return draft->aim.pin.side == ANT_SIDE_INPUT && aim != NULL && aim->link == draft->carried &&
           draft->clicks->len == 0;
}

static void commit(AntTool *tool)
{
    const LinkTool *self = (LinkTool *)tool;
    const AntLinkDraft *draft = &self->draft;
    AntEditor *editor = tool->editor;
    if (self->toggled != ANT_NO_ID && !tool->has_moved) {
        ant_editor_toggle_selected(editor, self->toggled);
    } else if (draft->carried != ANT_NO_ID && (!tool->has_moved || is_back_in_place(draft))) {
        ant_editor_set_selection(editor, &draft->carried, 1);
    } else if (!self->offers) {
        ant_link_draft_commit(draft);
    } else if (editor->host.offer_elements != NULL) {
        AntArea place = ant_editor_to_widget(editor, ant_rectangle_around(draft->aim.point, 0));
        editor->host.offer_elements(draft->anchor, place.x, place.y, editor->host_data);
    }
}

static void draw_candidates(const AntLinkDraft *draft, const AntPainter *painter)
{
    AntSide side = ant_link_draft_get_free_side(draft);
    g_autoptr(GPtrArray) nodes = ant_scene_list_nodes(painter->scene, painter->view);
    for (guint i = 0; i < nodes->len; i++) {
        const AntNode *node = nodes->pdata[i];
        ant_paint_set_translucent(painter, painter->palette->accent, CANDIDATE_OPACITY);
        for (guint j = 0; j < ant_node_count_pins(node, side); j++) {
            if (ant_link_draft_accepts_pin(draft, node, side, j)) {
                ant_paint_add_circle(painter, node->pins[side][j].tip, CANDIDATE_RADIUS,
                                     ANT_LINK_WIDTH);
                cairo_fill(painter->cr);
            }
        }
        if (ant_link_draft_accepts_new_input(draft, node)) {
            ant_draw_plus(painter, node, FALSE);
        }
    }
}

static AntColour choose_colour(const LinkTool *self, const AntPalette *palette)
{
    if (ant_link_draft_aims_at_anchor(&self->draft)) {
        return palette->accent;
    }
    if (!ant_link_draft_accepts_aim(&self->draft)) {
        return palette->error;
    }
    return self->closes_ring ? palette->warning : palette->accent;
}

static void draw(AntTool *tool, const AntPainter *painter)
{
    const LinkTool *self = (LinkTool *)tool;
    const AntAim *aim = &self->draft.aim;
    if (tool->is_held && !tool->has_moved) {
        return;
    }
    if (ant_painter_get_detail(painter) >= ANT_DETAIL_TITLES) {
        draw_candidates(&self->draft, painter);
    }
    AntColour colour = choose_colour(self, painter->palette);
    g_autoptr(GArray) path = ant_link_draft_dup_path(&self->draft);
    ant_paint_add_path(painter, path, ANT_BOLD_WIDTH);
    ant_paint_fill(painter, colour);
    for (guint i = 0; i < self->draft.clicks->len; i++) {
        ant_paint_add_rectangle(painter,
                                ant_rectangle_around(ant_path_get(self->draft.clicks, i), 2));
    }
    ant_paint_add_circle(painter, aim->point,
                         aim->kind != ANT_AIM_NOTHING ? CANDIDATE_RADIUS : ANT_BOLD_WIDTH,
                         ANT_BOLD_WIDTH);
    ant_paint_fill(painter, colour);
}

static void clear(AntTool *tool)
{
    ant_link_draft_clear(&((LinkTool *)tool)->draft);
}

static LinkTool *new_tool(AntEditor *editor, const AntEvent *press)
{
    static const AntToolClass class = {
        .handle = handle, .handle_key = handle_key, .commit = commit, .draw = draw, .clear = clear};
    LinkTool *self = ant_tool_new(&class, sizeof *self, editor, press);
    self->tool.cursor = "crosshair";
    return self;
}

AntTool *ant_link_tool_new(AntEditor *editor, const AntEvent *press, AntHit hit)
{
    LinkTool *self = new_tool(editor, press);
    const AntNodePin *pin = ant_editor_find_pin(editor, hit.pin);
    if (hit.kind == ANT_HIT_LOOSE_END) {
        ant_link_draft_start_carrying(&self->draft, editor, hit.object, hit.end);
    } else if (hit.pin.side == ANT_SIDE_INPUT && pin->link != ANT_NO_ID) {
        ant_link_draft_start_carrying(&self->draft, editor, pin->link, ANT_SIDE_INPUT);
    } else {
        ant_link_draft_start_at_pin(&self->draft, editor, hit.pin);
    }
    if (press == NULL) {
        follow_keys(self);
    }
    return &self->tool;
}

AntTool *ant_branch_tool_new(AntEditor *editor, const AntEvent *press, AntLinkSpot spot)
{
    LinkTool *self = new_tool(editor, press);
    ant_link_draft_start_branch(&self->draft, editor, spot);
    if (press == NULL) {
        follow_keys(self);
    } else if ((press->modifiers & ANT_MODIFIER_CONTROL) != 0) {
        self->toggled = spot.link;
    }
    return &self->tool;
}

gboolean ant_editor_is_linking(const AntEditor *editor)
{
    return editor->tool != NULL && editor->tool->class->handle == handle;
}

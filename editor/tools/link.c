/* Draws a link from either of its pins, by dragging or by two clicks. Begun at a linked input or at
 * a loose end, it carries that end of the existing link to another place. */
#include "editor/tools/tool.h"

#include "model/edits.h"
#include "model/link-rules.h"

#include <glib/gi18n-lib.h>

#define CANDIDATE_RADIUS 4.5
#define CANDIDATE_OPACITY 0.4

typedef struct {
    AntTool tool;
    AntPinRef anchor; /* the end that stays, with its name owned; no element if that is loose */
    AntPoint anchor_point;
    AntId carried; /* the existing link, or ANT_NO_ID */
    AntPoint pointer;
    AntPinRef aim;        /* the pin under the pointer, with its name owned, or no element */
    GHashTable *verdicts; /* by AntNodePin, whether it can be linked: each is asked once */
} LinkTool;

static void set_pin(AntPinRef *pin, AntPinRef value)
{
    char *name = g_strdup(value.pin);
    g_free((char *)pin->pin);
    *pin = (AntPinRef){value.element, value.side, name};
}

static AntSide get_free_side(const LinkTool *self)
{
    return self->anchor.side == ANT_SIDE_INPUT ? ANT_SIDE_OUTPUT : ANT_SIDE_INPUT;
}

static const AntNodePin *find_pin(const LinkTool *self, AntPinRef pin)
{
    const AntNode *node = ant_scene_get_node(self->tool.editor->scene, pin.element);
    return node != NULL ? ant_node_find_pin(node, pin.side, pin.pin) : NULL;
}

/* Anywhere on a block's row counts as the pin of that row. */
static AntPinRef find_aim(const LinkTool *self, const AntEvent *event)
{
    AntHit hit = ant_editor_hit_test(self->tool.editor, event->x, event->y);
    const AntNode *node = ant_scene_get_node(self->tool.editor->scene, hit.object);
    if (hit.object == self->carried) {
        return (AntPinRef){0};
    }
    if (hit.pin.element != ANT_NO_ID || node == NULL) {
        return hit.pin;
    }
    AntSide side = get_free_side(self);
    for (guint i = 0; i < ant_node_count_pins(node, side) && hit.object != self->anchor.element;
         i++) {
        if (ABS(node->pins[side][i].root.y - self->pointer.y) <= ANT_PIN_PITCH / 2) {
            return ant_node_describe_pin(node, side, i).ref;
        }
    }
    return (AntPinRef){0};
}

static gboolean is_aiming_at_anchor(const LinkTool *self)
{
    return self->aim.element != ANT_NO_ID &&
           find_pin(self, self->aim) == find_pin(self, self->anchor);
}

static AntLink *copy_with_loose_end(const LinkTool *self)
{
    AntLink *link =
        ant_object_copy(ant_project_get_link(self->tool.editor->project, self->carried));
    AntLinkEnd *end = get_free_side(self) == ANT_SIDE_INPUT ? &link->target : &link->source;
    end->element = ANT_NO_ID;
    end->point = ant_point_snap(self->pointer);
    ant_text_set(&end->pin, NULL);
    ant_link_set_bends(link, NULL, 0);
    return link;
}

static AntToolAnswer handle(AntTool *tool, const AntEvent *event)
{
    LinkTool *self = (LinkTool *)tool;
    self->pointer = ant_tool_locate(tool, event);
    set_pin(&self->aim, find_aim(self, event));
    ant_tool_track_drag(tool, event);
    if (event->kind == ANT_EVENT_MOTION || (event->kind == ANT_EVENT_RELEASE && !tool->is_held)) {
        return ANT_TOOL_CONTINUE;
    }
    if (self->carried != ANT_NO_ID) {
        return ANT_TOOL_COMMIT;
    }
    if (event->kind == ANT_EVENT_RELEASE && (!tool->has_moved || is_aiming_at_anchor(self))) {
        /* That was a click: a second one ends the link. */
        tool->is_held = FALSE;
        return ANT_TOOL_CONTINUE;
    }
    return self->aim.element == ANT_NO_ID || is_aiming_at_anchor(self) ? ANT_TOOL_REVERT
                                                                       : ANT_TOOL_COMMIT;
}

static gboolean is_back_in_place(const LinkTool *self)
{
    const AntNodePin *aim = find_pin(self, self->aim);
    return self->aim.side == ANT_SIDE_INPUT && aim != NULL && aim->link == self->carried;
}

static void connect_pins(const LinkTool *self)
{
    AntEditor *editor = self->tool.editor;
    gboolean is_forward = self->anchor.side == ANT_SIDE_OUTPUT;
    g_autoptr(GError) error = NULL;
    ant_project_begin(editor->project, self->carried != ANT_NO_ID ? _("Move link") : _("Add link"));
    if (self->carried != ANT_NO_ID) {
        ant_edit_delete(editor->project, &self->carried, 1);
    }
    gboolean closes_ring =
        ant_link_would_loop(editor->project, is_forward ? self->anchor.element : self->aim.element,
                            is_forward ? self->aim.element : self->anchor.element);
    if (ant_edit_link(editor->project, self->anchor, self->aim, &error) == ANT_NO_ID) {
        ant_project_rollback(editor->project);
        ant_editor_show_message(editor, error->message);
        return;
    }
    ant_project_commit(editor->project);
    if (closes_ring) {
        ant_editor_show_message(editor, _("This link closes a ring. Put a Feedback block into the "
                                          "ring, or the diagram will not compile."));
    }
}

static void put_link(AntEditor *editor, AntLink *link)
{
    ant_project_begin(editor->project, _("Move link"));
    ant_project_put(editor->project, link);
    ant_project_commit(editor->project);
}

/* With its other end loose too, a link has no second pin to be checked against. */
static void plug_in_one_end(const LinkTool *self)
{
    const AntNodePin *aim = find_pin(self, self->aim);
    if (self->aim.side != get_free_side(self)) {
        ant_editor_show_message(self->tool.editor, _("A link runs from an output to an input."));
    } else if (self->aim.side == ANT_SIDE_INPUT && aim->link != ANT_NO_ID) {
        ant_editor_show_message(self->tool.editor, _("This input already has a link."));
    } else {
        AntLink *link = copy_with_loose_end(self);
        AntLinkEnd *end = self->aim.side == ANT_SIDE_INPUT ? &link->target : &link->source;
        end->element = self->aim.element;
        end->point = (AntPoint){0};
        ant_text_set(&end->pin, self->aim.pin);
        put_link(self->tool.editor, link);
    }
}

static void commit(AntTool *tool)
{
    const LinkTool *self = (LinkTool *)tool;
    if (self->carried != ANT_NO_ID && (!tool->has_moved || is_back_in_place(self))) {
        ant_editor_set_selection(tool->editor, &self->carried, 1);
    } else if (self->aim.element == ANT_NO_ID) {
        put_link(tool->editor, copy_with_loose_end(self));
    } else if (self->anchor.element == ANT_NO_ID) {
        plug_in_one_end(self);
    } else {
        connect_pins(self);
    }
}

static gboolean can_link(const LinkTool *self, AntPinRef ref, const AntNodePin *pin)
{
    gpointer verdict = NULL;
    if (ref.side != get_free_side(self)) {
        return FALSE;
    }
    if (ref.side == ANT_SIDE_INPUT && pin->link == self->carried && pin->link != ANT_NO_ID) {
        return TRUE;
    }
    if (self->anchor.element == ANT_NO_ID) {
        return ref.side == ANT_SIDE_OUTPUT || pin->link == ANT_NO_ID;
    }
    if (!g_hash_table_lookup_extended(self->verdicts, pin, NULL, &verdict)) {
        verdict =
            GINT_TO_POINTER(ant_link_check(self->tool.editor->project, self->anchor, ref, NULL));
        g_hash_table_insert(self->verdicts, (gpointer)pin, verdict);
    }
    return verdict != NULL;
}

static void draw_candidates(const LinkTool *self, const AntPainter *painter)
{
    AntSide side = get_free_side(self);
    g_autoptr(GPtrArray) nodes = ant_scene_list_nodes(painter->scene, painter->view);
    ant_paint_set_translucent(painter, painter->palette->accent, CANDIDATE_OPACITY);
    for (guint i = 0; i < nodes->len; i++) {
        const AntNode *node = nodes->pdata[i];
        for (guint j = 0; j < ant_node_count_pins(node, side); j++) {
            const AntNodePin *pin = &node->pins[side][j];
            if (can_link(self, ant_node_describe_pin(node, side, j).ref, pin)) {
                ant_paint_add_circle(painter, pin->tip, CANDIDATE_RADIUS, ANT_LINK_WIDTH);
                cairo_fill(painter->cr);
            }
        }
    }
}

static void draw(AntTool *tool, const AntPainter *painter)
{
    const LinkTool *self = (LinkTool *)tool;
    if (tool->is_held && !tool->has_moved) {
        return;
    }
    if (ant_painter_get_detail(painter) >= ANT_DETAIL_TITLES) {
        draw_candidates(self, painter);
    }
    const AntNodePin *aim = is_aiming_at_anchor(self) ? NULL : find_pin(self, self->aim);
    AntPoint end = aim != NULL ? aim->tip : self->pointer;
    gboolean is_forward = self->anchor.side == ANT_SIDE_OUTPUT;
    gboolean is_refused = aim != NULL && !can_link(self, self->aim, aim);
    AntColour colour = is_refused ? painter->palette->error : painter->palette->accent;
    g_autoptr(GArray) path = ant_path_new();
    ant_path_add_sketch(path, is_forward ? self->anchor_point : end,
                        is_forward ? end : self->anchor_point);
    ant_paint_add_path(painter, path, ANT_BOLD_WIDTH);
    ant_paint_fill(painter, colour);
    ant_paint_add_circle(painter, end, aim != NULL ? CANDIDATE_RADIUS : ANT_BOLD_WIDTH,
                         ANT_BOLD_WIDTH);
    ant_paint_fill(painter, colour);
}

static void clear(AntTool *tool)
{
    LinkTool *self = (LinkTool *)tool;
    g_free((char *)self->anchor.pin);
    g_free((char *)self->aim.pin);
    g_hash_table_unref(self->verdicts);
}

static void carry(LinkTool *self, AntId link, AntSide free_side)
{
    const AntSceneWire *wire = ant_wiring_get(ant_scene_get_wiring(self->tool.editor->scene), link);
    gboolean holds_source = free_side == ANT_SIDE_INPUT;
    const AntSceneWireEnd *end = holds_source ? &wire->source : &wire->target;
    self->carried = link;
    self->anchor_point = end->tip;
    set_pin(&self->anchor,
            (AntPinRef){end->element, holds_source ? ANT_SIDE_OUTPUT : ANT_SIDE_INPUT,
                        holds_source ? wire->link->source.pin : wire->link->target.pin});
}

AntTool *ant_link_tool_new(AntEditor *editor, const AntEvent *press, AntHit hit)
{
    static const AntToolClass class = {
        .handle = handle, .commit = commit, .draw = draw, .clear = clear};
    LinkTool *self = ant_tool_new(&class, sizeof *self, editor, press);
    const AntNodePin *pin = hit.kind == ANT_HIT_PIN ? find_pin(self, hit.pin) : NULL;
    self->tool.cursor = "crosshair";
    self->pointer = self->tool.start;
    self->verdicts = g_hash_table_new(NULL, NULL);
    if (pin == NULL) {
        carry(self, hit.object, hit.end);
    } else if (hit.pin.side == ANT_SIDE_INPUT && pin->link != ANT_NO_ID) {
        carry(self, pin->link, ANT_SIDE_INPUT);
    } else {
        set_pin(&self->anchor, hit.pin);
        self->anchor_point = pin->tip;
    }
    return &self->tool;
}

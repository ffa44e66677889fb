/* The keyboard focus: one element or one of its pins, and the ways to move it. */
#include "editor/editor-private.h"

#include "model/link-edits.h"

/* The height of the first strip of the diagram in which the next element is looked for. */
#define FIRST_STRIP (20 * ANT_GRID)

typedef struct {
    const AntNode *from;
    int direction; /* 1, or -1 for backward */
    AntRectangle strip;
    const AntNode *nearest;
} Search;

AntHit ant_editor_get_focus(const AntEditor *editor)
{
    const AntFocus *focus = &editor->focus;
    const AntNode *node = ant_scene_get_node(editor->scene, focus->element);
    if (node == NULL) {
        return (AntHit){0};
    }
    int index =
        focus->pin != NULL ? ant_signature_find(node->signature, focus->side, focus->pin) : -1;
    if (index >= 0) {
        return (AntHit){ANT_HIT_PIN, focus->element,
                        ant_node_describe_pin(node, focus->side, (guint)index).ref};
    }
    AntHit hit = {ANT_HIT_ELEMENT, focus->element};
    if (!ant_node_is_block(node) && !ant_node_is_frame(node)) {
        hit.pin = ant_node_describe_contact(node).ref;
    }
    return hit;
}

void ant_editor_set_focus(AntEditor *editor, AntPinRef pin)
{
    AntFocus *focus = &editor->focus;
    if (focus->element == pin.element && g_strcmp0(focus->pin, pin.pin) == 0 &&
        (pin.pin == NULL || focus->side == pin.side)) {
        return;
    }
    char *name = g_strdup(pin.pin);
    g_free(focus->pin);
    *focus = (AntFocus){pin.element, pin.side, name, focus->keeps_selection};
    ant_editor_redraw(editor);
    if (editor->host.focus_changed != NULL) {
        editor->host.focus_changed(editor->host_data);
    }
}

static gboolean is_focused_link_selected(const AntEditor *editor)
{
    const AntNodePin *pin = ant_editor_find_pin(editor, ant_editor_get_focus(editor).pin);
    return editor->uses_keys && pin != NULL && ant_editor_is_selected(editor, pin->link);
}

void ant_editor_focus_selection(AntEditor *editor)
{
    const AntNode *node = ant_editor_get_selected_node(editor);
    gboolean is_selected = ant_editor_is_selected(editor, editor->focus.element);
    editor->focus.keeps_selection = FALSE;
    if (is_selected ? !editor->uses_keys : !is_focused_link_selected(editor)) {
        AntId kept = is_selected ? editor->focus.element : ANT_NO_ID;
        ant_editor_set_focus(editor, (AntPinRef){node != NULL ? ant_node_get_id(node) : kept});
    }
}

void ant_editor_prune_focus(AntEditor *editor)
{
    AntHit focus = ant_editor_get_focus(editor);
    if (focus.kind != ANT_HIT_PIN) {
        ant_editor_set_focus(editor, (AntPinRef){focus.object});
    }
}

void ant_editor_select_focus(AntEditor *editor)
{
    AntHit focus = ant_editor_get_focus(editor);
    g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(AntId));
    if (focus.kind == ANT_HIT_PIN) {
        g_autoptr(GPtrArray) links = ant_pin_list_links(editor->project, focus.pin);
        for (guint i = 0; i < links->len; i++) {
            g_array_append_vals(ids, &((const AntObject *)links->pdata[i])->id, 1);
        }
    }
    if (ids->len == 0) {
        g_array_append_val(ids, focus.object);
    }
    ant_editor_set_selection(editor, (const AntId *)ids->data, ids->len);
}

static AntRectangle get_focus_area(const AntEditor *editor)
{
    AntHit focus = ant_editor_get_focus(editor);
    const AntNode *node = ant_scene_get_node(editor->scene, focus.object);
    if (focus.kind == ANT_HIT_PIN) {
        return ant_rectangle_around(ant_editor_find_pin(editor, focus.pin)->tip, 0);
    }
    return ant_node_is_frame(node) ? node->caption_area : node->body;
}

void ant_editor_move_focus(AntEditor *editor, AntPinRef pin)
{
    editor->uses_keys = TRUE;
    ant_editor_set_focus(editor, pin);
    if (editor->tool == NULL && !editor->focus.keeps_selection) {
        ant_editor_select_focus(editor);
    }
    if (ant_editor_get_focus(editor).kind != ANT_HIT_NOTHING) {
        ant_editor_show_area(editor, get_focus_area(editor));
    }
    ant_editor_redraw(editor);
}

void ant_editor_pick_focus(AntEditor *editor)
{
    AntId element = ant_editor_get_focus(editor).object;
    if (element == ANT_NO_ID) {
        return;
    }
    if (editor->focus.keeps_selection || !ant_editor_is_selected(editor, element)) {
        ant_editor_toggle_selected(editor, element);
    }
    editor->focus.keeps_selection = TRUE;
}

static int compare_reading_order(const AntNode *first, const AntNode *second)
{
    if (first->body.y != second->body.y) {
        return first->body.y < second->body.y ? -1 : 1;
    }
    if (first->body.x != second->body.x) {
        return first->body.x < second->body.x ? -1 : 1;
    }
    return (int)ant_node_get_id(first) - (int)ant_node_get_id(second);
}

static gboolean consider_node(gpointer item, gpointer user_data)
{
    const AntNode *node = item;
    Search *search = user_data;
    gboolean starts_in_strip =
        node->body.y >= search->strip.y && node->body.y <= ant_rectangle_bottom(search->strip);
    if (starts_in_strip &&
        (search->from == NULL ||
         search->direction * compare_reading_order(node, search->from) > 0) &&
        (search->nearest == NULL ||
         search->direction * compare_reading_order(node, search->nearest) < 0)) {
        search->nearest = node;
    }
    return FALSE;
}

const AntNode *ant_editor_find_next_node(AntEditor *editor, const AntNode *from, gboolean backward)
{
    AntRectangle extent = ant_scene_get_extent(editor->scene);
    gint32 start = backward ? ant_rectangle_bottom(extent) : extent.y;
    Search search = {from, backward ? -1 : 1};
    if (from != NULL) {
        start = from->body.y;
    }
    for (gint32 height = FIRST_STRIP;; height *= 2) {
        search.strip =
            (AntRectangle){extent.x, backward ? start - height : start, extent.width, height};
        ant_spatial_index_search(ant_scene_get_node_index(editor->scene), search.strip,
                                 consider_node, &search);
        if (search.nearest != NULL || height > extent.height) {
            return search.nearest;
        }
    }
}

gboolean ant_editor_focus_next_element(AntEditor *editor, gboolean backward)
{
    const AntNode *next = ant_editor_find_next_node(
        editor, ant_scene_get_node(editor->scene, editor->focus.element), backward);
    if (next == NULL) {
        /* The selection stays, for the inspector that the focus may go on to. */
        ant_editor_set_focus(editor, (AntPinRef){0});
        return FALSE;
    }
    ant_editor_move_focus(editor, (AntPinRef){ant_node_get_id(next)});
    return TRUE;
}

/* The pin of that row, or the nearest; no element if the side has none. */
static AntPinRef find_pin_in_row(const AntNode *node, AntSide side, int row)
{
    int count = (int)ant_node_count_pins(node, side);
    return count > 0 ? ant_node_describe_pin(node, side, (guint)CLAMP(row, 0, count - 1)).ref
                     : (AntPinRef){0};
}

static AntPinRef follow_link(const AntEditor *editor, AntPinRef pin)
{
    AntSide side = ant_side_get_opposite(pin.side);
    g_autoptr(GPtrArray) links = ant_pin_list_links(editor->project, pin);
    for (guint i = 0; i < links->len; i++) {
        const AntLinkEnd *end = ant_link_get_end(links->pdata[i], side);
        if (end->element != ANT_NO_ID) {
            return (AntPinRef){end->element, side, end->pin};
        }
    }
    return (AntPinRef){0};
}

static AntPinRef find_next_pin(const AntEditor *editor, AntHit focus, AntKey arrow)
{
    const AntNode *node = ant_scene_get_node(editor->scene, focus.object);
    gboolean is_across = arrow == ANT_KEY_LEFT || arrow == ANT_KEY_RIGHT;
    AntSide side = arrow == ANT_KEY_RIGHT ? ANT_SIDE_OUTPUT : ANT_SIDE_INPUT;
    if (focus.kind != ANT_HIT_PIN) {
        side = ant_node_count_pins(node, side) > 0 ? side : ant_side_get_opposite(side);
        return find_pin_in_row(node, side, 0);
    }
    int row = ant_signature_find(node->signature, focus.pin.side, focus.pin.pin);
    if (is_across) {
        return side == focus.pin.side ? follow_link(editor, focus.pin)
                                      : find_pin_in_row(node, side, row);
    }
    if (arrow == ANT_KEY_UP && row == 0) {
        return (AntPinRef){focus.object};
    }
    return find_pin_in_row(node, focus.pin.side, row + (arrow == ANT_KEY_DOWN ? 1 : -1));
}

gboolean ant_editor_focus_next_pin(AntEditor *editor, AntKey arrow)
{
    AntHit focus = ant_editor_get_focus(editor);
    if (focus.kind == ANT_HIT_NOTHING) {
        return FALSE;
    }
    AntPinRef next = find_next_pin(editor, focus, arrow);
    if (next.element != ANT_NO_ID) {
        ant_editor_move_focus(editor, next);
    }
    return TRUE;
}

gboolean ant_editor_get_spot(AntEditor *editor, double *x, double *y)
{
    gboolean is_known = TRUE;
    AntArea area = {0, 0, editor->viewport.width, editor->viewport.height};
    if (editor->uses_keys && ant_editor_get_focus(editor).kind != ANT_HIT_NOTHING &&
        ant_rectangle_touches(ant_editor_get_view(editor), get_focus_area(editor))) {
        area = ant_editor_to_widget(editor, get_focus_area(editor));
    } else if (editor->has_pointer) {
        area = (AntArea){editor->pointer_x, editor->pointer_y};
    } else {
        is_known = FALSE;
    }
    *x = area.x + area.width / 2;
    *y = area.y + area.height / 2;
    return is_known;
}

AntPoint ant_editor_locate_spot(AntEditor *editor)
{
    double x = 0;
    double y = 0;
    ant_editor_get_spot(editor, &x, &y);
    return ant_editor_to_diagram(editor, x, y);
}

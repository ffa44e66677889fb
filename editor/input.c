/* Hands each event to the gesture under way, or chooses the gesture that it begins. */
#include "editor/tools/tool.h"

#define MAX_EDGE_SCROLL_PIXELS 40.0

static void end_tool(AntEditor *editor, AntToolAnswer answer)
{
    g_autoptr(AntTool) tool = g_steal_pointer(&editor->tool);
    editor->hover = (AntHit){0};
    if (answer == ANT_TOOL_COMMIT && tool->class->commit != NULL) {
        tool->class->commit(tool);
    }
    ant_scene_end_preview(editor->scene);
    ant_editor_redraw(editor);
}

void ant_editor_cancel(AntEditor *editor)
{
    if (editor->tool != NULL) {
        end_tool(editor, ANT_TOOL_REVERT);
    }
}

gboolean ant_editor_has_gesture(const AntEditor *editor)
{
    return editor->tool != NULL || editor->pan_tool != NULL;
}

void ant_editor_start_tool(AntEditor *editor, AntTool *tool)
{
    editor->tool = tool;
    ant_editor_redraw(editor);
}

static void take_answer(AntEditor *editor, AntToolAnswer answer)
{
    if (answer == ANT_TOOL_CONTINUE) {
        ant_editor_redraw(editor);
    } else if (answer != ANT_TOOL_IGNORE) {
        end_tool(editor, answer);
    }
}

void ant_editor_feed_tool(AntEditor *editor, const AntEvent *event)
{
    AntTool *tool = editor->tool;
    tool->pointer = ant_tool_locate(tool, event);
    take_answer(editor, tool->class->handle(tool, event));
}

gboolean ant_editor_offer_key(AntEditor *editor, const AntEvent *event)
{
    AntTool *tool = editor->tool;
    AntToolAnswer answer = tool != NULL && tool->class->handle_key != NULL
                               ? tool->class->handle_key(tool, event)
                               : ANT_TOOL_IGNORE;
    take_answer(editor, answer);
    return answer != ANT_TOOL_IGNORE;
}

static gboolean is_hover_shown(const AntEditor *editor, AntHit hit)
{
    const AntNode *node = ant_scene_get_node(editor->scene, hit.object);
    return hit.kind == ANT_HIT_PIN || (node != NULL && node->can_grow);
}

static void set_hover(AntEditor *editor, AntHit hit)
{
    gboolean is_shown = is_hover_shown(editor, hit) || is_hover_shown(editor, editor->hover);
    gboolean is_same = hit.kind == editor->hover.kind && hit.object == editor->hover.object &&
                       hit.pin.pin == editor->hover.pin.pin;
    editor->hover = hit;
    if (is_shown && !is_same) {
        ant_editor_redraw(editor);
    }
}

static double measure_overshoot(double position, double size)
{
    double beyond = position - CLAMP(position, 0, size);
    return CLAMP(beyond, -MAX_EDGE_SCROLL_PIXELS, MAX_EDGE_SCROLL_PIXELS);
}

static void handle_motion(AntEditor *editor, const AntEvent *event)
{
    if (editor->tool == NULL) {
        set_hover(editor, ant_editor_hit_test(editor, event->x, event->y));
        return;
    }
    /* Dragging past the edge takes the view along. */
    if (editor->tool->is_held) {
        ant_editor_pan(editor, measure_overshoot(event->x, editor->viewport.width),
                       measure_overshoot(event->y, editor->viewport.height));
    }
    ant_editor_feed_tool(editor, event);
}

static void select_for_press(AntEditor *editor, AntId object)
{
    if (!ant_editor_is_selected(editor, object)) {
        ant_editor_set_selection(editor, &object, 1);
    }
}

static void press_link(AntEditor *editor, const AntEvent *press, AntId link)
{
    AntLinkSpot spot =
        ant_editor_locate_on_link(editor, link, ant_editor_to_diagram(editor, press->x, press->y));
    gboolean branches = editor->mode == ANT_MODE_LINK ||
                        (press->modifiers & (ANT_MODIFIER_CONTROL | ANT_MODIFIER_ALT)) != 0;
    if (branches) {
        editor->tool = ant_branch_tool_new(editor, press, spot);
    } else {
        ant_editor_set_selection(editor, &link, 1);
        editor->tool = ant_segment_tool_new(editor, press, spot);
    }
}

static void begin_gesture(AntEditor *editor, const AntEvent *press, AntHit hit)
{
    gboolean extends = (press->modifiers & (ANT_MODIFIER_SHIFT | ANT_MODIFIER_CONTROL)) != 0;
    gboolean is_link_end = hit.kind == ANT_HIT_PIN || hit.kind == ANT_HIT_LOOSE_END;
    editor->hover = hit;
    if (hit.kind == ANT_HIT_NOTHING) {
        editor->tool = ant_band_tool_new(editor, press);
    } else if (hit.kind == ANT_HIT_LINK && !editor->is_live &&
               (press->modifiers & ANT_MODIFIER_SHIFT) == 0) {
        press_link(editor, press, hit.object);
    } else if (extends) {
        ant_editor_toggle_selected(editor, hit.object);
    } else if (hit.kind == ANT_HIT_PLUS) {
        ant_editor_add_input(editor, hit.object);
    } else if (hit.kind == ANT_HIT_PIN && (press->modifiers & ANT_MODIFIER_ALT) != 0) {
        ant_editor_toggle_inversion(editor, hit.pin);
    } else if (is_link_end && !editor->is_live) {
        editor->tool = ant_link_tool_new(editor, press, hit);
    } else if (hit.kind == ANT_HIT_FRAME_CORNER && !editor->is_live) {
        editor->tool = ant_resize_tool_new(editor, press, hit.object, hit.part);
    } else if (hit.kind == ANT_HIT_LINK || hit.kind == ANT_HIT_LOOSE_END) {
        ant_editor_set_selection(editor, &hit.object, 1);
    } else {
        select_for_press(editor, hit.object);
        editor->tool = ant_move_tool_new(editor, press, hit.object);
    }
}

/* A mode takes a plain click on a pin, its label or a contact, and leaves the rest as it is. */
static gboolean apply_mode(AntEditor *editor, const AntEvent *press, AntHit hit)
{
    if (editor->mode == ANT_MODE_NONE || press->modifiers != 0 || hit.object == ANT_NO_ID ||
        hit.pin.element != hit.object) {
        return FALSE;
    }
    if (editor->mode == ANT_MODE_BIND) {
        ant_editor_activate_pin(editor, hit.pin);
    } else if (editor->mode == ANT_MODE_INVERT) {
        ant_editor_toggle_inversion(editor, hit.pin);
    } else {
        editor->tool = ant_link_tool_new(editor, press, hit);
    }
    return TRUE;
}

static void handle_primary_press(AntEditor *editor, const AntEvent *press)
{
    gboolean is_double = press->clicks == 2 && press->modifiers == 0;
    ant_editor_clear_fault(editor);
    if (editor->tool != NULL && editor->tool->is_held) {
        /* Its release never came. */
        ant_editor_cancel(editor);
    }
    if (editor->tool != NULL && (!is_double || editor->tool->has_moved)) {
        ant_editor_feed_tool(editor, press);
        return;
    }
    ant_editor_cancel(editor);
    AntHit hit = ant_editor_hit_test(editor, press->x, press->y);
    if (!apply_mode(editor, press, hit) && (!is_double || !ant_editor_activate(editor, hit))) {
        begin_gesture(editor, press, hit);
    }
}

static gboolean is_set_to_pan(const AntEditor *editor)
{
    return editor->is_space_held || (editor->mode == ANT_MODE_PAN && editor->tool == NULL);
}

static void handle_press(AntEditor *editor, const AntEvent *press)
{
    if (press->button == ANT_BUTTON_MIDDLE ||
        (press->button == ANT_BUTTON_PRIMARY && is_set_to_pan(editor))) {
        editor->pan_tool = ant_pan_tool_new(editor, press);
    } else if (press->button == ANT_BUTTON_PRIMARY) {
        handle_primary_press(editor, press);
    } else if (press->button == ANT_BUTTON_SECONDARY) {
        ant_editor_cancel(editor);
        select_for_press(editor, ant_editor_hit_test(editor, press->x, press->y).object);
    }
}

/* A toolkit repeats the last motion when something is laid out, which must not undo what the keys
 * have done since. Returns whether the event is news. */
static gboolean track_pointer(AntEditor *editor, const AntEvent *event)
{
    gboolean has_moved = event->x != editor->pointer_x || event->y != editor->pointer_y;
    editor->has_pointer = TRUE;
    editor->pointer_x = event->x;
    editor->pointer_y = event->y;
    editor->wheel.has_centred = editor->wheel.has_centred && !has_moved;
    if (editor->uses_keys && (has_moved || event->kind == ANT_EVENT_PRESS)) {
        editor->uses_keys = FALSE;
        ant_editor_redraw(editor);
    }
    return !editor->uses_keys || event->kind != ANT_EVENT_MOTION;
}

static void handle_pointer(AntEditor *editor, const AntEvent *event)
{
    if (!track_pointer(editor, event)) {
        return;
    }
    if (event->kind == ANT_EVENT_SCROLL) {
        AntEvent motion = {ANT_EVENT_MOTION, event->modifiers, event->x, event->y};
        ant_editor_turn_wheel(editor, event);
        handle_motion(editor, &motion);
    } else if (editor->pan_tool != NULL) {
        if (editor->pan_tool->class->handle(editor->pan_tool, event) != ANT_TOOL_CONTINUE) {
            g_clear_pointer(&editor->pan_tool, ant_tool_free);
        } else if (event->kind == ANT_EVENT_RELEASE && editor->tool != NULL &&
                   event->button == ANT_BUTTON_PRIMARY) {
            ant_editor_feed_tool(editor, event);
        }
    } else if (event->kind == ANT_EVENT_PRESS) {
        handle_press(editor, event);
    } else if (event->kind == ANT_EVENT_MOTION) {
        handle_motion(editor, event);
    } else if (editor->tool != NULL && event->button == ANT_BUTTON_PRIMARY) {
        ant_editor_feed_tool(editor, event);
    }
}

/* Placing goes on: it is begun from a palette, which takes the focus. */
static void lose_grab(AntEditor *editor)
{
    editor->is_space_held = FALSE;
    g_clear_pointer(&editor->pan_tool, ant_tool_free);
    if (editor->tool != NULL && editor->tool->is_held) {
        ant_editor_cancel(editor);
    }
}

gboolean ant_editor_handle_event(AntEditor *editor, const AntEvent *event)
{
    switch (event->kind) {
    case ANT_EVENT_KEY_PRESS:
        return ant_editor_handle_key(editor, event);
    case ANT_EVENT_KEY_RELEASE:
        editor->is_space_held = editor->is_space_held && event->key != ANT_KEY_SPACE;
        return event->key == ANT_KEY_SPACE;
    case ANT_EVENT_LEAVE:
        editor->has_pointer = FALSE;
        editor->hover = (AntHit){0};
        ant_editor_redraw(editor);
        return TRUE;
    case ANT_EVENT_CANCEL:
        lose_grab(editor);
        return TRUE;
    default:
        handle_pointer(editor, event);
        return TRUE;
    }
}

const char *ant_editor_get_cursor(const AntEditor *editor)
{
    AntHitKind hovered = editor->hover.kind;
    if (editor->pan_tool != NULL) {
        return editor->pan_tool->cursor;
    }
    if (is_set_to_pan(editor)) {
        return "grab";
    }
    if (editor->tool != NULL) {
        return editor->tool->cursor;
    }
    if (editor->is_live) {
        return hovered == ANT_HIT_PIN ? "pointer" : "default";
    }
    if (hovered == ANT_HIT_PLUS) {
        return "pointer";
    }
    if (editor->mode != ANT_MODE_NONE) {
        return editor->mode == ANT_MODE_LINK ? "crosshair" : "cell";
    }
    if (hovered == ANT_HIT_FRAME_CORNER) {
        return editor->hover.part % 2 == 0 ? "nwse-resize" : "nesw-resize";
    }
    return hovered == ANT_HIT_PIN || hovered == ANT_HIT_LOOSE_END ? "crosshair" : "default";
}

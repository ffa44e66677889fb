/* What the keys do on the canvas. */
#include "editor/tools/tool.h"

#define LARGE_NUDGE 5

static gboolean has(const AntEvent *event, AntModifiers modifiers)
{
    return (event->modifiers & modifiers) != 0;
}

static AntEvent make_pointer_event(const AntEditor *editor, AntEventKind kind, AntPoint point)
{
    AntArea place = ant_editor_to_widget(editor, ant_rectangle_around(point, 0));
    return (AntEvent){kind, 0, place.x, place.y, ANT_BUTTON_PRIMARY, 1};
}

/* The arrows stand in for the pointer of a ghost, or of a link that is being drawn. */
static void move_tool(AntEditor *editor, AntPoint offset)
{
    AntPoint point = ant_point_add(editor->tool->pointer, offset);
    if (ant_rectangle_distance(ant_editor_get_view(editor), point) > 0) {
        ant_editor_go_to(editor, point);
    }
    editor->uses_keys = TRUE;
    AntEvent motion = make_pointer_event(editor, ANT_EVENT_MOTION, point);
    ant_editor_feed_tool(editor, &motion);
}

static gboolean edit_with_arrow(AntEditor *editor, const AntEvent *event, AntPoint direction)
{
    gboolean resizes = has(event, ANT_MODIFIER_CONTROL);
    gint32 steps = has(event, ANT_MODIFIER_SHIFT) && !resizes ? LARGE_NUDGE : 1;
    AntPoint step = editor->grid.snaps ? editor->grid.step : (AntPoint){1, 1};
    AntPoint offset = {steps * direction.x * step.x, steps * direction.y * step.y};
    if (editor->is_live || editor->mode == ANT_MODE_PAN) {
        return FALSE;
    }
    if (resizes) {
        return has(event, ANT_MODIFIER_SHIFT) && editor->tool == NULL &&
               ant_editor_stretch_frame(editor, offset);
    }
    if (editor->tool == NULL) {
        return ant_editor_nudge(editor, offset) || ant_editor_nudge_link(editor, offset);
    }
    if (editor->tool->is_held) {
        return FALSE;
    }
    move_tool(editor, offset);
    return TRUE;
}

static gboolean handle_arrow(AntEditor *editor, const AntEvent *event)
{
    AntPoint direction = {(event->key == ANT_KEY_RIGHT) - (event->key == ANT_KEY_LEFT),
                          (event->key == ANT_KEY_DOWN) - (event->key == ANT_KEY_UP)};
    if (has(event, ANT_MODIFIER_ALT)) {
        return editor->tool == NULL && ant_editor_focus_next_pin(editor, event->key);
    }
    if (!edit_with_arrow(editor, event, direction)) {
        double pixels = ANT_WHEEL_NOTCH_PIXELS * (has(event, ANT_MODIFIER_SHIFT) ? LARGE_NUDGE : 1);
        ant_editor_pan(editor, direction.x * pixels, direction.y * pixels);
    }
    return TRUE;
}

static gboolean handle_escape(AntEditor *editor)
{
    if (editor->tool != NULL) {
        ant_editor_cancel(editor);
        return TRUE;
    }
    if (editor->mode != ANT_MODE_NONE) {
        ant_editor_set_mode(editor, ANT_MODE_NONE);
        return TRUE;
    }
    gboolean is_used =
        editor->fault.object != ANT_NO_ID || g_hash_table_size(editor->selection) > 0;
    ant_editor_clear_fault(editor);
    ant_editor_set_selection(editor, NULL, 0);
    return is_used;
}

static gboolean handle_enter(AntEditor *editor, const AntEvent *event)
{
    AntHit focus = ant_editor_get_focus(editor);
    if (editor->tool != NULL) {
        AntEvent press = make_pointer_event(editor, ANT_EVENT_PRESS, editor->tool->pointer);
        if (!editor->tool->is_held) {
            ant_editor_feed_tool(editor, &press);
        }
    } else if (focus.pin.element == ANT_NO_ID) {
        return ant_editor_activate_selection(editor);
    } else if (editor->mode == ANT_MODE_INVERT) {
        ant_editor_toggle_inversion(editor, focus.pin);
    } else if (editor->mode != ANT_MODE_LINK && !has(event, ANT_MODIFIER_SHIFT)) {
        ant_editor_activate_pin(editor, focus.pin);
    } else if (ant_editor_check_editable(editor)) {
        editor->uses_keys = TRUE;
        ant_editor_start_tool(editor, ant_link_tool_new(editor, NULL, focus));
    }
    return TRUE;
}

static gboolean toggle_mode(AntEditor *editor, gunichar key)
{
    static const gunichar keys[] = {[ANT_MODE_BIND] = '1',
                                    [ANT_MODE_INVERT] = '2',
                                    [ANT_MODE_LINK] = '3',
                                    [ANT_MODE_PAN] = 'h'};
    for (AntMode mode = ANT_MODE_BIND; mode < G_N_ELEMENTS(keys); mode++) {
        if (keys[mode] == key) {
            ant_editor_set_mode(editor, editor->mode == mode ? ANT_MODE_NONE : mode);
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean start_search(AntEditor *editor, gunichar character)
{
    double x = 0;
    double y = 0;
    if (!g_unichar_isgraph(character) || editor->host.start_search == NULL) {
        return FALSE;
    }
    ant_editor_cancel(editor);
    if (ant_editor_check_editable(editor)) {
        ant_editor_get_spot(editor, &x, &y);
        editor->host.start_search(character, x, y, editor->host_data);
    }
    return TRUE;
}

/* With Shift the key of a mode types, so that a search can start with H. */
static gboolean handle_character(AntEditor *editor, const AntEvent *event)
{
    gunichar key = event->latin_character != 0 ? event->latin_character : event->character;
    gboolean has_control = has(event, ANT_MODIFIER_CONTROL);
    if (has(event, ANT_MODIFIER_ALT)) {
        return FALSE;
    }
    if (key == '+' || (key == '=' && has_control)) {
        ant_editor_run(editor, has_control ? ANT_COMMAND_ZOOM_IN_SELECTION : ANT_COMMAND_ZOOM_IN);
    } else if (key == '-') {
        ant_editor_run(editor, has_control ? ANT_COMMAND_ZOOM_OUT_SELECTION : ANT_COMMAND_ZOOM_OUT);
    } else if (key == '=') {
        ant_editor_run(editor, ANT_COMMAND_JOIN);
    } else if (has_control || key == '4') {
        return FALSE;
    } else if (has(event, ANT_MODIFIER_SHIFT) || !toggle_mode(editor, g_unichar_tolower(key))) {
        return start_search(editor, event->character);
    }
    return TRUE;
}

gboolean ant_editor_handle_key(AntEditor *editor, const AntEvent *event)
{
    if (ant_editor_offer_key(editor, event)) {
        return TRUE;
    }
    if (ant_key_is_arrow(event->key)) {
        return handle_arrow(editor, event);
    }
    switch (event->key) {
    case ANT_KEY_ESCAPE:
        return handle_escape(editor);
    case ANT_KEY_DELETE:
        ant_editor_delete_selection(editor);
        return TRUE;
    case ANT_KEY_BACKSPACE:
        if (editor->tool == NULL) {
            ant_editor_run(editor, ANT_COMMAND_DETACH);
        }
        return TRUE;
    case ANT_KEY_ENTER:
        return !has(event, ANT_MODIFIER_ALT | ANT_MODIFIER_CONTROL) && handle_enter(editor, event);
    case ANT_KEY_TAB:
        return editor->tool == NULL && !has(event, ANT_MODIFIER_CONTROL) &&
               ant_editor_focus_next_element(editor, has(event, ANT_MODIFIER_SHIFT));
    case ANT_KEY_SPACE:
        if (has(event, ANT_MODIFIER_CONTROL)) {
            ant_editor_pick_focus(editor);
        } else {
            editor->is_space_held = TRUE;
        }
        return TRUE;
    case ANT_KEY_CHARACTER:
        return handle_character(editor, event);
    default:
        return FALSE;
    }
}

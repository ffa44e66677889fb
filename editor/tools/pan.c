/* Moves the view: by dragging the paper, or with the wheel, which also zooms. */
#include "editor/tools/tool.h"

#include <math.h>

typedef struct {
    AntTool tool;
    AntButton button;
    double x;
    double y;
} PanTool;

static AntToolAnswer handle(AntTool *tool, const AntEvent *event)
{
    PanTool *self = (PanTool *)tool;
    ant_editor_pan(tool->editor, self->x - event->x, self->y - event->y);
    self->x = event->x;
    self->y = event->y;
    gboolean is_let_go = event->kind == ANT_EVENT_RELEASE && event->button == self->button;
    return is_let_go ? ANT_TOOL_COMMIT : ANT_TOOL_CONTINUE;
}

AntTool *ant_pan_tool_new(AntEditor *editor, const AntEvent *press)
{
    static const AntToolClass class = {.handle = handle};
    PanTool *self = ant_tool_new(&class, sizeof *self, editor, press);
    self->tool.cursor = "grabbing";
    self->button = press->button;
    self->x = press->x;
    self->y = press->y;
    return &self->tool;
}

static void zoom_by_wheel(AntEditor *editor, const AntEvent *event)
{
    const AntViewport *viewport = &editor->viewport;
    double zoom = viewport->zoom * pow(ANT_ZOOM_STEP, -event->scroll_y / ANT_WHEEL_NOTCH_PIXELS);
    if (editor->wheel.zoom == ANT_WHEEL_ZOOM_AT_POINTER) {
        ant_editor_zoom_about(editor, zoom, event->x, event->y);
        return;
    }
    /* The pointer cannot be moved along, so further notches must not chase it. */
    if (editor->wheel.zoom == ANT_WHEEL_ZOOM_TO_CENTRE && !editor->wheel.has_centred) {
        ant_editor_pan(editor, event->x - viewport->width / 2, event->y - viewport->height / 2);
        editor->wheel.has_centred = TRUE;
    }
    ant_editor_set_zoom(editor, zoom);
}

void ant_editor_turn_wheel(AntEditor *editor, const AntEvent *event)
{
    gboolean has_control = (event->modifiers & ANT_MODIFIER_CONTROL) != 0;
    if (has_control != editor->wheel.zooms_plainly && event->scroll_y != 0 &&
        (event->modifiers & ANT_MODIFIER_SHIFT) == 0) {
        zoom_by_wheel(editor, event);
    } else if ((event->modifiers & ANT_MODIFIER_SHIFT) != 0) {
        ant_editor_pan(editor, event->scroll_x + event->scroll_y, 0);
    } else {
        ant_editor_pan(editor, event->scroll_x, event->scroll_y);
    }
}

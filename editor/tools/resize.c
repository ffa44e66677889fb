/* Resizes a frame by one corner. The opposite corner stays, and may be crossed. */
#include "editor/tools/tool.h"

#include "model/edits.h"

typedef struct {
    AntTool tool;
    AntId frame;
    AntPoint fixed;
    AntPoint dragged;
} ResizeTool;

static AntElement *make_resized(const ResizeTool *self)
{
    AntRectangle area = ant_rectangle_between(self->fixed, self->dragged);
    AntElement *frame =
        ant_object_copy(ant_project_get_element(self->tool.editor->project, self->frame));
    frame->position = (AntPoint){area.x, area.y};
    frame->width = area.width;
    frame->height = area.height;
    return frame;
}

static AntToolAnswer handle(AntTool *tool, const AntEvent *event)
{
    ResizeTool *self = (ResizeTool *)tool;
    if (ant_tool_track_drag(tool, event)) {
        self->dragged = ant_editor_snap(tool->editor, tool->pointer);
        ant_tool_preview(tool, make_resized(self));
    }
    if (event->kind != ANT_EVENT_RELEASE) {
        return ANT_TOOL_CONTINUE;
    }
    return tool->has_moved ? ANT_TOOL_COMMIT : ANT_TOOL_REVERT;
}

static void commit(AntTool *tool)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(AntElement) frame = make_resized((ResizeTool *)tool);
    if (ant_edit_put_element(tool->editor->project, frame, &error) == ANT_NO_ID) {
        ant_editor_show_message(tool->editor, error->message);
    }
}

AntTool *ant_resize_tool_new(AntEditor *editor, const AntEvent *press, AntId frame, guint corner)
{
    static const AntToolClass class = {.handle = handle, .commit = commit};
    ResizeTool *self = ant_tool_new(&class, sizeof *self, editor, press);
    self->frame = frame;
    self->fixed = ant_rectangle_get_corner(ant_scene_get_node(editor->scene, frame)->body,
                                           (corner + 2) % ANT_CORNER_COUNT);
    self->tool.cursor = ant_editor_get_cursor(editor);
    return &self->tool;
}

gboolean ant_editor_stretch_frame(AntEditor *editor, AntPoint offset)
{
    const AntNode *node = ant_editor_get_selected_node(editor);
    if (node == NULL || !ant_node_is_frame(node)) {
        return FALSE;
    }
    if (ant_editor_check_editable(editor)) {
        g_autoptr(GError) error = NULL;
        g_autoptr(AntElement) frame = ant_object_copy(node->element);
        frame->width = MAX(frame->width + offset.x, 0);
        frame->height = MAX(frame->height + offset.y, 0);
        ant_edit_put_element(editor->project, frame, &error);
        ant_editor_report(editor, error);
    }
    return TRUE;
}

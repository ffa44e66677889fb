#include "editor/tools/tool.h"

#define DRAG_THRESHOLD_PIXELS 4

gpointer ant_tool_new(const AntToolClass *class, gsize size, AntEditor *editor,
                      const AntEvent *press)
{
    AntTool *tool = g_malloc0(size);
    tool->class = class;
    tool->editor = editor;
    tool->cursor = "default";
    tool->is_held = press != NULL;
    tool->start = press != NULL ? ant_tool_locate(tool, press) : ant_editor_locate_spot(editor);
    tool->pointer = tool->start;
    return tool;
}

void ant_tool_free(AntTool *tool)
{
    if (tool->class->clear != NULL) {
        tool->class->clear(tool);
    }
    g_free(tool);
}

AntPoint ant_tool_locate(const AntTool *tool, const AntEvent *event)
{
    return ant_editor_to_diagram(tool->editor, event->x, event->y);
}

gboolean ant_tool_track_drag(AntTool *tool, const AntEvent *event)
{
    gint32 distance = ant_point_distance(tool->start, ant_tool_locate(tool, event));
    if (distance * tool->editor->viewport.zoom > DRAG_THRESHOLD_PIXELS) {
        tool->has_moved = TRUE;
    }
    return tool->has_moved;
}

void ant_tool_preview(AntTool *tool, gpointer object)
{
    g_autoptr(GPtrArray) objects = g_ptr_array_new_with_free_func((GDestroyNotify)ant_object_unref);
    g_ptr_array_add(objects, object);
    ant_scene_preview(tool->editor->scene, objects);
}

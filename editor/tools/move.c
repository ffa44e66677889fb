/* Moves the selected elements, by dragging or with the arrow keys. The element that was grabbed
 * lands on the grid and the others keep their places relative to it. */
#include "editor/tools/tool.h"

#include "model/edits.h"

/* More elements than this are dragged as outlines, and their links follow when they land. */
#define MAX_PREVIEWED 200

typedef struct {
    AntTool tool;
    AntId grabbed;
    AntPoint origin; /* the grabbed element's position */
    GArray *elements;
    AntPoint offset;
} MoveTool;

static GArray *list_selected_elements(const AntEditor *editor)
{
    g_autoptr(GArray) selection = ant_editor_list_selection(editor);
    GArray *elements = g_array_new(FALSE, FALSE, sizeof(AntId));
    for (guint i = 0; i < selection->len; i++) {
        AntId id = g_array_index(selection, AntId, i);
        if (ant_scene_get_node(editor->scene, id) != NULL) {
            g_array_append_val(elements, id);
        }
    }
    return elements;
}

static void shift(AntPoint *point, AntPoint offset)
{
    point->x += offset.x;
    point->y += offset.y;
}

static void add_carried_links(const MoveTool *self, AntId element, GPtrArray *copies)
{
    const AntEditor *editor = self->tool.editor;
    g_autoptr(GPtrArray) links = ant_project_list_links_at(editor->project, element);
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        if (link->bends != NULL && link->target.element == element &&
            ant_editor_is_selected(editor, link->source.element)) {
            AntLink *copy = ant_object_copy(link);
            for (guint j = 0; j < copy->bends->len; j++) {
                shift(&g_array_index(copy->bends, AntPoint, j), self->offset);
            }
            g_ptr_array_add(copies, copy);
        }
    }
}

static void preview(const MoveTool *self)
{
    AntEditor *editor = self->tool.editor;
    g_autoptr(GPtrArray) copies = g_ptr_array_new_with_free_func((GDestroyNotify)ant_object_unref);
    for (guint i = 0; i < self->elements->len; i++) {
        AntId id = g_array_index(self->elements, AntId, i);
        AntElement *copy = ant_object_copy(ant_project_get_element(editor->project, id));
        shift(&copy->position, self->offset);
        g_ptr_array_add(copies, copy);
        add_carried_links(self, id, copies);
    }
    ant_scene_preview(editor->scene, copies);
}

static AntToolAnswer handle(AntTool *tool, const AntEvent *event)
{
    MoveTool *self = (MoveTool *)tool;
    if (ant_tool_track_drag(tool, event) && !tool->editor->is_live) {
        AntPoint pointer = ant_tool_locate(tool, event);
        AntPoint offset = {ant_snap(self->origin.x + pointer.x - tool->start.x) - self->origin.x,
                           ant_snap(self->origin.y + pointer.y - tool->start.y) - self->origin.y};
        gboolean is_new = !ant_point_equal(offset, self->offset);
        tool->cursor = "move";
        self->offset = offset;
        if (is_new && self->elements->len <= MAX_PREVIEWED) {
            preview(self);
        }
    }
    return event->kind == ANT_EVENT_RELEASE ? ANT_TOOL_COMMIT : ANT_TOOL_CONTINUE;
}

static void commit(AntTool *tool)
{
    const MoveTool *self = (MoveTool *)tool;
    if (!tool->has_moved) {
        ant_editor_set_selection(tool->editor, &self->grabbed, 1);
    } else if (ant_editor_check_editable(tool->editor)) {
        ant_edit_move(tool->editor->project, (const AntId *)self->elements->data,
                      self->elements->len, self->offset.x, self->offset.y);
    }
}

static void draw(AntTool *tool, const AntPainter *painter)
{
    const MoveTool *self = (MoveTool *)tool;
    if (self->elements->len <= MAX_PREVIEWED || !tool->has_moved || painter->is_live) {
        return;
    }
    AntRectangle source = painter->view;
    source.x -= self->offset.x;
    source.y -= self->offset.y;
    g_autoptr(GPtrArray) nodes = ant_scene_list_nodes(painter->scene, source);
    for (guint i = 0; i < nodes->len; i++) {
        const AntNode *node = nodes->pdata[i];
        if (ant_editor_is_selected(tool->editor, ant_node_get_id(node))) {
            AntRectangle body = node->body;
            body.x += self->offset.x;
            body.y += self->offset.y;
            ant_paint_add_border(painter, body, ANT_OUTLINE_WIDTH);
            ant_paint_fill(painter, painter->palette->accent);
        }
    }
}

static void clear(AntTool *tool)
{
    g_array_unref(((MoveTool *)tool)->elements);
}

AntTool *ant_move_tool_new(AntEditor *editor, const AntEvent *press, AntId element)
{
    static const AntToolClass class = {
        .handle = handle, .commit = commit, .draw = draw, .clear = clear};
    MoveTool *self = ant_tool_new(&class, sizeof *self, editor, press);
    self->grabbed = element;
    self->origin = ant_project_get_element(editor->project, element)->position;
    self->elements = list_selected_elements(editor);
    return &self->tool;
}

gboolean ant_editor_nudge(AntEditor *editor, gint32 columns, gint32 rows)
{
    g_autoptr(GArray) elements = list_selected_elements(editor);
    if (elements->len > 0 && ant_editor_check_editable(editor)) {
        ant_edit_move(editor->project, (const AntId *)elements->data, elements->len,
                      columns * ANT_GRID, rows * ANT_GRID);
    }
    return elements->len > 0;
}

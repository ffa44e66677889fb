/* Places a new block, contact or frame: under a ghost that follows the pointer, or at once. */
#include "editor/tools/tool.h"

#include "editor/drawing/renderer.h"
#include "model/edits.h"

#include <glib/gi18n-lib.h>

#define NEW_FRAME_WIDTH (30 * ANT_GRID)
#define NEW_FRAME_HEIGHT (20 * ANT_GRID)
#define GHOST_OPACITY 0.65

typedef struct {
    AntTool tool;
    AntElement *element;
    AntPoint pointer;
} PlaceTool;

static AntElement *make_element(AntEditor *editor, AntElementKind kind, const char *type)
{
    if (!ant_editor_check_editable(editor)) {
        return NULL;
    }
    if (kind == ANT_ELEMENT_BLOCK) {
        g_autoptr(GError) error = NULL;
        AntElement *block = ant_block_element_new(editor->project, editor->diagram,
                                                  type != NULL ? type : "", (AntPoint){0}, &error);
        if (block == NULL) {
            ant_editor_show_message(editor, error->message);
        }
        return block;
    }
    AntElement *element = ant_element_new(editor->diagram, kind, (AntPoint){0});
    if (kind == ANT_ELEMENT_FRAME) {
        element->width = NEW_FRAME_WIDTH;
        element->height = NEW_FRAME_HEIGHT;
        ant_text_set(&element->comment, _("Comment"));
    }
    return element;
}

static AntElement *copy_centred(const AntEditor *editor, const AntElement *element, AntPoint centre)
{
    g_autoptr(AntSignature) signature = ant_signature_of_element(editor->project, element);
    AntRectangle bounds = ant_shape_get_bounds(editor->project, element, signature);
    AntElement *copy = ant_object_copy(element);
    copy->position =
        ant_point_snap((AntPoint){centre.x - bounds.width / 2, centre.y - bounds.height / 2});
    return copy;
}

static AntId place(AntEditor *editor, const AntElement *element, AntPoint centre)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(AntElement) placed = copy_centred(editor, element, centre);
    AntId id = ant_edit_put_element(editor->project, placed, &error);
    if (id == ANT_NO_ID) {
        ant_editor_show_message(editor, error->message);
    } else {
        ant_editor_set_selection(editor, &id, 1);
    }
    return id;
}

static AntToolAnswer handle(AntTool *tool, const AntEvent *event)
{
    ((PlaceTool *)tool)->pointer = ant_tool_locate(tool, event);
    return event->kind == ANT_EVENT_PRESS ? ANT_TOOL_COMMIT : ANT_TOOL_CONTINUE;
}

static void commit(AntTool *tool)
{
    const PlaceTool *self = (PlaceTool *)tool;
    place(tool->editor, self->element, self->pointer);
}

static void draw(AntTool *tool, const AntPainter *painter)
{
    const AntEditor *editor = tool->editor;
    if (!editor->has_pointer) {
        return;
    }
    AntPoint pointer = ant_editor_to_diagram(editor, editor->pointer_x, editor->pointer_y);
    g_autoptr(AntElement) element = copy_centred(editor, ((PlaceTool *)tool)->element, pointer);
    g_autoptr(AntNode) ghost = ant_node_new(editor->project, element);
    AntPainter plain = *painter;
    plain.annotations = (AntAnnotations){0};
    cairo_save(painter->cr);
    ant_paint_add_rectangle(painter, ant_rectangle_grow(ghost->extent, ANT_GRID));
    cairo_clip(painter->cr);
    cairo_push_group(painter->cr);
    ant_render_node(&plain, ghost);
    cairo_pop_group_to_source(painter->cr);
    cairo_paint_with_alpha(painter->cr, GHOST_OPACITY);
    cairo_restore(painter->cr);
}

static void clear(AntTool *tool)
{
    ant_object_unref(((PlaceTool *)tool)->element);
}

gboolean ant_editor_start_placing(AntEditor *editor, AntElementKind kind, const char *type)
{
    static const AntToolClass class = {
        .handle = handle, .commit = commit, .draw = draw, .clear = clear};
    ant_editor_cancel(editor);
    AntElement *element = make_element(editor, kind, type);
    if (element == NULL) {
        return FALSE;
    }
    PlaceTool *self = ant_tool_new(&class, sizeof *self, editor, NULL);
    self->element = element;
    self->tool.cursor = "crosshair";
    editor->tool = &self->tool;
    ant_editor_redraw(editor);
    return TRUE;
}

AntId ant_editor_drop(AntEditor *editor, AntElementKind kind, const char *type, double x, double y)
{
    ant_editor_cancel(editor);
    g_autoptr(AntElement) element = make_element(editor, kind, type);
    return element != NULL ? place(editor, element, ant_editor_to_diagram(editor, x, y))
                           : ANT_NO_ID;
}

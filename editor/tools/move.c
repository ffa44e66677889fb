/* Moves the selected elements, by dragging or with the arrow keys. The element that was grabbed
 * snaps and the others keep their places relative to it. A frame takes its contents along. With
 * Alt, a frame moves alone, and there are no guides and no splicing. */
#include "editor/tools/tool.h"

#include "editor/tools/landing.h"
#include "model/edits.h"

#include <glib/gi18n-lib.h>

/* More elements than this are dragged as outlines, and their links follow when they land. */
#define MAX_PREVIEWED 200
#define LEFT_BEHIND_FADING 0.8

typedef struct {
    AntTool tool;
    AntNode *grabbed; /* as it was */
    GArray *elements;
    GHashTable *moving; /* the same, as a set */
    /* One block without links. It is dragged as a ghost: links would give way to a preview, and it
     * could never be dropped on one. */
    gboolean may_splice;
    AntLanding landing;
    AntPoint offset;
} MoveTool;

static void shift(AntPoint *point, AntPoint offset)
{
    *point = ant_point_add(*point, offset);
}

static void add_carried_links(const MoveTool *self, AntId element, GPtrArray *copies)
{
    const AntEditor *editor = self->tool.editor;
    g_autoptr(GPtrArray) links = ant_project_list_links_at(editor->project, element);
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        if (link->bends != NULL && link->target.element == element &&
            g_hash_table_contains(self->moving, GUINT_TO_POINTER(link->source.element))) {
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

static void follow_pointer(MoveTool *self, gboolean is_plain)
{
    AntTool *tool = &self->tool;
    AntLanding *landing = &self->landing;
    AntPoint origin = self->grabbed->element->position;
    AntPoint wanted = ant_point_add(origin, ant_point_subtract(tool->pointer, tool->start));
    ant_landing_clear(landing);
    if (self->may_splice) {
        ant_landing_find(landing, tool->editor, self->grabbed, wanted, tool->pointer, is_plain);
    } else if (is_plain) {
        landing->position = ant_editor_snap(tool->editor, wanted);
    } else {
        landing->position =
            ant_guides_snap(tool->editor, self->grabbed, wanted, self->moving, &landing->guides);
    }
    AntPoint offset = ant_point_subtract(landing->position, origin);
    gboolean is_new = !ant_point_equal(offset, self->offset);
    self->offset = offset;
    if (is_new && !self->may_splice && self->elements->len <= MAX_PREVIEWED) {
        preview(self);
    }
}

static AntToolAnswer handle(AntTool *tool, const AntEvent *event)
{
    if (ant_tool_track_drag(tool, event) && !tool->editor->is_live) {
        tool->cursor = "move";
        follow_pointer((MoveTool *)tool, (event->modifiers & ANT_MODIFIER_ALT) != 0);
    }
    return event->kind == ANT_EVENT_RELEASE ? ANT_TOOL_COMMIT : ANT_TOOL_CONTINUE;
}

static void commit(AntTool *tool)
{
    const MoveTool *self = (MoveTool *)tool;
    AntEditor *editor = tool->editor;
    AntId grabbed = ant_node_get_id(self->grabbed);
    g_autoptr(GError) error = NULL;
    if (!tool->has_moved) {
        ant_editor_set_selection(editor, &grabbed, 1);
    } else if (ant_editor_check_editable(editor)) {
        ant_project_begin(editor->project,
                          self->landing.links != NULL ? _("Insert block") : _("Move"));
        ant_edit_move(editor->project, (const AntId *)self->elements->data, self->elements->len,
                      self->offset.x, self->offset.y);
        ant_project_finish(editor->project,
                           ant_landing_splice(&self->landing, editor, grabbed, &error));
        ant_editor_report(editor, error);
    }
}

static void draw_outlines(const MoveTool *self, const AntPainter *painter)
{
    AntRectangle source =
        ant_rectangle_shift(painter->view, (AntPoint){-self->offset.x, -self->offset.y});
    g_autoptr(GPtrArray) nodes = ant_scene_list_nodes(painter->scene, source);
    for (guint i = 0; i < nodes->len; i++) {
        const AntNode *node = nodes->pdata[i];
        if (g_hash_table_contains(self->moving, GUINT_TO_POINTER(ant_node_get_id(node)))) {
            ant_paint_add_border(painter, ant_rectangle_shift(node->body, self->offset),
                                 ANT_OUTLINE_WIDTH);
            ant_paint_fill(painter, painter->palette->accent);
        }
    }
}

static void draw(AntTool *tool, const AntPainter *painter)
{
    const MoveTool *self = (MoveTool *)tool;
    if (!tool->has_moved || painter->is_live) {
        return;
    }
    if (self->may_splice) {
        ant_paint_add_rectangle(painter, ant_rectangle_grow(self->grabbed->extent, ANT_GRID / 2));
        ant_paint_set_translucent(painter, painter->palette->paper, LEFT_BEHIND_FADING);
        cairo_fill(painter->cr);
        ant_landing_draw(&self->landing, tool->editor, self->grabbed->element, painter);
        return;
    }
    if (self->elements->len > MAX_PREVIEWED) {
        draw_outlines(self, painter);
    }
    ant_guides_draw(&self->landing.guides, painter);
}

static void clear(AntTool *tool)
{
    MoveTool *self = (MoveTool *)tool;
    ant_node_free(self->grabbed);
    g_array_unref(self->elements);
    g_hash_table_unref(self->moving);
    ant_landing_clear(&self->landing);
}

AntTool *ant_move_tool_new(AntEditor *editor, const AntEvent *press, AntId element)
{
    static const AntToolClass class = {
        .handle = handle, .commit = commit, .draw = draw, .clear = clear};
    MoveTool *self = ant_tool_new(&class, sizeof *self, editor, press);
    self->grabbed =
        ant_node_new(editor->project, ant_project_get_element(editor->project, element));
    self->elements = ant_editor_list_selected(editor, ANT_OBJECT_ELEMENT);
    if ((press->modifiers & ANT_MODIFIER_ALT) == 0) {
        ant_editor_add_frame_contents(editor, self->elements);
    }
    self->moving = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < self->elements->len; i++) {
        g_hash_table_add(self->moving, GUINT_TO_POINTER(g_array_index(self->elements, AntId, i)));
    }
    g_autoptr(GPtrArray) links = ant_project_list_links_at(editor->project, element);
    self->may_splice =
        self->elements->len == 1 && ant_node_is_block(self->grabbed) && links->len == 0;
    return &self->tool;
}

gboolean ant_editor_nudge(AntEditor *editor, AntPoint offset)
{
    g_autoptr(GArray) elements = ant_editor_list_selected(editor, ANT_OBJECT_ELEMENT);
    ant_editor_add_frame_contents(editor, elements);
    if (elements->len > 0 && ant_editor_check_editable(editor)) {
        ant_edit_move(editor->project, (const AntId *)elements->data, elements->len, offset.x,
                      offset.y);
    }
    return elements->len > 0;
}

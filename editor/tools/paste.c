/* Pastes a fragment from under a ghost that follows the pointer. */
#include "editor/tools/tool.h"

#include "editor/drawing/renderer.h"
#include "editor/tools/landing.h"
#include "model/fragment.h"

#include <math.h>

#define GHOST_OPACITY 0.7
/* A copy that would hide something steps aside by this much, down and to the right. */
#define CASCADE_STEP (2 * ANT_GRID)

typedef struct {
    AntTool tool;
    AntProject *fragment;
    AntScene *scene;
    GPtrArray *nodes;
    AntNode *lead; /* lands on the grid, and the others keep their places relative to it */
    AntPoint centre;
    AntPoint shift;
    AntGuides guides;
} PasteTool;

static gboolean hides_something(const PasteTool *self, AntPoint shift)
{
    for (guint i = 0; i < self->nodes->len; i++) {
        const AntNode *node = self->nodes->pdata[i];
        if (!ant_node_is_frame(node) &&
            ant_editor_is_covered(self->tool.editor, ant_rectangle_shift(node->body, shift),
                                  ANT_NO_ID)) {
            return TRUE;
        }
    }
    return FALSE;
}

static void follow_pointer(PasteTool *self, gboolean is_plain)
{
    const AntEditor *editor = self->tool.editor;
    AntPoint origin = self->lead->element->position;
    AntPoint wanted = ant_point_add(origin, ant_point_subtract(self->tool.pointer, self->centre));
    self->guides = (AntGuides){0};
    AntPoint position = is_plain ? ant_editor_snap(editor, wanted)
                                 : ant_guides_snap(editor, self->lead, wanted, NULL, &self->guides);
    self->shift = ant_point_subtract(position, origin);
}

static AntToolAnswer handle(AntTool *tool, const AntEvent *event)
{
    follow_pointer((PasteTool *)tool, (event->modifiers & ANT_MODIFIER_ALT) != 0);
    return event->kind == ANT_EVENT_PRESS ? ANT_TOOL_COMMIT : ANT_TOOL_CONTINUE;
}

static void commit(AntTool *tool)
{
    const PasteTool *self = (PasteTool *)tool;
    AntEditor *editor = tool->editor;
    AntPoint shift = self->shift;
    while (hides_something(self, shift)) {
        shift = ant_point_add(shift, (AntPoint){CASCADE_STEP, CASCADE_STEP});
    }
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) pasted =
        ant_edit_paste(editor->project, editor->diagram, self->fragment, shift, notes, &error);
    if (pasted == NULL) {
        ant_editor_report(editor, error);
        return;
    }
    ant_editor_set_selection(editor, (const AntId *)pasted->data, pasted->len);
    if (notes->len > 0 && editor->host.show_notes != NULL) {
        editor->host.show_notes(notes, editor->host_data);
    }
}

static void draw(AntTool *tool, const AntPainter *painter)
{
    const PasteTool *self = (PasteTool *)tool;
    AntPainter ghost = {
        .cr = painter->cr,
        .scene = self->scene,
        .texts = painter->texts,
        .palette = painter->palette,
        .view = ant_rectangle_shift(painter->view, (AntPoint){-self->shift.x, -self->shift.y}),
        .zoom = painter->zoom,
    };
    if (ant_painter_get_detail(painter) >= ANT_DETAIL_LINKS) {
        ant_wiring_settle(ant_scene_get_wiring(self->scene), ghost.view, ANT_WORK_PER_FRAME);
    }
    ant_guides_draw(&self->guides, painter);
    cairo_push_group(painter->cr);
    /* By whole pixels, to stay crisp. */
    cairo_translate(painter->cr, round(self->shift.x * painter->zoom) / painter->zoom,
                    round(self->shift.y * painter->zoom) / painter->zoom);
    ant_render(&ghost);
    cairo_pop_group_to_source(painter->cr);
    cairo_paint_with_alpha(painter->cr, GHOST_OPACITY);
}

static void clear(AntTool *tool)
{
    PasteTool *self = (PasteTool *)tool;
    ant_node_free(self->lead);
    g_ptr_array_unref(self->nodes);
    ant_scene_free(self->scene);
    ant_project_free(self->fragment);
}

/* The one nearest to the top left. It has no id, since the one that it has in the fragment may mean
 * another element here. */
static AntNode *make_lead(const PasteTool *self)
{
    const AntNode *lead = self->nodes->pdata[0];
    for (guint i = 1; i < self->nodes->len; i++) {
        const AntNode *node = self->nodes->pdata[i];
        if (node->body.x + node->body.y < lead->body.x + lead->body.y) {
            lead = node;
        }
    }
    g_autoptr(AntElement) element = ant_object_copy(lead->element);
    element->object.id = ANT_NO_ID;
    return ant_node_new(self->fragment, element);
}

gboolean ant_editor_start_pasting(AntEditor *editor, const AntProject *fragment)
{
    static const AntToolClass class = {
        .handle = handle, .commit = commit, .draw = draw, .clear = clear};
    ant_editor_cancel(editor);
    AntId page = ant_fragment_get_page(fragment);
    g_autoptr(GPtrArray) elements = ant_project_list(fragment, ANT_OBJECT_ELEMENT, page);
    if (elements->len == 0 || !ant_editor_check_editable(editor)) {
        return FALSE;
    }
    PasteTool *self = ant_tool_new(&class, sizeof *self, editor, NULL);
    g_autoptr(AntSnapshot) snapshot = ant_project_take_snapshot(fragment);
    AntRectangle bounds = ant_fragment_get_bounds(fragment);
    self->fragment = ant_project_new_from_snapshot(snapshot);
    self->scene = ant_scene_new(self->fragment, page);
    self->nodes = ant_scene_list_nodes(self->scene, bounds);
    self->lead = make_lead(self);
    self->centre = ant_rectangle_get_centre(bounds);
    self->tool.cursor = "copy";
    follow_pointer(self, FALSE);
    ant_editor_start_tool(editor, &self->tool);
    return TRUE;
}

void ant_editor_duplicate(AntEditor *editor)
{
    g_autoptr(GArray) ids = ant_editor_list_selection(editor);
    g_autoptr(AntProject) fragment =
        ant_fragment_new(editor->project, (const AntId *)ids->data, ids->len);
    if (fragment != NULL) {
        ant_editor_start_pasting(editor, fragment);
    }
}

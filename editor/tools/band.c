/* The rubber band: selects what it fully encloses, in addition with Shift or Ctrl. */
#include "editor/tools/tool.h"

#define BAND_OPACITY 0.1

typedef struct {
    AntTool tool;
    gboolean extends;
} BandTool;

static AntToolAnswer handle(AntTool *tool, const AntEvent *event)
{
    ant_tool_track_drag(tool, event);
    return event->kind == ANT_EVENT_RELEASE ? ANT_TOOL_COMMIT : ANT_TOOL_CONTINUE;
}

static void add_enclosed_nodes(AntScene *scene, AntRectangle band, GArray *ids)
{
    g_autoptr(GPtrArray) nodes = ant_scene_list_nodes(scene, band);
    for (guint i = 0; i < nodes->len; i++) {
        const AntNode *node = nodes->pdata[i];
        if (ant_rectangle_contains(band, ant_node_is_frame(node) ? node->extent : node->body)) {
            g_array_append_vals(ids, &node->element->object.id, 1);
        }
    }
}

static void add_enclosed_wires(const AntNet *net, AntRectangle band, GArray *ids)
{
    for (guint i = 0; i < net->wires->len; i++) {
        const AntSceneWire *wire = net->wires->pdata[i];
        g_autoptr(GArray) route = ant_scene_wire_dup_route(wire);
        if (ant_rectangle_contains(band, ant_path_get_bounds(route))) {
            g_array_append_vals(ids, &wire->link->object.id, 1);
        }
    }
}

static void commit(AntTool *tool)
{
    const BandTool *self = (BandTool *)tool;
    AntEditor *editor = tool->editor;
    g_autoptr(GArray) ids = self->extends ? ant_editor_list_selection(editor)
                                          : g_array_new(FALSE, FALSE, sizeof(AntId));
    if (tool->has_moved) {
        AntRectangle band = ant_rectangle_between(tool->start, tool->pointer);
        AntWiring *wiring = ant_scene_get_wiring(editor->scene);
        ant_wiring_settle(wiring, band, ANT_WORK_PER_FRAME);
        add_enclosed_nodes(editor->scene, band, ids);
        g_autoptr(GArray) strokes = ant_wiring_list_strokes(wiring, band);
        for (guint i = 0; i < strokes->len; i++) {
            const AntStroke *stroke = &g_array_index(strokes, AntStroke, i);
            if (i == 0 || stroke[-1].net != stroke->net) {
                add_enclosed_wires(stroke->net, band, ids);
            }
        }
    }
    ant_editor_set_selection(editor, (const AntId *)ids->data, ids->len);
}

static void draw(AntTool *tool, const AntPainter *painter)
{
    if (!tool->has_moved) {
        return;
    }
    AntRectangle band = ant_rectangle_between(tool->start, tool->pointer);
    ant_paint_add_rectangle(painter, band);
    ant_paint_set_translucent(painter, painter->palette->accent, BAND_OPACITY);
    cairo_fill(painter->cr);
    ant_paint_add_border(painter, band, 0);
    ant_paint_fill(painter, painter->palette->accent);
}

AntTool *ant_band_tool_new(AntEditor *editor, const AntEvent *press)
{
    static const AntToolClass class = {.handle = handle, .commit = commit, .draw = draw};
    BandTool *self = ant_tool_new(&class, sizeof *self, editor, press);
    self->extends = (press->modifiers & (ANT_MODIFIER_SHIFT | ANT_MODIFIER_CONTROL)) != 0;
    return &self->tool;
}

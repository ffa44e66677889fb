/* One frame of the canvas: the diagram, and over it what belongs to the moment. */
#include "editor/editor-private.h"

#include "editor/drawing/renderer.h"
#include "editor/tools/tool.h"

#include <math.h>

#define FAULT_RING_GAP 6
#define FAULT_RING_WIDTH 2.5
#define FAULT_OPACITY 0.5
#define HOVER_RADIUS 3.5

static gboolean ask_for_frame(gpointer user_data)
{
    AntEditor *editor = user_data;
    editor->redraw_source = 0;
    ant_editor_redraw(editor);
    return G_SOURCE_REMOVE;
}

/* A toolkit ignores a request to redraw that is made while drawing, so it waits for the loop. */
static void settle_routes(AntEditor *editor)
{
    if (ant_detail_at_zoom(editor->viewport.zoom) >= ANT_DETAIL_LINKS &&
        !ant_wiring_settle(ant_scene_get_wiring(editor->scene), ant_editor_get_view(editor),
                           ANT_WORK_PER_FRAME) &&
        editor->redraw_source == 0) {
        editor->redraw_source = g_idle_add(ask_for_frame, editor);
    }
}

static void draw_fault(const AntEditor *editor, const AntPainter *painter)
{
    const AntFault *fault = &editor->fault;
    const AntNode *node = ant_scene_get_node(editor->scene, fault->object);
    const AntSceneWire *wire = ant_wiring_get(ant_scene_get_wiring(editor->scene), fault->object);
    if (wire != NULL) {
        g_autoptr(GArray) route = ant_scene_wire_dup_route(wire);
        ant_paint_add_path(painter, route, 2 * FAULT_RING_WIDTH);
        ant_paint_set_translucent(painter, painter->palette->error, FAULT_OPACITY);
        cairo_fill(painter->cr);
    } else if (node != NULL) {
        const AntNodePin *pin =
            fault->pin != NULL ? ant_node_find_pin(node, fault->side, fault->pin) : NULL;
        /* From the tip outward, so that the ring keeps off the pin's name. */
        AntRectangle area = pin != NULL
                                ? ant_rectangle_grow(ant_rectangle_between(pin->tip, pin->tip), 2)
                                : node->extent;
        if (pin != NULL && pin->label != NULL) {
            area = ant_rectangle_union(area, pin->label_area);
        }
        ant_paint_add_rounded(painter, ant_rectangle_grow(area, FAULT_RING_GAP), FAULT_RING_GAP);
        ant_paint_stroke(painter, painter->palette->error, FAULT_RING_WIDTH);
    }
}

static void draw_hover(const AntEditor *editor, const AntPainter *painter)
{
    AntPinRef hovered = editor->hover.pin;
    const AntNode *node = ant_scene_get_node(editor->scene, hovered.element);
    const AntNodePin *pin = node != NULL && editor->hover.kind == ANT_HIT_PIN
                                ? ant_node_find_pin(node, hovered.side, hovered.pin)
                                : NULL;
    if (pin != NULL) {
        ant_paint_add_circle(painter, pin->tip, HOVER_RADIUS, ANT_LINK_WIDTH);
        ant_paint_fill(painter, painter->palette->accent);
    }
}

void ant_editor_draw(AntEditor *editor, cairo_t *cr)
{
    const AntViewport *viewport = &editor->viewport;
    AntPainter painter = {
        .cr = cr,
        .scene = editor->scene,
        .texts = editor->texts,
        .palette = ant_palette_get(editor->is_dark),
        .view = ant_editor_get_view(editor),
        .zoom = viewport->zoom,
        .has_grid = editor->has_grid && !editor->is_live,
        .is_live = editor->is_live,
        .annotations = editor->annotations,
        .annotations_data = editor->annotations_data,
        .selection = editor->selection,
    };
    settle_routes(editor);
    cairo_save(cr);
    cairo_rectangle(cr, 0, 0, viewport->width, viewport->height);
    cairo_clip(cr);
    ant_paint_set_colour(&painter, painter.palette->paper);
    cairo_paint(cr);
    cairo_translate(cr, -round(viewport->x), -round(viewport->y));
    cairo_scale(cr, viewport->zoom, viewport->zoom);
    ant_render(&painter);
    draw_fault(editor, &painter);
    if (editor->tool == NULL) {
        draw_hover(editor, &painter);
    } else if (editor->tool->class->draw != NULL) {
        editor->tool->class->draw(editor->tool, &painter);
    }
    cairo_restore(cr);
}

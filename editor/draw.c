/* One frame of the canvas: the diagram, and over it what belongs to the moment. */
#include "editor/editor-private.h"

#include "editor/drawing/renderer.h"
#include "editor/tools/guides.h"
#include "editor/tools/tool.h"

#include <math.h>

#define FAULT_RING_GAP 6
#define FAULT_RING_WIDTH 2.5
#define FAULT_OPACITY 0.5
#define HOVER_RADIUS 3.5
#define SMALLEST_GRID_PIXELS 17
#define PLUS_RADIUS 5
#define PLUS_ARM 2
#define FOCUS_GAP 6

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

void ant_draw_plus(const AntPainter *painter, const AntNode *node, gboolean is_pointed_at)
{
    const AntPalette *palette = painter->palette;
    AntPoint centre = ant_node_get_plus(node);
    if (ant_painter_get_detail(painter) < ANT_DETAIL_FULL) {
        return;
    }
    ant_paint_add_circle(painter, centre, PLUS_RADIUS, ANT_OUTLINE_WIDTH);
    ant_paint_set_colour(painter, is_pointed_at ? palette->accent : palette->paper);
    cairo_fill_preserve(painter->cr);
    ant_paint_stroke(painter, palette->accent, ANT_OUTLINE_WIDTH);
    ant_paint_add_rectangle(painter,
                            (AntRectangle){centre.x - PLUS_ARM, centre.y, 2 * PLUS_ARM, 0});
    ant_paint_add_rectangle(painter,
                            (AntRectangle){centre.x, centre.y - PLUS_ARM, 0, 2 * PLUS_ARM});
    ant_paint_fill(painter, is_pointed_at ? palette->paper : palette->accent);
}

static void draw_hover(const AntEditor *editor, const AntPainter *painter)
{
    const AntHit *hover = &editor->hover;
    const AntNode *node = ant_scene_get_node(editor->scene, hover->object);
    const AntNodePin *pin = ant_editor_find_pin(editor, hover->pin);
    if (pin != NULL && hover->kind == ANT_HIT_PIN) {
        ant_paint_add_circle(painter, pin->tip, HOVER_RADIUS, ANT_LINK_WIDTH);
        ant_paint_fill(painter, painter->palette->accent);
    }
    if (node != NULL && node->can_grow && !editor->is_live) {
        ant_draw_plus(painter, node, hover->kind == ANT_HIT_PLUS);
    }
}

/* Dashed and in ink, so that it cannot be taken for the selection. */
static void draw_focus(const AntEditor *editor, const AntPainter *painter)
{
    AntHit focus = ant_editor_get_focus(editor);
    const AntNode *node = ant_scene_get_node(editor->scene, focus.object);
    if (node == NULL || !editor->uses_keys) {
        return;
    }
    AntRectangle area = ant_node_is_bare_text(node) ? node->caption_area : node->body;
    if (focus.kind == ANT_HIT_PIN) {
        const AntNodePin *pin = ant_editor_find_pin(editor, focus.pin);
        ant_paint_add_circle(painter, pin->tip, HOVER_RADIUS, ANT_LINK_WIDTH);
        ant_paint_fill(painter, painter->palette->accent);
        area = ant_rectangle_around(pin->tip, 2);
    }
    ant_paint_add_rounded(painter, ant_rectangle_grow(area, FOCUS_GAP), FOCUS_GAP);
    ant_paint_stroke_dashed(painter, painter->palette->ink, ANT_BOLD_WIDTH * 0.75);
}

static void draw_fixed_guides(const AntEditor *editor, const AntPainter *painter)
{
    AntPoint point = editor->fixed_guides;
    AntRectangle view = painter->view;
    ant_guides_draw_line(painter,
                         (AntSegment){{point.x, view.y}, {point.x, ant_rectangle_bottom(view)}});
    ant_guides_draw_line(painter,
                         (AntSegment){{view.x, point.y}, {ant_rectangle_right(view), point.y}});
}

/* Dots that would be too close together are thinned out. */
static gint32 widen_step(gint32 step, double zoom)
{
    while (step * zoom < SMALLEST_GRID_PIXELS) {
        step *= 2;
    }
    return step;
}

static void draw_grid(const AntGrid *grid, const AntPainter *painter)
{
    AntPoint step = {widen_step(grid->step.x, painter->zoom),
                     widen_step(grid->step.y, painter->zoom)};
    AntRectangle view = painter->view;
    double size = ant_paint_fit_width(painter, 0);
    gint32 left = ant_snap_to(view.x, step.x, grid->offset.x);
    ant_paint_set_colour(painter, painter->palette->grid);
    for (gint32 y = ant_snap_to(view.y, step.y, grid->offset.y); y <= ant_rectangle_bottom(view);
         y += step.y) {
        double top = ant_paint_fit_centre(painter, y, 0) - size / 2;
        for (gint32 x = left; x <= ant_rectangle_right(view); x += step.x) {
            cairo_rectangle(painter->cr, ant_paint_fit_centre(painter, x, 0) - size / 2, top, size,
                            size);
        }
        cairo_fill(painter->cr);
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
    if (editor->grid.is_visible && !editor->is_live &&
        ant_painter_get_detail(&painter) >= ANT_DETAIL_TITLES) {
        draw_grid(&editor->grid, &painter);
    }
    ant_render(&painter);
    if (editor->has_fixed_guides && !editor->is_live) {
        draw_fixed_guides(editor, &painter);
    }
    draw_fault(editor, &painter);
    if (editor->tool == NULL) {
        draw_hover(editor, &painter);
    } else if (editor->tool->class->draw != NULL) {
        editor->tool->class->draw(editor->tool, &painter);
    }
    draw_focus(editor, &painter);
    cairo_restore(cr);
}

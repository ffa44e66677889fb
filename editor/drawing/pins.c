/* What stands at an element's pins. The line of a linked pin belongs to its link. */
#include "editor/drawing/parts.h"

#include "model/flow.h"

#define INVERSION_RADIUS 3
#define EDGE_MARK_RISE 4
#define LABEL_INSET 2

/* A link overrides what an input is bound to, but for the start value of a Feedback block. */
static gboolean is_overridden(const AntPainter *painter, const AntNodePin *pin, AntSide side)
{
    if (side != ANT_SIDE_INPUT || pin->driver == ANT_NO_ID) {
        return FALSE;
    }
    const AntNode *driver = ant_scene_get_node(painter->scene, pin->driver);
    return driver != NULL && !ant_element_is_feedback(driver->element);
}

static void draw_label(const AntPainter *painter, const AntNode *node, AntSide side, guint index)
{
    const AntNodePin *pin = &node->pins[side][index];
    AntType type = ant_painter_get_type(painter, node, side, index);
    gboolean is_dimmed = is_overridden(painter, pin, side);
    AntColour colour = painter->palette->ink;
    if (is_dimmed) {
        colour = ant_colour_mix(painter->palette->faint_ink, painter->palette->paper, 0.2);
    } else if (type != ANT_TYPE_NONE && pin->binding != ANT_BINDING_TAG) {
        colour = painter->palette->types[type];
    }
    AntRectangle box = pin->label_area;
    box.width -= LABEL_INSET;
    box.x += side == ANT_SIDE_INPUT ? 0 : LABEL_INSET;
    ant_paint_text(painter, pin->label, ANT_TEXT_NAME, box,
                   side == ANT_SIDE_INPUT ? ANT_ALIGN_RIGHT : ANT_ALIGN_LEFT, colour);
}

static void draw_inversion(const AntPainter *painter, const AntNodePin *pin)
{
    AntPoint centre = {pin->root.x - INVERSION_RADIUS - 1, pin->root.y};
    ant_paint_add_circle(painter, centre, INVERSION_RADIUS, ANT_LINK_WIDTH);
    ant_paint_set_colour(painter, painter->palette->body);
    cairo_fill_preserve(painter->cr);
    ant_paint_stroke(painter, painter->palette->ink, ANT_LINK_WIDTH);
}

static void draw_pin(const AntPainter *painter, const AntNode *node, AntSide side, guint index)
{
    const AntNodePin *pin = &node->pins[side][index];
    if (pin->link == ANT_NO_ID) {
        AntPen pen = ant_painter_get_pen(painter, node, side, index);
        AntPoint outside = {pin->root.x + (side == ANT_SIDE_INPUT ? -1 : 1), pin->root.y};
        ant_paint_add_segment(painter, ant_segment_between(outside, pin->tip), pen.width);
        ant_paint_fill(painter, pen.colour);
    }
    if (pin->inverted) {
        draw_inversion(painter, pin);
    }
    if (pin->label != NULL && ant_painter_get_detail(painter) == ANT_DETAIL_FULL) {
        draw_label(painter, node, side, index);
    }
}

void ant_draw_pins(const AntPainter *painter, const AntNode *node)
{
    for (AntSide side = 0; side < ANT_DRAWN_SIDES; side++) {
        for (guint i = 0; i < ant_node_count_pins(node, side); i++) {
            draw_pin(painter, node, side, i);
        }
    }
}

void ant_draw_edge_mark(const AntPainter *painter, const AntNodePin *pin, double width)
{
    double open = pin->edge == ANT_EDGE_RISING ? 0 : width;
    const double mark[][2] = {{open, -EDGE_MARK_RISE}, {width - open, 0}, {open, EDGE_MARK_RISE}};
    ant_paint_add_figure(painter, pin->root, mark, G_N_ELEMENTS(mark));
    ant_paint_stroke(painter, painter->palette->ink, ANT_OUTLINE_WIDTH);
}

/* Live mode: the values that stand at an element's pins, and the marks of forces. */
#include "editor/drawing/parts.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define PLATE_HEIGHT 12
#define PLATE_PADDING 3
#define PLATE_GAP 2
#define PLATE_TINT 0.13
#define FORCE_SIGN_WIDTH 10
#define FORCE_DOT_RADIUS 3
/* A link longer than this shows its value at its input too. */
#define LONG_LINK (40 * ANT_GRID)
/* One shorter than this has room above it for one value only. */
#define SHORT_LINK (18 * ANT_GRID)
/* How far a value may move along its link to leave a crossing one in sight. */
#define LONGEST_SLIDE (5 * ANT_GRID)

typedef struct {
    const AntNode *node;
    AntSide side;
    AntRectangle strip; /* where the plate may lie; it shrinks to what is free */
    GArray *areas;
} Room;

static gboolean narrow_room(gpointer item, gpointer user_data)
{
    const AntNode *other = item;
    Room *room = user_data;
    if (other == room->node || ant_node_is_frame(other)) {
        return FALSE;
    }
    g_array_set_size(room->areas, 0);
    g_array_append_val(room->areas, other->body);
    ant_node_list_labels(other, room->areas);
    for (guint i = 0; i < room->areas->len; i++) {
        AntRectangle taken = g_array_index(room->areas, AntRectangle, i);
        if (!ant_rectangle_intersects(taken, room->strip)) {
            continue;
        }
        if (room->side == ANT_SIDE_OUTPUT) {
            room->strip.width = MAX(taken.x - 1 - room->strip.x, 0);
        } else {
            gint32 right = ant_rectangle_right(room->strip);
            room->strip.x = MIN(ant_rectangle_right(taken) + 1, right);
            room->strip.width = right - room->strip.x;
        }
    }
    return FALSE;
}

static gint32 measure_link(const AntPainter *painter, const AntNodePin *input)
{
    const AntSceneWire *wire = ant_wiring_get(ant_scene_get_wiring(painter->scene), input->link);
    return wire != NULL ? ant_point_distance(wire->source.root, input->root) : 0;
}

/* On a link a value stands above the line, or below it where the output's value is in the way. At
 * a free pin it stands in line. So does a forced input, which cuts its link off and must not be
 * taken for the value of the pin below. */
static gint32 find_top(const AntPainter *painter, AntSide side, const AntNodePin *pin,
                       gboolean forced)
{
    if (pin->link == ANT_NO_ID || (forced && side == ANT_SIDE_INPUT)) {
        return pin->root.y - PLATE_HEIGHT / 2;
    }
    if (side == ANT_SIDE_INPUT && measure_link(painter, pin) < SHORT_LINK) {
        return pin->root.y + PLATE_GAP;
    }
    return pin->root.y - PLATE_HEIGHT - PLATE_GAP;
}

/* The free room beside the pin, past any label. */
static AntRectangle find_strip(const AntPainter *painter, const AntNode *node, AntSide side,
                               const AntNodePin *pin, gboolean forced)
{
    gboolean is_linked = pin->link != ANT_NO_ID;
    gboolean is_input = side == ANT_SIDE_INPUT;
    gint32 start = is_linked && !pin->inverted ? pin->root.x : pin->tip.x;
    if (pin->label != NULL) {
        start = is_input ? pin->label_area.x : ant_rectangle_right(pin->label_area);
    }
    g_autoptr(GArray) areas = g_array_new(FALSE, FALSE, sizeof(AntRectangle));
    Room room = {node, side, .areas = areas};
    room.strip = (AntRectangle){is_input ? start - PLATE_GAP - ANT_OVERHANG : start + PLATE_GAP + 1,
                                find_top(painter, side, pin, forced), ANT_OVERHANG, PLATE_HEIGHT};
    ant_spatial_index_search(ant_scene_get_node_index(painter->scene), room.strip, narrow_room,
                             &room);
    return room.strip;
}

static gint32 measure_plate(const AntPainter *painter, const char *text, const AntCanvasValue *live)
{
    const AntText *laid =
        ant_text_cache_get(painter->texts, text, ANT_TEXT_VALUE, ANT_ANY_SIZE, ANT_ANY_SIZE);
    return (gint32)ceil(laid->width) + 2 * PLATE_PADDING + (live->forced ? FORCE_SIGN_WIDTH : 0);
}

static void choose_colours(const AntPalette *palette, const AntCanvasValue *live, AntColour *plate,
                           AntColour *ink)
{
    *ink = live->type == ANT_TYPE_BOOL ? palette->false_signal : palette->types[live->type];
    if (live->stale) {
        *ink = palette->faint_ink;
    }
    *plate = ant_colour_mix(palette->paper, *ink, PLATE_TINT);
    if (live->forced) {
        /* A force outlasts a lost link, so it stays marked when its value is stale. */
        *plate = live->stale ? *plate : palette->force;
        *ink = live->stale ? *ink : palette->force_ink;
    } else if (!live->stale && live->type == ANT_TYPE_BOOL && live->value.bits != 0) {
        *plate = palette->true_signal;
        *ink = palette->paper;
    }
}

static void draw_force_sign(const AntPainter *painter, AntRectangle *plate)
{
    AntRectangle sign = {plate->x, plate->y, FORCE_SIGN_WIDTH, plate->height - 1};
    ant_paint_add_rectangle(painter, sign);
    ant_paint_fill(painter, painter->palette->force_ink);
    ant_paint_add_border(painter, (AntRectangle){plate->x, plate->y, plate->width, sign.height},
                         ANT_OUTLINE_WIDTH);
    ant_paint_fill(
        painter, ant_colour_mix(painter->palette->force, painter->palette->force_ink, PLATE_TINT));
    sign.height++;
    /* Translators: the one letter that marks a forced value. */
    ant_paint_text(painter, C_("forced", "F"), ANT_TEXT_VALUE, sign, ANT_ALIGN_CENTRE,
                   painter->palette->force);
    plate->x += FORCE_SIGN_WIDTH;
    plate->width -= FORCE_SIGN_WIDTH;
}

/* Whether no link runs through the plate, and the net's own runs all along it at height `y`. */
static gboolean is_clear_place(const GArray *strokes, const AntNet *net, gint32 y,
                               AntRectangle plate)
{
    gboolean is_on_link = FALSE;
    for (guint i = 0; i < strokes->len; i++) {
        const AntStroke *stroke = &g_array_index(strokes, AntStroke, i);
        AntRectangle line = ant_segment_get_bounds(stroke->segment);
        if (ant_rectangle_touches(line, ant_rectangle_grow(plate, 1))) {
            return FALSE;
        }
        is_on_link = is_on_link ||
                     (stroke->net == net &&
                      ant_rectangle_contains(line, (AntRectangle){plate.x, y, plate.width, 0}));
    }
    return is_on_link;
}

static gint32 dodge_links(const AntPainter *painter, const AntNodePin *pin, AntRectangle strip,
                          AntRectangle plate)
{
    AntWiring *wiring = ant_scene_get_wiring(painter->scene);
    const AntSceneWire *wire = ant_wiring_get(wiring, pin->link);
    if (wire == NULL) {
        return plate.x;
    }
    gint32 outward = pin->tip.x > pin->root.x ? 1 : -1;
    g_autoptr(GArray) strokes = ant_wiring_list_strokes(
        wiring, ant_rectangle_grow((AntRectangle){plate.x - LONGEST_SLIDE, plate.y,
                                                  plate.width + 2 * LONGEST_SLIDE, plate.height},
                                   PLATE_GAP + 1));
    for (gint32 slide = 0; slide <= LONGEST_SLIDE; slide += PLATE_GAP) {
        AntRectangle tried = ant_rectangle_shift(plate, (AntPoint){outward * slide, 0});
        if (ant_rectangle_contains(strip, tried) &&
            is_clear_place(strokes, wire->net, pin->root.y, tried)) {
            return tried.x;
        }
    }
    return plate.x;
}

/* A number is never shortened: where room runs out it covers its neighbour instead. */
static void draw_plate(const AntPainter *painter, AntRectangle strip, AntSide side,
                       const AntNodePin *pin, const AntCanvasValue *live)
{
    char text[ANT_VALUE_TEXT_SIZE];
    if (live->type == ANT_TYPE_BOOL) {
        ant_value_format(live->type, live->value, text);
    } else {
        ant_value_display(live->type, live->value, text);
    }
    AntRectangle plate = strip;
    plate.width = measure_plate(painter, text, live);
    if ((side == ANT_SIDE_INPUT) != (plate.width > strip.width)) {
        plate.x = ant_rectangle_right(strip) - plate.width;
    }
    plate.x = dodge_links(painter, pin, strip, plate);
    AntColour background = 0;
    AntColour ink = 0;
    choose_colours(painter->palette, live, &background, &ink);
    ant_paint_add_rectangle(painter,
                            (AntRectangle){plate.x, plate.y, plate.width, plate.height - 1});
    ant_paint_fill(painter, background);
    if (live->forced) {
        draw_force_sign(painter, &plate);
    }
    plate.width++;
    ant_paint_text(painter, text, ANT_TEXT_VALUE, plate, ANT_ALIGN_CENTRE, ink);
}

/* Other inputs would only repeat a literal, or the value at the start of a short link. */
static gboolean is_worth_showing(const AntPainter *painter, const AntNode *node, AntSide side,
                                 const AntNodePin *pin)
{
    if (side == ANT_SIDE_OUTPUT) {
        return node->element->binding.kind != ANT_BINDING_LITERAL;
    }
    const AntSceneWire *wire = ant_wiring_get(ant_scene_get_wiring(painter->scene), pin->link);
    if (wire == NULL) {
        return pin->binding == ANT_BINDING_TAG;
    }
    gboolean sees_output = ant_rectangle_distance(painter->view, wire->source.root) == 0;
    return measure_link(painter, pin) >= (sees_output ? LONG_LINK : SHORT_LINK);
}

static void draw_value(const AntPainter *painter, const AntNode *node, AntSide side, guint index)
{
    const AntNodePin *pin = &node->pins[side][index];
    AntCanvasValue live;
    if (!ant_painter_get_value(painter, node, side, index, &live)) {
        return;
    }
    if (ant_painter_get_detail(painter) == ANT_DETAIL_FULL &&
        (live.forced || is_worth_showing(painter, node, side, pin))) {
        draw_plate(painter, find_strip(painter, node, side, pin, live.forced), side, pin, &live);
    } else if (live.forced) {
        /* Too small for a plate, but a force must still show. */
        double radius = FORCE_DOT_RADIUS * fmax(1, ant_paint_fit_width(painter, 0));
        ant_paint_add_circle(painter, pin->tip, radius, ANT_OUTLINE_WIDTH);
        ant_paint_set_colour(painter, painter->palette->force);
        cairo_fill_preserve(painter->cr);
        ant_paint_stroke(painter, painter->palette->force_ink, ANT_OUTLINE_WIDTH);
    }
}

void ant_draw_values(const AntPainter *painter, const AntNode *node)
{
    for (AntSide side = 0; side < ANT_DRAWN_SIDES; side++) {
        for (guint i = 0; i < ant_node_count_pins(node, side); i++) {
            draw_value(painter, node, side, i);
        }
    }
}

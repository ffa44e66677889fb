/* The front panel of each kind of module: its name, its lamps and its connectors. */
#include "editor/rack/rack-picture.h"

#include "editor/geometry.h"

#define MARGIN 5
#define STRIPE_HEIGHT 4
#define NAME_TOP 7
#define NAME_LINE 12
#define FITTINGS_TOP 38
#define FITTINGS_BOTTOM 13
#define SCREW_RADIUS 2.5
#define LAMP_SIZE 5
#define LAMP_PITCH 8
#define ROOMY_LAMP_PITCH 11
#define LAMP_GROUP_GAP 6
#define MANY_LAMPS 16
#define TERMINAL_WIDTH 7
#define TERMINAL_PITCH 6
#define TERMINAL_HOLE 3
#define PORT_WIDTH 14
#define PORT_HEIGHT 26
#define JACK_HEIGHT 14
#define PORT_GAP 6
#define VENT_PITCH 5
#define VENT_COUNT 9
#define FRONT_SHADE 0.5
#define EDGE_SHADE 0.6
#define DARK_LAMP_SHADE 0.33
#define CONNECTOR_SHADE 0.6
#define LAMPS_PER_VALVE 2
/* What follows "CT" and the variant's number says what the module does. */
#define SERIES_LETTERS 2

static AntColour shade(const AntPainter *painter, double share)
{
    return ant_colour_mix(painter->palette->body, painter->palette->outline, share);
}

static void fill(const AntPainter *painter, AntRectangle area, double radius, AntColour colour)
{
    ant_paint_add_rounded(painter, area, radius);
    ant_paint_fill(painter, colour);
}

/* The colours of the types that the channels have on the canvas. */
static AntColour get_stripe_colour(const AntPalette *palette, const AntModuleType *type)
{
    if (!ant_module_type_fits_free_slot(type)) {
        return palette->soft_ink;
    }
    if (ant_module_type_is_communication(type)) {
        return palette->types[ANT_TYPE_WORD];
    }
    if (type->kind == ANT_MODULE_VALVES) {
        return palette->types[ANT_TYPE_UINT];
    }
    return palette->types[type->kind == ANT_MODULE_DISCRETE ? ANT_TYPE_INT : ANT_TYPE_REAL];
}

static void draw_name(const AntPainter *painter, const char *name, AntRectangle panel)
{
    gsize length = SERIES_LETTERS + strspn(name + SERIES_LETTERS, "0123456789");
    g_autofree char *variant = g_strndup(name, length);
    AntRectangle line = {panel.x + 2, panel.y + NAME_TOP, panel.width - 2 * 2, NAME_LINE};
    ant_paint_text(painter, variant, ANT_TEXT_NUMBER, line, ANT_ALIGN_CENTRE,
                   painter->palette->soft_ink);
    line.y += NAME_LINE;
    ant_paint_text(painter, name + length, ANT_TEXT_BADGE, line, ANT_ALIGN_CENTRE,
                   painter->palette->ink);
}

static void draw_lamp(const AntPainter *painter, AntPoint corner, gboolean is_lit, AntColour colour)
{
    AntRectangle lamp = {corner.x, corner.y, LAMP_SIZE, LAMP_SIZE};
    if (is_lit) {
        fill(painter, ant_rectangle_grow(lamp, 1), 2, colour);
    } else {
        fill(painter, lamp, 1, shade(painter, DARK_LAMP_SHADE));
    }
}

/* Each of the next functions takes its room from the top of `area`. */

/* They count along each row, so that a valve has a row to itself. */
static void draw_lamps(const AntPainter *painter, AntRectangle *area, guint count, guint32 lit,
                       guint columns)
{
    guint rows = (count + columns - 1) / columns;
    gint32 across = MIN(ROOMY_LAMP_PITCH, (area->width + LAMP_PITCH - LAMP_SIZE) / (gint32)columns);
    gint32 down = columns > 2 ? LAMP_PITCH : ROOMY_LAMP_PITCH;
    for (guint i = 0; i < count; i++) {
        AntPoint corner = {area->x + (gint32)(i % columns) * across,
                           area->y + (gint32)(i / columns) * down};
        draw_lamp(painter, corner, (lit >> i & 1U) != 0, painter->palette->true_signal);
    }
    area->y += count > 0 ? (gint32)rows * down + LAMP_GROUP_GAP : 0;
}

/* The legends are those printed on the modules, and so are not translated. */
static void draw_named_lamp(const AntPainter *painter, AntRectangle *area, const char *legend,
                            gboolean is_lit, AntColour colour)
{
    draw_lamp(painter, (AntPoint){area->x, area->y}, is_lit, colour);
    AntRectangle box = {area->x + LAMP_PITCH, area->y, area->width - LAMP_SIZE, LAMP_SIZE + 1};
    ant_paint_text(painter, legend, ANT_TEXT_NUMBER, box, ANT_ALIGN_LEFT,
                   painter->palette->soft_ink);
    area->y += NAME_LINE;
}

static void draw_ports(const AntPainter *painter, AntRectangle *area, guint count, gint32 height)
{
    for (guint i = 0; i < count; i++) {
        AntRectangle port = {area->x + (area->width - PORT_WIDTH) / 2, area->y + PORT_GAP,
                             PORT_WIDTH, height};
        double radius = height == PORT_HEIGHT ? MARGIN : 1;
        fill(painter, port, radius, shade(painter, CONNECTOR_SHADE));
        fill(painter, ant_rectangle_grow(port, -TERMINAL_HOLE), radius / 2,
             painter->palette->header);
        area->y += height + PORT_GAP;
    }
}

static void draw_terminals(const AntPainter *painter, AntRectangle strip)
{
    gint32 inset = (TERMINAL_WIDTH - TERMINAL_HOLE) / 2;
    fill(painter, strip, 1, shade(painter, CONNECTOR_SHADE));
    for (gint32 y = strip.y + TERMINAL_HOLE; y + TERMINAL_HOLE < ant_rectangle_bottom(strip);
         y += TERMINAL_PITCH) {
        fill(painter, (AntRectangle){strip.x + inset, y, TERMINAL_HOLE, TERMINAL_HOLE}, 0,
             painter->palette->header);
    }
}

static void draw_channels(const AntPainter *painter, const AntSlotFace *face, AntRectangle area)
{
    const AntModuleType *type = face->type;
    guint inputs = type->inputs + type->valves * LAMPS_PER_VALVE;
    guint outputs = type->outputs + type->valves * LAMPS_PER_VALVE;
    guint columns = inputs + outputs > MANY_LAMPS ? 3 : 2;
    draw_terminals(painter, (AntRectangle){ant_rectangle_right(area) - TERMINAL_WIDTH, area.y,
                                           TERMINAL_WIDTH, area.height});
    area.width -= TERMINAL_WIDTH + TERMINAL_HOLE;
    area.y += 2;
    draw_lamps(painter, &area, inputs, face->input_lamps, columns);
    draw_lamps(painter, &area, outputs, face->output_lamps, columns);
}

static void draw_supply(const AntPainter *painter, const AntSlotFace *face, AntRectangle area)
{
    draw_named_lamp(painter, &area, "+5V", (face->input_lamps & ANT_LAMP_POWER) != 0,
                    painter->palette->true_signal);
    for (guint i = 0; i < VENT_COUNT; i++) {
        area.y += VENT_PITCH;
        fill(painter, (AntRectangle){area.x, area.y, area.width, 2}, 1,
             shade(painter, DARK_LAMP_SHADE));
    }
    area.y += PORT_GAP;
    draw_terminals(painter, (AntRectangle){area.x + (area.width - TERMINAL_WIDTH) / 2,
                                           area.y + PORT_GAP, TERMINAL_WIDTH, PORT_HEIGHT + 1});
}

static void draw_fittings(const AntPainter *painter, const AntSlotFace *face, AntRectangle area)
{
    switch (face->type->kind) {
    case ANT_MODULE_SUPPLY:
        draw_supply(painter, face, area);
        break;
    case ANT_MODULE_PROCESSOR:
        draw_named_lamp(painter, &area, "RUN", (face->input_lamps & ANT_LAMP_RUN) != 0,
                        painter->palette->true_signal);
        draw_named_lamp(painter, &area, "ERR", (face->input_lamps & ANT_LAMP_ERROR) != 0,
                        painter->palette->error);
        draw_ports(painter, &area, 2, PORT_HEIGHT);
        break;
    case ANT_MODULE_SERIAL_INTERFACE:
    case ANT_MODULE_REMOTE_LINK:
        draw_ports(painter, &area, 2, PORT_HEIGHT);
        break;
    case ANT_MODULE_ETHERNET_INTERFACE:
    case ANT_MODULE_STANDBY_LINK:
        draw_ports(painter, &area, 1, JACK_HEIGHT);
        break;
    default:
        draw_channels(painter, face, area);
        break;
    }
}

void ant_rack_draw_module(const AntPainter *painter, const AntSlotFace *face, AntRectangle panel)
{
    const AntPalette *palette = painter->palette;
    AntRectangle front = ant_rectangle_grow(panel, -1);
    fill(painter, panel, 2, shade(painter, EDGE_SHADE));
    fill(painter, front, 1, ant_colour_mix(palette->body, palette->header, FRONT_SHADE));
    fill(painter, (AntRectangle){front.x, front.y, front.width, STRIPE_HEIGHT}, 0,
         get_stripe_colour(palette, face->type));
    draw_name(painter, face->type->name, panel);
    draw_fittings(painter, face,
                  (AntRectangle){panel.x + MARGIN, panel.y + FITTINGS_TOP, panel.width - 2 * MARGIN,
                                 panel.height - FITTINGS_TOP - FITTINGS_BOTTOM});
    AntPoint screw = {panel.x + panel.width / 2, ant_rectangle_bottom(panel) - FITTINGS_BOTTOM / 2};
    ant_paint_add_circle(painter, screw, SCREW_RADIUS, 0);
    ant_paint_fill(painter, shade(painter, CONNECTOR_SHADE));
}

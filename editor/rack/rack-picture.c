#include "editor/rack/rack-picture.h"

#include "editor/geometry.h"

#define NARROWEST_SLOT 42
#define WIDEST_SLOT 66
/* The mounting flange at each end. */
#define EAR_WIDTH 16
#define EAR_HOLE_INSET 34
#define EAR_HOLE_RADIUS 3
#define FRAME_RADIUS 5
#define FRAME_SHADE 0.3
#define SHADOW 0x000000
#define INTERIOR_SHADE 0.1
#define SOCKET_SHADE 0.3
#define SOCKET_WIDTH 6
#define SOCKET_INSET 44
#define PANEL_GAP 1
#define MARK_SIZE 14
#define MARK_GAP 2
#define HIGHLIGHT_OPACITY 0.25
#define FADED_OPACITY 0.3
#define CHOSEN_WIDTH 2

gint32 ant_rack_layout_get_least_width(void)
{
    return ANT_LAST_SLOT * NARROWEST_SLOT + 2 * EAR_WIDTH;
}

AntRackLayout ant_rack_layout_make(const AntRack *rack, gint32 width)
{
    gint32 count = ANT_LAST_SLOT;
    while (count > (gint32)rack->size && rack->slots[count] == NULL) {
        count--;
    }
    gint32 slot_width = CLAMP((width - 2 * EAR_WIDTH) / count, NARROWEST_SLOT, WIDEST_SLOT);
    return (AntRackLayout){rack->size, count, (width - count * slot_width) / 2, slot_width};
}

AntRectangle ant_rack_layout_get_slot(const AntRackLayout *layout, guint slot)
{
    gint32 left = layout->left + (gint32)(slot - 1) * layout->slot_width;
    return (AntRectangle){left, 0, layout->slot_width, ANT_RACK_HEIGHT};
}

guint ant_rack_layout_find_slot(const AntRackLayout *layout, double x)
{
    double place = (x - layout->left) / layout->slot_width;
    return place >= 0 && place < layout->slot_count ? (guint)place + 1 : 0;
}

AntPainter ant_rack_painter_make(cairo_t *cr, AntTextCache *texts, gboolean dark, int scale,
                                 AntRectangle view)
{
    return (AntPainter){
        .cr = cr,
        .texts = texts,
        .palette = ant_palette_get(dark),
        .view = view,
        .zoom = scale,
    };
}

static AntColour shade(const AntPainter *painter, double share)
{
    return ant_colour_mix(painter->palette->paper, painter->palette->outline, share);
}

static void draw_ear(const AntPainter *painter, gint32 middle)
{
    ant_paint_add_circle(painter, (AntPoint){middle, EAR_HOLE_INSET}, EAR_HOLE_RADIUS, 0);
    ant_paint_add_circle(painter, (AntPoint){middle, ANT_RACK_HEIGHT - EAR_HOLE_INSET},
                         EAR_HOLE_RADIUS, 0);
    ant_paint_fill(painter, painter->palette->paper);
}

void ant_rack_draw_frame(const AntPainter *painter, const AntRackLayout *layout)
{
    AntRectangle interior = {layout->left, ANT_RACK_RAIL, (gint32)layout->size * layout->slot_width,
                             ANT_RACK_HEIGHT - 2 * ANT_RACK_RAIL};
    AntRectangle frame = {interior.x - EAR_WIDTH, 0, interior.width + 2 * EAR_WIDTH,
                          ANT_RACK_HEIGHT};
    ant_paint_add_rounded(painter, frame, FRAME_RADIUS);
    ant_paint_fill(painter, shade(painter, FRAME_SHADE));
    ant_paint_add_rounded(painter, interior, 0);
    ant_paint_fill(painter, ant_colour_mix(painter->palette->paper, SHADOW, INTERIOR_SHADE));
    draw_ear(painter, frame.x + EAR_WIDTH / 2);
    draw_ear(painter, ant_rectangle_right(frame) - EAR_WIDTH / 2);
}

/* An empty slot shows its socket on the backplane. */
static void draw_socket(const AntPainter *painter, AntRectangle panel)
{
    AntRectangle socket = {panel.x + (panel.width - SOCKET_WIDTH) / 2, panel.y + SOCKET_INSET,
                           SOCKET_WIDTH, panel.height - 2 * SOCKET_INSET};
    ant_paint_add_rounded(painter, socket, 1);
    ant_paint_fill(painter, shade(painter, SOCKET_SHADE));
}

static void draw_number(const AntPainter *painter, const AntSlotFace *face)
{
    AntRectangle box = {PANEL_GAP, 0, painter->view.width - 2 * PANEL_GAP, ANT_RACK_RAIL};
    if (face->is_chosen) {
        ant_paint_add_rounded(painter, box, 0);
        ant_paint_fill(painter, painter->palette->accent);
    }
    g_autofree char *number = g_strdup_printf("%u", face->slot);
    ant_paint_text(painter, number, ANT_TEXT_BADGE, box, ANT_ALIGN_CENTRE,
                   face->is_chosen ? painter->palette->paper : painter->palette->ink);
}

/* Each has a sign as well as a colour. */
static void draw_marks(const AntPainter *painter, const AntSlotFace *face)
{
    const AntPalette *palette = painter->palette;
    const struct {
        gboolean is_shown;
        const char *sign;
        AntColour colour;
    } marks[] = {
        {face->has_fault, "!", palette->error},
        {face->differs, "≠", face->is_own ? palette->accent : palette->soft_ink},
        {face->is_own && !face->differs, "=", palette->accent},
    };
    gint32 count = face->has_fault + (face->differs || face->is_own);
    AntRectangle box = {(painter->view.width - count * (MARK_SIZE + MARK_GAP) + MARK_GAP) / 2,
                        ANT_RACK_HEIGHT - (ANT_RACK_RAIL + MARK_SIZE) / 2, MARK_SIZE, MARK_SIZE};
    for (guint i = 0; i < G_N_ELEMENTS(marks); i++) {
        if (marks[i].is_shown) {
            ant_paint_add_rounded(painter, box, MARK_SIZE / 2.0);
            ant_paint_fill(painter, marks[i].colour);
            ant_paint_text(painter, marks[i].sign, ANT_TEXT_TITLE, box, ANT_ALIGN_CENTRE,
                           palette->paper);
            box.x += MARK_SIZE + MARK_GAP;
        }
    }
}

static void draw_contents(const AntPainter *painter, const AntSlotFace *face, AntRectangle panel)
{
    if (face->type == NULL) {
        draw_socket(painter, panel);
    } else if (face->is_faded) {
        cairo_push_group(painter->cr);
        ant_rack_draw_module(painter, face, panel);
        cairo_pop_group_to_source(painter->cr);
        cairo_paint_with_alpha(painter->cr, FADED_OPACITY);
    } else {
        ant_rack_draw_module(painter, face, panel);
    }
}

void ant_rack_draw_slot(const AntPainter *painter, const AntSlotFace *face)
{
    const AntPalette *palette = painter->palette;
    AntRectangle panel = {PANEL_GAP, ANT_RACK_RAIL, painter->view.width - 2 * PANEL_GAP,
                          ANT_RACK_HEIGHT - 2 * ANT_RACK_RAIL};
    draw_contents(painter, face, panel);
    if (face->is_drop_target) {
        ant_paint_add_rounded(painter, panel, 0);
        ant_paint_set_translucent(painter, palette->accent, HIGHLIGHT_OPACITY);
        cairo_fill(painter->cr);
    }
    if (face->is_chosen || face->has_fault) {
        ant_paint_add_rounded(painter, ant_rectangle_grow(panel, -CHOSEN_WIDTH / 2), 0);
        ant_paint_stroke(painter, face->is_chosen ? palette->accent : palette->error, CHOSEN_WIDTH);
    }
    draw_number(painter, face);
    draw_marks(painter, face);
}

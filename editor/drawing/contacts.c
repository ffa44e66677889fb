/* A contact: what it is bound to and, for a tag, a badge with its kind, type and reset mark. */
#include "editor/drawing/parts.h"

#define TEXT_INSET 5
#define SYMBOL_WIDTH 14
#define RESET_WIDTH 6
#define BADGE_TINT 0.14
#define MAX_SYMBOL_LINES 3
#define MAX_LINE_POINTS 5

typedef struct {
    guint count;
    double points[MAX_LINE_POINTS][2];
} Line;

/* Lines about the symbol's centre. Internal cells and plain variables have none. */
static const Line symbols[ANT_TAG_KIND_COUNT][MAX_SYMBOL_LINES] = {
    [ANT_TAG_NAMED_LINK] = {{3, {{-4, -3}, {-1, 0}, {-4, 3}}}, {3, {{0, -3}, {3, 0}, {0, 3}}}},
    [ANT_TAG_INPUT] = {{4, {{0, -4}, {4, -4}, {4, 4}, {0, 4}}},
                       {2, {{-5, 0}, {1, 0}}},
                       {3, {{-1, -2}, {1, 0}, {-1, 2}}}},
    [ANT_TAG_OUTPUT] = {{4, {{0, -4}, {-4, -4}, {-4, 4}, {0, 4}}},
                        {2, {{-2, 0}, {4, 0}}},
                        {3, {{2, -2}, {4, 0}, {2, 2}}}},
    [ANT_TAG_COMPOSITE_INPUT] = {{2, {{-4, -4}, {-4, 4}}},
                                 {4, {{-2, -3}, {3, 0}, {-2, 3}, {-2, -3}}}},
    [ANT_TAG_COMPOSITE_OUTPUT] = {{2, {{3, -4}, {3, 4}}},
                                  {4, {{-4, -3}, {1, 0}, {-4, 3}, {-4, -3}}}},
    [ANT_TAG_CONSTANT] = {{2, {{-3.5, -2}, {3.5, -2}}}, {2, {{-3.5, 1}, {3.5, 1}}}},
    [ANT_TAG_ATTRIBUTE] = {{5, {{-4, 0}, {0, -4}, {4, 0}, {0, 4}, {-4, 0}}}},
};

/* Scorpio's letters for LOGIC, INTEGER and FLOAT, and like ones for the other types. */
static const char *const type_letters[ANT_TYPE_COUNT] = {
    [ANT_TYPE_NONE] = "",    [ANT_TYPE_BOOL] = "L",   [ANT_TYPE_SINT] = "SI",
    [ANT_TYPE_INT] = "I",    [ANT_TYPE_DINT] = "DI",  [ANT_TYPE_LINT] = "LI",
    [ANT_TYPE_USINT] = "US", [ANT_TYPE_UINT] = "UI",  [ANT_TYPE_UDINT] = "UD",
    [ANT_TYPE_ULINT] = "UL", [ANT_TYPE_BYTE] = "B",   [ANT_TYPE_WORD] = "W",
    [ANT_TYPE_DWORD] = "DW", [ANT_TYPE_LWORD] = "LW", [ANT_TYPE_REAL] = "F",
    [ANT_TYPE_LREAL] = "LF", [ANT_TYPE_TIME] = "T",
};

static void add_reset_mark(const AntPainter *painter, AntPoint centre)
{
    static const double rays[][2][2] = {
        {{0, -2.6}, {0, 2.6}}, {{-2.25, -1.3}, {2.25, 1.3}}, {{-2.25, 1.3}, {2.25, -1.3}}};
    for (guint i = 0; i < G_N_ELEMENTS(rays); i++) {
        ant_paint_add_figure(painter, centre, rays[i], G_N_ELEMENTS(rays[i]));
    }
}

static void draw_badge_signs(const AntPainter *painter, const AntNode *node, AntRectangle badge,
                             AntType type)
{
    const Line *symbol = symbols[node->tag->kind];
    AntColour colour = painter->palette->types[type];
    gint32 middle = ant_rectangle_get_centre(badge).y;
    AntRectangle letters = ant_rectangle_grow(badge, -1);
    for (guint i = 0; i < MAX_SYMBOL_LINES && symbol[i].count > 0; i++) {
        ant_paint_add_figure(painter, (AntPoint){badge.x + SYMBOL_WIDTH / 2 + 1, middle},
                             symbol[i].points, symbol[i].count);
    }
    if (symbol[0].count > 0) {
        letters.x += SYMBOL_WIDTH - 1;
        letters.width -= SYMBOL_WIDTH - 1;
    }
    if (node->element->reset_after_read) {
        add_reset_mark(painter, (AntPoint){ant_rectangle_right(badge) - RESET_WIDTH + 1,
                                           middle - RESET_WIDTH / 2});
        letters.width -= RESET_WIDTH;
    }
    ant_paint_stroke(painter, colour, ANT_OUTLINE_WIDTH);
    ant_paint_text(painter, type_letters[type], ANT_TEXT_BADGE, letters, ANT_ALIGN_CENTRE, colour);
}

void ant_draw_contact(const AntPainter *painter, const AntNode *node)
{
    const AntPalette *palette = painter->palette;
    AntDetail detail = ant_painter_get_detail(painter);
    gboolean is_input = node->element->kind == ANT_ELEMENT_INPUT_CONTACT;
    AntType type =
        ant_painter_get_type(painter, node, is_input ? ANT_SIDE_OUTPUT : ANT_SIDE_INPUT, 0);
    gboolean has_badge = node->tag != NULL && node->element->binding.kind == ANT_BINDING_TAG;
    AntRectangle badge = node->body;
    badge.x = ant_rectangle_right(node->caption_area);
    badge.width = ANT_CONTACT_BADGE_WIDTH;

    ant_paint_add_rectangle(painter, node->body);
    ant_paint_fill(painter, palette->body);
    if (has_badge) {
        ant_paint_add_rectangle(painter, badge);
        ant_paint_fill(painter, ant_colour_mix(palette->body, palette->types[type], BADGE_TINT));
    }
    ant_paint_add_border(painter, node->body, ANT_OUTLINE_WIDTH);
    ant_paint_fill(painter, palette->outline);
    if (has_badge && detail == ANT_DETAIL_FULL) {
        draw_badge_signs(painter, node, badge, type);
    }
    if (detail >= ANT_DETAIL_TITLES) {
        gboolean is_bound = node->caption[0] != '\0';
        AntRectangle box = node->caption_area;
        box.x += TEXT_INSET;
        box.width -= 2 * TEXT_INSET - 1;
        ant_paint_text(painter, is_bound ? node->caption : "???", ANT_TEXT_NAME, box,
                       has_badge ? ANT_ALIGN_LEFT : ANT_ALIGN_CENTRE,
                       is_bound ? palette->ink : palette->faint_ink);
    }
    if (!is_input && node->pins[ANT_SIDE_INPUT][0].edge != ANT_EDGE_NONE) {
        ant_draw_edge_mark(painter, &node->pins[ANT_SIDE_INPUT][0], TEXT_INSET - 1);
    }
}

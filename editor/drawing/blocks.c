/* A block: its heading, and the names of its pins. */
#include "editor/drawing/parts.h"

#include <glib/gi18n-lib.h>

#define TEXT_INSET 5
#define TITLE_HEIGHT 18
#define NUMBER_HEIGHT 10
#define CORNER_SIZE 10
#define EDGE_MARK_WIDTH 6
#define NUMBERS_TEXT_SIZE 24

static AntRectangle get_header(const AntNode *node)
{
    AntRectangle header = node->body;
    header.height = MIN(header.height, ANT_BLOCK_HEADER_HEIGHT);
    return header;
}

static void draw_placeholder(const AntPainter *painter, const AntNode *node)
{
    const double outline[][2] = {{0, 0},
                                 {node->body.width, 0},
                                 {node->body.width, node->body.height},
                                 {0, node->body.height},
                                 {0, 0}};
    ant_paint_add_rectangle(painter, node->body);
    ant_paint_fill(painter, painter->palette->paper);
    ant_paint_add_figure(painter, ant_rectangle_get_corner(node->body, 0), outline,
                         G_N_ELEMENTS(outline));
    ant_paint_stroke_dashed(painter, painter->palette->outline, ANT_OUTLINE_WIDTH);
}

static void draw_body(const AntPainter *painter, const AntNode *node)
{
    static const double corner[][2] = {{0, 0}, {CORNER_SIZE, 0}, {0, CORNER_SIZE}};
    const AntPalette *palette = painter->palette;
    gboolean is_composite = node->element->composite != ANT_NO_ID;
    ant_paint_add_rectangle(painter, node->body);
    ant_paint_fill(painter, palette->body);
    ant_paint_add_rectangle(painter, get_header(node));
    ant_paint_fill(painter, is_composite ? palette->composite_header : palette->header);
    ant_paint_add_border(painter, node->body, ANT_OUTLINE_WIDTH);
    ant_paint_fill(painter, palette->outline);
    if (is_composite) {
        ant_paint_add_figure(painter, ant_rectangle_get_corner(node->body, 0), corner,
                             G_N_ELEMENTS(corner));
        ant_paint_fill(painter, palette->outline);
    }
}

/* The line under the title, or NULL. */
static const char *get_subtitle(const AntPainter *painter, const AntNode *node,
                                char text[NUMBERS_TEXT_SIZE])
{
    guint first = 0;
    guint last = 0;
    if (ant_painter_get_detail(painter) < ANT_DETAIL_FULL) {
        return NULL;
    }
    if (node->signature->is_unknown) {
        return C_("block type", "unknown");
    }
    if (painter->annotations.get_numbers == NULL ||
        !painter->annotations.get_numbers(ant_node_get_id(node), &first, &last,
                                          painter->annotations_data)) {
        return NULL;
    }
    if (node->element->composite != ANT_NO_ID) {
        g_snprintf(text, NUMBERS_TEXT_SIZE, "%04u-%04u", first, last);
    } else {
        g_snprintf(text, NUMBERS_TEXT_SIZE, "%04u", first);
    }
    return text;
}

static void draw_heading(const AntPainter *painter, const AntNode *node)
{
    const AntPalette *palette = painter->palette;
    char buffer[NUMBERS_TEXT_SIZE];
    const char *subtitle = get_subtitle(painter, node, buffer);
    AntRectangle title = get_header(node);
    gint32 inset = node->element->composite != ANT_NO_ID ? TEXT_INSET + 2 : TEXT_INSET - 2;
    title.x += inset;
    title.width -= 2 * inset;
    if (subtitle != NULL) {
        AntRectangle line = {node->body.x + 2, title.y + TITLE_HEIGHT, node->body.width - 4,
                             NUMBER_HEIGHT};
        ant_paint_text(painter, subtitle, ANT_TEXT_NUMBER, line, ANT_ALIGN_CENTRE,
                       node->signature->is_unknown ? palette->error : palette->soft_ink);
        title.y += 2;
        title.height = TITLE_HEIGHT;
    }
    ant_paint_text(painter, node->signature->title, ANT_TEXT_TITLE, title, ANT_ALIGN_CENTRE,
                   palette->ink);
}

static const char *get_pin_name(const AntNode *node, AntSide side, guint index)
{
    return index < ant_node_count_pins(node, side) ? node->signature->pins[side][index].name : "";
}

/* An input and the output opposite share their row by the lengths of their names. */
static void draw_pin_name(const AntPainter *painter, const AntNode *node, AntSide side, guint index)
{
    const char *name = get_pin_name(node, side, index);
    gboolean is_input = side == ANT_SIDE_INPUT;
    glong length = g_utf8_strlen(name, -1) + 1;
    glong opposite =
        g_utf8_strlen(get_pin_name(node, is_input ? ANT_SIDE_OUTPUT : ANT_SIDE_INPUT, index), -1);
    gboolean has_mark = index < ant_node_count_pins(node, ANT_SIDE_INPUT) &&
                        node->pins[ANT_SIDE_INPUT][index].edge != ANT_EDGE_NONE;
    gint32 left = node->body.x + TEXT_INSET + (has_mark ? EDGE_MARK_WIDTH : 0);
    gint32 right = ant_rectangle_right(node->body) - TEXT_INSET;
    gint32 width = right - left;
    if (opposite > 0) {
        width = (gint32)((width - TEXT_INSET) * length / (length + opposite + 1));
    }
    AntRectangle box = {is_input ? left : right - width,
                        node->pins[side][index].root.y - ANT_LABEL_HEIGHT / 2, width,
                        ANT_LABEL_HEIGHT};
    ant_paint_text(painter, name, ANT_TEXT_PIN, box, is_input ? ANT_ALIGN_LEFT : ANT_ALIGN_RIGHT,
                   painter->palette->soft_ink);
    if (is_input && has_mark) {
        ant_draw_edge_mark(painter, &node->pins[side][index], EDGE_MARK_WIDTH + 1);
    }
}

void ant_draw_block(const AntPainter *painter, const AntNode *node)
{
    AntDetail detail = ant_painter_get_detail(painter);
    if (node->signature->is_unknown) {
        draw_placeholder(painter, node);
    } else {
        draw_body(painter, node);
    }
    if (detail >= ANT_DETAIL_TITLES) {
        draw_heading(painter, node);
    }
    if (detail < ANT_DETAIL_FULL) {
        return;
    }
    ant_paint_text(painter, node->caption, ANT_TEXT_NAME, node->caption_area, ANT_ALIGN_CENTRE,
                   painter->palette->ink);
    for (AntSide side = 0; side < ANT_DRAWN_SIDES; side++) {
        for (guint i = 0; i < ant_node_count_pins(node, side); i++) {
            draw_pin_name(painter, node, side, i);
        }
    }
}

/* A frame and its comment. */
#include "editor/drawing/parts.h"

#define BODY_OPACITY 0.05
#define HANDLE_PIXELS 3

static void draw_comment(const AntPainter *painter, const AntNode *node)
{
    AntRectangle box = ant_node_is_bare_text(node)
                           ? node->caption_area
                           : ant_rectangle_grow(node->body, -ANT_FRAME_PADDING);
    if (!ant_rectangle_touches(ant_rectangle_grow(node->caption_area, ANT_OVERHANG),
                               painter->view)) {
        return;
    }
    /* With no text and no border there would be nothing to find it by. */
    gboolean is_blank = node->caption[0] == '\0' && ant_node_is_bare_text(node);
    const AntText *text = ant_text_cache_get(painter->texts, is_blank ? "…" : node->caption,
                                             ANT_TEXT_COMMENT, box.width, box.height);
    ant_paint_paragraphs(painter, text, (AntPoint){box.x, box.y}, painter->palette->soft_ink);
}

static void draw_handles(const AntPainter *painter, const AntNode *node)
{
    gint32 reach = painter->zoom > 0 ? MAX(1, (gint32)(HANDLE_PIXELS / painter->zoom)) : 1;
    for (guint i = 0; i < ANT_CORNER_COUNT; i++) {
        AntPoint corner = ant_rectangle_get_corner(node->body, i);
        ant_paint_add_rectangle(painter,
                                ant_rectangle_grow(ant_rectangle_between(corner, corner), reach));
    }
    ant_paint_fill(painter, painter->palette->accent);
}

void ant_draw_frame(const AntPainter *painter, const AntNode *node)
{
    const AntPalette *palette = painter->palette;
    gboolean is_selected = ant_painter_is_selected(painter, ant_node_get_id(node));
    if (!ant_node_is_bare_text(node)) {
        ant_paint_add_rectangle(painter, node->body);
        ant_paint_set_translucent(painter, palette->frame_body, BODY_OPACITY);
        cairo_fill(painter->cr);
    }
    if (!ant_node_is_bare_text(node) || is_selected) {
        ant_paint_add_border(painter, ant_node_is_bare_text(node) ? node->extent : node->body,
                             ANT_OUTLINE_WIDTH);
        ant_paint_fill(painter, is_selected ? palette->accent : palette->frame_outline);
    }
    if (ant_painter_get_detail(painter) >= ANT_DETAIL_TITLES) {
        draw_comment(painter, node);
    }
    if (is_selected && !painter->is_live) {
        draw_handles(painter, node);
    }
}

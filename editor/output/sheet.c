#include "editor/output/sheet.h"

#include <glib/gi18n-lib.h>

#define MARGIN 43 /* 10 mm, which any printer can reach */
#define PADDING 12
#define BORDER_WIDTH 1.6
#define TITLE_HEIGHT 42
#define CELL_PADDING 7
#define LABEL_HEIGHT 14
#define LABEL_TOP 3

typedef struct {
    const char *label;
    const char *value; /* NULL leaves the cell out */
    gint32 share;      /* of the width */
    AntTextStyle style;
} Cell;

AntRectangle ant_sheet_get_window(AntRectangle paper)
{
    AntRectangle window = ant_rectangle_grow(paper, -MARGIN - PADDING);
    window.height -= TITLE_HEIGHT;
    return window;
}

static void draw_cell(const AntPainter *painter, const Cell *cell, AntRectangle area)
{
    const AntPalette *palette = painter->palette;
    ant_paint_add_border(painter, area, ANT_OUTLINE_WIDTH);
    ant_paint_fill(painter, palette->ink);
    AntRectangle line = {area.x + CELL_PADDING, area.y + LABEL_TOP, area.width - 2 * CELL_PADDING,
                         LABEL_HEIGHT};
    ant_paint_text(painter, cell->label, ANT_TEXT_NUMBER, line, ANT_ALIGN_LEFT, palette->soft_ink);
    line.y += LABEL_HEIGHT;
    line.height = area.height - LABEL_HEIGHT - 2 * LABEL_TOP;
    ant_paint_text(painter, cell->value, cell->style, line, ANT_ALIGN_LEFT, palette->ink);
}

void ant_sheet_draw(const AntPainter *painter, const AntTitleBlock *title)
{
    /* Translators: a sheet's number, and how many there are. */
    g_autofree char *number = g_strdup_printf(_("%u of %u"), title->number, title->count);
    const Cell cells[] = {
        {_("Project"), title->project, 24, ANT_TEXT_TITLE},
        {title->kind, title->subject, 26, ANT_TEXT_TITLE},
        {_("Part"), title->part, 14, ANT_TEXT_NAME},
        {_("Version"), title->version, 8, ANT_TEXT_NAME},
        {_("Checksum"), title->checksum, 12, ANT_TEXT_NAME},
        {_("Date"), title->date, 11, ANT_TEXT_NAME},
        {_("Sheet"), number, 11, ANT_TEXT_TITLE},
    };
    gint32 shares = 0;
    for (guint i = 0; i < G_N_ELEMENTS(cells); i++) {
        shares += cells[i].value != NULL ? cells[i].share : 0;
    }
    AntRectangle border = ant_rectangle_grow(painter->view, -MARGIN);
    AntRectangle area = {border.x, ant_rectangle_bottom(border) - TITLE_HEIGHT, 0, TITLE_HEIGHT};
    gint32 used = 0;
    for (guint i = 0; i < G_N_ELEMENTS(cells); i++) {
        if (cells[i].value != NULL) {
            used += cells[i].share;
            area.x += area.width;
            area.width = border.x + border.width * used / shares - area.x;
            draw_cell(painter, &cells[i], area);
        }
    }
    ant_paint_add_border(painter, border, BORDER_WIDTH);
    ant_paint_fill(painter, painter->palette->ink);
}

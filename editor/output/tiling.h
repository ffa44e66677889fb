/* Divides a figure into the parts that go on separate sheets. Cuts fall between networks where they
 * can, else between elements; where one must go through an element, the parts overlap. */
#pragma once

#include "editor/output/figure.h"

typedef struct {
    AntRectangle area;
    guint row; /* from 1 */
    guint column;
    gboolean is_whole_row;
} AntTile;

/* AntTile of at most `size`, row by row, leaving out what is blank. It stops once it has more than
 * ANT_MAX_SHEETS. */
GArray *ant_figure_list_tiles(const AntFigure *figure, AntPoint size);

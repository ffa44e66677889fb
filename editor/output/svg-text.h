/* Cairo writes the letters of an SVG file as outlines. This writes them as text elements instead,
 * which can be searched, copied and edited. */
#pragma once

#include "editor/drawing/painter.h"

/* An AntTextSink, whose user data is the GString that gains the elements. */
void ant_svg_add_text(PangoLayoutLine *line, double x, double y, AntColour colour,
                      gpointer elements);

/* Puts the elements, which are in diagram units, over the picture of `view` in `svg`. */
void ant_svg_insert_texts(GString *svg, const GString *elements, AntRectangle view, double scale);

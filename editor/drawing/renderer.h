/* Draws a scene with cairo: the one renderer for the screen, for print and for export. */
#pragma once

#include "editor/drawing/painter.h"

/* Draws what lies in the painter's view, on paper that the caller has painted. Routes are drawn as
 * they stand, so call ant_wiring_settle() first. */
void ant_render(const AntPainter *painter);

/* One element with its pins and labels, as for a preview or a help page. */
void ant_render_node(const AntPainter *painter, const AntNode *node);

/* The AntCanvasPin whose live values a drawing of `view` at `zoom` asks for. */
GArray *ant_render_list_pins(AntScene *scene, AntRectangle view, double zoom);

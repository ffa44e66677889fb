/* The parts of a drawing, one file each, which renderer.c puts in order. */
#pragma once

#include "editor/drawing/painter.h"

/* How far the band that shows the selection reaches beyond a body or a link. */
#define ANT_HALO_WIDTH 3
#define ANT_HALO_OPACITY 0.35

void ant_draw_block(const AntPainter *painter, const AntNode *node);
void ant_draw_contact(const AntPainter *painter, const AntNode *node);
void ant_draw_frame(const AntPainter *painter, const AntNode *node);
/* What stands outside the body: free pins, inversion circles and bindings. */
void ant_draw_pins(const AntPainter *painter, const AntNode *node);
/* Inside the body, as in IEC 61131-3: > for a rising edge and < for a falling one. */
void ant_draw_edge_mark(const AntPainter *painter, const AntNodePin *pin, double width);
void ant_draw_links(const AntPainter *painter);
void ant_draw_values(const AntPainter *painter, const AntNode *node);

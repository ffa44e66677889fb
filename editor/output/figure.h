/* A diagram with all its links routed, ready to be drawn in whole or in part for print or export.
 * It holds no fonts, which belong to one thread. */
#pragma once

#include "editor/drawing/painter.h"
#include "editor/output/printout.h"

typedef struct {
    const AntDiagram *diagram;
    AntScene *scene;
    AntRectangle extent; /* around all that is drawn, with a margin */
    gboolean is_empty;
} AntFigure;

AntFigure *ant_figure_new(const AntProject *project, const AntDiagram *diagram);
void ant_figure_free(AntFigure *figure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntFigure, ant_figure_free)

/* Draws what is in `painter.view`, with its top left corner at cairo's origin. The caller gives the
 * painter its context, view, zoom and text sink; the rest is filled in here. */
void ant_figure_draw(const AntFigure *figure, const AntOutputOptions *options, double scale,
                     AntPainter painter);

/* Refuses a scale out of range and a diagram that the project lacks. */
gboolean ant_output_check_options(const AntProject *project, const AntOutputOptions *options,
                                  GError **error);

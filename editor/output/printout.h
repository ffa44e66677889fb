/* A project or one diagram as numbered sheets, each with a border and a title block, to be drawn
 * on any cairo context: a PDF file, a printer or a preview.
 *
 * A diagram that fits is one sheet. A larger one is split between its networks where it can be,
 * and otherwise tiled with an overlap. The list of tags follows the diagrams.
 *
 * It needs no display. A worker thread may make one from a project of its own (a snapshot), and
 * then hand both to another thread to draw. Measures are in points, 72 to the inch. */
#pragma once

#include "model/annotations.h"
#include "model/project.h"

#include <cairo.h>

/* A scale of 1 draws a diagram unit as one point on paper, or as one pixel in a picture. */
#define ANT_MIN_OUTPUT_SCALE 0.1
#define ANT_MAX_OUTPUT_SCALE 8.0
#define ANT_MAX_SHEETS 10000

typedef enum {
    ANT_PAPER_A4,
    ANT_PAPER_A3,
} AntPaper;

/* All zeros ask for the whole project on A4 in landscape, scaled to fit, with its tags. */
typedef struct {
    AntId diagram; /* ANT_NO_ID: every diagram; for a picture (export.h), the first page */
    AntPaper paper;
    gboolean is_portrait;
    double width; /* with `height`, when both are above 0: the sheet, in place of the two above */
    double height;
    double scale;                      /* 0: to fit, but never smaller than can be read */
    gboolean omits_tags;               /* for one diagram, the list has the tags that it uses */
    const char *checksum;              /* for the title block, or NULL */
    const char *date;                  /* for the title block; NULL for today */
    const AntAnnotations *annotations; /* or NULL; see compiler/findings.h */
    gpointer annotations_data;
} AntOutputOptions;

typedef struct AntPrintout AntPrintout;

/* Divides the work into sheets. `options` is copied; `project` and the annotations' data must
 * outlive the result, unchanged. */
AntPrintout *ant_printout_new(const AntProject *project, const AntOutputOptions *options,
                              GError **error);
void ant_printout_free(AntPrintout *printout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntPrintout, ant_printout_free)

/* At least 1. */
guint ant_printout_count_sheets(const AntPrintout *printout);
void ant_printout_get_size(const AntPrintout *printout, double *width, double *height);

/* Draws sheet `index`, from 0, with the paper's top left corner at the origin. The margins are
 * part of the sheet, so a printer should be asked for the full page. */
void ant_printout_draw(AntPrintout *printout, guint index, cairo_t *cr);

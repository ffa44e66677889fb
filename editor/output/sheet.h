/* What every sheet has: a border, and a title block along its foot. A sheet is drawn with the
 * diagrams' painter, in units that make their lettering the right size for a table. */
#pragma once

#include "editor/drawing/painter.h"

#define ANT_SHEET_UNIT 0.66 /* in points */

typedef struct {
    const char *project;
    const char *kind; /* what the subject is: "Page, every 50 ms" */
    const char *subject;
    const char *part; /* or NULL */
    const char *version;
    const char *checksum; /* or NULL */
    const char *date;
    guint number;
    guint count;
} AntTitleBlock;

/* The room for the contents on a sheet of this size. */
AntRectangle ant_sheet_get_window(AntRectangle paper);
/* The painter's view is the paper. */
void ant_sheet_draw(const AntPainter *painter, const AntTitleBlock *title);

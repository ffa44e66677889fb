/* One drawing of a scene: where it goes, how it looks, and the strokes of the pen. All measures
 * are in diagram units. On a screen, straight edges are moved to whole pixels to stay crisp. */
#pragma once

#include "editor/drawing/palette.h"
#include "editor/drawing/text-cache.h"
#include "editor/scene.h"

#define ANT_OUTLINE_WIDTH 1.0
#define ANT_LINK_WIDTH 1.2
#define ANT_BOLD_WIDTH 2.2
/* How far marks and live values may stand outside a node's extent. */
#define ANT_OVERHANG (12 * ANT_GRID)

/* What is worth drawing at a zoom; each level adds to the one before. */
typedef enum {
    ANT_DETAIL_BOXES,
    ANT_DETAIL_LINKS,
    ANT_DETAIL_TITLES,
    ANT_DETAIL_FULL,
} AntDetail;

typedef enum {
    ANT_ALIGN_LEFT,
    ANT_ALIGN_CENTRE,
    ANT_ALIGN_RIGHT,
} AntAlignment;

/* Takes a line of text in place of cairo. (x, y) is the start of its baseline. */
typedef void (*AntTextSink)(PangoLayoutLine *line, double x, double y, AntColour colour,
                            gpointer user_data);

typedef struct {
    cairo_t *cr; /* transformed to diagram units, with the origin on a whole pixel */
    AntScene *scene;
    AntTextCache *texts;
    const AntPalette *palette;
    AntRectangle view;
    double zoom; /* pixels to a unit; 0 for a vector surface, which has none */
    gboolean is_live;
    AntAnnotations annotations;
    gpointer annotations_data;
    GHashTable *selection; /* a set of AntId, or NULL */
    AntTextSink text_sink; /* or NULL */
    gpointer text_sink_data;
} AntPainter;

AntDetail ant_detail_at_zoom(double zoom);
AntDetail ant_painter_get_detail(const AntPainter *painter);

/* What the project, the selection and the annotations say about things. */
gboolean ant_painter_is_selected(const AntPainter *painter, AntId object);
AntMark ant_painter_get_mark(const AntPainter *painter, AntId object);
AntColour ant_painter_get_mark_colour(const AntPainter *painter, AntMark mark);
AntType ant_painter_get_type(const AntPainter *painter, const AntNode *node, AntSide side,
                             guint index);
/* Always FALSE outside Live mode. */
gboolean ant_painter_get_value(const AntPainter *painter, const AntNode *node, AntSide side,
                               guint index, AntCanvasValue *value);

typedef struct {
    AntColour colour;
    double width;
} AntPen;

/* For the line at a pin: by its type, or in Live mode by its value. */
AntPen ant_painter_get_pen(const AntPainter *painter, const AntNode *node, AntSide side,
                           guint index);

void ant_paint_set_colour(const AntPainter *painter, AntColour colour);
void ant_paint_set_translucent(const AntPainter *painter, AntColour colour, double opacity);

/* At least one pixel. */
double ant_paint_fit_width(const AntPainter *painter, double width);
/* Where the middle of a line of this width falls when it is asked for at `coordinate`. */
double ant_paint_fit_centre(const AntPainter *painter, double coordinate, double width);

/* These add to cairo's path, to be filled. */
void ant_paint_add_segment(const AntPainter *painter, AntSegment segment, double width);
void ant_paint_add_path(const AntPainter *painter, const GArray *path, double width);
void ant_paint_add_rectangle(const AntPainter *painter, AntRectangle area);
void ant_paint_add_border(const AntPainter *painter, AntRectangle area, double width);
/* Centred on a line of `line_width` through the point. */
void ant_paint_add_circle(const AntPainter *painter, AntPoint centre, double radius,
                          double line_width);
void ant_paint_add_rounded(const AntPainter *painter, AntRectangle area, double radius);

void ant_paint_fill(const AntPainter *painter, AntColour colour);
void ant_paint_stroke(const AntPainter *painter, AntColour colour, double width);
void ant_paint_stroke_dashed(const AntPainter *painter, AntColour colour, double width);

/* Straight lines through `count` points given as offsets from `origin`, added to cairo's path. */
void ant_paint_add_figure(const AntPainter *painter, AntPoint origin, const double (*points)[2],
                          guint count);

/* One line, fitted to the box and centred in its height. Returns the width that it took. */
double ant_paint_text(const AntPainter *painter, const char *text, AntTextStyle style,
                      AntRectangle box, AntAlignment alignment, AntColour colour);
/* All the lines of a text, with its top left corner at `corner`. */
void ant_paint_paragraphs(const AntPainter *painter, const AntText *text, AntPoint corner,
                          AntColour colour);

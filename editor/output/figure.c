#include "editor/output/figure.h"

#include "editor/drawing/renderer.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MARGIN ANT_GRID

/* The scene knows the routes' extent only roughly. */
static AntRectangle measure(AntScene *scene, AntRectangle rough)
{
    AntRectangle extent = {0};
    gboolean has_any = ant_spatial_index_get_bounds(ant_scene_get_node_index(scene), &extent);
    g_autoptr(GArray) strokes = ant_wiring_list_strokes(ant_scene_get_wiring(scene), rough);
    for (guint i = 0; i < strokes->len; i++) {
        AntRectangle bounds = ant_segment_get_bounds(g_array_index(strokes, AntStroke, i).segment);
        extent = has_any || i > 0 ? ant_rectangle_union(extent, bounds) : bounds;
    }
    return extent;
}

AntFigure *ant_figure_new(const AntProject *project, const AntDiagram *diagram)
{
    AntFigure *figure = g_new0(AntFigure, 1);
    figure->diagram = diagram;
    figure->scene = ant_scene_new(project, diagram->object.id);
    AntRectangle everywhere = ant_rectangle_grow(ant_scene_get_extent(figure->scene), ANT_ANY_SIZE);
    ant_wiring_settle(ant_scene_get_wiring(figure->scene), everywhere, ANT_UNLIMITED_WORK);
    AntRectangle extent = measure(figure->scene, everywhere);
    figure->is_empty = extent.width == 0 && extent.height == 0;
    figure->extent = ant_rectangle_grow(extent, MARGIN);
    return figure;
}

void ant_figure_free(AntFigure *figure)
{
    ant_scene_free(figure->scene);
    g_free(figure);
}

void ant_figure_draw(const AntFigure *figure, const AntOutputOptions *options, double scale,
                     AntPainter painter)
{
    g_autoptr(AntTextCache) texts = ant_text_cache_new();
    AntPalette palette = ant_palette_for_print();
    AntRectangle view = painter.view;
    painter.scene = figure->scene;
    painter.texts = texts;
    painter.palette = &palette;
    if (options->annotations != NULL) {
        painter.annotations = *options->annotations;
        painter.annotations_data = options->annotations_data;
    }
    double left = view.x * scale;
    double top = view.y * scale;
    cairo_save(painter.cr);
    if (painter.zoom > 0) {
        cairo_translate(painter.cr, -round(left), -round(top));
    } else {
        cairo_translate(painter.cr, -left, -top);
    }
    cairo_scale(painter.cr, scale, scale);
    ant_render(&painter);
    cairo_restore(painter.cr);
}

gboolean ant_output_check_options(const AntProject *project, const AntOutputOptions *options,
                                  GError **error)
{
    double scale = options->scale;
    if (scale != 0 && !(scale >= ANT_MIN_OUTPUT_SCALE && scale <= ANT_MAX_OUTPUT_SCALE)) {
        return ant_fail(error, ANT_ERROR_INVALID, _("The scale must be from %g to %g"),
                        ANT_MIN_OUTPUT_SCALE, ANT_MAX_OUTPUT_SCALE);
    }
    if (options->diagram != ANT_NO_ID &&
        ant_project_get_diagram(project, options->diagram) == NULL) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("The diagram is no longer in the project"));
    }
    return TRUE;
}

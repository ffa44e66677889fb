#include "editor/output/export.h"

#include "editor/output/figure.h"
#include "editor/output/svg-text.h"
#include "model/error.h"
#include "model/files.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n-lib.h>
#include <math.h>

gboolean ant_output_format_from_path(const char *path, AntOutputFormat *format)
{
    static const char *const suffixes[] = {
        [ANT_FORMAT_PDF] = ".pdf", [ANT_FORMAT_SVG] = ".svg", [ANT_FORMAT_PNG] = ".png"};
    const char *suffix = strrchr(path, '.');
    for (guint i = 0; suffix != NULL && i < G_N_ELEMENTS(suffixes); i++) {
        if (g_ascii_strcasecmp(suffix, suffixes[i]) == 0) {
            *format = i;
            return TRUE;
        }
    }
    return FALSE;
}

static cairo_status_t append(void *contents, const unsigned char *data, unsigned int length)
{
    g_string_append_len(contents, (const char *)data, length);
    return CAIRO_STATUS_SUCCESS;
}

/* Frees the context and its surface. `status` is that of a step that neither of them records. */
static gboolean finish(cairo_t *cr, cairo_status_t status, GError **error)
{
    cairo_surface_t *surface = cairo_get_target(cr);
    status = cairo_status(cr) != CAIRO_STATUS_SUCCESS ? cairo_status(cr) : status;
    cairo_surface_finish(surface);
    status = status != CAIRO_STATUS_SUCCESS ? status : cairo_surface_status(surface);
    cairo_destroy(cr);
    return status == CAIRO_STATUS_SUCCESS ||
           ant_fail(error, ANT_ERROR_STORAGE, _("The drawing could not be made: %s"),
                    cairo_status_to_string(status));
}

/* Takes over `surface`. */
static cairo_t *start(cairo_surface_t *surface)
{
    cairo_t *cr = cairo_create(surface);
    cairo_surface_destroy(surface);
    return cr;
}

static gboolean render_pdf(const AntProject *project, const AntOutputOptions *options,
                           GString *contents, GError **error)
{
    g_autoptr(AntPrintout) printout = ant_printout_new(project, options, error);
    if (printout == NULL) {
        return FALSE;
    }
    double width = 0;
    double height = 0;
    ant_printout_get_size(printout, &width, &height);
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(append, contents, width, height);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE,
                                   ant_project_get_settings(project)->name);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Antares " ANT_VERSION);
    cairo_t *cr = start(surface);
    for (guint i = 0; i < ant_printout_count_sheets(printout); i++) {
        ant_printout_draw(printout, i, cr);
        cairo_show_page(cr);
    }
    return finish(cr, CAIRO_STATUS_SUCCESS, error);
}

/* A library has no page, and an imported project's first page may not be a drawing. */
static const AntDiagram *choose_diagram(const AntProject *project, AntId wanted, GError **error)
{
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(project);
    for (guint i = 0; i < diagrams->len; i++) {
        const AntDiagram *diagram = diagrams->pdata[i];
        if (diagram->body == ANT_BODY_DRAWING &&
            (wanted == ANT_NO_ID || wanted == diagram->object.id)) {
            return diagram;
        }
    }
    if (wanted != ANT_NO_ID) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_UNSUPPORTED,
                    _("“%s” is an imported unit that is kept as it is, and cannot be drawn"),
                    ant_project_get_diagram(project, wanted)->name);
    } else {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_NOT_FOUND,
                            _("The project has no diagram to draw"));
    }
    return NULL;
}

static void paint_paper(cairo_t *cr)
{
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
}

static gboolean render_svg(const AntFigure *figure, const AntOutputOptions *options,
                           GString *contents, GError **error)
{
    double scale = options->scale > 0 ? options->scale : 1;
    double width = ceil(figure->extent.width * scale);
    double height = ceil(figure->extent.height * scale);
    if (fmax(width, height) > ANT_SVG_MAX_SIDE) {
        return ant_fail(error, ANT_ERROR_LIMIT,
                        _("“%s” would be %.0f by %.0f pixels, and an SVG picture can have %d along "
                          "a side: choose a smaller scale, or export to PDF"),
                        figure->diagram->name, width, height, ANT_SVG_MAX_SIDE);
    }
    cairo_surface_t *surface = cairo_svg_surface_create_for_stream(append, contents, width, height);
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
    cairo_t *cr = start(surface);
    g_autoptr(GString) texts = g_string_new("");
    AntPainter painter = {
        .cr = cr, .view = figure->extent, .text_sink = ant_svg_add_text, .text_sink_data = texts};
    paint_paper(cr);
    ant_figure_draw(figure, options, scale, painter);
    if (!finish(cr, CAIRO_STATUS_SUCCESS, error)) {
        return FALSE;
    }
    ant_svg_insert_texts(contents, texts, figure->extent, scale);
    return TRUE;
}

static gboolean render_png(const AntFigure *figure, const AntOutputOptions *options,
                           GString *contents, GError **error)
{
    double scale = options->scale > 0 ? options->scale : ANT_PNG_DEFAULT_SCALE;
    double width = ceil(figure->extent.width * scale);
    double height = ceil(figure->extent.height * scale);
    if (fmax(width, height) > ANT_PNG_MAX_SIDE || width * height > ANT_PNG_MAX_PIXELS) {
        return ant_fail(error, ANT_ERROR_LIMIT,
                        _("“%s” would be %.0f by %.0f pixels, and a PNG picture can have %d along "
                          "a side and %d in all: choose a smaller scale, or export to PDF or SVG"),
                        figure->diagram->name, width, height, ANT_PNG_MAX_SIDE, ANT_PNG_MAX_PIXELS);
    }
    cairo_t *cr = start(cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height));
    paint_paper(cr);
    ant_figure_draw(figure, options, scale,
                    (AntPainter){.cr = cr, .view = figure->extent, .zoom = scale});
    return finish(cr, cairo_surface_write_to_png_stream(cairo_get_target(cr), append, contents),
                  error);
}

static gboolean render_picture(const AntProject *project, AntOutputFormat format,
                               const AntOutputOptions *options, GString *contents, GError **error)
{
    if (!ant_output_check_options(project, options, error)) {
        return FALSE;
    }
    const AntDiagram *diagram = choose_diagram(project, options->diagram, error);
    if (diagram == NULL) {
        return FALSE;
    }
    g_autoptr(AntFigure) figure = ant_figure_new(project, diagram);
    return format == ANT_FORMAT_SVG ? render_svg(figure, options, contents, error)
                                    : render_png(figure, options, contents, error);
}

GBytes *ant_export_render(const AntProject *project, AntOutputFormat format,
                          const AntOutputOptions *options, GError **error)
{
    g_autoptr(GString) contents = g_string_new("");
    gboolean is_done = format == ANT_FORMAT_PDF
                           ? render_pdf(project, options, contents, error)
                           : render_picture(project, format, options, contents, error);
    return is_done ? g_string_free_to_bytes(g_steal_pointer(&contents)) : NULL;
}

gboolean ant_export_write(const AntProject *project, AntOutputFormat format,
                          const AntOutputOptions *options, const char *path, GError **error)
{
    g_autoptr(GBytes) contents = ant_export_render(project, format, options, error);
    if (contents == NULL) {
        ant_file_prefix_error(error, path);
        return FALSE;
    }
    return ant_file_replace(path, g_bytes_get_data(contents, NULL), g_bytes_get_size(contents),
                            error);
}

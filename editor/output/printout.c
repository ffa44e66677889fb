#include "editor/output/printout.h"

#include "editor/output/sheet.h"
#include "editor/output/tag-list.h"
#include "editor/output/tiling.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define POINTS_PER_MM (72 / 25.4)
#define SMALLEST_SIDE_MM 100
#define LARGEST_SIDE_MM 5000

/* At the smallest, the names of pins are set in 5.5 points. */
#define SMALLEST_SCALE 0.52
#define SPLIT_SCALE 0.66 /* for a diagram of several sheets, if its width allows */
#define LARGEST_SCALE 0.9

/* In landscape. */
static const AntPoint papers_mm[] = {[ANT_PAPER_A4] = {297, 210}, [ANT_PAPER_A3] = {420, 297}};

typedef struct {
    const AntFigure *figure;
    AntTile tile;
    double scale;
    gboolean is_whole;
} Drawing;

struct AntPrintout {
    const AntProject *project;
    AntOutputOptions options; /* with the size filled in; the next three replace what it borrowed */
    AntAnnotations annotations;
    char *checksum;
    char *date;
    AntRectangle paper; /* in the units of sheet.h */
    GPtrArray *figures;
    GArray *drawings; /* Drawing: the sheets before the tags */
    GString *foreign; /* the names of the units that are not drawings, which share a last sheet */
    AntTagList *tags; /* or NULL */
};

static gboolean is_fair_side(double points)
{
    return points >= SMALLEST_SIDE_MM * POINTS_PER_MM && points <= LARGEST_SIDE_MM * POINTS_PER_MM;
}

static gboolean choose_paper(AntPrintout *printout, GError **error)
{
    AntOutputOptions *options = &printout->options;
    if (options->width <= 0 || options->height <= 0) {
        AntPoint size = papers_mm[options->paper];
        options->width = (options->is_portrait ? size.y : size.x) * POINTS_PER_MM;
        options->height = (options->is_portrait ? size.x : size.y) * POINTS_PER_MM;
    }
    if (!is_fair_side(options->width) || !is_fair_side(options->height)) {
        return ant_fail(error, ANT_ERROR_LIMIT,
                        _("Each side of the paper must be from %d to %d mm long"), SMALLEST_SIDE_MM,
                        LARGEST_SIDE_MM);
    }
    printout->paper = (AntRectangle){0, 0, (gint32)(options->width / ANT_SHEET_UNIT),
                                     (gint32)(options->height / ANT_SHEET_UNIT)};
    return TRUE;
}

static double choose_scale(AntRectangle extent, AntRectangle window)
{
    double across = window.width * ANT_SHEET_UNIT / extent.width;
    double whole = fmin(across, window.height * ANT_SHEET_UNIT / extent.height);
    return whole >= SMALLEST_SCALE ? fmin(whole, LARGEST_SCALE)
                                   : CLAMP(across, SMALLEST_SCALE, SPLIT_SCALE);
}

static void add_diagram(AntPrintout *printout, const AntDiagram *diagram)
{
    AntFigure *figure = ant_figure_new(printout->project, diagram);
    g_ptr_array_add(printout->figures, figure);
    AntRectangle window = ant_sheet_get_window(printout->paper);
    Drawing drawing = {figure, {figure->extent}, printout->options.scale};
    drawing.scale = drawing.scale > 0 ? drawing.scale : choose_scale(figure->extent, window);
    AntPoint size = {(gint32)lround(window.width * ANT_SHEET_UNIT / drawing.scale),
                     (gint32)lround(window.height * ANT_SHEET_UNIT / drawing.scale)};
    if (figure->extent.width <= size.x && figure->extent.height <= size.y) {
        drawing.is_whole = TRUE;
        g_array_append_val(printout->drawings, drawing);
        return;
    }
    g_autoptr(GArray) tiles = ant_figure_list_tiles(figure, size);
    for (guint i = 0; i < tiles->len; i++) {
        drawing.tile = g_array_index(tiles, AntTile, i);
        drawing.is_whole = tiles->len == 1;
        g_array_append_val(printout->drawings, drawing);
    }
}

/* An element that two sheets share counts as on the one that has it whole, if either does. */
static GHashTable *number_elements(const AntPrintout *printout)
{
    GHashTable *sheets = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < printout->drawings->len; i++) {
        const Drawing *drawing = &g_array_index(printout->drawings, Drawing, i);
        g_autoptr(GPtrArray) nodes =
            ant_scene_list_nodes(drawing->figure->scene, drawing->tile.area);
        for (guint k = 0; k < nodes->len; k++) {
            const AntNode *node = nodes->pdata[k];
            gpointer key = GUINT_TO_POINTER(ant_node_get_id(node));
            if (!g_hash_table_contains(sheets, key) ||
                ant_rectangle_contains(drawing->tile.area, node->body)) {
                g_hash_table_insert(sheets, key, GUINT_TO_POINTER(i + 1));
            }
        }
    }
    return sheets;
}

static gboolean divide_into_sheets(AntPrintout *printout, GError **error)
{
    const AntOutputOptions *options = &printout->options;
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(printout->project);
    for (guint i = 0; i < diagrams->len; i++) {
        const AntDiagram *diagram = diagrams->pdata[i];
        if (options->diagram != ANT_NO_ID && options->diagram != diagram->object.id) {
            continue;
        }
        if (diagram->body == ANT_BODY_FOREIGN) {
            g_string_append_printf(printout->foreign, "%s%s",
                                   printout->foreign->len > 0 ? ", " : "", diagram->name);
        } else {
            add_diagram(printout, diagram);
        }
        if (printout->drawings->len > ANT_MAX_SHEETS) {
            return ant_fail(error, ANT_ERROR_LIMIT,
                            _("With “%s” there would be more than %d sheets: choose larger paper "
                              "or a smaller scale"),
                            diagram->name, ANT_MAX_SHEETS);
        }
    }
    if (!options->omits_tags) {
        g_autoptr(GHashTable) sheets = number_elements(printout);
        printout->tags = ant_tag_list_new(printout->project, options->diagram, sheets,
                                          ant_sheet_get_window(printout->paper));
    }
    return ant_printout_count_sheets(printout) > 0 ||
           ant_fail(error, ANT_ERROR_NOT_FOUND, _("The project has no diagram to draw"));
}

static char *dup_today(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    return g_date_time_format(now, "%F");
}

AntPrintout *ant_printout_new(const AntProject *project, const AntOutputOptions *options,
                              GError **error)
{
    g_autoptr(AntPrintout) printout = g_new0(AntPrintout, 1);
    printout->project = project;
    printout->options = *options;
    printout->checksum = g_strdup(options->checksum);
    printout->date = options->date != NULL ? g_strdup(options->date) : dup_today();
    printout->figures = g_ptr_array_new_with_free_func((GDestroyNotify)ant_figure_free);
    printout->drawings = g_array_new(FALSE, FALSE, sizeof(Drawing));
    printout->foreign = g_string_new("");
    if (options->annotations != NULL) {
        printout->annotations = *options->annotations;
        printout->options.annotations = &printout->annotations;
    }
    gboolean is_ready = ant_output_check_options(project, options, error) &&
                        choose_paper(printout, error) && divide_into_sheets(printout, error);
    return is_ready ? g_steal_pointer(&printout) : NULL;
}

void ant_printout_free(AntPrintout *printout)
{
    g_clear_pointer(&printout->tags, ant_tag_list_free);
    g_array_unref(printout->drawings);
    g_ptr_array_unref(printout->figures);
    g_string_free(printout->foreign, TRUE);
    g_free(printout->checksum);
    g_free(printout->date);
    g_free(printout);
}

static guint count_tag_sheets(const AntPrintout *printout)
{
    return printout->tags != NULL ? ant_tag_list_count_sheets(printout->tags) : 0;
}

guint ant_printout_count_sheets(const AntPrintout *printout)
{
    return printout->drawings->len + count_tag_sheets(printout) +
           (printout->foreign->len > 0 ? 1 : 0);
}

void ant_printout_get_size(const AntPrintout *printout, double *width, double *height)
{
    *width = printout->options.width;
    *height = printout->options.height;
}

static char *dup_kind(const AntDiagram *diagram)
{
    if (diagram->kind == ANT_DIAGRAM_PAGE) {
        return diagram->enabled ? g_strdup_printf(_("Page, runs every %d ms"), diagram->period_ms)
                                : g_strdup(_("Page, disabled"));
    }
    return g_strdup_printf(diagram->kind == ANT_DIAGRAM_FUNCTION ? _("Function, version %d.%d")
                                                                 : _("Composite, version %d.%d"),
                           diagram->version_major, diagram->version_minor);
}

static char *dup_part(const Drawing *drawing)
{
    const AntTile *tile = &drawing->tile;
    if (drawing->is_whole) {
        return NULL;
    }
    return tile->is_whole_row ? g_strdup_printf(_("Row %u"), tile->row)
                              : g_strdup_printf(_("Row %u, column %u"), tile->row, tile->column);
}

static void draw_tile(const AntPrintout *printout, const Drawing *drawing, cairo_t *cr)
{
    AntRectangle window = ant_sheet_get_window(printout->paper);
    AntRectangle area = drawing->tile.area;
    double scale = drawing->scale / ANT_SHEET_UNIT;
    double indent = drawing->is_whole ? (window.width - area.width * scale) / 2 : 0;
    cairo_save(cr);
    cairo_translate(cr, window.x + indent, window.y);
    cairo_rectangle(cr, 0, 0, area.width * scale, area.height * scale);
    cairo_clip(cr);
    ant_figure_draw(drawing->figure, &printout->options, scale,
                    (AntPainter){.cr = cr, .view = area});
    cairo_restore(cr);
}

static void draw_notice(const AntPainter *painter, const char *notice)
{
    AntRectangle window = ant_sheet_get_window(painter->view);
    const AntText *text =
        ant_text_cache_get(painter->texts, notice, ANT_TEXT_COMMENT, window.width, window.height);
    ant_paint_paragraphs(painter, text, (AntPoint){window.x, window.y}, painter->palette->ink);
}

static void draw_foreign_sheet(const AntPrintout *printout, const AntPainter *painter,
                               AntTitleBlock title)
{
    g_autofree char *notice =
        g_strdup_printf(_("These imported units are kept as they are, and cannot be drawn: %s"),
                        printout->foreign->str);
    title.kind = _("Note");
    title.subject = _("Units that are not drawn");
    draw_notice(painter, notice);
    ant_sheet_draw(painter, &title);
}

static void draw_tag_sheet(const AntPrintout *printout, const AntPainter *painter,
                           AntTitleBlock title)
{
    title.kind = _("Numbers in brackets are sheets");
    title.subject = _("Tags");
    ant_tag_list_draw(printout->tags, title.number - 1 - printout->drawings->len, painter);
    ant_sheet_draw(painter, &title);
}

static void draw_diagram_sheet(const AntPrintout *printout, const AntPainter *painter,
                               AntTitleBlock title)
{
    const Drawing *drawing = &g_array_index(printout->drawings, Drawing, title.number - 1);
    const AntDiagram *diagram = drawing->figure->diagram;
    g_autofree char *kind = dup_kind(diagram);
    g_autofree char *part = dup_part(drawing);
    title.kind = kind;
    title.subject = diagram->name;
    title.part = part;
    if (drawing->figure->is_empty) {
        draw_notice(painter, _("This diagram is empty."));
    } else {
        draw_tile(printout, drawing, painter->cr);
    }
    ant_sheet_draw(painter, &title);
}

void ant_printout_draw(AntPrintout *printout, guint index, cairo_t *cr)
{
    g_return_if_fail(index < ant_printout_count_sheets(printout));
    const AntSettings *settings = ant_project_get_settings(printout->project);
    g_autofree char *version =
        g_strdup_printf("%d.%d", settings->version_major, settings->version_minor);
    AntTitleBlock title = {
        .project = settings->name,
        .version = version,
        .checksum = printout->checksum,
        .date = printout->date,
        .number = index + 1,
        .count = ant_printout_count_sheets(printout),
    };
    g_autoptr(AntTextCache) texts = ant_text_cache_new();
    AntPalette palette = ant_palette_for_print();
    AntPainter painter = {.cr = cr, .texts = texts, .palette = &palette, .view = printout->paper};
    cairo_save(cr);
    cairo_scale(cr, ANT_SHEET_UNIT, ANT_SHEET_UNIT);
    if (index < printout->drawings->len) {
        draw_diagram_sheet(printout, &painter, title);
    } else if (index < printout->drawings->len + count_tag_sheets(printout)) {
        draw_tag_sheet(printout, &painter, title);
    } else {
        draw_foreign_sheet(printout, &painter, title);
    }
    cairo_restore(cr);
}

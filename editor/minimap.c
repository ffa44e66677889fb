#include "editor/minimap.h"

#include "editor/editor-private.h"

#include <math.h>

#define MARGIN 6
#define LARGEST_ZOOM 0.25
/* A diagram far longer than wide is stretched to this share of the map, or it would be a line. */
#define LEAST_SHARE 0.4
#define LINKS_ZOOM 0.04 /* below it, links would only blur the elements */
#define LINK_FADING 0.45
#define ELEMENT_FADING 0.25
#define SMALLEST_VIEW 4
#define VIEW_OPACITY 0.16
#define VIEW_BORDER 1.5

struct AntMinimap {
    AntEditor *editor;
    int width;
    int height;
    int scale_factor;

    /* The picture, and what it was drawn from. */
    cairo_surface_t *picture;
    guint64 revision;
    gboolean is_dark;
    AntRectangle extent;
    cairo_matrix_t to_map;

    double grip_x; /* from the pointer to the middle of the view, in diagram units */
    double grip_y;
};

AntMinimap *ant_minimap_new(AntEditor *editor)
{
    AntMinimap *minimap = g_new0(AntMinimap, 1);
    minimap->editor = editor;
    ant_minimap_set_size(minimap, 1, 1, 1);
    return minimap;
}

void ant_minimap_free(AntMinimap *minimap)
{
    cairo_surface_destroy(minimap->picture);
    g_free(minimap);
}

void ant_minimap_set_size(AntMinimap *minimap, int width, int height, int scale_factor)
{
    width = MAX(width, 1);
    height = MAX(height, 1);
    scale_factor = MAX(scale_factor, 1);
    if (width != minimap->width || height != minimap->height ||
        scale_factor != minimap->scale_factor) {
        g_clear_pointer(&minimap->picture, cairo_surface_destroy);
    }
    minimap->width = width;
    minimap->height = height;
    minimap->scale_factor = scale_factor;
}

static void fit_diagram(AntMinimap *minimap)
{
    AntRectangle extent = ant_scene_get_extent(minimap->editor->scene);
    double across = MAX(minimap->width - 2.0 * MARGIN, 1) / MAX(extent.width, 1);
    double down = MAX(minimap->height - 2.0 * MARGIN, 1) / MAX(extent.height, 1);
    double zoom = fmin(across, down);
    double zoom_x = fmin(fmax(zoom, across * LEAST_SHARE), LARGEST_ZOOM);
    double zoom_y = fmin(fmax(zoom, down * LEAST_SHARE), LARGEST_ZOOM);
    minimap->extent = extent;
    cairo_matrix_init(&minimap->to_map, zoom_x, 0, 0, zoom_y,
                      minimap->width / 2.0 - (extent.x + extent.width / 2.0) * zoom_x,
                      minimap->height / 2.0 - (extent.y + extent.height / 2.0) * zoom_y);
}

static AntArea to_map(const AntMinimap *minimap, AntArea area)
{
    cairo_matrix_transform_point(&minimap->to_map, &area.x, &area.y);
    cairo_matrix_transform_distance(&minimap->to_map, &area.width, &area.height);
    return area;
}

/* On whole pixels of the screen, and at least one. */
static void fill(const AntMinimap *minimap, const AntPainter *painter, AntRectangle rectangle,
                 AntColour colour)
{
    AntArea area =
        to_map(minimap, (AntArea){rectangle.x, rectangle.y, rectangle.width, rectangle.height});
    double factor = minimap->scale_factor;
    cairo_rectangle(painter->cr, round(area.x * factor), round(area.y * factor),
                    fmax(round(area.width * factor), 1), fmax(round(area.height * factor), 1));
    ant_paint_fill(painter, colour);
}

/* Routes are taken as they stand: at this size a sketch looks the same. */
static void draw_links(const AntMinimap *minimap, const AntPainter *painter)
{
    const AntPalette *palette = painter->palette;
    AntColour colour = ant_colour_mix(palette->outline, palette->paper, LINK_FADING);
    g_autoptr(GArray) strokes =
        ant_wiring_list_strokes(ant_scene_get_wiring(minimap->editor->scene), minimap->extent);
    for (guint i = 0; i < strokes->len; i++) {
        AntSegment segment = g_array_index(strokes, AntStroke, i).segment;
        fill(minimap, painter, ant_segment_get_bounds(segment), colour);
    }
}

static void draw_diagram(const AntMinimap *minimap, const AntPainter *painter)
{
    const AntPalette *palette = painter->palette;
    AntColour contact = ant_colour_mix(palette->outline, palette->paper, ELEMENT_FADING);
    g_autoptr(GPtrArray) nodes = ant_scene_list_nodes(minimap->editor->scene, minimap->extent);
    ant_paint_set_colour(painter, palette->paper);
    cairo_paint(painter->cr);
    guint next = 0;
    for (; next < nodes->len && ant_node_is_frame(nodes->pdata[next]); next++) {
        fill(minimap, painter, ((const AntNode *)nodes->pdata[next])->extent, palette->header);
    }
    if (fmin(minimap->to_map.xx, minimap->to_map.yy) >= LINKS_ZOOM) {
        draw_links(minimap, painter);
    }
    for (; next < nodes->len; next++) {
        const AntNode *node = nodes->pdata[next];
        fill(minimap, painter, node->body, ant_node_is_block(node) ? palette->outline : contact);
    }
}

static void update_picture(AntMinimap *minimap)
{
    const AntEditor *editor = minimap->editor;
    guint64 revision = ant_project_get_revision(editor->project);
    if (minimap->picture != NULL && minimap->revision == revision &&
        minimap->is_dark == editor->is_dark) {
        return;
    }
    int factor = minimap->scale_factor;
    cairo_surface_destroy(minimap->picture);
    minimap->picture = cairo_image_surface_create(CAIRO_FORMAT_RGB24, minimap->width * factor,
                                                  minimap->height * factor);
    minimap->revision = revision;
    minimap->is_dark = editor->is_dark;
    fit_diagram(minimap);
    AntPainter painter = {.cr = cairo_create(minimap->picture),
                          .palette = ant_palette_get(editor->is_dark)};
    draw_diagram(minimap, &painter);
    cairo_destroy(painter.cr);
    cairo_surface_set_device_scale(minimap->picture, factor, factor);
}

static AntArea get_view_in_diagram(const AntMinimap *minimap)
{
    const AntViewport *viewport = &minimap->editor->viewport;
    double zoom = viewport->zoom;
    return (AntArea){viewport->x / zoom, viewport->y / zoom, viewport->width / zoom,
                     viewport->height / zoom};
}

AntArea ant_minimap_get_view(AntMinimap *minimap)
{
    update_picture(minimap);
    AntArea view = to_map(minimap, get_view_in_diagram(minimap));
    double wider = fmax(SMALLEST_VIEW - view.width, 0);
    double taller = fmax(SMALLEST_VIEW - view.height, 0);
    return (AntArea){view.x - wider / 2, view.y - taller / 2, view.width + wider,
                     view.height + taller};
}

/* A view that is off the map stays as a sliver at its edge, to show which way it lies. */
static void add_view(const AntMinimap *minimap, cairo_t *cr, AntArea view)
{
    double left = fmax(fmin(round(view.x), minimap->width - SMALLEST_VIEW), 1);
    double top = fmax(fmin(round(view.y), minimap->height - SMALLEST_VIEW), 1);
    double right = fmin(fmax(round(view.x + view.width), SMALLEST_VIEW), minimap->width - 1);
    double bottom = fmin(fmax(round(view.y + view.height), SMALLEST_VIEW), minimap->height - 1);
    cairo_rectangle(cr, left, top, right - left, bottom - top);
}

void ant_minimap_draw(AntMinimap *minimap, cairo_t *cr)
{
    AntArea view = ant_minimap_get_view(minimap);
    AntPainter painter = {.cr = cr, .palette = ant_palette_get(minimap->is_dark)};
    cairo_save(cr);
    cairo_set_source_surface(cr, minimap->picture, 0, 0);
    cairo_paint(cr);
    add_view(minimap, cr, view);
    ant_paint_set_translucent(&painter, painter.palette->accent, VIEW_OPACITY);
    cairo_fill_preserve(cr);
    ant_paint_stroke(&painter, painter.palette->accent, VIEW_BORDER);
    cairo_restore(cr);
}

AntPoint ant_minimap_to_diagram(AntMinimap *minimap, double x, double y)
{
    update_picture(minimap);
    const cairo_matrix_t *map = &minimap->to_map;
    x = (fmax(fmin(x, minimap->width), 0) - map->x0) / map->xx;
    y = (fmax(fmin(y, minimap->height), 0) - map->y0) / map->yy;
    return (AntPoint){(gint32)lround(CLAMP(x, -ANT_MAX_COORDINATE, ANT_MAX_COORDINATE)),
                      (gint32)lround(CLAMP(y, -ANT_MAX_COORDINATE, ANT_MAX_COORDINATE))};
}

void ant_minimap_press(AntMinimap *minimap, double x, double y)
{
    AntArea shown = ant_minimap_get_view(minimap);
    AntArea view = get_view_in_diagram(minimap);
    AntPoint point = ant_minimap_to_diagram(minimap, x, y);
    gboolean is_inside =
        x >= shown.x && x <= shown.x + shown.width && y >= shown.y && y <= shown.y + shown.height;
    minimap->grip_x = is_inside ? view.x + view.width / 2 - point.x : 0;
    minimap->grip_y = is_inside ? view.y + view.height / 2 - point.y : 0;
    ant_minimap_drag(minimap, x, y);
}

void ant_minimap_drag(AntMinimap *minimap, double x, double y)
{
    const AntViewport *viewport = &minimap->editor->viewport;
    AntPoint point = ant_minimap_to_diagram(minimap, x, y);
    ant_editor_scroll_to(minimap->editor,
                         (point.x + minimap->grip_x) * viewport->zoom - viewport->width / 2,
                         (point.y + minimap->grip_y) * viewport->zoom - viewport->height / 2);
}

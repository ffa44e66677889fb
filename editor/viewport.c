/* Which part of the diagram is in view, and how large. The corner is kept unrounded, so that
 * zooming in and out does not drift, and is rounded to a whole pixel wherever it is used. */
#include "editor/editor-private.h"

#include <math.h>

#define FIT_MARGIN_PIXELS 24
#define READABLE_ZOOM 0.75
/* A diagram opens no smaller, so that its pins and values are drawn. */
#define MIN_START_ZOOM 0.65
/* Zooming out stops here, unless the whole diagram needs more. */
#define USUAL_MIN_ZOOM 0.1

static gboolean has_size(const AntViewport *viewport)
{
    return viewport->width > 0 && viewport->height > 0;
}

static void move_view(AntEditor *editor, double zoom, double x, double y)
{
    AntViewport *viewport = &editor->viewport;
    double limit = ANT_MAX_COORDINATE * zoom;
    if (!isfinite(zoom) || !isfinite(x) || !isfinite(y)) {
        return;
    }
    viewport->zoom = zoom;
    viewport->x = CLAMP(x, -limit, limit);
    viewport->y = CLAMP(y, -limit, limit);
    if (editor->host.view_changed != NULL) {
        editor->host.view_changed(editor->host_data);
    }
    ant_editor_redraw(editor);
}

static void centre_view(AntEditor *editor, double zoom, AntRectangle area)
{
    move_view(editor, zoom, (area.x + area.width / 2.0) * zoom - editor->viewport.width / 2,
              (area.y + area.height / 2.0) * zoom - editor->viewport.height / 2);
}

static double get_zoom_to_fit(const AntViewport *viewport, AntRectangle area)
{
    double across = MAX(viewport->width - 2 * FIT_MARGIN_PIXELS, 1) / MAX(area.width, 1);
    double down = MAX(viewport->height - 2 * FIT_MARGIN_PIXELS, 1) / MAX(area.height, 1);
    return fmax(fmin(fmin(across, down), 1), ANT_MIN_ZOOM);
}

void ant_editor_set_size(AntEditor *editor, double width, double height)
{
    AntViewport *viewport = &editor->viewport;
    if (viewport->width == width && viewport->height == height) {
        return;
    }
    AntViewWish wish = viewport->wish;
    viewport->width = width;
    viewport->height = height;
    viewport->wish = ANT_WISH_NOTHING;
    if (wish == ANT_WISH_FIT) {
        ant_editor_zoom_to_fit(editor);
    } else if (wish == ANT_WISH_START) {
        ant_editor_show_start(editor);
    } else if (wish == ANT_WISH_REVEAL) {
        ant_editor_show_area(editor, viewport->wished_area);
    } else {
        move_view(editor, viewport->zoom, viewport->x, viewport->y);
    }
}

double ant_editor_get_zoom(const AntEditor *editor)
{
    return editor->viewport.zoom;
}

void ant_editor_go_to(AntEditor *editor, AntPoint point)
{
    centre_view(editor, editor->viewport.zoom, ant_rectangle_around(point, 0));
}

/* The middle comes back to the middle, even if the view has changed its size since. */
void ant_editor_return_to_place(AntEditor *editor)
{
    const AntViewport *place = &editor->remembered;
    move_view(editor, place->zoom, place->x + (place->width - editor->viewport.width) / 2,
              place->y + (place->height - editor->viewport.height) / 2);
}

void ant_editor_zoom_about(AntEditor *editor, double zoom, double x, double y)
{
    const AntViewport *viewport = &editor->viewport;
    double whole = get_zoom_to_fit(viewport, ant_scene_get_extent(editor->scene));
    zoom = fmin(fmax(zoom, fmin(USUAL_MIN_ZOOM, whole)), ANT_MAX_ZOOM);
    double ratio = zoom / viewport->zoom;
    move_view(editor, zoom, (viewport->x + x) * ratio - x, (viewport->y + y) * ratio - y);
}

void ant_editor_set_zoom(AntEditor *editor, double zoom)
{
    ant_editor_zoom_about(editor, zoom, editor->viewport.width / 2, editor->viewport.height / 2);
}

void ant_editor_zoom_to_fit(AntEditor *editor)
{
    AntRectangle extent = ant_scene_get_extent(editor->scene);
    if (!has_size(&editor->viewport)) {
        editor->viewport.wish = ANT_WISH_FIT;
    } else if (ant_rectangle_equal(extent, (AntRectangle){0})) {
        move_view(editor, 1, 0, 0);
    } else {
        centre_view(editor, get_zoom_to_fit(&editor->viewport, extent), extent);
    }
}

void ant_editor_show_start(AntEditor *editor)
{
    AntRectangle extent = ant_scene_get_extent(editor->scene);
    if (!has_size(&editor->viewport)) {
        editor->viewport.wish = ANT_WISH_START;
    } else if (get_zoom_to_fit(&editor->viewport, extent) >= MIN_START_ZOOM) {
        ant_editor_zoom_to_fit(editor);
    } else {
        move_view(editor, MIN_START_ZOOM, extent.x * MIN_START_ZOOM, extent.y * MIN_START_ZOOM);
    }
}

void ant_editor_show_area(AntEditor *editor, AntRectangle area)
{
    AntViewport *viewport = &editor->viewport;
    if (!has_size(viewport)) {
        viewport->wish = ANT_WISH_REVEAL;
        viewport->wished_area = area;
    } else if (viewport->zoom < READABLE_ZOOM) {
        centre_view(editor, 1, area);
    } else if (!ant_rectangle_contains(ant_editor_get_view(editor),
                                       ant_rectangle_grow(area, FIT_MARGIN_PIXELS))) {
        centre_view(editor, viewport->zoom, area);
    }
}

void ant_editor_pan(AntEditor *editor, double dx, double dy)
{
    ant_editor_scroll_to(editor, editor->viewport.x + dx, editor->viewport.y + dy);
}

void ant_editor_scroll_to(AntEditor *editor, double x, double y)
{
    if (x != editor->viewport.x || y != editor->viewport.y) {
        move_view(editor, editor->viewport.zoom, x, y);
    }
}

void ant_editor_get_scroll(AntEditor *editor, AntArea *view, AntArea *extents)
{
    const AntViewport *viewport = &editor->viewport;
    AntRectangle extent = ant_scene_get_extent(editor->scene);
    double zoom = viewport->zoom;
    double left = fmin(viewport->x, extent.x * zoom - FIT_MARGIN_PIXELS);
    double top = fmin(viewport->y, extent.y * zoom - FIT_MARGIN_PIXELS);
    double right =
        fmax(viewport->x + viewport->width, ant_rectangle_right(extent) * zoom + FIT_MARGIN_PIXELS);
    double bottom = fmax(viewport->y + viewport->height,
                         ant_rectangle_bottom(extent) * zoom + FIT_MARGIN_PIXELS);
    *view = (AntArea){viewport->x, viewport->y, viewport->width, viewport->height};
    *extents = (AntArea){left, top, right - left, bottom - top};
}

static double measure_pan(double start, double length, double view_length)
{
    double past_end = fmax(start + length + FIT_MARGIN_PIXELS - view_length, 0);
    return start < 0 || start + length > view_length ? fmin(past_end, start - FIT_MARGIN_PIXELS)
                                                     : 0;
}

void ant_editor_select_and_show(AntEditor *editor, AntId element)
{
    AntArea area;
    if (!ant_editor_get_object_area(editor, element, &area)) {
        return;
    }
    ant_editor_pan(editor, measure_pan(area.x, area.width, editor->viewport.width),
                   measure_pan(area.y, area.height, editor->viewport.height));
    ant_editor_set_selection(editor, &element, 1);
    if (editor->uses_keys) {
        ant_editor_move_focus(editor, (AntPinRef){element});
    }
}

gboolean ant_editor_shows_all(AntEditor *editor)
{
    AntRectangle extent = ant_scene_get_extent(editor->scene);
    return extent.width == 0 || ant_rectangle_contains(ant_editor_get_view(editor), extent);
}

static gint32 to_units(double pixels, double zoom)
{
    return (gint32)lround(fmin(fmax(pixels / zoom, -ANT_MAX_COORDINATE), ANT_MAX_COORDINATE));
}

AntPoint ant_editor_to_diagram(const AntEditor *editor, double x, double y)
{
    const AntViewport *viewport = &editor->viewport;
    return (AntPoint){to_units(round(viewport->x) + x, viewport->zoom),
                      to_units(round(viewport->y) + y, viewport->zoom)};
}

AntRectangle ant_editor_get_view(const AntEditor *editor)
{
    AntPoint far = ant_editor_to_diagram(editor, editor->viewport.width, editor->viewport.height);
    return ant_rectangle_grow(ant_rectangle_between(ant_editor_to_diagram(editor, 0, 0), far), 1);
}

AntArea ant_editor_to_widget(const AntEditor *editor, AntRectangle area)
{
    const AntViewport *viewport = &editor->viewport;
    double zoom = viewport->zoom;
    return (AntArea){area.x * zoom - round(viewport->x), area.y * zoom - round(viewport->y),
                     area.width * zoom, area.height * zoom};
}

/* A minimap without a widget: an editor's whole diagram drawn small, with the rectangle of its
 * view. The picture is kept, so scrolling and zooming cost only a copy of it.
 *
 * It takes the editor's colours and follows the project by itself. The host draws it again
 * whenever the editor asks to be redrawn. Places are pixels of the minimap's own widget. */
#pragma once

#include "editor/editor.h"

typedef struct AntMinimap AntMinimap;

/* `editor` must outlive the minimap. */
AntMinimap *ant_minimap_new(AntEditor *editor);
void ant_minimap_free(AntMinimap *minimap);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntMinimap, ant_minimap_free)

/* `scale_factor` is the screen's: device pixels to one of the widget's. */
void ant_minimap_set_size(AntMinimap *minimap, int width, int height, int scale_factor);
/* Paints all of it, background included. */
void ant_minimap_draw(AntMinimap *minimap, cairo_t *cr);

/* The place in the diagram that (x, y) stands for, kept within what the minimap shows. */
AntPoint ant_minimap_to_diagram(AntMinimap *minimap, double x, double y);
/* Where the editor's view is drawn. It may reach beyond the minimap. */
AntArea ant_minimap_get_view(AntMinimap *minimap);

/* A press outside the view's rectangle centres the editor's view there; one inside takes hold of
 * it. Dragging, to where the pointer now is, then moves the view along. */
void ant_minimap_press(AntMinimap *minimap, double x, double y);
void ant_minimap_drag(AntMinimap *minimap, double x, double y);

/* The widget around an AntMinimap. It shows itself while the preferences ask for it. */
#pragma once

#include "ui/canvas.h"

#define ANT_TYPE_MINIMAP_VIEW (ant_minimap_view_get_type())
G_DECLARE_FINAL_TYPE(AntMinimapView, ant_minimap_view, ANT, MINIMAP_VIEW, GtkWidget)

/* Called once, with a canvas that has been opened. */
void ant_minimap_view_follow(AntMinimapView *self, AntCanvas *canvas);

/* The content of one tab: a canvas with its tool strip, scroll bars and minimap, and the trail to
 * it.
 */
#pragma once

#include "ui/canvas.h"

#define ANT_TYPE_DIAGRAM_TAB (ant_diagram_tab_get_type())
G_DECLARE_FINAL_TYPE(AntDiagramTab, ant_diagram_tab, ANT, DIAGRAM_TAB, GtkBox)

GtkWidget *ant_diagram_tab_new(AntWorkspace *workspace, const AntPlace *place);
AntCanvas *ant_diagram_tab_get_canvas(AntDiagramTab *self);
/* Follows the project and Live mode. The place must still exist. */
void ant_diagram_tab_refresh(AntDiagramTab *self);

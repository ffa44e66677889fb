/* What the files of the canvas share. */
#pragma once

#include "ui/canvas.h"

#define ANT_AXIS_COUNT 2

struct _AntCanvas {
    GtkWidget parent_instance;
    GMenuModel *context_menu;

    AntWorkspace *workspace;
    AntDocument *document; /* keeps the editor's project alive */
    AntEditor *editor;
    AntPlace place;
    guint selection_source;
    guint view_source;

    GtkAdjustment *adjustments[ANT_AXIS_COUNT]; /* by GtkOrientation */
    gboolean is_setting_adjustments;
    gboolean is_untouched; /* the view is still the first one, which follows the window's size */

    double pointer_x;
    double pointer_y;
    AntHit menu_hit; /* what the context menu is about; owns its pin's name */

    GHashTable *marks; /* AntId to AntMark */
};

AntHandle ant_canvas_find_handle(AntCanvas *self, AntPinRef pin);

void ant_canvas_init_annotations(AntCanvas *self);

void ant_canvas_class_init_input(GtkWidgetClass *widget_class);
void ant_canvas_init_input(AntCanvas *self);

void ant_canvas_class_init_menu(GtkWidgetClass *widget_class);
void ant_canvas_show_menu(AntCanvas *self, double x, double y);

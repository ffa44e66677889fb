/* What the files of the canvas share. */
#pragma once

#include "ui/canvas.h"

#define ANT_AXIS_COUNT 2

/* Where the result of a search goes. Without a spot it follows the pointer until a click. */
typedef struct {
    gboolean has_spot;
    double x;
    double y;
} AntSearchSpot;

struct _AntCanvas {
    GtkWidget parent_instance;
    GMenuModel *blank_menu; /* the context menus without a selection and with one */
    GMenuModel *selection_menu;
    GtkLabel *tooltip_label; /* GTK's own does not wrap */

    AntWorkspace *workspace;
    AntDocument *document; /* keeps the editor's project alive */
    AntEditor *editor;
    AntPlace place;
    guint selection_source;
    guint view_source;
    guint label_source;
    char *label; /* the accessible one */

    GtkAdjustment *adjustments[ANT_AXIS_COUNT]; /* by GtkOrientation */
    gboolean is_setting_adjustments;
    gboolean is_untouched; /* the view is still the first one, which follows the window's size */

    double pointer_x;
    double pointer_y;
    GtkWidget *menu; /* weak: the context menu, until its item has been run */
    double menu_x;
    double menu_y;
    AntHit menu_hit; /* what the context menu is about; owns its pin's name */
    AntSearchSpot search;
    gboolean shows_dragged; /* the editor's ghost stands for a drag from the palette */

    GHashTable *marks; /* AntId to AntMark */
};

AntHandle ant_canvas_find_handle(AntCanvas *self, AntPinRef pin);
guint ant_canvas_count_selected_elements(AntCanvas *self);
gboolean ant_canvas_has_popover(AntCanvas *self);
/* For a popover to point at: GTK closes one that points outside its parent. */
GdkRectangle ant_canvas_clip_area(AntCanvas *self, AntArea area);

void ant_canvas_init_annotations(AntCanvas *self);

void ant_canvas_class_init_input(GtkWidgetClass *widget_class);
void ant_canvas_update_cursor(AntCanvas *self);

void ant_canvas_class_init_menu(GtkWidgetClass *widget_class);
void ant_canvas_show_menu(AntCanvas *self, double x, double y);
/* As ant_editor_get_spot(), but an item of the context menu acts where that was opened. */
AntSearchSpot ant_canvas_get_spot(AntCanvas *self);

void ant_canvas_init_placing(AntCanvas *self);
/* The editor's offer_elements() and start_search(). */
void ant_canvas_search_for_pin(AntPinRef pin, double x, double y, gpointer canvas);
void ant_canvas_search_typed(gunichar character, double x, double y, gpointer canvas);

gboolean ant_canvas_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                                  GtkTooltip *tooltip);
void ant_canvas_update_label(AntCanvas *self);

/* Entries of the table in canvas-actions.c, which has checked that they apply. */
void ant_canvas_start_search(AntCanvas *self, int elements);
void ant_canvas_cut(AntCanvas *self, int unused);
void ant_canvas_copy(AntCanvas *self, int unused);
void ant_canvas_paste(AntCanvas *self, int unused);
gboolean ant_canvas_can_paste(AntCanvas *self, int unused);
void ant_canvas_arrange(AntCanvas *self, int arrangement);
void ant_canvas_tidy(AntCanvas *self, int unused);
void ant_canvas_replace(AntCanvas *self, int unused);
void ant_canvas_make_composite(AntCanvas *self, int unused);
void ant_canvas_go_to(AntCanvas *self, int unused);

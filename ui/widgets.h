/* Small things that many widgets need. */
#pragma once

#include <gtk/gtk.h>

void ant_widget_set_css_class(gpointer widget, const char *name, gboolean present);
/* gtk_widget_set_visible() for any type of widget. */
void ant_widget_show_if(gpointer widget, gboolean visible);
/* The same, but the widget keeps its room. */
void ant_widget_map_if(gpointer widget, gboolean mapped);
/* Whether it is mapped, and some of it lies within each scrolled window around it. */
gboolean ant_widget_is_in_view(GtkWidget *widget);
/* Hides the label when `text` is NULL or empty. */
void ant_label_show_text(GtkLabel *label, const char *text);
/* For a tooltip that is refreshed often. GTK's own function restarts the wait for every tooltip in
 * the window even when the text is the same, so none would ever appear. */
void ant_widget_update_tooltip(gpointer widget, const char *text);
char *ant_text_dup_first_line(const char *text);
/* In a `drag-begin` handler: makes the text follow the pointer. */
void ant_drag_show_text(GdkDrag *drag, const char *text);
void ant_action_set_enabled(gpointer action_map, const char *name, gboolean enabled);

/* In a snapshot function: a context that covers the widget, for the caller to destroy. */
cairo_t *ant_widget_append_cairo(GtkWidget *widget, GtkSnapshot *snapshot);

/* Opens a popover that is made for one use: it is a child of `parent` until it closes. `area` is
 * in the parent's coordinates; NULL points at all of it. */
void ant_popover_show_once(GtkPopover *popover, GtkWidget *parent, const GdkRectangle *area);

/* For a list that is worked from a field above it: Up and Down move its selection, and scroll it
 * into view. Returns whether `key` was one of them. */
gboolean ant_list_box_follow_arrow(GtkListBox *list, guint key);

/* Makes a scrolled window bring into view whatever in it gets the focus. */
void ant_scroller_follow_focus(GtkWidget *scroller);

/* Whether the cursor is in a text field. */
gboolean ant_window_is_typing(GtkWindow *window);
/* Fields commit when the cursor leaves them. A shortcut does not move the cursor, so a command
 * that reads the project calls this first. */
void ant_window_commit_typing(GtkWindow *window);

/* In a class_init function: a text property that templates set and nothing reads. */
void ant_text_property_install(gpointer klass, guint id, const char *name);

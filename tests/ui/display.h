/* A private X server with a window manager, and real pointer and key events on it. */
#pragma once

#include <gtk/gtk.h>

/* Starts both and points this process at them. Call it before GTK starts. */
void display_start(void);
void display_stop(void);

/* Runs xdotool with these arguments, which end in NULL. On return GTK has handled the events that
 * it made, and has laid out their effect. */
void display_send(const char *first, ...) G_GNUC_NULL_TERMINATED;
/* Moves the pointer to a point in the widget's coordinates. */
void display_point_at(GtkWidget *widget, double x, double y);
/* `layouts` is as for setxkbmap: "us", "ru" or "us,ru". */
void display_set_keyboard(const char *layouts);
/* Lets GTK handle all that has happened so far, and lay it out. */
void display_settle(void);

/* Has the window manager raise the window and give it the keyboard. */
void display_activate(GtkWindow *window);

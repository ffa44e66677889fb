/* Remembers the size of the window, and of each pane whose GtkPaned has an id in its template. */
#include "ui/window-private.h"

#include "ui/preferences.h"

#define WIDTH_KEY "window-width"
#define HEIGHT_KEY "window-height"
#define MAXIMIZED_KEY "window-maximized"
#define PANE_KEY_PREFIX "pane-"
#define MAX_PIXELS G_MAXINT16
#define UNKNOWN (-1)

typedef void (*PaneFunc)(GtkPaned *paned);

static char *dup_key(GtkPaned *paned)
{
    return g_strconcat(PANE_KEY_PREFIX, gtk_buildable_get_buildable_id(GTK_BUILDABLE(paned)), NULL);
}

static void for_each_pane(GtkWidget *widget, PaneFunc visit)
{
    const char *id = gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget));
    /* GtkBuilder makes up ids of this form. */
    if (GTK_IS_PANED(widget) && id != NULL && !g_str_has_prefix(id, "___")) {
        visit(GTK_PANED(widget));
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        for_each_pane(child, visit);
    }
}

/* UNKNOWN before the first layout, and while one side is hidden. */
static int get_max_position(GtkPaned *paned)
{
    int maximum = G_MAXINT;
    g_object_get(paned, "max-position", &maximum, NULL);
    gboolean is_divided = gtk_widget_get_visible(gtk_paned_get_start_child(paned)) &&
                          gtk_widget_get_visible(gtk_paned_get_end_child(paned));
    return is_divided && maximum != G_MAXINT ? maximum : UNKNOWN;
}

/* Between a position and what is remembered, either way. A pane at the end keeps its size when the
 * window's changes, so it is measured from there. */
static int convert(GtkPaned *paned, int pixels)
{
    return gtk_paned_get_resize_end_child(paned) ? pixels
                                                 : MAX(get_max_position(paned) - pixels, 0);
}

static void remember_pane(GtkPaned *paned)
{
    if (get_max_position(paned) != UNKNOWN) {
        g_autofree char *key = dup_key(paned);
        ant_preferences_remember_number(key, convert(paned, gtk_paned_get_position(paned)));
    }
}

static gboolean restore_pane(GtkWidget *widget, GdkFrameClock *clock, gpointer user_data)
{
    GtkPaned *paned = GTK_PANED(widget);
    if (get_max_position(paned) != UNKNOWN) {
        gtk_paned_set_position(paned, convert(paned, GPOINTER_TO_INT(user_data)));
    }
    return G_SOURCE_REMOVE;
}

/* This comes during a layout, in which nothing may be moved. */
static void on_first_layout(GtkWidget *paned, GParamSpec *spec, gpointer pixels)
{
    g_signal_handlers_disconnect_by_func(paned, on_first_layout, pixels);
    gtk_widget_add_tick_callback(paned, restore_pane, pixels, NULL);
}

static void recall_pane(GtkPaned *paned)
{
    g_autofree char *key = dup_key(paned);
    int pixels = ant_preferences_recall_number(key, 0, MAX_PIXELS, UNKNOWN);
    if (pixels != UNKNOWN) {
        g_signal_connect(paned, "notify::max-position", G_CALLBACK(on_first_layout),
                         GINT_TO_POINTER(pixels));
    }
}

void ant_window_remember_layout(AntWindow *self)
{
    int width = 0;
    int height = 0;
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    ant_preferences_remember_number(WIDTH_KEY, width);
    ant_preferences_remember_number(HEIGHT_KEY, height);
    ant_preferences_remember_number(MAXIMIZED_KEY, gtk_window_is_maximized(GTK_WINDOW(self)));
    for_each_pane(GTK_WIDGET(self), remember_pane);
}

void ant_window_init_layout(AntWindow *self)
{
    int width = 0;
    int height = 0;
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    gtk_window_set_default_size(GTK_WINDOW(self),
                                ant_preferences_recall_number(WIDTH_KEY, 1, MAX_PIXELS, width),
                                ant_preferences_recall_number(HEIGHT_KEY, 1, MAX_PIXELS, height));
    if (ant_preferences_recall_number(MAXIMIZED_KEY, FALSE, TRUE, FALSE)) {
        gtk_window_maximize(GTK_WINDOW(self));
    }
    for_each_pane(GTK_WIDGET(self), recall_pane);
}

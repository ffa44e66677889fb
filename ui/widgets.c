#include "ui/widgets.h"

void ant_widget_set_css_class(gpointer widget, const char *name, gboolean present)
{
    if (present) {
        gtk_widget_add_css_class(GTK_WIDGET(widget), name);
    } else {
        gtk_widget_remove_css_class(GTK_WIDGET(widget), name);
    }
}

void ant_widget_show_if(gpointer widget, gboolean visible)
{
    gtk_widget_set_visible(GTK_WIDGET(widget), visible);
}

void ant_widget_map_if(gpointer widget, gboolean mapped)
{
    if (gtk_widget_get_child_visible(widget) != mapped) {
        gtk_widget_set_child_visible(widget, mapped);
        /* GTK 4.8 would go on showing the picture that it has of the parent. */
        gtk_widget_queue_draw(gtk_widget_get_parent(widget));
    }
}

gboolean ant_widget_is_in_view(GtkWidget *widget)
{
    if (!gtk_widget_get_mapped(widget)) {
        return FALSE;
    }
    for (GtkWidget *outer = widget; !GTK_IS_NATIVE(outer); outer = gtk_widget_get_parent(outer)) {
        graphene_rect_t bounds;
        graphene_rect_t view;
        if (GTK_IS_SCROLLED_WINDOW(outer) && gtk_widget_compute_bounds(widget, outer, &bounds) &&
            gtk_widget_compute_bounds(outer, outer, &view) &&
            !graphene_rect_intersection(&bounds, &view, NULL)) {
            return FALSE;
        }
    }
    return TRUE;
}

void ant_label_show_text(GtkLabel *label, const char *text)
{
    gtk_label_set_label(label, text != NULL ? text : "");
    ant_widget_show_if(label, text != NULL && *text != '\0');
}

void ant_widget_update_tooltip(gpointer widget, const char *text)
{
    if (g_strcmp0(text, gtk_widget_get_tooltip_text(widget)) != 0) {
        gtk_widget_set_tooltip_text(widget, text);
    }
}

char *ant_text_dup_first_line(const char *text)
{
    return g_strndup(text, strcspn(text, "\n"));
}

void ant_drag_show_text(GdkDrag *drag, const char *text)
{
    GtkWidget *label = gtk_label_new(text);
    gtk_widget_add_css_class(label, "dragged-block");
    gtk_drag_icon_set_child(GTK_DRAG_ICON(gtk_drag_icon_get_for_drag(drag)), label);
}

void ant_action_set_enabled(gpointer action_map, const char *name, gboolean enabled)
{
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(action_map), name);
    g_simple_action_set_enabled(G_SIMPLE_ACTION(action), enabled);
}

cairo_t *ant_widget_append_cairo(GtkWidget *widget, GtkSnapshot *snapshot)
{
    graphene_rect_t bounds;
    graphene_rect_init(&bounds, 0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget));
    return gtk_snapshot_append_cairo(snapshot, &bounds);
}

static gboolean remove_popover(gpointer popover)
{
    if (gtk_widget_get_parent(popover) != NULL) {
        gtk_widget_unparent(popover);
    }
    return G_SOURCE_REMOVE;
}

/* Later, because it closes from within the handlers of its own children. */
static void on_popover_closed(GtkPopover *popover)
{
    /* GTK would hand the keyboard to the first button of the window. */
    GtkWidget *parent = gtk_widget_get_parent(GTK_WIDGET(popover));
    if (gtk_widget_get_focusable(parent)) {
        gtk_widget_grab_focus(parent);
    }
    g_idle_add_full(G_PRIORITY_DEFAULT, remove_popover, g_object_ref(popover), g_object_unref);
}

void ant_popover_show_once(GtkPopover *popover, GtkWidget *parent, const GdkRectangle *area)
{
    gtk_widget_set_parent(GTK_WIDGET(popover), parent);
    g_signal_connect(popover, "closed", G_CALLBACK(on_popover_closed), NULL);
    g_signal_connect_object(parent, "destroy", G_CALLBACK(remove_popover), popover,
                            G_CONNECT_SWAPPED);
    /* Without a compositor, the room beside the arrow would be painted black. */
    if (!gdk_display_is_composited(gtk_widget_get_display(parent))) {
        gtk_popover_set_has_arrow(popover, FALSE);
    }
    gtk_popover_set_pointing_to(popover, area);
    gtk_popover_popup(popover);
}

gboolean ant_list_box_follow_arrow(GtkListBox *list, guint key)
{
    gboolean is_down = key == GDK_KEY_Down || key == GDK_KEY_KP_Down;
    if (!is_down && key != GDK_KEY_Up && key != GDK_KEY_KP_Up) {
        return FALSE;
    }
    GtkListBoxRow *row = gtk_list_box_get_selected_row(list);
    int index = row != NULL ? gtk_list_box_row_get_index(row) + (is_down ? 1 : -1) : 0;
    row = gtk_list_box_get_row_at_index(list, MAX(index, 0));
    GtkAdjustment *adjustment = gtk_list_box_get_adjustment(list);
    graphene_rect_t bounds;
    if (row == NULL) {
        return TRUE;
    }
    gtk_list_box_select_row(list, row);
    if (adjustment != NULL &&
        gtk_widget_compute_bounds(GTK_WIDGET(row), GTK_WIDGET(list), &bounds)) {
        gtk_adjustment_clamp_page(adjustment, bounds.origin.y,
                                  bounds.origin.y + bounds.size.height);
    }
    return TRUE;
}

static void scroll_to_focus(GtkViewport *viewport, GParamSpec *spec, GtkRoot *root)
{
    GtkWidget *focus = gtk_root_get_focus(root);
    GtkWidget *content = gtk_viewport_get_child(viewport);
    graphene_rect_t bounds;
    if (focus != NULL && content != NULL && gtk_widget_is_ancestor(focus, content) &&
        gtk_widget_get_native(focus) == GTK_NATIVE(root) &&
        gtk_widget_compute_bounds(focus, content, &bounds)) {
        gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport)),
                                  bounds.origin.y, bounds.origin.y + bounds.size.height);
    }
}

static void watch_focus(GtkWidget *viewport)
{
    g_signal_connect_object(gtk_widget_get_root(viewport), "notify::focus-widget",
                            G_CALLBACK(scroll_to_focus), viewport, G_CONNECT_SWAPPED);
}

void ant_scroller_follow_focus(GtkWidget *scroller)
{
    GtkWidget *viewport = gtk_scrolled_window_get_child(GTK_SCROLLED_WINDOW(scroller));
    /* GTK's own way also follows the focus into the list of a drop-down. The list then moves
     * between the press and the release, and the click picks another option. */
    gtk_viewport_set_scroll_to_focus(GTK_VIEWPORT(viewport), FALSE);
    g_signal_connect(viewport, "realize", G_CALLBACK(watch_focus), NULL);
}

gboolean ant_window_is_typing(GtkWindow *window)
{
    GtkWidget *focus = gtk_window_get_focus(window);
    return GTK_IS_TEXT(focus) || GTK_IS_TEXT_VIEW(focus);
}

void ant_window_commit_typing(GtkWindow *window)
{
    if (ant_window_is_typing(window)) {
        gtk_window_set_focus(window, NULL);
    }
}

void ant_text_property_install(gpointer klass, guint id, const char *name)
{
    GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
    g_object_class_install_property(klass, id, g_param_spec_string(name, NULL, NULL, NULL, flags));
}

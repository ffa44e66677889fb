/* The keys, clicks and wheel of a memory grid. */
#include "ui/memory-grid-private.h"

#define ROWS_PER_WHEEL_CLICK 3

static gboolean is_enter(guint key)
{
    return key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;
}

static gboolean move_selection(AntMemoryGrid *self, guint key)
{
    gint64 page = (gint64)gtk_adjustment_get_page_increment(self->scroll);
    gint64 all = self->row_count;
    const struct {
        guint key;
        gint64 step;
    } moves[] = {
        {GDK_KEY_Up, -1},          {GDK_KEY_Down, 1},    {GDK_KEY_Page_Up, -page},
        {GDK_KEY_Page_Down, page}, {GDK_KEY_Home, -all}, {GDK_KEY_End, all},
    };
    for (guint i = 0; i < G_N_ELEMENTS(moves); i++) {
        if (moves[i].key == key) {
            ant_memory_grid_select(self, self->selection + moves[i].step);
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean act_on_selection(AntMemoryGrid *self, guint key, GdkModifierType modifiers)
{
    gunichar character = gdk_keyval_to_unicode(key);
    gboolean starts_number = g_unichar_isxdigit(character) || character == '-';
    gboolean is_menu = key == GDK_KEY_Menu || (key == GDK_KEY_F10 && (modifiers & GDK_SHIFT_MASK));
    if (!starts_number && !is_menu && !is_enter(key) && key != GDK_KEY_space) {
        return FALSE;
    }
    ant_memory_grid_select(self, self->selection);
    if (is_menu) {
        GdkRectangle place = ant_memory_grid_locate_selection(self);
        g_signal_emit_by_name(self, "menu", &place);
    } else if (key == GDK_KEY_space) {
        g_signal_emit_by_name(self, "flag");
    } else {
        g_autofree char *typed =
            starts_number ? g_ucs4_to_utf8(&character, 1, NULL, NULL, NULL) : NULL;
        g_signal_emit_by_name(self, "edit", typed);
    }
    return TRUE;
}

static gboolean on_key(AntMemoryGrid *self, guint key, guint code, GdkModifierType modifiers)
{
    if (!gtk_widget_is_focus(GTK_WIDGET(self)) ||
        (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0) {
        return FALSE;
    }
    return move_selection(self, key) || act_on_selection(self, key, modifiers);
}

static void drop_edit(AntMemoryGrid *self)
{
    if (gtk_widget_get_visible(self->editor)) {
        ant_memory_grid_select(self, self->selection);
    }
}

static gboolean on_editor_key(AntMemoryGrid *self, guint key, guint code, GdkModifierType modifiers)
{
    if (is_enter(key)) {
        g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->editor)));
        g_signal_emit_by_name(self, "commit", g_strstrip(text), (modifiers & GDK_SHIFT_MASK) != 0);
    } else if (key == GDK_KEY_Escape) {
        drop_edit(self);
    }
    return is_enter(key) || key == GDK_KEY_Escape;
}

static gboolean drop_abandoned_edit(GtkWidget *widget, GdkFrameClock *clock, gpointer user_data)
{
    if (gtk_widget_get_focus_child(widget) != ANT_MEMORY_GRID(widget)->editor) {
        drop_edit(ANT_MEMORY_GRID(widget));
    }
    return G_SOURCE_REMOVE;
}

/* A field cannot be hidden while the focus is on its way out of it. */
static void on_editor_left(GtkWidget *grid)
{
    gtk_widget_add_tick_callback(grid, drop_abandoned_edit, NULL, NULL);
}

static void on_pressed(AntMemoryGrid *self, int count, double x, double y,
                       GtkGestureSingle *gesture)
{
    GtkWidget *picked = gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT);
    GtkWidget *row = picked != NULL ? gtk_widget_get_ancestor(picked, ANT_TYPE_MEMORY_ROW) : NULL;
    if (row == NULL) {
        return;
    }
    gtk_widget_grab_focus(GTK_WIDGET(self));
    ant_memory_grid_select(self,
                           (gint64)(gtk_adjustment_get_value(self->scroll) + y / self->row_height));
    if (gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_SECONDARY) {
        gtk_gesture_set_state(GTK_GESTURE(gesture), GTK_EVENT_SEQUENCE_CLAIMED);
        g_signal_emit_by_name(self, "menu", &(GdkRectangle){(int)x, (int)y, 1, 1});
    } else if (gtk_gesture_single_get_current_button(gesture) != GDK_BUTTON_PRIMARY) {
        return;
    } else if (ant_memory_row_has_flag_at(ANT_MEMORY_ROW(row), x)) {
        g_signal_emit_by_name(self, "flag");
    } else if (count == 2) {
        g_signal_emit_by_name(self, "edit", NULL);
    }
}

/* With nothing to scroll here, the wheel moves the page of monitors. */
static gboolean on_wheel(AntMemoryGrid *self, double across, double down,
                         GtkEventControllerScroll *controller)
{
    gboolean is_wheel = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL;
    double rows = is_wheel ? down * ROWS_PER_WHEEL_CLICK : down / self->row_height;
    gtk_adjustment_set_value(self->scroll, gtk_adjustment_get_value(self->scroll) + rows);
    return self->row_count > gtk_adjustment_get_page_size(self->scroll);
}

void ant_memory_grid_class_init_input(GtkWidgetClass *widget_class)
{
    gtk_widget_class_bind_template_callback(widget_class, on_key);
    gtk_widget_class_bind_template_callback(widget_class, on_editor_key);
    gtk_widget_class_bind_template_callback(widget_class, on_editor_left);
    gtk_widget_class_bind_template_callback(widget_class, on_pressed);
    gtk_widget_class_bind_template_callback(widget_class, on_wheel);
}

/* Turns GTK's pointer and key events into the editor's. */
#include "ui/canvas-private.h"

#include "ui/keyboard.h"

static const struct {
    guint key_value;
    AntKey key;
} keys[] = {
    {GDK_KEY_Escape, ANT_KEY_ESCAPE},
    {GDK_KEY_Delete, ANT_KEY_DELETE},
    {GDK_KEY_KP_Delete, ANT_KEY_DELETE},
    {GDK_KEY_Return, ANT_KEY_ENTER},
    {GDK_KEY_KP_Enter, ANT_KEY_ENTER},
    {GDK_KEY_space, ANT_KEY_SPACE},
    {GDK_KEY_Left, ANT_KEY_LEFT},
    {GDK_KEY_Right, ANT_KEY_RIGHT},
    {GDK_KEY_Up, ANT_KEY_UP},
    {GDK_KEY_Down, ANT_KEY_DOWN},
    {GDK_KEY_KP_Left, ANT_KEY_LEFT},
    {GDK_KEY_KP_Right, ANT_KEY_RIGHT},
    {GDK_KEY_KP_Up, ANT_KEY_UP},
    {GDK_KEY_KP_Down, ANT_KEY_DOWN},
    {GDK_KEY_BackSpace, ANT_KEY_BACKSPACE},
    {GDK_KEY_Tab, ANT_KEY_TAB},
    {GDK_KEY_ISO_Left_Tab, ANT_KEY_TAB},
};

void ant_canvas_update_cursor(AntCanvas *self)
{
    GdkCursor *cursor = gtk_widget_get_cursor(GTK_WIDGET(self));
    const char *wanted = ant_editor_get_cursor(self->editor);
    if (cursor == NULL || g_strcmp0(gdk_cursor_get_name(cursor), wanted) != 0) {
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), wanted);
    }
}

static gboolean send_event(AntCanvas *self, gpointer controller, AntEvent event)
{
    GdkModifierType state = gtk_event_controller_get_current_event_state(controller);
    event.modifiers = (state & GDK_SHIFT_MASK ? ANT_MODIFIER_SHIFT : 0) |
                      (state & GDK_CONTROL_MASK ? ANT_MODIFIER_CONTROL : 0) |
                      (state & GDK_ALT_MASK ? ANT_MODIFIER_ALT : 0);
    event.x = self->pointer_x;
    event.y = self->pointer_y;
    gboolean used = ant_editor_handle_event(self->editor, &event);
    ant_canvas_update_cursor(self);
    return used;
}

/* The events of the canvas's popovers bubble up to it too. */
static gboolean is_from_popover(AntCanvas *self, gpointer controller)
{
    GdkEvent *event = gtk_event_controller_get_current_event(controller);
    GtkNative *native = gtk_widget_get_native(GTK_WIDGET(self));
    return event != NULL && gdk_event_get_surface(event) != gtk_native_get_surface(native);
}

static void on_pressed(AntCanvas *self, int clicks, double x, double y, GtkGestureSingle *gesture)
{
    guint button = gtk_gesture_single_get_current_button(gesture);
    if (button > ANT_BUTTON_SECONDARY || is_from_popover(self, gesture)) {
        return;
    }
    gtk_widget_grab_focus(GTK_WIDGET(self));
    self->pointer_x = x;
    self->pointer_y = y;
    send_event(self, gesture,
               (AntEvent){.kind = ANT_EVENT_PRESS, .button = button, .clicks = clicks});
    /* The inspector may be showing a tag, even though the selection here has not changed. */
    if (ant_place_equal(&self->place, ant_workspace_get_place(self->workspace))) {
        ant_canvas_publish_selection(self);
    }
}

static void on_drag_end(AntCanvas *self, double dx, double dy, GtkGestureSingle *gesture)
{
    guint button = gtk_gesture_single_get_current_button(gesture);
    if (button > ANT_BUTTON_SECONDARY || is_from_popover(self, gesture)) {
        return;
    }
    send_event(self, gesture, (AntEvent){.kind = ANT_EVENT_RELEASE, .button = button});
    /* Not on the press, or the menu would get a release for a press that it never saw. */
    if (button == ANT_BUTTON_SECONDARY) {
        ant_canvas_show_menu(self, self->pointer_x, self->pointer_y);
    }
}

static void on_interrupted(AntCanvas *self)
{
    ant_editor_handle_event(self->editor, &(AntEvent){.kind = ANT_EVENT_CANCEL});
}

static void on_motion(AntCanvas *self, double x, double y, GtkEventController *controller)
{
    if (!ant_canvas_has_popover(self) && !is_from_popover(self, controller)) {
        self->pointer_x = x;
        self->pointer_y = y;
        send_event(self, controller, (AntEvent){.kind = ANT_EVENT_MOTION});
    }
}

static void on_pointer_left(AntCanvas *self, GtkEventController *controller)
{
    send_event(self, controller, (AntEvent){.kind = ANT_EVENT_LEAVE});
}

static gboolean on_scroll(AntCanvas *self, double dx, double dy,
                          GtkEventControllerScroll *controller)
{
    if (is_from_popover(self, controller)) {
        return GDK_EVENT_STOP;
    }
    gboolean is_wheel = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL;
    double scale = is_wheel ? ANT_WHEEL_NOTCH_PIXELS : 1;
    send_event(
        self, controller,
        (AntEvent){.kind = ANT_EVENT_SCROLL, .scroll_x = dx * scale, .scroll_y = dy * scale});
    return GDK_EVENT_STOP;
}

static gboolean send_key(AntCanvas *self, gpointer controller, AntEventKind kind, guint key_value)
{
    AntEvent event = {
        .kind = kind,
        .key = ANT_KEY_CHARACTER,
        .character = gdk_keyval_to_unicode(key_value),
        .latin_character = gdk_keyval_to_unicode(ant_key_get_latin_twin(key_value)),
    };
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        if (keys[i].key_value == key_value) {
            event.key = keys[i].key;
        }
    }
    return (event.key != ANT_KEY_CHARACTER || event.character != 0) &&
           send_event(self, controller, event);
}

static gboolean on_key_pressed(AntCanvas *self, guint key_value, guint code, GdkModifierType state,
                               GtkEventController *controller)
{
    if (!gtk_widget_is_focus(GTK_WIDGET(self)) || (state & GDK_SUPER_MASK)) {
        return GDK_EVENT_PROPAGATE;
    }
    if (key_value == GDK_KEY_Menu || (key_value == GDK_KEY_F10 && (state & GDK_SHIFT_MASK))) {
        AntSearchSpot spot = ant_canvas_get_spot(self);
        ant_canvas_show_menu(self, spot.x, spot.y);
        return GDK_EVENT_STOP;
    }
    if (gdk_keyval_to_unicode(key_value) == '4' && !(state & (GDK_CONTROL_MASK | GDK_ALT_MASK))) {
        return gtk_widget_activate_action(GTK_WIDGET(self), "win.show-grid", NULL);
    }
    return send_key(self, controller, ANT_EVENT_KEY_PRESS, key_value);
}

static void on_key_released(AntCanvas *self, guint key_value, guint code, GdkModifierType state,
                            GtkEventController *controller)
{
    send_key(self, controller, ANT_EVENT_KEY_RELEASE, key_value);
}

void ant_canvas_class_init_input(GtkWidgetClass *widget_class)
{
    gtk_widget_class_bind_template_callback(widget_class, on_pressed);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_end);
    gtk_widget_class_bind_template_callback(widget_class, on_interrupted);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_pointer_left);
    gtk_widget_class_bind_template_callback(widget_class, on_scroll);
    gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
    gtk_widget_class_bind_template_callback(widget_class, on_key_released);
}

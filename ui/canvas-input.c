/* Turns GTK's pointer, key and drop events into the editor's. */
#include "ui/canvas-private.h"

#include "ui/item.h"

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
};

static gboolean send_event(AntCanvas *self, gpointer controller, AntEvent event)
{
    GdkModifierType state = gtk_event_controller_get_current_event_state(controller);
    event.modifiers = (state & GDK_SHIFT_MASK ? ANT_MODIFIER_SHIFT : 0) |
                      (state & GDK_CONTROL_MASK ? ANT_MODIFIER_CONTROL : 0) |
                      (state & GDK_ALT_MASK ? ANT_MODIFIER_ALT : 0);
    event.x = self->pointer_x;
    event.y = self->pointer_y;
    gboolean used = ant_editor_handle_event(self->editor, &event);
    GdkCursor *cursor = gtk_widget_get_cursor(GTK_WIDGET(self));
    const char *wanted = ant_editor_get_cursor(self->editor);
    if (cursor == NULL || g_strcmp0(gdk_cursor_get_name(cursor), wanted) != 0) {
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), wanted);
    }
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
    if (!is_from_popover(self, controller)) {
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
    gboolean is_wheel = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL;
    double scale = is_wheel ? ANT_WHEEL_NOTCH_PIXELS : 1;
    send_event(
        self, controller,
        (AntEvent){.kind = ANT_EVENT_SCROLL, .scroll_x = dx * scale, .scroll_y = dy * scale});
    return GDK_EVENT_STOP;
}

static gboolean send_key(AntCanvas *self, gpointer controller, AntEventKind kind, guint key_value)
{
    for (gsize i = 0; i < G_N_ELEMENTS(keys) && gtk_widget_is_focus(GTK_WIDGET(self)); i++) {
        if (keys[i].key_value == key_value) {
            return send_event(self, controller, (AntEvent){.kind = kind, .key = keys[i].key});
        }
    }
    return GDK_EVENT_PROPAGATE;
}

static gboolean on_key_pressed(AntCanvas *self, guint key_value, guint code, GdkModifierType state,
                               GtkEventController *controller)
{
    if (key_value == GDK_KEY_Menu && gtk_widget_is_focus(GTK_WIDGET(self))) {
        ant_canvas_show_menu(self, self->pointer_x, self->pointer_y);
        return GDK_EVENT_STOP;
    }
    return send_key(self, controller, ANT_EVENT_KEY_PRESS, key_value);
}

static void on_key_released(AntCanvas *self, guint key_value, guint code, GdkModifierType state,
                            GtkEventController *controller)
{
    send_key(self, controller, ANT_EVENT_KEY_RELEASE, key_value);
}

/* The palette's items have the element's kind as their id and the block's type as their key. */
static gboolean on_drop(AntCanvas *self, const GValue *value, double x, double y)
{
    const AntItemInfo *item = ant_item_get_info(g_value_get_object(value));
    ant_live_set_enabled(ant_workspace_get_live(self->workspace), FALSE);
    gtk_widget_grab_focus(GTK_WIDGET(self));
    return ant_editor_drop(self->editor, item->id, item->key, x, y) != ANT_NO_ID;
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

void ant_canvas_init_input(AntCanvas *self)
{
    GtkDropTarget *target = gtk_drop_target_new(ANT_TYPE_ITEM, GDK_ACTION_COPY);
    ant_observe(target, "drop", on_drop, self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}

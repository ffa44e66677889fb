#include "ui/rack-view.h"

#include "ui/resources.h"
#include "ui/signals.h"

#include <adwaita.h>

#define DRAG_THRESHOLD 8

struct _AntRackView {
    GtkWidget parent_instance;
    AntRackSlot *slots[ANT_LAST_SLOT + 1]; /* by number */
    AntTextCache *texts;
    AntRack rack;
    guint chosen;
    gboolean is_dragging;
    guint drop_slot; /* 0 where the module cannot be dropped */
};

G_DEFINE_FINAL_TYPE(AntRackView, ant_rack_view, GTK_TYPE_WIDGET)

static guint chosen_signal;
static guint open_signal;
static guint empty_signal;
static guint move_signal;

static AntRackLayout get_layout(AntRackView *self)
{
    return ant_rack_layout_make(&self->rack, gtk_widget_get_width(GTK_WIDGET(self)));
}

GtkWidget *ant_rack_view_get_chosen(AntRackView *self)
{
    return GTK_WIDGET(self->slots[self->chosen]);
}

guint ant_rack_view_show_rack(AntRackView *self, const AntRack *rack, guint chosen)
{
    AntRackLayout old = get_layout(self);
    self->rack = *rack;
    AntRackLayout layout = get_layout(self);
    chosen = MIN(chosen, layout.slot_count);
    gboolean moves_focus =
        chosen != self->chosen && gtk_widget_get_focus_child(GTK_WIDGET(self)) != NULL;
    self->chosen = chosen;
    for (guint slot = 1; slot <= ANT_LAST_SLOT; slot++) {
        gtk_widget_set_visible(GTK_WIDGET(self->slots[slot]), slot <= layout.slot_count);
    }
    if (moves_focus) {
        gtk_widget_grab_focus(ant_rack_view_get_chosen(self));
    }
    if (layout.size != old.size) {
        gtk_widget_queue_draw(GTK_WIDGET(self));
    }
    return chosen;
}

void ant_rack_view_show_slot(AntRackView *self, AntSlotFace face, const char *remarks)
{
    face.is_chosen = face.slot == self->chosen;
    face.is_faded |= face.is_chosen && self->is_dragging;
    face.is_drop_target = face.slot == self->drop_slot;
    ant_rack_slot_show(self->slots[face.slot], &face, remarks);
}

static void choose(AntRackView *self, guint slot)
{
    g_signal_emit(self, chosen_signal, 0, CLAMP(slot, 1, get_layout(self).slot_count));
}

static gboolean can_move(AntRackView *self)
{
    return self->chosen >= ANT_FIRST_FREE_SLOT && self->rack.slots[self->chosen] != NULL;
}

static void on_pressed(AntRackView *self, int count, double x)
{
    AntRackLayout layout = get_layout(self);
    guint slot = ant_rack_layout_find_slot(&layout, x);
    if (slot != 0) {
        /* First, so that a field that is being left is committed before it is replaced. */
        gtk_widget_grab_focus(GTK_WIDGET(self->slots[slot]));
        choose(self, slot);
    }
}

static void on_released(AntRackView *self, int count, double x)
{
    AntRackLayout layout = get_layout(self);
    if (count == 2 && ant_rack_layout_find_slot(&layout, x) == self->chosen) {
        g_signal_emit(self, open_signal, 0);
    }
}

static void on_drag_update(AntRackView *self, double across, double down, GtkGestureDrag *gesture)
{
    AntRackLayout layout = get_layout(self);
    double x = 0;
    double y = 0;
    gtk_gesture_drag_get_start_point(gesture, &x, &y);
    if (!self->is_dragging && (ABS(across) < DRAG_THRESHOLD || !can_move(self) ||
                               ant_rack_layout_find_slot(&layout, x) != self->chosen)) {
        return;
    }
    guint slot = ant_rack_layout_find_slot(&layout, x + across);
    gboolean can_drop = gtk_widget_contains(GTK_WIDGET(self), x + across, y + down) &&
                        slot >= ANT_FIRST_FREE_SLOT && slot <= layout.size && slot != self->chosen;
    self->is_dragging = TRUE;
    self->drop_slot = can_drop ? slot : 0;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "grabbing");
    choose(self, self->chosen);
}

static void end_drag(AntRackView *self)
{
    if (self->is_dragging) {
        self->is_dragging = FALSE;
        self->drop_slot = 0;
        gtk_widget_set_cursor(GTK_WIDGET(self), NULL);
        choose(self, self->chosen);
    }
}

static void on_drag_end(AntRackView *self)
{
    guint slot = self->drop_slot;
    end_drag(self);
    if (slot != 0) {
        g_signal_emit(self, move_signal, 0, slot);
    }
}

static void step(AntRackView *self, guint slot, GdkModifierType modifiers)
{
    if (!(modifiers & GDK_SHIFT_MASK)) {
        choose(self, slot);
    } else if (can_move(self)) {
        g_signal_emit(self, move_signal, 0, CLAMP(slot, ANT_FIRST_FREE_SLOT, self->rack.size));
    }
}

static gboolean on_key_pressed(AntRackView *self, guint key, guint code, GdkModifierType modifiers)
{
    switch (key) {
    case GDK_KEY_Left:
    case GDK_KEY_Right:
        step(self, key == GDK_KEY_Left ? self->chosen - 1 : self->chosen + 1, modifiers);
        return GDK_EVENT_STOP;
    case GDK_KEY_Home:
    case GDK_KEY_End:
        step(self, key == GDK_KEY_Home ? 1 : ANT_LAST_SLOT, modifiers);
        return GDK_EVENT_STOP;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
    case GDK_KEY_space:
        g_signal_emit(self, open_signal, 0);
        return GDK_EVENT_STOP;
    case GDK_KEY_Delete:
    case GDK_KEY_KP_Delete:
        g_signal_emit(self, empty_signal, 0);
        return GDK_EVENT_STOP;
    default:
        return GDK_EVENT_PROPAGATE;
    }
}

/* The whole rack is one stop of the Tab key. */
static gboolean ant_rack_view_focus(GtkWidget *widget, GtkDirectionType direction)
{
    return gtk_widget_get_focus_child(widget) == NULL &&
           gtk_widget_grab_focus(ant_rack_view_get_chosen(ANT_RACK_VIEW(widget)));
}

static void ant_rack_view_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                  int *minimum, int *natural, int *minimum_baseline,
                                  int *natural_baseline)
{
    *minimum = orientation == GTK_ORIENTATION_HORIZONTAL ? ant_rack_layout_get_least_width()
                                                         : ANT_RACK_HEIGHT;
    *natural = *minimum;
}

static void ant_rack_view_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    AntRackView *self = ANT_RACK_VIEW(widget);
    AntRackLayout layout = ant_rack_layout_make(&self->rack, width);
    for (guint slot = 1; slot <= layout.slot_count; slot++) {
        GtkWidget *child = GTK_WIDGET(self->slots[slot]);
        AntRectangle area = ant_rack_layout_get_slot(&layout, slot);
        /* GTK wants each child measured before it is placed. */
        gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
        gtk_widget_size_allocate(child, &(GtkAllocation){area.x, area.y, area.width, area.height},
                                 -1);
    }
}

static void ant_rack_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    AntRackView *self = ANT_RACK_VIEW(widget);
    AntRackLayout layout = get_layout(self);
    AntPainter painter = ant_widget_append_rack_painter(widget, snapshot, self->texts);
    ant_rack_draw_frame(&painter, &layout);
    cairo_destroy(painter.cr);
    GTK_WIDGET_CLASS(ant_rack_view_parent_class)->snapshot(widget, snapshot);
    ant_text_cache_trim(self->texts);
}

static void ant_rack_view_dispose(GObject *object)
{
    GtkWidget *child = NULL;
    while ((child = gtk_widget_get_first_child(GTK_WIDGET(object))) != NULL) {
        gtk_widget_unparent(child);
    }
    g_clear_pointer(&ANT_RACK_VIEW(object)->texts, ant_text_cache_free);
    G_OBJECT_CLASS(ant_rack_view_parent_class)->dispose(object);
}

static void ant_rack_view_class_init(AntRackViewClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ant_rack_view_dispose;
    chosen_signal = ant_signal_new(klass, "chosen", 1, G_TYPE_UINT);
    open_signal = ant_signal_new(klass, "open", 0);
    empty_signal = ant_signal_new(klass, "empty", 0);
    move_signal = ant_signal_new(klass, "move", 1, G_TYPE_UINT);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->focus = ant_rack_view_focus;
    widget_class->measure = ant_rack_view_measure;
    widget_class->size_allocate = ant_rack_view_size_allocate;
    widget_class->snapshot = ant_rack_view_snapshot;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_LIST);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("rack-view"));
    gtk_widget_class_bind_template_callback(widget_class, on_pressed);
    gtk_widget_class_bind_template_callback(widget_class, on_released);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_update);
    gtk_widget_class_bind_template_callback(widget_class, on_drag_end);
    gtk_widget_class_bind_template_callback(widget_class, end_drag);
    gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
}

static void ant_rack_view_init(AntRackView *self)
{
    self->texts = ant_text_cache_new();
    self->rack.size = ANT_LAST_SLOT;
    self->chosen = 1;
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint slot = 1; slot <= ANT_LAST_SLOT; slot++) {
        self->slots[slot] = ant_rack_slot_new(slot, self->texts);
        gtk_widget_set_parent(GTK_WIDGET(self->slots[slot]), GTK_WIDGET(self));
    }
    ant_observe(adw_style_manager_get_default(), "notify::dark", gtk_widget_queue_draw, self);
}

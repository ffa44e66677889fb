#include "ui/canvas-private.h"

#include "ui/binding-popover.h"
#include "ui/force-popover.h"
#include "ui/resources.h"

#include <adwaita.h>

/* What an arrow or the trough of a scroll bar moves, as a part of the view. */
#define STEP_FRACTION 0.1
#define PAGE_FRACTION 0.9

G_DEFINE_FINAL_TYPE_WITH_CODE(AntCanvas, ant_canvas, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

enum {
    PROPERTY_HADJUSTMENT = 1,
    PROPERTY_VADJUSTMENT,
    PROPERTY_HSCROLL_POLICY,
    PROPERTY_VSCROLL_POLICY,
};

static guint view_changed_signal;

AntEditor *ant_canvas_get_editor(AntCanvas *self)
{
    return self->editor;
}

const AntPlace *ant_canvas_get_place(AntCanvas *self)
{
    return &self->place;
}

void ant_canvas_publish_selection(AntCanvas *self)
{
    g_clear_handle_id(&self->selection_source, g_source_remove);
    g_autoptr(GArray) selection = ant_editor_list_selection(self->editor);
    ant_workspace_select(self->workspace, &self->place, (AntId *)selection->data, selection->len);
}

void ant_canvas_start_placing(AntCanvas *self, AntElementKind kind, const char *type)
{
    ant_live_set_enabled(ant_workspace_get_live(self->workspace), FALSE);
    gtk_widget_grab_focus(GTK_WIDGET(self));
    ant_editor_start_placing(self->editor, kind, type);
}

static void configure_adjustment(GtkAdjustment *adjustment, double start, double length,
                                 double lower, double range)
{
    if (adjustment != NULL) {
        gtk_adjustment_configure(adjustment, start, lower, lower + range, length * STEP_FRACTION,
                                 length * PAGE_FRACTION, length);
    }
}

static void update_adjustments(AntCanvas *self)
{
    AntArea view;
    AntArea extents;
    ant_editor_get_scroll(self->editor, &view, &extents);
    self->is_setting_adjustments = TRUE;
    configure_adjustment(self->adjustments[GTK_ORIENTATION_HORIZONTAL], view.x, view.width,
                         extents.x, extents.width);
    configure_adjustment(self->adjustments[GTK_ORIENTATION_VERTICAL], view.y, view.height,
                         extents.y, extents.height);
    self->is_setting_adjustments = FALSE;
}

static void on_scrolled(AntCanvas *self)
{
    if (!self->is_setting_adjustments && self->editor != NULL) {
        ant_editor_scroll_to(
            self->editor, gtk_adjustment_get_value(self->adjustments[GTK_ORIENTATION_HORIZONTAL]),
            gtk_adjustment_get_value(self->adjustments[GTK_ORIENTATION_VERTICAL]));
    }
}

static gboolean announce_view(gpointer user_data)
{
    AntCanvas *self = user_data;
    self->view_source = 0;
    update_adjustments(self);
    ant_live_queue_collect(ant_workspace_get_live(self->workspace));
    g_signal_emit(self, view_changed_signal, 0);
    return G_SOURCE_REMOVE;
}

static gboolean announce_selection(gpointer user_data)
{
    AntCanvas *self = user_data;
    self->selection_source = 0;
    if (ant_place_equal(&self->place, ant_workspace_get_place(self->workspace))) {
        ant_canvas_publish_selection(self);
    }
    return G_SOURCE_REMOVE;
}

static void on_redraw(gpointer user_data)
{
    gtk_widget_queue_draw(user_data);
}

/* These two can come in the middle of an edit or of GTK's layout, so the news waits. */
static void on_view_changed(gpointer user_data)
{
    AntCanvas *self = user_data;
    self->is_untouched = FALSE;
    if (self->view_source == 0) {
        self->view_source = g_idle_add_full(G_PRIORITY_HIGH, announce_view, self, NULL);
    }
}

static void on_selection_changed(gpointer user_data)
{
    AntCanvas *self = user_data;
    self->is_untouched = FALSE;
    if (self->selection_source == 0) {
        self->selection_source = g_idle_add_full(G_PRIORITY_HIGH, announce_selection, self, NULL);
    }
}

static void on_message(const char *message, gpointer user_data)
{
    ant_workspace_notify(ANT_CANVAS(user_data)->workspace, message);
}

static GdkRectangle to_rectangle(AntArea area)
{
    return (GdkRectangle){(int)area.x, (int)area.y, MAX((int)area.width, 1),
                          MAX((int)area.height, 1)};
}

static void on_edit_binding(AntPinRef pin, AntArea area, gpointer user_data)
{
    GdkRectangle rectangle = to_rectangle(area);
    ant_binding_popover_show(ANT_CANVAS(user_data)->workspace, pin, NULL, user_data, &rectangle);
}

static void on_force_pin(AntPinRef pin, AntArea area, gpointer user_data)
{
    AntCanvas *self = user_data;
    GdkRectangle rectangle = to_rectangle(area);
    ant_force_popover_show(self->workspace, ant_canvas_find_handle(self, pin), GTK_WIDGET(self),
                           &rectangle);
}

static void on_edit_frame_text(AntId frame, AntArea area, gpointer user_data)
{
    AntCanvas *self = user_data;
    ant_editor_set_selection(self->editor, &frame, 1);
    ant_canvas_publish_selection(self);
    ant_workspace_edit_subject(self->workspace);
}

static void on_open_composite(AntId instance, gpointer user_data)
{
    ant_workspace_open_instance(ANT_CANVAS(user_data)->workspace, instance);
}

static void follow_style(AntCanvas *self)
{
    ant_editor_set_dark(self->editor, adw_style_manager_get_dark(adw_style_manager_get_default()));
}

void ant_canvas_open(AntCanvas *self, AntWorkspace *workspace, const AntPlace *place)
{
    static const AntEditorHost host = {
        .redraw = on_redraw,
        .view_changed = on_view_changed,
        .selection_changed = on_selection_changed,
        .show_message = on_message,
        .edit_binding = on_edit_binding,
        .edit_frame_text = on_edit_frame_text,
        .open_composite = on_open_composite,
        .force_pin = on_force_pin,
    };
    self->workspace = g_object_ref(workspace);
    self->document = g_object_ref(ant_workspace_get_document(workspace));
    self->place = *place;
    self->editor =
        ant_editor_new(ant_workspace_get_project(workspace), place->diagram, &host, self);
    ant_observe(adw_style_manager_get_default(), "notify::dark", follow_style, self);
    follow_style(self);
    ant_canvas_init_annotations(self);
    self->is_untouched = TRUE;
}

static void ant_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    graphene_rect_t bounds;
    graphene_rect_init(&bounds, 0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget));
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &bounds);
    ant_editor_draw(ANT_CANVAS(widget)->editor, cr);
    cairo_destroy(cr);
}

static void ant_canvas_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    AntCanvas *self = ANT_CANVAS(widget);
    gboolean is_untouched = self->is_untouched;
    ant_editor_set_size(self->editor, width, height);
    if (is_untouched) {
        ant_editor_show_start(self->editor);
        self->is_untouched = TRUE;
    }
    update_adjustments(self);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        gtk_popover_present(GTK_POPOVER(child));
    }
}

static void ant_canvas_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    if (id == PROPERTY_HADJUSTMENT || id == PROPERTY_VADJUSTMENT) {
        g_value_set_object(value, ANT_CANVAS(object)->adjustments[id - PROPERTY_HADJUSTMENT]);
    } else {
        g_value_set_enum(value, GTK_SCROLL_MINIMUM);
    }
}

static void ant_canvas_set_property(GObject *object, guint id, const GValue *value,
                                    GParamSpec *spec)
{
    if (id != PROPERTY_HADJUSTMENT && id != PROPERTY_VADJUSTMENT) {
        return;
    }
    GtkAdjustment **adjustment = &ANT_CANVAS(object)->adjustments[id - PROPERTY_HADJUSTMENT];
    if (*adjustment != NULL) {
        g_signal_handlers_disconnect_by_data(*adjustment, object);
    }
    g_set_object(adjustment, g_value_get_object(value));
    if (*adjustment != NULL) {
        ant_observe(*adjustment, "value-changed", on_scrolled, object);
    }
}

static void ant_canvas_dispose(GObject *object)
{
    GtkWidget *widget = GTK_WIDGET(object);
    while (gtk_widget_get_first_child(widget) != NULL) {
        gtk_widget_unparent(gtk_widget_get_first_child(widget));
    }
    G_OBJECT_CLASS(ant_canvas_parent_class)->dispose(object);
}

static void ant_canvas_finalize(GObject *object)
{
    AntCanvas *self = ANT_CANVAS(object);
    g_clear_pointer(&self->editor, ant_editor_free);
    g_clear_handle_id(&self->selection_source, g_source_remove);
    g_clear_handle_id(&self->view_source, g_source_remove);
    g_clear_object(&self->adjustments[GTK_ORIENTATION_HORIZONTAL]);
    g_clear_object(&self->adjustments[GTK_ORIENTATION_VERTICAL]);
    g_clear_object(&self->document);
    g_clear_object(&self->workspace);
    g_hash_table_unref(self->marks);
    g_free((char *)self->menu_hit.pin.pin);
    G_OBJECT_CLASS(ant_canvas_parent_class)->finalize(object);
}

static void ant_canvas_class_init(AntCanvasClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    object_class->get_property = ant_canvas_get_property;
    object_class->set_property = ant_canvas_set_property;
    object_class->dispose = ant_canvas_dispose;
    object_class->finalize = ant_canvas_finalize;
    g_object_class_override_property(object_class, PROPERTY_HADJUSTMENT, "hadjustment");
    g_object_class_override_property(object_class, PROPERTY_VADJUSTMENT, "vadjustment");
    g_object_class_override_property(object_class, PROPERTY_HSCROLL_POLICY, "hscroll-policy");
    g_object_class_override_property(object_class, PROPERTY_VSCROLL_POLICY, "vscroll-policy");
    view_changed_signal = ant_signal_new(klass, "view-changed", 0);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("canvas"));
    gtk_widget_class_bind_template_child(widget_class, AntCanvas, context_menu);
    widget_class->snapshot = ant_canvas_snapshot;
    widget_class->size_allocate = ant_canvas_size_allocate;
    ant_canvas_class_init_input(widget_class);
    ant_canvas_class_init_menu(widget_class);
}

static void ant_canvas_init(AntCanvas *self)
{
    self->marks = g_hash_table_new(NULL, NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
    ant_canvas_init_input(self);
}

#include "ui/canvas-private.h"

#include "ui/binding-popover.h"
#include "ui/force-popover.h"
#include "ui/preferences.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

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
static guint mode_changed_signal;
static guint redraw_signal;
static guint notes_signal;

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

void ant_canvas_set_mode(AntCanvas *self, AntMode mode)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    ant_editor_set_mode(self->editor, mode);
    ant_canvas_update_cursor(self);
}

gboolean ant_canvas_has_popover(AntCanvas *self)
{
    GtkWidget *newest = gtk_widget_get_last_child(GTK_WIDGET(self));
    return newest != NULL && gtk_widget_get_visible(newest);
}

GdkRectangle ant_canvas_clip_area(AntCanvas *self, AntArea area)
{
    double right = MAX(gtk_widget_get_width(GTK_WIDGET(self)) - 1, 0);
    double bottom = MAX(gtk_widget_get_height(GTK_WIDGET(self)) - 1, 0);
    int x = (int)CLAMP(area.x, 0, right);
    int y = (int)CLAMP(area.y, 0, bottom);
    return (GdkRectangle){x, y, MAX((int)CLAMP(area.x + area.width, 0, right) - x, 1),
                          MAX((int)CLAMP(area.y + area.height, 0, bottom) - y, 1)};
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

static gboolean announce_focus(gpointer user_data)
{
    AntCanvas *self = user_data;
    self->label_source = 0;
    ant_canvas_update_label(self);
    return G_SOURCE_REMOVE;
}

static void on_redraw(gpointer user_data)
{
    gtk_widget_queue_draw(user_data);
    g_signal_emit(user_data, redraw_signal, 0);
}

static void on_mode_changed(gpointer user_data)
{
    g_signal_emit(user_data, mode_changed_signal, 0);
}

/* These three can come in the middle of an edit or of GTK's layout, so the news waits. */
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

static void on_focus_changed(gpointer user_data)
{
    AntCanvas *self = user_data;
    if (self->label_source == 0) {
        self->label_source = g_idle_add_full(G_PRIORITY_HIGH, announce_focus, self, NULL);
    }
}

static void on_message(const char *message, gpointer user_data)
{
    ant_workspace_notify(ANT_CANVAS(user_data)->workspace, message);
}

static void on_ring(AntId link, const char *message, gpointer user_data)
{
    g_autofree char *action = g_strdup_printf("win.insert-feedback(uint32 %u)", link);
    ant_workspace_offer(ANT_CANVAS(user_data)->workspace, message, _("Insert Feedback"), action);
}

static void on_notes(const GPtrArray *notes, gpointer user_data)
{
    g_autoptr(GString) text = g_string_new(notes->pdata[0]);
    for (guint i = 1; i < notes->len; i++) {
        g_string_append_printf(text, "\n%s", (const char *)notes->pdata[i]);
    }
    g_signal_emit(user_data, notes_signal, 0, text->str);
}

static void on_edit_binding(AntPinRef pin, AntArea area, gpointer user_data)
{
    GdkRectangle rectangle = ant_canvas_clip_area(user_data, area);
    ant_binding_popover_show(ANT_CANVAS(user_data)->workspace, pin, NULL, user_data, &rectangle);
}

static void on_force_pin(AntPinRef pin, AntArea area, gpointer user_data)
{
    AntCanvas *self = user_data;
    GdkRectangle rectangle = ant_canvas_clip_area(user_data, area);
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

static void follow_preferences(AntCanvas *self)
{
    g_autofree char *font = ant_preferences_dup(ANT_PREFERENCE_FONT, "");
    ant_editor_set_font(self->editor, font);
    ant_editor_set_grid(self->editor, ant_preferences_get_grid());
    ant_editor_set_wheel(self->editor, ant_preferences_get_flag(ANT_PREFERENCE_WHEEL_ZOOMS),
                         ant_preferences_get_number(ANT_PREFERENCE_WHEEL_ZOOM));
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
        .focus_changed = on_focus_changed,
        .mode_changed = on_mode_changed,
        .offer_feedback = on_ring,
        .offer_elements = ant_canvas_search_for_pin,
        .start_search = ant_canvas_search_typed,
        .show_notes = on_notes,
    };
    self->workspace = g_object_ref(workspace);
    self->document = g_object_ref(ant_workspace_get_document(workspace));
    self->place = *place;
    self->editor =
        ant_editor_new(ant_workspace_get_project(workspace), place->diagram, &host, self);
    ant_observe(adw_style_manager_get_default(), "notify::dark", follow_style, self);
    follow_style(self);
    ant_observe(ant_preferences_get(), "notify", follow_preferences, self);
    follow_preferences(self);
    ant_canvas_init_annotations(self);
    /* An edit changes what there is to say of the focus, and a compilation what is wrong with it.
     */
    ant_observe(self->document, "changed", on_focus_changed, self);
    ant_observe(self->document, "compiled", on_focus_changed, self);
    self->is_untouched = TRUE;
}

static void ant_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    cairo_t *cr = ant_widget_append_cairo(widget, snapshot);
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
    /* The adjustments follow from the main loop: a scroll bar that comes or goes during layout
     * leaves GTK with a widget that it never allocates. */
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
    g_clear_handle_id(&self->label_source, g_source_remove);
    g_clear_weak_pointer(&self->menu);
    g_clear_object(&self->adjustments[GTK_ORIENTATION_HORIZONTAL]);
    g_clear_object(&self->adjustments[GTK_ORIENTATION_VERTICAL]);
    g_clear_object(&self->document);
    g_clear_object(&self->workspace);
    g_hash_table_unref(self->marks);
    g_free(self->label);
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
    mode_changed_signal = ant_signal_new(klass, "mode-changed", 0);
    redraw_signal = ant_signal_new(klass, "redraw", 0);
    notes_signal = ant_signal_new(klass, "notes", 1, G_TYPE_STRING);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("canvas"));
    gtk_widget_class_bind_template_child(widget_class, AntCanvas, blank_menu);
    gtk_widget_class_bind_template_child(widget_class, AntCanvas, selection_menu);
    gtk_widget_class_bind_template_child(widget_class, AntCanvas, tooltip_label);
    widget_class->query_tooltip = ant_canvas_query_tooltip;
    widget_class->snapshot = ant_canvas_snapshot;
    widget_class->size_allocate = ant_canvas_size_allocate;
    ant_canvas_class_init_input(widget_class);
    ant_canvas_class_init_menu(widget_class);
}

static void ant_canvas_init(AntCanvas *self)
{
    self->marks = g_hash_table_new(NULL, NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
    ant_canvas_init_placing(self);
}

/* The canvas's context menu: which of its items suit what was clicked, and what they do. */
#include "ui/canvas-private.h"

#include "model/edits.h"
#include "model/link-rules.h"
#include "ui/widgets.h"

static void activate_pin(GtkWidget *widget, const char *name, GVariant *parameter)
{
    AntCanvas *self = ANT_CANVAS(widget);
    ant_editor_activate_pin(self->editor, self->menu_hit.pin);
}

static void invert(GtkWidget *widget, const char *name, GVariant *parameter)
{
    AntCanvas *self = ANT_CANVAS(widget);
    ant_editor_toggle_inversion(self->editor, self->menu_hit.pin);
}

static void release(GtkWidget *widget, const char *name, GVariant *parameter)
{
    AntCanvas *self = ANT_CANVAS(widget);
    AntLiveValue value = {.handle = ant_canvas_find_handle(self, self->menu_hit.pin)};
    if (value.handle != ANT_NO_HANDLE) {
        ant_target_send_value(ant_workspace_get_target(self->workspace), ANT_MESSAGE_RELEASE,
                              ant_document_get_image(self->document)->checksum, value);
    }
}

static void watch(GtkWidget *widget, const char *name, GVariant *parameter)
{
    AntCanvas *self = ANT_CANVAS(widget);
    AntHandle handle = ant_canvas_find_handle(self, self->menu_hit.pin);
    if (handle != ANT_NO_HANDLE) {
        g_autofree char *value = ant_image_dup_name(ant_document_get_image(self->document), handle);
        ant_workspace_watch(self->workspace, value);
    }
}

static void insert_feedback(GtkWidget *widget, const char *name, GVariant *parameter)
{
    AntCanvas *self = ANT_CANVAS(widget);
    g_autoptr(GError) error = NULL;
    AntProject *project = ant_editor_get_project(self->editor);
    if (ant_edit_insert_feedback(project, self->menu_hit.object, &error) == ANT_NO_ID) {
        ant_workspace_notify(self->workspace, error->message);
    }
}

static void open_composite(GtkWidget *widget, const char *name, GVariant *parameter)
{
    AntCanvas *self = ANT_CANVAS(widget);
    ant_workspace_open_instance(self->workspace, self->menu_hit.object);
}

static void delete_selection(GtkWidget *widget, const char *name, GVariant *parameter)
{
    ant_editor_delete_selection(ANT_CANVAS(widget)->editor);
}

static void enable_live_items(AntCanvas *self, AntHit hit)
{
    GtkWidget *widget = GTK_WIDGET(self);
    gboolean has_pin = ant_editor_is_live(self->editor) && hit.pin.element != ANT_NO_ID;
    AntHandle handle = has_pin ? ant_canvas_find_handle(self, hit.pin) : ANT_NO_HANDLE;
    const AntLiveValue *value = ant_live_get_value(ant_workspace_get_live(self->workspace), handle);
    gtk_widget_action_set_enabled(widget, "canvas.force", handle != ANT_NO_HANDLE);
    gtk_widget_action_set_enabled(widget, "canvas.watch", handle != ANT_NO_HANDLE);
    gtk_widget_action_set_enabled(widget, "canvas.release", value != NULL && value->forced);
}

static void enable_editing_items(AntCanvas *self, AntHit hit)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const AntProject *project = ant_editor_get_project(self->editor);
    const AntElement *element = ant_project_get_element(project, hit.object);
    g_autoptr(GArray) selection = ant_editor_list_selection(self->editor);
    gboolean edits = !ant_editor_is_live(self->editor);
    gboolean has_pin = edits && element != NULL && hit.pin.element != ANT_NO_ID;
    gboolean inverts = has_pin && hit.pin.side == ANT_SIDE_INPUT &&
                       ant_type_is_in(ANT_TYPE_BOOL, ant_pin_get_possible_types(project, hit.pin));
    gtk_widget_action_set_enabled(widget, "canvas.bind", has_pin);
    gtk_widget_action_set_enabled(widget, "canvas.invert", inverts);
    gtk_widget_action_set_enabled(widget, "canvas.insert-feedback",
                                  edits && hit.kind == ANT_HIT_LINK);
    gtk_widget_action_set_enabled(widget, "canvas.open",
                                  element != NULL && element->composite != ANT_NO_ID);
    gtk_widget_action_set_enabled(widget, "canvas.delete", edits && selection->len > 0);
}

void ant_canvas_show_menu(AntCanvas *self, double x, double y)
{
    AntHit hit = ant_editor_hit_test(self->editor, x, y);
    enable_live_items(self, hit);
    enable_editing_items(self, hit);
    g_free((char *)self->menu_hit.pin.pin);
    self->menu_hit = hit;
    self->menu_hit.pin.pin = g_strdup(hit.pin.pin);

    GtkWidget *menu = gtk_popover_menu_new_from_model(self->context_menu);
    gtk_popover_set_has_arrow(GTK_POPOVER(menu), FALSE);
    gtk_widget_set_halign(menu, GTK_ALIGN_START);
    ant_popover_show_once(GTK_POPOVER(menu), GTK_WIDGET(self),
                          &(GdkRectangle){(int)x, (int)y, 1, 1});
}

void ant_canvas_class_init_menu(GtkWidgetClass *widget_class)
{
    gtk_widget_class_install_action(widget_class, "canvas.force", NULL, activate_pin);
    gtk_widget_class_install_action(widget_class, "canvas.release", NULL, release);
    gtk_widget_class_install_action(widget_class, "canvas.watch", NULL, watch);
    gtk_widget_class_install_action(widget_class, "canvas.bind", NULL, activate_pin);
    gtk_widget_class_install_action(widget_class, "canvas.invert", NULL, invert);
    gtk_widget_class_install_action(widget_class, "canvas.insert-feedback", NULL, insert_feedback);
    gtk_widget_class_install_action(widget_class, "canvas.open", NULL, open_composite);
    gtk_widget_class_install_action(widget_class, "canvas.delete", NULL, delete_selection);
}

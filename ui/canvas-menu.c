/* The canvas's context menu: which of its items suit what was clicked, and what they do. */
#include "ui/canvas-private.h"

#include "ui/canvas-actions.h"
#include "ui/widgets.h"

#define WINDOW_PREFIX "win."

static void activate_pin(GtkWidget *widget, const char *name, GVariant *parameter)
{
    AntCanvas *self = ANT_CANVAS(widget);
    ant_editor_activate_pin(self->editor, self->menu_hit.pin);
}

static void release(GtkWidget *widget, const char *name, GVariant *parameter)
{
    AntCanvas *self = ANT_CANVAS(widget);
    AntLiveValue value = {.handle = ant_canvas_find_handle(self, self->menu_hit.pin)};
    if (value.handle != ANT_NO_HANDLE) {
        ant_target_send_value(ant_workspace_get_target(self->workspace), ANT_MESSAGE_RELEASE,
                              ant_live_get_checksum(ant_workspace_get_live(self->workspace)),
                              value);
    }
}

static void pass_name(AntCanvas *self, void (*take)(AntWorkspace *workspace, const char *name))
{
    AntHandle handle = ant_canvas_find_handle(self, self->menu_hit.pin);
    if (handle != ANT_NO_HANDLE) {
        g_autofree char *value = ant_image_dup_name(ant_document_get_image(self->document), handle);
        take(self->workspace, value);
    }
}

static void watch(GtkWidget *widget, const char *name, GVariant *parameter)
{
    pass_name(ANT_CANVAS(widget), ant_workspace_watch);
}

static void trend(GtkWidget *widget, const char *name, GVariant *parameter)
{
    pass_name(ANT_CANVAS(widget), ant_workspace_trend);
}

static void open_composite(GtkWidget *widget, const char *name, GVariant *parameter)
{
    AntCanvas *self = ANT_CANVAS(widget);
    ant_workspace_open_instance(self->workspace, self->menu_hit.object);
}

static void enable_live_items(AntCanvas *self, AntHit hit)
{
    GtkWidget *widget = GTK_WIDGET(self);
    gboolean has_pin = ant_editor_is_live(self->editor) && hit.pin.element != ANT_NO_ID;
    AntHandle handle = has_pin ? ant_canvas_find_handle(self, hit.pin) : ANT_NO_HANDLE;
    const AntLiveValue *value = ant_live_get_value(ant_workspace_get_live(self->workspace), handle);
    gtk_widget_action_set_enabled(widget, "canvas.force", handle != ANT_NO_HANDLE);
    gtk_widget_action_set_enabled(widget, "canvas.watch", handle != ANT_NO_HANDLE);
    gtk_widget_action_set_enabled(widget, "canvas.trend", handle != ANT_NO_HANDLE);
    gtk_widget_action_set_enabled(
        widget, "canvas.release",
        value != NULL && value->forced &&
            ant_target_may(ant_workspace_get_target(self->workspace), ANT_MESSAGE_RELEASE));
}

static void enable_editing_items(AntCanvas *self, AntHit hit)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const AntProject *project = ant_editor_get_project(self->editor);
    const AntElement *element = ant_project_get_element(project, hit.object);
    gboolean edits = !ant_editor_is_live(self->editor);
    gboolean has_pin = edits && element != NULL && hit.pin.element != ANT_NO_ID;
    gtk_widget_action_set_enabled(widget, "canvas.bind", has_pin);
    gtk_widget_action_set_enabled(widget, "canvas.open",
                                  element != NULL && element->composite != ANT_NO_ID);
}

static GMenuModel *filter_menu(AntCanvas *self, GMenuModel *model);

/* Returns whether anything is left of the item. */
static gboolean filter_item(AntCanvas *self, GMenuItem *item)
{
    static const char *const links[] = {G_MENU_LINK_SECTION, G_MENU_LINK_SUBMENU};
    for (gsize i = 0; i < G_N_ELEMENTS(links); i++) {
        g_autoptr(GMenuModel) inner = g_menu_item_get_link(item, links[i]);
        if (inner != NULL) {
            g_autoptr(GMenuModel) kept = filter_menu(self, inner);
            g_menu_item_set_link(item, links[i], kept);
            return g_menu_model_get_n_items(kept) > 0;
        }
    }
    g_autofree char *action = NULL;
    g_menu_item_get_attribute(item, G_MENU_ATTRIBUTE_ACTION, "s", &action);
    return !g_str_has_prefix(action, WINDOW_PREFIX) ||
           ant_canvas_action_applies(self, action + strlen(WINDOW_PREFIX));
}

static GMenuModel *filter_menu(AntCanvas *self, GMenuModel *model)
{
    GMenu *kept = g_menu_new();
    for (int i = 0; i < g_menu_model_get_n_items(model); i++) {
        g_autoptr(GMenuItem) item = g_menu_item_new_from_model(model, i);
        if (filter_item(self, item)) {
            g_menu_append_item(kept, item);
        }
    }
    return G_MENU_MODEL(kept);
}

AntSearchSpot ant_canvas_get_spot(AntCanvas *self)
{
    AntSearchSpot spot = {TRUE, self->menu_x, self->menu_y};
    if (self->menu == NULL) {
        spot.has_spot = ant_editor_get_spot(self->editor, &spot.x, &spot.y);
    }
    return spot;
}

void ant_canvas_show_menu(AntCanvas *self, double x, double y)
{
    AntHit hit = ant_editor_hit_test(self->editor, x, y);
    enable_live_items(self, hit);
    enable_editing_items(self, hit);
    g_free((char *)self->menu_hit.pin.pin);
    self->menu_hit = hit;
    self->menu_hit.pin.pin = g_strdup(hit.pin.pin);

    self->menu_x = x;
    self->menu_y = y;

    g_autoptr(GArray) selection = ant_editor_list_selection(self->editor);
    g_autoptr(GMenuModel) model =
        filter_menu(self, selection->len > 0 ? self->selection_menu : self->blank_menu);
    GtkWidget *menu = gtk_popover_menu_new_from_model(model);
    g_set_weak_pointer(&self->menu, menu);
    gtk_popover_set_has_arrow(GTK_POPOVER(menu), FALSE);
    gtk_widget_set_halign(menu, GTK_ALIGN_START);
    GdkRectangle area = ant_canvas_clip_area(self, (AntArea){x, y});
    ant_popover_show_once(GTK_POPOVER(menu), GTK_WIDGET(self), &area);
}

void ant_canvas_class_init_menu(GtkWidgetClass *widget_class)
{
    gtk_widget_class_install_action(widget_class, "canvas.force", NULL, activate_pin);
    gtk_widget_class_install_action(widget_class, "canvas.release", NULL, release);
    gtk_widget_class_install_action(widget_class, "canvas.watch", NULL, watch);
    gtk_widget_class_install_action(widget_class, "canvas.trend", NULL, trend);
    gtk_widget_class_install_action(widget_class, "canvas.bind", NULL, activate_pin);
    gtk_widget_class_install_action(widget_class, "canvas.open", NULL, open_composite);
}

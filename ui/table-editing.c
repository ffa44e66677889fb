/* Editing a table in place. One entry lies over the cell, and not in it, so that a draft outlasts
 * scrolling and sorting. */
#include "ui/table-private.h"

#include "ui/signals.h"
#include "ui/widgets.h"

#define NARROWEST_ENTRY 140

static guint edited_signal;
static guint chosen_signal;

void ant_table_refuse(AntTable *self, const char *reason)
{
    ant_label_show_text(self->problem, reason);
    ant_widget_set_css_class(self->entry, "error", reason != NULL);
}

void ant_table_cancel_editing(AntTable *self)
{
    g_clear_pointer(&self->edited_text, g_free);
    gtk_widget_hide(self->entry);
    ant_table_refuse(self, NULL);
}

/* Whether the draft was taken. */
static gboolean commit(AntTable *self)
{
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->entry))));
    ant_table_refuse(self, NULL);
    if (!g_str_equal(text, self->edited_text)) {
        g_signal_emit(self, edited_signal, 0, self->edited_id, self->edited_column, text);
    }
    return !gtk_widget_get_visible(GTK_WIDGET(self->problem));
}

static void return_to_row(AntTable *self, guint column)
{
    g_clear_pointer(&self->edited_text, g_free);
    ant_table_focus_cell(self, self->edited_id, column);
    ant_table_cancel_editing(self);
}

/* Whether another edit may start. A refused draft takes the cursor back. */
static gboolean start_editing(AntTable *self, guint32 id, guint column)
{
    if (self->edited_text != NULL && !commit(self)) {
        gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->entry));
        return FALSE;
    }
    self->edited_id = id;
    self->edited_column = column;
    return_to_row(self, column);
    return TRUE;
}

void ant_table_edit(AntTable *self, guint32 id, guint column, const char *text)
{
    if (!start_editing(self, id, column)) {
        return;
    }
    gtk_editable_set_text(GTK_EDITABLE(self->entry), text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   gtk_column_view_column_get_title(self->columns[column].column),
                                   -1);
    gtk_widget_show(self->entry);
    gtk_widget_grab_focus(self->entry);
    self->edited_text = g_strdup(text);
}

static void on_entry_activated(AntTable *self)
{
    if (self->edited_text != NULL && commit(self)) {
        return_to_row(self, self->edited_column);
    }
}

static void on_entry_left(AntTable *self)
{
    /* The cursor is still in the entry when the user only turned to another window. */
    GtkRoot *window = gtk_widget_get_root(GTK_WIDGET(self));
    gboolean has_left = window != NULL && gtk_window_is_active(GTK_WINDOW(window));
    if (has_left && self->edited_text != NULL && commit(self)) {
        ant_table_cancel_editing(self);
    }
}

static gboolean on_entry_key_pressed(AntTable *self, guint key)
{
    if (key == GDK_KEY_Escape) {
        return_to_row(self, self->edited_column);
        return GDK_EVENT_STOP;
    }
    if ((key != GDK_KEY_Tab && key != GDK_KEY_ISO_Left_Tab) || self->edited_text == NULL) {
        return GDK_EVENT_PROPAGATE;
    }
    guint column = self->edited_column + (key == GDK_KEY_Tab ? 1 : -1);
    if (commit(self)) {
        return_to_row(self, column < self->column_count ? column : self->edited_column);
    }
    return GDK_EVENT_STOP;
}

/* Where the edited cell is; empty when it has no place. */
static GdkRectangle get_edited_area(AntTable *self)
{
    GtkWidget *cell = ant_table_find_cell(self, self->edited_id, self->edited_column);
    graphene_rect_t bounds;
    if (cell == NULL || !gtk_widget_compute_bounds(cell, self->overlay, &bounds)) {
        return (GdkRectangle){0};
    }
    return (GdkRectangle){(int)bounds.origin.x, (int)bounds.origin.y, (int)bounds.size.width,
                          (int)bounds.size.height};
}

/* The entry stops at the edge of the table when its cell is scrolled away. */
static gboolean on_place_entry(AntTable *self, GtkWidget *entry, GdkRectangle *area)
{
    GtkRequisition least;
    gtk_widget_get_preferred_size(entry, &least, NULL);
    *area = get_edited_area(self);
    area->width = MAX(area->width, MAX(least.width, NARROWEST_ENTRY));
    area->height = MAX(area->height, least.height);
    area->x = MAX(0, MIN(area->x, gtk_widget_get_width(self->overlay) - area->width));
    area->y = MAX(0, MIN(area->y, gtk_widget_get_height(self->overlay) - area->height));
    return TRUE;
}

void ant_table_offer(AntTable *self, guint32 value, const char *title)
{
    g_autoptr(GString) label = g_string_new(title);
    /* In a menu, one underscore would mark a mnemonic. */
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, "table.choose", "u", value);
    g_menu_append_item(self->options, item);
}

void ant_table_choose(AntTable *self, guint32 id, guint column, guint32 value)
{
    g_autoptr(GMenu) options = self->options;
    self->options = g_menu_new();
    if (!start_editing(self, id, column)) {
        return;
    }
    GdkRectangle area = get_edited_area(self);
    g_simple_action_set_state(self->choose_action, g_variant_new_uint32(value));
    gtk_popover_menu_set_menu_model(self->popover, G_MENU_MODEL(options));
    gtk_popover_set_pointing_to(GTK_POPOVER(self->popover), &area);
    gtk_popover_popup(GTK_POPOVER(self->popover));
}

static void on_option_chosen(AntTable *self, GVariant *value)
{
    g_signal_emit(self, chosen_signal, 0, self->edited_id, self->edited_column,
                  g_variant_get_uint32(value));
    ant_table_focus_cell(self, self->edited_id, self->edited_column);
}

static void on_menu_closed(AntTable *self)
{
    ant_table_focus_cell(self, self->edited_id, self->edited_column);
}

void ant_table_class_init_editing(AntTableClass *klass)
{
    edited_signal = ant_signal_new(klass, "edited", 3, G_TYPE_UINT, G_TYPE_UINT, G_TYPE_STRING);
    chosen_signal = ant_signal_new(klass, "chosen", 3, G_TYPE_UINT, G_TYPE_UINT, G_TYPE_UINT);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_bind_template_child(widget_class, AntTable, entry);
    gtk_widget_class_bind_template_child(widget_class, AntTable, problem);
    gtk_widget_class_bind_template_child(widget_class, AntTable, popover);
    gtk_widget_class_bind_template_callback(widget_class, on_entry_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_entry_left);
    gtk_widget_class_bind_template_callback(widget_class, on_entry_key_pressed);
    gtk_widget_class_bind_template_callback(widget_class, on_place_entry);
    gtk_widget_class_bind_template_callback(widget_class, on_menu_closed);
}

void ant_table_init_editing(AntTable *self)
{
    self->options = g_menu_new();
    self->choose_action =
        g_simple_action_new_stateful("choose", G_VARIANT_TYPE_UINT32, g_variant_new_uint32(0));
    ant_observe(self->choose_action, "activate", on_option_chosen, self);
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    g_action_map_add_action(G_ACTION_MAP(actions), G_ACTION(self->choose_action));
    gtk_widget_insert_action_group(GTK_WIDGET(self), "table", G_ACTION_GROUP(actions));
    ant_observe(gtk_scrolled_window_get_hadjustment(self->scroller), "value-changed",
                gtk_widget_queue_allocate, self->overlay);
    ant_observe(gtk_scrolled_window_get_vadjustment(self->scroller), "value-changed",
                gtk_widget_queue_allocate, self->overlay);
}

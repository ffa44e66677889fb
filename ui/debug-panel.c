#include "ui/debug-panel.h"

#include "ui/debug-list.h"
#include "ui/debug-row.h"
#include "ui/entry.h"
#include "ui/widgets.h"
#include "ui/workspace-file.h"

#include <glib/gi18n-lib.h>

#define GROUP "Debug"
#define BLOCKS_KEY "blocks"
#define ROW_HEIGHT 28

struct _AntDebugPanel {
    AntPanel parent_instance;
    AntEntry *number_entry;
    GtkLabel *count_label;
    GtkLabel *hint_label;
    GtkListView *list;

    /* A deleted block keeps its key, so that it comes back with an undo. */
    GPtrArray *keys;
    GListStore *lines;
    guint block_count;      /* among the lines */
    GPtrArray *empty_items; /* GtkListItem: bound, and still without a row */
};

G_DEFINE_FINAL_TYPE(AntDebugPanel, ant_debug_panel, ANT_TYPE_PANEL)

static AntLive *get_live(AntDebugPanel *self)
{
    return ant_workspace_get_live(ant_panel_get_workspace(self));
}

static void show_count(AntDebugPanel *self)
{
    guint count = self->block_count;
    g_autofree char *text =
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u block", "%u blocks", count), count);
    gboolean matches = ant_live_get_match(get_live(self)) == ANT_MATCH_SAME;
    const char *shown = matches ? text : ant_live_describe_match(get_live(self));
    gtk_label_set_label(self->count_label, shown);
    ant_widget_update_tooltip(self->count_label, matches ? NULL : shown);
    ant_widget_show_if(self->hint_label, count == 0);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "debug.remove-all", count > 0);
}

/* The lines hold handles, so they are made anew for each image, but not while nobody looks. */
static void refresh(AntDebugPanel *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self))) {
        return;
    }
    g_autoptr(GPtrArray) lines = ant_item_array_new();
    self->block_count = 0;
    for (guint i = 0; i < self->keys->len; i++) {
        if (ant_debug_lines_add(lines, self->keys->pdata[i], ant_panel_get_project(self),
                                ant_live_get_image(get_live(self)))) {
            self->block_count++;
        }
    }
    ant_items_update(self->lines, lines);
    show_count(self);
}

/* They come first, where they are seen, and leave the places that they had. Takes over `keys`. */
static void put_first(AntDebugPanel *self, GPtrArray *keys)
{
    g_autoptr(GHashTable) added = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < keys->len; i++) {
        g_hash_table_add(added, keys->pdata[i]);
    }
    for (guint i = 0; i < self->keys->len; i++) {
        if (!g_hash_table_contains(added, self->keys->pdata[i])) {
            g_ptr_array_add(keys, g_strdup(self->keys->pdata[i]));
        }
    }
    g_ptr_array_unref(self->keys);
    self->keys = keys;
    refresh(self);
    if (g_list_model_get_n_items(G_LIST_MODEL(self->lines)) > 0) {
        gtk_widget_activate_action(GTK_WIDGET(self->list), "list.scroll-to-item", "u", 0);
    }
}

static void add_selection(AntDebugPanel *self, AntWorkspace *workspace)
{
    const GArray *selection = ant_workspace_get_selection(workspace);
    GPtrArray *keys = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < selection->len; i++) {
        AntId id = g_array_index(selection, AntId, i);
        const AntElement *element = ant_project_get_element(ant_panel_get_project(self), id);
        if (element != NULL && element->kind == ANT_ELEMENT_BLOCK) {
            g_ptr_array_add(keys, ant_debug_key_new(ant_workspace_get_place(workspace), id));
        }
    }
    put_first(self, keys);
}

static void on_number_entered(AntDebugPanel *self)
{
    const AntImage *image = ant_live_get_image(get_live(self));
    if (image == NULL) {
        ant_entry_set_problem(self->number_entry, _("The project has errors"));
        return;
    }
    g_autofree char *number = ant_entry_dup_stripped(self->number_entry);
    g_autoptr(GError) error = NULL;
    char *key = ant_debug_key_of_number(image, number, &error);
    if (key == NULL) {
        ant_entry_set_problem(self->number_entry, error->message);
        return;
    }
    GPtrArray *keys = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(keys, key);
    put_first(self, keys);
    ant_entry_set_text(self->number_entry, "");
}

static void go_to(GtkWidget *widget, const char *name, GVariant *parameter)
{
    AntSpot spot = {0};
    const AntElement *element = ant_debug_key_find(g_variant_get_string(parameter, NULL),
                                                   ant_panel_get_project(widget), &spot.place);
    if (element != NULL) {
        spot.object = element->object.id;
        ant_workspace_reveal(ant_panel_get_workspace(widget), &spot);
    }
}

static void remove_block(GtkWidget *widget, const char *name, GVariant *parameter)
{
    AntDebugPanel *self = ANT_DEBUG_PANEL(widget);
    guint index = 0;
    if (g_ptr_array_find_with_equal_func(self->keys, g_variant_get_string(parameter, NULL),
                                         g_str_equal, &index)) {
        g_ptr_array_remove_index(self->keys, index);
        refresh(self);
    }
}

static void forget_blocks(AntDebugPanel *self)
{
    g_ptr_array_set_size(self->keys, 0);
    refresh(self);
}

static void remove_all(GtkWidget *widget, const char *name, GVariant *parameter)
{
    forget_blocks(ANT_DEBUG_PANEL(widget));
}

/* GTK keeps some two hundred rows ready, which would take seconds to build. So a row is an empty
 * bin until it first comes into view. */
static void on_setup(AntDebugPanel *self, GtkListItem *item)
{
    gtk_list_item_set_activatable(item, FALSE);
    gtk_list_item_set_child(item, g_object_new(ADW_TYPE_BIN, "height-request", ROW_HEIGHT, NULL));
}

static void on_bind(AntDebugPanel *self, GtkListItem *item)
{
    GtkWidget *row = adw_bin_get_child(ADW_BIN(gtk_list_item_get_child(item)));
    if (row == NULL) {
        g_ptr_array_add(self->empty_items, item);
        return;
    }
    ant_debug_row_show(ANT_DEBUG_ROW(row), ant_panel_get_workspace(self),
                       ant_item_get_info(gtk_list_item_get_item(item)));
}

static void on_unbind(AntDebugPanel *self, GtkListItem *item)
{
    g_ptr_array_remove_fast(self->empty_items, item);
}

static void fill_rows_in_view(AntDebugPanel *self)
{
    for (guint i = self->empty_items->len; i > 0; i--) {
        GtkListItem *item = self->empty_items->pdata[i - 1];
        GtkWidget *bin = gtk_list_item_get_child(item);
        if (ant_widget_is_in_view(bin)) {
            g_ptr_array_remove_index_fast(self->empty_items, i - 1);
            adw_bin_set_child(ADW_BIN(bin), g_object_new(ANT_TYPE_DEBUG_ROW, NULL));
            on_bind(self, item);
        }
    }
}

static void on_realize(AntDebugPanel *self)
{
    ant_observe(gtk_widget_get_frame_clock(GTK_WIDGET(self)), "after-paint", fill_rows_in_view,
                self);
}

static void save(gpointer owner, GKeyFile *file)
{
    const GPtrArray *keys = ANT_DEBUG_PANEL(owner)->keys;
    if (keys->len > 0) {
        g_key_file_set_string_list(file, GROUP, BLOCKS_KEY, (const char *const *)keys->pdata,
                                   keys->len);
    }
}

static void restore(gpointer owner, GKeyFile *file)
{
    AntDebugPanel *self = owner;
    g_auto(GStrv) keys = g_key_file_get_string_list(file, GROUP, BLOCKS_KEY, NULL, NULL);
    g_ptr_array_set_size(self->keys, 0);
    for (guint i = 0; keys != NULL && keys[i] != NULL; i++) {
        g_ptr_array_add(self->keys, g_strdup(keys[i]));
    }
    refresh(self);
}

static void ant_debug_panel_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const AntWorkspacePart part = {save, NULL, restore};
    ant_observe(workspace, "debug", add_selection, panel);
    ant_observe(workspace, "document-replaced", forget_blocks, panel);
    ant_observe(workspace, "compiled", refresh, panel);
    ant_observe(ant_workspace_get_live(workspace), "changed", show_count, panel);
    ant_workspace_add_part(workspace, &part, panel);
}

static void ant_debug_panel_finalize(GObject *object)
{
    AntDebugPanel *self = ANT_DEBUG_PANEL(object);
    g_ptr_array_unref(self->keys);
    g_ptr_array_unref(self->empty_items);
    g_object_unref(self->lines);
    G_OBJECT_CLASS(ant_debug_panel_parent_class)->finalize(object);
}

static void ant_debug_panel_class_init(AntDebugPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_debug_panel_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_debug_panel_attach;
    g_type_ensure(ANT_TYPE_ENTRY);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_install_action(widget_class, "debug.go-to", "s", go_to);
    gtk_widget_class_install_action(widget_class, "debug.remove", "s", remove_block);
    gtk_widget_class_install_action(widget_class, "debug.remove-all", NULL, remove_all);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("debug-panel"));
    gtk_widget_class_bind_template_child(widget_class, AntDebugPanel, number_entry);
    gtk_widget_class_bind_template_child(widget_class, AntDebugPanel, count_label);
    gtk_widget_class_bind_template_child(widget_class, AntDebugPanel, hint_label);
    gtk_widget_class_bind_template_child(widget_class, AntDebugPanel, list);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
    gtk_widget_class_bind_template_callback(widget_class, on_number_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_setup);
    gtk_widget_class_bind_template_callback(widget_class, on_bind);
    gtk_widget_class_bind_template_callback(widget_class, on_unbind);
    gtk_widget_class_bind_template_callback(widget_class, on_realize);
}

static void ant_debug_panel_init(AntDebugPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->keys = g_ptr_array_new_with_free_func(g_free);
    self->empty_items = g_ptr_array_new();
    self->lines = g_list_store_new(ANT_TYPE_ITEM);
    g_autoptr(GtkNoSelection) model = gtk_no_selection_new(G_LIST_MODEL(g_object_ref(self->lines)));
    gtk_list_view_set_model(self->list, GTK_SELECTION_MODEL(model));
}

#include "ui/table.h"

#include "ui/resources.h"
#include "ui/signals.h"
#include "ui/table-row.h"

#define COLUMN_KEY "column"
#define WIDEST_CELL_CHARACTERS 32

struct _AntTable {
    AdwBin parent_instance;
    GtkScrolledWindow *scroller;
    GtkColumnView *view;

    GListStore *rows;
    GtkSingleSelection *selection;
    GtkFilter *filter;
    char *folded_filter;
    guint column_count;
    GHashTable *unseen; /* id to row: those not yet put in this refresh */
    GHashTable *seen;
    GPtrArray *added;
    gboolean cells_changed;
    gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(AntTable, ant_table, ADW_TYPE_BIN)

static guint selected_signal;
static guint activated_signal;

static void show_cell(GtkLabel *cell, AntTableRow *row)
{
    guint column = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(cell), COLUMN_KEY));
    gtk_label_set_label(cell, ant_table_row_get_cell(row, column));
}

static void on_setup(GtkSignalListItemFactory *factory, GtkListItem *item, gpointer column)
{
    GObject *cell =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                     "single-line-mode", TRUE, "max-width-chars", WIDEST_CELL_CHARACTERS, NULL);
    g_object_set_data(cell, COLUMN_KEY, column);
    gtk_list_item_set_child(item, GTK_WIDGET(cell));
}

static void on_bind(GtkSignalListItemFactory *factory, GtkListItem *item)
{
    GtkLabel *cell = GTK_LABEL(gtk_list_item_get_child(item));
    show_cell(cell, gtk_list_item_get_item(item));
    ant_observe(gtk_list_item_get_item(item), "changed", show_cell, cell);
}

static void on_unbind(GtkSignalListItemFactory *factory, GtkListItem *item)
{
    g_signal_handlers_disconnect_by_data(gtk_list_item_get_item(item),
                                         gtk_list_item_get_child(item));
}

/* As file names sort, so that "in.logic[9]" comes before "in.logic[10]". */
static int compare_rows(gconstpointer first, gconstpointer second, gpointer user_data)
{
    guint column = GPOINTER_TO_UINT(user_data);
    g_autofree char *first_key =
        g_utf8_collate_key_for_filename(ant_table_row_get_cell((gpointer)first, column), -1);
    g_autofree char *second_key =
        g_utf8_collate_key_for_filename(ant_table_row_get_cell((gpointer)second, column), -1);
    return strcmp(first_key, second_key);
}

void ant_table_add_column(AntTable *self, const char *title, gboolean expands)
{
    gpointer index = GUINT_TO_POINTER(self->column_count++);
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(on_setup), index);
    g_signal_connect(factory, "bind", G_CALLBACK(on_bind), NULL);
    g_signal_connect(factory, "unbind", G_CALLBACK(on_unbind), NULL);
    g_autoptr(GtkColumnViewColumn) column = gtk_column_view_column_new(title, factory);
    g_autoptr(GtkCustomSorter) sorter = gtk_custom_sorter_new(compare_rows, index, NULL);
    gtk_column_view_column_set_sorter(column, GTK_SORTER(sorter));
    gtk_column_view_column_set_expand(column, expands);
    gtk_column_view_column_set_resizable(column, TRUE);
    gtk_column_view_append_column(self->view, column);
}

void ant_table_show_whole(AntTable *self)
{
    gtk_scrolled_window_set_policy(self->scroller, GTK_POLICY_NEVER, GTK_POLICY_NEVER);
}

void ant_table_put_row(AntTable *self, guint32 id, const char *const *cells)
{
    AntTableRow *row = g_hash_table_lookup(self->unseen, GUINT_TO_POINTER(id));
    if (row == NULL) {
        row = ant_table_row_new(id);
        g_ptr_array_add(self->added, row);
    }
    self->cells_changed |= ant_table_row_set_cells(row, cells);
    g_hash_table_remove(self->unseen, GUINT_TO_POINTER(id));
    g_hash_table_insert(self->seen, GUINT_TO_POINTER(id), row);
}

static guint32 get_id_at(gpointer model, guint position)
{
    g_autoptr(AntTableRow) row = g_list_model_get_item(G_LIST_MODEL(model), position);
    return row != NULL ? ant_table_row_get_id(row) : 0;
}

static void remove_unseen_rows(AntTable *self)
{
    guint position = g_list_model_get_n_items(G_LIST_MODEL(self->rows));
    while (g_hash_table_size(self->unseen) > 0) {
        guint count = 0;
        while (position > 0 && g_hash_table_remove(self->unseen, GUINT_TO_POINTER(get_id_at(
                                                                     self->rows, position - 1)))) {
            position--;
            count++;
        }
        if (count > 0) {
            g_list_store_splice(self->rows, position, count, NULL, 0);
        } else {
            position--;
        }
    }
}

void ant_table_finish_rows(AntTable *self)
{
    self->is_updating = TRUE;
    remove_unseen_rows(self);
    if (self->added->len > 0) {
        g_list_store_splice(self->rows, g_list_model_get_n_items(G_LIST_MODEL(self->rows)), 0,
                            self->added->pdata, self->added->len);
        g_ptr_array_set_size(self->added, 0);
    }
    GtkSorter *sorter = gtk_column_view_get_sorter(self->view);
    if (self->cells_changed && gtk_sorter_get_order(sorter) != GTK_SORTER_ORDER_NONE) {
        gtk_sorter_changed(sorter, GTK_SORTER_CHANGE_DIFFERENT);
    }
    if (self->cells_changed && *self->folded_filter != '\0') {
        gtk_filter_changed(self->filter, GTK_FILTER_CHANGE_DIFFERENT);
    }
    self->cells_changed = FALSE;
    GHashTable *empty = self->unseen;
    self->unseen = self->seen;
    self->seen = empty;
    self->is_updating = FALSE;
}

static gboolean row_matches(gpointer row, gpointer user_data)
{
    AntTable *self = user_data;
    for (guint column = 0; column < self->column_count; column++) {
        g_autofree char *folded = g_utf8_casefold(ant_table_row_get_cell(row, column), -1);
        if (strstr(folded, self->folded_filter) != NULL) {
            return TRUE;
        }
    }
    return FALSE;
}

void ant_table_set_filter(AntTable *self, const char *text)
{
    g_free(self->folded_filter);
    self->folded_filter = g_utf8_casefold(text, -1);
    self->is_updating = TRUE;
    gtk_filter_changed(self->filter, GTK_FILTER_CHANGE_DIFFERENT);
    self->is_updating = FALSE;
}

/* GTK 4.8 scrolls to a row only through an action of the list within the column view. */
static void scroll_to(AntTable *self, guint position)
{
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self->view)); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        if (GTK_IS_LIST_VIEW(child)) {
            gtk_widget_activate_action(child, "list.scroll-to-item", "u", position);
        }
    }
}

void ant_table_select(AntTable *self, guint32 id)
{
    if (get_id_at(self->selection, gtk_single_selection_get_selected(self->selection)) == id) {
        return;
    }
    guint found = GTK_INVALID_LIST_POSITION;
    if (g_hash_table_contains(self->unseen, GUINT_TO_POINTER(id))) {
        for (guint i = 0; i < g_list_model_get_n_items(G_LIST_MODEL(self->selection)); i++) {
            found = get_id_at(self->selection, i) == id ? i : found;
        }
    }
    self->is_updating = TRUE;
    gtk_single_selection_set_selected(self->selection, found);
    self->is_updating = FALSE;
    if (found != GTK_INVALID_LIST_POSITION) {
        scroll_to(self, found);
    }
}

char *ant_table_dup_text(AntTable *self)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < self->column_count; i++) {
        g_autoptr(GtkColumnViewColumn) column =
            g_list_model_get_item(gtk_column_view_get_columns(self->view), i);
        g_string_append(text, gtk_column_view_column_get_title(column));
        g_string_append_c(text, i + 1 < self->column_count ? '\t' : '\n');
    }
    GListModel *shown = G_LIST_MODEL(self->selection);
    for (guint position = 0; position < g_list_model_get_n_items(shown); position++) {
        g_autoptr(AntTableRow) row = g_list_model_get_item(shown, position);
        for (guint i = 0; i < self->column_count; i++) {
            g_string_append(text, ant_table_row_get_cell(row, i));
            g_string_append_c(text, i + 1 < self->column_count ? '\t' : '\n');
        }
    }
    return g_string_free(text, FALSE);
}

static void on_selection_changed(AntTable *self)
{
    guint32 id = get_id_at(self->selection, gtk_single_selection_get_selected(self->selection));
    if (!self->is_updating && id != 0) {
        g_signal_emit(self, selected_signal, 0, id);
    }
}

static void on_activated(AntTable *self, guint position)
{
    g_signal_emit(self, activated_signal, 0, get_id_at(self->selection, position));
}

static void ant_table_finalize(GObject *object)
{
    AntTable *self = ANT_TABLE(object);
    g_object_unref(self->selection);
    g_hash_table_unref(self->unseen);
    g_hash_table_unref(self->seen);
    g_ptr_array_unref(self->added);
    g_free(self->folded_filter);
    G_OBJECT_CLASS(ant_table_parent_class)->finalize(object);
}

static void ant_table_class_init(AntTableClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_table_finalize;
    selected_signal = ant_signal_new(klass, "selected", 1, G_TYPE_UINT);
    activated_signal = ant_signal_new(klass, "activated", 1, G_TYPE_UINT);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("table"));
    gtk_widget_class_bind_template_child(widget_class, AntTable, scroller);
    gtk_widget_class_bind_template_child(widget_class, AntTable, view);
}

static void ant_table_init(AntTable *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->unseen = g_hash_table_new(NULL, NULL);
    self->seen = g_hash_table_new(NULL, NULL);
    self->added = g_ptr_array_new_with_free_func(g_object_unref);
    self->folded_filter = g_strdup("");

    /* Each model owns the one before it. */
    self->rows = g_list_store_new(ANT_TYPE_TABLE_ROW);
    self->filter = GTK_FILTER(gtk_custom_filter_new(row_matches, self, NULL));
    GtkFilterListModel *filtered =
        gtk_filter_list_model_new(G_LIST_MODEL(self->rows), self->filter);
    GtkSortListModel *sorted = gtk_sort_list_model_new(
        G_LIST_MODEL(filtered), g_object_ref(gtk_column_view_get_sorter(self->view)));
    self->selection = gtk_single_selection_new(G_LIST_MODEL(sorted));
    gtk_single_selection_set_autoselect(self->selection, FALSE);
    gtk_single_selection_set_can_unselect(self->selection, TRUE);
    gtk_column_view_set_model(self->view, GTK_SELECTION_MODEL(self->selection));
    ant_observe(self->selection, "selection-changed", on_selection_changed, self);
    ant_observe(self->view, "activate", on_activated, self);
}

#include "ui/table-private.h"

#include "ui/resources.h"
#include "ui/signals.h"
#include "ui/widgets.h"

#define PROPERTY_ACCESSIBLE_NAME 1
#define COLUMN_KEY "column"
#define WIDEST_COLUMN 240
/* For the arrow of the sorted column, and for letters wider than those of the longest text. */
#define SPARE_WIDTH 8

G_DEFINE_FINAL_TYPE(AntTable, ant_table, ADW_TYPE_BIN)

static guint selected_signal;
static guint activated_signal;

static const AntTableColumn *get_column(gpointer cell)
{
    return g_object_get_data(cell, COLUMN_KEY);
}

static const AntTableRow *get_row(AntTable *self, gpointer cell)
{
    GtkListItem *item = g_hash_table_lookup(self->cells, cell);
    return item != NULL ? ant_table_model_get_row(self->model, gtk_list_item_get_position(item))
                        : NULL;
}

static void show_cell(gpointer cell, gpointer item, gpointer user_data)
{
    AntTable *self = user_data;
    const AntTableRow *row = get_row(self, cell);
    guint column = get_column(cell)->index;
    if (row != NULL) {
        gtk_inscription_set_text(cell, row->cells[column]);
        ant_widget_set_css_class(cell, "warning",
                                 row->warning != NULL && row->warning_column == column);
        ant_widget_set_css_class(cell, "current", column == self->current_column);
    }
}

static void on_setup(GtkSignalListItemFactory *factory, GtkListItem *item, AntTableColumn *column)
{
    GtkWidget *cell = gtk_inscription_new(NULL);
    gtk_inscription_set_text_overflow(GTK_INSCRIPTION(cell),
                                      GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END);
    g_object_set_data(G_OBJECT(cell), COLUMN_KEY, column);
    if (column->is_link) {
        gtk_widget_add_css_class(cell, "link-cell");
        gtk_widget_set_cursor_from_name(cell, "pointer");
    }
    gtk_list_item_set_child(item, cell);
}

static void on_bind(AntTable *self, GtkListItem *item)
{
    g_hash_table_insert(self->cells, gtk_list_item_get_child(item), item);
    show_cell(gtk_list_item_get_child(item), item, self);
}

static void on_unbind(AntTable *self, GtkListItem *item)
{
    g_hash_table_remove(self->cells, gtk_list_item_get_child(item));
}

static int note_compared_column(gconstpointer first, gconstpointer second, gpointer user_data)
{
    AntTableColumn *column = user_data;
    column->table->compared_column = column->index;
    return GTK_ORDERING_SMALLER;
}

void ant_table_add_column(AntTable *self, const char *title, gboolean expands)
{
    g_return_if_fail(self->column_count < ANT_TABLE_MAX_COLUMNS);
    AntTableColumn *own = &self->columns[self->column_count];
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(on_setup), own);
    g_signal_connect_swapped(factory, "bind", G_CALLBACK(on_bind), self);
    g_signal_connect_swapped(factory, "unbind", G_CALLBACK(on_unbind), self);
    g_autoptr(GtkColumnViewColumn) column = gtk_column_view_column_new(title, factory);
    *own = (AntTableColumn){self, self->column_count++, column};
    g_autoptr(GtkCustomSorter) sorter = gtk_custom_sorter_new(note_compared_column, own, NULL);
    gtk_column_view_column_set_sorter(column, GTK_SORTER(sorter));
    gtk_column_view_column_set_expand(column, expands);
    gtk_column_view_column_set_resizable(column, TRUE);
    gtk_column_view_append_column(self->view, column);
}

void ant_table_set_link_column(AntTable *self, guint column)
{
    self->columns[column].is_link = TRUE;
}

void ant_table_sort(AntTable *self, guint column, gboolean descending)
{
    gtk_column_view_sort_by_column(self->view, self->columns[column].column,
                                   descending ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
}

void ant_table_show_whole(AntTable *self)
{
    gtk_scrolled_window_set_policy(self->scroller, GTK_POLICY_AUTOMATIC, GTK_POLICY_NEVER);
    gtk_widget_set_vexpand(self->overlay, FALSE);
}

static int measure_text(AntTable *self, const char *text)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), text);
    int width = 0;
    pango_layout_get_pixel_size(layout, &width, NULL);
    return width;
}

/* Columns grow with their texts until the user sizes them. */
static void fit_column(AntTable *self, AntTableColumn *own)
{
    int fixed_width = gtk_column_view_column_get_fixed_width(own->column);
    if (fixed_width >= 0 && fixed_width != own->fitted_width) {
        return;
    }
    int title = measure_text(self, gtk_column_view_column_get_title(own->column));
    int longest = measure_text(self, ant_table_model_get_longest(self->model, own->index));
    own->fitted_width =
        MIN(MAX(title, longest) + 2 * ANT_CELL_PADDING + SPARE_WIDTH, WIDEST_COLUMN);
    gtk_column_view_column_set_fixed_width(own->column, own->fitted_width);
}

static void restore_selection(AntTable *self)
{
    g_autoptr(GtkBitset) positions = gtk_bitset_new_empty();
    GHashTableIter iterator;
    gpointer id = NULL;
    g_hash_table_iter_init(&iterator, self->selected_ids);
    while (g_hash_table_iter_next(&iterator, &id, NULL)) {
        guint position = ant_table_model_find(self->model, GPOINTER_TO_UINT(id));
        if (position == ANT_NO_POSITION) {
            g_hash_table_iter_remove(&iterator);
        } else {
            gtk_bitset_add(positions, position);
        }
    }
    g_autoptr(GtkBitset) all =
        gtk_bitset_new_range(0, g_list_model_get_n_items(G_LIST_MODEL(self->model)));
    self->is_updating = TRUE;
    gtk_selection_model_set_selection(self->selection, positions, all);
    self->is_updating = FALSE;
}

void ant_table_finish_changes(AntTable *self)
{
    self->is_updating = TRUE;
    ant_table_model_arrange(self->model);
    restore_selection(self);
    g_hash_table_foreach(self->cells, show_cell, self);
    for (guint i = 0; i < self->column_count; i++) {
        fit_column(self, &self->columns[i]);
    }
    gtk_widget_queue_allocate(self->overlay);
}

void ant_table_finish_rows(AntTable *self)
{
    ant_table_model_remove_others(self->model);
    ant_table_finish_changes(self);
}

void ant_table_clear(AntTable *self)
{
    ant_table_cancel_editing(self);
    ant_table_finish_rows(self);
}

void ant_table_put(AntTable *self, const AntTableRow *row)
{
    ant_table_model_put(self->model, row);
}

void ant_table_put_row(AntTable *self, guint32 id, const char *const *cells)
{
    ant_table_put(self, &(AntTableRow){id, cells});
}

void ant_table_remove_row(AntTable *self, guint32 id)
{
    ant_table_model_remove(self->model, id);
}

AntTableModel *ant_table_get_model(AntTable *self)
{
    return self->model;
}

/* GTK 4.8 scrolls to a row only through an action of the list within the column view. */
static void scroll_to(AntTable *self, guint position)
{
    if (position >= g_list_model_get_n_items(G_LIST_MODEL(self->model))) {
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self->view)); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        if (GTK_IS_LIST_VIEW(child)) {
            gtk_widget_activate_action(child, "list.scroll-to-item", "u", position);
        }
    }
}

void ant_table_set_filter(AntTable *self, const char *text, guint32 groups)
{
    scroll_to(self, 0);
    ant_table_model_filter(self->model, text, groups);
    ant_table_finish_changes(self);
}

/* GTK 4.8 tells which column is sorted, and which way, only by how its sorter compares. */
static void on_sorter_changed(AntTable *self, GtkSorterChange change, GtkSorter *sorter)
{
    GtkOrdering order = gtk_sorter_compare(sorter, self, self->model);
    if (order != GTK_ORDERING_EQUAL && gtk_widget_get_mapped(GTK_WIDGET(self))) {
        ant_table_model_sort(self->model, self->compared_column, order == GTK_ORDERING_LARGER);
        ant_table_finish_changes(self);
        scroll_to(self, 0);
    }
}

void ant_table_select(AntTable *self, const guint32 *ids, guint count)
{
    gboolean is_new =
        count > 0 && !g_hash_table_contains(self->selected_ids, GUINT_TO_POINTER(*ids));
    g_hash_table_remove_all(self->selected_ids);
    for (guint i = 0; i < count; i++) {
        g_hash_table_add(self->selected_ids, GUINT_TO_POINTER(ids[i]));
    }
    restore_selection(self);
    if (is_new) {
        scroll_to(self, ant_table_model_find(self->model, *ids));
    }
}

GArray *ant_table_list_selection(AntTable *self)
{
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_autoptr(GtkBitset) positions = gtk_selection_model_get_selection(self->selection);
    GtkBitsetIter iterator;
    guint position = 0;
    for (gboolean more = gtk_bitset_iter_init_first(&iterator, positions, &position); more;
         more = gtk_bitset_iter_next(&iterator, &position)) {
        g_array_append_val(ids, ant_table_model_get_row(self->model, position)->id);
    }
    return ids;
}

static void on_selection_changed(AntTable *self)
{
    if (self->is_updating) {
        return;
    }
    g_autoptr(GArray) ids = ant_table_list_selection(self);
    g_hash_table_remove_all(self->selected_ids);
    for (guint i = 0; i < ids->len; i++) {
        g_hash_table_add(self->selected_ids, GUINT_TO_POINTER(g_array_index(ids, guint32, i)));
    }
    if (self->edited_text == NULL) {
        ant_table_refuse(self, NULL);
    }
    g_signal_emit(self, selected_signal, 0);
}

char *ant_table_dup_text(AntTable *self)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < self->column_count; i++) {
        g_string_append(text, gtk_column_view_column_get_title(self->columns[i].column));
        g_string_append_c(text, i + 1 < self->column_count ? '\t' : '\n');
    }
    for (guint i = 0; i < g_list_model_get_n_items(G_LIST_MODEL(self->model)); i++) {
        g_autofree char *line =
            g_strjoinv("\t", (char **)ant_table_model_get_row(self->model, i)->cells);
        g_string_append_printf(text, "%s\n", line);
    }
    return g_string_free(text, FALSE);
}

GtkWidget *ant_table_find_cell(AntTable *self, guint32 id, guint column)
{
    GHashTableIter iterator;
    gpointer cell = NULL;
    g_hash_table_iter_init(&iterator, self->cells);
    while (g_hash_table_iter_next(&iterator, &cell, NULL)) {
        const AntTableRow *row = get_column(cell)->index == column ? get_row(self, cell) : NULL;
        if (row != NULL && row->id == id) {
            return cell;
        }
    }
    return NULL;
}

static void set_current_column(AntTable *self, guint column)
{
    self->current_column = column;
    g_hash_table_foreach(self->cells, show_cell, self);
}

static void scroll_to_column(AntTable *self, guint column)
{
    int left = 0;
    for (guint i = 0; i < column; i++) {
        left += gtk_column_view_column_get_fixed_width(self->columns[i].column);
    }
    int width = gtk_column_view_column_get_fixed_width(self->columns[column].column);
    gtk_adjustment_clamp_page(gtk_scrolled_window_get_hadjustment(self->scroller), left,
                              left + width);
}

void ant_table_focus_cell(AntTable *self, guint32 id, guint column)
{
    scroll_to(self, ant_table_model_find(self->model, id));
    set_current_column(self, column);
    scroll_to_column(self, column);
    GtkWidget *cell = ant_table_find_cell(self, id, column);
    if (cell != NULL) {
        /* A cell stands in a holder of GTK's, and that in the row. */
        gtk_widget_grab_focus(gtk_widget_get_parent(gtk_widget_get_parent(cell)));
    }
}

void ant_table_focus_first(AntTable *self)
{
    if (g_list_model_get_n_items(G_LIST_MODEL(self->model)) == 0) {
        return;
    }
    if (g_hash_table_size(self->selected_ids) == 0) {
        gtk_selection_model_select_item(self->selection, 0, TRUE);
    }
    g_autoptr(GArray) ids = ant_table_list_selection(self);
    ant_table_focus_cell(self, g_array_index(ids, guint32, 0), self->current_column);
}

/* Rows are of one height, so the scroll position tells. */
GArray *ant_table_list_visible(AntTable *self)
{
    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(self->scroller);
    guint count = g_list_model_get_n_items(G_LIST_MODEL(self->model));
    double rows_per_pixel = count / MAX(gtk_adjustment_get_upper(scroll), 1);
    double top = gtk_adjustment_get_value(scroll);
    guint last = (guint)((top + gtk_adjustment_get_page_size(scroll)) * rows_per_pixel);
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(guint32));
    for (guint row = (guint)(top * rows_per_pixel); row <= last && row < count; row++) {
        g_array_append_vals(ids, &ant_table_model_get_row(self->model, row)->id, 1);
    }
    return ids;
}

static GtkWidget *pick_cell(AntTable *self, double x, double y)
{
    GtkWidget *picked = gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT);
    return get_row(self, picked) != NULL ? picked : NULL;
}

guint32 ant_table_get_row_at(AntTable *self, double x, double y)
{
    GtkWidget *cell = pick_cell(self, x, y);
    return cell != NULL ? get_row(self, cell)->id : 0;
}

static void on_pressed(AntTable *self, int count, double x, double y)
{
    GtkWidget *cell = pick_cell(self, x, y);
    if (cell != NULL) {
        set_current_column(self, get_column(cell)->index);
    }
}

static void on_released(AntTable *self, int count, double x, double y)
{
    GtkWidget *cell = pick_cell(self, x, y);
    if (cell != NULL && get_column(cell)->is_link && count == 1) {
        g_signal_emit(self, activated_signal, 0, get_row(self, cell)->id, get_column(cell)->index);
    }
}

/* From the main loop, as GTK gives the keyboard to a row after it has activated it. */
static gboolean announce_activation(gpointer user_data)
{
    AntTable *self = user_data;
    if (gtk_widget_get_mapped(GTK_WIDGET(self))) {
        g_signal_emit(self, activated_signal, 0, self->activated_id, self->current_column);
    }
    return G_SOURCE_REMOVE;
}

static void on_activated(AntTable *self, guint position)
{
    self->activated_id = ant_table_model_get_row(self->model, position)->id;
    g_idle_add_full(G_PRIORITY_HIGH, announce_activation, g_object_ref(self), g_object_unref);
}

static gboolean on_view_key_pressed(AntTable *self, guint key)
{
    if (key != GDK_KEY_Left && key != GDK_KEY_Right) {
        return GDK_EVENT_PROPAGATE;
    }
    guint column = self->current_column + (key == GDK_KEY_Left ? -1 : 1);
    if (column < self->column_count) {
        set_current_column(self, column);
        scroll_to_column(self, column);
    }
    return GDK_EVENT_STOP;
}

/* The reason for a warning, or a text that is cut short. */
static gboolean on_query_tooltip(AntTable *self, int x, int y, gboolean by_keyboard,
                                 GtkTooltip *tooltip)
{
    GtkWidget *cell = pick_cell(self, x, y);
    if (cell == NULL) {
        return FALSE;
    }
    const AntTableRow *row = get_row(self, cell);
    guint column = get_column(cell)->index;
    gboolean warns = row->warning != NULL && row->warning_column == column;
    gtk_tooltip_set_text(tooltip, warns ? row->warning : row->cells[column]);
    return warns || measure_text(self, row->cells[column]) > gtk_widget_get_width(cell);
}

static void ant_table_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(ANT_TABLE(object)->view),
                                   GTK_ACCESSIBLE_PROPERTY_LABEL, g_value_get_string(value), -1);
}

static void ant_table_finalize(GObject *object)
{
    AntTable *self = ANT_TABLE(object);
    g_object_unref(self->selection);
    g_hash_table_unref(self->selected_ids);
    g_hash_table_unref(self->cells);
    g_free(self->edited_text);
    g_object_unref(self->options);
    g_object_unref(self->choose_action);
    G_OBJECT_CLASS(ant_table_parent_class)->finalize(object);
}

static void ant_table_class_init(AntTableClass *klass)
{
    G_OBJECT_CLASS(klass)->set_property = ant_table_set_property;
    G_OBJECT_CLASS(klass)->finalize = ant_table_finalize;
    ant_text_property_install(klass, PROPERTY_ACCESSIBLE_NAME, "accessible-name");
    selected_signal = ant_signal_new(klass, "selected", 0);
    activated_signal = ant_signal_new(klass, "activated", 2, G_TYPE_UINT, G_TYPE_UINT);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("table"));
    gtk_widget_class_bind_template_child(widget_class, AntTable, overlay);
    gtk_widget_class_bind_template_child(widget_class, AntTable, scroller);
    gtk_widget_class_bind_template_child(widget_class, AntTable, view);
    gtk_widget_class_bind_template_callback(widget_class, on_pressed);
    gtk_widget_class_bind_template_callback(widget_class, on_released);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_view_key_pressed);
    gtk_widget_class_bind_template_callback(widget_class, on_query_tooltip);
    ant_table_class_init_editing(klass);
}

static void ant_table_init(AntTable *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->selected_ids = g_hash_table_new(NULL, NULL);
    self->cells = g_hash_table_new(NULL, NULL);
    self->model = g_object_new(ANT_TYPE_TABLE_MODEL, NULL);
    /* The selection owns the model. */
    self->selection = GTK_SELECTION_MODEL(gtk_multi_selection_new(G_LIST_MODEL(self->model)));
    gtk_column_view_set_model(self->view, self->selection);
    ant_observe(self->selection, "selection-changed", on_selection_changed, self);
    ant_observe(gtk_column_view_get_sorter(self->view), "changed", on_sorter_changed, self);
    ant_table_init_editing(self);
}

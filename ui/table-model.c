#include "ui/table-model.h"

#include <string.h>

typedef struct {
    AntTableRow given; /* owns the texts */
    char *folded;      /* the cells without case, a line each; made when first needed */
    char *key;         /* the same for the column that is sorted by */
    guint position;
    guint arrangement; /* before which it was last put */
    gboolean is_removed;
} Row;

struct _AntTableModel {
    GObject parent_instance;
    GPtrArray *rows;
    GHashTable *by_id;
    GPtrArray *shown;
    GPtrArray *slots;
    guint arrangement;
    char *longest[ANT_TABLE_MAX_COLUMNS];

    guint sort_column;
    gboolean is_descending;
    gboolean needs_sorting;
    char *folded_filter;
    guint32 groups;
};

static void init_list_model(GListModelInterface *list);

G_DEFINE_FINAL_TYPE_WITH_CODE(AntTableModel, ant_table_model, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, init_list_model))

static void clear_texts(Row *row)
{
    g_strfreev((char **)row->given.cells);
    g_free((char *)row->given.warning);
    g_clear_pointer(&row->folded, g_free);
}

static void free_row(gpointer data)
{
    Row *row = data;
    clear_texts(row);
    g_free(row->key);
    g_free(row);
}

static char *fold(const char *text)
{
    return g_str_is_ascii(text) ? g_ascii_strdown(text, -1) : g_utf8_casefold(text, -1);
}

static void note_longest(AntTableModel *self, const char *const *cells)
{
    for (guint i = 0; cells[i] != NULL; i++) {
        if (self->longest[i] == NULL || strlen(cells[i]) > strlen(self->longest[i])) {
            g_free(self->longest[i]);
            self->longest[i] = g_strdup(cells[i]);
        }
    }
}

void ant_table_model_put(AntTableModel *self, const AntTableRow *row)
{
    Row *own = g_hash_table_lookup(self->by_id, GUINT_TO_POINTER(row->id));
    if (own == NULL) {
        own = g_new0(Row, 1);
        own->position = ANT_NO_POSITION;
        g_ptr_array_add(self->rows, own);
        g_hash_table_insert(self->by_id, GUINT_TO_POINTER(row->id), own);
    }
    guint sorted = self->sort_column;
    if (sorted != ANT_NO_POSITION &&
        (own->key == NULL || !g_str_equal(own->given.cells[sorted], row->cells[sorted]))) {
        g_clear_pointer(&own->key, g_free);
        self->needs_sorting = TRUE;
    }
    clear_texts(own);
    own->given = *row;
    own->given.cells = (const char *const *)g_strdupv((char **)row->cells);
    own->given.warning = g_strdup(row->warning);
    own->arrangement = self->arrangement;
    own->is_removed = FALSE;
    note_longest(self, row->cells);
}

void ant_table_model_remove(AntTableModel *self, guint32 id)
{
    Row *row = g_hash_table_lookup(self->by_id, GUINT_TO_POINTER(id));
    if (row != NULL) {
        row->is_removed = TRUE;
    }
}

void ant_table_model_remove_others(AntTableModel *self)
{
    for (guint i = 0; i < self->rows->len; i++) {
        Row *row = self->rows->pdata[i];
        row->is_removed |= row->arrangement != self->arrangement;
    }
}

void ant_table_model_sort(AntTableModel *self, guint column, gboolean descending)
{
    for (guint i = 0; i < self->rows->len && column != self->sort_column; i++) {
        g_clear_pointer(&((Row *)self->rows->pdata[i])->key, g_free);
    }
    self->sort_column = column;
    self->is_descending = descending;
    self->needs_sorting = TRUE;
}

void ant_table_model_filter(AntTableModel *self, const char *text, guint32 groups)
{
    g_free(self->folded_filter);
    self->folded_filter = g_strstrip(fold(text));
    self->groups = groups;
}

static void drop_removed_rows(AntTableModel *self)
{
    guint kept = 0;
    for (guint i = 0; i < self->rows->len; i++) {
        Row *row = self->rows->pdata[i];
        if (row->is_removed) {
            g_hash_table_remove(self->by_id, GUINT_TO_POINTER(row->given.id));
        } else {
            self->rows->pdata[kept++] = row;
        }
    }
    g_ptr_array_set_size(self->rows, (gint)kept);
}

/* As versions sort, so that "in.logic[9]" comes before "in.logic[10]". Blank cells come last. */
static int compare_rows(gconstpointer first, gconstpointer second, gpointer user_data)
{
    const AntTableModel *self = user_data;
    const char *one = (*(Row *const *)first)->key;
    const char *other = (*(Row *const *)second)->key;
    if (*one == '\0' || *other == '\0') {
        return (*one == '\0') - (*other == '\0');
    }
    return self->is_descending ? strverscmp(other, one) : strverscmp(one, other);
}

static void sort_rows(AntTableModel *self)
{
    for (guint i = 0; i < self->rows->len; i++) {
        Row *row = self->rows->pdata[i];
        if (row->key == NULL) {
            row->key = fold(row->given.cells[self->sort_column]);
        }
    }
    g_ptr_array_sort_with_data(self->rows, compare_rows, self);
    self->needs_sorting = FALSE;
}

static gboolean passes_filter(const AntTableModel *self, Row *row)
{
    if ((row->given.groups & self->groups) != self->groups) {
        return FALSE;
    }
    if (*self->folded_filter == '\0') {
        return TRUE;
    }
    if (row->folded == NULL) {
        g_autofree char *joined = g_strjoinv("\n", (char **)row->given.cells);
        row->folded = fold(joined);
    }
    return strstr(row->folded, self->folded_filter) != NULL;
}

void ant_table_model_arrange(AntTableModel *self)
{
    guint old_count = self->shown->len;
    g_ptr_array_set_size(self->shown, 0);
    drop_removed_rows(self);
    if (self->needs_sorting) {
        sort_rows(self);
    }
    for (guint i = 0; i < self->rows->len; i++) {
        Row *row = self->rows->pdata[i];
        row->position = ANT_NO_POSITION;
        if (passes_filter(self, row)) {
            row->position = self->shown->len;
            g_ptr_array_add(self->shown, row);
        }
    }
    self->arrangement++;
    guint count = self->shown->len;
    guint common = MIN(count, old_count);
    if (count != old_count) {
        g_list_model_items_changed(G_LIST_MODEL(self), common, old_count - common, count - common);
    }
}

const AntTableRow *ant_table_model_get_row(AntTableModel *self, guint position)
{
    return position < self->shown->len ? &((Row *)self->shown->pdata[position])->given : NULL;
}

guint ant_table_model_find(AntTableModel *self, guint32 id)
{
    const Row *row = g_hash_table_lookup(self->by_id, GUINT_TO_POINTER(id));
    return row != NULL ? row->position : ANT_NO_POSITION;
}

guint ant_table_model_count_all(AntTableModel *self)
{
    return self->rows->len;
}

const char *ant_table_model_get_longest(AntTableModel *self, guint column)
{
    return self->longest[column] != NULL ? self->longest[column] : "";
}

static GType get_item_type(GListModel *list)
{
    return G_TYPE_OBJECT;
}

static guint get_n_items(GListModel *list)
{
    return ANT_TABLE_MODEL(list)->shown->len;
}

static gpointer get_item(GListModel *list, guint position)
{
    AntTableModel *self = ANT_TABLE_MODEL(list);
    if (position >= self->shown->len) {
        return NULL;
    }
    while (self->slots->len <= position) {
        g_ptr_array_add(self->slots, g_object_new(G_TYPE_OBJECT, NULL));
    }
    return g_object_ref(self->slots->pdata[position]);
}

static void init_list_model(GListModelInterface *list)
{
    list->get_item_type = get_item_type;
    list->get_n_items = get_n_items;
    list->get_item = get_item;
}

static void ant_table_model_finalize(GObject *object)
{
    AntTableModel *self = ANT_TABLE_MODEL(object);
    g_ptr_array_unref(self->rows);
    g_hash_table_unref(self->by_id);
    g_ptr_array_unref(self->shown);
    g_ptr_array_unref(self->slots);
    for (guint i = 0; i < ANT_TABLE_MAX_COLUMNS; i++) {
        g_free(self->longest[i]);
    }
    g_free(self->folded_filter);
    G_OBJECT_CLASS(ant_table_model_parent_class)->finalize(object);
}

static void ant_table_model_class_init(AntTableModelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_table_model_finalize;
}

static void ant_table_model_init(AntTableModel *self)
{
    self->rows = g_ptr_array_new();
    self->by_id = g_hash_table_new_full(NULL, NULL, NULL, free_row);
    self->shown = g_ptr_array_new();
    self->slots = g_ptr_array_new_with_free_func(g_object_unref);
    self->sort_column = ANT_NO_POSITION;
    self->folded_filter = g_strdup("");
}

#include "ui/memory-cache.h"

/* Beyond this many, rows that were scrolled away from are dropped. */
#define MOST_KEPT_ROWS 1024

struct AntMemoryReading {
    AntMemoryView view;
    AntRowRange range;
    guint32 known_checksum;
    AntRowRange unlabelled;
    AntMemorySnapshot *snapshot;
    GArray *labels; /* from the first unlabelled row; NULL if none were needed */
};

static void free_row(gpointer data)
{
    AntCachedRow *row = data;
    g_free(row->label.text);
    g_free(row);
}

void ant_memory_cache_init(AntMemoryCache *cache)
{
    *cache = (AntMemoryCache){.rows = g_hash_table_new_full(NULL, NULL, NULL, free_row)};
}

void ant_memory_cache_clear(AntMemoryCache *cache)
{
    g_clear_pointer(&cache->rows, g_hash_table_unref);
}

void ant_memory_cache_forget(AntMemoryCache *cache)
{
    g_hash_table_remove_all(cache->rows);
    cache->size = 0;
}

void ant_memory_cache_set_view(AntMemoryCache *cache, AntMemoryView view)
{
    if (ant_memory_view_get_span(view) != ant_memory_view_get_span(cache->view)) {
        g_hash_table_remove_all(cache->rows);
    }
    cache->view = view;
}

static AntCachedRow *find_row(const AntMemoryCache *cache, guint32 row)
{
    return g_hash_table_lookup(cache->rows, GUINT_TO_POINTER(row));
}

const AntCachedRow *ant_memory_cache_get(const AntMemoryCache *cache, guint32 row)
{
    return find_row(cache, row);
}

static gboolean is_labelled(const AntMemoryCache *cache, guint32 row)
{
    return find_row(cache, row) != NULL && find_row(cache, row)->label.text != NULL;
}

gboolean ant_memory_cache_covers(const AntMemoryCache *cache, AntRowRange range)
{
    guint32 end = MIN(range.end, ant_memory_view_count_rows(cache->view, cache->size));
    for (guint32 row = range.first; row < end; row++) {
        if (!is_labelled(cache, row) || !find_row(cache, row)->is_current) {
            return FALSE;
        }
    }
    return TRUE;
}

AntMemoryReading *ant_memory_reading_new(const AntMemoryCache *cache, AntRowRange range)
{
    AntRowRange unlabelled = range;
    while (unlabelled.first < unlabelled.end && is_labelled(cache, unlabelled.first)) {
        unlabelled.first++;
    }
    while (unlabelled.first < unlabelled.end && is_labelled(cache, unlabelled.end - 1)) {
        unlabelled.end--;
    }
    AntMemoryReading reading = {cache->view, range, cache->checksum, unlabelled};
    return g_memdup2(&reading, sizeof reading);
}

void ant_memory_reading_free(gpointer reading)
{
    AntMemoryReading *self = reading;
    g_free(self->snapshot);
    g_clear_pointer(&self->labels, g_array_unref);
    g_free(self);
}

/* One portion of labels at most, so that commands do not wait long on a slow line. */
gboolean ant_memory_reading_run(AntClient *client, gpointer data, GError **error)
{
    AntMemoryReading *self = data;
    guint span = ant_memory_view_get_span(self->view);
    self->snapshot = ant_client_read_memory(client, self->view.area, self->range.first * span,
                                            (self->range.end - self->range.first) * span, error);
    if (self->snapshot == NULL) {
        return FALSE;
    }
    self->range.end =
        self->range.first + ant_memory_view_count_rows(self->view, self->snapshot->count);
    if (self->snapshot->checksum != self->known_checksum) {
        self->unlabelled = self->range;
    }
    guint32 first = self->unlabelled.first;
    guint32 end = MIN(self->unlabelled.end, self->range.end);
    if (first >= end) {
        return TRUE;
    }
    self->labels = ant_client_describe_memory(client, self->snapshot->checksum, self->view, first,
                                              end - first, error);
    return self->labels != NULL;
}

static void retire_rows_outside(AntMemoryCache *cache, AntRowRange range)
{
    gboolean is_full = g_hash_table_size(cache->rows) > MOST_KEPT_ROWS;
    GHashTableIter iterator;
    gpointer key = NULL;
    gpointer row = NULL;
    g_hash_table_iter_init(&iterator, cache->rows);
    while (g_hash_table_iter_next(&iterator, &key, &row)) {
        if (GPOINTER_TO_UINT(key) >= range.first && GPOINTER_TO_UINT(key) < range.end) {
            continue;
        }
        ((AntCachedRow *)row)->is_current = FALSE;
        if (is_full) {
            g_hash_table_iter_remove(&iterator);
        }
    }
}

static void take_cell(AntMemoryCache *cache, guint32 index, AntMemoryCell cell)
{
    AntCachedRow *row = find_row(cache, index);
    if (row == NULL) {
        row = g_new0(AntCachedRow, 1);
        g_hash_table_insert(cache->rows, GUINT_TO_POINTER(index), row);
    }
    if (row->is_current && row->cell.bits != cell.bits) {
        row->change_time = g_get_monotonic_time();
    }
    row->cell = cell;
    row->is_current = TRUE;
}

void ant_memory_cache_take(AntMemoryCache *cache, const AntMemoryReading *reading)
{
    const AntMemorySnapshot *snapshot = reading->snapshot;
    if (snapshot->checksum != cache->checksum) {
        ant_memory_cache_forget(cache);
    }
    cache->checksum = snapshot->checksum;
    cache->size = snapshot->size;
    retire_rows_outside(cache, reading->range);
    for (guint32 row = reading->range.first; row < reading->range.end; row++) {
        take_cell(cache, row, ant_memory_snapshot_get_row(snapshot, cache->view, row));
    }
    for (guint i = 0; reading->labels != NULL && i < reading->labels->len; i++) {
        AntCachedRow *row = find_row(cache, reading->unlabelled.first + i);
        g_free(row->label.text);
        row->label = g_array_index(reading->labels, AntMemoryLabel, i);
        row->label.text = g_strdup(row->label.text);
    }
}

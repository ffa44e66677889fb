/* A set of hashed grids, one for each class of width and height. An item lives in one cell: that
 * of its top left corner, in the finest grid whose cells are no smaller than it is. */
#include "editor/spatial-index.h"

#define FINEST_SHIFT 8
#define SHIFT_STEP 2

typedef struct {
    AntRectangle bounds;
    gpointer item;
} Entry;

typedef struct {
    AntPoint place; /* column and row; first, so that a cell is its own key */
    GArray *entries;
} Cell;

typedef struct {
    int x_shift;
    int y_shift;
    GHashTable *cells;
} Grid;

struct AntSpatialIndex {
    GArray *grids;
};

typedef struct {
    AntRectangle area;
    AntSpatialVisitor visit;
    gpointer user_data;
    gint32 resolution; /* 0 when every item is wanted */
    GHashTable *tiles_seen;
} Search;

static guint hash_place(gconstpointer key)
{
    const guint large_prime = 2654435761U;
    const AntPoint *place = key;
    return (guint)place->x * large_prime + (guint)place->y;
}

static gboolean places_equal(gconstpointer first, gconstpointer second)
{
    return ant_point_equal(*(const AntPoint *)first, *(const AntPoint *)second);
}

static void free_cell(gpointer data)
{
    Cell *cell = data;
    g_array_unref(cell->entries);
    g_free(cell);
}

static void clear_grid(gpointer data)
{
    Grid *grid = data;
    g_hash_table_unref(grid->cells);
}

AntSpatialIndex *ant_spatial_index_new(void)
{
    AntSpatialIndex *index = g_new0(AntSpatialIndex, 1);
    index->grids = g_array_new(FALSE, FALSE, sizeof(Grid));
    g_array_set_clear_func(index->grids, clear_grid);
    return index;
}

void ant_spatial_index_free(AntSpatialIndex *index)
{
    g_array_unref(index->grids);
    g_free(index);
}

static int shift_for(gint32 size)
{
    int shift = FINEST_SHIFT;
    while (((gint64)1 << shift) < size) {
        shift += SHIFT_STEP;
    }
    return shift;
}

static Grid *grid_for(AntSpatialIndex *index, AntRectangle bounds)
{
    Grid wanted = {shift_for(bounds.width), shift_for(bounds.height)};
    for (guint i = 0; i < index->grids->len; i++) {
        Grid *grid = &g_array_index(index->grids, Grid, i);
        if (grid->x_shift == wanted.x_shift && grid->y_shift == wanted.y_shift) {
            return grid;
        }
    }
    wanted.cells = g_hash_table_new_full(hash_place, places_equal, free_cell, NULL);
    g_array_append_val(index->grids, wanted);
    return &g_array_index(index->grids, Grid, index->grids->len - 1);
}

static AntPoint place_of(const Grid *grid, gint64 x, gint64 y)
{
    return (AntPoint){(gint32)(x >> grid->x_shift), (gint32)(y >> grid->y_shift)};
}

void ant_spatial_index_add(AntSpatialIndex *index, gpointer item, AntRectangle bounds)
{
    Grid *grid = grid_for(index, bounds);
    AntPoint place = place_of(grid, bounds.x, bounds.y);
    Cell *cell = g_hash_table_lookup(grid->cells, &place);
    if (cell == NULL) {
        cell = g_new(Cell, 1);
        *cell = (Cell){place, g_array_new(FALSE, FALSE, sizeof(Entry))};
        g_hash_table_add(grid->cells, cell);
    }
    Entry entry = {bounds, item};
    g_array_append_val(cell->entries, entry);
}

void ant_spatial_index_remove(AntSpatialIndex *index, gpointer item, AntRectangle bounds)
{
    Grid *grid = grid_for(index, bounds);
    AntPoint place = place_of(grid, bounds.x, bounds.y);
    Cell *cell = g_hash_table_lookup(grid->cells, &place);
    g_return_if_fail(cell != NULL);
    for (guint i = 0; i < cell->entries->len; i++) {
        if (g_array_index(cell->entries, Entry, i).item == item) {
            g_array_remove_index_fast(cell->entries, i);
            break;
        }
    }
    if (cell->entries->len == 0) {
        g_hash_table_remove(grid->cells, &place);
    }
}

/* Visits one item of the first cell met in each square of the search's resolution. */
static gboolean sample_cell(const Grid *grid, const Cell *cell, const Search *search)
{
    const guint tiles_in_row = G_MAXUINT16;
    AntPoint corner = {cell->place.x * (1 << grid->x_shift), cell->place.y * (1 << grid->y_shift)};
    if (ant_rectangle_distance(search->area, corner) > 0) {
        return FALSE;
    }
    guint column = (guint)((corner.x - search->area.x) / search->resolution);
    guint row = (guint)((corner.y - search->area.y) / search->resolution);
    return g_hash_table_add(search->tiles_seen, GUINT_TO_POINTER(row * tiles_in_row + column)) &&
           search->visit(g_array_index(cell->entries, Entry, 0).item, search->user_data);
}

static gboolean search_cell(const Grid *grid, const Cell *cell, const Search *search)
{
    if (search->resolution > 0 && search->resolution >= (gint64)1
                                                            << MAX(grid->x_shift, grid->y_shift)) {
        return sample_cell(grid, cell, search);
    }
    for (guint i = 0; i < cell->entries->len; i++) {
        const Entry *entry = &g_array_index(cell->entries, Entry, i);
        if (ant_rectangle_touches(entry->bounds, search->area) &&
            search->visit(entry->item, search->user_data)) {
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean search_every_cell(const Grid *grid, const Search *search)
{
    GHashTableIter cells;
    gpointer cell = NULL;
    g_hash_table_iter_init(&cells, grid->cells);
    while (g_hash_table_iter_next(&cells, &cell, NULL)) {
        if (search_cell(grid, cell, search)) {
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean search_grid(const Grid *grid, const Search *search)
{
    AntPoint first = place_of(grid, search->area.x, search->area.y);
    AntPoint last =
        place_of(grid, ant_rectangle_right(search->area), ant_rectangle_bottom(search->area));
    /* An item reaches at most into the next cell. */
    first.x--;
    first.y--;
    gint64 cell_count = (gint64)(last.x - first.x + 1) * (last.y - first.y + 1);
    if (cell_count > g_hash_table_size(grid->cells)) {
        return search_every_cell(grid, search);
    }
    for (AntPoint place = first; place.y <= last.y; place.y++) {
        for (place.x = first.x; place.x <= last.x; place.x++) {
            const Cell *cell = g_hash_table_lookup(grid->cells, &place);
            if (cell != NULL && search_cell(grid, cell, search)) {
                return TRUE;
            }
        }
    }
    return FALSE;
}

static gboolean search_grids(const AntSpatialIndex *index, const Search *search)
{
    for (guint i = 0; i < index->grids->len; i++) {
        if (search_grid(&g_array_index(index->grids, Grid, i), search)) {
            return TRUE;
        }
    }
    return FALSE;
}

gboolean ant_spatial_index_search(const AntSpatialIndex *index, AntRectangle area,
                                  AntSpatialVisitor visit, gpointer user_data)
{
    Search search = {area, visit, user_data};
    return search_grids(index, &search);
}

void ant_spatial_index_sample(const AntSpatialIndex *index, AntRectangle area, gint32 resolution,
                              AntSpatialVisitor visit, gpointer user_data)
{
    g_autoptr(GHashTable) tiles_seen = g_hash_table_new(NULL, NULL);
    Search search = {area, visit, user_data, resolution, tiles_seen};
    search_grids(index, &search);
}

static gboolean collect(gpointer item, gpointer items)
{
    g_ptr_array_add(items, item);
    return FALSE;
}

GPtrArray *ant_spatial_index_list(const AntSpatialIndex *index, AntRectangle area)
{
    GPtrArray *items = g_ptr_array_new();
    ant_spatial_index_search(index, area, collect, items);
    return items;
}

gboolean ant_spatial_index_get_bounds(const AntSpatialIndex *index, AntRectangle *bounds)
{
    gboolean found = FALSE;
    *bounds = (AntRectangle){0};
    for (guint i = 0; i < index->grids->len; i++) {
        GHashTableIter cells;
        gpointer cell = NULL;
        g_hash_table_iter_init(&cells, g_array_index(index->grids, Grid, i).cells);
        while (g_hash_table_iter_next(&cells, &cell, NULL)) {
            const GArray *entries = ((const Cell *)cell)->entries;
            for (guint j = 0; j < entries->len; j++) {
                AntRectangle next = g_array_index(entries, Entry, j).bounds;
                *bounds = found ? ant_rectangle_union(*bounds, next) : next;
                found = TRUE;
            }
        }
    }
    return found;
}

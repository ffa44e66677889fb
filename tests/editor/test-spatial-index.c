/* The spatial index against a plain scan of every rectangle. */
#include "editor/spatial-index.h"
#include "tests/editor/canvas.h"

#define ITEM_COUNT 2000
#define QUERY_COUNT 300
#define SPREAD 20000
#define LARGEST_SHIFT 16

static AntRectangle make_rectangle(GRand *random)
{
    AntRectangle rectangle = {g_rand_int_range(random, -SPREAD, SPREAD)};
    rectangle.y = g_rand_int_range(random, -SPREAD, SPREAD);
    rectangle.width = g_rand_int_range(random, 0, 1 << g_rand_int_range(random, 1, LARGEST_SHIFT));
    rectangle.height = g_rand_int_range(random, 0, 1 << g_rand_int_range(random, 1, LARGEST_SHIFT));
    return rectangle;
}

static void test_agrees_with_scan(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(AntSpatialIndex) index = ant_spatial_index_new();
    g_autofree AntRectangle *items = g_new(AntRectangle, ITEM_COUNT);
    for (guint i = 0; i < ITEM_COUNT; i++) {
        items[i] = make_rectangle(random);
        ant_spatial_index_add(index, &items[i], items[i]);
    }
    for (guint i = 1; i < ITEM_COUNT; i += 2) {
        ant_spatial_index_remove(index, &items[i], items[i]);
    }
    for (guint query = 0; query < QUERY_COUNT; query++) {
        AntRectangle area = make_rectangle(random);
        g_autoptr(GPtrArray) found = ant_spatial_index_list(index, area);
        for (guint i = 0; i < ITEM_COUNT; i += 2) {
            if (ant_rectangle_touches(items[i], area)) {
                g_assert_true(g_ptr_array_remove_fast(found, &items[i]));
            }
        }
        g_assert_cmpuint(found->len, ==, 0);
    }
}

static gboolean count_visit(gpointer item, gpointer count)
{
    (*(guint *)count)++;
    return FALSE;
}

static void test_sample_has_one_item_a_tile(void)
{
    const gint32 tile = 1024;
    const gint32 tiles = 10;
    const gint32 pitch = 64;
    g_autoptr(AntSpatialIndex) index = ant_spatial_index_new();
    for (gint32 x = 0; x < tiles * tile; x += pitch) {
        ant_spatial_index_add(index, index, (AntRectangle){x, 0, 1, 1});
    }
    guint coarse = 0;
    guint fine = 0;
    AntRectangle all = {0, 0, tiles * tile, tile};
    ant_spatial_index_sample(index, all, tile, count_visit, &coarse);
    ant_spatial_index_sample(index, all, 1, count_visit, &fine);
    g_assert_cmpuint(coarse, ==, tiles);
    g_assert_cmpuint(fine, ==, tiles * tile / pitch);
}

void add_spatial_index_tests(void)
{
    g_test_add_func("/spatial-index/agrees-with-scan", test_agrees_with_scan);
    g_test_add_func("/spatial-index/sample-has-one-item-a-tile", test_sample_has_one_item_a_tile);
}

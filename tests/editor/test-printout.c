/* How a diagram is divided into sheets, and printouts that are made in another thread. What the
 * files hold is checked with other programs, in the tests of the command. */
#include "editor/output/tiling.h"
#include "tests/editor/canvas.h"

static GArray *list_tiles(const Canvas *canvas, AntPoint size)
{
    g_autoptr(AntFigure) figure =
        ant_figure_new(canvas->project, ant_project_get_diagram(canvas->project, canvas->page));
    GArray *tiles = ant_figure_list_tiles(figure, size);
    for (guint i = 0; i < tiles->len; i++) {
        g_assert_cmpint(g_array_index(tiles, AntTile, i).area.width, <=, size.x);
        g_assert_cmpint(g_array_index(tiles, AntTile, i).area.height, <=, size.y);
    }
    return tiles;
}

static guint count_tiles_holding(const GArray *tiles, AntRectangle area)
{
    guint count = 0;
    for (guint i = 0; i < tiles->len; i++) {
        count += ant_rectangle_contains(g_array_index(tiles, AntTile, i).area, area) ? 1 : 0;
    }
    return count;
}

/* Each network is 170 high, and could be cut between its two blocks. */
static void test_networks_stay_whole(Canvas *canvas)
{
    const gint32 networks = 6;
    const gint32 pitch = 200;
    for (gint32 i = 0; i < networks; i++) {
        build_link(canvas->project, add_block(canvas, "AND", AT(0, i * pitch)), "OUT",
                   add_block(canvas, "AND", AT(200, i * pitch + 100)), "IN1");
    }
    g_autoptr(GArray) tiles = list_tiles(canvas, AT(500, 500));
    g_assert_cmpuint(tiles->len, ==, 3);
    for (gint32 i = 0; i < networks; i++) {
        g_assert_cmpuint(count_tiles_holding(tiles, (AntRectangle){0, i * pitch, 270, 170}), ==, 1);
    }
}

static void test_solid_drawing_is_tiled_with_overlap(Canvas *canvas)
{
    const gint32 blocks = 20;
    const gint32 pitch = 50;
    for (gint32 i = 0; i < blocks; i++) {
        add_block(canvas, "AND", AT(i % 2 * 100, i * pitch));
    }
    g_autoptr(GArray) tiles = list_tiles(canvas, AT(500, 400));
    g_assert_cmpuint(tiles->len, ==, 3);
    for (guint i = 1; i < tiles->len; i++) {
        g_assert_true(ant_rectangle_intersects(g_array_index(tiles, AntTile, i - 1).area,
                                               g_array_index(tiles, AntTile, i).area));
    }
    for (gint32 y = 0; y < blocks * pitch; y++) {
        g_assert_cmpuint(count_tiles_holding(tiles, (AntRectangle){0, y, 170, 1}), >, 0);
    }
}

static void test_blank_sheets_are_left_out(Canvas *canvas)
{
    add_block(canvas, "AND", AT(-ANT_MAX_COORDINATE, -ANT_MAX_COORDINATE));
    add_block(canvas, "AND", AT(ANT_MAX_COORDINATE, ANT_MAX_COORDINATE));
    g_autoptr(GArray) tiles = list_tiles(canvas, AT(500, 500));
    g_assert_cmpuint(tiles->len, ==, 2);
}

static gpointer make_printout(gpointer project)
{
    return ant_printout_new(project, &(AntOutputOptions){.width = 400, .height = 300}, NULL);
}

static void test_made_in_another_thread(Canvas *canvas)
{
    add_block(canvas, "AND", AT(0, 0));
    build_tag(canvas->project, ANT_NO_ID, ANT_TAG_VARIABLE, "level", ANT_TYPE_REAL, "1.5");
    g_autoptr(AntProject) copy = build_project_copy(canvas->project);
    g_autoptr(AntPrintout) printout = g_thread_join(g_thread_new("print", make_printout, copy));
    g_assert_cmpuint(ant_printout_count_sheets(printout), ==, 2);
    for (guint i = 0; i < 2; i++) {
        cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
        cairo_t *cr = cairo_create(surface);
        ant_printout_draw(printout, i, cr);
        g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
        cairo_destroy(cr);
        AntArea ink;
        cairo_recording_surface_ink_extents(surface, &ink.x, &ink.y, &ink.width, &ink.height);
        cairo_surface_destroy(surface);
        /* The border is 10 mm, or 28.3 points, from each edge. */
        g_assert_cmpfloat_with_epsilon(ink.x, 28.3, 2);
        g_assert_cmpfloat_with_epsilon(ink.y + ink.height, 300 - 28.3, 2);
    }
}

static void test_refusals(Canvas *canvas)
{
    static const struct {
        AntOutputOptions options;
        const char *words;
    } cases[] = {
        {{.scale = 9}, "scale"},
        {{.width = 10, .height = 10}, "paper"},
        {{.diagram = ANT_MAX_ID}, "no longer"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(ant_printout_new(canvas->project, &cases[i].options, &error));
        g_assert_nonnull(strstr(error->message, cases[i].words));
    }
}

void add_printout_tests(void)
{
    add_canvas_test("/printout/networks-stay-whole", test_networks_stay_whole);
    add_canvas_test("/printout/overlap", test_solid_drawing_is_tiled_with_overlap);
    add_canvas_test("/printout/blank-sheets", test_blank_sheets_are_left_out);
    add_canvas_test("/printout/another-thread", test_made_in_another_thread);
    add_canvas_test("/printout/refusals", test_refusals);
}

/* The minimap. Two blocks span 0..1880 by 0..880, which a map of 200 by 100, less its margin of 6,
 * shows at a tenth. */
#include "editor/drawing/palette.h"
#include "editor/minimap.h"
#include "tests/editor/canvas.h"

#define MAP_WIDTH 200
#define MAP_HEIGHT 100
#define COLOUR_BITS 0xffffffU

static AntMinimap *new_minimap(Canvas *canvas)
{
    add_block(canvas, "AND", AT(ANT_PIN_LENGTH, 0));
    add_block(canvas, "AND", AT(1800, 810));
    AntMinimap *minimap = ant_minimap_new(canvas->editor);
    ant_minimap_set_size(minimap, MAP_WIDTH, MAP_HEIGHT, 1);
    return minimap;
}

static guint32 map_colour_at(AntMinimap *minimap, AntPoint pixel)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1, 1);
    cairo_t *cr = cairo_create(surface);
    cairo_translate(cr, -pixel.x, -pixel.y);
    ant_minimap_draw(minimap, cr);
    cairo_destroy(cr);
    cairo_surface_flush(surface);
    guint32 colour = *(const guint32 *)cairo_image_surface_get_data(surface) & COLOUR_BITS;
    cairo_surface_destroy(surface);
    return colour;
}

static void test_picture_follows_edits_and_theme(Canvas *canvas)
{
    g_autoptr(AntMinimap) minimap = new_minimap(canvas);
    const AntPalette *light = ant_palette_get(FALSE);
    g_assert_cmphex(map_colour_at(minimap, AT(189, 90)), ==, light->outline);
    g_assert_cmphex(map_colour_at(minimap, AT(129, 49)), ==, light->paper);
    g_assert_cmphex(map_colour_at(minimap, AT(50, 30)), !=, light->paper);
    add_block(canvas, "AND", AT(1200, 400));
    g_assert_cmphex(map_colour_at(minimap, AT(129, 49)), ==, light->outline);
    ant_project_undo(canvas->project);
    g_assert_cmphex(map_colour_at(minimap, AT(129, 49)), ==, light->paper);
    ant_editor_set_dark(canvas->editor, TRUE);
    g_assert_cmphex(map_colour_at(minimap, AT(129, 49)), ==, ant_palette_get(TRUE)->paper);
}

static void test_pointer_moves_the_view(Canvas *canvas)
{
    g_autoptr(AntMinimap) minimap = new_minimap(canvas);
    AntArea view = ant_minimap_get_view(minimap);
    g_assert_cmpfloat_with_epsilon(view.x, 6, 1e-6);
    g_assert_cmpfloat_with_epsilon(view.width, CANVAS_WIDTH / 10.0, 1e-6);

    ant_minimap_press(minimap, 16, 16);
    assert_point(ant_editor_to_diagram(canvas->editor, 0, 0), 0, 0);
    ant_minimap_drag(minimap, 26, 21);
    assert_point(ant_editor_to_diagram(canvas->editor, 0, 0), 100, 50);

    ant_minimap_press(minimap, 156, 76);
    assert_point(ant_editor_to_diagram(canvas->editor, CANVAS_WIDTH / 2.0, CANVAS_HEIGHT / 2.0),
                 1500, 700);
    assert_point(ant_minimap_to_diagram(minimap, -1000, 1000), -60, 940);
}

void add_minimap_tests(void)
{
    add_canvas_test("/minimap/picture", test_picture_follows_edits_and_theme);
    add_canvas_test("/minimap/pointer", test_pointer_moves_the_view);
}

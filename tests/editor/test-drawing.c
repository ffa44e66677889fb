/* What reaches the pixels. Nothing here depends on the shapes of a font's letters. */
#include "tests/editor/canvas.h"

#include "editor/drawing/renderer.h"
#include "model/edits.h"

#include <cairo-svg.h>

#define LIGHT (ant_palette_get(FALSE))

/* A BOOL link along y = 140, from x = 160 to 400. */
static AntId add_linked_timers(Canvas *canvas)
{
    AntId source = add_block(canvas, "TON", AT(100, 100));
    build_link(canvas->project, source, "Q", add_block(canvas, "TON", AT(400, 100)), "IN");
    return source;
}

static void test_colour_by_type(Canvas *canvas)
{
    AntId source = add_linked_timers(canvas);
    build_link(canvas->project, source, "ET", add_block(canvas, "TON", AT(400, 300)), "PT");
    for (gboolean dark = FALSE; dark <= TRUE; dark++) {
        const AntPalette *palette = ant_palette_get(dark);
        ant_editor_set_dark(canvas->editor, dark);
        g_assert_cmphex(colour_at(canvas, AT(300, 50)), ==, palette->paper);
        g_assert_cmphex(colour_at(canvas, AT(300, 140)), ==, palette->types[ANT_TYPE_BOOL]);
        g_assert_cmphex(colour_at(canvas, AT(395, 360)), ==, palette->types[ANT_TYPE_TIME]);
    }
}

static void test_lines_are_crisp(Canvas *canvas)
{
    static const double zooms[] = {0.6, 0.77, 1, 1.3, 1.5, 1.9};
    add_linked_timers(canvas);
    for (guint i = 0; i < G_N_ELEMENTS(zooms); i++) {
        ant_editor_zoom_about(canvas->editor, zooms[i], 0, 0);
        ant_editor_scroll_to(canvas->editor, 0.3, 0.4);
        AntRectangle cut = {(gint32)(300 * zooms[i]), 0, 1, CANVAS_HEIGHT};
        guint line = count_colour(canvas, cut, LIGHT->types[ANT_TYPE_BOOL]);
        g_assert_cmpuint(line, >, 0);
        g_assert_cmpuint(line + count_colour(canvas, cut, LIGHT->paper), ==, CANVAS_HEIGHT);
    }
}

static AntId add_bent_link(Canvas *canvas, AntId source, AntPoint target, gint32 x)
{
    const AntPoint bends[] = {{x, position_of(canvas, source).y + 40}, {x, target.y + 40}};
    AntLink *link = ant_link_new(canvas->page, source, "Q", add_block(canvas, "TON", target), "IN");
    ant_link_set_bends(link, bends, G_N_ELEMENTS(bends));
    return build_put(canvas->project, link);
}

static void test_dots_only_where_links_part(Canvas *canvas)
{
    add_bent_link(canvas, add_linked_timers(canvas), AT(400, 300), 250);
    add_bent_link(canvas, add_block(canvas, "TON", AT(100, 0)), AT(400, 200), 300);
    g_assert_cmphex(colour_at(canvas, AT(251, 141)), ==, LIGHT->types[ANT_TYPE_BOOL]);
    g_assert_cmphex(colour_at(canvas, AT(301, 141)), ==, LIGHT->paper);
    g_assert_cmphex(colour_at(canvas, AT(251, 339)), ==, LIGHT->paper);
}

static gboolean give_value(AntCanvasPin pin, AntCanvasValue *value, gpointer given)
{
    *value = *(AntCanvasValue *)given;
    return g_str_equal(pin.ref.pin, "Q");
}

static void test_live_values(Canvas *canvas)
{
    const AntAnnotations annotations = {.get_value = give_value};
    const AntRectangle plate = {160, 120, 60, 18};
    AntCanvasValue live = {ANT_TYPE_BOOL, {.bits = 1}};
    add_linked_timers(canvas);
    ant_editor_set_annotations(canvas->editor, &annotations, &live);
    g_assert_cmphex(colour_at(canvas, AT(300, 140)), ==, LIGHT->types[ANT_TYPE_BOOL]);
    ant_editor_set_live(canvas->editor, TRUE);
    g_assert_cmphex(colour_at(canvas, AT(300, 140)), ==, LIGHT->true_signal);
    g_assert_cmpuint(count_colour(canvas, plate, LIGHT->true_signal), >, 0);
    g_assert_cmpuint(count_colour(canvas, plate, LIGHT->force), ==, 0);
    live.forced = TRUE;
    g_assert_cmpuint(count_colour(canvas, plate, LIGHT->force), >, 0);
    live.value.bits = 0;
    g_assert_cmphex(colour_at(canvas, AT(300, 140)), ==, LIGHT->false_signal);
    live = (AntCanvasValue){ANT_TYPE_BOOL, {.bits = 1}, .stale = TRUE};
    g_assert_cmpuint(
        count_colour(canvas, (AntRectangle){0, 0, CANVAS_WIDTH, CANVAS_HEIGHT}, LIGHT->true_signal),
        ==, 0);
}

static gboolean give_input(AntCanvasPin pin, AntCanvasValue *value, gpointer given)
{
    *value = *(AntCanvasValue *)given;
    return g_str_equal(pin.ref.pin, "IN");
}

/* The block receives 0, so the tag before the inversion is 1. */
static void test_value_before_an_inversion(Canvas *canvas)
{
    const AntAnnotations annotations = {.get_value = give_input};
    const AntRectangle beside_input = {100, 130, 190, 20};
    AntCanvasValue live = {ANT_TYPE_BOOL, {.bits = 0}};
    AntId timer = add_block(canvas, "TON", AT(300, 100));
    build_tag(canvas->project, ANT_NO_ID, ANT_TAG_VARIABLE, "stop", ANT_TYPE_BOOL, NULL);
    build_binding(canvas->project, timer, ANT_SIDE_INPUT, "IN", "stop");
    ant_editor_set_annotations(canvas->editor, &annotations, &live);
    ant_editor_set_live(canvas->editor, TRUE);
    g_assert_cmpuint(count_colour(canvas, beside_input, LIGHT->true_signal), ==, 0);
    ant_edit_set_inverted(canvas->project, (AntPinRef){timer, ANT_SIDE_INPUT, "IN"}, TRUE, NULL);
    g_assert_cmpuint(count_colour(canvas, beside_input, LIGHT->true_signal), >, 0);
}

static void test_value_leaves_crossing_in_sight(Canvas *canvas)
{
    const AntAnnotations annotations = {.get_value = give_value};
    AntCanvasValue live = {ANT_TYPE_INT, {.integer = 12345}};
    add_linked_timers(canvas);
    add_bent_link(canvas, add_block(canvas, "TON", AT(60, 0)), AT(400, 300), 180);
    ant_editor_set_annotations(canvas->editor, &annotations, &live);
    ant_editor_set_live(canvas->editor, TRUE);
    g_assert_cmpuint(
        count_colour(canvas, (AntRectangle){180, 120, 1, 20}, LIGHT->types[ANT_TYPE_INT]), ==, 20);
    g_assert_cmphex(colour_at(canvas, AT(190, 126)), !=, LIGHT->paper);
}

static void test_label_keeps_off_the_one_above(Canvas *canvas)
{
    AntId sum = add_block(canvas, "ADD", AT(400, 100));
    build_binding(canvas->project, sum, ANT_SIDE_INPUT, "IN1", "#1");
    build_binding(canvas->project, sum, ANT_SIDE_INPUT, "IN2", "#5");
    build_link(canvas->project, add_block(canvas, "F0004", AT(100, 120)), "OUT", sum, "IN2");
    AntHit below = ant_editor_hit_test(canvas->editor, 380, 170);
    g_assert_cmpint(below.kind, ==, ANT_HIT_BINDING);
    g_assert_cmpstr(below.pin.pin, ==, "IN2");
    g_assert_cmpint(ant_editor_hit_test(canvas->editor, 380, 151).kind, ==, ANT_HIT_NOTHING);
}

static void test_overridden_literal_is_dimmed(Canvas *canvas)
{
    const double zoom = 4;
    const AntRectangle label = {360 * 4 - 1200, 126 * 4 - 400, 30 * 4, 12 * 4};
    AntId target = add_block(canvas, "F0001", AT(400, 100));
    build_binding(canvas->project, target, ANT_SIDE_INPUT, "IN", "#8");
    ant_editor_zoom_about(canvas->editor, zoom, 0, 0);
    ant_editor_scroll_to(canvas->editor, 1200, 400);
    build_link(canvas->project, add_block(canvas, "F0001", AT(100, 100)), "OUT", target, "IN");
    g_assert_cmpuint(count_colour(canvas, label, LIGHT->types[ANT_TYPE_INT]), ==, 0);
    ant_project_undo(canvas->project);
    build_link(canvas->project, add_block(canvas, "F0004", AT(100, 100)), "OUT", target, "IN");
    g_assert_cmpuint(count_colour(canvas, label, LIGHT->types[ANT_TYPE_INT]), >, 0);
}

static void test_text_fits(void)
{
    static const char *const texts[] = {"IN", "WWWWWWWWWWWWWWWW", "Широкий_щит_ЖЖЖ",
                                        "<b>no markup</b> &amp; two\nlines of it"};
    const int height = 40;
    g_autoptr(AntTextCache) cache = ant_text_cache_new();
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        for (AntTextStyle style = 0; style < ANT_TEXT_STYLE_COUNT; style++) {
            for (int width = 20; width < 200; width += 35) {
                const AntText *text = ant_text_cache_get(cache, texts[i], style, width, height);
                g_assert_cmpfloat(text->width, <=, width);
                g_assert_cmpfloat(text->height, <=, height);
                g_assert_cmpstr(pango_layout_get_text(text->layout), ==, texts[i]);
            }
        }
    }
}

static gboolean count_question(AntId element, guint *first, guint *last, gpointer count)
{
    (*(guint *)count)++;
    return FALSE;
}

static void test_asks_only_about_view(Canvas *canvas)
{
    const AntAnnotations annotations = {.get_numbers = count_question};
    guint questions = 0;
    for (gint32 i = 0; i < 100; i++) {
        add_block(canvas, "AND", AT(100, 50 + 200 * i));
    }
    ant_editor_set_annotations(canvas->editor, &annotations, &questions);
    colour_at(canvas, AT(0, 0));
    g_assert_cmpuint(questions, ==, 3);
}

static void test_far_from_origin(Canvas *canvas)
{
    const gint32 far = ANT_MAX_COORDINATE - 1000;
    AntId source = add_block(canvas, "TON", AT(-far, far));
    build_link(canvas->project, source, "Q", add_block(canvas, "TON", AT(far, far)), "IN");
    ant_editor_scroll_to(canvas->editor, far - 400, far - 100);
    g_assert_cmphex(colour_at(canvas, AT(300, 140)), ==, LIGHT->types[ANT_TYPE_BOOL]);
}

static cairo_status_t append_output(void *text, const unsigned char *data, unsigned int length)
{
    g_string_append_len(text, (const char *)data, length);
    return CAIRO_STATUS_SUCCESS;
}

static void test_vector_surface(Canvas *canvas)
{
    add_linked_timers(canvas);
    g_autoptr(GString) svg = g_string_new(NULL);
    g_autoptr(AntScene) scene = ant_scene_new(canvas->project, canvas->page);
    g_autoptr(AntTextCache) texts = ant_text_cache_new();
    cairo_surface_t *surface =
        cairo_svg_surface_create_for_stream(append_output, svg, CANVAS_WIDTH, CANVAS_HEIGHT);
    AntPainter painter = {cairo_create(surface), scene, texts, LIGHT, ant_scene_get_extent(scene)};
    ant_wiring_settle(ant_scene_get_wiring(scene), painter.view, ANT_UNLIMITED_WORK);
    ant_render(&painter);
    g_assert_cmpint(cairo_status(painter.cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(painter.cr);
    cairo_surface_destroy(surface);
    g_assert_nonnull(strstr(svg->str, "<path"));
    g_assert_null(strstr(svg->str, "<image"));
}

void add_drawing_tests(void)
{
    add_canvas_test("/drawing/colour-by-type", test_colour_by_type);
    add_canvas_test("/drawing/lines-are-crisp", test_lines_are_crisp);
    add_canvas_test("/drawing/dots-only-where-links-part", test_dots_only_where_links_part);
    add_canvas_test("/drawing/live-values", test_live_values);
    add_canvas_test("/drawing/value-before-an-inversion", test_value_before_an_inversion);
    add_canvas_test("/drawing/value-leaves-crossing-in-sight", test_value_leaves_crossing_in_sight);
    add_canvas_test("/drawing/label-keeps-off-the-one-above", test_label_keeps_off_the_one_above);
    add_canvas_test("/drawing/overridden-literal-is-dimmed", test_overridden_literal_is_dimmed);
    g_test_add_func("/drawing/text-fits", test_text_fits);
    add_canvas_test("/drawing/asks-only-about-view", test_asks_only_about_view);
    add_canvas_test("/drawing/far-from-origin", test_far_from_origin);
    add_canvas_test("/drawing/vector-surface", test_vector_surface);
}

/* What must hold of routes, on plain cases and on seeded random layouts. */
#include "tests/editor/canvas.h"

#include "editor/editor-private.h"
#include "model/edits.h"

#define SEEDS 30
#define COLUMNS 5
#define ROWS 4
#define CELL_WIDTH 260
#define CELL_HEIGHT 190
#define JITTER 50
#define FAR_GAP 3000
#define RANDOM_EDITS 8

static const AntRectangle everywhere = {-100000, -100000, 200000, 200000};

static GArray *route_in(AntScene *scene, AntId link)
{
    AntWiring *wiring = ant_scene_get_wiring(scene);
    g_assert_true(ant_wiring_settle(wiring, everywhere, ANT_UNLIMITED_WORK));
    return ant_scene_wire_dup_route(ant_wiring_get(wiring, link));
}

static void assert_route(Canvas *canvas, AntId link, const char *expected)
{
    g_autoptr(GArray) route = route_in(canvas->editor->scene, link);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < route->len; i++) {
        AntPoint point = ant_path_get(route, i);
        g_string_append_printf(text, "%s%d,%d", i > 0 ? " " : "", point.x, point.y);
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static guint count_bends(Canvas *canvas, AntId link)
{
    g_autoptr(GArray) route = route_in(canvas->editor->scene, link);
    return route->len - 2;
}

static void assert_orthogonal(const AntProject *project, const AntLink *link, const GArray *route)
{
    AntPoint source = ant_shape_get_link_end(project, &link->source, ANT_SIDE_OUTPUT);
    AntPoint target = ant_shape_get_link_end(project, &link->target, ANT_SIDE_INPUT);
    assert_point(ant_path_get(route, 0), source.x, source.y);
    assert_point(ant_path_get(route, route->len - 1), target.x, target.y);
    g_assert_cmpint(ant_path_get(route, 1).x, >, source.x);
    g_assert_cmpint(ant_path_get(route, route->len - 2).x, <, target.x);
    for (guint i = 1; i < route->len; i++) {
        AntPoint from = ant_path_get(route, i - 1);
        AntPoint to = ant_path_get(route, i);
        g_assert_true((from.x == to.x) != (from.y == to.y));
    }
}

static void assert_clear(const AntScene *scene, const GArray *route)
{
    g_autoptr(GPtrArray) nodes = ant_scene_list_nodes(scene, everywhere);
    g_autoptr(GArray) areas = g_array_new(FALSE, FALSE, sizeof(AntRectangle));
    for (guint i = 0; i < nodes->len; i++) {
        g_array_append_vals(areas, &((const AntNode *)nodes->pdata[i])->body, 1);
        ant_node_list_labels(nodes->pdata[i], areas);
    }
    for (guint i = 0; i < areas->len; i++) {
        AntRectangle inside = ant_rectangle_grow(g_array_index(areas, AntRectangle, i), -1);
        for (guint j = 0; j + 1 < route->len; j++) {
            AntRectangle line = ant_segment_get_bounds(ant_path_get_segment(route, j));
            g_assert_false(ant_rectangle_touches(inside, line));
        }
    }
}

/* A crossing is the only way in which the two may meet: no corner of one lies near the other. */
static void assert_apart(const GArray *first, const GArray *second)
{
    for (guint i = 0; i < first->len; i++) {
        g_assert_cmpint(ant_path_find_segment(second, ant_path_get(first, i), ANT_GRID / 2), <, 0);
    }
}

static void assert_well_routed(Canvas *canvas)
{
    g_autoptr(GPtrArray) links = ant_project_list(canvas->project, ANT_OBJECT_LINK, canvas->page);
    g_autoptr(GPtrArray) routes = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        g_ptr_array_add(routes, route_in(canvas->editor->scene, link->object.id));
        assert_orthogonal(canvas->project, link, routes->pdata[i]);
        assert_clear(canvas->editor->scene, routes->pdata[i]);
        for (guint j = 0; j < i; j++) {
            if (((const AntLink *)links->pdata[j])->source.element != link->source.element) {
                assert_apart(routes->pdata[i], routes->pdata[j]);
                assert_apart(routes->pdata[j], routes->pdata[i]);
            }
        }
    }
}

static void test_few_bends(Canvas *canvas)
{
    AntId source = add_block(canvas, "AND", AT(100, 100));
    AntId target = add_block(canvas, "AND", AT(410, 100));
    AntId link = build_link(canvas->project, source, "OUT", target, "IN1");
    assert_route(canvas, link, "170,140 410,140");
    AntId obstacle = add_block(canvas, "AND", AT(250, 100));
    g_assert_cmpuint(count_bends(canvas, link), ==, 4);
    assert_well_routed(canvas);
    ant_edit_delete(canvas->project, &obstacle, 1);
    ant_edit_move(canvas->project, &target, 1, 0, 100);
    assert_route(canvas, link, "170,140 290,140 290,240 410,240");
}

static void test_backward(Canvas *canvas)
{
    AntId block = add_block(canvas, "AND", AT(100, 100));
    AntId link = build_link(canvas->project, block, "OUT", block, "IN2");
    g_assert_cmpuint(count_bends(canvas, link), ==, 4);
    assert_well_routed(canvas);
}

static void test_round_tall_block(Canvas *canvas)
{
    AntId wall = add_block(canvas, "AND", AT(250, -200));
    BUILD_SET(canvas->project, AntElement, wall, input_count, ANT_MAX_PINS);
    AntId source = add_block(canvas, "AND", AT(100, 100));
    build_link(canvas->project, source, "OUT", add_block(canvas, "AND", AT(410, 100)), "IN1");
    assert_well_routed(canvas);
}

static void test_shared_trunk(Canvas *canvas)
{
    AntId source = add_block(canvas, "AND", AT(100, 100));
    g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(AntSegment));
    for (gint32 i = 1; i <= 4; i++) {
        AntId target = add_block(canvas, "AND", AT(400, 100 + 100 * i));
        g_autoptr(GArray) route = route_in(
            canvas->editor->scene, build_link(canvas->project, source, "OUT", target, "IN1"));
        for (guint j = 0; j + 1 < route->len; j++) {
            AntSegment segment = ant_path_get_segment(route, j);
            g_array_append_val(segments, segment);
        }
    }
    /* A comb: the line from the output, one upright, and four teeth. */
    ant_segments_merge(segments);
    g_assert_cmpuint(segments->len, ==, 6);
}

static void test_stored_bends(Canvas *canvas)
{
    const AntPoint bends[] = {{200, 140}, {200, 400}, {350, 400}, {350, 140}};
    AntId source = add_block(canvas, "AND", AT(100, 100));
    AntId target = add_block(canvas, "AND", AT(400, 100));
    AntLink *link = ant_link_new(canvas->page, source, "OUT", target, "IN1");
    ant_link_set_bends(link, bends, G_N_ELEMENTS(bends));
    AntId id = build_put(canvas->project, link);
    assert_route(canvas, id, "170,140 200,140 200,400 350,400 350,140 400,140");
    ant_edit_move(canvas->project, &target, 1, 30, 50);
    assert_route(canvas, id, "170,140 200,140 200,400 350,400 350,190 430,190");

    AntId obstacle = add_block(canvas, "AND", AT(240, 370));
    assert_well_routed(canvas);
    ant_edit_delete(canvas->project, &obstacle, 1);
    assert_route(canvas, id, "170,140 200,140 200,400 350,400 350,190 430,190");
}

/* Odd seeds lie off the grid, and every third has half its rows far below the rest. */
static AntPoint pick_position(GRand *random, guint seed, gint32 cell)
{
    gint32 row = cell / COLUMNS;
    AntPoint position = {cell % COLUMNS * CELL_WIDTH + g_rand_int_range(random, 0, JITTER), 0};
    position.y = row * CELL_HEIGHT + g_rand_int_range(random, 0, JITTER);
    position.y += seed % 3 == 0 && row >= ROWS / 2 ? FAR_GAP : 0;
    return seed % 2 == 0 ? ant_point_snap(position) : position;
}

static void lay_out_at_random(Canvas *canvas, GRand *random, guint seed, AntId *blocks)
{
    static const char *const inputs[] = {"IN1", "IN2"};
    for (gint32 i = 0; i < COLUMNS * ROWS; i++) {
        g_autofree char *name = g_strdup_printf("gate%d", i);
        blocks[i] = build_block(canvas->project, canvas->page, "AND", i % 2 == 0 ? name : "");
        put_at(canvas, blocks[i], pick_position(random, seed, i));
    }
    for (guint i = 0; i < COLUMNS * ROWS * G_N_ELEMENTS(inputs); i++) {
        AntId source = blocks[g_rand_int_range(random, 0, COLUMNS * ROWS)];
        if (g_rand_int_range(random, 0, 3) > 0) {
            build_link(canvas->project, source, "OUT", blocks[i / 2], inputs[i % 2]);
        }
        if (g_rand_int_range(random, 0, 4) == 0) {
            build_binding(canvas->project, blocks[i / 2], ANT_SIDE_INPUT, inputs[i % 2], "TRUE");
        }
    }
}

static void test_random_layouts(Canvas *canvas)
{
    for (guint seed = 0; seed < SEEDS; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        AntId blocks[COLUMNS * ROWS];
        g_test_message("seed %u", seed);
        lay_out_at_random(canvas, random, seed, blocks);
        assert_well_routed(canvas);
        ant_edit_delete(canvas->project, blocks, G_N_ELEMENTS(blocks));
    }
}

static void assert_same_as_reopened(Canvas *canvas)
{
    g_autoptr(AntScene) reopened = ant_scene_new(canvas->project, canvas->page);
    g_autoptr(GPtrArray) links = ant_project_list(canvas->project, ANT_OBJECT_LINK, canvas->page);
    for (guint i = 0; i < links->len; i++) {
        AntId link = ((const AntObject *)links->pdata[i])->id;
        g_autoptr(GArray) edited = route_in(canvas->editor->scene, link);
        g_autoptr(GArray) fresh = route_in(reopened, link);
        g_assert_cmpmem(edited->data, edited->len * sizeof(AntPoint), fresh->data,
                        fresh->len * sizeof(AntPoint));
    }
}

static void edit_at_random(Canvas *canvas, GRand *random, AntId block)
{
    AntPoint from = position_of(canvas, block);
    ant_editor_scroll_to(canvas->editor, from.x - 400, from.y - 300);
    AntPoint to = {g_rand_int_range(random, 0, CANVAS_WIDTH), 0};
    to.y = g_rand_int_range(random, 0, CANVAS_HEIGHT);
    gint32 choice = g_rand_int_range(random, 0, 4);
    press(canvas, AT(430, 310));
    hover(canvas, to);
    colour_at(canvas, AT(0, 0));
    if (choice == 0) {
        press_key(canvas, ANT_KEY_ESCAPE);
    }
    release(canvas, to);
    if (choice == 1) {
        press_key(canvas, ANT_KEY_DELETE);
        colour_at(canvas, AT(0, 0));
        ant_project_undo(canvas->project);
    }
}

static void test_same_picture_after_reopening(Canvas *canvas)
{
    for (guint seed = 0; seed < SEEDS / 2; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        AntId blocks[COLUMNS * ROWS];
        g_test_message("seed %u", seed);
        lay_out_at_random(canvas, random, seed, blocks);
        for (guint i = 0; i < RANDOM_EDITS; i++) {
            edit_at_random(canvas, random, blocks[g_rand_int_range(random, 0, COLUMNS * ROWS)]);
            assert_same_as_reopened(canvas);
        }
        ant_edit_delete(canvas->project, blocks, G_N_ELEMENTS(blocks));
    }
}

static void test_settles_in_steps(Canvas *canvas)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(0);
    AntId blocks[COLUMNS * ROWS];
    lay_out_at_random(canvas, random, 0, blocks);
    guint steps = 1;
    while (!ant_wiring_settle(ant_scene_get_wiring(canvas->editor->scene), everywhere, 1)) {
        steps++;
        g_assert_cmpuint(steps, <=, 2 * count_objects(canvas, ANT_OBJECT_LINK));
    }
    g_assert_cmpuint(steps, >, 1);
    assert_same_as_reopened(canvas);
}

void add_routing_tests(void)
{
    add_canvas_test("/routing/few-bends", test_few_bends);
    add_canvas_test("/routing/backward", test_backward);
    add_canvas_test("/routing/round-tall-block", test_round_tall_block);
    add_canvas_test("/routing/shared-trunk", test_shared_trunk);
    add_canvas_test("/routing/stored-bends", test_stored_bends);
    add_canvas_test("/routing/random-layouts", test_random_layouts);
    add_canvas_test("/routing/same-picture-after-reopening", test_same_picture_after_reopening);
    add_canvas_test("/routing/settles-in-steps", test_settles_in_steps);
}

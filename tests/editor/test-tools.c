/* Selecting, moving, resizing, placing, inverting, binding and deleting. */
#include "tests/editor/canvas.h"

#include "editor/drawing/palette.h"
#include "model/integrity.h"

#define RANDOM_SEEDS 6
#define RANDOM_EVENTS 1200

static void test_click_selects(Canvas *canvas)
{
    AntId first = add_block(canvas, "AND", AT(100, 100));
    AntId second = add_block(canvas, "AND", AT(300, 100));
    click(canvas, AT(130, 110));
    click(canvas, AT(130, 110));
    g_assert_true(ant_editor_is_selected(canvas->editor, first));
    g_assert_cmpuint(canvas->selection_changes, ==, 1);
    canvas->modifiers = ANT_MODIFIER_SHIFT;
    click(canvas, AT(330, 110));
    g_assert_cmpuint(count_selected(canvas), ==, 2);
    canvas->modifiers = ANT_MODIFIER_CONTROL;
    click(canvas, AT(130, 110));
    g_assert_false(ant_editor_is_selected(canvas->editor, first));
    g_assert_true(ant_editor_is_selected(canvas->editor, second));
    canvas->modifiers = 0;
    ant_editor_select_all(canvas->editor);
    send_button(canvas, ANT_EVENT_PRESS, ANT_BUTTON_SECONDARY, AT(330, 110));
    g_assert_cmpuint(count_selected(canvas), ==, 2);
    click(canvas, AT(330, 110));
    g_assert_cmpuint(count_selected(canvas), ==, 1);
    click(canvas, AT(500, 500));
    g_assert_cmpuint(count_selected(canvas), ==, 0);
}

static void test_band_takes_what_it_encloses(Canvas *canvas)
{
    AntId first = add_block(canvas, "AND", AT(100, 100));
    AntId second = add_block(canvas, "AND", AT(300, 100));
    AntId third = add_block(canvas, "AND", AT(500, 100));
    AntId inside = build_link(canvas->project, first, "OUT", second, "IN1");
    build_link(canvas->project, second, "OUT", third, "IN1");
    drag(canvas, AT(480, 250), AT(50, 50));
    g_autoptr(GArray) selection = ant_editor_list_selection(canvas->editor);
    const AntId expected[] = {first, second, inside};
    g_assert_cmpmem(selection->data, selection->len * sizeof(AntId), expected, sizeof expected);
    canvas->modifiers = ANT_MODIFIER_SHIFT;
    drag(canvas, AT(480, 50), AT(560, 250));
    g_assert_cmpuint(count_selected(canvas), ==, 3);
    drag(canvas, AT(480, 50), AT(600, 250));
    g_assert_cmpuint(count_selected(canvas), ==, 4);
}

static void test_move_snaps(Canvas *canvas)
{
    AntId grabbed = add_block(canvas, "AND", AT(103, 100));
    AntId other = add_block(canvas, "AND", AT(300, 200));
    guint64 revision = ant_project_get_revision(canvas->project);
    ant_editor_select_all(canvas->editor);
    drag(canvas, AT(130, 110), AT(131, 111));
    g_assert_cmpuint(ant_project_get_revision(canvas->project), ==, revision);
    ant_editor_select_all(canvas->editor);
    drag(canvas, AT(130, 110), AT(173, 84));
    assert_one_step(canvas, revision);
    assert_point(position_of(canvas, grabbed), 150, 70);
    assert_point(position_of(canvas, other), 347, 170);
}

static void test_move_previews_and_reverts(Canvas *canvas)
{
    AntId source = add_block(canvas, "AND", AT(100, 100));
    AntId link =
        build_link(canvas->project, source, "OUT", add_block(canvas, "AND", AT(400, 100)), "IN1");
    AntArea area;
    press(canvas, AT(130, 110));
    hover(canvas, AT(130, 310));
    assert_point(position_of(canvas, source), 100, 100);
    ant_editor_get_object_area(canvas->editor, link, &area);
    g_assert_cmpfloat(area.height, ==, 200);
    press_key(canvas, ANT_KEY_ESCAPE);
    release(canvas, AT(130, 310));
    assert_point(position_of(canvas, source), 100, 100);
    ant_editor_get_object_area(canvas->editor, link, &area);
    g_assert_cmpfloat(area.height, ==, 0);
}

static void test_undo_ends_gesture(Canvas *canvas)
{
    AntId block = ant_editor_drop(canvas->editor, ANT_ELEMENT_BLOCK, "AND", 135, 135);
    press(canvas, AT(130, 110));
    hover(canvas, AT(230, 110));
    ant_project_undo(canvas->project);
    g_assert_cmpuint(count_selected(canvas), ==, 0);
    hover(canvas, AT(260, 110));
    release(canvas, AT(260, 110));
    g_assert_true(ant_project_redo(canvas->project));
    assert_point(position_of(canvas, block), 100, 100);
}

static void test_arrows(Canvas *canvas)
{
    AntId block = add_block(canvas, "AND", AT(100, 100));
    ant_editor_select_all(canvas->editor);
    press_key(canvas, ANT_KEY_RIGHT);
    canvas->modifiers = ANT_MODIFIER_SHIFT;
    press_key(canvas, ANT_KEY_UP);
    canvas->modifiers = ANT_MODIFIER_CONTROL;
    press_key(canvas, ANT_KEY_DOWN);
    assert_point(position_of(canvas, block), 110, 50);
    g_assert_cmpint(ant_editor_to_diagram(canvas->editor, 0, 0).y, >, 0);
}

static void test_resize(Canvas *canvas)
{
    AntId id = add_frame(canvas, (AntRectangle){100, 100, 300, 200}, "");
    guint64 revision = ant_project_get_revision(canvas->project);
    click(canvas, AT(250, 100));
    hover(canvas, AT(400, 100));
    g_assert_cmpstr(ant_editor_get_cursor(canvas->editor), ==, "nesw-resize");
    drag(canvas, AT(400, 100), AT(48, 152));
    assert_one_step(canvas, revision);
    const AntElement *frame = ant_project_get_element(canvas->project, id);
    assert_point(frame->position, 50, 150);
    assert_point(AT(frame->width, frame->height), 50, 150);
}

static void test_place(Canvas *canvas)
{
    const AntColour paper = ant_palette_get(FALSE)->paper;
    guint64 revision = ant_project_get_revision(canvas->project);
    g_assert_true(ant_editor_start_placing(canvas->editor, ANT_ELEMENT_BLOCK, "AND"));
    hover(canvas, AT(235, 235));
    g_assert_cmphex(colour_at(canvas, AT(200, 205)), !=, paper);
    press_key(canvas, ANT_KEY_ESCAPE);
    g_assert_cmphex(colour_at(canvas, AT(200, 205)), ==, paper);
    click(canvas, AT(235, 235));
    g_assert_cmpuint(count_objects(canvas, ANT_OBJECT_ELEMENT), ==, 0);

    ant_editor_start_placing(canvas->editor, ANT_ELEMENT_BLOCK, "AND");
    click(canvas, AT(233, 238));
    g_autoptr(GArray) selection = ant_editor_list_selection(canvas->editor);
    g_assert_cmpuint(selection->len, ==, 1);
    assert_point(position_of(canvas, g_array_index(selection, AntId, 0)), 200, 200);
    assert_one_step(canvas, revision);

    g_assert_false(ant_editor_start_placing(canvas->editor, ANT_ELEMENT_BLOCK, "NO_SUCH"));
    assert_message_has(canvas, "NO_SUCH");
}

static void test_invert(Canvas *canvas)
{
    AntId timer = add_block(canvas, "TON", AT(100, 100));
    guint64 revision = ant_project_get_revision(canvas->project);
    canvas->modifiers = ANT_MODIFIER_ALT;
    click(canvas, tip_of(canvas, INPUT(timer, "PT")));
    g_assert_nonnull(canvas->message);
    click(canvas, tip_of(canvas, INPUT(timer, "IN")));
    assert_one_step(canvas, revision);
    const AntElement *element = ant_project_get_element(canvas->project, timer);
    g_assert_true(ant_element_find_setting(element, ANT_SIDE_INPUT, "IN")->inverted);
    ant_editor_toggle_inversion(canvas->editor, INPUT(timer, "IN"));
    element = ant_project_get_element(canvas->project, timer);
    g_assert_cmpuint(ant_element_count_settings(element), ==, 0);
}

static void test_double_click(Canvas *canvas)
{
    build_composite(canvas->project, "Pump");
    AntId block = add_block(canvas, "AND", AT(100, 100));
    AntId pump = add_block(canvas, "Pump", AT(300, 100));
    AntId contact = put_at(canvas, build_reader(canvas->project, canvas->page, "#5"), AT(100, 300));
    AntId frame = add_frame(canvas, (AntRectangle){400, 300, 200, 100}, "Note");
    build_binding(canvas->project, block, ANT_SIDE_INPUT, "IN2", "TRUE");
    double_click(canvas, tip_of(canvas, INPUT(block, "IN1")));
    assert_request(canvas, "bind", block, "IN1");
    g_assert_cmpfloat(canvas->request_area.x + canvas->request_area.width, ==, 90);
    double_click(canvas, AT(70, 160));
    assert_request(canvas, "bind", block, "IN2");
    double_click(canvas, AT(112, 310));
    assert_request(canvas, "bind", contact, "OUT");
    double_click(canvas, AT(500, 300));
    assert_request(canvas, "text", frame, NULL);
    double_click(canvas, AT(330, 110));
    assert_request(canvas, "open", pump, NULL);
    ant_editor_set_selection(canvas->editor, &contact, 1);
    g_assert_true(press_key(canvas, ANT_KEY_ENTER));
    assert_request(canvas, "bind", contact, "OUT");
}

static void test_delete(Canvas *canvas)
{
    AntId source = add_block(canvas, "AND", AT(100, 100));
    build_link(canvas->project, source, "OUT", add_block(canvas, "AND", AT(400, 100)), "IN1");
    guint64 revision = ant_project_get_revision(canvas->project);
    click(canvas, AT(300, 140));
    press_key(canvas, ANT_KEY_DELETE);
    assert_one_step(canvas, revision);
    g_assert_cmpuint(count_objects(canvas, ANT_OBJECT_LINK), ==, 0);
    g_assert_cmpuint(count_objects(canvas, ANT_OBJECT_ELEMENT), ==, 2);
    ant_editor_select_all(canvas->editor);
    press_key(canvas, ANT_KEY_DELETE);
    g_assert_cmpuint(count_objects(canvas, ANT_OBJECT_ELEMENT), ==, 0);
    g_assert_cmpuint(count_selected(canvas), ==, 0);
}

static void test_live_forces(Canvas *canvas)
{
    AntId source = add_block(canvas, "AND", AT(100, 100));
    AntId target = add_block(canvas, "AND", AT(400, 100));
    build_link(canvas->project, source, "OUT", target, "IN1");
    ant_editor_set_live(canvas->editor, TRUE);
    double_click(canvas, tip_of(canvas, INPUT(target, "IN2")));
    assert_request(canvas, "force", target, "IN2");
    double_click(canvas, AT(300, 140));
    assert_request(canvas, "force", source, "OUT");
    drag(canvas, AT(130, 110), AT(230, 310));
    assert_message_has(canvas, "Live");
}

static AntPoint pick_point(Canvas *canvas, GRand *random)
{
    static const AntPoint parts[] = {{-10, 40}, {-10, 60}, {80, 40},  {30, 10},
                                     {0, 0},    {110, 40}, {-30, 40}, {-10, 80}};
    g_autoptr(GPtrArray) all = ant_project_list(canvas->project, ANT_OBJECT_ELEMENT, canvas->page);
    AntPoint point = {g_rand_int_range(random, 0, CANVAS_WIDTH), 0};
    point.y = g_rand_int_range(random, 0, CANVAS_HEIGHT);
    if (all->len > 0 && g_rand_int_range(random, 0, 4) > 0) {
        const AntElement *element = all->pdata[g_rand_int_range(random, 0, (gint32)all->len)];
        AntPoint part = parts[g_rand_int_range(random, 0, G_N_ELEMENTS(parts))];
        point = AT(element->position.x + part.x, element->position.y + part.y);
    }
    return point;
}

/* Whole gestures and stray events, in any order. */
static void act_at_random(Canvas *canvas, GRand *random)
{
    AntPoint point = pick_point(canvas, random);
    gint32 choice = g_rand_int_range(random, 0, 18);
    canvas->modifiers = g_rand_int_range(random, 0, 5) == 0 ? g_rand_int_range(random, 0, 8) : 0;
    ant_editor_scroll_to(canvas->editor, 0, 0);
    if (choice < 4) {
        drag(canvas, point, pick_point(canvas, random));
    } else if (choice < 8) {
        AntEvent event = {g_rand_int_range(random, 0, ANT_EVENT_CANCEL + 1), canvas->modifiers,
                          point.x, point.y};
        event.button = g_rand_int_range(random, ANT_BUTTON_PRIMARY, ANT_BUTTON_SECONDARY + 1);
        event.clicks = g_rand_int_range(random, 1, 3);
        event.key = g_rand_int_range(random, 0, ANT_KEY_CHARACTER + 1);
        event.character = (gunichar) "123h=x"[g_rand_int_range(random, 0, 6)];
        ant_editor_handle_event(canvas->editor, &event);
    } else if (choice == 8) {
        double_click(canvas, point);
    } else if (choice == 9 && g_rand_int_range(random, 0, 4) == 0) {
        ant_editor_start_placing(canvas->editor, g_rand_int_range(random, 0, ANT_ELEMENT_FRAME + 1),
                                 "AND");
    } else if (choice == 10) {
        colour_at(canvas, AT(0, 0));
    } else if (choice < 14) {
        hover(canvas, point);
        ant_editor_run(canvas->editor, g_rand_int_range(random, 0, ANT_COMMAND_ZOOM_IN));
    } else if (choice < 17) {
        press_key(canvas, g_rand_int_range(random, ANT_KEY_ENTER, ANT_KEY_CHARACTER));
        g_free(ant_editor_dup_description(canvas->editor, ant_editor_get_focus(canvas->editor)));
    } else {
        ant_editor_handle_event(canvas->editor, &(AntEvent){ANT_EVENT_CANCEL});
    }
}

static void test_random_events(Canvas *canvas)
{
    for (gint32 i = 0; i < 8; i++) {
        add_block(canvas, "AND", AT(60 + i % 4 * 180, 100 + i / 4 * 200));
    }
    ant_project_forget_history(canvas->project);
    g_autoptr(AntProject) start = build_project_copy(canvas->project);
    guint seeds = g_test_thorough() ? 50 * RANDOM_SEEDS : RANDOM_SEEDS;
    for (guint seed = 0; seed < seeds; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GError) error = NULL;
        gboolean is_live = seed % 3 == 2;
        ant_editor_set_live(canvas->editor, is_live);
        ant_editor_set_mode(canvas->editor, ANT_MODE_NONE);
        for (guint i = 0; i < RANDOM_EVENTS; i++) {
            act_at_random(canvas, random);
        }
        ant_project_check_integrity(canvas->project, &error);
        g_assert_no_error(error);
        guint steps = 0;
        while (ant_project_undo(canvas->project)) {
            steps++;
        }
        g_assert_cmpint(steps == 0, ==, is_live);
        g_assert_true(ant_project_equal(canvas->project, start));
    }
}

void add_tool_tests(void)
{
    add_canvas_test("/tools/click-selects", test_click_selects);
    add_canvas_test("/tools/band-takes-what-it-encloses", test_band_takes_what_it_encloses);
    add_canvas_test("/tools/move-snaps", test_move_snaps);
    add_canvas_test("/tools/move-previews-and-reverts", test_move_previews_and_reverts);
    add_canvas_test("/tools/undo-ends-gesture", test_undo_ends_gesture);
    add_canvas_test("/tools/arrows", test_arrows);
    add_canvas_test("/tools/resize", test_resize);
    add_canvas_test("/tools/place", test_place);
    add_canvas_test("/tools/invert", test_invert);
    add_canvas_test("/tools/double-click", test_double_click);
    add_canvas_test("/tools/delete", test_delete);
    add_canvas_test("/tools/live-forces", test_live_forces);
    add_canvas_test("/tools/random-events", test_random_events);
}

/* Working without a pointer, typing on the canvas, and things in words. */
#include "tests/editor/canvas.h"

#include "editor/drawing/palette.h"
#include "model/edits.h"

#define CYRILLIC_ER 0x440 /* on the key of H */

static void assert_focus(const Canvas *canvas, AntId element, const char *pin)
{
    AntHit focus = ant_editor_get_focus(canvas->editor);
    g_assert_cmpuint(focus.object, ==, element);
    g_assert_cmpstr(focus.kind == ANT_HIT_PIN ? focus.pin.pin : NULL, ==, pin);
}

static void test_tab_in_reading_order(Canvas *canvas)
{
    AntId far = add_block(canvas, "AND", AT(0, 9000));
    AntId right = add_block(canvas, "AND", AT(300, 100));
    AntId left = add_block(canvas, "AND", AT(100, 100));
    const AntId order[] = {left, right, far};
    for (guint i = 0; i < G_N_ELEMENTS(order); i++) {
        g_assert_true(press_key(canvas, ANT_KEY_TAB));
        assert_focus(canvas, order[i], NULL);
        g_assert_true(ant_editor_is_selected(canvas->editor, order[i]));
    }
    g_assert_cmpint(ant_editor_to_diagram(canvas->editor, 0, CANVAS_HEIGHT).y, >, 9070);
    g_assert_false(press_key_with(canvas, ANT_MODIFIER_CONTROL, ANT_KEY_TAB));
    g_assert_false(press_key(canvas, ANT_KEY_TAB));
    for (guint i = G_N_ELEMENTS(order); i > 0; i--) {
        g_assert_true(press_key_with(canvas, ANT_MODIFIER_SHIFT, ANT_KEY_TAB));
        assert_focus(canvas, order[i - 1], NULL);
    }
    g_assert_false(press_key_with(canvas, ANT_MODIFIER_SHIFT, ANT_KEY_TAB));
}

static void test_pins(Canvas *canvas)
{
    const AntRectangle around_pin = {380, 150, 15, 20};
    AntId source = add_block(canvas, "TON", AT(100, 100));
    AntId target = add_block(canvas, "TON", AT(400, 100));
    AntId link = build_link(canvas->project, source, "ET", target, "PT");
    press_key(canvas, ANT_KEY_TAB);
    g_assert_cmpuint(count_colour(canvas, around_pin, ant_palette_get(FALSE)->ink), ==, 0);
    canvas->modifiers = ANT_MODIFIER_ALT;
    press_key(canvas, ANT_KEY_RIGHT);
    assert_focus(canvas, source, "Q");
    press_key(canvas, ANT_KEY_DOWN);
    press_key(canvas, ANT_KEY_RIGHT);
    assert_focus(canvas, target, "PT");
    g_assert_cmpuint(count_colour(canvas, around_pin, ant_palette_get(FALSE)->ink), >, 0);
    g_assert_true(ant_editor_is_selected(canvas->editor, link));
    canvas->modifiers = 0;
    press_key(canvas, ANT_KEY_DELETE);
    g_assert_cmpuint(count_objects(canvas, ANT_OBJECT_LINK), ==, 0);
    press_key(canvas, ANT_KEY_ENTER);
    assert_request(canvas, "bind", target, "PT");
    press_key_with(canvas, ANT_MODIFIER_ALT, ANT_KEY_UP);
    ant_editor_run(canvas->editor, ANT_COMMAND_INVERT);
    const AntElement *element = ant_project_get_element(canvas->project, target);
    g_assert_true(ant_element_find_setting(element, ANT_SIDE_INPUT, "IN")->inverted);
    ant_edit_delete(canvas->project, &target, 1);
    assert_focus(canvas, ANT_NO_ID, NULL);
}

static void test_linking(Canvas *canvas)
{
    AntId source = add_block(canvas, "TON", AT(100, 100));
    add_block(canvas, "SQRT", AT(300, 100));
    AntId target = add_block(canvas, "AND", AT(500, 100));
    guint64 revision = ant_project_get_revision(canvas->project);
    hover(canvas, AT(700, 500));
    press_key(canvas, ANT_KEY_TAB);
    press_key_with(canvas, ANT_MODIFIER_ALT, ANT_KEY_RIGHT);
    ant_editor_run(canvas->editor, ANT_COMMAND_ADD_BRANCH);
    press_key(canvas, ANT_KEY_TAB);
    assert_focus(canvas, target, "IN1");
    press_key_with(canvas, ANT_MODIFIER_ALT, ANT_KEY_DOWN);
    hover(canvas, AT(700, 500));
    press_key(canvas, ANT_KEY_ENTER);
    assert_one_step(canvas, revision);
    assert_driven(canvas, INPUT(target, "IN2"), source);

    press_key_with(canvas, ANT_MODIFIER_ALT, ANT_KEY_RIGHT);
    press_key_with(canvas, ANT_MODIFIER_SHIFT, ANT_KEY_ENTER);
    press_key(canvas, ANT_KEY_ENTER);
    assert_request(canvas, "offer", target, "OUT");
    AntId added = ant_editor_drop_linked_block(canvas->editor, OUTPUT(target, "OUT"), "NOT",
                                               canvas->request_area.x, canvas->request_area.y);
    assert_point(position_of(canvas, added), 620, 100);
    assert_focus(canvas, added, NULL);
}

static void test_picking_several(Canvas *canvas)
{
    AntId first = add_block(canvas, "AND", AT(100, 100));
    add_block(canvas, "AND", AT(300, 100));
    AntId third = add_block(canvas, "AND", AT(500, 100));
    press_key(canvas, ANT_KEY_TAB);
    press_key_with(canvas, ANT_MODIFIER_CONTROL, ANT_KEY_SPACE);
    press_key(canvas, ANT_KEY_TAB);
    press_key(canvas, ANT_KEY_TAB);
    press_key_with(canvas, ANT_MODIFIER_CONTROL, ANT_KEY_SPACE);
    g_assert_cmpuint(count_selected(canvas), ==, 2);
    g_assert_true(ant_editor_is_selected(canvas->editor, first));
    g_assert_true(ant_editor_is_selected(canvas->editor, third));
}

static void test_stretch_frame(Canvas *canvas)
{
    AntId frame = add_frame(canvas, (AntRectangle){100, 100, 200, 100}, "Pump");
    press_key(canvas, ANT_KEY_TAB);
    press_key_with(canvas, ANT_MODIFIER_CONTROL | ANT_MODIFIER_SHIFT, ANT_KEY_RIGHT);
    g_assert_cmpint(ant_project_get_element(canvas->project, frame)->width, ==, 210);
}

static void test_typing(Canvas *canvas)
{
    hover(canvas, AT(320, 210));
    g_assert_false(type_character(canvas, '4'));
    type_character(canvas, '+');
    g_assert_cmpfloat(ant_editor_get_zoom(canvas->editor), ==, ANT_ZOOM_STEP);
    AntEvent russian = {ANT_EVENT_KEY_PRESS, .key = ANT_KEY_CHARACTER, .character = CYRILLIC_ER,
                        .latin_character = 'h'};
    ant_editor_handle_event(canvas->editor, &russian);
    g_assert_cmpint(ant_editor_get_mode(canvas->editor), ==, ANT_MODE_PAN);
    g_assert_null(canvas->request);
    type_character(canvas, 't');
    assert_request(canvas, "search", 't', NULL);
    assert_point(AT(canvas->request_area.x, canvas->request_area.y), 320, 210);
    canvas->modifiers = ANT_MODIFIER_SHIFT;
    type_character(canvas, 'H');
    assert_request(canvas, "search", 'H', NULL);
    canvas->modifiers = ANT_MODIFIER_CONTROL;
    g_assert_false(type_character(canvas, 's'));
}

static void assert_described(Canvas *canvas, AntPoint point, const char *pattern)
{
    g_autofree char *text = ant_editor_dup_description(
        canvas->editor, ant_editor_hit_test(canvas->editor, point.x, point.y));
    if (text == NULL || !g_pattern_match_simple(pattern, text)) {
        g_assert_cmpstr(text, ==, pattern);
    }
}

static void test_descriptions(Canvas *canvas)
{
    AntId tag = build_tag(canvas->project, ANT_NO_ID, ANT_TAG_INPUT, "start", ANT_TYPE_BOOL, "77");
    AntTag *commented = build_copy(canvas->project, tag);
    ant_text_set(&commented->comment, "Green <b> 100%s");
    build_put(canvas->project, commented);
    AntId contact =
        put_at(canvas, build_reader(canvas->project, canvas->page, "start"), AT(100, 130));
    AntId timer =
        put_at(canvas, build_block(canvas->project, canvas->page, "TON", "delay"), AT(400, 100));
    build_link(canvas->project, contact, "OUT", timer, "IN");
    build_binding(canvas->project, timer, ANT_SIDE_INPUT, "PT", "T#2s");
    assert_described(
        canvas, AT(120, 140),
        "Input contact\nstart: *BOOL, in.logic[77]\nGreen <b> 100%s\nLeads to delay.IN.");
    assert_described(canvas, AT(430, 110), "delay (TON): On-delay timer\n?*");
    assert_described(canvas, AT(390, 160), "Input PT of delay: TIME\n?*\nLiteral T#2s");
    assert_described(canvas, AT(300, 140), "Link: BOOL\nComes from start.\nLeads to delay.IN.");
    assert_described(canvas, AT(300, 400), NULL);
}

void add_keyboard_tests(void)
{
    add_canvas_test("/keyboard/tab-in-reading-order", test_tab_in_reading_order);
    add_canvas_test("/keyboard/pins", test_pins);
    add_canvas_test("/keyboard/linking", test_linking);
    add_canvas_test("/keyboard/picking-several", test_picking_several);
    add_canvas_test("/keyboard/stretch-frame", test_stretch_frame);
    add_canvas_test("/keyboard/typing", test_typing);
    add_canvas_test("/keyboard/descriptions", test_descriptions);
}

/* Splicing, placing at the end of a link, pasting, guides and the grid. A NOT block is 60 by 50,
 * with both pins 40 below its top. */
#include "tests/editor/canvas.h"

#include "editor/drawing/palette.h"
#include "model/edits.h"
#include "model/fragment.h"
#include "model/link-edits.h"
#include "model/tags.h"

static AntId get_selected(const Canvas *canvas)
{
    g_autoptr(GArray) selection = ant_editor_list_selection(canvas->editor);
    return g_array_index(selection, AntId, 0);
}

static void test_splice_new_block(Canvas *canvas)
{
    AntId source = add_block(canvas, "AND", AT(100, 100));
    AntId target = add_block(canvas, "AND", AT(500, 100));
    build_link(canvas->project, source, "OUT", target, "IN1");
    guint64 revision = ant_project_get_revision(canvas->project);
    ant_editor_start_placing(canvas->editor, ANT_ELEMENT_BLOCK, "NOT");
    hover(canvas, AT(330, 142));
    g_assert_cmphex(colour_at(canvas, AT(220, 141)), ==, ant_palette_get(FALSE)->accent);
    click(canvas, AT(330, 142));
    AntId block = get_selected(canvas);
    assert_one_step(canvas, revision);
    assert_point(position_of(canvas, block), 300, 100);
    assert_driven(canvas, INPUT(block, "IN"), source);
    assert_driven(canvas, INPUT(target, "IN1"), block);
    assert_point(position_of(canvas, target), 500, 100);
}

static void test_splice_moved_block_into_branches(Canvas *canvas)
{
    AntId source = add_block(canvas, "AND", AT(100, 100));
    AntId target = add_block(canvas, "AND", AT(600, 100));
    AntId timer = add_block(canvas, "TON", AT(300, 400));
    build_link(canvas->project, source, "OUT", target, "IN1");
    AntId bent = build_link(canvas->project, source, "OUT", target, "IN2");
    const AntPoint bends[] = {{550, 140}, {550, 160}};
    ant_edit_set_bends(canvas->project, bent, bends, G_N_ELEMENTS(bends), NULL);
    canvas->modifiers = ANT_MODIFIER_ALT;
    drag(canvas, AT(330, 410), AT(330, 115));
    assert_driven(canvas, INPUT(target, "IN1"), source);
    ant_project_undo(canvas->project);
    canvas->modifiers = 0;
    drag(canvas, AT(330, 410), AT(330, 115));
    assert_point(position_of(canvas, timer), 300, 100);
    assert_driven(canvas, INPUT(timer, "IN"), source);
    assert_driven(canvas, INPUT(target, "IN1"), timer);
    assert_driven(canvas, INPUT(target, "IN2"), timer);
}

static void test_splice_makes_room(Canvas *canvas)
{
    AntId source = add_block(canvas, "AND", AT(100, 100));
    AntId target = add_block(canvas, "AND", AT(220, 100));
    AntId last = add_block(canvas, "AND", AT(340, 100));
    build_link(canvas->project, source, "OUT", target, "IN1");
    build_link(canvas->project, target, "OUT", last, "IN1");
    AntId block = ant_editor_drop(canvas->editor, ANT_ELEMENT_BLOCK, "NOT", 195, 140);
    assert_point(position_of(canvas, block), 200, 100);
    assert_point(position_of(canvas, target), 290, 100);
    assert_point(position_of(canvas, last), 410, 100);
}

static void test_no_splice_without_fit(Canvas *canvas)
{
    AntId source = add_block(canvas, "TON", AT(100, 100));
    AntId target = add_block(canvas, "TON", AT(500, 100));
    build_link(canvas->project, source, "Q", target, "IN");
    g_assert_cmpuint(ant_editor_drop(canvas->editor, ANT_ELEMENT_BLOCK, "SQRT", 330, 140), !=, 0);
    assert_driven(canvas, INPUT(target, "IN"), source);
    g_assert_null(canvas->message);
}

static void test_link_into_empty_space(Canvas *canvas)
{
    AntId source = add_block(canvas, "TON", AT(100, 100));
    guint64 revision = ant_project_get_revision(canvas->project);
    drag(canvas, tip_of(canvas, OUTPUT(source, "ET")), AT(302, 189));
    assert_request(canvas, "offer", source, "ET");
    AntArea place = canvas->request_area;
    AntPinRef pin = OUTPUT(source, "ET");
    g_assert_cmpuint(ant_editor_drop_linked_block(canvas->editor, pin, "RS", place.x, place.y), ==,
                     ANT_NO_ID);
    assert_message_has(canvas, "Incompatible types");
    AntId block = ant_editor_drop_linked_block(canvas->editor, pin, "TOF", place.x, place.y);
    assert_one_step(canvas, revision);
    assert_point(tip_of(canvas, INPUT(block, "PT")), 290, 160);
    assert_driven(canvas, INPUT(block, "PT"), source);
}

static void test_linked_contacts(Canvas *canvas)
{
    AntId timer = add_block(canvas, "TON", AT(300, 100));
    AntPinRef input = INPUT(timer, "IN");
    g_autoptr(AntTag) tag = ant_tag_new_for_pin(canvas->project, input, ANT_TAG_INPUT, "start");
    guint64 revision = ant_project_get_revision(canvas->project);
    ant_editor_drop_linked_contact(canvas->editor, INPUT(timer, "PT"), "start", tag, 240, 150);
    assert_message_has(canvas, "Incompatible types");
    g_assert_null(ant_project_resolve_tag(canvas->project, canvas->page, "start"));
    AntId start = ant_editor_drop_linked_contact(canvas->editor, input, "start", tag, 240, 150);
    assert_one_step(canvas, revision);
    assert_drawn_as(canvas, assert_driven(canvas, input, start), "240,140 300,140");
    AntId time =
        ant_editor_drop_linked_contact(canvas->editor, INPUT(timer, "PT"), "T#2s", NULL, 240, 150);
    assert_drawn_as(canvas, assert_driven(canvas, INPUT(timer, "PT"), time), "240,160 300,160");
}

static void test_contact_with_text(Canvas *canvas)
{
    AntEditor *editor = canvas->editor;
    g_assert_false(ant_editor_start_placing_contact(editor, ANT_ELEMENT_INPUT_CONTACT, "absent"));
    assert_message_has(canvas, "absent");
    g_assert_cmpuint(ant_editor_drop_contact(editor, ANT_ELEMENT_OUTPUT_CONTACT, "5", 90, 90), ==,
                     0);
    g_assert_true(ant_editor_start_placing_contact(editor, ANT_ELEMENT_INPUT_CONTACT, "5"));
    click(canvas, AT(200, 200));
    g_autofree char *text =
        ant_pin_dup_binding_text(canvas->project, OUTPUT(get_selected(canvas), "OUT"));
    g_assert_cmpstr(text, ==, "#5");
}

static void test_nothing_is_hidden(Canvas *canvas)
{
    add_block(canvas, "AND", AT(100, 100));
    AntId second = ant_editor_drop(canvas->editor, ANT_ELEMENT_BLOCK, "AND", 135, 135);
    assert_point(position_of(canvas, second), 100, 180);
    hover(canvas, AT(135, 135));
    ant_editor_run(canvas->editor, ANT_COMMAND_DUPLICATE);
    press_key(canvas, ANT_KEY_ENTER);
    assert_point(position_of(canvas, get_selected(canvas)), 120, 120);
}

static void test_duplicate(Canvas *canvas)
{
    const AntColour paper = ant_palette_get(FALSE)->paper;
    AntId source = add_block(canvas, "AND", AT(100, 100));
    build_link(canvas->project, source, "OUT", add_block(canvas, "AND", AT(230, 100)), "IN1");
    guint64 revision = ant_project_get_revision(canvas->project);
    ant_editor_select_all(canvas->editor);
    ant_editor_run(canvas->editor, ANT_COMMAND_DUPLICATE);
    hover(canvas, AT(500, 435));
    g_assert_cmphex(colour_at(canvas, AT(500, 440)), !=, paper);
    press_key(canvas, ANT_KEY_ESCAPE);
    g_assert_cmphex(colour_at(canvas, AT(500, 440)), ==, paper);
    ant_editor_run(canvas->editor, ANT_COMMAND_DUPLICATE);
    press_key(canvas, ANT_KEY_RIGHT);
    press_key(canvas, ANT_KEY_ENTER);
    g_assert_cmpuint(count_selected(canvas), ==, 3);
    assert_point(position_of(canvas, get_selected(canvas)), 410, 400);
    assert_one_step(canvas, revision);
}

static void test_paste_tells_of_surprises(Canvas *canvas)
{
    g_autoptr(AntProject) other = ant_project_new();
    build_tag(other, ANT_NO_ID, ANT_TAG_INPUT, "start", ANT_TYPE_BOOL, "7");
    build_tag(canvas->project, ANT_NO_ID, ANT_TAG_INPUT, "stop", ANT_TYPE_BOOL, "7");
    AntId contact = build_reader(other, build_page(other, "Other"), "start");
    AntProject *fragment = ant_fragment_new(other, &contact, 1);
    g_assert_true(ant_editor_start_pasting(canvas->editor, fragment));
    ant_project_free(fragment);
    click(canvas, AT(300, 300));
    g_assert_cmpuint(count_objects(canvas, ANT_OBJECT_ELEMENT), ==, 1);
    assert_request(canvas, "notes", 1, NULL);
}

static void test_guides(Canvas *canvas)
{
    AntId source = add_block(canvas, "AND", AT(100, 103));
    AntId target = add_block(canvas, "AND", AT(500, 300));
    add_block(canvas, "AND", AT(404, 250));
    build_link(canvas->project, source, "OUT", target, "IN2");
    press(canvas, AT(530, 310));
    hover(canvas, AT(430, 103));
    g_assert_cmpuint(
        count_colour(canvas, (AntRectangle){404, 180, 1, 60}, ant_palette_get(FALSE)->accent), >,
        0);
    release(canvas, AT(430, 103));
    assert_point(position_of(canvas, target), 404, 83);
}

static void test_fixed_guides(Canvas *canvas)
{
    const AntColour accent = ant_palette_get(FALSE)->accent;
    const AntRectangle far_below = {53, 500, 1, 50};
    AntId other = add_block(canvas, "AND", AT(600, 500));
    add_block(canvas, "AND", AT(53, 20));
    click(canvas, AT(80, 30));
    ant_editor_run(canvas->editor, ANT_COMMAND_SET_GUIDES);
    g_assert_cmpuint(count_colour(canvas, far_below, accent), >, 0);
    drag(canvas, AT(630, 510), AT(92, 510));
    assert_point(position_of(canvas, other), 53, 500);
    press_key(canvas, ANT_KEY_ESCAPE);
    ant_editor_run(canvas->editor, ANT_COMMAND_SET_GUIDES);
    g_assert_cmpuint(count_colour(canvas, far_below, accent), ==, 0);
}

static void test_grid(Canvas *canvas)
{
    AntId block = add_block(canvas, "AND", AT(100, 100));
    AntGrid grid = {TRUE, TRUE, {50, 40}, {5, 7}};
    ant_editor_set_grid(canvas->editor, grid);
    g_assert_cmphex(colour_at(canvas, AT(505, 407)), ==, ant_palette_get(FALSE)->grid);
    g_assert_cmpuint(
        count_colour(canvas, (AntRectangle){400, 400, 100, 80}, ant_palette_get(FALSE)->grid), ==,
        4);
    drag(canvas, AT(130, 110), AT(243, 213));
    assert_point(position_of(canvas, block), 205, 207);
    grid.snaps = FALSE;
    ant_editor_set_grid(canvas->editor, grid);
    drag(canvas, AT(230, 215), AT(243, 216));
    assert_point(position_of(canvas, block), 218, 208);
    ant_editor_set_grid(canvas->editor, (AntGrid){TRUE, TRUE, {0, -3}});
    assert_point(ant_editor_get_grid(canvas->editor).step, 1, 1);
}

static void test_frame_takes_contents(Canvas *canvas)
{
    AntId frame = add_frame(canvas, (AntRectangle){50, 50, 400, 200}, "");
    AntId inside = add_block(canvas, "AND", AT(100, 100));
    AntId across = add_block(canvas, "AND", AT(420, 100));
    build_link(canvas->project, inside, "OUT", add_block(canvas, "AND", AT(250, 100)), "IN1");
    drag(canvas, AT(300, 50), AT(300, 250));
    assert_point(position_of(canvas, inside), 100, 300);
    assert_point(position_of(canvas, across), 420, 100);
    canvas->modifiers = ANT_MODIFIER_ALT;
    drag(canvas, AT(300, 250), AT(300, 270));
    assert_point(position_of(canvas, frame), 50, 270);
    assert_point(position_of(canvas, inside), 100, 300);
    ant_editor_run(canvas->editor, ANT_COMMAND_SELECT_UNDER_FRAME);
    g_assert_cmpuint(count_selected(canvas), ==, 4);
}

void add_placing_tests(void)
{
    add_canvas_test("/placing/splice-new-block", test_splice_new_block);
    add_canvas_test("/placing/splice-moved-block-into-branches",
                    test_splice_moved_block_into_branches);
    add_canvas_test("/placing/splice-makes-room", test_splice_makes_room);
    add_canvas_test("/placing/no-splice-without-fit", test_no_splice_without_fit);
    add_canvas_test("/placing/link-into-empty-space", test_link_into_empty_space);
    add_canvas_test("/placing/linked-contacts", test_linked_contacts);
    add_canvas_test("/placing/contact-with-text", test_contact_with_text);
    add_canvas_test("/placing/nothing-is-hidden", test_nothing_is_hidden);
    add_canvas_test("/placing/duplicate", test_duplicate);
    add_canvas_test("/placing/paste-tells-of-surprises", test_paste_tells_of_surprises);
    add_canvas_test("/placing/guides", test_guides);
    add_canvas_test("/placing/fixed-guides", test_fixed_guides);
    add_canvas_test("/placing/grid", test_grid);
    add_canvas_test("/placing/frame-takes-contents", test_frame_takes_contents);
}

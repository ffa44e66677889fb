/* The panels around the canvas: tree, palette, inspector, tags and messages. */
#include "model/edits.h"
#include "model/signature.h"
#include "model/tags.h"
#include "tests/support/builder.h"
#include "tests/ui/studio.h"

static const AntElement *get_element(Studio *studio, AntId id)
{
    return ant_project_get_element(studio_get_project(studio), id);
}

static guint count(Studio *studio, AntObjectKind kind)
{
    g_autoptr(GPtrArray) objects = ant_project_list_all(studio_get_project(studio), kind);
    return objects->len;
}

static void test_inspector_edits_a_block(Studio *studio)
{
    studio_launch(studio, (AntLaunch){0});
    AntId gate = studio_place(studio, "AND", 0.5, 0.5);
    studio_enter("AntInspector/name_entry", "permit");
    studio_enter("AntInspector/count_spin", "3");
    studio_find("AntPinRow/=IN3");
    studio_click("AntPinRow/invert_button");
    studio_click("AntPinRow/edge_button");
    studio_click("=Rising Edge");
    studio_enter("AntPinRow/binding_entry", "start");
    studio_click("AntBindingPopover/proposal_list/=Variable");
    studio_click("AntInspector/enable_check");
    studio_find("AntPinRow/=ENO");

    /* What is refused stays in its field, with the reason. */
    studio_enter("AntInspector/order_entry", "1,5");
    studio_find("order_entry/~whole number");
    studio_enter("AntInspector/order_entry", "7");

    /* A click elsewhere commits what was typed to the block that it was typed for. */
    studio_click("AntInspector/comment_area/view");
    studio_type("<b>&");
    studio_point_at_canvas(0.1, 0.1);
    studio_click_here();

    const AntElement *element = get_element(studio, gate);
    const AntPinSetting *first = ant_element_find_setting(element, ANT_SIDE_INPUT, "IN1");
    g_assert_cmpstr(element->name, ==, "permit");
    g_assert_cmpstr(element->comment, ==, "<b>&");
    g_assert_cmpint(element->input_count, ==, 3);
    g_assert_cmpint(element->order, ==, 7);
    g_assert_true(element->has_enable);
    g_assert_true(first->inverted);
    g_assert_cmpint(first->edge, ==, ANT_EDGE_RISING);
    g_assert_cmpstr(ant_project_get_tag(studio_get_project(studio), first->binding.tag)->name, ==,
                    "start");
}

static void test_composite_gets_pins_from_tags(Studio *studio)
{
    studio_launch(studio, (AntLaunch){0});
    studio_click("AntProjectTree/add_button");
    studio_click("=Add Composite");
    studio_find("AntDiagramForm/=Composite");
    studio_type("Valve\n");
    studio_press("F4");
    studio_click("AntTagsPanel/add_button");
    studio_type("Open\n");
    studio_click("AntTagsPanel/add_button");
    studio_type("Travel\n");
    studio_choose("kind_choice", "Attribute");
    studio_choose("type_choice", "DINT");
    studio_enter("AntTagForm/value_entry", "soon");
    studio_find("value_entry/problem");
    studio_enter("AntTagForm/value_entry", "30");

    studio_click("AntProjectTree/=Main");
    AntId valve = studio_place(studio, "Valve", 0.5, 0.5);
    g_autoptr(AntSignature) signature =
        ant_signature_of_element(studio_get_project(studio), get_element(studio, valve));
    g_assert_cmpstr(signature->pins[ANT_SIDE_INPUT][0].name, ==, "Open");
    g_assert_cmpstr(signature->pins[ANT_SIDE_ATTRIBUTE][0].name, ==, "Travel");
    g_assert_cmpint(signature->pins[ANT_SIDE_ATTRIBUTE][0].type, ==, ANT_TYPE_DINT);
    g_assert_cmpstr(signature->pins[ANT_SIDE_ATTRIBUTE][0].initial, ==, "30");

    studio_click("AntTagsPanel/=Open");
    studio_click("AntTagsPanel/delete_button");
    studio_await_absence("AntTagsPanel/=Open");
    studio_click("AntProjectTree/=Valve");
    studio_click("AntProjectTree/delete_button");
    g_assert_null(get_element(studio, valve));
    studio_click("AdwToastWidget/=Undo");
    g_assert_nonnull(get_element(studio, valve));
}

static void test_block_is_dragged_from_the_palette(Studio *studio)
{
    studio_launch(studio, (AntLaunch){0});
    studio_click("AntPaletteRow/=Timers");
    studio_point_at("AntPaletteRow/=TON");
    studio_drag_to_canvas();
    WAIT_UNTIL(count(studio, ANT_OBJECT_ELEMENT) == 1);
    studio_find("AntInspector/=TON");
}

static void test_loop_is_mended_in_its_instance(Studio *studio)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    AntId counter = build_composite(project, "Counter");
    AntId sum = build_block(project, counter, "F0040", "sum");
    build_link(project, sum, "I", sum, "I02");
    AntId instance = build_block(project, page, "Counter", "first");
    studio_launch_project(studio, project, NULL);

    studio_click("AntMessagesPanel/=E201");
    const AntPlace *place = ant_workspace_get_place(studio->workspace);
    g_assert_cmpuint(place->diagram, ==, counter);
    g_assert_cmpuint(place->depth, ==, 2);
    g_assert_cmpuint(place->path[1], ==, instance);
    studio_find("trail_list/=first (Counter)");
    studio_click("AntMessagesPanel/=Insert Feedback");
    studio_find("=No errors or warnings");
    g_assert_cmpuint(count(studio, ANT_OBJECT_ELEMENT), ==, 3);
}

static void test_shortcuts_in_a_russian_layout(Studio *studio)
{
    /* By key code, as a keyboard sends them: left Control with Z, and with Y. */
    static const char *const layouts[] = {"ru", "ru,us"};
    studio_launch(studio, (AntLaunch){0});
    studio_place(studio, "TON", 0.5, 0.5);
    for (gsize i = 0; i < G_N_ELEMENTS(layouts); i++) {
        display_set_keyboard(layouts[i]);
        studio_press("37+52");
        WAIT_UNTIL(count(studio, ANT_OBJECT_ELEMENT) == 0);
        studio_press("37+29");
        WAIT_UNTIL(count(studio, ANT_OBJECT_ELEMENT) == 1);
    }
    display_set_keyboard("us");
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/editing/inspector", test_inspector_edits_a_block);
    studio_test_add("/editing/composite", test_composite_gets_pins_from_tags);
    studio_test_add("/editing/drag", test_block_is_dragged_from_the_palette);
    studio_test_add("/editing/loop", test_loop_is_mended_in_its_instance);
    studio_test_add("/editing/russian-layout", test_shortcuts_in_a_russian_layout);
    return studio_test_run();
}

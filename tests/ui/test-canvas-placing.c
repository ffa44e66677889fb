/* Gets things onto the canvas: the search, binding, the clipboard, replacing and composites. */
#include "model/edits.h"
#include "model/project-file.h"
#include "model/signature.h"
#include "model/tags.h"
#include "tests/support/builder.h"
#include "tests/ui/drawing.h"

#include <signal.h>

#define FRAGMENT_TYPE "application/x-antares-fragment+xml"

static void assert_bound(Studio *studio, AntPinRef pin, const char *expected)
{
    g_autofree char *text = ant_pin_dup_binding_text(studio_get_project(studio), pin);
    g_assert_cmpstr(text, ==, expected);
}

static void drag_into_space(AntPinRef pin, double across, double down)
{
    studio_point_at_pin(pin);
    display_send("mousedown", "1", NULL);
    studio_point_at_canvas(across, down);
    display_send("mouseup", "1", NULL);
    studio_find("AntSearchPopover");
}

static void test_search_places_and_links(Studio *studio)
{
    studio_launch_blank(studio);
    studio_point_at_canvas(0.5, 0.2);
    AntId timer = studio_type_element(studio, "ton");
    g_assert_cmpstr(studio_get_element(studio, timer)->type, ==, "TON");

    /* A value of another type is refused with the reason, and stays to be mended. */
    drag_into_space(INPUT_PIN(timer, "IN"), 0.2, 0.2);
    studio_type_line("7");
    studio_find("AntSearchPopover/~“7”");
    studio_press("BackSpace");
    AntId contact = studio_type_element(studio, "door");
    assert_bound(studio, OUTPUT_PIN(contact, "OUT"), "door");
    g_assert_cmpint(studio_get_tag(studio, "door")->type, ==, ANT_TYPE_BOOL);
    g_assert_cmpuint(studio_count(studio, ANT_OBJECT_LINK), ==, 1);
    studio_press("ctrl+z");
    g_assert_null(studio_get_tag(studio, "door"));

    /* The composite's copy and its instance are one step too. */
    studio_point_at_canvas(0.5, 0.6);
    studio_press("ctrl+b");
    AntId motor = studio_type_element(studio, "moto");
    const AntDiagram *copy = ant_project_get_diagram(studio_get_project(studio),
                                                     studio_get_element(studio, motor)->composite);
    g_assert_cmpint(copy->origin, ==, ANT_ORIGIN_SYSTEM);
    studio_press("ctrl+z");
    g_assert_cmpuint(studio_count(studio, ANT_OBJECT_DIAGRAM), ==, 1);

    /* From the tool strip there is no place yet, so a click gives it. */
    studio_click("add_contact_button");
    studio_type_line("level:real");
    studio_point_at_canvas(0.2, 0.7);
    studio_click_here();
    assert_bound(studio, OUTPUT_PIN(studio_get_subject(studio), "OUT"), "level");
    g_assert_cmpint(studio_get_tag(studio, "level")->type, ==, ANT_TYPE_REAL);

    studio_point_at_canvas(0.7, 0.6);
    studio_right_click_here();
    studio_click("GtkPopoverMenu/=Add Block…");
    AntId gate = studio_type_element(studio, "xor");
    AntArea area;
    ant_editor_get_object_area(studio_get_editor(), gate, &area);
    double x = 0.7 * gtk_widget_get_width(studio_find("AntCanvas"));
    g_assert_true(area.x < x && x < area.x + area.width);
}

static void test_binding_completes(Studio *studio)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId timer = build_block(project, build_page(project, "Main"), "TON", "timer");
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "pump_delay", ANT_TYPE_TIME, NULL);
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "pump_ready", ANT_TYPE_BOOL, "0");
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "pump_runs", ANT_TYPE_BOOL, "1");
    studio_launch_project(studio, project, NULL);

    studio_point_at_pin(INPUT_PIN(timer, "IN"));
    studio_double_click_here();
    studio_type("pu");
    studio_find("completion_list/=pump_runs");
    g_assert_null(studio_look_up("completion_list/=pump_delay"));
    studio_press("Down");
    studio_press("Down");
    studio_press("Return");
    assert_bound(studio, INPUT_PIN(timer, "IN"), "pump_runs");

    studio_type_at_pin(INPUT_PIN(timer, "PT"), "pu\t");
    assert_bound(studio, INPUT_PIN(timer, "PT"), "pump_delay");

    /* Enter alone takes the name as typed, though others start with it. */
    studio_type_at_pin(INPUT_PIN(timer, "IN"), "pump");
    studio_press("Return");
    assert_bound(studio, INPUT_PIN(timer, "IN"), "pump");
    g_assert_cmpint(studio_get_tag(studio, "pump")->address, ==, 2);
}

/* P1_run := P1_start AND P1_ready, in a block with bindings and one contact. */
static AntProject *build_unit(void)
{
    AntProject *project = ant_project_new();
    AntId page = build_page(project, "Main");
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "P1_start", ANT_TYPE_BOOL, "0");
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "P1_ready", ANT_TYPE_BOOL, "1");
    build_tag(project, ANT_NO_ID, ANT_TAG_OUTPUT, "P1_run", ANT_TYPE_BOOL, "0");
    AntId gate = build_bound(project, page, "AND", "", "IN1 P1_start IN2 P1_ready");
    AntId contact = build_store(project, gate, "OUT", "P1_run");
    BUILD_SET(project, AntElement, gate, position, ((AntPoint){100, 0}));
    BUILD_SET(project, AntElement, contact, position, ((AntPoint){220, 30}));
    return project;
}

static void paste_at(double across, double down)
{
    studio_point_at_canvas(across, down);
    studio_press("ctrl+v");
    WAIT_UNTIL(ant_editor_has_gesture(studio_get_editor()));
    studio_click_here();
}

static void test_copy_becomes_the_next_unit(Studio *studio)
{
    g_autoptr(AntProject) project = build_unit();
    studio_launch_project(studio, project, NULL);
    studio_press("ctrl+a");
    studio_press("ctrl+c");
    paste_at(0.5, 0.8);
    g_assert_cmpuint(studio_count(studio, ANT_OBJECT_ELEMENT), ==, 4);
    g_assert_cmpuint(studio_count(studio, ANT_OBJECT_LINK), ==, 2);

    studio_press("F7");
    g_assert_cmpstr(gtk_editable_get_text(studio_find("find_entry/GtkText")), ==, "P1_");
    studio_type("P2_");
    studio_find("preview_list/=P1_run → P2_run");
    studio_find("preview_list/=new tag");
    g_assert_null(studio_get_tag(studio, "P2_run"));
    studio_press("Return");
    studio_await_notice("Replacements made: 3");
    g_assert_cmpint(studio_get_tag(studio, "P2_run")->address, ==, 1);

    studio_point_at_canvas(0.5, 0.2);
    studio_press("F5");
    studio_click_here();
    g_assert_cmpuint(studio_count(studio, ANT_OBJECT_ELEMENT), ==, 6);
    studio_press("ctrl+x");
    g_assert_cmpuint(studio_count(studio, ANT_OBJECT_ELEMENT), ==, 4);

    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(studio->window)), "a letter");
    studio_press("ctrl+v");
    studio_await_notice("Cannot paste");
}

static void test_paste_from_another_studio(Studio *studio)
{
    g_autoptr(AntProject) unit = build_unit();
    const char *path = studio_get_path(studio, "other" ANT_PROJECT_SUFFIX);
    g_assert_true(ant_project_save(unit, path, NULL));
    g_autoptr(AntProject) project = ant_project_new_with_page("Here");
    build_tag(project, ANT_NO_ID, ANT_TAG_OUTPUT, "horn", ANT_TYPE_BOOL, "0");
    studio_launch_project(studio, project, NULL);

    GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(studio->window));
    gdk_clipboard_set_text(clipboard, "");
    const char *program = g_test_get_filename(G_TEST_BUILT, "app", "antares-studio", NULL);
    GPid other = process_spawn((const char *[]){program, path, NULL}, -1);
    WAIT_UNTIL(!gtk_window_is_active(GTK_WINDOW(studio->window)));
    /* Until it has read its file there is nothing to copy. */
    gint64 start = g_get_monotonic_time();
    while (!gdk_content_formats_contain_mime_type(gdk_clipboard_get_formats(clipboard),
                                                  FRAGMENT_TYPE)) {
        display_send("key", "ctrl+a", "ctrl+c", NULL);
        wait_a_moment(start, "the other studio's copy");
    }
    display_activate(GTK_WINDOW(studio->window));
    paste_at(0.5, 0.5);
    process_end(other, SIGTERM);

    g_assert_cmpuint(studio_count(studio, ANT_OBJECT_ELEMENT), ==, 2);
    g_assert_cmpint(studio_get_tag(studio, "P1_ready")->address, ==, 1);
    g_assert_cmpint(studio_get_tag(studio, "P1_run")->address, ==, 1);
    studio_find("notes_bar/~“P1_run” has the address 1");
}

static void test_composite_is_made_and_entered(Studio *studio)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    build_tag(project, ANT_NO_ID, ANT_TAG_OUTPUT, "total", ANT_TYPE_REAL, "0");
    AntId sum = build_bound(project, page, "ADD", "", "IN1 1 IN2 2");
    AntId contact = build_store(project, sum, "OUT", "total");
    BUILD_SET(project, AntElement, sum, position, ((AntPoint){0, 0}));
    BUILD_SET(project, AntElement, contact, position, ((AntPoint){200, 30}));
    studio_launch_project(studio, project, NULL);

    studio_point_at_element(sum);
    studio_right_click_here();
    studio_click("GtkPopoverMenu/=Make Composite…");
    studio_type_line("Main");
    studio_find("AntPromptPopover/problem");
    studio_enter("AntPromptPopover", "Sum");
    AntId instance = studio_get_subject(studio);
    g_autoptr(AntSignature) signature =
        ant_signature_of_element(studio_get_project(studio), studio_get_element(studio, instance));
    g_assert_cmpstr(signature->title, ==, "Sum");
    g_assert_cmpint(signature->pins[ANT_SIDE_OUTPUT][0].type, ==, ANT_TYPE_REAL);

    studio_point_at_element(instance);
    studio_double_click_here();
    g_assert_cmpuint(ant_workspace_get_place(studio->workspace)->depth, ==, 2);
    studio_click("trail_list/=Main");
    g_assert_cmpuint(ant_workspace_get_place(studio->workspace)->diagram, ==, page);
    g_assert_cmpuint(studio_get_subject(studio), ==, instance);
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/canvas/search", test_search_places_and_links);
    studio_test_add("/canvas/completion", test_binding_completes);
    studio_test_add("/canvas/copy-and-replace", test_copy_becomes_the_next_unit);
    studio_test_add("/canvas/two-studios", test_paste_from_another_studio);
    studio_test_add("/canvas/composite", test_composite_is_made_and_entered);
    return studio_test_run();
}

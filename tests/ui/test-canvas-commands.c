/* The canvas's commands by key, menu and tool strip: links, modes, the view and the preferences. */
#include "model/edits.h"
#include "model/link-rules.h"
#include "model/shape.h"
#include "tests/support/builder.h"
#include "tests/ui/drawing.h"
#include "ui/preferences.h"

typedef struct {
    AntId first;
    AntId second;
    AntId link;
} Chain;

/* Two gates with a straight link between them. With `far_x`, a third stands out of view. */
static Chain launch_chain(Studio *studio, gint32 far_x)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    Chain chain = {build_block(project, page, "AND", ""), build_block(project, page, "OR", "")};
    chain.link = build_link(project, chain.first, "OUT", chain.second, "IN1");
    BUILD_SET(project, AntElement, chain.first, position, ((AntPoint){0, 0}));
    BUILD_SET(project, AntElement, chain.second, position, ((AntPoint){260, 0}));
    if (far_x != 0) {
        AntId far = build_block(project, page, "NOT", "");
        BUILD_SET(project, AntElement, far, position, ((AntPoint){far_x, far_x}));
    }
    studio_launch_project(studio, project, NULL);
    return chain;
}

static void point_at_link(AntId link)
{
    AntArea area;
    g_assert_true(ant_editor_get_object_area(studio_get_editor(), link, &area));
    GtkWidget *canvas = studio_find("AntCanvas");
    studio_point_at_canvas((area.x + area.width / 2) / gtk_widget_get_width(canvas),
                           (area.y + area.height / 2) / gtk_widget_get_height(canvas));
}

static AntId get_driver(Studio *studio, AntPinRef input)
{
    const AntLink *link = ant_project_find_driver(studio_get_project(studio), input);
    return link != NULL ? link->source.element : ANT_NO_ID;
}

static void test_links(Studio *studio)
{
    Chain chain = launch_chain(studio, 0);
    point_at_link(chain.link);
    studio_press("ctrl+l");
    studio_point_at_pin(INPUT_PIN(chain.second, "IN2"));
    studio_click_here();
    g_assert_cmpuint(get_driver(studio, INPUT_PIN(chain.second, "IN2")), ==, chain.first);
    studio_press("ctrl+z");

    point_at_link(chain.link);
    studio_right_click_here();
    studio_find("GtkPopoverMenu/=Add Branch");
    g_assert_null(studio_look_up("GtkPopoverMenu/=Copy"));
    studio_click("GtkPopoverMenu/=Break");
    g_assert_cmpuint(get_driver(studio, INPUT_PIN(chain.second, "IN1")), ==, ANT_NO_ID);
    studio_press("ctrl+z");

    studio_point_at_element(chain.second);
    studio_click_here();
    studio_press("BackSpace");
    g_assert_cmpuint(get_driver(studio, INPUT_PIN(chain.second, "IN1")), ==, ANT_NO_ID);
    studio_press("equal");
    g_assert_cmpuint(get_driver(studio, INPUT_PIN(chain.second, "IN1")), ==, chain.first);

    studio_link(OUTPUT_PIN(chain.second, "OUT"), INPUT_PIN(chain.first, "IN2"));
    studio_click("AdwToastWidget/=Insert Feedback");
    AntId feedback = get_driver(studio, INPUT_PIN(chain.first, "IN2"));
    g_assert_cmpstr(studio_get_element(studio, feedback)->type, ==, "FEEDBACK");
}

static void test_arranging(Studio *studio)
{
    Chain chain = launch_chain(studio, 0);
    studio_point_at_element(chain.second);
    studio_click_here();
    studio_press("shift+Down");
    g_assert_cmpint(studio_get_element(studio, chain.second)->position.y, ==, 5 * ANT_GRID);
    studio_click("arrange_button");
    studio_click("=Align Top");
    studio_await_notice("Select two elements");
    studio_press("ctrl+a");
    studio_click("arrange_button");
    studio_click("=Align Top");
    g_assert_cmpint(studio_get_element(studio, chain.second)->position.y, ==, 0);
}

static AntMode get_mode(void)
{
    return ant_editor_get_mode(studio_get_editor());
}

static void test_modes(Studio *studio)
{
    Chain chain = launch_chain(studio, 0);
    studio_press("2");
    g_assert_true(gtk_toggle_button_get_active(studio_find("invert_mode_button")));
    studio_point_at_pin(INPUT_PIN(chain.first, "IN2"));
    studio_click_here();
    const AntPinSetting *setting =
        ant_element_find_setting(studio_get_element(studio, chain.first), ANT_SIDE_INPUT, "IN2");
    g_assert_true(setting != NULL && setting->inverted);
    studio_click("link_mode_button");
    g_assert_cmpint(get_mode(), ==, ANT_MODE_LINK);
    studio_click("link_mode_button");
    g_assert_cmpint(get_mode(), ==, ANT_MODE_NONE);

    /* In a field, the same keys type. */
    studio_type_into("AntPalette/search_entry", "1h4");
    g_assert_cmpint(get_mode(), ==, ANT_MODE_NONE);
    g_assert_true(ant_editor_get_grid(studio_get_editor()).is_visible);
}

static void test_russian_layout(Studio *studio)
{
    /* By key code, as a keyboard sends them: H, then B for "И", and Control with A and X. */
    studio_launch_blank(studio);
    studio_point_at_canvas(0.5, 0.5);
    display_set_keyboard("ru");
    studio_press("43");
    g_assert_cmpint(get_mode(), ==, ANT_MODE_PAN);
    studio_press("43");
    studio_press("56");
    studio_press("36");
    g_assert_cmpstr(studio_get_element(studio, studio_get_subject(studio))->type, ==, "AND");
    studio_press("37+38");
    studio_press("37+53");
    g_assert_cmpuint(studio_count(studio, ANT_OBJECT_ELEMENT), ==, 0);
    display_set_keyboard("us");
}

static AntPoint get_middle(void)
{
    GtkWidget *canvas = studio_find("AntCanvas");
    return ant_editor_to_diagram(studio_get_editor(), gtk_widget_get_width(canvas) / 2.0,
                                 gtk_widget_get_height(canvas) / 2.0);
}

static void test_view(Studio *studio)
{
    launch_chain(studio, 5000);
    AntPoint start = get_middle();
    studio_press("F2");
    studio_press("ctrl+g");
    studio_type_line("3000");
    studio_find("AntPromptPopover/~two whole numbers");
    studio_type_line(", -2000");
    g_assert_cmpint(ABS(get_middle().x - 3000) + ABS(get_middle().y + 2000), <=, 2);
    studio_press("F3");
    g_assert_cmpint(get_middle().x, ==, start.x);

    /* The middle of the minimap stands for the middle of the diagram, to within a few pixels. */
    studio_press("ctrl+shift+m");
    studio_click("AntMinimapView");
    g_assert_cmpint(ABS(get_middle().x - 2500) + ABS(get_middle().y - 2500), <, 500);
    studio_press("ctrl+shift+m");
    studio_await_absence("AntMinimapView");

    studio_find("AntDiagramTab/scroller/GtkScrollbar");
    studio_click("view_button");
    studio_click("=Scroll Bars");
    studio_await_absence("AntDiagramTab/scroller/GtkScrollbar");
    ant_preferences_set(ANT_PREFERENCE_SHOW_SCROLL_BARS, NULL);
    studio_press("h");
    g_assert_cmpint(get_mode(), ==, ANT_MODE_PAN);
}

static void test_preferences_reach_open_canvases(Studio *studio)
{
    Chain chain = launch_chain(studio, 0);
    studio_press("4");
    g_assert_false(ant_editor_get_grid(studio_get_editor()).is_visible);
    studio_press("4");

    g_object_set(ant_preferences_get(), ANT_PREFERENCE_GRID_STEP_X, 40, NULL);
    studio_point_at_element(chain.first);
    studio_click_here();
    studio_press("Right");
    g_assert_cmpint(studio_get_element(studio, chain.first)->position.x, ==, 40);
    ant_preferences_set(ANT_PREFERENCE_GRID_STEP_X, NULL);
}

static gboolean is_labelled_as_focus(void)
{
    AntEditor *editor = studio_get_editor();
    g_autofree char *expected = ant_editor_dup_description(editor, ant_editor_get_focus(editor));
    g_autofree char *difference = gtk_test_accessible_check_property(
        studio_find("AntCanvas"), GTK_ACCESSIBLE_PROPERTY_LABEL, expected);
    return difference == NULL;
}

static void test_keyboard_alone(Studio *studio)
{
    studio_launch_blank(studio);
    studio_point_at("AntStatusBar");
    studio_type_line("ton");
    studio_press("Return");
    AntId timer = studio_get_subject(studio);
    g_assert_cmpstr(studio_get_element(studio, timer)->type, ==, "TON");
    studio_press("alt+Right");
    g_assert_cmpstr(ant_editor_get_focus(studio_get_editor()).pin.pin, ==, "Q");
    WAIT_UNTIL(is_labelled_as_focus());
    AntId contact = studio_type_element(studio, "done:");
    g_assert_cmpuint(get_driver(studio, INPUT_PIN(contact, "IN")), ==, timer);
    g_assert_cmpuint(ant_editor_get_focus(studio_get_editor()).object, ==, contact);
    WAIT_UNTIL(is_labelled_as_focus());
    studio_press("shift+F10");
    studio_find("GtkPopoverMenu/=Duplicate");
    studio_press("Escape");
    studio_await_absence("GtkPopoverMenu");
    studio_press("Delete");
    g_assert_null(studio_get_element(studio, contact));
}

static void test_hints_tell_of_faults(Studio *studio)
{
    Chain chain = launch_chain(studio, 0);
    studio_link(OUTPUT_PIN(chain.second, "OUT"), INPUT_PIN(chain.first, "IN2"));
    studio_find("AntMessagesPanel/=E201");
    studio_point_at_element(chain.first);
    studio_find("GtkTooltipWindow/~E201");
    studio_press("ctrl+F1");
    g_assert_false(ant_preferences_get_flag(ANT_PREFERENCE_SHOW_HINTS));
    studio_press("ctrl+F1");
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    g_setenv("GTK_A11Y", "test", TRUE);
    studio_test_add("/canvas/links", test_links);
    studio_test_add("/canvas/arranging", test_arranging);
    studio_test_add("/canvas/modes", test_modes);
    studio_test_add("/canvas/russian-layout", test_russian_layout);
    studio_test_add("/canvas/view", test_view);
    studio_test_add("/canvas/preferences", test_preferences_reach_open_canvases);
    studio_test_add("/canvas/keyboard", test_keyboard_alone);
    studio_test_add("/canvas/hints", test_hints_tell_of_faults);
    return studio_test_run();
}

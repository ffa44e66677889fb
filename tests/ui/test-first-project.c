/* A new user's whole path, from an empty page to a forced pin in a real controller. The algorithm
 * is `total := level + 5`, and `alarm := total > 100`. */
#include "model/project-file.h"
#include "model/tags.h"
#include "tests/support/builder.h"
#include "tests/ui/studio.h"

typedef struct {
    AntId sum;
    AntId comparison;
    AntId contact;
} Drawing;

static void bind_new_tag(AntPinRef pin, const char *name, const char *kind)
{
    g_autofree char *proposal = g_strconcat("AntBindingPopover/proposal_list/=", kind, NULL);
    studio_type_at_pin(pin, name);
    studio_click(proposal);
    studio_await_absence("AntBindingPopover");
}

static Drawing draw(Studio *studio)
{
    Drawing drawing = {
        .sum = studio_place(studio, "ADD", 0.25, 0.3),
        .comparison = studio_place(studio, "GT", 0.55, 0.3),
    };
    studio_link(OUTPUT_PIN(drawing.sum, "OUT"), INPUT_PIN(drawing.comparison, "IN1"));
    bind_new_tag(INPUT_PIN(drawing.sum, "IN1"), "level", "Input variable");
    studio_type_at_pin(INPUT_PIN(drawing.sum, "IN2"), "5");
    bind_new_tag(OUTPUT_PIN(drawing.sum, "OUT"), "total", "Output variable");
    studio_type_at_pin(INPUT_PIN(drawing.comparison, "IN2"), "100");

    /* The mistake: this contact is left without a tag. */
    drawing.contact = studio_place(studio, "Output contact", 0.8, 0.6);
    studio_press("Escape");
    studio_await_absence("AntBindingPopover");
    studio_link(OUTPUT_PIN(drawing.comparison, "OUT"), INPUT_PIN(drawing.contact, "IN"));

    const AntTag *level = ant_project_find_tag(studio_get_project(studio), ANT_NO_ID, "level");
    g_autofree char *cell = ant_tag_dup_cell_name(level);
    g_assert_cmpstr(cell, ==, "in.integer[0]");
    return drawing;
}

static void find_and_fix_the_error(Studio *studio, const Drawing *drawing)
{
    /* Look away first, so that landing on the fault has something to do. */
    studio_point_at_element(drawing->sum);
    studio_click_here();
    ant_editor_pan(studio_get_editor(), 5000, 5000);
    studio_press("F4");
    studio_press("F9");
    studio_await_notice("The project has 1 error");
    studio_click("AntMessagesPanel/=E210");
    g_assert_cmpuint(studio_get_subject(studio), ==, drawing->contact);

    /* This fails unless the contact is back in view. */
    bind_new_tag(INPUT_PIN(drawing->contact, "IN"), "alarm", "Output variable");
    studio_press("F9");
    studio_await_notice("Compiled 2 blocks");
    studio_find("=No errors or warnings");
    ant_editor_zoom_to_fit(studio_get_editor());
}

static void load_and_run(const Daemon *daemon)
{
    studio_click("target_button");
    studio_click("AntTargetDialog/=TCP");
    studio_enter("AntTargetDialog/port_entry", strrchr(daemon->url, ':') + 1);
    studio_await_absence("AntTargetDialog");
    studio_find("AntStatusBar/=No algorithm");

    studio_click("load_button");
    studio_find("AntStatusBar/=Algorithm stopped");
    studio_click("start_button");
    studio_find("AntStatusBar/=Algorithm running");
    studio_find("AntStatusBar/=Debugging available");
    WAIT_UNTIL(controller_has(daemon, "total", "5"));
    g_assert_true(controller_has(daemon, "alarm", "0"));
}

static void force_and_release(Studio *studio, const Drawing *drawing, const Daemon *daemon)
{
    AntPinRef input = INPUT_PIN(drawing->sum, "IN1");
    AntPinRef output = OUTPUT_PIN(drawing->sum, "OUT");
    studio_click("live_button");
    WAIT_UNTIL(studio_pin_shows(studio, output, "5"));

    studio_type_at_pin(input, "96");
    WAIT_UNTIL(controller_has(daemon, "out.integer[0]", "101"));
    WAIT_UNTIL(controller_has(daemon, "out.logic[0]", "1"));
    WAIT_UNTIL(studio_pin_shows(studio, output, "101"));
    studio_find("AntStatusBar/=1 force");

    studio_point_at_pin(input);
    studio_right_click_here();
    studio_click("=Release Force");
    WAIT_UNTIL(controller_has(daemon, "total", "5"));
    WAIT_UNTIL(controller_has(daemon, "alarm", "0"));
    studio_find("AntStatusBar/=0 forces");
}

static void save_quit_and_reopen(Studio *studio, const Drawing *drawing)
{
    const char *path = studio_get_path(studio, "first" ANT_PROJECT_SUFFIX);
    g_autoptr(AntProject) drawn = build_project_copy(studio_get_project(studio));
    studio_press("ctrl+s");
    studio_choose_file(studio_get_path(studio, "first"));
    WAIT_UNTIL(!ant_document_is_modified(studio_get_document(studio)));
    studio_press("ctrl+q");
    WAIT_UNTIL(studio->window == NULL);

    /* The target is remembered, and still runs this very algorithm. */
    studio_launch(studio, (AntLaunch){.file = path});
    studio_find("AntStatusBar/=Debugging available");
    g_assert_true(ant_project_equal(studio_get_project(studio), drawn));
    studio_click("live_button");
    WAIT_UNTIL(studio_pin_shows(studio, OUTPUT_PIN(drawing->sum, "OUT"), "5"));
}

static void test_first_project(Studio *studio)
{
    g_autoptr(Daemon) daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    studio_launch(studio, (AntLaunch){.example = "tank-level"});
    WAIT_UNTIL(studio_is_live(studio));
    studio_find("AntStatusBar/=Algorithm running");

    studio_press("ctrl+n");
    studio_find("AntProjectTree/=Untitled");
    Drawing drawing = draw(studio);
    find_and_fix_the_error(studio, &drawing);
    load_and_run(daemon);
    force_and_release(studio, &drawing, daemon);
    save_quit_and_reopen(studio, &drawing);
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/studio/first-project", test_first_project);
    return studio_test_run();
}

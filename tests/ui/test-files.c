/* Opening, importing, exporting and closing: nothing is lost, and a failure names its cause. */
#include "model/project-file.h"
#include "tests/support/builder.h"
#include "tests/support/program.h"
#include "tests/ui/studio.h"

static void test_damaged_file_leaves_the_project(Studio *studio)
{
    const char *path = studio_get_path(studio, "cut.xml");
    g_assert_true(g_file_set_contents(path, "<?xml version=\"1.0\"?>\n<project><ty", -1, NULL));
    studio_launch(studio, (AntLaunch){0});
    AntId timer = studio_place(studio, "TON", 0.5, 0.5);
    studio_click("open_button");
    studio_choose_file(path);
    studio_find("AdwMessageDialog/~cut.xml");
    studio_click("AdwMessageDialog/=Close");
    g_assert_nonnull(ant_project_get_element(studio_get_project(studio), timer));
}

static void test_closing_asks(Studio *studio)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    studio_launch_project(studio, project, NULL);
    g_autofree char *path = g_strdup(ant_document_get_path(studio_get_document(studio)));

    /* Typed, but not yet committed with Enter. */
    studio_type_into("period_entry", "200");
    studio_press("ctrl+q");
    studio_click("AdwMessageDialog/=Cancel");
    studio_await_absence("AdwMessageDialog");
    g_assert_nonnull(studio->window);
    studio_press("ctrl+q");
    studio_click("AdwMessageDialog/=Save");
    WAIT_UNTIL(studio->window == NULL);
    g_autoptr(AntProject) saved = ant_project_open(path, NULL, NULL);
    g_assert_cmpint(ant_project_get_diagram(saved, page)->period_ms, ==, 200);
}

static void test_export_and_import(Studio *studio)
{
    const char *path = studio_get_path(studio, "exported.xml");
    studio_launch(studio, (AntLaunch){0});
    AntId timer = studio_place(studio, "TON", 0.5, 0.5);
    studio_click("menu_button");
    studio_click("=Export");
    studio_click("=Project as PLCopen XML…");
    studio_choose_file(path);
    studio_await_notice("Saved “exported.xml”");
    g_assert_true(ant_document_is_modified(studio_get_document(studio)));

    studio_press("ctrl+o");
    studio_choose_file(path);
    studio_click("AdwMessageDialog/=Discard");
    studio_find("AntProjectTree/=exported");
    g_assert_cmpstr(ant_project_get_element(studio_get_project(studio), timer)->type, ==, "TON");
    g_assert_null(ant_document_get_path(studio_get_document(studio)));
}

static void test_wrong_usage(void)
{
    static const char *const cases[][2] = {
        {"--example boiler", "feedback-counter, gas-valve, tank-level"},
        {"--target localhost", "tcp://HOST:PORT"},
        {"one.antares two.antares", "one file"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Outcome) outcome = program_run("antares-studio %s", cases[i][0]);
        g_assert_cmpint(outcome->status, ==, 2);
        g_assert_nonnull(strstr(outcome->messages, cases[i][1]));
    }
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/files/damaged", test_damaged_file_leaves_the_project);
    studio_test_add("/files/closing-asks", test_closing_asks);
    studio_test_add("/files/export-and-import", test_export_and_import);
    g_test_add_func("/files/wrong-usage", test_wrong_usage);
    return studio_test_run();
}

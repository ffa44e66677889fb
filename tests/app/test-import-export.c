/* `antares import` and `antares export`, run as a user would. */

#include "model/project-file.h"
#include "tests/support/builder.h"
#include "tests/support/program.h"

#include <string.h>

static const char sample[] = "<project xmlns='http://www.plcopen.org/xml/tc6_0201'><types><pous>\n"
                             "<pou name='main' pouType='program'><body><FBD/></body></pou>\n"
                             "<pou name='rungs' pouType='functionBlock'><body><LD/></body></pou>\n"
                             "</pous></types></project>\n";

static void set_up(void)
{
    enter_scratch_folder();
    g_assert_true(g_file_set_contents("in.xml", sample, -1, NULL));
}

/* With `words` NULL, the command must print nothing at all. */
static void expect(const char *command_line, int exit_code, const char *words)
{
    g_autoptr(Outcome) outcome = program_run("%s", command_line);
    g_assert_cmpint(outcome->status, ==, exit_code);
    g_assert_cmpstr(outcome->output, ==, "");
    g_assert_true(words != NULL ? strstr(outcome->messages, words) != NULL
                                : *outcome->messages == '\0');
}

/* NULL when there is no such file. */
static char *dup_contents(const char *path)
{
    char *contents = NULL;
    g_file_get_contents(path, &contents, NULL, NULL);
    return contents;
}

static void test_there_and_back(void)
{
    set_up();
    expect("antares import in.xml -o one.antares", 0, "in.xml:3: rungs is kept as it is");
    expect("antares export one.antares -o one.xml", 0, NULL);
    expect("antares import one.xml -o two.antares", 0, NULL);
    expect("antares export two.antares -o two.xml", 0, NULL);
    g_autofree char *database = dup_contents("one.antares");
    g_autofree char *first = dup_contents("one.xml");
    g_autofree char *second = dup_contents("two.xml");
    g_assert_cmpstr(database, ==, "SQLite format 3");
    g_assert_nonnull(strstr(first, "<LD/>"));
    g_assert_cmpstr(first, ==, second);
}

static void test_refusals(void)
{
    set_up();
    expect("antares import in.xml", 2, "-o");
    expect("antares import in.xml -o in.xml", 2, "antares export");
    expect("antares export in.xml -o out.doc", 2, "must end in .xml");
    expect("antares export absent.antares -o in.xml", 1, "absent.antares: cannot be read");
    expect("antares import in.xml -o absent/out.antares", 1, "cannot be saved");
    g_autofree char *input = dup_contents("in.xml");
    g_assert_cmpstr(input, ==, sample);
    g_assert_null(dup_contents("out.doc"));
}

static void assert_library(const char *path, const char *library)
{
    g_autoptr(AntProject) project = ant_project_open(path, NULL, NULL);
    g_assert_nonnull(project);
    g_assert_cmpstr(ant_project_find_diagram(project, "Pump")->library, ==, library);
}

static void test_libraries_stay_in_reach(void)
{
    enter_scratch_folder();
    g_assert_no_errno(g_mkdir_with_parents("plant", 0700));
    g_assert_no_errno(g_mkdir_with_parents("elsewhere", 0700));
    g_autoptr(AntProject) project = ant_project_new();
    AntDiagram *pump = build_copy(project, build_composite(project, "Pump"));
    pump->origin = ANT_ORIGIN_COMMON;
    ant_text_set(&pump->library, "pumps.antares");
    build_put(project, pump);
    g_assert_true(ant_project_save(project, "plant/station.antares", NULL));

    expect("antares export plant/station.antares -o station.xml", 0, NULL);
    assert_library("station.xml", "plant/pumps.antares");
    expect("antares import station.xml -o plant/again.antares", 0, NULL);
    assert_library("plant/again.antares", "pumps.antares");
    expect("antares import station.xml -o elsewhere/station.antares", 0, NULL);
    g_autofree char *absolute = g_canonicalize_filename("plant/pumps.antares", NULL);
    assert_library("elsewhere/station.antares", absolute);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/import-export/there-and-back", test_there_and_back);
    g_test_add_func("/import-export/refusals", test_refusals);
    g_test_add_func("/import-export/libraries", test_libraries_stay_in_reach);
    return g_test_run();
}

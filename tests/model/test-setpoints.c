/* Taking setpoints back into a project, and telling in what two algorithms differ. */
#include "model/literal.h"
#include "model/outline.h"
#include "model/setpoints.h"
#include "tests/support/bench.h"
#include "tests/support/builder.h"

/* Two pumps, each with the attribute `limit` and a FLASH block `memory` inside; a retained `gain`;
 * and a second page. */
static AntProject *build_plant(void)
{
    AntProject *project = ant_project_new();
    build_parameters(project, "automatic_flash=1");
    AntId gain = build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "gain", ANT_TYPE_REAL, "1");
    BUILD_SET(project, AntTag, gain, retained, TRUE);
    build_tag(project, ANT_NO_ID, ANT_TAG_CONSTANT, "usual", ANT_TYPE_INT, "7");
    AntId pump = build_composite(project, "Pump");
    build_tag(project, pump, ANT_TAG_ATTRIBUTE, "limit", ANT_TYPE_INT, "10");
    build_bound(project, pump, "F0007", "memory", "");
    AntId page = build_page(project, "Main");
    build_block(project, page, "Pump", "first");
    build_binding(project, build_block(project, page, "Pump", "second"), ANT_SIDE_ATTRIBUTE,
                  "limit", "usual");
    build_bound(project, build_page(project, "Other"), "MUL", "scale", "IN1 gain IN2 2.0");
    return project;
}

/* `assignments` alternates names and values. Returns how many were taken. */
static guint take(AntProject *project, const char *assignments, GString *omissions)
{
    g_autoptr(Bench) bench = bench_new(project);
    const AntImage *image = bench->compilation->image;
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(AntSetpoint));
    g_auto(GStrv) words = g_strsplit(assignments, " ", 0);
    for (char **pair = words; *pair != NULL; pair += 2) {
        AntSetpoint setpoint = {bench_find(bench, pair[0])};
        setpoint.type = g_array_index(image->symbols, AntSymbol, setpoint.handle).type;
        g_assert_true(ant_literal_parse_input(pair[1], setpoint.type, &setpoint.value, NULL));
        g_array_append_val(values, setpoint);
    }
    return ant_edit_take_setpoints(project, image, (AntSetpoint *)(gpointer)values->data,
                                   values->len, omissions);
}

static char *read_initial(const AntProject *project, const char *names)
{
    g_autoptr(Bench) bench = bench_new(project);
    return bench_read(bench, names);
}

static void test_values_become_initial_in_one_step(void)
{
    g_autoptr(AntProject) project = build_plant();
    g_autoptr(Bench) before = bench_new(project);
    g_autoptr(GArray) setpoints = ant_image_list_setpoints(before->compilation->image);
    g_assert_cmpuint(setpoints->len, ==, 5);

    g_autoptr(GString) omissions = g_string_new(NULL);
    /* 2^24 - 1 needs more digits than are shown. */
    const char *values = "gain 16777215 first.limit 0 second.limit 7 first.memory.Value -3 "
                         "second.memory.Value -3";
    g_assert_cmpuint(take(project, values, omissions), ==, 4);
    g_assert_cmpstr(omissions->str, ==, "");
    assert_text(read_initial(project, "gain first.limit second.limit second.memory.Value"),
                "16777215 0 7 -3");
    g_autoptr(Bench) after = bench_new(project);
    g_assert_true(ant_images_share_layout(before->compilation->image, after->compilation->image));
    ant_project_undo(project);
    assert_text(read_initial(project, "gain first.limit first.memory.Value"), "1 10 0");
}

static void test_values_that_cannot_be_taken_are_named(void)
{
    g_autoptr(AntProject) project = build_plant();
    g_autoptr(GString) omissions = g_string_new(NULL);
    const char *values = "gain nan second.limit 8 first.memory.Value 5 first.limit 11";
    g_assert_cmpuint(take(project, values, omissions), ==, 1);
    g_assert_true(g_regex_match_simple("^gain: nan cannot.*\nsecond.limit: .*“usual”\n"
                                       "first.memory.Value: .*other instances.*\n$",
                                       omissions->str, 0, 0));
    assert_text(read_initial(project, "gain first.limit second.limit first.memory.Value"),
                "1 11 7 0");
}

static char *list_differences(const AntProject *project)
{
    g_autoptr(AntProject) loaded = build_plant();
    g_autoptr(Bench) held = bench_new(loaded);
    g_autoptr(Bench) own = bench_new(project);
    g_autoptr(GBytes) outline = ant_image_dup_outline(held->compilation->image);
    g_autoptr(AntComparison) comparison = ant_image_compare(own->compilation->image, outline, NULL);
    g_assert_cmpint(comparison->shares_layout, ==, comparison->differences->len == 0);
    g_assert_cmpint(comparison->shares_layout, ==,
                    ant_images_share_layout(own->compilation->image, held->compilation->image));
    g_ptr_array_add(comparison->differences, NULL);
    return g_strjoinv("; ", (char **)comparison->differences->pdata);
}

static void test_differences_are_named(void)
{
    g_autoptr(AntProject) project = build_plant();
    g_autoptr(GString) omissions = g_string_new(NULL);
    take(project, "gain 3", omissions);
    assert_text(list_differences(project), "");

    AntId other = ant_project_find_diagram(project, "Other")->object.id;
    AntId scale = ant_project_find_element(project, other, "scale")->object.id;
    build_binding(project, scale, ANT_SIDE_INPUT, "IN2", "2.5");
    assert_text(list_differences(project), "page “Other”");

    /* These move the addresses of the page Main, and do not change it. */
    build_parameters(project, "size.internal=8");
    build_bound(project, build_page(project, "New"), "ADD", "", "IN1 LINT#1 IN2 LINT#2");
    assert_text(list_differences(project), "page “Other”; page “New” (only in the project); "
                                           "parameter “Buffer sizes, in cells: Internal”");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/setpoints/take", test_values_become_initial_in_one_step);
    g_test_add_func("/setpoints/omissions", test_values_that_cannot_be_taken_are_named);
    g_test_add_func("/setpoints/differences", test_differences_are_named);
    return g_test_run();
}

/* `antares compile` and `antares simulate`, on the examples. */

#include <string.h>

#include "tests/support/program.h"

#define TANK "examples/tank-level.xml"

static void assert_prints(const char *arguments, const char *expected)
{
    g_autoptr(Outcome) outcome = program_run("antares %s", arguments);
    g_assert_cmpstr(outcome->messages, ==, "");
    g_assert_cmpstr(outcome->output, ==, expected);
    g_assert_cmpint(outcome->status, ==, 0);
}

static void assert_fails(const char *arguments, int status, const char *cause)
{
    g_autoptr(Outcome) outcome = program_run("antares %s", arguments);
    g_assert_cmpint(outcome->status, ==, status);
    g_assert_cmpstr(outcome->output, ==, "");
    g_assert_nonnull(strstr(outcome->messages, cause));
}

static void write_file(const char *path, const char *text)
{
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

static char *read_file(const char *path)
{
    char *text = NULL;
    g_file_get_contents(path, &text, NULL, NULL);
    return text;
}

static void test_feedback_counter(void)
{
    enter_scratch_folder();
    assert_prints("simulate examples/feedback-counter.xml --cycles 4",
                  "cycle,sum\n1,6\n2,7\n3,8\n4,9\n");
    /* 5 + 32763 is one past the largest INT. */
    assert_prints("simulate examples/feedback-counter.xml --cycles 32763 --last",
                  "cycle,sum\n32763,-32768\n");
}

/* The level may pass 40 by what drains while the contactor closes, and 70 by one cycle's inflow. */
static void test_tank_holds_its_level(void)
{
    enter_scratch_folder();
    g_autoptr(Outcome) outcome =
        program_run("antares simulate " TANK " --cycles 2000 --watch level,level_alarm");
    g_auto(GStrv) rows = g_strsplit(g_strchomp(outcome->output), "\n", -1);
    g_assert_cmpuint(g_strv_length(rows), ==, 2001);
    double lowest = 100;
    double highest = 0;
    for (char **row = rows + 1; *row != NULL; row++) {
        double level = g_ascii_strtod(strchr(*row, ',') + 1, NULL);
        lowest = MIN(lowest, level);
        highest = MAX(highest, level);
        g_assert_true(g_str_has_suffix(*row, ",0"));
    }
    g_assert_cmpfloat_with_epsilon(lowest, 38.7, 0.15);
    g_assert_cmpfloat_with_epsilon(highest, 70.15, 0.16);
}

/* The start time of 2 s is 40 cycles, and the alarm's delay of 3 s is 60. */
static void test_jammed_pump_trips(void)
{
    enter_scratch_folder();
    write_file("in.csv", "cycle,level,outflow,pump_jammed,reset\n1,20,0,1,\n70,,,,1\n");
    const char *const expected[] = {"40,1,0,0", "41,1,1,0", "42,0,1,0", "61,0,1,1", "71,1,0,1"};
    for (guint i = 0; i < G_N_ELEMENTS(expected); i++) {
        g_autofree char *arguments =
            g_strdup_printf("simulate " TANK " --inputs in.csv --last --cycles %.2s --watch "
                            "pump_on,pump_fault,level_alarm",
                            expected[i]);
        g_autofree char *table =
            g_strdup_printf("cycle,pump_on,pump_fault,level_alarm\n%s\n", expected[i]);
        assert_prints(arguments, table);
    }
}

static void test_composite_alone(void)
{
    enter_scratch_folder();
    write_file("in.csv", "cycle,Demand,Running\n2,1,1\n");
    assert_prints("simulate " TANK " --pou pump --cycles 2 --inputs in.csv",
                  "cycle,Run,Fault,Starts\n1,0,0,0\n2,1,0,1\n");
    assert_fails("simulate " TANK " --pou Valve --cycles 2", 1, "there are: Control, Tank, Pump");
}

static void test_spreadsheet_inputs(void)
{
    enter_scratch_folder();
    const char *const text =
        "Опыт 1\r\n\r\nЦикл; OUTFLOW ;\"lockout\";\r\n;;\r\n1.0;0,25;TRUE;\r\n";
    const char *const encodings[] = {"UTF-8", "UTF-16", "UTF-16BE", "WINDOWS-1251"};
    for (guint i = 0; i < G_N_ELEMENTS(encodings); i++) {
        gsize size = 0;
        g_autofree char *data = g_convert(text, -1, encodings[i], "UTF-8", NULL, &size, NULL);
        g_assert_true(g_file_set_contents("in.csv", data, (gssize)size, NULL));
        assert_prints("simulate " TANK " --cycles 2 --last --inputs in.csv --watch level,lockout",
                      "cycle,level,lockout\n2,44.5,1\n");
    }
}

static void test_bad_inputs(void)
{
    enter_scratch_folder();
    const char *const cases[][2] = {
        {"", "heading “cycle”"},
        {"cycle,levle\n", "in.csv: Line 1: The algorithm has no tag, pin or cell called “levle”"},
        {"cycle,lockout,in.logic[1]\n\n1,2,0\n", "Line 3: lockout: “2”"},
        {"cycle,level,LEVEL\n", "two columns"},
        {"cycle,level\n0,1\n", "Line 2: “0” is not a cycle"},
        {"cycle,level\n1,2,5\n", "column 3"},
        {"cycle;level\n1;1.234\n", "fraction or thousands"},
        {"cycle,level\n1,\"2\n", "Line 2: a quotation"},
        {"cycle,START_AT\n", "cannot be written"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        write_file("in.csv", cases[i][0]);
        assert_fails("simulate " TANK " --cycles 1 --inputs in.csv", 1, cases[i][1]);
    }
}

static void test_usage(void)
{
    enter_scratch_folder();
    assert_fails("", 2, "Usage");
    assert_fails("smulate", 2, "not a command");
    assert_fails("simulate " TANK, 2, "--cycles");
    assert_fails("simulate " TANK " --cycles -1", 2, "--cycles");
    assert_fails("compile", 2, "missing");
    assert_fails("compile " TANK " -o " TANK, 2, ".sc");
    assert_fails("status", 2, "--target");
    assert_fails("simulate absent.xml --cycles 1", 1, "absent.xml");
    assert_fails("simulate " TANK " --cycles 1 --watch pump1", 1, "has no value");
}

static void test_compile_files(void)
{
    enter_scratch_folder();
    g_autoptr(Outcome) compiled = program_run("antares compile examples/feedback-counter.xml");
    g_assert_true(g_str_has_prefix(compiled->output, "examples/feedback-counter.sc: blocks 2,"));
    g_autofree char *faults = read_file("examples/feedback-counter.err");
    g_autofree char *order = read_file("examples/feedback-counter.num");
    g_assert_cmpstr(faults, ==, "");
    g_assert_true(g_pattern_match_simple("0000\tMain.F0040_*\n0001\tMain.F0004_*\n", order));
    assert_prints("simulate examples/feedback-counter.sc --cycles 1", "cycle,sum\n1,6\n");

    g_autofree char *xml = read_file("examples/feedback-counter.xml");
    g_autoptr(GString) broken = g_string_new(xml);
    g_string_replace(broken, "\"F0040\"", "\"F9999\"", 0);
    write_file("examples/feedback-counter.xml", broken->str);
    assert_fails("compile examples/feedback-counter.xml", 1, "Unknown block type “F9999”");
    g_autofree char *errors = read_file("examples/feedback-counter.err");
    g_assert_true(g_str_has_prefix(errors, "error E208: page Main > "));
    g_assert_false(g_file_test("examples/feedback-counter.sc", G_FILE_TEST_EXISTS));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/simulate/feedback-counter", test_feedback_counter);
    g_test_add_func("/simulate/tank-holds-its-level", test_tank_holds_its_level);
    g_test_add_func("/simulate/jammed-pump-trips", test_jammed_pump_trips);
    g_test_add_func("/simulate/composite-alone", test_composite_alone);
    g_test_add_func("/simulate/spreadsheet-inputs", test_spreadsheet_inputs);
    g_test_add_func("/simulate/bad-inputs", test_bad_inputs);
    g_test_add_func("/simulate/usage", test_usage);
    g_test_add_func("/compile/files", test_compile_files);
    return g_test_run();
}

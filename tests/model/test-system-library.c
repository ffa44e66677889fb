/* The composites that come with Antares do what their comments say. A cycle is 50 ms. */

#include "model/libraries.h"
#include "model/project-file.h"
#include "tests/support/bench.h"
#include "tests/support/builder.h"

typedef struct {
    const char *writes; /* "Start=1 Stop=0" */
    guint cycles;
    const char *outputs;
} Step;

static void run_steps(const char *composite, const char *outputs, const Step *steps)
{
    const char *path = g_test_get_filename(G_TEST_DIST, "resources", "library", "system.xml", NULL);
    g_autoptr(AntProject) system = ant_project_open(path, NULL, NULL);
    g_autoptr(AntProject) project = ant_project_new();
    ant_edit_add_from_library(project, &(AntLibrary){system, ANT_ORIGIN_SYSTEM}, composite, NULL,
                              NULL);
    build_block(project, build_page(project, "Main"), composite, "it");
    g_autoptr(Bench) bench = bench_new(project);
    g_assert_cmpuint(bench->compilation->diagnostics->len, ==, 0);
    for (const Step *step = steps; step->writes != NULL; step++) {
        g_auto(GStrv) words = g_strsplit_set(step->writes, " =", -1);
        for (char **word = words; *word != NULL; word += 2) {
            g_autofree char *name = g_strconcat("it.", word[0], NULL);
            bench_write(bench, name, word[1]);
        }
        bench_run(bench, step->cycles);
        g_test_message("%s", step->writes);
        assert_text(bench_read(bench, outputs), step->outputs);
    }
}

static void test_motor(void)
{
    const Step steps[] = {
        {"Start=1", 1, "1 0"},
        {"Start=0 Running=1", 100, "1 0"},
        {"Permit=0 Running=0", 1, "0 0"},
        {"Permit=1", 100, "0 0"},
        {"Start=1 Stop=1", 1, "0 0"},
        {"Stop=0", 1, "0 0"},
        {"Start=0", 1, "0 0"},
        {"Start=1", 40, "1 0"},
        {"", 2, "0 1"},
        {"Reset=1", 5, "0 0"},
        {"Reset=0 Running=1", 41, "0 1"},
        {NULL},
    };
    run_steps("Motor", "it.Run it.Fault", steps);
}

static void test_valve(void)
{
    const Step steps[] = {
        {"Closed=1 Open=1", 1, "1 0 0"},
        {"Closed=0 Open=0", 500, "1 0 0"},
        {"Close=1", 1, "0 1 0"},
        {"Close=0", 500, "0 1 0"},
        {"Open=1", 1, "1 0 0"},
        {"Opened=1 Open=0", 1, "0 0 0"},
        {"Open=1 Close=1", 1, "0 1 0"},
        {"Opened=0", 599, "0 1 0"},
        {"", 2, "0 0 1"},
        {"Reset=1", 5, "0 0 0"},
        {"Reset=0 Opened=1 Closed=1", 1, "0 0 1"},
        {NULL},
    };
    run_steps("Valve", "it.Opening it.Closing it.Fault", steps);
}

static void test_analog_alarm(void)
{
    const Step steps[] = {
        {"Value=50", 30, "0 0 0 0 0"},  {"Value=81", 20, "0 0 0 0 0"},
        {"", 1, "0 1 0 0 1"},           {"Value=79.5", 5, "0 1 0 0 1"},
        {"Value=96", 21, "1 1 0 0 1"},  {"Value=79", 1, "0 0 0 0 0"},
        {"Value=19", 21, "0 0 1 0 1"},  {"Value=4", 21, "0 0 1 1 1"},
        {"Value=nan", 21, "1 1 1 1 1"}, {NULL},
    };
    run_steps("AnalogAlarm", "it.HighHigh it.High it.Low it.LowLow it.Alarm", steps);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/system-library/motor", test_motor);
    g_test_add_func("/system-library/valve", test_valve);
    g_test_add_func("/system-library/analog-alarm", test_analog_alarm);
    return g_test_run();
}

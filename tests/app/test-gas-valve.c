/* The gas valve example: in simulation, and in a real controller with its simulated rack. */

#include "model/project-file.h"
#include "tests/support/bench.h"
#include "tests/support/daemon.h"
#include "tests/support/program.h"

#define EXAMPLE "examples/gas-valve.xml"
/* A pulse lasts the cycle of its command, and then 2 s. Travel may take 10 s. */
#define PULSE_CYCLES 41
#define TRAVEL_CYCLES 200

#define SOLENOIDS "slot[11].out[6] slot[11].out[7]"
#define STATES "out.logic[189] out.logic[190] out.logic[191] out.logic[192] out.logic[193]"

static Bench *load_example(void)
{
    enter_scratch_folder();
    g_autoptr(AntProject) project = ant_project_open(EXAMPLE, NULL, NULL);
    Bench *bench = bench_new(project);
    g_assert_cmpuint(bench->compilation->diagnostics->len, ==, 0);
    return bench;
}

/* Sets the open and closed limit switches and the mode switch, and runs a cycle. */
static void set_switches(Bench *bench, const char *open, const char *closed, const char *automatic)
{
    bench_write(bench, "slot[3].in[4]", open);
    bench_write(bench, "slot[3].in[5]", closed);
    bench_write(bench, "slot[3].in[6]", automatic);
    bench_run(bench, 1);
}

static void expect_solenoids(Bench *bench, guint cycles, const char *expected)
{
    for (guint i = 0; i < cycles; i++) {
        bench_run(bench, 1);
        assert_text(bench_read(bench, SOLENOIDS), expected);
        assert_text(bench_read(bench, "in.logic[77] in.logic[78]"), "0 0");
    }
}

static void test_commands_and_interlock(void)
{
    g_autoptr(Bench) bench = load_example();
    bench_write(bench, "in.logic[77]", "1");
    expect_solenoids(bench, PULSE_CYCLES, "1 0");
    expect_solenoids(bench, 1, "0 0");

    bench_write(bench, "in.logic[77]", "1");
    expect_solenoids(bench, 1, "1 0");
    bench_write(bench, "in.logic[78]", "1");
    expect_solenoids(bench, PULSE_CYCLES - 1, "0 1");
    bench_write(bench, "in.logic[77]", "1");
    expect_solenoids(bench, 1, "0 1");
    expect_solenoids(bench, PULSE_CYCLES, "0 0");

    bench_write(bench, "in.logic[77]", "1");
    bench_write(bench, "in.logic[78]", "1");
    expect_solenoids(bench, PULSE_CYCLES, "0 1");
    expect_solenoids(bench, 1, "0 0");
}

static void test_modes(void)
{
    g_autoptr(Bench) bench = load_example();
    set_switches(bench, "0", "1", "0");
    assert_text(bench_read(bench, STATES), "0 0 1 1 0");
    /* Someone turns it by hand, so that no signal at all is on. */
    set_switches(bench, "0", "0", "0");
    bench_write(bench, "in.logic[77]", "1");
    expect_solenoids(bench, 1, "0 0");
    bench_write(bench, "in.logic[78]", "1");
    expect_solenoids(bench, PULSE_CYCLES, "0 1");

    set_switches(bench, "0", "1", "1");
    assert_text(bench_read(bench, STATES), "0 0 1 0 1");
    bench_write(bench, "slot[3].fault", "1");
    bench_write(bench, "in.logic[77]", "1");
    expect_solenoids(bench, 1, "0 0");
    bench_write(bench, "slot[3].fault", "0");
    bench_write(bench, "in.logic[77]", "1");
    expect_solenoids(bench, 1, "1 0");
}

static void test_faults(void)
{
    g_autoptr(Bench) bench = load_example();
    set_switches(bench, "1", "1", "1");
    assert_text(bench_read(bench, STATES), "1 0 0 0 1");
    set_switches(bench, "0", "0", "1");
    bench_run(bench, TRAVEL_CYCLES - 1);
    assert_text(bench_read(bench, STATES), "0 0 0 0 1");
    assert_text(bench_trace(bench, "valve_faulty", 1), "1");
    set_switches(bench, "1", "0", "1");
    assert_text(bench_read(bench, STATES), "0 1 0 0 1");
    bench_write(bench, "slot[11].fault", "1");
    assert_text(bench_trace(bench, "valve_faulty", 1), "1");
}

static void test_simulate_takes_channels(void)
{
    enter_scratch_folder();
    const char *inputs = "cycle,slot[3].in[4],in.logic[78]\n2,1,\n3,,1\n";
    g_assert_true(g_file_set_contents("inputs.csv", inputs, -1, NULL));
    g_autoptr(Outcome) outcome =
        program_run("antares simulate " EXAMPLE
                    " --cycles 3 --inputs inputs.csv --watch valve_open,slot[11].out[7]");
    g_assert_cmpstr(outcome->output, ==, "cycle,valve_open,slot[11].out[7]\n1,0,0\n2,1,0\n3,1,1\n");
}

static void test_export_is_stable(void)
{
    enter_scratch_folder();
    g_autoptr(Outcome) outcome = program_run("antares export " EXAMPLE " -o again.xml");
    g_assert_cmpstr(outcome->messages, ==, "");
    g_free(command_dup_output("cmp " EXAMPLE " again.xml"));
}

static gboolean prints(const Daemon *daemon, const char *command, const char *expected)
{
    g_autoptr(Outcome) outcome = program_run("antares --target %s %s", daemon->url, command);
    g_assert_cmpint(outcome->status, ==, 0);
    return strstr(outcome->output, expected) != NULL;
}

/* A command that is forced on holds its solenoid, so that no reading can come too late. */
static void test_in_a_controller(void)
{
    enter_scratch_folder();
    g_autoptr(Daemon) daemon = daemon_start("state", NULL);
    prints(daemon, "load " EXAMPLE " --start", "");
    prints(daemon, "write in.logic[77]=1", "");
    WAIT_UNTIL(prints(daemon, "read in.logic[77]", "=0"));
    prints(daemon, "force in.logic[77]=1", "");
    WAIT_UNTIL(prints(daemon, "read " SOLENOIDS, "out[6]=1\nslot[11].out[7]=0"));
    prints(daemon, "unforce in.logic[77]", "");
    WAIT_UNTIL(prints(daemon, "read slot[11].out[6]", "=0"));
    prints(daemon, "force slot[3].in[4]=1", "");
    WAIT_UNTIL(prints(daemon, "read out.logic[190]", "=1"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/gas-valve/commands-and-interlock", test_commands_and_interlock);
    g_test_add_func("/gas-valve/modes", test_modes);
    g_test_add_func("/gas-valve/faults", test_faults);
    g_test_add_func("/gas-valve/simulate-takes-channels", test_simulate_takes_channels);
    g_test_add_func("/gas-valve/export-is-stable", test_export_is_stable);
    g_test_add_func("/gas-valve/in-a-controller", test_in_a_controller);
    return g_test_run();
}

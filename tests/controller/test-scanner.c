/* The kernel on clocks that the test turns by hand. */
#include "service/monitor.h"
#include "tests/controller/access.h"
#include "tests/support/plant.h"

/* The clock passes 2^32 milliseconds, and with it a multiple of 2^32 microseconds, early on. */
#define START (((gint64)1 << 32) * G_TIME_SPAN_MILLISECOND - 3 * PLANT_PERIOD)

static const AntRunState running = {.kernel_on = TRUE, .algorithm_on = TRUE};
static const AntRunState algorithm_stopped = {.kernel_on = TRUE};
static const AntRunState kernel_stopped = {.algorithm_on = TRUE};

typedef struct {
    gint64 time;
    gint64 cpu_time;
    gint64 scan_cost;     /* CPU time between two looks at that clock */
    gint64 scan_duration; /* time that passes meanwhile */
    gboolean is_in_scan;
    AntImage *image;
    AntScanner *scanner;
} Bench;

static gint64 get_time(gpointer user_data)
{
    return ((Bench *)user_data)->time;
}

static gint64 get_cpu_time(gpointer user_data)
{
    Bench *bench = user_data;
    if (bench->is_in_scan) {
        bench->cpu_time += bench->scan_cost;
        bench->time += bench->scan_duration;
    }
    bench->is_in_scan = !bench->is_in_scan;
    return bench->cpu_time;
}

static void set_up(Bench *bench, gconstpointer data)
{
    bench->time = START;
    bench->image = plant_compile("plant", 1);
    bench->scanner = ant_scanner_new_with_clock(&(AntClock){get_time, get_cpu_time, bench});
    ant_scanner_install(bench->scanner, ant_machine_new(bench->image), running, NULL, NULL);
}

static void tear_down(Bench *bench, gconstpointer data)
{
    ant_scanner_free(bench->scanner);
    ant_image_unref(bench->image);
}

static gint64 step_at(Bench *bench, gint64 time)
{
    bench->time = time;
    return ant_scanner_step(bench->scanner);
}

static void test_no_drift(Bench *bench, gconstpointer data)
{
    const gint64 cycles = 100000;
    bench->scan_duration = G_TIME_SPAN_MILLISECOND;
    gint64 deadline = START;
    for (gint64 cycle = 0; cycle < cycles; cycle++) {
        deadline = step_at(bench, deadline + cycle % 7 * G_TIME_SPAN_MILLISECOND);
        g_assert_cmpint(deadline, ==, START + (cycle + 1) * PLANT_PERIOD);
    }
    g_assert_cmpint(step_at(bench, deadline - 1), ==, deadline);
    g_assert_cmpint(read_number(bench->scanner, "count"), ==, cycles);
    g_assert_cmpint(read_number(bench->scanner, "delay.ET"), ==, (cycles - 1) * PLANT_PERIOD);
    g_autoptr(AntStatus) status = ant_scanner_dup_status(bench->scanner);
    g_assert_cmpuint(status->cycle_count, ==, cycles);
    g_assert_cmpuint(status->late_wakeups + status->skipped_cycles, ==, 0);
}

static void test_late_wakeup_skips(Bench *bench, gconstpointer data)
{
    step_at(bench, START);
    gint64 late = START + 10 * PLANT_PERIOD + 1;
    g_assert_cmpint(step_at(bench, late), ==, START + 11 * PLANT_PERIOD);
    step_at(bench, late);
    g_assert_cmpint(read_number(bench->scanner, "count"), ==, 2);
    g_assert_cmpint(read_number(bench->scanner, "delay.ET"), ==, 10 * PLANT_PERIOD);
    g_autoptr(AntStatus) status = ant_scanner_dup_status(bench->scanner);
    g_assert_cmpuint(status->late_wakeups, ==, 1);
    g_assert_cmpuint(status->skipped_cycles, ==, 9);
    g_assert_cmpuint(status->kernel, ==, ANT_KERNEL_RUNNING);
}

static void test_preempted_scan_is_no_overrun(Bench *bench, gconstpointer data)
{
    bench->scan_cost = PLANT_WATCHDOG;
    bench->scan_duration = 4 * PLANT_PERIOD + 1;
    g_assert_cmpint(step_at(bench, START), ==, START + 5 * PLANT_PERIOD);
    g_autoptr(AntStatus) status = ant_scanner_dup_status(bench->scanner);
    g_assert_cmpuint(status->error_code, ==, ANT_FAULT_NONE);
    g_assert_cmpuint(status->skipped_cycles, ==, 4);
    g_assert_cmpuint(status->longest_scan_time, ==, PLANT_WATCHDOG);
}

static void test_watchdog(Bench *bench, gconstpointer data)
{
    change_number(bench->scanner, ANT_MESSAGE_WRITE, "level", 21);
    change_number(bench->scanner, ANT_MESSAGE_FORCE, "out.logic[1]", TRUE);
    gint64 deadline = step_at(bench, START);
    g_assert_cmpint(read_number(bench->scanner, "doubled"), ==, 42);
    bench->scan_cost = PLANT_WATCHDOG + 1;
    g_assert_cmpint(step_at(bench, deadline), ==, ANT_NO_DEADLINE);
    g_assert_cmpint(read_number(bench->scanner, "doubled"), ==, 0);
    g_assert_cmpint(read_number(bench->scanner, "out.logic[1]"), ==, FALSE);
    g_autoptr(AntStatus) status = ant_scanner_dup_status(bench->scanner);
    g_assert_cmpuint(status->kernel, ==, ANT_KERNEL_FAULT);
    g_assert_cmpuint(status->algorithm, ==, ANT_ALGORITHM_STOPPED);
    g_assert_cmpuint(status->error_code, ==, 18);

    bench->scan_cost = 0;
    ant_scanner_set_run_state(bench->scanner, running);
    g_assert_cmpint(step_at(bench, deadline + PLANT_PERIOD), ==, ANT_NO_DEADLINE);
    ant_scanner_install(bench->scanner, ant_machine_new(bench->image), running, NULL, NULL);
    g_assert_cmpint(step_at(bench, bench->time), ==, bench->time + PLANT_PERIOD);
}

static void test_stopped_algorithm_holds(Bench *bench, gconstpointer data)
{
    change_number(bench->scanner, ANT_MESSAGE_WRITE, "level", 21);
    step_at(bench, START);
    bench->time = START + PLANT_PERIOD / 5;
    ant_scanner_set_run_state(bench->scanner, algorithm_stopped);
    g_assert_cmpint(step_at(bench, bench->time + G_TIME_SPAN_HOUR), ==, ANT_NO_DEADLINE);
    g_assert_cmpint(read_number(bench->scanner, "doubled"), ==, 42);

    ant_scanner_set_run_state(bench->scanner, running);
    gint64 deadline = ant_scanner_step(bench->scanner);
    g_assert_cmpint(deadline, ==, START + G_TIME_SPAN_HOUR + PLANT_PERIOD);
    step_at(bench, deadline);
    g_assert_cmpint(read_number(bench->scanner, "count"), ==, 2);
    g_assert_cmpint(read_number(bench->scanner, "delay.ET"), ==, PLANT_PERIOD);
}

static void assert_refused(Bench *bench, AntMessage command, const AntLiveValue *values,
                           guint count, AntResult result)
{
    g_autoptr(GError) error = NULL;
    ant_scanner_change(bench->scanner, command, bench->image->checksum, values, count, &error);
    g_assert_error(error, ANT_REFUSAL, (int)result);
}

static void test_stopped_kernel_is_safe(Bench *bench, gconstpointer data)
{
    change_number(bench->scanner, ANT_MESSAGE_WRITE, "level", 21);
    gint64 deadline = step_at(bench, START);
    ant_scanner_set_run_state(bench->scanner, kernel_stopped);
    AntLiveValue output = make_value(bench->image, "doubled", 1);
    assert_refused(bench, ANT_MESSAGE_WRITE, &output, 1, ANT_RESULT_WRONG_STATE);
    assert_refused(bench, ANT_MESSAGE_FORCE, &output, 1, ANT_RESULT_WRONG_STATE);
    g_assert_cmpint(read_number(bench->scanner, "doubled"), ==, 0);
    change_number(bench->scanner, ANT_MESSAGE_WRITE, "level", 4);
    ant_scanner_set_run_state(bench->scanner, running);
    step_at(bench, deadline);
    g_assert_cmpint(read_number(bench->scanner, "doubled"), ==, 8);
}

static void test_all_or_nothing(Bench *bench, gconstpointer data)
{
    AntLiveValue pair[] = {make_value(bench->image, "plain", 1), {.handle = ANT_NO_HANDLE}};
    assert_refused(bench, ANT_MESSAGE_WRITE, pair, 2, ANT_RESULT_NOT_FOUND);
    pair[1] = make_value(bench->image, "level", 1);
    pair[1].type = ANT_TYPE_REAL;
    assert_refused(bench, ANT_MESSAGE_FORCE, pair, 2, ANT_RESULT_INVALID);
    g_autoptr(GError) error = NULL;
    ant_scanner_change(bench->scanner, ANT_MESSAGE_WRITE, ~bench->image->checksum, pair, 1, &error);
    g_assert_error(error, ANT_REFUSAL, ANT_RESULT_STALE_HANDLE);
    g_assert_cmpint(read_number(bench->scanner, "plain"), ==, PLANT_PLAIN_INITIAL);
}

static void test_force_limit(Bench *bench, gconstpointer data)
{
    AntLiveValue cells[ANT_MAX_FORCES + 1];
    for (guint i = 0; i < G_N_ELEMENTS(cells); i++) {
        cells[i] = (AntLiveValue){ant_handle_of_cell(ANT_BUFFER_IN_INTEGER, i), ANT_TYPE_INT, {5}};
    }
    assert_refused(bench, ANT_MESSAGE_FORCE, cells, G_N_ELEMENTS(cells), ANT_RESULT_LIMIT);
    g_assert_cmpint(read_number(bench->scanner, "level"), ==, 0);
    g_assert_true(ant_scanner_change(bench->scanner, ANT_MESSAGE_FORCE, bench->image->checksum,
                                     cells, ANT_MAX_FORCES, NULL));
    change_number(bench->scanner, ANT_MESSAGE_FORCE, "level", 6);
    g_assert_cmpint(read_number(bench->scanner, "in.integer[0]"), ==, 6);
}

static void add(const char *path, void (*test)(Bench *, gconstpointer))
{
    g_test_add(path, Bench, NULL, set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add("/scanner/no-drift", test_no_drift);
    add("/scanner/late-wakeup-skips", test_late_wakeup_skips);
    add("/scanner/preempted-scan-is-no-overrun", test_preempted_scan_is_no_overrun);
    add("/scanner/watchdog", test_watchdog);
    add("/scanner/stopped-algorithm-holds", test_stopped_algorithm_holds);
    add("/scanner/stopped-kernel-is-safe", test_stopped_kernel_is_safe);
    add("/scanner/all-or-nothing", test_all_or_nothing);
    add("/scanner/force-limit", test_force_limit);
    return g_test_run();
}

#include "controller/self-tests/trial.h"

#include "service/wire.h"

#define USUAL_PAUSE (20 * G_TIME_SPAN_MILLISECOND)
/* Flash memory wears, and the retained values need the disk too. */
#define STORE_PAUSE G_TIME_SPAN_SECOND

static const struct {
    gboolean (*run_cycle)(const AntTrial *trial);
    gint64 pause; /* between cycles, which leaves the processor to the plant */
} tests[ANT_CONTROLLER_TEST_COUNT] = {
    [ANT_TEST_MEMORY] = {ant_test_memory, USUAL_PAUSE},
    [ANT_TEST_STORE] = {ant_test_store, STORE_PAUSE},
    [ANT_TEST_CHECKSUMS] = {ant_test_checksums, USUAL_PAUSE},
    [ANT_TEST_COM1] = {ant_test_processor_port, USUAL_PAUSE},
    [ANT_TEST_COM2] = {ant_test_processor_port, USUAL_PAUSE},
    [ANT_TEST_INTERFACE_PORTS] = {ant_test_interface_ports, USUAL_PAUSE},
};

struct AntTester {
    AntRuntime *runtime;
    GThread *thread;
    GCancellable *cancellable;
    AntMonitor monitor;
    AntTestReport report; /* under the monitor */
};

void ant_trial_remark(const AntTrial *trial, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    ANT_HOLD(&trial->tester->monitor);
    ant_test_report_remark(&trial->tester->report, trial->test, text);
}

/* What goes wrong because the test was stopped is no error. */
static void add_errors(const AntTrial *trial, guint32 count, const char *line)
{
    ANT_HOLD(&trial->tester->monitor);
    if (!g_cancellable_is_cancelled(trial->cancellable)) {
        ant_test_report_add_errors(&trial->tester->report, trial->test, count, line);
    }
}

void ant_trial_fail(const AntTrial *trial, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    add_errors(trial, 1, line);
}

void ant_trial_judge(const AntTrial *trial, const AntMismatch *mismatch, const char *place)
{
    if (mismatch->bytes > 0) {
        g_autofree char *line = ant_mismatch_describe(mismatch, place);
        add_errors(trial, mismatch->bytes, line);
    }
}

static gboolean begin_test(AntTester *tester, AntTest test)
{
    ANT_HOLD(&tester->monitor);
    AntTestResult *result = &tester->report.results[test];
    if (result->state == ANT_TEST_WAITING) {
        result->state = ANT_TEST_RUNNING;
    }
    return result->state == ANT_TEST_RUNNING;
}

/* Whether another cycle follows. */
static gboolean end_cycle(AntTester *tester, AntTest test, gboolean has_run)
{
    ANT_HOLD(&tester->monitor);
    AntTestResult *result = &tester->report.results[test];
    if (has_run) {
        ant_test_report_end_cycle(&tester->report, test);
    } else if (result->state == ANT_TEST_RUNNING) {
        result->state = result->errors > 0 ? ANT_TEST_FAILED : ANT_TEST_UNAVAILABLE;
    }
    return result->state == ANT_TEST_RUNNING;
}

static gpointer run_tests(gpointer data)
{
    AntTester *tester = data;
    for (AntTest test = 0; test < ANT_CONTROLLER_TEST_COUNT; test++) {
        const AntTrial trial = {tester, test, tester->runtime, tester->cancellable};
        while (begin_test(tester, test) && end_cycle(tester, test, tests[test].run_cycle(&trial))) {
            ant_wait_for_descriptor(-1, 0, g_get_monotonic_time() + tests[test].pause,
                                    tester->cancellable, NULL);
        }
    }
    return NULL;
}

AntTester *ant_tester_new(AntRuntime *runtime)
{
    AntTester *tester = g_new0(AntTester, 1);
    tester->runtime = runtime;
    ant_monitor_init(&tester->monitor);
    return tester;
}

void ant_tester_free(AntTester *tester)
{
    ant_tester_stop(tester);
    ant_monitor_clear(&tester->monitor);
    g_free(tester);
}

void ant_tester_start(AntTester *tester, guint32 run, AntTestPlan plan)
{
    ant_tester_stop(tester);
    ANT_HOLD(&tester->monitor);
    ant_test_report_begin(&tester->report, plan);
    tester->report.run = run;
    tester->cancellable = ant_cancellable_new();
    tester->thread = g_thread_new("self-tests", run_tests, tester);
}

void ant_tester_stop(AntTester *tester)
{
    ant_monitor_lock(&tester->monitor);
    ant_test_report_stop(&tester->report);
    g_cancellable_cancel(tester->cancellable);
    ant_monitor_unlock(&tester->monitor);
    g_clear_pointer(&tester->thread, g_thread_join);
    g_clear_pointer(&tester->cancellable, ant_cancellable_free);
}

void ant_tester_put_report(AntTester *tester, guint32 first_line, GByteArray *bytes)
{
    ANT_HOLD(&tester->monitor);
    ant_test_report_put(&tester->report, first_line, bytes);
}

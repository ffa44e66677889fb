/* The tests' names, and the keeping of their report. */
#include "service/self-tests.h"

#include <glib/gi18n-lib.h>

/* So that a reply crosses a slow line within a second or two. */
#define LINES_PER_REPLY 4

static const AntTestInfo tests[ANT_TEST_COUNT] = {
    {"memory", N_("Memory"),
     N_("Four patterns over the data and program memory, and over spare memory")},
    {"store", N_("Non-volatile store"),
     N_("Four patterns written to a spare file and read back from the disk")},
    {"checksums", N_("Checksums"),
     N_("The running program and the stored files against their checksums")},
    {"com1", "COM1", N_("Needs a loopback plug, and a port with no protocol"), TRUE},
    {"com2", "COM2", N_("Needs a loopback plug, and a port with no protocol"), TRUE},
    {"interface-ports", N_("Ports of interface modules"),
     N_("Needs each module’s COM1 wired to its COM2, with no protocol on them"), TRUE},
    {"link", N_("Service link"), N_("Four patterns sent to the controller and back")},
    {"modules", N_("Modules"),
     N_("Each slot holds the configured module, and it and its channels are healthy")},
};

static const struct {
    const char *name;
    const char *title;
} states[ANT_TEST_STATE_COUNT] = {
    {"not-run", N_("Not run")},
    {"waiting", N_("Waiting")},
    {"running", N_("Under way")},
    {"passed", N_("Passed")},
    {"failed", N_("Failed")},
    {"stopped", N_("Broken off")},
    {"unavailable", N_("Not available")},
};

const AntTestInfo *ant_test_get_info(AntTest test)
{
    return &tests[test];
}

const char *ant_test_state_get_name(AntTestState state)
{
    return states[state].name;
}

const char *ant_test_state_get_title(AntTestState state)
{
    return _(states[state].title);
}

void ant_test_report_begin(AntTestReport *report, AntTestPlan plan)
{
    *report = (AntTestReport){.run = g_random_int(), .plan = plan};
    for (AntTest test = 0; test < ANT_TEST_COUNT; test++) {
        report->results[test].state = plan.tests & 1U << test ? ANT_TEST_WAITING : ANT_TEST_NOT_RUN;
    }
}

static gboolean is_unfinished(const AntTestResult *result)
{
    return result->state == ANT_TEST_WAITING || result->state == ANT_TEST_RUNNING;
}

gboolean ant_test_report_is_running(const AntTestReport *report)
{
    for (AntTest test = 0; test < ANT_TEST_COUNT; test++) {
        if (is_unfinished(&report->results[test])) {
            return TRUE;
        }
    }
    return FALSE;
}

guint32 ant_test_report_get_first_line(const AntTestReport *report)
{
    return report->line_count - MIN(report->line_count, ANT_TEST_LOG_LINES);
}

const char *ant_test_report_get_line(const AntTestReport *report, guint32 number)
{
    return report->log[number % ANT_TEST_LOG_LINES];
}

static void copy_text(char place[ANT_TEST_TEXT_SIZE], const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_strlcpy(place, valid, ANT_TEST_TEXT_SIZE);
    const char *end = NULL;
    g_utf8_validate(place, -1, &end);
    place[end - place] = '\0';
}

void ant_test_report_remark(AntTestReport *report, AntTest test, const char *text)
{
    copy_text(report->results[test].remark, text);
}

void ant_test_report_add_errors(AntTestReport *report, AntTest test, guint32 count,
                                const char *line)
{
    guint32 *errors = &report->results[test].errors;
    *errors += MIN(count, G_MAXUINT32 - *errors);
    copy_text(report->log[report->line_count++ % ANT_TEST_LOG_LINES], line);
}

void ant_test_report_end_cycle(AntTestReport *report, AntTest test)
{
    AntTestResult *result = &report->results[test];
    if (result->state == ANT_TEST_RUNNING && ++result->cycles >= report->plan.cycles) {
        result->state = result->errors > 0 ? ANT_TEST_FAILED : ANT_TEST_PASSED;
    }
    if (result->errors > 0 && report->plan.stops_at_error) {
        ant_test_report_stop(report);
    }
}

void ant_test_report_stop(AntTestReport *report)
{
    for (AntTest test = 0; test < ANT_TEST_COUNT; test++) {
        AntTestResult *result = &report->results[test];
        if (is_unfinished(result)) {
            result->state = result->errors > 0 ? ANT_TEST_FAILED : ANT_TEST_STOPPED;
        }
    }
}

void ant_test_report_put(const AntTestReport *report, guint32 first_line, GByteArray *bytes)
{
    ant_bytes_put_u32(bytes, report->run);
    ant_bytes_put_u32(bytes, ANT_CONTROLLER_TEST_COUNT);
    for (AntTest test = 0; test < ANT_CONTROLLER_TEST_COUNT; test++) {
        const AntTestResult *result = &report->results[test];
        ant_bytes_put_u8(bytes, result->state);
        ant_bytes_put_u32(bytes, result->cycles);
        ant_bytes_put_u32(bytes, result->errors);
        ant_bytes_put_text(bytes, result->remark);
    }
    guint32 first = CLAMP(first_line, ant_test_report_get_first_line(report), report->line_count);
    guint32 count = MIN(report->line_count - first, LINES_PER_REPLY);
    ant_bytes_put_u32(bytes, report->line_count);
    ant_bytes_put_u32(bytes, first);
    ant_bytes_put_u32(bytes, count);
    for (guint32 i = 0; i < count; i++) {
        ant_bytes_put_text(bytes, ant_test_report_get_line(report, first + i));
    }
}

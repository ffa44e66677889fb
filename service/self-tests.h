/* Self-tests: what they are, their report, and running them from a client. The controller runs its
 * own in order, in a thread. The link and the modules are then tested from the client's end. No
 * test changes what the controller holds or does. A report holds nothing to free. */
#pragma once

#include "service/client.h"

#define ANT_MAX_TEST_CYCLES 10000
#define ANT_TEST_LOG_LINES 50
#define ANT_TEST_TEXT_SIZE 320

/* The link carries the numbers of the tests and of their states. */
typedef enum {
    ANT_TEST_MEMORY,
    ANT_TEST_STORE,
    ANT_TEST_CHECKSUMS,
    ANT_TEST_COM1,
    ANT_TEST_COM2,
    ANT_TEST_INTERFACE_PORTS,
    ANT_TEST_LINK,
    ANT_TEST_MODULES,
    ANT_TEST_COUNT,
} AntTest;

#define ANT_CONTROLLER_TEST_COUNT ANT_TEST_LINK

typedef struct {
    const char *name;  /* for scripts */
    const char *title; /* this and `help` are untranslated */
    const char *help;
    gboolean needs_wiring; /* so it runs only when asked for by name */
} AntTestInfo;

const AntTestInfo *ant_test_get_info(AntTest test);

typedef enum {
    ANT_TEST_NOT_RUN,
    ANT_TEST_WAITING,
    ANT_TEST_RUNNING,
    ANT_TEST_PASSED,
    ANT_TEST_FAILED,
    ANT_TEST_STOPPED,     /* before its last cycle, with no error */
    ANT_TEST_UNAVAILABLE, /* there is nothing to test; the remark says why */
    ANT_TEST_STATE_COUNT,
} AntTestState;

/* For scripts, and for people. */
const char *ant_test_state_get_name(AntTestState state);
const char *ant_test_state_get_title(AntTestState state);

typedef struct {
    guint32 tests; /* a bit for each */
    guint32 cycles;
    gboolean stops_at_error;
} AntTestPlan;

typedef struct {
    AntTestState state;
    guint32 cycles;
    guint32 errors;
    char remark[ANT_TEST_TEXT_SIZE]; /* what it is doing, or what it covered */
} AntTestResult;

typedef struct {
    guint32 run; /* tells this run from others */
    AntTestPlan plan;
    AntTestResult results[ANT_TEST_COUNT];
    guint32 line_count;    /* ever logged; the last ANT_TEST_LOG_LINES are kept */
    guint32 fetched_count; /* a client's: how many of the controller's it has passed */
    char log[ANT_TEST_LOG_LINES][ANT_TEST_TEXT_SIZE];
} AntTestReport;

void ant_test_report_begin(AntTestReport *report, AntTestPlan plan);
gboolean ant_test_report_is_running(const AntTestReport *report);
guint32 ant_test_report_get_first_line(const AntTestReport *report);
const char *ant_test_report_get_line(const AntTestReport *report, guint32 number);

/* For those who run tests. Texts are cut to fit. */

void ant_test_report_remark(AntTestReport *report, AntTest test, const char *text);
void ant_test_report_add_errors(AntTestReport *report, AntTest test, guint32 count,
                                const char *line);
/* Counts a cycle, and after the last one gives the verdict. */
void ant_test_report_end_cycle(AntTestReport *report, AntTest test);
/* Ends all tests that have not ended. */
void ant_test_report_stop(AntTestReport *report);
/* The reply to READ_TESTS. */
void ant_test_report_put(const AntTestReport *report, guint32 first_line, GByteArray *bytes);

/* Starts a run, and its report. */
gboolean ant_client_start_tests(AntClient *client, AntTestPlan plan, AntTestReport *report,
                                GError **error);
/* Takes the run one short step further. Call it until the report is no longer running. */
gboolean ant_client_follow_tests(AntClient *client, AntTestReport *report, GError **error);
gboolean ant_client_stop_tests(AntClient *client, AntTestReport *report, GError **error);

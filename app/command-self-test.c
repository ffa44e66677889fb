#include "app/command-self-test.h"

#include "service/self-tests.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

#define FOLLOW_INTERVAL (20 * G_TIME_SPAN_MILLISECOND)

/* 0 for a name that is no test's. */
static guint32 find_tests(const char *name)
{
    guint32 tests = 0;
    for (AntTest test = 0; test < ANT_TEST_COUNT; test++) {
        const AntTestInfo *info = ant_test_get_info(test);
        if (name != NULL ? g_str_equal(name, info->name) : !info->needs_wiring) {
            tests |= 1U << test;
        }
    }
    return tests;
}

static AntExit refuse_name(const AntInvocation *invocation, const char *name)
{
    g_autoptr(GString) message = g_string_new(NULL);
    g_string_printf(message, _("“%s” is not one of the tests:"), name);
    for (AntTest test = 0; test < ANT_TEST_COUNT; test++) {
        g_string_append_printf(message, " %s", ant_test_get_info(test)->name);
    }
    return ant_command_refuse_usage(invocation, message->str);
}

/* A test that was asked for by name has to run in order to pass. */
static AntExit print_report(const AntTestReport *report, gboolean is_named)
{
    for (guint32 line = ant_test_report_get_first_line(report); line < report->line_count; line++) {
        g_printerr("%s\n", ant_test_report_get_line(report, line));
    }
    gboolean has_passed = TRUE;
    for (AntTest test = 0; test < ANT_TEST_COUNT; test++) {
        const AntTestResult *result = &report->results[test];
        const char *name = ant_test_get_info(test)->name;
        if (result->state == ANT_TEST_NOT_RUN) {
            continue;
        }
        printf("%s: %s cycles=%u errors=%u\n", name, ant_test_state_get_name(result->state),
               result->cycles, result->errors);
        gboolean is_unavailable = result->state == ANT_TEST_UNAVAILABLE;
        if (is_unavailable) {
            g_printerr("%s: %s\n", name, result->remark);
        }
        has_passed &= result->state == ANT_TEST_PASSED || (is_unavailable && !is_named);
    }
    return has_passed ? ANT_EXIT_DONE : ANT_EXIT_FAILED;
}

static gboolean run_plan(AntClient *client, AntTestPlan plan, AntTestReport *report, GError **error)
{
    gboolean is_linked = ant_client_start_tests(client, plan, report, error);
    while (is_linked && ant_test_report_is_running(report)) {
        g_usleep(FOLLOW_INTERVAL);
        is_linked = ant_client_follow_tests(client, report, error);
    }
    return is_linked;
}

static AntExit run_self_test(AntInvocation *invocation)
{
    int cycles = 1;
    AntTestPlan plan = {0};
    const GOptionEntry entries[] = {
        {"cycles", 0, 0, G_OPTION_ARG_INT, &cycles, N_("Run each test so many times"), "N"},
        {"stop-on-error", 0, 0, G_OPTION_ARG_NONE, &plan.stops_at_error,
         N_("Stop at the first error"), NULL},
        {NULL},
    };
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 0, G_MAXUINT);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    if (cycles < 1 || cycles > ANT_MAX_TEST_CYCLES) {
        g_autofree char *message =
            g_strdup_printf(_("the cycles must be from 1 to %d"), ANT_MAX_TEST_CYCLES);
        return ant_command_refuse_usage(invocation, message);
    }
    char **names = invocation->arguments + 1;
    plan.cycles = cycles;
    plan.tests = find_tests(names[0]);
    for (char **name = names; *name != NULL; name++) {
        if (find_tests(*name) == 0) {
            return refuse_name(invocation, *name);
        }
        plan.tests |= find_tests(*name);
    }
    g_autofree AntTestReport *report = g_new(AntTestReport, 1);
    g_autoptr(GError) error = NULL;
    return run_plan(client, plan, report, &error) ? print_report(report, names[0] != NULL)
                                                  : ant_command_fail(error);
}

const AntCommand ant_self_test_commands[] = {
    {"self-test", "[TEST...] [--cycles N] [--stop-on-error]",
     N_("Test the controller without disturbing it"), TRUE, run_self_test},
    {NULL},
};

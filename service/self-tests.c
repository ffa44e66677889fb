/* The client's side of the self-tests: following the controller's, and running its own two. */
#include "service/self-tests.h"

#include "service/exchange.h"
#include "service/patterns.h"
#include "service/rack.h"

#include <glib/gi18n-lib.h>

#define LEAST_RESULT_SIZE 11
#define LEAST_TEXT_SIZE 2
#define CONTROLLER_TESTS ((1U << ANT_CONTROLLER_TEST_COUNT) - 1)

gboolean ant_client_start_tests(AntClient *client, AntTestPlan plan, AntTestReport *report,
                                GError **error)
{
    ant_test_report_begin(report, plan);
    /* A viewer may run the two that only read. */
    if ((plan.tests & CONTROLLER_TESTS) == 0) {
        return TRUE;
    }
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u32(request, report->run);
    ant_bytes_put_u32(request, plan.tests & CONTROLLER_TESTS);
    ant_bytes_put_u32(request, plan.cycles);
    ant_bytes_put_u8(request, plan.stops_at_error);
    if (!ant_client_command(client, ANT_MESSAGE_START_TESTS, request, error)) {
        ant_test_report_begin(report, (AntTestPlan){0});
        return FALSE;
    }
    return TRUE;
}

static void read_results(AntReader *reader, AntTestReport *report)
{
    guint32 count = ant_reader_get_count(reader, LEAST_RESULT_SIZE);
    reader->failed |= count < ANT_CONTROLLER_TEST_COUNT;
    for (AntTest test = 0; test < count; test++) {
        AntTestResult result = {.state = ant_reader_get_u8(reader)};
        result.cycles = ant_reader_get_u32(reader);
        result.errors = ant_reader_get_u32(reader);
        g_autofree char *remark = ant_reader_dup_text(reader);
        reader->failed |= result.state >= ANT_TEST_STATE_COUNT;
        if (test < ANT_CONTROLLER_TEST_COUNT && !reader->failed) {
            report->results[test] = result;
            ant_test_report_remark(report, test, remark);
        }
    }
}

/* `has_more` tells of lines that have yet to be fetched. */
static gboolean read_report(AntClient *client, AntTestReport *report, gboolean *has_more,
                            GError **error)
{
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u32(request, report->fetched_count);
    g_autoptr(GBytes) reply = ant_client_exchange(client, ANT_MESSAGE_READ_TESTS, request, error);
    if (reply == NULL) {
        return FALSE;
    }
    AntReader reader = ant_reader_of_bytes(reply);
    if (ant_reader_get_u32(&reader) != report->run) {
        ant_test_report_stop(report);
        return ant_refuse(error, ANT_RESULT_WRONG_STATE,
                          _("the tests were broken off, by other tests or by a power cut"));
    }
    read_results(&reader, report);
    guint32 total = ant_reader_get_u32(&reader);
    report->fetched_count = ant_reader_get_u32(&reader);
    guint32 count = ant_reader_get_count(&reader, LEAST_TEXT_SIZE);
    for (guint32 i = 0; i < count; i++) {
        g_autofree char *line = ant_reader_dup_text(&reader);
        ant_test_report_add_errors(report, 0, 0, line);
    }
    report->fetched_count += count;
    *has_more = count > 0 && report->fetched_count < total;
    return ant_client_check_reply(client, &reader, error);
}

static gboolean catch_up(AntClient *client, AntTestReport *report, GError **error)
{
    gboolean has_more = TRUE;
    for (guint left = ANT_TEST_LOG_LINES; has_more && left > 0; left--) {
        if (!read_report(client, report, &has_more, error)) {
            return FALSE;
        }
    }
    for (AntTest test = 0; test < ANT_CONTROLLER_TEST_COUNT; test++) {
        if (report->plan.stops_at_error && report->results[test].state == ANT_TEST_FAILED) {
            ant_test_report_stop(report);
        }
    }
    return TRUE;
}

/* The link mends what a line damages by asking again, so each repeat is an error of the line. */
static gboolean test_link(AntClient *client, AntTestReport *report, GError **error)
{
    guint32 words = ant_client_get_portion_size(client) / sizeof(guint16);
    for (AntPattern pattern = 0; pattern < ANT_PATTERN_COUNT; pattern++) {
        g_autoptr(GByteArray) request =
            g_bytes_unref_to_array(ant_pattern_dup_bytes(pattern, words));
        g_autoptr(GByteArray) sized = g_byte_array_new();
        ant_bytes_put_u32(sized, request->len);
        g_byte_array_append(sized, request->data, request->len);
        guint64 repeats = ant_client_count_repeats(client);
        g_autoptr(GBytes) reply = ant_client_exchange(client, ANT_MESSAGE_ECHO, sized, error);
        repeats = ant_client_count_repeats(client) - repeats;
        g_autoptr(GBytes) sent = g_bytes_new_static(request->data, request->len);
        if (reply == NULL || repeats > 0 || !g_bytes_equal(reply, sent)) {
            g_autofree char *line =
                g_strdup_printf(_("Service link: a frame of %s was lost or damaged"),
                                ant_pattern_get_title(pattern));
            ant_test_report_add_errors(report, ANT_TEST_LINK, MAX(repeats, 1), line);
        }
        if (reply == NULL) {
            return FALSE;
        }
    }
    g_autofree char *remark =
        g_strdup_printf(_("Bytes in a frame: %u"), (guint)(words * sizeof(guint16)));
    ant_test_report_remark(report, ANT_TEST_LINK, remark);
    return TRUE;
}

static void report_slot(AntTestReport *report, guint slot, const AntModuleType *type,
                        const char *cause)
{
    g_autofree char *line = g_strdup_printf(_("Slot %u, %s: %s"), slot, type->name, cause);
    ant_test_report_add_errors(report, ANT_TEST_MODULES, 1, line);
}

static gboolean test_channels(AntClient *client, AntTestReport *report, guint slot, GError **error)
{
    AntModuleState module;
    if (!ant_client_read_module(client, ANT_MAIN_RACK, slot, &module, error)) {
        return FALSE;
    }
    const AntModuleType *type = module.slot.configured;
    for (guint index = 0; index < ant_channels_count(type); index++) {
        AntChannel channel = ant_channel_get(type, index);
        if ((channel.kind == ANT_CHANNEL_BAD || channel.kind == ANT_CHANNEL_ALARM) &&
            module.values[index] != 0) {
            g_autofree char *label = ant_channel_dup_label(&channel);
            report_slot(report, slot, type, label);
        }
    }
    return TRUE;
}

static gboolean test_modules(AntClient *client, AntTestReport *report, GError **error)
{
    AntRackState rack;
    if (!ant_client_read_rack(client, ANT_MAIN_RACK, &rack, error)) {
        return FALSE;
    }
    guint modules = 0;
    guint simulated = 0;
    for (guint slot = ANT_FIRST_FREE_SLOT; slot <= ANT_LAST_SLOT; slot++) {
        const AntSlotState *state = &rack.slots[slot];
        if (state->configured == NULL) {
            continue;
        }
        modules++;
        simulated += ant_slot_state_is_simulated(state);
        if (state->health != ANT_SLOT_HEALTHY) {
            report_slot(report, slot, state->configured, ant_slot_health_get_title(state->health));
        } else if (ant_module_type_has_channels(state->configured) &&
                   !test_channels(client, report, slot, error)) {
            return FALSE;
        }
    }
    g_autofree char *remark =
        g_strdup_printf(_("Modules: %u, of which simulated: %u"), modules, simulated);
    ant_test_report_remark(report, ANT_TEST_MODULES, modules > 0 ? remark : _("The rack is empty"));
    if (modules == 0) {
        report->results[ANT_TEST_MODULES].state = ANT_TEST_UNAVAILABLE;
    }
    return TRUE;
}

static AntTest find_current_test(const AntTestReport *report)
{
    AntTest test = 0;
    while (test < ANT_TEST_COUNT && report->results[test].state != ANT_TEST_WAITING &&
           report->results[test].state != ANT_TEST_RUNNING) {
        test++;
    }
    return test;
}

gboolean ant_client_follow_tests(AntClient *client, AntTestReport *report, GError **error)
{
    AntTest test = find_current_test(report);
    if (test < ANT_CONTROLLER_TEST_COUNT) {
        return catch_up(client, report, error);
    }
    if (test == ANT_TEST_COUNT) {
        return TRUE;
    }
    report->results[test].state = ANT_TEST_RUNNING;
    if (!(test == ANT_TEST_LINK ? test_link : test_modules)(client, report, error)) {
        ant_test_report_stop(report);
        return FALSE;
    }
    ant_test_report_end_cycle(report, test);
    return TRUE;
}

gboolean ant_client_stop_tests(AntClient *client, AntTestReport *report, GError **error)
{
    if (find_current_test(report) < ANT_CONTROLLER_TEST_COUNT &&
        !(ant_client_control(client, ANT_MESSAGE_STOP_TESTS, error) &&
          catch_up(client, report, error))) {
        return FALSE;
    }
    ant_test_report_stop(report);
    return TRUE;
}

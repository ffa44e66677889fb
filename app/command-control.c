#include "app/command-control.h"

#include "app/facts.h"
#include "service/identity.h"
#include "service/statistics.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

static void put_count(AntFactSheet *sheet, const char *key, guint64 count)
{
    ant_fact_sheet_put((AntFact){key, ANT_FACT_COUNT, .number = count}, sheet);
}

static void put_moment(AntFactSheet *sheet, const char *key, AntMoment moment)
{
    g_autofree char *text = moment.time != 0 ? ant_moment_format(moment, ANT_MOMENT_ISO) : NULL;
    ant_fact_sheet_put_text(sheet, key, text);
}

static AntExit run_info(AntInvocation *invocation)
{
    AntFactSheet sheet = {0};
    const GOptionEntry entries[] = {ANT_JSON_OPTION(&sheet.is_json), {NULL}};
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 0, 0);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(AntStatus) status = ant_client_read_status(client, &error);
    g_autoptr(AntIdentity) identity =
        status != NULL ? ant_client_read_identity(client, &error) : NULL;
    if (identity == NULL) {
        return ant_command_fail(error);
    }
    ant_fact_sheet_put_text(&sheet, "type", identity->type);
    put_count(&sheet, "serial-number", identity->serial);
    put_moment(&sheet, "first-start", identity->issued);
    ant_fact_sheet_put_text(&sheet, "controller-version", status->controller_version);
    put_count(&sheet, "protocol-version", status->protocol_version);
    put_count(&sheet, "image-format", status->image_format);
    put_count(&sheet, "address", status->address);
    ant_fact_sheet_put_text(&sheet, "host", identity->host);
    ant_fact_sheet_put_text(&sheet, "system", identity->system);
    ant_fact_sheet_put_text(&sheet, "ip-addresses", identity->addresses);
    ant_fact_sheet_finish(&sheet);
    return ANT_EXIT_DONE;
}

static AntExit print_clock(AntClient *client, AntFactSheet *sheet)
{
    static const char *const states[] = {
        [ANT_CLOCK_UNSET] = "unset",
        [ANT_CLOCK_SET] = "set",
        [ANT_CLOCK_LOST] = "lost",
    };
    AntClockReading reading;
    g_autoptr(GError) error = NULL;
    if (!ant_client_read_clock(client, &reading, &error)) {
        return ant_command_fail(error);
    }
    put_moment(sheet, "controller", reading.controller);
    put_moment(sheet, "computer", reading.here);
    ant_fact_sheet_put_text(sheet, "state", states[reading.state]);
    ant_fact_sheet_finish(sheet);
    return ANT_EXIT_DONE;
}

static AntExit run_clock(AntInvocation *invocation)
{
    AntFactSheet sheet = {0};
    const GOptionEntry entries[] = {ANT_JSON_OPTION(&sheet.is_json), {NULL}};
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 0, 2);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    const char *action = invocation->arguments[1];
    if (action == NULL) {
        return print_clock(client, &sheet);
    }
    if (!g_str_equal(action, "set")) {
        return ant_command_refuse_usage(invocation, _("the clock can only be read or set"));
    }
    const char *time = invocation->arguments[2];
    AntMoment moment = {0};
    g_autoptr(GError) error = NULL;
    if (time != NULL && !ant_moment_parse(time, &moment, &error)) {
        return ant_command_refuse_usage(invocation, error->message);
    }
    if (!ant_client_set_clock(client, time != NULL ? &moment : NULL, &error)) {
        return ant_command_fail(error);
    }
    return print_clock(client, &sheet);
}

static void print_group(const AntCounterGroup *group)
{
    printf("%s%s%s\n", group->key, *group->place != '\0' ? " " : "", group->place);
    for (guint i = 0; i < group->counters->len; i++) {
        const AntCounter *counter = &g_array_index(group->counters, AntCounter, i);
        printf("  %s: %" G_GUINT64_FORMAT "\n", counter->key, counter->value);
    }
}

static void put_group(AntJson *json, const AntCounterGroup *group)
{
    ant_json_begin_object(json, NULL);
    ant_json_put_text(json, "group", group->key);
    ant_json_put_text(json, "place", *group->place != '\0' ? group->place : NULL);
    ant_json_begin_object(json, "counters");
    for (guint i = 0; i < group->counters->len; i++) {
        const AntCounter *counter = &g_array_index(group->counters, AntCounter, i);
        ant_json_put_count(json, counter->key, counter->value);
    }
    ant_json_end_object(json);
    ant_json_end_object(json);
}

static void print_statistics(const GPtrArray *groups, gboolean is_json)
{
    if (!is_json) {
        for (guint i = 0; i < groups->len; i++) {
            print_group(groups->pdata[i]);
        }
        return;
    }
    AntJson json = {0};
    ant_json_begin_array(&json, NULL);
    for (guint i = 0; i < groups->len; i++) {
        put_group(&json, groups->pdata[i]);
    }
    ant_json_end_array(&json);
}

static AntExit run_statistics(AntInvocation *invocation)
{
    gboolean is_json = FALSE;
    gboolean resets = FALSE;
    const GOptionEntry entries[] = {
        {"reset", 0, 0, G_OPTION_ARG_NONE, &resets, N_("Then set them to zero"), NULL},
        ANT_JSON_OPTION(&is_json),
        {NULL},
    };
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 0, 0);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(AntStatistics) statistics = ant_client_read_statistics(client, NULL, &error);
    if (statistics == NULL || (resets && !ant_client_reset_statistics(client, &error))) {
        return ant_command_fail(error);
    }
    print_statistics(statistics->groups, is_json);
    return ANT_EXIT_DONE;
}

const AntCommand ant_control_commands[] = {
    {"info", "[--json]", N_("Print the factory data and the versions"), TRUE, run_info},
    {"clock", "[set [TIME]] [--json]",
     N_("Print the controller’s time, or set it to TIME or to this computer’s"), TRUE, run_clock},
    {"statistics", "[--reset] [--json]", N_("Print the counters of the cycle and the links"), TRUE,
     run_statistics},
    {NULL},
};

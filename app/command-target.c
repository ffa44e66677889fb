#include "app/command-target.h"

#include "app/facts.h"
#include "model/literal.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

static AntExit run_status(AntInvocation *invocation)
{
    AntFactSheet sheet = {0};
    const GOptionEntry entries[] = {ANT_JSON_OPTION(&sheet.is_json), {NULL}};
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 0, 0);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(AntStatus) status = ant_client_read_status(client, &error);
    if (status == NULL) {
        return ant_command_fail(error);
    }
    ant_status_list(status, ant_fact_sheet_put, &sheet);
    ant_fact_sheet_finish(&sheet);
    return ANT_EXIT_DONE;
}

static AntExit send_control(AntClient *client, AntMessage command)
{
    g_autoptr(GError) error = NULL;
    return ant_client_control(client, command, &error) ? ANT_EXIT_DONE : ant_command_fail(error);
}

static AntExit run_control(AntInvocation *invocation, AntMessage command)
{
    g_autoptr(AntClient) client = ant_command_connect(invocation, NULL, 0, 0);
    return client != NULL ? send_control(client, command) : ANT_EXIT_USAGE;
}

static AntExit run_start(AntInvocation *invocation)
{
    return run_control(invocation, ANT_MESSAGE_START);
}

static AntExit run_stop(AntInvocation *invocation)
{
    return run_control(invocation, ANT_MESSAGE_STOP);
}

static AntExit run_restart(AntInvocation *invocation)
{
    return run_control(invocation, ANT_MESSAGE_RESTART);
}

static AntExit run_delete(AntInvocation *invocation)
{
    return run_control(invocation, ANT_MESSAGE_DELETE);
}

static AntExit run_kernel(AntInvocation *invocation)
{
    g_autoptr(AntClient) client = ant_command_connect(invocation, NULL, 1, 1);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    const char *action = invocation->arguments[1];
    if (g_str_equal(action, "start")) {
        return send_control(client, ANT_MESSAGE_KERNEL_START);
    }
    if (g_str_equal(action, "stop")) {
        return send_control(client, ANT_MESSAGE_KERNEL_STOP);
    }
    return ant_command_refuse_usage(invocation, _("the kernel can start or stop"));
}

/* Names, and what the controller says they stand for. */
typedef struct {
    guint count;
    AntLiveValue *values;
    guint32 checksum;
} Resolved;

static void clear_resolved(Resolved *resolved)
{
    g_free(resolved->values);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Resolved, clear_resolved)

static gboolean resolve(AntClient *client, char **names, Resolved *resolved, GError **error)
{
    resolved->count = g_strv_length(names);
    resolved->values = g_new0(AntLiveValue, resolved->count);
    return ant_client_resolve(client, (const char *const *)names, resolved->count, resolved->values,
                              &resolved->checksum, error);
}

/* NAME=VALUE lines, or an array of objects. */
typedef struct {
    gboolean is_json;
    AntJson json;
} Listing;

static void begin_listing(Listing *listing)
{
    if (listing->is_json) {
        ant_json_begin_array(&listing->json, NULL);
    }
}

static void print_value(Listing *listing, const char *name, const AntLiveValue *live)
{
    if (!listing->is_json) {
        char text[ANT_VALUE_TEXT_SIZE];
        printf("%s=%s\n", name, ant_value_format(live->type, live->value, text));
        return;
    }
    AntJson *json = &listing->json;
    ant_json_begin_object(json, NULL);
    ant_json_put_text(json, "name", name);
    ant_json_put_text(json, "type", ant_type_get_name(live->type));
    ant_json_put_value(json, "value", live->type, live->value);
    ant_json_put_flag(json, "forced", live->forced);
    ant_json_end_object(json);
}

static AntExit end_listing(Listing *listing)
{
    if (listing->is_json) {
        ant_json_end_array(&listing->json);
    }
    return ANT_EXIT_DONE;
}

static AntExit run_read(AntInvocation *invocation)
{
    Listing listing = {0};
    const GOptionEntry entries[] = {ANT_JSON_OPTION(&listing.is_json), {NULL}};
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 1, G_MAXUINT);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    char **names = invocation->arguments + 1;
    g_auto(Resolved) resolved = {0};
    g_autoptr(GError) error = NULL;
    if (!resolve(client, names, &resolved, &error) ||
        !ant_client_read(client, resolved.checksum, resolved.values, resolved.count, &error)) {
        return ant_command_fail(error);
    }
    begin_listing(&listing);
    for (guint i = 0; i < resolved.count; i++) {
        print_value(&listing, names[i], &resolved.values[i]);
    }
    return end_listing(&listing);
}

/* The names of NAME=VALUE operands. NULL after wrong usage. */
static char **dup_assigned_names(const AntInvocation *invocation)
{
    char **operands = invocation->arguments + 1;
    g_auto(GStrv) names = g_new0(char *, g_strv_length(operands) + 1);
    for (guint i = 0; operands[i] != NULL; i++) {
        const char *sign = strchr(operands[i], '=');
        if (sign == NULL || sign == operands[i]) {
            g_autofree char *message = g_strdup_printf(_("“%s” is not NAME=VALUE"), operands[i]);
            ant_command_refuse_usage(invocation, message);
            return NULL;
        }
        names[i] = g_strndup(operands[i], sign - operands[i]);
    }
    return g_steal_pointer(&names);
}

static gboolean parse_assigned_values(char **operands, char **names, Resolved *resolved,
                                      GError **error)
{
    for (guint i = 0; i < resolved->count; i++) {
        AntLiveValue *live = &resolved->values[i];
        const char *text = operands[i] + strlen(names[i]) + 1;
        if (!ant_literal_parse_input(text, live->type, &live->value, error)) {
            g_prefix_error(error, "%s: ", names[i]);
            return FALSE;
        }
    }
    return TRUE;
}

static AntExit run_assignment(AntInvocation *invocation, AntMessage command)
{
    g_autoptr(AntClient) client = ant_command_connect(invocation, NULL, 1, G_MAXUINT);
    g_auto(GStrv) names = client != NULL ? dup_assigned_names(invocation) : NULL;
    if (names == NULL) {
        return ANT_EXIT_USAGE;
    }
    g_auto(Resolved) resolved = {0};
    g_autoptr(GError) error = NULL;
    gboolean done = resolve(client, names, &resolved, &error) &&
                    parse_assigned_values(invocation->arguments + 1, names, &resolved, &error) &&
                    ant_client_change(client, command, resolved.checksum, resolved.values,
                                      resolved.count, &error);
    return done ? ANT_EXIT_DONE : ant_command_fail(error);
}

static AntExit run_write(AntInvocation *invocation)
{
    return run_assignment(invocation, ANT_MESSAGE_WRITE);
}

static AntExit run_force(AntInvocation *invocation)
{
    return run_assignment(invocation, ANT_MESSAGE_FORCE);
}

static AntExit run_unforce(AntInvocation *invocation)
{
    gboolean all = FALSE;
    const GOptionEntry entries[] = {
        {"all", 0, 0, G_OPTION_ARG_NONE, &all, N_("Release every force"), NULL},
        {NULL},
    };
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 0, G_MAXUINT);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    char **names = invocation->arguments + 1;
    if (all == (names[0] != NULL)) {
        return ant_command_refuse_usage(invocation, _("give either names or --all"));
    }
    if (all) {
        return send_control(client, ANT_MESSAGE_RELEASE_ALL);
    }
    g_auto(Resolved) resolved = {0};
    g_autoptr(GError) error = NULL;
    gboolean done = resolve(client, names, &resolved, &error) &&
                    ant_client_change(client, ANT_MESSAGE_RELEASE, resolved.checksum,
                                      resolved.values, resolved.count, &error);
    return done ? ANT_EXIT_DONE : ant_command_fail(error);
}

static AntExit run_forces(AntInvocation *invocation)
{
    Listing listing = {0};
    const GOptionEntry entries[] = {ANT_JSON_OPTION(&listing.is_json), {NULL}};
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 0, 0);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(AntStatus) status = ant_client_read_status(client, &error);
    g_autoptr(GArray) forces =
        status != NULL ? ant_client_list_forces(client, status, &error) : NULL;
    if (forces == NULL) {
        return ant_command_fail(error);
    }
    begin_listing(&listing);
    for (guint i = 0; i < forces->len; i++) {
        const AntForce *force = &g_array_index(forces, AntForce, i);
        print_value(&listing, force->name, &force->live);
    }
    return end_listing(&listing);
}

const AntCommand ant_target_commands[] = {
    {"status", "[--json]", N_("Print the controller’s state"), TRUE, run_status},
    {"start", "", N_("Start the algorithm"), TRUE, run_start},
    {"stop", "", N_("Stop the algorithm and hold its values"), TRUE, run_stop},
    {"read", "NAME... [--json]", N_("Print values of one cycle"), TRUE, run_read},
    {"write", "NAME=VALUE...", N_("Set values between two cycles"), TRUE, run_write},
    {"force", "NAME=VALUE...", N_("Hold values until they are released"), TRUE, run_force},
    {"unforce", "NAME... | --all", N_("Release forces"), TRUE, run_unforce},
    {"forces", "[--json]", N_("Print the forced values"), TRUE, run_forces},
    {"kernel", "start | stop", N_("Start the kernel, or stop it and make outputs safe"), TRUE,
     run_kernel},
    {"restart", "", N_("Begin again from the initial and retained values"), TRUE, run_restart},
    {"delete", "", N_("Remove the algorithm and its retained values"), TRUE, run_delete},
    {NULL},
};

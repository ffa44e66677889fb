#include "app/command-access.h"

#include "service/audit.h"
#include "service/keys.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

static AntExit run_keygen(AntInvocation *invocation)
{
    if (!ant_command_parse(invocation, NULL, 1, 1)) {
        return ANT_EXIT_USAGE;
    }
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) paths = ant_keys_generate(invocation->arguments[1], &error);
    if (paths == NULL) {
        return ant_command_fail(error);
    }
    for (char **path = paths; *path != NULL; path++) {
        puts(*path);
    }
    g_printerr(
        _("Start the controller with --keys %s, and hand each person the file of their role.\n"),
        paths[ANT_ROLE_COUNT]);
    return ANT_EXIT_DONE;
}

static AntExit run_audit(AntInvocation *invocation)
{
    g_autoptr(AntClient) client = ant_command_connect(invocation, NULL, 0, 0);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) entries = ant_client_read_audit(client, &error);
    if (entries == NULL) {
        return ant_command_fail(error);
    }
    g_autoptr(GString) csv = g_string_new(ANT_AUDIT_CSV_HEADER);
    for (guint i = 0; i < entries->len; i++) {
        ant_audit_entry_append_csv(entries->pdata[i], csv);
    }
    fputs(csv->str, stdout);
    return ANT_EXIT_DONE;
}

const AntCommand ant_access_commands[] = {
    {"audit", "", N_("Print the audit log as CSV"), TRUE, run_audit},
    {"keygen", "DIR", N_("Make a key for each role, and the controller’s file of them"), FALSE,
     run_keygen},
    {NULL},
};

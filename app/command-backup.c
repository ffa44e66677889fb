#include "app/command-backup.h"

#include "app/json.h"
#include "service/backup.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

#define ONLY_OPTION(text)                                                                          \
    {                                                                                              \
        "only", 0, 0, G_OPTION_ARG_STRING, (text), N_("These sections alone"), "A,B"               \
    }

/* FALSE after wrong usage. */
static gboolean parse_only(const AntInvocation *invocation, const char *only,
                           AntBackupChoice *choice)
{
    *choice = ANT_BACKUP_AVAILABLE;
    g_autoptr(GError) error = NULL;
    if (only != NULL && !ant_backup_parse_choice(only, choice, &error)) {
        ant_command_refuse_usage(invocation, error->message);
        return FALSE;
    }
    return TRUE;
}

static AntExit run_backup(AntInvocation *invocation)
{
    g_autofree char *path = NULL;
    g_autofree char *only = NULL;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &path, N_("The file to write"), "FILE"},
        ONLY_OPTION(&only),
        {NULL},
    };
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 0, 0);
    AntBackupChoice choice = 0;
    if (client == NULL || !parse_only(invocation, only, &choice)) {
        return ANT_EXIT_USAGE;
    }
    if (path == NULL) {
        return ant_command_refuse_usage(invocation, _("name the file to write with -o"));
    }
    g_autoptr(GError) error = NULL;
    return ant_client_back_up(client, choice, path, &error) ? ANT_EXIT_DONE
                                                            : ant_command_fail(error);
}

static void print_json_report(const AntRestoreReport *report)
{
    AntJson json = {0};
    ant_json_begin_object(&json, NULL);
    ant_json_begin_array(&json, "restored");
    for (AntBackupSection section = 0; section < ANT_BACKUP_SECTION_COUNT; section++) {
        if (ant_backup_is_chosen(report->sections, section)) {
            ant_json_put_text(&json, NULL, ant_backup_section_get_name(section));
        }
    }
    ant_json_end_array(&json);
    ant_json_put_count(&json, "setpoints", report->setpoint_count);
    ant_json_put_flag(&json, "restart-needed", report->needs_restart);
    ant_json_begin_array(&json, "remarks");
    for (guint i = 0; i < report->remarks->len; i++) {
        ant_json_put_text(&json, NULL, report->remarks->pdata[i]);
    }
    ant_json_end_array(&json);
    ant_json_end_object(&json);
}

static void print_report(const AntRestoreReport *report)
{
    g_autofree char *names =
        ant_backup_dup_list(report->sections, ant_backup_section_get_name, " ");
    printf("restored: %s\nsetpoints: %u\nrestart-needed: %s\n", names, report->setpoint_count,
           report->needs_restart ? "yes" : "no");
    for (guint i = 0; i < report->remarks->len; i++) {
        g_printerr("antares: %s\n", (const char *)report->remarks->pdata[i]);
    }
    if (report->needs_restart) {
        g_printerr("antares: %s\n", _("The command “restart” puts the configuration in effect"));
    }
}

static AntExit run_restore(AntInvocation *invocation)
{
    g_autofree char *only = NULL;
    gboolean start = FALSE;
    gboolean is_json = FALSE;
    const GOptionEntry entries[] = {
        ONLY_OPTION(&only),
        {"start", 0, 0, G_OPTION_ARG_NONE, &start, N_("Start the restored algorithm"), NULL},
        ANT_JSON_OPTION(&is_json),
        {NULL},
    };
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 1, 1);
    AntBackupChoice choice = 0;
    if (client == NULL || !parse_only(invocation, only, &choice)) {
        return ANT_EXIT_USAGE;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(AntBackup) backup = ant_backup_read_file(invocation->arguments[1], &error);
    g_autoptr(AntRestoreReport) report =
        backup != NULL ? ant_client_restore(client, backup, choice, start, &error) : NULL;
    if (report == NULL) {
        return ant_command_fail(error);
    }
    if (is_json) {
        print_json_report(report);
    } else {
        print_report(report);
    }
    return ANT_EXIT_DONE;
}

const AntCommand ant_backup_commands[] = {
    {"backup", "-o FILE [--only A,B]", N_("Save what the controller holds, while it runs"), TRUE,
     run_backup},
    {"restore", "FILE [--only A,B] [--start] [--json]", N_("Write a backup into the controller"),
     TRUE, run_restore},
    {NULL},
};

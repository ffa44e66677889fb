/* The `antares` program: finds the subcommand and runs it. */

#include <errno.h>
#include <stdio.h>

#include <glib/gi18n-lib.h>

#include "app/command-access.h"
#include "app/command-archive.h"
#include "app/command-backup.h"
#include "app/command-blocks.h"
#include "app/command-compile.h"
#include "app/command-control.h"
#include "app/command-dump.h"
#include "app/command-load.h"
#include "app/command-mksa-sim.h"
#include "app/command-mksa.h"
#include "app/command-parameters.h"
#include "app/command-partners.h"
#include "app/command-points.h"
#include "app/command-project.h"
#include "app/command-rack.h"
#include "app/command-self-test.h"
#include "app/command-simulate.h"
#include "app/command-target.h"
#include "app/command-trend.h"
#include "app/command.h"
#include "app/program.h"

#define TARGET_OPTION "--target"
#define KEY_OPTION "--key"
#define TAKE_OVER_OPTION "--take-over"

static const AntCommand *const command_lists[] = {
    ant_project_commands,   ant_compile_commands, ant_simulate_commands,  ant_blocks_commands,
    ant_point_commands,     ant_load_commands,    ant_target_commands,    ant_control_commands,
    ant_dump_commands,      ant_access_commands,  ant_parameter_commands, ant_rack_commands,
    ant_self_test_commands, ant_archive_commands, ant_backup_commands,    ant_trend_commands,
    ant_partner_commands,   ant_mksa_commands,    ant_mksa_sim_commands,
};

static char *dup_help(void)
{
    GString *help = g_string_new(_("Usage: antares [--target URL] COMMAND [ARGUMENT…]\n\n"));
    for (guint i = 0; i < G_N_ELEMENTS(command_lists); i++) {
        for (const AntCommand *command = command_lists[i]; command->name != NULL; command++) {
            g_autofree char *synopsis = ant_command_dup_synopsis(command);
            g_string_append_printf(help, "  %s\n      %s\n", synopsis, _(command->summary));
        }
    }
    g_string_append(help, _("\nPROJECT is a .antares file or PLCopen XML.\n"
                            "URL is tcp://HOST:PORT or serial:DEVICE[?baud=115200].\n"
                            "NAME is a tag, a pin (motor1.timer.Q), a cell (in.logic[77])\n"
                            "or a channel (slot[3].in[4]).\n"));
    g_string_append(help,
                    _("\nAny command with a target also takes:\n"
                      "  --key FILE   The key of your role; or set ANTARES_KEY to its file\n"
                      "  --take-over  Go ahead even if another engineer holds the controller\n"));
    return g_string_free(help, FALSE);
}

static const AntCommand *find_command(const char *name)
{
    for (guint i = 0; i < G_N_ELEMENTS(command_lists); i++) {
        for (const AntCommand *command = command_lists[i]; command->name != NULL; command++) {
            if (g_str_equal(command->name, name)) {
                return command;
            }
        }
    }
    return NULL;
}

/* Reads `--option=VALUE` or `--option VALUE`, and leaves `at` on the value. */
static gboolean take_value(char ***at, const char *option, const char **value)
{
    if (!g_str_has_prefix(**at, option)) {
        return FALSE;
    }
    const char *rest = **at + strlen(option);
    if (*rest == '=') {
        *value = rest + 1;
        return TRUE;
    }
    if (*rest == '\0' && (*at)[1] != NULL) {
        *value = *++*at;
        return TRUE;
    }
    return FALSE;
}

/* Returns the arguments without the options about the target, which may stand anywhere. */
static char **take_target(char **given, AntInvocation *invocation)
{
    g_autoptr(GStrvBuilder) rest = g_strv_builder_new();
    for (char **at = given; *at != NULL; at++) {
        if (g_str_equal(*at, TAKE_OVER_OPTION)) {
            invocation->takes_over = TRUE;
        } else if (!take_value(&at, TARGET_OPTION, &invocation->target) &&
                   !take_value(&at, KEY_OPTION, &invocation->key_file)) {
            g_strv_builder_add(rest, *at);
        }
    }
    return g_strv_builder_end(rest);
}

static AntExit run(AntInvocation *invocation)
{
    const char *name = invocation->arguments[0];
    g_autofree char *help = dup_help();
    if (name == NULL) {
        g_printerr("%s", help);
        return ANT_EXIT_USAGE;
    }
    if (g_strv_contains((const char *const[]){"--help", "-h", "help", NULL}, name)) {
        g_print("%s", help);
        return ANT_EXIT_DONE;
    }
    if (g_str_equal(name, "--version")) {
        g_print("antares %s\n", ANT_VERSION);
        return ANT_EXIT_DONE;
    }
    invocation->command = find_command(name);
    if (invocation->command == NULL) {
        g_printerr(_("antares: “%s” is not a command; see antares --help\n"), name);
        return ANT_EXIT_USAGE;
    }
    gboolean wants_help = g_strv_contains((const char *const *)invocation->arguments, "--help");
    if (!wants_help && invocation->command->needs_target != (invocation->target != NULL)) {
        return ant_command_refuse_usage(invocation, invocation->target == NULL
                                                        ? _("This command needs --target URL")
                                                        : _("This command takes no --target"));
    }
    if (!wants_help && invocation->target == NULL &&
        (invocation->key_file != NULL || invocation->takes_over)) {
        return ant_command_refuse_usage(invocation, _("--key and --take-over go with --target"));
    }
    return invocation->command->run(invocation);
}

int main(int argc, char **argv)
{
    ant_program_start("antares");
    AntInvocation invocation = {NULL};
    invocation.arguments = take_target(argc > 0 ? argv + 1 : argv, &invocation);
    AntExit status = run(&invocation);
    g_strfreev(invocation.arguments);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        g_printerr(_("antares: The output could not be written: %s\n"), g_strerror(errno));
        return ANT_EXIT_FAILED;
    }
    return (int)status;
}

#include "app/command-archive.h"

#include "service/archive.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

#define NOT_GIVEN G_MININT64

static gboolean print_state(AntClient *client, GError **error)
{
    guint64 from = G_MAXUINT64;
    g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(AntArchiveEvent));
    AntArchiveState state;
    if (!ant_client_read_archive(client, &from, events, &state, error)) {
        return FALSE;
    }
    printf("oldest: %" G_GUINT64_FORMAT "\nnext: %" G_GUINT64_FORMAT "\n", state.oldest,
           state.next);
    printf("table: %u\nlost: %" G_GUINT64_FORMAT "\n", state.table, state.lost);
    return TRUE;
}

static gboolean print_events(AntClient *client, gint64 from, GError **error)
{
    guint64 missed = 0;
    g_autoptr(GString) csv = ant_client_export_archive(client, MAX(from, 0), &missed, error);
    if (csv == NULL) {
        return FALSE;
    }
    fputs(csv->str, stdout);
    if (missed > 0 && from != NOT_GIVEN) {
        g_printerr(_("Events that were overwritten, erased or damaged: %lu\n"), (gulong)missed);
    }
    return TRUE;
}

static AntExit run_archive(AntInvocation *invocation)
{
    gint64 from = NOT_GIVEN;
    gboolean shows_state = FALSE;
    gboolean erases = FALSE;
    const GOptionEntry entries[] = {
        {"from", 0, 0, G_OPTION_ARG_INT64, &from, N_("Begin with the event of this number"), "N"},
        {"state", 0, 0, G_OPTION_ARG_NONE, &shows_state, N_("Print its extent instead"), NULL},
        {"erase", 0, 0, G_OPTION_ARG_NONE, &erases, N_("Erase it instead"), NULL},
        {NULL},
    };
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 0, 0);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    if ((from != NOT_GIVEN) + shows_state + erases > 1 || (from < 0 && from != NOT_GIVEN)) {
        return ant_command_refuse_usage(invocation,
                                        _("give one option at most, and a number from 0"));
    }
    g_autoptr(GError) error = NULL;
    gboolean done = erases        ? ant_client_control(client, ANT_MESSAGE_ERASE_ARCHIVE, &error)
                    : shows_state ? print_state(client, &error)
                                  : print_events(client, from, &error);
    return done ? ANT_EXIT_DONE : ant_command_fail(error);
}

const AntCommand ant_archive_commands[] = {
    {"archive", "[--from N | --state | --erase]", N_("Print the event archive as CSV"), TRUE,
     run_archive},
    {NULL},
};

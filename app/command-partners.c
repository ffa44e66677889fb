#include "app/command-partners.h"

#include "service/partners.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

static gboolean print_standby(AntClient *client, GError **error)
{
    AntPartnerState state;
    if (!ant_client_read_partners(client, &state, error)) {
        return FALSE;
    }
    printf("role: %s\n", ant_standby_role_get_name(state.role));
    printf("side: %s\n", state.side == ANT_SIDE_A ? "a" : "b");
    printf("partner: %s\n", ant_standby_role_get_name(state.partner_role));
    printf("switching: %s\n", state.is_manual ? "manual" : "auto");
    printf("cover: %s\n", ant_cover_get_name(state.cover));
    for (guint line = 0; line < ANT_LINE_COUNT; line++) {
        printf("line-%u: %s\n", line + 1, ant_line_state_get_name(state.lines[line]));
    }
    return TRUE;
}

static AntExit run_standby(AntInvocation *invocation)
{
    g_autoptr(AntClient) client = ant_command_connect(invocation, NULL, 0, 1);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    g_autoptr(GError) error = NULL;
    const char *word = invocation->arguments[1];
    if (word == NULL) {
        return print_standby(client, &error) ? ANT_EXIT_DONE : ant_command_fail(error);
    }
    for (AntSwitchOrder order = 0; order < ANT_SWITCH_ORDER_COUNT; order++) {
        if (g_str_equal(word, ant_switch_order_get_name(order))) {
            return ant_client_switch_standby(client, order, &error) ? ANT_EXIT_DONE
                                                                    : ant_command_fail(error);
        }
    }
    return ant_command_refuse_usage(invocation, _("say prime, backup or auto"));
}

static AntExit run_stations(AntInvocation *invocation)
{
    g_autoptr(AntClient) client = ant_command_connect(invocation, NULL, 0, 0);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    g_autoptr(GError) error = NULL;
    AntPartnerState state;
    if (!ant_client_read_partners(client, &state, &error)) {
        return ant_command_fail(error);
    }
    for (guint i = 0; i < ANT_STATION_COUNT; i++) {
        const AntLineState *lines = state.stations.of[i];
        if (lines[0] != ANT_LINE_UNUSED) {
            printf("station-%u: %s %s\n", i + 1, ant_line_state_get_name(lines[0]),
                   ant_line_state_get_name(lines[1]));
        }
    }
    return ANT_EXIT_DONE;
}

const AntCommand ant_partner_commands[] = {
    {"standby", "[prime | backup | auto]", N_("Print the state of a standby pair, or switch it"),
     TRUE, run_standby},
    {"stations", "", N_("Print the state of the lines to each station"), TRUE, run_stations},
    {NULL},
};

#include "service/partners.h"

#include "service/exchange.h"

#include <glib/gi18n-lib.h>

static const struct {
    const char *name;
    const char *title;
} covers[ANT_COVER_COUNT] = {
    {"none", N_("There is no pair")},
    {"ready", N_("The Backup is ready to take over")},
    {"searching", N_("Listening for the partner")},
    {"no-partner", N_("The partner is not heard")},
    {"other-algorithm", N_("The partner holds another algorithm")},
    {"not-running", N_("The Backup’s algorithm is not running")},
    {"no-copy", N_("No copy reaches the Backup")},
    {"manual", N_("Switching is manual: the Backup will not take over by itself")},
};

const char *ant_standby_role_get_name(AntStandbyRole role)
{
    return (const char *[]){"none", "prime", "backup"}[role];
}

const char *ant_cover_get_name(AntCover cover)
{
    return covers[cover].name;
}

const char *ant_cover_get_title(AntCover cover)
{
    return _(covers[cover].title);
}

const char *ant_line_state_get_name(AntLineState state)
{
    return (const char *[]){"none", "down", "up"}[state];
}

const char *ant_switch_order_get_name(AntSwitchOrder order)
{
    return (const char *[]){"auto", "prime", "backup"}[order];
}

static void put_lines(const AntLineState *lines, GByteArray *bytes)
{
    for (guint line = 0; line < ANT_LINE_COUNT; line++) {
        ant_bytes_put_u8(bytes, lines[line]);
    }
}

void ant_partner_state_put(const AntPartnerState *state, GByteArray *bytes)
{
    ant_bytes_put_u8(bytes, state->role);
    ant_bytes_put_u8(bytes, state->partner_role);
    ant_bytes_put_u8(bytes, state->side);
    ant_bytes_put_u8(bytes, state->is_manual);
    ant_bytes_put_u8(bytes, state->cover);
    put_lines(state->lines, bytes);
    for (guint i = 0; i < ANT_STATION_COUNT; i++) {
        put_lines(state->stations.of[i], bytes);
    }
}

static guint8 read_below(AntReader *reader, guint count)
{
    guint8 value = ant_reader_get_u8(reader);
    reader->failed |= value >= count;
    return reader->failed ? 0 : value;
}

static void read_lines(AntReader *reader, AntLineState *lines)
{
    for (guint line = 0; line < ANT_LINE_COUNT; line++) {
        lines[line] = read_below(reader, ANT_LINE_STATE_COUNT);
    }
}

gboolean ant_client_read_partners(AntClient *client, AntPartnerState *state, GError **error)
{
    g_autoptr(GBytes) reply = ant_client_exchange(client, ANT_MESSAGE_READ_PARTNERS, NULL, error);
    if (reply == NULL) {
        return FALSE;
    }
    AntReader reader = ant_reader_of_bytes(reply);
    state->role = read_below(&reader, ANT_STANDBY_ROLE_COUNT);
    state->partner_role = read_below(&reader, ANT_STANDBY_ROLE_COUNT);
    state->side = read_below(&reader, 2);
    state->is_manual = read_below(&reader, 2);
    state->cover = read_below(&reader, ANT_COVER_COUNT);
    read_lines(&reader, state->lines);
    for (guint i = 0; i < ANT_STATION_COUNT; i++) {
        read_lines(&reader, state->stations.of[i]);
    }
    return ant_client_check_reply(client, &reader, error);
}

gboolean ant_client_switch_standby(AntClient *client, AntSwitchOrder order, GError **error)
{
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u8(request, order);
    return ant_client_command(client, ANT_MESSAGE_SWITCH_STANDBY, request, error);
}

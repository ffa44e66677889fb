#include "controller/field/iec104/station.h"

#include <glib/gi18n-lib.h>

#define MOST_CONNECTIONS 8
#define TICK (10 * G_TIME_SPAN_MILLISECOND)

static void free_connection(gpointer data)
{
    AntIecConnection *connection = data;
    if (connection->station->selection.owner == connection) {
        connection->station->selection = (AntIecSelection){0};
    }
    ant_iec_link_free(connection->link);
    g_array_unref(connection->frozen_counters);
    g_free(connection);
}

static void send_changes(GPtrArray *peers, gpointer user_data)
{
    AntIecStation *station = user_data;
    g_autoptr(GPtrArray) links = g_ptr_array_new();
    for (guint i = 0; i < peers->len; i++) {
        const AntIecConnection *connection = ((const AntPeer *)peers->pdata[i])->state;
        if (connection != NULL) {
            g_ptr_array_add(links, connection->link);
        }
    }
    AntIecPacker packer = {links, station->common_address, ANT_CAUSE_SPONTANEOUS};
    guint lost = ant_iec_points_update(station->points, packer, station->has_time_tags);
    ant_tally_add(station->port->tally, ANT_IEC_COUNTER_OVERFLOWS, lost);
}

static gboolean work(AntPeer *peer, gint64 now, gpointer user_data)
{
    static const guint counters[] = {
        [ANT_IEC_LINK_BAD_FRAME] = ANT_IEC_COUNTER_BAD_FRAMES,
        [ANT_IEC_LINK_TIMEOUT] = ANT_IEC_COUNTER_TIMEOUTS,
        [ANT_IEC_LINK_OVERFLOW] = ANT_IEC_COUNTER_OVERFLOWS,
    };
    AntIecStation *station = user_data;
    if (peer->state == NULL) {
        AntIecConnection fresh = {station, ant_iec_link_new(&station->timings, now),
                                  g_array_new(FALSE, FALSE, sizeof(AntIecValue))};
        peer->state = g_memdup2(&fresh, sizeof fresh);
    }
    AntIecConnection *connection = peer->state;
    AntIecLinkFault fault = ant_iec_link_work(connection->link, peer->input, peer->output, now,
                                              ant_iec_answer, connection);
    peer->is_proven |= ant_iec_link_is_started(connection->link);
    if (fault != ANT_IEC_LINK_SOUND) {
        ant_tally_add(station->port->tally, counters[fault], 1);
    }
    return fault == ANT_IEC_LINK_SOUND;
}

static gboolean serve(AntPort *port, GError **error)
{
    static const AntTcpService service = {MOST_CONNECTIONS, TICK, send_changes, work,
                                          free_connection};
    AntIecStation station = {
        .port = port,
        .map = ant_iec_map_read(port->parameters),
        .timings = {ant_port_get_integer(port, "k"), ant_port_get_integer(port, "w"),
                    ant_port_get_time(port, "t1", G_TIME_SPAN_SECOND),
                    ant_port_get_time(port, "t2", G_TIME_SPAN_SECOND),
                    ant_port_get_time(port, "t3", G_TIME_SPAN_SECOND),
                    ant_port_get_time(port, "send_interval", G_TIME_SPAN_MILLISECOND)},
        .common_address = ant_port_get_integer(port, "common_address"),
        .has_time_tags = ant_port_get_integer(port, "time_tags"),
        .needs_selection = ant_port_get_integer(port, "select"),
        .takes_time = ant_port_get_integer(port, "clock_sync"),
        .selection_time = ant_port_get_time(port, "select_time", G_TIME_SPAN_SECOND),
        .oldest_command = ant_port_get_time(port, "command_age", G_TIME_SPAN_SECOND),
    };
    station.points = ant_iec_points_new(port->runtime, &station.map);
    ant_tcp_serve(port, &service, &station);
    ant_iec_points_free(station.points);
    return TRUE;
}

static const AntCounterInfo counters[] = {
    ANT_TCP_COUNTERS,
    {"requests", N_("Requests")},
    {"commands", N_("Commands carried out")},
    {"refusals", N_("Negative confirmations")},
    {"bad-frames", N_("Damaged or unfinished frames")},
    {"timeouts", N_("Connections timed out")},
    {"overflows", N_("Overflows of changes")},
    {NULL},
};
static const AntTallyKind tally = {"iec104", "IEC 60870-5-104", counters};
static const char *const prefixes[] = {"iec.", NULL};

const AntProtocol ant_iec104_station = {"iec104", &tally, prefixes, TRUE, serve};

/* Keeps the controller's own clock by SNTP (RFC 4330): the first server that gives a sound answer
 * counts. Neither the host's clock nor any timer moves. */
#include "controller/field/port.h"
#include "model/error.h"
#include "service/wire.h"

#include <glib/gi18n-lib.h>

#define REPLY_TIMEOUT G_TIME_SPAN_SECOND
#define RETRY_INTERVAL (16 * G_TIME_SPAN_SECOND)
/* Each correction is a write to the store, so the smallest are left. */
#define LEAST_CORRECTION (10 * G_TIME_SPAN_MILLISECOND)
#define SECONDS_FROM_1900_TO_1970 G_GINT64_CONSTANT(2208988800)
#define FRACTION_BITS 32

/* The first byte: leap indicator, version and mode. */
#define VERSION_4_CLIENT 0x23
#define MODE_MASK 0x07
#define MODE_SERVER 4
#define NOT_SYNCHRONISED 0xC0
#define HIGHEST_STRATUM 15

/* Big-endian, and without padding. */
typedef struct {
    guint8 flags;
    guint8 stratum;
    guint8 unused[22];
    guint64 originate;
    guint64 receive;
    guint64 transmit;
} Packet;

G_STATIC_ASSERT(sizeof(Packet) == 48);

enum {
    COUNTER_REPLIES,
    COUNTER_FAILURES = ANT_TIMING_COUNTER_COUNT,
    COUNTER_CORRECTIONS,
};

/* The seconds wrap in 2036; those with the top bit clear are taken to be after that. */
static gint64 read_time(guint64 stamp)
{
    guint64 bits = GUINT64_FROM_BE(stamp);
    gint64 seconds = (gint64)(bits >> FRACTION_BITS);
    if (seconds <= G_MAXINT32) {
        seconds += (gint64)G_MAXUINT32 + 1;
    }
    return (seconds - SECONDS_FROM_1900_TO_1970) * G_USEC_PER_SEC +
           (gint64)((bits & G_MAXUINT32) * G_USEC_PER_SEC >> FRACTION_BITS);
}

static GSocket *connect_to(const AntPort *port, guint server, GError **error)
{
    g_autoptr(GSocketAddress) address = g_inet_socket_address_new_from_string(
        ant_parameters_get_text(port->parameters, "%sserver%u", port->section->prefix, server),
        ant_parameters_get_integer(port->parameters, "%sport%u", port->section->prefix, server));
    g_autoptr(GSocket) socket =
        g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_DATAGRAM, G_SOCKET_PROTOCOL_UDP, error);
    if (socket == NULL || !g_socket_connect(socket, address, port->cancellable, error)) {
        return NULL;
    }
    g_socket_set_blocking(socket, FALSE);
    return g_steal_pointer(&socket);
}

/* The request carries a random number in place of a time, which only its true reply repeats. */
static gboolean exchange(const AntPort *port, GSocket *socket, Packet *reply, GError **error)
{
    Packet request = {VERSION_4_CLIENT,
                      .transmit = (guint64)g_random_int() << FRACTION_BITS | g_random_int()};
    if (g_socket_send(socket, (const char *)&request, sizeof request, NULL, error) < 0) {
        return FALSE;
    }
    gint64 deadline = g_get_monotonic_time() + REPLY_TIMEOUT;
    while (g_get_monotonic_time() < deadline &&
           ant_wait_for_descriptor(g_socket_get_fd(socket), G_IO_IN, deadline, port->cancellable,
                                   NULL) != 0) {
        gssize size = g_socket_receive(socket, (char *)reply, sizeof *reply, NULL, error);
        if (size < 0) {
            return FALSE;
        }
        if (size == sizeof *reply && reply->originate == request.transmit) {
            return TRUE;
        }
    }
    return ant_fail(error, ANT_ERROR_NOT_FOUND, _("there was no reply"));
}

static gboolean check_reply(const Packet *reply, GError **error)
{
    gboolean is_sound = (reply->flags & MODE_MASK) == MODE_SERVER &&
                        (reply->flags & NOT_SYNCHRONISED) != NOT_SYNCHRONISED &&
                        reply->stratum >= 1 && reply->stratum <= HIGHEST_STRATUM &&
                        reply->transmit != 0;
    return is_sound || ant_fail(error, ANT_ERROR_INVALID, _("it does not know the time itself"));
}

static gboolean synchronise(const AntPort *port, guint server, GError **error)
{
    g_autoptr(GSocket) socket = connect_to(port, server, error);
    gint64 sent_at = g_get_monotonic_time();
    Packet reply;
    if (socket == NULL || !exchange(port, socket, &reply, error) || !check_reply(&reply, error)) {
        return FALSE;
    }
    gint64 held = read_time(reply.transmit) - read_time(reply.receive);
    gint64 round_trip = g_get_monotonic_time() - sent_at;
    round_trip -= CLAMP(held, 0, round_trip);
    AntWallClock *clock = ant_runtime_get_clock(port->runtime);
    AntMoment shown = ant_wall_clock_read(clock);
    AntMoment told = {read_time(reply.transmit) + round_trip / 2, shown.zone};
    if (ABS(told.time - shown.time) > LEAST_CORRECTION + round_trip / 2) {
        if (!ant_wall_clock_set(clock, told, error)) {
            return FALSE;
        }
        ant_tally_add(port->tally, COUNTER_CORRECTIONS, 1);
    }
    ant_tally_time(port->tally, COUNTER_REPLIES, round_trip);
    return TRUE;
}

static gboolean ask_servers(AntPort *port)
{
    g_autoptr(GString) causes = g_string_new(NULL);
    for (guint server = 1; server <= (guint)ant_port_get_integer(port, "servers"); server++) {
        g_autoptr(GError) error = NULL;
        if (synchronise(port, server, &error)) {
            ant_port_report(port, NULL);
            return TRUE;
        }
        ant_tally_add(port->tally, COUNTER_FAILURES, 1);
        g_string_append(causes, server > 1 ? ", " : "");
        g_string_append_printf(causes, _("server %u: %s"), server, error->message);
    }
    ant_port_report(port, causes->str);
    return FALSE;
}

static gboolean serve(AntPort *port, GError **error)
{
    gint64 period = ant_port_get_time(port, "period", G_TIME_SPAN_SECOND);
    ant_port_report(port, NULL);
    gint64 pause = 0;
    while (ant_port_wait(port, g_get_monotonic_time() + pause)) {
        pause = ask_servers(port) ? period : RETRY_INTERVAL;
    }
    return TRUE;
}

static const AntCounterInfo counters[] = {
    ANT_TIMING_COUNTERS("replies", N_("Replies used"), "round-trip", N_("Last round trip"),
                        N_("Mean round trip"), N_("Longest round trip")),
    {"failures", N_("Requests without a sound reply")},
    {"corrections", N_("Corrections of the clock")},
    {NULL},
};
static const AntTallyKind tally = {"sntp", "SNTP", counters};
static const char *const prefixes[] = {NULL};

const AntProtocol ant_sntp_client = {"sntp", &tally, prefixes, FALSE, serve};

/* The Modbus TCP slave. Frames are cut by the length in their header: libmodbus's own reader goes
 * by the function, and loses its place at one that it does not know. */
#include "controller/field/modbus-answer.h"
#include "controller/field/tcp-server.h"

#include <glib/gi18n-lib.h>
#include <sys/socket.h>

#define MOST_CLIENTS 32
#define TICK (250 * G_TIME_SPAN_MILLISECOND)
#define LONGEST_GAP_IN_FRAME (5 * G_TIME_SPAN_SECOND)
#define DIRECT_UNIT 255

/* Places in a frame. The length counts all that follows it. */
enum {
    AT_PROTOCOL = 2,
    AT_LENGTH = 4,
    AT_UNIT = 6,
    SHORTEST_LENGTH = 2,
    LONGEST_LENGTH = 1 + ANT_MODBUS_LONGEST_PDU,
};

typedef struct {
    AntModbusSlave slave;
    guint unit;
    gint64 longest_silence;
} Server;

static gboolean send_frame(int descriptor, guint8 *frame, gsize size)
{
    frame[AT_LENGTH] = 0;
    frame[AT_LENGTH + 1] = size - AT_UNIT;
    return send(descriptor, frame, size, MSG_NOSIGNAL) == (gssize)size;
}

static gboolean answer(const Server *server, AntPeer *peer, guint8 *frame, gsize size)
{
    guint unit = frame[AT_UNIT];
    peer->is_proven = TRUE;
    modbus_set_socket(server->slave.context, peer->descriptor);
    if (server->slave.port->is_fixed || unit == server->unit || unit == DIRECT_UNIT ||
        unit == MODBUS_BROADCAST_ADDRESS) {
        return ant_modbus_answer(&server->slave, frame, size, FALSE);
    }
    return ant_modbus_refuse(&server->slave, frame, MODBUS_EXCEPTION_GATEWAY_TARGET);
}

static gboolean work(AntPeer *peer, gint64 now, gpointer user_data)
{
    const Server *server = user_data;
    GByteArray *input = peer->input;
    gboolean is_sound = TRUE;
    while (input->len >= AT_UNIT) {
        gsize length = input->data[AT_LENGTH] << CHAR_BIT | input->data[AT_LENGTH + 1];
        is_sound = input->data[AT_PROTOCOL] == 0 && input->data[AT_PROTOCOL + 1] == 0 &&
                   length >= SHORTEST_LENGTH && length <= LONGEST_LENGTH;
        if (!is_sound || input->len < AT_UNIT + length) {
            break;
        }
        if (!answer(server, peer, input->data, AT_UNIT + length)) {
            return FALSE;
        }
        g_byte_array_remove_range(input, 0, AT_UNIT + length);
    }
    gint64 silence = now - peer->last_heard;
    if (!is_sound ||
        (input->len > 0 && silence > MIN(LONGEST_GAP_IN_FRAME, server->longest_silence))) {
        ant_modbus_slave_count(&server->slave, ANT_MODBUS_COUNTER_BAD_FRAMES);
        return FALSE;
    }
    return silence <= server->longest_silence;
}

static gboolean serve(AntPort *port, GError **error)
{
    static const AntTcpService service = {MOST_CLIENTS, TICK, .work = work};
    Server server = {
        {port, ANT_TCP_COUNTER_COUNT, ant_modbus_map_read(port->parameters),
         modbus_new_tcp(NULL, 0), send_frame},
        ant_port_get_integer(port, "address"),
        ant_port_get_time(port, "disconnect_time", G_TIME_SPAN_SECOND),
    };
    ant_tcp_serve(port, &service, &server);
    modbus_free(server.slave.context);
    return TRUE;
}

static const AntCounterInfo counters[] = {ANT_TCP_COUNTERS, ANT_MODBUS_SLAVE_COUNTERS, {NULL}};
static const AntTallyKind tally = {"modbus-tcp-slave", N_("Modbus TCP slave"), counters};
static const char *const prefixes[] = {"modbus.", NULL};

const AntProtocol ant_modbus_tcp_slave = {"modbus-tcp-slave", &tally, prefixes, TRUE, serve};

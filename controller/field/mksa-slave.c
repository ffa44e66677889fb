/* The controller as a slave in the Simplified protocol. Its output data are the send area of the
 * internal buffer, and its input data the receive area. The protocol has no way to refuse, so what
 * cannot be done goes unanswered. */
#include "controller/field/port.h"
#include "controller/mksa/receiver.h"
#include "model/mksa/simplified.h"

#include <glib/gi18n-lib.h>

enum {
    COUNTER_REQUESTS,
    COUNTER_REFUSALS,
    COUNTER_BAD_FRAMES,
};

typedef struct {
    guint offset; /* in the database */
    guint first_cell;
    guint size;
} Area;

typedef struct {
    guint address;
    Area send;
    Area receive;
    AntSimplifiedRequest request;
    gboolean is_done;
} Slave;

static gboolean is_request(const guint8 *frame, gsize size, gpointer user_data)
{
    Slave *slave = user_data;
    return frame[0] == slave->address &&
           ant_simplified_parse_request(frame, size, slave->send.size, slave->receive.size,
                                        &slave->request);
}

static gboolean lies_in(const AntSimplifiedRequest *request, const Area *area)
{
    return request->offset >= area->offset &&
           request->offset + request->count <= area->offset + area->size;
}

/* A long receive area reaches the offsets of the send area; there, a read gives the latter. */
static void apply_request(AntMachine *machine, gpointer user_data)
{
    Slave *slave = user_data;
    AntSimplifiedRequest *request = &slave->request;
    gboolean writes = ant_simplified_command_writes(request->command);
    const Area *area =
        writes || request->offset < slave->send.offset ? &slave->receive : &slave->send;
    guint first = area->first_cell + request->offset - area->offset;
    slave->is_done = machine != NULL && lies_in(request, area) &&
                     first + request->count <=
                         ant_machine_get_image(machine)->buffers[ANT_BUFFER_INTERNAL].count;
    for (guint i = 0; slave->is_done && i < request->count; i++) {
        AntHandle cell = ant_handle_of_cell(ANT_BUFFER_INTERNAL, first + i);
        if (writes) {
            ant_machine_write(machine, cell, ant_value_from_bits(ANT_TYPE_INT, request->words[i]));
        } else {
            request->words[i] = ant_machine_read(machine, cell).bits;
        }
    }
}

static void answer(AntPort *port, Slave *slave, const AntReceiver *receiver)
{
    ant_scanner_visit(ant_runtime_get_scanner(port->runtime), apply_request, slave);
    ant_tally_add(port->tally, COUNTER_REQUESTS, 1);
    if (!slave->is_done) {
        ant_tally_add(port->tally, COUNTER_REFUSALS, 1);
        return;
    }
    g_autoptr(GByteArray) reply = ant_simplified_frame_reply(&slave->request);
    ant_receiver_reply(receiver, reply,
                       ant_port_get_time(port, "reply_delay", G_TIME_SPAN_MILLISECOND));
}

static gboolean serve(AntPort *port, GError **error)
{
    g_autoptr(AntWire) wire = ant_port_open_serial(port, CHAR_BIT, error);
    if (wire == NULL) {
        return FALSE;
    }
    Slave slave = {
        .address = ant_port_get_integer(port, "address"),
        .send = {ANT_DATABASE_OUTPUTS, ant_port_get_integer(port, "send_start"),
                 ant_port_get_integer(port, "send_size")},
        .receive = {ANT_DATABASE_INPUTS, ant_port_get_integer(port, "receive_start"),
                    ant_port_get_integer(port, "receive_size")},
    };
    AntReceiver receiver = {
        .descriptor = ant_wire_get_descriptor(wire),
        .baud = ant_port_get_integer(port, "speed"),
        .is_simplified = TRUE,
        .cancellable = port->cancellable,
        .is_request = is_request,
        .user_data = &slave,
    };
    ant_port_report(port, NULL);
    g_autoptr(GByteArray) frame = g_byte_array_new();
    AntHeard heard = ANT_HEARD_NOTHING;
    while ((heard = ant_receiver_listen(&receiver, frame, error)) != ANT_HEARD_NOTHING) {
        if (heard == ANT_HEARD_REQUEST) {
            answer(port, &slave, &receiver);
        } else if (heard == ANT_HEARD_NOISE || frame->data[0] == slave.address) {
            ant_tally_add(port->tally, COUNTER_BAD_FRAMES, 1);
        }
    }
    return g_cancellable_is_cancelled(port->cancellable);
}

static const AntCounterInfo counters[] = {
    {"requests", N_("Requests")},
    {"refusals", N_("Requests left unanswered")},
    {"bad-frames", N_("Damaged or unfinished frames")},
    {NULL},
};
static const AntTallyKind tally = {"mksa-slave", N_("MKSA slave"), counters};
static const char *const prefixes[] = {NULL};

const AntProtocol ant_mksa_slave = {"mksa-slave", &tally, prefixes, FALSE, serve};

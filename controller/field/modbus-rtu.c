/* The Modbus RTU slave. A computer's serial driver hides the pauses that part frames, so they are
 * told by their length and checksum, and only the rest by silence. libmodbus's own reader would
 * drop the request that follows one to a slave that is dead. */
#include "controller/field/modbus-answer.h"
#include "controller/field/modbus-crc.h"
#include "model/error.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <unistd.h>

#define SHORTEST_FRAME 4
#define LONGEST_FRAME (1 + ANT_MODBUS_LONGEST_PDU + ANT_MODBUS_CRC_SIZE)
#define EXCEPTION_FLAG 0x80
/* 3.5 characters of 11 bits. */
#define GAP_BITS 39
/* A USB adapter may hold bytes back for 16 ms. */
#define SHORTEST_GAP (25 * G_TIME_SPAN_MILLISECOND)

/* Places in frames, and sizes with the checksum. */
enum {
    AT_FUNCTION = 1,
    AT_REPLY_BYTE_COUNT = 2,
    AT_REQUEST_BYTE_COUNT = 6,
    FIXED_SIZE = 8,
    EXCEPTION_SIZE = 5,
};

typedef struct {
    AntModbusSlave slave;
    int descriptor;
    guint address;
    gint64 gap;
    gint64 reply_delay;
    GByteArray *input;
    gint64 last_heard;
} Line;

static gboolean send_frame(int descriptor, guint8 *frame, gsize size)
{
    guint16 crc = GUINT16_TO_LE(ant_modbus_crc(frame, size));
    memcpy(frame + size, &crc, sizeof crc);
    return write(descriptor, frame, size + sizeof crc) == (gssize)(size + sizeof crc);
}

static gboolean starts_with_frame(const GByteArray *input, gsize size)
{
    return size >= SHORTEST_FRAME && size <= MIN(input->len, LONGEST_FRAME) &&
           ant_modbus_crc(input->data, size) == 0;
}

/* The size of a frame whose data follow the count at `place`; 0 until that has come. */
static gsize get_counted_size(const GByteArray *input, gsize place)
{
    return input->len > place ? place + 1 + input->data[place] + ANT_MODBUS_CRC_SIZE : 0;
}

static gboolean writes_many(guint function)
{
    return function == MODBUS_FC_WRITE_MULTIPLE_COILS ||
           function == MODBUS_FC_WRITE_MULTIPLE_REGISTERS;
}

static gsize get_request_size(const GByteArray *input)
{
    guint function = input->data[AT_FUNCTION];
    if (writes_many(function)) {
        return get_counted_size(input, AT_REQUEST_BYTE_COUNT);
    }
    return function <= MODBUS_FC_WRITE_SINGLE_REGISTER ? FIXED_SIZE : 0;
}

static gsize get_reply_size(const GByteArray *input)
{
    guint function = input->data[AT_FUNCTION];
    if (function <= MODBUS_FC_READ_INPUT_REGISTERS) {
        return get_counted_size(input, AT_REPLY_BYTE_COUNT);
    }
    return function & EXCEPTION_FLAG ? EXCEPTION_SIZE : FIXED_SIZE;
}

static gboolean is_addressed(const Line *line)
{
    return line->input->data[0] == line->address ||
           line->input->data[0] == MODBUS_BROADCAST_ADDRESS;
}

/* An exception with our own address is the line's echo, and answering it would never end. */
static void take_frame(Line *line, gsize size)
{
    if (is_addressed(line) && (line->input->data[AT_FUNCTION] & EXCEPTION_FLAG) == 0 &&
        ant_port_wait(line->slave.port, line->last_heard + line->reply_delay)) {
        ant_modbus_answer(&line->slave, line->input->data, size - ANT_MODBUS_CRC_SIZE,
                          line->input->data[0] == MODBUS_BROADCAST_ADDRESS);
    }
    g_byte_array_remove_range(line->input, 0, size);
}

static void take_whole_frames(Line *line)
{
    while (line->input->len >= SHORTEST_FRAME) {
        gsize size = get_request_size(line->input);
        if (!starts_with_frame(line->input, size)) {
            size = is_addressed(line) ? 0 : get_reply_size(line->input);
        }
        if (!starts_with_frame(line->input, size)) {
            return;
        }
        take_frame(line, size);
    }
}

/* After a silence: a frame of a function that is not known here, or noise. */
static void take_rest(Line *line)
{
    if (starts_with_frame(line->input, line->input->len)) {
        take_frame(line, line->input->len);
    } else {
        ant_modbus_slave_count(&line->slave, ANT_MODBUS_COUNTER_BAD_FRAMES);
        g_byte_array_set_size(line->input, 0);
    }
}

static gboolean listen_once(Line *line, GError **error)
{
    gint64 deadline = line->input->len > 0 ? line->last_heard + line->gap : ANT_NO_DEADLINE;
    if (ant_wait_for_descriptor(line->descriptor, G_IO_IN, deadline, line->slave.port->cancellable,
                                NULL) == 0) {
        if (line->input->len > 0) {
            take_rest(line);
        }
        return TRUE;
    }
    guint8 data[LONGEST_FRAME];
    gssize size = read(line->descriptor, data, sizeof data);
    if (size <= 0) {
        return (size < 0 && (errno == EAGAIN || errno == EINTR)) ||
               ant_fail(error, ANT_ERROR_STORAGE, _("the device has gone away"));
    }
    line->last_heard = g_get_monotonic_time();
    /* Beyond this it is noise, which only the next silence ends. */
    if (line->input->len <= LONGEST_FRAME) {
        g_byte_array_append(line->input, data, size);
        take_whole_frames(line);
    }
    return TRUE;
}

static gboolean serve(AntPort *port, GError **error)
{
    g_autoptr(AntWire) wire = ant_port_open_serial(port, CHAR_BIT, error);
    if (wire == NULL) {
        return FALSE;
    }
    int baud = ant_port_get_integer(port, "speed");
    g_autoptr(GByteArray) input = g_byte_array_new();
    Line line = {
        /* The context only frames replies, so its own line settings do not count. */
        .slave = {port, 0, ant_modbus_map_read(port->parameters),
                  modbus_new_rtu(ant_port_get_text(port, "device"), baud, 'N', CHAR_BIT, 1),
                  send_frame},
        .descriptor = ant_wire_get_descriptor(wire),
        .address = ant_port_get_integer(port, "address"),
        .gap = MAX(GAP_BITS * G_TIME_SPAN_SECOND / baud, SHORTEST_GAP),
        .reply_delay = ant_port_get_time(port, "reply_delay", G_TIME_SPAN_MILLISECOND),
        .input = input,
    };
    modbus_set_socket(line.slave.context, line.descriptor);
    ant_port_report(port, NULL);
    gboolean is_open = TRUE;
    while (is_open && !g_cancellable_is_cancelled(port->cancellable)) {
        is_open = listen_once(&line, error);
    }
    modbus_free(line.slave.context);
    return is_open;
}

static const AntCounterInfo counters[] = {ANT_MODBUS_SLAVE_COUNTERS, {NULL}};
static const AntTallyKind tally = {"modbus-slave", N_("Modbus slave"), counters};
static const char *const prefixes[] = {"modbus.", NULL};

const AntProtocol ant_modbus_rtu_slave = {"modbus-slave", &tally, prefixes, FALSE, serve};

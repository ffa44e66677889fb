/* A master's serial line, in RTU, ASCII or a dialect. */
#include "controller/field/master/line.h"

#include "controller/field/modbus-crc.h"
#include "model/error.h"
#include "model/field/devices.h"
#include "service/wire.h"

#include <glib/gi18n-lib.h>
#include <unistd.h>

#define CHARACTER_BITS 11
#define FRAME_GAP_BITS 39
#define BYTE_GAP_BITS 4
/* A USB adapter may hold bytes back for 16 ms. */
#define SHORTEST_GAP (25 * G_TIME_SPAN_MILLISECOND)
#define BROADCAST_PAUSE (100 * G_TIME_SPAN_MILLISECOND)
#define LONGEST_REPLY 600
#define EXCEPTION_FLAG 0x80
#define NIBBLE_BITS 4
/* In place of the size of a reply. */
#define NO_REPLY 0
#define AS_IT_SAYS G_MAXSIZE

enum {
    RTU_HEADER_SIZE = 3,
    RTU_EXCEPTION_SIZE = 5,
    RTU_ECHO_SIZE = 8,
};

typedef struct {
    AntLine line;
    AntWire *wire;
    gboolean is_ascii;
    guint32 baud;
    gint64 longest_gap;
    gint64 quiet_at; /* when the next request may start */
} SerialLine;

static gint64 get_bit_time(const SerialLine *serial, guint bits)
{
    return bits * G_TIME_SPAN_SECOND / serial->baud;
}

static guint8 sum_bytes(const GByteArray *bytes)
{
    guint8 sum = 0;
    for (guint i = 0; i < bytes->len; i++) {
        sum += bytes->data[i];
    }
    return sum;
}

static GByteArray *frame_request(const SerialLine *serial, const GByteArray *request)
{
    if (!serial->is_ascii) {
        GByteArray *frame = g_byte_array_append(g_byte_array_new(), request->data, request->len);
        ant_bytes_put_u16(frame, ant_modbus_crc(request->data, request->len));
        return frame;
    }
    GString *text = g_string_new(":");
    for (guint i = 0; i < request->len; i++) {
        g_string_append_printf(text, "%02X", request->data[i]);
    }
    g_string_append_printf(text, "%02X\r\n", (guint8)-sum_bytes(request));
    return g_bytes_unref_to_array(g_string_free_to_bytes(text));
}

static gboolean is_whole(const SerialLine *serial, const GByteArray *input)
{
    if (serial->is_ascii || input->len < RTU_HEADER_SIZE) {
        return serial->is_ascii && input->len > 0 && input->data[input->len - 1] == '\n';
    }
    guint function = input->data[1];
    if (function & EXCEPTION_FLAG) {
        return input->len >= RTU_EXCEPTION_SIZE;
    }
    guint counted = RTU_HEADER_SIZE + input->data[2] + ANT_MODBUS_CRC_SIZE;
    return input->len >= (ant_modbus_function_writes(function) ? RTU_ECHO_SIZE : counted);
}

static gboolean unframe_ascii(const GByteArray *input, GByteArray *reply)
{
    const guint8 *colon = memrchr(input->data, ':', input->len);
    const guint8 *end = input->data + input->len - strlen("\r\n");
    if (colon == NULL || end <= colon + 1 || *end != '\r' || (end - colon) % 2 != 1) {
        return FALSE;
    }
    for (const guint8 *pair = colon + 1; pair < end; pair += 2) {
        if (!g_ascii_isxdigit(pair[0]) || !g_ascii_isxdigit(pair[1])) {
            return FALSE;
        }
        ant_bytes_put_u8(reply, g_ascii_xdigit_value((char)pair[0]) << NIBBLE_BITS |
                                    g_ascii_xdigit_value((char)pair[1]));
    }
    gboolean is_sound = sum_bytes(reply) == 0;
    g_byte_array_set_size(reply, reply->len - 1);
    return is_sound;
}

static gboolean unframe(const SerialLine *serial, const GByteArray *input, GByteArray *reply)
{
    if (serial->is_ascii) {
        return unframe_ascii(input, reply);
    }
    g_byte_array_append(reply, input->data, input->len - ANT_MODBUS_CRC_SIZE);
    return ant_modbus_crc(input->data, input->len) == 0;
}

static gssize receive(SerialLine *serial, GByteArray *input, gint64 deadline)
{
    AntLine *line = &serial->line;
    gssize count = ant_line_receive(line, ant_wire_get_descriptor(serial->wire), input, deadline);
    if (count < 0 && line->failure == NULL) {
        line->failure =
            g_error_new_literal(ANT_ERROR, ANT_ERROR_STORAGE, _("the device has gone away"));
    }
    serial->quiet_at =
        MAX(serial->quiet_at,
            g_get_monotonic_time() + (count > 0 ? get_bit_time(serial, FRAME_GAP_BITS) : 0));
    return count;
}

/* Drops what arrives until the line is free; on one that babbles, only for so long. */
static void await_quiet(SerialLine *serial)
{
    g_autoptr(GByteArray) noise = g_byte_array_new();
    while (receive(serial, noise, serial->quiet_at) > 0 && noise->len < LONGEST_REPLY) {
        continue;
    }
}

AntMasterOutcome ant_serial_line_converse(AntLine *line, const GByteArray *frame, gsize reply_size,
                                          GByteArray *input)
{
    SerialLine *serial = (SerialLine *)line;
    await_quiet(serial);
    if (line->failure != NULL || write(ant_wire_get_descriptor(serial->wire), frame->data,
                                       frame->len) != (gssize)frame->len) {
        return line->failure != NULL ? ANT_OUTCOME_NO_LINE : ANT_OUTCOME_NO_REPLY;
    }
    gint64 sent_at = g_get_monotonic_time() + get_bit_time(serial, frame->len * CHARACTER_BITS);
    if (reply_size == NO_REPLY) {
        serial->quiet_at = sent_at + BROADCAST_PAUSE;
        return ANT_OUTCOME_GOOD;
    }
    gint64 deadline = sent_at + line->timeout + serial->longest_gap;
    while (!(reply_size == AS_IT_SAYS ? is_whole(serial, input) : input->len >= reply_size) &&
           input->len < LONGEST_REPLY) {
        if (receive(serial, input, deadline) <= 0) {
            return input->len == 0 ? ANT_OUTCOME_NO_REPLY : ANT_OUTCOME_BAD_REPLY;
        }
        deadline = g_get_monotonic_time() + serial->longest_gap;
    }
    return ANT_OUTCOME_GOOD;
}

static AntMasterOutcome exchange(AntLine *line, const GByteArray *request, GByteArray *reply)
{
    const SerialLine *serial = (SerialLine *)line;
    gboolean is_broadcast = request->data[0] == 0;
    g_autoptr(GByteArray) frame = frame_request(serial, request);
    g_autoptr(GByteArray) input = g_byte_array_new();
    AntMasterOutcome outcome =
        ant_serial_line_converse(line, frame, is_broadcast ? NO_REPLY : AS_IT_SAYS, input);
    if (outcome != ANT_OUTCOME_GOOD || is_broadcast) {
        return outcome;
    }
    return unframe(serial, input, reply) ? ANT_OUTCOME_GOOD : ANT_OUTCOME_BAD_REPLY;
}

/* A reply does not say which offset it is of. */
static void settle(AntLine *line)
{
    SerialLine *serial = (SerialLine *)line;
    serial->quiet_at = g_get_monotonic_time() + line->timeout + serial->longest_gap;
}

static void free_line(AntLine *line)
{
    ant_wire_free(((SerialLine *)line)->wire);
    g_free(line);
}

AntLine *ant_line_open_serial(AntPort *port, const AntDialect *dialect, GError **error)
{
    static const AntLineKind kind = {exchange, settle, free_line};
    guint data_bits = dialect == NULL ? ant_port_get_integer(port, "data_bits") : CHAR_BIT;
    AntWire *wire = ant_port_open_serial(port, data_bits, error);
    if (wire == NULL) {
        return NULL;
    }
    SerialLine *serial = g_new(SerialLine, 1);
    *serial = (SerialLine){
        .line = {&kind, port, port->cancellable,
                 ant_port_get_time(port, "timeout", G_TIME_SPAN_MILLISECOND),
                 ant_port_get_integer(port, "retries"), .dialect = dialect},
        .wire = wire,
        .is_ascii = g_str_equal(ant_port_get_text(port, "variant"), "ascii"),
        .baud = ant_port_get_integer(port, "speed"),
    };
    guint gap_bits = CHARACTER_BITS + BYTE_GAP_BITS * ant_port_get_integer(port, "byte_gap");
    serial->longest_gap = MAX(get_bit_time(serial, gap_bits), SHORTEST_GAP);
    return &serial->line;
}

#include "model/mksa/simplified.h"

#include "model/bytes.h"
#include "model/field/devices.h"

/* Places in a request, and sizes with the checksum. */
enum {
    AT_COMMAND = 1,
    AT_OFFSET,
    AT_COUNT,
    EMPTY_REPLY_SIZE = 2,
    SHORT_REQUEST_SIZE = 3,
    LONG_REQUEST_SIZE = 5,
};

guint8 ant_simplified_sum(const guint8 *bytes, gsize size)
{
    guint8 sum = 0;
    for (gsize i = 0; i < size; i++) {
        sum ^= bytes[i];
    }
    return sum;
}

gboolean ant_simplified_command_writes(guint command)
{
    return command == ANT_SIMPLIFIED_WRITE_INPUTS || command == ANT_SIMPLIFIED_WRITE_DATABASE;
}

static GByteArray *end_frame(GByteArray *frame, const guint16 *words, guint count)
{
    for (guint i = 0; i < count; i++) {
        ant_bytes_put_u16(frame, GUINT16_SWAP_LE_BE(words[i]));
    }
    ant_bytes_put_u8(frame, ANT_SIMPLIFIED_SUM ^ ant_simplified_sum(frame->data, frame->len));
    return frame;
}

static void read_words(guint16 *words, const guint8 *bytes, guint count)
{
    for (guint i = 0; i < count; i++) {
        words[i] = bytes[2 * i] << CHAR_BIT | bytes[2 * i + 1];
    }
}

static guint count_sent_words(const AntSimplifiedRequest *request)
{
    return ant_simplified_command_writes(request->command) ? request->count : 0;
}

static guint count_returned_words(const AntSimplifiedRequest *request)
{
    return request->count - count_sent_words(request);
}

GByteArray *ant_simplified_frame_request(const AntSimplifiedRequest *request)
{
    GByteArray *frame = g_byte_array_new();
    ant_bytes_put_u8(frame, request->address);
    ant_bytes_put_u8(frame, request->command);
    if (request->command >= ANT_SIMPLIFIED_READ_DATABASE) {
        ant_bytes_put_u8(frame, request->offset);
        ant_bytes_put_u8(frame, request->count);
    }
    return end_frame(frame, request->words, count_sent_words(request));
}

gsize ant_simplified_get_reply_size(const AntSimplifiedRequest *request)
{
    return EMPTY_REPLY_SIZE + count_returned_words(request) * sizeof(guint16);
}

gboolean ant_simplified_parse_reply(AntSimplifiedRequest *request, const guint8 *frame, gsize size)
{
    if (size != ant_simplified_get_reply_size(request) || frame[0] != request->address ||
        ant_simplified_sum(frame, size) != ANT_SIMPLIFIED_SUM) {
        return FALSE;
    }
    read_words(request->words, frame + 1, count_returned_words(request));
    return TRUE;
}

gboolean ant_simplified_parse_request(const guint8 *frame, gsize size, guint output_count,
                                      guint input_count, AntSimplifiedRequest *request)
{
    if (size < SHORT_REQUEST_SIZE || frame[AT_COMMAND] > ANT_SIMPLIFIED_WRITE_DATABASE) {
        return FALSE;
    }
    request->address = frame[0];
    request->command = frame[AT_COMMAND];
    gboolean is_long = request->command >= ANT_SIMPLIFIED_READ_DATABASE;
    gsize least = is_long ? LONG_REQUEST_SIZE : SHORT_REQUEST_SIZE;
    if (size < least) {
        return FALSE;
    }
    if (is_long) {
        request->offset = frame[AT_OFFSET];
        request->count = frame[AT_COUNT];
    } else if (request->command == ANT_SIMPLIFIED_WRITE_INPUTS) {
        request->offset = ANT_DATABASE_INPUTS;
        request->count = input_count;
    } else {
        request->offset = ANT_DATABASE_OUTPUTS;
        request->count = output_count;
    }
    if (size != least + count_sent_words(request) * sizeof(guint16) ||
        ant_simplified_sum(frame, size) != ANT_SIMPLIFIED_SUM) {
        return FALSE;
    }
    read_words(request->words, frame + least - 1, count_sent_words(request));
    return TRUE;
}

GByteArray *ant_simplified_frame_reply(const AntSimplifiedRequest *request)
{
    GByteArray *frame = g_byte_array_append(g_byte_array_new(), &request->address, 1);
    return end_frame(frame, request->words, count_returned_words(request));
}

gboolean ant_simplified_map(guint function, guint offset, guint count, AntDatabaseSpan *span)
{
    if (ant_modbus_function_is_of_bits(function)) {
        guint base = function == ANT_FUNCTION_READ_DISCRETE_INPUTS ? ANT_DATABASE_OUTPUTS
                                                                   : ANT_DATABASE_INPUTS;
        span->offset = base + offset / ANT_REGISTER_BITS;
        span->first_bit = offset % ANT_REGISTER_BITS;
        span->count = (span->first_bit + count + ANT_REGISTER_BITS - 1) / ANT_REGISTER_BITS;
    } else {
        guint base =
            function == ANT_FUNCTION_READ_INPUT_REGISTERS ? ANT_DATABASE_INPUT_REGISTERS : 0;
        *span = (AntDatabaseSpan){base + offset, count};
    }
    return span->offset + span->count <= ANT_DATABASE_SIZE;
}

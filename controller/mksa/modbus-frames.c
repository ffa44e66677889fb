#include "controller/mksa/modbus-frames.h"

#include "controller/field/modbus-crc.h"
#include "model/bytes.h"
#include "model/field/devices.h"
#include "model/field/transaction.h"

#include <modbus.h>

#define EXCEPTION_FLAG 0x80
#define COIL_ON 0xFF00

/* Places in a request, and sizes with the checksum. */
enum {
    AT_FUNCTION = 1,
    AT_OFFSET,
    AT_COUNT = 4,
    AT_BYTE_COUNT = 6,
    AT_DATA,
    SHORTEST_SIZE = 4,
    FIXED_SIZE = 8,
};

static gboolean writes_many(guint function)
{
    return function == ANT_FUNCTION_WRITE_COILS || function == ANT_FUNCTION_WRITE_REGISTERS;
}

static gboolean has_its_size(const guint8 *frame, gsize size)
{
    guint function = frame[AT_FUNCTION];
    if (writes_many(function)) {
        return size > AT_DATA &&
               size - AT_DATA == (gsize)frame[AT_BYTE_COUNT] + ANT_MODBUS_CRC_SIZE;
    }
    return ant_modbus_function_get_most(function) > 0 ? size == FIXED_SIZE
                                                      : function < EXCEPTION_FLAG;
}

gboolean ant_sim_is_modbus_request(const guint8 *frame, gsize size)
{
    return size >= SHORTEST_SIZE && has_its_size(frame, size) && ant_modbus_crc(frame, size) == 0;
}

static guint16 get_word(const guint8 *bytes)
{
    return bytes[0] << CHAR_BIT | bytes[1];
}

/* Returns the exception, or 0. */
static guint read_request(const guint8 *frame, AntTransaction *transaction)
{
    guint function = frame[AT_FUNCTION];
    guint most = ant_modbus_function_get_most(function);
    if (most == 0) {
        return MODBUS_EXCEPTION_ILLEGAL_FUNCTION;
    }
    guint16 operand = get_word(frame + AT_COUNT);
    *transaction =
        (AntTransaction){frame[0], function, get_word(frame + AT_OFFSET), most == 1 ? 1 : operand};
    if (function == ANT_FUNCTION_WRITE_COIL) {
        transaction->data[0] = operand == COIL_ON;
        return operand == COIL_ON || operand == 0 ? 0 : MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE;
    }
    if (function == ANT_FUNCTION_WRITE_REGISTER) {
        transaction->data[0] = operand;
        return 0;
    }
    if (operand == 0 || operand > most ||
        (writes_many(function) &&
         frame[AT_BYTE_COUNT] != ant_transaction_count_bytes(transaction))) {
        return MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE;
    }
    if (writes_many(function)) {
        ant_transaction_take_bytes(transaction, frame + AT_DATA);
    }
    return 0;
}

GByteArray *ant_sim_answer_modbus(AntSimDevice *device, const guint8 *frame, gboolean *is_exception)
{
    AntTransaction transaction;
    guint exception = read_request(frame, &transaction);
    if (exception == 0 && !ant_sim_device_transfer(device, transaction.function, transaction.offset,
                                                   transaction.count, transaction.data)) {
        exception = MODBUS_EXCEPTION_ILLEGAL_DATA_ADDRESS;
    }
    GByteArray *reply = g_byte_array_append(g_byte_array_new(), frame, AT_OFFSET);
    if (exception != 0) {
        reply->data[AT_FUNCTION] |= EXCEPTION_FLAG;
        ant_bytes_put_u8(reply, exception);
    } else if (ant_modbus_function_writes(transaction.function)) {
        g_byte_array_append(reply, frame + AT_OFFSET, AT_BYTE_COUNT - AT_OFFSET);
    } else {
        ant_transaction_put_bytes(&transaction, reply);
    }
    ant_bytes_put_u16(reply, ant_modbus_crc(reply->data, reply->len));
    *is_exception = exception != 0;
    return reply;
}

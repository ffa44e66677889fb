#include "controller/field/modbus-answer.h"

#include "controller/field/modbus-crc.h"
#include "model/field/devices.h"

#define MOST_BITS 2000
#define MOST_READ_REGISTERS 125
#define COIL_ON 0xFF00
#define WORD_BITS 16
#define NO_EXCEPTION 0
#define EXCEPTION_FLAG 0x80

/* Places in a PDU. */
enum {
    AT_ADDRESS = 1,
    AT_COUNT = 3,
    AT_BYTE_COUNT = 5,
    AT_DATA = 6,
    SHORT_PDU_SIZE = 5,
};

typedef enum {
    READ,
    WRITE_ONE,
    WRITE_MANY,
} Access;

typedef struct {
    guint8 code;
    AntModbusTable table;
    Access access;
} Function;

static const Function functions[] = {
    {MODBUS_FC_READ_COILS, ANT_MODBUS_COILS, READ},
    {MODBUS_FC_READ_DISCRETE_INPUTS, ANT_MODBUS_DISCRETE_INPUTS, READ},
    {MODBUS_FC_READ_HOLDING_REGISTERS, ANT_MODBUS_HOLDING_REGISTERS, READ},
    {MODBUS_FC_READ_INPUT_REGISTERS, ANT_MODBUS_INPUT_REGISTERS, READ},
    {MODBUS_FC_WRITE_SINGLE_COIL, ANT_MODBUS_COILS, WRITE_ONE},
    {MODBUS_FC_WRITE_SINGLE_REGISTER, ANT_MODBUS_HOLDING_REGISTERS, WRITE_ONE},
    {MODBUS_FC_WRITE_MULTIPLE_COILS, ANT_MODBUS_COILS, WRITE_MANY},
    {MODBUS_FC_WRITE_MULTIPLE_REGISTERS, ANT_MODBUS_HOLDING_REGISTERS, WRITE_MANY},
};

typedef struct {
    const AntModbusMap *map;
    const Function *function;
    guint32 offset;
    guint32 count;
    guint8 bits[MOST_BITS];
    guint16 registers[MOST_READ_REGISTERS];
    guint exception;
} Request;

static guint16 get_word(const guint8 *bytes)
{
    return bytes[0] << CHAR_BIT | bytes[1];
}

static gboolean is_of_bits(const Request *request)
{
    return request->function->table <= ANT_MODBUS_DISCRETE_INPUTS;
}

static guint read_one_value(Request *request, guint16 value)
{
    request->count = 1;
    request->registers[0] = value;
    request->bits[0] = value == COIL_ON;
    return is_of_bits(request) && value != COIL_ON && value != 0
               ? MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE
               : NO_EXCEPTION;
}

static guint read_many_values(Request *request, const guint8 *pdu, gsize size)
{
    gsize bytes = is_of_bits(request) ? (request->count + CHAR_BIT - 1) / CHAR_BIT
                                      : request->count * sizeof(guint16);
    if (size != AT_DATA + bytes || pdu[AT_BYTE_COUNT] != bytes) {
        return MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE;
    }
    if (is_of_bits(request)) {
        modbus_set_bits_from_bytes(request->bits, 0, request->count, pdu + AT_DATA);
        return NO_EXCEPTION;
    }
    for (guint32 i = 0; i < request->count; i++) {
        request->registers[i] = get_word(pdu + AT_DATA + i * sizeof(guint16));
    }
    return NO_EXCEPTION;
}

static guint read_request(Request *request, const guint8 *pdu, gsize size)
{
    for (guint i = 0; i < G_N_ELEMENTS(functions); i++) {
        request->function = functions[i].code == pdu[0] ? &functions[i] : request->function;
    }
    if (request->function == NULL) {
        return MODBUS_EXCEPTION_ILLEGAL_FUNCTION;
    }
    Access access = request->function->access;
    if (access == WRITE_MANY ? size < AT_DATA : size != SHORT_PDU_SIZE) {
        return MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE;
    }
    request->offset = get_word(pdu + AT_ADDRESS);
    request->count = get_word(pdu + AT_COUNT);
    if (access == WRITE_ONE) {
        return read_one_value(request, request->count);
    }
    if (request->count < 1 || request->count > ant_modbus_function_get_most(pdu[0])) {
        return MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE;
    }
    return access == READ ? NO_EXCEPTION : read_many_values(request, pdu, size);
}

static AntModbusPlace locate(const Request *request, guint32 index)
{
    return ant_modbus_map_find_cell(request->map, request->function->table,
                                    request->offset + index);
}

static gboolean is_float(AntModbusPlace place)
{
    return ant_buffer_get_type(place.buffer) == ANT_TYPE_REAL;
}

/* Half of a FLOAT is no value that anybody meant, so it may be read but not written. */
static gboolean has_cells(const Request *request, const AntImage *image)
{
    if (request->offset + request->count > ANT_MODBUS_ADDRESS_COUNT) {
        return FALSE;
    }
    for (guint32 i = 0; i < request->count; i++) {
        AntModbusPlace place = locate(request, i);
        if (place.cell >= image->buffers[place.buffer].count) {
            return FALSE;
        }
    }
    AntModbusPlace last = locate(request, request->count - 1);
    return request->function->access == READ ||
           (!locate(request, 0).is_second && (!is_float(last) || last.is_second));
}

static void read_cell(Request *request, const AntMachine *machine, guint32 index)
{
    AntModbusPlace place = locate(request, index);
    AntValue value = ant_machine_read(machine, ant_handle_of_cell(place.buffer, place.cell));
    guint64 bits = ant_value_to_bits(ant_buffer_get_type(place.buffer), value);
    if (is_of_bits(request)) {
        request->bits[index] = bits != 0;
        return;
    }
    gboolean is_high = is_float(place) && place.is_second != request->map->is_high_word_first;
    request->registers[index] = is_high ? bits >> WORD_BITS : bits;
}

static void write_cell(const Request *request, AntMachine *machine, guint32 index)
{
    AntModbusPlace place = locate(request, index);
    guint32 bits = is_of_bits(request) ? request->bits[index] : request->registers[index];
    if (is_float(place)) {
        if (!place.is_second) {
            return;
        }
        guint32 first = request->registers[index - 1];
        bits = request->map->is_high_word_first ? first << WORD_BITS | bits
                                                : bits << WORD_BITS | first;
    }
    ant_machine_write(machine, ant_handle_of_cell(place.buffer, place.cell),
                      ant_value_from_bits(ant_buffer_get_type(place.buffer), bits));
}

static void apply(AntMachine *machine, gpointer user_data)
{
    Request *request = user_data;
    if (machine == NULL) {
        request->exception = MODBUS_EXCEPTION_SLAVE_OR_SERVER_FAILURE;
        return;
    }
    if (!has_cells(request, ant_machine_get_image(machine))) {
        request->exception = MODBUS_EXCEPTION_ILLEGAL_DATA_ADDRESS;
        return;
    }
    for (guint32 i = 0; i < request->count; i++) {
        if (request->function->access == READ) {
            read_cell(request, machine, i);
        } else {
            write_cell(request, machine, i);
        }
    }
}

void ant_modbus_slave_count(const AntModbusSlave *slave, guint counter)
{
    ant_tally_add(slave->port->tally, slave->first_counter + counter, 1);
}

gboolean ant_modbus_refuse(const AntModbusSlave *slave, const guint8 *frame, guint exception)
{
    ant_modbus_slave_count(slave, ANT_MODBUS_COUNTER_EXCEPTIONS);
    return modbus_reply_exception(slave->context, frame, exception) > 0;
}

/* libmodbus is shown a memory that is just the cells of this request. */
static gboolean reply(const AntModbusSlave *slave, Request *request, guint8 *frame, gsize size)
{
    gsize header = modbus_get_header_length(slave->context);
    if (request->function->access == WRITE_MANY && request->count > MODBUS_MAX_WRITE_BITS) {
        return slave->send(modbus_get_socket(slave->context), frame, header + SHORT_PDU_SIZE);
    }
    int first = (int)request->offset;
    int count = (int)request->count;
    modbus_mapping_t memory = {
        .start_bits = first,
        .nb_bits = count,
        .tab_bits = request->bits,
        .start_input_bits = first,
        .nb_input_bits = count,
        .tab_input_bits = request->bits,
        .start_registers = first,
        .nb_registers = count,
        .tab_registers = request->registers,
        .start_input_registers = first,
        .nb_input_registers = count,
        .tab_input_registers = request->registers,
    };
    /* It takes the size of an RTU frame, whose header is the address alone, with its checksum. */
    gsize checksum = header == 1 ? ANT_MODBUS_CRC_SIZE : 0;
    return modbus_reply(slave->context, frame, (int)(size + checksum), &memory) > 0;
}

gboolean ant_modbus_answer(const AntModbusSlave *slave, guint8 *frame, gsize size,
                           gboolean is_broadcast)
{
    gsize header = modbus_get_header_length(slave->context);
    ant_modbus_slave_count(slave, ANT_MODBUS_COUNTER_REQUESTS);
    Request request = {&slave->map};
    request.exception = read_request(&request, frame + header, size - header);
    if (request.exception == NO_EXCEPTION) {
        ant_scanner_visit(ant_runtime_get_scanner(slave->port->runtime), apply, &request);
    }
    if (is_broadcast) {
        return TRUE;
    }
    if (request.exception == NO_EXCEPTION) {
        return reply(slave, &request, frame, size);
    }
    /* libmodbus adds the flag, and would carry out of a code that has it already. */
    frame[header] &= ~EXCEPTION_FLAG;
    return ant_modbus_refuse(slave, frame, request.exception);
}

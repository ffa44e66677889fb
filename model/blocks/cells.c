/* Receivers and transmitters: they reach a buffer's cell by an address that may change while the
 * algorithm runs, so it is checked on every run. */
#include "model/blocks/families.h"
#include "model/blocks/numbers.h"

/* Reports whether the buffer has the cell. Read as unsigned, a negative address is past the end. */
ANT_INLINE gboolean find_cell(AntCall call, guint operand, AntBuffer buffer, guint32 *cell)
{
    *cell = (guint32)ant_get(call, operand, ANT_TYPE_UINT).bits;
    gboolean exists = *cell < call.scan->buffers[buffer].count;
    ant_report(call, exists);
    return exists;
}

ANT_INLINE void write_cell(AntCall call, AntBuffer buffer, guint32 cell, AntType type,
                           AntValue value)
{
    ant_store(call.memory + call.scan->buffers[buffer].write_addresses[cell], type, value);
}

ANT_INLINE void receive(AntCall call, AntBuffer buffer, AntType type, gboolean resets)
{
    enum {
        ADDRESS,
        VALUE
    };
    guint32 cell = 0;
    AntValue value = ANT_ZERO;
    if (find_cell(call, ADDRESS, buffer, &cell)) {
        guint32 address = call.scan->buffers[buffer].address + cell * ant_type_get_size(type);
        value = ant_load(call.memory + address, type);
        if (resets) {
            write_cell(call, buffer, cell, type, ANT_ZERO);
        }
    }
    ant_set(call, VALUE, type, value);
}

ANT_INLINE void transmit(AntCall call, AntBuffer buffer, AntType type)
{
    enum {
        VALUE,
        ADDRESS
    };
    guint32 cell = 0;
    if (find_cell(call, ADDRESS, buffer, &cell)) {
        write_cell(call, buffer, cell, type, ant_get(call, VALUE, type));
    }
}

ANT_INLINE void receive_logic(AntCall call)
{
    receive(call, ANT_BUFFER_IN_LOGIC, ANT_TYPE_BOOL, FALSE);
}
ANT_KERNEL(receive_logic)

ANT_INLINE void receive_integer(AntCall call)
{
    receive(call, ANT_BUFFER_IN_INTEGER, ANT_TYPE_INT, FALSE);
}
ANT_KERNEL(receive_integer)

ANT_INLINE void receive_float(AntCall call)
{
    receive(call, ANT_BUFFER_IN_FLOAT, ANT_TYPE_REAL, FALSE);
}
ANT_KERNEL(receive_float)

ANT_INLINE void transmit_logic(AntCall call)
{
    transmit(call, ANT_BUFFER_OUT_LOGIC, ANT_TYPE_BOOL);
}
ANT_KERNEL(transmit_logic)

ANT_INLINE void transmit_integer(AntCall call)
{
    transmit(call, ANT_BUFFER_OUT_INTEGER, ANT_TYPE_INT);
}
ANT_KERNEL(transmit_integer)

ANT_INLINE void transmit_float(AntCall call)
{
    transmit(call, ANT_BUFFER_OUT_FLOAT, ANT_TYPE_REAL);
}
ANT_KERNEL(transmit_float)

ANT_INLINE void take_logic(AntCall call)
{
    receive(call, ANT_BUFFER_IN_LOGIC, ANT_TYPE_BOOL, TRUE);
}
ANT_KERNEL(take_logic)

ANT_INLINE void take_integer(AntCall call)
{
    receive(call, ANT_BUFFER_IN_INTEGER, ANT_TYPE_INT, TRUE);
}
ANT_KERNEL(take_integer)

ANT_INLINE void read_internal(AntCall call)
{
    receive(call, ANT_BUFFER_INTERNAL, ANT_TYPE_INT, FALSE);
}
ANT_KERNEL(read_internal)

ANT_INLINE void write_internal(AntCall call)
{
    transmit(call, ANT_BUFFER_INTERNAL, ANT_TYPE_INT);
}
ANT_KERNEL(write_internal)

ANT_INLINE void read_output_logic(AntCall call)
{
    receive(call, ANT_BUFFER_OUT_LOGIC, ANT_TYPE_BOOL, FALSE);
}
ANT_KERNEL(read_output_logic)

ANT_INLINE void write_input_logic(AntCall call)
{
    transmit(call, ANT_BUFFER_IN_LOGIC, ANT_TYPE_BOOL);
}
ANT_KERNEL(write_input_logic)

ANT_INLINE void write_input_integer(AntCall call)
{
    transmit(call, ANT_BUFFER_IN_INTEGER, ANT_TYPE_INT);
}
ANT_KERNEL(write_input_integer)

#define ADDRESS_HELP N_("The number of the cell, from 0; the block fails if there is no such cell")
#define USES(which) .flags = ANT_BLOCK_USES_BUFFER | ANT_BLOCK_CAN_FAIL, .buffer = (which)

#define RECEIVER(which, pin, type)                                                                 \
    USES(which), .inputs = ANT_PINS({"Addr", ANT_TYPE_INT, ADDRESS_HELP}),                         \
                 .outputs = ANT_PINS({(pin), (type), N_("The value of the cell")})

#define TRANSMITTER(which, pin, type)                                                              \
    USES(which), .inputs = ANT_PINS({(pin), (type), N_("The value to store")},                     \
                                    {"Addr", ANT_TYPE_INT, ADDRESS_HELP})

static const AntBlock blocks[] = {
    {
        .name = "RECEIVE_LOGIC",
        .code = "F0009",
        .title = N_("Receiver (LOGIC)"),
        .russian_title = "Приёмник (LOGIC)",
        .help = N_("Reads a cell of the LOGIC input buffer."),
        RECEIVER(ANT_BUFFER_IN_LOGIC, "L", ANT_TYPE_BOOL),
        .kernel = receive_logic_kernel,
    },
    {
        .name = "RECEIVE_INTEGER",
        .code = "F0010",
        .title = N_("Receiver (INTEGER)"),
        .russian_title = "Приёмник (INTEGER)",
        .help = N_("Reads a cell of the INTEGER input buffer."),
        RECEIVER(ANT_BUFFER_IN_INTEGER, "I", ANT_TYPE_INT),
        .kernel = receive_integer_kernel,
    },
    {
        .name = "RECEIVE_FLOAT",
        .code = "F0011",
        .title = N_("Receiver (FLOAT)"),
        .russian_title = "Приёмник (FLOAT)",
        .help = N_("Reads a cell of the FLOAT input buffer."),
        RECEIVER(ANT_BUFFER_IN_FLOAT, "F", ANT_TYPE_REAL),
        .kernel = receive_float_kernel,
    },
    {
        .name = "TRANSMIT_LOGIC",
        .code = "F0012",
        .title = N_("Transmitter (LOGIC)"),
        .russian_title = "Передатчик (LOGIC)",
        .help = N_("Writes a cell of the LOGIC output buffer."),
        TRANSMITTER(ANT_BUFFER_OUT_LOGIC, "L", ANT_TYPE_BOOL),
        .kernel = transmit_logic_kernel,
    },
    {
        .name = "TRANSMIT_INTEGER",
        .code = "F0013",
        .title = N_("Transmitter (INTEGER)"),
        .russian_title = "Передатчик (INTEGER)",
        .help = N_("Writes a cell of the INTEGER output buffer."),
        TRANSMITTER(ANT_BUFFER_OUT_INTEGER, "I", ANT_TYPE_INT),
        .kernel = transmit_integer_kernel,
    },
    {
        .name = "TRANSMIT_FLOAT",
        .code = "F0014",
        .title = N_("Transmitter (FLOAT)"),
        .russian_title = "Передатчик (FLOAT)",
        .help = N_("Writes a cell of the FLOAT output buffer."),
        TRANSMITTER(ANT_BUFFER_OUT_FLOAT, "F", ANT_TYPE_REAL),
        .kernel = transmit_float_kernel,
    },
    {
        .name = "TAKE_LOGIC",
        .code = "F0094",
        .title = N_("Receiver with reset (LOGIC)"),
        .russian_title = "Приёмник со сбросом (LOGIC)",
        .help = N_("Reads a cell of the LOGIC input buffer and sets it to 0, so that a command is "
                   "seen once."),
        RECEIVER(ANT_BUFFER_IN_LOGIC, "L", ANT_TYPE_BOOL),
        .kernel = take_logic_kernel,
    },
    {
        .name = "TAKE_INTEGER",
        .code = "F0095",
        .title = N_("Receiver with reset (INTEGER)"),
        .russian_title = "Приёмник со сбросом (INTEGER)",
        .help = N_("Reads a cell of the INTEGER input buffer and sets it to 0, so that a command "
                   "is seen once."),
        RECEIVER(ANT_BUFFER_IN_INTEGER, "I", ANT_TYPE_INT),
        .kernel = take_integer_kernel,
    },
    {
        .name = "READ_INTERNAL",
        .code = "F0099",
        .title = N_("Receiver from the internal buffer"),
        .russian_title = "Приёмник из внутреннего буфера",
        .help = N_("Reads a cell of the internal buffer."),
        RECEIVER(ANT_BUFFER_INTERNAL, "I", ANT_TYPE_INT),
        .kernel = read_internal_kernel,
    },
    {
        .name = "WRITE_INTERNAL",
        .code = "F0100",
        .title = N_("Write to the internal buffer"),
        .russian_title = "Запись во внутренний буфер",
        .help = N_("Writes a cell of the internal buffer."),
        TRANSMITTER(ANT_BUFFER_INTERNAL, "I", ANT_TYPE_INT),
        .kernel = write_internal_kernel,
    },
    {
        .name = "READ_OUTPUT_LOGIC",
        .code = "F0137",
        .title = N_("Receiver from the output buffer (LOGIC)"),
        .russian_title = "Приёмник из выходного буфера (LOGIC)",
        .help = N_("Reads back a cell of the LOGIC output buffer."),
        RECEIVER(ANT_BUFFER_OUT_LOGIC, "L", ANT_TYPE_BOOL),
        .kernel = read_output_logic_kernel,
    },
    {
        .name = "WRITE_INPUT_LOGIC",
        .code = "F0145",
        .title = N_("Write to the input buffer (LOGIC)"),
        .russian_title = "Запись во входной буфер (LOGIC)",
        .help = N_("Writes a cell of the LOGIC input buffer."),
        TRANSMITTER(ANT_BUFFER_IN_LOGIC, "L", ANT_TYPE_BOOL),
        .kernel = write_input_logic_kernel,
    },
    {
        .name = "WRITE_INPUT_INTEGER",
        .code = "F0146",
        .title = N_("Write to the input buffer (INTEGER)"),
        .russian_title = "Запись во входной буфер (INTEGER)",
        .help = N_("Writes a cell of the INTEGER input buffer. The Scorpio manual says the LOGIC "
                   "output buffer, which F0012 already writes: a misprint is assumed."),
        TRANSMITTER(ANT_BUFFER_IN_INTEGER, "I", ANT_TYPE_INT),
        .kernel = write_input_integer_kernel,
    },
    {NULL},
};

const AntBlockFamily ant_cell_family = {N_("Receivers and transmitters"), blocks};

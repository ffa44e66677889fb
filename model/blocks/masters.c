/* The Modbus master blocks. */
#include "model/blocks/masters.h"

#include "model/blocks/families.h"
#include "model/blocks/kernel.h"
#include "model/field/devices.h"

#define HIGHEST_SLAVE 255

/* The last inputs, which both blocks have, counted back from the first output. */
enum {
    FUNCTION = -4,
    COUNT,
    CELL,
    OFFSET,
};

enum {
    RESULT,
    ACTIVE,
    ERROR_CODE,
};

typedef struct {
    AntCall call;
    guint state;
} Master;

ANT_INLINE guint get_word(AntCall call, guint operand)
{
    return ant_get(call, operand, ANT_TYPE_UINT).bits;
}

ANT_INLINE guint get_state(Master master, AntAsked what)
{
    return get_word(master.call, master.state + what);
}

ANT_INLINE void set_state(Master master, AntAsked what, guint value)
{
    ant_set(master.call, master.state + what, ANT_TYPE_UINT, (AntValue){.bits = value});
}

ANT_INLINE void end_request(Master master, guint outcome)
{
    set_state(master, ANT_ASKED_OUTCOME, outcome);
    set_state(master, ANT_ASKED_PHASE, ANT_PHASE_ENDED);
}

ANT_INLINE void begin_request(Master master, guint line, guint slave)
{
    AntCall call = master.call;
    set_state(master, ANT_ASKED_PHASE, ANT_PHASE_WAITING);
    set_state(master, ANT_ASKED_TURN, get_state(master, ANT_ASKED_TURN) + 1);
    set_state(master, ANT_ASKED_LINE, line);
    set_state(master, ANT_ASKED_SLAVE, slave);
    set_state(master, ANT_ASKED_FUNCTION, get_word(call, call.inputs + FUNCTION));
    set_state(master, ANT_ASKED_COUNT, get_word(call, call.inputs + COUNT));
    set_state(master, ANT_ASKED_CELL, get_word(call, call.inputs + CELL));
    set_state(master, ANT_ASKED_OFFSET, get_word(call, call.inputs + OFFSET));
}

/* Act is off for one cycle between two requests, so that the end of each can be seen. */
ANT_INLINE void run_master(AntCall call, guint outputs, guint line, guint slave)
{
    Master master = {call, call.inputs + outputs};
    guint asked = get_state(master, ANT_ASKED_LINE);
    gboolean has_line =
        asked <= ANT_TCP_LINES + ANT_MAX_DEVICES && (call.scan->master_lines >> asked & 1) != 0;
    if (get_state(master, ANT_ASKED_PHASE) == ANT_PHASE_WAITING && !has_line) {
        end_request(master, ANT_OUTCOME_NO_LINE);
    }
    if (get_state(master, ANT_ASKED_PHASE) == ANT_PHASE_ENDED) {
        guint outcome = get_state(master, ANT_ASKED_OUTCOME);
        ant_set_bool(call, call.inputs + RESULT, outcome == ANT_OUTCOME_GOOD);
        if (outputs > ERROR_CODE) {
            ant_set(call, call.inputs + ERROR_CODE, ANT_TYPE_INT, (AntValue){.bits = outcome});
        }
        set_state(master, ANT_ASKED_PHASE, ANT_PHASE_FREE);
    } else if (get_state(master, ANT_ASKED_PHASE) != ANT_PHASE_WAITING && ant_get_bool(call, 0)) {
        begin_request(master, line, slave);
    }
    ant_set_bool(call, call.inputs + ACTIVE,
                 get_state(master, ANT_ASKED_PHASE) == ANT_PHASE_WAITING);
}

ANT_INLINE void ask_over_port(AntCall call)
{
    guint address = get_word(call, 1);
    guint port = address / (HIGHEST_SLAVE + 1) + 1;
    run_master(call, ERROR_CODE, port <= ANT_SERIAL_PORT_COUNT ? port : 0, address & HIGHEST_SLAVE);
}
ANT_KERNEL(ask_over_port)

ANT_INLINE void ask_over_tcp(AntCall call)
{
    guint device = get_word(call, 1);
    guint line = device >= 1 && device <= ANT_MAX_DEVICES ? ANT_TCP_LINES + device : 0;
    run_master(call, ERROR_CODE + 1, line, get_word(call, 2));
}
ANT_KERNEL(ask_over_tcp)

/* clang-format off */
#define REQUEST_PIN {"Rq", ANT_TYPE_BOOL, N_("Asks for an exchange, and while it is on for one after another")}

#define DATA_PINS                                                                                  \
    {"Com", ANT_TYPE_INT, N_("The Modbus function: 1 to 6, 15 or 16")},                            \
    {"Num", ANT_TYPE_INT, N_("How many bits or registers")},                                       \
    {"IAdr", ANT_TYPE_INT, N_("The first cell of the data in the internal buffer")},               \
    {"MAdr", ANT_TYPE_INT, N_("The slave’s first offset, from 0; negative stands for above 32767")}

#define RESULT_PINS                                                                                \
    {"Res", ANT_TYPE_BOOL, N_("The last exchange that ended was good")},                           \
    {"Act", ANT_TYPE_BOOL, N_("A request is under way; off for a cycle when it ends")}

#define OUTCOME_HELP                                                                               \
    N_("0 good, 1 to 255 the slave’s exception, 256 no reply, 257 a bad reply, 258 bad inputs, "   \
       "259 no such master")

#define KEPT(name) {name, ANT_TYPE_UINT, N_("A part of the request under way")}

#define STATE_PINS                                                                                 \
    ANT_PINS(KEPT("Phase"), KEPT("Turn"), KEPT("Line"), KEPT("Slave"), KEPT("Function"),           \
             KEPT("Count"), KEPT("Cell"), KEPT("Offset"), {"Outcome", ANT_TYPE_UINT, OUTCOME_HELP})
/* clang-format on */

static const AntBlock blocks[] = {
    {
        .name = ANT_SERIAL_MASTER_BLOCK,
        .code = "F0102",
        .title = N_("Modbus master request"),
        .russian_title = "Запрос Modbus-мастера",
        .help = N_("Exchanges cells of the internal buffer with a slave on a serial port whose "
                   "protocol is Modbus master or MKSA master. Bits are packed 16 to a cell, the "
                   "lowest first. "
                   "Function 5 sets the coil unless the cell is 0. Blocks on one port take turns, "
                   "and a request that has begun is completed even if Rq goes off."),
        .inputs = ANT_PINS(REQUEST_PIN,
                           {"Addr", ANT_TYPE_INT,
                            N_("The slave, plus 256 for each port after COM1: #a2.33 is slave 33 "
                               "on COM2")},
                           DATA_PINS),
        .outputs = ANT_PINS(RESULT_PINS),
        .state = STATE_PINS,
        .kernel = ask_over_port_kernel,
    },
    {
        .name = ANT_TCP_MASTER_BLOCK,
        .code = "F0174",
        .title = N_("Modbus TCP master request"),
        .russian_title = "Запрос Modbus TCP-мастера",
        .help = N_("The same over TCP. An IP address does not fit an INTEGER, so the slave is "
                   "given by its number in the device table, which holds its address and port."),
        .inputs = ANT_PINS(REQUEST_PIN,
                           {"IP", ANT_TYPE_INT, N_("The number of a device whose link is TCP")},
                           {"Addr", ANT_TYPE_INT, N_("The unit number")}, DATA_PINS),
        .outputs = ANT_PINS(RESULT_PINS, {"Err", ANT_TYPE_INT, OUTCOME_HELP}),
        .state = STATE_PINS,
        .kernel = ask_over_tcp_kernel,
    },
    {NULL},
};

const AntBlockFamily ant_master_family = {N_("Modbus master"), blocks};

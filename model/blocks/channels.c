/* Blocks that reach one channel of a module, or one valve. */
#include "model/blocks/channel-access.h"
#include "model/blocks/families.h"

static const AntChannelAccess discrete_input = {ANT_CHANNEL_IN, ANT_TYPE_BOOL};
static const AntChannelAccess discrete_output = {ANT_CHANNEL_OUT, ANT_TYPE_BOOL};
static const AntChannelAccess counter = {ANT_CHANNEL_COUNTER, ANT_TYPE_UINT};
static const AntChannelAccess analog_input = {ANT_CHANNEL_IN, ANT_TYPE_UINT};
static const AntChannelAccess analog_output = {ANT_CHANNEL_OUT, ANT_TYPE_UINT};
static const AntChannelAccess valve = {ANT_CHANNEL_OPEN, ANT_TYPE_BOOL};

/* The operand after Slot and Channel. */
#define FIRST_OWN (ANT_CHANNEL_OPERAND + 1)

typedef struct {
    const AntModuleArea *module; /* NULL when there is no such channel */
    guint number;
} Channel;

ANT_INLINE Channel find_channel(AntCall call, const AntChannelAccess *access)
{
    const AntModuleArea *module = ant_find_module(call, access);
    gint64 number = ant_get(call, ANT_CHANNEL_OPERAND, ANT_TYPE_INT).integer;
    gboolean exists = module != NULL && number >= 1 && number <= module->counts[access->kind];
    return (Channel){exists ? module : NULL, (guint)number};
}

ANT_INLINE AntValue get_channel(AntCall call, Channel channel, AntChannelKind kind, AntType type)
{
    return ant_read_channel(call, channel.module, kind, channel.number, type);
}

ANT_INLINE void set_switch(AntCall call, Channel channel, AntChannelKind kind, guint8 is_on)
{
    ant_write_channel(call, channel.module, kind, channel.number, ANT_TYPE_BOOL,
                      (AntValue){.bits = is_on});
}

ANT_INLINE void read_plain(AntCall call, const AntChannelAccess *access)
{
    Channel channel = find_channel(call, access);
    ant_set(call, FIRST_OWN, access->type, get_channel(call, channel, access->kind, access->type));
    ant_report_module(call, channel.module, FALSE);
}

ANT_INLINE void read_discrete(AntCall call)
{
    read_plain(call, &discrete_input);
}
ANT_KERNEL(read_discrete)

ANT_INLINE void read_counter(AntCall call)
{
    read_plain(call, &counter);
}
ANT_KERNEL(read_counter)

ANT_INLINE void write_discrete(AntCall call)
{
    Channel channel = find_channel(call, &discrete_output);
    set_switch(call, channel, ANT_CHANNEL_OUT, ant_get_bool(call, FIRST_OWN));
    ant_report_module(call, channel.module, FALSE);
}
ANT_KERNEL(write_discrete)

/* Puts the range in the operands `low` and the next in place of the signal's, unless both are 0.
 * FALSE when it is no range. */
ANT_INLINE gboolean apply_range(AntCall call, guint low, AntChannelScale *scale)
{
    double from = ant_get(call, low, ANT_TYPE_REAL).real;
    double to = ant_get(call, low + 1, ANT_TYPE_REAL).real;
    if (from == 0 && to == 0) {
        return TRUE;
    }
    scale->low = from;
    scale->high = to;
    return isfinite(from) && isfinite(to) && from != to;
}

ANT_INLINE void read_analog(AntCall call)
{
    enum {
        LOW = FIRST_OWN,
        HIGH,
        VALUE,
        CODE
    };
    Channel channel = find_channel(call, &analog_input);
    AntChannelScale scale = {0};
    if (channel.module != NULL) {
        scale = channel.module->scales[ANT_CHANNEL_INPUT];
        channel.module = apply_range(call, LOW, &scale) ? channel.module : NULL;
    }
    AntValue code = get_channel(call, channel, ANT_CHANNEL_IN, ANT_TYPE_UINT);
    double value = channel.module != NULL ? ant_channel_scale_get_signal(&scale, code.bits) : 0;
    ant_set(call, VALUE, ANT_TYPE_REAL, ant_from_double(ANT_TYPE_REAL, value));
    ant_set(call, CODE, ANT_TYPE_UINT, code);
    ant_report_module(call, channel.module,
                      get_channel(call, channel, ANT_CHANNEL_BAD, ANT_TYPE_BOOL).bits != 0);
}
ANT_KERNEL(read_analog)

ANT_INLINE void write_analog(AntCall call)
{
    enum {
        VALUE = FIRST_OWN,
        LOW,
        HIGH,
        CODE
    };
    Channel channel = find_channel(call, &analog_output);
    double value = ant_get(call, VALUE, ANT_TYPE_REAL).real;
    AntValue code = ANT_ZERO;
    gboolean is_sound = FALSE;
    if (channel.module != NULL) {
        AntChannelScale scale = channel.module->scales[ANT_CHANNEL_OUTPUT];
        is_sound = apply_range(call, LOW, &scale) && !isnan(value);
        guint wanted = is_sound ? ant_channel_scale_get_code(&scale, value) : 0;
        code.bits =
            is_sound ? MIN(wanted, scale.top_code) : channel.module->safe_codes[channel.number - 1];
    }
    ant_write_channel(call, channel.module, ANT_CHANNEL_OUT, channel.number, ANT_TYPE_UINT, code);
    ant_set(call, CODE, ANT_TYPE_UINT, code);
    ant_report_module(call, is_sound ? channel.module : NULL, FALSE);
}
ANT_KERNEL(write_analog)

ANT_INLINE void drive_valve(AntCall call)
{
    enum {
        OPEN = FIRST_OWN,
        CLOSE,
        RESET,
        FIRST_STATE
    };
    static const AntChannelKind states[] = {ANT_CHANNEL_OPENED,  ANT_CHANNEL_CLOSED,
                                            ANT_CHANNEL_OPENING, ANT_CHANNEL_CLOSING,
                                            ANT_CHANNEL_ALARM,   ANT_CHANNEL_AUTOMATIC};
    Channel channel = find_channel(call, &valve);
    guint8 opens = ant_get_bool(call, OPEN);
    guint8 closes = ant_get_bool(call, CLOSE);
    set_switch(call, channel, ANT_CHANNEL_OPEN, opens & ant_not(closes));
    set_switch(call, channel, ANT_CHANNEL_CLOSE, closes);
    set_switch(call, channel, ANT_CHANNEL_RESET, ant_get_bool(call, RESET));
    for (guint i = 0; i < G_N_ELEMENTS(states); i++) {
        ant_set(call, FIRST_STATE + i, ANT_TYPE_BOOL,
                get_channel(call, channel, states[i], ANT_TYPE_BOOL));
    }
    ant_report_module(call, channel.module, FALSE);
}
ANT_KERNEL(drive_valve)

/* clang-format off */
#define PLACE_PINS                                                                                 \
    ANT_SLOT_PIN,                                                                                  \
    {"Channel", ANT_TYPE_INT, N_("From 1; the block fails if the module has no such channel")}
#define RANGE_PINS                                                                                 \
    {"Low", ANT_TYPE_REAL, N_("The value at the bottom of the module’s range")},                   \
    {"High", ANT_TYPE_REAL, N_("The value at its top; the block fails if it equals Low, unless both are 0")}
/* clang-format on */

static const AntBlock blocks[] = {
    {
        .name = "READ_DISCRETE",
        .title = N_("Discrete input"),
        .russian_title = "Дискретный вход (ТС)",
        .help = N_("Reads one discrete input of a module, as it was at the start of the cycle."),
        .inputs = ANT_PINS(PLACE_PINS),
        .outputs = ANT_PINS({"L", ANT_TYPE_BOOL, N_("The input is on")}, ANT_FAULT_PIN),
        ANT_REACHES(discrete_input),
        .kernel = read_discrete_kernel,
    },
    {
        .name = "WRITE_DISCRETE",
        .title = N_("Discrete output"),
        .russian_title = "Дискретный выход (ТУ)",
        .help = N_("Sets one discrete output of a module, and leaves the others alone. The module "
                   "gets it at the end of the cycle."),
        .inputs = ANT_PINS(PLACE_PINS, {"L", ANT_TYPE_BOOL, N_("Turns the output on")}),
        .outputs = ANT_PINS(ANT_FAULT_PIN),
        ANT_REACHES(discrete_output),
        .kernel = write_discrete_kernel,
    },
    {
        .name = "READ_COUNTER",
        .title = N_("Counting input"),
        .russian_title = "Счётный вход",
        .help = N_("Reads the pulses that a module has counted. The module’s settings say which "
                   "input is counted, and at what size the count returns to 0."),
        .inputs = ANT_PINS(PLACE_PINS),
        .outputs = ANT_PINS({"Count", ANT_TYPE_UINT, N_("The pulses counted")}, ANT_FAULT_PIN),
        ANT_REACHES(counter),
        .kernel = read_counter_kernel,
    },
    {
        .name = "READ_ANALOG",
        .title = N_("Analog input"),
        .russian_title = "Аналоговый вход (ТИ)",
        .help = N_("Reads one analog input and scales it: code 0 gives Low, and the top code High. "
                   "With 4–20 mA, Low 0 and High 10, a current of 12 mA gives 5. While Low and "
                   "High are both 0, the value is the signal itself, in mA, V or °C. The value "
                   "follows the code even under a fault, so check Fault before acting on it."),
        .inputs = ANT_PINS(PLACE_PINS, RANGE_PINS),
        .outputs = ANT_PINS({"Value", ANT_TYPE_REAL, N_("The scaled value; it may pass High")},
                            {"Code", ANT_TYPE_UINT, N_("The module’s code")},
                            {"Fault", ANT_TYPE_BOOL,
                             N_("The input or its module is faulty, or this block has failed")}),
        ANT_REACHES(analog_input),
        .kernel = read_analog_kernel,
    },
    {
        .name = "WRITE_ANALOG",
        .title = N_("Analog output"),
        .russian_title = "Аналоговый выход (ТР)",
        .help = N_("Sets one analog output: Low gives code 0 and High the top code, and a value "
                   "beyond them gives the nearer one. While Low and High are both 0, the value is "
                   "the current in mA. If the value is NaN or the range is unusable, the block "
                   "fails and writes the output’s safe code from the algorithm’s parameters."),
        .inputs =
            ANT_PINS(PLACE_PINS, {"Value", ANT_TYPE_REAL, N_("The value to give")}, RANGE_PINS),
        .outputs = ANT_PINS({"Code", ANT_TYPE_UINT, N_("The code written")}, ANT_FAULT_PIN),
        ANT_REACHES(analog_output),
        .kernel = write_analog_kernel,
    },
    {
        .name = "DRIVE_VALVE",
        .title = N_("Valve of a CT1BCT module"),
        .russian_title = "Управление краном (CT1BCT)",
        .help = N_("Commands one valve of a CT1BCT02 or CT1BCT03 and reads its state. A command "
                   "acts when it turns on, and the module then runs the solenoids by its own "
                   "timers. While Close is on, Open is held back."),
        .inputs = ANT_PINS(
            ANT_SLOT_PIN,
            {"Valve", ANT_TYPE_INT, N_("From 1; the block fails if the module has no such valve")},
            {"Open", ANT_TYPE_BOOL, N_("Opens the valve")},
            {"Close", ANT_TYPE_BOOL, N_("Closes the valve")},
            {"Reset", ANT_TYPE_BOOL, N_("Clears the alarm")}),
        .outputs =
            ANT_PINS({"Opened", ANT_TYPE_BOOL, N_("The open limit switch is on")},
                     {"Closed", ANT_TYPE_BOOL, N_("The closed limit switch is on")},
                     {"Opening", ANT_TYPE_BOOL, N_("The opening solenoid is on")},
                     {"Closing", ANT_TYPE_BOOL, N_("The closing solenoid is on")},
                     {"Alarm", ANT_TYPE_BOOL, N_("The module has raised the valve’s alarm")},
                     {"Auto", ANT_TYPE_BOOL, N_("The valve is in automatic mode")}, ANT_FAULT_PIN),
        ANT_REACHES(valve),
        .kernel = drive_valve_kernel,
    },
    {NULL},
};

const AntBlockFamily ant_channel_family = {N_("Channels of modules"), blocks};

/* The profiles of the 01M, 02M, 03M, 05M, 06M and 07M, which share one kind of database. */
#include "model/mksa/tables.h"

/* By the maker's reference, 3xxx or 4xxx. */
#define AT(reference)                                                                              \
    .table = (reference) / 1000 == 3 ? ANT_MKSA_INPUT : ANT_MKSA_HOLDING,                          \
    .offset = (reference) % 1000 - 1

#define CHANNELS .channels = 8
#define FIXED(fraction_bits) (1.0 / (1 << (fraction_bits)))
#define DELAY_UNIT UNIT(0.01735, N_("ms"))

const AntMksaField ant_mksa_identity_fields[] = {
    {"address", N_("Network address"), SETTING, AT(4001), LOW_BYTE,
     RANGE(1, ANT_MKSA_LAST_ADDRESS)},
    {"type-code", N_("Type code"), FACT, AT(4006), HEX},
    {"serial", N_("Serial number"), FACT, AT(4007), PACKED(4)},
    {"hours", N_("Running hours"), FACT, AT(4009), PACKED(4)},
    {"hours-at-start", N_("Running hours at the last power-on"), FACT, AT(4011), PACKED(4)},
    {"starts", N_("Times powered on"), FACT, AT(4013)},
    {NULL},
};

static const AntMksaOption speeds[] = {
    {"2400", 0}, {"9600", 2}, {"19200", 3}, {"38400", 4}, {NULL},
};
static const AntMksaOption parities[] = {
    {"none", 0, N_("None")},
    {"odd", 1, N_("Odd")},
    {"even", 3, N_("Even")},
    {NULL},
};
static const AntMksaOption protocols[] = {
    {"modbus", 0, "Modbus"},
    {"simplified", 1, N_("Simplified")},
    {NULL},
};

static const AntMksaField line_fields[] = {
    {"reply-delay", N_("Reply delay with switch 6 on"), SETTING, AT(4014), DELAY_UNIT,
     RANGE(4, 57637)},
    {"modification", N_("Modification"), FACT, AT(4015), HEX},
    {"switch", N_("Switches"), FACT, AT(3001), FLAGS(6), LEVEL},
    {"speed", N_("Speed"), FACT, AT(3002), LOW_BYTE, .unit = N_("bit/s"), .options = speeds},
    {"parity", N_("Parity"), FACT, AT(3002), HIGH_BYTE, .options = parities},
    {"protocol", N_("Protocol"), FACT, AT(3003), .options = protocols},
    {"delay-in-force", N_("Reply delay"), FACT, AT(3004), DELAY_UNIT},
    {"output-words", N_("Words that command 0 returns"), FACT, AT(3007), LOW_BYTE},
    {"input-words", N_("Words that command 1 takes"), FACT, AT(3007), HIGH_BYTE},
    {NULL},
};

/* clang-format off */
#define DISCRETE_INPUTS(count)                                                                     \
    {"in", N_("Inputs"), READING, AT(3008), FLAGS(count), LEVEL},                                  \
    {"raw-in", N_("Inputs before debouncing"), READING, AT(3028), FLAGS(count), LEVEL},            \
    {"debounce", N_("Debounce"), SETTING, AT(4019), PACKED(1), .channels = (count),                \
     UNIT(4.4, N_("ms")), RANGE(1, 255)}

#define DISCRETE_OUTPUTS(count, first)                                                             \
    {"out", N_("Outputs"), OUTPUT, AT(4018), FLAGS(count), .coil = 1},                             \
    {"readback", N_("Outputs, read back"), READING, AT(3008), FLAGS(count), LEVEL,                 \
     .first_bit = (first)}

#define LIMITS(...)                                                                                \
    {"low-limit", N_("Fault below"), SETTING, AT(4020), __VA_ARGS__},                              \
    {"high-limit", N_("Fault above"), SETTING, AT(4021), __VA_ARGS__}

#define FAULTS(reference) {"fault", N_("Faults"), READING, AT(reference), FLAGS(8), ALARM}

#define TYPE_BY_ARGUMENT(types)                                                                    \
    {"type", N_("Input type"), SETTING, AT(4015), .options = (types),                              \
     PROCEDURE({ANT_MKSA_AT_ARGUMENT, 0, ANT_MKSA_VALUE},                                          \
               {ANT_MKSA_AT_ACTION, ANT_MKSA_CHANGE_TYPE})}

#define VOLTAGES                                                                                   \
    {"voltage", N_("Voltage"), READING, AT(3048), PACKED(3), CHANNELS, UNIT(FIXED(8), N_("mV")),   \
     .decimals = 2}
#define MEAN_CODES                                                                                 \
    {"adc", N_("ADC codes"), READING, AT(3036), PACKED(3), CHANNELS, .scale = FIXED(8),            \
     .decimals = 1}
/* clang-format on */

static const AntMksaField input_fields[] = {DISCRETE_INPUTS(16), {NULL}};
static const AntMksaField mixed_fields[] = {DISCRETE_OUTPUTS(8, 8), DISCRETE_INPUTS(8), {NULL}};
static const AntMksaField output_fields[] = {DISCRETE_OUTPUTS(16, 0), {NULL}};

static const AntMksaField counting_fields[] = {
    {"in", N_("Inputs"), READING, AT(3035), FLAGS(16), LEVEL},
    {"count", N_("Pulses counted"), READING, AT(3008), .channels = 16},
    {"overflow", N_("Overflow flags"), OUTPUT, AT(4018), FLAGS(16), .coil = 1},
    {"rejected", N_("Pulses rejected"), READING, AT(3036), .channels = 16},
    {"counter-size", N_("Counter size (0 for 65536)"), SETTING, AT(4019)},
    {"pulse-length", N_("Pulse length, from the next power-on"), SETTING, AT(4020),
     UNIT(0.1736, N_("ms")), RANGE(4, 0xFFFF)},
    {"low-pulse", N_("The pulse is a low level"), SETTING, AT(4021), FLAGS(16)},
    {NULL},
};

static const AntMksaField analog_fields[] = {
    {"code", N_("Codes"), READING, AT(3008), CHANNELS},
    {"calibrated", N_("Calibrated"), READING, AT(4030), FLAGS(8)},
    {"code-width", N_("Bits of a code"), SETTING, AT(4019), LOW_BYTE, RANGE(1, 16)},
    {"clamp", N_("Keep codes within their bits"), SETTING, AT(4019), BIT(9)},
    {"zero-code", N_("ADC codes of zero"), FACT, AT(4022), CHANNELS},
    {NULL},
};

static const AntMksaOption current_types[] = {
    {"4-20mA", 0x0414, N_("4–20 mA")},
    {"0-20mA", 0x0014, N_("0–20 mA")},
    {"0-5mA", 0x0005, N_("0–5 mA")},
    {"0-1V", 0x8001, N_("0–1 V")},
    {NULL},
};

static const AntMksaField current_fields[] = {
    {"current", N_("Current"), READING, AT(3060), PACKED(3), CHANNELS,
     UNIT(FIXED(8) / 1000, N_("mA"))},
    FAULTS(3016),
    VOLTAGES,
    MEAN_CODES,
    TYPE_BY_ARGUMENT(current_types),
    LIMITS(UNIT(0.001, N_("mA")), RANGE(0, 25000)),
    {"shunt", N_("Shunt"), SETTING, AT(4031), CHANNELS, UNIT(FIXED(8), N_("Ω")), RANGE(1, 0xFFFF)},
    {NULL},
};

static const AntMksaField voltage_fields[] = {
    VOLTAGES, FAULTS(3016), MEAN_CODES, TYPE_BY_ARGUMENT(current_types), LIMITS(.unit = N_("mV")),
    {NULL},
};

static const AntMksaOption thermocouples[] = {
    {"B", 'B'}, {"J", 'J'}, {"K", 'K'}, {"L", 'L'}, {"N", 'N'}, {"S", 'S'}, {NULL},
};

static const AntMksaField thermocouple_fields[] = {
    {"temperature", N_("Temperature"), READING, AT(3048), PACKED(3), CHANNELS, SIGNED,
     UNIT(FIXED(8), "°C"), .decimals = 2},
    FAULTS(3017),
    {"junction", N_("Cold junction"), READING, AT(3060), PACKED(3), SIGNED, UNIT(FIXED(8), "°C"),
     .decimals = 2},
    {"junction-fault", N_("Cold junction fault"), READING, AT(3017), BIT(8), ALARM},
    {"junction-code", N_("Cold junction code"), READING, AT(3016)},
    {"voltage", N_("Voltage"), READING, AT(3036), PACKED(3), CHANNELS, SIGNED,
     UNIT(FIXED(16), N_("mV"))},
    {"adc", N_("ADC codes"), READING, AT(3028), CHANNELS},
    {"type", N_("Input type"), SETTING, AT(4015), .options = thermocouples,
     PROCEDURE({ANT_MKSA_AT_ACTION, ANT_MKSA_CHANGE_TYPE, ANT_MKSA_VALUE_IN_HIGH_BYTE})},
    LIMITS(SIGNED, .unit = "°C"),
    {"range-bottom", N_("Bottom of the range"), FACT, AT(4034), SIGNED, .unit = "°C"},
    {"range-top", N_("Top of the range"), FACT, AT(4035), SIGNED, .unit = "°C"},
    {NULL},
};

/* The maker does not say which sensor each code stands for. */
static const AntMksaOption resistance_types[] = {
    {"0x0015", 0x15}, {"0x0016", 0x16}, {"0x0019", 0x19}, {"0x001A", 0x1A}, {"0x0025", 0x25},
    {"0x0026", 0x26}, {"0x0029", 0x29}, {"0x002A", 0x2A}, {NULL},
};

static const AntMksaField resistance_fields[] = {
    {"temperature", N_("Temperature"), READING, AT(3060), PACKED(3), CHANNELS, SIGNED,
     UNIT(FIXED(14), "°C"), .decimals = 2},
    FAULTS(3016),
    {"resistance", N_("Resistance"), READING, AT(3048), PACKED(3), CHANNELS,
     UNIT(FIXED(14), N_("Ω"))},
    MEAN_CODES,
    TYPE_BY_ARGUMENT(resistance_types),
    LIMITS(SIGNED, UNIT(FIXED(6), "°C")),
    {"slope", N_("Inverse slopes"), FACT, AT(4031), CHANNELS},
    {NULL},
};

static const AntMksaStep zero_steps[] = {
    {"zero", N_("Zero"), N_("Short the input’s terminals."),
     PROCEDURE({ANT_MKSA_AT_ACTION, ANT_MKSA_FIRST_POINT, ANT_MKSA_CHANNEL_IN_HIGH_BYTE}),
     .completes = TRUE},
    {NULL},
};

static const AntMksaField resistor = {"reference", N_("Resistance"), SETTING,
                                      UNIT(FIXED(6), N_("Ω"))};

static const AntMksaStep resistance_steps[] = {
    {"first", N_("First point"), N_("Connect a known resistance near the bottom of the range."),
     PROCEDURE({ANT_MKSA_AT_ARGUMENT, 0, ANT_MKSA_VALUE},
               {ANT_MKSA_AT_ACTION, ANT_MKSA_FIRST_POINT, ANT_MKSA_CHANNEL_IN_HIGH_BYTE}),
     &resistor},
    {"second", N_("Second point"), N_("Connect a greater one, near the top of the range."),
     PROCEDURE({ANT_MKSA_AT_ARGUMENT, 0, ANT_MKSA_VALUE},
               {ANT_MKSA_AT_ACTION, ANT_MKSA_SECOND_POINT, ANT_MKSA_CHANNEL_IN_HIGH_BYTE}),
     &resistor, TRUE},
    {NULL},
};

/* clang-format off */
#define PARTS(...) {__VA_ARGS__, ant_mksa_identity_fields, line_fields}

const AntMksaProfile ant_mksa_basic_modules[] = {
    {"01M", N_("16 discrete inputs"), ANT_MKSA_DISCRETE, 0x0101, 0x5310, PARTS(input_fields)},
    {"01M-counting", N_("16 pulse counters"), ANT_MKSA_COUNTING, 0x0101, 0x4310,
     PARTS(counting_fields)},
    {"02M", N_("8 discrete inputs, 8 outputs"), ANT_MKSA_DISCRETE, 0x0102, 0x5355,
     PARTS(mixed_fields)},
    {"03M", N_("8 current inputs"), ANT_MKSA_CURRENT, 0x0103, 0x0414,
     PARTS(current_fields, analog_fields), zero_steps, "current"},
    {"03M-voltage", N_("8 voltage inputs"), ANT_MKSA_CURRENT, 0x0103, 0x8001,
     PARTS(voltage_fields, analog_fields), zero_steps, "voltage"},
    {"05M", N_("16 discrete outputs"), ANT_MKSA_DISCRETE, 0x0105, 0x5510, PARTS(output_fields)},
    {"06M", N_("8 thermocouples"), ANT_MKSA_THERMOCOUPLE, 0x0106, 'K',
     PARTS(thermocouple_fields, analog_fields), zero_steps, "voltage"},
    {"07M", N_("8 resistance thermometers"), ANT_MKSA_RESISTANCE, 0x0107, 0x002A,
     PARTS(resistance_fields, analog_fields), resistance_steps, "resistance"},
    {NULL},
};
/* clang-format on */

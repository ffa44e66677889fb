#include "model/rack/settings.h"

#include <glib/gi18n-lib.h>

#define SWITCH ANT_PARAMETER_SWITCH
#define NUMBER ANT_PARAMETER_NUMBER
#define CHOICE ANT_PARAMETER_CHOICE
#define MILLISECONDS N_("ms")
#define SECONDS N_("s")
#define CELSIUS N_("°C")
#define PER_INPUT .repeat = ANT_REPEAT_INPUTS
#define PER_OUTPUT .repeat = ANT_REPEAT_OUTPUTS
#define PER_COUNTER .repeat = ANT_REPEAT_COUNTERS
#define PER_VALVE .repeat = ANT_REPEAT_VALVES

/* The number is the signal at code 0. */
static const AntOption input_ranges[] = {
    {"4-20mA", N_("4–20 mA"), 4, "error_low=3.8 error_high=20.1"},
    {"0-20mA", N_("0–20 mA"), 0, "error_low=0 error_high=20.1"},
    {"0-5V", N_("0–5 V"), 0, "error_low=0 error_high=5.025"},
    {"1-5V", N_("1–5 V"), 1, "error_low=0.95 error_high=5.025"},
    {NULL},
};

/* The number is the current at code 0, in mA. */
static const AntOption output_ranges[] = {
    {"4-20mA", N_("4–20 mA"), 4},
    {"0-20mA", N_("0–20 mA"), 0},
    {NULL},
};

static const AntOption analog_averaging[] = {
    {"20", NULL, 20},
    {"200", NULL, 200},
    {"500", NULL, 500},
    {"1000", NULL, 1000},
    {"2000", NULL, 2000},
    {"5000", NULL, 5000},
    {NULL},
};

static const AntOption resistance_averaging[] = {
    {"20", NULL, 20},     {"100", NULL, 100},   {"300", NULL, 300},
    {"1200", NULL, 1200}, {"5000", NULL, 5000}, {NULL},
};

#define PLATINUM 400, "error_low=-50 error_high=400"
#define COPPER 150, "error_low=-50 error_high=150"

static const AntOption resistance_sensors[] = {
    {"100P-1.3910", N_("100P, platinum, 1.3910"), PLATINUM},
    {"100P-1.3850", N_("100P, platinum, 1.3850"), PLATINUM},
    {"50P-1.3910", N_("50P, platinum, 1.3910"), PLATINUM},
    {"50P-1.3850", N_("50P, platinum, 1.3850"), PLATINUM},
    {"100M-1.4280", N_("100M, copper, 1.4280"), COPPER},
    {"100M-1.4260", N_("100M, copper, 1.4260"), COPPER},
    {"50M-1.4280", N_("50M, copper, 1.4280"), COPPER},
    {"50M-1.4260", N_("50M, copper, 1.4260"), COPPER},
    {NULL},
};

static const AntOption thermocouples[] = {
    {"K", NULL, 1050, "range_low=-55 range_high=1055 error_low=-50 error_high=1050"},
    {"J", NULL, 800, "range_low=-55 range_high=805 error_low=-50 error_high=800"},
    {NULL},
};

static const AntOption polarities[] = {
    {"positive", N_("Positive"), 1},
    {"negative", N_("Negative"), 0},
    {NULL},
};

/* The number says whether the outputs keep their last values. */
static const AntOption failure_reactions[] = {
    {"safe", N_("Go to the safe state"), FALSE},
    {"keep", N_("Keep the last values"), TRUE},
    {NULL},
};

#define ERROR_LOW N_("Instrument error below")
#define ERROR_HIGH N_("Instrument error above")
#define IN_SIGNAL_UNITS N_("In mA or V, as the range is")

/* clang-format off */
#define CODE_BITS {"bits", N_("Bits of the code"), NUMBER, "12", 12, 16}

#define LIMITING                                                                                   \
    {"limit_low", N_("Limit the code from below"), SWITCH, "0"},                                   \
    {"limit_high", N_("Limit the code from above"), SWITCH, "0"}

#define AVERAGING(times)                                                                           \
    {"averaging", N_("Averaging"), CHOICE, "20", .unit = MILLISECONDS, .options = (times),         \
     .snaps = TRUE, .help = N_("20 ms is no averaging"), PER_INPUT}

#define ANALOG_INPUTS                                                                              \
    {"range", N_("Input range"), CHOICE, "4-20mA", .options = input_ranges},                       \
    CODE_BITS,                                                                                     \
    LIMITING,                                                                                      \
    {"error_low", ERROR_LOW, NUMBER, "3.8", 0, 25, 0.001, .help = IN_SIGNAL_UNITS},                \
    {"error_high", ERROR_HIGH, NUMBER, "20.1", 0, 25, 0.001, .help = IN_SIGNAL_UNITS},             \
    AVERAGING(analog_averaging)

#define FAILURE_PROTECTION                                                                         \
    {"on_failure", N_("When the processor fails or stops"), CHOICE, "safe",                        \
     .options = failure_reactions},                                                                \
    {"failure_delay", N_("Failure delay"), NUMBER, "1500", 100, 60000, .unit = MILLISECONDS,       \
     .help = N_("Silence for longer than this is a failure"), .condition = "on_failure=safe"}

#define ANALOG_OUTPUTS                                                                             \
    {"output_range", N_("Output range"), CHOICE, "4-20mA", .options = output_ranges},              \
    FAILURE_PROTECTION,                                                                            \
    {"preset", N_("Safe code"), NUMBER, "0", 0, 65535, PER_OUTPUT}

#define DISCRETE_INPUTS                                                                            \
    {"debounce", N_("Debounce"), NUMBER, "22", 0, 1122, 0.1, MILLISECONDS,                         \
     N_("A new level passes once it has lasted longer"), PER_INPUT}

#define COUNTERS                                                                                   \
    {"counter_size", N_("Counter size"), NUMBER, "65000", 2, 65535,                                \
     .help = N_("A count that reaches it becomes 0")},                                             \
    {"source", N_("Counted input"), NUMBER, "0", 0, 255, PER_COUNTER,                              \
     .help = N_("A number that is no input leaves the counter unassigned")},                       \
    {"pulse", N_("Pulse length"), NUMBER, "39.9", 0, 10000, 0.1, MILLISECONDS,                     \
     N_("Only longer pulses count"), PER_COUNTER},                                                 \
    {"polarity", N_("Polarity"), CHOICE, "positive", .options = polarities, PER_COUNTER}

#define DISCRETE_OUTPUTS                                                                           \
    FAILURE_PROTECTION,                                                                            \
    {"hold", N_("Level hold"), NUMBER, "0", 0, 60000, .unit = MILLISECONDS,                        \
     .help = N_("A command that follows sooner waits for this time to pass"), PER_OUTPUT},         \
    {"preset", N_("On in the safe state"), SWITCH, "0", PER_OUTPUT}
/* clang-format on */

const AntParameterInfo ant_analog_input_settings[] = {ANALOG_INPUTS, {NULL}};
const AntParameterInfo ant_analog_output_settings[] = {CODE_BITS, ANALOG_OUTPUTS, {NULL}};
const AntParameterInfo ant_analog_mixed_settings[] = {ANALOG_INPUTS, ANALOG_OUTPUTS, {NULL}};

const AntParameterInfo ant_resistance_settings[] = {
    {"sensor", N_("Sensor"), CHOICE, "100P-1.3910", .options = resistance_sensors},
    CODE_BITS,
    LIMITING,
    {"error_low", ERROR_LOW, NUMBER, "-50", -200, 850, 0.1, CELSIUS},
    {"error_high", ERROR_HIGH, NUMBER, "400", -200, 850, 0.1, CELSIUS},
    AVERAGING(resistance_averaging),
    {NULL},
};

const AntParameterInfo ant_thermocouple_settings[] = {
    {"thermocouple", N_("Thermocouple"), CHOICE, "K", .options = thermocouples},
    {"range_low", N_("Temperature of code 0"), NUMBER, "-55", -200, 1200, .unit = CELSIUS},
    {"range_high", N_("Temperature of the top code"), NUMBER, "1055", -200, 1200, .unit = CELSIUS},
    CODE_BITS,
    {"limit_low", N_("Limit the code from below"), SWITCH, "0",
     .help = N_("Firmware 3.6 and later ignores this")},
    {"limit_high", N_("Limit the code from above"), SWITCH, "0"},
    {"error_low", ERROR_LOW, NUMBER, "-50", -200, 1200, 0.1, CELSIUS},
    {"error_high", ERROR_HIGH, NUMBER, "1050", -200, 1200, 0.1, CELSIUS},
    {NULL},
};

const AntParameterInfo ant_discrete_input_settings[] = {DISCRETE_INPUTS, {NULL}};
const AntParameterInfo ant_counting_input_settings[] = {DISCRETE_INPUTS, COUNTERS, {NULL}};
const AntParameterInfo ant_discrete_output_settings[] = {DISCRETE_OUTPUTS, {NULL}};

const AntParameterInfo ant_discrete_mixed_settings[] = {
    DISCRETE_INPUTS,  COUNTERS,
    DISCRETE_OUTPUTS, {"power_on", N_("On at power-on"), SWITCH, "0", PER_OUTPUT},
    {NULL},
};

const AntParameterInfo ant_valve_settings[] = {
    {"watch", N_("Watch timers"), SWITCH, "0", PER_VALVE,
     .help = N_("A valve that is late raises an alarm")},
    {"modes", N_("Modes"), SWITCH, "0", PER_VALVE,
     .help = N_("Automatic and remote modes part the algorithm’s commands from the operator’s")},
    {"return", N_("Return"), SWITCH, "0", PER_VALVE, .condition = "modes=1",
     .help = N_("In automatic mode, a valve that moves unbidden is driven back")},
    {"departure", N_("Departure"), NUMBER, "1", 0.1, 1800, 0.1, SECONDS,
     N_("Time allowed to leave the limit switch"), PER_VALVE},
    {"travel", N_("Travel"), NUMBER, "60", 0.1, 1800, 0.1, SECONDS,
     N_("Time allowed to reach the other end"), PER_VALVE},
    {"press_home", N_("Press-home"), NUMBER, "2", 0, 120, 0.1, SECONDS,
     N_("The solenoid stays on this long after arrival"), PER_VALVE},
    {"lubrication", N_("Lubrication"), NUMBER, "2", 0, 120, 0.1, SECONDS, PER_VALVE},
    {"debounce", N_("Debounce"), NUMBER, "497.28", 0, 1133, 0.01, MILLISECONDS, PER_VALVE},
    {NULL},
};

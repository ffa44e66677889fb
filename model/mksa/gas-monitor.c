/* The profiles of the 04M gas monitor: one for each gas, as that sets the scale. A post is one of
 * its sensors. */
#include "model/mksa/tables.h"

/* By the maker's reference, 3xxxx or 4xxxx. */
#define AT(reference)                                                                              \
    .table = (reference) / 10000 == 3 ? ANT_MKSA_INPUT : ANT_MKSA_HOLDING,                         \
    .offset = (reference) % 10000 - 1

#define POSTS 16
#define RELAYS 12
#define DELAY_UNIT UNIT(0.01736, N_("ms"))

enum {
    BOTTOM_CODE = 0x0019,
    TOP_CODE = 0x0FFF,
    ALL_POSTS = 0xFFFF,
};

/* Offsets of registers 40062 to 40066. */
enum {
    ACKNOWLEDGE_ALARMS = 61,
    ACKNOWLEDGE_WARNINGS,
    COMMANDS,
    CALIBRATION_GAS,
    CALIBRATED_POST,
};

enum {
    RUN = 1 << 0,
    ENTER_CALIBRATION = 1 << 5,
    RESET = 1 << 7,
    CALIBRATE_ZERO = 1 << 8,
    CALIBRATE_SLOPE = 1 << 9,
};

static const AntMksaOption gases[] = {
    {"methane", 0, N_("CH₄, by volume")},
    {"methane-lel", 1, N_("CH₄, of the explosive limit")},
    {"hydrogen-sulphide", 256, "H₂S"},
    {NULL},
};
static const AntMksaOption modes[] = {
    {"undefined", 0, N_("Undefined")},
    {"run", 1 << 0, N_("Monitoring")},
    {"all-posts", 1 << 1, N_("Showing all posts")},
    {"service", 1 << 2, N_("Service menu")},
    {"normal-test", 1 << 3, N_("Protection test: normal")},
    {"warning-test", 1 << 4, N_("Protection test: warning")},
    {"calibration", 1 << 5, N_("Calibration")},
    {"automated-calibration", 1 << 6, N_("Automated calibration")},
    {NULL},
};
static const AntMksaOption speeds[] = {
    {"2400", 1}, {"4800", 2}, {"9600", 3}, {"19200", 4}, {"38400", 5}, {NULL},
};
static const AntMksaOption parities[] = {
    {"none", 0, N_("None")},
    {"odd", 1, N_("Odd")},
    {"even", 3, N_("Even")},
    {NULL},
};
static const AntMksaOption interfaces[] = {{"RS-485", 0}, {"RS-232", 1}, {NULL}};

static const AntMksaField monitor_fields[] = {
    {"alarm", N_("Alarms"), READING, AT(30004), FLAGS(POSTS), ALARM},
    {"warning", N_("Warnings"), READING, AT(30005), FLAGS(POSTS), ALARM},
    {"link", N_("Sensors that answer"), READING, AT(30001), FLAGS(POSTS)},
    {"fault", N_("Faults"), READING, AT(30002), FLAGS(POSTS), ALARM},
    {"in", N_("Inputs"), READING, AT(30003), FLAGS(4), LEVEL},
    {"out", N_("Outputs that are manual"), OUTPUT, AT(40061), FLAGS(RELAYS)},
    {"readback", N_("Outputs, read back"), READING, AT(30061), FLAGS(RELAYS), LEVEL},
    {"acknowledged-alarm", N_("Acknowledged alarms"), READING, AT(30062), FLAGS(POSTS)},
    {"acknowledged-warning", N_("Acknowledged warnings"), READING, AT(30063), FLAGS(POSTS)},
    {"adc", N_("ADC codes"), READING, AT(30038), .channels = POSTS},
    {"mode", N_("Mode"), READING, AT(30064), BITS(0, 7), .options = modes},

    {"gas", N_("Gas"), SETTING, AT(40015), .options = gases},
    {"posts", N_("Posts"), SETTING, AT(40016), RANGE(1, POSTS)},
    {"off-delay", N_("Delay before an output goes off"), SETTING, AT(40014), UNIT(1.138, N_("s")),
     RANGE(0, 0x7FFF)},
    {"manual", N_("Manual control of outputs"), SETTING, AT(40028), FLAGS(RELAYS)},
    {"alarm-outputs", N_("Mask of outputs for each post’s alarm"), SETTING, AT(40029),
     BITS(0, RELAYS), .channels = POSTS, .stride = 32, HEX},
    {"warning-outputs", N_("Mask of outputs for each post’s warning"), SETTING, AT(40030),
     BITS(0, RELAYS), .channels = POSTS, .stride = 32, HEX},
    {"alternative", N_("Alternative mode of outputs 1–8 and 9–12"), SETTING, AT(40027), FLAGS(2),
     .stride = 8},
    {"interface", N_("Interface"), SETTING, AT(40017), HIGH_BYTE, .options = interfaces},
    {"speed", N_("Speed"), SETTING, AT(40018), LOW_BYTE, .unit = N_("bit/s"), .options = speeds},
    {"parity", N_("Parity"), SETTING, AT(40018), HIGH_BYTE, .options = parities},
    {"reply-delay", N_("Reply delay"), SETTING, AT(40019), DELAY_UNIT, RANGE(4, 0x7FFF)},
    {"sensor-speed", N_("Sensors: speed"), SETTING, AT(40021), LOW_BYTE, .unit = N_("bit/s"),
     .options = speeds},
    {"sensor-parity", N_("Sensors: parity"), SETTING, AT(40021), HIGH_BYTE, .options = parities},
    {"sensor-timeout", N_("Sensors: reply timeout"), SETTING, AT(40022), BITS(0, 12), DELAY_UNIT,
     RANGE(4, 0xFFF)},
    {"sensor-retries", N_("Sensors: retries"), SETTING, AT(40022), BITS(12, 4)},

    {"acknowledge-alarms", N_("Acknowledge Alarms"), COMMAND,
     PROCEDURE({ACKNOWLEDGE_ALARMS, ALL_POSTS})},
    {"acknowledge-warnings", N_("Acknowledge Warnings"), COMMAND,
     PROCEDURE({ACKNOWLEDGE_WARNINGS, ALL_POSTS})},
    {"run", N_("Resume Monitoring"), COMMAND, PROCEDURE({COMMANDS, RUN})},
    {"reset", N_("Restart the Device"), COMMAND, PROCEDURE({COMMANDS, RESET})},
    {NULL},
};

/* clang-format off */
#define SCALE(top, symbol) UNIT((top) / (TOP_CODE - BOTTOM_CODE), symbol), .zero = BOTTOM_CODE
#define SETPOINT(top, symbol) SCALE(top, symbol), RANGE(BOTTOM_CODE, TOP_CODE)

#define GAS_FIELDS(top, symbol) (const AntMksaField[]){                                            \
    {"concentration", N_("Concentration"), READING, AT(30006), .channels = POSTS,                  \
     .format = ANT_MKSA_OPTIONAL, SCALE(top, symbol)},                                             \
    {"latest", N_("Latest sample"), READING, AT(30022), .channels = POSTS,                         \
     .format = ANT_MKSA_OPTIONAL, SCALE(top, symbol)},                                             \
    {"alarm-on", N_("Alarm goes on at"), SETTING, AT(40023), SETPOINT(top, symbol)},               \
    {"alarm-off", N_("Alarm goes off at"), SETTING, AT(40024), SETPOINT(top, symbol)},             \
    {"warning-on", N_("Warning goes on at"), SETTING, AT(40025), SETPOINT(top, symbol)},           \
    {"warning-off", N_("Warning goes off at"), SETTING, AT(40026), SETPOINT(top, symbol)},         \
    {NULL}}

#define GAS_STEPS(top, symbol) (const AntMksaStep[]){                                              \
    {"begin", N_("Begin"),                                                                         \
     N_("The monitor leaves its working mode. Do not rely on its alarms until the last step."),    \
     PROCEDURE({COMMANDS, ENTER_CALIBRATION})},                                                    \
    {"zero", N_("Zero"), N_("Give the sensor clean air, and let the reading settle."),             \
     PROCEDURE({CALIBRATED_POST, 0, ANT_MKSA_CHANNEL_FROM_1}, {COMMANDS, CALIBRATE_ZERO})},        \
    {"slope", N_("Slope"), N_("Give it gas of a known concentration, and let the reading settle."),\
     PROCEDURE({CALIBRATION_GAS, 0, ANT_MKSA_VALUE}, {CALIBRATED_POST, 0, ANT_MKSA_CHANNEL_FROM_1},\
               {COMMANDS, CALIBRATE_SLOPE}),                                                       \
     &(const AntMksaField){"reference", N_("Concentration"), SETTING, SCALE(top, symbol),          \
                           RANGE(BOTTOM_CODE + 1, TOP_CODE)}},                                     \
    {"end", N_("End"), N_("Take the gas away. The monitor returns to its working mode."),          \
     PROCEDURE({COMMANDS, RUN})},                                                                  \
    {NULL}}

#define MONITOR(name, title, modification, top, symbol)                                            \
    {name, title, ANT_MKSA_GAS, 0x0104, modification,                                              \
     {GAS_FIELDS(top, symbol), monitor_fields, ant_mksa_identity_fields},                          \
     GAS_STEPS(top, symbol), "concentration"}

const AntMksaProfile ant_mksa_gas_monitors[] = {
    MONITOR("04M", N_("Methane monitor"), 0, 3.0,
            /* xgettext:no-c-format */
            N_("vol. %")),
    MONITOR("04M-lel", N_("Methane monitor"), 1, 56.8,
            /* xgettext:no-c-format */
            N_("% LEL")),
    MONITOR("04M-h2s", N_("Hydrogen sulphide monitor"), 256, 40.0, N_("mg/m³")),
    {NULL},
};
/* clang-format on */

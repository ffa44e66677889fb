/* The simulated 04M. A post's signal is a concentration, in the unit of the gas. */
#include "controller/mksa/device-private.h"

#include "model/field/transaction.h"

#define POSTS 16
#define RELAYS 12
#define HOLDING_COUNT 75
#define INPUT_COUNT 135
#define BOTTOM_CODE 0x0019
#define TOP_CODE 0x0FFF
#define USUAL_SENSOR_PORT 0x0103
#define USUAL_SENSOR_TIMING 0x40AD

/* Offsets of holding registers, and of input registers. */
enum {
    AT_SENSOR_PROTOCOL = 19,
    AT_SENSOR_PORT,
    AT_SENSOR_TIMING,
    AT_ACKNOWLEDGE_ALARMS = 61,
    AT_ACKNOWLEDGE_WARNINGS,
    AT_COMMANDS,
    AT_CALIBRATION_GAS,
    AT_CALIBRATED_POST,

    AT_FIRST_MODIFICATION = 58,
    AT_POSTS,
    AT_ACKNOWLEDGED_ALARMS = 61,
    AT_ACKNOWLEDGED_WARNINGS,
};

enum {
    RUN = 1 << 0,
    CALIBRATION = 1 << 5,
    MODES = (1 << 7) - 1,
    RESET = 1 << 7,
    CALIBRATE_ZERO = 1 << 8,
    CALIBRATE_SLOPE = 1 << 9,
};

/* The fields of an alarm, or of a warning. */
typedef struct {
    const char *state;
    const char *on;
    const char *off;
    const char *acknowledged;
    const char *outputs;
} Level;

static const Level levels[] = {
    {"alarm", "alarm-on", "alarm-off", "acknowledged-alarm", "alarm-outputs"},
    {"warning", "warning-on", "warning-off", "acknowledged-warning", "warning-outputs"},
};

static double get_concentration(const AntSimDevice *device, guint code)
{
    return ant_mksa_raw_to_value(ant_mksa_find_field(device->profile, "concentration"), code);
}

static void make_gas(AntSimDevice *device)
{
    static const double thresholds[] = {0.5, 0.45, 0.25, 0.2}; /* of the range */
    guint16 *holding = device->registers.words[ANT_MKSA_HOLDING];
    for (guint i = 0; i < G_N_ELEMENTS(levels); i++) {
        double top = get_concentration(device, TOP_CODE);
        ant_sim_put(device, levels[i].on, 0, thresholds[2 * i] * top);
        ant_sim_put(device, levels[i].off, 0, thresholds[2 * i + 1] * top);
    }
    for (guint post = 0; post < POSTS; post++) {
        device->calibrations[post].slope = 1;
    }
    ant_sim_put(device, "posts", 0, POSTS);
    ant_sim_put(device, "off-delay", 0, 1);
    holding[AT_SENSOR_PROTOCOL] = 1;
    holding[AT_SENSOR_PORT] = USUAL_SENSOR_PORT;
    holding[AT_SENSOR_TIMING] = USUAL_SENSOR_TIMING;
}

static void start_gas(AntSimDevice *device)
{
    guint16 *inputs = device->registers.words[ANT_MKSA_INPUT];
    memset(inputs, 0, INPUT_COUNT * sizeof *inputs);
    memset(device->wanted_at, 0, sizeof device->wanted_at);
    inputs[AT_FIRST_MODIFICATION] = (guint16)ant_sim_get(device, "gas", 0);
    ant_sim_put(device, "mode", 0, RUN);
}

static double get_reading(const AntSimDevice *device, guint post)
{
    return ant_sim_distort(&device->signals[post], device->signals[post].value);
}

static void update_post(AntSimDevice *device, guint post)
{
    const AntSimSignal *signal = &device->signals[post];
    const AntSimCalibration *calibration = &device->calibrations[post];
    gboolean answers = post < ant_sim_get(device, "posts", 0) && !signal->is_open;
    gboolean works = answers && !signal->is_shorted;
    double top = get_concentration(device, TOP_CODE);
    double value = (get_reading(device, post) - calibration->first_reading) * calibration->slope;
    value = works ? CLAMP(value, 0, top) : get_concentration(device, 0);
    ant_sim_put(device, "link", post, answers);
    ant_sim_put(device, "fault", post, answers && !works);
    ant_sim_put(device, "concentration", post, value);
    ant_sim_put(device, "latest", post, value);
    ant_sim_put(device, "adc", post, works ? get_reading(device, post) / top * TOP_CODE : 0);
}

/* Returns the outputs that it wants on. */
static guint update_level(AntSimDevice *device, const Level *level, guint post)
{
    double value = ant_sim_get(device, "concentration", post);
    gboolean is_on = ant_sim_get(device, level->state, post) != 0
                         ? value > ant_sim_get(device, level->off, 0)
                         : value >= ant_sim_get(device, level->on, 0);
    ant_sim_put(device, level->state, post, is_on);
    if (!is_on) {
        ant_sim_put(device, level->acknowledged, post, 0);
    }
    return is_on && ant_sim_get(device, level->acknowledged, post) == 0
               ? (guint)ant_sim_get(device, level->outputs, post)
               : 0;
}

static void update_outputs(AntSimDevice *device, guint wanted)
{
    double delay = ant_sim_get(device, "off-delay", 0) * G_TIME_SPAN_SECOND;
    for (guint relay = 0; relay < RELAYS; relay++) {
        gint64 *wanted_at = &device->wanted_at[relay];
        *wanted_at = wanted >> relay & 1 ? device->now : *wanted_at;
        gboolean is_on = *wanted_at != 0 && (double)(device->now - *wanted_at) <= delay;
        ant_sim_put(device, "readback", relay,
                    ant_sim_get(device, "manual", relay) != 0 ? ant_sim_get(device, "out", relay)
                                                              : is_on);
    }
}

static void update_gas(AntSimDevice *device)
{
    guint wanted = 0;
    for (guint post = 0; post < POSTS; post++) {
        update_post(device, post);
        for (guint i = 0; i < G_N_ELEMENTS(levels); i++) {
            wanted |= update_level(device, &levels[i], post);
        }
    }
    update_outputs(device, wanted);
    for (guint channel = 0; channel < ant_sim_count_channels(device, "in"); channel++) {
        ant_sim_put(device, "in", channel, device->contacts[channel].level);
    }
    device->registers.words[ANT_MKSA_INPUT][AT_POSTS] = (guint16)ant_sim_get(device, "posts", 0);
}

static void calibrate(AntSimDevice *device, guint commands)
{
    const guint16 *holding = device->registers.words[ANT_MKSA_HOLDING];
    guint post = holding[AT_CALIBRATED_POST] - 1U;
    if (post >= POSTS || ant_sim_get(device, "mode", 0) != CALIBRATION) {
        return;
    }
    AntSimCalibration *calibration = &device->calibrations[post];
    double rise = get_reading(device, post) - calibration->first_reading;
    if (commands & CALIBRATE_ZERO) {
        calibration->first_reading = get_reading(device, post);
    } else if (commands & CALIBRATE_SLOPE && rise > 0 &&
               holding[AT_CALIBRATION_GAS] > BOTTOM_CODE) {
        calibration->slope = get_concentration(device, holding[AT_CALIBRATION_GAS]) / rise;
    }
}

static void obey_gas(AntSimDevice *device)
{
    guint16 *holding = device->registers.words[ANT_MKSA_HOLDING];
    guint16 *inputs = device->registers.words[ANT_MKSA_INPUT];
    device->profile =
        ant_mksa_identify(device->profile->type_code, holding[ANT_MKSA_AT_MODIFICATION]);
    inputs[AT_ACKNOWLEDGED_ALARMS] |= holding[AT_ACKNOWLEDGE_ALARMS];
    inputs[AT_ACKNOWLEDGED_WARNINGS] |= holding[AT_ACKNOWLEDGE_WARNINGS];
    if (holding[AT_ACKNOWLEDGE_ALARMS] != 0 || holding[AT_ACKNOWLEDGE_WARNINGS] != 0) {
        memset(device->wanted_at, 0, sizeof device->wanted_at);
    }
    guint commands = holding[AT_COMMANDS];
    if (commands & MODES) {
        ant_sim_put(device, "mode", 0, 1U << g_bit_nth_lsf(commands, -1));
    } else if (commands & RESET) {
        ant_sim_restart(device);
    } else {
        calibrate(device, commands);
    }
    holding[AT_ACKNOWLEDGE_ALARMS] = 0;
    holding[AT_ACKNOWLEDGE_WARNINGS] = 0;
    holding[AT_COMMANDS] = 0;
}

static const AntSimSpan spans[] = {
    {ANT_MKSA_HOLDING, 0, HOLDING_COUNT},
    {ANT_MKSA_INPUT, 0, INPUT_COUNT},
    {0},
};

const AntSimFamily ant_sim_gas = {
    .spans = spans,
    .coil_count = HOLDING_COUNT * ANT_REGISTER_BITS,
    .discrete_input_count = INPUT_COUNT * ANT_REGISTER_BITS,
    .signal_count = POSTS,
    .make = make_gas,
    .start = start_gas,
    .update = update_gas,
    .obey = obey_gas,
};

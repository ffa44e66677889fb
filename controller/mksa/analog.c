/* The simulated 03M, 06M and 07M. A signal becomes an ADC code, and the readings come from that
 * code and the registers of the calibration, so a calibration has its true effect. The converters'
 * slopes are the simulator's own. */
#include "controller/mksa/device-private.h"

#include "controller/rack/curves.h"

#include <math.h>

#define CHANNELS 8
#define CODE_BITS 16
#define UNIPOLAR_ZERO 0x1000
#define BIPOLAR_ZERO 0x8000

typedef struct {
    double bottom;
    double top;
} Range;

static guint16 *get_holding(AntSimDevice *device)
{
    return device->registers.words[ANT_MKSA_HOLDING];
}

static guint get_type(const AntSimDevice *device)
{
    return (guint)ant_sim_get(device, "type", 0);
}

static void make_analog(AntSimDevice *device, guint zero_code, Range limits, guint output_words)
{
    get_holding(device)[ANT_MKSA_AT_ACTION] = ANT_MKSA_NO_ACTION;
    ant_sim_put(device, "code-width", 0, CODE_BITS);
    ant_sim_put_all(device, "zero-code", zero_code);
    ant_sim_put(device, "low-limit", 0, limits.bottom);
    ant_sim_put(device, "high-limit", 0, limits.top);
    ant_sim_put(device, "output-words", 0, output_words);
}

/* Returns the code above that of zero. */
static double convert(AntSimDevice *device, guint channel, double code)
{
    ant_sim_put(device, "adc", channel, CLAMP(code, 0, G_MAXUINT16));
    return ant_sim_get(device, "adc", channel) - ant_sim_get(device, "zero-code", channel);
}

static void put_code(AntSimDevice *device, guint channel, double value, Range range,
                     gboolean is_broken)
{
    double top_code = exp2(MIN(ant_sim_get(device, "code-width", 0), CODE_BITS)) - 1;
    double code = round((value - range.bottom) / (range.top - range.bottom) * top_code);
    ant_sim_put(device, "code", channel,
                ant_sim_get(device, "clamp", 0) != 0 ? MIN(code, top_code) : code);
    ant_sim_put(device, "fault", channel,
                is_broken || value < ant_sim_get(device, "low-limit", 0) ||
                    value > ant_sim_get(device, "high-limit", 0));
}

static void change_type(AntSimDevice *device, guint16 type, gboolean forgets_calibration)
{
    const AntMksaOption *option = ant_mksa_find_field(device->profile, "type")->options;
    while (option->name != NULL && option->raw != type) {
        option++;
    }
    if (option->name == NULL) {
        return;
    }
    ant_sim_put(device, "type", 0, type);
    if (forgets_calibration) {
        ant_sim_put_all(device, "calibrated", 0);
    }
    device->profile = ant_mksa_identify(device->profile->type_code, type);
    ant_sim_restart(device);
}

/* Returns the action, and gives its high byte. */
static guint take_action(AntSimDevice *device, guint *operand)
{
    guint16 cell = get_holding(device)[ANT_MKSA_AT_ACTION];
    get_holding(device)[ANT_MKSA_AT_ACTION] = ANT_MKSA_NO_ACTION;
    *operand = cell >> CHAR_BIT;
    return cell & G_MAXUINT8;
}

static void calibrate_zero(AntSimDevice *device, guint channel)
{
    ant_sim_put(device, "zero-code", channel, ant_sim_get(device, "adc", channel));
    ant_sim_put(device, "calibrated", channel, 1);
}

/* The 03M. Signals are in mA, or in mV with the voltage type. */

#define SHUNT_OHMS 61.9
#define MILLIVOLTS_PER_CODE 0.03
#define MILLIVOLTS_PER_VOLT 1000

static gboolean measures_voltage(const AntSimDevice *device)
{
    return ant_sim_count_channels(device, "current") == 0;
}

static void make_current(AntSimDevice *device)
{
    static const Range current_limits = {3.6, 21};
    static const Range voltage_limits = {0, 1050};
    make_analog(device, UNIPOLAR_ZERO, measures_voltage(device) ? voltage_limits : current_limits,
                CHANNELS + 1);
    /* The voltage type has the registers of the shunts too, for after a change of type. */
    const AntMksaProfile *profile = device->profile;
    device->profile = ant_mksa_identify(profile->type_code, 0);
    ant_sim_put_all(device, "shunt", SHUNT_OHMS);
    device->profile = profile;
}

static void update_current(AntSimDevice *device)
{
    gboolean is_voltage = measures_voltage(device);
    /* The bytes of a current's type are the ends of its range. */
    Range range = is_voltage ? (Range){0, MILLIVOLTS_PER_VOLT}
                             : (Range){get_type(device) >> CHAR_BIT, get_type(device) & G_MAXUINT8};
    for (guint channel = 0; channel < CHANNELS; channel++) {
        const AntSimSignal *signal = &device->signals[channel];
        double applied =
            ant_sim_distort(signal, signal->is_open || signal->is_shorted ? 0 : signal->value);
        double code = UNIPOLAR_ZERO + applied * (is_voltage ? 1 : SHUNT_OHMS) / MILLIVOLTS_PER_CODE;
        double value = convert(device, channel, code) * MILLIVOLTS_PER_CODE;
        ant_sim_put(device, "voltage", channel, value);
        if (!is_voltage) {
            value /= MAX(ant_sim_get(device, "shunt", channel), G_MINFLOAT);
            ant_sim_put(device, "current", channel, value);
        }
        put_code(device, channel, MAX(value, 0), range, FALSE);
    }
}

static void obey_current(AntSimDevice *device)
{
    guint channel = 0;
    guint action = take_action(device, &channel);
    if (action == ANT_MKSA_CHANGE_TYPE) {
        change_type(device, get_holding(device)[ANT_MKSA_AT_ARGUMENT], TRUE);
    } else if (action == ANT_MKSA_FIRST_POINT && channel < CHANNELS) {
        calibrate_zero(device, channel);
    }
}

const AntSimFamily ant_sim_current = {
    .signal_count = CHANNELS,
    .make = make_current,
    .update = update_current,
    .obey = obey_current,
};

/* The 06M. Signals are in °C, and their errors in mV. Its thermocouples are straight lines. */

#define THERMOCOUPLE_MILLIVOLTS_PER_CODE (1.0 / 256)

typedef struct {
    guint type;
    double millivolts_per_degree;
    Range range;
} Thermocouple;

static const Thermocouple *get_thermocouple(const AntSimDevice *device)
{
    static const Thermocouple thermocouples[] = {
        {'K', 0.041, {-50, 1050}}, {'J', 0.056, {-50, 800}},  {'B', 0.008, {300, 1800}},
        {'L', 0.082, {-50, 800}},  {'N', 0.036, {-50, 1300}}, {'S', 0.010, {-50, 1600}},
    };
    guint index = G_N_ELEMENTS(thermocouples) - 1;
    while (index > 0 && thermocouples[index].type != get_type(device)) {
        index--;
    }
    return &thermocouples[index];
}

static void make_thermocouple(AntSimDevice *device)
{
    make_analog(device, BIPOLAR_ZERO, get_thermocouple(device)->range, CHANNELS + 2);
    for (guint channel = 0; channel < CHANNELS; channel++) {
        device->signals[channel].value = device->junction;
    }
}

static void start_thermocouple(AntSimDevice *device)
{
    ant_sim_put(device, "range-bottom", 0, get_thermocouple(device)->range.bottom);
    ant_sim_put(device, "range-top", 0, get_thermocouple(device)->range.top);
}

/* Returns what is added to each channel. */
static double update_junction(AntSimDevice *device)
{
    static const Range range = {-50, 60};
    gboolean is_faulty = device->junction < range.bottom || device->junction > range.top;
    ant_sim_put(device, "junction", 0, device->junction);
    ant_sim_put(device, "junction-fault", 0, is_faulty);
    ant_sim_put(device, "junction-code", 0,
                (device->junction - range.bottom) / (range.top - range.bottom) * G_MAXUINT16);
    return is_faulty ? 0 : device->junction;
}

static void update_thermocouple(AntSimDevice *device)
{
    const Thermocouple *thermocouple = get_thermocouple(device);
    double compensation = update_junction(device);
    for (guint channel = 0; channel < CHANNELS; channel++) {
        const AntSimSignal *signal = &device->signals[channel];
        double rise = signal->is_open || signal->is_shorted ? 0 : signal->value - device->junction;
        double applied = ant_sim_distort(signal, rise * thermocouple->millivolts_per_degree);
        double code = BIPOLAR_ZERO + applied / THERMOCOUPLE_MILLIVOLTS_PER_CODE;
        double millivolts = convert(device, channel, code) * THERMOCOUPLE_MILLIVOLTS_PER_CODE;
        double celsius = millivolts / thermocouple->millivolts_per_degree + compensation;
        ant_sim_put(device, "voltage", channel, millivolts);
        ant_sim_put(device, "temperature", channel, celsius);
        put_code(device, channel, celsius, thermocouple->range, signal->is_open);
    }
}

static void obey_thermocouple(AntSimDevice *device)
{
    guint operand = 0;
    guint action = take_action(device, &operand);
    if (action == ANT_MKSA_CHANGE_TYPE) {
        change_type(device, operand, FALSE);
    } else if (action == ANT_MKSA_FIRST_POINT && operand < CHANNELS) {
        calibrate_zero(device, operand);
    }
}

const AntSimFamily ant_sim_thermocouple = {
    .signal_count = CHANNELS,
    .make = make_thermocouple,
    .start = start_thermocouple,
    .update = update_thermocouple,
    .obey = obey_thermocouple,
};

/* The 07M. Signals are kept in Ω. */

#define SLOPE_UNIT (1.0 / (1 << 23))
#define TRUE_SLOPE 0xA000
#define ARGUMENT_PER_OHM 64

/* What the simulator takes the bits of a type to mean. */
enum {
    HIGHER_W100 = 0x02,
    HUNDRED_OHMS = 0x08,
    PLATINUM = 0x20,
};

static AntCurve get_curve(const AntSimDevice *device)
{
    static const char *const metals[2][2] = {{"M-1.4260", "M-1.4280"}, {"P-1.3850", "P-1.3910"}};
    guint type = get_type(device);
    g_autofree char *name =
        g_strconcat(type & HUNDRED_OHMS ? "100" : "50",
                    metals[(type & PLATINUM) != 0][(type & HIGHER_W100) != 0], NULL);
    return ant_curve_find(name);
}

static Range get_sensor_range(const AntSimDevice *device)
{
    static const Range platinum = {-55, 405};
    static const Range copper = {-55, 155};
    return get_type(device) & PLATINUM ? platinum : copper;
}

static double get_resistance(const AntSimDevice *device, double celsius)
{
    AntCurve curve = get_curve(device);
    return ant_curve_get_signal(&curve, celsius);
}

static void make_resistance(AntSimDevice *device)
{
    make_analog(device, UNIPOLAR_ZERO, get_sensor_range(device), CHANNELS + 1);
    ant_sim_put_all(device, "slope", TRUE_SLOPE);
    for (guint channel = 0; channel < CHANNELS; channel++) {
        device->signals[channel].value = get_resistance(device, device->junction);
    }
}

static void update_resistance(AntSimDevice *device)
{
    AntCurve curve = get_curve(device);
    for (guint channel = 0; channel < CHANNELS; channel++) {
        const AntSimSignal *signal = &device->signals[channel];
        if (signal->is_open) {
            ant_sim_put(device, "fault", channel, 1);
            continue;
        }
        double applied = ant_sim_distort(signal, signal->is_shorted ? 0 : signal->value);
        double ohms =
            convert(device, channel, UNIPOLAR_ZERO + applied / (TRUE_SLOPE * SLOPE_UNIT)) *
            ant_sim_get(device, "slope", channel) * SLOPE_UNIT;
        double celsius = 0;
        gboolean is_on_curve = ant_curve_get_temperature(&curve, ohms, &celsius);
        ant_sim_put(device, "resistance", channel, ohms);
        ant_sim_put(device, "temperature", channel, celsius);
        put_code(device, channel, celsius, get_sensor_range(device), !is_on_curve);
    }
}

static void take_second_point(AntSimDevice *device, guint channel, double ohms)
{
    const AntSimCalibration *first = &device->calibrations[channel];
    double rise = ant_sim_get(device, "adc", channel) - first->first_reading;
    if (first->slope == 0 || ohms <= first->first_reference || rise <= 0) {
        return;
    }
    double slope = (ohms - first->first_reference) / rise;
    double zero = first->first_reading - first->first_reference / slope;
    if (slope / SLOPE_UNIT <= G_MAXUINT16 && zero >= 0) {
        ant_sim_put(device, "slope", channel, slope / SLOPE_UNIT);
        ant_sim_put(device, "zero-code", channel, zero);
        ant_sim_put(device, "calibrated", channel, 1);
    }
}

static void obey_resistance(AntSimDevice *device)
{
    guint channel = 0;
    guint action = take_action(device, &channel);
    guint16 argument = get_holding(device)[ANT_MKSA_AT_ARGUMENT];
    double ohms = (double)argument / ARGUMENT_PER_OHM;
    if (action == ANT_MKSA_CHANGE_TYPE) {
        change_type(device, argument, TRUE);
    } else if (action == ANT_MKSA_FIRST_POINT && channel < CHANNELS) {
        device->calibrations[channel] =
            (AntSimCalibration){ant_sim_get(device, "adc", channel), ohms, 1};
        ant_sim_put(device, "calibrated", channel, 0);
    } else if (action == ANT_MKSA_SECOND_POINT && channel < CHANNELS) {
        take_second_point(device, channel, ohms);
    }
}

const AntSimFamily ant_sim_resistance = {
    .signal_count = CHANNELS,
    .make = make_resistance,
    .update = update_resistance,
    .obey = obey_resistance,
    .convert = get_resistance,
};

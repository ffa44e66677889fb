#include "controller/rack/analog-inputs.h"

#include "model/rack/settings.h"

#define JUNCTION (ANT_COLD_JUNCTION - 1)
#define REFRESH_WITHOUT_AVERAGING (20 * G_TIME_SPAN_MILLISECOND)
#define MILLIAMPS_PER_VOLT 4.0
#define HIGHEST_MEASURED_MILLIAMPS 20.16
#define HIGHEST_MILLIAMPS 25
#define HIGHEST_OHMS 1000
#define HIGHEST_MILLIVOLTS 100
#define ROOM_TEMPERATURE 20
#define HOTTEST_JUNCTION 100
/* A signal that is on a threshold is healthy, whatever rounding has made of it. */
#define THRESHOLD_TOLERANCE 1e-6
#define FIRMWARE_WITHOUT_LOWER_LIMIT ANT_FIRMWARE(3, 6)

guint ant_analog_inputs_count(const AntModuleType *type)
{
    guint count = ant_channels_count_kind(type, ANT_CHANNEL_BAD);
    return count > 0 && type->kind == ANT_MODULE_THERMOCOUPLE ? count + 1 : count;
}

AntUnit ant_analog_input_get_unit(const AntModuleType *type, guint index)
{
    if (type->kind == ANT_MODULE_ANALOG) {
        return ANT_UNIT_MILLIAMPS;
    }
    return type->kind == ANT_MODULE_RESISTANCE || index == JUNCTION ? ANT_UNIT_OHMS
                                                                    : ANT_UNIT_MILLIVOLTS;
}

static const AntCurve *get_curve(const AntModuleSetup *setup, guint index)
{
    return index == JUNCTION ? &setup->analog.junction_curve : &setup->analog.curve;
}

gboolean ant_analog_input_get_range(const AntModuleSetup *setup, guint index, AntUnit unit,
                                    double *lowest, double *highest)
{
    *lowest = 0;
    switch (unit) {
    case ANT_UNIT_MILLIAMPS:
        *highest = HIGHEST_MILLIAMPS;
        break;
    case ANT_UNIT_VOLTS:
        *highest = HIGHEST_MILLIAMPS / MILLIAMPS_PER_VOLT;
        break;
    case ANT_UNIT_OHMS:
        *highest = HIGHEST_OHMS;
        break;
    case ANT_UNIT_MILLIVOLTS:
        *lowest = -HIGHEST_MILLIVOLTS;
        *highest = HIGHEST_MILLIVOLTS;
        break;
    default:
        *lowest = get_curve(setup, index)->lowest;
        *highest = get_curve(setup, index)->highest;
    }
    return unit == setup->analog.scale.unit ||
           unit == ant_analog_input_get_unit(setup->type, index);
}

void ant_analog_inputs_wire(AntAnalogInputs *module, const AntModuleSetup *setup)
{
    const AntChannelScale *scale = &setup->analog.scale;
    for (guint i = 0; i < ANT_MAX_MEASURING_INPUTS; i++) {
        module->inputs[i] = (AntAnalogInput){
            .signal = {scale->unit,
                       scale->unit == ANT_UNIT_CELSIUS ? ROOM_TEMPERATURE : scale->low},
            .trims = {ANT_NO_TRIM, ANT_NO_TRIM},
        };
    }
}

static double apply(AntTrim trim, double value)
{
    return value * trim.gain + trim.offset;
}

static double get_true_junction_temperature(const AntAnalogInputs *module,
                                            const AntModuleSetup *setup)
{
    AntSignal signal = module->inputs[JUNCTION].signal;
    if (signal.unit == ANT_UNIT_OHMS) {
        ant_curve_get_temperature(get_curve(setup, JUNCTION), signal.value, &signal.value);
    }
    return signal.value;
}

double ant_analog_input_get_raw(const AntAnalogInputs *module, const AntModuleSetup *setup,
                                guint index)
{
    const AntAnalogInput *input = &module->inputs[index];
    double electrical = input->signal.value;
    if (input->signal.unit == ANT_UNIT_VOLTS) {
        electrical *= MILLIAMPS_PER_VOLT;
    } else if (input->signal.unit == ANT_UNIT_CELSIUS) {
        const AntCurve *curve = get_curve(setup, index);
        electrical = ant_curve_get_signal(curve, input->signal.value);
        if (ant_analog_input_get_unit(setup->type, index) == ANT_UNIT_MILLIVOLTS) {
            electrical -= ant_curve_get_signal(curve, get_true_junction_temperature(module, setup));
        }
    }
    return apply(input->trims.error, electrical);
}

static gint64 get_averaging(const AntModuleSetup *setup, guint index)
{
    return index == JUNCTION ? 0 : setup->analog.averaging[index];
}

static void settle(AntAnalogInput *input, double raw, gint64 now)
{
    for (guint i = 0; i < ANT_REFRESHES_PER_AVERAGING; i++) {
        input->means[i] = raw;
    }
    input->integral = 0;
    input->interval_start = now;
    input->time = now;
}

void ant_analog_inputs_power_on(AntAnalogInputs *module, const AntModuleSetup *setup, gint64 now)
{
    for (guint i = 0; i < ant_analog_inputs_count(setup->type); i++) {
        settle(&module->inputs[i], ant_analog_input_get_raw(module, setup, i), now);
    }
}

void ant_analog_inputs_follow(AntAnalogInputs *module, const AntModuleSetup *old,
                              const AntModuleSetup *setup, gint64 now)
{
    gboolean is_other_sensor = old->analog.curve.function != setup->analog.curve.function ||
                               old->analog.curve.factor != setup->analog.curve.factor;
    for (guint i = 0; i < ant_analog_inputs_count(setup->type); i++) {
        if (is_other_sensor || get_averaging(old, i) != get_averaging(setup, i)) {
            settle(&module->inputs[i], ant_analog_input_get_raw(module, setup, i), now);
        }
    }
}

/* `raw` has held since the input's own time. Without averaging, a refresh takes one sample. */
static void advance(AntAnalogInput *input, double raw, gint64 averaging, gint64 now)
{
    gint64 interval =
        averaging > 0 ? averaging / ANT_REFRESHES_PER_AVERAGING : REFRESH_WITHOUT_AVERAGING;
    gint64 refreshes = (now - input->interval_start) / interval;
    if (refreshes > (averaging > 0 ? ANT_REFRESHES_PER_AVERAGING : 0)) {
        settle(input, raw, input->interval_start + refreshes * interval);
        refreshes = 0;
    }
    for (; refreshes > 0; refreshes--) {
        input->interval_start += interval;
        input->integral += raw * (double)(input->interval_start - input->time);
        for (guint i = 1; i < ANT_REFRESHES_PER_AVERAGING; i++) {
            input->means[i - 1] = input->means[i];
        }
        input->means[ANT_REFRESHES_PER_AVERAGING - 1] = input->integral / (double)interval;
        input->integral = 0;
        input->time = input->interval_start;
    }
    input->integral += raw * (double)(now - input->time);
    input->time = now;
}

void ant_analog_inputs_advance(AntAnalogInputs *module, const AntModuleSetup *setup, gint64 now)
{
    for (guint i = 0; i < ant_analog_inputs_count(setup->type); i++) {
        advance(&module->inputs[i], ant_analog_input_get_raw(module, setup, i),
                get_averaging(setup, i), now);
    }
}

static double get_corrected(const AntAnalogInput *input)
{
    double sum = 0;
    for (guint i = 0; i < ANT_REFRESHES_PER_AVERAGING; i++) {
        sum += input->means[i];
    }
    return apply(input->trims.correction, sum / ANT_REFRESHES_PER_AVERAGING);
}

double ant_analog_input_get_measured(const AntAnalogInputs *module, const AntModuleSetup *setup,
                                     guint index)
{
    double corrected = get_corrected(&module->inputs[index]);
    return setup->type->kind == ANT_MODULE_ANALOG ? CLAMP(corrected, 0, HIGHEST_MEASURED_MILLIAMPS)
                                                  : corrected;
}

static gboolean is_within(double value, double low, double high)
{
    return value >= low - THRESHOLD_TOLERANCE && value <= high + THRESHOLD_TOLERANCE;
}

/* In the unit of the scale. */
typedef struct {
    double value;
    double unlimited;
    gboolean is_valid;
} Reading;

static Reading read_current(const AntAnalogInputs *module, const AntModuleSetup *setup, guint index)
{
    double divisor = setup->analog.scale.unit == ANT_UNIT_VOLTS ? MILLIAMPS_PER_VOLT : 1;
    return (Reading){ant_analog_input_get_measured(module, setup, index) / divisor,
                     get_corrected(&module->inputs[index]) / divisor, TRUE};
}

static Reading read_temperature(const AntCurve *curve, double electrical)
{
    double celsius = 0;
    gboolean is_valid = ant_curve_get_temperature(curve, electrical, &celsius);
    return (Reading){celsius, celsius, is_valid};
}

/* What the cold junction takes from every thermocouple's voltage. FALSE when it is faulty. */
static gboolean measure_compensation(const AntAnalogInputs *module, const AntModuleSetup *setup,
                                     double *millivolts)
{
    const AntAnalogInput *input = &module->inputs[JUNCTION];
    Reading junction = read_temperature(get_curve(setup, JUNCTION), get_corrected(input));
    gboolean is_healthy =
        !input->has_fault && is_within(junction.value, ANT_LOWEST_TEMPERATURE, HOTTEST_JUNCTION);
    *millivolts = is_healthy ? ant_curve_get_signal(&setup->analog.curve, junction.value) : 0;
    return is_healthy;
}

static guint16 get_code(const AntModuleSetup *setup, guint16 firmware, double value)
{
    const AntAnalogSetup *analog = &setup->analog;
    gboolean ignores_lower_limit =
        setup->type->kind == ANT_MODULE_THERMOCOUPLE && firmware >= FIRMWARE_WITHOUT_LOWER_LIMIT;
    /* A current's range starts at code 0, below which there is no code in any case. */
    if (analog->limits_low && !ignores_lower_limit && analog->scale.unit == ANT_UNIT_CELSIUS) {
        value = MAX(value, ANT_LOWEST_TEMPERATURE);
    }
    guint16 code = ant_channel_scale_get_code(&analog->scale, value);
    return analog->limits_high ? MIN(code, analog->scale.top_code) : code;
}

void ant_analog_inputs_read(const AntAnalogInputs *module, const AntModuleSetup *setup,
                            guint16 firmware, guint16 *values)
{
    const AntModuleType *type = setup->type;
    const AntAnalogSetup *analog = &setup->analog;
    guint16 *codes = values + ant_channels_get_first(type, ANT_CHANNEL_IN);
    guint16 *faults = values + ant_channels_get_first(type, ANT_CHANNEL_BAD);
    double compensation = 0;
    gboolean is_junction_healthy =
        type->kind != ANT_MODULE_THERMOCOUPLE || measure_compensation(module, setup, &compensation);
    for (guint i = 0; i < type->inputs; i++) {
        const AntAnalogInput *input = &module->inputs[i];
        Reading reading =
            type->kind == ANT_MODULE_ANALOG
                ? read_current(module, setup, i)
                : read_temperature(&analog->curve, get_corrected(input) + compensation);
        codes[i] = get_code(setup, firmware, reading.value);
        faults[i] = input->has_fault || !is_junction_healthy || !reading.is_valid ||
                    !is_within(reading.unlimited, analog->error_low, analog->error_high);
    }
}

#include "controller/rack/setup.h"

#include "model/field/stations.h"
#include <math.h>

#define MILLISECOND G_TIME_SPAN_MILLISECOND
#define SECOND G_TIME_SPAN_SECOND
#define NO_RESISTANCE_AVERAGING (20 * MILLISECOND)
#define JUNCTION_SENSOR "100P-1.3850"

/* The settings of one slot. */
typedef struct {
    const AntParameters *parameters;
    const char *prefix;
} Settings;

static gint32 get_integer(Settings settings, const char *name)
{
    return ant_parameters_get_integer(settings.parameters, "%s%s", settings.prefix, name);
}

static double get_real(Settings settings, const char *name)
{
    return ant_parameters_get_real(settings.parameters, "%s%s", settings.prefix, name);
}

static AntCurve get_curve(Settings settings, const char *name)
{
    return ant_curve_find(
        ant_parameters_get_text(settings.parameters, "%s%s", settings.prefix, name));
}

static gint32 get_integer_at(Settings settings, const char *name, guint index)
{
    return ant_parameters_get_integer(settings.parameters, "%s%s.%u", settings.prefix, name,
                                      index + 1);
}

static gint64 get_time_at(Settings settings, const char *name, guint index, gint64 unit)
{
    return llround((double)unit * ant_parameters_get_real(settings.parameters, "%s%s.%u",
                                                          settings.prefix, name, index + 1));
}

static void read_analog_inputs(Settings settings, const AntModuleType *type, AntAnalogSetup *analog)
{
    analog->limits_low = get_integer(settings, "limit_low");
    analog->limits_high = get_integer(settings, "limit_high");
    analog->error_low = get_real(settings, "error_low");
    analog->error_high = get_real(settings, "error_high");
    if (type->kind == ANT_MODULE_THERMOCOUPLE) {
        analog->curve = get_curve(settings, "thermocouple");
        analog->junction_curve = ant_curve_find(JUNCTION_SENSOR);
        return;
    }
    gboolean is_resistance = type->kind == ANT_MODULE_RESISTANCE;
    if (is_resistance) {
        analog->curve = get_curve(settings, "sensor");
    }
    for (guint i = 0; i < type->inputs; i++) {
        gint64 time = get_integer_at(settings, "averaging", i) * MILLISECOND;
        analog->averaging[i] = is_resistance && time == NO_RESISTANCE_AVERAGING ? 0 : time;
    }
}

static void read_discrete_inputs(Settings settings, AntModuleSetup *setup)
{
    for (guint i = 0; i < setup->type->inputs; i++) {
        setup->debounce[i] = get_time_at(settings, "debounce", i, MILLISECOND);
    }
    for (guint i = 0; i < setup->type->counters; i++) {
        setup->counter_size = get_integer(settings, "counter_size");
        setup->counters[i] = (AntCounterSetup){
            .source = get_integer_at(settings, "source", i),
            .pulse = get_time_at(settings, "pulse", i, MILLISECOND),
            .is_positive = get_integer_at(settings, "polarity", i),
        };
    }
}

static void read_outputs(Settings settings, AntModuleSetup *setup)
{
    const AntModuleType *type = setup->type;
    gboolean is_discrete = type->kind == ANT_MODULE_DISCRETE;
    setup->keeps_outputs = get_integer(settings, "on_failure");
    setup->failure_delay = get_integer(settings, "failure_delay") * MILLISECOND;
    for (guint i = 0; i < type->outputs; i++) {
        AntOutputSetup *output = &setup->outputs[i];
        output->hold = is_discrete ? get_time_at(settings, "hold", i, MILLISECOND) : 0;
        output->preset = get_integer_at(settings, "preset", i);
        output->power_on = is_discrete && type->inputs > 0 ? get_integer_at(settings, "power_on", i)
                                                           : output->preset;
    }
}

static AntValveSetup read_valve(Settings settings, const AntModuleType *type, guint index)
{
    gboolean lubricates = ant_channels_count_kind(type, ANT_CHANNEL_LUBRICATING) > 0;
    return (AntValveSetup){
        .watches = get_integer_at(settings, "watch", index),
        .has_modes = get_integer_at(settings, "modes", index),
        .returns = get_integer_at(settings, "return", index),
        .departure = get_time_at(settings, "departure", index, SECOND),
        .travel = get_time_at(settings, "travel", index, SECOND),
        .press_home = get_time_at(settings, "press_home", index, SECOND),
        .lubrication = lubricates ? get_time_at(settings, "lubrication", index, SECOND) : 0,
        .debounce = get_time_at(settings, "debounce", index, MILLISECOND),
    };
}

void ant_module_setup_read(const AntParameters *parameters, const AntRack *rack, guint slot,
                           AntModuleSetup *setup)
{
    const AntModuleType *type = rack->slots[slot];
    *setup = (AntModuleSetup){type, ant_slot_get_digest(parameters, rack, slot)};
    if (ant_channels_count(type) == 0) {
        return;
    }
    Settings settings = {parameters, ant_section_of_slot(rack->number, slot)->prefix};
    AntChannelPlace input = {rack->number, slot, ANT_CHANNEL_IN, 1};
    if (ant_channel_get_scale(parameters, input, &setup->analog.scale)) {
        read_analog_inputs(settings, type, &setup->analog);
    } else {
        read_discrete_inputs(settings, setup);
    }
    if (type->outputs > 0) {
        AntChannelPlace output = {rack->number, slot, ANT_CHANNEL_OUT, 1};
        ant_channel_get_scale(parameters, output, &setup->output_scale);
        read_outputs(settings, setup);
    }
    for (guint i = 0; i < type->valves; i++) {
        setup->valves[i] = read_valve(settings, type, i);
    }
}

#include "controller/rack/discrete-inputs.h"

#define EDGES_PER_PULSE 2

typedef struct {
    guint nominal;
    double highest_off;
    double lowest_on;
    double highest_on;
} Levels;

static const Levels *get_levels(const AntModuleType *type)
{
    static const Levels levels[] = {
        {12, 3.6, 9.6, 15.6},
        {24, 7.2, 19.2, 31.2},
        {220, 31.2, 187, 242},
    };
    guint i = 0;
    while (i + 1 < G_N_ELEMENTS(levels) && levels[i].nominal != type->volts) {
        i++;
    }
    return &levels[i];
}

double ant_discrete_inputs_get_highest_volts(const AntModuleType *type)
{
    return get_levels(type)->highest_on;
}

void ant_discrete_inputs_power_on(AntDiscreteInputs *module, gint64 now)
{
    for (guint i = 0; i < ANT_MAX_TERMINALS; i++) {
        AntDiscreteInput *input = &module->inputs[i];
        input->contact = ant_debounce_start(input->contact.level, now);
        input->has_edge = FALSE;
    }
    for (guint i = 0; i < ANT_MAX_COUNTERS; i++) {
        module->counts[i] = 0;
    }
}

/* The present level of an input ends. */
static void count_pulse(AntDiscreteInputs *module, const AntModuleSetup *setup, guint index,
                        gint64 now)
{
    const AntDebounce *contact = &module->inputs[index].contact;
    for (guint i = 0; i < setup->type->counters; i++) {
        const AntCounterSetup *counter = &setup->counters[i];
        if (counter->source == index + 1 && counter->is_positive == contact->level &&
            now - contact->since > counter->pulse) {
            guint next = module->counts[i] + 1U;
            module->counts[i] = next < setup->counter_size ? next : 0;
        }
    }
}

static void set_level(AntDiscreteInputs *module, const AntModuleSetup *setup, guint index,
                      gboolean level, gint64 now)
{
    AntDiscreteInput *input = &module->inputs[index];
    if (level != input->contact.level) {
        if (input->has_edge) {
            count_pulse(module, setup, index, now);
        }
        input->has_edge = TRUE;
    }
    ant_debounce_set(&input->contact, level, setup->debounce[index], now);
}

static gboolean is_in_pulse(const AntDiscreteInput *input)
{
    return input->edges_left % EDGES_PER_PULSE != 0;
}

void ant_discrete_inputs_advance(AntDiscreteInputs *module, const AntModuleSetup *setup, gint64 now)
{
    for (guint i = 0; i < setup->type->inputs; i++) {
        AntDiscreteInput *input = &module->inputs[i];
        while (input->edges_left > 0 && input->next_edge <= now) {
            set_level(module, setup, i, !input->contact.level, input->next_edge);
            input->edges_left--;
            input->next_edge += is_in_pulse(input) ? input->width : input->pause;
        }
        set_level(module, setup, i, input->contact.level, now);
    }
}

/* A voltage between the two bands changes nothing. */
static gboolean get_level(const AntModuleType *type, AntSignal signal, gboolean present)
{
    if (signal.unit == ANT_UNIT_ON_OFF) {
        return signal.value != 0;
    }
    const Levels *levels = get_levels(type);
    return signal.value >= levels->lowest_on || (present && signal.value > levels->highest_off);
}

void ant_discrete_inputs_simulate(AntDiscreteInputs *module, const AntModuleSetup *setup,
                                  const AntSimulation *simulation, gint64 now)
{
    guint index = simulation->number - 1;
    AntDiscreteInput *input = &module->inputs[index];
    gboolean level = input->contact.level != is_in_pulse(input);
    input->edges_left = 0;
    if (simulation->kind == ANT_SIMULATE_SIGNAL) {
        input->signal = simulation->signal;
        level = get_level(setup->type, input->signal, level);
    } else {
        input->edges_left = simulation->count * EDGES_PER_PULSE;
        input->next_edge = now;
        input->width = simulation->time;
        input->pause = simulation->pause;
    }
    set_level(module, setup, index, level, now);
}

AntTerminalState ant_discrete_input_describe(const AntDiscreteInput *input)
{
    AntSignal pulse = {ANT_UNIT_ON_OFF, input->contact.level};
    return (AntTerminalState){
        .signal = is_in_pulse(input) ? pulse : input->signal,
        .pulses_left = (input->edges_left + 1) / EDGES_PER_PULSE,
    };
}

void ant_discrete_inputs_read(const AntDiscreteInputs *module, const AntModuleSetup *setup,
                              guint16 *values)
{
    guint16 *levels = values + ant_channels_get_first(setup->type, ANT_CHANNEL_IN);
    for (guint i = 0; i < setup->type->inputs; i++) {
        levels[i] = module->inputs[i].contact.passed;
    }
    guint16 *counts = values + ant_channels_get_first(setup->type, ANT_CHANNEL_COUNTER);
    for (guint i = 0; i < setup->type->counters; i++) {
        counts[i] = module->counts[i];
    }
}

/* The simulated 01M, plain and counting, 02M and 05M. */
#include "controller/mksa/device-private.h"

#include "model/mksa/simplified.h"

#include <math.h>

#define DEBOUNCE_MS 4.4
#define NOMINAL_PULSE_MS 39.93
#define PULSE_TOLERANCE 0.25
#define WORD_VALUES 65536
/* Offsets of the input registers 3024 and 3028 to 3030. */
enum {
    AT_OVERFLOW_COPY = 23,
    AT_RAW = 27,
    AT_PENDING,
    AT_ACCEPTED,
};

static void make_discrete(AntSimDevice *device)
{
    ant_sim_put_all(device, "debounce", DEBOUNCE_MS);
    ant_sim_put(device, "output-words", 0, 1);
}

static void update_discrete(AntSimDevice *device)
{
    guint16 accepted = 0;
    for (guint channel = 0; channel < ant_sim_count_channels(device, "in"); channel++) {
        ant_sim_put(device, "raw-in", channel, device->contacts[channel].level);
        if (ant_sim_has_settled(device, channel)) {
            ant_sim_put(device, "in", channel, device->contacts[channel].level);
        }
        accepted |= (guint)ant_sim_get(device, "in", channel) << channel;
    }
    guint16 *inputs = device->registers.words[ANT_MKSA_INPUT];
    inputs[AT_ACCEPTED] = accepted;
    inputs[AT_PENDING] = accepted ^ inputs[AT_RAW];
    for (guint channel = 0; channel < ant_sim_count_channels(device, "out"); channel++) {
        ant_sim_put(device, "readback", channel, ant_sim_get(device, "out", channel));
    }
}

const AntSimFamily ant_sim_discrete = {.make = make_discrete, .update = update_discrete};

static void make_counting(AntSimDevice *device)
{
    ant_sim_put(device, "pulse-length", 0, NOMINAL_PULSE_MS);
    ant_sim_put(device, "output-words", 0, ANT_SIM_CHANNELS + 1);
}

static void start_counting(AntSimDevice *device)
{
    device->nominal_pulse_time = ant_sim_get(device, "pulse-length", 0);
    ant_sim_put_all(device, "count", 0);
    ant_sim_put_all(device, "rejected", 0);
    ant_sim_put_all(device, "overflow", 0);
}

static void update_counting(AntSimDevice *device)
{
    for (guint channel = 0; channel < ANT_SIM_CHANNELS; channel++) {
        ant_sim_put(device, "in", channel, device->contacts[channel].level);
    }
    device->registers.words[ANT_MKSA_INPUT][AT_OVERFLOW_COPY] =
        device->registers.words[ANT_MKSA_HOLDING][ANT_DATABASE_INPUTS];
}

static gboolean count_pulses(AntSimDevice *device, guint channel, guint32 pulses)
{
    if (fabs(device->pulse_time / device->nominal_pulse_time - 1) > PULSE_TOLERANCE) {
        ant_sim_put(device, "rejected", channel,
                    fmod(ant_sim_get(device, "rejected", channel) + pulses, WORD_VALUES));
        return TRUE;
    }
    double size = ant_sim_get(device, "counter-size", 0);
    size = size != 0 ? size : WORD_VALUES;
    double total = ant_sim_get(device, "count", channel) + pulses;
    ant_sim_put(device, "count", channel, fmod(total, size));
    if (total >= size) {
        ant_sim_put(device, "overflow", channel, 1);
    }
    return TRUE;
}

const AntSimFamily ant_sim_counting = {
    .make = make_counting,
    .start = start_counting,
    .update = update_counting,
    .count = count_pulses,
};

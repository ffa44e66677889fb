/* The simulated 08M. Its signals are in mA: the pressure, then the flow rate. The maker does not
 * publish its algorithm, so an alarm here trips nothing. */
#include "controller/mksa/device-private.h"

#include <math.h>

#define SIGNALS 2
#define CONTACTS 6
#define COUNTING_CONTACT 3
#define COILS 20
#define DISCRETE_INPUTS 51
#define WORD_VALUES 65536
#define CODE_PER_MILLIAMPERE 1500
#define DEBOUNCE_MS 100
#define REPLY_DELAY 30
#define BYTE_TIMEOUT 20
#define LITRES_PER_CUBIC_METRE 1000
#define FIRST_YEAR 2000

/* The metrology's defaults. */
enum {
    LOWEST_CODE = 5850,
    LEAST_SOUND_CODE = 6000,
    GREATEST_SOUND_CODE = 30000,
    HIGHEST_CODE = 30150,
};

/* Offsets of registers, and counts. */
enum {
    AT_PRESSURE = 4,
    AT_FIRST_SETPOINT = 6,
    SETPOINT_COUNT = 22,
    HOLDING_COUNT = AT_FIRST_SETPOINT + SETPOINT_COUNT,
    INPUT_COUNT = 138,
    AT_CONFIGURATION = 0x1000,
    CONFIGURATION_COUNT = 38,
    AT_SYSTEM_COMMAND = ANT_MKSA_AT_WELL_TYPE_CODE + 41,
    SYSTEM_COUNT = 54,
};

enum {
    CLEAR_COUNT = 1 << 0,
    STORE_CONFIGURATION = 1 << 1
};
enum {
    SECOND,
    MINUTE,
    HOUR,
    DAY,
    MONTH,
    YEAR,
    CLOCK_PARTS
};
enum {
    LOW,
    HIGH
};
enum {
    COIL_SET_CLOCK = 10,
    COIL_STORE_SETPOINTS
};

static guint16 *get_holding(AntSimDevice *device)
{
    return device->registers.words[ANT_MKSA_HOLDING];
}

static void copy_words(guint16 *to, const guint16 *from, guint first, guint count)
{
    memcpy(to + first, from + first, count * sizeof *to);
}

static void make_well(AntSimDevice *device)
{
    ant_sim_choose(device, "port-protocol", "modbus");
    ant_sim_put_all(device, "port-reply-delay", REPLY_DELAY);
    ant_sim_put_all(device, "port-byte-timeout", BYTE_TIMEOUT);
    ant_sim_put_all(device, "debounce", DEBOUNCE_MS);
    ant_sim_put(device, "greatest-flow", 0, 1);
    ant_sim_put(device, "door-closed", 0, 1);
    ant_sim_put(device, "supply", 0, 1);
    ant_sim_put(device, "control", 1, 1);
    for (guint channel = 0; channel < SIGNALS; channel++) {
        device->signals[channel].value = (double)LEAST_SOUND_CODE / CODE_PER_MILLIAMPERE;
    }
    get_holding(device)[AT_CONFIGURATION] = 1;
    get_holding(device)[ant_mksa_find_field(device->profile, "pressure-low")->procedure->offset] =
        LEAST_SOUND_CODE;
    get_holding(device)[ant_mksa_find_field(device->profile, "pressure-high")->procedure->offset] =
        GREATEST_SOUND_CODE;
    copy_words(device->flash, get_holding(device), 0, ANT_MKSA_REGISTER_COUNT);
}

/* The line is its COM2. */
static void start_well(AntSimDevice *device)
{
    copy_words(get_holding(device), device->flash, AT_FIRST_SETPOINT, SETPOINT_COUNT);
    copy_words(get_holding(device), device->flash, AT_CONFIGURATION, CONFIGURATION_COUNT);
    device->address_in_force = (guint8)(guint)ant_sim_get(device, "port-address", 1);
    ant_sim_put(device, "motor", 0, 0);
}

static void echo_setpoints(AntSimDevice *device)
{
    const AntMksaField *field = NULL;
    for (guint i = 0; (field = ant_mksa_get_field(device->profile, i)) != NULL; i++) {
        if (field->access == ANT_MKSA_SETTING && field->procedure != NULL) {
            device->registers.words[field->table][field->offset] =
                get_holding(device)[field->procedure->offset];
        }
    }
    ant_sim_put(device, "unstored", 0,
                memcmp(get_holding(device) + AT_FIRST_SETPOINT, device->flash + AT_FIRST_SETPOINT,
                       SETPOINT_COUNT * sizeof(guint16)) != 0);
}

static void update_signals(AntSimDevice *device)
{
    for (guint channel = 0; channel < SIGNALS; channel++) {
        const AntSimSignal *signal = &device->signals[channel];
        double code =
            CODE_PER_MILLIAMPERE *
            ant_sim_distort(signal, signal->is_open || signal->is_shorted ? 0 : signal->value);
        ant_sim_put(device, "code", channel, CLAMP(code, LOWEST_CODE, HIGHEST_CODE));
        ant_sim_put(device, "sensor-fault", channel,
                    code < LEAST_SOUND_CODE || code > GREATEST_SOUND_CODE);
    }
    device->registers.words[ANT_MKSA_INPUT][AT_PRESSURE] = (guint16)ant_sim_get(device, "code", 0);
    ant_sim_put(device, "flow-code", 0, ant_sim_get(device, "code", 1));
    for (guint channel = 0; channel < CONTACTS; channel++) {
        if (ant_sim_has_settled(device, channel)) {
            ant_sim_put(device, "in", channel,
                        device->contacts[channel].level !=
                            ant_sim_get(device, "inverted", channel));
        }
    }
}

static gboolean update_limit(AntSimDevice *device, guint limit)
{
    double pressure = ant_sim_get(device, "pressure", 0);
    gboolean is_beyond = ant_sim_get(device, "pressure-limit", limit) != 0 &&
                         (limit == LOW ? pressure < ant_sim_get(device, "pressure-low", 0)
                                       : pressure > ant_sim_get(device, "pressure-high", 0));
    gint64 *since = &device->beyond_since[limit];
    if (is_beyond != (*since != 0)) {
        *since = is_beyond ? device->now : 0;
    }
    double time = ant_sim_get(device, limit == LOW ? "pressure-low-time" : "pressure-high-time", 0);
    gboolean is_on = is_beyond && (double)(device->now - *since) >= time * G_TIME_SPAN_SECOND;
    ant_sim_put(device, "pressure-alarm", limit, is_on);
    ant_sim_put(device, "alarm-cause", limit, is_on);
    return is_on;
}

static void update_clock(AntSimDevice *device)
{
    g_autoptr(GDateTime) time =
        g_date_time_new_from_unix_utc((g_get_real_time() + device->clock_lead) / G_USEC_PER_SEC);
    const int parts[CLOCK_PARTS] = {
        g_date_time_get_second(time), g_date_time_get_minute(time),
        g_date_time_get_hour(time),   g_date_time_get_day_of_month(time),
        g_date_time_get_month(time),  g_date_time_get_year(time) - FIRST_YEAR,
    };
    for (guint part = 0; part < CLOCK_PARTS; part++) {
        ant_sim_put(device, "clock", part, parts[part]);
    }
}

static void update_well(AntSimDevice *device)
{
    echo_setpoints(device);
    update_signals(device);
    update_clock(device);
    gboolean is_low = update_limit(device, LOW);
    gboolean is_high = update_limit(device, HIGH);
    ant_sim_put(device, "alarm", 0, is_low || is_high);
    ant_sim_put(device, "readback", 0,
                ant_sim_get(device, "motor", 0) != 0 && ant_sim_get(device, "two-relays", 0) == 0);
    ant_sim_put(device, "meter", 0, ant_sim_get(device, "has-meter", 0));
}

static void obey_well(AntSimDevice *device)
{
    guint16 commands = get_holding(device)[AT_SYSTEM_COMMAND];
    get_holding(device)[AT_SYSTEM_COMMAND] = 0;
    if (commands & CLEAR_COUNT) {
        ant_sim_put(device, "count", 0, 0);
    }
    if (commands & STORE_CONFIGURATION) {
        copy_words(device->flash, get_holding(device), AT_CONFIGURATION, CONFIGURATION_COUNT);
    }
}

static void set_clock(AntSimDevice *device)
{
    const guint16 *parts = get_holding(device);
    g_autoptr(GDateTime) time =
        g_date_time_new_utc(FIRST_YEAR + (guint8)parts[YEAR], parts[MONTH], parts[DAY], parts[HOUR],
                            parts[MINUTE], parts[SECOND]);
    if (time != NULL) {
        device->clock_lead = g_date_time_to_unix(time) * G_USEC_PER_SEC - g_get_real_time();
    }
}

static void obey_coil(AntSimDevice *device, guint coil)
{
    static const struct {
        const char *field;
        guint channel;
        guint value;
    } effects[COILS] = {
        [1] = {"motor", 0, 1},
        [2] = {"motor", 0, 0},
        [3] = {"pressure-limit", LOW, 1},
        [4] = {"pressure-limit", LOW, 0},
        [5] = {"pressure-limit", HIGH, 1},
        [6] = {"pressure-limit", HIGH, 0},
        [7] = {"flow-sensor", 0, 1},
        [8] = {"flow-sensor", 0, 0},
        [9] = {"motor-hours", 0, 0},
        [12] = {"current-limit", LOW, 1},
        [13] = {"current-limit", LOW, 0},
        [14] = {"current-limit", HIGH, 1},
        [15] = {"current-limit", HIGH, 0},
        [16] = {"voltage-limit", LOW, 1},
        [17] = {"voltage-limit", LOW, 0},
        [18] = {"voltage-limit", HIGH, 1},
        [19] = {"voltage-limit", HIGH, 0},
    };
    if (effects[coil].field != NULL) {
        ant_sim_put(device, effects[coil].field, effects[coil].channel, effects[coil].value);
    } else if (coil == COIL_SET_CLOCK) {
        set_clock(device);
    } else if (coil == COIL_STORE_SETPOINTS) {
        copy_words(device->flash, get_holding(device), AT_FIRST_SETPOINT, SETPOINT_COUNT);
    }
}

static gboolean count_pulses(AntSimDevice *device, guint channel, guint32 pulses)
{
    if (channel != COUNTING_CONTACT) {
        return FALSE;
    }
    double volume = pulses * ant_sim_get(device, "pulse-weight", 0) / LITRES_PER_CUBIC_METRE;
    ant_sim_put(device, "count", 0, fmod(ant_sim_get(device, "count", 0) + pulses, WORD_VALUES));
    ant_sim_put(device, "volume-2h", 0, ant_sim_get(device, "volume-2h", 0) + volume);
    ant_sim_put(device, "volume-day", 0, ant_sim_get(device, "volume-day", 0) + volume);
    return TRUE;
}

static const AntSimSpan spans[] = {
    {ANT_MKSA_HOLDING, 0, HOLDING_COUNT},
    {ANT_MKSA_HOLDING, AT_CONFIGURATION, CONFIGURATION_COUNT},
    {ANT_MKSA_HOLDING, ANT_MKSA_AT_WELL_TYPE_CODE, SYSTEM_COUNT},
    {ANT_MKSA_INPUT, 0, INPUT_COUNT},
    {0},
};

const AntSimFamily ant_sim_well = {
    .spans = spans,
    .coil_count = COILS,
    .discrete_input_count = DISCRETE_INPUTS,
    .signal_count = SIGNALS,
    .make = make_well,
    .start = start_well,
    .update = update_well,
    .obey = obey_well,
    .obey_coil = obey_coil,
    .count = count_pulses,
};

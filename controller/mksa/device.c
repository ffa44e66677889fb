#include "controller/mksa/device-private.h"

#include "model/error.h"
#include "model/field/devices.h"
#include "model/mksa/simplified.h"
#include "service/serial.h"

#include <glib/gi18n-lib.h>

#define USUAL_DELAY_MS 3.0
#define USUAL_BAUD 9600
#define USUAL_PULSE_MS 40
#define ROOM_CELSIUS 20
/* To register 3075, the last that any basic module uses. */
#define DATABASE_WORDS (ANT_DATABASE_INPUT_REGISTERS + 75)
#define FIRST_SERIAL_NUMBER 1000

/* Counted from 0. */
enum {
    SWITCH_LOW_SPEED,
    SWITCH_HIGH_SPEED,
    SWITCH_PARITY,
    SWITCH_EVEN,
    SWITCH_SIMPLIFIED,
    SWITCH_MANUAL_DELAY,
};

const AntSimFamily *ant_sim_get_family(const AntSimDevice *device)
{
    static const AntSimFamily *const families[ANT_MKSA_FAMILY_COUNT] = {
        [ANT_MKSA_DISCRETE] = &ant_sim_discrete,
        [ANT_MKSA_COUNTING] = &ant_sim_counting,
        [ANT_MKSA_CURRENT] = &ant_sim_current,
        [ANT_MKSA_THERMOCOUPLE] = &ant_sim_thermocouple,
        [ANT_MKSA_RESISTANCE] = &ant_sim_resistance,
        [ANT_MKSA_GAS] = &ant_sim_gas,
        [ANT_MKSA_WELL] = &ant_sim_well,
    };
    return families[device->profile->family];
}

guint ant_sim_count_channels(const AntSimDevice *device, const char *name)
{
    const AntMksaField *field = ant_mksa_find_field(device->profile, name);
    return field != NULL ? ant_mksa_field_count_channels(field) : 0;
}

double ant_sim_get(const AntSimDevice *device, const char *name, guint channel)
{
    AntMksaPoint point = {ant_mksa_find_field(device->profile, name), channel};
    return ant_mksa_raw_to_value(point.field, ant_mksa_get_raw(&device->registers, point));
}

void ant_sim_put(AntSimDevice *device, const char *name, guint channel, double value)
{
    AntMksaPoint point = {ant_mksa_find_field(device->profile, name), channel};
    ant_mksa_set_raw(&device->registers, point, ant_mksa_raw_from_value(point.field, value));
}

void ant_sim_put_all(AntSimDevice *device, const char *name, double value)
{
    for (guint channel = 0; channel < ant_sim_count_channels(device, name); channel++) {
        ant_sim_put(device, name, channel, value);
    }
}

gboolean ant_sim_choose(AntSimDevice *device, const char *name, const char *option)
{
    gint64 raw = 0;
    if (!ant_mksa_raw_parse(ant_mksa_find_field(device->profile, name), option, &raw, NULL)) {
        return FALSE;
    }
    ant_sim_put_all(device, name, (double)raw);
    return TRUE;
}

double ant_sim_distort(const AntSimSignal *signal, double value)
{
    return value * signal->gain + signal->offset;
}

gboolean ant_sim_has_settled(const AntSimDevice *device, guint channel)
{
    return (double)(device->now - device->contacts[channel].changed_at) >=
           ant_sim_get(device, "debounce", channel) * G_TIME_SPAN_MILLISECOND;
}

static void call(AntSimDevice *device, void (*function)(AntSimDevice *device))
{
    if (function != NULL) {
        function(device);
    }
}

void ant_sim_update(AntSimDevice *device)
{
    device->now = g_get_monotonic_time();
    gint64 hours = (device->now - device->made_at) / G_TIME_SPAN_HOUR;
    ant_sim_put_all(device, "hours", (double)hours);
    call(device, ant_sim_get_family(device)->update);
}

void ant_sim_restart(AntSimDevice *device)
{
    if (ant_sim_count_channels(device, "starts") > 0) {
        ant_sim_put(device, "starts", 0, ant_sim_get(device, "starts", 0) + 1);
        ant_sim_put(device, "hours-at-start", 0, ant_sim_get(device, "hours", 0));
    }
    ant_sim_put_all(device, "out", 0);
    call(device, ant_sim_get_family(device)->start);
}

static void set_switches(AntSimDevice *device, AntSimLine line)
{
    ant_sim_put(device, "switch", SWITCH_LOW_SPEED, line.baud == 9600 || line.baud == 38400);
    ant_sim_put(device, "switch", SWITCH_HIGH_SPEED, line.baud >= 19200);
    ant_sim_put(device, "switch", SWITCH_PARITY, line.parity != ANT_PARITY_NONE);
    ant_sim_put(device, "switch", SWITCH_EVEN, line.parity == ANT_PARITY_EVEN);
    ant_sim_put(device, "switch", SWITCH_SIMPLIFIED, line.is_simplified);
    ant_sim_put(device, "protocol", 0, line.is_simplified);
    ant_sim_put(device, "delay-in-force", 0, USUAL_DELAY_MS * USUAL_BAUD / line.baud);
    ant_sim_put(device, "input-words", 0, 1);
}

static gboolean join_line(AntSimDevice *device, guint8 address, AntSimLine line, GError **error)
{
    static const char *const parities[] = {
        [ANT_PARITY_NONE] = "none", [ANT_PARITY_EVEN] = "even", [ANT_PARITY_ODD] = "odd"};
    const AntMksaProfile *profile = device->profile;
    gboolean is_well = profile->family == ANT_MKSA_WELL;
    g_autofree char *speed = g_strdup_printf("%u", line.baud);
    if (line.is_simplified && !ant_mksa_speaks_simplified(profile)) {
        return ant_fail(error, ANT_ERROR_UNSUPPORTED, _("the %s speaks only Modbus"),
                        profile->name);
    }
    if (!ant_sim_choose(device, is_well ? "port-speed" : "speed", speed)) {
        return ant_fail(error, ANT_ERROR_UNSUPPORTED, _("the %s has no speed of %u bit/s"),
                        profile->name, line.baud);
    }
    ant_sim_choose(device, is_well ? "port-parity" : "parity", parities[line.parity]);
    ant_sim_put_all(device, is_well ? "port-address" : "address", address);
    ant_sim_put_all(device, "reply-delay", USUAL_DELAY_MS);
    if (ant_mksa_speaks_simplified(profile)) {
        set_switches(device, line);
    }
    return TRUE;
}

AntSimDevice *ant_sim_device_new(const AntMksaProfile *profile, guint8 address, AntSimLine line,
                                 GError **error)
{
    g_autofree AntSimDevice *device = g_new0(AntSimDevice, 1);
    device->profile = profile;
    device->is_powered = TRUE;
    device->made_at = g_get_monotonic_time();
    device->now = device->made_at;
    device->junction = ROOM_CELSIUS;
    device->pulse_time = USUAL_PULSE_MS;
    for (guint channel = 0; channel < ANT_SIM_CHANNELS; channel++) {
        device->signals[channel].gain = 1;
    }
    if (!join_line(device, address, line, error)) {
        return NULL;
    }
    device->registers.words[ANT_MKSA_HOLDING][ANT_MKSA_AT_MODIFICATION] = profile->modification;
    ant_sim_put(device, "type-code", 0, profile->type_code);
    ant_sim_put(device, "serial", 0, FIRST_SERIAL_NUMBER + address);
    call(device, ant_sim_get_family(device)->make);
    ant_sim_restart(device);
    return g_steal_pointer(&device);
}

void ant_sim_device_free(AntSimDevice *device)
{
    g_free(device);
}

guint ant_sim_device_get_address(const AntSimDevice *device)
{
    return device->profile->family == ANT_MKSA_WELL ? device->address_in_force
                                                    : (guint)ant_sim_get(device, "address", 0);
}

gboolean ant_sim_device_is_powered(const AntSimDevice *device)
{
    return device->is_powered;
}

gint64 ant_sim_device_get_reply_delay(const AntSimDevice *device)
{
    double delay = USUAL_DELAY_MS;
    if (ant_mksa_speaks_simplified(device->profile)) {
        gboolean is_manual = ant_sim_get(device, "switch", SWITCH_MANUAL_DELAY) != 0;
        delay = ant_sim_get(device, is_manual ? "reply-delay" : "delay-in-force", 0);
    } else if (device->profile->family == ANT_MKSA_GAS) {
        delay = ant_sim_get(device, "reply-delay", 0);
    }
    return (gint64)(delay * G_TIME_SPAN_MILLISECOND);
}

guint ant_sim_device_count_outputs(const AntSimDevice *device)
{
    return (guint)ant_sim_get(device, "output-words", 0);
}

guint ant_sim_device_count_inputs(const AntSimDevice *device)
{
    return (guint)ant_sim_get(device, "input-words", 0);
}

/* The words that a request reaches, by their offsets in a table. */
typedef struct {
    AntMksaTable table;
    AntDatabaseSpan span;
} Reach;

static gboolean find_in_spans(const AntSimFamily *family, guint function, guint offset, guint count,
                              Reach *reach)
{
    gboolean is_input = function == ANT_FUNCTION_READ_INPUT_REGISTERS ||
                        function == ANT_FUNCTION_READ_DISCRETE_INPUTS;
    *reach = (Reach){is_input ? ANT_MKSA_INPUT : ANT_MKSA_HOLDING, {offset, count}};
    if (ant_modbus_function_is_of_bits(function)) {
        guint first_bit = offset % ANT_REGISTER_BITS;
        reach->span = (AntDatabaseSpan){offset / ANT_REGISTER_BITS,
                                        (first_bit + count - 1) / ANT_REGISTER_BITS + 1, first_bit};
        return offset + count <= (is_input ? family->discrete_input_count : family->coil_count);
    }
    for (const AntSimSpan *span = family->spans; span->count > 0; span++) {
        if (span->table == reach->table && offset >= span->first &&
            offset + count <= span->first + span->count) {
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean find_reach(const AntSimDevice *device, guint function, guint offset, guint count,
                           Reach *reach)
{
    const AntSimFamily *family = ant_sim_get_family(device);
    if (family->spans != NULL) {
        return find_in_spans(family, function, offset, count, reach);
    }
    reach->table = ANT_MKSA_HOLDING;
    return ant_simplified_map(function, offset, count, &reach->span) &&
           reach->span.offset + reach->span.count <= DATABASE_WORDS;
}

/* A basic module's input registers go on from its holding registers. */
static guint16 *get_word(AntSimDevice *device, const Reach *reach, guint index)
{
    guint offset = reach->span.offset + index;
    if (ant_sim_get_family(device)->spans == NULL && offset >= ANT_DATABASE_INPUT_REGISTERS) {
        return &device->registers.words[ANT_MKSA_INPUT][offset - ANT_DATABASE_INPUT_REGISTERS];
    }
    return &device->registers.words[reach->table][offset];
}

static void obey_coils(AntSimDevice *device, guint offset, guint count, const guint16 *data)
{
    for (guint i = 0; i < count; i++) {
        if (data[i / ANT_REGISTER_BITS] >> i % ANT_REGISTER_BITS & 1) {
            ant_sim_get_family(device)->obey_coil(device, offset + i);
        }
    }
}

/* What tells the device from others does not change by a plain write. */
static void write_words(AntSimDevice *device, const Reach *reach, const guint16 *words)
{
    guint16 *modification = &device->registers.words[ANT_MKSA_HOLDING][ANT_MKSA_AT_MODIFICATION];
    guint16 kept = *modification;
    for (guint i = 0; i < reach->span.count; i++) {
        *get_word(device, reach, i) = words[i];
    }
    ant_sim_put(device, "type-code", 0, device->profile->type_code);
    if (ant_mksa_speaks_simplified(device->profile)) {
        *modification = kept;
    }
    call(device, ant_sim_get_family(device)->obey);
}

gboolean ant_sim_device_transfer(AntSimDevice *device, guint function, guint offset, guint count,
                                 guint16 *data)
{
    Reach reach;
    if (!find_reach(device, function, offset, count, &reach)) {
        return FALSE;
    }
    ant_sim_update(device);
    gboolean is_of_bits = ant_modbus_function_is_of_bits(function);
    gboolean is_of_commands = is_of_bits && reach.table == ANT_MKSA_HOLDING &&
                              ant_sim_get_family(device)->obey_coil != NULL;
    guint bits = is_of_bits ? count : count * ANT_REGISTER_BITS;
    guint16 words[ANT_DATABASE_SIZE] = {0};
    for (guint i = 0; i < reach.span.count && !is_of_commands; i++) {
        words[i] = *get_word(device, &reach, i);
    }
    if (!ant_modbus_function_writes(function)) {
        ant_words_copy_bits(data, 0, words, reach.span.first_bit, bits);
    } else if (is_of_commands) {
        obey_coils(device, offset, count, data);
    } else {
        ant_words_copy_bits(words, reach.span.first_bit, data, 0, bits);
        write_words(device, &reach, words);
    }
    ant_sim_update(device);
    return TRUE;
}

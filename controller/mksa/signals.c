/* What a user sets on a simulated device, and reads from it, by name. */
#include "controller/mksa/device-private.h"

#include "model/error.h"
#include "model/field/transaction.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define DECIMAL 10
#define LARGEST_SIGNAL 1e9

typedef struct {
    AntSimDevice *device;
    guint channel;
    double number;
} Change;

typedef struct {
    const char *name;
    /* 0 if the device lacks it. */
    guint (*count_channels)(const AntSimDevice *device);
    gboolean is_repeated;
    gboolean is_whole;
    double least;
    double most;
    gboolean (*apply)(const Change *change, GError **error);
} Signal;

static guint count_one(const AntSimDevice *device)
{
    return 1;
}

static guint count_contacts(const AntSimDevice *device)
{
    return ant_sim_count_channels(device, "in");
}

static guint count_counters(const AntSimDevice *device)
{
    return ant_sim_get_family(device)->count != NULL ? count_contacts(device) : 0;
}

static guint count_signals(const AntSimDevice *device)
{
    return ant_sim_get_family(device)->signal_count;
}

static guint count_resistors(const AntSimDevice *device)
{
    return ant_sim_count_channels(device, "resistance");
}

static guint count_junctions(const AntSimDevice *device)
{
    return ant_sim_count_channels(device, "junction");
}

static gboolean set_power(const Change *change, GError **error)
{
    if (change->number != 0 && !change->device->is_powered) {
        ant_sim_restart(change->device);
    }
    change->device->is_powered = change->number != 0;
    return TRUE;
}

static gboolean set_contact(const Change *change, GError **error)
{
    AntSimContact *contact = &change->device->contacts[change->channel];
    if (contact->level != (change->number != 0)) {
        *contact = (AntSimContact){!contact->level, change->device->now};
    }
    return TRUE;
}

static gboolean send_pulses(const Change *change, GError **error)
{
    return ant_sim_get_family(change->device)
               ->count(change->device, change->channel, (guint32)change->number) ||
           ant_fail(error, ANT_ERROR_INVALID, _("that input does not count"));
}

static gboolean set_pulse_time(const Change *change, GError **error)
{
    change->device->pulse_time = change->number;
    return TRUE;
}

static gboolean set_plain_signal(const Change *change, GError **error)
{
    AntSimSignal *signal = &change->device->signals[change->channel];
    signal->value = change->number;
    signal->is_open = FALSE;
    signal->is_shorted = FALSE;
    return TRUE;
}

static gboolean set_signal(const Change *change, GError **error)
{
    const AntSimFamily *family = ant_sim_get_family(change->device);
    Change converted = *change;
    if (family->convert != NULL) {
        converted.number = family->convert(change->device, change->number);
    }
    return set_plain_signal(&converted, error);
}

static gboolean set_open(const Change *change, GError **error)
{
    change->device->signals[change->channel].is_open = change->number != 0;
    return TRUE;
}

static gboolean set_shorted(const Change *change, GError **error)
{
    change->device->signals[change->channel].is_shorted = change->number != 0;
    return TRUE;
}

static gboolean set_offset(const Change *change, GError **error)
{
    change->device->signals[change->channel].offset = change->number;
    return TRUE;
}

static gboolean set_gain(const Change *change, GError **error)
{
    change->device->signals[change->channel].gain = change->number;
    return TRUE;
}

static gboolean set_junction(const Change *change, GError **error)
{
    change->device->junction = change->number;
    return TRUE;
}

#define ANY_NUMBER FALSE, -LARGEST_SIGNAL, LARGEST_SIGNAL
#define ON_OR_OFF TRUE, 0, 1

static const Signal signals[] = {
    {"power", count_one, FALSE, ON_OR_OFF, set_power},
    {"in", count_contacts, TRUE, ON_OR_OFF, set_contact},
    {"pulses", count_counters, TRUE, TRUE, 0, LARGEST_SIGNAL, send_pulses},
    {"pulse-time", count_counters, FALSE, FALSE, 0, LARGEST_SIGNAL, set_pulse_time},
    {"signal", count_signals, TRUE, ANY_NUMBER, set_signal},
    {"ohms", count_resistors, TRUE, FALSE, 0, LARGEST_SIGNAL, set_plain_signal},
    {"open", count_signals, TRUE, ON_OR_OFF, set_open},
    {"short", count_signals, TRUE, ON_OR_OFF, set_shorted},
    {"offset", count_signals, TRUE, ANY_NUMBER, set_offset},
    {"gain", count_signals, TRUE, ANY_NUMBER, set_gain},
    {"junction", count_junctions, FALSE, ANY_NUMBER, set_junction},
};

static gboolean apply_signal(AntSimDevice *device, const Signal *signal, const char *channel,
                             const char *text, GError **error)
{
    guint count = signal->count_channels(device);
    guint64 number = 1;
    if (signal->is_repeated &&
        (channel == NULL ||
         !g_ascii_string_to_unsigned(channel, DECIMAL, 1, count, &number, NULL))) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("name a channel, from %s.1 to %s.%u"),
                        signal->name, signal->name, count);
    }
    Change change = {device, number - 1};
    if (!ant_mksa_parse_number(text, &change.number, error)) {
        return FALSE;
    }
    if (change.number < signal->least || change.number > signal->most) {
        g_autofree char *range = g_strdup_printf("%.0f…%.0f", signal->least, signal->most);
        return ant_fail(error, ANT_ERROR_INVALID, _("%s is outside the range %s"), text, range);
    }
    if (signal->is_whole && change.number != floor(change.number)) {
        return ant_fail(error, ANT_ERROR_INVALID, _("%s is not a whole number"), text);
    }
    return signal->apply(&change, error);
}

static gboolean set_field(AntSimDevice *device, const char *name, const char *text, GError **error)
{
    AntMksaPoint point;
    gint64 raw = 0;
    if (!ant_mksa_find_point(device->profile, name, FALSE, &point, error) ||
        !ant_mksa_raw_parse(point.field, text, &raw, error)) {
        return FALSE;
    }
    for (const AntMksaWrite *write = point.field->procedure; write != NULL && write->offset != 0;
         write++) {
        guint16 word = ant_mksa_write_get_word(write, point.channel, raw);
        ant_sim_device_transfer(device, ANT_FUNCTION_WRITE_REGISTER, write->offset, 1, &word);
    }
    if (point.field->coil != 0) {
        guint16 word = raw;
        ant_sim_device_transfer(device, ANT_FUNCTION_WRITE_COIL, ant_mksa_point_get_coil(point), 1,
                                &word);
    } else if (point.field->procedure == NULL) {
        ant_mksa_set_raw(&device->registers, point, raw);
        device->profile =
            ant_mksa_identify(device->profile->type_code,
                              device->registers.words[ANT_MKSA_HOLDING][ANT_MKSA_AT_MODIFICATION]);
    }
    return TRUE;
}

static const Signal *find_signal(const AntSimDevice *device, char **parts)
{
    for (const Signal *signal = signals; signal < signals + G_N_ELEMENTS(signals); signal++) {
        if (g_strcmp0(signal->name, parts[0]) == 0 && signal->count_channels(device) > 0 &&
            (signal->is_repeated || parts[1] == NULL)) {
            return signal;
        }
    }
    return NULL;
}

gboolean ant_sim_device_set(AntSimDevice *device, const char *name, const char *text,
                            GError **error)
{
    g_auto(GStrv) parts = g_strsplit(name, ".", 2);
    const Signal *signal = find_signal(device, parts);
    ant_sim_update(device);
    gboolean is_set = signal != NULL ? apply_signal(device, signal, parts[1], text, error)
                                     : set_field(device, name, text, error);
    ant_sim_update(device);
    return is_set;
}

gboolean ant_sim_device_describe(AntSimDevice *device, const char *name, GString *lines,
                                 GError **error)
{
    AntMksaPoint point;
    if (!ant_mksa_find_readable(device->profile, name, &point, error)) {
        return FALSE;
    }
    ant_sim_update(device);
    ant_mksa_append_lines(&device->registers, point, lines);
    return TRUE;
}

#include "model/rack/channels.h"

#include "model/error.h"
#include "model/rack/settings.h"

#include <math.h>
#include <string.h>

#include <glib/gi18n-lib.h>

#define CHANNEL_BUFFER 7U
#define HANDLE_PREFIX (ANT_HANDLE_CELL_FLAG | CHANNEL_BUFFER << ANT_HANDLE_BUFFER_SHIFT)
#define RACK_SHIFT 21
#define SLOT_SHIFT 16
#define KIND_SHIFT 8
#define RACK_MASK 0x07U
#define SLOT_MASK 0x1FU
#define BYTE_MASK 0xFFU

#define SOLENOIDS_WITH_LUBRICATION 3
#define TOP_MILLIAMPS 20
#define TOP_VOLTS 5
/* A resistance thermometer's code 0 lies this far below its rated range. */
#define RESISTANCE_MARGIN 5

#define INPUT ANT_CHANNEL_INPUT
#define OUTPUT ANT_CHANNEL_OUTPUT

static const AntChannelInfo kinds[ANT_CHANNEL_KIND_COUNT] = {
    [ANT_CHANNEL_FAULT] = {"fault", N_("Module fault"), INPUT},
    [ANT_CHANNEL_IN] = {"in", N_("Input"), INPUT},
    [ANT_CHANNEL_BAD] = {"bad", N_("Fault of input"), INPUT},
    [ANT_CHANNEL_COUNTER] = {"count", N_("Counter"), INPUT},
    [ANT_CHANNEL_OUT] = {"out", N_("Output"), OUTPUT},
    [ANT_CHANNEL_OPEN] = {"open", N_("algorithm opens"), OUTPUT},
    [ANT_CHANNEL_CLOSE] = {"close", N_("algorithm closes"), OUTPUT},
    [ANT_CHANNEL_OPERATOR_OPEN] = {"operator_open", N_("operator opens"), OUTPUT, TRUE},
    [ANT_CHANNEL_OPERATOR_CLOSE] = {"operator_close", N_("operator closes"), OUTPUT, TRUE},
    [ANT_CHANNEL_TO_AUTOMATIC] = {"to_automatic", N_("go to automatic mode"), OUTPUT, TRUE},
    [ANT_CHANNEL_TO_REMOTE] = {"to_remote", N_("go to remote mode"), OUTPUT, TRUE},
    [ANT_CHANNEL_RESET] = {"reset", N_("reset the alarm"), OUTPUT, TRUE},
    [ANT_CHANNEL_OPENED] = {"opened", N_("opened"), INPUT},
    [ANT_CHANNEL_CLOSED] = {"closed", N_("closed"), INPUT},
    [ANT_CHANNEL_ALARM] = {"alarm", N_("alarm"), INPUT},
    [ANT_CHANNEL_AUTOMATIC] = {"automatic", N_("automatic mode"), INPUT},
    [ANT_CHANNEL_OPENING] = {"opening", N_("opening solenoid"), INPUT},
    [ANT_CHANNEL_CLOSING] = {"closing", N_("closing solenoid"), INPUT},
    [ANT_CHANNEL_LUBRICATING] = {"lubricating", N_("lubrication solenoid"), INPUT},
};

const AntChannelInfo *ant_channel_get_info(AntChannelKind kind)
{
    return &kinds[kind];
}

gboolean ant_module_type_is_analog(const AntModuleType *type)
{
    return type->kind >= ANT_MODULE_ANALOG && type->kind <= ANT_MODULE_THERMOCOUPLE;
}

guint ant_channels_count_kind(const AntModuleType *type, AntChannelKind kind)
{
    if (type == NULL || !ant_module_type_has_channels(type)) {
        return 0;
    }
    switch (kind) {
    case ANT_CHANNEL_FAULT:
        return 1;
    case ANT_CHANNEL_IN:
        return type->inputs;
    case ANT_CHANNEL_BAD:
        return ant_module_type_is_analog(type) ? type->inputs : 0;
    case ANT_CHANNEL_COUNTER:
        return type->counters;
    case ANT_CHANNEL_OUT:
        return type->outputs;
    case ANT_CHANNEL_LUBRICATING:
        return type->solenoids == SOLENOIDS_WITH_LUBRICATION ? type->valves : 0;
    default:
        return type->valves;
    }
}

guint ant_channels_get_first(const AntModuleType *type, AntChannelKind kind)
{
    guint first = 0;
    for (AntChannelKind earlier = 0; earlier < kind; earlier++) {
        first += ant_channels_count_kind(type, earlier);
    }
    return first;
}

guint ant_channels_count(const AntModuleType *type)
{
    return ant_channels_get_first(type, ANT_CHANNEL_KIND_COUNT);
}

gboolean ant_channel_find(const AntModuleType *type, AntChannelKind kind, guint number,
                          AntChannel *channel)
{
    if (number < 1 || number > ant_channels_count_kind(type, kind)) {
        return FALSE;
    }
    gboolean is_terminal = kind == ANT_CHANNEL_IN || kind == ANT_CHANNEL_OUT;
    gboolean is_word =
        kind == ANT_CHANNEL_COUNTER || (is_terminal && ant_module_type_is_analog(type));
    *channel = (AntChannel){
        .index = ant_channels_get_first(type, kind) + number - 1,
        .kind = kind,
        .number = number,
        .type = is_word ? ANT_TYPE_UINT : ANT_TYPE_BOOL,
        .direction = kinds[kind].direction,
    };
    return TRUE;
}

AntChannel ant_channel_get(const AntModuleType *type, guint index)
{
    AntChannel channel = {0};
    for (AntChannelKind kind = 0; kind < ANT_CHANNEL_KIND_COUNT; kind++) {
        if (ant_channel_find(type, kind, index + 1, &channel)) {
            break;
        }
        index -= ant_channels_count_kind(type, kind);
    }
    return channel;
}

char *ant_channel_dup_label(const AntChannel *channel)
{
    const char *label = _(kinds[channel->kind].label);
    if (channel->kind == ANT_CHANNEL_FAULT) {
        return g_strdup(label);
    }
    if (channel->kind >= ANT_CHANNEL_OPEN) {
        return g_strdup_printf(_("Valve %u: %s"), channel->number, label);
    }
    return g_strdup_printf("%s %u", label, channel->number);
}

AntHandle ant_handle_of_channel(AntChannelPlace place)
{
    return HANDLE_PREFIX | place.rack << RACK_SHIFT | place.slot << SLOT_SHIFT |
           (guint)place.kind << KIND_SHIFT | place.number;
}

gboolean ant_handle_is_channel(AntHandle handle)
{
    return handle >> ANT_HANDLE_BUFFER_SHIFT == HANDLE_PREFIX >> ANT_HANDLE_BUFFER_SHIFT;
}

gboolean ant_handle_get_channel(AntHandle handle, AntChannelPlace *place)
{
    *place = (AntChannelPlace){
        .rack = handle >> RACK_SHIFT & RACK_MASK,
        .slot = handle >> SLOT_SHIFT & SLOT_MASK,
        .kind = handle >> KIND_SHIFT & BYTE_MASK,
        .number = handle & BYTE_MASK,
    };
    return ant_handle_is_channel(handle) && place->rack < ANT_RACK_COUNT &&
           place->slot <= ANT_LAST_SLOT && place->kind < ANT_CHANNEL_KIND_COUNT;
}

char *ant_slot_dup_name(guint rack, guint slot)
{
    return rack == ANT_MAIN_RACK ? g_strdup_printf("slot[%u]", slot)
                                 : g_strdup_printf("remote[%u].slot[%u]", rack, slot);
}

char *ant_channel_dup_name(AntChannelPlace place)
{
    g_autofree char *slot = ant_slot_dup_name(place.rack, place.slot);
    const char *kind = kinds[place.kind].name;
    return place.kind == ANT_CHANNEL_FAULT ? g_strdup_printf("%s.%s", slot, kind)
                                           : g_strdup_printf("%s.%s[%u]", slot, kind, place.number);
}

/* These move `text` past what they match, and leave it where it is otherwise. */
static gboolean skip_word(const char **text, const char *word)
{
    gboolean matches = g_ascii_strncasecmp(*text, word, strlen(word)) == 0;
    *text += matches ? strlen(word) : 0;
    return matches;
}

static gboolean skip_indexed(const char **text, const char *word, guint *number)
{
    const char *rest = *text;
    if (!skip_word(&rest, word) || !skip_word(&rest, "[") || !g_ascii_isdigit(*rest)) {
        return FALSE;
    }
    char *end = NULL;
    guint64 parsed = g_ascii_strtoull(rest, &end, 10);
    if (*end != ']') {
        return FALSE;
    }
    *number = MIN(parsed, BYTE_MASK);
    *text = end + 1;
    return TRUE;
}

static gboolean skip_slot(const char **text, guint *rack, guint *slot)
{
    *rack = ANT_MAIN_RACK;
    if (skip_indexed(text, "remote", rack) && (*rack == ANT_MAIN_RACK || !skip_word(text, "."))) {
        return FALSE;
    }
    return skip_indexed(text, "slot", slot);
}

gboolean ant_name_is_channel(const char *name)
{
    return skip_word(&name, "slot[") || skip_word(&name, "remote[");
}

static gboolean check_slot(const char *name, guint rack, guint slot, GError **error)
{
    if (rack >= ANT_RACK_COUNT) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("“%s”: remote racks go from 1 to %d"), name,
                        ANT_RACK_COUNT - 1);
    }
    return (slot >= ANT_FIRST_FREE_SLOT && slot <= ANT_LAST_SLOT) ||
           ant_fail(error, ANT_ERROR_NOT_FOUND, _("“%s”: modules stand in slots %d to %d"), name,
                    ANT_FIRST_FREE_SLOT, ANT_LAST_SLOT);
}

gboolean ant_slot_parse(const char *name, guint *rack, guint *slot, GError **error)
{
    g_autofree char *shown = g_utf8_make_valid(name, -1);
    g_autofree char *full = g_ascii_isdigit(*name) ? g_strdup_printf("slot[%s]", name) : NULL;
    const char *rest = full != NULL ? full : name;
    if (!skip_slot(&rest, rack, slot) || *rest != '\0') {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("“%s” is no slot: write 3 or slot[3]"),
                        shown);
    }
    return check_slot(shown, *rack, *slot, error);
}

static gboolean parse_kind(const char *text, AntChannelPlace *place)
{
    place->kind = ANT_CHANNEL_FAULT;
    place->number = 1;
    if (g_ascii_strcasecmp(text, kinds[ANT_CHANNEL_FAULT].name) == 0) {
        return TRUE;
    }
    for (place->kind++; place->kind < ANT_CHANNEL_KIND_COUNT; place->kind++) {
        if (skip_indexed(&text, kinds[place->kind].name, &place->number)) {
            return *text == '\0';
        }
    }
    return FALSE;
}

gboolean ant_channel_parse(const char *name, AntChannelPlace *place, GError **error)
{
    g_autofree char *shown = g_utf8_make_valid(name, -1);
    const char *rest = name;
    if (!skip_slot(&rest, &place->rack, &place->slot) || !skip_word(&rest, ".") ||
        !parse_kind(rest, place)) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND,
                        _("“%s” is no channel: those are named like slot[3].in[4], "
                          "slot[5].out[1] or slot[3].fault"),
                        shown);
    }
    return check_slot(shown, place->rack, place->slot, error);
}

gboolean ant_channel_resolve(const AntModuleType *type, AntChannelPlace place, AntChannel *channel,
                             GError **error)
{
    if (ant_channel_find(type, place.kind, place.number, channel)) {
        return TRUE;
    }
    g_autofree char *name = ant_channel_dup_name(place);
    const char *kind = kinds[place.kind].name;
    guint count = ant_channels_count_kind(type, place.kind);
    if (type == NULL) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("“%s”: the slot is empty"), name);
    }
    if (count == 0) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("“%s”: %s has no channels called “%s”"), name,
                        type->name, kind);
    }
    return ant_fail(error, ANT_ERROR_NOT_FOUND, _("“%s”: %s has %s[1] to %s[%u]"), name, type->name,
                    kind, kind, count);
}

const char *ant_unit_get_symbol(AntUnit unit)
{
    static const char *const symbols[ANT_UNIT_COUNT] = {
        NULL, N_("mA"), N_("V"), N_("mV"), N_("Ω"), N_("°C"), N_("%"),
    };
    return symbols[unit] != NULL ? _(symbols[unit]) : "";
}

static AntChannelScale get_input_scale(const AntParameters *parameters, AntModuleKind kind,
                                       const char *prefix)
{
    if (kind == ANT_MODULE_THERMOCOUPLE) {
        return (AntChannelScale){ant_parameters_get_real(parameters, "%srange_low", prefix),
                                 ant_parameters_get_real(parameters, "%srange_high", prefix),
                                 ANT_UNIT_CELSIUS};
    }
    if (kind == ANT_MODULE_RESISTANCE) {
        return (AntChannelScale){ANT_LOWEST_TEMPERATURE - RESISTANCE_MARGIN,
                                 ant_parameters_get_integer(parameters, "%ssensor", prefix),
                                 ANT_UNIT_CELSIUS};
    }
    double low = ant_parameters_get_integer(parameters, "%srange", prefix);
    return g_str_has_suffix(ant_parameters_get_text(parameters, "%srange", prefix), "mA")
               ? (AntChannelScale){low, TOP_MILLIAMPS, ANT_UNIT_MILLIAMPS}
               : (AntChannelScale){low, TOP_VOLTS, ANT_UNIT_VOLTS};
}

gboolean ant_channel_get_scale(const AntParameters *parameters, AntChannelPlace place,
                               AntChannelScale *scale)
{
    const AntModuleType *type = ant_rack_read(parameters, place.rack).slots[place.slot];
    AntChannel channel;
    if (!ant_channel_find(type, place.kind, place.number, &channel) ||
        channel.type != ANT_TYPE_UINT || place.kind == ANT_CHANNEL_COUNTER) {
        return FALSE;
    }
    const char *prefix = ant_section_of_slot(place.rack, place.slot)->prefix;
    if (place.kind == ANT_CHANNEL_IN) {
        *scale = get_input_scale(parameters, type->kind, prefix);
    } else {
        double low = ant_parameters_get_integer(parameters, "%soutput_range", prefix);
        *scale = (AntChannelScale){low, TOP_MILLIAMPS, ANT_UNIT_MILLIAMPS};
    }
    scale->top_code = (1U << ant_parameters_get_integer(parameters, "%sbits", prefix)) - 1;
    return TRUE;
}

double ant_channel_scale_get_signal(const AntChannelScale *scale, guint16 code)
{
    return scale->low + (scale->high - scale->low) * code / scale->top_code;
}

guint16 ant_channel_scale_get_code(const AntChannelScale *scale, double signal)
{
    double code = (signal - scale->low) / (scale->high - scale->low) * scale->top_code;
    return code > 0 ? (guint16)lrint(MIN(code, G_MAXUINT16)) : 0;
}

/* Signals and their places as users type them. */
#include "service/rack.h"

#include "model/duration.h"
#include "model/error.h"

#include <math.h>

#include <glib/gi18n-lib.h>

#define MOST_SPELLINGS 4

/* The first is printed. */
static const char *const spellings[ANT_UNIT_COUNT][MOST_SPELLINGS] = {
    [ANT_UNIT_MILLIAMPS] = {"mA"},    [ANT_UNIT_VOLTS] = {"V"},
    [ANT_UNIT_MILLIVOLTS] = {"mV"},   [ANT_UNIT_OHMS] = {"Ω", "ohm"},
    [ANT_UNIT_CELSIUS] = {"°C", "C"}, [ANT_UNIT_PERCENT] = {"%"},
};

char *ant_signal_format(AntSignal signal)
{
    if (signal.unit == ANT_UNIT_ON_OFF) {
        return g_strdup(signal.value != 0 ? "on" : "off");
    }
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(number, sizeof number, "%.6g", signal.value);
    return g_strdup_printf("%s %s", number, spellings[signal.unit][0]);
}

static gboolean is_spelling(const char *text, AntUnit unit)
{
    for (const char *const *spelling = spellings[unit]; *spelling != NULL; spelling++) {
        if (g_ascii_strcasecmp(text, *spelling) == 0) {
            return TRUE;
        }
    }
    return g_str_equal(text, ant_unit_get_symbol(unit));
}

static gboolean skip_number(const char **text, double *number)
{
    char *end = NULL;
    *number = g_ascii_strtod(*text, &end);
    gboolean is_number = end != *text && isfinite(*number);
    *text = end;
    return is_number;
}

static gboolean parse_signal(const char *text, AntUnit usual_unit, AntSimulation *simulation)
{
    AntSignal *signal = &simulation->signal;
    if (!skip_number(&text, &signal->value)) {
        return FALSE;
    }
    text += strspn(text, " ");
    signal->unit = *text == '\0' ? usual_unit : ANT_UNIT_COUNT;
    for (AntUnit unit = 0; unit < ANT_UNIT_COUNT && *text != '\0'; unit++) {
        signal->unit = is_spelling(text, unit) ? unit : signal->unit;
    }
    simulation->kind =
        signal->unit == ANT_UNIT_PERCENT ? ANT_SIMULATE_POSITION : ANT_SIMULATE_SIGNAL;
    return signal->unit == ANT_UNIT_ON_OFF ? signal->value == 0 || signal->value == 1
                                           : signal->unit != ANT_UNIT_COUNT;
}

/* [COUNTx]TIME[/PAUSE] */
static gboolean parse_pulses(const char *text, AntSimulation *simulation)
{
    g_auto(GStrv) factors = g_strsplit(text, "x", 2);
    guint64 count = 1;
    gboolean has_count = g_strv_length(factors) == 2;
    if (has_count && !g_ascii_string_to_unsigned(factors[0], 10, 0, G_MAXUINT32, &count, NULL)) {
        return FALSE;
    }
    simulation->count = count;
    g_auto(GStrv) times = g_strsplit(has_count ? factors[1] : text, "/", 2);
    return times[0] != NULL && ant_duration_parse(times[0], &simulation->time) &&
           ant_duration_parse(times[1] != NULL ? times[1] : times[0], &simulation->pause);
}

static gboolean parse_travel(const char *text, AntSimulation *simulation)
{
    return ant_duration_parse(text, &simulation->time);
}

/* GAIN[+OFFSET] */
static gboolean parse_error(const char *text, AntSimulation *simulation)
{
    simulation->offset = 0;
    return skip_number(&text, &simulation->gain) &&
           ((*text != '+' && *text != '-') || skip_number(&text, &simulation->offset)) &&
           *text == '\0';
}

typedef struct {
    const char *word;
    AntSimulationKind kind;
    gboolean is_on;
    /* Of what follows the word; NULL when nothing may. */
    gboolean (*parse)(const char *text, AntSimulation *simulation);
} Form;

static const Form forms[] = {
    {"on", ANT_SIMULATE_SIGNAL, TRUE},
    {"off", ANT_SIMULATE_SIGNAL, FALSE},
    {"pulse:", ANT_SIMULATE_PULSES, .parse = parse_pulses},
    {"error:", ANT_SIMULATE_INPUT_ERROR, .parse = parse_error},
    {"faulty", ANT_SIMULATE_INPUT_FAULT, TRUE},
    {"healthy", ANT_SIMULATE_INPUT_FAULT, FALSE},
    {"travel:", ANT_SIMULATE_TRAVEL, .parse = parse_travel},
    {"stuck", ANT_SIMULATE_STUCK, TRUE},
    {"free", ANT_SIMULATE_STUCK, FALSE},
    {"switches:both", ANT_SIMULATE_SWITCH_FAULT, TRUE},
    {"switches:healthy", ANT_SIMULATE_SWITCH_FAULT, FALSE},
};

static gboolean parse(const char *text, AntUnit usual_unit, AntSimulation *simulation)
{
    for (const Form *form = forms; form < forms + G_N_ELEMENTS(forms); form++) {
        if (g_ascii_strncasecmp(text, form->word, strlen(form->word)) != 0) {
            continue;
        }
        const char *rest = text + strlen(form->word);
        simulation->kind = form->kind;
        simulation->is_on = form->is_on;
        simulation->signal = (AntSignal){ANT_UNIT_ON_OFF, form->is_on};
        return form->parse != NULL ? form->parse(rest, simulation) : *rest == '\0';
    }
    return parse_signal(text, usual_unit, simulation);
}

gboolean ant_simulation_parse(const char *text, AntUnit usual_unit, AntSimulation *simulation,
                              GError **error)
{
    g_autofree char *shown = g_strstrip(g_utf8_make_valid(text, -1));
    g_autofree char *with_points = g_strdelimit(g_strdup(shown), ",", '.');
    return parse(with_points, usual_unit, simulation) ||
           ant_fail(error, ANT_ERROR_INVALID,
                    _("“%s” is no signal. An input takes on, off, 12.5mA, 3V, 4.1mV, 138.5ohm, "
                      "80C, pulse:100ms, pulse:10x50ms/20ms, error:1.01-0.2, faulty or healthy; a "
                      "valve takes a percentage, travel:5s, stuck, free, switches:both or "
                      "switches:healthy"),
                    shown);
}

/* Splits "slot[3].in[4]" into its slot and the rest, which is "" for the slot itself. */
static const char *skip_slot(const char *name, guint *rack, guint *slot, GError **error)
{
    const char *point = strrchr(name, '.');
    if (point == NULL || ant_name_is_channel(point + 1)) {
        return ant_slot_parse(name, rack, slot, error) ? "" : NULL;
    }
    g_autofree char *start = g_strndup(name, point - name);
    return ant_slot_parse(start, rack, slot, error) ? point : NULL;
}

static gboolean parse_numbered(const char *text, const char *start, guint *number)
{
    if (g_ascii_strncasecmp(text, start, strlen(start)) != 0) {
        return FALSE;
    }
    char *end = NULL;
    guint64 parsed = g_ascii_strtoull(text + strlen(start), &end, 10);
    *number = MIN(parsed, G_MAXUINT8);
    return g_str_equal(end, "]");
}

static gboolean parse_input(const char *rest, guint *number)
{
    *number = ANT_COLD_JUNCTION;
    return g_ascii_strcasecmp(rest, ".junction") == 0 || parse_numbered(rest, ".in[", number);
}

gboolean ant_input_parse(const char *name, guint *rack, guint *slot, guint *number, GError **error)
{
    g_autofree char *shown = g_utf8_make_valid(name, -1);
    const char *rest = skip_slot(shown, rack, slot, error);
    return rest != NULL &&
           (parse_input(rest, number) ||
            ant_fail(error, ANT_ERROR_NOT_FOUND,
                     _("“%s” is no input: write slot[3].in[4] or slot[3].junction"), shown));
}

static gboolean parse_firmware(const char *text, guint16 *firmware)
{
    g_auto(GStrv) parts = g_strsplit(text, ".", 2);
    guint64 major = 0;
    guint64 minor = 0;
    gboolean is_version = g_strv_length(parts) == 2 &&
                          g_ascii_string_to_unsigned(parts[0], 10, 1, G_MAXUINT8, &major, NULL) &&
                          g_ascii_string_to_unsigned(parts[1], 10, 0, G_MAXUINT8, &minor, NULL);
    *firmware = ANT_FIRMWARE(major, minor);
    return is_version;
}

static gboolean parse_for_slot(const char *text, AntSimulation *simulation)
{
    simulation->is_on = g_ascii_strcasecmp(text, "faulty") == 0;
    if (simulation->is_on || g_ascii_strcasecmp(text, "healthy") == 0) {
        simulation->kind = ANT_SIMULATE_MODULE_FAULT;
        return TRUE;
    }
    simulation->kind = ANT_SIMULATE_FIT;
    if (g_ascii_strcasecmp(text, "pulled") == 0) {
        return TRUE;
    }
    g_auto(GStrv) parts = g_strsplit(text, ":", 2);
    if (parts[0] == NULL ||
        (parts[1] != NULL && !parse_firmware(parts[1], &simulation->firmware))) {
        return FALSE;
    }
    simulation->type = ant_module_type_find(parts[0]);
    simulation->kind = simulation->type != NULL ? ANT_SIMULATE_FIT : ANT_SIMULATE_FOLLOW;
    return simulation->type != NULL || g_ascii_strcasecmp(parts[0], "configured") == 0;
}

gboolean ant_simulation_parse_at(const char *place, const char *text, AntSimulation *simulation,
                                 GError **error)
{
    g_autofree char *name = g_utf8_make_valid(place, -1);
    g_autofree char *shown = g_utf8_make_valid(text, -1);
    *simulation = (AntSimulation){0};
    const char *rest = skip_slot(name, &simulation->rack, &simulation->slot, error);
    if (rest == NULL) {
        return FALSE;
    }
    if (*rest == '\0') {
        return parse_for_slot(shown, simulation) ||
               ant_fail(error, ANT_ERROR_INVALID,
                        _("%s takes faulty, healthy, pulled, configured, configured:4.0 or a type "
                          "of module, not “%s”"),
                        name, shown);
    }
    gboolean is_valve = parse_numbered(rest, ".valve[", &simulation->number);
    if (!is_valve && !parse_input(rest, &simulation->number)) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND,
                        _("“%s” takes no signal: write slot[3].in[4], slot[3].junction, "
                          "slot[3].valve[1] or slot[3]"),
                        name);
    }
    if (!ant_simulation_parse(shown, is_valve ? ANT_UNIT_PERCENT : ANT_UNIT_ON_OFF, simulation,
                              error)) {
        return FALSE;
    }
    return is_valve == (simulation->kind >= ANT_SIMULATE_POSITION) ||
           ant_fail(error, ANT_ERROR_INVALID, _("“%s” does not apply to %s"), shown, name);
}

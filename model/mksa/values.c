#include "model/mksa/values.h"

#include "model/error.h"
#include "model/field/transaction.h"
#include "model/types.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MOST_DECIMALS 3
#define NO_VALUE "none"

guint ant_mksa_field_count_channels(const AntMksaField *field)
{
    return MAX(field->channels, 1);
}

guint ant_mksa_field_get_width(const AntMksaField *field)
{
    return field->width != 0 ? field->width : ANT_REGISTER_BITS;
}

gboolean ant_mksa_field_is_flag(const AntMksaField *field)
{
    return field->width == 1 && field->options == NULL;
}

gboolean ant_mksa_field_is_writable(const AntMksaField *field)
{
    return field->access != ANT_MKSA_READING && field->access != ANT_MKSA_FACT;
}

static void get_capacity(const AntMksaField *field, gint64 *least, gint64 *most)
{
    gint64 span = G_GINT64_CONSTANT(1) << ant_mksa_field_get_width(field);
    *least = field->format == ANT_MKSA_SIGNED ? -span / 2 : 0;
    *most = *least + span - 1;
}

void ant_mksa_field_get_range(const AntMksaField *field, gint64 *least, gint64 *most)
{
    if (field->access == ANT_MKSA_COMMAND) {
        *least = 1;
        *most = 1;
    } else if (field->least != 0 || field->most != 0) {
        *least = field->least;
        *most = field->most;
    } else {
        get_capacity(field, least, most);
    }
}

char *ant_mksa_field_dup_title(const AntMksaField *field)
{
    return field->unit != NULL ? g_strdup_printf("%s, %s", _(field->title), _(field->unit))
                               : g_strdup(_(field->title));
}

char *ant_mksa_field_dup_choices(const AntMksaField *field)
{
    if (field->options != NULL) {
        GString *names = g_string_new(field->options->name);
        for (const AntMksaOption *option = field->options + 1; option->name != NULL; option++) {
            g_string_append_printf(names, " %s", option->name);
        }
        return g_string_free(names, FALSE);
    }
    gint64 least = 0;
    gint64 most = 0;
    ant_mksa_field_get_range(field, &least, &most);
    g_autofree char *from = ant_mksa_raw_format(field, least);
    g_autofree char *to = ant_mksa_raw_format(field, most);
    return least == most ? g_strdup(from) : g_strdup_printf("%s…%s", from, to);
}

static guint get_start(const AntMksaField *field, guint channel)
{
    guint stride = field->stride != 0 ? field->stride : ant_mksa_field_get_width(field);
    return field->offset * ANT_REGISTER_BITS + field->first_bit + channel * stride;
}

void ant_mksa_point_get_extent(AntMksaPoint point, guint *first, guint *count)
{
    gboolean is_all = point.channel == ANT_MKSA_ALL_CHANNELS;
    guint last_channel = is_all ? ant_mksa_field_count_channels(point.field) - 1 : point.channel;
    guint end = get_start(point.field, last_channel) + ant_mksa_field_get_width(point.field);
    *first = get_start(point.field, is_all ? 0 : point.channel) / ANT_REGISTER_BITS;
    *count = (end - 1) / ANT_REGISTER_BITS + 1 - *first;
}

/* Where a bit of the value lies in the table, counted from the lowest of register 0. */
static guint locate_bit(AntMksaPoint point, guint bit)
{
    guint start = get_start(point.field, point.channel);
    if (!point.field->is_from_top) {
        return start + bit;
    }
    guint from_top = start + ant_mksa_field_get_width(point.field) - 1 - bit;
    return from_top ^ (ANT_REGISTER_BITS - 1);
}

gint64 ant_mksa_get_raw(const AntMksaRegisters *registers, AntMksaPoint point)
{
    guint width = ant_mksa_field_get_width(point.field);
    guint16 halves[2] = {0};
    for (guint bit = 0; bit < width; bit++) {
        ant_words_copy_bits(halves, bit, registers->words[point.field->table],
                            locate_bit(point, bit), 1);
    }
    gint64 raw = (gint64)halves[1] << ANT_REGISTER_BITS | halves[0];
    gint64 span = G_GINT64_CONSTANT(1) << width;
    return point.field->format == ANT_MKSA_SIGNED && raw >= span / 2 ? raw - span : raw;
}

void ant_mksa_set_raw(AntMksaRegisters *registers, AntMksaPoint point, gint64 raw)
{
    const guint16 halves[] = {(guint64)raw, (guint64)raw >> ANT_REGISTER_BITS};
    for (guint bit = 0; bit < ant_mksa_field_get_width(point.field); bit++) {
        ant_words_copy_bits(registers->words[point.field->table], locate_bit(point, bit), halves,
                            bit, 1);
    }
}

static double get_scale(const AntMksaField *field)
{
    return field->scale != 0 ? field->scale : 1;
}

double ant_mksa_raw_to_value(const AntMksaField *field, gint64 raw)
{
    return field->format == ANT_MKSA_FLOAT ? ant_value_from_bits(ANT_TYPE_REAL, raw).real
                                           : (double)(raw - field->zero) * get_scale(field);
}

static double count_steps(const AntMksaField *field, double value)
{
    return round(value / get_scale(field)) + field->zero;
}

gint64 ant_mksa_raw_from_value(const AntMksaField *field, double value)
{
    if (field->format == ANT_MKSA_FLOAT) {
        float real = (float)CLAMP(value, -G_MAXFLOAT, G_MAXFLOAT);
        return (gint64)ant_value_to_bits(ANT_TYPE_REAL, (AntValue){.real = real});
    }
    gint64 least = 0;
    gint64 most = 0;
    get_capacity(field, &least, &most);
    return (gint64)fmin(fmax(count_steps(field, value), (double)least), (double)most);
}

static const AntMksaOption *find_option(const AntMksaField *field, gint64 raw)
{
    for (const AntMksaOption *option = field->options; option != NULL && option->name != NULL;
         option++) {
        if (option->raw == raw) {
            return option;
        }
    }
    return NULL;
}

/* Enough to show one step of the raw value. */
static int count_decimals(const AntMksaField *field)
{
    const double rounding_error = 1e-9;
    double scale = get_scale(field);
    if (field->decimals != 0) {
        return field->decimals;
    }
    if (scale >= 1) {
        return scale != floor(scale);
    }
    return MIN((int)ceil(-log10(scale) - rounding_error), MOST_DECIMALS);
}

char *ant_mksa_raw_format(const AntMksaField *field, gint64 raw)
{
    const AntMksaOption *option = find_option(field, raw);
    if (option != NULL) {
        return g_strdup(option->name);
    }
    if (field->format == ANT_MKSA_HEX || field->options != NULL) {
        return g_strdup_printf("0x%04X", (guint)raw);
    }
    if (field->format == ANT_MKSA_OPTIONAL && raw == 0) {
        return g_strdup(NO_VALUE);
    }
    g_autofree char *format = field->format == ANT_MKSA_FLOAT
                                  ? g_strdup("%.7g")
                                  : g_strdup_printf("%%.%df", count_decimals(field));
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, format, ant_mksa_raw_to_value(field, raw));
    gboolean is_negative_zero = *text == '-' && g_ascii_strtod(text, NULL) == 0;
    return g_strdup(text + is_negative_zero);
}

char *ant_mksa_raw_display(const AntMksaField *field, gint64 raw)
{
    const AntMksaOption *option = find_option(field, raw);
    if (field->format == ANT_MKSA_OPTIONAL && raw == 0) {
        return g_strdup("—");
    }
    return option != NULL && option->title != NULL ? g_strdup(_(option->title))
                                                   : ant_mksa_raw_format(field, raw);
}

gboolean ant_mksa_parse_number(const char *text, double *number, GError **error)
{
    g_autofree char *plain = g_strdelimit(g_strstrip(g_strdup(text)), ",", '.');
    char *end = NULL;
    *number = g_ascii_strtod(plain, &end);
    return (end != plain && *end == '\0' && isfinite(*number)) ||
           ant_fail(error, ANT_ERROR_INVALID, _("“%s” is not a number"), text);
}

static gboolean parse_option(const AntMksaField *field, const char *text, gint64 *raw,
                             GError **error)
{
    for (const AntMksaOption *option = field->options; option->name != NULL; option++) {
        if (g_ascii_strcasecmp(option->name, text) == 0) {
            *raw = option->raw;
            return TRUE;
        }
    }
    g_autofree char *choices = ant_mksa_field_dup_choices(field);
    return ant_fail(error, ANT_ERROR_INVALID, _("“%s” is not one of: %s"), text, choices);
}

gboolean ant_mksa_raw_parse(const AntMksaField *field, const char *text, gint64 *raw,
                            GError **error)
{
    if (field->options != NULL) {
        return parse_option(field, text, raw, error);
    }
    double value = 0;
    if (!ant_mksa_parse_number(text, &value, error)) {
        return FALSE;
    }
    if (field->format != ANT_MKSA_FLOAT && get_scale(field) == 1 && value != floor(value)) {
        return ant_fail(error, ANT_ERROR_INVALID, _("%s is not a whole number"), text);
    }
    gint64 least = 0;
    gint64 most = 0;
    ant_mksa_field_get_range(field, &least, &most);
    double steps = count_steps(field, value);
    if (field->format != ANT_MKSA_FLOAT && (steps < (double)least || steps > (double)most)) {
        g_autofree char *choices = ant_mksa_field_dup_choices(field);
        return ant_fail(error, ANT_ERROR_INVALID, _("%s is outside the range %s"), text, choices);
    }
    *raw = ant_mksa_raw_from_value(field, value);
    return TRUE;
}

void ant_mksa_append_lines(const AntMksaRegisters *registers, AntMksaPoint point, GString *lines)
{
    for (guint channel = 0; channel < ant_mksa_field_count_channels(point.field); channel++) {
        if (point.channel == channel || point.channel == ANT_MKSA_ALL_CHANNELS) {
            AntMksaPoint one = {point.field, channel};
            g_autofree char *name = ant_mksa_point_dup_name(one);
            g_autofree char *text =
                ant_mksa_raw_format(one.field, ant_mksa_get_raw(registers, one));
            g_string_append_printf(lines, "%s=%s\n", name, text);
        }
    }
}

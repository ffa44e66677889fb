#include "model/types.h"

#include <math.h>
#include <string.h>

#include <glib/gi18n-lib.h>

#include "model/duration.h"

static const char *const type_names[ANT_TYPE_COUNT] = {
    "",      "BOOL", "SINT", "INT",   "DINT",  "LINT", "USINT", "UINT", "UDINT",
    "ULINT", "BYTE", "WORD", "DWORD", "LWORD", "REAL", "LREAL", "TIME",
};

const char *ant_type_get_name(AntType type)
{
    return type < ANT_TYPE_COUNT ? type_names[type] : "";
}

AntType ant_type_from_name(const char *name)
{
    static const struct {
        const char *name;
        AntType type;
    } scorpio_names[] = {
        {"LOGIC", ANT_TYPE_BOOL},
        {"INTEGER", ANT_TYPE_INT},
        {"FLOAT", ANT_TYPE_REAL},
    };
    for (AntType type = ANT_TYPE_BOOL; type < ANT_TYPE_COUNT; type++) {
        if (g_ascii_strcasecmp(name, type_names[type]) == 0) {
            return type;
        }
    }
    for (guint i = 0; i < G_N_ELEMENTS(scorpio_names); i++) {
        if (g_ascii_strcasecmp(name, scorpio_names[i].name) == 0) {
            return scorpio_names[i].type;
        }
    }
    return ANT_TYPE_NONE;
}

AntType ant_type_set_get_single(AntTypeSet set)
{
    gboolean has_one_member = set != 0 && (set & (set - 1)) == 0;
    return has_one_member ? (AntType)g_bit_nth_lsf(set, -1) : ANT_TYPE_NONE;
}

AntType ant_type_set_get_usual(AntTypeSet set)
{
    static const AntType usual[] = {ANT_TYPE_BOOL, ANT_TYPE_INT,  ANT_TYPE_DINT,
                                    ANT_TYPE_LINT, ANT_TYPE_REAL, ANT_TYPE_WORD};
    for (guint i = 0; i < G_N_ELEMENTS(usual); i++) {
        if (ant_type_is_in(usual[i], set)) {
            return usual[i];
        }
    }
    return set == 0 ? ANT_TYPE_NONE : (AntType)g_bit_nth_lsf(set, -1);
}

char *ant_type_set_describe(AntTypeSet set)
{
    /* Wider classes first, so that the description is short. */
    static const struct {
        const char *name;
        AntTypeSet set;
    } classes[] = {
        {"ANY", ANT_ANY},           {"ANY_MAGNITUDE", ANT_ANY_MAGNITUDE},
        {"ANY_NUM", ANT_ANY_NUM},   {"ANY_BIT", ANT_ANY_BIT},
        {"ANY_INT", ANT_ANY_INT},   {"ANY_SIGNED", ANT_ANY_SIGNED},
        {"ANY_REAL", ANT_ANY_REAL},
    };
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint i = 0; i < G_N_ELEMENTS(classes); i++) {
        if ((set & classes[i].set) == classes[i].set) {
            g_ptr_array_add(names, (gpointer)classes[i].name);
            set &= ~classes[i].set;
        }
    }
    for (AntType type = ANT_TYPE_BOOL; type < ANT_TYPE_COUNT; type++) {
        if (ant_type_is_in(type, set)) {
            g_ptr_array_add(names, (gpointer)type_names[type]);
        }
    }
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < names->len; i++) {
        if (i > 0) {
            g_string_append(text, i + 1 == names->len ? _(" or ") : ", ");
        }
        g_string_append(text, names->pdata[i]);
    }
    return g_string_free(text, FALSE);
}

guint64 ant_value_to_bits(AntType type, AntValue value)
{
    if (type != ANT_TYPE_REAL) {
        return value.bits;
    }
    guint32 bits = 0;
    memcpy(&bits, &value.real, sizeof bits);
    return bits;
}

AntValue ant_value_from_bits(AntType type, guint64 bits)
{
    AntValue value = {.bits = 0};
    if (type == ANT_TYPE_BOOL) {
        value.bits = bits != 0;
    } else if (type == ANT_TYPE_REAL) {
        guint32 low_bits = (guint32)bits;
        memcpy(&value.real, &low_bits, sizeof low_bits);
    } else if (ant_type_is_signed(type)) {
        guint64 sign = ant_type_get_maximum(type) + 1;
        value.bits = (bits & (sign - 1)) - (bits & sign);
    } else {
        value.bits = bits & ant_type_get_maximum(type);
    }
    return value;
}

static const char *format_real(double number, const char *format, char *text)
{
    /* The sign of a NaN differs between processors and means nothing. */
    return g_ascii_formatd(text, ANT_VALUE_TEXT_SIZE, format, isnan(number) ? NAN : number);
}

const char *ant_value_format(AntType type, AntValue value, char text[ANT_VALUE_TEXT_SIZE])
{
    if (type == ANT_TYPE_REAL) {
        format_real(value.real, "%.9g", text);
    } else if (type == ANT_TYPE_LREAL) {
        format_real(value.long_real, "%.17g", text);
    } else if (type == ANT_TYPE_TIME) {
        ant_duration_format_milliseconds(value.integer, text, ANT_VALUE_TEXT_SIZE);
    } else if (ant_type_is_signed(type)) {
        g_snprintf(text, ANT_VALUE_TEXT_SIZE, "%" G_GINT64_FORMAT, value.integer);
    } else {
        g_snprintf(text, ANT_VALUE_TEXT_SIZE, "%" G_GUINT64_FORMAT, value.bits);
    }
    return text;
}

const char *ant_value_display(AntType type, AntValue value, char text[ANT_VALUE_TEXT_SIZE])
{
    if (type == ANT_TYPE_BOOL) {
        g_strlcpy(text, value.bits ? "TRUE" : "FALSE", ANT_VALUE_TEXT_SIZE);
    } else if (ant_type_is_in(type, ANT_ANY_BIT_STRING)) {
        int digits = 2 * (int)ant_type_get_size(type);
        g_snprintf(text, ANT_VALUE_TEXT_SIZE, "16#%0*" G_GINT64_MODIFIER "X", digits, value.bits);
    } else if (ant_type_is_in(type, ANT_ANY_REAL)) {
        format_real(type == ANT_TYPE_REAL ? value.real : value.long_real, "%.6g", text);
        if (strpbrk(text, ".en") == NULL) {
            g_strlcat(text, ".0", ANT_VALUE_TEXT_SIZE);
        }
    } else if (type == ANT_TYPE_TIME) {
        ant_duration_format(value.integer, text, ANT_VALUE_TEXT_SIZE);
    } else {
        ant_value_format(type, value, text);
    }
    return text;
}

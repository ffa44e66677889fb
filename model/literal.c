#include "model/literal.h"

#include <math.h>
#include <string.h>

#include <glib/gi18n-lib.h>

#include "model/duration.h"
#include "model/error.h"

#define LONGEST_LITERAL 128
#define SLAVES_PER_PORT 256
#define HIGHEST_PORT 128

typedef enum {
    FORM_NONE,
    FORM_TRUTH,
    FORM_DECIMAL,
    FORM_PATTERN, /* in base 2, 8 or 16: it may set a signed type's sign bit */
    FORM_REAL,
    FORM_DURATION,
} Form;

/* A literal that has been read but not yet fitted to a type. */
typedef struct {
    Form form;
    AntType declared; /* from a prefix such as INT# */
    gboolean negative;
    guint64 magnitude;
    gboolean overflowed;
    float real; /* read apart from the double, because rounding twice can differ */
    double long_real;
    gint64 microseconds;
} Literal;

static gboolean read_digits(const char *text, int base, Literal *literal)
{
    if (*text == '\0' || *text == '_') {
        return FALSE;
    }
    for (; *text != '\0'; text++) {
        if (*text == '_') {
            continue;
        }
        int digit = g_ascii_xdigit_value(*text);
        if (digit < 0 || digit >= base) {
            return FALSE;
        }
        literal->overflowed |=
            !g_uint64_checked_mul(&literal->magnitude, literal->magnitude, base) ||
            !g_uint64_checked_add(&literal->magnitude, literal->magnitude, digit);
    }
    return TRUE;
}

/* strtof() follows the locale's decimal sign, so it is given digits and an exponent alone. */
static gboolean read_real(const char *text, Literal *literal)
{
    char digits[2 * LONGEST_LITERAL];
    gsize length = 0;
    gint64 exponent = 0;
    gboolean after_point = FALSE;
    for (; *text != '\0' && g_ascii_tolower(*text) != 'e'; text++) {
        if (g_ascii_isdigit(*text)) {
            digits[length++] = *text;
            exponent -= after_point;
        } else if (*text == '.' && !after_point) {
            after_point = TRUE;
        } else if (*text != '_' || length == 0) {
            return FALSE;
        }
    }
    gint64 written = 0;
    if (length == 0 ||
        (*text != '\0' && !g_ascii_string_to_signed(text + 1, 10, -999, 999, &written, NULL))) {
        return FALSE;
    }
    g_snprintf(digits + length, sizeof digits - length, "e%" G_GINT64_FORMAT, exponent + written);
    literal->real = strtof(digits, NULL);
    literal->long_real = g_ascii_strtod(digits, NULL);
    return TRUE;
}

/* Scorpio's aXX.YY: slave YY on COM port XX. */
static gboolean read_slave_address(const char *text, Literal *literal)
{
    g_auto(GStrv) parts = g_strsplit(text, ".", 2);
    guint64 port = 0;
    guint64 slave = 0;
    if (g_strv_length(parts) != 2 ||
        !g_ascii_string_to_unsigned(parts[0], 10, 1, HIGHEST_PORT, &port, NULL) ||
        !g_ascii_string_to_unsigned(parts[1], 10, 0, SLAVES_PER_PORT - 1, &slave, NULL)) {
        return FALSE;
    }
    literal->magnitude = (port - 1) * SLAVES_PER_PORT + slave;
    literal->long_real = (double)literal->magnitude;
    literal->real = (float)literal->magnitude;
    return TRUE;
}

static Form read_number(const char *text, Literal *literal)
{
    static const struct {
        const char *prefix;
        int base;
    } bases[] = {{"16#", 16}, {"0x", 16}, {"8#", 8}, {"2#", 2}};

    if (g_ascii_strcasecmp(text, "TRUE") == 0 || g_ascii_strcasecmp(text, "FALSE") == 0) {
        literal->magnitude = g_ascii_toupper(*text) == 'T';
        return FORM_TRUTH;
    }
    if (g_ascii_tolower(*text) == 'a') {
        return read_slave_address(text + 1, literal) ? FORM_DECIMAL : FORM_NONE;
    }
    literal->negative = *text == '-';
    if (*text == '-' || *text == '+') {
        text++;
    }
    for (guint i = 0; i < G_N_ELEMENTS(bases); i++) {
        gsize length = strlen(bases[i].prefix);
        if (g_ascii_strncasecmp(text, bases[i].prefix, length) == 0) {
            return read_digits(text + length, bases[i].base, literal) ? FORM_PATTERN : FORM_NONE;
        }
    }
    if (!read_real(text, literal)) {
        return FORM_NONE;
    }
    return read_digits(text, 10, literal) ? FORM_DECIMAL : FORM_REAL;
}

static Literal read_literal(const char *original)
{
    Literal literal = {FORM_NONE};
    char copy[LONGEST_LITERAL];
    if (g_strlcpy(copy, original, sizeof copy) >= sizeof copy) {
        return literal;
    }
    char *text = g_strstrip(copy);
    if (*text == '#') {
        text++;
    }
    char *mark = strchr(text, '#');
    if (mark != NULL && g_ascii_isalpha(*text)) {
        *mark = '\0';
        literal.declared =
            g_ascii_strcasecmp(text, "T") == 0 ? ANT_TYPE_TIME : ant_type_from_name(text);
        if (literal.declared == ANT_TYPE_NONE) {
            return literal;
        }
        text = mark + 1;
    }
    if (literal.declared != ANT_TYPE_TIME) {
        literal.form = read_number(text, &literal);
    } else if (ant_duration_parse(text, &literal.microseconds)) {
        literal.form = FORM_DURATION;
    }
    return literal;
}

static gboolean fit_integer(const Literal *literal, AntType type, AntValue *value)
{
    guint64 highest = ant_type_get_maximum(type);
    if (literal->negative) {
        highest = ant_type_is_signed(type) ? highest + 1 : 0;
    } else if (literal->form == FORM_PATTERN && ant_type_is_signed(type)) {
        highest = 2 * highest + 1;
    }
    *value =
        ant_value_from_bits(type, literal->negative ? 0 - literal->magnitude : literal->magnitude);
    return !literal->overflowed && literal->magnitude <= highest;
}

static gboolean fit(const Literal *literal, AntType type, AntValue *value)
{
    Form form = literal->form;
    *value = (AntValue){.bits = 0};
    if (literal->declared != ANT_TYPE_NONE && literal->declared != type) {
        return FALSE;
    }
    switch (type) {
    case ANT_TYPE_NONE:
        return FALSE;
    case ANT_TYPE_TIME:
        value->integer = literal->microseconds;
        return form == FORM_DURATION;
    case ANT_TYPE_REAL:
        value->real = literal->negative ? -literal->real : literal->real;
        return (form == FORM_DECIMAL || form == FORM_REAL) && isfinite(value->real);
    case ANT_TYPE_LREAL:
        value->long_real = literal->negative ? -literal->long_real : literal->long_real;
        return (form == FORM_DECIMAL || form == FORM_REAL) && isfinite(value->long_real);
    default:
        return (form == FORM_DECIMAL || form == FORM_PATTERN ||
                (form == FORM_TRUTH && type == ANT_TYPE_BOOL)) &&
               fit_integer(literal, type, value);
    }
}

static char *describe_values(AntType type)
{
    switch (type) {
    case ANT_TYPE_BOOL:
        return g_strdup(_("0, 1, TRUE or FALSE"));
    case ANT_TYPE_TIME:
        return g_strdup(_("a duration such as T#1m30s"));
    case ANT_TYPE_REAL:
        return g_strdup(_("a number such as -1.5, with a point, up to 3.4e38"));
    case ANT_TYPE_LREAL:
        return g_strdup(_("a number such as -1.5, with a point, up to 1.7e308"));
    default:
        return g_strdup_printf(_("a whole number from %lld to %llu"),
                               (long long)ant_type_get_minimum(type),
                               (unsigned long long)ant_type_get_maximum(type));
    }
}

gboolean ant_literal_parse(const char *text, AntType type, AntValue *value, GError **error)
{
    Literal literal = read_literal(text);
    AntValue fitted;
    if (fit(&literal, type, &fitted)) {
        *value = fitted;
        return TRUE;
    }
    g_autofree char *shown = g_utf8_make_valid(text, -1);
    if (literal.declared != ANT_TYPE_NONE && literal.declared != type) {
        return ant_fail(error, ANT_ERROR_INVALID, _("“%s” is of type %s, but %s is needed"), shown,
                        ant_type_get_name(literal.declared), ant_type_get_name(type));
    }
    g_autofree char *allowed = describe_values(type);
    return ant_fail(error, ANT_ERROR_INVALID, _("“%s” is not a value of type %s, which takes %s"),
                    shown, ant_type_get_name(type), allowed);
}

static gboolean parse_special_real(const char *text, AntType type, AntValue *value)
{
    static const struct {
        const char *text;
        double number;
    } specials[] = {{"nan", NAN}, {"inf", INFINITY}, {"-inf", -INFINITY}};
    for (guint i = 0; i < G_N_ELEMENTS(specials); i++) {
        if (g_ascii_strcasecmp(text, specials[i].text) == 0) {
            *value = type == ANT_TYPE_REAL ? (AntValue){.real = (float)specials[i].number}
                                           : (AntValue){.long_real = specials[i].number};
            return TRUE;
        }
    }
    return FALSE;
}

gboolean ant_literal_parse_input(const char *text, AntType type, AntValue *value, GError **error)
{
    if (ant_type_is_in(type, ANT_ANY_REAL) && parse_special_real(text, type, value)) {
        return TRUE;
    }
    if (type == ANT_TYPE_TIME && strspn(text, "+-.0123456789") == strlen(text)) {
        g_autofree char *with_unit = g_strconcat(text, "ms", NULL);
        if (ant_duration_parse(with_unit, &value->integer)) {
            return TRUE;
        }
    }
    return ant_literal_parse(text, type, value, error);
}

AntTypeSet ant_literal_get_types(const char *text)
{
    Literal literal = read_literal(text);
    AntTypeSet types = 0;
    for (AntType type = ANT_TYPE_BOOL; type < ANT_TYPE_COUNT; type++) {
        AntValue value;
        if (fit(&literal, type, &value)) {
            types |= ANT_TYPE_BIT(type);
        }
    }
    return types;
}

gboolean ant_literal_is_meant(const char *text)
{
    gboolean starts_as_number = g_ascii_isdigit(*text) || *text == '-' || *text == '+';
    return strchr(text, '#') != NULL || (starts_as_number && strpbrk(text, ".,") != NULL) ||
           read_literal(text).form != FORM_NONE;
}

#include "model/duration.h"

#include <math.h>
#include <string.h>

static const struct {
    const char *name;
    guint64 microseconds;
} units[] = {
    {"d", G_TIME_SPAN_DAY},    {"h", G_TIME_SPAN_HOUR},         {"m", G_TIME_SPAN_MINUTE},
    {"s", G_TIME_SPAN_SECOND}, {"ms", G_TIME_SPAN_MILLISECOND}, {"us", 1},
};

static gboolean read_number(const char **text, guint64 *whole, double *fraction)
{
    const char *at = *text;
    if (!g_ascii_isdigit(*at)) {
        return FALSE;
    }
    for (; g_ascii_isdigit(*at) || *at == '_'; at++) {
        if (*at != '_' && !(g_uint64_checked_mul(whole, *whole, 10) &&
                            g_uint64_checked_add(whole, *whole, *at - '0'))) {
            return FALSE;
        }
    }
    if (*at == '.' && g_ascii_isdigit(at[1])) {
        double weight = 1;
        for (at++; g_ascii_isdigit(*at); at++) {
            weight /= 10;
            *fraction += weight * (*at - '0');
        }
    }
    *text = at;
    return TRUE;
}

/* The index of the unit at `text`, which must be `first` or a smaller one; else -1. */
static int read_unit(const char **text, guint first)
{
    gsize length = 0;
    while (g_ascii_isalpha((*text)[length])) {
        length++;
    }
    for (guint i = first; i < G_N_ELEMENTS(units); i++) {
        if (strlen(units[i].name) == length &&
            g_ascii_strncasecmp(*text, units[i].name, length) == 0) {
            *text += length;
            return (int)i;
        }
    }
    return -1;
}

gboolean ant_duration_parse(const char *text, gint64 *microseconds)
{
    gboolean negative = *text == '-';
    if (negative || *text == '+') {
        text++;
    }
    guint64 total = 0;
    int unit = -1;
    do {
        guint64 part = 0;
        double fraction = 0;
        if (!read_number(&text, &part, &fraction)) {
            return FALSE;
        }
        unit = read_unit(&text, unit + 1);
        if (unit < 0) {
            return FALSE;
        }
        guint64 rest = llround(fraction * (double)units[unit].microseconds);
        if (!g_uint64_checked_mul(&part, part, units[unit].microseconds) ||
            !g_uint64_checked_add(&total, total, part) ||
            !g_uint64_checked_add(&total, total, rest)) {
            return FALSE;
        }
        if (*text == '_') {
            text++;
        }
    } while (*text != '\0');
    if (total > (guint64)G_MAXINT64 + negative) {
        return FALSE;
    }
    *microseconds = (gint64)(negative ? 0 - total : total);
    return TRUE;
}

static guint64 get_magnitude(gint64 microseconds)
{
    return microseconds < 0 ? 0 - (guint64)microseconds : (guint64)microseconds;
}

void ant_duration_format(gint64 microseconds, char *text, gsize size)
{
    guint64 rest = get_magnitude(microseconds);
    g_snprintf(text, size, "T#%s%s", microseconds < 0 ? "-" : "", rest == 0 ? "0s" : "");
    for (guint i = 0; i < G_N_ELEMENTS(units); i++) {
        guint64 count = rest / units[i].microseconds;
        rest %= units[i].microseconds;
        if (count > 0) {
            gsize used = strlen(text);
            g_snprintf(text + used, size - used, "%" G_GUINT64_FORMAT "%s", count, units[i].name);
        }
    }
}

void ant_duration_format_milliseconds(gint64 microseconds, char *text, gsize size)
{
    guint64 magnitude = get_magnitude(microseconds);
    g_snprintf(text, size, "%s%" G_GUINT64_FORMAT ".%03u", microseconds < 0 ? "-" : "",
               magnitude / ANT_MICROSECONDS_PER_MS, (guint)(magnitude % ANT_MICROSECONDS_PER_MS));
    char *last = text + strlen(text) - 1;
    while (*last == '0') {
        *last-- = '\0';
    }
    if (*last == '.') {
        *last = '\0';
    }
}

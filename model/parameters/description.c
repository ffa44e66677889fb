#include "model/parameters/description.h"

#include "model/error.h"
#include "model/rack/modules.h"

#include <arpa/inet.h>
#include <float.h>
#include <glib/gi18n-lib.h>
#include <math.h>

#define LONGEST_TEXT 255
/* Far below any step, and far above the error of reading a decimal fraction. */
#define STEP_TOLERANCE 1e-6

static char *dup_number(double number)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    /* Adding zero turns -0 into 0. */
    g_ascii_formatd(text, sizeof text, fabs(number) < 1 ? "%.9f" : "%.15g", number + 0.0);
    gsize length = strlen(text);
    while (strchr(text, '.') != NULL && strchr("0.", text[length - 1]) != NULL) {
        text[--length] = '\0';
    }
    return g_strdup(text);
}

/* A decimal comma is taken only where there are fractions: "1,024" is no size of a buffer. */
static gboolean read_number(const AntParameterInfo *info, const char *text, double *number)
{
    g_autofree char *plain = g_strdup(text);
    if (info->step > 0 && info->step < 1) {
        g_strdelimit(plain, ",", '.');
    }
    char *end = NULL;
    *number = g_ascii_strtod(plain, &end);
    return end != plain && *end == '\0' && plain[strspn(plain, "+-.0123456789")] == '\0';
}

static char *parse_number(const AntParameterInfo *info, const char *text, GError **error)
{
    double number = 0;
    if (!read_number(info, text, &number) || number < info->minimum || number > info->maximum) {
        g_autofree char *minimum = dup_number(info->minimum);
        g_autofree char *maximum = dup_number(info->maximum);
        g_autofree char *top = ant_parameter_display(info, maximum);
        g_set_error(error, ANT_ERROR, ANT_ERROR_INVALID, _("must be from %s to %s"), minimum, top);
        return NULL;
    }
    double step = info->step > 0 ? info->step : 1;
    double steps = round(number / step);
    if (fabs(number / step - steps) > STEP_TOLERANCE + fabs(steps) * 4 * DBL_EPSILON) {
        g_autofree char *multiple = dup_number(step);
        g_set_error(error, ANT_ERROR, ANT_ERROR_INVALID, _("must be a multiple of %s"), multiple);
        return NULL;
    }
    return dup_number(steps * step);
}

const AntOption *ant_parameter_find_option(const AntParameterInfo *info, const char *name)
{
    for (const AntOption *option = info->options; option != NULL && option->name != NULL;
         option++) {
        if (g_ascii_strcasecmp(option->name, name) == 0) {
            return option;
        }
    }
    return NULL;
}

const char *ant_option_get_title(const AntOption *option)
{
    return option->title != NULL ? _(option->title) : option->name;
}

static const AntOption *find_nearest_option(const AntParameterInfo *info, double number)
{
    const AntOption *nearest = info->options;
    for (const AntOption *option = info->options; option->name != NULL; option++) {
        if (fabs(option->number - number) < fabs(nearest->number - number)) {
            nearest = option;
        }
    }
    return nearest;
}

static char *parse_choice(const AntParameterInfo *info, const char *text, GError **error)
{
    const AntOption *chosen = ant_parameter_find_option(info, text);
    double number = 0;
    if (chosen == NULL && info->snaps && read_number(info, text, &number) && number >= 0) {
        chosen = find_nearest_option(info, number);
    }
    if (chosen != NULL) {
        return g_strdup(chosen->name);
    }
    g_autoptr(GString) names = g_string_new(NULL);
    for (const AntOption *option = info->options; option->name != NULL; option++) {
        g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", option->name);
    }
    g_set_error(error, ANT_ERROR, ANT_ERROR_INVALID, _("must be one of %s"), names->str);
    return NULL;
}

static char *refuse(GError **error, const char *message)
{
    g_set_error_literal(error, ANT_ERROR, ANT_ERROR_INVALID, message);
    return NULL;
}

static char *parse_switch(const char *text, GError **error)
{
    g_autofree char *word = g_ascii_strdown(text, -1);
    if (g_strv_contains((const char *const[]){"1", "on", "true", NULL}, word)) {
        return g_strdup("1");
    }
    if (g_strv_contains((const char *const[]){"0", "off", "false", NULL}, word)) {
        return g_strdup("0");
    }
    return refuse(error, _("must be 0 or 1"));
}

static char *parse_text(const char *text, GError **error)
{
    gboolean is_plain = g_utf8_validate(text, -1, NULL) && strlen(text) <= LONGEST_TEXT;
    for (const char *at = text; is_plain && *at != '\0'; at = g_utf8_next_char(at)) {
        is_plain = g_unichar_isprint(g_utf8_get_char(at));
    }
    return is_plain ? g_strdup(text) : refuse(error, _("must be one line of at most 255 bytes"));
}

static char *parse_ip_address(const char *text, GError **error)
{
    struct in_addr address;
    if (inet_pton(AF_INET, text, &address) != 1) {
        return refuse(error, _("must be four numbers from 0 to 255 with points between them"));
    }
    return g_strdup(text);
}

static char *parse_module(const char *text, GError **error)
{
    if (*text == '\0') {
        return g_strdup("");
    }
    const AntModuleType *type = ant_module_type_find(text);
    if (type == NULL || !ant_module_type_fits_free_slot(type)) {
        return refuse(error, _("must be empty, or name an I/O or communication module"));
    }
    return g_strdup(type->name);
}

char *ant_parameter_parse(const AntParameterInfo *info, const char *text, GError **error)
{
    g_autofree char *stripped = g_strstrip(g_strdup(text));
    switch (info->kind) {
    case ANT_PARAMETER_SWITCH:
        return parse_switch(stripped, error);
    case ANT_PARAMETER_NUMBER:
        return parse_number(info, stripped, error);
    case ANT_PARAMETER_CHOICE:
        return parse_choice(info, stripped, error);
    case ANT_PARAMETER_IP_ADDRESS:
        return parse_ip_address(stripped, error);
    case ANT_PARAMETER_MODULE:
        return parse_module(stripped, error);
    default:
        return parse_text(stripped, error);
    }
}

char *ant_parameter_display(const AntParameterInfo *info, const char *value)
{
    if (info->kind == ANT_PARAMETER_SWITCH) {
        return g_strdup(g_str_equal(value, "1") ? _("On") : _("Off"));
    }
    if (*value == '\0') {
        return g_strdup(info->kind == ANT_PARAMETER_MODULE ? _("Empty") : _("Not set"));
    }
    const AntOption *option = ant_parameter_find_option(info, value);
    if (option != NULL && option->title != NULL) {
        return g_strdup(ant_option_get_title(option));
    }
    return info->unit != NULL ? g_strdup_printf("%s %s", value, _(info->unit)) : g_strdup(value);
}

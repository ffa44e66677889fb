#include "app/json.h"

#include <math.h>
#include <stdio.h>

#define WIDE_INTEGERS                                                                              \
    (ANT_TYPE_BIT(ANT_TYPE_LINT) | ANT_TYPE_BIT(ANT_TYPE_ULINT) | ANT_TYPE_BIT(ANT_TYPE_LWORD))

static void print_string(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    putchar('"');
    for (const char *at = valid; *at != '\0'; at++) {
        if (*at == '"' || *at == '\\') {
            printf("\\%c", *at);
        } else if (g_ascii_iscntrl(*at)) {
            printf("\\u%04x", (guint)*at);
        } else {
            putchar(*at);
        }
    }
    putchar('"');
}

static void begin_value(AntJson *json, const char *key)
{
    if (json->needs_comma) {
        putchar(',');
    }
    json->needs_comma = TRUE;
    if (key != NULL) {
        print_string(key);
        putchar(':');
    }
}

static void put_verbatim(AntJson *json, const char *key, const char *text)
{
    begin_value(json, key);
    fputs(text, stdout);
}

static void open_bracket(AntJson *json, const char *key, const char *bracket)
{
    put_verbatim(json, key, bracket);
    json->depth++;
    json->needs_comma = FALSE;
}

static void close_bracket(AntJson *json, const char *bracket)
{
    json->depth--;
    json->needs_comma = json->depth > 0;
    printf("%s%s", bracket, json->depth == 0 ? "\n" : "");
}

void ant_json_begin_object(AntJson *json, const char *key)
{
    open_bracket(json, key, "{");
}

void ant_json_end_object(AntJson *json)
{
    close_bracket(json, "}");
}

void ant_json_begin_array(AntJson *json, const char *key)
{
    open_bracket(json, key, "[");
}

void ant_json_end_array(AntJson *json)
{
    close_bracket(json, "]");
}

void ant_json_put_text(AntJson *json, const char *key, const char *text)
{
    if (text == NULL) {
        put_verbatim(json, key, "null");
        return;
    }
    begin_value(json, key);
    print_string(text);
}

void ant_json_put_flag(AntJson *json, const char *key, gboolean flag)
{
    put_verbatim(json, key, flag ? "true" : "false");
}

void ant_json_put_count(AntJson *json, const char *key, guint64 count)
{
    begin_value(json, key);
    printf("%" G_GUINT64_FORMAT, count);
}

void ant_json_put_real(AntJson *json, const char *key, double real)
{
    ant_json_put_value(json, key, ANT_TYPE_LREAL, (AntValue){.long_real = real});
}

void ant_json_put_value(AntJson *json, const char *key, AntType type, AntValue value)
{
    char text[ANT_VALUE_TEXT_SIZE];
    ant_value_format(type, value, text);
    gboolean is_finite = (type != ANT_TYPE_REAL || isfinite(value.real)) &&
                         (type != ANT_TYPE_LREAL || isfinite(value.long_real));
    if (type == ANT_TYPE_BOOL) {
        ant_json_put_flag(json, key, value.bits != 0);
    } else if (!is_finite || ant_type_is_in(type, WIDE_INTEGERS)) {
        ant_json_put_text(json, key, text);
    } else {
        put_verbatim(json, key, text);
    }
}

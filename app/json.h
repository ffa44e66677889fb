/* Writes one JSON value to standard output, for the option --json. docs/command-line.md says how
 * the types of an algorithm appear in it.
 *
 * Each function takes the `key` of a member of an object. It is NULL in an array and at the top. */
#pragma once

#include "model/types.h"

/* An entry for ant_command_parse() that sets a gboolean. */
#define ANT_JSON_OPTION(flag)                                                                      \
    {                                                                                              \
        "json", 0, 0, G_OPTION_ARG_NONE, (flag), N_("Print JSON"), NULL                            \
    }

/* It starts zeroed, and ends the line when the outermost object or array is closed. */
typedef struct {
    guint depth;
    gboolean needs_comma;
} AntJson;

void ant_json_begin_object(AntJson *json, const char *key);
void ant_json_end_object(AntJson *json);
void ant_json_begin_array(AntJson *json, const char *key);
void ant_json_end_array(AntJson *json);

/* NULL gives null. Bytes that are not UTF-8 become U+FFFD. */
void ant_json_put_text(AntJson *json, const char *key, const char *text);
void ant_json_put_flag(AntJson *json, const char *key, gboolean flag);
void ant_json_put_count(AntJson *json, const char *key, guint64 count);
/* JSON has no NaN or infinities: they become the strings "nan", "inf" and "-inf". */
void ant_json_put_real(AntJson *json, const char *key, double real);
/* Likewise; and a 64-bit integer is a string, as most parsers would round a number. */
void ant_json_put_value(AntJson *json, const char *key, AntType type, AntValue value);

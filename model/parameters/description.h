/* What one controller parameter is, as data. Checking, storage, the command line and the forms all
 * derive from it.
 *
 * A value is text, in the one spelling that ant_parameter_parse() gives. Files hold keys and values
 * and leave out defaults, so a key, an option's name and a default must never change. */
#pragma once

#include <glib.h>

typedef enum {
    ANT_PARAMETER_SWITCH, /* "0" or "1" */
    ANT_PARAMETER_NUMBER,
    ANT_PARAMETER_CHOICE,
    ANT_PARAMETER_TEXT,
    ANT_PARAMETER_IP_ADDRESS,
    ANT_PARAMETER_MODULE, /* the name of a module type, or "" for an empty slot */
} AntParameterKind;

/* A repeated parameter has the keys NAME.1, NAME.2 and so on. */
typedef enum {
    ANT_REPEAT_NONE,
    ANT_REPEAT_SLOTS,
    ANT_REPEAT_INPUTS,
    ANT_REPEAT_OUTPUTS,
    ANT_REPEAT_COUNTERS,
    ANT_REPEAT_VALVES,
    ANT_REPEAT_ROWS, /* of a device */
} AntRepeat;

typedef struct {
    const char *name;  /* NULL ends a list */
    const char *title; /* untranslated; NULL shows the name */
    gint32 number;     /* what ant_parameters_get_integer() gives */
    /* "name=value name=value": what choosing it does to others of its section. May be NULL. */
    const char *presets;
} AntOption;

#define ANT_OPTIONS(...) ((const AntOption[]){__VA_ARGS__, {NULL}})

/* Titles, units and help are untranslated: pass them through _(). */
typedef struct {
    const char *name; /* NULL ends a table */
    const char *title;
    AntParameterKind kind;
    const char *initial;
    double minimum;
    double maximum;
    double step;      /* a number is a multiple of this; 0 stands for 1 */
    const char *unit; /* may be NULL, as may `help` */
    const char *help;
    const AntOption *options;
    gboolean snaps; /* any number is taken, as the option whose number is nearest */
    AntRepeat repeat;
    /* "name=value|value": it has an effect only while that one of its section is so set,
     * and in use itself. "name=!value" stands for any other value. */
    const char *condition;
} AntParameterInfo;

/* The stored spelling of what a user typed, in any locale. NULL when it is not allowed; the error
 * then says what is, and leaves naming the parameter to the caller. */
char *ant_parameter_parse(const AntParameterInfo *info, const char *text, GError **error);

/* NULL when there is none of that name. */
const AntOption *ant_parameter_find_option(const AntParameterInfo *info, const char *name);
const char *ant_option_get_title(const AntOption *option);

/* A value for people: "On", "Modbus slave", "2.002 ms". */
char *ant_parameter_display(const AntParameterInfo *info, const char *value);

/* The GError domain of Antares. Each message names the place and the cause, ready to be shown. */
#pragma once

#include <glib.h>

#define ANT_ERROR (ant_error_quark())

typedef enum {
    ANT_ERROR_INVALID,     /* a value or request that breaks a rule */
    ANT_ERROR_NOT_FOUND,   /* a name or id that leads nowhere */
    ANT_ERROR_DAMAGED,     /* stored or received data that is corrupt or cut short */
    ANT_ERROR_NEWER,       /* data in a format that a later release wrote */
    ANT_ERROR_UNSUPPORTED, /* well-formed, but beyond what Antares can do */
    ANT_ERROR_LIMIT,       /* a documented limit would be passed */
    ANT_ERROR_STORAGE,     /* a file could not be read or written */
} AntError;

GQuark ant_error_quark(void);

/* Sets `error` in the ANT_ERROR domain and returns FALSE, for `return ant_fail(...)`. */
#define ant_fail(error, code, ...) (g_set_error((error), ANT_ERROR, (code), __VA_ARGS__), FALSE)

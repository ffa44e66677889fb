/* A contact behind a filter that passes a level once it has lasted longer than a given time. */
#pragma once

#include <glib.h>

typedef struct {
    gboolean level;
    gint64 since;
    gboolean passed;
} AntDebounce;

static inline AntDebounce ant_debounce_start(gboolean level, gint64 now)
{
    return (AntDebounce){level, now, level};
}

/* The first moment at which `passed` changes, or G_MAXINT64. */
static inline gint64 ant_debounce_get_next(const AntDebounce *contact, gint64 filter)
{
    return contact->passed != contact->level ? contact->since + filter + 1 : G_MAXINT64;
}

/* Also to be called with the same level, to let time pass. */
static inline void ant_debounce_set(AntDebounce *contact, gboolean level, gint64 filter, gint64 now)
{
    if (now >= ant_debounce_get_next(contact, filter)) {
        contact->passed = contact->level;
    }
    if (level != contact->level) {
        contact->level = level;
        contact->since = now;
    }
}

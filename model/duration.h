/* Durations, held in signed microseconds, as text. */
#pragma once

#include <glib.h>

#define ANT_MICROSECONDS_PER_MS 1000

/* Reads what follows T#: "1m30s", "-1.5h", "1d_2h". Units come in falling order, and a fraction
 * is rounded to a microsecond. FALSE for another form, or on overflow. */
gboolean ant_duration_parse(const char *text, gint64 *microseconds);

/* "T#1m30s" */
void ant_duration_format(gint64 microseconds, char *text, gsize size);

/* "90000", or "0.25" where there is a fraction. */
void ant_duration_format_milliseconds(gint64 microseconds, char *text, gsize size);

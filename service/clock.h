/* Dates and times as a controller's clock shows them, and reading and setting that clock. */
#pragma once

#include "service/client.h"

/* The first instants of the years 2000 and 2200, between which a clock can be set. */
#define ANT_EARLIEST_TIME (G_GINT64_CONSTANT(946684800) * G_USEC_PER_SEC)
#define ANT_LATEST_TIME (G_GINT64_CONSTANT(7258118400) * G_USEC_PER_SEC)
#define ANT_FARTHEST_ZONE (14 * 60)

typedef struct {
    gint64 time; /* microseconds since 1970 in UTC */
    gint16 zone; /* minutes east of UTC */
} AntMoment;

/* The link carries these numbers. */
typedef enum {
    ANT_CLOCK_UNSET, /* it follows the host's */
    ANT_CLOCK_SET,
    ANT_CLOCK_LOST, /* likewise, because its record is damaged */
} AntClockState;

/* By this computer's clock, in its zone. */
AntMoment ant_moment_now(void);
/* Whether a clock can be set to it. The error gives the range. */
gboolean ant_moment_check(AntMoment moment, GError **error);
/* Reads ISO 8601, as in 2031-05-17T08:30:00+03:00. Without a zone it is in this computer's. */
gboolean ant_moment_parse(const char *text, AntMoment *moment, GError **error);

/* For g_date_time_format(): the form for scripts, which ant_moment_parse() reads, and for people.
 */
#define ANT_MOMENT_ISO "%FT%T%:z"
#define ANT_MOMENT_PLAIN "%F %T UTC%:z"

/* In the moment's own zone. One that no calendar has gives "?". */
char *ant_moment_format(AntMoment moment, const char *format);

void ant_moment_put(AntMoment moment, GByteArray *bytes);
AntMoment ant_moment_read(AntReader *reader);

typedef struct {
    AntClockState state;
    AntMoment controller;
    AntMoment here; /* this computer's, midway between the request and the reply */
} AntClockReading;

gboolean ant_client_read_clock(AntClient *client, AntClockReading *reading, GError **error);
/* With NULL, to this computer's time and zone. */
gboolean ant_client_set_clock(AntClient *client, const AntMoment *moment, GError **error);

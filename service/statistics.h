/* Groups of counters as they cross the service link. Their description is read only when it
 * changes, so that a refresh costs a slow line eight bytes a counter. */
#pragma once

#include "service/client.h"
#include "service/tally.h"

typedef struct {
    char *key;
    char *title; /* untranslated, as is a group's */
    AntCounterUnit unit;
    guint64 value;
} AntCounter;

typedef struct {
    char *key;
    char *title;
    char *place;      /* may be "" */
    GArray *counters; /* AntCounter */
} AntCounterGroup;

typedef struct {
    GBytes *layout;    /* the description of the controller's groups, for the next reading */
    GPtrArray *groups; /* AntCounterGroup: the controller's, then the client's own */
} AntStatistics;

void ant_statistics_free(AntStatistics *statistics);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntStatistics, ant_statistics_free)

/* `layout` is that of an earlier reading, or NULL. */
AntStatistics *ant_client_read_statistics(AntClient *client, GBytes *layout, GError **error);
/* Sets the counters of both sides to zero. */
gboolean ant_client_reset_statistics(AntClient *client, GError **error);

/* For the controller: the two replies, for an array of AntTally. */
GBytes *ant_statistics_encode_layout(const GPtrArray *tallies);
guint32 ant_statistics_get_stamp(GBytes *layout);
void ant_statistics_put_values(const GPtrArray *tallies, GByteArray *bytes);

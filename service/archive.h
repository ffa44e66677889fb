/* The event archive as it crosses the service link. Events are numbered from 0 for the life of the
 * controller, also across an erasure, so a reader resumes from the number after its last. */
#pragma once

#include "service/clock.h"

#define ANT_ARCHIVE_CAPACITY 32768
#define ANT_EVENT_SOURCE_SIZE 96
#define ANT_ARCHIVE_CSV_HEADER "number,time,table,source,code,value\n"

typedef struct {
    guint64 number;
    guint32 table; /* one more for each cycle that wrote events */
    AntMoment moment;
    gint16 code;
    float value;
    char source[ANT_EVENT_SOURCE_SIZE]; /* the name of the block, or its end */
} AntArchiveEvent;

void ant_archive_event_put(const AntArchiveEvent *event, GByteArray *bytes);
AntArchiveEvent ant_archive_event_read(AntReader *reader);
/* With milliseconds; `is_for_people` leaves out the zone. */
char *ant_archive_event_dup_time(const AntArchiveEvent *event, gboolean is_for_people);
void ant_archive_event_append_csv(const AntArchiveEvent *event, GString *csv);

typedef struct {
    guint64 oldest; /* equals `next` when it is empty */
    guint64 next;
    guint32 table;
    guint64
        lost; /* since the controller started: events that came faster than the disk took them */
} AntArchiveState;

/* Appends to an array of AntArchiveEvent one portion from number `*from` on, or from the oldest,
 * and moves `*from` past it. */
gboolean ant_client_read_archive(AntClient *client, guint64 *from, GArray *events,
                                 AntArchiveState *state, GError **error);
/* CSV, with its header, of all from number `from` to the end as it is now. `missed` gets how many
 * of those are no longer there. */
GString *ant_client_export_archive(AntClient *client, guint64 from, guint64 *missed,
                                   GError **error);

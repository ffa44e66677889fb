/* The exchange between a main controller's bus and a station's. A request and a reply each carry a
 * whole rack's present state, so one that is lost costs only time.
 *
 * All but the first three functions are called under the scan's lock. Those that write need a byte
 * array with ANT_REMOTE_FRAME_ROOM to spare, so that they allocate nothing. */
#pragma once

#include "controller/rack/bus.h"

#define ANT_REMOTE_FRAME_ROOM 4096

/* The main controller's end: the driver of slots that are in stations. */
typedef struct AntRemoteRacks AntRemoteRacks;

AntRemoteRacks *ant_remote_racks_new(void);
void ant_remote_racks_free(AntRemoteRacks *racks);
AntDriver *ant_remote_racks_get_driver(AntRemoteRacks *racks);

void ant_remote_racks_put_request(const AntRemoteRacks *racks, guint rack, GByteArray *bytes);
/* Returns a slot whose module or settings are others in the station, or 0. */
guint ant_remote_racks_take_reply(AntRemoteRacks *racks, guint rack, AntReader *reply);
/* Its modules are absent until the next reply. */
void ant_remote_racks_lose(AntRemoteRacks *racks, guint rack);

/* The station's end. */

/* What a station remembers of one main controller: how often it has given each momentary command.
 */
typedef struct {
    guint16 counts[ANT_LAST_SLOT + 1][ANT_MAX_CHANNELS];
    gboolean is_known[ANT_LAST_SLOT + 1];
} AntTriggerCounts;

/* Carries out the request if `obeys`, and otherwise only follows its counts. */
void ant_station_take_request(AntBus *bus, guint rack, AntReader *request, gboolean obeys,
                              AntTriggerCounts *counts, gint64 now);
void ant_station_put_reply(AntBus *bus, guint rack, GByteArray *bytes, gint64 now);
/* Puts every module of the rack in its safe state. */
void ant_station_make_safe(AntBus *bus, guint rack, gint64 now);

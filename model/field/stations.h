/* Which remote racks are stations, and how a Backup's addresses differ from the Prime's. */
#pragma once

#include "model/parameters/parameters.h"
#include "model/rack/rack.h"

#define ANT_STATION_COUNT (ANT_RACK_COUNT - 1)
#define ANT_STATIONS_PREFIX "stations."

/* Those of all the parameters on which either end of remote I/O depends. NULL ends them. */
extern const char *const ant_station_prefixes[];

/* "station.2.". It lasts for ever. */
const char *ant_station_get_prefix(guint rack);
/* 0 for the main rack, and for one that is simulated or not there. */
guint ant_station_count_lines(const AntParameters *parameters, guint rack);
gboolean ant_stations_are_used(const AntParameters *parameters);
/* The station that polls a device, as it stands in for a module there; 0 for the main controller.
 */
guint ant_device_find_station(const AntParameters *parameters, guint device);

/* A checksum of a slot's module and settings, for the two ends to compare. */
guint32 ant_slot_get_digest(const AntParameters *parameters, const AntRack *rack, guint slot);

/* Adds 32 to those addresses of ports that are set to change. */
void ant_parameters_shift_for_backup(AntParameters *parameters);

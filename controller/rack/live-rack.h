/* A running controller's racks, as requests see them. It gives each slot its driver and settings
 * as the parameters say, and keeps the modules' calibration in a record.
 *
 * Any thread may read and encode; the commanding thread alone changes it. */
#pragma once

#include "controller/rack/mailbox.h"
#include "controller/rack/remote.h"
#include "controller/records.h"
#include "controller/scanner.h"
#include "service/rack.h"

typedef struct AntLiveRack AntLiveRack;

/* Borrows both. Shut the scanner down before freeing it. `station` is the remote rack that this
 * controller itself serves, or 0. */
AntLiveRack *ant_live_rack_new(AntScanner *scanner, AntRecords *records, guint station);
void ant_live_rack_free(AntLiveRack *rack);

AntMailbox *ant_live_rack_get_mailbox(const AntLiveRack *rack);
AntRemoteRacks *ant_live_rack_get_remote(const AntLiveRack *rack);

/* An AntConfiguredFunc, whose data is the AntLiveRack. */
void ant_live_rack_configure(const AntParameters *active, gboolean is_restart, gpointer user_data);

/* The rest are as their namesakes in service/rack.h, for places that a rack can have. */
void ant_live_rack_read(AntLiveRack *rack, guint number, AntRackState *state);
void ant_live_rack_read_module(AntLiveRack *rack, guint number, guint slot, AntModuleState *state);
gboolean ant_live_rack_simulate(AntLiveRack *rack, const AntSimulation *simulation, GError **error);
gboolean ant_live_rack_calibrate(AntLiveRack *rack, const AntCalibrationRequest *request,
                                 GError **error);

/* For the commanding thread: whether the record was found damaged, and is not yet written anew. */
gboolean ant_live_rack_has_lost_calibration(const AntLiveRack *rack);

/* For backups. Restoring replaces the calibration of all modules, or fails and changes nothing.
 * What belongs to the hardware stays: serial numbers and simulated errors. */
GBytes *ant_live_rack_encode_calibration(AntLiveRack *rack);
gboolean ant_live_rack_check_calibration(GBytes *bytes, GError **error);
gboolean ant_live_rack_restore_calibration(AntLiveRack *rack, GBytes *bytes, GError **error);

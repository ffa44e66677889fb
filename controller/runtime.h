/* A kernel and its store, kept in step: the commands that change what a controller holds. Those
 * that touch the store return once it is on the disk.
 *
 * One thread at a time may load, control or change; any thread may call the rest. */
#pragma once

#include "controller/archive.h"
#include "controller/clock.h"
#include "controller/configurator.h"
#include "controller/factory.h"
#include "controller/partners/standby.h"
#include "controller/port-faults.h"
#include "controller/rack/live-rack.h"
#include "controller/scanner.h"
#include "controller/site.h"
#include "controller/tallies.h"
#include "service/source.h"

typedef struct AntRuntime AntRuntime;
typedef struct AntRelay AntRelay;

/* Resumes from the folder; with NULL, nothing is stored. */
AntRuntime *ant_runtime_new(const char *state_folder, GError **error);
AntRuntime *ant_runtime_new_on_site(const char *state_folder, AntSite site, GError **error);
/* Ends the scan, then stores the retained values. */
void ant_runtime_free(AntRuntime *runtime);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntRuntime, ant_runtime_free)

/* For what does not concern the store: reading values and forces. */
AntScanner *ant_runtime_get_scanner(const AntRuntime *runtime);
AntRecords *ant_runtime_get_records(const AntRuntime *runtime);
AntWallClock *ant_runtime_get_clock(const AntRuntime *runtime);
AntTallies *ant_runtime_get_tallies(const AntRuntime *runtime);
AntPortFaults *ant_runtime_get_port_faults(const AntRuntime *runtime);
AntRelay *ant_runtime_get_relay(const AntRuntime *runtime);
AntArchive *ant_runtime_get_archive(const AntRuntime *runtime);
AntConfigurator *ant_runtime_get_configurator(const AntRuntime *runtime);
const AntSite *ant_runtime_get_site(const AntRuntime *runtime);
AntStandby *ant_runtime_get_standby(const AntRuntime *runtime);
AntLiveRack *ant_runtime_get_rack(const AntRuntime *runtime);

/* From 1 to 255; it takes the place of the base address in the parameters. */
void ant_runtime_fix_address(AntRuntime *runtime, guint8 address);
/* The controller's address on the service link, to be read with g_atomic_int_get(). */
const gint *ant_runtime_get_address(const AntRuntime *runtime);

/* These do not wait for the disk. */
AntStatus *ant_runtime_dup_status(AntRuntime *runtime);
AntIdentity *ant_runtime_dup_identity(AntRuntime *runtime);
AntAlgorithm ant_runtime_dup_algorithm(AntRuntime *runtime);

/* All of it is borrowed. */
typedef struct {
    AntAlgorithm algorithm;
    const AntConfiguration *configuration; /* NULL keeps the stored one */
    gboolean start;
} AntReplacement;

/* Whether a load would be allowed, to be asked before a long transfer. */
gboolean ant_runtime_check_load(AntRuntime *runtime, gboolean start, GError **error);
/* On failure, the old algorithm goes on untouched. */
gboolean ant_runtime_replace(AntRuntime *runtime, const AntReplacement *replacement,
                             GError **error);
/* The same for an image alone, or with NULL for none. */
gboolean ant_runtime_load(AntRuntime *runtime, AntImage *image, gboolean start, GError **error);

/* As ant_client_control() and ant_client_change(). */
gboolean ant_runtime_control(AntRuntime *runtime, AntMessage command, GError **error);
gboolean ant_runtime_change(AntRuntime *runtime, AntMessage command, guint32 checksum,
                            const AntLiveValue *values, guint count, GError **error);

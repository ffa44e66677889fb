/* What the files of the runtime share: runtime.c makes it and installs algorithms, runtime-saving.c
 * keeps the store in step, and runtime-commands.c carries out the commands. */
#pragma once

#include "controller/runtime.h"
#include "controller/store.h"
#include "service/monitor.h"

struct AntRuntime {
    AntScanner *scanner;
    GThread *saver;
    AntFolder *folder; /* NULL when nothing is stored */
    AntRecords *records;
    AntWallClock *clock;
    AntFactory *factory;
    AntArchive *archive;
    AntRelay *relay;
    AntTallies *tallies;
    AntPortFaults *port_faults;
    AntConfigurator *configurator;
    AntLiveRack *rack;
    AntStandby *standby;
    AntSite site;

    /* Under this monitor, which is held while the disk is written. So that a command need not wait
     * for that to take effect, the commanding thread reads `algorithm` and what `retained` covers
     * without it: no other thread changes those. */
    AntMonitor monitor;
    AntStore *store;        /* NULL when nothing is stored */
    AntAlgorithm algorithm; /* changed under both monitors */
    AntRetained *retained;
    gboolean is_unsaved;
    gboolean is_ending;

    /* Apart, so that the status never waits for the disk. */
    AntMonitor fault_monitor;
    gint address; /* also read atomically without it */
    gint base_address;
    gint backup_shift;
    gboolean is_address_fixed;
    gboolean is_backup;
    char *store_fault;
    char *fault_cause; /* of the last fault that came from the store or the parameters */
};

/* Whether the stored algorithm could not be read. */
gboolean ant_runtime_is_damaged(const AntRuntime *runtime);
/* NULL without a fault. */
char *ant_runtime_describe_fault(AntRuntime *runtime, AntFault fault);

/* An algorithm that is ready to take the place of the present one. */
typedef struct {
    AntAlgorithm algorithm;
    AntMachine *machine;
    AntRetained *retained;
} AntSuccessor;

AntSuccessor ant_successor_prepare(const AntAlgorithm *algorithm);
void ant_successor_clear(AntSuccessor *successor);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(AntSuccessor, ant_successor_clear)

/* NULL without an image. */
const AntParameters *ant_algorithm_get_parameters(const AntAlgorithm *algorithm);

void ant_runtime_install_locked(AntRuntime *runtime, AntSuccessor *successor, AntRunState state);

/* Whether the store lags behind. A damaged one is left as it is until a load or a delete. */
gboolean ant_runtime_capture_locked(AntRuntime *runtime);
gboolean ant_runtime_write_store_locked(AntRuntime *runtime, const AntStoredState *state,
                                        GError **error);
gboolean ant_runtime_save_locked(AntRuntime *runtime, GError **error);
/* For a command that has taken effect, as a stop must even when the disk is full. */
gboolean ant_runtime_save_effect_locked(AntRuntime *runtime, GError **error);
/* The thread that stores retained values until `is_ending`. */
gpointer ant_runtime_run_saver(gpointer data);

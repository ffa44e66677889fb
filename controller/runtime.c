#include "controller/runtime-private.h"

#include "controller/relay.h"
#include "model/parameters/faults.h"
#include "service/faults.h"

#include <glib/gi18n-lib.h>

typedef struct {
    AntRetained *old;
    AntRetained *replacement;
} Handover;

static void hand_over(const AntMachine *old, AntMachine *replacement, gpointer user_data)
{
    const Handover *handover = user_data;
    if (old != NULL) {
        ant_retained_capture(handover->old, old);
    }
    ant_retained_inherit(handover->replacement, handover->old);
    if (replacement != NULL) {
        ant_retained_restore(handover->replacement, replacement);
    }
}

AntSuccessor ant_successor_prepare(const AntAlgorithm *algorithm)
{
    AntSuccessor successor = {ant_algorithm_copy(algorithm), NULL,
                              ant_retained_new(algorithm->image)};
    if (algorithm->image != NULL) {
        successor.machine = ant_machine_new(algorithm->image);
        ant_retained_capture(successor.retained, successor.machine);
    }
    return successor;
}

void ant_successor_clear(AntSuccessor *successor)
{
    ant_algorithm_clear(&successor->algorithm);
    g_clear_pointer(&successor->machine, ant_machine_free);
    g_clear_pointer(&successor->retained, ant_retained_free);
}

const AntParameters *ant_algorithm_get_parameters(const AntAlgorithm *algorithm)
{
    return algorithm->image != NULL ? algorithm->image->parameters : NULL;
}

/* The successor is left with the old one, to free outside the lock. */
static void swap_algorithm(AntRuntime *runtime, AntSuccessor *successor)
{
    ANT_HOLD(&runtime->fault_monitor);
    AntAlgorithm old = runtime->algorithm;
    runtime->algorithm = successor->algorithm;
    successor->algorithm = old;
    g_clear_pointer(&runtime->fault_cause, g_free);
}

static void raise_fault(AntRuntime *runtime, AntFault fault, const GError *cause)
{
    ANT_HOLD(&runtime->fault_monitor);
    g_free(runtime->fault_cause);
    runtime->fault_cause = g_utf8_make_valid(cause->message, -1);
    ant_scanner_raise_fault(runtime->scanner, fault);
}

/* The new machine stands still until its parameters are in effect, so that it never
 * scans with those of the old one, or with faulty ones. */
void ant_runtime_install_locked(AntRuntime *runtime, AntSuccessor *successor, AntRunState state)
{
    Handover handover = {runtime->retained, successor->retained};
    ant_scanner_install(runtime->scanner, g_steal_pointer(&successor->machine),
                        (AntRunState){.kernel_on = state.kernel_on}, hand_over, &handover);
    ant_retained_free(runtime->retained);
    runtime->retained = g_steal_pointer(&successor->retained);
    swap_algorithm(runtime, successor);

    g_autoptr(GError) cause = NULL;
    AntFault fault = ant_configurator_activate(
        runtime->configurator, ant_algorithm_get_parameters(&runtime->algorithm), &cause);
    const GError *factory_damage = ant_factory_get_damage(runtime->factory);
    if (fault != ANT_FAULT_NONE) {
        raise_fault(runtime, fault, cause);
    } else if (factory_damage != NULL) {
        raise_fault(runtime, ANT_FAULT_FACTORY_DATA, factory_damage);
    }
    ant_scanner_set_run_state(runtime->scanner, state);
}

static void resume(AntRuntime *runtime)
{
    AntStoredState stored;
    g_autoptr(GError) damage = NULL;
    ant_store_read(runtime->store, &stored, &damage);
    g_auto(AntAlgorithm) algorithm = stored.algorithm;
    ant_retained_free(runtime->retained);
    runtime->retained = stored.retained;
    if (damage != NULL) {
        ant_configurator_activate(runtime->configurator, NULL, NULL);
        raise_fault(runtime, ANT_FAULT_STORED_ALGORITHM, damage);
        return;
    }
    g_auto(AntSuccessor) successor = ant_successor_prepare(&algorithm);
    ant_runtime_install_locked(runtime, &successor, stored.run_state);
    /* A folder that cannot be written shows now, and not first when a value needs it. */
    ant_runtime_save_locked(runtime, NULL);
}

static void update_address_locked(AntRuntime *runtime)
{
    if (!runtime->is_address_fixed) {
        g_atomic_int_set(&runtime->address,
                         runtime->base_address + (runtime->is_backup ? runtime->backup_shift : 0));
    }
}

static void follow_base_address(const AntParameters *active, gboolean is_restart,
                                gpointer user_data)
{
    AntRuntime *runtime = user_data;
    ANT_HOLD(&runtime->fault_monitor);
    runtime->base_address = ant_parameters_get_integer(active, ANT_KEY_BASE_ADDRESS);
    runtime->backup_shift =
        ant_parameters_get_integer(active, "standby.address_change") ? ANT_BACKUP_ADDRESS_SHIFT : 0;
    update_address_locked(runtime);
}

static void follow_role(gboolean is_backup, gpointer user_data)
{
    AntRuntime *runtime = user_data;
    ANT_HOLD(&runtime->fault_monitor);
    runtime->is_backup = is_backup;
    update_address_locked(runtime);
}

/* The studio's simulator is always a single controller. */
static void take_up_duty(AntRuntime *runtime)
{
    runtime->standby = ant_standby_new(runtime->scanner);
    if (runtime->site.station != 0) {
        ant_scanner_set_duty(runtime->scanner, ANT_DUTY_STATION, FALSE);
    } else if (runtime->folder != NULL) {
        ant_standby_observe(runtime->standby, follow_role, runtime);
        ant_configurator_observe(runtime->configurator, ant_standby_configure, runtime->standby);
    }
}

AntRuntime *ant_runtime_new(const char *state_folder, GError **error)
{
    return ant_runtime_new_on_site(state_folder, (AntSite){NULL}, error);
}

AntRuntime *ant_runtime_new_on_site(const char *state_folder, AntSite site, GError **error)
{
    AntFolder *folder = state_folder != NULL ? ant_folder_open(state_folder, error) : NULL;
    if (state_folder != NULL && folder == NULL) {
        return NULL;
    }
    AntRuntime *runtime = g_new0(AntRuntime, 1);
    ant_monitor_init(&runtime->monitor);
    ant_monitor_init(&runtime->fault_monitor);
    runtime->scanner = ant_scanner_new();
    runtime->retained = ant_retained_new(NULL);
    runtime->site = site;
    runtime->folder = folder;
    runtime->records = ant_records_new(folder);
    runtime->clock = ant_wall_clock_new(runtime->records);
    runtime->factory = ant_factory_new(runtime->records);
    runtime->archive = ant_archive_new(runtime->scanner, runtime->records, runtime->clock);
    runtime->relay = ant_relay_new();
    runtime->port_faults = ant_port_faults_new();
    runtime->tallies = ant_tallies_new();
    ant_tallies_add(runtime->tallies, ant_scanner_get_tally(runtime->scanner));
    runtime->configurator = ant_configurator_new(runtime->records);
    ant_configurator_observe(runtime->configurator, follow_base_address, runtime);
    take_up_duty(runtime);
    runtime->rack = ant_live_rack_new(runtime->scanner, runtime->records, site.station);
    ant_configurator_observe(runtime->configurator, ant_live_rack_configure, runtime->rack);
    if (folder != NULL) {
        runtime->store = ant_store_new(folder);
        resume(runtime);
        runtime->saver = g_thread_new("store", ant_runtime_run_saver, runtime);
    }
    return runtime;
}

void ant_runtime_free(AntRuntime *runtime)
{
    ant_scanner_shut_down(runtime->scanner);
    ant_monitor_lock(&runtime->monitor);
    runtime->is_ending = TRUE;
    g_autoptr(GError) error = NULL;
    if (ant_runtime_capture_locked(runtime) && !ant_runtime_save_locked(runtime, &error)) {
        g_message(_("The last retained values are lost: %s"), error->message);
    }
    ant_monitor_notify(&runtime->monitor);
    ant_monitor_unlock(&runtime->monitor);
    g_clear_pointer(&runtime->saver, g_thread_join);

    ant_archive_free(runtime->archive);
    ant_standby_free(runtime->standby);
    ant_scanner_free(runtime->scanner);
    ant_live_rack_free(runtime->rack);
    g_clear_pointer(&runtime->store, ant_store_free);
    ant_configurator_free(runtime->configurator);
    ant_relay_free(runtime->relay);
    ant_port_faults_free(runtime->port_faults);
    ant_tallies_free(runtime->tallies);
    ant_factory_free(runtime->factory);
    ant_wall_clock_free(runtime->clock);
    ant_records_free(runtime->records);
    g_clear_pointer(&runtime->folder, ant_folder_free);
    ant_algorithm_clear(&runtime->algorithm);
    ant_retained_free(runtime->retained);
    ant_monitor_clear(&runtime->monitor);
    ant_monitor_clear(&runtime->fault_monitor);
    g_free(runtime->store_fault);
    g_free(runtime->fault_cause);
    g_free(runtime);
}

AntScanner *ant_runtime_get_scanner(const AntRuntime *runtime)
{
    return runtime->scanner;
}

AntRecords *ant_runtime_get_records(const AntRuntime *runtime)
{
    return runtime->records;
}

AntWallClock *ant_runtime_get_clock(const AntRuntime *runtime)
{
    return runtime->clock;
}

AntTallies *ant_runtime_get_tallies(const AntRuntime *runtime)
{
    return runtime->tallies;
}

AntPortFaults *ant_runtime_get_port_faults(const AntRuntime *runtime)
{
    return runtime->port_faults;
}

AntRelay *ant_runtime_get_relay(const AntRuntime *runtime)
{
    return runtime->relay;
}

AntArchive *ant_runtime_get_archive(const AntRuntime *runtime)
{
    return runtime->archive;
}

AntConfigurator *ant_runtime_get_configurator(const AntRuntime *runtime)
{
    return runtime->configurator;
}

const AntSite *ant_runtime_get_site(const AntRuntime *runtime)
{
    return &runtime->site;
}

AntStandby *ant_runtime_get_standby(const AntRuntime *runtime)
{
    return runtime->standby;
}

AntLiveRack *ant_runtime_get_rack(const AntRuntime *runtime)
{
    return runtime->rack;
}

void ant_runtime_fix_address(AntRuntime *runtime, guint8 address)
{
    ANT_HOLD(&runtime->fault_monitor);
    runtime->is_address_fixed = TRUE;
    g_atomic_int_set(&runtime->address, address);
}

const gint *ant_runtime_get_address(const AntRuntime *runtime)
{
    return &runtime->address;
}

AntIdentity *ant_runtime_dup_identity(AntRuntime *runtime)
{
    return ant_factory_dup_identity(runtime->factory);
}

AntAlgorithm ant_runtime_dup_algorithm(AntRuntime *runtime)
{
    ANT_HOLD(&runtime->fault_monitor);
    return ant_algorithm_copy(&runtime->algorithm);
}

char *ant_runtime_describe_fault(AntRuntime *runtime, AntFault fault)
{
    ANT_HOLD(&runtime->fault_monitor);
    return ant_fault_describe(fault, runtime->fault_cause);
}

AntStatus *ant_runtime_dup_status(AntRuntime *runtime)
{
    AntStatus *status = ant_scanner_dup_status(runtime->scanner);
    status->controller_version = g_strdup(ANT_VERSION);
    status->protocol_version = ANT_PROTOCOL_VERSION;
    status->image_format = ANT_IMAGE_FORMAT_VERSION;
    status->address = g_atomic_int_get(&runtime->address);
    ant_configurator_describe(runtime->configurator, status);
    status->standby = ant_standby_describe(runtime->standby).role;
    status->station = runtime->site.station;
    status->port_fault = ant_port_faults_describe(runtime->port_faults);
    status->error = ant_runtime_describe_fault(runtime, status->error_code);
    ANT_HOLD(&runtime->fault_monitor);
    status->store_fault = runtime->store_fault != NULL ? g_strdup(runtime->store_fault)
                                                       : ant_archive_dup_fault(runtime->archive);
    status->error_cause = g_strdup(runtime->fault_cause);
    GBytes *source = runtime->algorithm.source;
    status->source_size = source != NULL ? g_bytes_get_size(source) : 0;
    return status;
}

#include "controller/runtime.h"

#include "controller/store.h"
#include "service/monitor.h"

#include <glib/gi18n-lib.h>

/* Retained values are looked at this often, but to spare the disk, less often after a write. */
#define CAPTURE_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)
#define WRITE_INTERVAL (500 * G_TIME_SPAN_MILLISECOND)

struct AntRuntime {
    AntScanner *scanner;
    GThread *saver;
    AntFolder *folder; /* NULL when nothing is stored */
    AntRecords *records;
    AntWallClock *clock;
    AntConfigurator *configurator;
    gint address;
    gboolean is_address_fixed;

    /* Under this monitor, which is held while the disk is written. So that a command need not wait
     * for that to take effect, the commanding thread reads `image` and what `retained` covers
     * without it: no other thread changes those. */
    AntMonitor monitor;
    AntStore *store; /* NULL when nothing is stored */
    AntImage *image;
    AntRetained *retained;
    gboolean is_unsaved;
    gboolean is_ending;

    /* Apart, so that the status never waits for the disk. */
    AntMonitor fault_monitor;
    char *store_fault;
    char *fault_cause; /* of the last fault that came from the store or the parameters */
};

static gboolean write_store_locked(AntRuntime *runtime, const AntStoredState *state, GError **error)
{
    g_autoptr(GError) cause = NULL;
    runtime->is_unsaved = runtime->store != NULL && !ant_store_write(runtime->store, state, &cause);
    ANT_HOLD(&runtime->fault_monitor);
    g_free(runtime->store_fault);
    runtime->store_fault = cause != NULL ? g_utf8_make_valid(cause->message, -1) : NULL;
    return cause == NULL || ant_refuse(error, ANT_RESULT_STORAGE, "%s", runtime->store_fault);
}

static gboolean is_damaged(const AntRuntime *runtime)
{
    return ant_scanner_get_fault(runtime->scanner) == ANT_FAULT_STORED_ALGORITHM;
}

/* Whether the store lags behind. A damaged one is left as it is until a load or a delete. */
static gboolean capture_locked(AntRuntime *runtime)
{
    runtime->is_unsaved |= ant_scanner_capture(runtime->scanner, runtime->retained);
    return runtime->is_unsaved && !is_damaged(runtime);
}

static gboolean save_locked(AntRuntime *runtime, GError **error)
{
    AntStoredState state = {runtime->image, ant_scanner_get_run_state(runtime->scanner),
                            runtime->retained};
    return write_store_locked(runtime, &state, error);
}

/* For a command that has taken effect, as a stop must even when the disk is full. */
static gboolean save_effect_locked(AntRuntime *runtime, GError **error)
{
    if (capture_locked(runtime) && !save_locked(runtime, error)) {
        g_prefix_error(error, _("the command took effect, but will not outlast a power cut: "));
        return FALSE;
    }
    return TRUE;
}

static gpointer run_saver(gpointer data)
{
    AntRuntime *runtime = data;
    ANT_HOLD(&runtime->monitor);
    gint64 interval = CAPTURE_INTERVAL;
    while (!runtime->is_ending) {
        ant_monitor_wait(&runtime->monitor, g_get_monotonic_time() + interval);
        interval = CAPTURE_INTERVAL;
        if (capture_locked(runtime)) {
            save_locked(runtime, NULL);
            interval = WRITE_INTERVAL;
        }
    }
    return NULL;
}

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

/* An algorithm that is ready to take the place of the present one. */
typedef struct {
    AntImage *image; /* NULL for none; borrowed */
    AntMachine *machine;
    AntRetained *retained;
} Successor;

static void clear_successor(Successor *successor)
{
    g_clear_pointer(&successor->machine, ant_machine_free);
    g_clear_pointer(&successor->retained, ant_retained_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Successor, clear_successor)

static Successor prepare_successor(AntImage *image)
{
    Successor successor = {.image = image, .retained = ant_retained_new(image)};
    if (image != NULL) {
        successor.machine = ant_machine_new(image);
        ant_retained_capture(successor.retained, successor.machine);
    }
    return successor;
}

static const AntParameters *get_parameters(const AntImage *image)
{
    return image != NULL ? image->parameters : NULL;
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
static void install_locked(AntRuntime *runtime, Successor *successor, AntRunState state)
{
    Handover handover = {runtime->retained, successor->retained};
    ant_scanner_install(runtime->scanner, g_steal_pointer(&successor->machine),
                        (AntRunState){.kernel_on = state.kernel_on}, hand_over, &handover);
    ant_retained_free(runtime->retained);
    runtime->retained = g_steal_pointer(&successor->retained);
    AntImage *image = successor->image != NULL ? ant_image_ref(successor->image) : NULL;
    g_clear_pointer(&runtime->image, ant_image_unref);
    runtime->image = image;

    g_autoptr(GError) cause = NULL;
    AntFault fault =
        ant_configurator_activate(runtime->configurator, get_parameters(image), &cause);
    if (fault != ANT_FAULT_NONE) {
        raise_fault(runtime, fault, cause);
    }
    ant_scanner_set_run_state(runtime->scanner, state);
}

static void resume(AntRuntime *runtime)
{
    AntStoredState stored;
    g_autoptr(GError) damage = NULL;
    ant_store_read(runtime->store, &stored, &damage);
    g_autoptr(AntImage) image = stored.image;
    ant_retained_free(runtime->retained);
    runtime->retained = stored.retained;
    if (damage != NULL) {
        ant_configurator_activate(runtime->configurator, NULL, NULL);
        raise_fault(runtime, ANT_FAULT_STORED_ALGORITHM, damage);
        return;
    }
    g_auto(Successor) successor = prepare_successor(image);
    install_locked(runtime, &successor, stored.run_state);
    /* A folder that cannot be written shows now, and not first when a value needs it. */
    save_locked(runtime, NULL);
}

static void follow_base_address(const AntParameters *active, gboolean is_restart,
                                gpointer user_data)
{
    AntRuntime *runtime = user_data;
    if (!runtime->is_address_fixed) {
        g_atomic_int_set(&runtime->address,
                         ant_parameters_get_integer(active, ANT_KEY_BASE_ADDRESS));
    }
}

AntRuntime *ant_runtime_new(const char *state_folder, GError **error)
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
    runtime->folder = folder;
    runtime->records = ant_records_new(folder);
    runtime->clock = ant_wall_clock_new(runtime->records);
    runtime->configurator = ant_configurator_new(runtime->records);
    ant_configurator_observe(runtime->configurator, follow_base_address, runtime);
    if (folder != NULL) {
        runtime->store = ant_store_new(folder);
        resume(runtime);
        runtime->saver = g_thread_new("store", run_saver, runtime);
    }
    return runtime;
}

void ant_runtime_free(AntRuntime *runtime)
{
    ant_scanner_shut_down(runtime->scanner);
    ant_monitor_lock(&runtime->monitor);
    runtime->is_ending = TRUE;
    g_autoptr(GError) error = NULL;
    if (capture_locked(runtime) && !save_locked(runtime, &error)) {
        g_message(_("The last retained values are lost: %s"), error->message);
    }
    ant_monitor_notify(&runtime->monitor);
    ant_monitor_unlock(&runtime->monitor);
    g_clear_pointer(&runtime->saver, g_thread_join);

    ant_scanner_free(runtime->scanner);
    g_clear_pointer(&runtime->store, ant_store_free);
    ant_configurator_free(runtime->configurator);
    ant_wall_clock_free(runtime->clock);
    ant_records_free(runtime->records);
    g_clear_pointer(&runtime->folder, ant_folder_free);
    g_clear_pointer(&runtime->image, ant_image_unref);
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

AntConfigurator *ant_runtime_get_configurator(const AntRuntime *runtime)
{
    return runtime->configurator;
}

void ant_runtime_fix_address(AntRuntime *runtime, guint8 address)
{
    runtime->is_address_fixed = TRUE;
    g_atomic_int_set(&runtime->address, address);
}

const gint *ant_runtime_get_address(const AntRuntime *runtime)
{
    return &runtime->address;
}

static char *describe_fault(AntRuntime *runtime, AntFault fault)
{
    ANT_HOLD(&runtime->fault_monitor);
    switch (fault) {
    case ANT_FAULT_STORED_CONFIGURATION:
        return g_strdup_printf(_("the stored parameters are damaged (%s); write them and restart, "
                                 "or load an algorithm to use its own"),
                               runtime->fault_cause);
    case ANT_FAULT_STORED_ALGORITHM:
        return g_strdup_printf(_("the stored algorithm is damaged (%s); load it again"),
                               runtime->fault_cause);
    case ANT_FAULT_CONFIGURATION:
    case ANT_FAULT_INTERFACES:
        return g_strdup_printf(_("the parameters cannot be used (%s); correct them and restart"),
                               runtime->fault_cause);
    case ANT_FAULT_WATCHDOG:
        return g_strdup(_("a scan took longer than the watchdog allows; restart the controller or "
                          "load an algorithm"));
    default:
        return NULL;
    }
}

AntStatus *ant_runtime_dup_status(AntRuntime *runtime)
{
    AntStatus *status = ant_scanner_dup_status(runtime->scanner);
    status->controller_version = g_strdup(ANT_VERSION);
    status->protocol_version = ANT_PROTOCOL_VERSION;
    status->image_format = ANT_IMAGE_FORMAT_VERSION;
    status->address = g_atomic_int_get(&runtime->address);
    ant_configurator_describe(runtime->configurator, status);
    status->error = describe_fault(runtime, status->error_code);
    ANT_HOLD(&runtime->fault_monitor);
    status->store_fault = g_strdup(runtime->store_fault);
    return status;
}

static gboolean check_no_fault(AntRuntime *runtime, GError **error)
{
    AntFault fault = ant_scanner_get_fault(runtime->scanner);
    g_autofree char *words = describe_fault(runtime, fault);
    return fault == ANT_FAULT_NONE || ant_refuse(error, ANT_RESULT_WRONG_STATE,
                                                 _("the kernel is in error %u: %s"), fault, words);
}

/* An operator who stopped the kernel has made the plant safe; only starting it undoes that. */
static gboolean check_kernel_on(const AntRuntime *runtime, GError **error)
{
    return ant_scanner_get_run_state(runtime->scanner).kernel_on ||
           ant_refuse(error, ANT_RESULT_WRONG_STATE, _("the kernel is stopped; start it first"));
}

/* The disk comes first, while the old algorithm still runs. */
static gboolean replace(AntRuntime *runtime, AntImage *image, gboolean start, GError **error)
{
    if (!ant_configurator_admit(runtime->configurator, get_parameters(image), error)) {
        return FALSE;
    }
    g_auto(Successor) successor = prepare_successor(image);
    ANT_HOLD(&runtime->monitor);
    capture_locked(runtime);
    ant_retained_inherit(successor.retained, runtime->retained);
    AntStoredState state = {image, ant_scanner_get_run_state(runtime->scanner), successor.retained};
    state.run_state.algorithm_on = start;
    if (!write_store_locked(runtime, &state, error)) {
        g_prefix_error(error, _("nothing was changed: "));
        return FALSE;
    }
    install_locked(runtime, &successor, state.run_state);
    /* The old algorithm may have changed retained values while the disk was written. */
    runtime->is_unsaved = TRUE;
    return TRUE;
}

gboolean ant_runtime_check_load(AntRuntime *runtime, gboolean start, GError **error)
{
    return !start || check_kernel_on(runtime, error);
}

gboolean ant_runtime_load(AntRuntime *runtime, AntImage *image, gboolean start, GError **error)
{
    return ant_runtime_check_load(runtime, start, error) && replace(runtime, image, start, error);
}

static gboolean restart(AntRuntime *runtime, GError **error)
{
    ANT_HOLD(&runtime->monitor);
    if (is_damaged(runtime)) {
        return check_no_fault(runtime, error);
    }
    g_auto(Successor) successor = prepare_successor(runtime->image);
    install_locked(runtime, &successor, ant_scanner_get_run_state(runtime->scanner));
    runtime->is_unsaved = TRUE;
    return save_effect_locked(runtime, error);
}

static gboolean check_start(AntRuntime *runtime, GError **error)
{
    return check_no_fault(runtime, error) && check_kernel_on(runtime, error) &&
           (runtime->image != NULL ||
            ant_refuse(error, ANT_RESULT_WRONG_STATE, _("no algorithm is loaded")));
}

static gboolean switch_run_state(AntRuntime *runtime, AntMessage command, GError **error)
{
    if ((command == ANT_MESSAGE_START && !check_start(runtime, error)) ||
        (command == ANT_MESSAGE_KERNEL_START && !check_no_fault(runtime, error))) {
        return FALSE;
    }
    AntRunState state = ant_scanner_get_run_state(runtime->scanner);
    if (command == ANT_MESSAGE_START || command == ANT_MESSAGE_STOP) {
        state.algorithm_on = command == ANT_MESSAGE_START;
    } else {
        state.kernel_on = command == ANT_MESSAGE_KERNEL_START;
    }
    ant_scanner_set_run_state(runtime->scanner, state);
    ANT_HOLD(&runtime->monitor);
    runtime->is_unsaved = TRUE;
    return save_effect_locked(runtime, error);
}

gboolean ant_runtime_control(AntRuntime *runtime, AntMessage command, GError **error)
{
    switch (command) {
    case ANT_MESSAGE_RELEASE_ALL:
        ant_scanner_release_all(runtime->scanner);
        return TRUE;
    case ANT_MESSAGE_RESTART:
        return restart(runtime, error);
    case ANT_MESSAGE_DELETE:
        return replace(runtime, NULL, FALSE, error);
    default:
        return switch_run_state(runtime, command, error);
    }
}

static gboolean is_any_retained(const AntRuntime *runtime, const AntLiveValue *values, guint count)
{
    for (guint i = 0; i < count; i++) {
        AntSymbol symbol;
        if (ant_image_describe(runtime->image, values[i].handle, &symbol) &&
            ant_retained_covers(runtime->retained, symbol.address)) {
            return TRUE;
        }
    }
    return FALSE;
}

gboolean ant_runtime_change(AntRuntime *runtime, AntMessage command, guint32 checksum,
                            const AntLiveValue *values, guint count, GError **error)
{
    if (!ant_scanner_change(runtime->scanner, command, checksum, values, count, error)) {
        return FALSE;
    }
    if (command != ANT_MESSAGE_WRITE || !is_any_retained(runtime, values, count)) {
        return TRUE;
    }
    ANT_HOLD(&runtime->monitor);
    return save_effect_locked(runtime, error);
}

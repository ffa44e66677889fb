/* The commands that load, start, stop and change an algorithm. */
#include "controller/runtime-private.h"

#include <glib/gi18n-lib.h>

static gboolean check_no_fault(AntRuntime *runtime, GError **error)
{
    AntFault fault = ant_scanner_get_fault(runtime->scanner);
    g_autofree char *words = ant_runtime_describe_fault(runtime, fault);
    return fault == ANT_FAULT_NONE || ant_refuse(error, ANT_RESULT_WRONG_STATE,
                                                 _("the kernel is in error %u: %s"), fault, words);
}

/* An operator who stopped the kernel has made the plant safe; only starting it undoes that. */
static gboolean check_kernel_on(const AntRuntime *runtime, GError **error)
{
    return ant_scanner_get_run_state(runtime->scanner).kernel_on ||
           ant_refuse(error, ANT_RESULT_WRONG_STATE, _("the kernel is stopped; start it first"));
}

static gboolean admit(AntRuntime *runtime, const AntReplacement *replacement, GError **error)
{
    const AntParameters *parameters = ant_algorithm_get_parameters(&replacement->algorithm);
    if (replacement->configuration == NULL) {
        return ant_configurator_admit(runtime->configurator, parameters, error);
    }
    return ant_configuration_check(replacement->configuration, parameters, error);
}

/* The algorithm is stored first, and as stopped until its configuration is stored too. No power cut
 * can therefore leave one running with the other's parameters. */
static gboolean store_locked(AntRuntime *runtime, const AntReplacement *replacement,
                             AntStoredState state, GError **error)
{
    state.run_state.algorithm_on &= replacement->configuration == NULL;
    if (!ant_runtime_write_store_locked(runtime, &state, error)) {
        g_prefix_error(error, _("nothing was changed: "));
        return FALSE;
    }
    if (replacement->configuration != NULL &&
        !ant_configurator_adopt(runtime->configurator, replacement->configuration, error)) {
        ant_runtime_save_locked(runtime, NULL);
        return FALSE;
    }
    return TRUE;
}

gboolean ant_runtime_check_load(AntRuntime *runtime, gboolean start, GError **error)
{
    return !start || check_kernel_on(runtime, error);
}

/* The disk comes first, while the old algorithm still runs. */
gboolean ant_runtime_replace(AntRuntime *runtime, const AntReplacement *replacement, GError **error)
{
    if (!ant_runtime_check_load(runtime, replacement->start, error) ||
        !admit(runtime, replacement, error)) {
        return FALSE;
    }
    g_auto(AntSuccessor) successor = ant_successor_prepare(&replacement->algorithm);
    ANT_HOLD(&runtime->monitor);
    ant_runtime_capture_locked(runtime);
    ant_retained_inherit(successor.retained, runtime->retained);
    AntStoredState state = {replacement->algorithm, ant_scanner_get_run_state(runtime->scanner),
                            successor.retained};
    state.run_state.algorithm_on = replacement->start;
    if (!store_locked(runtime, replacement, state, error)) {
        return FALSE;
    }
    ant_factory_renew(runtime->factory);
    ant_runtime_install_locked(runtime, &successor, state.run_state);
    /* The old algorithm may have changed retained values while the disk was written. */
    runtime->is_unsaved = TRUE;
    return TRUE;
}

gboolean ant_runtime_load(AntRuntime *runtime, AntImage *image, gboolean start, GError **error)
{
    return ant_runtime_replace(runtime, &(AntReplacement){{image}, .start = start}, error);
}

static gboolean restart(AntRuntime *runtime, GError **error)
{
    ANT_HOLD(&runtime->monitor);
    if (ant_runtime_is_damaged(runtime)) {
        return check_no_fault(runtime, error);
    }
    g_auto(AntSuccessor) successor = ant_successor_prepare(&runtime->algorithm);
    ant_factory_renew(runtime->factory);
    ant_runtime_install_locked(runtime, &successor, ant_scanner_get_run_state(runtime->scanner));
    runtime->is_unsaved = TRUE;
    return ant_runtime_save_effect_locked(runtime, error);
}

static gboolean check_start(AntRuntime *runtime, GError **error)
{
    if (runtime->site.station != 0) {
        return ant_refuse(error, ANT_RESULT_WRONG_STATE, _("a station runs no algorithm"));
    }
    return check_no_fault(runtime, error) && check_kernel_on(runtime, error) &&
           (runtime->algorithm.image != NULL ||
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
    return ant_runtime_save_effect_locked(runtime, error);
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
        return ant_runtime_load(runtime, NULL, FALSE, error);
    default:
        return switch_run_state(runtime, command, error);
    }
}

static gboolean is_any_retained(const AntRuntime *runtime, const AntLiveValue *values, guint count)
{
    for (guint i = 0; i < count; i++) {
        AntSymbol symbol;
        if (!ant_handle_is_channel(values[i].handle) &&
            ant_image_describe(runtime->algorithm.image, values[i].handle, &symbol) &&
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
    return ant_runtime_save_effect_locked(runtime, error);
}

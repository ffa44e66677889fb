/* Keeps the store in step with what the kernel holds. */
#include "controller/runtime-private.h"

#include <glib/gi18n-lib.h>

/* Retained values are looked at this often, but to spare the disk, less often after a write. */
#define CAPTURE_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)
#define WRITE_INTERVAL (500 * G_TIME_SPAN_MILLISECOND)

gboolean ant_runtime_write_store_locked(AntRuntime *runtime, const AntStoredState *state,
                                        GError **error)
{
    g_autoptr(GError) cause = NULL;
    runtime->is_unsaved = runtime->store != NULL && !ant_store_write(runtime->store, state, &cause);
    ANT_HOLD(&runtime->fault_monitor);
    g_free(runtime->store_fault);
    runtime->store_fault = cause != NULL ? g_utf8_make_valid(cause->message, -1) : NULL;
    return cause == NULL || ant_refuse(error, ANT_RESULT_STORAGE, "%s", runtime->store_fault);
}

gboolean ant_runtime_is_damaged(const AntRuntime *runtime)
{
    return ant_scanner_get_fault(runtime->scanner) == ANT_FAULT_STORED_ALGORITHM;
}

gboolean ant_runtime_capture_locked(AntRuntime *runtime)
{
    runtime->is_unsaved |= ant_scanner_capture(runtime->scanner, runtime->retained);
    return runtime->is_unsaved && !ant_runtime_is_damaged(runtime);
}

gboolean ant_runtime_save_locked(AntRuntime *runtime, GError **error)
{
    AntStoredState state = {runtime->algorithm, ant_scanner_get_run_state(runtime->scanner),
                            runtime->retained};
    return ant_runtime_write_store_locked(runtime, &state, error);
}

gboolean ant_runtime_save_effect_locked(AntRuntime *runtime, GError **error)
{
    if (ant_runtime_capture_locked(runtime) && !ant_runtime_save_locked(runtime, error)) {
        g_prefix_error(error, _("the command took effect, but will not outlast a power cut: "));
        return FALSE;
    }
    return TRUE;
}

gpointer ant_runtime_run_saver(gpointer data)
{
    AntRuntime *runtime = data;
    ANT_HOLD(&runtime->monitor);
    gint64 interval = CAPTURE_INTERVAL;
    while (!runtime->is_ending) {
        ant_monitor_wait(&runtime->monitor, g_get_monotonic_time() + interval);
        interval = CAPTURE_INTERVAL;
        if (ant_runtime_capture_locked(runtime)) {
            ant_runtime_save_locked(runtime, NULL);
            interval = WRITE_INTERVAL;
        }
    }
    return NULL;
}

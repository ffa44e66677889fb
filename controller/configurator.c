#include "controller/configurator.h"

#include "model/error.h"
#include "model/parameters/faults.h"
#include "model/rack/rack.h"
#include "service/monitor.h"

#include <glib/gi18n-lib.h>

#define RECORD "configuration"
#define RECORD_VERSION 1

typedef struct {
    AntConfiguredFunc func;
    gpointer user_data;
} Observer;

struct AntConfigurator {
    AntRecords *records;
    GArray *observers;
    GError *damage; /* why the record could not be read */

    /* Changed under the monitor. The commanding thread reads them without it. */
    AntMonitor monitor;
    AntParameterState *state;
    gboolean needs_restart;
};

static AntConfiguration *read_record(AntRecords *records, GError **error)
{
    g_autoptr(GBytes) bytes = ant_records_read(records, RECORD, RECORD_VERSION, error);
    if (bytes == NULL || g_bytes_get_size(bytes) == 0) {
        return NULL;
    }
    AntReader reader = ant_reader_of_bytes(bytes);
    return ant_configuration_read(&reader, error);
}

AntConfigurator *ant_configurator_new(AntRecords *records)
{
    AntConfigurator *configurator = g_new0(AntConfigurator, 1);
    configurator->records = records;
    configurator->observers = g_array_new(FALSE, FALSE, sizeof(Observer));
    ant_monitor_init(&configurator->monitor);
    AntConfiguration *stored = read_record(records, &configurator->damage);
    configurator->state = g_new0(AntParameterState, 1);
    *configurator->state = (AntParameterState){
        /* A client must not mistake a later run's parameters for those it has read. */
        .revision = g_random_int(),
        .stored = stored != NULL ? stored : ant_configuration_new(),
        .active = ant_parameters_new(),
    };
    return configurator;
}

void ant_configurator_free(AntConfigurator *configurator)
{
    ant_parameter_state_free(configurator->state);
    g_clear_error(&configurator->damage);
    g_array_unref(configurator->observers);
    ant_monitor_clear(&configurator->monitor);
    g_free(configurator);
}

void ant_configurator_observe(AntConfigurator *configurator, AntConfiguredFunc func,
                              gpointer user_data)
{
    Observer observer = {func, user_data};
    g_array_append_val(configurator->observers, observer);
    func(configurator->state->active, TRUE, user_data);
}

AntParameterState *ant_configurator_dup_state(AntConfigurator *configurator)
{
    ANT_HOLD(&configurator->monitor);
    return ant_parameter_state_copy(configurator->state);
}

void ant_configurator_describe(AntConfigurator *configurator, AntStatus *status)
{
    ANT_HOLD(&configurator->monitor);
    status->parameter_revision = configurator->state->revision;
    status->needs_restart = configurator->needs_restart;
}

/* Takes over `next`. */
static void publish(AntConfigurator *configurator, AntParameterState *next, gboolean is_restart)
{
    gboolean needs_restart = ant_parameter_state_needs_restart(next);
    next->revision++;
    ant_monitor_lock(&configurator->monitor);
    g_autoptr(AntParameterState) old = configurator->state;
    configurator->state = next;
    configurator->needs_restart = needs_restart;
    ant_monitor_unlock(&configurator->monitor);
    for (guint i = 0; i < configurator->observers->len; i++) {
        const Observer *observer = &g_array_index(configurator->observers, Observer, i);
        observer->func(next->active, is_restart, observer->user_data);
    }
}

static void follow_module_settings(AntParameters *active, const AntParameters *wanted)
{
    g_autoptr(GPtrArray) keys = ant_parameters_list_differences(active, wanted);
    for (guint i = 0; i < keys->len; i++) {
        AntParameter parameter;
        if (!ant_parameters_find(wanted, keys->pdata[i], &parameter) ||
            parameter.section->slot == 0) {
            continue;
        }
        const char *slot = ant_parameter_get_switch(&parameter);
        if (g_str_equal(ant_parameters_get_text(active, "%s", slot),
                        ant_parameters_get_text(wanted, "%s", slot))) {
            const char *value = ant_parameters_get_text(wanted, "%s", parameter.key);
            ant_parameters_set(active, parameter.key, value, NULL);
        }
    }
}

static gboolean store(AntConfigurator *configurator, const AntConfiguration *configuration,
                      GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    ant_configuration_put(configuration, bytes);
    if (!ant_records_write(configurator->records, RECORD, RECORD_VERSION, bytes, error)) {
        g_prefix_error(error, _("nothing was changed: "));
        return FALSE;
    }
    g_clear_error(&configurator->damage);
    return TRUE;
}

static gboolean check(const AntConfiguration *configuration, const AntParameters *algorithm,
                      GError **error)
{
    g_autoptr(GError) cause = NULL;
    return ant_configuration_check(configuration, algorithm, &cause) ||
           ant_refuse(error, ANT_RESULT_INVALID, "%s", cause->message);
}

gboolean ant_configurator_write(AntConfigurator *configurator,
                                const AntConfiguration *configuration, GError **error)
{
    if (!check(configuration, configurator->state->algorithm, error) ||
        !store(configurator, configuration, error)) {
        return FALSE;
    }
    AntParameterState *next = ant_parameter_state_copy(configurator->state);
    ant_configuration_free(next->stored);
    next->stored = ant_configuration_copy(configuration);
    g_autoptr(AntParameters) wanted = ant_configuration_resolve(next->stored, next->algorithm);
    follow_module_settings(next->active, wanted);
    publish(configurator, next, FALSE);
    return TRUE;
}

gboolean ant_configurator_admit(AntConfigurator *configurator, const AntParameters *algorithm,
                                GError **error)
{
    const AntConfiguration *stored = configurator->state->stored;
    if (configurator->damage != NULL) {
        return store(configurator, stored, error);
    }
    if (algorithm != NULL && !check(stored, algorithm, error)) {
        g_prefix_error(error, _("the algorithm does not suit the controller’s own parameters: "));
        return FALSE;
    }
    return TRUE;
}

gboolean ant_configurator_adopt(AntConfigurator *configurator,
                                const AntConfiguration *configuration, GError **error)
{
    if (!store(configurator, configuration, error)) {
        return FALSE;
    }
    g_autoptr(AntConfiguration) old = configurator->state->stored;
    ANT_HOLD(&configurator->monitor);
    configurator->state->stored = ant_configuration_copy(configuration);
    configurator->state->revision++;
    return TRUE;
}

static AntFault find_fault(const AntConfigurator *configurator, const AntParameterState *state,
                           GError **error)
{
    if (configurator->damage != NULL) {
        g_propagate_error(error, g_error_copy(configurator->damage));
        return ANT_FAULT_STORED_CONFIGURATION;
    }
    if (!ant_parameters_check(state->active, error)) {
        return ANT_FAULT_CONFIGURATION;
    }
    return ant_configuration_check(state->stored, state->algorithm, error) ? ANT_FAULT_NONE
                                                                           : ANT_FAULT_INTERFACES;
}

AntFault ant_configurator_activate(AntConfigurator *configurator, const AntParameters *algorithm,
                                   GError **error)
{
    AntParameterState *next = g_new0(AntParameterState, 1);
    next->revision = configurator->state->revision;
    next->algorithm = algorithm != NULL ? ant_parameters_copy(algorithm) : NULL;
    next->stored = ant_configuration_copy(configurator->state->stored);
    next->active = ant_configuration_resolve(next->stored, algorithm);
    AntFault fault = find_fault(configurator, next, error);
    publish(configurator, next, TRUE);
    return fault;
}

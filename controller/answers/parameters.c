/* Reading the parameters, and writing the controller's own. */
#include "controller/answers/families.h"

#include <glib/gi18n-lib.h>

static gboolean answer_read(AntCall *call, GError **error)
{
    AntPortion portion = ant_call_read_portion(call);
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    g_autoptr(AntParameterState) state =
        ant_configurator_dup_state(ant_runtime_get_configurator(call->runtime));
    g_autoptr(GBytes) bytes = ant_parameter_state_encode(state);
    ant_call_reply_portion(call, portion, bytes, state->revision);
    return TRUE;
}

/* The switches of `one` that `other` does not have. */
static void describe_switches(GString *details, const AntConfiguration *one,
                              const AntConfiguration *other, const char *source)
{
    g_autoptr(GList) keys =
        g_list_sort(g_hash_table_get_keys(one->switches), (GCompareFunc)g_strcmp0);
    for (const GList *key = keys; key != NULL; key = key->next) {
        if (!g_hash_table_contains(other->switches, key->data)) {
            g_string_append_printf(details, "%s:source=%s ", (const char *)key->data, source);
        }
    }
}

static void describe_changes(GString *details, const AntConfiguration *old,
                             const AntConfiguration *replacement)
{
    g_autoptr(GPtrArray) keys = ant_parameters_list_differences(old->own, replacement->own);
    for (guint i = 0; i < keys->len; i++) {
        const char *key = keys->pdata[i];
        AntParameter parameter;
        if (ant_parameters_find(replacement->own, key, &parameter)) {
            g_string_append_printf(details, "%s=%s ", key,
                                   ant_parameters_get_text(replacement->own, "%s", key));
        }
    }
    describe_switches(details, replacement, old, "controller");
    describe_switches(details, old, replacement, "algorithm");
}

static gboolean answer_write(AntCall *call, GError **error)
{
    guint32 revision = ant_reader_get_u32(&call->reader);
    g_autoptr(GBytes) bytes =
        ant_call_check_end(call, error) ? ant_call_take_bulk(call, error) : NULL;
    if (bytes == NULL) {
        return FALSE;
    }
    call->reader = ant_reader_of_bytes(bytes);
    g_autoptr(AntConfiguration) configuration = ant_configuration_read(&call->reader, error);
    if (configuration == NULL || !ant_call_check_end(call, error)) {
        return FALSE;
    }
    AntConfigurator *configurator = ant_runtime_get_configurator(call->runtime);
    g_autoptr(AntParameterState) state = ant_configurator_dup_state(configurator);
    if (state->revision != revision) {
        return ant_refuse(error, ANT_RESULT_WRONG_STATE,
                          _("the parameters have changed since they were read"));
    }
    describe_changes(call->details, state->stored, configuration);
    return ant_configurator_write(configurator, configuration, error);
}

static const AntAnswer answers[] = {
    {ANT_MESSAGE_READ_PARAMETERS, answer_read},
    {ANT_MESSAGE_WRITE_PARAMETERS, answer_write},
    {0},
};

const AntAnswerFamily ant_parameter_answers = {answers};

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
    return ant_configurator_write(configurator, configuration, error);
}

static const AntAnswer answers[] = {
    {ANT_MESSAGE_READ_PARAMETERS, answer_read},
    {ANT_MESSAGE_WRITE_PARAMETERS, answer_write},
    {0},
};

const AntAnswerFamily ant_parameter_answers = {answers};

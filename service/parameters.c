#include "service/parameters.h"

#include "service/exchange.h"

/* Far more than six full racks with every setting changed, three times over. */
#define LARGEST_STATE (4U << 20)

AntParameterState *ant_parameter_state_copy(const AntParameterState *state)
{
    AntParameterState *copy = g_new0(AntParameterState, 1);
    copy->revision = state->revision;
    copy->algorithm = state->algorithm != NULL ? ant_parameters_copy(state->algorithm) : NULL;
    copy->stored = ant_configuration_copy(state->stored);
    copy->active = ant_parameters_copy(state->active);
    return copy;
}

void ant_parameter_state_free(AntParameterState *state)
{
    ant_parameters_free(state->algorithm);
    ant_configuration_free(state->stored);
    ant_parameters_free(state->active);
    g_free(state);
}

gboolean ant_parameter_state_needs_restart(const AntParameterState *state)
{
    g_autoptr(AntParameters) wanted = ant_configuration_resolve(state->stored, state->algorithm);
    return !ant_parameters_equal(wanted, state->active);
}

GBytes *ant_parameter_state_encode(const AntParameterState *state)
{
    GByteArray *bytes = g_byte_array_new();
    ant_bytes_put_u32(bytes, state->revision);
    ant_bytes_put_u8(bytes, state->algorithm != NULL);
    if (state->algorithm != NULL) {
        ant_parameters_put(state->algorithm, bytes);
    }
    ant_configuration_put(state->stored, bytes);
    ant_parameters_put(state->active, bytes);
    return g_byte_array_free_to_bytes(bytes);
}

static AntParameterState *decode(GBytes *bytes, GError **error)
{
    AntReader reader = ant_reader_of_bytes(bytes);
    g_autoptr(AntParameterState) state = g_new0(AntParameterState, 1);
    state->revision = ant_reader_get_u32(&reader);
    if (ant_reader_get_u8(&reader)) {
        state->algorithm = ant_parameters_read(&reader, error);
        if (state->algorithm == NULL) {
            return NULL;
        }
    }
    state->stored = ant_configuration_read(&reader, error);
    state->active = state->stored != NULL ? ant_parameters_read(&reader, error) : NULL;
    return state->active != NULL ? g_steal_pointer(&state) : NULL;
}

AntParameterState *ant_client_read_parameters(AntClient *client, GError **error)
{
    g_autoptr(GBytes) bytes =
        ant_client_download(client, ANT_MESSAGE_READ_PARAMETERS, NULL, LARGEST_STATE, error);
    return bytes != NULL ? decode(bytes, error) : NULL;
}

gboolean ant_client_write_parameters(AntClient *client, guint32 revision,
                                     const AntConfiguration *configuration, GError **error)
{
    GByteArray *content = g_byte_array_new();
    ant_configuration_put(configuration, content);
    g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(content);
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u32(request, revision);
    return ant_client_send_bulk(client, bytes, 0, error) &&
           ant_client_command(client, ANT_MESSAGE_WRITE_PARAMETERS, request, error);
}

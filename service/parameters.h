/* A controller's parameters as they cross the service link. */
#pragma once

#include "model/parameters/configuration.h"
#include "service/client.h"

typedef struct {
    guint32 revision;         /* as AntStatus.parameter_revision */
    AntParameters *algorithm; /* NULL when none is loaded */
    AntConfiguration *stored;
    AntParameters *active; /* those in effect */
} AntParameterState;

AntParameterState *ant_parameter_state_copy(const AntParameterState *state);
void ant_parameter_state_free(AntParameterState *state);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntParameterState, ant_parameter_state_free)

/* Whether a restart would put other parameters in effect. */
gboolean ant_parameter_state_needs_restart(const AntParameterState *state);

GBytes *ant_parameter_state_encode(const AntParameterState *state);

AntParameterState *ant_client_read_parameters(AntClient *client, GError **error);
/* Replaces the stored configuration, unless the parameters have changed since `revision`. */
gboolean ant_client_write_parameters(AntClient *client, guint32 revision,
                                     const AntConfiguration *configuration, GError **error);

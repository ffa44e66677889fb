/* The rules that hold between parameters: the pool of the buffers, areas within them, addresses of
 * a Backup, and what a rack can take. A project may break them while it is edited, but does not
 * compile; a controller refuses such parameters. */
#pragma once

#include "model/parameters/parameters.h"

/* What a Backup adds to its addresses. */
#define ANT_BACKUP_ADDRESS_SHIFT 32

typedef struct {
    AntParameter parameter; /* the one to mark */
    char *message;          /* names the place */
    const char *cause;      /* the end of the message, after the place */
    gboolean is_warning;    /* IEC 60870 data that does not fit its buffer */
} AntParameterFault;

/* AntParameterFault; the array frees the messages. */
GArray *ant_parameters_list_faults(const AntParameters *parameters);

/* FALSE with the first fault that is no warning. */
gboolean ant_parameters_check(const AntParameters *parameters, GError **error);

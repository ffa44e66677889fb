/* The controller's field ports: starts those that the parameters in effect ask for. One whose
 * parameters stay as they are keeps its connections through a load or restart.
 *
 * The studio's simulator must not reach a plant, so it opens only TCP servers on loopback. */
#pragma once

#include "controller/runtime.h"

typedef struct AntField AntField;

/* Borrows the runtime, and observes its parameters: free it only when no command can come. */
AntField *ant_field_new(AntRuntime *runtime);
void ant_field_free(AntField *field);

/* Serves `protocol` on HOST:PORT whatever the parameters say, in place of any port of theirs with
 * that protocol, whose other settings it takes. `port` gets the port. */
gboolean ant_field_listen(AntField *field, const char *protocol, const char *host_and_port,
                          guint16 *port, GError **error);

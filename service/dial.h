/* Opens the wire to an endpoint: a serial line, plain TCP, or with a key file TLS and nothing
 * else. Errors are in the G_IO_ERROR domain. */
#pragma once

#include "service/endpoint.h"
#include "service/wire.h"

/* The key file is read each time, so a link that keeps trying picks up a mended one. */
AntWire *ant_dial(const AntEndpoint *endpoint, GCancellable *cancellable, GError **error);

/* The service link over TCP and other stream sockets. */
#pragma once

#include "service/endpoint.h"
#include "service/wire.h"

/* Takes over a connected socket. `baud` is 0 unless a serial line lies behind it. */
AntWire *ant_socket_adopt(int descriptor, guint32 baud);

/* A frame is written whole, so holding it back gains nothing. Only TCP has this option. */
void ant_socket_send_at_once(int descriptor);

/* Returns the connected socket, or -1. */
int ant_socket_connect(const AntEndpoint *endpoint, GCancellable *cancellable, GError **error);

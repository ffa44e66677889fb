/* The service link inside TLS 1.3, with a pre-shared key and ECDHE. The key's identity is the name
 * of its role.
 *
 * Both functions take over a connected socket, shake hands, and give up after a few seconds. A
 * peer that answers and does not fit gives G_IO_ERROR_PERMISSION_DENIED. */
#pragma once

#include "service/keys.h"
#include "service/wire.h"

/* `baud` is as for ant_socket_adopt(). */
AntWire *ant_tls_connect(int descriptor, guint32 baud, const AntKeys *keys, AntRole role,
                         GCancellable *cancellable, GError **error);

/* `role` gets the role whose key the peer has proved to hold. */
AntWire *ant_tls_accept(int descriptor, const AntKeys *keys, AntRole *role,
                        GCancellable *cancellable, GError **error);

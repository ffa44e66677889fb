#include "service/dial.h"

#include "service/serial.h"
#include "service/socket.h"
#include "service/tls.h"

static AntWire *dial_with_key(const AntEndpoint *endpoint, GCancellable *cancellable,
                              GError **error)
{
    AntRole role = ANT_ROLE_VIEWER;
    g_autoptr(GError) cause = NULL;
    g_autoptr(AntKeys) keys = ant_keys_read_for_client(endpoint->key_file, &role, &cause);
    if (keys == NULL) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED, cause->message);
        return NULL;
    }
    int descriptor = ant_socket_connect(endpoint, cancellable, error);
    if (descriptor < 0) {
        return NULL;
    }
    return ant_tls_connect(descriptor, endpoint->baud, keys, role, cancellable, error);
}

AntWire *ant_dial(const AntEndpoint *endpoint, GCancellable *cancellable, GError **error)
{
    if (endpoint->device != NULL) {
        return ant_serial_open(endpoint->device, endpoint->baud, error);
    }
    if (endpoint->key_file != NULL) {
        return dial_with_key(endpoint, cancellable, error);
    }
    int descriptor = ant_socket_connect(endpoint, cancellable, error);
    return descriptor >= 0 ? ant_socket_adopt(descriptor, endpoint->baud) : NULL;
}

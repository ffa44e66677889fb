#include "service/socket.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#define CONNECT_TIMEOUT_SECONDS 3

static gssize read_socket(int descriptor, gpointer port, void *data, gsize size)
{
    return recv(descriptor, data, size, MSG_DONTWAIT);
}

static gssize write_socket(int descriptor, gpointer port, const void *data, gsize size)
{
    return send(descriptor, data, size, MSG_DONTWAIT | MSG_NOSIGNAL);
}

static void close_socket(int descriptor, gpointer port)
{
    close(descriptor);
}

static const AntTransport socket_transport = {read_socket, write_socket, close_socket};

void ant_socket_send_at_once(int descriptor)
{
    int on = 1;
    setsockopt(descriptor, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
}

AntWire *ant_socket_adopt(int descriptor, guint32 baud)
{
    ant_socket_send_at_once(descriptor);
    AntWire *wire = ant_wire_new(&socket_transport, descriptor, NULL, baud);
    ant_wire_refuse_tls(wire);
    return wire;
}

/* GIO names the host before the cause, but the caller gives the whole address. */
static void report_cause(const GError *failure, GError **error)
{
    const char *separator = g_strrstr(failure->message, ": ");
    g_set_error(error, failure->domain, failure->code, _("Could not connect: %s"),
                separator != NULL ? separator + strlen(": ") : failure->message);
}

int ant_socket_connect(const AntEndpoint *endpoint, GCancellable *cancellable, GError **error)
{
    g_autoptr(GSocketClient) client = g_socket_client_new();
    g_socket_client_set_enable_proxy(client, FALSE);
    g_socket_client_set_timeout(client, CONNECT_TIMEOUT_SECONDS);
    g_autoptr(GSocketConnectable) address = g_network_address_new(endpoint->host, endpoint->port);
    g_autoptr(GError) failure = NULL;
    g_autoptr(GSocketConnection) connection =
        g_socket_client_connect(client, address, cancellable, &failure);
    if (connection == NULL) {
        report_cause(failure, error);
        return -1;
    }
    GSocket *connected = g_socket_connection_get_socket(connection);
    int descriptor = fcntl(g_socket_get_fd(connected), F_DUPFD_CLOEXEC, 0);
    if (descriptor < 0) {
        int cause = errno;
        g_set_error_literal(error, G_IO_ERROR, g_io_error_from_errno(cause), g_strerror(cause));
    }
    return descriptor;
}

#include "controller/listener.h"

#include "model/error.h"
#include "service/endpoint.h"

#include <glib/gi18n-lib.h>

#define BACKLOG 64

/* No name is looked up: what it resolves to could change. */
GSocketAddress *ant_listener_parse_address(const char *host_and_port, GError **error)
{
    g_autoptr(AntEndpoint) endpoint = ant_endpoint_parse_host(host_and_port, error);
    if (endpoint == NULL) {
        return NULL;
    }
    g_autoptr(GInetAddress) address = g_str_equal(endpoint->host, "localhost")
                                          ? g_inet_address_new_loopback(G_SOCKET_FAMILY_IPV4)
                                          : g_inet_address_new_from_string(endpoint->host);
    if (address == NULL) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_INVALID,
                            _("the host must be an IP address or localhost"));
        return NULL;
    }
    return g_inet_socket_address_new(address, endpoint->port);
}

GSocket *ant_listener_open(GSocketAddress *address, GError **error)
{
    g_autoptr(GSocket) listener = g_socket_new(g_socket_address_get_family(address),
                                               G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, error);
    if (listener == NULL) {
        return NULL;
    }
    g_socket_set_listen_backlog(listener, BACKLOG);
    if (!g_socket_bind(listener, address, TRUE, error) || !g_socket_listen(listener, error)) {
        return NULL;
    }
    return g_steal_pointer(&listener);
}

guint16 ant_listener_get_port(GSocket *listener)
{
    g_autoptr(GSocketAddress) bound = g_socket_get_local_address(listener, NULL);
    return bound != NULL ? g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound)) : 0;
}

/* Listening TCP sockets, for the service link and the field protocols. */
#pragma once

#include <gio/gio.h>

/* HOST:PORT, where HOST is an IP address or localhost. */
GSocketAddress *ant_listener_parse_address(const char *host_and_port, GError **error);

GSocket *ant_listener_open(GSocketAddress *address, GError **error);
guint16 ant_listener_get_port(GSocket *listener);

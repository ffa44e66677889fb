/* The controller's ports: listening sockets and serial lines, each with a thread. Any thread may
 * call these functions. */
#pragma once

#include "controller/links.h"

typedef struct AntServer AntServer;

/* Borrows both. */
AntServer *ant_server_new(AntLinks *links, AntTallies *tallies);
/* Closes every port. */
void ant_server_free(AntServer *server);

/* Whether it may listen there, without trying. */
gboolean ant_server_check_address(const char *host_and_port, const AntKeys *keys, GError **error);

/* As ant_controller_listen() and ant_controller_serve_serial(). */
gboolean ant_server_listen(AntServer *server, const char *host_and_port, const AntKeys *keys,
                           guint16 *port, GError **error);
gboolean ant_server_serve_serial(AntServer *server, const char *device, GError **error);

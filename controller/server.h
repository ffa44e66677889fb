/* The controller's ports. Each listener, client and serial line has a thread, so one that is slow
 * or silent holds up no other. Any thread may call these functions. */
#pragma once

#include "controller/sessions.h"

/* When one more client connects, the one that has been silent longest is disconnected. */
#define ANT_MAX_CLIENTS 32

typedef struct AntServer AntServer;

/* Borrows the sessions. */
AntServer *ant_server_new(AntSessions *sessions);
/* Closes every port and link. */
void ant_server_free(AntServer *server);

/* As ant_controller_serve(), ant_controller_listen() and ant_controller_serve_serial(). */
void ant_server_serve(AntServer *server, int descriptor);
gboolean ant_server_listen(AntServer *server, const char *host_and_port, guint16 *port,
                           GError **error);
gboolean ant_server_serve_serial(AntServer *server, const char *device, GError **error);

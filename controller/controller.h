/* A whole controller: the kernel, the non-volatile store and the server side of the service link.
 * It runs in threads of its own and needs no main loop. The daemon is one of these, and so is the
 * studio's simulator:
 *
 *     controller = ant_controller_new(NULL, ANT_BASE_ADDRESS, NULL);
 *     connection = ant_connection_new_with_opener(name, ant_controller_open_socket, controller,
 *                                                 on_changed, self);
 *
 * Free such a connection before its controller. */
#pragma once

#include "controller/site.h"
#include "service/status.h"

/* In place of an address: the one that the parameters give. */
#define ANT_BASE_ADDRESS 0

typedef struct AntController AntController;

/* Resumes from `state_folder`, which is made if need be. With NULL, nothing is stored and it
 * cannot fail. A damaged store is no failure: the status reports it. */
AntController *ant_controller_new(const char *state_folder, guint8 address, GError **error);
AntController *ant_controller_new_on_site(const char *state_folder, guint8 address, AntSite site,
                                          GError **error);
/* Closes every link, ends the scan and stores the retained values. */
void ant_controller_free(AntController *controller);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntController, ant_controller_free)

AntStatus *ant_controller_dup_status(AntController *controller);

/* Serves a connected stream socket, which it then owns, as an engineer's. Any thread may call these
 * two. */
void ant_controller_serve(AntController *controller, int descriptor);
/* An AntSocketOpener: serves one end of a new socket pair and returns the other. */
int ant_controller_open_socket(gpointer controller, GError **error);

/* Listens on HOST:PORT: with `keys`, which must outlive the controller, for TLS alone; with NULL,
 * on loopback alone. `port` gets the port, which the system chooses when PORT is 0. */
gboolean ant_controller_listen(AntController *controller, const char *host_and_port,
                               const AntKeys *keys, guint16 *port, GError **error);
/* Serves DEVICE, with the options ?baud=N&role=ROLE, and reopens it whenever it goes away. */
gboolean ant_controller_serve_serial(AntController *controller, const char *device, GError **error);
/* As ant_field_listen(), for "modbus-tcp-slave" or "iec104". */
gboolean ant_controller_serve_protocol(AntController *controller, const char *protocol,
                                       const char *host_and_port, guint16 *port, GError **error);

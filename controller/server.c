#include "controller/server.h"

#include "controller/listener.h"
#include "model/error.h"
#include "service/endpoint.h"
#include "service/serial.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <sys/socket.h>

#define RETRY_INTERVAL (200 * G_TIME_SPAN_MILLISECOND)

/* A thread and what it serves: a serial line or a listening socket. */
typedef struct {
    AntServer *server;
    GThread *thread;
    GCancellable *cancellable;
    AntWire *wire;
    AntEndpoint *line;
    GSocket *listener;
    const AntKeys *keys; /* the listener's, or NULL */
    AntTally *tally;
} Worker;

struct AntServer {
    AntLinks *links;
    AntTallies *tallies;
    AntMonitor monitor;
    GPtrArray *ports; /* Worker */
};

static Worker *new_worker(AntServer *server, const char *place)
{
    Worker *worker = g_new0(Worker, 1);
    worker->server = server;
    worker->cancellable = ant_cancellable_new();
    worker->tally = ant_tally_new(&ant_port_tally, place, NULL);
    ant_tallies_add(server->tallies, worker->tally);
    return worker;
}

static void free_worker(gpointer data)
{
    Worker *worker = data;
    g_cancellable_cancel(worker->cancellable);
    g_thread_join(worker->thread);
    ant_cancellable_free(worker->cancellable);
    g_clear_pointer(&worker->line, ant_endpoint_free);
    g_clear_object(&worker->listener);
    ant_tallies_remove(worker->server->tallies, worker->tally);
    ant_tally_unref(worker->tally);
    g_free(worker);
}

AntServer *ant_server_new(AntLinks *links, AntTallies *tallies)
{
    AntServer *server = g_new0(AntServer, 1);
    server->links = links;
    server->tallies = tallies;
    ant_monitor_init(&server->monitor);
    server->ports = g_ptr_array_new_with_free_func(free_worker);
    return server;
}

void ant_server_free(AntServer *server)
{
    g_ptr_array_unref(server->ports);
    ant_monitor_clear(&server->monitor);
    g_free(server);
}

static void start_port(Worker *worker, const char *name, GThreadFunc run)
{
    ANT_HOLD(&worker->server->monitor);
    worker->thread = g_thread_new(name, run, worker);
    g_ptr_array_add(worker->server->ports, worker);
}

/* FALSE once the worker is cancelled. */
static gboolean pause_before_retry(const Worker *worker)
{
    ant_wait_for_descriptor(-1, 0, g_get_monotonic_time() + RETRY_INTERVAL, worker->cancellable,
                            NULL);
    return !g_cancellable_is_cancelled(worker->cancellable);
}

static char *dup_place(struct sockaddr_storage *peer)
{
    g_autoptr(GSocketAddress) address = g_socket_address_new_from_native(peer, sizeof *peer);
    return g_inet_address_to_string(
        g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(address)));
}

static gpointer run_listener(gpointer data)
{
    const Worker *worker = data;
    int listener = g_socket_get_fd(worker->listener);
    while (!g_cancellable_is_cancelled(worker->cancellable)) {
        struct sockaddr_storage peer;
        socklen_t size = sizeof peer;
        int descriptor = accept4(listener, (struct sockaddr *)&peer, &size, SOCK_CLOEXEC);
        if (descriptor >= 0) {
            g_autofree char *place = dup_place(&peer);
            ant_tally_add(worker->tally, ANT_LINK_CONNECTIONS, 1);
            ant_links_add(worker->server->links, descriptor, place, worker->keys, worker->tally);
        } else if (errno == EAGAIN) {
            ant_wait_for_descriptor(listener, G_IO_IN, ANT_NO_DEADLINE, worker->cancellable, NULL);
        } else {
            pause_before_retry(worker);
        }
    }
    return NULL;
}

static GSocketAddress *parse_address(const char *host_and_port, const AntKeys *keys, GError **error)
{
    g_autoptr(GSocketAddress) address = ant_listener_parse_address(host_and_port, error);
    if (address != NULL && keys == NULL &&
        !g_inet_address_get_is_loopback(
            g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(address)))) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_INVALID,
                            _("without keys the controller listens only on loopback; make keys "
                              "with “antares keygen DIR”, and start it with --keys DIR"));
        return NULL;
    }
    return g_steal_pointer(&address);
}

gboolean ant_server_check_address(const char *host_and_port, const AntKeys *keys, GError **error)
{
    g_autoptr(GSocketAddress) address = parse_address(host_and_port, keys, error);
    if (address == NULL) {
        g_prefix_error(error, _("cannot listen on %s: "), host_and_port);
    }
    return address != NULL;
}

gboolean ant_server_listen(AntServer *server, const char *host_and_port, const AntKeys *keys,
                           guint16 *port, GError **error)
{
    g_autoptr(GSocketAddress) address = parse_address(host_and_port, keys, error);
    GSocket *listener = address != NULL ? ant_listener_open(address, error) : NULL;
    if (listener == NULL) {
        g_prefix_error(error, _("cannot listen on %s: "), host_and_port);
        return FALSE;
    }
    *port = ant_listener_get_port(listener);
    int host_length = (int)(strrchr(host_and_port, ':') - host_and_port);
    g_autofree char *place = g_strdup_printf("%.*s:%u", host_length, host_and_port, *port);
    Worker *worker = new_worker(server, place);
    worker->listener = listener;
    worker->keys = keys;
    start_port(worker, "listener", run_listener);
    return TRUE;
}

static void serve_wire(Worker *worker)
{
    ant_tally_add(worker->tally, ANT_LINK_CONNECTIONS, 1);
    ant_wire_set_tally(worker->wire, worker->tally);
    ant_links_serve_line(worker->server->links, g_steal_pointer(&worker->wire),
                         worker->line->device, worker->line->role, worker->cancellable);
}

static gpointer run_serial_line(gpointer data)
{
    Worker *worker = data;
    serve_wire(worker);
    while (pause_before_retry(worker)) {
        worker->wire = ant_serial_open(worker->line->device, worker->line->baud, NULL);
        if (worker->wire != NULL) {
            serve_wire(worker);
        }
    }
    return NULL;
}

gboolean ant_server_serve_serial(AntServer *server, const char *device, GError **error)
{
    g_autoptr(AntEndpoint) line = ant_endpoint_parse_line(device, error);
    AntWire *wire = line != NULL ? ant_serial_open(line->device, line->baud, error) : NULL;
    if (wire == NULL) {
        g_prefix_error(error, "%s: ", device);
        return FALSE;
    }
    Worker *worker = new_worker(server, line->device);
    worker->line = g_steal_pointer(&line);
    worker->wire = wire;
    start_port(worker, "serial", run_serial_line);
    return TRUE;
}

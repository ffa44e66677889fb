#include "controller/server.h"

#include "model/error.h"
#include "service/serial.h"
#include "service/socket.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <sys/socket.h>

#define RETRY_INTERVAL (200 * G_TIME_SPAN_MILLISECOND)
#define LISTEN_BACKLOG 64

/* A thread and what it serves: a client's link, a serial line or a listening socket. */
typedef struct {
    AntServer *server;
    GThread *thread;
    GCancellable *cancellable;
    AntWire *wire;
    AntEndpoint *line;
    GSocket *listener;
    gint64 last_heard; /* under the server's monitor, as is the next */
    gboolean has_ended;
} Worker;

struct AntServer {
    AntSessions *sessions;
    AntMonitor monitor;
    GPtrArray *ports;   /* Worker: listeners and serial lines */
    GPtrArray *clients; /* Worker */
};

static Worker *new_worker(AntServer *server)
{
    Worker *worker = g_new0(Worker, 1);
    worker->server = server;
    worker->cancellable = ant_cancellable_new();
    worker->last_heard = g_get_monotonic_time();
    return worker;
}

/* Not under the server's monitor, which the thread may need in order to end. */
static void free_worker(gpointer data)
{
    Worker *worker = data;
    g_cancellable_cancel(worker->cancellable);
    g_thread_join(worker->thread);
    ant_cancellable_free(worker->cancellable);
    g_clear_pointer(&worker->line, ant_endpoint_free);
    g_clear_object(&worker->listener);
    g_free(worker);
}

AntServer *ant_server_new(AntSessions *sessions)
{
    AntServer *server = g_new0(AntServer, 1);
    server->sessions = sessions;
    ant_monitor_init(&server->monitor);
    server->ports = g_ptr_array_new_with_free_func(free_worker);
    server->clients = g_ptr_array_new_with_free_func(free_worker);
    return server;
}

void ant_server_free(AntServer *server)
{
    /* The listeners go first, so that no client is added meanwhile. */
    g_ptr_array_unref(server->ports);
    g_ptr_array_unref(server->clients);
    ant_monitor_clear(&server->monitor);
    g_free(server);
}

static void note_heard(Worker *worker)
{
    ANT_HOLD(&worker->server->monitor);
    worker->last_heard = g_get_monotonic_time();
}

/* Until the link fails or the worker is cancelled; then closes it. */
static void serve_wire(Worker *worker)
{
    g_autoptr(AntWire) wire = g_steal_pointer(&worker->wire);
    AntPatience patience = {.deadline = ANT_NO_DEADLINE};
    AntFrame frame;
    while (ant_wire_receive(wire, &frame, &patience, worker->cancellable, NULL)) {
        note_heard(worker);
        if (!ant_sessions_answer(worker->server->sessions, wire, &frame, worker->cancellable)) {
            break;
        }
    }
}

static gpointer run_client(gpointer data)
{
    Worker *worker = data;
    serve_wire(worker);
    ANT_HOLD(&worker->server->monitor);
    worker->has_ended = TRUE;
    return NULL;
}

/* Moves the clients that have ended, and one more if there is no room, to `leaving`. */
static void make_room_locked(GPtrArray *clients, GPtrArray *leaving)
{
    for (guint i = clients->len; i-- > 0;) {
        const Worker *client = clients->pdata[i];
        if (client->has_ended) {
            g_ptr_array_add(leaving, g_ptr_array_steal_index(clients, i));
        }
    }
    if (clients->len < ANT_MAX_CLIENTS) {
        return;
    }
    guint quietest = 0;
    for (guint i = 1; i < clients->len; i++) {
        const Worker *client = clients->pdata[i];
        if (client->last_heard < ((const Worker *)clients->pdata[quietest])->last_heard) {
            quietest = i;
        }
    }
    g_ptr_array_add(leaving, g_ptr_array_steal_index(clients, quietest));
}

void ant_server_serve(AntServer *server, int descriptor)
{
    /* Declared first, so that they are freed after the lock is given up. */
    g_autoptr(GPtrArray) leaving = g_ptr_array_new_with_free_func(free_worker);
    Worker *worker = new_worker(server);
    worker->wire = ant_socket_adopt(descriptor, 0);
    ANT_HOLD(&server->monitor);
    make_room_locked(server->clients, leaving);
    worker->thread = g_thread_new("client", run_client, worker);
    g_ptr_array_add(server->clients, worker);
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

static gpointer run_listener(gpointer data)
{
    const Worker *worker = data;
    int listener = g_socket_get_fd(worker->listener);
    while (!g_cancellable_is_cancelled(worker->cancellable)) {
        int descriptor = accept4(listener, NULL, NULL, SOCK_CLOEXEC);
        if (descriptor >= 0) {
            ant_server_serve(worker->server, descriptor);
        } else if (errno == EAGAIN) {
            ant_wait_for_descriptor(listener, G_IO_IN, ANT_NO_DEADLINE, worker->cancellable, NULL);
        } else {
            pause_before_retry(worker);
        }
    }
    return NULL;
}

/* No name is looked up: what it resolves to could change. */
static GSocketAddress *parse_loopback(const char *host_and_port, GError **error)
{
    g_autoptr(AntEndpoint) endpoint = ant_endpoint_parse_host(host_and_port, error);
    if (endpoint == NULL) {
        return NULL;
    }
    g_autoptr(GInetAddress) address = g_str_equal(endpoint->host, "localhost")
                                          ? g_inet_address_new_loopback(G_SOCKET_FAMILY_IPV4)
                                          : g_inet_address_new_from_string(endpoint->host);
    if (address == NULL || !g_inet_address_get_is_loopback(address)) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_INVALID,
                            _("the service link has no access control, so the controller listens "
                              "only on loopback (127.0.0.1, [::1] or localhost)"));
        return NULL;
    }
    return g_inet_socket_address_new(address, endpoint->port);
}

static GSocket *open_listener(const char *host_and_port, guint16 *port, GError **error)
{
    g_autoptr(GSocketAddress) address = parse_loopback(host_and_port, error);
    if (address == NULL) {
        return NULL;
    }
    g_autoptr(GSocket) listener = g_socket_new(g_socket_address_get_family(address),
                                               G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, error);
    if (listener == NULL) {
        return NULL;
    }
    g_socket_set_listen_backlog(listener, LISTEN_BACKLOG);
    if (!g_socket_bind(listener, address, TRUE, error) || !g_socket_listen(listener, error)) {
        return NULL;
    }
    g_autoptr(GSocketAddress) bound = g_socket_get_local_address(listener, error);
    if (bound == NULL) {
        return NULL;
    }
    *port = g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound));
    return g_steal_pointer(&listener);
}

gboolean ant_server_listen(AntServer *server, const char *host_and_port, guint16 *port,
                           GError **error)
{
    GSocket *listener = open_listener(host_and_port, port, error);
    if (listener == NULL) {
        g_prefix_error(error, _("cannot listen on %s: "), host_and_port);
        return FALSE;
    }
    Worker *worker = new_worker(server);
    worker->listener = listener;
    start_port(worker, "listener", run_listener);
    return TRUE;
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
    Worker *worker = new_worker(server);
    worker->line = g_steal_pointer(&line);
    worker->wire = wire;
    start_port(worker, "serial", run_serial_line);
    return TRUE;
}

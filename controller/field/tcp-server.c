#include "controller/field/tcp-server.h"

#include "service/socket.h"

#include <errno.h>
#include <sys/socket.h>
#include <unistd.h>

/* For each peer in each round, so that one that sends without end leaves turns to the others. */
#define READ_SIZE 2048
/* A peer that leaves this much unread has stopped listening. */
#define MOST_OUTPUT (1U << 20)
#define ACCEPT_PAUSE (100 * G_TIME_SPAN_MILLISECOND)

typedef struct {
    AntPort *port;
    const AntTcpService *service;
    gpointer user_data;
    GPtrArray *peers;
} Server;

static void close_peer(Server *server, guint index)
{
    AntPeer *peer = g_ptr_array_remove_index(server->peers, index);
    if (peer->state != NULL) {
        server->service->free_state(peer->state);
    }
    close(peer->descriptor);
    g_byte_array_unref(peer->input);
    g_byte_array_unref(peer->output);
    g_free(peer);
}

static gboolean yields_to(const AntPeer *peer, const AntPeer *other)
{
    return peer->is_proven != other->is_proven ? other->is_proven
                                               : peer->last_heard < other->last_heard;
}

static guint count_proven(const Server *server)
{
    guint count = 0;
    for (guint i = 0; i < server->peers->len; i++) {
        count += ((const AntPeer *)server->peers->pdata[i])->is_proven;
    }
    return count;
}

/* Dismisses the peer of one standing that has been silent longest. */
static void dismiss(Server *server, gboolean is_proven)
{
    guint weakest = G_MAXUINT;
    for (guint i = 0; i < server->peers->len; i++) {
        const AntPeer *peer = server->peers->pdata[i];
        if (peer->is_proven == is_proven &&
            (weakest == G_MAXUINT || yields_to(peer, server->peers->pdata[weakest]))) {
            weakest = i;
        }
    }
    close_peer(server, weakest);
    ant_tally_add(server->port->tally, ANT_COUNTER_DISMISSED, 1);
}

/* Strangers have as much room again, so a flood of them pushes out only one another. */
static void make_room(Server *server)
{
    while (count_proven(server) > server->service->most_peers) {
        dismiss(server, TRUE);
    }
    while (server->peers->len - count_proven(server) > server->service->most_peers) {
        dismiss(server, FALSE);
    }
}

static void accept_peer(Server *server, gint64 now)
{
    int descriptor =
        accept4(g_socket_get_fd(server->port->listener), NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
    if (descriptor < 0) {
        /* The listener stays readable while descriptors are short. */
        if (errno != EAGAIN && errno != ECONNABORTED) {
            ant_port_wait(server->port, now + ACCEPT_PAUSE);
        }
        return;
    }
    ant_socket_send_at_once(descriptor);
    AntPeer *peer = g_new(AntPeer, 1);
    *peer = (AntPeer){descriptor, g_byte_array_new(), g_byte_array_new(), now};
    g_ptr_array_add(server->peers, peer);
    ant_tally_add(server->port->tally, ANT_COUNTER_CONNECTIONS, 1);
}

static gboolean receive(AntPeer *peer, gint64 now)
{
    guint8 data[READ_SIZE];
    gssize size = recv(peer->descriptor, data, sizeof data, 0);
    if (size > 0) {
        g_byte_array_append(peer->input, data, size);
        peer->last_heard = now;
    }
    return size > 0 || (size < 0 && (errno == EAGAIN || errno == EINTR));
}

static gboolean flush(AntPeer *peer)
{
    if (peer->output->len == 0) {
        return TRUE;
    }
    gssize size = send(peer->descriptor, peer->output->data, peer->output->len, MSG_NOSIGNAL);
    if (size < 0 && errno != EAGAIN && errno != EINTR) {
        return FALSE;
    }
    g_byte_array_remove_range(peer->output, 0, MAX(size, 0));
    return peer->output->len <= MOST_OUTPUT;
}

/* The peers in their order, then the listener, then the cancellable. */
static GPollFD *await_events(const Server *server)
{
    guint count = server->peers->len;
    GPollFD *watches = g_new0(GPollFD, count + 2);
    for (guint i = 0; i < count; i++) {
        const AntPeer *peer = server->peers->pdata[i];
        watches[i] = (GPollFD){peer->descriptor, G_IO_IN | (peer->output->len > 0 ? G_IO_OUT : 0)};
    }
    watches[count] = (GPollFD){g_socket_get_fd(server->port->listener), G_IO_IN};
    g_cancellable_make_pollfd(server->port->cancellable, &watches[count + 1]);
    g_poll(watches, count + 2, (int)(server->service->tick / G_TIME_SPAN_MILLISECOND));
    g_cancellable_release_fd(server->port->cancellable);
    return watches;
}

static void run_round(Server *server)
{
    g_autofree GPollFD *watches = await_events(server);
    guint count = server->peers->len;
    gint64 now = g_get_monotonic_time();
    if (server->service->prepare != NULL) {
        server->service->prepare(server->peers, server->user_data);
    }
    for (guint i = count; i-- > 0;) {
        AntPeer *peer = server->peers->pdata[i];
        gboolean is_open = (watches[i].revents & ~G_IO_OUT) == 0 || receive(peer, now);
        is_open = is_open && server->service->work(peer, now, server->user_data);
        if (!flush(peer) || !is_open) {
            close_peer(server, i);
        }
    }
    if (watches[count].revents != 0) {
        accept_peer(server, now);
    }
    make_room(server);
}

void ant_tcp_serve(AntPort *port, const AntTcpService *service, gpointer user_data)
{
    g_autoptr(GPtrArray) peers = g_ptr_array_new();
    Server server = {port, service, user_data, peers};
    while (!g_cancellable_is_cancelled(port->cancellable)) {
        run_round(&server);
    }
    while (peers->len > 0) {
        close_peer(&server, peers->len - 1);
    }
}

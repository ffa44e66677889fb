#include "controller/partners/paths.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <sys/eventfd.h>
#include <sys/socket.h>
#include <unistd.h>

#define LONGEST_DATAGRAM 65536
#define MOST_AT_ONCE 256
/* The system may grant less. */
#define BUFFER_SIZE (4 << 20)

struct AntPaths {
    AntPort *port;
    GSocket *sockets[ANT_LINE_COUNT];
    int bell; /* rung after each cycle */
    AntTap tap;
    char room[LONGEST_DATAGRAM];
};

/* Like waking a thread by a condition, this cannot block. */
static void ring(const AntMachine *machine, AntCycle cycle, gpointer user_data)
{
    eventfd_write(((const AntPaths *)user_data)->bell, 1);
}

AntPaths *ant_paths_new(AntPort *port)
{
    AntPaths *paths = g_new0(AntPaths, 1);
    paths->port = port;
    paths->bell = eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC);
    paths->tap = (AntTap){ring, paths};
    ant_scanner_add_tap(ant_runtime_get_scanner(port->runtime), &paths->tap);
    return paths;
}

void ant_paths_free(AntPaths *paths)
{
    ant_scanner_remove_tap(ant_runtime_get_scanner(paths->port->runtime), &paths->tap);
    for (guint line = 0; line < ANT_LINE_COUNT; line++) {
        g_clear_object(&paths->sockets[line]);
    }
    close(paths->bell);
    g_free(paths);
}

GSocketAddress *ant_paths_read_address(const AntPort *port, const char *prefix, const char *side,
                                       guint line, GError **error)
{
    const char *ip = ant_parameters_get_text(port->parameters, "%sip%s%u", prefix, side, line + 1);
    g_autoptr(GInetAddress) host = g_inet_address_new_from_string(ip);
    const AntKeys *keys = ant_runtime_get_site(port->runtime)->keys;
    if (!g_inet_address_get_is_loopback(host) && (keys == NULL || !keys->has[ANT_ROLE_ENGINEER])) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_INVALID,
                    _("%s is beyond loopback, so start the controller with --keys"), ip);
        return NULL;
    }
    return g_inet_socket_address_new(
        host, ant_parameters_get_integer(port->parameters, "%sport%s%u", prefix, side, line + 1));
}

gboolean ant_paths_open(AntPaths *paths, guint line, GSocketAddress *address, GError **error)
{
    if (paths->sockets[line] != NULL) {
        return TRUE;
    }
    g_autoptr(GSocket) socket =
        g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_DATAGRAM, G_SOCKET_PROTOCOL_UDP, error);
    if (socket == NULL || (address != NULL && !g_socket_bind(socket, address, FALSE, error))) {
        return FALSE;
    }
    g_socket_set_blocking(socket, FALSE);
    g_socket_set_option(socket, SOL_SOCKET, SO_RCVBUF, BUFFER_SIZE, NULL);
    g_socket_set_option(socket, SOL_SOCKET, SO_SNDBUF, BUFFER_SIZE, NULL);
    paths->sockets[line] = g_steal_pointer(&socket);
    return TRUE;
}

gboolean ant_paths_send(AntPaths *paths, guint line, GSocketAddress *address,
                        const GByteArray *datagram)
{
    gboolean is_sent = paths->sockets[line] != NULL &&
                       g_socket_send_to(paths->sockets[line], address, (const char *)datagram->data,
                                        datagram->len, NULL, NULL) >= 0;
    ant_tally_add(paths->port->tally, is_sent ? ANT_PATH_COUNTER_SENT : ANT_PATH_COUNTER_UNSENT, 1);
    return is_sent;
}

gboolean ant_paths_wait(AntPaths *paths, gint64 deadline)
{
    GCancellable *cancellable = paths->port->cancellable;
    GPollFD waits[ANT_LINE_COUNT + 2] = {{paths->bell, G_IO_IN}};
    guint count = 1;
    for (guint line = 0; line < ANT_LINE_COUNT; line++) {
        if (paths->sockets[line] != NULL) {
            waits[count++] = (GPollFD){g_socket_get_fd(paths->sockets[line]), G_IO_IN};
        }
    }
    waits[count++] = (GPollFD){g_cancellable_get_fd(cancellable), G_IO_IN};
    gint64 left = MAX(deadline - g_get_monotonic_time(), 0);
    g_poll(waits, count, (int)((left + G_TIME_SPAN_MILLISECOND - 1) / G_TIME_SPAN_MILLISECOND));
    g_cancellable_release_fd(cancellable);
    return !g_cancellable_is_cancelled(cancellable);
}

gboolean ant_paths_take_cycle(AntPaths *paths)
{
    eventfd_t rings = 0;
    return eventfd_read(paths->bell, &rings) == 0;
}

static gboolean receive_one(AntPaths *paths, guint line, AntDatagramFunc func, gpointer user_data)
{
    g_autoptr(GSocketAddress) sender = NULL;
    gssize size = g_socket_receive_from(paths->sockets[line], &sender, paths->room,
                                        sizeof paths->room, NULL, NULL);
    if (size < 0) {
        return FALSE;
    }
    gboolean is_known =
        func((AntDatagram){line, sender, ant_reader_new(paths->room, size)}, user_data);
    ant_tally_add(paths->port->tally,
                  is_known ? ANT_PATH_COUNTER_RECEIVED + line : ANT_PATH_COUNTER_FOREIGN, 1);
    return TRUE;
}

void ant_paths_receive(AntPaths *paths, AntDatagramFunc func, gpointer user_data)
{
    for (guint line = 0; line < ANT_LINE_COUNT; line++) {
        guint left = paths->sockets[line] != NULL ? MOST_AT_ONCE : 0;
        while (left > 0 && receive_one(paths, line, func, user_data)) {
            left--;
        }
    }
}

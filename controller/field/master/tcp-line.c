/* A master's TCP connection to one device. */
#include "controller/field/master/line.h"

#include "service/socket.h"

#include <sys/socket.h>

#define LONGEST_LENGTH 254

/* Places in a frame. The length counts all that follows it. */
enum {
    AT_LENGTH = 4,
    HEADER_SIZE = 6,
};

typedef struct {
    AntLine line;
    GSocketAddress *address;
    GSocket *socket; /* NULL while it is not connected */
    guint16 transaction;
} TcpLine;

static gboolean connect_by(TcpLine *tcp, gint64 deadline)
{
    g_autoptr(GSocket) socket =
        g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL);
    if (socket == NULL) {
        return FALSE;
    }
    g_socket_set_blocking(socket, FALSE);
    g_autoptr(GError) error = NULL;
    if (!g_socket_connect(socket, tcp->address, NULL, &error) &&
        (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_PENDING) ||
         ant_wait_for_descriptor(g_socket_get_fd(socket), G_IO_OUT, deadline, tcp->line.cancellable,
                                 NULL) == 0 ||
         !g_socket_check_connect_result(socket, NULL))) {
        return FALSE;
    }
    ant_socket_send_at_once(g_socket_get_fd(socket));
    tcp->socket = g_steal_pointer(&socket);
    return TRUE;
}

static guint get_length(const GByteArray *input)
{
    return input->data[AT_LENGTH] << CHAR_BIT | input->data[AT_LENGTH + 1];
}

static AntMasterOutcome converse(TcpLine *tcp, const GByteArray *request, GByteArray *reply)
{
    int descriptor = g_socket_get_fd(tcp->socket);
    g_autoptr(GByteArray) frame = g_byte_array_new();
    ant_bytes_put_u16(frame, GUINT16_SWAP_LE_BE(tcp->transaction));
    ant_bytes_put_u16(frame, 0);
    ant_bytes_put_u16(frame, GUINT16_SWAP_LE_BE(request->len));
    g_byte_array_append(frame, request->data, request->len);
    if (send(descriptor, frame->data, frame->len, MSG_NOSIGNAL) != (gssize)frame->len) {
        return ANT_OUTCOME_NO_REPLY;
    }
    gint64 deadline = g_get_monotonic_time() + tcp->line.timeout;
    g_autoptr(GByteArray) input = g_byte_array_new();
    while (input->len < HEADER_SIZE ||
           (get_length(input) <= LONGEST_LENGTH && input->len < HEADER_SIZE + get_length(input))) {
        if (ant_line_receive(&tcp->line, descriptor, input, deadline) <= 0) {
            return input->len == 0 ? ANT_OUTCOME_NO_REPLY : ANT_OUTCOME_BAD_REPLY;
        }
    }
    if (memcmp(input->data, frame->data, AT_LENGTH) != 0 || get_length(input) == 0 ||
        input->len != HEADER_SIZE + get_length(input)) {
        return ANT_OUTCOME_BAD_REPLY;
    }
    g_byte_array_append(reply, input->data + HEADER_SIZE, get_length(input));
    return ANT_OUTCOME_GOOD;
}

static void disconnect(AntLine *line)
{
    g_clear_object(&((TcpLine *)line)->socket);
}

static AntMasterOutcome exchange(AntLine *line, const GByteArray *request, GByteArray *reply)
{
    TcpLine *tcp = (TcpLine *)line;
    /* Whatever has come unasked, its closing too, ends a connection. */
    if (tcp->socket != NULL && g_socket_condition_check(tcp->socket, G_IO_IN) != 0) {
        disconnect(line);
    }
    if (tcp->socket == NULL && !connect_by(tcp, g_get_monotonic_time() + line->timeout)) {
        return ANT_OUTCOME_NO_REPLY;
    }
    tcp->transaction++;
    AntMasterOutcome outcome = converse(tcp, request, reply);
    if (outcome != ANT_OUTCOME_GOOD) {
        disconnect(line);
    }
    return outcome;
}

static void free_line(AntLine *line)
{
    disconnect(line);
    g_object_unref(((TcpLine *)line)->address);
    g_free(line);
}

AntLine *ant_line_open_tcp(AntPort *port)
{
    static const AntLineKind kind = {exchange, disconnect, free_line};
    TcpLine *tcp = g_new(TcpLine, 1);
    *tcp = (TcpLine){
        {&kind, port, port->cancellable,
         ant_port_get_time(port, "timeout", G_TIME_SPAN_MILLISECOND),
         ant_port_get_integer(port, "retries")},
        g_inet_socket_address_new_from_string(ant_port_get_text(port, "ip"),
                                              ant_port_get_integer(port, "port")),
    };
    return &tcp->line;
}

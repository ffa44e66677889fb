#include "service/exchange.h"

#include "service/client-private.h"
#include "service/dial.h"
#include "service/socket.h"

#include <glib/gi18n-lib.h>

#define MAX_ATTEMPTS 5
#define REPLY_TIMEOUT G_TIME_SPAN_SECOND
#define LONGEST_COMMAND (2 * G_TIME_SPAN_MINUTE)
/* No ordinary reply is longer than this plus REPLY_GROWTH times its request. */
#define REPLY_BASE_SIZE 1200
#define REPLY_GROWTH 3
#define NO_SESSION 0

typedef struct {
    AntFrame request;
    guint times_sent;
    AntResult result;
    GBytes *reply; /* NULL until one has come */
} Exchange;

static void clear_exchange(Exchange *exchange)
{
    g_clear_pointer(&exchange->reply, g_bytes_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Exchange, clear_exchange)

static void close_wire(AntClient *client)
{
    g_clear_pointer(&client->wire, ant_wire_free);
}

static AntWire *open_wire(const AntClient *client, GError **error)
{
    if (g_cancellable_set_error_if_cancelled(client->cancellable, error)) {
        return NULL;
    }
    if (client->opener != NULL) {
        int descriptor = client->opener(client->opener_data, error);
        return descriptor >= 0 ? ant_socket_adopt(descriptor, 0) : NULL;
    }
    return ant_dial(client->endpoint, client->cancellable, error);
}

/* Drops late replies, and finds out whether the other end has closed the link since its last use.
 * A command sent into a closed link would have an outcome that nobody could tell. */
static void drain_wire(AntClient *client)
{
    g_autoptr(GError) error = NULL;
    AntPatience patience = {.deadline = g_get_monotonic_time(), .grace_bytes = 1};
    AntFrame frame;
    while (ant_wire_receive(client->wire, &frame, &patience, client->cancellable, &error)) {
        continue;
    }
    if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT)) {
        close_wire(client);
    }
}

static gboolean is_reply_to(const AntFrame *frame, const AntFrame *request)
{
    return frame->kind == ANT_FRAME_REPLY && frame->message == request->message &&
           frame->session == request->session && frame->sequence == request->sequence &&
           (request->address == ANT_ANY_ADDRESS || frame->address == request->address);
}

static gboolean await_reply(AntClient *client, Exchange *exchange, GError **error)
{
    gsize request_size = exchange->request.payload_size;
    gint64 started = g_get_monotonic_time();
    AntPatience patience = {
        .deadline =
            started + REPLY_TIMEOUT + ant_wire_get_transfer_time(client->wire, request_size),
        .grace_bytes = REPLY_BASE_SIZE + REPLY_GROWTH * request_size,
    };
    AntFrame frame;
    while (ant_wire_receive(client->wire, &frame, &patience, client->cancellable, error)) {
        if (!is_reply_to(&frame, &exchange->request)) {
            continue;
        }
        if (frame.result != ANT_RESULT_WORKING) {
            exchange->result = frame.result;
            exchange->reply = g_bytes_new(frame.payload, frame.payload_size);
            return TRUE;
        }
        gint64 now = g_get_monotonic_time();
        if (now - started > LONGEST_COMMAND) {
            g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_BUSY,
                                _("the controller has been busy for two minutes"));
            return FALSE;
        }
        patience = (AntPatience){.deadline = now + REPLY_TIMEOUT, .grace_bytes = REPLY_BASE_SIZE};
    }
    return FALSE;
}

static GError *describe_silence(const AntClient *client)
{
    gboolean is_serial = client->endpoint->device != NULL;
    return g_error_new_literal(
        G_IO_ERROR, G_IO_ERROR_TIMED_OUT,
        is_serial ? _("no reply from the controller; check its power, the cable, the baud rate "
                      "and the address")
                  : _("no reply from the controller; check that it is running, the port and the "
                      "address"));
}

static void count_connection(AntClient *client)
{
    ant_wire_set_tally(client->wire, client->tally);
    ant_tally_add(client->tally, ANT_LINK_CONNECTIONS, client->has_connected ? 1 : 0);
    client->has_connected = TRUE;
}

/* Returns NULL once there is a reply, and otherwise why there is none. */
static GError *attempt(AntClient *client, Exchange *exchange)
{
    GError *error = NULL;
    if (client->wire == NULL) {
        client->wire = open_wire(client, &error);
        if (client->wire == NULL) {
            return error;
        }
        count_connection(client);
    }
    ant_tally_add(client->tally, ANT_LINK_REPEATS, exchange->times_sent > 0 ? 1 : 0);
    gint64 sent_at = g_get_monotonic_time();
    exchange->times_sent++;
    gboolean is_sent = ant_wire_send(client->wire, &exchange->request, client->cancellable, &error);
    if (is_sent && await_reply(client, exchange, &error)) {
        ant_tally_time(client->tally, ANT_LINK_ROUND_TRIPS, g_get_monotonic_time() - sent_at);
        return NULL;
    }
    gboolean is_silent = g_error_matches(error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT);
    /* TLS cannot go on after a record that was half sent. A cancelled client keeps the link for
     * its goodbye. */
    if (!is_sent || !(is_silent || g_cancellable_is_cancelled(client->cancellable))) {
        close_wire(client);
    }
    if (is_silent) {
        g_error_free(error);
        return describe_silence(client);
    }
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED)) {
        g_error_free(error);
        return g_error_new_literal(
            G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED,
            _("this controller needs a key; give the key file of your role"));
    }
    return error;
}

static gboolean is_in_doubt(const Exchange *exchange)
{
    return exchange->times_sent > 0 && ant_message_is_command(exchange->request.message);
}

/* A link that cannot be opened is worth waiting for only to learn how a command ended. */
static gboolean is_worth_repeating(const Exchange *exchange, const GError *cause, gboolean was_sent)
{
    return !g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_CANCELLED) &&
           !g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_BUSY) &&
           !g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED) &&
           (was_sent || is_in_doubt(exchange));
}

static void report_silence(const AntClient *client, const GError *cause)
{
    if (client->silence_func != NULL) {
        g_autoptr(GError) named = g_error_copy(cause);
        g_prefix_error(&named, "%s: ", client->name);
        client->silence_func(named, client->silence_data);
    }
}

static gboolean give_up(AntClient *client, const Exchange *exchange, const GError *cause,
                        GError **error)
{
    if (!g_cancellable_is_cancelled(client->cancellable)) {
        close_wire(client);
    }
    client->session = NO_SESSION;
    if (is_in_doubt(exchange)) {
        g_set_error(error, cause->domain, cause->code,
                    _("%s: %s. The command may or may not have been carried out"), client->name,
                    cause->message);
    } else {
        g_set_error(error, cause->domain, cause->code, "%s: %s", client->name, cause->message);
    }
    return FALSE;
}

static AntFrame make_request(AntClient *client, AntMessage message, const GByteArray *request)
{
    return (AntFrame){
        .version = ANT_PROTOCOL_VERSION,
        .kind = ANT_FRAME_REQUEST,
        .address = client->endpoint->address,
        .message = message,
        .session = ant_message_is_command(message) ? client->session : client->identity,
        .sequence = ++client->sequence,
        .payload = request != NULL ? request->data : NULL,
        .payload_size = request != NULL ? request->len : 0,
    };
}

/* A serial line has no other way to tell that a client has gone, and over TCP the next client
 * could overtake the closing of this one's link. */
void ant_client_say_goodbye(AntClient *client)
{
    if (client->wire == NULL || !client->may_have_hold) {
        return;
    }
    g_auto(Exchange) exchange = {.request = make_request(client, ANT_MESSAGE_LEAVE, NULL)};
    if (ant_wire_send(client->wire, &exchange.request, NULL, NULL)) {
        await_reply(client, &exchange, NULL);
    }
}

/* Sends one and the same frame until it is answered. */
static gboolean run_exchange(AntClient *client, AntMessage message, const GByteArray *request,
                             Exchange *exchange, GError **error)
{
    exchange->request = make_request(client, message, request);
    client->may_have_hold |= ant_message_is_command(message);
    if (g_cancellable_set_error_if_cancelled(client->cancellable, error)) {
        return FALSE;
    }
    if (client->wire != NULL) {
        drain_wire(client);
    }
    for (guint attempts = 1;; attempts++) {
        guint sent_before = exchange->times_sent;
        g_autoptr(GError) cause = attempt(client, exchange);
        if (cause == NULL) {
            return TRUE;
        }
        gboolean was_sent = exchange->times_sent > sent_before;
        if (attempts == MAX_ATTEMPTS || !is_worth_repeating(exchange, cause, was_sent)) {
            return give_up(client, exchange, cause, error);
        }
        client->repeat_count++;
        report_silence(client, cause);
        if (!was_sent) {
            ant_wait_for_descriptor(-1, 0, g_get_monotonic_time() + REPLY_TIMEOUT,
                                    client->cancellable, NULL);
        }
    }
}

static GBytes *take_reply(const AntClient *client, Exchange *exchange, GError **error)
{
    if (exchange->result == ANT_RESULT_DONE) {
        return g_steal_pointer(&exchange->reply);
    }
    AntReader reader =
        ant_reader_new(g_bytes_get_data(exchange->reply, NULL), g_bytes_get_size(exchange->reply));
    g_autofree char *reason = ant_reader_dup_text(&reader);
    if (ant_client_check_reply(client, &reader, error)) {
        g_set_error(error, ANT_REFUSAL, exchange->result, "%s: %s", client->name, reason);
    }
    return NULL;
}

gboolean ant_client_check_reply(const AntClient *client, const AntReader *reader, GError **error)
{
    if (reader->failed) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                    _("%s: the controller’s reply is malformed"), client->name);
    }
    return !reader->failed;
}

static GBytes *query(AntClient *client, AntMessage message, const GByteArray *request,
                     GError **error)
{
    g_auto(Exchange) exchange = {0};
    if (!run_exchange(client, message, request, &exchange, error)) {
        return NULL;
    }
    return take_reply(client, &exchange, error);
}

static gboolean open_session(AntClient *client, GError **error)
{
    g_autofree char *user = g_utf8_make_valid(g_get_user_name(), -1);
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_text(request, user);
    g_autoptr(GBytes) reply = query(client, ANT_MESSAGE_OPEN_SESSION, request, error);
    if (reply == NULL) {
        return FALSE;
    }
    AntReader reader = ant_reader_new(g_bytes_get_data(reply, NULL), g_bytes_get_size(reply));
    client->session = ant_reader_get_u32(&reader);
    return ant_client_check_reply(client, &reader, error);
}

static GBytes *command(AntClient *client, AntMessage message, const GByteArray *request,
                       GError **error)
{
    for (;;) {
        gboolean is_new_session = client->session == NO_SESSION;
        g_auto(Exchange) exchange = {0};
        if ((is_new_session && !open_session(client, error)) ||
            !run_exchange(client, message, request, &exchange, error)) {
            return NULL;
        }
        if (exchange.result != ANT_RESULT_UNKNOWN_SESSION) {
            return take_reply(client, &exchange, error);
        }
        /* Only a command whose sole copy was refused is known not to have been applied. */
        if (exchange.times_sent > 1 || is_new_session) {
            g_autoptr(GError) cause =
                g_error_new_literal(G_IO_ERROR, G_IO_ERROR_CONNECTION_CLOSED,
                                    _("the controller started afresh before it replied"));
            give_up(client, &exchange, cause, error);
            return NULL;
        }
        client->session = NO_SESSION;
    }
}

static GBytes *command_or_take_over(AntClient *client, AntMessage message,
                                    const GByteArray *request, GError **error)
{
    GError *cause = NULL;
    GBytes *reply = command(client, message, request, &cause);
    if (client->takes_over && g_error_matches(cause, ANT_REFUSAL, ANT_RESULT_HELD)) {
        g_error_free(cause);
        g_autoptr(GBytes) taken = command(client, ANT_MESSAGE_TAKE_OVER, NULL, error);
        return taken != NULL ? command(client, message, request, error) : NULL;
    }
    if (reply == NULL) {
        g_propagate_error(error, cause);
    }
    return reply;
}

GBytes *ant_client_exchange(AntClient *client, AntMessage message, const GByteArray *request,
                            GError **error)
{
    if (request != NULL && request->len > ANT_MAX_PAYLOAD) {
        g_set_error(error, ANT_REFUSAL, ANT_RESULT_LIMIT,
                    _("the request takes %u bytes, and at most %u fit into one message"),
                    request->len, ANT_MAX_PAYLOAD);
        return NULL;
    }
    return ant_message_is_command(message) ? command_or_take_over(client, message, request, error)
                                           : query(client, message, request, error);
}

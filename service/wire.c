#include "service/wire.h"

#include <errno.h>
#include <glib/gi18n-lib.h>

#define INPUT_SIZE 4096
/* A byte takes ten bits; the rest allows for gaps between bytes. */
#define BITS_PER_BYTE_SENT 12
#define SLOWEST_NETWORK_BAUD 2000000
#define SEND_TIMEOUT (2 * G_TIME_SPAN_SECOND)
/* The first two bytes of a record of TLS: its type, and the major version. */
#define TLS_ALERT 21
#define TLS_HANDSHAKE 22
#define TLS_MAJOR_VERSION 3
#define NO_REQUEST (-1)

struct AntWire {
    const AntTransport *transport;
    int descriptor;
    gpointer port;
    guint32 baud;
    gboolean may_meet_tls;
    AntFrameDecoder *decoder;
    AntTally *tally;     /* may be NULL */
    gint64 last_request; /* the sequence of the last one received, or NO_REQUEST */
    gsize input_position;
    gsize input_size;
    guint8 input[INPUT_SIZE];
};

AntWire *ant_wire_new(const AntTransport *transport, int descriptor, gpointer port, guint32 baud)
{
    AntWire *wire = g_new0(AntWire, 1);
    wire->transport = transport;
    wire->descriptor = descriptor;
    wire->port = port;
    wire->baud = baud != 0 ? baud : SLOWEST_NETWORK_BAUD;
    wire->decoder = ant_frame_decoder_new();
    wire->last_request = NO_REQUEST;
    return wire;
}

void ant_wire_free(AntWire *wire)
{
    wire->transport->close(wire->descriptor, wire->port);
    ant_frame_decoder_free(wire->decoder);
    g_free(wire);
}

void ant_wire_refuse_tls(AntWire *wire)
{
    wire->may_meet_tls = TRUE;
}

void ant_wire_set_tally(AntWire *wire, AntTally *tally)
{
    wire->tally = tally;
}

int ant_wire_get_descriptor(const AntWire *wire)
{
    return wire->descriptor;
}

gint64 ant_wire_get_transfer_time(const AntWire *wire, gsize size)
{
    return (gint64)size * BITS_PER_BYTE_SENT * G_USEC_PER_SEC / wire->baud;
}

GCancellable *ant_cancellable_new(void)
{
    GCancellable *cancellable = g_cancellable_new();
    g_cancellable_get_fd(cancellable);
    return cancellable;
}

void ant_cancellable_free(GCancellable *cancellable)
{
    g_cancellable_release_fd(cancellable);
    g_object_unref(cancellable);
}

static int get_timeout_ms(gint64 deadline)
{
    if (deadline == ANT_NO_DEADLINE) {
        return -1;
    }
    gint64 remaining = deadline - g_get_monotonic_time();
    return CLAMP((remaining + G_TIME_SPAN_MILLISECOND - 1) / G_TIME_SPAN_MILLISECOND, 0, G_MAXINT);
}

static gboolean fail_timed_out(GError **error)
{
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT, _("the line is silent"));
    return FALSE;
}

int ant_wait_for_descriptor(int descriptor, int events, gint64 deadline, GCancellable *cancellable,
                            GError **error)
{
    GPollFD polled[2] = {{.fd = descriptor, .events = events}, {.fd = -1}};
    gboolean can_cancel = g_cancellable_make_pollfd(cancellable, &polled[1]);
    int ready = 0;
    do {
        ready = g_poll(polled, G_N_ELEMENTS(polled), get_timeout_ms(deadline));
    } while (ready < 0 && errno == EINTR);
    if (can_cancel) {
        g_cancellable_release_fd(cancellable);
    }
    if (g_cancellable_set_error_if_cancelled(cancellable, error)) {
        return 0;
    }
    return ready > 0 ? polled[0].revents : fail_timed_out(error);
}

/* Judges what a transport's read or write returned after poll(2) gave `events`. */
static gboolean check_transfer(gssize count, int events, GError **error)
{
    int cause = count < 0 ? errno : 0;
    gboolean try_again = cause == EAGAIN || cause == EINTR;
    if (count > 0 || (try_again && (events & (G_IO_HUP | G_IO_ERR | G_IO_NVAL)) == 0)) {
        return TRUE;
    }
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_CONNECTION_CLOSED, _("the link was lost: %s"),
                count == 0 || try_again ? _("the other end closed it") : g_strerror(cause));
    return FALSE;
}

gboolean ant_wire_send(AntWire *wire, const AntFrame *frame, GCancellable *cancellable,
                       GError **error)
{
    g_autoptr(GByteArray) bytes = ant_frame_encode(frame);
    gint64 deadline =
        g_get_monotonic_time() + SEND_TIMEOUT + ant_wire_get_transfer_time(wire, bytes->len);
    gsize sent = 0;
    while (sent < bytes->len) {
        int events =
            ant_wait_for_descriptor(wire->descriptor, G_IO_OUT, deadline, cancellable, error);
        if (events == 0) {
            return FALSE;
        }
        gssize count = wire->transport->write(wire->descriptor, wire->port, bytes->data + sent,
                                              bytes->len - sent);
        if (!check_transfer(count, events, error)) {
            return FALSE;
        }
        if (count < 0 && g_get_monotonic_time() > deadline) {
            return fail_timed_out(error);
        }
        sent += MAX(count, 0);
    }
    ant_tally_add(wire->tally, ANT_LINK_FRAMES_SENT, 1);
    ant_tally_add(wire->tally, ANT_LINK_BYTES_SENT, sent);
    return TRUE;
}

static gboolean check_not_tls(AntWire *wire, gssize count, GError **error)
{
    const guint8 *input = wire->input;
    gboolean is_tls = wire->may_meet_tls && count > 1 && input[1] == TLS_MAJOR_VERSION &&
                      (input[0] == TLS_ALERT || input[0] == TLS_HANDSHAKE);
    wire->may_meet_tls = wire->may_meet_tls && count <= 0;
    if (is_tls) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED,
                            _("the other end uses keys, and this one has none"));
    }
    return !is_tls;
}

static int await_input(const AntWire *wire, gint64 deadline, GCancellable *cancellable,
                       GError **error)
{
    if (wire->transport->has_input != NULL && wire->transport->has_input(wire->port)) {
        return G_IO_IN;
    }
    return ant_wait_for_descriptor(wire->descriptor, G_IO_IN, deadline, cancellable, error);
}

static gboolean fill_input(AntWire *wire, AntPatience *patience, GCancellable *cancellable,
                           GError **error)
{
    int events = await_input(wire, patience->deadline, cancellable, error);
    if (events == 0) {
        return FALSE;
    }
    gssize count = wire->transport->read(wire->descriptor, wire->port, wire->input, INPUT_SIZE);
    if (!check_transfer(count, events, error) || !check_not_tls(wire, count, error)) {
        return FALSE;
    }
    wire->input_position = 0;
    wire->input_size = MAX(count, 0);
    ant_tally_add(wire->tally, ANT_LINK_BYTES_RECEIVED, wire->input_size);
    if (patience->deadline == ANT_NO_DEADLINE) {
        return TRUE;
    }
    /* What is already here counts even if this thread woke late; an endless flood does not. */
    gsize graced = MIN(wire->input_size, patience->grace_bytes);
    patience->grace_bytes -= graced;
    patience->deadline += ant_wire_get_transfer_time(wire, graced);
    return graced > 0 || g_get_monotonic_time() <= patience->deadline || fail_timed_out(error);
}

static void count_frame(AntWire *wire, const AntFrame *frame)
{
    ant_tally_add(wire->tally, ANT_LINK_FRAMES_RECEIVED, 1);
    if (frame->kind == ANT_FRAME_REQUEST) {
        ant_tally_add(wire->tally, ANT_LINK_REPEATS, frame->sequence == wire->last_request ? 1 : 0);
        wire->last_request = frame->sequence;
    }
}

/* FALSE once the input is used up. */
static gboolean decode_input(AntWire *wire, AntFrame *frame)
{
    gboolean is_whole = FALSE;
    while (!is_whole && wire->input_position < wire->input_size) {
        is_whole =
            ant_frame_decoder_push(wire->decoder, wire->input[wire->input_position++], frame);
    }
    ant_tally_add(wire->tally, ANT_LINK_DAMAGED_FRAMES,
                  ant_frame_decoder_take_dropped(wire->decoder));
    return is_whole;
}

gboolean ant_wire_receive(AntWire *wire, AntFrame *frame, AntPatience *patience,
                          GCancellable *cancellable, GError **error)
{
    while (!decode_input(wire, frame)) {
        if (!fill_input(wire, patience, cancellable, error)) {
            return FALSE;
        }
    }
    count_frame(wire, frame);
    return TRUE;
}

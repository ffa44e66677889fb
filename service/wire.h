/* Sends and receives frames over one open socket or serial line. One thread uses a wire at a
 * time. Errors are in the G_IO_ERROR domain. */
#pragma once

#include "service/frame.h"
#include "service/link-counters.h"
#include "service/monitor.h"

#include <gio/gio.h>

/* What differs between transports. `read` and `write` never block, and answer as read(2) and
 * write(2) do. */
typedef struct {
    gssize (*read)(int descriptor, gpointer port, void *data, gsize size);
    gssize (*write)(int descriptor, gpointer port, const void *data, gsize size);
    void (*close)(int descriptor, gpointer port);
    /* Optional: whether it holds input that poll(2) does not see. */
    gboolean (*has_input)(gpointer port);
} AntTransport;

typedef struct AntWire AntWire;

/* `descriptor` is polled; `port` is the transport's own. `baud` is 0 for a network. */
AntWire *ant_wire_new(const AntTransport *transport, int descriptor, gpointer port, guint32 baud);
void ant_wire_free(AntWire *wire);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntWire, ant_wire_free)

/* Makes it fail with G_IO_ERROR_PERMISSION_DENIED if the first thing that it receives is TLS. */
void ant_wire_refuse_tls(AntWire *wire);

/* From now on it counts frames, bytes and repeated requests there. Borrows the tally. */
void ant_wire_set_tally(AntWire *wire, AntTally *tally);

int ant_wire_get_descriptor(const AntWire *wire);

/* A generous time, in microseconds, for this many bytes to cross. */
gint64 ant_wire_get_transfer_time(const AntWire *wire, gsize size);

/* Fails with G_IO_ERROR_TIMED_OUT when the peer does not take the frame. */
gboolean ant_wire_send(AntWire *wire, const AntFrame *frame, GCancellable *cancellable,
                       GError **error);

/* How long to wait for a frame. Each byte that arrives puts the deadline off by the time it took,
 * until `grace_bytes` are used up: silence is noticed early, a long frame on a slow line is waited
 * for, and a babbling line is not waited for without end. */
typedef struct {
    gint64 deadline; /* or ANT_NO_DEADLINE */
    gsize grace_bytes;
} AntPatience;

/* The frame's payload is valid until the next call. Fails with G_IO_ERROR_TIMED_OUT. */
gboolean ant_wire_receive(AntWire *wire, AntFrame *frame, AntPatience *patience,
                          GCancellable *cancellable, GError **error);

/* A GCancellable that has its descriptor for life. Otherwise each wait makes and closes one, and
 * cannot be cancelled if the process has run out of them. */
GCancellable *ant_cancellable_new(void);
void ant_cancellable_free(GCancellable *cancellable);

/* Waits for one of poll(2)'s `events` on a descriptor, or with -1 just for the deadline. Returns
 * the events that occurred, or 0 with G_IO_ERROR_TIMED_OUT or G_IO_ERROR_CANCELLED. */
int ant_wait_for_descriptor(int descriptor, int events, gint64 deadline, GCancellable *cancellable,
                            GError **error);

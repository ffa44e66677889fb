/* Picks a slave's requests out of all that it hears on a serial line.
 *
 * A computer's serial driver hides the pauses between frames, and a Simplified reply does not tell
 * its length. But a master waits after its request, so a request is whatever the input ends with
 * when the line falls quiet. */
#pragma once

#include <gio/gio.h>

typedef struct {
    int descriptor;
    guint32 baud;
    gboolean is_simplified; /* and not Modbus RTU */
    GCancellable *cancellable;
    /* Whether these bytes are exactly one sound request that is meant for the slave. */
    gboolean (*is_request)(const guint8 *frame, gsize size, gpointer user_data);
    gpointer user_data;

    gint64 last_heard; /* when the last byte came */
} AntReceiver;

typedef enum {
    ANT_HEARD_REQUEST,
    ANT_HEARD_OTHERS, /* sound frames, of which none is a request for the slave */
    ANT_HEARD_NOISE,
    ANT_HEARD_NOTHING, /* it was cancelled, or failed */
} AntHeard;

/* Waits for the next of these, and puts its bytes in place of those in `frame`. */
AntHeard ant_receiver_listen(AntReceiver *receiver, GByteArray *frame, GError **error);

/* Sends it once `delay` microseconds have passed since the request. */
void ant_receiver_reply(const AntReceiver *receiver, const GByteArray *frame, gint64 delay);

#include "controller/mksa/receiver.h"

#include "controller/field/modbus-crc.h"
#include "model/error.h"
#include "model/mksa/simplified.h"
#include "service/wire.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <unistd.h>

/* Longer than any frame. */
#define KEPT_BYTES 520
#define SHORTEST_FRAME 2
/* 1.5 and 3.5 characters of 11 bits. */
#define HUSH_BITS 17
#define GAP_BITS 39
/* A USB adapter may hold bytes back for 16 ms. */
#define SHORTEST_GAP (25 * G_TIME_SPAN_MILLISECOND)
#define NOT_FOUND G_MAXUINT

/* Each Simplified frame sums to all ones, so any number of them to that or to zero. */
static gboolean is_sum_of_frames(guint8 sum)
{
    return sum == 0 || sum == ANT_SIMPLIFIED_SUM;
}

/* A checksum of one byte would now and then find a request within the data of another frame, so a
 * Simplified one must also start where a frame can have ended. */
static guint find_request(const AntReceiver *receiver, const GByteArray *input)
{
    guint8 sum = 0;
    for (guint start = 0; start < input->len; sum ^= input->data[start++]) {
        if ((!receiver->is_simplified || is_sum_of_frames(sum)) &&
            receiver->is_request(input->data + start, input->len - start, receiver->user_data)) {
            return start;
        }
    }
    return NOT_FOUND;
}

static gboolean is_sound(const AntReceiver *receiver, const GByteArray *input)
{
    if (receiver->is_simplified) {
        return input->len >= SHORTEST_FRAME &&
               is_sum_of_frames(ant_simplified_sum(input->data, input->len));
    }
    for (guint start = 0; start + ANT_MODBUS_CRC_SIZE < input->len; start++) {
        if (ant_modbus_crc(input->data + start, input->len - start) == 0) {
            return TRUE;
        }
    }
    return FALSE;
}

/* What is too old to matter leaves its sum behind, as the first byte. */
static gboolean read_more(AntReceiver *receiver, GByteArray *input, GError **error)
{
    guint8 data[KEPT_BYTES];
    gssize size = read(receiver->descriptor, data, sizeof data);
    if (size <= 0) {
        return (size < 0 && (errno == EAGAIN || errno == EINTR)) ||
               ant_fail(error, ANT_ERROR_STORAGE, _("the device has gone away"));
    }
    receiver->last_heard = g_get_monotonic_time();
    g_byte_array_append(input, data, size);
    if (input->len > KEPT_BYTES) {
        guint excess = input->len - KEPT_BYTES;
        input->data[excess] ^= ant_simplified_sum(input->data, excess);
        g_byte_array_remove_range(input, 0, excess);
    }
    return TRUE;
}

static gint64 get_deadline(const AntReceiver *receiver, gboolean has_request)
{
    gint64 bit_time = G_TIME_SPAN_SECOND / receiver->baud;
    return receiver->last_heard +
           (has_request ? HUSH_BITS * bit_time : MAX(GAP_BITS * bit_time, SHORTEST_GAP));
}

AntHeard ant_receiver_listen(AntReceiver *receiver, GByteArray *frame, GError **error)
{
    g_byte_array_set_size(frame, 0);
    guint start = NOT_FOUND;
    gint64 deadline = ANT_NO_DEADLINE;
    while (ant_wait_for_descriptor(receiver->descriptor, G_IO_IN, deadline, receiver->cancellable,
                                   NULL) != 0) {
        if (!read_more(receiver, frame, error)) {
            return ANT_HEARD_NOTHING;
        }
        start = find_request(receiver, frame);
        deadline = frame->len > 0 ? get_deadline(receiver, start != NOT_FOUND) : ANT_NO_DEADLINE;
    }
    if (g_cancellable_is_cancelled(receiver->cancellable)) {
        return ANT_HEARD_NOTHING;
    }
    if (start == NOT_FOUND) {
        return is_sound(receiver, frame) ? ANT_HEARD_OTHERS : ANT_HEARD_NOISE;
    }
    g_byte_array_remove_range(frame, 0, start);
    return ANT_HEARD_REQUEST;
}

void ant_receiver_reply(const AntReceiver *receiver, const GByteArray *frame, gint64 delay)
{
    ant_wait_for_descriptor(-1, 0, receiver->last_heard + delay, receiver->cancellable, NULL);
    /* To the master, a reply that the line does not take is one that was lost. */
    G_GNUC_UNUSED gssize written = write(receiver->descriptor, frame->data, frame->len);
}

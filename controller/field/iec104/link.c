#include "controller/field/iec104/link.h"

#define START_BYTE 0x68
#define HEADER_SIZE 2
#define CONTROL_SIZE 4
#define SEQUENCE_MASK 0x7FFF
/* An interrogation of the largest buffers takes an eighth of this. */
#define MOST_QUEUED 16384
#define NEVER G_MAXINT64

/* The first byte of the control field; with the lowest bit clear, the frame carries an ASDU. */
enum {
    SUPERVISORY = 0x01,
    START_REQUEST = 0x07,
    START_CONFIRMATION = 0x0B,
    STOP_REQUEST = 0x13,
    STOP_CONFIRMATION = 0x23,
    TEST_REQUEST = 0x43,
    TEST_CONFIRMATION = 0x83,
};

typedef enum {
    STOPPED,
    STARTED,
    STOPPING, /* until all that was sent is acknowledged */
} State;

struct AntIecLink {
    AntIecTimings timings;
    State state;
    GQueue queue;       /* GBytes */
    GArray *sent_times; /* of the frames that are not yet acknowledged, oldest first */
    guint send_number;
    guint receive_number;
    guint unacknowledged; /* of those received */
    gint64 acknowledge_by;
    gint64 test_reply_by;
    gint64 last_heard;
    gint64 next_send;
};

/* One call of ant_iec_link_work(). */
typedef struct {
    AntIecLink *link;
    GByteArray *output;
    gint64 now;
    AntAsduFunc func;
    gpointer user_data;
} Turn;

AntIecLink *ant_iec_link_new(const AntIecTimings *timings, gint64 now)
{
    AntIecLink *link = g_new(AntIecLink, 1);
    *link = (AntIecLink){
        .timings = *timings,
        .sent_times = g_array_new(FALSE, FALSE, sizeof(gint64)),
        .acknowledge_by = NEVER,
        .test_reply_by = NEVER,
        .last_heard = now,
    };
    return link;
}

static void drop_queue(AntIecLink *link)
{
    g_queue_clear_full(&link->queue, (GDestroyNotify)g_bytes_unref);
}

void ant_iec_link_free(AntIecLink *link)
{
    drop_queue(link);
    g_array_unref(link->sent_times);
    g_free(link);
}

gboolean ant_iec_link_is_started(const AntIecLink *link)
{
    return link->state == STARTED;
}

void ant_iec_link_queue(AntIecLink *link, const guint8 *asdu, gsize size)
{
    if (link->state == STARTED && link->queue.length <= MOST_QUEUED) {
        g_queue_push_tail(&link->queue, g_bytes_new(asdu, size));
    }
}

static void put_header(const Turn *turn, guint16 first, guint16 second, gsize asdu_size)
{
    const guint8 header[] = {
        START_BYTE, CONTROL_SIZE + asdu_size, first, first >> CHAR_BIT, second, second >> CHAR_BIT,
    };
    g_byte_array_append(turn->output, header, sizeof header);
}

static guint16 take_acknowledgement(AntIecLink *link)
{
    link->unacknowledged = 0;
    link->acknowledge_by = NEVER;
    return link->receive_number << 1;
}

static void acknowledge(const Turn *turn)
{
    if (turn->link->unacknowledged > 0) {
        put_header(turn, SUPERVISORY, take_acknowledgement(turn->link), 0);
    }
}

static void send_queued(const Turn *turn)
{
    AntIecLink *link = turn->link;
    while (link->queue.length > 0 && link->sent_times->len < link->timings.k &&
           turn->now >= link->next_send) {
        g_autoptr(GBytes) asdu = g_queue_pop_head(&link->queue);
        put_header(turn, link->send_number << 1, take_acknowledgement(link),
                   g_bytes_get_size(asdu));
        g_byte_array_append(turn->output, g_bytes_get_data(asdu, NULL), g_bytes_get_size(asdu));
        g_array_append_vals(link->sent_times, &turn->now, 1);
        link->send_number = (link->send_number + 1) & SEQUENCE_MASK;
        link->next_send = turn->now + link->timings.send_interval;
    }
}

static guint read_number(const guint8 *bytes)
{
    return (bytes[0] | bytes[1] << CHAR_BIT) >> 1;
}

/* FALSE when it acknowledges a frame that was never sent. */
static gboolean accept_acknowledgement(AntIecLink *link, const guint8 *control)
{
    guint outstanding = (link->send_number - read_number(control + 2)) & SEQUENCE_MASK;
    if (outstanding > link->sent_times->len) {
        return FALSE;
    }
    g_array_remove_range(link->sent_times, 0, link->sent_times->len - outstanding);
    return TRUE;
}

static gboolean take_information(const Turn *turn, const guint8 *control, gsize size)
{
    AntIecLink *link = turn->link;
    if (link->state != STARTED || read_number(control) != link->receive_number ||
        !accept_acknowledgement(link, control)) {
        return FALSE;
    }
    link->receive_number = (link->receive_number + 1) & SEQUENCE_MASK;
    link->unacknowledged++;
    link->acknowledge_by = MIN(link->acknowledge_by, turn->now + link->timings.t2);
    return turn->func(control + CONTROL_SIZE, size - CONTROL_SIZE, turn->user_data);
}

static gboolean take_function(const Turn *turn, guint8 function)
{
    AntIecLink *link = turn->link;
    switch (function) {
    case START_REQUEST:
        link->state = STARTED;
        put_header(turn, START_CONFIRMATION, 0, 0);
        return TRUE;
    case STOP_REQUEST:
        link->state = STOPPING;
        drop_queue(link);
        acknowledge(turn);
        return TRUE;
    case TEST_REQUEST:
        put_header(turn, TEST_CONFIRMATION, 0, 0);
        return TRUE;
    case TEST_CONFIRMATION:
        link->test_reply_by = NEVER;
        return TRUE;
    default:
        return FALSE;
    }
}

static gboolean take_frame(const Turn *turn, const guint8 *control, gsize size)
{
    turn->link->last_heard = turn->now;
    if ((control[0] & 1) == 0) {
        return take_information(turn, control, size);
    }
    if (size != CONTROL_SIZE) {
        return FALSE;
    }
    return control[0] == SUPERVISORY ? accept_acknowledgement(turn->link, control)
                                     : take_function(turn, control[0]);
}

static void send_what_is_due(const Turn *turn)
{
    AntIecLink *link = turn->link;
    send_queued(turn);
    if (link->unacknowledged >= link->timings.w || turn->now >= link->acknowledge_by) {
        acknowledge(turn);
    }
    if (link->state == STOPPING && link->sent_times->len == 0) {
        link->state = STOPPED;
        put_header(turn, STOP_CONFIRMATION, 0, 0);
    }
    if (link->test_reply_by == NEVER && turn->now - link->last_heard >= link->timings.t3) {
        link->test_reply_by = turn->now + link->timings.t1;
        put_header(turn, TEST_REQUEST, 0, 0);
    }
}

static gboolean take_frames(const Turn *turn, GByteArray *input)
{
    while (input->len >= HEADER_SIZE) {
        gsize size = input->data[1];
        if (input->data[0] != START_BYTE || size < CONTROL_SIZE ||
            size > CONTROL_SIZE + ANT_IEC_LONGEST_ASDU) {
            return FALSE;
        }
        if (input->len < HEADER_SIZE + size) {
            break;
        }
        if (!take_frame(turn, input->data + HEADER_SIZE, size)) {
            return FALSE;
        }
        g_byte_array_remove_range(input, 0, HEADER_SIZE + size);
        send_what_is_due(turn);
    }
    return TRUE;
}

AntIecLinkFault ant_iec_link_work(AntIecLink *link, GByteArray *input, GByteArray *output,
                                  gint64 now, AntAsduFunc func, gpointer user_data)
{
    const Turn turn = {link, output, now, func, user_data};
    if (!take_frames(&turn, input)) {
        return ANT_IEC_LINK_BAD_FRAME;
    }
    if (link->queue.length > MOST_QUEUED) {
        return ANT_IEC_LINK_OVERFLOW;
    }
    send_what_is_due(&turn);
    gboolean is_unacknowledged =
        link->sent_times->len > 0 &&
        now - g_array_index(link->sent_times, gint64, 0) >= link->timings.t1;
    return is_unacknowledged || now >= link->test_reply_by ? ANT_IEC_LINK_TIMEOUT
                                                           : ANT_IEC_LINK_SOUND;
}

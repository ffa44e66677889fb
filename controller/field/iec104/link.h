/* The transport of IEC 60870-5-104 on one connection, as the controlled station: start and stop,
 * tests, sequence numbers, windows and timeouts. It knows no socket and no clock. */
#pragma once

#include <glib.h>

#define ANT_IEC_LONGEST_ASDU 249

/* Times are in microseconds. */
typedef struct {
    guint k;   /* the most frames sent and not acknowledged */
    guint w;   /* the most received before acknowledging */
    gint64 t1; /* for an acknowledgement to come */
    gint64 t2; /* for one to be sent */
    gint64 t3; /* of silence before a test */
    gint64 send_interval;
} AntIecTimings;

/* Why the connection has to be closed. */
typedef enum {
    ANT_IEC_LINK_SOUND,
    ANT_IEC_LINK_BAD_FRAME,
    ANT_IEC_LINK_TIMEOUT,
    ANT_IEC_LINK_OVERFLOW,
} AntIecLinkFault;

typedef struct AntIecLink AntIecLink;

AntIecLink *ant_iec_link_new(const AntIecTimings *timings, gint64 now);
void ant_iec_link_free(AntIecLink *link);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntIecLink, ant_iec_link_free)

/* Between STARTDT and STOPDT. */
gboolean ant_iec_link_is_started(const AntIecLink *link);
/* ASDUs are sent in order, as the window allows. */
void ant_iec_link_queue(AntIecLink *link, const guint8 *asdu, gsize size);

/* FALSE for an ASDU that is malformed. */
typedef gboolean (*AntAsduFunc)(const guint8 *asdu, gsize size, gpointer user_data);

/* Takes the whole frames out of `input`, and adds to `output` all that is due. */
AntIecLinkFault ant_iec_link_work(AntIecLink *link, GByteArray *input, GByteArray *output,
                                  gint64 now, AntAsduFunc func, gpointer user_data);

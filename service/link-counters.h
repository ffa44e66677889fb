/* What each end of a service link counts. */
#pragma once

#include "service/tally.h"

typedef enum {
    ANT_LINK_FRAMES_RECEIVED,
    ANT_LINK_FRAMES_SENT,
    ANT_LINK_BYTES_RECEIVED,
    ANT_LINK_BYTES_SENT,
    ANT_LINK_DAMAGED_FRAMES,
    ANT_LINK_REPEATS,
    ANT_LINK_CONNECTIONS, /* for a port, those made; for a client, those after its first */
    ANT_LINK_ROUND_TRIPS, /* a client's own: the first of ANT_TIMING_COUNTERS */
} AntLinkCounter;

/* At the controller: a listening socket or a serial line, and one client of a socket. */
extern const AntTallyKind ant_port_tally;
extern const AntTallyKind ant_peer_tally;
/* At the client. */
extern const AntTallyKind ant_client_tally;

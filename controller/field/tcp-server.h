/* The connections of a TCP server, all served by its port's one thread. No socket ever blocks, so
 * a peer that is slow, silent or halfway through a frame holds up no other. */
#pragma once

#include "controller/field/port.h"

/* A TCP server's tally starts with these. */
#define ANT_TCP_COUNTERS                                                                           \
    {"connections", N_("Connections accepted")},                                                   \
    {                                                                                              \
        "dismissed", N_("Connections closed for lack of room")                                     \
    }

enum {
    ANT_COUNTER_CONNECTIONS,
    ANT_COUNTER_DISMISSED,
    ANT_TCP_COUNTER_COUNT,
};

typedef struct {
    int descriptor;
    GByteArray *input;  /* what has arrived and is not yet used */
    GByteArray *output; /* what is still to be sent */
    gint64 last_heard;
    /* It has spoken the protocol. When there is no room, one that has not makes way first. */
    gboolean is_proven;
    gpointer state;
} AntPeer;

typedef struct {
    guint most_peers;
    gint64 tick; /* the longest time between two calls of `work` */
    /* Optional: before the peers of each round, which it is given. */
    void (*prepare)(GPtrArray *peers, gpointer user_data);
    /* Uses the input and adds to the output. FALSE closes the connection. */
    gboolean (*work)(AntPeer *peer, gint64 now, gpointer user_data);
    GDestroyNotify free_state;
} AntTcpService;

/* Returns when the port is cancelled. */
void ant_tcp_serve(AntPort *port, const AntTcpService *service, gpointer user_data);

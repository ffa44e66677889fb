/* The UDP sockets over which a port talks to other controllers, on one or two networks. None ever
 * blocks, and only the port's thread uses them. */
#pragma once

#include "controller/field/port.h"
#include "controller/partners/talk.h"
#include "service/partners.h"

typedef struct AntPaths AntPaths;

/* The port's tally starts with these. */
#define ANT_PATH_COUNTERS                                                                          \
    {"sent", N_("Datagrams sent")}, {"unsent", N_("Datagrams that could not be sent")},            \
        {"received-1", N_("Received on the first line")},                                          \
        {"received-2", N_("Received on the second line")},                                         \
    {                                                                                              \
        "foreign", N_("Damaged, or under another key")                                             \
    }

enum {
    ANT_PATH_COUNTER_SENT,
    ANT_PATH_COUNTER_UNSENT,
    ANT_PATH_COUNTER_RECEIVED,
    ANT_PATH_COUNTER_FOREIGN = ANT_PATH_COUNTER_RECEIVED + ANT_LINE_COUNT,
    ANT_PATH_COUNTER_COUNT,
};

AntPaths *ant_paths_new(AntPort *port);
void ant_paths_free(AntPaths *paths);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntPaths, ant_paths_free)

/* The address in the port's parameters PREFIXipSUFFIX and PREFIXportSUFFIX, where the suffix ends
 * in the number of the line, from 1. Beyond loopback it fails without keys. */
GSocketAddress *ant_paths_read_address(const AntPort *port, const char *prefix, const char *side,
                                       guint line, GError **error);

/* Lines count from 0. With NULL for `address`, the system chooses. It does nothing to an open line.
 */
gboolean ant_paths_open(AntPaths *paths, guint line, GSocketAddress *address, GError **error);

gboolean ant_paths_send(AntPaths *paths, guint line, GSocketAddress *address,
                        const GByteArray *datagram);

/* Until a datagram arrives, a cycle ends or the deadline passes. FALSE when the port is cancelled.
 */
gboolean ant_paths_wait(AntPaths *paths, gint64 deadline);
/* Whether a cycle has ended since this was last asked. */
gboolean ant_paths_take_cycle(AntPaths *paths);

typedef struct {
    guint line;
    GSocketAddress *sender;
    AntReader content;
} AntDatagram;

/* Returns FALSE for a datagram that is foreign. */
typedef gboolean (*AntDatagramFunc)(AntDatagram arrival, gpointer user_data);

/* Hands over what has arrived; under a flood, only so much of it. */
void ant_paths_receive(AntPaths *paths, AntDatagramFunc func, gpointer user_data);

#include "service/link-counters.h"

#include <glib/gi18n-lib.h>

#define TRAFFIC_COUNTERS                                                                           \
    {"frames-received", N_("Frames received")}, {"frames-sent", N_("Frames sent")},                \
        {"bytes-received", N_("Bytes received")}, {"bytes-sent", N_("Bytes sent")},                \
        {"checksum-errors", N_("Checksum errors")},                                                \
    {                                                                                              \
        "repeats", N_("Repeated requests")                                                         \
    }

static const AntCounterInfo port_counters[] = {
    TRAFFIC_COUNTERS,
    {"connections", N_("Connections")},
    {NULL},
};

static const AntCounterInfo peer_counters[] = {
    TRAFFIC_COUNTERS,
    {NULL},
};

static const AntCounterInfo client_counters[] = {
    TRAFFIC_COUNTERS,
    {"reconnections", N_("Reconnections")},
    ANT_TIMING_COUNTERS("round-trips", N_("Round trips"), "round-trip", N_("Last round trip"),
                        N_("Mean round trip"), N_("Longest round trip")),
    {NULL},
};

const AntTallyKind ant_port_tally = {"port", N_("Service port"), port_counters};
const AntTallyKind ant_peer_tally = {"client", N_("Client"), peer_counters};
const AntTallyKind ant_client_tally = {"here", N_("This end of the link"), client_counters};

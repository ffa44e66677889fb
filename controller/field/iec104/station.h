/* What the files of the IEC 60870-5-104 station share: station.c serves the connections,
 * requests.c answers interrogations and the like, and commands.c carries out commands. */
#pragma once

#include "controller/field/iec104/points.h"
#include "controller/field/tcp-server.h"

enum {
    ANT_IEC_COUNTER_RECEIVED = ANT_TCP_COUNTER_COUNT,
    ANT_IEC_COUNTER_COMMANDS,
    ANT_IEC_COUNTER_REFUSALS,
    ANT_IEC_COUNTER_BAD_FRAMES,
    ANT_IEC_COUNTER_TIMEOUTS,
    ANT_IEC_COUNTER_OVERFLOWS,
};

/* The object that a connection has selected, with the value that it may then command. */
typedef struct {
    guint32 address; /* 0 for none */
    guint32 bits;
    gint64 expiry;
    gconstpointer owner;
} AntIecSelection;

typedef struct {
    AntPort *port;
    AntIecMap map;
    AntIecTimings timings;
    guint16 common_address;
    gboolean has_time_tags;
    gboolean needs_selection;
    gboolean takes_time;
    gint64 selection_time;
    gint64 oldest_command; /* 0 takes any */
    AntIecPoints *points;
    AntIecSelection selection; /* one at a time, in the whole station */
} AntIecStation;

typedef struct {
    AntIecStation *station;
    AntIecLink *link;
    GArray *frozen_counters; /* AntIecValue; empty unless frozen */
} AntIecConnection;

/* A request of one object, whose size suits its type. */
typedef struct {
    AntIecConnection *connection;
    const guint8 *asdu;
    gsize size;
    AntCause cause;
    guint32 address;
    const guint8 *element;
} AntIecRequest;

/* An AntAsduFunc, whose data is the connection. */
gboolean ant_iec_answer(const guint8 *asdu, gsize size, gpointer connection);
/* Sends the request back with another cause. */
void ant_iec_mirror(const AntIecRequest *request, AntCause cause);

/* The size of the element of a command or parameter of this type; 0 for any other type. */
gsize ant_iec_command_get_size(guint8 type);
void ant_iec_command_answer(const AntIecRequest *request);

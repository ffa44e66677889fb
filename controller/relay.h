/* Carries the transactions of the service link's clients to the masters' serial lines, and their
 * outcomes back. A client leaves one here and gets a ticket, so no command waits for a line. Any
 * thread but the scan's may use it. Ports count from 1, as in model/field/devices.h. */
#pragma once

#include "service/relay.h"

typedef struct AntRelay AntRelay;

typedef struct {
    guint32 ticket;
    guint port;
    gboolean is_patient; /* it gets the port's retries */
    gboolean has_ended;
    AntMasterOutcome outcome;
    AntTransaction transaction;
} AntRelayed;

AntRelay *ant_relay_new(void);
void ant_relay_free(AntRelay *relay);

/* For clients. */

AntLineProtocol ant_relay_get_protocol(AntRelay *relay, guint port);
/* Fills in the ticket. */
gboolean ant_relay_submit(AntRelay *relay, AntRelayed *relayed, GError **error);
/* Fills in the rest from the ticket, once it has ended or the deadline has passed. */
gboolean ant_relay_await(AntRelay *relay, AntRelayed *relayed, gint64 deadline, GError **error);

/* For a line. */

/* ANT_LINE_CLOSED ends all that wait for it. */
void ant_relay_set_protocol(AntRelay *relay, guint port, AntLineProtocol protocol);
/* The oldest write, or else the oldest read. It must be finished before the next is taken. */
gboolean ant_relay_take(AntRelay *relay, guint port, AntRelayed *relayed);
void ant_relay_finish(AntRelay *relay, const AntRelayed *relayed);

/* What client.c, which makes and ends a client, shares with exchange.c, which uses it. */
#pragma once

#include "service/endpoint.h"
#include "service/exchange.h"
#include "service/wire.h"

struct AntClient {
    char *name;
    AntEndpoint *endpoint;
    AntSocketOpener opener; /* NULL when the endpoint says where to go */
    gpointer opener_data;
    AntSilenceFunc silence_func;
    gpointer silence_data;
    AntProgressFunc progress;
    gpointer progress_data;
    GCancellable *cancellable;
    AntWire *wire;    /* NULL while closed */
    guint32 identity; /* by which the controller knows it on any link; never 0 */
    gboolean may_have_hold;
    gboolean takes_over;
    AntTally *tally;
    gboolean has_connected;
    guint32 session;
    guint32 sequence;
    guint64 repeat_count;
};

/* Gives up the hold, if the link is open. It asks once, and its failure does not matter. */
void ant_client_say_goodbye(AntClient *client);

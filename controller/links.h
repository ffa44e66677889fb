/* The links of a controller's clients. Each has a thread, so one that is slow or silent holds up no
 * other. Any thread may call these functions. */
#pragma once

#include "controller/sessions.h"
#include "controller/warden.h"
#include "service/keys.h"

/* One more disconnects the client of the lowest role that has been silent longest, and is itself
 * turned away if all outrank it. */
#define ANT_MAX_CLIENTS 32
/* Peers that have yet to prove a key are counted apart, and make way only for one another. */
#define ANT_MAX_STRANGERS 16

typedef struct AntLinks AntLinks;

/* Borrows all three. */
AntLinks *ant_links_new(AntSessions *sessions, AntWarden *warden, AntTallies *tallies);
/* Closes every link. */
void ant_links_free(AntLinks *links);

/* Takes over a connected socket. With `keys`, which it borrows, the peer must prove one of them;
 * without, it is an engineer. `place` says where it is. Its traffic also counts for `port`, unless
 * that is NULL. */
void ant_links_add(AntLinks *links, int descriptor, const char *place, const AntKeys *keys,
                   AntTally *port);

/* Serves a serial line in the calling thread until it fails or is cancelled, and then closes it. */
void ant_links_serve_line(AntLinks *links, AntWire *wire, const char *place, AntRole role,
                          GCancellable *cancellable);

/* Answers the requests on a link, and sees to it that no command is applied twice.
 *
 * A session remembers its last command and how that ended. Sessions belong to the controller and
 * not to a link, so a repeat may come over a new connection, and clients may follow one another on
 * one serial line. Commands run one at a time, in a thread of their own; queries run in the thread
 * of their link. */
#pragma once

#include "controller/caller.h"
#include "service/wire.h"

/* For each role. A session serves only the role that opened it. */
#define ANT_MAX_SESSIONS 64

/* Acts on a request, and appends the payload of the reply or refuses. */
typedef gboolean (*AntRequestFunc)(const AntFrame *request, const AntCaller *caller,
                                   GByteArray *reply, gpointer user_data, GError **error);

typedef struct AntSessions AntSessions;

/* Borrows the address, which may change atomically. */
AntSessions *ant_sessions_new(const gint *address, AntRequestFunc func, gpointer user_data);
/* No link may be served any longer. Waits for the command that is running. */
void ant_sessions_free(AntSessions *sessions);

/* Answers one frame that came over `wire`, or ignores it if it is not a request for this
 * controller. `link` has what the link knows of the caller. Any thread may call it. FALSE when the
 * link has failed. */
gboolean ant_sessions_answer(AntSessions *sessions, AntWire *wire, const AntCaller *link,
                             const AntFrame *frame, GCancellable *cancellable);

/* As ant_bytes_put_text(), but cut to `most_bytes` so that a reply fits its frame. */
void ant_put_short_text(GByteArray *bytes, const char *text, gsize most_bytes);

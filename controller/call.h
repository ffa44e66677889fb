/* One request as its handler sees it, and the form of a family of handlers. A new family is a file
 * in answers/ and a line in requests.c. Queries may be answered in several threads at once,
 * commands in only one. */
#pragma once

#include "controller/warden.h"

/* Data on its way in by LOAD_BEGIN and LOAD_CHUNK. It takes memory only as its chunks arrive. */
typedef struct {
    guint32 session;
    guint32 size;
    guint8 flags;
    GByteArray *bytes; /* NULL when none is under way */
} AntBulk;

typedef struct {
    AntRuntime *runtime;
    AntScanner *scanner;
    gpointer state; /* its family's */
    AntBulk *bulk;  /* for commands alone */
    AntMessage message;
    guint32 session;
    AntReader reader;
    GByteArray *reply;
    AntWarden *warden;
    const AntCaller *caller; /* whose role may send this message */

    /* Every command of an operator or an engineer gets an entry in the audit log. */
    GString *details;    /* for that entry, as untranslated NAME=VALUE pairs */
    GString *subject;    /* optional: repeats are folded by this, and not by their details */
    gboolean is_routine; /* it changes nothing by itself, so only its failure is logged */
} AntCall;

typedef struct {
    AntMessage message; /* 0 ends a list */
    gboolean (*answer)(AntCall *call, GError **error);
} AntAnswer;

typedef struct {
    const AntAnswer *answers;
    /* Optional: makes and ends what the family keeps between requests. The runtime outlives it. */
    gpointer (*open)(AntRuntime *runtime);
    GDestroyNotify close;
} AntAnswerFamily;

/* Call it once the payload is read, and before acting. Bytes left over are refused too: they could
 * carry a condition that would go unheeded. */
gboolean ant_call_check_end(const AntCall *call, GError **error);

/* For a command that an operator may send, when it would change `what`, which is not an
 * operator's. Takes the engineer's hold. */
gboolean ant_call_require_engineer(const AntCall *call, const char *what, GError **error);

/* Whether this session has begun to send bulk data. */
gboolean ant_call_check_bulk(const AntCall *call, GError **error);
/* What this session sent with ant_client_send_bulk(), if all of it has arrived. */
GBytes *ant_call_take_bulk(AntCall *call, GError **error);

/* The other side of ant_client_download(). Read the portion first, then any operands. */
typedef struct {
    guint32 offset;
    guint32 size;
} AntPortion;

AntPortion ant_call_read_portion(AntCall *call);
/* `stamp` changes whenever `whole` does. */
void ant_call_reply_portion(AntCall *call, AntPortion portion, GBytes *whole, guint32 stamp);

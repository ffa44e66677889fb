/* A master's line to its slaves, and one exchange over it. One thread uses a line. */
#pragma once

#include "controller/field/port.h"
#include "model/field/transaction.h"

enum {
    ANT_MASTER_COUNTER_REPLIES,
    ANT_MASTER_COUNTER_REQUESTS = ANT_TIMING_COUNTER_COUNT,
    ANT_MASTER_COUNTER_SILENCES,
    ANT_MASTER_COUNTER_BAD_REPLIES,
    ANT_MASTER_COUNTER_EXCEPTIONS,
};

typedef struct AntLine AntLine;

/* How requests are framed. A request and a reply are the slave's address and a PDU. */
typedef struct {
    /* ANT_OUTCOME_GOOD, _NO_REPLY or _BAD_REPLY; or _NO_LINE, with the line's `failure` set. A
     * broadcast is good with an empty reply. */
    AntMasterOutcome (*exchange)(AntLine *line, const GByteArray *request, GByteArray *reply);
    /* After a request that went unanswered: makes sure that a late reply is not taken for the
     * next one's. */
    void (*settle)(AntLine *line);
    void (*free)(AntLine *line);
} AntLineKind;

/* A protocol that a serial line speaks in place of Modbus. */
typedef struct {
    gboolean (*carries)(const AntTransaction *transaction);
    AntMasterOutcome (*attempt)(AntLine *line, AntTransaction *transaction);
} AntDialect;

extern const AntDialect ant_simplified_dialect;

/* A kind's own struct starts with this. */
struct AntLine {
    const AntLineKind *kind;
    AntPort *port;
    GCancellable *cancellable; /* the port's, until the last words */
    gint64 timeout;
    guint retries;
    GError *failure;
    const AntDialect *dialect; /* NULL for Modbus */
};

AntLine *ant_line_open_serial(AntPort *port, const AntDialect *dialect, GError **error);
/* It connects when first used, and again after any trouble. */
AntLine *ant_line_open_tcp(AntPort *port);
void ant_line_free(AntLine *line);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntLine, ant_line_free)

/* The request must be one that its function allows. `is_patient` allows the retries. */
AntMasterOutcome ant_line_transact(AntLine *line, AntTransaction *transaction, gboolean is_patient);

/* For a dialect: sends a whole frame, and collects a reply of at least that size. */
AntMasterOutcome ant_serial_line_converse(AntLine *line, const GByteArray *frame, gsize reply_size,
                                          GByteArray *input);

/* For the kinds: adds what has arrived by the deadline. Returns the count, 0 for none, or -1 when
 * the other end has gone. */
gssize ant_line_receive(const AntLine *line, int descriptor, GByteArray *input, gint64 deadline);

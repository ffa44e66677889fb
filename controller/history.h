/* The entries of the audit log in memory: how many are kept, and how repeats are folded. It has no
 * lock of its own. */
#pragma once

#include "controller/caller.h"
#include "service/audit.h"

/* Each actor has this many, so that none can wash out the entries of another. */
#define ANT_HISTORY_PER_ACTOR 2000
/* Like events that follow one another within the pause are a run. Its first few get an entry each,
 * and the rest share one an hour. */
#define ANT_HISTORY_PAUSE G_TIME_SPAN_MINUTE
#define ANT_HISTORY_UNFOLDED 10

/* Any of the pointers but `action` may be NULL. */
typedef struct {
    guint8 actor;
    const AntCaller *caller;
    const char *action;
    const char *details;
    /* Events that were done are alike if they have the same subject, by default their details. */
    const char *subject;
    AntAuditOutcome outcome;
    const char *cause;
} AntAuditEvent;

typedef struct AntHistory AntHistory;

AntHistory *ant_history_new(void);
void ant_history_free(AntHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntHistory, ant_history_free)

/* `now` is monotonic. TRUE when it made a new entry, FALSE when it was folded. */
gboolean ant_history_add(AntHistory *history, const AntAuditEvent *event, AntMoment moment,
                         gint64 now);
/* Takes over a stored entry, in place of any with its number. Those of later revisions follow. */
void ant_history_restore(AntHistory *history, AntAuditEntry *entry);

/* AntAuditEntry, by revision. */
const GQueue *ant_history_get_entries(const AntHistory *history);
guint64 ant_history_get_revision(const AntHistory *history);

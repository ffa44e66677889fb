/* The entries of a controller's audit log, and a client's copy of that log. */
#pragma once

#include "service/clock.h"

/* In place of a role. The link carries these numbers. */
#define ANT_ACTOR_CONTROLLER ANT_ROLE_COUNT
#define ANT_ACTOR_STRANGER (ANT_ROLE_COUNT + 1) /* a peer that proved no key */
#define ANT_ACTOR_COUNT (ANT_ROLE_COUNT + 2)

typedef enum {
    ANT_AUDIT_DONE,
    ANT_AUDIT_FAILED,
    ANT_AUDIT_DENIED, /* for its key, its role, or another engineer */
    ANT_AUDIT_OUTCOME_COUNT,
} AntAuditOutcome;

typedef struct {
    guint32 number;   /* from 1 */
    guint64 revision; /* of the log, when this entry was made or last repeated */
    AntMoment first;
    AntMoment last;
    guint32 count; /* above 1, it stands for repeats, and the texts are those of the last */
    guint8 actor;  /* an AntRole, or one of the above */
    guint8 outcome;
    char *peer;
    char *action; /* stable and untranslated */
    char *details;
    char *cause; /* "" when it was done */
} AntAuditEntry;

void ant_audit_entry_free(AntAuditEntry *entry);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntAuditEntry, ant_audit_entry_free)

void ant_audit_entry_put(const AntAuditEntry *entry, GByteArray *bytes);
/* Check `reader->failed` afterwards. */
AntAuditEntry *ant_audit_entry_read(AntReader *reader);

/* CSV, whose header and words are never translated. Both end with a line break. */
#define ANT_AUDIT_CSV_HEADER "number,time,role,peer,action,details,outcome,cause,count,last-time\n"
void ant_audit_entry_append_csv(const AntAuditEntry *entry, GString *csv);

/* How far a client has read; it starts as zeros. A sweep goes from the newest change back to where
 * the sweep before it began, so on a slow line the latest entries come first. */
typedef struct {
    guint32 stamp; /* changes when the controller starts, and then the reading starts over */
    guint64 known;
    guint64 sweep_top;
    guint64 before; /* 0 between sweeps */
} AntAuditCursor;

/* Reads one page and moves the cursor. Returns AntAuditEntry, each of which replaces any with its
 * number. When the cursor's stamp changes, drop all that were read before. */
GPtrArray *ant_client_read_audit_page(AntClient *client, AntAuditCursor *cursor, GError **error);
/* The whole log, oldest first. */
GPtrArray *ant_client_read_audit(AntClient *client, GError **error);

/* The audit log: a history that a thread of its own keeps on the disk. Any thread but the scan's
 * may use it, and none waits for the disk unless it asks to. */
#pragma once

#include "controller/clock.h"
#include "controller/history.h"

typedef struct AntAudit AntAudit;

/* Borrows both. Without a folder, the log lasts as long as this object. */
AntAudit *ant_audit_new(AntFolder *folder, AntWallClock *clock);
/* Stores what is left. */
void ant_audit_free(AntAudit *audit);

void ant_audit_add(AntAudit *audit, const AntAuditEvent *event);
/* Waits until the new entries are on the disk, but briefly, and not for a disk that is failing. */
void ant_audit_await_disk(AntAudit *audit);
/* Why the log cannot be written; NULL when it can. */
char *ant_audit_dup_fault(AntAudit *audit);

/* The reply to ANT_MESSAGE_READ_AUDIT, with about `size` bytes of entries. */
void ant_audit_put_page(AntAudit *audit, AntAuditCursor cursor, gsize size, GByteArray *reply);

#include "controller/audit.h"

#include "controller/audit-file.h"
#include "service/monitor.h"

/* To spare the flash, counts of repeats are written no more often, unless with a new entry. */
#define FOLD_INTERVAL G_TIME_SPAN_MINUTE
#define RETRY_INTERVAL (500 * G_TIME_SPAN_MILLISECOND)
#define LONGEST_WAIT (500 * G_TIME_SPAN_MILLISECOND)
/* The file is written anew, without what has been dropped, once it has grown by this much. */
#define MOST_GROWTH (1U << 20)
#define LARGEST_PAGE 32768

struct AntAudit {
    AntFolder *folder;
    AntWallClock *clock;
    guint32 stamp;
    GThread *writer;
    gsize growth; /* the writer's own */

    /* Under the monitor, which is never held while the disk is written. */
    AntMonitor monitor;
    AntHistory *history;
    guint64 stored;   /* the revision that is on the disk */
    guint64 pressing; /* that of the last new entry */
    char *fault;
    gboolean is_ending;
};

static void write_changes_locked(AntAudit *audit)
{
    ant_monitor_unlock(&audit->monitor);
    gboolean is_whole = audit->growth > MOST_GROWTH || !ant_audit_file_exists(audit->folder);
    ant_monitor_lock(&audit->monitor);
    guint64 revision = ant_history_get_revision(audit->history);
    g_autoptr(GByteArray) records =
        ant_audit_file_encode(audit->history, is_whole ? 0 : audit->stored);
    ant_monitor_unlock(&audit->monitor);

    g_autoptr(GError) error = NULL;
    gboolean done = is_whole ? ant_audit_file_replace(audit->folder, records, &error)
                             : ant_audit_file_append(audit->folder, records, &error);
    ant_monitor_lock(&audit->monitor);
    g_free(audit->fault);
    audit->fault = done ? NULL : g_utf8_make_valid(error->message, -1);
    if (done) {
        audit->stored = revision;
        audit->growth = is_whole ? 0 : audit->growth + records->len;
    }
    ant_monitor_notify(&audit->monitor);
}

static gboolean is_behind_locked(const AntAudit *audit)
{
    return audit->pressing > audit->stored && audit->fault == NULL;
}

static gpointer run_writer(gpointer data)
{
    AntAudit *audit = data;
    ANT_HOLD(&audit->monitor);
    gboolean is_last = FALSE;
    while (!is_last) {
        gint64 deadline =
            g_get_monotonic_time() + (audit->fault != NULL ? RETRY_INTERVAL : FOLD_INTERVAL);
        while (!audit->is_ending && !is_behind_locked(audit) &&
               ant_monitor_wait(&audit->monitor, deadline)) {
            continue;
        }
        is_last = audit->is_ending;
        if (ant_history_get_revision(audit->history) > audit->stored) {
            write_changes_locked(audit);
        }
    }
    return NULL;
}

static void resume(AntAudit *audit)
{
    gsize file_size = ant_audit_file_read(audit->folder, audit->history);
    g_autoptr(GByteArray) kept = ant_audit_file_encode(audit->history, 0);
    audit->growth = file_size - MIN(kept->len, file_size);
    audit->stored = ant_history_get_revision(audit->history);
    audit->writer = g_thread_new("audit", run_writer, audit);
}

AntAudit *ant_audit_new(AntFolder *folder, AntWallClock *clock)
{
    AntAudit *audit = g_new0(AntAudit, 1);
    audit->folder = folder;
    audit->clock = clock;
    audit->stamp = g_random_int_range(1, G_MAXINT32);
    audit->history = ant_history_new();
    ant_monitor_init(&audit->monitor);
    if (folder != NULL) {
        resume(audit);
    }
    return audit;
}

void ant_audit_free(AntAudit *audit)
{
    ant_monitor_lock(&audit->monitor);
    audit->is_ending = TRUE;
    ant_monitor_notify(&audit->monitor);
    ant_monitor_unlock(&audit->monitor);
    g_clear_pointer(&audit->writer, g_thread_join);
    ant_history_free(audit->history);
    ant_monitor_clear(&audit->monitor);
    g_free(audit->fault);
    g_free(audit);
}

void ant_audit_add(AntAudit *audit, const AntAuditEvent *event)
{
    AntMoment moment = ant_wall_clock_read(audit->clock);
    ANT_HOLD(&audit->monitor);
    if (ant_history_add(audit->history, event, moment, g_get_monotonic_time()) &&
        audit->folder != NULL) {
        audit->pressing = ant_history_get_revision(audit->history);
        ant_monitor_notify(&audit->monitor);
    }
}

void ant_audit_await_disk(AntAudit *audit)
{
    gint64 deadline = g_get_monotonic_time() + LONGEST_WAIT;
    ANT_HOLD(&audit->monitor);
    while (is_behind_locked(audit) && ant_monitor_wait(&audit->monitor, deadline)) {
        continue;
    }
}

char *ant_audit_dup_fault(AntAudit *audit)
{
    ANT_HOLD(&audit->monitor);
    return g_strdup(audit->fault);
}

void ant_audit_put_page(AntAudit *audit, AntAuditCursor cursor, gsize size, GByteArray *reply)
{
    if (cursor.stamp != audit->stamp) {
        cursor = (AntAuditCursor){.before = G_MAXUINT64};
    }
    g_autoptr(GByteArray) page = g_byte_array_new();
    guint32 count = 0;
    gboolean has_more = FALSE;
    ANT_HOLD(&audit->monitor);
    for (const GList *link = ant_history_get_entries(audit->history)->tail; link != NULL;
         link = link->prev) {
        const AntAuditEntry *entry = link->data;
        if (entry->revision <= cursor.known) {
            break;
        }
        if (count > 0 && page->len >= MIN(size, LARGEST_PAGE)) {
            has_more = TRUE;
            break;
        }
        if (entry->revision < cursor.before) {
            ant_audit_entry_put(entry, page);
            count++;
        }
    }
    ant_bytes_put_u32(reply, audit->stamp);
    ant_bytes_put_u8(reply, has_more);
    ant_bytes_put_u32(reply, count);
    g_byte_array_append(reply, page->data, page->len);
}

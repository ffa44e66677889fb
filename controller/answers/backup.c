/* Backups and restores. What each gives may be too long for a reply, so it is kept under a ticket
 * to be read in portions. */
#include "controller/backup.h"
#include "controller/answers/families.h"
#include "service/monitor.h"

#include <glib/gi18n-lib.h>

typedef struct {
    AntMonitor monitor;
    guint32 ticket;
    GBytes *bytes; /* NULL before the first */
} Outcome;

static gpointer open_outcome(AntRuntime *runtime)
{
    Outcome *outcome = g_new0(Outcome, 1);
    ant_monitor_init(&outcome->monitor);
    /* A ticket from before a power cut must not fit. */
    outcome->ticket = g_random_int();
    return outcome;
}

static void close_outcome(gpointer data)
{
    Outcome *outcome = data;
    g_bytes_unref(outcome->bytes);
    ant_monitor_clear(&outcome->monitor);
    g_free(outcome);
}

/* Takes over `bytes`; NULL stands for a failure. */
static gboolean reply_ticket(AntCall *call, GBytes *bytes)
{
    if (bytes == NULL) {
        return FALSE;
    }
    Outcome *outcome = call->state;
    ANT_HOLD(&outcome->monitor);
    g_bytes_unref(outcome->bytes);
    outcome->bytes = bytes;
    ant_bytes_put_u32(call->reply, ++outcome->ticket);
    return TRUE;
}

static void note_sections(AntCall *call, AntBackupChoice choice)
{
    g_autofree char *names = ant_backup_dup_list(choice, ant_backup_section_get_name, ",");
    g_string_printf(call->details, "sections=%s", *names != '\0' ? names : "all");
}

static gboolean answer_backup(AntCall *call, GError **error)
{
    AntBackupChoice choice = ant_reader_get_u8(&call->reader);
    call->reader.failed |= (choice & ~ANT_BACKUP_EVERYTHING) != 0;
    note_sections(call, choice);
    return ant_call_check_end(call, error) &&
           reply_ticket(call, ant_runtime_back_up(call->runtime, choice, error));
}

static gboolean answer_restore(AntCall *call, GError **error)
{
    guint8 start = ant_reader_get_u8(&call->reader);
    call->reader.failed |= start > 1;
    g_autoptr(GBytes) bytes =
        ant_call_check_end(call, error) ? ant_call_take_bulk(call, error) : NULL;
    g_autoptr(AntBackup) backup = bytes != NULL ? ant_backup_decode(bytes, error) : NULL;
    if (backup == NULL) {
        return FALSE;
    }
    note_sections(call, ant_backup_get_sections(backup));
    return reply_ticket(call, ant_runtime_restore(call->runtime, backup, start, error));
}

static gboolean answer_read_outcome(AntCall *call, GError **error)
{
    AntPortion portion = ant_call_read_portion(call);
    guint32 ticket = ant_reader_get_u32(&call->reader);
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    Outcome *outcome = call->state;
    ANT_HOLD(&outcome->monitor);
    if (outcome->bytes == NULL || outcome->ticket != ticket) {
        return ant_refuse(error, ANT_RESULT_WRONG_STATE,
                          _("the transfer was broken off, by another backup or restore or by a "
                            "power cut"));
    }
    ant_call_reply_portion(call, portion, outcome->bytes, ticket);
    return TRUE;
}

static const AntAnswer answers[] = {
    {ANT_MESSAGE_BACKUP, answer_backup},
    {ANT_MESSAGE_RESTORE, answer_restore},
    {ANT_MESSAGE_READ_OUTCOME, answer_read_outcome},
    {0},
};

const AntAnswerFamily ant_backup_answers = {answers, open_outcome, close_outcome};

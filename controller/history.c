#include "controller/history.h"

#define LONGEST_DETAILS 1024
#define LONGEST_CAUSE 400
#define LONGEST_FOLD G_TIME_SPAN_HOUR
/* Beyond this, subjects are no longer told apart. */
#define MOST_RUNS 256

typedef struct {
    guint length;
    gint64 last_time;
    guint32 fold; /* the number of the entry that takes its repeats, or 0 */
    gint64 fold_start;
} Run;

struct AntHistory {
    GQueue entries;
    GHashTable *links; /* a number to its link in `entries` */
    guint counts[ANT_ACTOR_COUNT];
    guint32 last_number;
    guint64 revision;
    GHashTable *runs; /* what makes events alike, to Run */
};

AntHistory *ant_history_new(void)
{
    AntHistory *history = g_new0(AntHistory, 1);
    history->links = g_hash_table_new(NULL, NULL);
    history->runs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return history;
}

void ant_history_free(AntHistory *history)
{
    g_queue_clear_full(&history->entries, (GDestroyNotify)ant_audit_entry_free);
    g_hash_table_unref(history->links);
    g_hash_table_unref(history->runs);
    g_free(history);
}

static void remove_link(AntHistory *history, GList *link)
{
    g_autoptr(AntAuditEntry) entry = link->data;
    history->counts[entry->actor]--;
    g_hash_table_remove(history->links, GUINT_TO_POINTER(entry->number));
    g_queue_delete_link(&history->entries, link);
}

static void remove_oldest(AntHistory *history, guint8 actor)
{
    GList *link = history->entries.head;
    while (((const AntAuditEntry *)link->data)->actor != actor) {
        link = link->next;
    }
    remove_link(history, link);
}

void ant_history_restore(AntHistory *history, AntAuditEntry *entry)
{
    GList *replaced = g_hash_table_lookup(history->links, GUINT_TO_POINTER(entry->number));
    if (replaced != NULL) {
        remove_link(history, replaced);
    }
    if (history->counts[entry->actor] == ANT_HISTORY_PER_ACTOR) {
        remove_oldest(history, entry->actor);
    }
    entry->revision = MAX(entry->revision, history->revision + 1);
    history->revision = entry->revision;
    history->last_number = MAX(history->last_number, entry->number);
    history->counts[entry->actor]++;
    g_queue_push_tail(&history->entries, entry);
    g_hash_table_insert(history->links, GUINT_TO_POINTER(entry->number), history->entries.tail);
}

static gboolean has_ended(gpointer key, gpointer run, gpointer now)
{
    return *(const gint64 *)now - ((const Run *)run)->last_time > ANT_HISTORY_PAUSE;
}

/* What a peer can vary at will without changing anything does not count. */
static char *dup_likeness(const AntAuditEvent *event, gboolean is_exact)
{
    const char *subject = event->subject != NULL ? event->subject : event->details;
    gboolean has_subject = is_exact && subject != NULL && event->outcome == ANT_AUDIT_DONE;
    gboolean has_place = event->caller != NULL && event->actor != ANT_ACTOR_STRANGER;
    return g_strdup_printf("%u %u %s %s %s", event->actor, event->outcome, event->action,
                           has_place ? event->caller->place : "", has_subject ? subject : "");
}

static Run *obtain_run(AntHistory *history, const AntAuditEvent *event, gint64 now)
{
    g_hash_table_foreach_remove(history->runs, has_ended, &now);
    g_autofree char *likeness = dup_likeness(event, TRUE);
    if (!g_hash_table_contains(history->runs, likeness) &&
        g_hash_table_size(history->runs) >= MOST_RUNS) {
        g_free(likeness);
        likeness = dup_likeness(event, FALSE);
    }
    Run *run = g_hash_table_lookup(history->runs, likeness);
    if (run == NULL) {
        run = g_new0(Run, 1);
        g_hash_table_insert(history->runs, g_steal_pointer(&likeness), run);
    }
    return run;
}

static char *dup_line(const char *text, gsize size)
{
    g_autofree char *line = g_malloc(size);
    ant_copy_one_line(line, text != NULL ? text : "", size);
    return g_strconcat(g_strstrip(line), text != NULL && strlen(text) >= size ? "…" : "", NULL);
}

static AntAuditEntry *new_entry(const AntAuditEvent *event, AntMoment moment)
{
    AntAuditEntry *entry = g_new(AntAuditEntry, 1);
    *entry = (AntAuditEntry){
        .first = moment,
        .last = moment,
        .count = 1,
        .actor = event->actor,
        .outcome = event->outcome,
        .peer = event->caller != NULL ? ant_caller_dup_name(event->caller) : g_strdup(""),
        .action = g_strdup(event->action),
        .details = dup_line(event->details, LONGEST_DETAILS),
        .cause = dup_line(event->cause, LONGEST_CAUSE),
    };
    return entry;
}

gboolean ant_history_add(AntHistory *history, const AntAuditEvent *event, AntMoment moment,
                         gint64 now)
{
    Run *run = obtain_run(history, event, now);
    run->last_time = now;
    run->length = MIN(run->length + 1, ANT_HISTORY_UNFOLDED);
    const GList *fold = g_hash_table_lookup(history->links, GUINT_TO_POINTER(run->fold));
    gboolean is_new = fold == NULL || now - run->fold_start >= LONGEST_FOLD;
    AntAuditEntry *entry = new_entry(event, moment);
    if (is_new) {
        entry->number = history->last_number + 1;
        run->fold = run->length == ANT_HISTORY_UNFOLDED ? entry->number : 0;
        run->fold_start = now;
    } else {
        const AntAuditEntry *before = fold->data;
        entry->number = before->number;
        entry->first = before->first;
        entry->count = before->count + 1;
    }
    ant_history_restore(history, entry);
    return is_new;
}

const GQueue *ant_history_get_entries(const AntHistory *history)
{
    return &history->entries;
}

guint64 ant_history_get_revision(const AntHistory *history)
{
    return history->revision;
}

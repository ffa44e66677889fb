#include "service/audit.h"

#include "model/csv.h"
#include "service/exchange.h"

#define LEAST_ENTRY_SIZE 46

void ant_audit_entry_free(AntAuditEntry *entry)
{
    g_free(entry->peer);
    g_free(entry->action);
    g_free(entry->details);
    g_free(entry->cause);
    g_free(entry);
}

void ant_audit_entry_put(const AntAuditEntry *entry, GByteArray *bytes)
{
    ant_bytes_put_u32(bytes, entry->number);
    ant_bytes_put_u64(bytes, entry->revision);
    ant_moment_put(entry->first, bytes);
    ant_moment_put(entry->last, bytes);
    ant_bytes_put_u32(bytes, entry->count);
    ant_bytes_put_u8(bytes, entry->actor);
    ant_bytes_put_u8(bytes, entry->outcome);
    ant_bytes_put_text(bytes, entry->peer);
    ant_bytes_put_text(bytes, entry->action);
    ant_bytes_put_text(bytes, entry->details);
    ant_bytes_put_text(bytes, entry->cause);
}

AntAuditEntry *ant_audit_entry_read(AntReader *reader)
{
    AntAuditEntry *entry = g_new0(AntAuditEntry, 1);
    entry->number = ant_reader_get_u32(reader);
    entry->revision = ant_reader_get_u64(reader);
    entry->first = ant_moment_read(reader);
    entry->last = ant_moment_read(reader);
    entry->count = ant_reader_get_u32(reader);
    entry->actor = ant_reader_get_u8(reader);
    entry->outcome = ant_reader_get_u8(reader);
    entry->peer = ant_reader_dup_text(reader);
    entry->action = ant_reader_dup_text(reader);
    entry->details = ant_reader_dup_text(reader);
    entry->cause = ant_reader_dup_text(reader);
    reader->failed |= entry->number == 0 || entry->revision == 0 ||
                      entry->actor >= ANT_ACTOR_COUNT || entry->outcome >= ANT_AUDIT_OUTCOME_COUNT;
    return entry;
}

static void append_cell(GString *csv, const char *text)
{
    ant_csv_append_text(csv, text);
    g_string_append_c(csv, ',');
}

static const char *get_actor_name(guint8 actor)
{
    if (actor < ANT_ROLE_COUNT) {
        return ant_role_get_name(actor);
    }
    return actor == ANT_ACTOR_CONTROLLER ? "controller" : "none";
}

void ant_audit_entry_append_csv(const AntAuditEntry *entry, GString *csv)
{
    static const char *const outcomes[] = {"done", "failed", "denied"};
    g_autofree char *first = ant_moment_format(entry->first, ANT_MOMENT_ISO);
    g_autofree char *last = ant_moment_format(entry->last, ANT_MOMENT_ISO);
    g_string_append_printf(csv, "%u,%s,%s,", entry->number, first, get_actor_name(entry->actor));
    append_cell(csv, entry->peer);
    append_cell(csv, entry->action);
    append_cell(csv, entry->details);
    append_cell(csv, outcomes[entry->outcome]);
    append_cell(csv, entry->cause);
    g_string_append_printf(csv, "%u,%s\n", entry->count, last);
}

static GPtrArray *new_entry_array(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)ant_audit_entry_free);
}

GPtrArray *ant_client_read_audit_page(AntClient *client, AntAuditCursor *cursor, GError **error)
{
    guint64 before = cursor->before != 0 ? cursor->before : G_MAXUINT64;
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u32(request, cursor->stamp);
    ant_bytes_put_u64(request, cursor->known);
    ant_bytes_put_u64(request, before);
    ant_bytes_put_u32(request, ant_client_get_portion_size(client));
    g_autoptr(GBytes) reply = ant_client_exchange(client, ANT_MESSAGE_READ_AUDIT, request, error);
    if (reply == NULL) {
        return NULL;
    }
    AntReader reader = ant_reader_of_bytes(reply);
    AntAuditCursor moved = *cursor;
    guint32 stamp = ant_reader_get_u32(&reader);
    if (stamp != cursor->stamp) {
        moved = (AntAuditCursor){stamp};
        before = G_MAXUINT64;
    }
    gboolean has_more = ant_reader_get_u8(&reader) != 0;
    guint32 count = ant_reader_get_count(&reader, LEAST_ENTRY_SIZE);
    reader.failed |= has_more && count == 0;
    g_autoptr(GPtrArray) entries = new_entry_array();
    for (guint32 i = 0; i < count; i++) {
        AntAuditEntry *entry = ant_audit_entry_read(&reader);
        g_ptr_array_add(entries, entry);
        reader.failed |= entry->revision >= before;
        before = entry->revision;
        moved.sweep_top = MAX(moved.sweep_top, entry->revision);
    }
    if (!ant_client_check_reply(client, &reader, error)) {
        return NULL;
    }
    moved.before = has_more ? before : 0;
    moved.known = has_more ? moved.known : moved.sweep_top;
    *cursor = moved;
    return g_steal_pointer(&entries);
}

static int compare_numbers(gconstpointer first, gconstpointer second)
{
    const AntAuditEntry *one = *(const AntAuditEntry *const *)first;
    const AntAuditEntry *other = *(const AntAuditEntry *const *)second;
    return (one->number > other->number) - (one->number < other->number);
}

static gboolean sweep(AntClient *client, AntAuditCursor *cursor, GHashTable *by_number,
                      GError **error)
{
    do {
        guint32 stamp = cursor->stamp;
        g_autoptr(GPtrArray) page = ant_client_read_audit_page(client, cursor, error);
        if (page == NULL) {
            return FALSE;
        }
        if (cursor->stamp != stamp) {
            g_hash_table_remove_all(by_number);
        }
        while (page->len > 0) {
            AntAuditEntry *entry = g_ptr_array_steal_index_fast(page, 0);
            g_hash_table_insert(by_number, GUINT_TO_POINTER(entry->number), entry);
        }
    } while (cursor->before != 0);
    return TRUE;
}

GPtrArray *ant_client_read_audit(AntClient *client, GError **error)
{
    g_autoptr(GHashTable) by_number =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)ant_audit_entry_free);
    AntAuditCursor cursor = {0};
    /* An entry that is repeated during the first sweep moves out of its way, into the second. */
    for (guint i = 0; i < 2; i++) {
        if (!sweep(client, &cursor, by_number, error)) {
            return NULL;
        }
    }
    GPtrArray *entries = new_entry_array();
    GHashTableIter iterator;
    gpointer entry = NULL;
    g_hash_table_iter_init(&iterator, by_number);
    while (g_hash_table_iter_next(&iterator, NULL, &entry)) {
        g_ptr_array_add(entries, entry);
    }
    g_hash_table_steal_all(by_number);
    g_ptr_array_sort(entries, compare_numbers);
    return entries;
}

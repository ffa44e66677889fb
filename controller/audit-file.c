#include "controller/audit-file.h"

#include "model/files.h"

#define FILE_NAME "audit"
#define LARGEST_FILE (64U << 20)
/* The 1 is the format's version. No text of an entry can hold that byte, and so fake a record. */
#define SIGNATURE "AUD\1"
#define SIGNATURE_SIZE (sizeof SIGNATURE - 1)
#define HEADER_SIZE (SIGNATURE_SIZE + sizeof(guint16))
#define CHECKSUM_SIZE sizeof(guint32)

/* Returns the size of the record that starts here, or 0 if no sound one does. */
static gsize restore_record(AntHistory *history, const guint8 *data, gsize left)
{
    if (left < HEADER_SIZE || memcmp(data, SIGNATURE, SIGNATURE_SIZE) != 0) {
        return 0;
    }
    AntReader header = ant_reader_new(data + SIGNATURE_SIZE, sizeof(guint16));
    gsize entry_size = ant_reader_get_u16(&header);
    gsize size = HEADER_SIZE + entry_size + CHECKSUM_SIZE;
    if (size > left || !ant_bytes_are_sealed(data, size, SIGNATURE)) {
        return 0;
    }
    AntReader reader = ant_reader_new(data + HEADER_SIZE, entry_size);
    g_autoptr(AntAuditEntry) entry = ant_audit_entry_read(&reader);
    if (!reader.failed) {
        ant_history_restore(history, g_steal_pointer(&entry));
    }
    return size;
}

gsize ant_audit_file_read(AntFolder *folder, AntHistory *history)
{
    g_autofree char *path = g_build_filename(ant_folder_get_path(folder), FILE_NAME, NULL);
    g_autoptr(GBytes) file = ant_file_read(path, LARGEST_FILE, NULL);
    if (file == NULL) {
        ant_folder_set_aside(folder, FILE_NAME, NULL);
        return 0;
    }
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(file, &size);
    for (gsize offset = 0; offset < size;) {
        gsize record_size = restore_record(history, data + offset, size - offset);
        offset += MAX(record_size, 1);
    }
    return size;
}

static void put_record(const AntAuditEntry *entry, GByteArray *records)
{
    g_autoptr(GByteArray) body = g_byte_array_new();
    ant_audit_entry_put(entry, body);
    guint start = records->len;
    g_byte_array_append(records, (const guint8 *)SIGNATURE, SIGNATURE_SIZE);
    ant_bytes_put_u16(records, body->len);
    g_byte_array_append(records, body->data, body->len);
    ant_bytes_put_u32(records, ant_crc32(records->data + start, records->len - start));
}

GByteArray *ant_audit_file_encode(const AntHistory *history, guint64 after)
{
    const GList *first = NULL;
    for (const GList *link = ant_history_get_entries(history)->tail;
         link != NULL && ((const AntAuditEntry *)link->data)->revision > after; link = link->prev) {
        first = link;
    }
    GByteArray *records = g_byte_array_new();
    for (const GList *link = first; link != NULL; link = link->next) {
        put_record(link->data, records);
    }
    return records;
}

gboolean ant_audit_file_exists(const AntFolder *folder)
{
    return ant_folder_may_have(folder, FILE_NAME);
}

gboolean ant_audit_file_append(AntFolder *folder, const GByteArray *records, GError **error)
{
    return ant_folder_append(folder, FILE_NAME, records->data, records->len, error);
}

gboolean ant_audit_file_replace(AntFolder *folder, const GByteArray *records, GError **error)
{
    return ant_folder_replace(folder, FILE_NAME, records->data, records->len, error);
}

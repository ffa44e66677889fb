#include "controller/records.h"

#include "model/bytes.h"
#include "model/error.h"
#include "model/files.h"
#include "service/monitor.h"

#include <glib/gi18n-lib.h>

#define SIGNATURE "ANTRECRD"
#define SIGNATURE_SIZE (sizeof SIGNATURE - 1)
#define HEADER_SIZE (SIGNATURE_SIZE + sizeof(guint16))
#define CHECKSUM_SIZE sizeof(guint32)
#define LARGEST_RECORD (16U << 20)

struct AntRecords {
    AntFolder *folder;
    AntMonitor monitor;
    GHashTable *in_memory;  /* name to GBytes, when there is no folder */
    GHashTable *known;      /* names */
    GHashTable *unreadable; /* names */
};

AntRecords *ant_records_new(AntFolder *folder)
{
    AntRecords *records = g_new0(AntRecords, 1);
    records->folder = folder;
    ant_monitor_init(&records->monitor);
    records->in_memory =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref);
    records->known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    records->unreadable = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return records;
}

void ant_records_free(AntRecords *records)
{
    g_hash_table_unref(records->in_memory);
    g_hash_table_unref(records->known);
    g_hash_table_unref(records->unreadable);
    ant_monitor_clear(&records->monitor);
    g_free(records);
}

AntFolder *ant_records_get_folder(const AntRecords *records)
{
    return records->folder;
}

static GBytes *read_file(const char *path, guint16 version, GError **error)
{
    g_autoptr(GBytes) file = ant_file_read(path, LARGEST_RECORD, error);
    if (file == NULL) {
        return NULL;
    }
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(file, &size);
    if (size < HEADER_SIZE + CHECKSUM_SIZE || !ant_bytes_are_sealed(data, size, SIGNATURE)) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_DAMAGED, _("%s is damaged or cut short"), path);
        return NULL;
    }
    AntReader header = ant_reader_new(data + SIGNATURE_SIZE, sizeof(guint16));
    if (ant_reader_get_u16(&header) > version) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_NEWER, _("%s was written by a newer release"),
                    path);
        return NULL;
    }
    return g_bytes_new_from_bytes(file, HEADER_SIZE, size - HEADER_SIZE - CHECKSUM_SIZE);
}

GBytes *ant_records_read(AntRecords *records, const char *name, guint16 version, GError **error)
{
    ANT_HOLD(&records->monitor);
    g_hash_table_add(records->known, g_strdup(name));
    if (records->folder == NULL || !ant_folder_may_have(records->folder, name)) {
        GBytes *kept = g_hash_table_lookup(records->in_memory, name);
        return kept != NULL ? g_bytes_ref(kept) : g_bytes_new(NULL, 0);
    }
    g_autofree char *path = g_build_filename(ant_folder_get_path(records->folder), name, NULL);
    GBytes *content = read_file(path, version, error);
    if (content == NULL) {
        g_hash_table_add(records->unreadable, g_strdup(name));
    }
    return content;
}

GPtrArray *ant_records_list_damage(AntRecords *records)
{
    ANT_HOLD(&records->monitor);
    GPtrArray *damage = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GList) names = records->folder != NULL ? g_hash_table_get_keys(records->known) : NULL;
    for (GList *name = names; name != NULL; name = name->next) {
        g_autofree char *path =
            g_build_filename(ant_folder_get_path(records->folder), name->data, NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(GBytes) content = read_file(path, G_MAXUINT16, &error);
        if (content == NULL && ant_folder_may_have(records->folder, name->data)) {
            g_ptr_array_add(damage, g_strdup(error->message));
        }
    }
    return damage;
}

gboolean ant_records_write(AntRecords *records, const char *name, guint16 version,
                           const GByteArray *content, GError **error)
{
    ANT_HOLD(&records->monitor);
    if (records->folder == NULL) {
        g_hash_table_insert(records->in_memory, g_strdup(name),
                            g_bytes_new(content->data, content->len));
        return TRUE;
    }
    if (g_hash_table_contains(records->unreadable, name) &&
        !ant_folder_set_aside(records->folder, name, error)) {
        return FALSE;
    }
    g_hash_table_remove(records->unreadable, name);
    g_autoptr(GByteArray) file = g_byte_array_new();
    g_byte_array_append(file, (const guint8 *)SIGNATURE, SIGNATURE_SIZE);
    ant_bytes_put_u16(file, version);
    g_byte_array_append(file, content->data, content->len);
    ant_bytes_put_u32(file, ant_crc32(file->data, file->len));
    return ant_file_check_size(file->len, LARGEST_RECORD, error) &&
           ant_folder_replace(records->folder, name, file->data, file->len, error);
}

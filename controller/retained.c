#include "controller/retained.h"

#include "model/names.h"

/* An empty key, the type and the value. */
#define LEAST_STORED_ENTRY_SIZE 11

typedef struct {
    char *key;
    AntType type;
    AntHandle handle;
    guint64 bits;
} Entry;

struct AntRetained {
    char *algorithm_name;
    GArray *entries; /* Entry, sorted by key and type */
    GHashTable *addresses;
};

static void clear_entry(gpointer data)
{
    Entry *entry = data;
    g_free(entry->key);
}

static int compare_entries(gconstpointer first, gconstpointer second)
{
    const Entry *one = first;
    const Entry *other = second;
    int order = strcmp(one->key, other->key);
    return order != 0 ? order : (int)one->type - (int)other->type;
}

AntRetained *ant_retained_new(const AntImage *image)
{
    AntRetained *retained = g_new0(AntRetained, 1);
    retained->algorithm_name = ant_name_fold(image != NULL ? image->name : "");
    retained->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_array_set_clear_func(retained->entries, clear_entry);
    retained->addresses = g_hash_table_new(NULL, NULL);
    for (guint32 i = 0; image != NULL && i < image->symbols->len; i++) {
        const AntSymbol *symbol = &g_array_index(image->symbols, AntSymbol, i);
        if ((symbol->flags & ANT_SYMBOL_RETAINED) != 0 && symbol->type != ANT_TYPE_NONE) {
            Entry entry = {ant_image_dup_retain_key(image, i), symbol->type, i};
            g_array_append_val(retained->entries, entry);
            g_hash_table_add(retained->addresses, GUINT_TO_POINTER(symbol->address));
        }
    }
    g_array_sort(retained->entries, compare_entries);
    return retained;
}

void ant_retained_free(AntRetained *retained)
{
    g_free(retained->algorithm_name);
    g_array_unref(retained->entries);
    g_hash_table_unref(retained->addresses);
    g_free(retained);
}

gboolean ant_retained_covers(const AntRetained *retained, guint32 address)
{
    return g_hash_table_contains(retained->addresses, GUINT_TO_POINTER(address));
}

gboolean ant_retained_capture(AntRetained *retained, const AntMachine *machine)
{
    gboolean changed = FALSE;
    for (guint i = 0; i < retained->entries->len; i++) {
        Entry *entry = &g_array_index(retained->entries, Entry, i);
        AntValue value = ant_machine_read_unforced(machine, entry->handle);
        guint64 bits = ant_value_to_bits(entry->type, value);
        changed |= bits != entry->bits;
        entry->bits = bits;
    }
    return changed;
}

void ant_retained_restore(const AntRetained *retained, AntMachine *machine)
{
    for (guint i = 0; i < retained->entries->len; i++) {
        const Entry *entry = &g_array_index(retained->entries, Entry, i);
        ant_machine_write(machine, entry->handle, ant_value_from_bits(entry->type, entry->bits));
    }
}

void ant_retained_inherit(AntRetained *retained, const AntRetained *source)
{
    if (!g_str_equal(retained->algorithm_name, source->algorithm_name)) {
        return;
    }
    guint index = 0;
    guint source_index = 0;
    while (index < retained->entries->len && source_index < source->entries->len) {
        Entry *entry = &g_array_index(retained->entries, Entry, index);
        const Entry *offered = &g_array_index(source->entries, Entry, source_index);
        int order = compare_entries(entry, offered);
        if (order == 0) {
            entry->bits = offered->bits;
        }
        index += order <= 0 ? 1 : 0;
        source_index += order >= 0 ? 1 : 0;
    }
}

void ant_retained_put(const AntRetained *retained, GByteArray *bytes)
{
    ant_bytes_put_text(bytes, retained->algorithm_name);
    ant_bytes_put_u32(bytes, retained->entries->len);
    for (guint i = 0; i < retained->entries->len; i++) {
        const Entry *entry = &g_array_index(retained->entries, Entry, i);
        ant_bytes_put_text(bytes, entry->key);
        ant_bytes_put_u8(bytes, entry->type);
        ant_bytes_put_u64(bytes, entry->bits);
    }
}

AntRetained *ant_retained_read(AntReader *reader)
{
    AntRetained *retained = ant_retained_new(NULL);
    g_free(retained->algorithm_name);
    retained->algorithm_name = ant_reader_dup_text(reader);
    guint32 count = ant_reader_get_count(reader, LEAST_STORED_ENTRY_SIZE);
    for (guint32 i = 0; i < count; i++) {
        Entry entry = {.key = ant_reader_dup_text(reader), .handle = ANT_NO_HANDLE};
        entry.type = ant_reader_get_u8(reader);
        entry.bits = ant_reader_get_u64(reader);
        g_array_append_val(retained->entries, entry);
    }
    g_array_sort(retained->entries, compare_entries);
    return retained;
}

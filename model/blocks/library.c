#include "model/blocks/library.h"

#include <string.h>

#include "model/blocks/families.h"

#define CODE_LENGTH 5 /* F0040 */
#define MOST_REPEATED_INPUTS 32

static const AntBlockFamily *const families[] = {
    &ant_logic_family,       &ant_latch_family,  &ant_timer_family,     &ant_counter_family,
    &ant_comparison_family,  &ant_alarm_family,  &ant_selection_family, &ant_arithmetic_family,
    &ant_mathematics_family, &ant_bit_family,    &ant_transfer_family,  &ant_cell_family,
    &ant_channel_family,     &ant_module_family, &ant_master_family,    &ant_event_family,
    &ant_conversion_family,
};

typedef struct {
    GPtrArray *entries;
    GHashTable *entries_by_name; /* also by code; the keys are in upper case */
    GHashTable *blocks_by_name;
} Library;

static gboolean starts_with_code(const char *name)
{
    return name[0] == 'F' && strspn(name + 1, "0123456789") == CODE_LENGTH - 1;
}

static void add_entry(Library *library, AntLibraryEntry value)
{
    AntLibraryEntry *entry = g_memdup2(&value, sizeof value);
    g_ptr_array_add(library->entries, entry);
    g_hash_table_insert(library->entries_by_name, (gpointer)entry->name, entry);
    if (entry->code != NULL) {
        g_hash_table_insert(library->entries_by_name, (gpointer)entry->code, entry);
    }
}

static void add_variant(Library *library, AntLibraryEntry entry, const AntBlockVariant *variant)
{
    entry.variant = variant;
    entry.name = variant->name;
    entry.code = starts_with_code(variant->name) ? variant->name : NULL;
    if (variant->title != NULL) {
        entry.title = variant->title;
        entry.russian_title = variant->russian_title;
    }
    add_entry(library, entry);
}

static void add_block(Library *library, const AntBlockFamily *family, const AntBlock *block)
{
    g_hash_table_insert(library->blocks_by_name, (gpointer)block->name, (gpointer)block);
    if (block->flags & ANT_BLOCK_INTERNAL) {
        return;
    }
    AntLibraryEntry entry = {block->name,          block->code, block->title,
                             block->russian_title, family,      block};
    add_entry(library, entry);
    for (guint i = 0; block->variants != NULL && block->variants[i].name != NULL; i++) {
        add_variant(library, entry, &block->variants[i]);
    }
}

static gpointer build_library(gpointer unused)
{
    Library *library = g_new(Library, 1);
    library->entries = g_ptr_array_new();
    library->entries_by_name = g_hash_table_new(g_str_hash, g_str_equal);
    library->blocks_by_name = g_hash_table_new(g_str_hash, g_str_equal);
    ant_conversion_add_standard_names();
    for (guint i = 0; i < G_N_ELEMENTS(families); i++) {
        for (const AntBlock *block = families[i]->blocks; block->name != NULL; block++) {
            add_block(library, families[i], block);
        }
    }
    return library;
}

static const Library *get_library(void)
{
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, build_library, NULL);
}

const GPtrArray *ant_library_get_entries(void)
{
    return get_library()->entries;
}

const AntLibraryEntry *ant_library_find(const char *name, guint *input_count)
{
    g_autofree char *key = g_ascii_strup(name, -1);
    guint64 count = 0;
    if (input_count != NULL) {
        *input_count = 0;
    }
    if (starts_with_code(key) && key[CODE_LENGTH] == '-') {
        if (!g_ascii_string_to_unsigned(key + CODE_LENGTH + 1, 10, ANT_FEWEST_REPEATED_INPUTS,
                                        MOST_REPEATED_INPUTS, &count, NULL)) {
            return NULL;
        }
        key[CODE_LENGTH] = '\0';
    }
    const AntLibraryEntry *entry = g_hash_table_lookup(get_library()->entries_by_name, key);
    if (entry == NULL || (count > 0 && !(entry->block->flags & ANT_BLOCK_EXTENSIBLE))) {
        return NULL;
    }
    if (input_count != NULL) {
        *input_count = (guint)count;
    }
    return entry;
}

const AntBlock *ant_library_find_block(const char *name)
{
    return g_hash_table_lookup(get_library()->blocks_by_name, name);
}

/* Russian is often typed with "е" in place of "ё". */
static char *fold_for_search(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *folded = g_utf8_casefold(valid, -1);
    GString *result = g_string_new(folded);
    g_string_replace(result, "ё", "е", 0);
    return g_string_free(result, FALSE);
}

gboolean ant_library_entry_matches(const AntLibraryEntry *entry, const char *query)
{
    g_autofree char *text = g_strjoin(" ", entry->name, entry->title, _(entry->title),
                                      entry->russian_title, entry->code, NULL);
    g_autofree char *folded_text = fold_for_search(text);
    g_autofree char *folded_query = fold_for_search(query);
    g_auto(GStrv) words = g_strsplit_set(folded_query, " \t", -1);
    for (char **word = words; *word != NULL; word++) {
        if (strstr(folded_text, *word) == NULL && ant_library_find(*word, NULL) != entry) {
            return FALSE;
        }
    }
    return TRUE;
}

guint ant_pin_definitions_count(const AntPinDefinition *pins)
{
    guint count = 0;
    while (pins != NULL && pins[count].name != NULL) {
        count++;
    }
    return count;
}

gboolean ant_block_has_state(const AntBlock *block)
{
    return block->state != NULL || block->attributes != NULL ||
           (block->flags & (ANT_BLOCK_REMEMBERS | ANT_BLOCK_FEEDBACK)) != 0;
}

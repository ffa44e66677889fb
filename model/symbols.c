#include "model/symbols.h"

#include <string.h>

#include <glib/gi18n-lib.h>

#include "model/error.h"
#include "model/names.h"
#include "model/rack/process-image.h"

#define CELL_NUMBER_MASK ((1U << ANT_HANDLE_BUFFER_SHIFT) - 1)
/* Fewer children than this are quicker to search than to hash. */
#define FEWEST_HASHED_CHILDREN 16

typedef struct {
    guint32 first_child;
    guint32 next_sibling;
    guint32 child_count;
} Relations;

struct AntSymbolIndex {
    GMutex lock;
    Relations *relations; /* for each symbol, then for the top */
    GHashTable *by_id;    /* parent to a table of its children, for large families only */
    GHashTable *by_name;
};

AntSymbolIndex *ant_symbol_index_new(void)
{
    AntSymbolIndex *index = g_new0(AntSymbolIndex, 1);
    g_mutex_init(&index->lock);
    index->by_id = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_hash_table_unref);
    index->by_name = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_hash_table_unref);
    return index;
}

void ant_symbol_index_free(AntSymbolIndex *index)
{
    g_mutex_clear(&index->lock);
    g_free(index->relations);
    g_hash_table_unref(index->by_id);
    g_hash_table_unref(index->by_name);
    g_free(index);
}

static const AntSymbol *get_symbol(const AntImage *image, guint32 symbol)
{
    return &g_array_index(image->symbols, AntSymbol, symbol);
}

/* The caller holds the lock. */
static const Relations *get_relations(const AntImage *image, guint32 symbol)
{
    guint32 top = image->symbols->len;
    if (image->index->relations == NULL) {
        Relations *relations = g_new(Relations, top + 1);
        for (guint32 i = 0; i <= top; i++) {
            relations[i] = (Relations){ANT_NO_INDEX, ANT_NO_INDEX, 0};
        }
        for (guint32 i = top; i > 0; i--) {
            Relations *parent = &relations[MIN(get_symbol(image, i - 1)->parent, top)];
            relations[i - 1].next_sibling = parent->first_child;
            parent->first_child = i - 1;
            parent->child_count++;
        }
        image->index->relations = relations;
    }
    return &image->index->relations[MIN(symbol, top)];
}

static GHashTable *get_family_table(const AntImage *image, guint32 parent, gboolean by_name)
{
    GHashTable *tables = by_name ? image->index->by_name : image->index->by_id;
    GHashTable *table = g_hash_table_lookup(tables, GUINT_TO_POINTER(parent));
    if (table != NULL) {
        return table;
    }
    table = by_name ? g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)
                    : g_hash_table_new(NULL, NULL);
    for (guint32 child = get_relations(image, parent)->first_child; child != ANT_NO_INDEX;
         child = get_relations(image, child)->next_sibling) {
        const AntSymbol *symbol = get_symbol(image, child);
        g_autofree char *name = by_name ? ant_name_fold(symbol->name) : NULL;
        if (!by_name) {
            g_hash_table_insert(table, GUINT_TO_POINTER(symbol->id), GUINT_TO_POINTER(child));
        } else if (!g_hash_table_contains(table, name)) {
            g_hash_table_insert(table, g_steal_pointer(&name), GUINT_TO_POINTER(child));
        }
    }
    g_hash_table_insert(tables, GUINT_TO_POINTER(parent), table);
    return table;
}

/* By name, or by id when `name` is NULL. Of namesakes, the first is found. */
static guint32 find_child(const AntImage *image, guint32 parent, AntId id, const char *name)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&image->index->lock);
    const Relations *relations = get_relations(image, parent);
    if (relations->child_count >= FEWEST_HASHED_CHILDREN) {
        g_autofree char *key = name == NULL ? NULL : ant_name_fold(name);
        gpointer child = GUINT_TO_POINTER(ANT_NO_INDEX);
        gboolean found =
            g_hash_table_lookup_extended(get_family_table(image, parent, name != NULL),
                                         name != NULL ? key : GUINT_TO_POINTER(id), NULL, &child);
        return found ? GPOINTER_TO_UINT(child) : ANT_NO_INDEX;
    }
    for (guint32 child = relations->first_child; child != ANT_NO_INDEX;
         child = get_relations(image, child)->next_sibling) {
        const AntSymbol *symbol = get_symbol(image, child);
        if (name != NULL ? ant_name_equal(symbol->name, name) : symbol->id == id) {
            return child;
        }
    }
    return ANT_NO_INDEX;
}

guint32 ant_image_find_by_id(const AntImage *image, guint32 parent, AntId id)
{
    return id == ANT_NO_ID ? ANT_NO_INDEX : find_child(image, parent, id, NULL);
}

guint32 ant_image_find_by_name(const AntImage *image, guint32 parent, const char *name)
{
    return find_child(image, parent, ANT_NO_ID, name);
}

guint32 ant_image_find_path(const AntImage *image, const AntId *path, guint length)
{
    guint32 symbol = ANT_NO_INDEX;
    for (guint i = 0; i < length && (i == 0 || symbol != ANT_NO_INDEX); i++) {
        symbol = ant_image_find_by_id(image, symbol, path[i]);
    }
    return symbol;
}

guint32 ant_image_find_by_number(const AntImage *image, guint32 number)
{
    /* An instance has the number of its first block, and comes before it. */
    for (guint32 i = image->symbols->len; i > 0; i--) {
        const AntSymbol *symbol = get_symbol(image, i - 1);
        if (symbol->kind == ANT_SYMBOL_ELEMENT && symbol->number == number &&
            symbol->number_count == 1) {
            return i - 1;
        }
    }
    return ANT_NO_INDEX;
}

static gboolean split_cell_handle(AntHandle handle, AntBuffer *buffer, guint32 *cell)
{
    *buffer = (handle & ~ANT_HANDLE_CELL_FLAG) >> ANT_HANDLE_BUFFER_SHIFT;
    *cell = handle & CELL_NUMBER_MASK;
    return (handle & ANT_HANDLE_CELL_FLAG) != 0 && *buffer < ANT_BUFFER_COUNT;
}

static AntSymbol describe_cell(AntType type, guint32 address)
{
    return (AntSymbol){
        .kind = ANT_SYMBOL_TAG,
        .parent = ANT_NO_INDEX,
        .name = "",
        .type = type,
        .address = address,
        .word = ANT_NO_INDEX,
        .number = ANT_NO_INDEX,
    };
}

static gboolean describe_channel(const AntImage *image, AntChannelPlace place, AntSymbol *symbol)
{
    const AntModuleArea *module = &image->process_image->modules[place.rack][place.slot];
    AntChannel channel;
    if (!ant_channel_find(module->type, place.kind, place.number, &channel)) {
        return FALSE;
    }
    *symbol = describe_cell(channel.type,
                            ant_process_image_locate(image->process_image, module, channel.index));
    return TRUE;
}

gboolean ant_image_describe(const AntImage *image, AntHandle handle, AntSymbol *symbol)
{
    if (handle < image->symbols->len) {
        *symbol = *get_symbol(image, handle);
        return symbol->type != ANT_TYPE_NONE;
    }
    AntChannelPlace place;
    if (ant_handle_get_channel(handle, &place)) {
        return describe_channel(image, place, symbol);
    }
    AntBuffer buffer = ANT_BUFFER_COUNT;
    guint32 cell = 0;
    if (!split_cell_handle(handle, &buffer, &cell) || cell >= image->buffers[buffer].count) {
        return FALSE;
    }
    AntType type = ant_buffer_get_type(buffer);
    *symbol = describe_cell(type, image->buffers[buffer].address + cell * ant_type_get_size(type));
    return TRUE;
}

static guint32 follow_steps(const AntImage *image, guint32 symbol, char **steps)
{
    for (char **step = steps; *step != NULL; step++) {
        guint64 id = 0;
        if (**step == '@' && g_ascii_string_to_unsigned(*step + 1, 10, 1, ANT_MAX_ID, &id, NULL)) {
            symbol = ant_image_find_by_id(image, symbol, (AntId)id);
        } else {
            symbol = ant_image_find_by_name(image, symbol, *step);
        }
        if (symbol == ANT_NO_INDEX) {
            break;
        }
    }
    return symbol;
}

static gboolean has_value(const AntImage *image, guint32 symbol)
{
    return symbol != ANT_NO_INDEX && get_symbol(image, symbol)->type != ANT_TYPE_NONE;
}

static gboolean resolve_within_pages(const AntImage *image, const char *name, char **steps,
                                     guint32 *found, GError **error)
{
    const char *found_on = NULL;
    for (guint i = 0; i < image->pages->len; i++) {
        guint32 page = g_array_index(image->pages, AntImagePage, i).symbol;
        guint32 symbol = follow_steps(image, page, steps);
        if (symbol == ANT_NO_INDEX || (found_on != NULL && !has_value(image, symbol))) {
            continue;
        }
        if (found_on != NULL) {
            return ant_fail(error, ANT_ERROR_INVALID,
                            _("“%s” is on more than one page: write %s.%s or %s.%s"), name,
                            found_on, name, get_symbol(image, page)->name, name);
        }
        found_on = has_value(image, symbol) ? get_symbol(image, page)->name : NULL;
        *found = symbol;
    }
    return TRUE;
}

static gboolean resolve_channel(const AntImage *image, const char *name, AntHandle *handle,
                                GError **error)
{
    AntChannelPlace place;
    AntChannel channel;
    if (!ant_channel_parse(name, &place, error) ||
        !ant_channel_resolve(image->process_image->modules[place.rack][place.slot].type, place,
                             &channel, error)) {
        return FALSE;
    }
    *handle = ant_handle_of_channel(place);
    return TRUE;
}

gboolean ant_image_resolve(const AntImage *image, const char *name, AntHandle *handle,
                           GError **error)
{
    if (ant_name_is_channel(name)) {
        return resolve_channel(image, name, handle, error);
    }
    AntBuffer buffer = ANT_BUFFER_COUNT;
    guint32 cell = 0;
    if (ant_buffer_parse_cell(name, &buffer, &cell)) {
        if (cell >= image->buffers[buffer].count) {
            return ant_fail(error, ANT_ERROR_NOT_FOUND,
                            _("“%s” is outside its buffer, whose size is %u"), name,
                            image->buffers[buffer].count);
        }
        *handle = ant_handle_of_cell(buffer, cell);
        return TRUE;
    }
    g_auto(GStrv) steps = g_strsplit(name, ".", -1);
    guint32 symbol = follow_steps(image, ANT_NO_INDEX, steps);
    if (!has_value(image, symbol) && *name != '\0' &&
        !resolve_within_pages(image, name, steps, &symbol, error)) {
        return FALSE;
    }
    if (symbol == ANT_NO_INDEX) {
        g_autofree char *shown = g_utf8_make_valid(name, -1);
        return ant_fail(error, ANT_ERROR_NOT_FOUND,
                        _("The algorithm has no tag, pin or cell called “%s”"), shown);
    }
    if (!has_value(image, symbol)) {
        return ant_fail(
            error, ANT_ERROR_INVALID,
            _("“%s” is a page or a block and has no value: name one of its pins or tags"), name);
    }
    *handle = symbol;
    return TRUE;
}

static gboolean resolves_to(const AntImage *image, const char *name, AntHandle handle)
{
    AntHandle found = ANT_NO_HANDLE;
    return ant_image_resolve(image, name, &found, NULL) && found == handle;
}

/* With `exact`, a step that its name would not find is written as its id. */
static char *dup_path(const AntImage *image, guint32 index, gboolean exact)
{
    GString *path = g_string_new(NULL);
    for (; index != ANT_NO_INDEX; index = get_symbol(image, index)->parent) {
        const AntSymbol *symbol = get_symbol(image, index);
        g_autofree char *by_id = NULL;
        if (exact && symbol->id != ANT_NO_ID &&
            (strchr(symbol->name, '.') != NULL ||
             ant_image_find_by_name(image, symbol->parent, symbol->name) != index)) {
            by_id = g_strdup_printf("@%u", symbol->id);
        }
        g_string_prepend(path, path->len > 0 ? "." : "");
        g_string_prepend(path, by_id != NULL ? by_id : symbol->name);
    }
    return g_string_free(path, FALSE);
}

char *ant_image_dup_name(const AntImage *image, AntHandle handle)
{
    AntBuffer buffer = ANT_BUFFER_COUNT;
    guint32 cell = 0;
    if (split_cell_handle(handle, &buffer, &cell)) {
        return g_strdup_printf("%s[%u]", ant_buffer_get_name(buffer), cell);
    }
    AntChannelPlace place;
    if (ant_handle_get_channel(handle, &place)) {
        return ant_channel_dup_name(place);
    }
    if (handle >= image->symbols->len) {
        return g_strdup_printf("#%u", handle);
    }
    g_autofree char *path = dup_path(image, handle, TRUE);
    const char *after_page = strchr(path, '.');
    if (after_page != NULL && resolves_to(image, after_page + 1, handle)) {
        return g_strdup(after_page + 1);
    }
    return g_steal_pointer(&path);
}

char *ant_image_dup_full_name(const AntImage *image, guint32 symbol)
{
    return dup_path(image, symbol, FALSE);
}

char *ant_image_dup_retain_key(const AntImage *image, guint32 symbol)
{
    guint32 flash_address = get_symbol(image, symbol)->number;
    if (flash_address != ANT_NO_INDEX) {
        return g_strdup_printf("flash[%u]", flash_address);
    }
    g_autofree char *path = dup_path(image, symbol, TRUE);
    return ant_name_fold(path);
}

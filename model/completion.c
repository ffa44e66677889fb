#include "model/completion.h"

#include "model/names.h"
#include "model/rack/channels.h"

typedef struct {
    const AntImage *image;
    char *stem;   /* up to the last point, with it */
    char *wanted; /* what follows it, folded */
    guint limit;
    GPtrArray *leading; /* the offers that start with it */
    GPtrArray *others;
} Search;

gboolean ant_completion_is_partial(const char *name)
{
    return g_str_has_suffix(name, ".") || g_str_has_suffix(name, "[");
}

static void offer(Search *search, const char *step, const char *ending)
{
    g_autofree char *folded = ant_name_fold(step);
    const char *found = strstr(folded, search->wanted);
    GPtrArray *offers = found == folded ? search->leading : search->others;
    if (found == NULL || offers->len == search->limit) {
        return;
    }
    g_autofree char *name = g_strconcat(search->stem, step, ending, NULL);
    AntHandle handle = ANT_NO_HANDLE;
    gboolean is_sound = ant_completion_is_partial(name) || ant_name_is_channel(name) ||
                        ant_image_resolve(search->image, name, &handle, NULL);
    if (is_sound && !g_ptr_array_find_with_equal_func(offers, name, g_str_equal, NULL)) {
        g_ptr_array_add(offers, g_steal_pointer(&name));
    }
}

/* Adds the symbol that the stem leads to from `start`, if it leads anywhere. */
static void add_parent(const Search *search, guint32 start, GHashTable *parents)
{
    g_auto(GStrv) steps = g_strsplit(search->stem, ".", -1);
    guint32 symbol = start;
    for (char **step = steps; step[0] != NULL && step[1] != NULL; step++) {
        symbol = ant_image_find_by_name(search->image, symbol, *step);
        if (symbol == ANT_NO_INDEX) {
            return;
        }
    }
    g_hash_table_add(parents, GUINT_TO_POINTER(symbol));
}

static void offer_symbols(Search *search)
{
    const AntImage *image = search->image;
    g_autoptr(GHashTable) parents = g_hash_table_new(NULL, NULL);
    add_parent(search, ANT_NO_INDEX, parents);
    for (guint i = 0; i < image->pages->len; i++) {
        add_parent(search, g_array_index(image->pages, AntImagePage, i).symbol, parents);
    }
    for (guint i = 0; i < image->symbols->len; i++) {
        const AntSymbol *symbol = &g_array_index(image->symbols, AntSymbol, i);
        /* A contact has no execution number, and its tag is the better name for its value. */
        gboolean is_contact = symbol->kind == ANT_SYMBOL_ELEMENT && symbol->number == ANT_NO_INDEX;
        if (!is_contact && g_hash_table_contains(parents, GUINT_TO_POINTER(symbol->parent))) {
            offer(search, symbol->name, symbol->type == ANT_TYPE_NONE ? "." : "");
        }
    }
}

/* For a name outside the tree of symbols. */
static void offer_whole(Search *search, const char *name)
{
    gsize stem_length = strlen(search->stem);
    if (g_ascii_strncasecmp(name, search->stem, stem_length) == 0) {
        offer(search, name + stem_length, "");
    }
}

static void offer_buffers(Search *search)
{
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        g_autofree char *name = g_strconcat(ant_buffer_get_name(buffer), "[", NULL);
        if (search->image->buffers[buffer].count > 0) {
            offer_whole(search, name);
        }
    }
}

static void offer_module(Search *search, const AntRack *rack, guint slot)
{
    const AntModuleType *type = rack->slots[slot];
    g_autofree char *module = ant_slot_dup_name(rack->number, slot);
    g_autofree char *stem = g_strconcat(module, ".", NULL);
    if (ant_channels_count(type) > 0 && g_ascii_strcasecmp(stem, search->stem) != 0) {
        offer_whole(search, stem);
        return;
    }
    for (guint i = 0; i < ant_channels_count(type); i++) {
        AntChannel channel = ant_channel_get(type, i);
        g_autofree char *name = ant_channel_dup_name(
            (AntChannelPlace){rack->number, slot, channel.kind, channel.number});
        offer_whole(search, name);
    }
}

static void offer_channels(Search *search)
{
    for (guint number = 0; number < ANT_RACK_COUNT; number++) {
        AntRack rack = ant_rack_read(search->image->parameters, number);
        for (guint slot = ANT_FIRST_FREE_SLOT; slot <= ANT_LAST_SLOT; slot++) {
            offer_module(search, &rack, slot);
        }
    }
}

GPtrArray *ant_image_complete(const AntImage *image, const char *text, guint limit)
{
    const char *point = strrchr(text, '.');
    const char *last_step = point != NULL ? point + 1 : text;
    g_autofree char *stem = g_strndup(text, last_step - text);
    g_autofree char *wanted = ant_name_fold(last_step);
    Search search = {image, stem, wanted, limit};
    search.leading = g_ptr_array_new_with_free_func(g_free);
    search.others = g_ptr_array_new_with_free_func(g_free);
    offer_symbols(&search);
    offer_buffers(&search);
    offer_channels(&search);
    g_ptr_array_extend_and_steal(search.leading, search.others);
    g_ptr_array_set_size(search.leading, (gint)MIN(search.leading->len, limit));
    return search.leading;
}

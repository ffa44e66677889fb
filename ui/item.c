#include "ui/item.h"

#define TEXT_CHUNK_SIZE 128

struct _AntItem {
    GObject parent_instance;
    AntItemInfo info;
    GStringChunk *texts;
    GListStore *children;
};

G_DEFINE_FINAL_TYPE(AntItem, ant_item, G_TYPE_OBJECT)

static const gsize text_offsets[] = {
    offsetof(AntItemInfo, key),    offsetof(AntItemInfo, icon),     offsetof(AntItemInfo, style),
    offsetof(AntItemInfo, title),  offsetof(AntItemInfo, subtitle), offsetof(AntItemInfo, detail),
    offsetof(AntItemInfo, button), offsetof(AntItemInfo, action),
};

AntItem *ant_item_new(const AntItemInfo *info)
{
    AntItem *self = g_object_new(ANT_TYPE_ITEM, NULL);
    self->info = *info;
    for (gsize i = 0; i < G_N_ELEMENTS(text_offsets); i++) {
        const char **text = G_STRUCT_MEMBER_P(&self->info, text_offsets[i]);
        if (*text != NULL) {
            *text = g_string_chunk_insert(self->texts, *text);
        }
    }
    return self;
}

const AntItemInfo *ant_item_get_info(AntItem *self)
{
    return &self->info;
}

GListStore *ant_item_get_children(AntItem *self)
{
    if (self->children == NULL) {
        self->children = g_list_store_new(ANT_TYPE_ITEM);
    }
    return self->children;
}

gboolean ant_item_has_children(AntItem *self)
{
    return self->children != NULL;
}

GPtrArray *ant_item_array_new(void)
{
    return g_ptr_array_new_with_free_func(g_object_unref);
}

const AntItemInfo *ant_items_get_info(gpointer model, guint position)
{
    g_autoptr(AntItem) item = g_list_model_get_item(G_LIST_MODEL(model), position);
    return &item->info;
}

static gboolean is_at(GListStore *store, guint position, AntItem *item)
{
    const AntItemInfo *stored = ant_items_get_info(store, position);
    for (gsize i = 0; i < G_N_ELEMENTS(text_offsets); i++) {
        if (g_strcmp0(G_STRUCT_MEMBER(const char *, stored, text_offsets[i]),
                      G_STRUCT_MEMBER(const char *, &item->info, text_offsets[i])) != 0) {
            return FALSE;
        }
    }
    return stored->id == item->info.id && stored->number == item->info.number;
}

void ant_items_update(GListStore *store, GPtrArray *items)
{
    guint start = 0;
    guint old_end = g_list_model_get_n_items(G_LIST_MODEL(store));
    guint new_end = items->len;
    while (start < MIN(old_end, new_end) && is_at(store, start, items->pdata[start])) {
        start++;
    }
    while (start < MIN(old_end, new_end) && is_at(store, old_end - 1, items->pdata[new_end - 1])) {
        old_end--;
        new_end--;
    }
    if (start < MAX(old_end, new_end)) {
        gpointer *added = start < new_end ? &items->pdata[start] : NULL;
        g_list_store_splice(store, start, old_end - start, added, new_end - start);
    }
}

static void ant_item_finalize(GObject *object)
{
    AntItem *self = ANT_ITEM(object);
    g_string_chunk_free(self->texts);
    g_clear_object(&self->children);
    G_OBJECT_CLASS(ant_item_parent_class)->finalize(object);
}

static void ant_item_class_init(AntItemClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_item_finalize;
}

static void ant_item_init(AntItem *self)
{
    self->texts = g_string_chunk_new(TEXT_CHUNK_SIZE);
}

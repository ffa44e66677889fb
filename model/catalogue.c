#include "model/catalogue.h"

#include "model/names.h"

struct AntCatalogue {
    GHashTable *objects;                      /* id to object */
    GHashTable *owned[ANT_OBJECT_KIND_COUNT]; /* owner id to a set of objects */
    GHashTable *links_at;                     /* element id to a GSList of links */
    /* Name key to a GSList of objects. An edit that swaps two names has them equal on the way. */
    GHashTable *named;
};

AntCatalogue *ant_catalogue_new(void)
{
    AntCatalogue *catalogue = g_new0(AntCatalogue, 1);
    catalogue->objects = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)ant_object_unref);
    for (AntObjectKind kind = 0; kind < ANT_OBJECT_KIND_COUNT; kind++) {
        catalogue->owned[kind] =
            g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_hash_table_unref);
    }
    catalogue->links_at = g_hash_table_new(NULL, NULL);
    catalogue->named = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return catalogue;
}

static void free_list(gpointer key, gpointer list, gpointer user_data)
{
    g_slist_free(list);
}

void ant_catalogue_free(AntCatalogue *catalogue)
{
    g_hash_table_foreach(catalogue->links_at, free_list, NULL);
    g_hash_table_foreach(catalogue->named, free_list, NULL);
    g_hash_table_unref(catalogue->links_at);
    g_hash_table_unref(catalogue->named);
    for (AntObjectKind kind = 0; kind < ANT_OBJECT_KIND_COUNT; kind++) {
        g_hash_table_unref(catalogue->owned[kind]);
    }
    g_hash_table_unref(catalogue->objects);
    g_free(catalogue);
}

const AntObject *ant_catalogue_get(const AntCatalogue *catalogue, AntId id)
{
    return g_hash_table_lookup(catalogue->objects, GUINT_TO_POINTER(id));
}

static char *make_name_key(AntObjectKind kind, AntId owner, const char *name)
{
    g_autofree char *folded = ant_name_fold(name);
    return g_strdup_printf("%d %u %s", kind, owner, folded);
}

static const char *get_name(const AntObject *object)
{
    switch (object->kind) {
    case ANT_OBJECT_DIAGRAM:
        return ((const AntDiagram *)object)->name;
    case ANT_OBJECT_TAG:
        return ((const AntTag *)object)->name;
    case ANT_OBJECT_ELEMENT:
        return ((const AntElement *)object)->name;
    default:
        return "";
    }
}

/* Takes over `key`, as g_hash_table_insert() does. */
static void update_list(GHashTable *lists, gpointer key, const AntObject *object, gboolean add)
{
    GSList *list = g_hash_table_lookup(lists, key);
    list = add ? g_slist_prepend(list, (gpointer)object) : g_slist_remove(list, object);
    g_hash_table_replace(lists, key, list);
    if (list == NULL) {
        g_hash_table_remove(lists, key);
    }
}

static void update_owner(AntCatalogue *catalogue, const AntObject *object, gboolean add)
{
    GHashTable *owners = catalogue->owned[object->kind];
    GHashTable *members = g_hash_table_lookup(owners, GUINT_TO_POINTER(object->owner));
    if (members == NULL) {
        members = g_hash_table_new(NULL, NULL);
        g_hash_table_insert(owners, GUINT_TO_POINTER(object->owner), members);
    }
    if (add) {
        g_hash_table_add(members, (gpointer)object);
    } else {
        g_hash_table_remove(members, object);
    }
}

static void update_indexes(AntCatalogue *catalogue, const AntObject *object, gboolean add)
{
    update_owner(catalogue, object, add);
    const char *name = get_name(object);
    if (*name != '\0') {
        update_list(catalogue->named, make_name_key(object->kind, object->owner, name), object,
                    add);
    }
    if (object->kind != ANT_OBJECT_LINK) {
        return;
    }
    AntId source = ((const AntLink *)object)->source.element;
    AntId target = ((const AntLink *)object)->target.element;
    if (source != ANT_NO_ID) {
        update_list(catalogue->links_at, GUINT_TO_POINTER(source), object, add);
    }
    if (target != ANT_NO_ID && target != source) {
        update_list(catalogue->links_at, GUINT_TO_POINTER(target), object, add);
    }
}

void ant_catalogue_set(AntCatalogue *catalogue, AntId id, const AntObject *object)
{
    const AntObject *old = ant_catalogue_get(catalogue, id);
    if (old != NULL) {
        update_indexes(catalogue, old, FALSE);
    }
    if (object == NULL) {
        g_hash_table_remove(catalogue->objects, GUINT_TO_POINTER(id));
        return;
    }
    g_hash_table_insert(catalogue->objects, GUINT_TO_POINTER(id), ant_object_ref(object));
    update_indexes(catalogue, object, TRUE);
}

static GPtrArray *new_list(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)ant_object_unref);
}

static void append_value(gpointer key, gpointer object, gpointer list)
{
    g_ptr_array_add(list, ant_object_ref(object));
}

static void append_members(gpointer owner, gpointer members, gpointer list)
{
    g_hash_table_foreach(members, append_value, list);
}

static int compare_ids(gconstpointer first, gconstpointer second)
{
    AntId one = (*(const AntObject *const *)first)->id;
    AntId other = (*(const AntObject *const *)second)->id;
    return (one > other) - (one < other);
}

GPtrArray *ant_catalogue_list_everything(const AntCatalogue *catalogue)
{
    GPtrArray *list = new_list();
    g_hash_table_foreach(catalogue->objects, append_value, list);
    return list;
}

GPtrArray *ant_catalogue_list_owned(const AntCatalogue *catalogue, AntObjectKind kind, AntId owner)
{
    GPtrArray *list = new_list();
    GHashTable *members = g_hash_table_lookup(catalogue->owned[kind], GUINT_TO_POINTER(owner));
    if (members != NULL) {
        append_members(NULL, members, list);
    }
    g_ptr_array_sort(list, compare_ids);
    return list;
}

GPtrArray *ant_catalogue_list_kind(const AntCatalogue *catalogue, AntObjectKind kind)
{
    GPtrArray *list = new_list();
    g_hash_table_foreach(catalogue->owned[kind], append_members, list);
    g_ptr_array_sort(list, compare_ids);
    return list;
}

GPtrArray *ant_catalogue_list_links_at(const AntCatalogue *catalogue, AntId element)
{
    GPtrArray *list = new_list();
    GSList *links = g_hash_table_lookup(catalogue->links_at, GUINT_TO_POINTER(element));
    for (; links != NULL; links = links->next) {
        append_value(NULL, links->data, list);
    }
    g_ptr_array_sort(list, compare_ids);
    return list;
}

const AntObject *ant_catalogue_find(const AntCatalogue *catalogue, AntObjectKind kind, AntId owner,
                                    const char *name)
{
    g_autofree char *key = make_name_key(kind, owner, name);
    const AntObject *oldest = NULL;
    for (GSList *at = g_hash_table_lookup(catalogue->named, key); at != NULL; at = at->next) {
        const AntObject *object = at->data;
        if (oldest == NULL || object->id < oldest->id) {
            oldest = object;
        }
    }
    return oldest;
}

#include "model/tag-index.h"

#include "model/tag-addresses.h"
#include "model/tags.h"

struct AntTagIndex {
    const AntProject *project;
    GHashTable *use_counts; /* by the tag's id */
    GHashTable *holders;    /* a tag, standing for its address, to all the tags that have it */
};

static void touch_all(GHashTable *touched, const GPtrArray *tags)
{
    for (guint i = 0; i < tags->len; i++) {
        g_hash_table_add(touched, GUINT_TO_POINTER(((const AntObject *)tags->pdata[i])->id));
    }
}

/* `step` is 1 for an element that came, and -1 for one that went. */
static void count_uses(AntTagIndex *index, const AntElement *element, int step, GHashTable *touched)
{
    g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(AntTagUse));
    ant_element_append_tag_uses(element, uses);
    for (guint i = 0; i < uses->len; i++) {
        AntId tag = g_array_index(uses, AntTagUse, i).tag;
        guint count = ant_tag_index_count_uses(index, tag) + step;
        g_hash_table_insert(index->use_counts, GUINT_TO_POINTER(tag), GUINT_TO_POINTER(count));
        if (touched != NULL) {
            g_hash_table_add(touched, GUINT_TO_POINTER(tag));
        }
    }
}

static GPtrArray *get_holders(AntTagIndex *index, const AntTag *tag)
{
    GPtrArray *holders = g_hash_table_lookup(index->holders, tag);
    if (holders == NULL) {
        holders = g_ptr_array_new_with_free_func((GDestroyNotify)ant_object_unref);
        g_hash_table_insert(index->holders, ant_object_ref(tag), holders);
    }
    return holders;
}

AntTagIndex *ant_tag_index_new(const AntProject *project)
{
    AntTagIndex *index = g_new(AntTagIndex, 1);
    index->project = project;
    index->use_counts = g_hash_table_new(NULL, NULL);
    index->holders =
        g_hash_table_new_full(ant_tag_hash_address, ant_tag_equal_address,
                              (GDestroyNotify)ant_object_unref, (GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GPtrArray) elements = ant_project_list_all(project, ANT_OBJECT_ELEMENT);
    for (guint i = 0; i < elements->len; i++) {
        count_uses(index, elements->pdata[i], 1, NULL);
    }
    g_autoptr(GPtrArray) tags = ant_project_list_all(project, ANT_OBJECT_TAG);
    for (guint i = 0; i < tags->len; i++) {
        if (ant_tag_has_address(tags->pdata[i])) {
            g_ptr_array_add(get_holders(index, tags->pdata[i]), ant_object_ref(tags->pdata[i]));
        }
    }
    return index;
}

void ant_tag_index_free(AntTagIndex *index)
{
    g_hash_table_unref(index->use_counts);
    g_hash_table_unref(index->holders);
    g_free(index);
}

static gboolean have_same_id(gconstpointer first, gconstpointer second)
{
    return ((const AntObject *)first)->id == ((const AntObject *)second)->id;
}

/* `addresses` gains the lists of holders that changed. */
static void count_object(AntTagIndex *index, const AntObject *object, int step, GHashTable *touched,
                         GHashTable *addresses)
{
    if (object != NULL && object->kind == ANT_OBJECT_ELEMENT) {
        count_uses(index, (const AntElement *)object, step, touched);
    }
    if (object == NULL || object->kind != ANT_OBJECT_TAG) {
        return;
    }
    g_hash_table_add(touched, GUINT_TO_POINTER(object->id));
    if (!ant_tag_has_address((const AntTag *)object)) {
        return;
    }
    GPtrArray *holders = get_holders(index, (const AntTag *)object);
    guint position = 0;
    if (step > 0) {
        g_ptr_array_add(holders, ant_object_ref(object));
    } else if (g_ptr_array_find_with_equal_func(holders, object, have_same_id, &position)) {
        g_ptr_array_remove_index(holders, position);
    }
    g_hash_table_add(addresses, holders);
}

/* The tags that a change of the settings or of a diagram bears on; NULL for none. */
static GPtrArray *list_dependent_tags(const AntProject *project, const AntChange *change)
{
    if (change->before == NULL || change->after == NULL) {
        return NULL;
    }
    if (change->after->kind == ANT_OBJECT_SETTINGS) {
        return ant_project_list_all(project, ANT_OBJECT_TAG);
    }
    gboolean is_renamed = change->after->kind == ANT_OBJECT_DIAGRAM &&
                          !g_str_equal(((const AntDiagram *)change->before)->name,
                                       ((const AntDiagram *)change->after)->name);
    return is_renamed ? ant_project_list(project, ANT_OBJECT_TAG, change->after->id) : NULL;
}

void ant_tag_index_apply(AntTagIndex *index, const AntChange *changes, guint count,
                         GHashTable *touched)
{
    g_autoptr(GHashTable) addresses = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < count; i++) {
        count_object(index, changes[i].before, -1, touched, addresses);
        count_object(index, changes[i].after, 1, touched, addresses);
        g_autoptr(GPtrArray) dependent = list_dependent_tags(index->project, &changes[i]);
        if (dependent != NULL) {
            touch_all(touched, dependent);
        }
    }
    GHashTableIter iterator;
    gpointer holders = NULL;
    g_hash_table_iter_init(&iterator, addresses);
    while (g_hash_table_iter_next(&iterator, &holders, NULL)) {
        touch_all(touched, holders);
    }
}

guint ant_tag_index_count_uses(const AntTagIndex *index, AntId tag)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(index->use_counts, GUINT_TO_POINTER(tag)));
}

const AntTag *ant_tag_index_find_overlap(const AntTagIndex *index, const AntTag *tag)
{
    const GPtrArray *holders =
        ant_tag_has_address(tag) ? g_hash_table_lookup(index->holders, tag) : NULL;
    return holders != NULL ? ant_tag_find_overlap_among(index->project, tag, holders) : NULL;
}

#include "editor/scene.h"

struct AntScene {
    const AntProject *project;
    AntId diagram;
    GHashTable *nodes; /* by element id */
    AntSpatialIndex *node_index;
    AntWiring *wiring;
    GHashTable *previews; /* by id: the objects shown in place of the project's */
    AntRectangle extent;
    gboolean knows_extent;
};

/* Sets of ids that are to be laid out again. */
typedef struct {
    GHashTable *elements;
    GHashTable *links;
} Update;

static Update begin_update(void)
{
    return (Update){g_hash_table_new(NULL, NULL), g_hash_table_new(NULL, NULL)};
}

static void add_id(GHashTable *ids, AntId id)
{
    if (id != ANT_NO_ID) {
        g_hash_table_add(ids, GUINT_TO_POINTER(id));
    }
}

static void add_object(const Update *update, const AntObject *object)
{
    add_id(object->kind == ANT_OBJECT_LINK ? update->links : update->elements, object->id);
}

static gconstpointer get_shown(const AntScene *scene, gconstpointer key)
{
    const AntObject *object = g_hash_table_lookup(scene->previews, key);
    if (object == NULL) {
        object = ant_project_get(scene->project, GPOINTER_TO_UINT(key));
    }
    return object != NULL && object->owner == scene->diagram ? object : NULL;
}

static void add_node(AntScene *scene, AntNode *node)
{
    g_hash_table_insert(scene->nodes, GUINT_TO_POINTER(ant_node_get_id(node)), node);
    ant_spatial_index_add(scene->node_index, node, node->extent);
}

static void add_links_at(const AntScene *scene, AntId element, GHashTable *ids)
{
    g_autoptr(GPtrArray) links = ant_project_list_links_at(scene->project, element);
    for (guint i = 0; i < links->len; i++) {
        add_id(ids, ((const AntObject *)links->pdata[i])->id);
    }
}

static gboolean pins_stayed(const AntNode *old, const AntNode *node)
{
    return old != NULL && old->signature == node->signature &&
           ant_rectangle_equal(old->body, node->body);
}

static void update_node(AntScene *scene, gpointer key, GHashTable *links)
{
    g_autoptr(AntNode) old = g_hash_table_lookup(scene->nodes, key);
    if (old != NULL) {
        g_hash_table_steal(scene->nodes, key);
        ant_spatial_index_remove(scene->node_index, old, old->extent);
        ant_wiring_disturb(scene->wiring, old->extent);
    }
    const AntElement *element = get_shown(scene, key);
    if (element == NULL) {
        return;
    }
    AntNode *node = ant_node_new(scene->project, element);
    add_node(scene, node);
    ant_wiring_disturb(scene->wiring, node->extent);
    if (!pins_stayed(old, node)) {
        add_links_at(scene, element->object.id, links);
    }
}

static gboolean finish_update(AntScene *scene, Update update, gboolean is_preview)
{
    g_autoptr(GHashTable) elements = update.elements;
    g_autoptr(GHashTable) links = update.links;
    if (g_hash_table_size(elements) + g_hash_table_size(links) == 0) {
        return FALSE;
    }
    GHashTableIter ids;
    gpointer key = NULL;
    g_hash_table_iter_init(&ids, elements);
    while (g_hash_table_iter_next(&ids, &key, NULL)) {
        update_node(scene, key, links);
    }
    g_hash_table_iter_init(&ids, links);
    while (g_hash_table_iter_next(&ids, &key, NULL)) {
        const AntLink *link = get_shown(scene, key);
        if (link != NULL) {
            ant_wiring_put(scene->wiring, link);
        } else {
            ant_wiring_remove(scene->wiring, GPOINTER_TO_UINT(key));
        }
    }
    ant_wiring_finish_changes(scene->wiring, is_preview);
    scene->knows_extent = scene->knows_extent && is_preview;
    return TRUE;
}

AntScene *ant_scene_new(const AntProject *project, AntId diagram)
{
    AntScene *scene = g_new0(AntScene, 1);
    scene->project = project;
    scene->diagram = diagram;
    scene->nodes = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)ant_node_free);
    scene->node_index = ant_spatial_index_new();
    scene->wiring = ant_wiring_new(scene->nodes, scene->node_index);
    scene->previews = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)ant_object_unref);
    g_autoptr(GPtrArray) elements = ant_project_list(project, ANT_OBJECT_ELEMENT, diagram);
    for (guint i = 0; i < elements->len; i++) {
        add_node(scene, ant_node_new(project, elements->pdata[i]));
    }
    g_autoptr(GPtrArray) links = ant_project_list(project, ANT_OBJECT_LINK, diagram);
    for (guint i = 0; i < links->len; i++) {
        ant_wiring_put(scene->wiring, links->pdata[i]);
    }
    ant_wiring_finish_changes(scene->wiring, FALSE);
    return scene;
}

void ant_scene_free(AntScene *scene)
{
    ant_wiring_free(scene->wiring);
    ant_spatial_index_free(scene->node_index);
    g_hash_table_unref(scene->nodes);
    g_hash_table_unref(scene->previews);
    g_free(scene);
}

static void drop_previews(AntScene *scene, const Update *update)
{
    GHashTableIter previews;
    gpointer object = NULL;
    g_hash_table_iter_init(&previews, scene->previews);
    while (g_hash_table_iter_next(&previews, NULL, &object)) {
        add_object(update, object);
        /* Even where the preview came true: it kept trunks in their old lanes. */
        add_links_at(scene, ((const AntObject *)object)->id, update->links);
        g_hash_table_iter_remove(&previews);
    }
}

/* `definitions` gains the tags and composites that elements may take their looks from. */
static void note_change(const AntScene *scene, const AntObject *object, const Update *update,
                        GHashTable *definitions)
{
    if (object == NULL || object->kind == ANT_OBJECT_SETTINGS) {
        return;
    }
    if (object->kind == ANT_OBJECT_TAG || object->kind == ANT_OBJECT_DIAGRAM) {
        add_id(definitions, object->id);
        add_id(definitions, object->owner);
    } else if (object->owner == scene->diagram) {
        add_object(update, object);
        if (object->kind == ANT_OBJECT_LINK) {
            add_id(update->elements, ((const AntLink *)object)->source.element);
            add_id(update->elements, ((const AntLink *)object)->target.element);
        }
    }
}

static void add_dependants(const AntScene *scene, GHashTable *definitions, const Update *update)
{
    GHashTableIter nodes;
    gpointer node = NULL;
    g_hash_table_iter_init(&nodes, scene->nodes);
    while (g_hash_table_iter_next(&nodes, NULL, &node)) {
        if (ant_node_depends_on(node, definitions)) {
            add_id(update->elements, ant_node_get_id(node));
        }
    }
}

gboolean ant_scene_apply(AntScene *scene, const AntChange *changes, guint count)
{
    g_autoptr(GHashTable) definitions = g_hash_table_new(NULL, NULL);
    Update update = begin_update();
    drop_previews(scene, &update);
    for (guint i = 0; i < count; i++) {
        note_change(scene, changes[i].before, &update, definitions);
        note_change(scene, changes[i].after, &update, definitions);
    }
    if (g_hash_table_size(definitions) > 0) {
        add_dependants(scene, definitions, &update);
    }
    return finish_update(scene, update, FALSE);
}

void ant_scene_preview(AntScene *scene, const GPtrArray *objects)
{
    Update update = begin_update();
    for (guint i = 0; i < objects->len; i++) {
        const AntObject *object = objects->pdata[i];
        g_hash_table_insert(scene->previews, GUINT_TO_POINTER(object->id), ant_object_ref(object));
        add_object(&update, object);
    }
    finish_update(scene, update, TRUE);
}

void ant_scene_end_preview(AntScene *scene)
{
    ant_scene_apply(scene, NULL, 0);
}

const AntProject *ant_scene_get_project(const AntScene *scene)
{
    return scene->project;
}

AntWiring *ant_scene_get_wiring(const AntScene *scene)
{
    return scene->wiring;
}

const AntNode *ant_scene_get_node(const AntScene *scene, AntId element)
{
    return g_hash_table_lookup(scene->nodes, GUINT_TO_POINTER(element));
}

/* Frames lie under everything, and later elements over earlier ones. */
static int compare_heights(gconstpointer first_pointer, gconstpointer second_pointer)
{
    const AntNode *first = *(AntNode *const *)first_pointer;
    const AntNode *second = *(AntNode *const *)second_pointer;
    if (ant_node_is_frame(first) != ant_node_is_frame(second)) {
        return ant_node_is_frame(first) ? -1 : 1;
    }
    return (int)ant_node_get_id(first) - (int)ant_node_get_id(second);
}

GPtrArray *ant_scene_list_nodes(const AntScene *scene, AntRectangle area)
{
    GPtrArray *nodes = ant_spatial_index_list(scene->node_index, area);
    g_ptr_array_sort(nodes, compare_heights);
    return nodes;
}

const AntSpatialIndex *ant_scene_get_node_index(const AntScene *scene)
{
    return scene->node_index;
}

gboolean ant_scene_contains(const AntScene *scene, AntId object)
{
    return ant_scene_get_node(scene, object) != NULL ||
           ant_wiring_get(scene->wiring, object) != NULL;
}

AntRectangle ant_scene_get_extent(AntScene *scene)
{
    if (!scene->knows_extent) {
        AntRectangle links = {0};
        gboolean has_nodes = ant_spatial_index_get_bounds(scene->node_index, &scene->extent);
        if (ant_wiring_get_bounds(scene->wiring, &links)) {
            scene->extent = has_nodes ? ant_rectangle_union(scene->extent, links) : links;
        }
        scene->knows_extent = TRUE;
    }
    return scene->extent;
}

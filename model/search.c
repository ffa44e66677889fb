#include "model/search.h"

#include <string.h>

#include "model/names.h"
#include "model/signature.h"
#include "model/tags.h"

typedef struct {
    const AntProject *project;
    const char *query; /* folded */
    GArray *matches;
    guint limit;
} Search;

static gboolean holds(const char *text, const char *folded_query)
{
    if (g_str_is_ascii(text)) {
        return strcasestr(text, folded_query) != NULL;
    }
    g_autofree char *folded = ant_name_fold(text);
    return strstr(folded, folded_query) != NULL;
}

static void clear_match(gpointer data)
{
    AntFinding *match = data;
    g_free(match->pin);
    g_free(match->text);
}

static void add_match(Search *search, const AntObject *object, const AntPinSetting *setting,
                      const char *text)
{
    AntFinding match = {
        .object = object->id,
        .diagram = object->kind == ANT_OBJECT_DIAGRAM ? object->id : object->owner,
        .side = setting != NULL ? setting->side : ANT_SIDE_INPUT,
        .pin = setting != NULL ? g_strdup(setting->pin) : NULL,
        .text = g_strdelimit(g_strdup(text), "\r\n\t", ' '),
    };
    g_array_append_val(search->matches, match);
}

static gboolean try_text(Search *search, const AntObject *object, const AntPinSetting *setting,
                         const char *text)
{
    gboolean is_match = search->matches->len < search->limit && holds(text, search->query);
    if (is_match) {
        add_match(search, object, setting, text);
    }
    return is_match;
}

/* The first of these that matches stands for the object. */
static void try_texts(Search *search, const AntObject *object, const char *const *texts)
{
    while (*texts != NULL && !try_text(search, object, NULL, *texts)) {
        texts++;
    }
}

static void search_element(Search *search, const AntElement *element)
{
    const AntProject *project = search->project;
    const AntDiagram *composite = ant_project_get_diagram(project, element->composite);
    g_autofree char *binding = ant_binding_dup_text(project, &element->binding);
    g_autofree char *label =
        element->kind == ANT_ELEMENT_BLOCK ? ant_element_dup_label(project, element) : g_strdup("");
    try_texts(search, &element->object,
              (const char *const[]){binding, label,
                                    composite != NULL ? composite->name : element->type,
                                    element->comment, NULL});
    for (guint i = 0; i < ant_element_count_settings(element); i++) {
        const AntPinSetting *setting = ant_element_get_setting(element, i);
        g_autofree char *text = ant_binding_dup_text(project, &setting->binding);
        try_text(search, &element->object, setting, text);
    }
}

static void search_object(Search *search, const AntObject *object)
{
    if (object->kind == ANT_OBJECT_DIAGRAM) {
        const AntDiagram *diagram = (const AntDiagram *)object;
        try_texts(search, object, (const char *const[]){diagram->name, diagram->comment, NULL});
    } else if (object->kind == ANT_OBJECT_TAG) {
        const AntTag *tag = (const AntTag *)object;
        try_texts(search, object, (const char *const[]){tag->name, tag->comment, NULL});
    } else {
        search_element(search, (const AntElement *)object);
    }
}

GArray *ant_project_search(const AntProject *project, const char *query, guint limit)
{
    g_autofree char *folded = g_strstrip(ant_name_fold(query));
    Search search = {project, folded, g_array_new(FALSE, FALSE, sizeof(AntFinding)), limit};
    g_array_set_clear_func(search.matches, clear_match);
    guint64 id = ANT_NO_ID;
    if (*folded == '@' && g_ascii_string_to_unsigned(folded + 1, 10, 1, ANT_MAX_ID, &id, NULL)) {
        const AntObject *object = ant_project_get(project, (AntId)id);
        if (object != NULL && object->kind >= ANT_OBJECT_DIAGRAM &&
            object->kind <= ANT_OBJECT_ELEMENT) {
            add_match(&search, object, NULL, folded);
        }
    }
    for (AntObjectKind kind = ANT_OBJECT_DIAGRAM; kind <= ANT_OBJECT_ELEMENT && *folded != '\0';
         kind++) {
        g_autoptr(GPtrArray) objects = ant_project_list_all(project, kind);
        for (guint i = 0; i < objects->len && search.matches->len < limit; i++) {
            search_object(&search, objects->pdata[i]);
        }
    }
    return search.matches;
}

typedef struct {
    const AntTag *tag;
    char *key; /* the rank as a digit, then the folded name */
} Candidate;

static void clear_candidate(gpointer candidate)
{
    g_free(((Candidate *)candidate)->key);
}

static int compare_candidates(gconstpointer first, gconstpointer second)
{
    return strcmp(((const Candidate *)first)->key, ((const Candidate *)second)->key);
}

static void add_candidates(GArray *candidates, const AntProject *project, AntId owner,
                           AntId diagram, const char *query, AntTypeSet types)
{
    g_autoptr(GPtrArray) tags = ant_project_list(project, ANT_OBJECT_TAG, owner);
    for (guint i = 0; i < tags->len; i++) {
        const AntTag *tag = tags->pdata[i];
        gboolean in_name = holds(tag->name, query);
        if ((tag->type != ANT_TYPE_NONE && !ant_type_is_in(tag->type, types)) ||
            (!in_name && !holds(tag->comment, query)) ||
            (owner != diagram && ant_project_find_tag(project, diagram, tag->name) != NULL)) {
            continue;
        }
        g_autofree char *name = ant_name_fold(tag->name);
        const char *rank = g_str_has_prefix(name, query) ? "0" : in_name ? "1" : "2";
        Candidate candidate = {tag, g_strconcat(rank, name, NULL)};
        g_array_append_val(candidates, candidate);
    }
}

GPtrArray *ant_project_complete_tags(const AntProject *project, AntId diagram, const char *query,
                                     AntTypeSet types, guint limit)
{
    g_autofree char *folded = g_strstrip(ant_name_fold(query));
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    g_array_set_clear_func(candidates, clear_candidate);
    add_candidates(candidates, project, diagram, diagram, folded, types);
    if (diagram != ANT_NO_ID) {
        add_candidates(candidates, project, ANT_NO_ID, diagram, folded, types);
    }
    g_array_sort(candidates, compare_candidates);
    GPtrArray *tags = g_ptr_array_new_with_free_func((GDestroyNotify)ant_object_unref);
    for (guint i = 0; i < MIN(candidates->len, limit); i++) {
        g_ptr_array_add(tags, ant_object_ref(g_array_index(candidates, Candidate, i).tag));
    }
    return tags;
}

static int rank_kind(AntElementKind kind)
{
    return (kind != ANT_ELEMENT_BLOCK) + (kind == ANT_ELEMENT_FRAME);
}

static gboolean comes_before(const AntElement *first, const AntElement *second)
{
    if (rank_kind(first->kind) != rank_kind(second->kind)) {
        return rank_kind(first->kind) < rank_kind(second->kind);
    }
    if (first->position.y != second->position.y) {
        return first->position.y < second->position.y;
    }
    return first->position.x < second->position.x;
}

const AntElement *ant_project_find_foremost(const AntProject *project, const AntId *objects,
                                            guint count)
{
    const AntElement *foremost = NULL;
    for (guint i = 0; i < count; i++) {
        const AntElement *element = ant_project_get_element(project, objects[i]);
        if (element != NULL && (foremost == NULL || comes_before(element, foremost))) {
            foremost = element;
        }
    }
    return foremost;
}

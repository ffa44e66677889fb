#include "model/project.h"

#include "model/catalogue.h"

typedef struct {
    char *label;
    GArray *changes; /* AntChange, one for each object */
    guint64 revision;
} Step;

typedef struct {
    AntProjectObserver notify;
    gpointer user_data;
} Observer;

struct AntProject {
    AntCatalogue *catalogue;
    AntId next_id;

    GPtrArray *steps; /* the first `done` of them are applied, the rest undone */
    guint done;
    guint64 first_revision;
    guint64 last_revision;

    char *open_label;
    GArray *open_changes; /* AntChange, in the order made */
    GArray *open_marks;   /* for each begin, the length of open_changes then */

    GArray *observers;
};

struct AntSnapshot {
    GPtrArray *objects;
    AntId next_id;
};

static void clear_change(gpointer data)
{
    AntChange *change = data;
    g_clear_pointer(&change->before, ant_object_unref);
    g_clear_pointer(&change->after, ant_object_unref);
}

static GArray *new_changes(void)
{
    GArray *changes = g_array_new(FALSE, FALSE, sizeof(AntChange));
    g_array_set_clear_func(changes, clear_change);
    return changes;
}

static void append_change(GArray *changes, const AntObject *before, const AntObject *after)
{
    AntChange change = {
        .before = before == NULL ? NULL : ant_object_ref(before),
        .after = after == NULL ? NULL : ant_object_ref(after),
    };
    g_array_append_val(changes, change);
}

static AntId get_changed_id(const AntChange *change)
{
    return change->before != NULL ? change->before->id : change->after->id;
}

static void free_step(gpointer data)
{
    Step *step = data;
    g_free(step->label);
    g_array_unref(step->changes);
    g_free(step);
}

AntProject *ant_project_new(void)
{
    AntProject *project = g_new0(AntProject, 1);
    project->catalogue = ant_catalogue_new();
    project->next_id = ANT_SETTINGS_ID + 1;
    project->steps = g_ptr_array_new_with_free_func(free_step);
    project->open_changes = new_changes();
    project->open_marks = g_array_new(FALSE, FALSE, sizeof(guint));
    project->observers = g_array_new(FALSE, FALSE, sizeof(Observer));
    g_autoptr(AntObject) settings = ant_object_new(ANT_OBJECT_SETTINGS, ANT_NO_ID);
    ant_catalogue_set(project->catalogue, ANT_SETTINGS_ID, settings);
    return project;
}

void ant_project_free(AntProject *project)
{
    if (project == NULL) {
        return;
    }
    ant_catalogue_free(project->catalogue);
    g_ptr_array_unref(project->steps);
    g_free(project->open_label);
    g_array_unref(project->open_changes);
    g_array_unref(project->open_marks);
    g_array_unref(project->observers);
    g_free(project);
}

const AntObject *ant_project_get(const AntProject *project, AntId id)
{
    return ant_catalogue_get(project->catalogue, id);
}

static gconstpointer get_of_kind(const AntProject *project, AntId id, AntObjectKind kind)
{
    const AntObject *object = ant_project_get(project, id);
    return object != NULL && object->kind == kind ? object : NULL;
}

const AntSettings *ant_project_get_settings(const AntProject *project)
{
    return get_of_kind(project, ANT_SETTINGS_ID, ANT_OBJECT_SETTINGS);
}

const AntDiagram *ant_project_get_diagram(const AntProject *project, AntId id)
{
    return get_of_kind(project, id, ANT_OBJECT_DIAGRAM);
}

const AntTag *ant_project_get_tag(const AntProject *project, AntId id)
{
    return get_of_kind(project, id, ANT_OBJECT_TAG);
}

const AntElement *ant_project_get_element(const AntProject *project, AntId id)
{
    return get_of_kind(project, id, ANT_OBJECT_ELEMENT);
}

const AntLink *ant_project_get_link(const AntProject *project, AntId id)
{
    return get_of_kind(project, id, ANT_OBJECT_LINK);
}

GPtrArray *ant_project_list(const AntProject *project, AntObjectKind kind, AntId owner)
{
    return ant_catalogue_list_owned(project->catalogue, kind, owner);
}

GPtrArray *ant_project_list_all(const AntProject *project, AntObjectKind kind)
{
    return ant_catalogue_list_kind(project->catalogue, kind);
}

static int compare_diagrams(gconstpointer first, gconstpointer second)
{
    const AntDiagram *one = *(const AntDiagram *const *)first;
    const AntDiagram *other = *(const AntDiagram *const *)second;
    int by_kind = (one->kind != ANT_DIAGRAM_PAGE) - (other->kind != ANT_DIAGRAM_PAGE);
    return by_kind != 0 ? by_kind
                        : (one->position > other->position) - (one->position < other->position);
}

GPtrArray *ant_project_list_diagrams(const AntProject *project)
{
    GPtrArray *diagrams = ant_project_list_all(project, ANT_OBJECT_DIAGRAM);
    g_ptr_array_sort(diagrams, compare_diagrams); /* stable, so ties stay by id */
    return diagrams;
}

static int compare_positions(gconstpointer first, gconstpointer second)
{
    gint32 one = (*(const AntTag *const *)first)->position;
    gint32 other = (*(const AntTag *const *)second)->position;
    return (one > other) - (one < other);
}

GPtrArray *ant_project_list_tags(const AntProject *project, AntId owner)
{
    GPtrArray *tags = ant_project_list(project, ANT_OBJECT_TAG, owner);
    g_ptr_array_sort(tags, compare_positions);
    return tags;
}

GPtrArray *ant_project_list_links_at(const AntProject *project, AntId element)
{
    return ant_catalogue_list_links_at(project->catalogue, element);
}

const AntDiagram *ant_project_find_diagram(const AntProject *project, const char *name)
{
    return (const AntDiagram *)ant_catalogue_find(project->catalogue, ANT_OBJECT_DIAGRAM, ANT_NO_ID,
                                                  name);
}

const AntTag *ant_project_find_tag(const AntProject *project, AntId owner, const char *name)
{
    return (const AntTag *)ant_catalogue_find(project->catalogue, ANT_OBJECT_TAG, owner, name);
}

const AntElement *ant_project_find_element(const AntProject *project, AntId diagram,
                                           const char *name)
{
    return (const AntElement *)ant_catalogue_find(project->catalogue, ANT_OBJECT_ELEMENT, diagram,
                                                  name);
}

const AntTag *ant_project_resolve_tag(const AntProject *project, AntId diagram, const char *name)
{
    const AntTag *own = ant_project_find_tag(project, diagram, name);
    return own != NULL ? own : ant_project_find_tag(project, ANT_NO_ID, name);
}

static gboolean is_editing(const AntProject *project)
{
    return project->open_marks->len > 0;
}

void ant_project_begin(AntProject *project, const char *label)
{
    if (!is_editing(project)) {
        g_free(project->open_label);
        project->open_label = g_strdup(label);
    }
    g_array_append_val(project->open_marks, project->open_changes->len);
}

static void change_object(AntProject *project, AntId id, const AntObject *after)
{
    const AntObject *before = ant_project_get(project, id);
    if (!ant_object_equal(before, after)) {
        append_change(project->open_changes, before, after);
        ant_catalogue_set(project->catalogue, id, after);
    }
}

AntId ant_project_put(AntProject *project, gpointer object)
{
    g_autoptr(AntObject) given = object;
    g_return_val_if_fail(is_editing(project), ANT_NO_ID);
    if (given->id == ANT_NO_ID) {
        given->id = project->next_id;
    }
    ant_project_reserve_ids(project, given->id + 1);
    if (given->kind == ANT_OBJECT_ELEMENT) {
        ant_element_prune_settings(object);
    }
    change_object(project, given->id, given);
    return given->id;
}

void ant_project_remove(AntProject *project, AntId id)
{
    g_return_if_fail(is_editing(project) && id != ANT_SETTINGS_ID);
    change_object(project, id, NULL);
}

static void notify(AntProject *project, const GArray *changes)
{
    for (guint i = 0; i < project->observers->len; i++) {
        Observer observer = g_array_index(project->observers, Observer, i);
        observer.notify(project, (const AntChange *)changes->data, changes->len,
                        observer.user_data);
    }
}

/* One change for each object, from its state before the edit to its state now. */
static GArray *merge_open_changes(AntProject *project)
{
    GArray *merged = new_changes();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < project->open_changes->len; i++) {
        const AntChange *change = &g_array_index(project->open_changes, AntChange, i);
        AntId id = get_changed_id(change);
        const AntObject *now = ant_project_get(project, id);
        if (g_hash_table_add(seen, GUINT_TO_POINTER(id)) &&
            !ant_object_equal(change->before, now)) {
            append_change(merged, change->before, now);
        }
    }
    g_array_set_size(project->open_changes, 0);
    return merged;
}

/* A composite that the edit added, or gave a version itself, is left as it is. */
static void raise_versions(AntProject *project, GArray *changes)
{
    g_autoptr(GHashTable) settled = g_hash_table_new(NULL, NULL);
    guint count = changes->len;
    for (guint i = 0; i < count; i++) {
        AntId id = get_changed_id(&g_array_index(changes, AntChange, i));
        if (ant_project_get_diagram(project, id) != NULL) {
            g_hash_table_add(settled, GUINT_TO_POINTER(id));
        }
    }
    for (guint i = 0; i < count; i++) {
        const AntChange *change = &g_array_index(changes, AntChange, i);
        AntId id = change->after != NULL ? change->after->owner : change->before->owner;
        const AntDiagram *owner = ant_project_get_diagram(project, id);
        if (owner == NULL || owner->kind == ANT_DIAGRAM_PAGE ||
            owner->version_minor == G_MAXINT32 ||
            !g_hash_table_add(settled, GUINT_TO_POINTER(id))) {
            continue;
        }
        g_autoptr(AntDiagram) raised = ant_object_copy(owner);
        raised->version_minor++;
        append_change(changes, &owner->object, &raised->object);
        ant_catalogue_set(project->catalogue, id, &raised->object);
    }
}

static guint pop_mark(AntProject *project)
{
    guint last = project->open_marks->len - 1;
    guint mark = g_array_index(project->open_marks, guint, last);
    g_array_set_size(project->open_marks, last);
    return mark;
}

void ant_project_commit(AntProject *project)
{
    g_return_if_fail(is_editing(project));
    pop_mark(project);
    if (is_editing(project)) {
        return;
    }
    g_autoptr(GArray) changes = merge_open_changes(project);
    if (changes->len == 0) {
        return;
    }
    raise_versions(project, changes);
    Step *step = g_new(Step, 1);
    step->label = g_steal_pointer(&project->open_label);
    step->changes = g_array_ref(changes);
    step->revision = ++project->last_revision;
    g_ptr_array_set_size(project->steps, (gint)project->done);
    g_ptr_array_add(project->steps, step);
    project->done++;
    notify(project, changes);
}

void ant_project_rollback(AntProject *project)
{
    g_return_if_fail(is_editing(project));
    guint mark = pop_mark(project);
    for (guint i = project->open_changes->len; i > mark; i--) {
        const AntChange *change = &g_array_index(project->open_changes, AntChange, i - 1);
        ant_catalogue_set(project->catalogue, get_changed_id(change), change->before);
    }
    g_array_set_size(project->open_changes, mark);
}

gboolean ant_project_finish(AntProject *project, gboolean succeeded)
{
    if (succeeded) {
        ant_project_commit(project);
    } else {
        ant_project_rollback(project);
    }
    return succeeded;
}

static const Step *get_step(const AntProject *project, guint index)
{
    return g_ptr_array_index(project->steps, index);
}

const char *ant_project_get_undo_label(const AntProject *project)
{
    return project->done > 0 ? get_step(project, project->done - 1)->label : NULL;
}

const char *ant_project_get_redo_label(const AntProject *project)
{
    return project->done < project->steps->len ? get_step(project, project->done)->label : NULL;
}

static void replay(AntProject *project, const GArray *changes)
{
    for (guint i = 0; i < changes->len; i++) {
        const AntChange *change = &g_array_index(changes, AntChange, i);
        ant_catalogue_set(project->catalogue, get_changed_id(change), change->after);
    }
    notify(project, changes);
}

gboolean ant_project_undo(AntProject *project)
{
    if (is_editing(project) || project->done == 0) {
        return FALSE;
    }
    project->done--;
    const GArray *changes = get_step(project, project->done)->changes;
    g_autoptr(GArray) reversed = new_changes();
    for (guint i = changes->len; i > 0; i--) {
        const AntChange *change = &g_array_index(changes, AntChange, i - 1);
        append_change(reversed, change->after, change->before);
    }
    replay(project, reversed);
    return TRUE;
}

gboolean ant_project_redo(AntProject *project)
{
    if (is_editing(project) || project->done == project->steps->len) {
        return FALSE;
    }
    project->done++;
    replay(project, get_step(project, project->done - 1)->changes);
    return TRUE;
}

void ant_project_forget_history(AntProject *project)
{
    project->first_revision = ant_project_get_revision(project);
    project->done = 0;
    g_ptr_array_set_size(project->steps, 0);
}

guint64 ant_project_get_revision(const AntProject *project)
{
    return project->done > 0 ? get_step(project, project->done - 1)->revision
                             : project->first_revision;
}

AntId ant_project_get_next_id(const AntProject *project)
{
    return project->next_id;
}

void ant_project_reserve_ids(AntProject *project, AntId next_id)
{
    project->next_id = MAX(project->next_id, next_id);
}

void ant_project_add_observer(AntProject *project, AntProjectObserver observer, gpointer user_data)
{
    Observer entry = {observer, user_data};
    g_array_append_val(project->observers, entry);
}

void ant_project_remove_observer(AntProject *project, AntProjectObserver observer,
                                 gpointer user_data)
{
    for (guint i = 0; i < project->observers->len; i++) {
        Observer entry = g_array_index(project->observers, Observer, i);
        if (entry.notify == observer && entry.user_data == user_data) {
            g_array_remove_index(project->observers, i);
            return;
        }
    }
}

AntSnapshot *ant_project_take_snapshot(const AntProject *project)
{
    AntSnapshot *snapshot = g_new(AntSnapshot, 1);
    snapshot->objects = ant_catalogue_list_everything(project->catalogue);
    snapshot->next_id = project->next_id;
    return snapshot;
}

AntProject *ant_project_new_from_snapshot(const AntSnapshot *snapshot)
{
    AntProject *project = ant_project_new();
    for (guint i = 0; i < snapshot->objects->len; i++) {
        const AntObject *object = g_ptr_array_index(snapshot->objects, i);
        ant_catalogue_set(project->catalogue, object->id, object);
    }
    project->next_id = snapshot->next_id;
    return project;
}

void ant_snapshot_free(AntSnapshot *snapshot)
{
    if (snapshot != NULL) {
        g_ptr_array_unref(snapshot->objects);
        g_free(snapshot);
    }
}

gboolean ant_project_equal(const AntProject *first, const AntProject *second)
{
    g_autoptr(GPtrArray) first_objects = ant_catalogue_list_everything(first->catalogue);
    g_autoptr(GPtrArray) second_objects = ant_catalogue_list_everything(second->catalogue);
    for (guint i = 0; i < first_objects->len; i++) {
        const AntObject *object = g_ptr_array_index(first_objects, i);
        if (!ant_object_equal(object, ant_project_get(second, object->id))) {
            return FALSE;
        }
    }
    return first_objects->len == second_objects->len;
}

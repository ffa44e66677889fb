/* A project: its objects, the one way to change them, undo, and observers.
 *
 * Every change stands between ant_project_begin() and ant_project_commit() and is undone as one
 * step. This module keeps no rule of the language; edits.h has the edits that do.
 *
 * Objects that the getters return belong to the project and hold until it next changes. Lists
 * are the caller's to free, and keep their objects alive. One thread uses a project at a time. */
#pragma once

#include "model/objects.h"

typedef struct AntProject AntProject;

/* Holds default settings and nothing else. */
AntProject *ant_project_new(void);
void ant_project_free(AntProject *project);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntProject, ant_project_free)

/* NULL when there is no such object, or it is of another kind. */
const AntObject *ant_project_get(const AntProject *project, AntId id);
const AntSettings *ant_project_get_settings(const AntProject *project);
const AntDiagram *ant_project_get_diagram(const AntProject *project, AntId id);
const AntTag *ant_project_get_tag(const AntProject *project, AntId id);
const AntElement *ant_project_get_element(const AntProject *project, AntId id);
const AntLink *ant_project_get_link(const AntProject *project, AntId id);

/* The objects of one kind that `owner` holds, by id. */
GPtrArray *ant_project_list(const AntProject *project, AntObjectKind kind, AntId owner);
/* The objects of one kind in the whole project, by id. */
GPtrArray *ant_project_list_all(const AntProject *project, AntObjectKind kind);
/* The pages in the order they run, then the composites. */
GPtrArray *ant_project_list_diagrams(const AntProject *project);
/* The tags that `owner` holds, by position. */
GPtrArray *ant_project_list_tags(const AntProject *project, AntId owner);
/* The links with an end on `element`, by id. */
GPtrArray *ant_project_list_links_at(const AntProject *project, AntId element);

const AntDiagram *ant_project_find_diagram(const AntProject *project, const char *name);
/* The tag that `owner` itself holds under this name. */
const AntTag *ant_project_find_tag(const AntProject *project, AntId owner, const char *name);
/* The block of `diagram` with this instance name. */
const AntElement *ant_project_find_element(const AntProject *project, AntId diagram,
                                           const char *name);
/* The tag that the name means on `diagram`: its own, else a project-wide one. */
const AntTag *ant_project_resolve_tag(const AntProject *project, AntId diagram, const char *name);

/* Edits nest: the outermost gives the step its label, which is translated text. */
void ant_project_begin(AntProject *project, const char *label);
/* Adds `object`, or replaces the one with its id, and takes over the caller's reference. An
 * object without an id gets the next one. Returns the id. */
AntId ant_project_put(AntProject *project, gpointer object);
/* Removes this object alone; ant_edit_delete() also takes what depends on it. */
void ant_project_remove(AntProject *project, AntId id);
/* An edit that changed nothing leaves no step. One that changed the contents of a composite raises
 * its version. */
void ant_project_commit(AntProject *project);
/* Takes back all since the matching ant_project_begin(). */
void ant_project_rollback(AntProject *project);
/* Commits or rolls back, and returns `succeeded`. */
gboolean ant_project_finish(AntProject *project, gboolean succeeded);

/* The label of the step, or NULL when there is none. */
const char *ant_project_get_undo_label(const AntProject *project);
const char *ant_project_get_redo_label(const AntProject *project);
gboolean ant_project_undo(AntProject *project);
gboolean ant_project_redo(AntProject *project);
/* For a project that was just read: what it holds becomes the start of its history. */
void ant_project_forget_history(AntProject *project);

/* Names the present state in the history: undoing back to a state brings its number back. */
guint64 ant_project_get_revision(const AntProject *project);

/* Ids are never given twice, so a file keeps the next one. It can only be raised. */
AntId ant_project_get_next_id(const AntProject *project);
void ant_project_reserve_ids(AntProject *project, AntId next_id);

typedef struct {
    const AntObject *before; /* NULL when the object was added */
    const AntObject *after;  /* NULL when it was removed */
} AntChange;

/* Called after each commit, undo and redo, with one change for each object touched. An observer
 * must not edit the project, nor add or remove observers. */
typedef void (*AntProjectObserver)(AntProject *project, const AntChange *changes, guint count,
                                   gpointer user_data);

void ant_project_add_observer(AntProject *project, AntProjectObserver observer, gpointer user_data);
void ant_project_remove_observer(AntProject *project, AntProjectObserver observer,
                                 gpointer user_data);

/* A project's state at one moment: cheap to take, and safe to hand to another thread. */
typedef struct AntSnapshot AntSnapshot;

AntSnapshot *ant_project_take_snapshot(const AntProject *project);
AntProject *ant_project_new_from_snapshot(const AntSnapshot *snapshot);
void ant_snapshot_free(AntSnapshot *snapshot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntSnapshot, ant_snapshot_free)

/* Whether both hold equal objects under the same ids. */
gboolean ant_project_equal(const AntProject *first, const AntProject *second);

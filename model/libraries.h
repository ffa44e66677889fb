/* Composites from libraries. A library is any project: the one that comes with Antares, or another
 * file. A project keeps its own copy of what it uses, so it opens anywhere. */
#pragma once

#include "model/project.h"

typedef struct {
    const AntProject *project;
    AntOrigin origin;
    const char *path; /* for ANT_ORIGIN_COMMON, as ant_library_dup_stored_path() gives it */
} AntLibrary;

/* Relative to the project's folder when the library is in or below it, so that the two can move
 * together; else absolute. `project_path` is NULL for a project that was never saved. */
char *ant_library_dup_stored_path(const char *library_path, const char *project_path);
char *ant_library_dup_real_path(const char *stored_path, const char *project_path);

/* Rewrites the paths of libraries, stored for a project at `from`, for one at `to`. Either may be
 * NULL, as above. An open project keeps absolute paths, so that undo and Save As cannot mislead
 * them: it is rebased to NULL when read, and a copy from NULL when written. */
void ant_project_rebase_libraries(AntProject *project, const char *from, const char *to);

/* The project's copy of the library's composite `name`, or NULL. */
const AntDiagram *ant_library_find_copy(const AntProject *project, const AntLibrary *library,
                                        const char *name);

/* Copies a composite, with those within it, unless the project has its copy already. Returns the
 * copy. `notes`, if not NULL, gains a line for each surprise. */
AntId ant_edit_add_from_library(AntProject *project, const AntLibrary *library, const char *name,
                                GPtrArray *notes, GError **error);

typedef enum {
    ANT_COPY_EDITED = 1 << 0,   /* the project's copy was changed, which a refresh would undo */
    ANT_COPY_OUTDATED = 1 << 1, /* the library has another version */
    ANT_COPY_ORPHANED = 1 << 2, /* the library cannot be read, or no longer has it */
} AntCopyState;

/* For a composite that came from a library. `library` is NULL when that cannot be read. */
AntCopyState ant_composite_compare(const AntProject *project, AntId composite,
                                   const AntProject *library);

/* Replaces the copy, and those within it, with the library's. Instances keep the links and settings
 * of pins that keep their names. */
gboolean ant_edit_refresh_composite(AntProject *project, AntId composite, const AntProject *library,
                                    GPtrArray *notes, GError **error);

/* The names of the edited copies that refreshing this one would replace, as a list that frees them.
 * The project is left as it was. */
GPtrArray *ant_composite_list_endangered(AntProject *project, AntId composite,
                                         const AntProject *library);

/* Makes `library` the source of a copy, and of those within it that had the same source. Their
 * contents stay until they are refreshed. */
gboolean ant_edit_relink_composite(AntProject *project, AntId composite, const AntLibrary *library,
                                   GError **error);

/* Makes the copy the project's own. */
void ant_edit_detach_composite(AntProject *project, AntId composite);

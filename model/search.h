/* Finds text anywhere in a project, without case. */
#pragma once

#include "model/project.h"

typedef struct {
    AntId object;  /* a diagram, tag or element */
    AntId diagram; /* where it is; ANT_NO_ID for a project-wide tag */
    AntSide side;
    char *pin;  /* the pin whose binding matched, or NULL */
    char *text; /* what matched, on one line */
} AntFinding;

/* At most `limit` AntFinding: diagrams, then tags, then elements by their name, type, comment or
 * bindings. A query of "@12" finds the object with that id. */
GArray *ant_project_search(const AntProject *project, const char *query, guint limit);

/* At most `limit` of the tags that `diagram` sees, whose type is among `types` and whose name or
 * comment holds `query`. Names that start with it come first, each group by name. */
GPtrArray *ant_project_complete_tags(const AntProject *project, AntId diagram, const char *query,
                                     AntTypeSet types, guint limit);

/* The element that stands for a selection: a block before a contact before a frame, then the
 * topmost, then the leftmost. NULL when none of `objects` is an element. */
const AntElement *ant_project_find_foremost(const AntProject *project, const AntId *objects,
                                            guint count);

/* What must hold of any project for the rest of Antares to handle it safely. Edits keep it; a
 * reader of files checks it. Mistakes in the algorithm are the compiler's business instead. */
#pragma once

#include "model/project.h"

/* Checks that every owner, tag, composite and link end that an object refers to exists and is of
 * the right kind and in reach, that texts are UTF-8, that names of diagrams and tags are valid and
 * unique, and that coordinates, counts and periods are in range. The error names the object. */
gboolean ant_project_check_integrity(const AntProject *project, GError **error);

/* The same for one object, which need not be in the project yet. */
gboolean ant_object_check_integrity(const AntProject *project, const AntObject *object,
                                    GError **error);

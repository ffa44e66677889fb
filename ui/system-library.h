/* The composites that come with Antares, such as Motor and Valve, read from the resources. */
#pragma once

#include "model/libraries.h"

/* Put before a name, it means the system library's composite whatever else has that name. */
#define ANT_SYSTEM_PREFIX "system:"

/* Read on first use and never freed. For the main thread only. */
const AntLibrary *ant_system_library_get(void);

/* The system library's composites (AntDiagram) that `project` has no copy of. */
GPtrArray *ant_system_library_list_unused(const AntProject *project);

/* Turns a name into a type for ant_block_element_new(). The project's composites and the blocks
 * keep their names. A system composite is first copied into the project, as one edit, and the
 * result is the copy's name. */
char *ant_system_library_dup_type(AntProject *project, const char *name, GError **error);

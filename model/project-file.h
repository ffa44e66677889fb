/* Opens and saves a project in either of its forms: the SQLite file (.antares) and PLCopen XML.
 * Errors name the file. Any thread may call these on a project of its own. */
#pragma once

#include "model/project.h"

#define ANT_PROJECT_SUFFIX ".antares"
#define ANT_XML_SUFFIX ".xml"

/* Tells the form from the content. `notes`, if not NULL, gains a newly allocated line for each
 * thing that an import changed or cannot run. */
AntProject *ant_project_open(const char *path, GPtrArray *notes, GError **error);

/* The same for XML in memory; `origin` stands for the file in messages. */
AntProject *ant_project_read_xml(GBytes *xml, const char *origin, GPtrArray *notes, GError **error);

/* Writes XML when `path` ends in .xml, else the SQLite form. A failed save leaves the old file. */
gboolean ant_project_save(const AntProject *project, const char *path, GError **error);

/* What ant_project_save() would write to `path`. */
GBytes *ant_project_encode(const AntProject *project, const char *path, GError **error);

/* Whether `path` ends in .xml, in any case. */
gboolean ant_project_path_is_xml(const char *path);

/* PLCopen XML (TC6), the text form of a project and the way in for other tools' projects.
 * docs/project-files.md describes the mapping. project-file.h is the interface for other layers. */
#pragma once

#include "model/project.h"

/* As ant_project_read_xml(). */
AntProject *ant_plcopen_read(GBytes *xml, const char *origin, GPtrArray *notes, GError **error);

/* Version 2.01, for a project that has integrity. The same project always gives the same bytes,
 * which read back as an equal project. */
GBytes *ant_plcopen_write(const AntProject *project);

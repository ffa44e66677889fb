/* What a SCADA engineer needs of a project: its tags with their Modbus and IEC 60870 addresses. */
#pragma once

#include "model/project.h"

/* CSV: a row for each tag that a Modbus master can reach, by table and offset. */
char *ant_project_dup_register_map(const AntProject *project);

/* CSV: a row for each information object, by area, with the tag in its first cell if there is one.
 */
char *ant_project_dup_iec_points(const AntProject *project);

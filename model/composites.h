/* A composite as its instances see it: the pins and attributes that its tags give it. The edits are
 * as those of edits.h. */
#pragma once

#include "model/project.h"

/* Whether blocks can stand for it: it is neither a page nor an imported data type. */
gboolean ant_diagram_is_placeable(const AntDiagram *diagram);

/* The blocks that stand for it, by id. */
GPtrArray *ant_composite_list_instances(const AntProject *project, AntId composite);
/* From the id of each composite that has instances to their number. */
GHashTable *ant_project_count_instances(const AntProject *project);
/* The tags that show on one side of those blocks, from the top. */
GPtrArray *ant_composite_list_pins(const AntProject *project, AntId composite, AntSide side);

/* Adds a tag with a free name, as the last on that side. */
AntId ant_edit_add_pin(AntProject *project, AntId composite, AntSide side, GError **error);
/* Swaps a tag with the one above it on that side (`step` -1) or below it (1), if there is one. */
void ant_edit_move_pin(AntProject *project, AntId tag, AntSide side, int step);

/* The conventions that the importer and the exporter share: how ids, order, declarations, cells
 * and bindings are spelled in the standard's terms. */
#pragma once

#include "model/plcopen/xml.h"
#include "model/project.h"

/* The values of pouType by AntDiagramKind, the variable lists by AntUsage, and the values of the
 * edge attribute by AntEdge. Each ends with NULL. */
extern const char *const ant_mapping_unit_types[];
extern const char *const ant_mapping_variable_lists[];
extern const char *const ant_mapping_edges[];

/* The index of `name` in one of those tables, or -1. */
int ant_mapping_find(const char *const *table, const char *name);

/* Diagrams, tags and links carry their id as globalId; an element's id is its localId. */
void ant_mapping_set_id(AntXmlNode *node, AntId id);
AntId ant_mapping_get_id(const AntXmlNode *node);

/* Follows objects that sort by position and id, in the order of the file. Starts zeroed. */
typedef struct {
    AntId id;
    gint32 position;
} AntSequence;

/* The least position from `wanted` on that puts the object after those before it. The order of
 * the file thus wins over recorded positions, and most positions need not be recorded. */
gint32 ant_sequence_get_position(const AntSequence *sequence, AntId id, gint32 wanted);
void ant_sequence_advance(AntSequence *sequence, AntId id, gint32 position);

/* A buffer cell as a located variable: %IX77, %QW3, %ID0, %MW5. NULL for other tags. */
char *ant_mapping_dup_cell_address(const AntTag *tag);
/* Sets the tag's kind and address. */
gboolean ant_mapping_parse_cell_address(const char *text, AntTag *tag);

/* A binding as an expression, and back. FALSE for what is no literal and names no tag. */
char *ant_mapping_dup_expression(const AntProject *project, const AntBinding *binding);
gboolean ant_mapping_parse_expression(const AntProject *project, AntId diagram,
                                      const char *expression, AntBinding *binding);

/* The output variable that is a function's result; NULL for other diagrams. */
const AntTag *ant_mapping_find_result(const AntProject *project, const AntDiagram *diagram);

/* What tells whether a unit that is kept unchanged was edited in the file. */
char *ant_mapping_dup_checksum(const char *unit_text);

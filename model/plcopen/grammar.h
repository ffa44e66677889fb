/* What version 2.01 of the standard allows inside a unit. Units that Antares cannot run are
 * exported as they came, and this keeps one that bends the schema from spoiling the whole file. */
#pragma once

#include "model/plcopen/xml.h"

/* Wraps bare comments and program texts in XHTML, as the standard asks since version 2. */
void ant_grammar_repair_texts(AntXmlNode *node);

/* Whether `unit` is a valid <pou> or <dataType>; in doubt, no. `global_ids` is the set of the
 * strings that the file already has as globalId, and gains the unit's. */
gboolean ant_grammar_allows_unit(const AntXmlNode *unit, GHashTable *global_ids);

/* What a <block> means in our terms: its type, its shape, and which of our pins each of its formal
 * parameters is, in the spellings of the standard and of vendors. */
#pragma once

#include "model/plcopen/xml.h"
#include "model/signature.h"

/* What connections call the result of a function. */
#define ANT_RESULT_PARAMETER "OUT"

/* Sets the element's type or composite, name, input count and EN/ENO from the block. The file's
 * own units go before the library, and an unknown type is kept under its name.
 *
 * Other tools call an extensible function without the unconnected inputs at its end, where a 0
 * would decide the result of AND or MUL. Unless the block `is_ours`, those are not counted. */
void ant_block_mapping_describe(const AntProject *project, const AntXmlNode *block,
                                gboolean is_ours, AntElement *element);

/* The instance name that is exported for a block that needs one and has none. */
char *ant_block_mapping_dup_default_name(const char *type_name, AntId id);

/* The index in `signature` of the pin that `parameter` means on this block, or -1. */
int ant_block_mapping_find_pin(const AntProject *project, const AntXmlNode *block,
                               const AntElement *element, const AntSignature *signature,
                               AntSide side, const char *parameter);

/* Whether the <variable> of an input has a link or an expression. */
gboolean ant_block_mapping_is_used(const AntXmlNode *input);

/* The first <variable> in a list of a block's pins, such as "inputVariables". */
const AntXmlNode *ant_block_mapping_get_first_pin(const AntXmlNode *block, const char *list);

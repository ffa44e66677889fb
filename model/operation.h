/* An operation: a block with its types and input count fixed, as a program names it. This is
 * where the layout of a kernel's operands is worked out. */
#pragma once

#include "model/blocks/block.h"

typedef struct {
    const AntBlock *block;
    AntType type; /* ANT_TYPE_NONE for a type variable that the block does not have */
    AntType second;
    guint inputs; /* all of them, repeated or not, without EN */
} AntOperation;

/* Whether the block can have these types and this many inputs. */
gboolean ant_operation_is_valid(const AntOperation *operation);

/* The first `inputs` operands are only read; the block owns the others. */
guint ant_operation_count_operands(const AntOperation *operation);
const AntPinDefinition *ant_operation_get_operand(const AntOperation *operation, guint operand);
AntType ant_operation_get_operand_type(const AntOperation *operation, guint operand);

#include "model/operation.h"

#include "model/signature.h"

static const AntPinDefinition success_flag = {ANT_ENABLE_OUTPUT, ANT_TYPE_BOOL};

static gboolean type_fits(AntType type, AntTypeSet allowed)
{
    return allowed == 0 ? type == ANT_TYPE_NONE
                        : type < ANT_TYPE_COUNT && ant_type_is_in(type, allowed);
}

gboolean ant_operation_is_valid(const AntOperation *operation)
{
    const AntBlock *block = operation->block;
    if (block == NULL || block->kernel == NULL || !type_fits(operation->type, block->types) ||
        !type_fits(operation->second, block->second_types)) {
        return FALSE;
    }
    guint listed = ant_pin_definitions_count(block->inputs);
    if (!(block->flags & ANT_BLOCK_EXTENSIBLE)) {
        return operation->inputs == listed;
    }
    return operation->inputs >= listed - 1 + ANT_FEWEST_REPEATED_INPUTS &&
           operation->inputs <= listed - 1 + ant_block_get_most_repeats(block);
}

guint ant_operation_count_operands(const AntOperation *operation)
{
    const AntBlock *block = operation->block;
    return operation->inputs + ant_pin_definitions_count(block->outputs) +
           ant_pin_definitions_count(block->attributes) + ant_pin_definitions_count(block->state) +
           ((block->flags & ANT_BLOCK_CAN_FAIL) ? 1 : 0);
}

const AntPinDefinition *ant_operation_get_operand(const AntOperation *operation, guint operand)
{
    const AntBlock *block = operation->block;
    if (operand < operation->inputs) {
        guint last = ant_pin_definitions_count(block->inputs) - 1;
        return &block->inputs[MIN(operand, last)];
    }
    operand -= operation->inputs;
    const AntPinDefinition *const lists[] = {block->outputs, block->attributes, block->state};
    for (guint i = 0; i < G_N_ELEMENTS(lists); i++) {
        guint count = ant_pin_definitions_count(lists[i]);
        if (operand < count) {
            return &lists[i][operand];
        }
        operand -= count;
    }
    return &success_flag;
}

AntType ant_operation_get_operand_type(const AntOperation *operation, guint operand)
{
    AntType type = ant_operation_get_operand(operation, operand)->type;
    return type == ANT_TYPE_GENERIC  ? operation->type
           : type == ANT_TYPE_SECOND ? operation->second
                                     : type;
}

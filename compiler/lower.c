/* Turns each used diagram into a routine.
 *
 * An input reads its source's cell directly, so links and plain input contacts cost nothing in the
 * scan. A composite's pins and a named link have cells of their own, so that each can be forced. */

#include "compiler/lower.h"

#include "model/tags.h"

static const AntValue true_value = {.bits = 1};

static AntCellId add_cell(AntLowering *lowering, AntType type)
{
    return ant_routine_add_cell(lowering->routine, type, ANT_ZERO_VALUE);
}

static guint get_first_pin(const AntNode *node)
{
    return node->element->has_enable ? 1 : 0;
}

static guint32 add_element_symbol(AntLowering *lowering, const AntNode *node, guint32 blocks)
{
    g_autofree char *label = ant_element_dup_label(lowering->context->project, node->element);
    const char *name = g_string_chunk_insert(lowering->program->image->texts, label);
    AntSymbol *symbol =
        ant_lower_add_symbol(lowering, ANT_SYMBOL_ELEMENT, ANT_NO_INDEX, name, ANT_TYPE_NONE, 0);
    symbol->id = node->element->object.id;
    if (node->element->kind == ANT_ELEMENT_BLOCK) {
        symbol->number = lowering->routine->block_count;
        symbol->number_count = blocks;
        lowering->routine->block_count += blocks;
    }
    return lowering->routine->symbols->len - 1;
}

static void add_input_symbol(AntLowering *lowering, guint32 parent, const AntPort *input,
                             guint32 operand)
{
    AntCellId cell = g_array_index(lowering->routine->operands, AntCellId, operand);
    AntSymbol *symbol = ant_lower_add_symbol(lowering, ANT_SYMBOL_INPUT, parent, input->pin->name,
                                             input->type, cell);
    symbol->word = operand;
    symbol->flags = ANT_SYMBOL_READ_ONLY;
}

static AntSymbol *add_output_symbol(AntLowering *lowering, guint32 parent, const AntPort *output)
{
    return ant_lower_add_symbol(lowering, ANT_SYMBOL_OUTPUT, parent, output->pin->name,
                                output->type, output->cell);
}

static gboolean has_source(const AntPort *input)
{
    return input->source != NULL || ant_port_get_binding(input)->kind != ANT_BINDING_NONE;
}

static gboolean has_modifier(const AntPort *input)
{
    return input->setting != NULL &&
           (input->setting->inverted || input->setting->edge != ANT_EDGE_NONE);
}

static AntCellId read_source(AntLowering *lowering, const AntPort *input)
{
    const AntBinding *literal = ant_port_get_linked_literal(input);
    const AntBinding *binding = literal != NULL ? literal : ant_port_get_binding(input);
    if (input->source == NULL || literal != NULL) {
        return ant_lower_read_binding(lowering, binding, input->type, input->pin->initial);
    }
    AntCellId linked = input->source->ports[ANT_SIDE_OUTPUT][input->source_output].cell;
    const AntNode *feedback = ant_context_find_feedback(lowering->context, input);
    if (feedback == NULL || binding->kind == ANT_BINDING_NONE) {
        return linked;
    }
    AntCellId start = ant_lower_read_binding(lowering, binding, input->type, NULL);
    AntCellId chosen = add_cell(lowering, input->type);
    ant_lower_add_block(lowering, "SEL", input->type,
                        (AntCellId[]){feedback->guard, start, linked, chosen});
    return chosen;
}

/* The cell that holds the input's value, after any steps that prepare it. */
static AntCellId read_input(AntLowering *lowering, const AntPort *input, guint32 parent)
{
    AntCellId cell = read_source(lowering, input);
    if (input->setting != NULL && input->setting->inverted) {
        AntCellId inverted = add_cell(lowering, ANT_TYPE_BOOL);
        ant_lower_add_block(lowering, "NOT", ANT_TYPE_BOOL, (AntCellId[]){cell, inverted});
        cell = inverted;
    }
    if (input->setting != NULL && input->setting->edge != ANT_EDGE_NONE) {
        AntCellId pulse = add_cell(lowering, ANT_TYPE_BOOL);
        AntCellId memory = add_cell(lowering, ANT_TYPE_BOOL);
        const char *detector = input->setting->edge == ANT_EDGE_RISING ? "R_TRIG" : "F_TRIG";
        ant_lower_add_block(lowering, detector, ANT_TYPE_NONE, (AntCellId[]){cell, pulse, memory});
        g_autofree char *name = g_strconcat(input->pin->name, ":edge", NULL);
        ant_lower_add_symbol(lowering, ANT_SYMBOL_STATE, parent,
                             g_string_chunk_insert(lowering->program->image->texts, name),
                             ANT_TYPE_BOOL, memory);
        cell = pulse;
    }
    return cell;
}

/* Appends the cells of the inputs after EN. They are prepared even when the block does not run,
 * so that an edge is not seen late. */
static void read_inputs(AntLowering *lowering, const AntNode *node, guint32 symbol, GArray *cells)
{
    for (guint i = get_first_pin(node); i < node->signature->counts[ANT_SIDE_INPUT]; i++) {
        AntCellId cell = read_input(lowering, &node->ports[ANT_SIDE_INPUT][i], symbol);
        g_array_append_val(cells, cell);
    }
}

static void write_binding(AntLowering *lowering, const AntPort *output)
{
    const AntBinding *binding = ant_port_get_binding(output);
    if (binding->kind == ANT_BINDING_TAG) {
        ant_lower_add_move(lowering, output->type, output->cell,
                           ant_lower_get_tag_cell(lowering, binding->tag));
    }
}

/* Starts what runs only while EN is TRUE, and returns the label that ends it. */
static guint32 open_guard(AntLowering *lowering, AntNode *node, guint32 symbol)
{
    if (!node->element->has_enable) {
        return ANT_NO_INDEX;
    }
    const AntPort *enable = node->ports[ANT_SIDE_INPUT];
    AntPort *enabled = node->ports[ANT_SIDE_OUTPUT];
    AntCellId source = read_input(lowering, enable, symbol);
    node->guard = add_cell(lowering, ANT_TYPE_BOOL);
    enabled->cell = add_cell(lowering, ANT_TYPE_BOOL);
    add_input_symbol(lowering, symbol, enable,
                     ant_lower_add_move(lowering, ANT_TYPE_BOOL, source, node->guard));
    add_output_symbol(lowering, symbol, enabled);
    ant_lower_add_move(lowering, ANT_TYPE_BOOL, node->guard, enabled->cell);
    guint32 label = lowering->routine->label_count++;
    ant_routine_add_step(lowering->routine, ANT_STEP_JUMP_UNLESS, label, &node->guard, 1);
    return label;
}

/* A block that did not run writes none of its tags, but that of ENO. */
static void close_guard(AntLowering *lowering, const AntNode *node, guint32 label)
{
    for (guint i = get_first_pin(node); i < node->signature->counts[ANT_SIDE_OUTPUT]; i++) {
        write_binding(lowering, &node->ports[ANT_SIDE_OUTPUT][i]);
    }
    if (node->element->has_enable) {
        ant_routine_add_step(lowering->routine, ANT_STEP_LABEL, label, NULL, 0);
        write_binding(lowering, node->ports[ANT_SIDE_OUTPUT]);
    }
}

static AntAttributeValue get_attribute_value(const AntLowering *lowering, const AntPort *attribute)
{
    const AntContext *context = lowering->context;
    gint32 address = ant_context_get_flash_address(context, attribute);
    gboolean is_unique =
        address != ANT_NO_ADDRESS &&
        !g_hash_table_contains(context->shared_flash_addresses, GINT_TO_POINTER(address));
    return (AntAttributeValue){
        .tag = attribute->pin->tag,
        .initial = ant_lower_evaluate(lowering, ant_port_get_binding(attribute), attribute->type,
                                      attribute->pin->initial),
        .flash_address = is_unique ? (guint32)address : ANT_NO_INDEX,
    };
}

static AntCellId add_attribute(AntLowering *lowering, const AntPort *attribute, guint32 parent)
{
    AntAttributeValue value = get_attribute_value(lowering, attribute);
    AntCellId cell = ant_routine_add_cell(lowering->routine, attribute->type, value.initial);
    AntSymbol *symbol = ant_lower_add_symbol(lowering, ANT_SYMBOL_ATTRIBUTE, parent,
                                             attribute->pin->name, attribute->type, cell);
    symbol->flags = ANT_SYMBOL_SETPOINT | (attribute->pin->retained ? ANT_SYMBOL_RETAINED : 0);
    symbol->number = value.flash_address;
    return cell;
}

/* The cell of an output, an attribute, a piece of state or the success flag. */
static AntCellId add_own_operand(AntLowering *lowering, AntNode *node,
                                 const AntOperation *operation, guint operand, guint32 symbol)
{
    guint outputs = node->signature->counts[ANT_SIDE_OUTPUT] - get_first_pin(node);
    guint attributes = node->signature->counts[ANT_SIDE_ATTRIBUTE];
    guint index = operand - operation->inputs;
    if (index >= outputs && index < outputs + attributes) {
        return add_attribute(lowering, &node->ports[ANT_SIDE_ATTRIBUTE][index - outputs], symbol);
    }
    if (index == outputs + attributes + ant_pin_definitions_count(node->block->state)) {
        return node->element->has_enable ? node->ports[ANT_SIDE_OUTPUT]->cell
                                         : add_cell(lowering, ANT_TYPE_BOOL);
    }
    const AntPinDefinition *definition = ant_operation_get_operand(operation, operand);
    AntType type = ant_operation_get_operand_type(operation, operand);
    const AntBinding none = {ANT_BINDING_NONE};
    AntCellId cell = ant_routine_add_cell(
        lowering->routine, type, ant_lower_evaluate(lowering, &none, type, definition->initial));
    if (index < outputs) {
        AntPort *output = &node->ports[ANT_SIDE_OUTPUT][get_first_pin(node) + index];
        output->cell = cell;
        add_output_symbol(lowering, symbol, output);
    } else {
        ant_lower_add_symbol(lowering, ANT_SYMBOL_STATE, symbol, definition->name, type, cell);
    }
    return cell;
}

static void lower_block(AntLowering *lowering, AntNode *node)
{
    guint32 symbol = add_element_symbol(lowering, node, 1);
    g_autoptr(GArray) operands = g_array_new(FALSE, FALSE, sizeof(AntCellId));
    read_inputs(lowering, node, symbol, operands);
    guint32 label = open_guard(lowering, node, symbol);
    AntOperation operation = {node->block, node->types[0], node->types[1], operands->len};
    guint count = ant_operation_count_operands(&operation);
    for (guint operand = operation.inputs; operand < count; operand++) {
        AntCellId cell = add_own_operand(lowering, node, &operation, operand, symbol);
        g_array_append_val(operands, cell);
    }
    guint32 first = ant_routine_add_step(lowering->routine, ANT_STEP_BLOCK,
                                         ant_program_number_operation(lowering->program, operation),
                                         (const AntCellId *)operands->data, count);
    for (guint i = 0; i < operation.inputs; i++) {
        add_input_symbol(lowering, symbol, &node->ports[ANT_SIDE_INPUT][get_first_pin(node) + i],
                         first + i);
    }
    close_guard(lowering, node, label);
}

static AntCellId get_pin_cell(const AntRoutineCall *call, const AntPort *port)
{
    gpointer tag = GUINT_TO_POINTER(port->pin->tag);
    return call->frame + GPOINTER_TO_UINT(g_hash_table_lookup(call->routine->tag_cells, tag));
}

static gboolean is_output_bound_to(const AntPort *input, const AntNode *node, AntId tag)
{
    const AntPinSetting *output =
        ant_element_find_setting(node->element, ANT_SIDE_OUTPUT, input->pin->name);
    return output != NULL && output->binding.kind == ANT_BINDING_TAG && output->binding.tag == tag;
}

/* An in-out pin gives its value back to the variable that it was read from, unless its output side
 * is bound to that variable, and so writes it as any output does. */
static void write_back(AntLowering *lowering, const AntNode *node, const AntRoutineCall *call,
                       const AntPort *input)
{
    const AntProject *project = lowering->context->project;
    const AntBinding *binding =
        input->source != NULL ? &input->source->element->binding : ant_port_get_binding(input);
    if (binding->kind != ANT_BINDING_TAG || has_modifier(input) ||
        is_output_bound_to(input, node, binding->tag) ||
        !ant_tag_is_on_side(ant_project_get_tag(project, input->pin->tag), ANT_SIDE_OUTPUT)) {
        return;
    }
    const AntTagKindInfo *kind =
        ant_tag_kind_get_info(ant_project_get_tag(project, binding->tag)->kind);
    if (kind->is_writable && !kind->is_link) {
        ant_lower_add_move(lowering, input->type, get_pin_cell(call, input),
                           ant_lower_get_tag_cell(lowering, binding->tag));
    }
}

static AntRoutineCall add_call(AntLowering *lowering, const AntNode *node, guint32 symbol)
{
    AntRoutine *routine = lowering->routine;
    AntRoutineCall call = {node->callee->routine, routine->frame_size, symbol,
                           g_array_new(FALSE, FALSE, sizeof(AntAttributeValue))};
    routine->frame_size += call.routine->frame_size;
    for (guint i = 0; i < node->signature->counts[ANT_SIDE_ATTRIBUTE]; i++) {
        AntAttributeValue value =
            get_attribute_value(lowering, &node->ports[ANT_SIDE_ATTRIBUTE][i]);
        g_array_append_val(call.attributes, value);
    }
    g_array_append_val(routine->calls, call);
    return call;
}

static void lower_instance(AntLowering *lowering, AntNode *node)
{
    guint32 symbol = add_element_symbol(lowering, node, node->callee->routine->block_count);
    guint first_pin = get_first_pin(node);
    const AntPort *inputs = &node->ports[ANT_SIDE_INPUT][first_pin];
    g_autoptr(GArray) sources = g_array_new(FALSE, FALSE, sizeof(AntCellId));
    read_inputs(lowering, node, symbol, sources);
    guint32 label = open_guard(lowering, node, symbol);
    AntRoutineCall call = add_call(lowering, node, symbol);
    for (guint i = 0; i < sources->len; i++) {
        /* An unconnected input keeps its default, or what a client writes there. */
        if (has_source(&inputs[i]) || has_modifier(&inputs[i])) {
            ant_lower_add_move(lowering, inputs[i].type, g_array_index(sources, AntCellId, i),
                               get_pin_cell(&call, &inputs[i]));
        }
    }
    ant_routine_add_step(lowering->routine, ANT_STEP_CALL, lowering->routine->calls->len - 1, NULL,
                         0);
    for (guint i = 0; i < sources->len; i++) {
        write_back(lowering, node, &call, &inputs[i]);
    }
    for (guint i = first_pin; i < node->signature->counts[ANT_SIDE_OUTPUT]; i++) {
        AntPort *output = &node->ports[ANT_SIDE_OUTPUT][i];
        output->cell = get_pin_cell(&call, output);
    }
    close_guard(lowering, node, label);
}

/* A Feedback block owns three cells in a row: its output, the value kept, and its guard. */
static void open_feedback(AntLowering *lowering, AntNode *node)
{
    AntPort *output = node->ports[ANT_SIDE_OUTPUT];
    output->cell = add_cell(lowering, output->type);
    AntCellId kept = add_cell(lowering, output->type);
    node->guard = add_cell(lowering, ANT_TYPE_BOOL);
    ant_lower_add_move(lowering, output->type, kept, output->cell);
    write_binding(lowering, output);
}

static void close_feedback(AntLowering *lowering, const AntNode *node)
{
    guint32 symbol = add_element_symbol(lowering, node, 1);
    const AntPort *input = node->ports[ANT_SIDE_INPUT];
    const AntPort *output = node->ports[ANT_SIDE_OUTPUT];
    AntCellId kept = output->cell + 1;
    AntCellId source = read_input(lowering, input, symbol);
    add_input_symbol(lowering, symbol, input,
                     ant_lower_add_move(lowering, input->type, source, kept));
    add_output_symbol(lowering, symbol, output);
    ant_lower_add_symbol(lowering, ANT_SYMBOL_STATE, symbol, "Kept", input->type, kept);
    ant_lower_add_symbol(lowering, ANT_SYMBOL_STATE, symbol, "Started", ANT_TYPE_BOOL, node->guard);
}

/* Last of all, as one Feedback block may give another its start value. */
static void mark_feedback_started(AntLowering *lowering, const AntNode *node)
{
    ant_lower_add_move(lowering, ANT_TYPE_BOOL,
                       ant_program_get_constant(lowering->program, ANT_TYPE_BOOL, true_value),
                       node->guard);
}

static void lower_input_contact(AntLowering *lowering, AntNode *node)
{
    const AntBinding *binding = &node->element->binding;
    AntPort *output = node->ports[ANT_SIDE_OUTPUT];
    if (output->type == ANT_TYPE_NONE) {
        return; /* a literal that nothing reads */
    }
    guint32 symbol = add_element_symbol(lowering, node, 0);
    output->cell = ant_lower_read_binding(lowering, binding, output->type, NULL);
    if (node->element->reset_after_read) {
        AntCellId tag_cell = output->cell;
        output->cell = add_cell(lowering, output->type);
        ant_lower_add_block(lowering, "TAKE", output->type,
                            (AntCellId[]){tag_cell, output->cell, tag_cell});
    }
    AntSymbol *pin = add_output_symbol(lowering, symbol, output);
    if (binding->kind != ANT_BINDING_TAG) {
        pin->flags = ANT_SYMBOL_READ_ONLY | ANT_SYMBOL_UNFORCEABLE;
    } else if (ant_project_get_tag(lowering->context->project, binding->tag)->kind ==
               ANT_TAG_CONSTANT) {
        pin->flags = ANT_SYMBOL_READ_ONLY;
    }
    write_binding(lowering, output);
}

static void lower_output_contact(AntLowering *lowering, const AntNode *node)
{
    const AntPort *input = node->ports[ANT_SIDE_INPUT];
    if (!has_source(input)) {
        return;
    }
    guint32 symbol = add_element_symbol(lowering, node, 0);
    AntCellId source = read_input(lowering, input, symbol);
    AntCellId target = ant_lower_get_tag_cell(lowering, node->element->binding.tag);
    gboolean is_guarded =
        input->source != NULL && input->source->element->has_enable && input->source_output > 0;
    guint32 operand =
        is_guarded ? 1 + ant_lower_add_block(lowering, "MOVE_IF", input->type,
                                             (AntCellId[]){input->source->guard, source, target})
                   : ant_lower_add_move(lowering, input->type, source, target);
    add_input_symbol(lowering, symbol, input, operand);
}

static void lower_node(AntLowering *lowering, AntNode *node)
{
    if (node->element->kind == ANT_ELEMENT_INPUT_CONTACT) {
        lower_input_contact(lowering, node);
    } else if (node->element->kind == ANT_ELEMENT_OUTPUT_CONTACT) {
        lower_output_contact(lowering, node);
    } else if (node->callee != NULL) {
        lower_instance(lowering, node);
    } else if (ant_node_is_feedback(node)) {
        close_feedback(lowering, node);
    } else {
        lower_block(lowering, node);
    }
}

static void lower_unit(AntLowering *lowering)
{
    const GPtrArray *order = lowering->unit->order;
    ant_lower_tags(lowering, lowering->unit->tags);
    ant_lower_temporaries(lowering);
    for (guint i = 0; i < order->len; i++) {
        if (ant_node_is_feedback(order->pdata[i])) {
            open_feedback(lowering, order->pdata[i]);
        }
    }
    for (guint i = 0; i < order->len; i++) {
        lower_node(lowering, order->pdata[i]);
    }
    for (guint i = 0; i < order->len; i++) {
        if (ant_node_is_feedback(order->pdata[i])) {
            mark_feedback_started(lowering, order->pdata[i]);
        }
    }
}

/* Their cells are shared, so their symbols go straight into the image. */
static void lower_project_tags(AntContext *context, AntProgram *program)
{
    AntLowering lowering = {context, program, NULL, ant_routine_new()};
    g_autoptr(GPtrArray) tags = ant_project_list_tags(context->project, ANT_NO_ID);
    ant_lower_tags(&lowering, tags);
    for (guint i = 0; i < lowering.routine->symbols->len; i++) {
        AntSymbol symbol = g_array_index(lowering.routine->symbols, AntSymbol, i);
        symbol.address &= ~ANT_SHARED_CELL;
        g_array_append_val(program->image->symbols, symbol);
    }
    ant_routine_free(lowering.routine);
}

void ant_lower(AntContext *context, AntProgram *program)
{
    lower_project_tags(context, program);
    for (guint i = 0; i < context->units->len; i++) {
        AntDiagramUnit *unit = context->units->pdata[i];
        if (ant_unit_is_used(unit)) {
            unit->routine = ant_routine_new();
            lower_unit(&(AntLowering){context, program, unit, unit->routine});
        }
    }
}

/* Lowers tags and literals, and holds the helpers of the pass. */

#include "compiler/lower.h"
#include "model/literal.h"
#include "model/tags.h"

/* The type pass has vouched for the literal. */
static AntValue read_literal(const char *literal, AntType type)
{
    AntValue value = ANT_ZERO_VALUE;
    if (literal != NULL && *literal != '\0') {
        ant_literal_parse(literal, type, &value, NULL);
    }
    return value;
}

AntSymbol *ant_lower_add_symbol(AntLowering *lowering, AntSymbolKind kind, guint32 parent,
                                const char *name, AntType type, AntCellId cell)
{
    AntSymbol symbol = {
        .kind = kind,
        .parent = parent,
        .name = name,
        .type = type,
        .address = cell,
        .word = ANT_NO_INDEX,
        .number = ANT_NO_INDEX,
    };
    GArray *symbols = g_array_append_val(lowering->routine->symbols, symbol);
    return &g_array_index(symbols, AntSymbol, symbols->len - 1);
}

static AntCellId add_tag_cell(AntLowering *lowering, const AntTag *tag, AntType type)
{
    AntBuffer buffer = ANT_NO_BUFFER;
    if (ant_tag_get_buffer(tag, &buffer)) {
        return ant_program_get_buffer_cell(lowering->program, buffer, tag->address);
    }
    gboolean has_value = ant_tag_kind_get_info(tag->kind)->has_value;
    AntValue initial = read_literal(has_value ? tag->value : NULL, type);
    return lowering->unit == NULL ? ant_program_add_cell(lowering->program, type, initial)
                                  : ant_routine_add_cell(lowering->routine, type, initial);
}

static gboolean is_result(const AntLowering *lowering, const AntTag *tag)
{
    if (lowering->unit != NULL) {
        return ant_tag_is_output(tag) && lowering->unit->path->len == 1;
    }
    const AntContext *context = lowering->context;
    const AntDiagram *only = ant_project_get_diagram(context->project, context->options.root);
    return ant_tag_is_output(tag) && (only == NULL || only->kind == ANT_DIAGRAM_PAGE);
}

static gboolean is_settable(const AntLowering *lowering, const AntTag *tag)
{
    gboolean is_outermost = lowering->unit == NULL || lowering->unit->path->len == 1;
    return tag->kind == ANT_TAG_ATTRIBUTE ||
           (is_outermost && tag->kind == ANT_TAG_VARIABLE && tag->usage == ANT_USAGE_INPUT);
}

void ant_lower_tags(AntLowering *lowering, const GPtrArray *tags)
{
    GHashTable *cells =
        lowering->unit == NULL ? lowering->program->tag_cells : lowering->routine->tag_cells;
    for (guint i = 0; i < tags->len; i++) {
        const AntTag *tag = tags->pdata[i];
        gpointer key = GUINT_TO_POINTER(tag->object.id);
        AntType type =
            tag->kind != ANT_TAG_NAMED_LINK
                ? tag->type
                : GPOINTER_TO_UINT(g_hash_table_lookup(lowering->context->link_types, key));
        if (type == ANT_TYPE_NONE) {
            continue; /* a named link that nothing uses */
        }
        AntCellId cell = add_tag_cell(lowering, tag, type);
        g_hash_table_insert(cells, key, GUINT_TO_POINTER(cell));
        AntSymbol *symbol =
            ant_lower_add_symbol(lowering, ANT_SYMBOL_TAG, ANT_NO_INDEX, tag->name, type, cell);
        gboolean is_retained = tag->retained && ant_tag_kind_get_info(tag->kind)->can_be_retained;
        symbol->id = tag->object.id;
        symbol->flags = (tag->kind == ANT_TAG_CONSTANT ? ANT_SYMBOL_READ_ONLY : 0) |
                        (is_retained ? ANT_SYMBOL_RETAINED : 0) |
                        (is_settable(lowering, tag) ? ANT_SYMBOL_SETTABLE : 0) |
                        (is_retained || tag->kind == ANT_TAG_ATTRIBUTE ? ANT_SYMBOL_SETPOINT : 0) |
                        (is_result(lowering, tag) ? ANT_SYMBOL_RESULT : 0);
    }
}

void ant_lower_temporaries(AntLowering *lowering)
{
    const AntDiagramUnit *unit = lowering->unit;
    for (guint i = 0; i < unit->tags->len; i++) {
        const AntTag *tag = unit->tags->pdata[i];
        gboolean is_temporary =
            tag->usage == ANT_USAGE_TEMPORARY || (unit->diagram->kind == ANT_DIAGRAM_FUNCTION &&
                                                  !ant_tag_is_on_side(tag, ANT_SIDE_INPUT));
        if (tag->kind == ANT_TAG_VARIABLE && is_temporary) {
            AntCellId initial = ant_program_get_constant(lowering->program, tag->type,
                                                         read_literal(tag->value, tag->type));
            ant_lower_add_move(lowering, tag->type, initial,
                               ant_lower_get_tag_cell(lowering, tag->object.id));
        }
    }
}

AntCellId ant_lower_get_tag_cell(const AntLowering *lowering, AntId tag)
{
    gboolean is_shared = ant_project_get(lowering->context->project, tag)->owner == ANT_NO_ID;
    GHashTable *cells = is_shared ? lowering->program->tag_cells : lowering->routine->tag_cells;
    return GPOINTER_TO_UINT(g_hash_table_lookup(cells, GUINT_TO_POINTER(tag)));
}

AntValue ant_lower_evaluate(const AntLowering *lowering, const AntBinding *binding, AntType type,
                            const char *fallback)
{
    const AntTag *tag = ant_project_get_tag(lowering->context->project, binding->tag);
    switch (binding->kind) {
    case ANT_BINDING_ADDRESS:
        /* Blocks read an address as unsigned. */
        return ant_value_from_bits(ANT_TYPE_INT, tag->address);
    case ANT_BINDING_TAG:
        return read_literal(tag->value, type);
    case ANT_BINDING_LITERAL:
        return read_literal(binding->literal, type);
    default:
        return read_literal(fallback, type);
    }
}

AntCellId ant_lower_read_binding(AntLowering *lowering, const AntBinding *binding, AntType type,
                                 const char *fallback)
{
    if (binding->kind == ANT_BINDING_TAG) {
        return ant_lower_get_tag_cell(lowering, binding->tag);
    }
    return ant_program_get_constant(lowering->program, type,
                                    ant_lower_evaluate(lowering, binding, type, fallback));
}

guint32 ant_lower_add_block(AntLowering *lowering, const char *name, AntType type,
                            const AntCellId *operands)
{
    const AntBlock *block = ant_library_find_block(name);
    AntOperation operation = {block, type, ANT_TYPE_NONE, ant_pin_definitions_count(block->inputs)};
    return ant_routine_add_step(lowering->routine, ANT_STEP_BLOCK,
                                ant_program_number_operation(lowering->program, operation),
                                operands, ant_operation_count_operands(&operation));
}

guint32 ant_lower_add_move(AntLowering *lowering, AntType type, AntCellId from, AntCellId to)
{
    return ant_lower_add_block(lowering, "MOVE", type, (AntCellId[]){from, to});
}

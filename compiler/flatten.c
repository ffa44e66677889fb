/* Expands every call, so that each instance has cells, steps and symbols of its own. */

#include "compiler/program.h"

/* Where one instance's things start in the program. */
typedef struct {
    guint32 frame;
    guint32 operand;
    guint32 label;
    guint32 parent;
    guint32 symbol;
    guint32 number;
} Bases;

static guint32 place_cell(AntCellId cell, const Bases *bases)
{
    return (cell & ANT_SHARED_CELL) ? cell & ~ANT_SHARED_CELL : bases->frame + cell;
}

static void copy_cells(AntProgram *program, const AntRoutine *routine, const Bases *bases)
{
    for (guint i = 0; i < routine->cells->len; i++) {
        const AntFrameCell *cell = &g_array_index(routine->cells, AntFrameCell, i);
        g_array_index(program->cells, AntCellInfo, bases->frame + cell->id) = cell->info;
    }
    for (guint i = 0; i < routine->operands->len; i++) {
        guint32 cell = place_cell(g_array_index(routine->operands, AntCellId, i), bases);
        g_array_append_val(program->operands, cell);
    }
}

static void apply_attribute(AntProgram *program, AntSymbol *symbol, const GArray *attributes)
{
    for (guint i = 0; attributes != NULL && i < attributes->len; i++) {
        const AntAttributeValue *value = &g_array_index(attributes, AntAttributeValue, i);
        if (value->tag == symbol->id) {
            g_array_index(program->cells, AntCellInfo, symbol->address).initial = value->initial;
            symbol->number = value->flash_address;
        }
    }
}

static void copy_symbols(AntProgram *program, const AntRoutine *routine, const Bases *bases,
                         const GArray *attributes)
{
    for (guint i = 0; i < routine->symbols->len; i++) {
        AntSymbol symbol = g_array_index(routine->symbols, AntSymbol, i);
        symbol.parent =
            symbol.parent == ANT_NO_INDEX ? bases->parent : bases->symbol + symbol.parent;
        if (symbol.type != ANT_TYPE_NONE) {
            symbol.address = place_cell(symbol.address, bases);
        }
        if (symbol.word != ANT_NO_INDEX) {
            symbol.word += bases->operand;
        }
        if (symbol.kind == ANT_SYMBOL_ELEMENT && symbol.number != ANT_NO_INDEX) {
            symbol.number += bases->number;
        }
        if (symbol.kind == ANT_SYMBOL_TAG) {
            apply_attribute(program, &symbol, attributes);
        }
        g_array_append_val(program->image->symbols, symbol);
    }
}

/* `parent` is the symbol of the page or the instance, which holds its first execution number. */
static void expand(AntProgram *program, const AntRoutine *routine, guint32 frame, guint32 parent,
                   const GArray *attributes)
{
    GArray *symbols = program->image->symbols;
    const Bases bases = {
        .frame = frame,
        .operand = program->operands->len,
        .label = program->label_count,
        .parent = parent,
        .symbol = symbols->len,
        .number = g_array_index(symbols, AntSymbol, parent).number,
    };
    program->label_count += routine->label_count;
    copy_cells(program, routine, &bases);
    copy_symbols(program, routine, &bases, attributes);
    for (guint i = 0; i < routine->steps->len; i++) {
        AntStep step = g_array_index(routine->steps, AntStep, i);
        if (step.kind == ANT_STEP_CALL) {
            const AntRoutineCall *call =
                &g_array_index(routine->calls, AntRoutineCall, step.subject);
            expand(program, call->routine, frame + call->frame, bases.symbol + call->symbol,
                   call->attributes);
            continue;
        }
        step.first_operand += bases.operand;
        step.subject += step.kind == ANT_STEP_BLOCK ? 0 : bases.label;
        g_array_append_val(program->steps, step);
    }
}

void ant_flatten(const AntContext *context, AntProgram *program)
{
    AntImage *image = program->image;
    for (guint i = 0; i < context->roots->len; i++) {
        const AntDiagramUnit *root = context->roots->pdata[i];
        const AntDiagram *diagram = root->diagram;
        AntSymbol symbol = {
            .kind = ANT_SYMBOL_PAGE,
            .parent = ANT_NO_INDEX,
            .id = diagram->object.id,
            .name = diagram->name,
            .word = ANT_NO_INDEX,
            .number = image->block_count,
            .number_count = root->routine->block_count,
        };
        AntProgramPage page = {
            .symbol = image->symbols->len,
            .period_ms =
                diagram->kind == ANT_DIAGRAM_PAGE ? diagram->period_ms : ANT_DEFAULT_PERIOD_MS,
            .first_step = program->steps->len,
        };
        g_array_append_val(image->symbols, symbol);
        image->block_count += root->routine->block_count;
        guint32 frame = program->cells->len;
        g_array_set_size(program->cells, frame + root->routine->frame_size);
        expand(program, root->routine, frame, page.symbol, NULL);
        page.end_step = program->steps->len;
        g_array_append_val(program->pages, page);
    }
}

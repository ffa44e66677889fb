#include "compiler/program.h"

#define SHARED_KEY_SIZE 48

AntProgram *ant_program_new(void)
{
    AntProgram *program = g_new0(AntProgram, 1);
    program->image = ant_image_new();
    program->cells = g_array_new(FALSE, TRUE, sizeof(AntCellInfo));
    program->steps = g_array_new(FALSE, FALSE, sizeof(AntStep));
    program->operands = g_array_new(FALSE, FALSE, sizeof(AntCellId));
    program->pages = g_array_new(FALSE, FALSE, sizeof(AntProgramPage));
    program->operation_numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    program->shared_cells = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    program->tag_cells = g_hash_table_new(NULL, NULL);
    return program;
}

void ant_program_free(AntProgram *program)
{
    ant_image_unref(program->image);
    g_array_unref(program->cells);
    g_array_unref(program->steps);
    g_array_unref(program->operands);
    g_array_unref(program->pages);
    g_hash_table_unref(program->operation_numbers);
    g_hash_table_unref(program->shared_cells);
    g_hash_table_unref(program->tag_cells);
    g_free(program);
}

guint32 ant_program_number_operation(AntProgram *program, AntOperation operation)
{
    /* A letter for each of the small numbers is a key that is quick to make. */
    const char prefix[] = {(char)('A' + operation.type), (char)('A' + operation.second),
                           (char)('A' + operation.inputs), '\0'};
    g_autofree char *key = g_strconcat(prefix, operation.block->name, NULL);
    gpointer number = NULL;
    if (!g_hash_table_lookup_extended(program->operation_numbers, key, NULL, &number)) {
        number = GUINT_TO_POINTER(program->image->operations->len);
        g_array_append_val(program->image->operations, operation);
        g_hash_table_insert(program->operation_numbers, g_steal_pointer(&key), number);
    }
    return GPOINTER_TO_UINT(number);
}

const AntOperation *ant_program_get_operation(const AntProgram *program, const AntStep *step)
{
    return &g_array_index(program->image->operations, AntOperation, step->subject);
}

static AntCellId add_cell(AntProgram *program, AntCellInfo info)
{
    g_array_append_val(program->cells, info);
    return ANT_SHARED_CELL | (program->cells->len - 1);
}

AntCellId ant_program_add_cell(AntProgram *program, AntType type, AntValue initial)
{
    return add_cell(program, (AntCellInfo){type, initial, ANT_NO_BUFFER});
}

static AntCellId get_shared_cell(AntProgram *program, AntCellInfo info)
{
    char key[SHARED_KEY_SIZE];
    g_snprintf(key, sizeof key, "%d %d %u %" G_GUINT64_FORMAT, info.type, info.buffer, info.address,
               ant_value_to_bits(info.type, info.initial));
    AntCellId cell = GPOINTER_TO_UINT(g_hash_table_lookup(program->shared_cells, key));
    if (cell == 0) {
        cell = add_cell(program, info);
        g_hash_table_insert(program->shared_cells, g_strdup(key), GUINT_TO_POINTER(cell));
    }
    return cell;
}

AntCellId ant_program_get_constant(AntProgram *program, AntType type, AntValue value)
{
    return get_shared_cell(program, (AntCellInfo){type, value, ANT_NO_BUFFER});
}

AntCellId ant_program_get_buffer_cell(AntProgram *program, AntBuffer buffer, guint32 cell)
{
    return get_shared_cell(program, (AntCellInfo){ant_buffer_get_type(buffer), {0}, buffer, cell});
}

static void clear_call(gpointer call)
{
    g_array_unref(((AntRoutineCall *)call)->attributes);
}

AntRoutine *ant_routine_new(void)
{
    AntRoutine *routine = g_new0(AntRoutine, 1);
    routine->cells = g_array_new(FALSE, FALSE, sizeof(AntFrameCell));
    routine->steps = g_array_new(FALSE, FALSE, sizeof(AntStep));
    routine->operands = g_array_new(FALSE, FALSE, sizeof(AntCellId));
    routine->calls = g_array_new(FALSE, FALSE, sizeof(AntRoutineCall));
    g_array_set_clear_func(routine->calls, clear_call);
    routine->symbols = g_array_new(FALSE, FALSE, sizeof(AntSymbol));
    routine->tag_cells = g_hash_table_new(NULL, NULL);
    return routine;
}

void ant_routine_free(AntRoutine *routine)
{
    g_array_unref(routine->cells);
    g_array_unref(routine->steps);
    g_array_unref(routine->operands);
    g_array_unref(routine->calls);
    g_array_unref(routine->symbols);
    g_hash_table_unref(routine->tag_cells);
    g_free(routine);
}

AntCellId ant_routine_add_cell(AntRoutine *routine, AntType type, AntValue initial)
{
    AntFrameCell cell = {routine->frame_size++, {type, initial, ANT_NO_BUFFER}};
    g_array_append_val(routine->cells, cell);
    return cell.id;
}

guint32 ant_routine_add_step(AntRoutine *routine, AntStepKind kind, guint32 subject,
                             const AntCellId *operands, guint count)
{
    AntStep step = {kind, subject, routine->operands->len};
    g_array_append_val(routine->steps, step);
    g_array_append_vals(routine->operands, operands, count);
    return step.first_operand;
}

/* Gives every cell its address: the buffers first, then the modules' channels, then the other cells
 * by falling size, which keeps them aligned without padding. Within a size they stand in the order
 * that the scan first touches them, so that a batch walks through memory. */

#include "compiler/program.h"
#include "model/rack/process-image.h"

#define LARGEST_CELL 8

static void reserve(AntImage *image, guint32 size)
{
    image->memory_size += (size + LARGEST_CELL - 1) / LARGEST_CELL * LARGEST_CELL;
}

static void place_buffers(AntImage *image)
{
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        guint32 size =
            image->buffers[buffer].count * ant_type_get_size(ant_buffer_get_type(buffer));
        image->buffers[buffer].address = image->memory_size;
        reserve(image, size);
    }
}

static void note_cell(GArray *order, gboolean *is_noted, guint32 cell)
{
    if (!is_noted[cell]) {
        is_noted[cell] = TRUE;
        g_array_append_val(order, cell);
    }
}

static GArray *list_cells_by_first_use(const AntProgram *program)
{
    GArray *order = g_array_sized_new(FALSE, FALSE, sizeof(guint32), program->cells->len);
    g_autofree gboolean *is_noted = g_new0(gboolean, program->cells->len);
    for (guint i = 0; i < program->steps->len; i++) {
        const AntStep *step = &g_array_index(program->steps, AntStep, i);
        guint count = step->kind == ANT_STEP_BLOCK
                          ? ant_operation_count_operands(ant_program_get_operation(program, step))
                          : 0;
        for (guint k = 0; k < count; k++) {
            note_cell(order, is_noted,
                      g_array_index(program->operands, guint32, step->first_operand + k));
        }
    }
    for (guint32 cell = 0; cell < program->cells->len; cell++) {
        note_cell(order, is_noted, cell);
    }
    return order;
}

static void place_cell(AntImage *image, AntCellInfo *cell)
{
    guint size = ant_type_get_size(cell->type);
    if (cell->buffer != ANT_NO_BUFFER) {
        cell->address = image->buffers[cell->buffer].address + cell->address * size;
        return;
    }
    cell->address = image->memory_size;
    image->memory_size += size;
    if (ant_value_to_bits(cell->type, cell->initial) != 0) {
        AntInitialValue initial = {cell->address, cell->type, cell->initial};
        g_array_append_val(image->initial_values, initial);
    }
}

void ant_allocate(AntProgram *program)
{
    place_buffers(program->image);
    ant_image_place_channels(program->image, program->image->memory_size);
    reserve(program->image, program->image->process_image->size);
    g_autoptr(GArray) order = list_cells_by_first_use(program);
    for (guint size = LARGEST_CELL; size > 0; size /= 2) {
        for (guint i = 0; i < order->len; i++) {
            AntCellInfo *cell =
                &g_array_index(program->cells, AntCellInfo, g_array_index(order, guint32, i));
            if (ant_type_get_size(cell->type) == size) {
                place_cell(program->image, cell);
            }
        }
    }
}

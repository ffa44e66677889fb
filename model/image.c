#include "model/image.h"

#include <stdio.h>

#include "model/rack/process-image.h"
#include "model/symbols.h"

AntImage *ant_image_new(void)
{
    AntImage *image = g_atomic_rc_box_new0(AntImage);
    image->name = "";
    image->parameters = ant_parameters_new();
    image->process_image = g_new0(AntProcessImage, 1);
    image->operations = g_array_new(FALSE, FALSE, sizeof(AntOperation));
    image->code = g_array_new(FALSE, FALSE, sizeof(guint32));
    image->pages = g_array_new(FALSE, FALSE, sizeof(AntImagePage));
    image->initial_values = g_array_new(FALSE, FALSE, sizeof(AntInitialValue));
    image->symbols = g_array_new(FALSE, FALSE, sizeof(AntSymbol));
    image->texts = g_string_chunk_new(BUFSIZ);
    image->index = ant_symbol_index_new();
    return image;
}

AntImage *ant_image_ref(AntImage *image)
{
    return g_atomic_rc_box_acquire(image);
}

static void clear_image(gpointer data)
{
    AntImage *image = data;
    ant_parameters_free(image->parameters);
    g_free(image->process_image);
    g_array_unref(image->operations);
    g_array_unref(image->code);
    g_array_unref(image->pages);
    g_array_unref(image->initial_values);
    g_array_unref(image->symbols);
    g_string_chunk_free(image->texts);
    g_clear_pointer(&image->bytes, g_bytes_unref);
    ant_symbol_index_free(image->index);
}

void ant_image_unref(AntImage *image)
{
    g_atomic_rc_box_release_full(image, clear_image);
}

void ant_image_place_channels(AntImage *image, guint32 address)
{
    g_free(image->process_image);
    image->process_image = ant_process_image_new(image->parameters, address);
}

AntInstruction ant_image_get_instruction(const AntImage *image, guint32 word)
{
    guint32 header = g_array_index(image->code, guint32, word);
    AntInstruction instruction = {
        .opcode = header & ANT_HEADER_FIELD_MAX,
        .count = header >> ANT_HEADER_COUNT_SHIFT,
        .first_operand = word + 1,
    };
    if (instruction.opcode >= ANT_OPCODE_FIRST_OPERATION) {
        instruction.operation = &g_array_index(image->operations, AntOperation,
                                               instruction.opcode - ANT_OPCODE_FIRST_OPERATION);
        instruction.stride = ant_operation_count_operands(instruction.operation);
    } else {
        instruction.stride = instruction.opcode == ANT_OPCODE_JUMP ? 1 : 2;
    }
    instruction.end = instruction.first_operand + instruction.count * instruction.stride;
    return instruction;
}

GHashTable *ant_image_map_initial_values(const AntImage *image)
{
    GHashTable *map = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < image->initial_values->len; i++) {
        AntInitialValue *initial = &g_array_index(image->initial_values, AntInitialValue, i);
        g_hash_table_insert(map, GUINT_TO_POINTER(initial->address), initial);
    }
    return map;
}

guint32 ant_image_get_cycle_ms(const AntImage *image)
{
    guint32 divisor = 0;
    for (guint i = 0; i < image->pages->len; i++) {
        guint32 period = g_array_index(image->pages, AntImagePage, i).period_ms;
        while (period != 0) {
            guint32 remainder = divisor % period;
            divisor = period;
            period = remainder;
        }
    }
    return divisor != 0 ? divisor : ANT_DEFAULT_PERIOD_MS;
}

#include "controller/memory-labels.h"

#include "controller/machine.h"
#include "model/rack/process-image.h"

#define WORD_SIZE 2
#define LARGEST_VALUE_SIZE 8

guint32 ant_image_get_area_size(const AntImage *image, AntArea area)
{
    if (ant_area_is_buffer(area)) {
        return image->buffers[area].count;
    }
    return area == ANT_AREA_DATA ? (image->memory_size + 1) / WORD_SIZE : image->code->len;
}

/* The values that start at some addresses of data memory. */
typedef struct {
    const AntImage *image;
    GHashTable *handles; /* by address; ANT_NO_HANDLE where none does */
} Owners;

/* Several names can share an address. The best stands last. */
typedef enum {
    RANK_NONE,
    RANK_READER,
    RANK_PIN,
    RANK_CELL,
    RANK_TAG,
} Rank;

static Rank get_rank(const AntImage *image, AntHandle handle)
{
    if (handle >= image->symbols->len) {
        return handle == ANT_NO_HANDLE ? RANK_NONE : RANK_CELL;
    }
    const AntSymbol *symbol = &g_array_index(image->symbols, AntSymbol, handle);
    if (symbol->kind == ANT_SYMBOL_TAG) {
        return RANK_TAG;
    }
    return (symbol->flags & ANT_SYMBOL_READ_ONLY) != 0 ? RANK_READER : RANK_PIN;
}

static AntHandle find_cell(const AntImage *image, guint32 address)
{
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        guint size = ant_type_get_size(ant_buffer_get_type(buffer));
        guint32 offset = address - image->buffers[buffer].address;
        if (offset % size == 0 && offset / size < image->buffers[buffer].count) {
            return ant_handle_of_cell(buffer, offset / size);
        }
    }
    return address % ANT_CHANNEL_SIZE == 0
               ? ant_process_image_find_handle(image->process_image, address)
               : ANT_NO_HANDLE;
}

static void set_owner(const Owners *owners, guint32 address, AntHandle handle)
{
    g_hash_table_insert(owners->handles, GUINT_TO_POINTER(address), GUINT_TO_POINTER(handle));
}

static AntHandle get_owner(const Owners *owners, guint32 address)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(owners->handles, GUINT_TO_POINTER(address)));
}

static void want_owner(const Owners *owners, guint32 address)
{
    set_owner(owners, address, find_cell(owners->image, address));
}

static void find_wanted_owners(const Owners *owners)
{
    const AntImage *image = owners->image;
    for (guint32 i = 0; i < image->symbols->len; i++) {
        const AntSymbol *symbol = &g_array_index(image->symbols, AntSymbol, i);
        if (symbol->type != ANT_TYPE_NONE &&
            g_hash_table_contains(owners->handles, GUINT_TO_POINTER(symbol->address)) &&
            get_rank(image, i) > get_rank(image, get_owner(owners, symbol->address))) {
            set_owner(owners, symbol->address, i);
        }
    }
}

/* Also those that start a little before the range, and may reach into it. */
static void find_owners_in_range(const Owners *owners, guint32 start, guint32 size)
{
    for (guint32 address = start - start % LARGEST_VALUE_SIZE; address < start + size; address++) {
        want_owner(owners, address);
    }
    find_wanted_owners(owners);
}

static void append_name(GString *text, const AntImage *image, AntHandle handle)
{
    g_autofree char *name = ant_image_dup_name(image, handle);
    g_string_append(text, name);
}

static void append_separator(GString *text)
{
    g_string_append(text, text->len > 0 ? ", " : "");
}

static void label_buffer(const Owners *owners, AntMemoryView view, guint32 first_row,
                         GArray *labels)
{
    AntBuffer buffer = (AntBuffer)view.area;
    AntImageBuffer place = owners->image->buffers[buffer];
    AntType type = ant_buffer_get_type(buffer);
    guint size = ant_type_get_size(type);
    guint span = ant_memory_view_get_span(view);
    find_owners_in_range(owners, place.address + first_row * span * size,
                         labels->len * span * size);
    for (guint i = 0; i < labels->len; i++) {
        guint32 first = (first_row + i) * span;
        GString *text = g_string_new(NULL);
        for (guint32 cell = first; cell < MIN(first + span, place.count); cell++) {
            AntHandle owner = get_owner(owners, place.address + cell * size);
            if (get_rank(owners->image, owner) != RANK_TAG) {
                continue;
            }
            append_separator(text);
            if (span > 1) {
                g_string_append_printf(text, "%u: ", cell - first);
            }
            append_name(text, owners->image, owner);
        }
        g_array_index(labels, AntMemoryLabel, i) = (AntMemoryLabel){
            ANT_CONTENT_CELLS, ant_handle_of_cell(buffer, first), type, g_string_free(text, FALSE)};
    }
}

static AntMemoryContent classify(const AntImage *image, AntHandle handle, AntType type,
                                 guint row_size)
{
    if (ant_handle_is_channel(handle)) {
        return ANT_CONTENT_CHANNEL;
    }
    if (!ant_machine_check_write(image, handle, NULL)) {
        return ANT_CONTENT_READ_ONLY;
    }
    if (ant_type_get_size(type) != row_size) {
        return ant_type_get_size(type) > row_size ? ANT_CONTENT_PART : ANT_CONTENT_SMALLER;
    }
    return row_size == WORD_SIZE || type == ANT_TYPE_REAL ? ANT_CONTENT_VALUE
                                                          : ANT_CONTENT_NOT_FLOAT;
}

static AntMemoryLabel label_data_row(const Owners *owners, guint32 start, guint row_size)
{
    AntMemoryLabel label = {ANT_CONTENT_UNNAMED, ANT_NO_HANDLE, ANT_TYPE_NONE};
    GString *text = g_string_new(NULL);
    for (guint32 address = start - start % LARGEST_VALUE_SIZE; address < start + row_size;
         address++) {
        AntHandle handle = get_owner(owners, address);
        AntSymbol symbol;
        if (!ant_image_describe(owners->image, handle, &symbol) ||
            address + ant_type_get_size(symbol.type) <= start) {
            continue;
        }
        guint size = ant_type_get_size(symbol.type);
        label.content = text->len > 0 ? ANT_CONTENT_SMALLER
                                      : classify(owners->image, handle, symbol.type, row_size);
        append_separator(text);
        append_name(text, owners->image, handle);
        if (size > row_size) {
            g_string_append_printf(text, " (%u/%u)", (start - address) / row_size + 1,
                                   size / row_size);
        } else if (size == row_size) {
            label.handle = handle;
            label.type = symbol.type;
        }
    }
    label.text = g_string_free(text, FALSE);
    return label;
}

static void label_data(const Owners *owners, AntMemoryView view, guint32 first_row, GArray *labels)
{
    guint row_size = ant_memory_view_get_span(view) * WORD_SIZE;
    find_owners_in_range(owners, first_row * row_size, labels->len * row_size);
    for (guint i = 0; i < labels->len; i++) {
        g_array_index(labels, AntMemoryLabel, i) =
            label_data_row(owners, (first_row + i) * row_size, row_size);
    }
}

static void append_instruction(GString *text, const AntImage *image, guint32 word,
                               const AntInstruction *instruction)
{
    for (guint i = 0; i < image->pages->len; i++) {
        const AntImagePage *page = &g_array_index(image->pages, AntImagePage, i);
        if (page->first_word == word && page->word_count > 0) {
            g_string_append_printf(
                text, "%s: ", g_array_index(image->symbols, AntSymbol, page->symbol).name);
        }
    }
    const AntOperation *operation = instruction->operation;
    if (operation == NULL) {
        g_string_append(text, instruction->opcode == ANT_OPCODE_JUMP ? "JUMP" : "JUMP_UNLESS");
        return;
    }
    g_string_append(text, operation->block->name);
    const AntType types[] = {operation->type, operation->second};
    for (guint i = 0; i < G_N_ELEMENTS(types) && types[i] != ANT_TYPE_NONE; i++) {
        g_string_append_printf(text, " %s", ant_type_get_name(types[i]));
    }
    if (instruction->count > 1) {
        g_string_append_printf(text, " ×%u", instruction->count);
    }
}

static void append_pin(GString *text, const AntOperation *operation, guint operand)
{
    const AntBlock *block = operation->block;
    const AntPinDefinition *pin = ant_operation_get_operand(operation, operand);
    g_string_append(text, pin->name);
    if ((block->flags & ANT_BLOCK_EXTENSIBLE) && operand < operation->inputs &&
        pin[1].name == NULL) {
        g_string_append_printf(text, "%u",
                               block->first_number + operand - (guint)(pin - block->inputs));
    }
    g_string_append(text, ": ");
}

/* Indented under its instruction, as in a listing. */
static void append_operand(GString *text, const Owners *owners, guint32 word,
                           const AntInstruction *instruction)
{
    guint32 operand = g_array_index(owners->image->code, guint32, word);
    g_string_append(text, "  ");
    if (instruction->operation != NULL) {
        append_pin(text, instruction->operation,
                   (word - instruction->first_operand) % instruction->stride);
    } else if (word + 1 == instruction->end) {
        g_autofree char *target = ant_area_format_address(operand);
        g_string_append_printf(text, "PM %s", target);
        return;
    }
    if (get_owner(owners, operand) != ANT_NO_HANDLE) {
        append_name(text, owners->image, get_owner(owners, operand));
    } else {
        g_autofree char *address = ant_area_format_address(operand / WORD_SIZE);
        g_string_append_printf(text, "DM %s", address);
    }
}

static void label_program(const Owners *owners, guint32 first, GArray *labels)
{
    const AntImage *image = owners->image;
    for (guint i = 0; i < labels->len; i++) {
        want_owner(owners, g_array_index(image->code, guint32, first + i));
    }
    find_wanted_owners(owners);
    AntInstruction instruction = {.end = 0};
    for (guint i = 0; i < labels->len; i++) {
        guint32 word = first + i;
        while (instruction.end <= word) {
            instruction = ant_image_get_instruction(image, instruction.end);
        }
        GString *text = g_string_new(NULL);
        if (word < instruction.first_operand) {
            append_instruction(text, image, word, &instruction);
        } else {
            append_operand(text, owners, word, &instruction);
        }
        g_array_index(labels, AntMemoryLabel, i) = (AntMemoryLabel){
            ANT_CONTENT_PROGRAM, ANT_NO_HANDLE, ANT_TYPE_NONE, g_string_free(text, FALSE)};
    }
}

GArray *ant_image_label_rows(const AntImage *image, AntMemoryView view, guint32 first_row,
                             guint32 count)
{
    g_autoptr(GHashTable) handles = g_hash_table_new(NULL, NULL);
    const Owners owners = {image, handles};
    GArray *labels = g_array_set_size(ant_memory_label_array_new(), count);
    if (ant_area_is_buffer(view.area)) {
        label_buffer(&owners, view, first_row, labels);
    } else if (view.area == ANT_AREA_DATA) {
        label_data(&owners, view, first_row, labels);
    } else {
        label_program(&owners, first_row, labels);
    }
    return labels;
}

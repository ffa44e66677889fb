#include "model/image-verify.h"

#include <glib/gi18n-lib.h>

#include "model/rack/process-image.h"

/* A page, the nested instances, a block and its pin. */
#define DEEPEST_SYMBOL (ANT_MAX_NESTING + 3)

/* What each word of the program is: a header, a jump's target, or the address of an input whose
 * type is the mark's value. */
enum {
    MARK_OTHER = ANT_TYPE_NONE,
    MARK_HEADER = ANT_TYPE_COUNT,
    MARK_TARGET,
};

static gboolean holds(const AntImage *image, guint32 address, AntType type, guint32 count)
{
    guint size = ant_type_get_size(type);
    return size > 0 && address % size == 0 &&
           (guint64)address + (guint64)size * count <= image->memory_size;
}

static const char *check_memory(const AntImage *image)
{
    if (image->memory_size > ANT_IMAGE_MAX_MEMORY) {
        return _("it asks for too much memory");
    }
    guint64 words = 0;
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        AntImageBuffer place = image->buffers[buffer];
        words += ant_buffer_count_words(buffer, place.count);
        if (!holds(image, place.address, ant_buffer_get_type(buffer), place.count) ||
            words > ANT_BUFFER_POOL_WORDS) {
            return _("a buffer lies outside its memory");
        }
    }
    const AntProcessImage *channels = image->process_image;
    if (!holds(image, channels->address, ANT_TYPE_UINT, channels->size / ANT_CHANNEL_SIZE)) {
        return _("the modules’ channels lie outside its memory");
    }
    for (guint i = 0; i < image->initial_values->len; i++) {
        const AntInitialValue *initial = &g_array_index(image->initial_values, AntInitialValue, i);
        if (!holds(image, initial->address, initial->type, 1)) {
            return _("an initial value lies outside its memory");
        }
    }
    return NULL;
}

static gboolean check_operands(const AntImage *image, const AntInstruction *instruction,
                               guint8 *marks)
{
    const guint32 *code = (const guint32 *)image->code->data;
    if (instruction->operation == NULL) {
        marks[instruction->end - 1] = MARK_TARGET;
        return instruction->opcode == ANT_OPCODE_JUMP ||
               holds(image, code[instruction->first_operand], ANT_TYPE_BOOL, 1);
    }
    for (guint operand = 0; operand < instruction->stride; operand++) {
        AntType type = ant_operation_get_operand_type(instruction->operation, operand);
        for (guint32 word = instruction->first_operand + operand; word < instruction->end;
             word += instruction->stride) {
            marks[word] = operand < instruction->operation->inputs ? type : MARK_OTHER;
            if (!holds(image, code[word], type, 1)) {
                return FALSE;
            }
        }
    }
    return TRUE;
}

static gboolean is_known_header(const AntImage *image, guint32 header)
{
    guint32 opcode = header & ANT_HEADER_FIELD_MAX;
    guint32 count = header >> ANT_HEADER_COUNT_SHIFT;
    if (opcode < ANT_OPCODE_FIRST_OPERATION) {
        return opcode <= ANT_OPCODE_JUMP_UNLESS && count == 1;
    }
    return opcode - ANT_OPCODE_FIRST_OPERATION < image->operations->len && count > 0;
}

static const char *check_page_code(const AntImage *image, guint32 first, guint32 end, guint8 *marks)
{
    const guint32 *code = (const guint32 *)image->code->data;
    for (guint32 word = first; word < end;) {
        if (!is_known_header(image, code[word])) {
            return _("it has an unknown instruction");
        }
        AntInstruction instruction = ant_image_get_instruction(image, word);
        if (instruction.end > end) {
            return _("an instruction is cut short");
        }
        if (!check_operands(image, &instruction, marks)) {
            return _("an operand lies outside its memory");
        }
        marks[word] = MARK_HEADER;
        word = instruction.end;
    }
    for (guint32 word = first; word < end; word++) {
        guint32 target = code[word];
        if (marks[word] == MARK_TARGET && target != end &&
            (target < first || target > end || marks[target] != MARK_HEADER)) {
            return _("a jump leads to no instruction of its page");
        }
    }
    return NULL;
}

static const char *check_program(const AntImage *image, guint8 *marks)
{
    for (guint i = 0; i < image->operations->len; i++) {
        if (!ant_operation_is_valid(&g_array_index(image->operations, AntOperation, i))) {
            return _("a block has types or inputs that it cannot have");
        }
    }
    guint32 next_word = 0;
    for (guint i = 0; i < image->pages->len; i++) {
        const AntImagePage *page = &g_array_index(image->pages, AntImagePage, i);
        if (page->first_word != next_word || page->word_count > image->code->len - next_word ||
            page->period_ms < 1 || page->period_ms > ANT_MAX_PERIOD_MS ||
            page->symbol >= image->symbols->len) {
            return _("a page has a wrong period or place");
        }
        next_word += page->word_count;
        const char *fault = check_page_code(image, page->first_word, next_word, marks);
        if (fault != NULL) {
            return fault;
        }
    }
    return next_word == image->code->len ? NULL : _("it has code outside its pages");
}

static gboolean is_sound_symbol(const AntImage *image, const AntSymbol *symbol, const guint8 *marks)
{
    if (symbol->kind == ANT_SYMBOL_PAGE || symbol->kind == ANT_SYMBOL_ELEMENT) {
        return symbol->type == ANT_TYPE_NONE && symbol->flags == 0;
    }
    if (symbol->kind >= ANT_SYMBOL_KIND_COUNT || !holds(image, symbol->address, symbol->type, 1)) {
        return FALSE;
    }
    return symbol->word == ANT_NO_INDEX ||
           (symbol->word < image->code->len && marks[symbol->word] == symbol->type &&
            g_array_index(image->code, guint32, symbol->word) == symbol->address);
}

static const char *check_symbols(const AntImage *image, const guint8 *marks)
{
    g_autofree guint8 *depths = g_new0(guint8, image->symbols->len);
    for (guint i = 0; i < image->symbols->len; i++) {
        const AntSymbol *symbol = &g_array_index(image->symbols, AntSymbol, i);
        if (symbol->parent != ANT_NO_INDEX) {
            if (symbol->parent >= i || depths[symbol->parent] >= DEEPEST_SYMBOL) {
                return _("its symbols do not form a tree");
            }
            depths[i] = depths[symbol->parent] + 1;
        }
        if (!is_sound_symbol(image, symbol, marks)) {
            return _("a symbol does not match its memory");
        }
    }
    return NULL;
}

const char *ant_image_find_fault(const AntImage *image)
{
    g_autofree guint8 *marks = g_new0(guint8, image->code->len + 1);
    const char *fault = check_memory(image);
    if (fault == NULL) {
        fault = check_program(image, marks);
    }
    return fault != NULL ? fault : check_symbols(image, marks);
}

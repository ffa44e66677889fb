/* Writes the program's words, joining neighbouring steps of one operation into a batch, and gives
 * the symbols their addresses. */

#include "compiler/program.h"

typedef struct {
    AntProgram *program;
    GArray *code;
    guint32 *operand_words;
    guint32 *label_words;
    GArray *jumps;       /* the words that hold a label, until it is replaced with its place */
    guint32 open_header; /* of the batch that the next block may join, or ANT_NO_INDEX */
} Emitter;

static void put_word(Emitter *emitter, guint32 word)
{
    g_array_append_val(emitter->code, word);
}

static guint32 get_address(const AntProgram *program, guint32 cell)
{
    return g_array_index(program->cells, AntCellInfo, cell).address;
}

static void put_operands(Emitter *emitter, const AntStep *step, guint count)
{
    const AntProgram *program = emitter->program;
    for (guint32 operand = step->first_operand; operand < step->first_operand + count; operand++) {
        emitter->operand_words[operand] = emitter->code->len;
        put_word(emitter, get_address(program, g_array_index(program->operands, guint32, operand)));
    }
}

static gboolean can_join(const Emitter *emitter, guint32 opcode)
{
    if (emitter->open_header == ANT_NO_INDEX) {
        return FALSE;
    }
    guint32 header = g_array_index(emitter->code, guint32, emitter->open_header);
    return (header & ANT_HEADER_FIELD_MAX) == opcode &&
           header >> ANT_HEADER_COUNT_SHIFT < ANT_HEADER_FIELD_MAX;
}

static void put_block(Emitter *emitter, const AntStep *step)
{
    guint32 opcode = ANT_OPCODE_FIRST_OPERATION + step->subject;
    if (!can_join(emitter, opcode)) {
        emitter->open_header = emitter->code->len;
        put_word(emitter, opcode);
    }
    g_array_index(emitter->code, guint32, emitter->open_header) += 1U << ANT_HEADER_COUNT_SHIFT;
    put_operands(emitter, step,
                 ant_operation_count_operands(ant_program_get_operation(emitter->program, step)));
}

static void put_step(Emitter *emitter, const AntStep *step)
{
    if (step->kind == ANT_STEP_BLOCK) {
        put_block(emitter, step);
        return;
    }
    emitter->open_header = ANT_NO_INDEX;
    if (step->kind == ANT_STEP_LABEL) {
        emitter->label_words[step->subject] = emitter->code->len;
        return;
    }
    gboolean has_condition = step->kind == ANT_STEP_JUMP_UNLESS;
    guint32 opcode = has_condition ? ANT_OPCODE_JUMP_UNLESS : ANT_OPCODE_JUMP;
    put_word(emitter, opcode | 1U << ANT_HEADER_COUNT_SHIFT);
    put_operands(emitter, step, has_condition ? 1 : 0);
    g_array_append_val(emitter->jumps, emitter->code->len);
    put_word(emitter, step->subject);
}

static void put_page(Emitter *emitter, const AntProgramPage *page)
{
    AntImagePage placed = {page->symbol, page->period_ms, emitter->code->len};
    emitter->open_header = ANT_NO_INDEX;
    for (guint32 i = page->first_step; i < page->end_step; i++) {
        put_step(emitter, &g_array_index(emitter->program->steps, AntStep, i));
    }
    placed.word_count = emitter->code->len - placed.first_word;
    g_array_append_val(emitter->program->image->pages, placed);
}

void ant_emit(AntProgram *program)
{
    AntImage *image = program->image;
    g_autofree guint32 *operand_words = g_new0(guint32, program->operands->len);
    g_autofree guint32 *label_words = g_new0(guint32, program->label_count);
    g_autoptr(GArray) jumps = g_array_new(FALSE, FALSE, sizeof(guint32));
    Emitter emitter = {program, image->code, operand_words, label_words, jumps};
    for (guint i = 0; i < program->pages->len; i++) {
        put_page(&emitter, &g_array_index(program->pages, AntProgramPage, i));
    }
    for (guint i = 0; i < jumps->len; i++) {
        guint32 *target = &g_array_index(image->code, guint32, g_array_index(jumps, guint32, i));
        *target = label_words[*target];
    }
    for (guint i = 0; i < image->symbols->len; i++) {
        AntSymbol *symbol = &g_array_index(image->symbols, AntSymbol, i);
        if (symbol->type != ANT_TYPE_NONE) {
            symbol->address = get_address(program, symbol->address);
        }
        if (symbol->word != ANT_NO_INDEX) {
            symbol->word = operand_words[symbol->word];
        }
    }
}

/* Checks the blocks that reach modules against the rack, wherever their slot and channel are known
 * beforehand. It works on the flattened program, as each instance of a composite may have its own.
 */

#include <glib/gi18n-lib.h>

#include "compiler/program.h"
#include "compiler/report.h"
#include "model/blocks/channel-access.h"
#include "model/blocks/library.h"

/* Where a cell's value comes from: one of these, or the cell that is copied into it. */
#define UNWRITTEN G_MAXUINT32
#define UNKNOWN (G_MAXUINT32 - 1)
#define CONSTANT (G_MAXUINT32 - 2)
/* Ends the search where copies form a ring. */
#define MOST_COPIES (4 * ANT_MAX_NESTING)

typedef struct {
    AntContext *context;
    const AntProgram *program;
    const AntProcessImage *rack;
    guint32 *origins;    /* for each cell */
    GHashTable *pins;    /* an operand to the symbol of its input */
    GHashTable *writers; /* a channel's handle to the Slot input of the first block to write it */
} Checker;

/* One block in one instance. */
typedef struct {
    const AntBlock *block;
    guint32 first_operand;
    gboolean is_guarded;
    guint rack;
    guint slot;
    const AntModuleArea *module;
} Use;

static guint32 get_cell(const AntProgram *program, guint32 operand)
{
    return g_array_index(program->operands, guint32, operand);
}

static const AntSymbol *get_symbol(const Checker *checker, guint32 index)
{
    return &g_array_index(checker->program->image->symbols, AntSymbol, index);
}

static void note_constants_and_pins(Checker *checker)
{
    const AntProgram *program = checker->program;
    for (guint32 cell = 0; cell < program->cells->len; cell++) {
        checker->origins[cell] = UNWRITTEN;
    }
    GHashTableIter shared;
    gpointer id = NULL;
    g_hash_table_iter_init(&shared, program->shared_cells);
    while (g_hash_table_iter_next(&shared, NULL, &id)) {
        guint32 cell = GPOINTER_TO_UINT(id) & ~ANT_SHARED_CELL;
        gboolean is_literal =
            g_array_index(program->cells, AntCellInfo, cell).buffer == ANT_NO_BUFFER;
        checker->origins[cell] = is_literal ? CONSTANT : UNKNOWN;
    }
    for (guint32 i = 0; i < program->image->symbols->len; i++) {
        const AntSymbol *symbol = get_symbol(checker, i);
        if (symbol->kind == ANT_SYMBOL_TAG && (symbol->flags & ANT_SYMBOL_READ_ONLY)) {
            checker->origins[symbol->address] = CONSTANT;
        } else if (symbol->word != ANT_NO_INDEX && symbol->type == ANT_TYPE_INT) {
            g_hash_table_insert(checker->pins, GUINT_TO_POINTER(symbol->word), (gpointer)symbol);
        }
    }
}

static void note_writes(Checker *checker)
{
    const AntProgram *program = checker->program;
    const AntBlock *move = ant_library_find_block("MOVE");
    for (guint i = 0; i < program->steps->len; i++) {
        const AntStep *step = &g_array_index(program->steps, AntStep, i);
        if (step->kind != ANT_STEP_BLOCK) {
            continue;
        }
        const AntOperation *operation = ant_program_get_operation(program, step);
        guint count = ant_operation_count_operands(operation);
        for (guint operand = operation->inputs; operand < count; operand++) {
            guint32 *origin = &checker->origins[get_cell(program, step->first_operand + operand)];
            gboolean is_only_copy = operation->block == move && *origin == UNWRITTEN;
            *origin = is_only_copy ? get_cell(program, step->first_operand) : UNKNOWN;
        }
    }
}

/* A cell that nothing writes is not known, as a client may set it. */
static gboolean find_constant(const Checker *checker, guint32 operand, int *value)
{
    guint32 cell = get_cell(checker->program, operand);
    for (guint i = 0; i < MOST_COPIES && checker->origins[cell] < CONSTANT; i++) {
        cell = checker->origins[cell];
    }
    *value = (int)g_array_index(checker->program->cells, AntCellInfo, cell).initial.integer;
    return checker->origins[cell] == CONSTANT;
}

static const AntSymbol *get_pin(const Checker *checker, guint32 operand)
{
    return g_hash_table_lookup(checker->pins, GUINT_TO_POINTER(operand));
}

/* Takes over `message`. */
static void report(const Checker *checker, AntFault fault, guint32 operand, char *message)
{
    const AntSymbol *pin = get_pin(checker, operand);
    const AntSymbol *block = get_symbol(checker, pin->parent);
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(AntId));
    for (guint32 at = block->parent; at != ANT_NO_INDEX; at = get_symbol(checker, at)->parent) {
        g_array_prepend_val(path, get_symbol(checker, at)->id);
    }
    ant_report_fault(checker->context, fault,
                     (AntPlace){block->id, ANT_SIDE_INPUT, pin->name, path}, "%s", message);
    g_free(message);
}

static char *describe_slot(const Use *use)
{
    return use->rack == ANT_MAIN_RACK
               ? g_strdup_printf(_("Slot %u"), use->slot)
               : g_strdup_printf(_("Slot %u of remote rack %u"), use->slot, use->rack);
}

static char *describe_misfit(const Use *use)
{
    g_autofree char *slot = describe_slot(use);
    const AntModuleType *type = use->module->type;
    return type == NULL ? g_strdup_printf(_("%s is empty"), slot)
                        : g_strdup_printf(_("%s holds %s (%s), which %s cannot use"), slot,
                                          type->name, _(type->description), use->block->name);
}

/* Warns once for a block, at the first channel that it shares with an earlier one. */
static void note_writer(Checker *checker, const Use *use, guint first, guint last)
{
    const AntChannelAccess *access = use->block->access;
    if (use->is_guarded || !ant_channel_access_writes(access)) {
        return;
    }
    gboolean has_warned = FALSE;
    for (guint number = first; number <= last; number++) {
        AntChannelPlace place = {use->rack, use->slot, access->kind, number};
        gpointer key = GUINT_TO_POINTER(ant_handle_of_channel(place));
        const AntSymbol *earlier = g_hash_table_lookup(checker->writers, key);
        if (earlier == NULL) {
            g_hash_table_insert(checker->writers, key,
                                (gpointer)get_pin(checker, use->first_operand));
        } else if (!has_warned) {
            g_autofree char *channel = ant_channel_dup_name(place);
            g_autofree char *other =
                ant_image_dup_full_name(checker->program->image, earlier->parent);
            report(checker, ANT_FAULT_CHANNEL_WRITTEN_TWICE, use->first_operand,
                   g_strdup_printf(_("%s is also written by %s"), channel, other));
            has_warned = TRUE;
        }
    }
}

static void check_channel(Checker *checker, const Use *use)
{
    guint32 operand = use->first_operand + ANT_CHANNEL_OPERAND;
    int count = use->module->counts[use->block->access->kind];
    int number = 0;
    if (!find_constant(checker, operand, &number)) {
        return;
    }
    if (number >= 1 && number <= count) {
        note_writer(checker, use, number, number);
        return;
    }
    g_autofree char *slot = describe_slot(use);
    report(
        checker, ANT_FAULT_CHANNEL, operand,
        g_strdup_printf(_("%s holds %s, where this number goes from 1 to %d; %d is outside that"),
                        slot, use->module->type->name, count, number));
}

static void check_use(Checker *checker, Use *use)
{
    guint32 operand = use->first_operand + ANT_SLOT_OPERAND;
    int code = 0;
    if (!find_constant(checker, operand, &code)) {
        return;
    }
    if (!ant_slot_decode(code, &use->rack, &use->slot)) {
        report(checker, ANT_FAULT_SLOT, operand,
               g_strdup_printf(_("%d is no slot: modules stand in slots %d to %d"), code,
                               ANT_FIRST_FREE_SLOT, ANT_LAST_SLOT));
        return;
    }
    use->module = &checker->rack->modules[use->rack][use->slot];
    if (!ant_channel_access_fits(use->block->access, use->module)) {
        report(checker, ANT_FAULT_SLOT, operand, describe_misfit(use));
    } else if (use->block->access->count == ANT_SINGLE_CHANNEL) {
        check_channel(checker, use);
    } else {
        note_writer(checker, use, 1, use->block->access->count);
    }
}

static gboolean reaches_modules(const AntImage *image)
{
    for (guint i = 0; i < image->operations->len; i++) {
        if (g_array_index(image->operations, AntOperation, i).block->access != NULL) {
            return TRUE;
        }
    }
    return FALSE;
}

void ant_check_modules(AntContext *context, const AntProgram *program)
{
    if (!reaches_modules(program->image)) {
        return;
    }
    g_autofree AntProcessImage *rack = ant_process_image_new(program->image->parameters, 0);
    g_autofree guint32 *origins = g_new0(guint32, program->cells->len);
    g_autoptr(GHashTable) pins = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) writers = g_hash_table_new(NULL, NULL);
    Checker checker = {context, program, rack, origins, pins, writers};
    note_constants_and_pins(&checker);
    note_writes(&checker);
    int open_guards = 0;
    for (guint i = 0; i < program->steps->len; i++) {
        const AntStep *step = &g_array_index(program->steps, AntStep, i);
        if (step->kind != ANT_STEP_BLOCK) {
            open_guards += step->kind == ANT_STEP_LABEL ? -1 : 1;
            continue;
        }
        Use use = {ant_program_get_operation(program, step)->block, step->first_operand,
                   open_guards > 0};
        if (use.block->access != NULL) {
            check_use(&checker, &use);
        }
    }
}

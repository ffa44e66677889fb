#include "controller/field/master/clients.h"

#include "model/blocks/kernel.h"
#include "model/field/devices.h"

struct AntMasterBlocks {
    AntLine *line;
    guint number;
    const AntImage *image;
    GPtrArray *states; /* for each block, the addresses of its AntAsked */
    guint turn;

    /* The request being served. */
    const guint32 *state;
    guint16 asked[ANT_ASKED_SIZE];
    AntTransaction transaction;
    AntMasterOutcome outcome;
};

AntMasterBlocks *ant_master_blocks_new(AntLine *line, guint number, const AntImage *image)
{
    AntMasterBlocks *blocks = g_new(AntMasterBlocks, 1);
    *blocks = (AntMasterBlocks){line, number, image, g_ptr_array_new()};
    const char *name = number > ANT_TCP_LINES ? ANT_TCP_MASTER_BLOCK : ANT_SERIAL_MASTER_BLOCK;
    for (guint32 word = 0; word < image->code->len;) {
        AntInstruction instruction = ant_image_get_instruction(image, word);
        gboolean is_master =
            instruction.operation != NULL && g_str_equal(instruction.operation->block->name, name);
        for (guint32 i = 1; is_master && i <= instruction.count; i++) {
            guint32 end = instruction.first_operand + i * instruction.stride;
            g_ptr_array_add(blocks->states,
                            &g_array_index(image->code, guint32, end - ANT_ASKED_SIZE));
        }
        word = instruction.end;
    }
    return blocks;
}

void ant_master_blocks_free(AntMasterBlocks *blocks)
{
    g_ptr_array_unref(blocks->states);
    g_free(blocks);
}

/* NULL once the controller runs another image. */
static guint8 *get_memory(const AntMasterBlocks *blocks, AntMachine *machine)
{
    gsize size = 0;
    return machine != NULL && ant_machine_get_image(machine) == blocks->image
               ? ant_machine_expose(machine, ANT_MACHINE_DATA, &size)
               : NULL;
}

static void read_state(const guint8 *memory, const guint32 *state, guint16 *asked)
{
    for (AntAsked what = 0; what < ANT_ASKED_SIZE; what++) {
        asked[what] = ant_load(memory + state[what], ANT_TYPE_UINT).bits;
    }
}

static AntHandle get_cell(const AntMasterBlocks *blocks, guint index)
{
    return ant_handle_of_cell(ANT_BUFFER_INTERNAL, blocks->asked[ANT_ASKED_CELL] + index);
}

/* A function that writes one item takes no count. On a serial line only a write can be broadcast.
 */
static gboolean prepare(AntMasterBlocks *blocks, const AntMachine *machine)
{
    const guint16 *asked = blocks->asked;
    guint most = ant_modbus_function_get_most(asked[ANT_ASKED_FUNCTION]);
    gboolean writes = ant_modbus_function_writes(asked[ANT_ASKED_FUNCTION]);
    AntTransaction *transaction = &blocks->transaction;
    *transaction =
        (AntTransaction){asked[ANT_ASKED_SLAVE], asked[ANT_ASKED_FUNCTION], asked[ANT_ASKED_OFFSET],
                         most == 1 ? 1 : asked[ANT_ASKED_COUNT]};
    if (transaction->count < 1 || transaction->count > most ||
        asked[ANT_ASKED_SLAVE] > G_MAXUINT8 ||
        (transaction->slave == 0 && !writes && blocks->number <= ANT_TCP_LINES) ||
        transaction->offset + transaction->count > ANT_MODBUS_ADDRESS_COUNT ||
        asked[ANT_ASKED_CELL] + ant_transaction_count_words(transaction) >
            blocks->image->buffers[ANT_BUFFER_INTERNAL].count) {
        return FALSE;
    }
    for (guint i = 0; writes && i < ant_transaction_count_words(transaction); i++) {
        transaction->data[i] = ant_machine_read(machine, get_cell(blocks, i)).bits;
    }
    return TRUE;
}

static void take_request(AntMachine *machine, gpointer user_data)
{
    AntMasterBlocks *blocks = user_data;
    const guint8 *memory = get_memory(blocks, machine);
    blocks->state = NULL;
    for (guint left = blocks->states->len; memory != NULL && left > 0; left--) {
        const guint32 *state = blocks->states->pdata[blocks->turn];
        blocks->turn = (blocks->turn + 1) % blocks->states->len;
        read_state(memory, state, blocks->asked);
        if (blocks->asked[ANT_ASKED_PHASE] == ANT_PHASE_WAITING &&
            blocks->asked[ANT_ASKED_LINE] == blocks->number) {
            blocks->state = state;
            blocks->outcome = prepare(blocks, machine) ? ANT_OUTCOME_GOOD : ANT_OUTCOME_BAD_REQUEST;
            return;
        }
    }
}

/* After a restart the block may be asking for something else. */
static void give_result(AntMachine *machine, gpointer user_data)
{
    AntMasterBlocks *blocks = user_data;
    guint8 *memory = get_memory(blocks, machine);
    guint16 asked[ANT_ASKED_SIZE];
    if (memory == NULL) {
        return;
    }
    read_state(memory, blocks->state, asked);
    if (memcmp(asked, blocks->asked, sizeof asked) != 0) {
        return;
    }
    const AntTransaction *transaction = &blocks->transaction;
    if (blocks->outcome == ANT_OUTCOME_GOOD && !ant_modbus_function_writes(transaction->function)) {
        for (guint i = 0; i < ant_transaction_count_words(transaction); i++) {
            ant_machine_write(machine, get_cell(blocks, i),
                              ant_value_from_bits(ANT_TYPE_INT, transaction->data[i]));
        }
    }
    ant_store(memory + blocks->state[ANT_ASKED_OUTCOME], ANT_TYPE_UINT,
              (AntValue){.bits = blocks->outcome});
    ant_store(memory + blocks->state[ANT_ASKED_PHASE], ANT_TYPE_UINT,
              (AntValue){.bits = ANT_PHASE_ENDED});
}

gboolean ant_master_blocks_serve(AntMasterBlocks *blocks)
{
    AntScanner *scanner = ant_runtime_get_scanner(blocks->line->port->runtime);
    /* A stopped algorithm commands nothing. */
    if (blocks->states->len == 0 || !ant_scanner_has_scanned(scanner)) {
        return FALSE;
    }
    ant_scanner_visit(scanner, take_request, blocks);
    if (blocks->state == NULL) {
        return FALSE;
    }
    if (blocks->outcome == ANT_OUTCOME_GOOD) {
        blocks->outcome = ant_line_transact(blocks->line, &blocks->transaction, TRUE);
    }
    ant_scanner_visit(scanner, give_result, blocks);
    return TRUE;
}

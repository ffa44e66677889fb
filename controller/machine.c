#include "controller/machine.h"

#include <glib/gi18n-lib.h>

#include "controller/forces.h"
#include "model/blocks/kernel.h"
#include "model/error.h"
#include "model/rack/process-image.h"

/* Reading the clock costs about as much as this many short turns of a loop. */
#define JUMPS_BETWEEN_CHECKS 256

/* An instruction, resolved once at load. */
typedef struct {
    AntKernel kernel; /* NULL for a jump */
    AntBatch batch;
    gboolean has_condition;
    guint32 target; /* a jump's step */
} Step;

typedef struct {
    guint32 first_step;
    guint32 end_step;
    guint32 cycles; /* its period */
} Page;

struct AntMachine {
    AntImage *image;
    AntScan scan;
    guint32 *code; /* the image's, with the forces applied */
    GArray *steps;
    GArray *pages;
    AntForces *forces;
    AntOverrunCheck check;
    gpointer check_data;
    guint backward_jumps;
};

static void resolve_program(AntMachine *machine)
{
    const AntImage *image = machine->image;
    g_autofree guint32 *step_at = g_new(guint32, image->code->len + 1);
    for (guint32 word = 0; word < image->code->len;) {
        AntInstruction instruction = ant_image_get_instruction(image, word);
        const AntOperation *operation = instruction.operation;
        Step step = {.batch = {machine->code + instruction.first_operand, instruction.count,
                               instruction.stride}};
        if (operation != NULL) {
            step.kernel = operation->block->kernel;
            step.batch.inputs = operation->inputs;
            step.batch.type = operation->type;
            step.batch.second = operation->second;
        }
        step.has_condition = instruction.opcode == ANT_OPCODE_JUMP_UNLESS;
        step_at[word] = machine->steps->len;
        g_array_append_val(machine->steps, step);
        word = instruction.end;
    }
    step_at[image->code->len] = machine->steps->len;
    for (guint i = 0; i < machine->steps->len; i++) {
        Step *step = &g_array_index(machine->steps, Step, i);
        if (step->kernel == NULL) {
            step->target = step_at[step->batch.operands[step->batch.stride - 1]];
        }
    }
    guint32 cycle_ms = ant_image_get_cycle_ms(image);
    for (guint i = 0; i < image->pages->len; i++) {
        const AntImagePage *placed = &g_array_index(image->pages, AntImagePage, i);
        Page page = {step_at[placed->first_word], step_at[placed->first_word + placed->word_count],
                     placed->period_ms / cycle_ms};
        g_array_append_val(machine->pages, page);
    }
}

AntMachine *ant_machine_new(AntImage *image)
{
    AntMachine *machine = g_new0(AntMachine, 1);
    machine->image = ant_image_ref(image);
    machine->code = g_memdup2(image->code->data, image->code->len * sizeof(guint32));
    machine->steps = g_array_new(FALSE, FALSE, sizeof(Step));
    machine->pages = g_array_new(FALSE, FALSE, sizeof(Page));
    machine->scan.memory = g_malloc0(ant_forces_get_memory_size(image));
    machine->scan.process_image = g_memdup2(image->process_image, sizeof(AntProcessImage));
    machine->forces = ant_forces_new(image, &machine->scan, machine->code);
    for (guint i = 0; i < image->initial_values->len; i++) {
        const AntInitialValue *initial = &g_array_index(image->initial_values, AntInitialValue, i);
        ant_store(machine->scan.memory + initial->address, initial->type, initial->value);
    }
    resolve_program(machine);
    return machine;
}

void ant_machine_free(AntMachine *machine)
{
    if (machine == NULL) {
        return;
    }
    ant_forces_free(machine->forces);
    g_free(machine->scan.memory);
    g_free(machine->scan.process_image);
    g_array_unref(machine->steps);
    g_array_unref(machine->pages);
    g_free(machine->code);
    ant_image_unref(machine->image);
    g_free(machine);
}

AntImage *ant_machine_get_image(const AntMachine *machine)
{
    return machine->image;
}

void ant_machine_set_overrun_check(AntMachine *machine, AntOverrunCheck check, gpointer user_data)
{
    machine->check = check;
    machine->check_data = user_data;
}

static gboolean has_overrun(AntMachine *machine)
{
    return ++machine->backward_jumps % JUMPS_BETWEEN_CHECKS == 0 && machine->check != NULL &&
           machine->check(machine->check_data);
}

static gboolean run_page(AntMachine *machine, const Page *page)
{
    const Step *steps = (const Step *)machine->steps->data;
    for (guint32 next = page->first_step; next < page->end_step;) {
        const Step *step = &steps[next++];
        if (G_LIKELY(step->kernel != NULL)) {
            step->kernel(&machine->scan, &step->batch);
        } else if (!step->has_condition || !machine->scan.memory[step->batch.operands[0]]) {
            /* Only a jump backwards can keep a scan from ending. */
            if (step->target < next && has_overrun(machine)) {
                return FALSE;
            }
            next = step->target;
        }
    }
    return TRUE;
}

gboolean ant_machine_scan(AntMachine *machine, guint64 cycle, gint64 now)
{
    ant_forces_apply(machine->forces);
    machine->scan.now = now;
    machine->scan.event_count = 0;
    for (guint i = 0; i < machine->pages->len; i++) {
        const Page *page = &g_array_index(machine->pages, Page, i);
        if (cycle % page->cycles == 0 && !run_page(machine, page)) {
            return FALSE;
        }
    }
    return TRUE;
}

guint8 *ant_machine_expose(AntMachine *machine, AntMachineArea area, gsize *size)
{
    const AntImage *image = machine->image;
    *size = area == ANT_MACHINE_DATA ? image->memory_size : image->code->len * sizeof(guint32);
    return area == ANT_MACHINE_DATA ? machine->scan.memory : (guint8 *)machine->code;
}

gboolean ant_machine_runs_unaltered(AntMachine *machine)
{
    ant_forces_apply(machine->forces);
    return ant_forces_count(machine->forces) == 0;
}

void ant_machine_set_master_lines(AntMachine *machine, guint64 lines)
{
    machine->scan.master_lines = lines;
}

const AntScanEvent *ant_machine_get_events(const AntMachine *machine, guint *count)
{
    *count = machine->scan.event_count;
    return machine->scan.events;
}

guint64 ant_machine_get_fault_count(const AntMachine *machine)
{
    return machine->scan.fault_count;
}

static gboolean check_flag(const AntImage *image, AntHandle handle, AntSymbolFlags forbidding,
                           GError **error)
{
    AntSymbol symbol;
    if (!ant_image_describe(image, handle, &symbol)) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("The algorithm has no value number %u"),
                        handle);
    }
    if (!(symbol.flags & forbidding)) {
        return TRUE;
    }
    g_autofree char *name = ant_image_dup_name(image, handle);
    if (symbol.flags & ANT_SYMBOL_UNFORCEABLE) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("“%s” is a literal: force the input that reads it instead"), name);
    }
    return ant_fail(error, ANT_ERROR_INVALID,
                    _("“%s” is an input or a constant and cannot be written: force it instead"),
                    name);
}

gboolean ant_machine_check_write(const AntImage *image, AntHandle handle, GError **error)
{
    return check_flag(image, handle, ANT_SYMBOL_READ_ONLY, error);
}

gboolean ant_machine_check_force(const AntImage *image, AntHandle handle, GError **error)
{
    return check_flag(image, handle, ANT_SYMBOL_UNFORCEABLE, error);
}

static AntSymbol describe(const AntMachine *machine, AntHandle handle)
{
    AntSymbol symbol = {0};
    ant_image_describe(machine->image, handle, &symbol);
    return symbol;
}

AntValue ant_machine_read(const AntMachine *machine, AntHandle handle)
{
    AntSymbol symbol = describe(machine, handle);
    return ant_load(ant_forces_locate_seen(machine->forces, &symbol), symbol.type);
}

AntValue ant_machine_read_unforced(const AntMachine *machine, AntHandle handle)
{
    AntSymbol symbol = describe(machine, handle);
    return ant_load(ant_forces_locate_real(machine->forces, &symbol), symbol.type);
}

AntValue ant_machine_peek(const AntMachine *machine, guint32 address, AntType type)
{
    return ant_load(machine->scan.memory + address, type);
}

void ant_machine_copy_unforced(const AntMachine *machine, guint32 address, guint32 size,
                               guint8 *copy)
{
    memcpy(copy, machine->scan.memory + address, size);
    ant_forces_unmask(machine->forces, address, size, copy);
}

void ant_machine_write(AntMachine *machine, AntHandle handle, AntValue value)
{
    AntSymbol symbol = describe(machine, handle);
    ant_store(ant_forces_locate_real(machine->forces, &symbol), symbol.type, value);
}

gboolean ant_machine_force(AntMachine *machine, AntHandle handle, AntValue value)
{
    AntSymbol symbol = describe(machine, handle);
    if (!ant_forces_add(machine->forces, handle, &symbol)) {
        return FALSE;
    }
    ant_store(ant_forces_locate_seen(machine->forces, &symbol), symbol.type, value);
    return TRUE;
}

gboolean ant_machine_release(AntMachine *machine, AntHandle handle)
{
    AntSymbol symbol = describe(machine, handle);
    return ant_forces_remove(machine->forces, &symbol);
}

void ant_machine_release_all(AntMachine *machine)
{
    for (guint left = ant_machine_count_forces(machine); left > 0; left--) {
        ant_machine_release(machine, ant_machine_get_force(machine, left - 1));
    }
}

gboolean ant_machine_is_forced(const AntMachine *machine, AntHandle handle)
{
    AntSymbol symbol = describe(machine, handle);
    return ant_forces_contain(machine->forces, &symbol);
}

guint ant_machine_count_forces(const AntMachine *machine)
{
    return ant_forces_count(machine->forces);
}

AntHandle ant_machine_get_force(const AntMachine *machine, guint index)
{
    return ant_forces_get_handle(machine->forces, index);
}

static AntModuleArea *get_area(const AntMachine *machine, guint rack, guint slot)
{
    return &machine->scan.process_image->modules[rack][slot];
}

static guint8 *locate_channel(const AntMachine *machine, const AntModuleArea *module, guint index)
{
    return machine->scan.memory +
           ant_process_image_locate(machine->scan.process_image, module, index);
}

const AntModuleType *ant_machine_get_module(const AntMachine *machine, guint rack, guint slot)
{
    return get_area(machine, rack, slot)->type;
}

guint16 ant_machine_get_channel(const AntMachine *machine, guint rack, guint slot, guint index)
{
    const AntModuleArea *module = get_area(machine, rack, slot);
    return (guint16)ant_load(locate_channel(machine, module, index), module->types[index]).bits;
}

void ant_machine_set_channel(AntMachine *machine, guint rack, guint slot, guint index,
                             guint16 value)
{
    const AntModuleArea *module = get_area(machine, rack, slot);
    AntType type = module->types[index];
    ant_store(locate_channel(machine, module, index), type,
              (AntValue){.bits = type == ANT_TYPE_BOOL ? value != 0 : value});
}

void ant_machine_set_scale(AntMachine *machine, guint rack, guint slot,
                           AntChannelDirection direction, const AntChannelScale *scale)
{
    get_area(machine, rack, slot)->scales[direction] = *scale;
}

void ant_machine_clear_outputs(AntMachine *machine)
{
    for (AntBuffer buffer = ANT_BUFFER_OUT_LOGIC; ant_buffer_is_output(buffer); buffer++) {
        for (guint32 cell = 0; cell < machine->image->buffers[buffer].count; cell++) {
            AntHandle handle = ant_handle_of_cell(buffer, cell);
            ant_machine_release(machine, handle);
            ant_machine_write(machine, handle, (AntValue){.bits = 0});
        }
    }
}

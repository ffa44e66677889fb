#include "tests/model/blocks/harness.h"

#include <math.h>

#include "model/blocks/channel-access.h"
#include "model/blocks/library.h"
#include "model/literal.h"

#define SLOT_SIZE 16
#define BUFFER_ADDRESS (HARNESS_MAX_OPERANDS * SLOT_SIZE)
#define SPARE_ADDRESS (BUFFER_ADDRESS + HARNESS_CELL_COUNT * SLOT_SIZE)
#define CHANNELS_ADDRESS (SPARE_ADDRESS + SLOT_SIZE)
#define MOST_MODULES 2
#define MEMORY_SIZE (CHANNELS_ADDRESS + MOST_MODULES * ANT_MAX_CHANNELS * ANT_CHANNEL_SIZE)
#define FILLER 0xA5
#define REAL_TOLERANCE 2e-7
#define LREAL_TOLERANCE 1e-15

static GSList *checked_blocks;

static AntType get_type(const Harness *harness, guint operand)
{
    return ant_operation_get_operand_type(&harness->operation, operand);
}

static void add_buffer(Harness *harness, AntBuffer buffer)
{
    guint size = ant_type_get_size(ant_buffer_get_type(buffer));
    for (guint cell = 0; cell < HARNESS_CELL_COUNT; cell++) {
        harness->write_addresses[cell] = BUFFER_ADDRESS + cell * size;
    }
    memset(harness->scan.memory + BUFFER_ADDRESS, 0, HARNESS_CELL_COUNT * size);
    harness->scan.buffers[buffer] =
        (AntScanBuffer){BUFFER_ADDRESS, HARNESS_CELL_COUNT, harness->write_addresses};
}

void harness_fit_rack(Harness *harness, const AntParameters *parameters)
{
    g_free(harness->scan.process_image);
    harness->scan.process_image = ant_process_image_new(parameters, CHANNELS_ADDRESS);
    g_assert_cmpuint(CHANNELS_ADDRESS + harness->scan.process_image->size, <=, MEMORY_SIZE);
    memset(harness->scan.memory + CHANNELS_ADDRESS, 0, harness->scan.process_image->size);
}

static void add_module(Harness *harness, const AntChannelAccess *access)
{
    g_autoptr(AntParameters) parameters = ant_parameters_new();
    const char *key = ant_rack_get_slot_key(ANT_MAIN_RACK, HARNESS_SLOT);
    for (const AntModuleType *type = ant_module_types_get_all(); type->name != NULL; type++) {
        if (ant_channels_count_kind(type, access->kind) == 0) {
            continue;
        }
        g_assert_true(ant_parameters_set(parameters, key, type->name, NULL));
        harness_fit_rack(harness, parameters);
        if (ant_channel_access_fits(
                access, &harness->scan.process_image->modules[ANT_MAIN_RACK][HARNESS_SLOT])) {
            return;
        }
    }
    g_error("No module suits %s", harness->operation.block->name);
}

Harness *harness_new_for_operation(AntOperation operation)
{
    g_assert_true(ant_operation_is_valid(&operation));
    g_assert_cmpuint(ant_operation_count_operands(&operation), <=, HARNESS_MAX_OPERANDS);
    Harness *harness = g_new0(Harness, 1);
    harness->operation = operation;
    harness->spare_address = SPARE_ADDRESS;
    harness->scan.memory = memset(g_malloc(MEMORY_SIZE), FILLER, MEMORY_SIZE);
    memset(harness->scan.memory + SPARE_ADDRESS, 0, SLOT_SIZE);
    for (guint i = 0; i < ant_operation_count_operands(&operation); i++) {
        harness->operands[i] = i * SLOT_SIZE;
        harness_set(harness, i, (AntValue){0});
    }
    if (operation.block->flags & ANT_BLOCK_USES_BUFFER) {
        add_buffer(harness, operation.block->buffer);
    }
    if (operation.block->access != NULL) {
        add_module(harness, operation.block->access);
    }
    return harness;
}

Harness *harness_new(const char *name, const char *types, guint inputs)
{
    const AntLibraryEntry *entry = ant_library_find(name, NULL);
    const AntBlock *block = entry != NULL ? entry->block : ant_library_find_block(name);
    g_assert_nonnull(block);
    AntOperation operation = {block, ANT_TYPE_NONE, ANT_TYPE_NONE, inputs};
    if (entry != NULL && entry->variant != NULL) {
        operation.type = entry->variant->type;
        operation.second = entry->variant->second;
    }
    g_auto(GStrv) names = g_strsplit(types, " ", -1);
    for (char **type = names; *type != NULL; type++) {
        AntType *open = operation.type == ANT_TYPE_NONE ? &operation.type : &operation.second;
        *open = ant_type_from_name(*type);
    }
    if (inputs == 0) {
        gboolean extensible = (block->flags & ANT_BLOCK_EXTENSIBLE) != 0;
        operation.inputs = ant_pin_definitions_count(block->inputs) + extensible;
    }
    checked_blocks = g_slist_prepend(g_slist_remove(checked_blocks, block), (gpointer)block);
    return harness_new_for_operation(operation);
}

void harness_free(Harness *harness)
{
    g_free(harness->scan.memory);
    g_free(harness->scan.process_image);
    g_free(harness);
}

void harness_set(Harness *harness, guint operand, AntValue value)
{
    ant_store(harness->scan.memory + harness->operands[operand], get_type(harness, operand), value);
}

AntValue harness_get(const Harness *harness, guint operand)
{
    return ant_load(harness->scan.memory + harness->operands[operand], get_type(harness, operand));
}

static void allow_output_channels(const Harness *harness, guint8 *before)
{
    const AntProcessImage *image = harness->scan.process_image;
    for (guint32 address = image->address; address < image->address + image->size; address++) {
        AntChannelPlace place;
        g_assert_true(
            ant_handle_get_channel(ant_process_image_find_handle(image, address), &place));
        if (ant_channel_get_info(place.kind)->direction == ANT_CHANNEL_OUTPUT) {
            before[address] = harness->scan.memory[address];
        }
    }
}

/* Copies into `before` what the block may have changed; the rest must be as it was. */
static void check_writes(const Harness *harness, guint8 *before)
{
    const AntOperation *operation = &harness->operation;
    const guint8 *memory = harness->scan.memory;
    for (guint i = operation->inputs; i < ant_operation_count_operands(operation); i++) {
        guint32 address = harness->operands[i];
        memcpy(before + address, memory + address, ant_type_get_size(get_type(harness, i)));
        if (get_type(harness, i) == ANT_TYPE_BOOL) {
            g_assert_cmpuint(memory[address], <=, 1);
        }
    }
    const AntBlock *block = operation->block;
    for (guint i = 0; (block->flags & ANT_BLOCK_USES_BUFFER) && i < HARNESS_CELL_COUNT; i++) {
        guint32 address = harness->write_addresses[i];
        memcpy(before + address, memory + address,
               ant_type_get_size(ant_buffer_get_type(block->buffer)));
    }
    if (block->access != NULL && ant_channel_access_writes(block->access)) {
        allow_output_channels(harness, before);
    }
    g_assert_cmpmem(before, MEMORY_SIZE, memory, MEMORY_SIZE);
}

gboolean harness_run(Harness *harness)
{
    const AntOperation *operation = &harness->operation;
    guint stride = ant_operation_count_operands(operation);
    AntBatch batch = {harness->operands, 1, stride, operation->inputs, operation->type,
                      operation->second};
    guint8 before[MEMORY_SIZE];
    memcpy(before, harness->scan.memory, MEMORY_SIZE);
    guint64 faults = harness->scan.fault_count;
    operation->block->kernel(&harness->scan, &batch);
    harness->scan.now += HARNESS_CYCLE;
    check_writes(harness, before);
    gboolean failed = (operation->block->flags & ANT_BLOCK_CAN_FAIL) &&
                      harness_get(harness, stride - 1).bits == 0;
    g_assert_cmpuint(harness->scan.fault_count, ==, faults + failed);
    return !failed;
}

AntValue harness_call(Harness *harness, AntValue first, AntValue second)
{
    harness_set(harness, 0, first);
    if (harness->operation.inputs > 1) {
        harness_set(harness, 1, second);
    }
    harness_run(harness);
    return harness_get(harness, harness->operation.inputs);
}

static AntValue parse(const char *text, AntType type)
{
    g_autoptr(GError) error = NULL;
    AntValue value = {0};
    ant_literal_parse_input(text, type, &value, &error);
    g_assert_no_error(error);
    return value;
}

static gboolean matches(AntType type, AntValue actual, const char *text)
{
    gboolean is_rounded = *text == '~';
    AntValue expected = parse(text + is_rounded, type);
    if (!ant_type_is_in(type, ANT_ANY_REAL)) {
        return actual.bits == expected.bits;
    }
    double got = type == ANT_TYPE_REAL ? actual.real : actual.long_real;
    double wanted = type == ANT_TYPE_REAL ? expected.real : expected.long_real;
    double tolerance = type == ANT_TYPE_REAL ? REAL_TOLERANCE : LREAL_TOLERANCE;
    return got == wanted || (isnan(got) && isnan(wanted)) ||
           (is_rounded && fabs(got - wanted) <= tolerance * fabs(wanted));
}

/* The words on one side of the arrow. */
static GStrv split_side(const char *cycle, guint side)
{
    g_auto(GStrv) sides = g_strsplit(cycle, "->", -1);
    g_assert_cmpuint(g_strv_length(sides), ==, 2);
    return g_strsplit(g_strstrip(sides[side]), " ", -1);
}

void harness_expect(Harness *harness, const char *cycle)
{
    const AntBlock *block = harness->operation.block;
    g_auto(GStrv) inputs = split_side(cycle, 0);
    g_auto(GStrv) outputs = split_side(cycle, 1);
    g_assert_cmpuint(g_strv_length(inputs), ==, harness->operation.inputs);
    for (guint i = 0; inputs[i] != NULL; i++) {
        harness_set(harness, i, parse(inputs[i], get_type(harness, i)));
    }
    gboolean should_fail = g_strcmp0(outputs[0], "fails") == 0;
    char **listed = outputs + should_fail;
    if (harness_run(harness) == should_fail) {
        g_error("%s, \"%s\": ENO is %d", block->name, cycle, should_fail);
    }
    guint output_count = ant_pin_definitions_count(block->outputs);
    g_assert_true((should_fail && *listed == NULL) || g_strv_length(listed) == output_count);
    for (guint i = 0; i < output_count; i++) {
        guint operand = harness->operation.inputs + i;
        AntType type = get_type(harness, operand);
        AntValue actual = harness_get(harness, operand);
        if (!matches(type, actual, *listed == NULL ? "0" : listed[i])) {
            char text[ANT_VALUE_TEXT_SIZE];
            g_error("%s, \"%s\": %s is %s", block->name, cycle, block->outputs[i].name,
                    ant_value_format(type, actual, text));
        }
    }
}

void harness_check(const char *name, const char *types, const char *cycles)
{
    g_auto(GStrv) list = g_strsplit(cycles, ";", -1);
    g_auto(GStrv) inputs = split_side(list[0], 0);
    g_autoptr(Harness) harness = harness_new(name, types, g_strv_length(inputs));
    for (char **cycle = list; *cycle != NULL; cycle++) {
        harness_expect(harness, *cycle);
    }
}

guint harness_list_limits(AntType type, AntValue values[HARNESS_MAX_LIMITS])
{
    guint64 least = (guint64)ant_type_get_minimum(type);
    guint64 most = ant_type_get_maximum(type);
    const guint64 wanted[] = {0,     1,         2,        7,    -1,       -2,          -7,
                              least, least + 1, most - 1, most, most / 2, most / 2 + 1};
    for (guint i = 0; i < G_N_ELEMENTS(wanted); i++) {
        values[i] = ant_value_from_bits(type, wanted[i]);
    }
    return G_N_ELEMENTS(wanted);
}

gboolean harness_has_checked(const AntBlock *block)
{
    return g_slist_find(checked_blocks, block) != NULL;
}

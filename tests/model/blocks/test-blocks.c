/* The test program for blocks, and the tests that run over every one of them. */
#include "model/blocks/library.h"
#include "model/objects.h"
#include "tests/model/blocks/suites.h"

#define RANDOM_RUNS 60
#define BATCH_SIZE 3

/* Small numbers and limits are where the special cases are, so they come often. */
static AntValue make_random_value(GRand *random, AntType type)
{
    guint64 bits = (guint64)g_rand_int(random) << 32 | g_rand_int(random);
    if (type == ANT_TYPE_BOOL) {
        return (AntValue){.bits = bits & 1U};
    }
    if (ant_type_is_in(type, INTEGER_LIKE) && g_rand_boolean(random)) {
        AntValue limits[HARNESS_MAX_LIMITS];
        return limits[bits % harness_list_limits(type, limits)];
    }
    return (AntValue){.bits = bits};
}

/* The same block, several times in one batch, must end as the harness did after its one run. */
static void run_and_compare_with_batch(Harness *harness)
{
    const AntOperation *operation = &harness->operation;
    guint stride = ant_operation_count_operands(operation);
    guint64 cells[BATCH_SIZE * HARNESS_MAX_OPERANDS];
    guint32 operands[BATCH_SIZE * HARNESS_MAX_OPERANDS];
    AntScan scan = {.memory = (guint8 *)cells, .now = harness->scan.now};
    for (guint i = 0; i < BATCH_SIZE * stride; i++) {
        operands[i] = i * sizeof cells[0];
        memcpy(&cells[i], harness->scan.memory + harness->operands[i % stride], sizeof cells[0]);
    }
    AntBatch batch = {operands,          BATCH_SIZE,      stride,
                      operation->inputs, operation->type, operation->second};
    operation->block->kernel(&scan, &batch);
    harness_run(harness);
    for (guint i = 0; i < BATCH_SIZE * stride; i++) {
        g_assert_cmpmem(&cells[i], sizeof cells[0],
                        harness->scan.memory + harness->operands[i % stride], sizeof cells[0]);
    }
}

static void run_on_random_bits(AntOperation operation, GRand *random)
{
    g_autoptr(Harness) harness = harness_new_for_operation(operation);
    for (guint run = 0; run < RANDOM_RUNS; run++) {
        for (guint i = 0; i < ant_operation_count_operands(&operation); i++) {
            harness_set(harness, i,
                        make_random_value(random, ant_operation_get_operand_type(&operation, i)));
        }
        if ((operation.block->flags & ANT_BLOCK_USES_BUFFER) || operation.block->access != NULL) {
            harness_run(harness);
        } else {
            run_and_compare_with_batch(harness);
        }
    }
}

static void run_every_operation(const AntBlock *block, GRand *random)
{
    static const guint input_counts[] = {1, 2, 3, 4, 5, 6, 7, 16, 17, 31, ANT_MAX_PINS};
    guint operation_count = 0;
    for (AntType type = ANT_TYPE_NONE; type < ANT_TYPE_COUNT; type++) {
        for (AntType second = ANT_TYPE_NONE; second < ANT_TYPE_COUNT; second++) {
            for (guint i = 0; i < G_N_ELEMENTS(input_counts); i++) {
                AntOperation operation = {block, type, second, input_counts[i]};
                if (ant_operation_is_valid(&operation)) {
                    run_on_random_bits(operation, random);
                    operation_count++;
                }
            }
        }
    }
    g_assert_cmpuint(operation_count, >, 0);
}

/* Every block that has a kernel, the internal ones too. */
static GPtrArray *list_blocks(void)
{
    GPtrArray *blocks = g_ptr_array_new();
    const GPtrArray *entries = ant_library_get_entries();
    const AntBlockFamily *family = NULL;
    for (guint i = 0; i < entries->len; i++) {
        const AntLibraryEntry *entry = entries->pdata[i];
        if (entry->family == family) {
            continue;
        }
        family = entry->family;
        for (const AntBlock *block = family->blocks; block->name != NULL; block++) {
            if (block->kernel != NULL) {
                g_ptr_array_add(blocks, (gpointer)block);
            }
        }
    }
    return blocks;
}

static void test_random_bits(void)
{
    g_autoptr(GPtrArray) blocks = list_blocks();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint i = 0; i < blocks->len; i++) {
        run_every_operation(blocks->pdata[i], random);
    }
}

/* Runs last, and sees what the tests before it have covered. */
static void test_every_block_has_a_test(void)
{
    g_autoptr(GPtrArray) blocks = list_blocks();
    for (guint i = 0; i < blocks->len; i++) {
        const AntBlock *block = blocks->pdata[i];
        if (!harness_has_checked(block)) {
            g_test_fail_printf("No test checks the results of %s", block->name);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_library_tests();
    add_logic_tests();
    add_timer_tests();
    add_selection_tests();
    add_arithmetic_tests();
    add_conversion_tests();
    add_cell_tests();
    add_module_tests();
    add_field_tests();
    g_test_add_func("/blocks/all/random-bits", test_random_bits);
    g_test_add_func("/blocks/all/every-block-has-a-test", test_every_block_has_a_test);
    return g_test_run();
}

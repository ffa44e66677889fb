/* Receivers and transmitters. */
#include "tests/model/blocks/suites.h"

#define LAST_CELL (HARNESS_CELL_COUNT - 1)

typedef struct {
    const char *code;
    AntBuffer buffer;
    enum {
        READS,
        RESETS,
        WRITES
    } action;
} Access;

static const Access accesses[] = {
    {"F0009", ANT_BUFFER_IN_LOGIC, READS},     {"F0010", ANT_BUFFER_IN_INTEGER, READS},
    {"F0011", ANT_BUFFER_IN_FLOAT, READS},     {"F0012", ANT_BUFFER_OUT_LOGIC, WRITES},
    {"F0013", ANT_BUFFER_OUT_INTEGER, WRITES}, {"F0014", ANT_BUFFER_OUT_FLOAT, WRITES},
    {"F0094", ANT_BUFFER_IN_LOGIC, RESETS},    {"F0095", ANT_BUFFER_IN_INTEGER, RESETS},
    {"F0099", ANT_BUFFER_INTERNAL, READS},     {"F0100", ANT_BUFFER_INTERNAL, WRITES},
    {"F0137", ANT_BUFFER_OUT_LOGIC, READS},    {"F0145", ANT_BUFFER_IN_LOGIC, WRITES},
    {"F0146", ANT_BUFFER_IN_INTEGER, WRITES},
};

static AntValue get_one(AntType type)
{
    return type == ANT_TYPE_REAL ? (AntValue){.real = 1} : (AntValue){.bits = 1};
}

/* Which of the cells hold 1, a bit for each; the others must hold 0. */
static guint find_ones(const Harness *harness, AntBuffer buffer)
{
    AntType type = ant_buffer_get_type(buffer);
    const guint8 *cells = harness->scan.memory + harness->scan.buffers[buffer].address;
    guint ones = 0;
    for (guint i = 0; i < HARNESS_CELL_COUNT; i++) {
        guint64 bits = ant_value_to_bits(type, ant_load(cells + i * ant_type_get_size(type), type));
        g_assert_true(bits == 0 || bits == ant_value_to_bits(type, get_one(type)));
        ones |= (guint)(bits != 0) << i;
    }
    return ones;
}

static void check_transmitter(Harness *harness, AntBuffer buffer)
{
    harness_expect(harness, "1 4 -> fails");
    harness_expect(harness, "1 -1 -> fails");
    g_assert_cmpuint(find_ones(harness, buffer), ==, 0);
    harness_expect(harness, "1 3 ->");
    g_assert_cmpuint(find_ones(harness, buffer), ==, 1U << LAST_CELL);
}

static void check_receiver(Harness *harness, AntBuffer buffer, gboolean resets)
{
    AntType type = ant_buffer_get_type(buffer);
    ant_store(harness->scan.memory + harness->write_addresses[LAST_CELL], type, get_one(type));
    harness_expect(harness, "2 -> 0");
    harness_expect(harness, "3 -> 1");
    harness_expect(harness, "4 -> fails");
    harness_expect(harness, "-1 -> fails");
    g_assert_cmpuint(find_ones(harness, buffer), ==, resets ? 0 : 1U << LAST_CELL);
}

static void test_every_access(void)
{
    for (const Access *access = accesses; access < accesses + G_N_ELEMENTS(accesses); access++) {
        g_autoptr(Harness) harness = harness_new(access->code, "", 0);
        g_assert_cmpint(harness->operation.block->buffer, ==, access->buffer);
        if (access->action == WRITES) {
            check_transmitter(harness, access->buffer);
        } else {
            check_receiver(harness, access->buffer, access->action == RESETS);
        }
    }
}

static void test_write_to_forced_cell(void)
{
    g_autoptr(Harness) harness = harness_new("F0013", "", 0);
    harness->write_addresses[1] = harness->spare_address;
    harness_expect(harness, "-77 1 ->");
    g_assert_cmpuint(find_ones(harness, ANT_BUFFER_OUT_INTEGER), ==, 0);
    g_assert_cmpint(ant_load(harness->scan.memory + harness->spare_address, ANT_TYPE_INT).integer,
                    ==, -77);
}

static void test_reset_of_forced_cell(void)
{
    g_autoptr(Harness) harness = harness_new("F0094", "", 0);
    harness->scan.memory[harness->write_addresses[1]] = TRUE;
    harness->write_addresses[1] = harness->spare_address;
    harness_expect(harness, "1 -> 1");
    harness_expect(harness, "1 -> 1");
}

void add_cell_tests(void)
{
    g_test_add_func("/blocks/cells/every-access", test_every_access);
    g_test_add_func("/blocks/cells/write-to-forced-cell", test_write_to_forced_cell);
    g_test_add_func("/blocks/cells/reset-of-forced-cell", test_reset_of_forced_cell);
}

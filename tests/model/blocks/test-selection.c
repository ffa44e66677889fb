/* Comparisons, selection, alarms and copies. */
#include "tests/model/blocks/suites.h"

static Exact call(const char *name, AntType type, AntValue left, AntValue right)
{
    g_autoptr(Harness) harness = harness_new(name, ant_type_get_name(type), 0);
    return to_exact(ant_operation_get_operand_type(&harness->operation, harness->operation.inputs),
                    harness_call(harness, left, right));
}

static void check_order(AntType type, AntValue first, AntValue second)
{
    Exact left = to_exact(type, first);
    Exact right = to_exact(type, second);
    g_assert_true(call("GT", type, first, second) == (left > right));
    g_assert_true(call("GE", type, first, second) == (left >= right));
    g_assert_true(call("EQ", type, first, second) == (left == right));
    g_assert_true(call("LE", type, first, second) == (left <= right));
    g_assert_true(call("LT", type, first, second) == (left < right));
    g_assert_true(call("NE", type, first, second) == (left != right));
    g_assert_true(call("MAX", type, first, second) == MAX(left, right));
    g_assert_true(call("MIN", type, first, second) == MIN(left, right));
    g_assert_true(call("MOVE", type, first, second) == left);
}

static void test_integer_limits(void)
{
    for (AntType type = ANT_TYPE_BOOL; type < ANT_TYPE_COUNT; type++) {
        AntValue limits[HARNESS_MAX_LIMITS];
        guint count = ant_type_is_in(type, INTEGER_LIKE) ? harness_list_limits(type, limits) : 0;
        for (guint i = 0; i < count; i++) {
            for (guint j = 0; j < count; j++) {
                check_order(type, limits[i], limits[j]);
            }
        }
    }
}

static void test_chains(void)
{
    harness_check("GT", "INT", "3 2 1 -> 1; 3 1 2 -> 0; 3 2 2 -> 0");
    harness_check("GE", "INT", "3 2 2 -> 1; 3 1 2 -> 0");
    harness_check("EQ", "BOOL", "0 0 0 -> 1; 1 0 0 -> 0; 0 0 1 -> 0");
    harness_check("LE", "TIME", "T#1s T#1s T#2s T#3s -> 1; T#1s T#3s T#2s T#4s -> 0");
    harness_check("LT", "REAL", "-1 0 0.5 -> 1; -1 0.5 0 -> 0");
}

static void test_reals(gconstpointer type)
{
    harness_check("GT", type, "-1 -2 -> 1; 1 1 -> 0; inf 3e38 -> 1; nan 1 -> 0; 1 nan -> 0");
    harness_check("GE", type, "1 1 -> 1; -2 -1 -> 0; nan 1 -> 0; 1 nan -> 0");
    harness_check("EQ", type, "0 -0.0 -> 1; 1 2 -> 0; nan nan -> 0");
    harness_check("LE", type, "1 1 -> 1; -1 -2 -> 0; nan 1 -> 0; 1 nan -> 0");
    harness_check("LT", type, "-2 -1 -> 1; 1 1 -> 0; nan 1 -> 0; 1 nan -> 0");
    harness_check("NE", type, "0 -0.0 -> 0; 1 2 -> 1; nan nan -> 1");
    harness_check("MAX", type, "-3 -1 -2 -> -1; nan 1 2 -> 2; 1 2 nan -> 2; nan nan nan -> nan");
    harness_check("MIN", type, "-1 -3 -2 -> -3; nan 1 2 -> 1; 1 2 nan -> 1");
    harness_check("LIMIT", type,
                  "1 0 3 -> 1; 1 2.5 3 -> 2.5; 1 inf 3 -> 3; 1 nan 3 -> 1; 3 2 1 -> 1");
}

static void test_selectors(void)
{
    harness_check("SEL", "REAL", "0 1.5 2.5 -> 1.5; 1 1.5 2.5 -> 2.5");
    harness_check("SEL", "TIME", "0 T#1s T#100d -> T#1s; 1 T#1s T#100d -> T#100d");
    harness_check("F0067", "", "0 -300 400 -> -300; 1 -300 400 -> 400");
    harness_check("MUX", "INT SINT",
                  "0 7 8 9 -> 7; 2 7 8 9 -> 9; 3 7 8 9 -> fails; -1 7 8 9 -> fails");
    harness_check("MUX", "REAL ULINT", "1 0.5 1.5 -> 1.5; 4294967296 0.5 1.5 -> fails");
    harness_check("LIMIT", "INT", "-5 -6 5 -> -5; -5 0 5 -> 0; -5 6 5 -> 5; 5 0 -5 -> -5");
    harness_check("LIMIT", "ULINT", "1 18446744073709551615 5 -> 5");
}

static void test_alarms(void)
{
    harness_check("F0090", "",
                  "10 10 3 -> 0; 9 10 3 -> 1; 12 10 3 -> 1; 13 10 3 -> 0; 11 10 3 -> 0");
    harness_check("F0090", "", "9 10 -3 -> 1; 9 10 -3 -> 1; 10 10 -3 -> 0");
    /* The limit plus the hysteresis is beyond INT, and must not wrap. */
    harness_check("F0090", "", "0 32000 1000 -> 1; 32767 32000 1000 -> 1");
    harness_check("HIGH_ALARM", "UINT", "3 2 5 -> 1; 0 2 5 -> 1");
    harness_check("HIGH_ALARM", "REAL",
                  "80 80 2.5 -> 0; 80.5 80 2.5 -> 1; 78 80 2.5 -> 1;"
                  "77.5 80 2.5 -> 0; 79 80 2.5 -> 0; nan 80 2.5 -> 1");
    harness_check("LOW_ALARM", "LREAL", "nan 1 0.5 -> 1; 1.25 1 0.5 -> 1; 1.5 1 0.5 -> 0");
}

static void test_copies(void)
{
    harness_check("F0000", "", "1 -> 1; 0 -> 0");
    harness_check("F0001", "", "-32768 -> -32768");
    harness_check("F0002", "", "-1.5 -> -1.5");
    harness_check("MOVE", "LREAL", "1e300 -> 1e300");
    harness_check("MOVE_IF", "INT", "0 5 -> 0; 1 5 -> 5; 0 6 -> 5");
}

static void test_take_resets_the_cell_it_reads(void)
{
    enum {
        IN,
        OUT,
        CELL
    };
    g_autoptr(Harness) harness = harness_new("TAKE", "REAL", 0);
    harness->operands[CELL] = harness->operands[IN];
    harness_expect(harness, "2.5 -> 2.5 0");
}

static void test_flash(void)
{
    enum {
        IN,
        WR,
        OUT,
        VALUE
    };
    g_autoptr(Harness) harness = harness_new("F0007", "", 0);
    harness_set(harness, VALUE, (AntValue){.integer = 42});
    harness_expect(harness, "7 0 -> 42");
    harness_expect(harness, "7 1 -> 7");
    harness_expect(harness, "8 0 -> 7");
    g_assert_cmpint(harness_get(harness, VALUE).integer, ==, 7);
    g_assert_true(ant_operation_get_operand(&harness->operation, VALUE)->retained);
}

void add_selection_tests(void)
{
    g_test_add_func("/blocks/selection/integer-limits", test_integer_limits);
    g_test_add_func("/blocks/selection/chains", test_chains);
    g_test_add_data_func("/blocks/selection/real", "REAL", test_reals);
    g_test_add_data_func("/blocks/selection/lreal", "LREAL", test_reals);
    g_test_add_func("/blocks/selection/selectors", test_selectors);
    g_test_add_func("/blocks/selection/alarms", test_alarms);
    g_test_add_func("/blocks/selection/copies", test_copies);
    g_test_add_func("/blocks/selection/take", test_take_resets_the_cell_it_reads);
    g_test_add_func("/blocks/selection/flash", test_flash);
}

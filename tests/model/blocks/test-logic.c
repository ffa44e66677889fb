/* Gates, shifts, latches, edges and counters. */
#include "tests/model/blocks/suites.h"

#define MOST_TABLE_INPUTS 6

static gboolean run_gate(const char *name, guint inputs, guint row)
{
    g_autoptr(Harness) harness = harness_new(name, "BOOL", inputs);
    for (guint i = 0; i < inputs; i++) {
        harness_set(harness, i, (AntValue){.bits = (row >> i) & 1U});
    }
    harness_run(harness);
    return harness_get(harness, inputs).bits != 0;
}

static void test_truth_tables(void)
{
    for (guint inputs = 2; inputs <= MOST_TABLE_INPUTS; inputs++) {
        for (guint row = 0; row < 1U << inputs; row++) {
            guint true_count = (guint)__builtin_popcount(row);
            g_assert_cmpint(run_gate("AND", inputs, row), ==, true_count == inputs);
            g_assert_cmpint(run_gate("OR", inputs, row), ==, true_count > 0);
            g_assert_cmpint(run_gate("XOR", inputs, row), ==, true_count % 2);
        }
    }
    g_assert_true(run_gate("AND", 32, G_MAXUINT32));
    g_assert_false(run_gate("AND", 32, G_MAXUINT32 >> 1));
    harness_check("NOT", "BOOL", "0 -> 1; 1 -> 0");
}

static void test_words(void)
{
    harness_check("F0026", "", "1 1 1 -> 1; 1 0 1 -> 0");
    harness_check("F0027", "", "12 10 -> 8; -1 -32768 -> -32768");
    harness_check("OR", "WORD", "16#F000 16#000F 16#0100 -> 16#F10F");
    harness_check("XOR", "LWORD", "16#FF000000000000FF 16#0F0000000000000F -> 16#F0000000000000F0");
    harness_check("NOT", "BYTE", "16#0F -> 16#F0");
    harness_check("NOT", "INT", "0 -> -1; 32767 -> -32768");
    harness_check("F0032", "", "-32763 -> 1 0 1 0 0 0 0 0 0 0 0 0 0 0 0 1");
    harness_check("F0033", "", "1 0 1 0 0 0 0 0 0 0 0 0 0 0 0 1 -> -32763");
}

static void test_shift_examples(void)
{
    harness_check("SHL", "BYTE INT", "2#00011001 3 -> 2#11001000; 1 -1 -> fails");
    harness_check("SHR", "BYTE INT", "2#00011001 3 -> 2#00000011; 255 -1 -> fails");
    harness_check("ROL", "BYTE INT", "2#10011001 3 -> 2#11001100; 1 -1 -> fails");
    harness_check("ROR", "BYTE INT", "2#00011001 3 -> 2#00100011; 1 -1 -> fails");
    harness_check("SHR", "INT INT", "-1 1 -> 32767");
    harness_check("SHL", "LWORD ULINT", "1 4294967296 -> 0");
    harness_check("ROL", "LWORD ULINT", "1 18446744073709551615 -> 16#8000000000000000");
}

/* Follows each single bit to where it must land. */
static void check_shift(const char *name, AntType type, int direction, gboolean rotates)
{
    g_autofree char *types = g_strconcat(ant_type_get_name(type), " INT", NULL);
    g_autoptr(Harness) harness = harness_new(name, types, 0);
    int width = type == ANT_TYPE_BOOL ? 1 : 8 * (int)ant_type_get_size(type);
    for (int bit = 0; bit < width; bit++) {
        for (int count = 0; count <= 2 * width + 1; count++) {
            int place = bit + direction * count;
            place = rotates ? (place % width + width) % width : place;
            Exact expected = place >= 0 && place < width ? wrap(type, (Exact)1 << place) : 0;
            AntValue result = harness_call(harness, (AntValue){.bits = (guint64)1 << bit},
                                           (AntValue){.integer = count});
            g_assert_true(to_exact(type, result) == expected);
        }
    }
}

static void test_every_shift(void)
{
    for (AntType type = ANT_TYPE_BOOL; type <= ANT_TYPE_LWORD; type++) {
        check_shift("SHL", type, 1, FALSE);
        check_shift("SHR", type, -1, FALSE);
        check_shift("ROL", type, 1, TRUE);
        check_shift("ROR", type, -1, TRUE);
    }
}

static void test_latches_and_edges(void)
{
    harness_check("SR", "", "0 0 -> 0; 1 0 -> 1; 0 0 -> 1; 1 1 -> 1; 0 1 -> 0; 0 0 -> 0; 1 1 -> 1");
    harness_check("RS", "", "0 0 -> 0; 1 0 -> 1; 0 0 -> 1; 1 1 -> 0; 1 0 -> 1; 0 1 -> 0; 0 0 -> 0");
    harness_check("R_TRIG", "", "1 -> 1; 1 -> 0; 0 -> 0; 0 -> 0; 1 -> 1");
    harness_check("F_TRIG", "", "0 -> 1; 0 -> 0; 1 -> 0; 1 -> 0; 0 -> 1");
    harness_check("F0051", "", "0 -> 0 0 0; 1 -> 0 1 1; 1 -> 0 0 0; 0 -> 1 1 0; 0 -> 0 0 0");
}

static void test_counters(void)
{
    harness_check("CTU", "INT",
                  "1 0 2 -> 0 1; 1 0 2 -> 0 1; 0 0 2 -> 0 1; 1 0 2 -> 1 2; 0 0 2 -> 1 2;"
                  "1 0 2 -> 1 3; 0 1 2 -> 0 0; 1 1 2 -> 0 0; 1 0 2 -> 0 0");
    harness_check("CTD_DINT", "",
                  "0 0 1 -> 1 0; 1 1 1 -> 0 1; 1 0 1 -> 0 1; 0 0 1 -> 0 1; 1 0 1 -> 1 0;"
                  "0 0 1 -> 1 0; 1 0 1 -> 1 -1");
    harness_check("CTUD_LINT", "",
                  "1 0 0 0 2 -> 0 0 1; 0 0 0 0 2 -> 0 0 1; 1 1 0 0 2 -> 0 0 1; 0 0 0 1 2 -> 1 0 2;"
                  "0 1 0 0 2 -> 0 0 1; 1 1 0 0 2 -> 1 0 2; 0 0 1 1 2 -> 0 1 0");
}

/* Starts one count short of `limit`, and gives three edges to the input `pin`. */
static void check_counter_stops(const char *name, AntType type, guint pin, Exact limit)
{
    g_autoptr(Harness) harness = harness_new(name, ant_type_get_name(type), 0);
    guint count = harness->operation.inputs + (g_str_equal(name, "CTUD") ? 2 : 1);
    harness_set(harness, count, (AntValue){.bits = (guint64)(limit > 0 ? limit - 1 : limit + 1)});
    for (guint cycle = 1; cycle <= 6; cycle++) {
        harness_set(harness, pin, (AntValue){.bits = cycle % 2});
        harness_run(harness);
        g_assert_true(to_exact(type, harness_get(harness, count)) == limit);
    }
}

static void test_counter_limits(void)
{
    for (AntType type = ANT_TYPE_SINT; type <= ANT_TYPE_ULINT; type++) {
        check_counter_stops("CTU", type, 0, ant_type_get_maximum(type));
        check_counter_stops("CTD", type, 0, ant_type_get_minimum(type));
        check_counter_stops("CTUD", type, 0, ant_type_get_maximum(type));
        check_counter_stops("CTUD", type, 1, ant_type_get_minimum(type));
    }
}

void add_logic_tests(void)
{
    g_test_add_func("/blocks/logic/truth-tables", test_truth_tables);
    g_test_add_func("/blocks/logic/words", test_words);
    g_test_add_func("/blocks/logic/shift-examples", test_shift_examples);
    g_test_add_func("/blocks/logic/every-shift", test_every_shift);
    g_test_add_func("/blocks/logic/latches-and-edges", test_latches_and_edges);
    g_test_add_func("/blocks/logic/counters", test_counters);
    g_test_add_func("/blocks/logic/counter-limits", test_counter_limits);
}

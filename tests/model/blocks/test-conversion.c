#include "tests/model/blocks/suites.h"

static Harness *new_conversion(AntType from, AntType to)
{
    g_autofree char *name =
        g_strconcat(ant_type_get_name(from), "_TO_", ant_type_get_name(to), NULL);
    return harness_new(name, "", 0);
}

static Exact convert_exactly(AntType from, AntType to, Exact number)
{
    if (to == ANT_TYPE_BOOL) {
        return number != 0;
    }
    if (to == ANT_TYPE_TIME) {
        return CLAMP(number * 1000, G_MININT64, G_MAXINT64);
    }
    return wrap(to, from == ANT_TYPE_TIME ? number / 1000 : number);
}

static void check_integer_pair(AntType from, AntType to)
{
    g_autoptr(Harness) harness = new_conversion(from, to);
    AntValue limits[HARNESS_MAX_LIMITS];
    guint count = harness_list_limits(from, limits);
    for (guint i = 0; i < count; i++) {
        Exact number = to_exact(from, limits[i]);
        AntValue result = harness_call(harness, limits[i], limits[i]);
        if (!ant_type_is_in(to, ANT_ANY_REAL)) {
            g_assert_true(to_exact(to, result) == convert_exactly(from, to, number));
        } else if (from != ANT_TYPE_TIME) {
            g_assert_true(to == ANT_TYPE_REAL ? result.real == (float)number
                                              : result.long_real == (double)number);
        }
    }
}

static void test_from_integers(void)
{
    for (AntType from = ANT_TYPE_BOOL; from < ANT_TYPE_COUNT; from++) {
        for (AntType to = ANT_TYPE_BOOL; to < ANT_TYPE_COUNT; to++) {
            if (from != to && ant_type_is_in(from, INTEGER_LIKE)) {
                check_integer_pair(from, to);
            }
        }
    }
}

/* Powers of two are exact in both real types, and lie on each side of every limit. */
static void check_saturation(AntType from, AntType to)
{
    g_autoptr(Harness) harness = new_conversion(from, to);
    for (int power = 0; power <= 66; power++) {
        for (int sign = -1; sign <= 1; sign += 2) {
            Exact number = sign * ((Exact)1 << power);
            AntValue value = from == ANT_TYPE_REAL ? (AntValue){.real = (float)number}
                                                   : (AntValue){.long_real = (double)number};
            Exact expected = CLAMP(number, ant_type_get_minimum(to), ant_type_get_maximum(to));
            g_assert_true(to_exact(to, harness_call(harness, value, value)) == expected);
        }
    }
    harness_expect(harness, "nan -> 0");
    harness_expect(harness, "2.5 -> 2");
    harness_expect(harness, "3.5 -> 4");
    harness_expect(harness, "-0.5 -> 0");
}

static void test_from_reals(void)
{
    for (AntType to = ANT_TYPE_SINT; to <= ANT_TYPE_LWORD; to++) {
        check_saturation(ANT_TYPE_REAL, to);
        check_saturation(ANT_TYPE_LREAL, to);
    }
    harness_check("REAL_TO_INT", "", "-1.5 -> -2; -2.5 -> -2; 1.6 -> 2; 32767.5 -> 32767");
    harness_check("REAL_TO_INT", "", "inf -> 32767; -inf -> -32768");
    harness_check("LREAL_TO_REAL", "", "0.1 -> 0.1; 1e300 -> inf");
    harness_check("REAL_TO_LREAL", "", "0.1 -> 0.100000001490116119384765625");
    harness_check("TRUNC", "REAL INT", "1.9 -> 1; -1.9 -> -1; 1e9 -> 32767; nan -> 0");
    harness_check("TRUNC", "LREAL UDINT", "4294967294.9 -> 4294967294; -1.5 -> 0");
}

/* 2^60 + 2^36 + 1 is just above a tie between two REALs; as an LREAL it would be the tie itself. */
static void test_rounds_once(void)
{
    harness_check("LINT_TO_REAL", "", "1152921573326323713 -> 1152921642045800448");
}

static void test_times(void)
{
    harness_check("TIME_TO_DINT", "", "T#1m30s -> 90000; T#1999us -> 1; T#-1999us -> -1");
    harness_check("TIME_TO_REAL", "", "T#1500us -> 1.5");
    harness_check("INT_TO_TIME", "", "1500 -> T#1s500ms");
    harness_check("REAL_TO_TIME", "", "1.5 -> T#1500us; nan -> T#0s");
    harness_check("TO_LREAL", "TIME", "T#2s -> 2000");
}

static void test_scorpio_codes(void)
{
    harness_check("F0015", "", "1 -> 1; 0 -> 0");
    harness_check("F0016", "", "1 -> 1.0; 0 -> 0.0");
    harness_check("F0017", "", "1 -> 1; 0 -> 0; 256 -> 1");
    harness_check("F0018", "", "-32768 -> -32768.0");
    harness_check("F0019", "", "0.25 -> 1; -0.0 -> 0; nan -> 0");
}

static void test_bcd(void)
{
    harness_check("BCD_TO_UINT", "", "16#0123 -> 123; 16#9999 -> 9999; 16#00A0 -> fails; 0 -> 0");
    harness_check("BYTE_BCD_TO_SINT", "", "16#99 -> 99");
    harness_check("BCD_TO_ULINT", "", "16#9999999999999999 -> 9999999999999999");
    harness_check("FROM_BCD", "WORD SINT", "16#0127 -> 127; 16#0128 -> fails");
    harness_check("INT_TO_BCD", "", "123 -> 16#0123; 9999 -> 16#9999; 10000 -> fails; -1 -> fails");
    harness_check("ULINT_TO_BCD_LWORD", "",
                  "9999999999999999 -> 16#9999999999999999; 10000000000000000 -> fails");
}

void add_conversion_tests(void)
{
    g_test_add_func("/blocks/conversion/from-integers", test_from_integers);
    g_test_add_func("/blocks/conversion/from-reals", test_from_reals);
    g_test_add_func("/blocks/conversion/rounds-once", test_rounds_once);
    g_test_add_func("/blocks/conversion/times", test_times);
    g_test_add_func("/blocks/conversion/scorpio-codes", test_scorpio_codes);
    g_test_add_func("/blocks/conversion/bcd", test_bcd);
}

#include "tests/model/blocks/suites.h"

static Exact calculate(const char *name, Exact left, Exact right)
{
    if (g_str_equal(name, "ADD")) {
        return left + right;
    }
    if (g_str_equal(name, "SUB")) {
        return left - right;
    }
    if (g_str_equal(name, "ABS")) {
        return left < 0 ? -left : left;
    }
    if (g_str_equal(name, "MUL")) {
        /* In halves, since the product of two ULINTs would overflow even here. */
        const Exact half = (Exact)1 << 32;
        return left * (right % half) + left * (right / half) % (half * half) * half;
    }
    if (right == 0) {
        return 0;
    }
    return g_str_equal(name, "DIV") ? left / right : left % right;
}

static void check_limits(const char *name, AntType type)
{
    g_autoptr(Harness) harness = harness_new(name, ant_type_get_name(type), 0);
    AntValue limits[HARNESS_MAX_LIMITS];
    guint count = harness_list_limits(type, limits);
    for (guint i = 0; i < count; i++) {
        for (guint j = 0; j < count; j++) {
            Exact exact = calculate(name, to_exact(type, limits[i]), to_exact(type, limits[j]));
            AntValue result = harness_call(harness, limits[i], limits[j]);
            g_assert_true(to_exact(type, result) == wrap(type, exact));
        }
    }
}

static void test_integer_limits(void)
{
    static const char *const names[] = {"ADD", "SUB", "MUL", "DIV", "MOD", "ABS"};
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        for (AntType type = ANT_TYPE_SINT; type <= ANT_TYPE_ULINT; type++) {
            check_limits(names[i], type);
        }
    }
}

static void test_integers(void)
{
    harness_check("F0040", "", "1 5 -> 6; 32767 1 -> -32768");
    harness_check("ADD", "DINT", "1 2 3 4 5 -> 15");
    harness_check("MUL", "INT", "2 3 -4 -> -24");
    harness_check("DIV", "INT", "7 3 -> 2; -7 3 -> -2; 7 0 -> fails; -32768 -1 -> -32768");
    harness_check("MOD", "INT", "7 3 -> 1; -7 3 -> -1; 7 -3 -> 1; 7 0 -> fails; -32768 -1 -> 0");
}

static void test_reals(void)
{
    harness_check("ADD", "REAL", "1.5 2.25 -> 3.75; 3e38 3e38 -> inf; nan 1 -> nan");
    /* 2^24 + 1 is no REAL, so each step rounds back down. */
    harness_check("ADD", "REAL", "16777216 1 1 -> 16777216");
    harness_check("ADD", "LREAL", "16777216 1 1 -> 16777218");
    harness_check("SUB", "REAL", "1.5 2.25 -> -0.75");
    harness_check("SUB", "LREAL", "1.5 2.25 -> -0.75");
    harness_check("MUL", "REAL", "1.5 -2.5 -> -3.75");
    harness_check("MUL", "LREAL", "1.5 -2.5 2 -> -7.5");
    harness_check("DIV", "REAL", "1 8 -> 0.125; 1 0 -> fails; 1 -0.0 -> fails; 0 0 -> fails");
    harness_check("DIV", "LREAL", "-3 2 -> -1.5; 1 0 -> fails");
    harness_check("ABS", "REAL", "-2.5 -> 2.5; 2.5 -> 2.5; -inf -> inf");
    harness_check("ABS", "LREAL", "-1e300 -> 1e300");
}

static void test_times(void)
{
    harness_check("ADD_TIME", "", "T#1m T#30s -> T#1m30s; T#40d T#40d -> T#80d");
    harness_check("SUB_TIME", "", "T#1s T#3s -> T#-2s");
    harness_check("MUL_TIME", "INT", "T#1s500ms -3 -> T#-4s500ms");
    harness_check("MULTIME", "REAL",
                  "T#10s 0.25 -> T#2s500ms; T#1s nan -> fails; T#0s inf -> fails");
    harness_check("DIV_TIME", "DINT", "T#1s 3 -> T#333333us; T#1s -4 -> T#-250ms; T#1s 0 -> fails");
    harness_check("DIV_TIME", "ULINT", "T#1s 18446744073709551615 -> T#0s");
    harness_check("DIVTIME", "LREAL", "T#2s 3 -> T#666667us; T#1s 0 -> fails; T#1s nan -> fails");

    g_autoptr(Harness) harness = harness_new("MUL_TIME", "LREAL", 0);
    AntValue huge = {.long_real = 1e300};
    g_assert_cmpint(harness_call(harness, (AntValue){.integer = 1}, huge).integer, ==, G_MAXINT64);
    g_assert_cmpint(harness_call(harness, (AntValue){.integer = -1}, huge).integer, ==, G_MININT64);
}

static void test_functions(gconstpointer type)
{
    harness_check("SQRT", type, "6.25 -> 2.5; 2 -> ~1.4142135623730951; 0 -> 0; -1 -> fails");
    harness_check("LN", type, "1 -> 0; 2 -> ~0.6931471805599453; 0 -> fails; -1 -> fails");
    harness_check("LOG", type, "1000 -> ~3; 0 -> fails; nan -> fails");
    harness_check("EXP", type, "0 -> 1; 1 -> ~2.718281828459045; 1000 -> inf; nan -> fails");
    harness_check("SIN", type, "0 -> 0; 0.5235987755982988 -> ~0.5; inf -> fails");
    harness_check("COS", type, "0 -> 1; 1.0471975511965976 -> ~0.5; inf -> fails");
    harness_check("TAN", type, "0.7853981633974483 -> ~1; nan -> fails");
    harness_check("ASIN", type, "1 -> ~1.5707963267948966; 1.5 -> fails");
    harness_check("ACOS", type, "-1 -> ~3.141592653589793; 1 -> 0; -1.5 -> fails");
    harness_check("ATAN", type, "1 -> ~0.7853981633974483; inf -> ~1.5707963267948966");
    harness_check("ATAN2", type, "1 -1 -> ~2.356194490192345; 0 0 -> 0; nan 1 -> fails");
}

static void test_powers(void)
{
    harness_check("EXPT", "REAL INT", "2 10 -> 1024; -2 3 -> -8; -2 -2 -> 0.25; 0 0 -> 1");
    harness_check("EXPT", "REAL INT", "0 -1 -> fails; 10 100 -> inf");
    harness_check("EXPT", "LREAL REAL", "9 0.5 -> 3; -8 0.5 -> fails; 0 -0.5 -> fails");
    harness_check("EXPT", "LREAL ULINT", "-1 18446744073709551615 -> -1");
}

void add_arithmetic_tests(void)
{
    g_test_add_func("/blocks/arithmetic/integer-limits", test_integer_limits);
    g_test_add_func("/blocks/arithmetic/integers", test_integers);
    g_test_add_func("/blocks/arithmetic/reals", test_reals);
    g_test_add_func("/blocks/arithmetic/times", test_times);
    g_test_add_data_func("/blocks/arithmetic/functions-of-real", "REAL", test_functions);
    g_test_add_data_func("/blocks/arithmetic/functions-of-lreal", "LREAL", test_functions);
    g_test_add_func("/blocks/arithmetic/powers", test_powers);
}

/* Literals, the text of values, names and the checksum. */

#include "model/bytes.h"
#include "model/literal.h"
#include "model/names.h"
#include "model/radix.h"

typedef struct {
    const char *literal;
    AntType type;
    const char *formatted; /* NULL when the literal must be refused */
} Case;

static const Case cases[] = {
    {"#5", ANT_TYPE_INT, "5"},
    {" 5 ", ANT_TYPE_REAL, "5"},
    {"#-1.5", ANT_TYPE_REAL, "-1.5"},
    {"#-1.5", ANT_TYPE_INT, NULL},
    {"1,5", ANT_TYPE_REAL, NULL},
    {"1.0E-3", ANT_TYPE_LREAL, "0.001"},
    {"0.1", ANT_TYPE_REAL, "0.100000001"},
    /* Just above the midpoint of two floats: rounding through a double would give 1. */
    {"1.00000005960464477539063", ANT_TYPE_REAL, "1.00000012"},
    {"1e39", ANT_TYPE_REAL, NULL},
    {"nan", ANT_TYPE_REAL, NULL},
    {"#0x1F", ANT_TYPE_INT, "31"},
    {"16#1f", ANT_TYPE_WORD, "31"},
    {"16#FFFF", ANT_TYPE_INT, "-1"},
    {"16#10000", ANT_TYPE_INT, NULL},
    {"2#1010_1010", ANT_TYPE_BYTE, "170"},
    {"8#17", ANT_TYPE_USINT, "15"},
    {"8#18", ANT_TYPE_USINT, NULL},
    {"1_000", ANT_TYPE_DINT, "1000"},
    {"-32768", ANT_TYPE_INT, "-32768"},
    {"32768", ANT_TYPE_INT, NULL},
    {"-1", ANT_TYPE_UINT, NULL},
    {"-9223372036854775808", ANT_TYPE_LINT, "-9223372036854775808"},
    {"18446744073709551615", ANT_TYPE_ULINT, "18446744073709551615"},
    {"18446744073709551616", ANT_TYPE_ULINT, NULL},
    {"true", ANT_TYPE_BOOL, "1"},
    {"BOOL#0", ANT_TYPE_BOOL, "0"},
    {"TRUE", ANT_TYPE_INT, NULL},
    {"#2", ANT_TYPE_BOOL, NULL},
    {"INT#-5", ANT_TYPE_INT, "-5"},
    {"INT#5", ANT_TYPE_DINT, NULL},
    {"WORD#16#FF", ANT_TYPE_WORD, "255"},
    {"#a1.33", ANT_TYPE_INT, "33"},
    {"#a2.33", ANT_TYPE_INT, "289"},
    {"#a0.33", ANT_TYPE_INT, NULL},
    {"#a1.256", ANT_TYPE_INT, NULL},
    {"T#1m30s", ANT_TYPE_TIME, "90000"},
    {"time#1d_2h", ANT_TYPE_TIME, "93600000"},
    {"t#-1.5S", ANT_TYPE_TIME, "-1500"},
    {"T#250us", ANT_TYPE_TIME, "0.25"},
    {"T#1s1m", ANT_TYPE_TIME, NULL},
    {"T#5", ANT_TYPE_TIME, NULL},
    {"T#999999999999d", ANT_TYPE_TIME, NULL},
    {"5", ANT_TYPE_TIME, NULL},
    {"", ANT_TYPE_INT, NULL},
    {"-", ANT_TYPE_INT, NULL},
};

static void test_literals(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        AntValue value;
        char text[ANT_VALUE_TEXT_SIZE];
        g_autoptr(GError) error = NULL;
        gboolean is_read = ant_literal_parse(cases[i].literal, cases[i].type, &value, &error);
        g_test_message("%s", cases[i].literal);
        g_assert_cmpstr(is_read ? ant_value_format(cases[i].type, value, text) : NULL, ==,
                        cases[i].formatted);
        g_assert_true(is_read || strstr(error->message, cases[i].literal) != NULL);
    }
}

static void test_printed_values_read_back(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint i = 0; i < 20000; i++) {
        AntType type = g_rand_int_range(random, ANT_TYPE_BOOL, ANT_TYPE_COUNT);
        guint64 bits = (guint64)g_rand_int(random) << 32;
        AntValue value = ant_value_from_bits(type, bits | g_rand_int(random));
        char text[ANT_VALUE_TEXT_SIZE];
        AntValue read;
        g_assert_true(
            ant_literal_parse_input(ant_value_format(type, value, text), type, &read, NULL));
        if (!g_str_equal(text, "nan")) {
            g_assert_cmphex(ant_value_to_bits(type, read), ==, ant_value_to_bits(type, value));
        }
    }
}

static void test_display(void)
{
    char text[ANT_VALUE_TEXT_SIZE];
    g_assert_cmpstr(ant_value_display(ANT_TYPE_BOOL, (AntValue){.bits = 1}, text), ==, "TRUE");
    g_assert_cmpstr(ant_value_display(ANT_TYPE_WORD, (AntValue){.bits = 31}, text), ==, "16#001F");
    g_assert_cmpstr(ant_value_display(ANT_TYPE_REAL, (AntValue){.real = 2}, text), ==, "2.0");
    g_assert_cmpstr(ant_value_display(ANT_TYPE_TIME, (AntValue){.integer = 90500000}, text), ==,
                    "T#1m30s500ms");
    g_assert_cmpstr(ant_value_display(ANT_TYPE_TIME, (AntValue){.integer = 0}, text), ==, "T#0s");
}

static void test_names(void)
{
    const char *const good[] = {"UT_H1_3BNR", "Alarm-2", "Насос_1", "10LAB20", "e5", "a1"};
    const char *const bad[] = {"", "two words", "a.b", "5", "-5", "1e5", "TRUE", "0x1F", "\xFF"};
    for (guint i = 0; i < G_N_ELEMENTS(good); i++) {
        g_assert_true(ant_name_validate(good[i], NULL));
    }
    for (guint i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_assert_false(ant_name_validate(bad[i], NULL));
    }
    g_assert_true(ant_name_equal("НАСОС", "насос"));
    g_assert_true(ant_name_equal("й", "И\u0306"));
    g_assert_false(ant_name_equal("pump1", "pump2"));
}

static void test_radixes(void)
{
    static const struct {
        AntType type;
        AntRadix radix;
        AntValue value;
        const char *text;
    } examples[] = {
        {ANT_TYPE_INT, ANT_RADIX_HEXADECIMAL, {.integer = -2}, "16#FFFE"},
        {ANT_TYPE_LINT, ANT_RADIX_HEXADECIMAL, {.integer = -1}, "16#FFFFFFFFFFFFFFFF"},
        {ANT_TYPE_REAL, ANT_RADIX_HEXADECIMAL, {.real = 1}, "16#3F800000"},
        {ANT_TYPE_BYTE, ANT_RADIX_BINARY, {.bits = 5}, "2#0000_0101"},
        {ANT_TYPE_BOOL, ANT_RADIX_BINARY, {.bits = 1}, "2#1"},
        {ANT_TYPE_WORD, ANT_RADIX_DECIMAL, {.bits = 255}, "255"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(examples); i++) {
        g_autofree char *text =
            ant_value_dup_text(examples[i].type, examples[i].value, examples[i].radix);
        g_assert_cmpstr(text, ==, examples[i].text);
    }
}

static void test_checksum(void)
{
    g_assert_cmphex(ant_crc32("123456789", 9), ==, 0xCBF43926); /* the published check value */
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/values/literals", test_literals);
    g_test_add_func("/values/printed-values-read-back", test_printed_values_read_back);
    g_test_add_func("/values/display", test_display);
    g_test_add_func("/values/radixes", test_radixes);
    g_test_add_func("/values/names", test_names);
    g_test_add_func("/values/checksum", test_checksum);
    return g_test_run();
}

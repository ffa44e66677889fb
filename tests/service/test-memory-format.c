/* Rows of memory as text. The bits of floats follow from IEEE 754 by hand. */
#include "service/memory.h"

#include <math.h>

#define VIEW(area, format) ((AntMemoryView){(AntArea)(area), ANT_MEMORY_##format})
#define LOGIC(format) VIEW(ANT_BUFFER_IN_LOGIC, format)
#define INTEGER(format) VIEW(ANT_BUFFER_INTERNAL, format)
#define FLOAT(format) VIEW(ANT_BUFFER_OUT_FLOAT, format)

static guint get_width(AntMemoryView view)
{
    return ant_memory_view_get_span(view) * ant_area_get_cell_bits(view.area);
}

static gboolean parse(AntMemoryView view, const char *text, guint32 *bits, GError **error)
{
    return ant_memory_view_parse(view, ant_area_get_cell_type(view.area), get_width(view), text,
                                 bits, error);
}

static void test_both_ways(void)
{
    const struct {
        AntMemoryView view;
        guint32 bits;
        const char *text;
    } cases[] = {
        {LOGIC(HEX), 0x00A5, "00A5"},
        {LOGIC(DECIMAL), 0xFFFF, "65535"},
        {LOGIC(BINARY), 1, "1"},
        {INTEGER(HEX), 0xFFFE, "FFFE"},
        {INTEGER(DECIMAL), 0xFFFE, "-2"},
        {INTEGER(DECIMAL), 0x8000, "-32768"},
        {INTEGER(BINARY), 0x8012, "1000 0000 0001 0010"},
        {VIEW(ANT_AREA_DATA, DECIMAL), 0x8000, "32768"},
        {VIEW(ANT_AREA_DATA, FIXED), 0xC0200000, "-2.5"},
        {VIEW(ANT_AREA_PROGRAM, HEX), 0x00010010, "00010010"},
        {VIEW(ANT_AREA_PROGRAM, DECIMAL), 0xFFFFFFFF, "4294967295"},
        {FLOAT(HEX), 0x3FC00000, "3FC00000"},
        {FLOAT(FIXED), 0x3FC00000, "1.5"},
        {FLOAT(FIXED), 0x3DCCCCCD, "0.1"},
        {FLOAT(FIXED), 0x3F800001, "1.0000001"}, /* 1 + 2^-23 */
        {FLOAT(FIXED), 0x4B800000, "16777216.0"},
        {FLOAT(FIXED), 0x80000000, "-0.0"},
        {FLOAT(FIXED), 0x7F7FFFFF, "3.4028235e+38"},
        {FLOAT(FIXED), 0xFF800000, "-inf"},
        {FLOAT(EXPONENT), 0x44800000, "1.024e+03"},
        {FLOAT(EXPONENT), 0x3E000000, "1.25e-01"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        AntMemoryView view = cases[i].view;
        g_autofree char *text =
            ant_memory_view_format(view, ant_area_get_cell_type(view.area), cases[i].bits);
        g_assert_cmpstr(text, ==, cases[i].text);
        guint32 bits = 0;
        g_assert_true(parse(view, cases[i].text, &bits, NULL));
        g_assert_cmphex(bits, ==, cases[i].bits);
    }
}

/* Enter on an untouched field must not change the value. */
static void test_floats_read_back(void)
{
    for (guint i = 0; i < 20000; i++) {
        guint32 bits = (guint32)g_test_rand_int();
        if (isnan(ant_value_from_bits(ANT_TYPE_REAL, bits).real)) {
            continue;
        }
        AntMemoryView view = i % 2 == 0 ? FLOAT(FIXED) : FLOAT(EXPONENT);
        g_autofree char *text = ant_memory_view_format(view, ANT_TYPE_REAL, bits);
        guint32 read = 0;
        g_assert_true(parse(view, text, &read, NULL));
        g_assert_cmphex(read, ==, bits);
    }
}

static void test_refusals(void)
{
    const struct {
        AntMemoryView view;
        const char *text;
        const char *range;
    } cases[] = {
        {LOGIC(HEX), "10000", "from 0000 to FFFF"},
        {LOGIC(BINARY), "10", "from 0 to 1"},
        {INTEGER(HEX), "-1", "from 0000 to FFFF"},
        {INTEGER(HEX), "", "from 0000 to FFFF"},
        {INTEGER(DECIMAL), "32768", "from -32768 to 32767"},
        {INTEGER(DECIMAL), "0x10", "from -32768 to 32767"},
        {INTEGER(BINARY), "2", "to 1111 1111 1111 1111"},
        {FLOAT(FIXED), "1,5", "with a point"},
        {FLOAT(EXPONENT), "1e39", "up to 3.4e38"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        guint32 bits = 0;
        g_assert_false(parse(cases[i].view, cases[i].text, &bits, &error));
        g_assert_nonnull(strstr(error->message, cases[i].range));
    }
}

/* Of 20 cells of LOGIC, the second row in hex has only four. */
static void test_short_row(void)
{
    AntMemoryLabel label = {ANT_CONTENT_CELLS, ant_handle_of_cell(ANT_BUFFER_IN_LOGIC, 16),
                            ANT_TYPE_BOOL};
    AntMemoryPlace place = {LOGIC(HEX), 20, 1, &label};
    AntMemoryChange change;
    g_assert_true(ant_memory_place_parse(place, "0x9", &change, NULL));
    g_assert_cmpuint(change.count, ==, 4);
    for (guint i = 0; i < change.count; i++) {
        g_assert_cmphex(change.values[i].handle, ==, 0x80000010 + i);
        g_assert_cmpuint(change.values[i].value.bits, ==, i == 0 || i == 3);
    }
    g_autoptr(GError) error = NULL;
    g_assert_false(ant_memory_place_parse(place, "10", &change, &error));
    g_assert_nonnull(strstr(error->message, "from 0000 to 000F"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/memory-format/both-ways", test_both_ways);
    g_test_add_func("/memory-format/floats-read-back", test_floats_read_back);
    g_test_add_func("/memory-format/refusals", test_refusals);
    g_test_add_func("/memory-format/short-row", test_short_row);
    return g_test_run();
}

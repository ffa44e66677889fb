/* The profiles of MKSA devices and the Simplified protocol, by the maker's worked examples. */
#include "model/field/devices.h"
#include "model/mksa/simplified.h"
#include "model/mksa/values.h"

static AntMksaPoint find(const char *model, const char *name)
{
    AntMksaPoint point;
    g_assert_true(
        ant_mksa_find_point(ant_mksa_find_profile(model, NULL), name, FALSE, &point, NULL));
    return point;
}

static void test_worked_values(void)
{
    static const struct {
        const char *model;
        const char *name;
        AntMksaTable table;
        guint offset;
        guint16 words[2];
        const char *text;
    } cases[] = {
        {"01M", "reply-delay", ANT_MKSA_HOLDING, 13, {173}, "3.00"},
        {"01M", "raw-in.1", ANT_MKSA_INPUT, 0x1B, {1}, "1"},
        {"01M", "serial", ANT_MKSA_HOLDING, 6, {1, 2}, "65538"},
        {"01M", "debounce.2", ANT_MKSA_HOLDING, 18, {0x010A}, "44.0"},
        {"01M-counting", "pulse-length", ANT_MKSA_HOLDING, 19, {0x00E6}, "39.9"},
        {"02M", "readback.1", ANT_MKSA_INPUT, 7, {0x0100}, "1"},
        {"03M", "type", ANT_MKSA_HOLDING, 14, {0x0014}, "0-20mA"},
        {"03M", "current.2", ANT_MKSA_INPUT, 60, {0xFF2E, 0xE000}, "12.000"},
        {"06M", "range-bottom", ANT_MKSA_HOLDING, 33, {0xFFCE}, "-50"},
        {"06M", "range-top", ANT_MKSA_HOLDING, 34, {0x041A}, "1050"},
        {"06M", "temperature.1", ANT_MKSA_INPUT, 47, {0xFFF5, 0x8000}, "-10.50"},
        {"04M", "concentration.1", ANT_MKSA_INPUT, 5, {0x0FFF}, "3.000"},
        {"04M", "concentration.2", ANT_MKSA_INPUT, 6, {0x0019}, "0.000"},
        {"04M", "concentration.3", ANT_MKSA_INPUT, 7, {0}, "none"},
        {"04M", "warning-outputs.1", ANT_MKSA_HOLDING, (465 - 1) / 16, {0x0801}, "0x0801"},
        {"04M", "sensor-retries", ANT_MKSA_HOLDING, 21, {0x40AD}, "4"},
        {"08M", "pressure", ANT_MKSA_INPUT, 4, {6000}, "0.000"},
        {"08M", "pressure", ANT_MKSA_INPUT, 4, {30000}, "40.000"},
        {"08M", "voltage-high-alarm.1", ANT_MKSA_INPUT, 2, {0x0002}, "1"},
        {"08M", "port-speed.2", ANT_MKSA_HOLDING, 0x100C, {3 << 2}, "9600"},
        {"08M", "flowmeter-temperature", ANT_MKSA_INPUT, 74, {0, 0x41C8}, "25"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree AntMksaRegisters *registers = g_new0(AntMksaRegisters, 1);
        memcpy(&registers->words[cases[i].table][cases[i].offset], cases[i].words,
               sizeof cases[i].words);
        AntMksaPoint point = find(cases[i].model, cases[i].name);
        g_autofree char *text =
            ant_mksa_raw_format(point.field, ant_mksa_get_raw(registers, point));
        g_assert_cmpstr(text, ==, cases[i].text);
    }
}

static void check_field(const AntMksaProfile *profile, const AntMksaField *field)
{
    guint first = 0;
    guint count = 0;
    ant_mksa_point_get_extent((AntMksaPoint){field, ANT_MKSA_ALL_CHANNELS}, &first, &count);
    g_assert_cmpuint(first + count, <=, ANT_MKSA_REGISTER_COUNT);
    g_assert_cmpuint(count, <=, ant_modbus_function_get_most(ANT_FUNCTION_READ_INPUT_REGISTERS));
    g_assert_true(ant_mksa_find_field(profile, field->name) == field);
    if (!ant_mksa_field_is_writable(field) || field->options != NULL) {
        return;
    }
    g_assert_true(field->table == ANT_MKSA_HOLDING || field->procedure != NULL);
    gint64 ends[2];
    ant_mksa_field_get_range(field, &ends[0], &ends[1]);
    for (guint i = 0; i < G_N_ELEMENTS(ends); i++) {
        g_autofree char *text = ant_mksa_raw_format(field, ends[i]);
        g_autofree char *beyond = ant_mksa_raw_format(field, ends[i] + (i == 0 ? -2 : 2));
        gint64 raw = 0;
        g_assert_true(ant_mksa_raw_parse(field, text, &raw, NULL));
        g_assert_cmpint(raw, ==, ends[i]);
        g_assert_false(ant_mksa_raw_parse(field, beyond, &raw, NULL));
    }
}

static void test_tables_are_sound(void)
{
    const AntMksaProfile *profile = NULL;
    for (guint i = 0; (profile = ant_mksa_get_profile(i)) != NULL; i++) {
        g_assert_true(ant_mksa_identify(profile->type_code, profile->modification) == profile);
        const AntMksaField *field = NULL;
        for (guint k = 0; (field = ant_mksa_get_field(profile, k)) != NULL; k++) {
            check_field(profile, field);
        }
    }
    g_assert_cmpstr(ant_mksa_identify(0x0103, 0x0005)->name, ==, "03M");
    g_assert_null(ant_mksa_identify(0x0109, 0));
}

static void test_aliases(void)
{
    static const struct {
        guint function;
        guint offset;
        guint word;
    } cases[] = {
        {4, 0, 47},       /* 3001 is */
        {3, 47, 47},      /* 4048, */
        {1, 481 - 1, 47}, /* and has the coils from 0481 */
        {2, 0x0140, 74},  /* 1321 is the first bit of */
        {4, 0x001B, 74},  /* 3028 */
        {5, 0, 17},       {2, 0, 54},
    };
    AntDatabaseSpan span;
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_true(ant_simplified_map(cases[i].function, cases[i].offset, 1, &span));
        g_assert_cmpuint(span.offset, ==, cases[i].word);
    }
    g_assert_true(ant_simplified_map(1, 15, 2, &span));
    g_assert_cmpuint(span.count, ==, 2);
    g_assert_true(ant_simplified_map(4, 208, 1, &span));
    g_assert_false(ant_simplified_map(4, 208, 2, &span));
}

static void test_frames(void)
{
    static const struct {
        AntSimplifiedRequest request;
        guint8 bytes[8];
        guint size;
    } cases[] = {
        {{0x21, 0, 54, 1}, {0x21, 0x00, 0xDE}, 3},
        {{0x21, 1, 17, 1, {0x0105}}, {0x21, 0x01, 0x01, 0x05, 0xDB}, 5},
        {{0x21, 2, 5, 1}, {0x21, 0x02, 0x05, 0x01, 0xD8}, 5},
        {{0x21, 3, 13, 1, {0x00AD}}, {0x21, 0x03, 0x0D, 0x01, 0x00, 0xAD, 0x7C}, 7},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GByteArray) frame = ant_simplified_frame_request(&cases[i].request);
        g_assert_cmpmem(frame->data, frame->len, cases[i].bytes, cases[i].size);
        AntSimplifiedRequest parsed = {0};
        g_assert_true(ant_simplified_parse_request(frame->data, frame->len, 1, 1, &parsed));
        g_assert_cmpmem(&parsed, sizeof parsed, &cases[i].request, sizeof parsed);
        g_assert_false(ant_simplified_parse_request(frame->data, frame->len - 1, 1, 1, &parsed));
        frame->data[frame->len - 1] ^= 1;
        g_assert_false(ant_simplified_parse_request(frame->data, frame->len, 1, 1, &parsed));
    }
    AntSimplifiedRequest read = cases[2].request;
    g_assert_false(ant_simplified_parse_reply(&read, (const guint8[]){0x22, 1, 2, 0xDE}, 4));
    g_assert_false(ant_simplified_parse_reply(&read, (const guint8[]){0x21, 1, 2, 0xDC}, 4));
    g_assert_true(ant_simplified_parse_reply(&read, (const guint8[]){0x21, 1, 2, 0xDD}, 4));
    g_assert_cmphex(read.words[0], ==, 0x0102);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/mksa/worked-values", test_worked_values);
    g_test_add_func("/mksa/tables", test_tables_are_sound);
    g_test_add_func("/mksa/aliases", test_aliases);
    g_test_add_func("/mksa/frames", test_frames);
    return g_test_run();
}

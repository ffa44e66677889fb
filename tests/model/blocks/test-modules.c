/* The blocks that reach modules, against a process image of their own. */
#include "model/blocks/channel-access.h"
#include "model/blocks/library.h"
#include "tests/model/blocks/suites.h"

/* `settings` alternate keys and values. */
static Harness *fit(const char *block, const char *settings)
{
    g_autoptr(AntParameters) parameters = ant_parameters_new();
    g_auto(GStrv) words = g_strsplit_set(settings, "= ", 0);
    for (char **pair = words; pair[0] != NULL; pair += 2) {
        g_assert_true(ant_parameters_edit(parameters, pair[0], pair[1], NULL));
    }
    Harness *harness = harness_new(block, "", 0);
    harness_fit_rack(harness, parameters);
    return harness;
}

static guint8 *locate(const Harness *harness, const char *name, AntType *type)
{
    AntChannelPlace place;
    AntChannel channel;
    g_assert_true(ant_channel_parse(name, &place, NULL));
    const AntModuleArea *module = &harness->scan.process_image->modules[place.rack][place.slot];
    g_assert_true(ant_channel_resolve(module->type, place, &channel, NULL));
    *type = channel.type;
    return harness->scan.memory +
           ant_process_image_locate(harness->scan.process_image, module, channel.index);
}

static void set(Harness *harness, const char *name, guint value)
{
    AntType type = ANT_TYPE_NONE;
    guint8 *place = locate(harness, name, &type);
    ant_store(place, type, (AntValue){.bits = value});
}

static guint get(const Harness *harness, const char *name)
{
    AntType type = ANT_TYPE_NONE;
    const guint8 *place = locate(harness, name, &type);
    return (guint)ant_load(place, type).bits;
}

static guint count_set_bytes(const Harness *harness)
{
    const AntProcessImage *image = harness->scan.process_image;
    guint count = 0;
    for (guint32 i = 0; i < image->size; i++) {
        count += harness->scan.memory[image->address + i] != 0;
    }
    return count;
}

static void test_discrete_input(void)
{
    g_autoptr(Harness) harness = fit("READ_DISCRETE", "slot.3=CT1DAI16 slot.4=CT1ACI08");
    set(harness, "slot[3].in[16]", 1);
    harness_expect(harness, "3 16 -> 1 0");
    harness_expect(harness, "259 16 -> 1 0");
    harness_expect(harness, "3 15 -> 0 0");
    static const char *const wrong[] = {"3 0",    "3 17",    "3 -1",    "4 1",   "5 1",
                                        "2 1",    "17 1",    "0 1",     "-3 16", "-253 16",
                                        "515 16", "1795 16", "32515 16"};
    for (guint i = 0; i < G_N_ELEMENTS(wrong); i++) {
        g_autofree char *cycle = g_strconcat(wrong[i], " -> fails 0 1", NULL);
        harness_expect(harness, cycle);
    }
    set(harness, "slot[3].fault", 1);
    harness_expect(harness, "3 16 -> 1 1");
}

static void test_remote_rack(void)
{
    g_autoptr(Harness) harness =
        fit("READ_COUNTER", "slot.3=CT1DIO29 remote.2.present=1 remote.2.slot.3=CT3DDI30");
    set(harness, "slot[3].count[8]", 7);
    set(harness, "remote[2].slot[3].count[8]", 64999);
    harness_expect(harness, "3 8 -> 7 0");
    harness_expect(harness, "771 8 -> 64999 0");
    harness_expect(harness, "771 9 -> fails 0 1");
}

static void test_discrete_output(void)
{
    g_autoptr(Harness) harness = fit("WRITE_DISCRETE", "slot.3=CT1DIO29 slot.4=CT1ACO04");
    harness_expect(harness, "3 6 1 -> fails 1");
    harness_expect(harness, "3 0 1 -> fails 1");
    harness_expect(harness, "4 1 1 -> fails 1");
    g_assert_cmpuint(count_set_bytes(harness), ==, 0);
    harness_expect(harness, "3 5 1 -> 0");
    g_assert_cmpuint(get(harness, "slot[3].out[5]"), ==, 1);
    g_assert_cmpuint(count_set_bytes(harness), ==, 1);
    harness_expect(harness, "3 5 0 -> 0");
    g_assert_cmpuint(count_set_bytes(harness), ==, 0);
}

/* 819 is a fifth of 4095, and 495 is 55 in 455 of it. */
static void test_analog_input(void)
{
    g_autoptr(Harness) harness = fit("READ_ANALOG", "slot.3=CT1ACI08 slot.4=CT1ARI08");
    set(harness, "slot[3].in[8]", 819);
    set(harness, "slot[4].in[1]", 495);
    harness_expect(harness, "3 8 0 0 -> ~7.2 819 0");
    harness_expect(harness, "3 8 0 10 -> 2 819 0");
    harness_expect(harness, "3 8 100 0 -> 80 819 0");
    harness_expect(harness, "4 1 0 0 -> 0 495 0");
    harness_expect(harness, "3 8 5 5 -> fails 0 0 1");
    harness_expect(harness, "3 8 0 nan -> fails 0 0 1");
    set(harness, "slot[3].bad[8]", 1);
    harness_expect(harness, "3 8 0 10 -> 2 819 1");
    harness_expect(harness, "3 7 0 10 -> 0 0 0");
}

static void test_analog_output(void)
{
    g_autoptr(Harness) harness =
        fit("WRITE_ANALOG", "slot.3=CT1ACO04 slot.3.preset.2=1000 slot.4=CT1AIO06 slot.4.bits=16 "
                            "slot.4.output_range=0-20mA");
    harness_expect(harness, "3 2 7.2 0 0 -> 819 0");
    g_assert_cmpuint(get(harness, "slot[3].out[2]"), ==, 819);
    harness_expect(harness, "4 2 4 0 0 -> 13107 0");
    harness_expect(harness, "3 2 80 100 0 -> 819 0");
    harness_expect(harness, "3 2 101 0 100 -> 4095 0");
    harness_expect(harness, "3 2 inf 0 100 -> 4095 0");
    harness_expect(harness, "3 2 -1 0 100 -> 0 0");
    harness_expect(harness, "3 2 nan 0 100 -> fails 1000 1");
    g_assert_cmpuint(get(harness, "slot[3].out[2]"), ==, 1000);
    harness_expect(harness, "3 1 50 5 5 -> fails 0 1");
    harness_expect(harness, "4 3 50 0 100 -> fails 0 1");
}

static void test_valve(void)
{
    g_autoptr(Harness) harness = fit("DRIVE_VALVE", "slot.3=CT1BCT02");
    harness_expect(harness, "3 3 1 0 1 -> fails 0 0 0 0 0 0 1");
    g_assert_cmpuint(count_set_bytes(harness), ==, 0);
    set(harness, "slot[3].closed[2]", 1);
    set(harness, "slot[3].opening[2]", 1);
    set(harness, "slot[3].automatic[2]", 1);
    harness_expect(harness, "3 2 1 0 0 -> 0 1 1 0 0 1 0");
    g_assert_cmpuint(get(harness, "slot[3].open[2]"), ==, 1);
    set(harness, "slot[3].opened[1]", 1);
    set(harness, "slot[3].alarm[1]", 1);
    harness_expect(harness, "3 1 1 1 1 -> 1 0 0 0 1 0 0");
    g_assert_cmpuint(get(harness, "slot[3].open[1]"), ==, 0);
    g_assert_cmpuint(get(harness, "slot[3].close[1]"), ==, 1);
    g_assert_cmpuint(get(harness, "slot[3].reset[1]"), ==, 1);
}

typedef struct {
    const char *block;
    const char *module;
    const char *stranger;
    const char *channels;
    guint first_pin; /* the operand of channel 1 */
    guint count;
} WholeModule;

/* Each channel in turn is the only one set, and must meet its own pin. */
static void check_whole_module(const WholeModule *whole)
{
    g_autofree char *settings =
        g_strdup_printf("slot.3=%s slot.4=%s", whole->stranger, whole->module);
    gboolean writes = g_str_equal(whole->channels, "out");
    for (guint number = 1; number <= whole->count; number++) {
        g_autoptr(Harness) harness = fit(whole->block, settings);
        g_autofree char *name = g_strdup_printf("slot[4].%s[%u]", whole->channels, number);
        guint pin = whole->first_pin + number - 1;
        guint fault = ant_operation_count_operands(&harness->operation) - 2;
        if (writes) {
            harness_set(harness, pin, (AntValue){.bits = 1});
        } else {
            set(harness, name, 1);
        }
        harness_set(harness, ANT_SLOT_OPERAND, (AntValue){.integer = 3});
        g_assert_false(harness_run(harness));
        g_assert_cmpuint(harness_get(harness, fault).bits, ==, 1);
        g_assert_cmpuint(count_set_bytes(harness), ==, !writes);
        harness_set(harness, ANT_SLOT_OPERAND, (AntValue){.integer = 4});
        g_assert_true(harness_run(harness));
        g_assert_cmpuint(get(harness, name), ==, 1);
        g_assert_cmpuint(count_set_bytes(harness), ==, 1);
        for (guint operand = 1; operand <= fault; operand++) {
            g_assert_cmpuint(harness_get(harness, operand).bits, ==, operand == pin);
        }
    }
}

static void test_whole_modules(void)
{
    static const WholeModule cases[] = {
        {"F0105", "CT1DAI16", "CT4DDI30", "in", 1, 16},
        {"F0022", "CT1DDO16", "CT2DDO30", "out", 1, 16},
        {"READ_DDI30", "CT3DDI30", "CT2DDO30", "in", 1, 30},
        {"WRITE_DDO30", "CT2DDO30", "CT1DDO16", "out", 1, 30},
        {"READ_DIO29", "CT1DIO29", "CT3DDI30", "in", 1, 24},
        {"WRITE_DIO29", "CT4DIO29", "CT1ACO04", "out", 1, 5},
        {"READ_COUNTERS", "CT3DDI30", "CT4DDI30", "count", 1, 8},
        {"READ_AI08", "CT1ATI08", "CT1AIO06", "in", 1, 8},
        {"READ_AI08", "CT1ACI08", "CT1CPE10", "bad", 9, 8},
        {"WRITE_ACO04", "CT1ACO04", "CT1AIO06", "out", 1, 4},
        {"READ_AIO06", "CT1AIO06", "CT1ACI08", "in", 1, 4},
        {"READ_AIO06", "CT1AIO06", "CT1BCT03", "bad", 5, 4},
        {"WRITE_AIO06", "CT1AIO06", "CT1ACO04", "out", 1, 2},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        check_whole_module(&cases[i]);
    }
}

void add_module_tests(void)
{
    g_test_add_func("/blocks/modules/discrete-input", test_discrete_input);
    g_test_add_func("/blocks/modules/remote-rack", test_remote_rack);
    g_test_add_func("/blocks/modules/discrete-output", test_discrete_output);
    g_test_add_func("/blocks/modules/analog-input", test_analog_input);
    g_test_add_func("/blocks/modules/analog-output", test_analog_output);
    g_test_add_func("/blocks/modules/valve", test_valve);
    g_test_add_func("/blocks/modules/whole-modules", test_whole_modules);
}

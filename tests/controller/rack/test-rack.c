/* The controller's rack: the names of channels here, and the rest in the files beside this one. */
#include "tests/controller/rack/stand.h"

static void check_channel(const AntModuleType *type, guint index)
{
    AntChannel channel = ant_channel_get(type, index);
    AntChannelPlace place = {index % ANT_RACK_COUNT, ANT_LAST_SLOT, channel.kind, channel.number};
    g_autofree char *name = ant_channel_dup_name(place);
    AntChannelPlace parsed;
    AntChannelPlace unpacked;
    AntChannel found;
    g_assert_true(ant_channel_parse(name, &parsed, NULL));
    g_assert_true(ant_handle_get_channel(ant_handle_of_channel(parsed), &unpacked));
    g_assert_cmpmem(&unpacked, sizeof unpacked, &place, sizeof place);
    g_assert_true(ant_channel_resolve(type, unpacked, &found, NULL));
    g_assert_cmpuint(found.index, ==, index);
}

static void test_every_type(Stand *stand, gconstpointer data)
{
    for (const AntModuleType *type = ant_module_types_get_all(); type->name != NULL; type++) {
        g_assert_cmpuint(ant_channels_count(type), <=, ANT_MAX_CHANNELS);
        for (guint i = 0; i < ant_channels_count(type); i++) {
            check_channel(type, i);
        }
        if (ant_module_type_fits_free_slot(type)) {
            g_autofree char *assignment = g_strdup_printf("slot.3=%s", type->name);
            stand_configure(stand, assignment);
            stand_run(stand, 100);
            g_assert_cmpint(stand_get_module(stand, 3).slot.health, ==, ANT_SLOT_HEALTHY);
        }
    }
}

static void test_bad_names(Stand *stand, gconstpointer data)
{
    static const char *const cases[][2] = {
        {"slot[3].in[17]=1", "CT2DAI16 has in[1] to in[16]"},
        {"slot[3].in[0]=1", "CT2DAI16 has in[1] to in[16]"},
        {"slot[3].in[4294967297]=1", "CT2DAI16 has in[1] to in[16]"},
        {"slot[3].out[1]=1", "no channels called “out”"},
        {"slot[4].in[1]=1", "the slot is empty"},
        {"slot[17].in[1]=1", "slots 3 to 16"},
        {"remote[6].slot[3].in[1]=1", "from 1 to 5"},
        {"remote[0].slot[3].in[1]=1", "is no channel"},
        {"slot[3].in[1]x=1", "is no channel"},
        {"level=1", "no algorithm is loaded"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(stand_try_change(stand, ANT_MESSAGE_FORCE, cases[i][0], &error));
        assert_refused(&error, cases[i][1]);
    }
}

static void test_bad_signals(Stand *stand, gconstpointer data)
{
    static const char *const cases[][2] = {
        {"slot[3].in[1]=26mA", "slot[3].in[1]: the signal goes from 0 to 25 mA, not 26"},
        {"slot[3].in[1]=3V", "takes mA"},
        {"slot[3].in[1]=nanmA", "is no signal"},
        {"slot[3].in[1]=", "is no signal"},
        {"slot[3].in[9]=4mA", "inputs 1 to 8"},
        {"slot[3].in[1]=pulse:10ms", "no inputs of that kind"},
        {"slot[3].in[1]=error:2", "from 0.8 to 1.2"},
        {"slot[3].valve[1]=stuck", "has no valves"},
        {"slot[3].in[1]=stuck", "does not apply"},
        {"slot[3].out[1]=on", "takes no signal"},
        {"slot[4].in[1]=4mA", "on, off or a voltage"},
        {"slot[4].in[1]=faulty", "no inputs of that kind"},
        {"slot[4].in[1]=pulse:0x1s", "from 1 to 100000"},
        {"slot[4].in[1]=pulse:2x1s/0s", "from 0.1 ms to 1 h"},
        {"slot[4].in[1]=pulse:", "is no signal"},
        {"slot[4]=CT4CPU33", "does not fit"},
        {"slot[4]=configured:x", "takes faulty"},
        {"slot[5].valve[4]=0%", "valves 1 to 3"},
        {"slot[5].valve[1]=101%", "from 0 to 100 %"},
        {"slot[5].in[1]=on", "no inputs of that kind"},
        {"slot[6].in[1]=on", "the slot is empty"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(stand_try_signal(stand, cases[i][0], &error));
        assert_refused(&error, cases[i][1]);
    }
}

static void test_spelling(void)
{
    static const char *const cases[][2] = {
        {"slot[3].in[4]", "12.5 mA"},
        {"remote[2].slot[3].in[4]", "-40 °C"},
        {"slot[3].in[4]", "off"},
        {"slot[3].in[4]", "pulse:1003x0.5ms/20ms"},
        {"slot[3].in[4]", "error:1.01-0.2"},
        {"slot[3].in[4]", "faulty"},
        {"slot[3].valve[2]", "40 %"},
        {"slot[3].valve[2]", "travel:5000ms"},
        {"slot[3].valve[2]", "free"},
        {"slot[3].valve[2]", "switches:both"},
        {"remote[1].slot[16]", "healthy"},
        {"slot[3]", "pulled"},
        {"slot[3]", "configured"},
        {"slot[3]", "CT2DDO30:4.0"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        AntSimulation simulation;
        g_assert_true(ant_simulation_parse_at(cases[i][0], cases[i][1], &simulation, NULL));
        g_autofree char *printed = ant_simulation_format(&simulation);
        g_autofree char *expected = g_strjoin("=", cases[i][0], cases[i][1], NULL);
        g_assert_cmpstr(printed, ==, expected);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    stand_add_test("/rack/every-type", "slot.3=CT2DAI16", test_every_type);
    stand_add_test("/rack/bad-names", "slot.3=CT2DAI16", test_bad_names);
    stand_add_test("/rack/bad-signals", "slot.3=CT1ACI08 slot.4=CT3DDI30 slot.5=CT1BCT03",
                   test_bad_signals);
    g_test_add_func("/rack/spelling", test_spelling);
    add_analog_tests();
    add_discrete_tests();
    add_valve_tests();
    add_kernel_tests();
    add_command_tests();
    return g_test_run();
}

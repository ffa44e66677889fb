/* Discrete inputs, counters and outputs. */
#include "tests/controller/rack/stand.h"

#define OUTPUT(number) (1U << ((number)-1))

static void test_debounce(Stand *stand, gconstpointer data)
{
    stand_configure(stand,
                    "slot.3.debounce.1=101.2 slot.3.debounce.2=101.2 slot.3.debounce.3=101.2");
    stand_signal(stand, "slot[3].in[1]=pulse:100ms slot[3].in[2]=pulse:150ms "
                        "slot[3].in[3]=pulse:101.2ms");
    for (guint tenths = 0; tenths < 3000; tenths++) {
        gboolean has_passed = tenths > 1012 && tenths <= 1500 + 1012;
        g_assert_cmphex(stand_get_module(stand, 3).slot.input_lamps, ==, has_passed ? 0x2 : 0);
        stand_run(stand, 0.1);
    }
}

static void test_voltages(Stand *stand, gconstpointer data)
{
    static const char *const steps[][2] = {
        {"slot[3].in[1]=19.1V", "slot[3].in[1]=0"},
        {"slot[3].in[1]=19.2V", "slot[3].in[1]=1"},
        {"slot[3].in[1]=7.3V", "slot[3].in[1]=1"},
        {"slot[3].in[1]=7.2V", "slot[3].in[1]=0"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
        stand_signal(stand, steps[i][0]);
        stand_run(stand, 50);
        assert_values(stand, steps[i][1]);
    }
}

static void test_counter_size(Stand *stand, gconstpointer data)
{
    stand_configure(stand, "slot.3.counter_size=1000 slot.3.source.1=1 slot.3.source.2=2 "
                           "slot.3.source.3=30 slot.3.source.4=31");
    stand_signal(stand, "slot[3].in[1]=pulse:999x40ms/1ms slot[3].in[2]=pulse:1000x40ms/1ms "
                        "slot[3].in[30]=pulse:1003x40ms/1ms");
    stand_run(stand, 410);
    assert_values(stand, "slot[3].count[3]=10");
    g_assert_cmpuint(stand_get_module(stand, 3).inputs[29].pulses_left, ==, 993);
    stand_idle(stand, 60000);
    assert_values(stand, "slot[3].count[1]=999 slot[3].count[2]=0 slot[3].count[3]=3 "
                         "slot[3].count[4]=0");
}

static void test_counted_pulses(Stand *stand, gconstpointer data)
{
    stand_configure(stand, "slot.3.source.1=1 slot.3.source.2=1 slot.3.polarity.2=negative "
                           "slot.3.debounce.1=1000");
    stand_run(stand, 500);
    /* The low level since power-on is no pulse; 5 high ones have 4 low ones between them. */
    stand_signal(stand, "slot[3].in[1]=pulse:5x39.9ms/40ms");
    stand_run(stand, 500);
    assert_values(stand, "slot[3].count[1]=0 slot[3].count[2]=4");
    stand_signal(stand, "slot[3].in[1]=on");
    stand_run(stand, 100);
    assert_values(stand, "slot[3].count[1]=0 slot[3].count[2]=5");
    stand_signal(stand, "slot[3].in[1]=off");
    assert_values(stand, "slot[3].count[1]=1 slot[3].in[1]=0");
    stand_signal(stand, "slot[3]=faulty");
    assert_values(stand, "slot[3].count[2]=5 slot[3].fault=1");
}

static void command_now(AntBus *bus, gint64 now, gpointer user_data)
{
    ant_bus_write(bus, now);
}

static void command(Stand *stand, const char *assignments)
{
    stand_change(stand, ANT_MESSAGE_WRITE, assignments);
    ant_scanner_visit_bus(stand->scanner, command_now, NULL);
}

static void test_level_hold(Stand *stand, gconstpointer data)
{
    stand_configure(stand, "slot.3.hold.1=25 slot.3.hold.2=25");
    command(stand, "slot[3].out[1]=1 slot[3].out[2]=1");
    stand_idle(stand, 10);
    command(stand, "slot[3].out[1]=0 slot[3].out[2]=0");
    stand_idle(stand, 10);
    command(stand, "slot[3].out[2]=1");
    stand_idle(stand, 4.999);
    assert_terminals(stand, 3, OUTPUT(1) | OUTPUT(2));
    stand_idle(stand, 0.001);
    assert_terminals(stand, 3, OUTPUT(2));

    /* The deferred change is held in its turn, but the safe state waits for nothing. */
    command(stand, "slot[3].out[1]=1");
    stand_idle(stand, 24);
    assert_terminals(stand, 3, OUTPUT(2));
    stand_idle(stand, 1);
    assert_terminals(stand, 3, OUTPUT(1) | OUTPUT(2));
    ant_scanner_set_run_state(stand->scanner, (AntRunState){0});
    assert_terminals(stand, 3, 0);
}

static void test_firmware(Stand *stand, gconstpointer data)
{
    static const struct {
        const char *module;
        const char *reaction;
        guint32 at_power_on;
        guint32 after_silence;
    } cases[] = {
        {"slot[3]=configured:4.1", "slot.3.on_failure=safe", 0, OUTPUT(17)},
        {"slot[3]=configured:4.1", "slot.3.on_failure=keep", 0, OUTPUT(1)},
        {"slot[3]=configured:4.0", "slot.3.on_failure=safe", OUTPUT(17), OUTPUT(17)},
        {"slot[3]=configured:3.9", "slot.3.on_failure=safe", OUTPUT(17), OUTPUT(1)},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        stand_configure(stand, cases[i].reaction);
        stand_signal(stand, cases[i].module);
        assert_terminals(stand, 3, cases[i].at_power_on);
        command(stand, "slot[3].out[1]=1 slot[3].out[17]=0");
        stand_idle(stand, 1500);
        assert_terminals(stand, 3, OUTPUT(1));
        stand_idle(stand, 100);
        assert_terminals(stand, 3, cases[i].after_silence);
        stand_run(stand, 5000);
        assert_terminals(stand, 3, OUTPUT(1));
    }
}

static void test_power_on_state(Stand *stand, gconstpointer data)
{
    assert_terminals(stand, 3, OUTPUT(2));
    stand_run(stand, 5000);
    assert_terminals(stand, 3, OUTPUT(2));
    ant_scanner_shut_down(stand->scanner);
    assert_terminals(stand, 3, OUTPUT(5));
}

void add_discrete_tests(void)
{
    const char *inputs = "slot.3=CT3DDI30";
    stand_add_test("/discrete/debounce", inputs, test_debounce);
    stand_add_test("/discrete/voltages", inputs, test_voltages);
    stand_add_test("/discrete/counter-size", inputs, test_counter_size);
    stand_add_test("/discrete/counted-pulses", inputs, test_counted_pulses);
    stand_add_test("/discrete/level-hold", "slot.3=CT3DIO29", test_level_hold);
    stand_add_test("/discrete/firmware", "slot.3=CT2DDO30 slot.3.preset.17=1", test_firmware);
    stand_add_test("/discrete/power-on", "slot.3=CT3DIO29 slot.3.power_on.2=1 slot.3.preset.5=1",
                   test_power_on_state);
}

/* Valves. Theirs travels in 5 s; the module has a debounce of 500 ms, 1 s for departure, and 2 s
 * each for pressing home and lubrication. */
#include "tests/controller/rack/stand.h"

#define MODULE "slot.3=CT1BCT02 slot.3.debounce.1=500"

static void order(Stand *stand, const char *command)
{
    g_autofree char *assignment = g_strdup_printf("slot[3].%s[1]=1", command);
    stand_change(stand, ANT_MESSAGE_WRITE, assignment);
}

/* The names of the states that are on. */
static const char *get_states(Stand *stand)
{
    g_autoptr(GString) states = g_string_new(NULL);
    for (AntChannelKind kind = ANT_CHANNEL_OPENED; kind < ANT_CHANNEL_KIND_COUNT; kind++) {
        g_autofree char *name = ant_channel_dup_name((AntChannelPlace){0, 3, kind, 1});
        if (stand_read(stand, name)) {
            g_string_append_printf(states, " %s", ant_channel_get_info(kind)->name);
        }
    }
    return g_intern_string(g_strchug(states->str));
}

#define assert_after(stand, milliseconds, states)                                                  \
    G_STMT_START                                                                                   \
    {                                                                                              \
        stand_run((stand), (milliseconds));                                                        \
        g_assert_cmpstr(get_states(stand), ==, (states));                                          \
    }                                                                                              \
    G_STMT_END

static void test_stroke(Stand *stand, gconstpointer data)
{
    stand_configure(stand, "slot.3.watch.1=1");
    order(stand, "operator_close");
    assert_after(stand, 100, "closed");
    order(stand, "operator_open");
    assert_after(stand, 500, "closed opening lubricating");
    assert_after(stand, 1, "opening lubricating");
    assert_after(stand, 1499, "opening");
    g_assert_cmpfloat(stand_get_module(stand, 3).valves[0].position, ==, 40);
    assert_after(stand, 3500, "opening");
    assert_after(stand, 1, "opened opening");
    stand_signal(stand, "slot[3].valve[1]=switches:both");
    assert_after(stand, 1999, "opened opening");
    assert_after(stand, 1, "opened closed");
    assert_values(stand, "slot[3].closed[2]=1 slot[3].operator_open[1]=0");
}

static void test_reversal(Stand *stand, gconstpointer data)
{
    order(stand, "operator_open");
    assert_after(stand, 3000, "opening");
    order(stand, "operator_close");
    stand_idle(stand, 5500);
    g_assert_cmpstr(get_states(stand), ==, "closed closing");
    assert_after(stand, 1, "closed");

    /* Back before the filter has shown it leave: it must still be driven all the way home. */
    stand_configure(stand, "slot.3.press_home.1=0");
    order(stand, "operator_open");
    stand_run(stand, 200);
    order(stand, "operator_close");
    stand_run(stand, 3000);
    g_assert_cmpfloat(stand_get_module(stand, 3).valves[0].position, ==, 0);
}

static void test_departure(Stand *stand, gconstpointer data)
{
    stand_signal(stand, "slot[3].valve[1]=stuck");
    order(stand, "operator_open");
    assert_after(stand, 100000, "closed opening");
    order(stand, "operator_close");
    stand_configure(stand, "slot.3.watch.1=1");
    assert_after(stand, 3000, "closed");
    order(stand, "operator_open");
    assert_after(stand, 999.999, "closed opening lubricating");
    assert_after(stand, 0.001, "closed alarm");
    order(stand, "reset");
    assert_after(stand, 0, "closed");
}

static void test_travel_overrun(Stand *stand, gconstpointer data)
{
    stand_configure(stand, "slot.3.watch.1=1");
    stand_signal(stand, "slot[3].valve[1]=travel:100s");
    stand_change(stand, ANT_MESSAGE_FORCE, "slot[3].open[1]=1");
    assert_after(stand, 59999, "opening");
    assert_after(stand, 20000, "alarm");
    g_assert_cmpfloat(stand_get_module(stand, 3).valves[0].position, ==, 60);

    /* The algorithm waits for the reset; the operator does not. */
    stand_change(stand, ANT_MESSAGE_FORCE, "slot[3].open[1]=0 slot[3].close[1]=1");
    assert_after(stand, 1000, "alarm");
    order(stand, "operator_open");
    assert_after(stand, 45000, "opened alarm");
    order(stand, "reset");
    assert_after(stand, 3000, "closing");
}

static void test_modes(Stand *stand, gconstpointer data)
{
    order(stand, "to_automatic");
    assert_after(stand, 0, "closed");
    stand_configure(stand, "slot.3.modes.1=1");
    stand_change(stand, ANT_MESSAGE_FORCE, "slot[3].open[1]=1");
    assert_after(stand, 1000, "closed");
    order(stand, "to_automatic");
    assert_after(stand, 10000, "opened automatic");
    order(stand, "operator_close");
    assert_after(stand, 1000, "opened automatic");
    stand_change(stand, ANT_MESSAGE_FORCE, "slot[3].close[1]=1");
    assert_after(stand, 10000, "closed automatic");
    order(stand, "to_remote");
    order(stand, "operator_open");
    assert_after(stand, 10000, "opened");

    g_autoptr(GError) error = NULL;
    stand_try_change(stand, ANT_MESSAGE_WRITE, "slot[3].close[1]=1", &error);
    assert_refused(&error, "write operator_close");
}

static void test_return(Stand *stand, gconstpointer data)
{
    stand_configure(stand, "slot.3.modes.1=1 slot.3.return.1=1");
    order(stand, "to_automatic");
    stand_signal(stand, "slot[3].valve[1]=50%");
    assert_after(stand, 500, "closed automatic");
    assert_after(stand, 1, "automatic closing lubricating");
    assert_after(stand, 6000, "closed automatic");

    stand_configure(stand, "slot.3.return.1=0");
    stand_signal(stand, "slot[3].valve[1]=switches:both");
    assert_after(stand, 501, "opened closed");
}

static void test_safe_state(Stand *stand, gconstpointer data)
{
    stand_configure(stand, "slot.3.modes.1=1 slot.3.return.1=1");
    order(stand, "to_automatic");
    stand_change(stand, ANT_MESSAGE_FORCE, "slot[3].open[1]=1");
    stand_run(stand, 100);
    ant_scanner_set_run_state(stand->scanner, (AntRunState){0});
    assert_terminals(stand, 3, 0);
    stand_run(stand, 10000);
    ant_scanner_set_run_state(stand->scanner, (AntRunState){.kernel_on = TRUE});
    assert_after(stand, 10000, "automatic");
    g_assert_cmpfloat(stand_get_module(stand, 3).valves[0].position, ==, 2);
}

void add_valve_tests(void)
{
    stand_add_test("/valves/stroke", MODULE, test_stroke);
    stand_add_test("/valves/reversal", MODULE, test_reversal);
    stand_add_test("/valves/departure", MODULE, test_departure);
    stand_add_test("/valves/travel-overrun", MODULE, test_travel_overrun);
    stand_add_test("/valves/modes", MODULE, test_modes);
    stand_add_test("/valves/return", MODULE, test_return);
    stand_add_test("/valves/safe-state", MODULE, test_safe_state);
}

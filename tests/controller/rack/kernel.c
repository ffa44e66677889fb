/* The rack in the kernel: the exchange, forces, safe states and loads. */
#include "service/monitor.h"
#include "tests/controller/rack/stand.h"

#define RACK "slot.3=CT2DAI16 slot.3.debounce.4=0 slot.4=CT2DDO30 slot.4.preset.8=1"
#define PRESETS 0x80

static const AntRunState running = {.kernel_on = TRUE, .algorithm_on = TRUE};
static const AntRunState algorithm_stopped = {.kernel_on = TRUE};
static const AntRunState kernel_stopped = {.algorithm_on = TRUE};

/* The first half of a load, as the runtime does it. */
static void install(Stand *stand, guint output, guint period_ms)
{
    g_autoptr(AntImage) image = compile_relay(RACK, output, period_ms);
    ant_scanner_install(stand->scanner, ant_machine_new(image), algorithm_stopped, NULL, NULL);
    ant_live_rack_configure(stand->parameters, TRUE, stand->rack);
}

static void start_with_output_on(Stand *stand, guint period_ms)
{
    stand_signal(stand, "slot[3].in[4]=on");
    stand_run(stand, 1);
    install(stand, 1, period_ms);
    ant_scanner_set_run_state(stand->scanner, running);
    stand_run(stand, 0);
    assert_terminals(stand, 4, 0x1);
}

static AntStatus get_counts(Stand *stand)
{
    g_autoptr(AntStatus) status = ant_scanner_dup_status(stand->scanner);
    return (AntStatus){.force_count = status->force_count,
                       .force_revision = status->force_revision,
                       .simulated_fault_count = status->simulated_fault_count};
}

static void test_one_cycle(Stand *stand, gconstpointer data)
{
    start_with_output_on(stand, 50);
    stand_run(stand, 49);
    stand_signal(stand, "slot[3].in[4]=off");
    assert_terminals(stand, 4, 0x1);
    stand_run(stand, 1);
    assert_terminals(stand, 4, 0);
}

static void test_slow_algorithm(Stand *stand, gconstpointer data)
{
    start_with_output_on(stand, 5000);
    g_assert_cmpint(ant_scanner_step(stand->scanner), ==, stand->time + ANT_POLL_INTERVAL);
    stand_change(stand, ANT_MESSAGE_WRITE, "slot[4].out[2]=1");
    stand_run(stand, 4000);
    assert_terminals(stand, 4, 0x1);
    stand_change(stand, ANT_MESSAGE_FORCE, "slot[4].out[3]=1");
    stand_run(stand, 50);
    assert_terminals(stand, 4, 0x5);
}

static void test_stops(Stand *stand, gconstpointer data)
{
    start_with_output_on(stand, 50);
    ant_scanner_set_run_state(stand->scanner, algorithm_stopped);
    stand_signal(stand, "slot[3].in[4]=off");
    stand_run(stand, 10000);
    assert_terminals(stand, 4, 0x1);
    assert_values(stand, "slot[3].in[4]=0");

    ant_scanner_set_run_state(stand->scanner, kernel_stopped);
    assert_terminals(stand, 4, PRESETS);
    g_assert_true(stand_get_module(stand, 4).slot.is_safe);
    g_assert_cmpint(ant_scanner_step(stand->scanner), ==, ANT_NO_DEADLINE);
    stand_signal(stand, "slot[3].in[4]=on");
    stand_run(stand, 100);
    assert_values(stand, "slot[3].in[4]=0");

    /* What the algorithm once commanded must not come back before it runs. */
    ant_scanner_set_run_state(stand->scanner, algorithm_stopped);
    stand_run(stand, 1000);
    assert_terminals(stand, 4, PRESETS);
    ant_scanner_set_run_state(stand->scanner, running);
    stand_run(stand, 50);
    assert_terminals(stand, 4, 0x1);
    g_assert_false(stand_get_module(stand, 4).slot.is_safe);
}

static void test_watchdog(Stand *stand, gconstpointer data)
{
    stand_configure(stand, "slot.4.on_failure=keep");
    start_with_output_on(stand, 50);
    stand_signal(stand, "slot[3].in[4]=off");
    stand->scan_cost = G_TIME_SPAN_HOUR;
    stand_run(stand, 50);
    g_assert_cmpint(ant_scanner_get_fault(stand->scanner), ==, ANT_FAULT_WATCHDOG);
    assert_terminals(stand, 4, 0x1);
    stand_configure(stand, "slot.4.on_failure=safe");
    assert_terminals(stand, 4, PRESETS);
}

static void test_load(Stand *stand, gconstpointer data)
{
    start_with_output_on(stand, 50);
    install(stand, 1, 50);
    for (guint i = 0; i < 100; i++) {
        stand_run(stand, 25);
        assert_terminals(stand, 4, 0x1);
        if (i == 80) {
            ant_scanner_set_run_state(stand->scanner, running);
            assert_terminals(stand, 4, 0x1);
        }
    }
    stand_change(stand, ANT_MESSAGE_FORCE, "slot[4].out[5]=1");
    stand_run(stand, 50);
    install(stand, 2, 50);
    ant_scanner_set_run_state(stand->scanner, running);
    stand_run(stand, 0);
    assert_terminals(stand, 4, 0x2);
    g_assert_cmpuint(get_counts(stand).force_count, ==, 0);

    install(stand, 2, 50);
    ant_scanner_set_run_state(stand->scanner, algorithm_stopped);
    assert_terminals(stand, 4, PRESETS);
}

static void test_delete(Stand *stand, gconstpointer data)
{
    start_with_output_on(stand, 50);
    ant_scanner_install(stand->scanner, NULL, algorithm_stopped, NULL, NULL);
    assert_terminals(stand, 4, PRESETS);
    stand_configure(stand, "slot.3= slot.4=");
    g_assert_cmpint(ant_scanner_step(stand->scanner), ==, ANT_NO_DEADLINE);
    stand_configure(stand, RACK);
    assert_values(stand, "slot[3].in[4]=1");
}

static void test_abandoned_module(Stand *stand, gconstpointer data)
{
    stand_configure(stand, "slot.5=CT2DDO30 slot.5.on_failure=keep");
    stand_change(stand, ANT_MESSAGE_WRITE, "slot[5].out[1]=1");
    stand_run(stand, 50);
    ant_scanner_set_run_state(stand->scanner, kernel_stopped);
    assert_terminals(stand, 5, 0x1);
    start_with_output_on(stand, 50);
    assert_terminals(stand, 5, 0);
}

static void test_forces(Stand *stand, gconstpointer data)
{
    start_with_output_on(stand, 50);
    stand_change(stand, ANT_MESSAGE_FORCE, "slot[3].in[4]=0 slot[4].out[2]=1");
    stand_run(stand, 50);
    assert_values(stand, "inputs.L04=0");
    assert_terminals(stand, 4, 0x2);

    AntStatus before = get_counts(stand);
    g_assert_cmpuint(before.force_count, ==, 2);
    ant_scanner_set_run_state(stand->scanner, kernel_stopped);
    assert_terminals(stand, 4, PRESETS);
    g_assert_cmpuint(get_counts(stand).force_revision, !=, before.force_revision);
    g_autoptr(GError) error = NULL;
    stand_try_change(stand, ANT_MESSAGE_FORCE, "slot[3].in[1]=1 slot[4].out[1]=1", &error);
    assert_refused(&error, "safe state");
    g_assert_cmpuint(get_counts(stand).force_count, ==, 1);

    ant_scanner_set_run_state(stand->scanner, running);
    ant_scanner_release_all(stand->scanner);
    stand_run(stand, 50);
    assert_terminals(stand, 4, 0x1);
}

static void test_loop_check(Stand *stand, gconstpointer data)
{
    ant_scanner_set_run_state(stand->scanner, kernel_stopped);
    ant_scanner_set_run_state(stand->scanner, algorithm_stopped);
    stand_change(stand, ANT_MESSAGE_FORCE, "slot[4].out[2]=1 slot[4].out[8]=0");
    stand_run(stand, 50);
    assert_terminals(stand, 4, 0x2);
    stand_change(stand, ANT_MESSAGE_RELEASE, "slot[4].out[2]=0 slot[4].out[8]=0");
    stand_run(stand, 50);
    assert_terminals(stand, 4, PRESETS);

    g_autoptr(GError) error = NULL;
    stand_try_change(stand, ANT_MESSAGE_WRITE, "slot[4].out[1]=1 slot[3].in[1]=1", &error);
    assert_refused(&error, "comes from its module");
    stand_run(stand, 50);
    assert_terminals(stand, 4, PRESETS);
}

static void test_faulty_modules(Stand *stand, gconstpointer data)
{
    start_with_output_on(stand, 50);
    stand_change(stand, ANT_MESSAGE_FORCE, "slot[4].out[2]=1");
    stand_signal(stand, "slot[3]=CT3DDI30 slot[4]=faulty");
    stand_run(stand, 50);
    g_assert_cmpint(stand_get_module(stand, 3).slot.health, ==, ANT_SLOT_WRONG_TYPE);
    g_assert_cmpstr(stand_get_module(stand, 3).slot.detected.type->name, ==, "CT3DDI30");
    assert_values(stand, "inputs.Fault=1 inputs.L04=0 outputs.Fault=1");
    assert_terminals(stand, 4, PRESETS);
    g_assert_cmpuint(get_counts(stand).simulated_fault_count, ==, 2);
    g_autoptr(GError) error = NULL;
    stand_try_change(stand, ANT_MESSAGE_FORCE, "slot[4].out[1]=1", &error);
    assert_refused(&error, "faulty, absent");

    stand_signal(stand, "slot[4]=pulled");
    g_assert_cmpint(stand_get_module(stand, 4).slot.health, ==, ANT_SLOT_ABSENT);
    g_assert_cmpfloat(stand_get_module(stand, 4).outputs[7].signal.value, ==, 0);
    g_assert_true(
        ant_live_rack_simulate(stand->rack, &(AntSimulation){ANT_SIMULATE_NO_FAULTS}, NULL));
    stand_run(stand, 50);
    assert_values(stand, "inputs.Fault=0 outputs.Fault=0");
    assert_terminals(stand, 4, 0x3);
    g_assert_cmpuint(get_counts(stand).simulated_fault_count, ==, 0);
}

static void test_unexpected_type(Stand *stand, gconstpointer data)
{
    stand_configure(stand, "slot.4=CT3DIO29 slot.4.preset.3=1 slot.4.power_on.1=1");
    stand_signal(stand, "slot[3].in[4]=on");
    install(stand, 1, 50);
    ant_scanner_set_run_state(stand->scanner, running);
    stand_run(stand, 100);
    g_assert_cmpint(stand_get_module(stand, 4).slot.health, ==, ANT_SLOT_UNEXPECTED);
    assert_values(stand, "inputs.L04=1 outputs.Fault=1 slot[4].fault=1");
    assert_terminals(stand, 4, 0x4);
}

void add_kernel_tests(void)
{
    stand_add_test("/kernel/one-cycle", RACK, test_one_cycle);
    stand_add_test("/kernel/slow-algorithm", RACK, test_slow_algorithm);
    stand_add_test("/kernel/stops", RACK, test_stops);
    stand_add_test("/kernel/watchdog", RACK, test_watchdog);
    stand_add_test("/kernel/load", RACK, test_load);
    stand_add_test("/kernel/delete", RACK, test_delete);
    stand_add_test("/kernel/abandoned-module", RACK, test_abandoned_module);
    stand_add_test("/kernel/forces", RACK, test_forces);
    stand_add_test("/kernel/loop-check", RACK, test_loop_check);
    stand_add_test("/kernel/faulty-modules", RACK, test_faulty_modules);
    stand_add_test("/kernel/unexpected-type", RACK, test_unexpected_type);
}

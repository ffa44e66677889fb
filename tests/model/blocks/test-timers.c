/* A cycle is 50 ms, and bare times are in milliseconds. */
#include "tests/model/blocks/suites.h"

#define RANDOM_CYCLES 5000

enum {
    IN,
    PT,
    Q,
    ET
};

static void test_on_delay(void)
{
    harness_check("TON", "",
                  "1 120 -> 0 0; 1 120 -> 0 50; 1 120 -> 0 100; 1 120 -> 1 120;"
                  "1 900 -> 1 120; 0 120 -> 0 0; 1 120 -> 0 0; 0 120 -> 0 0");
    harness_check("TON", "", "1 0 -> 0 0; 1 0 -> 1 0");
    harness_check("TON", "", "1 T#-1s -> 0 0; 1 T#-1s -> 1 0");
    harness_check("F0057", "", "1 100 -> 0; 1 100 -> 0; 1 100 -> 1; 0 100 -> 0");
}

static void test_off_delay(void)
{
    harness_check("TOF", "",
                  "0 100 -> 0 0; 0 100 -> 0 0; 1 100 -> 1 0; 0 100 -> 1 0; 0 100 -> 1 50;"
                  "0 100 -> 0 100; 0 900 -> 0 100; 1 100 -> 1 0");
    harness_check("TOF", "", "1 0 -> 1 0; 0 0 -> 1 0; 0 0 -> 0 0");
    harness_check("F0058", "", "0 100 -> 0; 1 100 -> 1; 0 100 -> 1; 0 100 -> 1; 0 100 -> 0");
}

static void test_pulse(void)
{
    harness_check("TP", "",
                  "1 100 -> 1 0; 1 100 -> 1 50; 1 100 -> 0 100; 1 100 -> 0 100;"
                  "0 100 -> 0 0; 1 100 -> 1 0; 0 100 -> 1 50; 0 100 -> 0 0");
    /* A rise in the cycle that ends a pulse starts no new one. */
    harness_check("TP", "", "1 100 -> 1 0; 0 100 -> 1 50; 1 100 -> 0 100; 1 100 -> 0 100");
    harness_check("TP", "", "1 0 -> 1 0; 1 0 -> 0 0");
}

/* The timing diagrams of the standard, as a machine of three phases. */
typedef struct {
    enum {
        IDLE,
        RUNNING,
        FINISHED
    } phase;
    gboolean was_active;
    gint64 start;
    gint64 elapsed;
} Reference;

/* `active` is what starts the timer; only a pulse `persists` after that has ended. */
static void advance(Reference *timer, gboolean active, gboolean persists, gint64 preset, gint64 now)
{
    if (timer->phase == IDLE && active && !timer->was_active) {
        timer->phase = RUNNING;
        timer->start = now;
    } else if (timer->phase == RUNNING) {
        timer->elapsed = MIN(now - timer->start, preset);
        timer->phase = timer->elapsed == preset ? FINISHED : RUNNING;
    }
    if (!active && !(persists && timer->phase == RUNNING)) {
        timer->phase = IDLE;
        timer->elapsed = 0;
    }
    timer->was_active = active;
}

static void compare_with_reference(const char *name, gint64 start)
{
    gboolean is_off_delay = g_str_equal(name, "TOF");
    gboolean is_pulse = g_str_equal(name, "TP");
    g_autoptr(Harness) harness = harness_new(name, "", 0);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    Reference timer = {.was_active = is_off_delay};
    gboolean signal = FALSE;
    gint64 preset = 0;
    harness->scan.now = start;
    for (guint cycle = 0; cycle < RANDOM_CYCLES; cycle++) {
        signal ^= g_rand_int_range(random, 0, 4) == 0;
        if (g_rand_int_range(random, 0, 8) == 0) {
            preset = g_rand_int_range(random, 0, 12) * HARNESS_CYCLE / 2;
        }
        advance(&timer, signal != is_off_delay, is_pulse, preset, harness->scan.now);
        gboolean expected =
            is_off_delay || is_pulse ? timer.phase == RUNNING : timer.phase == FINISHED;
        AntValue output =
            harness_call(harness, (AntValue){.bits = signal}, (AntValue){.integer = preset});
        g_assert_cmpuint(output.bits, ==, expected || (is_off_delay && signal));
        g_assert_cmpint(harness_get(harness, ET).integer, ==, timer.elapsed);
    }
}

static void test_random_signals(gconstpointer name)
{
    const gint64 wraps[] = {(gint64)1 << 32, ((gint64)1 << 32) * G_TIME_SPAN_MILLISECOND};
    compare_with_reference(name, 0);
    /* Whichever early cycle the clock passes 2^32 in, a timer runs across it in some. */
    for (guint i = 0; i < G_N_ELEMENTS(wraps); i++) {
        for (guint cycle = 10; cycle < 30; cycle++) {
            compare_with_reference(name, wraps[i] - cycle * HARNESS_CYCLE);
        }
    }
}

static void test_long_preset(void)
{
    g_autoptr(Harness) harness = harness_new("TON", "", 0);
    harness_expect(harness, "1 T#60d -> 0 T#0s");
    harness->scan.now = 59 * G_TIME_SPAN_DAY;
    harness_expect(harness, "1 T#60d -> 0 T#59d");
    harness->scan.now = 60 * G_TIME_SPAN_DAY;
    harness_expect(harness, "1 T#60d -> 1 T#60d");
}

/* A force moves the operand to a shadow cell, and holds the old cell at the forced value. */
static void test_forced_output(void)
{
    g_autoptr(Harness) harness = harness_new("TON", "", 0);
    harness_expect(harness, "1 100 -> 0 0");
    guint8 *forced = harness->scan.memory + harness->operands[Q];
    *forced = TRUE;
    harness->operands[Q] = harness->spare_address;
    harness_expect(harness, "1 100 -> 0 50");
    harness_expect(harness, "1 100 -> 1 100");
    harness_expect(harness, "0 100 -> 0 0");
    g_assert_true(*forced);
}

void add_timer_tests(void)
{
    g_test_add_func("/blocks/timers/on-delay", test_on_delay);
    g_test_add_func("/blocks/timers/off-delay", test_off_delay);
    g_test_add_func("/blocks/timers/pulse", test_pulse);
    g_test_add_data_func("/blocks/timers/random-ton", "TON", test_random_signals);
    g_test_add_data_func("/blocks/timers/random-tof", "TOF", test_random_signals);
    g_test_add_data_func("/blocks/timers/random-tp", "TP", test_random_signals);
    g_test_add_func("/blocks/timers/long-preset", test_long_preset);
    g_test_add_func("/blocks/timers/forced-output", test_forced_output);
}

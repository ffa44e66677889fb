/* The blocks whose work the controller finishes between cycles. Here the tests play its part. */
#include "model/blocks/masters.h"
#include "model/field/devices.h"
#include "tests/model/blocks/suites.h"

static void test_archive_takes_rising_edges(void)
{
    g_autoptr(Harness) harness = harness_new("ARCHIVE", "", 0);
    harness_expect(harness, "0 7 1.5 -> 0");
    harness_expect(harness, "1 -7 2.5 -> 1");
    harness_expect(harness, "1 8 3.5 -> 0");
    g_assert_cmpuint(harness->scan.event_count, ==, 1);
    g_assert_cmpint(harness->scan.events[0].code, ==, -7);
    g_assert_cmpfloat(harness->scan.events[0].value, ==, 2.5);
    harness_expect(harness, "0 7 1.5 -> 0");
    harness->scan.event_count = ANT_MAX_SCAN_EVENTS;
    harness_expect(harness, "1 7 1.5 -> fails");
}

static guint locate(const Harness *harness, AntAsked what)
{
    return ant_operation_count_operands(&harness->operation) - ANT_ASKED_SIZE + what;
}

static void end_request(Harness *harness, guint outcome)
{
    harness_set(harness, locate(harness, ANT_ASKED_OUTCOME), (AntValue){.bits = outcome});
    harness_set(harness, locate(harness, ANT_ASKED_PHASE), (AntValue){.bits = ANT_PHASE_ENDED});
}

static void test_master_holds_its_request_and_its_result(void)
{
    g_autoptr(Harness) harness = harness_new("F0102", "", 0);
    harness->scan.master_lines = 1 << 2;
    harness_expect(harness, "0 289 3 1 0 0 -> 0 0");
    harness_expect(harness, "1 289 3 1 0 0 -> 0 1");
    harness_expect(harness, "0 1 4 1 0 0 -> 0 1");
    g_assert_cmpuint(harness_get(harness, locate(harness, ANT_ASKED_SLAVE)).bits, ==, 33);
    g_assert_cmpuint(harness_get(harness, locate(harness, ANT_ASKED_FUNCTION)).bits, ==, 3);
    end_request(harness, ANT_OUTCOME_GOOD);
    harness_expect(harness, "1 33 3 1 0 0 -> 1 0");
    harness_expect(harness, "1 33 3 1 0 0 -> 1 1");
    /* COM1 is no master. */
    harness_expect(harness, "1 33 3 1 0 0 -> 0 0");
}

static void test_tcp_master_shows_the_outcome(void)
{
    g_autoptr(Harness) harness = harness_new("F0174", "", 0);
    harness->scan.master_lines = 1 << (ANT_TCP_LINES + 2);
    harness_expect(harness, "1 2 1 3 1 0 0 -> 0 1 0");
    end_request(harness, 2);
    harness_expect(harness, "1 33 1 3 1 0 0 -> 0 0 2");
    harness_expect(harness, "1 33 1 3 1 0 0 -> 0 1 2");
    harness_expect(harness, "0 33 1 3 1 0 0 -> 0 0 259");
}

void add_field_tests(void)
{
    g_test_add_func("/blocks/field/archive", test_archive_takes_rising_edges);
    g_test_add_func("/blocks/field/master", test_master_holds_its_request_and_its_result);
    g_test_add_func("/blocks/field/tcp-master", test_tcp_master_shows_the_outcome);
}

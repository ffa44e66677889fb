/* Starting, stopping and reading the self-tests, and the echo that tests the link. */
#include "controller/answers/families.h"
#include "controller/self-tests/tester.h"

#include <glib/gi18n-lib.h>

static gboolean answer_start(AntCall *call, GError **error)
{
    guint32 run = ant_reader_get_u32(&call->reader);
    AntTestPlan plan = {.tests = ant_reader_get_u32(&call->reader)};
    plan.cycles = ant_reader_get_u32(&call->reader);
    plan.stops_at_error = ant_reader_get_u8(&call->reader) != 0;
    call->reader.failed |= plan.tests >> ANT_CONTROLLER_TEST_COUNT != 0;
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    if (plan.cycles < 1 || plan.cycles > ANT_MAX_TEST_CYCLES) {
        return ant_refuse(error, ANT_RESULT_INVALID, _("the cycles must be from 1 to %d"),
                          ANT_MAX_TEST_CYCLES);
    }
    ant_tester_start(call->state, run, plan);
    return TRUE;
}

static gboolean answer_stop(AntCall *call, GError **error)
{
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    ant_tester_stop(call->state);
    return TRUE;
}

static gboolean answer_read(AntCall *call, GError **error)
{
    guint32 first_line = ant_reader_get_u32(&call->reader);
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    ant_tester_put_report(call->state, first_line, call->reply);
    return TRUE;
}

static gboolean answer_echo(AntCall *call, GError **error)
{
    guint32 size = ant_reader_get_count(&call->reader, 1);
    const guint8 *data = ant_reader_get_bytes(&call->reader, size);
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    g_byte_array_append(call->reply, data, size);
    return TRUE;
}

static gpointer open_tester(AntRuntime *runtime)
{
    return ant_tester_new(runtime);
}

static const AntAnswer answers[] = {
    {ANT_MESSAGE_START_TESTS, answer_start},
    {ANT_MESSAGE_STOP_TESTS, answer_stop},
    {ANT_MESSAGE_READ_TESTS, answer_read},
    {ANT_MESSAGE_ECHO, answer_echo},
    {0},
};

const AntAnswerFamily ant_self_test_answers = {answers, open_tester,
                                               (GDestroyNotify)ant_tester_free};

/* The statistics: their description, their values, and setting them to zero. */
#include "service/statistics.h"
#include "controller/answers/families.h"

static GPtrArray *list_tallies(const AntCall *call)
{
    return ant_tallies_list(ant_runtime_get_tallies(call->runtime));
}

static gboolean answer_describe(AntCall *call, GError **error)
{
    AntPortion portion = ant_call_read_portion(call);
    g_autoptr(GPtrArray) tallies = list_tallies(call);
    g_autoptr(GBytes) layout = ant_statistics_encode_layout(tallies);
    ant_call_reply_portion(call, portion, layout, ant_statistics_get_stamp(layout));
    return ant_call_check_end(call, error);
}

static gboolean answer_read(AntCall *call, GError **error)
{
    g_autoptr(GPtrArray) tallies = list_tallies(call);
    g_autoptr(GBytes) layout = ant_statistics_encode_layout(tallies);
    ant_bytes_put_u32(call->reply, ant_statistics_get_stamp(layout));
    ant_statistics_put_values(tallies, call->reply);
    return ant_call_check_end(call, error);
}

static gboolean answer_reset(AntCall *call, GError **error)
{
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    g_autoptr(GPtrArray) tallies = list_tallies(call);
    for (guint i = 0; i < tallies->len; i++) {
        ant_tally_reset(tallies->pdata[i]);
    }
    return TRUE;
}

static const AntAnswer answers[] = {
    {ANT_MESSAGE_DESCRIBE_STATISTICS, answer_describe},
    {ANT_MESSAGE_READ_STATISTICS, answer_read},
    {ANT_MESSAGE_RESET_STATISTICS, answer_reset},
    {0},
};

const AntAnswerFamily ant_statistics_answers = {answers};

/* The state of a standby pair and of the stations, and switching the pair. */
#include "controller/answers/families.h"

static gboolean answer_read(AntCall *call, GError **error)
{
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    AntPartnerState state = ant_standby_describe(ant_runtime_get_standby(call->runtime));
    ant_partner_state_put(&state, call->reply);
    return TRUE;
}

static gboolean answer_switch(AntCall *call, GError **error)
{
    AntSwitchOrder order = ant_reader_get_u8(&call->reader);
    call->reader.failed |= order >= ANT_SWITCH_ORDER_COUNT;
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    g_string_assign(call->details, ant_switch_order_get_name(order));
    return ant_standby_switch(ant_runtime_get_standby(call->runtime), order, error);
}

static const AntAnswer answers[] = {
    {ANT_MESSAGE_READ_PARTNERS, answer_read},
    {ANT_MESSAGE_SWITCH_STANDBY, answer_switch},
    {0},
};

const AntAnswerFamily ant_partner_answers = {answers};

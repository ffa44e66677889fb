/* The status, and the commands that take no operands. */
#include "controller/answers/families.h"

static gboolean answer_status(AntCall *call, GError **error)
{
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    g_autoptr(AntStatus) status = ant_runtime_dup_status(call->runtime);
    ant_status_put(status, call->reply);
    return TRUE;
}

static gboolean answer_control(AntCall *call, GError **error)
{
    return ant_call_check_end(call, error) &&
           ant_runtime_control(call->runtime, call->message, error);
}

static const AntAnswer answers[] = {
    {ANT_MESSAGE_STATUS, answer_status},
    {ANT_MESSAGE_RELEASE_ALL, answer_control},
    {ANT_MESSAGE_START, answer_control},
    {ANT_MESSAGE_STOP, answer_control},
    {ANT_MESSAGE_KERNEL_START, answer_control},
    {ANT_MESSAGE_KERNEL_STOP, answer_control},
    {ANT_MESSAGE_RESTART, answer_control},
    {ANT_MESSAGE_DELETE, answer_control},
    {0},
};

const AntAnswerFamily ant_control_answers = {answers};

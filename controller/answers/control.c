/* The status, the identity, the clock, and the commands that take no operands. */
#include "controller/answers/families.h"

static gboolean answer_status(AntCall *call, GError **error)
{
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    g_autoptr(AntStatus) status = ant_runtime_dup_status(call->runtime);
    ant_warden_describe(call->warden, call->caller, status);
    ant_status_put(status, call->reply);
    return TRUE;
}

static gboolean answer_control(AntCall *call, GError **error)
{
    return ant_call_check_end(call, error) &&
           ant_runtime_control(call->runtime, call->message, error);
}

static gboolean answer_identity(AntCall *call, GError **error)
{
    g_autoptr(AntIdentity) identity = ant_runtime_dup_identity(call->runtime);
    ant_identity_put(identity, call->reply);
    return ant_call_check_end(call, error);
}

static gboolean answer_read_clock(AntCall *call, GError **error)
{
    AntWallClock *clock = ant_runtime_get_clock(call->runtime);
    ant_moment_put(ant_wall_clock_read(clock), call->reply);
    ant_bytes_put_u8(call->reply, ant_wall_clock_get_state(clock));
    return ant_call_check_end(call, error);
}

static gboolean answer_set_clock(AntCall *call, GError **error)
{
    AntMoment now = ant_moment_read(&call->reader);
    g_autofree char *from = ant_moment_format(
        ant_wall_clock_read(ant_runtime_get_clock(call->runtime)), ANT_MOMENT_ISO);
    g_autofree char *to = ant_moment_format(now, ANT_MOMENT_ISO);
    g_string_printf(call->details, "from=%s to=%s", from, to);
    return ant_call_check_end(call, error) &&
           ant_wall_clock_set(ant_runtime_get_clock(call->runtime), now, error);
}

static const AntAnswer answers[] = {
    {ANT_MESSAGE_STATUS, answer_status},          {ANT_MESSAGE_RELEASE_ALL, answer_control},
    {ANT_MESSAGE_START, answer_control},          {ANT_MESSAGE_STOP, answer_control},
    {ANT_MESSAGE_KERNEL_START, answer_control},   {ANT_MESSAGE_KERNEL_STOP, answer_control},
    {ANT_MESSAGE_RESTART, answer_control},        {ANT_MESSAGE_DELETE, answer_control},
    {ANT_MESSAGE_READ_CLOCK, answer_read_clock},  {ANT_MESSAGE_SET_CLOCK, answer_set_clock},
    {ANT_MESSAGE_READ_IDENTITY, answer_identity}, {0},
};

const AntAnswerFamily ant_control_answers = {answers};

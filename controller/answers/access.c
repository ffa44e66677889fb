/* The engineer's hold, and reading the audit log. */
#include "controller/answers/families.h"

static gboolean answer_leave(AntCall *call, GError **error)
{
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    ant_hold_give_up(ant_warden_get_hold(call->warden), call->caller);
    return TRUE;
}

static gboolean answer_take_over(AntCall *call, GError **error)
{
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    g_autofree char *rival = ant_warden_take_over(call->warden, call->caller);
    g_string_assign(call->details, rival);
    return TRUE;
}

static gboolean answer_read_audit(AntCall *call, GError **error)
{
    AntAuditCursor cursor = {.stamp = ant_reader_get_u32(&call->reader)};
    cursor.known = ant_reader_get_u64(&call->reader);
    cursor.before = ant_reader_get_u64(&call->reader);
    guint32 size = ant_reader_get_u32(&call->reader);
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    ant_warden_look_for_faults(call->warden);
    ant_audit_put_page(ant_warden_get_audit(call->warden), cursor, size, call->reply);
    return TRUE;
}

static const AntAnswer answers[] = {
    {ANT_MESSAGE_LEAVE, answer_leave},
    {ANT_MESSAGE_TAKE_OVER, answer_take_over},
    {ANT_MESSAGE_READ_AUDIT, answer_read_audit},
    {0},
};

const AntAnswerFamily ant_access_answers = {answers};

/* Reading and erasing the event archive. */
#include "controller/answers/families.h"

static gboolean answer_read(AntCall *call, GError **error)
{
    guint64 from = ant_reader_get_u64(&call->reader);
    guint32 count = ant_reader_get_u32(&call->reader);
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    ant_archive_put_portion(ant_runtime_get_archive(call->runtime), from, count, call->reply);
    return TRUE;
}

static gboolean answer_erase(AntCall *call, GError **error)
{
    return ant_call_check_end(call, error) &&
           ant_archive_erase(ant_runtime_get_archive(call->runtime), error);
}

static const AntAnswer answers[] = {
    {ANT_MESSAGE_READ_ARCHIVE, answer_read},
    {ANT_MESSAGE_ERASE_ARCHIVE, answer_erase},
    {0},
};

const AntAnswerFamily ant_archive_answers = {answers};

#include "service/messages.h"

#include "model/error.h"

G_DEFINE_QUARK(antares_refusal, ant_refusal)

gboolean ant_message_is_command(guint message)
{
    static const gboolean queries[ANT_MESSAGE_COUNT] = {
        [ANT_MESSAGE_OPEN_SESSION] = TRUE, [ANT_MESSAGE_STATUS] = TRUE,
        [ANT_MESSAGE_RESOLVE] = TRUE,      [ANT_MESSAGE_READ] = TRUE,
        [ANT_MESSAGE_LIST_FORCES] = TRUE,
    };
    return message >= ANT_MESSAGE_OPEN_SESSION && message < ANT_MESSAGE_COUNT && !queries[message];
}

AntResult ant_result_from_error(const GError *error)
{
    if (error->domain == ANT_REFUSAL) {
        return error->code;
    }
    if (g_error_matches(error, ANT_ERROR, ANT_ERROR_NOT_FOUND)) {
        return ANT_RESULT_NOT_FOUND;
    }
    if (g_error_matches(error, ANT_ERROR, ANT_ERROR_LIMIT)) {
        return ANT_RESULT_LIMIT;
    }
    if (g_error_matches(error, ANT_ERROR, ANT_ERROR_STORAGE)) {
        return ANT_RESULT_STORAGE;
    }
    return ANT_RESULT_INVALID;
}

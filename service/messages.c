#include "service/messages.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>

G_DEFINE_QUARK(antares_refusal, ant_refusal)

static const AntMessageInfo messages[ANT_MESSAGE_COUNT] = {
    [ANT_MESSAGE_OPEN_SESSION] = {"open-session", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_STATUS] = {"status", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_RESOLVE] = {"resolve", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_READ] = {"read", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_LIST_FORCES] = {"list-forces", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_WRITE] = {"write", ANT_COMMAND, ANT_ROLE_OPERATOR},
    [ANT_MESSAGE_FORCE] = {"force", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_RELEASE] = {"release", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_RELEASE_ALL] = {"release-all", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_LOAD_BEGIN] = {"load-begin", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_LOAD_CHUNK] = {"load-chunk", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_LOAD_COMMIT] = {"load", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_START] = {"start", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_STOP] = {"stop", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_KERNEL_START] = {"kernel-start", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_KERNEL_STOP] = {"kernel-stop", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_RESTART] = {"restart", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_DELETE] = {"delete", ANT_COMMAND, ANT_ROLE_ENGINEER},

    [ANT_MESSAGE_READ_PARAMETERS] = {"read-parameters", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_WRITE_PARAMETERS] = {"write-parameters", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_READ_OUTLINE] = {"read-outline", ANT_QUERY, ANT_ROLE_VIEWER},

    [ANT_MESSAGE_READ_RACK] = {"read-rack", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_READ_MODULE] = {"read-module", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_SIMULATE] = {"simulate", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_CALIBRATE] = {"calibrate", ANT_COMMAND, ANT_ROLE_ENGINEER},

    [ANT_MESSAGE_READ_MEMORY] = {"read-memory", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_DESCRIBE_MEMORY] = {"describe-memory", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_READ_PROGRAM] = {"read-program", ANT_QUERY, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_DESCRIBE_PROGRAM] = {"describe-program", ANT_QUERY, ANT_ROLE_ENGINEER},

    [ANT_MESSAGE_TREND_OPEN] = {"trend-open", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_TREND_READ] = {"trend-read", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_TREND_CLOSE] = {"trend-close", ANT_QUERY, ANT_ROLE_VIEWER},

    [ANT_MESSAGE_READ_CLOCK] = {"read-clock", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_SET_CLOCK] = {"set-clock", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_READ_IDENTITY] = {"read-identity", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_READ_IMAGE] = {"read-image", ANT_QUERY, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_READ_SOURCE] = {"read-source", ANT_QUERY, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_DESCRIBE_STATISTICS] = {"describe-statistics", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_READ_STATISTICS] = {"read-statistics", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_RESET_STATISTICS] = {"reset-statistics", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_BACKUP] = {"backup", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_RESTORE] = {"restore", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_READ_OUTCOME] = {"read-outcome", ANT_QUERY, ANT_ROLE_ENGINEER},

    [ANT_MESSAGE_LEAVE] = {"leave", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_TAKE_OVER] = {"take-over", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_READ_AUDIT] = {"read-audit", ANT_QUERY, ANT_ROLE_VIEWER},

    [ANT_MESSAGE_START_TESTS] = {"start-tests", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_STOP_TESTS] = {"stop-tests", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_READ_TESTS] = {"read-tests", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_ECHO] = {"echo", ANT_QUERY, ANT_ROLE_VIEWER},

    [ANT_MESSAGE_READ_PARTNERS] = {"read-partners", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_SWITCH_STANDBY] = {"switch-standby", ANT_COMMAND, ANT_ROLE_ENGINEER},

    [ANT_MESSAGE_READ_ARCHIVE] = {"read-archive", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_ERASE_ARCHIVE] = {"erase-archive", ANT_COMMAND, ANT_ROLE_ENGINEER},

    [ANT_MESSAGE_LIST_LINES] = {"list-lines", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_READ_DEVICE] = {"read-device", ANT_QUERY, ANT_ROLE_VIEWER},
    [ANT_MESSAGE_WRITE_DEVICE] = {"write-device", ANT_COMMAND, ANT_ROLE_ENGINEER},
    [ANT_MESSAGE_AWAIT_DEVICE] = {"await-device", ANT_QUERY, ANT_ROLE_VIEWER},
};

static const char *const role_names[ANT_ROLE_COUNT] = {"viewer", "operator", "engineer"};
static const char *const role_titles[ANT_ROLE_COUNT] = {N_("Viewer"), N_("Operator"),
                                                        N_("Engineer")};

const char *ant_role_get_name(AntRole role)
{
    return role_names[role];
}

const char *ant_role_get_title(AntRole role)
{
    return _(role_titles[role]);
}

gboolean ant_role_find(const char *name, AntRole *role)
{
    for (AntRole candidate = 0; candidate < ANT_ROLE_COUNT; candidate++) {
        if (g_strcmp0(name, role_names[candidate]) == 0) {
            *role = candidate;
            return TRUE;
        }
    }
    return FALSE;
}

gboolean ant_role_may_send(AntRole role, guint8 message)
{
    return messages[message].name != NULL && role >= messages[message].role;
}

const AntMessageInfo *ant_message_get_info(guint8 message)
{
    return &messages[message];
}

gboolean ant_message_is_command(guint8 message)
{
    return messages[message].kind == ANT_COMMAND;
}

gboolean ant_message_needs_hold(guint8 message)
{
    return ant_message_is_command(message) && messages[message].role == ANT_ROLE_ENGINEER &&
           message != ANT_MESSAGE_TAKE_OVER && message != ANT_MESSAGE_BACKUP;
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

/* The messages of the service link and the ways in which a controller refuses them.
 * docs/service-protocol.md gives their bytes. Each family has a range of numbers to grow in; never
 * renumber. */
#pragma once

#include <glib.h>

#define ANT_PROTOCOL_VERSION 1

typedef enum {
    ANT_MESSAGE_OPEN_SESSION = 1,
    ANT_MESSAGE_STATUS,
    ANT_MESSAGE_RESOLVE,
    ANT_MESSAGE_READ,
    ANT_MESSAGE_LIST_FORCES,
    ANT_MESSAGE_WRITE,
    ANT_MESSAGE_FORCE,
    ANT_MESSAGE_RELEASE,
    ANT_MESSAGE_RELEASE_ALL,
    ANT_MESSAGE_LOAD_BEGIN,
    ANT_MESSAGE_LOAD_CHUNK,
    ANT_MESSAGE_LOAD_COMMIT,
    ANT_MESSAGE_START,
    ANT_MESSAGE_STOP,
    ANT_MESSAGE_KERNEL_START,
    ANT_MESSAGE_KERNEL_STOP,
    ANT_MESSAGE_RESTART,
    ANT_MESSAGE_DELETE,

    ANT_MESSAGE_READ_PARAMETERS = 24,
    ANT_MESSAGE_WRITE_PARAMETERS,
    ANT_MESSAGE_READ_OUTLINE,

    ANT_MESSAGE_READ_RACK = 32,
    ANT_MESSAGE_READ_MODULE,
    ANT_MESSAGE_SIMULATE,
    ANT_MESSAGE_CALIBRATE,

    ANT_MESSAGE_READ_MEMORY = 48,
    ANT_MESSAGE_DESCRIBE_MEMORY,
    ANT_MESSAGE_READ_PROGRAM,
    ANT_MESSAGE_DESCRIBE_PROGRAM,

    ANT_MESSAGE_TREND_OPEN = 56,
    ANT_MESSAGE_TREND_READ,
    ANT_MESSAGE_TREND_CLOSE,

    ANT_MESSAGE_READ_CLOCK = 72,
    ANT_MESSAGE_SET_CLOCK,
    ANT_MESSAGE_READ_IDENTITY,
    ANT_MESSAGE_READ_IMAGE,
    ANT_MESSAGE_READ_SOURCE,
    ANT_MESSAGE_DESCRIBE_STATISTICS,
    ANT_MESSAGE_READ_STATISTICS,
    ANT_MESSAGE_RESET_STATISTICS,
    ANT_MESSAGE_BACKUP,
    ANT_MESSAGE_RESTORE,
    ANT_MESSAGE_READ_OUTCOME,

    ANT_MESSAGE_LEAVE = 64,
    ANT_MESSAGE_TAKE_OVER,
    ANT_MESSAGE_READ_AUDIT,

    ANT_MESSAGE_START_TESTS = 88,
    ANT_MESSAGE_STOP_TESTS,
    ANT_MESSAGE_READ_TESTS,
    ANT_MESSAGE_ECHO,

    ANT_MESSAGE_READ_ARCHIVE = 96,
    ANT_MESSAGE_ERASE_ARCHIVE,

    ANT_MESSAGE_LIST_LINES = 104,
    ANT_MESSAGE_READ_DEVICE,
    ANT_MESSAGE_WRITE_DEVICE,
    ANT_MESSAGE_AWAIT_DEVICE,

    ANT_MESSAGE_READ_PARTNERS = 112,
    ANT_MESSAGE_SWITCH_STANDBY,

    ANT_MESSAGE_COUNT = 256,
} AntMessage;

/* Each may do all that those before it may. The link carries these numbers. */
typedef enum {
    ANT_ROLE_VIEWER,
    ANT_ROLE_OPERATOR,
    ANT_ROLE_ENGINEER,
    ANT_ROLE_COUNT,
} AntRole;

/* The name is stable and untranslated; the title is translated. */
const char *ant_role_get_name(AntRole role);
const char *ant_role_get_title(AntRole role);
/* `name` may be NULL. */
gboolean ant_role_find(const char *name, AntRole *role);

typedef enum {
    ANT_QUERY,   /* changes nothing in the plant, and is simply answered again */
    ANT_COMMAND, /* needs a session, and is applied at most once */
} AntMessageKind;

typedef struct {
    const char *name; /* stable and untranslated; NULL for an unknown message */
    AntMessageKind kind;
    AntRole role; /* the least that may send it */
} AntMessageInfo;

const AntMessageInfo *ant_message_get_info(guint8 message);
gboolean ant_message_is_command(guint8 message);
/* Never for a message that is unknown. */
gboolean ant_role_may_send(AntRole role, guint8 message);
/* Whether it is always refused while another engineer has the hold. */
gboolean ant_message_needs_hold(guint8 message);

/* Whether a value follows each handle in the request. */
static inline gboolean ant_message_carries_values(AntMessage message)
{
    return message == ANT_MESSAGE_WRITE || message == ANT_MESSAGE_FORCE;
}

/* Flags of ANT_MESSAGE_LOAD_BEGIN. */
#define ANT_LOAD_START 0x01U
#define ANT_LOAD_WITH_SOURCE 0x02U

/* How a request ended. A refusal is a GError with one of these codes; a fault of the link itself
 * is in the G_IO_ERROR domain. */
#define ANT_REFUSAL (ant_refusal_quark())

typedef enum {
    ANT_RESULT_DONE,
    ANT_RESULT_WORKING, /* the real reply will follow */
    ANT_RESULT_WRONG_VERSION,
    ANT_RESULT_UNKNOWN_MESSAGE,
    ANT_RESULT_MALFORMED,
    ANT_RESULT_UNKNOWN_SESSION,
    ANT_RESULT_STALE_HANDLE, /* the controller holds another algorithm by now */
    ANT_RESULT_WRONG_STATE,
    ANT_RESULT_INVALID,
    ANT_RESULT_NOT_FOUND,
    ANT_RESULT_BAD_IMAGE,
    ANT_RESULT_LIMIT,
    ANT_RESULT_STORAGE,   /* the text says whether the command took effect */
    ANT_RESULT_FORBIDDEN, /* to this role */
    ANT_RESULT_HELD,      /* by another engineer */
} AntResult;

GQuark ant_refusal_quark(void);

/* Sets `error` in the ANT_REFUSAL domain and returns FALSE. */
#define ant_refuse(error, result, ...)                                                             \
    (g_set_error((error), ANT_REFUSAL, (result), __VA_ARGS__), FALSE)

/* The result that stands for an error of any domain. */
AntResult ant_result_from_error(const GError *error);

#include "controller/sessions.h"

#include "model/bytes.h"
#include "service/messages.h"

#include <glib/gi18n-lib.h>

/* Well within a client's timeout. */
#define WORKING_INTERVAL (300 * G_TIME_SPAN_MILLISECOND)
#define MAX_WAITING_COMMANDS 64
#define LONGEST_REFUSAL 1024
#define NO_SESSION 0

/* Held by its session, by the queue or the thread that runs it, and by each link that waits. */
typedef struct {
    guint holders;
    AntFrame request;
    AntCaller caller;
    guint8 *payload;
    gboolean is_done;
    AntResult result;
    GByteArray *reply; /* never changes once it is done */
} Command;

typedef struct {
    guint32 id;
    guint32 sequence; /* of the last command, or of the request that opened the session */
    guint64 last_use;
    AntCaller opener;
    Command *command;
} Session;

struct AntSessions {
    const gint *address;
    AntRequestFunc func;
    gpointer user_data;
    GThread *executor;

    /* Under the monitor, as are the commands. */
    AntMonitor monitor;
    Session tables[ANT_ROLE_COUNT][ANT_MAX_SESSIONS];
    guint64 use_count;
    GQueue queue;
    gboolean is_ending;
};

void ant_put_short_text(GByteArray *bytes, const char *text, gsize most_bytes)
{
    g_autofree char *shortened = g_utf8_make_valid(text, (gssize)strnlen(text, most_bytes));
    ant_bytes_put_text(bytes, shortened);
}

static void drop_command_locked(Command *command)
{
    if (--command->holders == 0) {
        g_free(command->payload);
        g_byte_array_unref(command->reply);
        g_free(command);
    }
}

static AntResult put_refusal(GByteArray *reply, const GError *error)
{
    g_byte_array_set_size(reply, 0);
    ant_put_short_text(reply, error->message, LONGEST_REFUSAL);
    return ant_result_from_error(error);
}

static AntResult run_request(const AntSessions *sessions, const AntFrame *request,
                             const AntCaller *caller, GByteArray *reply)
{
    g_autoptr(GError) error = NULL;
    return sessions->func(request, caller, reply, sessions->user_data, &error)
               ? ANT_RESULT_DONE
               : put_refusal(reply, error);
}

static gpointer run_executor(gpointer data)
{
    AntSessions *sessions = data;
    ANT_HOLD(&sessions->monitor);
    while (!sessions->is_ending) {
        Command *command = g_queue_pop_head(&sessions->queue);
        if (command == NULL) {
            ant_monitor_wait(&sessions->monitor, ANT_NO_DEADLINE);
            continue;
        }
        ant_monitor_unlock(&sessions->monitor);
        command->result =
            run_request(sessions, &command->request, &command->caller, command->reply);
        ant_monitor_lock(&sessions->monitor);
        command->is_done = TRUE;
        g_clear_pointer(&command->payload, g_free);
        drop_command_locked(command);
        ant_monitor_notify(&sessions->monitor);
    }
    return NULL;
}

AntSessions *ant_sessions_new(const gint *address, AntRequestFunc func, gpointer user_data)
{
    AntSessions *sessions = g_new0(AntSessions, 1);
    sessions->address = address;
    sessions->func = func;
    sessions->user_data = user_data;
    ant_monitor_init(&sessions->monitor);
    sessions->executor = g_thread_new("commands", run_executor, sessions);
    return sessions;
}

void ant_sessions_free(AntSessions *sessions)
{
    ant_monitor_lock(&sessions->monitor);
    sessions->is_ending = TRUE;
    ant_monitor_notify(&sessions->monitor);
    ant_monitor_unlock(&sessions->monitor);
    g_thread_join(sessions->executor);

    g_queue_clear_full(&sessions->queue, (GDestroyNotify)drop_command_locked);
    for (AntRole role = 0; role < ANT_ROLE_COUNT; role++) {
        for (guint i = 0; i < ANT_MAX_SESSIONS; i++) {
            g_clear_pointer(&sessions->tables[role][i].command, drop_command_locked);
        }
    }
    ant_monitor_clear(&sessions->monitor);
    g_free(sessions);
}

static Session *find_session_locked(Session *table, guint32 id)
{
    for (guint i = 0; i < ANT_MAX_SESSIONS && id != NO_SESSION; i++) {
        if (table[i].id == id) {
            return &table[i];
        }
    }
    return NULL;
}

/* The role's least recently used session makes way. The id is random, so that a session from
 * before a power cut is unknown afterwards. */
static guint32 open_session(AntSessions *sessions, AntCaller opener, const AntFrame *request)
{
    AntReader reader = ant_reader_new(request->payload, request->payload_size);
    g_autofree char *user = ant_reader_dup_text(&reader);
    ant_copy_one_line(opener.user, user, sizeof opener.user);
    ANT_HOLD(&sessions->monitor);
    Session *table = sessions->tables[opener.role];
    Session *oldest = &table[0];
    for (guint i = 1; i < ANT_MAX_SESSIONS; i++) {
        if (table[i].last_use < oldest->last_use) {
            oldest = &table[i];
        }
    }
    guint32 id = NO_SESSION;
    while (id == NO_SESSION || find_session_locked(table, id) != NULL) {
        id = g_random_int();
    }
    opener.identity = opener.identity != 0 ? opener.identity : id;
    g_clear_pointer(&oldest->command, drop_command_locked);
    *oldest = (Session){id, request->sequence, ++sessions->use_count, opener};
    return id;
}

static void enqueue_locked(AntSessions *sessions, Session *session, const AntCaller *link,
                           const AntFrame *request)
{
    Command *command = g_new0(Command, 1);
    command->holders = 2;
    command->caller = *link;
    command->caller.identity = session->opener.identity;
    g_strlcpy(command->caller.user, session->opener.user, sizeof command->caller.user);
    command->payload = g_memdup2(request->payload, request->payload_size);
    command->request = *request;
    command->request.payload = command->payload;
    command->reply = g_byte_array_new();
    g_clear_pointer(&session->command, drop_command_locked);
    session->command = command;
    session->sequence = request->sequence;
    g_queue_push_tail(&sessions->queue, command);
    ant_monitor_notify(&sessions->monitor);
}

/* Returns the command that a request begins or repeats, for the caller to drop. NULL without an
 * error for a straggler that its session has left behind. */
static Command *admit(AntSessions *sessions, const AntCaller *link, const AntFrame *request,
                      GError **error)
{
    ANT_HOLD(&sessions->monitor);
    Session *session = find_session_locked(sessions->tables[link->role], request->session);
    if (session == NULL) {
        g_set_error_literal(error, ANT_REFUSAL, ANT_RESULT_UNKNOWN_SESSION,
                            _("the session is not open"));
        return NULL;
    }
    session->last_use = ++sessions->use_count;
    guint32 lead = request->sequence - session->sequence;
    gboolean is_new = lead > 0 && lead <= G_MAXINT32;
    if (is_new && sessions->queue.length >= MAX_WAITING_COMMANDS) {
        /* A later copy of a refused command must not be applied either. */
        g_clear_pointer(&session->command, drop_command_locked);
        session->sequence = request->sequence;
        g_set_error_literal(error, ANT_REFUSAL, ANT_RESULT_LIMIT,
                            _("too many commands are waiting"));
        return NULL;
    }
    if (is_new) {
        enqueue_locked(sessions, session, link, request);
    } else if (lead != 0 || session->command == NULL) {
        return NULL;
    }
    session->command->holders++;
    return session->command;
}

static gboolean await_command(AntSessions *sessions, const Command *command)
{
    gint64 deadline = g_get_monotonic_time() + WORKING_INTERVAL;
    ANT_HOLD(&sessions->monitor);
    while (!command->is_done && ant_monitor_wait(&sessions->monitor, deadline)) {
        continue;
    }
    return command->is_done;
}

typedef struct {
    AntSessions *sessions;
    AntWire *wire;
    const AntCaller *link;
    const AntFrame *request;
    GCancellable *cancellable;
    guint8 address; /* as the request found it: a command may change it */
} Asker;

static gboolean send_reply(const Asker *asker, AntResult result, const GByteArray *payload)
{
    AntFrame reply = *asker->request;
    reply.version = ANT_PROTOCOL_VERSION;
    reply.kind = ANT_FRAME_REPLY;
    reply.address = asker->address;
    reply.result = result;
    reply.payload = payload != NULL ? payload->data : NULL;
    reply.payload_size = payload != NULL ? payload->len : 0;
    return ant_wire_send(asker->wire, &reply, asker->cancellable, NULL);
}

static gboolean send_refusal(const Asker *asker, const GError *error)
{
    g_autoptr(GByteArray) reply = g_byte_array_new();
    AntResult result = put_refusal(reply, error);
    return send_reply(asker, result, reply);
}

static gboolean answer_command(const Asker *asker)
{
    AntSessions *sessions = asker->sessions;
    g_autoptr(GError) error = NULL;
    Command *command = admit(sessions, asker->link, asker->request, &error);
    if (command == NULL) {
        return error == NULL || send_refusal(asker, error);
    }
    gboolean is_linked = TRUE;
    while (is_linked && !await_command(sessions, command)) {
        is_linked = send_reply(asker, ANT_RESULT_WORKING, NULL);
    }
    is_linked = is_linked && send_reply(asker, command->result, command->reply);
    ANT_HOLD(&sessions->monitor);
    drop_command_locked(command);
    return is_linked;
}

static gboolean answer_query(const Asker *asker)
{
    g_autoptr(GByteArray) reply = g_byte_array_new();
    AntResult result = ANT_RESULT_DONE;
    AntCaller caller = *asker->link;
    caller.identity = asker->request->session;
    if (asker->request->message == ANT_MESSAGE_OPEN_SESSION) {
        ant_bytes_put_u32(reply, open_session(asker->sessions, caller, asker->request));
    } else {
        result = run_request(asker->sessions, asker->request, &caller, reply);
    }
    return send_reply(asker, result, reply);
}

gboolean ant_sessions_answer(AntSessions *sessions, AntWire *wire, const AntCaller *link,
                             const AntFrame *frame, GCancellable *cancellable)
{
    guint8 address = g_atomic_int_get(sessions->address);
    if (frame->kind != ANT_FRAME_REQUEST ||
        (frame->address != ANT_ANY_ADDRESS && frame->address != address)) {
        return TRUE;
    }
    Asker asker = {sessions, wire, link, frame, cancellable, address};
    if (frame->version != ANT_PROTOCOL_VERSION) {
        g_autoptr(GError) error =
            g_error_new(ANT_REFUSAL, ANT_RESULT_WRONG_VERSION,
                        _("this controller speaks version %u of the service protocol, not %u"),
                        ANT_PROTOCOL_VERSION, frame->version);
        return send_refusal(&asker, error);
    }
    return ant_message_is_command(frame->message) ? answer_command(&asker) : answer_query(&asker);
}

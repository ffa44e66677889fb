/* No command is applied twice. Behind the sessions stands a counter of applied commands, and
 * between them and a real client a line that misbehaves once. */
#include "controller/sessions.h"
#include "service/client.h"
#include "service/socket.h"

#include <sys/socket.h>
#include <unistd.h>

#define ADDRESS 5

typedef enum {
    MISHAP_NONE,
    MISHAP_REQUEST_LOST,
    MISHAP_REQUEST_DOUBLED,
    MISHAP_REPLY_LOST,
    MISHAP_LINK_LOST,
    MISHAP_POWER_CUT,
} Mishap;

static const gint own_address = ADDRESS;
static const AntCaller engineer = {ANT_ROLE_ENGINEER};

typedef struct {
    AntSessions *sessions;
    AntMonitor monitor;
    guint applied;
    gboolean is_held; /* commands do not end while this is set */
    Mishap mishap;    /* befalls the next command */
    AntWire *near;    /* the client's end of a line that the test serves itself */
    AntWire *far;
    GThread *line;
} Bench;

static gboolean count_command(const AntFrame *request, const AntCaller *caller, GByteArray *reply,
                              gpointer user_data, GError **error)
{
    Bench *bench = user_data;
    ANT_HOLD(&bench->monitor);
    while (bench->is_held) {
        ant_monitor_wait(&bench->monitor, ANT_NO_DEADLINE);
    }
    ant_bytes_put_u32(reply, ++bench->applied);
    return TRUE;
}

static guint count_applied(Bench *bench)
{
    ANT_HOLD(&bench->monitor);
    return bench->applied;
}

static int make_line(AntWire **far)
{
    int ends[2];
    g_assert_no_errno(socketpair(AF_UNIX, SOCK_STREAM, 0, ends));
    *far = ant_socket_adopt(ends[1], 0);
    return ends[0];
}

static void set_up(Bench *bench, gconstpointer data)
{
    ant_monitor_init(&bench->monitor);
    bench->sessions = ant_sessions_new(&own_address, count_command, bench);
    bench->mishap = GPOINTER_TO_INT(data);
}

static void tear_down(Bench *bench, gconstpointer data)
{
    g_clear_pointer(&bench->near, ant_wire_free);
    g_clear_pointer(&bench->line, g_thread_join);
    ant_sessions_free(bench->sessions);
    ant_monitor_clear(&bench->monitor);
}

static void answer_into_the_void(Bench *bench, const AntFrame *frame)
{
    g_autoptr(AntWire) wire = NULL;
    int other_end = make_line(&wire);
    ant_sessions_answer(bench->sessions, wire, &engineer, frame, NULL);
    close(other_end);
}

/* FALSE when the line breaks. */
static gboolean deliver(Bench *bench, AntWire *wire, const AntFrame *frame)
{
    Mishap mishap = ant_message_is_command(frame->message) ? bench->mishap : MISHAP_NONE;
    if (mishap == MISHAP_NONE) {
        return ant_sessions_answer(bench->sessions, wire, &engineer, frame, NULL);
    }
    bench->mishap = MISHAP_NONE;
    if (mishap == MISHAP_REQUEST_DOUBLED) {
        ant_sessions_answer(bench->sessions, wire, &engineer, frame, NULL);
        ant_sessions_answer(bench->sessions, wire, &engineer, frame, NULL);
    } else if (mishap != MISHAP_REQUEST_LOST) {
        answer_into_the_void(bench, frame);
    }
    if (mishap == MISHAP_POWER_CUT) {
        ant_sessions_free(bench->sessions);
        bench->sessions = ant_sessions_new(&own_address, count_command, bench);
    }
    return mishap != MISHAP_LINK_LOST && mishap != MISHAP_POWER_CUT;
}

static gpointer run_line(gpointer data)
{
    Bench *bench = data;
    g_autoptr(AntWire) wire = bench->far;
    AntPatience patience = {.deadline = ANT_NO_DEADLINE};
    AntFrame frame;
    while (ant_wire_receive(wire, &frame, &patience, NULL, NULL) && deliver(bench, wire, &frame)) {
        continue;
    }
    return NULL;
}

static int open_line(gpointer user_data, GError **error)
{
    Bench *bench = user_data;
    g_clear_pointer(&bench->line, g_thread_join);
    int descriptor = make_line(&bench->far);
    bench->line = g_thread_new("line", run_line, bench);
    return descriptor;
}

static void test_mishap(Bench *bench, gconstpointer data)
{
    g_autoptr(AntClient) client = ant_client_new_with_opener("bench", open_line, bench);
    g_autoptr(GError) error = NULL;
    ant_client_control(client, ANT_MESSAGE_RESTART, &error);
    if (GPOINTER_TO_INT(data) == MISHAP_POWER_CUT) {
        g_assert_nonnull(error);
        g_assert_nonnull(strstr(error->message, "may or may not"));
    } else {
        g_assert_no_error(error);
    }
    g_assert_cmpuint(count_applied(bench), ==, 1);
    g_assert_true(ant_client_control(client, ANT_MESSAGE_RESTART, NULL));
    g_assert_cmpuint(count_applied(bench), ==, 2);
}

static AntFrame make_request(AntMessage message, guint32 session, guint32 sequence)
{
    return (AntFrame){.version = ANT_PROTOCOL_VERSION,
                      .message = message,
                      .session = session,
                      .sequence = sequence};
}

static void send_frame(Bench *bench, AntFrame request)
{
    if (bench->near == NULL) {
        bench->near = ant_socket_adopt(open_line(bench, NULL), 0);
    }
    g_assert_true(ant_wire_send(bench->near, &request, NULL, NULL));
}

static AntFrame receive_frame(Bench *bench)
{
    AntPatience patience = {.deadline = ANT_NO_DEADLINE};
    AntFrame reply;
    g_assert_true(ant_wire_receive(bench->near, &reply, &patience, NULL, NULL));
    return reply;
}

/* Asserts that the next reply is to this request, and returns the number that it starts with. */
static guint32 ask(Bench *bench, AntFrame request, AntResult result)
{
    send_frame(bench, request);
    AntFrame reply = receive_frame(bench);
    while (reply.result == ANT_RESULT_WORKING) {
        reply = receive_frame(bench);
    }
    g_assert_cmpuint(reply.sequence, ==, request.sequence);
    g_assert_cmpuint(reply.address, ==, ADDRESS);
    g_assert_cmpuint(reply.result, ==, result);
    AntReader reader = ant_reader_new(reply.payload, reply.payload_size);
    return ant_reader_get_u32(&reader);
}

static guint32 open_session(Bench *bench, guint32 sequence)
{
    return ask(bench, make_request(ANT_MESSAGE_OPEN_SESSION, 0, sequence), ANT_RESULT_DONE);
}

static guint32 command(Bench *bench, guint32 session, guint32 sequence)
{
    return ask(bench, make_request(ANT_MESSAGE_START, session, sequence), ANT_RESULT_DONE);
}

static void test_clients_on_one_line(Bench *bench, gconstpointer data)
{
    guint32 first = open_session(bench, 0);
    g_assert_cmpuint(command(bench, first, 1), ==, 1);
    guint32 second = open_session(bench, 0);
    g_assert_cmpuint(command(bench, second, 1), ==, 2);
    g_assert_cmpuint(command(bench, first, 1), ==, 1);

    for (guint i = 0; i < ANT_MAX_SESSIONS; i++) {
        open_session(bench, 0);
    }
    ask(bench, make_request(ANT_MESSAGE_START, first, 1), ANT_RESULT_UNKNOWN_SESSION);
    ask(bench, make_request(ANT_MESSAGE_START, 0, 1), ANT_RESULT_UNKNOWN_SESSION);
    g_assert_cmpuint(count_applied(bench), ==, 2);
}

static void test_straggler_across_the_wrap(Bench *bench, gconstpointer data)
{
    guint32 session = open_session(bench, G_MAXUINT32 - 1);
    g_assert_cmpuint(command(bench, session, G_MAXUINT32), ==, 1);
    g_assert_cmpuint(command(bench, session, 0), ==, 2);
    send_frame(bench, make_request(ANT_MESSAGE_START, session, G_MAXUINT32));
    g_assert_cmpuint(command(bench, session, 1), ==, 3);
}

static void set_held(Bench *bench, gboolean is_held)
{
    ANT_HOLD(&bench->monitor);
    bench->is_held = is_held;
    ant_monitor_notify(&bench->monitor);
}

static void test_slow_command(Bench *bench, gconstpointer data)
{
    guint32 session = open_session(bench, 0);
    set_held(bench, TRUE);
    send_frame(bench, make_request(ANT_MESSAGE_START, session, 1));
    g_assert_cmpuint(receive_frame(bench).result, ==, ANT_RESULT_WORKING);
    set_held(bench, FALSE);
    g_assert_cmpuint(command(bench, session, 1), ==, 1);
}

static void test_frames_not_for_us(Bench *bench, gconstpointer data)
{
    AntFrame request = make_request(ANT_MESSAGE_START, open_session(bench, 0), 1);
    request.address = ADDRESS + 1;
    send_frame(bench, request);
    request.address = ADDRESS;
    request.kind = ANT_FRAME_REPLY;
    send_frame(bench, request);
    request.kind = ANT_FRAME_REQUEST;
    request.sequence++;
    request.version++;
    ask(bench, request, ANT_RESULT_WRONG_VERSION);
    request.version--;
    g_assert_cmpuint(ask(bench, request, ANT_RESULT_DONE), ==, 1);
}

static void add(const char *path, void (*test)(Bench *, gconstpointer), Mishap mishap)
{
    g_test_add(path, Bench, GINT_TO_POINTER(mishap), set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add("/sessions/request-lost", test_mishap, MISHAP_REQUEST_LOST);
    add("/sessions/request-doubled", test_mishap, MISHAP_REQUEST_DOUBLED);
    add("/sessions/reply-lost", test_mishap, MISHAP_REPLY_LOST);
    add("/sessions/link-lost", test_mishap, MISHAP_LINK_LOST);
    add("/sessions/power-cut", test_mishap, MISHAP_POWER_CUT);
    add("/sessions/clients-on-one-line", test_clients_on_one_line, MISHAP_NONE);
    add("/sessions/straggler-across-the-wrap", test_straggler_across_the_wrap, MISHAP_NONE);
    add("/sessions/slow-command", test_slow_command, MISHAP_NONE);
    add("/sessions/frames-not-for-us", test_frames_not_for_us, MISHAP_NONE);
    return g_test_run();
}

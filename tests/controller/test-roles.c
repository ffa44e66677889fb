/* Roles and the engineer's hold, against a real daemon with keys. */
#include "compiler/compiler.h"
#include "controller/links.h"
#include "model/rights.h"
#include "service/dial.h"
#include "service/exchange.h"
#include "service/socket.h"
#include "tests/controller/access.h"
#include "tests/support/builder.h"
#include "tests/support/daemon.h"
#include "tests/support/plant.h"
#include "tests/support/program.h"

#include <glib/gstdio.h>
#include <sys/socket.h>
#include <unistd.h>

typedef struct {
    Daemon *daemon;
    AntImage *image;
} Site;

static char *dup_url(const Site *site, AntRole role)
{
    return g_strdup_printf("%s?key=keys/%s.key", site->daemon->url, ant_role_get_name(role));
}

static AntClient *new_client(const Site *site, AntRole role)
{
    g_autofree char *url = dup_url(site, role);
    return ant_client_new(url, NULL);
}

static AntWire *dial(const Site *site, AntRole role)
{
    g_autofree char *url = dup_url(site, role);
    g_autoptr(AntEndpoint) endpoint = ant_endpoint_parse(url, NULL);
    g_autoptr(GError) error = NULL;
    AntWire *wire = ant_dial(endpoint, NULL, &error);
    g_assert_no_error(error);
    return wire;
}

static void set_up(Site *site, gconstpointer data)
{
    enter_scratch_folder();
    g_auto(GStrv) paths = ant_keys_generate("keys", NULL);
    site->daemon = daemon_start("state", "--keys", paths[ANT_ROLE_COUNT], NULL);
    site->image = plant_compile("plant", 1);
    g_autoptr(AntClient) client = new_client(site, ANT_ROLE_ENGINEER);
    g_autoptr(GError) error = NULL;
    ant_client_load(client, site->image->bytes, TRUE, &error);
    g_assert_no_error(error);
}

static void tear_down(Site *site, gconstpointer data)
{
    daemon_stop(site->daemon);
    ant_image_unref(site->image);
    g_assert_no_errno(g_chdir("/"));
}

static AntResult get_result(const GError *error)
{
    g_assert_true(error == NULL || error->domain == ANT_REFUSAL);
    return error == NULL ? ANT_RESULT_DONE : (AntResult)error->code;
}

/* No message takes these three bytes, so one that gets past the role is refused as malformed. */
static void test_table(Site *site, gconstpointer data)
{
    const guint8 bytes[] = {1, 1, 1};
    g_autoptr(GByteArray) nonsense = g_byte_array_append(g_byte_array_new(), bytes, sizeof bytes);
    for (AntRole role = 0; role < ANT_ROLE_COUNT; role++) {
        g_autoptr(AntClient) client = new_client(site, role);
        for (guint message = ANT_MESSAGE_STATUS; message < ANT_MESSAGE_COUNT; message++) {
            const AntMessageInfo *info = ant_message_get_info(message);
            AntResult expected = role < info->role ? ANT_RESULT_FORBIDDEN : ANT_RESULT_MALFORMED;
            g_autoptr(GError) error = NULL;
            ant_client_command(client, message, nonsense, &error);
            g_assert_cmpint(get_result(error), ==,
                            info->name != NULL ? expected : ANT_RESULT_UNKNOWN_MESSAGE);
        }
        g_autoptr(AntStatus) status = ant_client_read_status(client, NULL);
        g_assert_cmpuint(status->role, ==, role);
        g_assert_true(status->is_encrypted);
        g_assert_cmpuint(status->algorithm, ==, ANT_ALGORITHM_RUNNING);
    }
}

/* `names` is separated by spaces. */
static AntResult write_all(const Site *site, AntClient *client, const char *names, gint64 number)
{
    g_auto(GStrv) parts = g_strsplit(names, " ", -1);
    guint count = g_strv_length(parts);
    g_autofree AntLiveValue *values = g_new(AntLiveValue, count);
    for (guint i = 0; i < count; i++) {
        values[i] = make_value(site->image, parts[i], number);
    }
    g_autoptr(GError) error = NULL;
    ant_client_change(client, ANT_MESSAGE_WRITE, site->image->checksum, values, count, &error);
    return get_result(error);
}

static gint64 read_one(const Site *site, AntClient *client, const char *name)
{
    AntLiveValue live = make_value(site->image, name, 0);
    g_assert_true(ant_client_read(client, site->image->checksum, &live, 1, NULL));
    return live.value.integer;
}

static void test_operator(Site *site, gconstpointer data)
{
    g_autoptr(AntClient) client = new_client(site, ANT_ROLE_OPERATOR);
    g_assert_cmpint(write_all(site, client, "level in.integer[5] keep1 memory.Value", 3), ==,
                    ANT_RESULT_DONE);
    g_assert_cmpint(write_all(site, client, "level plain", 4), ==, ANT_RESULT_FORBIDDEN);
    g_assert_cmpint(write_all(site, client, "memory.OUT", 4), ==, ANT_RESULT_FORBIDDEN);
    g_assert_cmpint(read_one(site, client, "level"), ==, 3);
    g_assert_cmpint(read_one(site, client, "memory.Value"), ==, 3);
    g_assert_cmpint(read_one(site, client, "plain"), ==, PLANT_PLAIN_INITIAL);

    g_autoptr(AntClient) viewer = new_client(site, ANT_ROLE_VIEWER);
    g_assert_cmpint(write_all(site, viewer, "level", 4), ==, ANT_RESULT_FORBIDDEN);
}

static AntResult write_channel(AntClient *client, AntChannelKind kind)
{
    AntLiveValue live = {ant_handle_of_channel((AntChannelPlace){ANT_MAIN_RACK, 3, kind, 1}),
                         ANT_TYPE_BOOL};
    g_autoptr(GError) error = NULL;
    ant_client_change(client, ANT_MESSAGE_WRITE, 0, &live, 1, &error);
    return get_result(error);
}

/* The slot is empty, so a write that gets past the role finds no channel. */
static void test_channels_without_algorithm(Site *site, gconstpointer data)
{
    g_autoptr(AntClient) engineer = new_client(site, ANT_ROLE_ENGINEER);
    g_autoptr(AntClient) client = new_client(site, ANT_ROLE_OPERATOR);
    g_assert_true(ant_client_control(engineer, ANT_MESSAGE_DELETE, NULL));
    g_assert_cmpint(write_channel(client, ANT_CHANNEL_OUT), ==, ANT_RESULT_FORBIDDEN);
    g_assert_cmpint(write_channel(client, ANT_CHANNEL_RESET), ==, ANT_RESULT_NOT_FOUND);
    g_assert_cmpint(write_channel(engineer, ANT_CHANNEL_OUT), ==, ANT_RESULT_NOT_FOUND);
}

/* The request takes two records of TLS, and each record several reads. */
static void test_long_frames(Site *site, gconstpointer data)
{
    g_autoptr(AntClient) client = new_client(site, ANT_ROLE_VIEWER);
    g_autofree AntLiveValue *values = g_new(AntLiveValue, ANT_MAX_VALUES);
    for (guint i = 0; i < ANT_MAX_VALUES; i++) {
        values[i] = make_value(site->image, "plain", 0);
    }
    g_assert_true(ant_client_read(client, site->image->checksum, values, ANT_MAX_VALUES, NULL));
    g_assert_cmpint(values[ANT_MAX_VALUES - 1].value.integer, ==, PLANT_PLAIN_INITIAL);
}

static AntImage *compile_pumps(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    build_parameters(project, "slot.3=CT1BCT03");
    AntId pump = build_composite(project, "pump");
    build_tag(project, pump, ANT_TAG_ATTRIBUTE, "Limit", ANT_TYPE_INT, "5");
    build_tag(project, pump, ANT_TAG_VARIABLE, "hours", ANT_TYPE_INT, NULL);
    AntId run = build_tag(project, pump, ANT_TAG_VARIABLE, "Run", ANT_TYPE_BOOL, NULL);
    BUILD_SET(project, AntTag, run, usage, ANT_USAGE_INPUT);
    AntId page = build_page(project, "main");
    AntId wanted = build_tag(project, page, ANT_TAG_VARIABLE, "wanted", ANT_TYPE_INT, NULL);
    BUILD_SET(project, AntTag, wanted, usage, ANT_USAGE_INPUT);
    build_tag(project, ANT_NO_ID, ANT_TAG_CONSTANT, "most", ANT_TYPE_INT, "9");
    build_bound(project, page, "pump", "first", "Run TRUE");
    g_autoptr(AntCompilation) compilation = ant_compile(project, NULL);
    g_assert_nonnull(compilation->image);
    return ant_image_ref(compilation->image);
}

static void test_setpoints(void)
{
    static const struct {
        const char *name;
        gboolean is_allowed;
    } cases[] = {
        {"first.Limit", TRUE},
        {"wanted", TRUE},
        {"internal[0]", TRUE},
        {"slot[3].operator_open[1]", TRUE},
        {"slot[3].operator_close[2]", TRUE},
        {"first.Run", FALSE},
        {"first.hours", FALSE},
        {"most", FALSE},
        {"slot[3].open[1]", FALSE},
        {"slot[3].opened[1]", FALSE},
    };
    g_autoptr(AntImage) image = compile_pumps();
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i].name);
        AntHandle handle = make_value(image, cases[i].name, 0).handle;
        g_assert_cmpint(ant_operator_may_write(image, handle), ==, cases[i].is_allowed);
    }
}

static gboolean is_held(AntClient *client)
{
    g_autoptr(AntStatus) status = ant_client_read_status(client, NULL);
    return ant_status_has_rival(status);
}

static void test_two_engineers(Site *site, gconstpointer data)
{
    g_autoptr(AntClient) first = new_client(site, ANT_ROLE_ENGINEER);
    g_autoptr(AntClient) second = new_client(site, ANT_ROLE_ENGINEER);
    g_assert_false(is_held(first));
    g_assert_false(is_held(second));
    g_assert_true(ant_client_control(first, ANT_MESSAGE_RESTART, NULL));

    g_autoptr(GError) error = NULL;
    ant_client_control(second, ANT_MESSAGE_STOP, &error);
    g_assert_error(error, ANT_REFUSAL, ANT_RESULT_HELD);
    g_autofree char *words =
        g_strdup_printf("%s@127.0.0.1, has held this controller since 2", g_get_user_name());
    g_assert_nonnull(strstr(error->message, words));
    g_assert_false(is_held(first));
    g_assert_cmpint(write_all(site, second, "plain", 1), ==, ANT_RESULT_HELD);
    g_assert_cmpint(write_all(site, second, "level", 1), ==, ANT_RESULT_DONE);

    ant_client_set_takes_over(second, TRUE);
    g_assert_true(ant_client_control(second, ANT_MESSAGE_STOP, NULL));
    g_assert_cmpint(write_all(site, first, "plain", 1), ==, ANT_RESULT_HELD);
    g_assert_true(ant_client_control(first, ANT_MESSAGE_LEAVE, NULL));
    g_assert_true(is_held(first));
    g_clear_pointer(&second, ant_client_free);
    g_assert_true(ant_client_control(first, ANT_MESSAGE_START, NULL));

    /* It stays connected, and says nothing more. */
    g_autoptr(AntClient) viewer = new_client(site, ANT_ROLE_VIEWER);
    WAIT_UNTIL(!is_held(viewer));
    g_assert_false(is_held(first));
    g_assert_true(is_held(viewer));
}

/* Asserts the result, and returns the number that the reply starts with. */
static guint32 ask(AntWire *wire, AntMessage message, guint32 session, guint32 sequence,
                   AntResult result)
{
    AntFrame frame = {ANT_PROTOCOL_VERSION, .message = message, .session = session,
                      .sequence = sequence};
    AntPatience patience = {.deadline = g_get_monotonic_time() + WAIT_LIMIT};
    g_assert_true(ant_wire_send(wire, &frame, NULL, NULL));
    do {
        g_assert_true(ant_wire_receive(wire, &frame, &patience, NULL, NULL));
    } while (frame.result == ANT_RESULT_WORKING);
    g_assert_cmpuint(frame.result, ==, result);
    AntReader reader = ant_reader_new(frame.payload, frame.payload_size);
    return ant_reader_get_u32(&reader);
}

static void test_session_across_links(Site *site, gconstpointer data)
{
    g_autoptr(AntWire) engineer = dial(site, ANT_ROLE_ENGINEER);
    guint32 session = ask(engineer, ANT_MESSAGE_OPEN_SESSION, 0, 0, ANT_RESULT_DONE);
    ask(engineer, ANT_MESSAGE_RESTART, session, 1, ANT_RESULT_DONE);

    g_autoptr(AntWire) viewer = dial(site, ANT_ROLE_VIEWER);
    ask(viewer, ANT_MESSAGE_STOP, session, 2, ANT_RESULT_UNKNOWN_SESSION);
    for (guint i = 0; i < 2 * ANT_MAX_SESSIONS; i++) {
        ask(viewer, ANT_MESSAGE_OPEN_SESSION, 0, 0, ANT_RESULT_DONE);
    }
    /* A restart that was applied again would undo this. */
    g_autoptr(AntClient) client = new_client(site, ANT_ROLE_OPERATOR);
    g_assert_cmpint(write_all(site, client, "level", 4), ==, ANT_RESULT_DONE);
    g_autoptr(AntWire) again = dial(site, ANT_ROLE_ENGINEER);
    ask(again, ANT_MESSAGE_RESTART, session, 1, ANT_RESULT_DONE);
    g_assert_cmpint(read_one(site, client, "level"), ==, 4);
    ask(again, ANT_MESSAGE_STOP, session, 2, ANT_RESULT_DONE);
}

static void test_crowds(Site *site, gconstpointer data)
{
    g_autoptr(AntWire) engineer = dial(site, ANT_ROLE_ENGINEER);
    ask(engineer, ANT_MESSAGE_STATUS, 0, 0, ANT_RESULT_DONE);
    g_autoptr(AntClient) viewer = new_client(site, ANT_ROLE_VIEWER);
    g_assert_false(is_held(viewer));

    g_autoptr(AntEndpoint) endpoint = ant_endpoint_parse(site->daemon->url, NULL);
    int stalled[2 * ANT_MAX_STRANGERS];
    for (guint i = 0; i < G_N_ELEMENTS(stalled); i++) {
        stalled[i] = ant_socket_connect(endpoint, NULL, NULL);
        send(stalled[i], "\x16\x03", 2, MSG_NOSIGNAL);
    }
    g_autoptr(GPtrArray) crowd = g_ptr_array_new_with_free_func((GDestroyNotify)ant_wire_free);
    for (guint i = 0; i < ANT_MAX_CLIENTS; i++) {
        g_ptr_array_add(crowd, dial(site, ANT_ROLE_VIEWER));
        ask(crowd->pdata[i], ANT_MESSAGE_STATUS, 0, 0, ANT_RESULT_DONE);
    }
    AntFrame frame;
    AntPatience patience = {.deadline = g_get_monotonic_time() + WAIT_LIMIT};
    g_autoptr(GError) error = NULL;
    ant_wire_receive(crowd->pdata[0], &frame, &patience, NULL, &error);
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CONNECTION_CLOSED);
    ask(engineer, ANT_MESSAGE_STATUS, 0, 1, ANT_RESULT_DONE);
    /* The first viewer was pushed out before that one, and reconnects. */
    g_assert_false(is_held(viewer));
    for (guint i = 0; i < G_N_ELEMENTS(stalled); i++) {
        close(stalled[i]);
    }
}

static gpointer read_status(gpointer client)
{
    GError *error = NULL;
    g_assert_null(ant_client_read_status(client, &error));
    return error;
}

static void test_cancelled_handshake(Site *site, gconstpointer data)
{
    g_autoptr(GSocket) mute =
        g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL);
    g_autoptr(GSocketAddress) address = g_inet_socket_address_new_from_string("127.0.0.1", 0);
    g_assert_true(g_socket_bind(mute, address, FALSE, NULL) && g_socket_listen(mute, NULL));
    g_autoptr(GSocketAddress) bound = g_socket_get_local_address(mute, NULL);
    g_autofree char *url =
        g_strdup_printf("tcp://127.0.0.1:%u?key=keys/viewer.key",
                        g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound)));
    g_autoptr(AntClient) client = ant_client_new(url, NULL);
    GThread *thread = g_thread_new("client", read_status, client);
    g_autoptr(GSocket) accepted = g_socket_accept(mute, NULL, NULL);
    g_assert_true(g_socket_condition_wait(accepted, G_IO_IN, NULL, NULL));
    ant_client_cancel(client);
    g_autoptr(GError) error = g_thread_join(thread);
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void test_hold_and_links(void)
{
    g_autoptr(AntHold) hold = ant_hold_new();
    AntHolder first = {{ANT_ROLE_ENGINEER, .link = 1, .identity = 1}};
    AntHolder second = {{ANT_ROLE_ENGINEER, .link = 2, .identity = 2}};
    AntHolder seen;
    g_assert_true(ant_hold_claim(hold, &first, 0, FALSE, &seen));
    ant_hold_give_up(hold, &(AntCaller){ANT_ROLE_VIEWER, .identity = 1});
    g_assert_false(ant_hold_claim(hold, &second, ANT_HOLD_SILENCE - 1, FALSE, &seen));
    ant_hold_lose_link(hold, 1);
    g_assert_false(ant_hold_get_holder(hold, 0, &seen));
    first.caller.link = 3;
    ant_hold_hear(hold, &first.caller, 0);
    ant_hold_lose_link(hold, 1);
    g_assert_true(ant_hold_get_holder(hold, 0, &seen));
    g_assert_true(ant_hold_claim(hold, &second, ANT_HOLD_SILENCE, FALSE, &seen));
    ant_hold_hear(hold, &first.caller, ANT_HOLD_SILENCE);
    g_assert_false(ant_hold_claim(hold, &first, ANT_HOLD_SILENCE, FALSE, &seen));
}

static void add(const char *path, void (*test)(Site *, gconstpointer))
{
    g_test_add(path, Site, NULL, set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    add("/roles/table", test_table);
    add("/roles/operator", test_operator);
    add("/roles/channels-without-algorithm", test_channels_without_algorithm);
    g_test_add_func("/roles/setpoints", test_setpoints);
    add("/roles/two-engineers", test_two_engineers);
    g_test_add_func("/roles/hold-and-links", test_hold_and_links);
    add("/roles/session-across-links", test_session_across_links);
    add("/roles/long-frames", test_long_frames);
    add("/roles/crowds", test_crowds);
    add("/roles/cancelled-handshake", test_cancelled_handshake);
    return g_test_run();
}

/* A client and an embedded controller: the messages, bad loads and rude neighbours. */
#include "controller/controller.h"
#include "controller/server.h"
#include "service/exchange.h"
#include "tests/controller/access.h"
#include "tests/support/plant.h"

#include <sys/socket.h>
#include <unistd.h>

typedef struct {
    AntController *controller;
    AntClient *client;
    AntImage *image;
} Bench;

static AntClient *new_client(Bench *bench)
{
    return ant_client_new_with_opener("bench", ant_controller_open_socket, bench->controller);
}

static void set_up(Bench *bench, gconstpointer data)
{
    bench->controller = ant_controller_new(NULL, ANT_BASE_ADDRESS, NULL);
    bench->client = new_client(bench);
    bench->image = plant_compile("plant", 1);
    g_assert_true(ant_client_load(bench->client, bench->image->bytes, TRUE, NULL));
}

/* Whatever a test did, the algorithm must still be running. */
static void tear_down(Bench *bench, gconstpointer data)
{
    g_autoptr(AntStatus) status = ant_client_read_status(bench->client, NULL);
    g_assert_nonnull(status);
    g_assert_cmpuint(status->algorithm, ==, ANT_ALGORITHM_RUNNING);
    g_assert_cmpuint(status->checksum, ==, bench->image->checksum);
    ant_client_free(bench->client);
    ant_controller_free(bench->controller);
    ant_image_unref(bench->image);
}

static AntResult send_raw(AntClient *client, guint message, const guint8 *data, gsize size)
{
    g_autoptr(GByteArray) request = g_byte_array_append(g_byte_array_new(), data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) reply = ant_client_exchange(client, message, request, &error);
    g_assert_true(reply != NULL || error->domain == ANT_REFUSAL);
    return reply != NULL ? ANT_RESULT_DONE : (AntResult)error->code;
}

static void test_unknown_and_malformed(Bench *bench, gconstpointer data)
{
    const guint8 bytes[] = {1, 1, 1};
    g_assert_cmpint(send_raw(bench->client, 0, bytes, sizeof bytes), ==,
                    ANT_RESULT_UNKNOWN_MESSAGE);
    g_assert_cmpint(send_raw(bench->client, G_MAXUINT8, bytes, sizeof bytes), ==,
                    ANT_RESULT_UNKNOWN_MESSAGE);
    for (guint message = ANT_MESSAGE_STATUS; message < ANT_MESSAGE_COUNT; message++) {
        if (ant_message_get_info(message)->name == NULL) {
            continue;
        }
        g_assert_cmpint(send_raw(bench->client, message, bytes, sizeof bytes), ==,
                        ANT_RESULT_MALFORMED);
    }
}

static void test_damaged_images(Bench *bench, gconstpointer data)
{
    g_autoptr(AntImage) other = plant_compile("plant", 2);
    gsize size = g_bytes_get_size(other->bytes);
    guint8 *flipped = g_memdup2(g_bytes_get_data(other->bytes, NULL), size);
    flipped[size / 2] ^= 1;
    GBytes *images[] = {g_bytes_new_take(flipped, size), g_bytes_new(NULL, 0),
                        g_bytes_new_from_bytes(other->bytes, 0, size - 1)};
    for (guint i = 0; i < G_N_ELEMENTS(images); i++) {
        g_autoptr(GError) error = NULL;
        ant_client_load(bench->client, images[i], FALSE, &error);
        g_assert_error(error, ANT_REFUSAL, ANT_RESULT_BAD_IMAGE);
        g_bytes_unref(images[i]);
    }
}

static void test_broken_off_loads(Bench *bench, gconstpointer data)
{
    const guint8 begin[] = {3, 0, 0, 0, 0};
    const guint8 huge[] = {0xFF, 0xFF, 0xFF, 0xFF, 0};
    const guint8 chunk[] = {0, 0, 0, 0, 'a', 'b'};
    g_autoptr(AntClient) rival = new_client(bench);
    const struct {
        AntClient *client;
        AntMessage message;
        const guint8 *payload;
        gsize size;
        AntResult result;
    } steps[] = {
        {rival, ANT_MESSAGE_TAKE_OVER, begin, 0, ANT_RESULT_DONE},
        {rival, ANT_MESSAGE_LOAD_BEGIN, huge, sizeof huge, ANT_RESULT_LIMIT},
        {rival, ANT_MESSAGE_LOAD_BEGIN, begin, sizeof begin, ANT_RESULT_DONE},
        {bench->client, ANT_MESSAGE_TAKE_OVER, begin, 0, ANT_RESULT_DONE},
        {bench->client, ANT_MESSAGE_LOAD_BEGIN, begin, sizeof begin, ANT_RESULT_DONE},
        {bench->client, ANT_MESSAGE_LEAVE, begin, 0, ANT_RESULT_DONE},
        {rival, ANT_MESSAGE_LOAD_CHUNK, chunk, sizeof chunk, ANT_RESULT_WRONG_STATE},
        {rival, ANT_MESSAGE_LEAVE, begin, 0, ANT_RESULT_DONE},
        {bench->client, ANT_MESSAGE_LOAD_CHUNK, chunk, sizeof chunk, ANT_RESULT_DONE},
        {bench->client, ANT_MESSAGE_LOAD_CHUNK, chunk, sizeof chunk, ANT_RESULT_INVALID},
        {bench->client, ANT_MESSAGE_LOAD_COMMIT, chunk, 0, ANT_RESULT_BAD_IMAGE},
    };
    for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
        AntResult result =
            send_raw(steps[i].client, steps[i].message, steps[i].payload, steps[i].size);
        g_assert_cmpint(result, ==, steps[i].result);
    }
}

static void test_snapshots(Bench *bench, gconstpointer data)
{
    const char *const names[] = {"count", "mirror"};
    AntLiveValue pair[2];
    guint32 checksum = 0;
    g_assert_true(ant_client_resolve(bench->client, names, 2, pair, &checksum, NULL));
    do {
        g_assert_true(ant_client_read(bench->client, checksum, pair, 2, NULL));
        g_assert_cmpint(pair[0].value.integer, ==, pair[1].value.integer);
    } while (pair[0].value.integer < 10);
    g_autoptr(GError) error = NULL;
    ant_client_read(bench->client, checksum + 1, pair, 2, &error);
    g_assert_error(error, ANT_REFUSAL, ANT_RESULT_STALE_HANDLE);
}

static void test_long_list_of_forces(Bench *bench, gconstpointer data)
{
    AntLiveValue cells[ANT_MAX_FORCES];
    for (guint i = 0; i < ANT_MAX_FORCES; i++) {
        g_autofree char *name = g_strdup_printf("in.integer[%u]", i + 1);
        cells[i] = make_value(bench->image, name, i + 1);
    }
    g_assert_true(ant_client_change(bench->client, ANT_MESSAGE_FORCE, bench->image->checksum, cells,
                                    ANT_MAX_FORCES, NULL));
    g_autoptr(AntStatus) status = ant_client_read_status(bench->client, NULL);
    g_autoptr(GArray) forces = ant_client_list_forces(bench->client, status, NULL);
    g_assert_cmpuint(forces->len, ==, ANT_MAX_FORCES);
    gint64 sum = 0;
    for (guint i = 0; i < forces->len; i++) {
        const AntForce *force = &g_array_index(forces, AntForce, i);
        g_autofree char *name = g_strdup_printf("in.integer[%d]", (int)force->live.value.integer);
        g_assert_cmpstr(force->name, ==, name);
        sum += force->live.value.integer;
    }
    g_assert_cmpint(sum, ==, ANT_MAX_FORCES * (ANT_MAX_FORCES + 1) / 2);
}

static void test_silent_and_deaf_clients(Bench *bench, gconstpointer data)
{
    int silent[2 * ANT_MAX_CLIENTS];
    for (guint i = 0; i < G_N_ELEMENTS(silent); i++) {
        silent[i] = ant_controller_open_socket(bench->controller, NULL);
    }
    char byte = 0;
    g_assert_cmpint(read(silent[0], &byte, 1), ==, 0);

    int deaf = silent[G_N_ELEMENTS(silent) - 1];
    AntFrame request = {.version = ANT_PROTOCOL_VERSION, .message = ANT_MESSAGE_STATUS};
    g_autoptr(GByteArray) bytes = ant_frame_encode(&request);
    while (send(deaf, bytes->data, bytes->len, MSG_DONTWAIT | MSG_NOSIGNAL) > 0) {
        continue;
    }
    g_assert_true(ant_client_control(bench->client, ANT_MESSAGE_RESTART, NULL));
    for (guint i = 0; i < G_N_ELEMENTS(silent); i++) {
        close(silent[i]);
    }
}

static void test_forgotten_session(Bench *bench, gconstpointer data)
{
    g_assert_true(ant_client_control(bench->client, ANT_MESSAGE_LEAVE, NULL));
    for (guint i = 0; i < ANT_MAX_SESSIONS; i++) {
        g_autoptr(AntClient) other = new_client(bench);
        g_assert_true(ant_client_control(other, ANT_MESSAGE_STOP, NULL));
    }
    g_assert_true(ant_client_control(bench->client, ANT_MESSAGE_START, NULL));
}

static void add(const char *path, void (*test)(Bench *, gconstpointer))
{
    g_test_add(path, Bench, NULL, set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add("/requests/unknown-and-malformed", test_unknown_and_malformed);
    add("/requests/damaged-images", test_damaged_images);
    add("/requests/broken-off-loads", test_broken_off_loads);
    add("/requests/snapshots", test_snapshots);
    add("/requests/long-list-of-forces", test_long_list_of_forces);
    add("/requests/silent-and-deaf-clients", test_silent_and_deaf_clients);
    add("/requests/forgotten-session", test_forgotten_session);
    return g_test_run();
}

/* A trend's stream against a real daemon: changing pens, loads and power cuts, and a serial line
 * that drops and damages bytes. The plant's `count` equals the number of the cycle. */
#include "service/trend.h"
#include "tests/controller/access.h"
#include "tests/support/bench.h"
#include "tests/support/builder.h"
#include "tests/support/daemon.h"
#include "tests/support/plant.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <poll.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#define NOISE_SEED 4263
/* One byte in this many is dropped, and another has a bit flipped. */
#define NOISE_RARITY 900
#define WANTED_FAULTS 6
#define RELAY_WAIT_MS 50

typedef struct {
    AntClient *client;
    AntTrendStream *stream;
    AntPenList pens;
    AntSample last;
    guint last_width; /* its number of pens */
    guint count;
    guint gaps;
} Listener;

static void set_up(Listener *listener, gconstpointer data)
{
    listener->stream = ant_trend_stream_new();
    listener->pens = (AntPenList){1, {1, 2}, {"count", "mirror"}};
}

static void tear_down(Listener *listener, gconstpointer data)
{
    ant_trend_stream_unref(listener->stream);
    ant_client_free(listener->client);
}

static void check_batch(Listener *listener, const AntSampleBatch *batch)
{
    for (guint i = 0; i < batch->samples->len; i++) {
        const AntSample *sample = &g_array_index(batch->samples, AntSample, i);
        for (guint pen = 0; pen < batch->layout.count; pen++) {
            g_assert_cmpuint(batch->layout.types[pen], ==, ANT_TYPE_DINT);
            g_assert_cmpuint(sample->bits[pen], ==, sample->cycle);
        }
        if (ant_sample_follows(sample, &listener->last)) {
            g_assert_cmpint(sample->time, >, listener->last.time);
        } else if (listener->count > 0) {
            listener->gaps++;
        }
        listener->last = *sample;
        listener->last_width = batch->layout.count;
        listener->count++;
    }
}

/* A failure of the link is only a reason to try again. */
static Listener *listen_once(Listener *listener)
{
    g_autoptr(GArray) batches = ant_sample_batches_new();
    ant_trend_stream_read(listener->stream, listener->client, &listener->pens, batches, NULL);
    for (guint i = 0; i < batches->len; i++) {
        check_batch(listener, &g_array_index(batches, AntSampleBatch, i));
    }
    return listener;
}

static void load(const Daemon *daemon, int version)
{
    g_autoptr(AntClient) client = ant_client_new(daemon->url, NULL);
    g_autoptr(AntImage) image = plant_compile("plant", version);
    g_assert_true(ant_client_load(client, image->bytes, TRUE, NULL));
}

static void test_resumes(Listener *listener, gconstpointer data)
{
    Daemon *daemon = daemon_start(g_get_user_data_dir(), NULL);
    listener->client = ant_client_new(daemon->url, NULL);
    load(daemon, 1);
    WAIT_UNTIL(listen_once(listener)->count >= 2);
    listener->pens.count = 2;
    WAIT_UNTIL(listen_once(listener)->last_width == 2);
    listener->pens.count = 1;
    WAIT_UNTIL(listen_once(listener)->last_width == 1);
    g_assert_cmpuint(listener->gaps, ==, 0);

    load(daemon, 2);
    WAIT_UNTIL(listen_once(listener)->gaps == 1);

    daemon_kill(daemon);
    daemon = daemon_start(g_get_user_data_dir(), NULL);
    ant_client_free(listener->client);
    listener->client = ant_client_new(daemon->url, NULL);
    WAIT_UNTIL(listen_once(listener)->gaps == 2);
    daemon_stop(daemon);
}

static gboolean has_sampled(Listener *listener, guint64 bits)
{
    g_autoptr(GArray) batches = ant_sample_batches_new();
    g_assert_true(
        ant_trend_stream_read(listener->stream, listener->client, &listener->pens, batches, NULL));
    const AntSampleBatch *batch = &g_array_index(batches, AntSampleBatch, 0);
    g_assert_cmpuint(batch->layout.types[0], ==, ANT_TYPE_UINT);
    g_assert_cmpuint(batch->layout.types[1], ==, ANT_TYPE_NONE);
    return batch->samples->len > 0 && g_array_index(batch->samples, AntSample, 0).bits[0] == bits;
}

static void test_channels(Listener *listener, gconstpointer data)
{
    g_autoptr(AntProject) project = ant_project_new();
    build_bound(project, build_page(project, "main"), "ADD", "sum", "IN1 1 IN2 2");
    build_parameters(project, "slot.3=CT1ACI08");
    g_autoptr(Bench) bench = bench_new(project);
    const AntImage *image = bench->compilation->image;
    g_autoptr(Daemon) daemon = daemon_start(g_get_user_data_dir(), NULL);
    listener->client = ant_client_new(daemon->url, NULL);
    g_assert_true(ant_client_load(listener->client, image->bytes, TRUE, NULL));

    listener->pens = (AntPenList){2, {1, 2}, {"slot[3].in[4]", "slot[4].in[4]"}};
    AntHandle handle = ant_handle_of_channel((AntChannelPlace){0, 3, ANT_CHANNEL_IN, 4});
    AntLiveValue code = {handle, ANT_TYPE_UINT, {.bits = 1234}};
    g_assert_true(
        ant_client_change(listener->client, ANT_MESSAGE_FORCE, image->checksum, &code, 1, NULL));
    WAIT_UNTIL(has_sampled(listener, 1234));
}

/* Two pseudo-terminals, and a thread that carries bytes between them. */
typedef struct {
    int masters[2];
    int slaves[2]; /* held open, so that a master never hangs up */
    char *devices[2];
    GRand *noise[2];
    gint faults;
    gint is_ending;
    GThread *thread;
} Relay;

static void carry(Relay *relay, int from)
{
    guint8 bytes[BUFSIZ];
    gssize size = read(relay->masters[from], bytes, sizeof bytes);
    gssize kept = 0;
    for (gssize i = 0; i < size; i++) {
        int fate = g_rand_int_range(relay->noise[from], 0, NOISE_RARITY);
        if (fate == 0) {
            bytes[i] ^= 1U << g_rand_int_range(relay->noise[from], 0, CHAR_BIT);
        }
        if (fate != 1) {
            bytes[kept++] = bytes[i];
        }
        g_atomic_int_add(&relay->faults, fate <= 1 ? 1 : 0);
    }
    g_assert_cmpint(write(relay->masters[1 - from], bytes, kept), ==, kept);
}

static gpointer run_relay(gpointer data)
{
    Relay *relay = data;
    while (!g_atomic_int_get(&relay->is_ending)) {
        struct pollfd ends[] = {{relay->masters[0], POLLIN}, {relay->masters[1], POLLIN}};
        poll(ends, G_N_ELEMENTS(ends), RELAY_WAIT_MS);
        for (int i = 0; i < 2; i++) {
            if (ends[i].revents & POLLIN) {
                carry(relay, i);
            }
        }
    }
    return NULL;
}

static void start_relay(Relay *relay)
{
    for (int i = 0; i < 2; i++) {
        relay->masters[i] = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
        g_assert_no_errno(unlockpt(relay->masters[i]));
        relay->devices[i] = g_strdup(ptsname(relay->masters[i]));
        relay->slaves[i] = open(relay->devices[i], O_RDWR | O_NOCTTY | O_CLOEXEC);
        struct termios settings;
        g_assert_no_errno(tcgetattr(relay->slaves[i], &settings));
        cfmakeraw(&settings);
        g_assert_no_errno(tcsetattr(relay->slaves[i], TCSANOW, &settings));
        relay->noise[i] = g_rand_new_with_seed(NOISE_SEED + i);
    }
    relay->thread = g_thread_new("relay", run_relay, relay);
}

static void stop_relay(Relay *relay)
{
    g_atomic_int_set(&relay->is_ending, TRUE);
    g_thread_join(relay->thread);
    for (int i = 0; i < 2; i++) {
        close(relay->slaves[i]);
        close(relay->masters[i]);
        g_free(relay->devices[i]);
        g_rand_free(relay->noise[i]);
    }
}

/* Returns whether the controller answered. */
static gboolean check_values(AntClient *client, const AntImage *image)
{
    AntLiveValue values[] = {make_value(image, "count", 0), make_value(image, "mirror", 0),
                             make_value(image, "plain", 0)};
    if (!ant_client_read(client, image->checksum, values, G_N_ELEMENTS(values), NULL)) {
        return FALSE;
    }
    g_assert_cmpint(values[0].value.integer, ==, values[1].value.integer);
    g_assert_cmpint(values[2].value.integer, ==, PLANT_PLAIN_INITIAL);
    return TRUE;
}

static void test_noisy_line(Listener *listener, gconstpointer data)
{
    Relay relay = {0};
    start_relay(&relay);
    Daemon *daemon = daemon_start(g_get_user_data_dir(), "--serial", relay.devices[0], NULL);
    load(daemon, 1);
    g_autoptr(AntImage) image = plant_compile("plant", 1);
    g_autofree char *url = g_strdup_printf("serial:%s?baud=9600", relay.devices[1]);
    listener->client = ant_client_new(url, NULL);
    listener->pens.count = 2;
    WAIT_UNTIL(listen_once(listener)->count > 0 && check_values(listener->client, image) &&
               g_atomic_int_get(&relay.faults) >= WANTED_FAULTS);
    guint count = listener->count;
    WAIT_UNTIL(listen_once(listener)->count > count);
    g_assert_cmpuint(listener->gaps, ==, 0);
    daemon_stop(daemon);
    stop_relay(&relay);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add("/trend-link/resumes", Listener, NULL, set_up, test_resumes, tear_down);
    g_test_add("/trend-link/channels", Listener, NULL, set_up, test_channels, tear_down);
    g_test_add("/trend-link/noisy-line", Listener, NULL, set_up, test_noisy_line, tear_down);
    return g_test_run();
}

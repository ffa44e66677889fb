/* Trends in the controller, on a clock that the test turns by hand: what is sampled, what it costs
 * on the line, and what becomes of a trend that nobody reads. */
#include "controller/trends.h"
#include "tests/controller/access.h"
#include "tests/support/plant.h"

#define START (5 * G_TIME_SPAN_HOUR)
#define ID 7
#define LARGE_PORTION 32768
/* The flags, the position and the count. */
#define REPLY_HEAD_SIZE 13

static const AntRunState running = {.kernel_on = TRUE, .algorithm_on = TRUE};

typedef struct {
    gint64 time;
    AntImage *image;
    AntScanner *scanner;
    AntTrends *trends;
    guint pen_count;
    guint64 position;
    guint8 flags;
    guint reply_size;
    GArray *samples; /* of the last reply */
} Bench;

static gint64 get_time(gpointer user_data)
{
    return ((Bench *)user_data)->time;
}

static gint64 get_cpu_time(gpointer user_data)
{
    return 0;
}

static void set_up(Bench *bench, gconstpointer data)
{
    bench->time = START;
    bench->image = plant_compile("plant", 1);
    bench->scanner = ant_scanner_new_with_clock(&(AntClock){get_time, get_cpu_time, bench});
    ant_scanner_install(bench->scanner, ant_machine_new(bench->image), running, NULL, NULL);
    bench->trends = ant_trends_new(bench->scanner);
    bench->samples = g_array_new(FALSE, FALSE, sizeof(AntSample));
}

static void tear_down(Bench *bench, gconstpointer data)
{
    g_array_unref(bench->samples);
    ant_trends_free(bench->trends);
    ant_scanner_free(bench->scanner);
    ant_image_unref(bench->image);
}

static void run(Bench *bench, guint cycles)
{
    for (guint i = 0; i < cycles; i++) {
        bench->time = ant_scanner_step(bench->scanner);
    }
}

static gboolean open_trend(Bench *bench, guint32 id, const char *names, GError **error)
{
    g_auto(GStrv) list = g_strsplit(names, " ", -1);
    g_autoptr(GByteArray) reply = g_byte_array_new();
    bench->pen_count = g_strv_length(list);
    return ant_trends_open(bench->trends, id, (const char *const *)list, bench->pen_count, reply,
                           error);
}

static gboolean read_trend(Bench *bench, guint32 id, guint32 size)
{
    g_autoptr(GByteArray) reply = g_byte_array_new();
    if (!ant_trends_read(bench->trends, id, bench->position, size, reply, NULL)) {
        return FALSE;
    }
    AntReader reader = ant_reader_new(reply->data, reply->len);
    bench->reply_size = reply->len;
    bench->flags = ant_reader_get_u8(&reader);
    bench->position = ant_reader_get_u64(&reader);
    guint32 count = ant_reader_get_u32(&reader);
    g_array_set_size(bench->samples, 0);
    ant_samples_unpack(&reader, bench->pen_count, PLANT_PERIOD, count, bench->samples);
    g_assert_false(reader.failed);
    g_assert_cmpuint(reader.remaining, ==, 0);
    return TRUE;
}

static const AntSample *get_sample(const Bench *bench, guint index)
{
    g_assert_cmpuint(index, <, bench->samples->len);
    return &g_array_index(bench->samples, AntSample, index);
}

static void test_every_cycle(Bench *bench, gconstpointer data)
{
    g_assert_true(open_trend(bench, ID, "count store nothing doubled", NULL));
    run(bench, 300);
    change_number(bench->scanner, ANT_MESSAGE_WRITE, "store", 1);
    change_number(bench->scanner, ANT_MESSAGE_FORCE, "level", -21);
    run(bench, 1);
    change_number(bench->scanner, ANT_MESSAGE_WRITE, "store", 0);
    run(bench, 299);

    guint64 cycle = 0;
    do {
        g_assert_true(read_trend(bench, ID, 100));
        for (guint i = 0; i < bench->samples->len; i++) {
            const AntSample *sample = get_sample(bench, i);
            g_assert_cmpuint(sample->cycle, ==, ++cycle);
            g_assert_cmpint(sample->time, ==, START + (cycle - 1) * PLANT_PERIOD);
            g_assert_cmpuint(sample->bits[0], ==, cycle);
            g_assert_cmpuint(sample->bits[1], ==, cycle == 301);
            g_assert_cmpint((gint64)sample->bits[3], ==, cycle > 300 ? -42 : 0);
        }
        g_assert_cmpuint(bench->reply_size, <, 130);
    } while (bench->flags & ANT_TREND_HAS_MORE);
    g_assert_cmpuint(cycle, ==, 600);
}

static void test_still_pens_cost_nothing(Bench *bench, gconstpointer data)
{
    g_assert_true(open_trend(bench, ID, "level doubled store plain keep1 keep2 keep3", NULL));
    run(bench, 5000);
    g_assert_true(read_trend(bench, ID, 100));
    g_assert_cmpuint(bench->samples->len, ==, 5000);
    g_assert_cmpuint(get_sample(bench, 4999)->bits[3], ==, PLANT_PLAIN_INITIAL);
    g_assert_cmpuint(bench->reply_size, <, REPLY_HEAD_SIZE + 24);
}

static void test_overrun(Bench *bench, gconstpointer data)
{
    g_assert_true(open_trend(bench, ID, "count", NULL));
    run(bench, ANT_TREND_RING_SAMPLES + 10);
    g_assert_true(read_trend(bench, ID, LARGE_PORTION));
    g_assert_cmpuint(bench->samples->len, ==, ANT_TREND_RING_SAMPLES);
    g_assert_cmpuint(get_sample(bench, 0)->cycle, ==, 11);
    g_assert_cmpuint(get_sample(bench, 0)->bits[0], ==, 11);
}

/* A late wake-up loses nothing. While the algorithm is stopped, values may change unseen. */
static void test_gaps(Bench *bench, gconstpointer data)
{
    g_assert_true(open_trend(bench, ID, "count", NULL));
    run(bench, 1);
    bench->time += 3 * PLANT_PERIOD;
    run(bench, 1);
    ant_scanner_set_run_state(bench->scanner, (AntRunState){.kernel_on = TRUE});
    bench->time += G_TIME_SPAN_SECOND;
    ant_scanner_set_run_state(bench->scanner, running);
    run(bench, 1);
    ant_scanner_install(bench->scanner, ant_machine_new(bench->image), running, NULL, NULL);
    run(bench, 1);
    g_autoptr(AntImage) other = plant_compile("plant", 2);
    ant_scanner_install(bench->scanner, ant_machine_new(other), running, NULL, NULL);
    run(bench, 1);

    g_assert_true(read_trend(bench, ID, LARGE_PORTION));
    g_assert_cmpuint(bench->flags, ==, ANT_TREND_HAS_ENDED);
    g_assert_cmpuint(bench->samples->len, ==, 4);
    g_assert_true(ant_sample_follows(get_sample(bench, 1), get_sample(bench, 0)));
    g_assert_cmpint(get_sample(bench, 1)->time, ==, START + 4 * PLANT_PERIOD);
    g_assert_false(ant_sample_follows(get_sample(bench, 2), get_sample(bench, 1)));
    g_assert_cmpint(get_sample(bench, 2)->time, ==, START + 5 * PLANT_PERIOD + G_TIME_SPAN_SECOND);
    g_assert_false(ant_sample_follows(get_sample(bench, 3), get_sample(bench, 2)));
    g_assert_cmpuint(get_sample(bench, 3)->cycle, ==, 1);
}

static void test_room_and_expiry(Bench *bench, gconstpointer data)
{
    for (guint32 id = 1; id <= ANT_MAX_TRENDS; id++) {
        g_assert_true(open_trend(bench, id, "count", NULL));
        run(bench, 1);
    }
    g_autoptr(GError) error = NULL;
    g_assert_false(open_trend(bench, 100, "count", &error));
    g_assert_error(error, ANT_REFUSAL, ANT_RESULT_LIMIT);

    bench->time += ANT_TREND_GRACE;
    g_assert_true(read_trend(bench, 1, LARGE_PORTION));
    g_assert_cmpuint(bench->samples->len, ==, ANT_MAX_TRENDS);
    g_assert_true(open_trend(bench, 100, "count", NULL));
    g_assert_false(read_trend(bench, 2, LARGE_PORTION));

    bench->time += ANT_TREND_LIFETIME;
    g_assert_true(read_trend(bench, 1, LARGE_PORTION));
    g_assert_false(read_trend(bench, 3, LARGE_PORTION));
    ant_trends_close(bench->trends, 1);
    g_assert_false(read_trend(bench, 1, LARGE_PORTION));
}

/* The example in docs/service-protocol.md. */
static void test_worked_records(void)
{
    static const guint8 expected[] = {0x00, 0x03, 0x08, 0xD0, 0x0F, 0x00,
                                      0x0E, 0x02, 0x02, 0x03, 0x00, 0x00};
    static const gint64 values[] = {7, 7, 7, 5, 5};
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    AntSamplePacker packer = {bytes, 1, 1000};
    for (guint i = 0; i < G_N_ELEMENTS(values); i++) {
        ant_sample_packer_add(&packer, &(AntSample){5 + i, 2000 + 1000 * i, 0, {values[i]}});
    }
    ant_sample_packer_finish(&packer);
    g_assert_cmpmem(bytes->data, bytes->len, expected, sizeof expected);

    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(AntSample));
    for (gsize size = 0; size < sizeof expected; size++) {
        AntReader reader = ant_reader_new(expected, size);
        ant_samples_unpack(&reader, 1, 1000, G_N_ELEMENTS(values), samples);
        g_assert_true(reader.failed);
    }
}

static void test_extreme_values(void)
{
    static const guint64 values[] = {G_MAXUINT64, 0, (guint64)G_MININT64, G_MAXINT64, 1};
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    AntSamplePacker packer = {bytes, ANT_MAX_PENS, 1};
    for (guint i = 0; i < G_N_ELEMENTS(values); i++) {
        ant_sample_packer_add(&packer, &(AntSample){.bits[ANT_MAX_PENS - 1] = values[i]});
    }
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(AntSample));
    AntReader reader = ant_reader_new(bytes->data, bytes->len);
    ant_samples_unpack(&reader, ANT_MAX_PENS, 1, G_N_ELEMENTS(values), samples);
    for (guint i = 0; i < G_N_ELEMENTS(values); i++) {
        g_assert_cmpuint(g_array_index(samples, AntSample, i).bits[ANT_MAX_PENS - 1], ==,
                         values[i]);
    }
}

static void add(const char *path, void (*test)(Bench *, gconstpointer))
{
    g_test_add(path, Bench, NULL, set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add("/trend/every-cycle", test_every_cycle);
    add("/trend/still-pens", test_still_pens_cost_nothing);
    add("/trend/overrun", test_overrun);
    add("/trend/gaps", test_gaps);
    add("/trend/room-and-expiry", test_room_and_expiry);
    g_test_add_func("/trend/worked-records", test_worked_records);
    g_test_add_func("/trend/extreme-values", test_extreme_values);
    return g_test_run();
}

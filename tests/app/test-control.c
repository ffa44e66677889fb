/* The stored source, the clock, the factory data, the statistics and JSON, against a real daemon.
 */
#include "compiler/compiler.h"
#include "service/exchange.h"
#include "service/source.h"
#include "service/statistics.h"
#include "tests/support/station.h"

#include <signal.h>

#define CHUNK_COUNT 3

static AntAlgorithm compile_station(int version)
{
    g_autoptr(AntProject) project = station_build(version);
    g_autoptr(AntCompilation) compilation = ant_compile(project, NULL);
    AntImage *image = ant_image_ref(compilation->image);
    return (AntAlgorithm){image, ant_source_pack(project, image->checksum, NULL)};
}

static void assert_same_files(const char *first, const char *second)
{
    g_autoptr(GBytes) one = file_read(first);
    g_autoptr(GBytes) other = file_read(second);
    g_assert_true(g_bytes_equal(one, other));
}

/* Returns the version that the controller holds, after checking that its source is that one's. */
static int check_own_source(Station *station)
{
    int version = strstr(station_ask(station, "status"), "\nversion: 1.0\n") != NULL ? 1 : 2;
    station_ask(station, "upload -o uploaded.xml");
    assert_same_files("uploaded.xml", version == 1 ? "station1.xml" : "station2.xml");
    return version;
}

static char *dup_stored_path(const char *prefix)
{
    g_autoptr(GDir) folder = g_dir_open("state", 0, NULL);
    const char *name = g_dir_read_name(folder);
    while (name != NULL && !g_str_has_prefix(name, prefix)) {
        name = g_dir_read_name(folder);
    }
    return name != NULL ? g_build_filename("state", name, NULL) : NULL;
}

static void test_upload(Station *station, gconstpointer unused)
{
    station_assert_fails(station, "upload -o none.xml", 1, "no algorithm");
    station_ask(station, "load station1.xml --source --start");
    station_cut_power(station, "state");
    g_assert_cmpint(check_own_source(station), ==, 1);

    station_ask(station, "upload -o uploaded.antares");
    station_ask(station, "upload -o held.sc");
    g_autoptr(Outcome) compiled = program_run("antares compile uploaded.antares");
    assert_same_files("uploaded.sc", "held.sc");
    station_assert_fails(station, "upload -o uploaded.txt", 2, ".antares, .xml or .sc");
    station_assert_fails(station, "load held.sc --source", 2, "needs a project");

    station_ask(station, "load station2.xml");
    station_assert_fails(station, "upload -o uploaded.xml", 1, "without its source");
    g_assert_null(dup_stored_path("source-"));
}

static void test_foreign_source(Station *station, gconstpointer unused)
{
    station_ask(station, "load station1.xml --source --start");
    g_auto(AntAlgorithm) first = compile_station(1);
    g_auto(AntAlgorithm) second = compile_station(2);
    g_autoptr(AntClient) client = ant_client_new(station->daemon->url, NULL);
    g_autoptr(GError) error = NULL;
    ant_client_load_algorithm(client, &(AntAlgorithm){second.image, first.source}, TRUE, &error);
    g_assert_error(error, ANT_REFUSAL, ANT_RESULT_BAD_IMAGE);
    g_assert_nonnull(strstr(error->message, "another algorithm"));
    g_assert_cmpint(check_own_source(station), ==, 1);
}

/* The source as it is, but for the size that it claims to unpack to. */
static GBytes *claim_size(GBytes *source, guint32 size)
{
    const guint size_offset = 14;
    GByteArray *bytes = g_bytes_unref_to_array(g_bytes_ref(source));
    guint32 stored = GUINT32_TO_LE(size);
    memcpy(bytes->data + size_offset, &stored, sizeof stored);
    g_byte_array_set_size(bytes, bytes->len - sizeof(guint32));
    ant_bytes_put_u32(bytes, ant_crc32(bytes->data, bytes->len));
    return g_byte_array_free_to_bytes(bytes);
}

static void test_unpacked_size_is_bounded(Station *station, gconstpointer unused)
{
    g_auto(AntAlgorithm) algorithm = compile_station(1);
    g_autoptr(AntClient) client = ant_client_new(station->daemon->url, NULL);
    g_autoptr(GBytes) huge = claim_size(algorithm.source, (256U << 20) + 1);
    g_autoptr(GBytes) understated = claim_size(algorithm.source, 100);
    g_assert_false(
        ant_client_load_algorithm(client, &(AntAlgorithm){algorithm.image, huge}, FALSE, NULL));
    g_assert_true(ant_client_load_algorithm(client, &(AntAlgorithm){algorithm.image, understated},
                                            FALSE, NULL));
    station_assert_fails(station, "upload -o uploaded.xml", 1, "damaged");
}

static void send_first_messages(const Station *station, GBytes *bulk, guint count)
{
    g_autoptr(AntClient) client = ant_client_new(station->daemon->url, NULL);
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bulk, &size);
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u32(request, size);
    ant_bytes_put_u8(request, ANT_LOAD_START | ANT_LOAD_WITH_SOURCE);
    g_assert_true(ant_client_command(client, ANT_MESSAGE_LOAD_BEGIN, request, NULL));
    for (guint chunk = 1; chunk < count; chunk++) {
        gsize start = size * (chunk - 1) / CHUNK_COUNT;
        g_byte_array_set_size(request, 0);
        ant_bytes_put_u32(request, start);
        g_byte_array_append(request, data + start, size * chunk / CHUNK_COUNT - start);
        g_assert_true(ant_client_command(client, ANT_MESSAGE_LOAD_CHUNK, request, NULL));
    }
    if (count <= CHUNK_COUNT) {
        g_assert_false(ant_client_command(client, ANT_MESSAGE_LOAD_COMMIT, NULL, NULL));
    }
}

static void test_load_cut_off(Station *station, gconstpointer unused)
{
    station_ask(station, "load station1.xml --source --start");
    g_auto(AntAlgorithm) algorithm = compile_station(2);
    g_autoptr(GBytes) bulk = ant_algorithm_encode(&algorithm);
    for (guint count = 1; count <= 1 + CHUNK_COUNT; count++) {
        send_first_messages(station, bulk, count);
        g_assert_cmpint(check_own_source(station), ==, 1);
        station_cut_power(station, "state");
        g_assert_cmpint(check_own_source(station), ==, 1);
        station_assert_prints(station, "status", "algorithm: running\n");
    }
}

/* The power goes as soon as each of the new files appears. Whether the load had ended by then is up
 * to the disk, so the moment between the files and the state is also laid out by hand. */
static void test_killed_while_storing(Station *station, gconstpointer unused)
{
    g_auto(AntAlgorithm) algorithm = compile_station(2);
    g_autofree char *image = g_strdup_printf("state/algorithm-%08X.sc", algorithm.image->checksum);
    g_autofree char *source =
        g_strdup_printf("state/source-%08X.z", ant_source_get_seal(algorithm.source));
    g_autofree char *program = g_test_build_filename(G_TEST_BUILT, "app", "antares", NULL);
    const char *const triggers[] = {image, source};
    for (guint i = 0; i < G_N_ELEMENTS(triggers); i++) {
        station_ask(station, "load station1.xml --source --start");
        const char *const arguments[] = {
            program, "--target", station->daemon->url, "load", "station2.xml", "--source", NULL};
        GPid loader = process_spawn(arguments, -1);
        gint64 deadline = g_get_monotonic_time() + WAIT_LIMIT;
        while (!g_file_test(triggers[i], G_FILE_TEST_EXISTS)) {
            g_assert_cmpint(g_get_monotonic_time(), <, deadline);
            g_thread_yield();
        }
        kill(station->daemon->pid, SIGKILL);
        process_end(loader, SIGKILL);
        station_cut_power(station, "state");
        g_test_message("version %d survived", check_own_source(station));
    }
    station_ask(station, "load station1.xml --source --start");
    file_write(image, g_bytes_get_data(algorithm.image->bytes, NULL),
               g_bytes_get_size(algorithm.image->bytes));
    file_write(source, g_bytes_get_data(algorithm.source, NULL),
               g_bytes_get_size(algorithm.source));
    station_cut_power(station, "state");
    g_assert_cmpint(check_own_source(station), ==, 1);
    g_assert_false(g_file_test(source, G_FILE_TEST_EXISTS));
}

static void damage(Station *station, const char *prefix)
{
    g_autofree char *path = dup_stored_path(prefix);
    file_flip_middle_byte(path);
    station_cut_power(station, "state");
}

static void test_damage_at_boot(Station *station, gconstpointer unused)
{
    station_ask(station, "load station1.xml --source --start");
    damage(station, "source-");
    station_assert_prints(station, "status", "algorithm: running\nerror-code: 0\n");
    station_assert_fails(station, "upload -o uploaded.xml", 1, "without its source");

    damage(station, "algorithm-");
    station_assert_prints(station, "status", "kernel: fault\nalgorithm: none\nerror-code: 3\n");
    station_assert_fails(station, "start", 1, "load it again");
}

static void test_factory_data(Station *station, gconstpointer unused)
{
    station_ask(station, "load station1.xml --start");
    g_assert_true(station_json_has(
        station, "info --json",
        ".type == \"antares-controller\" and (.\"serial-number\" | tostring | length) == 8"));
    g_autofree char *first = g_strdup(station_ask(station, "info"));
    g_autoptr(GBytes) record = file_read("state/factory");
    station_cut_power(station, "state");
    g_assert_cmpstr(station_ask(station, "info"), ==, first);

    damage(station, "factory");
    station_assert_prints(station, "status", "kernel: fault\nalgorithm: stopped\nerror-code: 17\n");
    station_assert_fails(station, "start", 1, "restart the controller");
    file_write("state/factory", g_bytes_get_data(record, NULL), g_bytes_get_size(record));
    station_ask(station, "restart");
    g_assert_cmpstr(station_ask(station, "info"), ==, first);

    damage(station, "factory");
    station_ask(station, "restart");
    station_cut_power(station, "state");
    station_assert_prints(station, "status", "algorithm: running\nerror-code: 0\n");
    g_assert_cmpstr(station_ask(station, "info"), !=, first);
}

static void test_clock(Station *station, gconstpointer unused)
{
    station_assert_prints(station, "clock", "state: unset\n");
    station_ask(station, "clock set 2131-05-17T08:00:00-03:30");
    station_cut_power(station, "state");
    g_assert_true(station_json_has(
        station, "clock --json",
        "(.controller | test(\"^2131-05-17T08:..:..-03:30$\")) and .computer < \"2131\""));
    station_assert_fails(station, "clock set 1999-01-01T00:00:00Z", 2, "2000 to 2199");
    station_assert_fails(station, "clock set 2031-01-01T00:00:00+15:00", 2, "-14:00 to +14:00");
    station_assert_fails(station, "clock set noon", 2, "2031-05-17T08:30:00+03:00");

    damage(station, "clock");
    station_assert_prints(station, "clock", "state: lost\n");
    g_assert_true(station_json_has(station, "clock set --json",
                                   ".state == \"set\" and .controller < \"2131\""));
}

static void test_json(Station *station, gconstpointer unused)
{
    g_assert_true(
        station_json_has(station, "status --json",
                         ".name == null and .cycles == 0 and .\"restart-needed\" == false"));
    station_ask(station, "load station1.xml");
    g_assert_true(
        station_json_has(station, "status --json", ".name == \"Насосная \\\"A\\\\B\\\"\""));
    g_assert_true(station_json_has(station, "forces --json", ". == []"));
    station_ask(station, "write total=18446744073709551615 span=T#1500us hours=-3 in.logic[0]=1 "
                         "in.float[0]=nan in.float[1]=-inf in.float[2]=1e20");
    g_assert_true(station_json_has(
        station, "read --json total span hours gain in.logic[0] in.float[0] in.float[1]",
        "map(.value) == [\"18446744073709551615\", 1.5, -3, 1.5, true, \"nan\", \"-inf\"]"));
    g_assert_true(
        station_json_has(station, "read --json in.float[2]", ".[0].value / 1e20 | round == 1"));
    station_ask(station, "force plain=4");
    g_assert_true(
        station_json_has(station, "forces --json",
                         ". == [{name: \"plain\", type: \"INT\", value: 4, forced: true}]"));
}

static void test_cycle_statistics(Station *station, gconstpointer unused)
{
    station_ask(station, "load station1.xml --start");
    WAIT_UNTIL(station_json_has(station, "read count --json", ".[0].value >= 3"));
    station_ask(station, "stop");
    guint64 count =
        g_ascii_strtoull(station_ask(station, "read count") + strlen("count="), NULL, 10);
    g_autofree char *filter =
        g_strdup_printf(".[] | select(.group == \"cycle\").counters | .cycles == %" G_GUINT64_FORMAT
                        " and .\"mean-scan-us\" <= .\"longest-scan-us\"",
                        count);
    g_assert_true(station_json_has(station, "statistics --reset --json", filter));
    station_assert_prints(station, "statistics", "cycle\n  cycles: 0\n  last-scan-us: 0\n");
    g_assert_true(station_json_has(station, "status --json", ".cycles >= 3"));
}

static guint64 get_counter(AntClient *client, const char *group_key, const char *place,
                           const char *key)
{
    g_autoptr(AntStatistics) statistics = ant_client_read_statistics(client, NULL, NULL);
    for (guint i = 0; i < statistics->groups->len; i++) {
        const AntCounterGroup *group = statistics->groups->pdata[i];
        gboolean is_meant =
            g_str_equal(group->key, group_key) && strstr(group->place, place) != NULL;
        for (guint j = 0; is_meant && j < group->counters->len; j++) {
            const AntCounter *counter = &g_array_index(group->counters, AntCounter, j);
            if (g_str_equal(counter->key, key)) {
                return counter->value;
            }
        }
    }
    g_assert_not_reached();
}

/* The line carries only what the test sends: noise, and twice the protocol's worked frame. */
static void test_link_statistics(Station *station, gconstpointer unused)
{
    static const char frame[] = "\x00\x02\x01\x01\x02\x04\x01\x01\x01\x01\x02\x07\x01\x01\x06\x78"
                                "\x56\x34\x12\x01\x01\x01\x02\x03\x01\x06\x81\xEA\x41\xDF\xF8\x00";
    g_autoptr(Cable) cable = cable_plug(g_get_user_data_dir());
    daemon_stop(station->daemon);
    station->daemon = daemon_start("state", "--serial", cable->controller_end, NULL);
    FILE *line = fopen(cable->client_end, "w");
    g_assert_nonnull(line);
    fputs("noise", line);
    fwrite(frame, sizeof frame - 1, 1, line);
    fwrite(frame, sizeof frame - 1, 1, line);
    fflush(line);
    g_autoptr(AntClient) client = ant_client_new(station->daemon->url, NULL);
    WAIT_UNTIL(get_counter(client, "port", "controller-end", "frames-sent") == 2);
    fclose(line);
    g_assert_cmpuint(get_counter(client, "port", "controller-end", "frames-received"), ==, 2);
    g_assert_cmpuint(get_counter(client, "port", "controller-end", "bytes-received"), ==, 69);
    g_assert_cmpuint(get_counter(client, "port", "controller-end", "checksum-errors"), ==, 1);
    g_assert_cmpuint(get_counter(client, "port", "controller-end", "repeats"), ==, 1);

    station_ask(station, "status");
    g_assert_cmpuint(get_counter(client, "port", "127.0.0.1", "connections"), ==, 2);
    g_assert_cmpuint(get_counter(client, "client", "127.0.0.1 #", "frames-received"), >, 10);
    g_assert_cmpuint(get_counter(client, "here", "tcp:", "reconnections"), ==, 0);
    g_assert_true(ant_client_reset_statistics(client, NULL));
    /* One for the layout and one for the values. */
    g_assert_cmpuint(get_counter(client, "here", "tcp:", "round-trips"), ==, 2);
    g_assert_cmpuint(get_counter(client, "port", "controller-end", "repeats"), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    station_test_add("/control/upload", test_upload);
    station_test_add("/control/foreign-source", test_foreign_source);
    station_test_add("/control/unpacked-size", test_unpacked_size_is_bounded);
    station_test_add("/control/load-cut-off", test_load_cut_off);
    station_test_add("/control/killed-while-storing", test_killed_while_storing);
    station_test_add("/control/damage-at-boot", test_damage_at_boot);
    station_test_add("/control/factory-data", test_factory_data);
    station_test_add("/control/clock", test_clock);
    station_test_add("/control/json", test_json);
    station_test_add("/control/cycle-statistics", test_cycle_statistics);
    station_test_add("/control/link-statistics", test_link_statistics);
    return g_test_run();
}

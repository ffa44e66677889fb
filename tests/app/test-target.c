/* The real `antares` against a real `antares-controller`, over TCP and over a serial line. */
#include "service/serial.h"
#include "tests/support/daemon.h"
#include "tests/support/plant.h"
#include "tests/support/program.h"

#include <glib/gstdio.h>

typedef struct {
    gboolean is_serial;
    Cable *cable;
    Daemon *daemon;
    char *url;
    Outcome *last;
} Site;

static void power_on(Site *site)
{
    g_free(site->url);
    if (site->is_serial) {
        site->daemon =
            daemon_start("state", "--address", "9", "--serial", site->cable->controller_end, NULL);
        site->url = g_strdup_printf("serial:%s?baud=115200&address=9", site->cable->client_end);
    } else {
        site->daemon = daemon_start("state", "--address", "9", NULL);
        site->url = g_strdup(site->daemon->url);
    }
}

static void set_up(Site *site, gconstpointer data)
{
    enter_scratch_folder();
    g_autoptr(AntImage) image = plant_compile("plant", 3);
    const char *bytes = g_bytes_get_data(image->bytes, NULL);
    gssize size = (gssize)g_bytes_get_size(image->bytes);
    g_assert_true(g_file_set_contents("plant.sc", bytes, size, NULL));
    g_assert_true(g_file_set_contents("cut.sc", bytes, size / 2, NULL));
    site->is_serial = data != NULL;
    site->cable = site->is_serial ? cable_plug(g_get_user_data_dir()) : NULL;
    power_on(site);
}

static void tear_down(Site *site, gconstpointer data)
{
    g_clear_pointer(&site->daemon, daemon_stop);
    g_clear_pointer(&site->cable, cable_pull);
    g_assert_no_errno(g_chdir("/"));
    g_free(site->url);
    g_clear_pointer(&site->last, outcome_free);
}

/* Runs one of the built programs and returns its exit status. */
static int run(Site *site, const char *command_line)
{
    g_clear_pointer(&site->last, outcome_free);
    site->last = program_run("%s", command_line);
    return site->last->status;
}

static int run_on_target(Site *site, const char *command)
{
    g_autofree char *command_line = g_strdup_printf("antares --target %s %s", site->url, command);
    return run(site, command_line);
}

static const char *ask(Site *site, const char *command)
{
    g_assert_cmpint(run_on_target(site, command), ==, 0);
    return site->last->output;
}

static void assert_status_has(Site *site, const char *lines)
{
    g_assert_nonnull(strstr(ask(site, "status"), lines));
}

static void assert_fails(Site *site, const char *command, int status, const char *words)
{
    g_assert_cmpint(run_on_target(site, command), ==, status);
    g_assert_cmpstr(site->last->output, ==, "");
    g_assert_nonnull(strstr(site->last->messages, words));
}

static gboolean is_stored(gint64 number)
{
    g_autofree char *contents = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents("state/state", &contents, &size, NULL));
    gint64 bits = GINT64_TO_LE(number);
    return memmem(contents, size, &bits, sizeof bits) != NULL;
}

static void cut_power(Site *site)
{
    daemon_kill(site->daemon);
    power_on(site);
}

static void test_commissioning(Site *site, gconstpointer data)
{
    assert_status_has(site, "address: 9\nkernel: running\nalgorithm: none\nerror-code: 0\n");
    g_assert_cmpstr(ask(site, "load plant.sc"), ==, "");
    assert_status_has(site, "algorithm: stopped\n");
    assert_status_has(site, "name: plant\nversion: 3.0\n");
    assert_status_has(site, "blocks: 5\nperiod-ms: 50\ncycles: 0\n");
    ask(site, "write in.integer[0]=21 plain=1");
    g_assert_cmpstr(ask(site, "read level doubled count"), ==, "level=21\ndoubled=0\ncount=0\n");
    ask(site, "start");
    WAIT_UNTIL(g_str_equal(ask(site, "read out.integer[0]"), "out.integer[0]=42\n"));

    ask(site, "force level=-4 mirror=5");
    WAIT_UNTIL(g_str_equal(ask(site, "read doubled mirror"), "doubled=-8\nmirror=5\n"));
    assert_status_has(site, "forces: 2\n");
    ask(site, "unforce level");
    WAIT_UNTIL(g_str_equal(ask(site, "read doubled"), "doubled=42\n"));
    g_assert_cmpstr(ask(site, "forces"), ==, "mirror=5\n");

    /* The FLASH block changes its value unasked, so only the controller's own saving keeps it. */
    ask(site, "write level=12345 store=TRUE");
    WAIT_UNTIL(is_stored(12345));
    ask(site, "write keep1=1 keep2=-2 keep3=3");
    cut_power(site);
    assert_status_has(site, "algorithm: running\n");
    assert_status_has(site, "forces: 0\nstore-fault: none\n");
    g_assert_cmpstr(ask(site, "read keep1 keep2 keep3 plain level"), ==,
                    "keep1=1\nkeep2=-2\nkeep3=3\nplain=7\nlevel=0\n");
    WAIT_UNTIL(g_str_equal(ask(site, "read memory.OUT"), "memory.OUT=12345\n"));

    ask(site, "stop");
    cut_power(site);
    assert_status_has(site, "algorithm: stopped\n");
}

static void test_run_control(Site *site, gconstpointer data)
{
    ask(site, "load plant.sc --start");
    ask(site, "force doubled=9 plain=2");
    ask(site, "kernel stop");
    assert_status_has(site, "kernel: stopped\nalgorithm: stopped\n");
    g_assert_cmpstr(ask(site, "read doubled plain"), ==, "doubled=0\nplain=2\n");
    assert_fails(site, "start", 1, "the kernel is stopped");
    ask(site, "kernel start");
    ask(site, "unforce --all");
    ask(site, "write plain=3");
    g_assert_cmpstr(ask(site, "read plain"), ==, "plain=3\n");
    ask(site, "restart");
    g_assert_cmpstr(ask(site, "read plain"), ==, "plain=7\n");
    ask(site, "delete");
    assert_fails(site, "read plain", 1, "no algorithm");
}

static void test_example(Site *site, gconstpointer data)
{
    ask(site, "load examples/feedback-counter.xml --start");
    WAIT_UNTIL(g_ascii_strtoll(ask(site, "read sum") + strlen("sum="), NULL, 10) > 9);
}

static void test_bad_input(Site *site, gconstpointer data)
{
    ask(site, "load plant.sc --start");
    assert_fails(site, "load cut.sc", 1, "cut.sc");
    assert_fails(site, "load missing.sc", 1, "missing.sc");
    assert_fails(site, "read plain nowhere", 1, "nowhere");
    assert_fails(site, "write plain=1 nowhere=2", 1, "nowhere");
    assert_fails(site, "write plain=1 level=32768", 1, "32767");
    assert_fails(site, "write plain", 2, "NAME=VALUE");
    assert_fails(site, "unforce", 2, "--all");
    assert_fails(site, "kernel pause", 2, "start or stop");
    g_assert_cmpint(run(site, "antares --target localhost status"), ==, 2);
    g_assert_cmpstr(ask(site, "read plain"), ==, "plain=7\n");
    assert_status_has(site, "algorithm: running\n");
}

static void test_unreachable(Site *site, gconstpointer data)
{
    /* Bound and not listening: the port is ours, and refuses. */
    g_autoptr(GSocket) bound = g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, 0, NULL);
    g_autoptr(GSocketAddress) any = g_inet_socket_address_new_from_string("127.0.0.1", 0);
    g_assert_true(g_socket_bind(bound, any, FALSE, NULL));
    g_autoptr(GSocketAddress) address = g_socket_get_local_address(bound, NULL);
    g_free(site->url);
    site->url = g_strdup_printf("tcp://127.0.0.1:%u",
                                g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(address)));
    assert_fails(site, "stop", 1, "Connection refused");
    g_assert_null(strstr(site->last->messages, "may or may not"));

    g_assert_cmpint(run(site, "antares --target serial:no-port status"), ==, 1);
    g_assert_nonnull(strstr(site->last->messages, "no-port: cannot open the device: No such file"));
}

static void test_bad_line(Site *site, gconstpointer data)
{
    g_autoptr(AntWire) rival = ant_serial_open(site->cable->client_end, 115200, NULL);
    assert_fails(site, "status", 1, "another program");
    g_clear_pointer(&rival, ant_wire_free);

    FILE *line = fopen(site->cable->client_end, "w");
    g_assert_nonnull(line);
    fputs("\xFF noise that ends in the middle of a frame", line);
    fclose(line);
    assert_status_has(site, "address: 9\n");

    g_clear_pointer(&site->daemon, daemon_stop);
    assert_fails(site, "status", 1, "no reply");
}

static void assert_daemon_refuses(Site *site, const char *arguments, int status, const char *words)
{
    g_autofree char *command_line = g_strconcat("antares-controller ", arguments, NULL);
    g_assert_cmpint(run(site, command_line), ==, status);
    g_assert_cmpstr(site->last->output, ==, "");
    g_assert_nonnull(strstr(site->last->messages, words));
}

static void test_daemon_refusals(Site *site, gconstpointer data)
{
    assert_daemon_refuses(site, "--state state --listen 127.0.0.1:0", 1, "another controller");
    assert_daemon_refuses(site, "--state other --listen 0.0.0.0:0", 1, "only on loopback");
    assert_daemon_refuses(site, "--state other --serial no-port", 1, "no-port");
    assert_daemon_refuses(site, "--state plant.sc --listen 127.0.0.1:0", 1, "plant.sc");
    assert_daemon_refuses(site, "--state other --address 0", 2, "1 to 255");
    assert_daemon_refuses(site, "--listen 127.0.0.1:0", 2, "--state");
    g_autofree char *taken =
        g_strconcat("--state other --listen ", strrchr(site->url, '/') + 1, NULL);
    assert_daemon_refuses(site, taken, 1, "already in use");
}

static void test_trend(Site *site, gconstpointer data)
{
    ask(site, "load plant.sc");
    g_assert_cmpint(run_on_target(site, "trend count --cycles 5"), ==, 1);
    g_assert_cmpint(run_on_target(site, "trend count"), ==, 2);
    ask(site, "start");
    g_assert_cmpint(run_on_target(site, "trend cuont --cycles 5"), ==, 1);
    g_auto(GStrv) lines = g_strsplit(ask(site, "trend count plain --cycles 5"), "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), ==, 7);
    g_assert_cmpstr(lines[0], ==, "cycle,time,count,plain");
    guint first = g_ascii_strtoull(lines[1], NULL, 10);
    for (guint i = 0; i < 5; i++) {
        g_autofree char *pattern = g_strdup_printf("%u,*T*,%u,7", first + i, first + i);
        g_assert_true(g_pattern_match_simple(pattern, lines[i + 1]));
    }
}

static void add(const char *path, void (*test)(Site *, gconstpointer))
{
    g_test_add(path, Site, strstr(path, "/serial/"), set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    add("/target/tcp/commissioning", test_commissioning);
    add("/target/tcp/run-control", test_run_control);
    add("/target/tcp/example", test_example);
    add("/target/tcp/bad-input", test_bad_input);
    add("/target/tcp/unreachable", test_unreachable);
    add("/target/tcp/daemon-refusals", test_daemon_refusals);
    add("/target/tcp/trend", test_trend);
    add("/target/serial/commissioning", test_commissioning);
    add("/target/serial/bad-line", test_bad_line);
    return g_test_run();
}

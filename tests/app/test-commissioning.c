/* Parameters and self-tests, by the real `antares` against a real controller. */
#include "model/project-file.h"
#include "service/patterns.h"
#include "service/self-tests.h"
#include "tests/support/builder.h"
#include "tests/support/daemon.h"
#include "tests/support/program.h"

#include <glib/gstdio.h>
#include <signal.h>

typedef struct {
    Daemon *daemon;
    Outcome *last;
} Site;

static void save_plant(const char *path, const char *parameters)
{
    g_autoptr(AntProject) project = ant_project_new();
    build_parameters(project, parameters);
    AntId page = build_page(project, "Main");
    BUILD_SET(project, AntDiagram, page, period_ms, 1);
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "up", ANT_TYPE_DINT, "0");
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "down", ANT_TYPE_DINT, "0");
    build_store(project, build_bound(project, page, "ADD", "", "IN1 up IN2 1"), "OUT", "up");
    build_store(project, build_bound(project, page, "SUB", "", "IN1 down IN2 1"), "OUT", "down");
    g_assert_true(ant_project_save(project, path, NULL));
}

/* Asserts the exit status, and that the output or else the messages match a regular expression. */
static void expect(Site *site, const char *command, int status, const char *pattern)
{
    g_clear_pointer(&site->last, outcome_free);
    site->last = program_run("antares --target %s %s", site->daemon->url, command);
    g_autofree char *all = g_strconcat(site->last->output, site->last->messages, NULL);
    if (site->last->status != status || !g_regex_match_simple(pattern, all, G_REGEX_DOTALL, 0)) {
        g_error("%s gave %d:\n%s", command, site->last->status, all);
    }
}

static void set_up(Site *site, gconstpointer unused)
{
    enter_scratch_folder();
    save_plant("plant.antares", "com1.speed=1200 slot.3=CT1ACI08 slot.3.bits=16 slot.4=CT1CPM10");
    site->daemon = daemon_start("state", NULL);
    expect(site, "load plant.antares --start", 0, "");
}

static void tear_down(Site *site, gconstpointer unused)
{
    daemon_stop(site->daemon);
    outcome_free(site->last);
    g_assert_no_errno(g_chdir("/"));
}

static void cut_power(Site *site)
{
    daemon_kill(site->daemon);
    site->daemon = daemon_start("state", NULL);
}

static void test_own_parameters_act_after_a_restart(Site *site, gconstpointer unused)
{
    expect(site, "parameters com1.speed slot.3.bits", 0, "^com1.speed=1200\nslot.3.bits=16\n$");
    expect(site, "parameters com1.speed=4800 base_address=9", 0, "Restart");
    expect(site, "parameters com1.speed --sources", 0,
           "^com1.speed=1200\tcontroller\t1200\t4800\n$");
    expect(site, "status", 0, "address: 1\n.*restart-needed: yes");
    cut_power(site);
    expect(site, "status", 0, "address: 9\n.*algorithm: running.*restart-needed: no");
    expect(site, "load plant.antares", 0, "");
    expect(site, "parameters com1.speed", 0, "=4800");
    expect(site, "parameters --from-algorithm com1", 0, "Restart");
    expect(site, "restart", 0, "");
    expect(site, "parameters com1.speed", 0, "=1200");
    expect(site, "delete", 0, "");
    expect(site, "parameters com1.speed --sources", 0, "=4800\talgorithm\t-\t4800");
}

static void test_module_settings_act_at_once(Site *site, gconstpointer unused)
{
    expect(site, "parameters slot.3.averaging.2=300", 0, "^$");
    expect(site, "parameters slot.3", 0, "slot.3=CT1ACI08\n.*bits=16\n.*averaging.2=200\n");
}

static void test_bad_parameters_change_nothing(Site *site, gconstpointer unused)
{
    expect(site, "parameters com1.speed=4800 com1.retries=16", 1, "Retries must be from 0 to 15");
    expect(site, "parameters com1.speed=4800 slots=5 slot.6=CT2DAI16", 1, "outside a rack of 5");
    expect(site, "parameters slot.4=", 1, "the algorithm needs a CT1CPM10");
    expect(site, "parameters size.internal=1", 1, "only in the project");
    expect(site, "parameters com9", 1, "no parameter “com9”");
    expect(site, "parameters com1 com1.speed=4800", 2, "either keys or");
    expect(site, "status", 0, "restart-needed: no");

    expect(site, "parameters slots=5", 0, "");
    save_plant("wide.antares", "slot.9=CT2DAI16");
    expect(site, "load wide.antares", 1, "own parameters.*slot 9 is outside");
    expect(site, "status", 0, "algorithm: running");
}

static void damage(const char *path)
{
    g_autofree char *contents = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
    contents[size / 2] ^= 1;
    g_assert_true(g_file_set_contents(path, contents, (gssize)size, NULL));
}

static void test_damaged_parameters_stop_the_kernel(Site *site, gconstpointer unused)
{
    expect(site, "parameters com1.speed=4800", 0, "");
    damage("state/configuration");
    expect(site, "self-test checksums", 1, "failed cycles=1 errors=1.*configuration is damaged");
    cut_power(site);
    expect(site, "status", 0, "kernel: fault.*error-code: 2\n.*cycles: 0\n");
    expect(site, "restart", 0, "");
    expect(site, "status", 0, "error-code: 2\n");
    expect(site, "load plant.antares --start", 0, "");
    expect(site, "status", 0, "algorithm: running\nerror-code: 0\n");
    g_assert_true(g_file_test("state/configuration.unreadable", G_FILE_TEST_EXISTS));
}

static void test_self_tests_leave_the_algorithm_alone(Site *site, gconstpointer unused)
{
    expect(site, "write internal[1023]=77", 0, "");
    expect(site, "self-test memory checksums link --cycles 5", 0,
           "^memory: passed cycles=5 errors=0\nchecksums: passed cycles=5 errors=0\n"
           "link: passed cycles=5 errors=0\n$");
    expect(site, "force internal[0]=1", 0, "");
    expect(site, "self-test store checksums", 0, "store: passed.*checksums: passed");
    g_assert_false(g_file_test("state/self-test", G_FILE_TEST_EXISTS));
    expect(site, "read up down internal[1023]", 0, "^up=(\\d+)\ndown=-\\1\ninternal.1023.=77\n$");
    expect(site, "self-test alu", 2, "not one of the tests: memory");
}

static void test_self_tests_find_faults(Site *site, gconstpointer unused)
{
    g_assert_no_errno(g_mkdir("state/self-test", 0700));
    expect(site, "self-test store checksums --cycles 9 --stop-on-error", 1,
           "store: failed cycles=1 errors=4\nchecksums: stopped.*cannot write");
    damage("state/state");
    expect(site, "self-test checksums --cycles 51", 1, "errors=51\n([^\n]*damaged[^\n]*\n){50}$");
}

/* A pseudo-terminal that gives back what `filter` makes of what it is sent. */
static GPid plug_loop(const char *link, const char *filter)
{
    g_autofree char *terminal = g_strdup_printf("pty,raw,echo=0,link=%s", link);
    GPid pid = process_spawn((const char *[]){"socat", terminal, filter, NULL}, -1);
    WAIT_UNTIL(g_file_test(link, G_FILE_TEST_EXISTS));
    return pid;
}

static void test_ports_need_their_loop(Site *site, gconstpointer unused)
{
    expect(site, "self-test com1", 1, "com1: unavailable.*no device");
    GPid loop = plug_loop("loop", "pipe");
    g_autoptr(Cable) cable = cable_plug(g_get_user_data_dir());
    g_autofree char *wiring =
        g_strdup_printf("parameters com1.device=loop com2.device=%s interface.1.com1.device=%s "
                        "interface.1.com2.device=%s",
                        cable->client_end, cable->client_end, cable->controller_end);
    expect(site, wiring, 0, "");
    expect(site, "restart", 0, "");
    expect(site, "self-test com1 interface-ports", 0, "com1: passed.*interface-ports: passed");
    expect(site, "self-test com2", 1, "errors=3\n.*1200 bit.*9600 bit.*19200 bit/s: what was sent");
    expect(site, "parameters com1.protocol=modbus-slave", 0, "");
    expect(site, "restart", 0, "");
    expect(site, "self-test com1", 1, "in use by a protocol");
    process_end(loop, SIGTERM);
}

static void test_patterns(void)
{
    const guint16 words[ANT_PATTERN_COUNT] = {0x2345, 0xDCBA, 0, 0xFFFF};
    for (AntPattern pattern = 0; pattern < ANT_PATTERN_COUNT; pattern++) {
        g_assert_cmphex(ant_pattern_get_word(pattern, 0x12345), ==, words[pattern]);
    }
    guint8 memory[8];
    AntMismatch mismatch = {0};
    ant_pattern_fill(ANT_PATTERN_ONES, 0x10, memory, 4);
    memory[3] = 0xF7;
    memory[6] = 0;
    memory[7] = 0;
    ant_pattern_compare(ANT_PATTERN_ONES, 0x10, memory, 4, &mismatch);
    g_assert_cmpuint(mismatch.bytes, ==, 3);
    g_autofree char *line = ant_mismatch_describe(&mismatch, "DM");
    g_assert_cmpstr(line, ==, "DM, address 0x00000011: wrote 0xFFFF, read 0xF7FF");
}

static void test_log_keeps_the_last_fifty(void)
{
    g_autofree AntTestReport *report = g_new0(AntTestReport, 1);
    for (int error = 1; error <= 51; error++) {
        g_autofree char *line = g_strdup_printf("%d", error);
        ant_test_report_add_errors(report, ANT_TEST_MEMORY, 1, line);
    }
    g_assert_cmpstr(ant_test_report_get_line(report, ant_test_report_get_first_line(report)), ==,
                    "2");
    g_assert_cmpstr(ant_test_report_get_line(report, report->line_count - 1), ==, "51");
}

int main(int argc, char **argv)
{
    static const struct {
        const char *path;
        void (*test)(Site *site, gconstpointer unused);
    } tests[] = {
        {"/parameters/restart", test_own_parameters_act_after_a_restart},
        {"/parameters/module-settings", test_module_settings_act_at_once},
        {"/parameters/refusals", test_bad_parameters_change_nothing},
        {"/parameters/damage", test_damaged_parameters_stop_the_kernel},
        {"/self-tests/harmless", test_self_tests_leave_the_algorithm_alone},
        {"/self-tests/faults", test_self_tests_find_faults},
        {"/self-tests/ports", test_ports_need_their_loop},
    };
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(tests); i++) {
        g_test_add(tests[i].path, Site, NULL, set_up, tests[i].test, tear_down);
    }
    g_test_add_func("/self-tests/patterns", test_patterns);
    g_test_add_func("/self-tests/log", test_log_keeps_the_last_fifty);
    return g_test_run();
}

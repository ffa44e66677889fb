/* The real `antares` against the rack of a real `antares-controller`. */
#include "service/parameters.h"
#include "tests/controller/rack/stand.h"
#include "tests/support/daemon.h"
#include "tests/support/program.h"

#include <glib/gstdio.h>

#define RACK "slot.3=CT2DAI16 slot.4=CT2DDO30 slot.5=CT1ACI08 slot.6=CT1BCT03"

typedef struct {
    Daemon *daemon;
    Outcome *last;
} Site;

static void save_relay(const char *path, const char *parameters, guint output)
{
    g_autoptr(AntImage) image = compile_relay(parameters, output, 50);
    g_assert_true(g_file_set_contents(path, g_bytes_get_data(image->bytes, NULL),
                                      (gssize)g_bytes_get_size(image->bytes), NULL));
}

static void set_up(Site *site, gconstpointer data)
{
    enter_scratch_folder();
    save_relay("relay.sc", RACK, 6);
    site->daemon = daemon_start("state", NULL);
}

static void tear_down(Site *site, gconstpointer data)
{
    daemon_stop(site->daemon);
    g_assert_no_errno(g_chdir("/"));
    outcome_free(site->last);
}

static int run(Site *site, const char *command)
{
    g_clear_pointer(&site->last, outcome_free);
    site->last = program_run("antares --target %s %s", site->daemon->url, command);
    return site->last->status;
}

static const char *ask(Site *site, const char *command)
{
    if (run(site, command) != 0) {
        g_error("%s: %s", command, site->last->messages);
    }
    return site->last->output;
}

static gboolean prints(Site *site, const char *command, const char *words)
{
    return strstr(ask(site, command), words) != NULL;
}

static void test_commissioning(Site *site, gconstpointer data)
{
    ask(site, "load relay.sc --start");
    g_assert_true(prints(site, "rack", "slot[4] CT2DDO30 health=healthy detected=CT2DDO30"));
    ask(site, "signal slot[3].in[4]=on slot[5].in[2]=7.2mA slot[6].valve[1]=travel:10ms");
    WAIT_UNTIL(prints(site, "module 4", "slot[4].out[6]=1 signal=on\n"));
    WAIT_UNTIL(prints(site, "module 5", "slot[5].in[2]=819 signal=7.2mA measured=7.2mA"));
    ask(site, "write slot[6].operator_open[1]=1");
    WAIT_UNTIL(prints(site, "module 6", "slot[6].valve[1] position=100% travel=10ms\n"));

    ask(site, "force slot[3].in[4]=0");
    ask(site, "signal slot[5]=pulled");
    WAIT_UNTIL(prints(site, "read slot[4].out[6] inputs.L04", "slot[4].out[6]=0\ninputs.L04=0\n"));
    g_assert_cmpstr(ask(site, "forces"), ==, "slot[3].in[4]=0\n");
    g_assert_true(prints(site, "status", "\nforces: 1\n"));
    g_assert_nonnull(strstr(site->last->output, "\nsimulated-faults: 1\n"));

    ask(site, "restart");
    WAIT_UNTIL(prints(site, "module 4", "slot[4].out[6]=1 signal=on\n"));
    g_assert_true(prints(site, "rack", "slot[5] CT1ACI08 health=absent driver=simulated"));
    ask(site, "signal --no-faults");
    ask(site, "kernel stop");
    g_assert_true(prints(site, "module 4", "slot[4].out[6]=0 signal=off\n"));
    g_assert_true(prints(site, "status", "\nsimulated-faults: 0\n"));
    g_assert_cmpint(run(site, "signal slot[5].in[1]=30mA"), ==, 1);
    g_assert_nonnull(strstr(site->last->messages, "slot[5].in[1]: the signal goes from 0 to 25"));
}

static void test_without_algorithm(Site *site, gconstpointer data)
{
    g_autoptr(AntClient) client = ant_client_new(site->daemon->url, NULL);
    g_autoptr(AntParameterState) state = ant_client_read_parameters(client, NULL);
    g_assert_true(ant_configuration_override(state->stored, NULL, "slot.3", "CT1AIO06", NULL));
    g_assert_true(ant_client_write_parameters(client, state->revision, state->stored, NULL));
    g_assert_true(ant_client_control(client, ANT_MESSAGE_LEAVE, NULL));
    ask(site, "restart");
    ask(site, "write slot[3].out[2]=4095");
    ask(site, "force slot[3].out[1]=819");
    WAIT_UNTIL(prints(site, "module 3", "slot[3].out[1]=819 forced signal=7.2mA\n"));
    g_assert_cmpstr(ask(site, "forces"), ==, "slot[3].out[1]=819\n");
    ask(site, "unforce --all");
    WAIT_UNTIL(prints(site, "module 3", "out[1]=0 signal=4mA\nslot[3].out[2]=4095 signal=20mA\n"));

    ask(site, "signal slot[3].in[1]=error:1.05+0.2");
    ask(site, "calibrate slot[3].in[1] first 4");
    ask(site, "signal slot[3].in[1]=20mA");
    g_assert_cmpint(run(site, "calibrate slot[3].in[1] second"), ==, 2);
    ask(site, "calibrate slot[3].in[1] second 20");
    daemon_kill(site->daemon);
    site->daemon = daemon_start("state", NULL);
    g_assert_true(prints(site, "module 3", "measured=4mA calibrated=yes error=1.05+0.2\n"));
}

/* An output that had been made safe for even a moment would sit out its level hold. */
static void test_no_glitch(Site *site, gconstpointer data)
{
    save_relay("held.sc", RACK " slot.4.hold.6=60000", 6);
    save_relay("other.sc", RACK, 7);
    ask(site, "load held.sc --start");
    ask(site, "signal slot[3].in[4]=on");
    WAIT_UNTIL(prints(site, "module 4", "slot[4].out[6]=1 signal=on\n"));
    ask(site, "restart");
    ask(site, "load held.sc --start");
    WAIT_UNTIL(!prints(site, "status", "\ncycles: 0\n"));
    g_assert_true(prints(site, "module 4", "slot[4].out[6]=1 signal=on\n"));
    ask(site, "load other.sc");
    g_assert_true(prints(site, "module 4", "slot[4].out[6]=0 signal=off\n"));
}

void add_command_tests(void)
{
    g_test_add("/commands/no-glitch", Site, NULL, set_up, test_no_glitch, tear_down);
    g_test_add("/commands/commissioning", Site, NULL, set_up, test_commissioning, tear_down);
    g_test_add("/commands/without-algorithm", Site, NULL, set_up, test_without_algorithm,
               tear_down);
}

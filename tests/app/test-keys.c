/* Keys as a user makes and uses them, and the daemon's TLS as gnutls-cli sees it. */
#include "tests/support/daemon.h"
#include "tests/support/program.h"

#include <gio/gio.h>
#include <glib/gstdio.h>

#define ANY_KEY "0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef"

typedef struct {
    Daemon *daemon;
    Outcome *last;
} Site;

/* Asserts the exit status, and words in either stream. */
G_GNUC_PRINTF(4, 5)
static void expect(Site *site, int status, const char *words, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *command_line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_clear_pointer(&site->last, outcome_free);
    site->last = program_run("%s", command_line);
    g_assert_cmpint(site->last->status, ==, status);
    g_assert_nonnull(strstr(status == 0 ? site->last->output : site->last->messages, words));
}

static void set_up(Site *site, gconstpointer data)
{
    enter_scratch_folder();
    expect(site, 0, "keys/engineer.key\n", "antares keygen keys");
}

static void tear_down(Site *site, gconstpointer data)
{
    g_clear_pointer(&site->daemon, daemon_stop);
    g_clear_pointer(&site->last, outcome_free);
    g_assert_no_errno(g_chdir("/"));
}

static char *dup_contents(const char *path)
{
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static void test_keygen(Site *site, gconstpointer data)
{
    assert_command_prints("stat -c %a keys keys/viewer.key keys/operator.key keys/engineer.key "
                          "keys/controller.keys",
                          "^700\n(600\n){4}$");
    g_autofree char *key = dup_contents("keys/engineer.key");
    g_assert_true(g_regex_match_simple("^engineer:[0-9a-f]{64}\n$", key, 0, 0));
    const char *digits = g_strchomp(key) + strlen("engineer:");
    g_assert_null(strstr(site->last->output, digits));
    g_assert_null(strstr(site->last->messages, digits));

    g_assert_no_errno(g_unlink("keys/viewer.key"));
    expect(site, 1, "keys/operator.key exists", "antares keygen keys");
    g_assert_false(g_file_test("keys/viewer.key", G_FILE_TEST_EXISTS));
    g_autofree char *all = dup_contents("keys/controller.keys");
    g_assert_nonnull(strstr(all, key));
}

static void test_refusals_to_start(Site *site, gconstpointer data)
{
    /* An address for documentation, which no computer has: it could not be bound by mistake. */
    expect(site, 1, "antares keygen",
           "antares-controller --state state --listen 127.0.0.1:0 --listen 192.0.2.1:0");
    g_assert_null(strstr(site->last->messages, "listening"));
    static const char *const bad_files[][2] = {
        {"", "no key"},
        {"viewer:0123\n", "line 1"},
        {"\nadmin:" ANY_KEY "\n", "line 2"},
        {"viewer:" ANY_KEY "\nengineer:" ANY_KEY "\n", "twice"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(bad_files); i++) {
        g_assert_true(g_file_set_contents("bad", bad_files[i][0], -1, NULL));
        g_assert_no_errno(g_chmod("bad", 0600));
        expect(site, 1, bad_files[i][1],
               "antares-controller --state state --listen 127.0.0.1:0 --keys bad");
    }
    g_assert_no_errno(g_chmod("keys/controller.keys", 0640));
    expect(site, 1, "chmod 600",
           "antares-controller --state state --listen 127.0.0.1:0 --keys keys");
    g_assert_false(g_file_test("state", G_FILE_TEST_EXISTS));
}

static void test_use(Site *site, gconstpointer data)
{
    site->daemon = daemon_start("state", "--keys", "keys", NULL);
    const char *url = site->daemon->url;
    expect(site, 0, "", "antares --target %s --key keys/engineer.key load examples/tank-level.xml",
           url);
    expect(site, 0, "", "antares --target %s?key=keys/engineer.key start", url);
    g_setenv("ANTARES_KEY", "keys/viewer.key", TRUE);
    expect(site, 0, "role: viewer\nencrypted: yes\nengineer: none\n", "antares --target %s status",
           url);
    expect(site, 1, "needs the role “Engineer”", "antares --target %s stop", url);
    expect(site, 0, "role: operator", "antares --target %s status --key=keys/operator.key", url);
    g_unsetenv("ANTARES_KEY");

    expect(site, 0, "", "antares keygen other");
    expect(site, 1, "does not accept this key", "antares --target %s --key other/engineer.key stop",
           url);
    expect(site, 1, "needs a key", "antares --target %s stop", url);
    g_assert_null(strstr(site->last->messages, "may or may not"));
    expect(site, 1, "absent.key: No such file", "antares --target %s --key absent.key stop", url);
    expect(site, 1, "the controller’s keys", "antares --target %s --key keys/controller.keys stop",
           url);
    expect(site, 2, "takes no key", "antares --target serial:line --key keys/viewer.key stop");

    g_autofree char *audit = g_strdup_printf("antares --target %s?key=keys/viewer.key audit", url);
    expect(site, 0, "@127.0.0.1,stop,,denied,", "%s", audit);
    expect(site, 0, ",none,127.0.0.1,handshake,,denied,", "%s", audit);
}

static void test_no_fallback(Site *site, gconstpointer data)
{
    site->daemon = daemon_start("state", NULL);
    const char *url = site->daemon->url;
    expect(site, 1, "has no keys", "antares --target %s --key keys/engineer.key kernel stop", url);
    expect(site, 0, "kernel: running", "antares --target %s status", url);
    g_assert_nonnull(strstr(site->last->output, "role: engineer\nencrypted: no\n"));
}

static void test_serial_line(Site *site, gconstpointer data)
{
    g_autoptr(Cable) cable = cable_plug(g_get_user_data_dir());
    site->daemon = daemon_start("state", "--keys", "keys", "--serial", cable->controller_end, NULL);
    expect(site, 0, "", "antares --target serial:%s kernel stop", cable->client_end);
    expect(site, 0, "", "antares --target %s?key=keys/engineer.key kernel start",
           site->daemon->url);
    daemon_stop(site->daemon);
    g_autofree char *line = g_strconcat(cable->controller_end, "?role=viewer", NULL);
    site->daemon = daemon_start("state", "--serial", line, NULL);
    expect(site, 1, "yours is “Viewer”", "antares --target serial:%s stop", cable->client_end);
}

/* Returns what gnutls-cli says, or NULL when its handshake fails. */
static char *shake_hands(const Site *site, const char *identity, const char *key_file,
                         const char *priorities)
{
    g_autofree char *key = dup_contents(key_file);
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocess) peer = g_subprocess_new(
        G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE, &error, "gnutls-cli",
        "--debug", "4", "--port", strrchr(site->daemon->url, ':') + 1, "--pskusername", identity,
        "--pskkey", strchr(g_strchomp(key), ':') + 1, "--priority", priorities, "127.0.0.1", NULL);
    g_assert_no_error(error);
    g_autofree char *output = NULL;
    g_assert_true(g_subprocess_communicate_utf8(peer, NULL, NULL, &output, NULL, NULL));
    return strstr(output, "Handshake was completed") != NULL ? g_steal_pointer(&output) : NULL;
}

static void test_independent_peer(Site *site, gconstpointer data)
{
    site->daemon = daemon_start("state", "--keys", "keys", NULL);
    const char *key = "keys/viewer.key";
    const char *anything = "NORMAL:+ECDHE-PSK:+DHE-PSK:+PSK";
    g_autofree char *output = shake_hands(site, "viewer", key, anything);
    g_assert_nonnull(output);
    g_assert_nonnull(strstr(output, "Description: (TLS1.3"));
    g_assert_nonnull(strstr(output, "PSK authentication. Connected as 'viewer'"));
    g_assert_true(g_regex_match_simple("generated (X25519|SECP\\w+) shared key", output, 0, 0));
    g_assert_null(shake_hands(site, "engineer", key, anything));
    g_assert_null(shake_hands(site, "nobody", key, anything));
    g_assert_null(shake_hands(site, "viewer", key, "NORMAL:-VERS-TLS1.3:+ECDHE-PSK:+PSK"));
    g_assert_null(shake_hands(site, "viewer", key, "NORMAL:-KX-ALL:+PSK"));
    g_assert_null(shake_hands(site, "viewer", key, "NORMAL:-KX-ALL:+DHE-PSK:-GROUP-EC-ALL"));
}

static void add(const char *path, void (*test)(Site *, gconstpointer))
{
    g_test_add(path, Site, NULL, set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    add("/keys/keygen", test_keygen);
    add("/keys/refusals-to-start", test_refusals_to_start);
    add("/keys/use", test_use);
    add("/keys/no-fallback", test_no_fallback);
    add("/keys/serial-line", test_serial_line);
    add("/keys/independent-peer", test_independent_peer);
    return g_test_run();
}

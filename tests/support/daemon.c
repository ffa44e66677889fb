#include "tests/support/daemon.h"

#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>

#define LISTENING_PREFIX "listening on "
#define MOMENT (5 * G_TIME_SPAN_MILLISECOND)

void wait_a_moment(gint64 start, const char *description)
{
    if (g_get_monotonic_time() - start > WAIT_LIMIT) {
        g_error("waited in vain at %s", description);
    }
    if (!g_main_context_iteration(NULL, FALSE)) {
        g_usleep(MOMENT);
    }
}

static void end_with_parent(gpointer user_data)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

static GSubprocess *spawn(GSubprocessFlags flags, const char *const *arguments)
{
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(flags);
    g_subprocess_launcher_set_child_setup(launcher, end_with_parent, NULL, NULL);
    g_autoptr(GError) error = NULL;
    GSubprocess *process = g_subprocess_launcher_spawnv(launcher, arguments, &error);
    g_assert_no_error(error);
    return process;
}

static void await_ready(Daemon *daemon)
{
    g_autoptr(GDataInputStream) output =
        g_data_input_stream_new(g_subprocess_get_stdout_pipe(daemon->process));
    g_filter_input_stream_set_close_base_stream(G_FILTER_INPUT_STREAM(output), FALSE);
    for (;;) {
        g_autofree char *line = g_data_input_stream_read_line(output, NULL, NULL, NULL);
        g_assert_nonnull(line);
        if (g_str_equal(line, "ready")) {
            return;
        }
        g_test_message("%s", line);
        if (g_str_has_prefix(line, LISTENING_PREFIX)) {
            daemon->url = g_strdup(line + strlen(LISTENING_PREFIX));
        }
    }
}

Daemon *daemon_start(const char *state_folder, ...)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder,
                            g_test_get_filename(G_TEST_BUILT, "app/antares-controller", NULL),
                            "--state", state_folder, "--listen", "127.0.0.1:0", NULL);
    va_list more;
    va_start(more, state_folder);
    for (const char *next = va_arg(more, const char *); next != NULL;
         next = va_arg(more, const char *)) {
        g_strv_builder_add(builder, next);
    }
    va_end(more);
    g_auto(GStrv) arguments = g_strv_builder_end(builder);

    Daemon *daemon = g_new0(Daemon, 1);
    daemon->process = spawn(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE,
                            (const char *const *)arguments);
    await_ready(daemon);
    return daemon;
}

/* Returns the wait status. */
static int end_daemon(Daemon *daemon, int signal_number)
{
    g_subprocess_send_signal(daemon->process, signal_number);
    g_autofree char *output = NULL;
    g_assert_true(g_subprocess_communicate_utf8(daemon->process, NULL, NULL, &output, NULL, NULL));
    if (output != NULL && *output != '\0') {
        g_printerr("%s", output);
    }
    int status = g_subprocess_get_status(daemon->process);
    g_object_unref(daemon->process);
    g_free(daemon->url);
    g_free(daemon);
    return status;
}

void daemon_stop(Daemon *daemon)
{
    g_assert_cmpint(end_daemon(daemon, SIGTERM), ==, 0);
}

void daemon_kill(Daemon *daemon)
{
    end_daemon(daemon, SIGKILL);
}

Cable *cable_plug(const char *folder)
{
    Cable *cable = g_new0(Cable, 1);
    cable->controller_end = g_build_filename(folder, "controller-end", NULL);
    cable->client_end = g_build_filename(folder, "client-end", NULL);
    g_autofree char *first = g_strconcat("pty,raw,echo=0,link=", cable->controller_end, NULL);
    g_autofree char *second = g_strconcat("pty,raw,echo=0,link=", cable->client_end, NULL);
    cable->process = spawn(G_SUBPROCESS_FLAGS_NONE, (const char *[]){"socat", first, second, NULL});
    WAIT_UNTIL(g_file_test(cable->controller_end, G_FILE_TEST_EXISTS) &&
               g_file_test(cable->client_end, G_FILE_TEST_EXISTS));
    return cable;
}

void cable_pull(Cable *cable)
{
    /* First, because the system gives the terminals behind them to whoever asks next. */
    remove(cable->controller_end);
    remove(cable->client_end);
    g_subprocess_force_exit(cable->process);
    g_assert_true(g_subprocess_wait(cable->process, NULL, NULL));
    g_object_unref(cable->process);
    g_free(cable->controller_end);
    g_free(cable->client_end);
    g_free(cable);
}

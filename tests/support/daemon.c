#include "tests/support/daemon.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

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

GPid process_spawn(const char *const *arguments, int output)
{
    GPid pid = 0;
    g_autoptr(GError) error = NULL;
    g_spawn_async_with_fds(NULL, (char **)arguments, NULL,
                           G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD, end_with_parent, NULL,
                           &pid, -1, output, output, &error);
    g_assert_no_error(error);
    return pid;
}

int process_end(GPid pid, int signal_number)
{
    int status = 0;
    g_assert_no_errno(kill(pid, signal_number));
    g_assert_no_errno(waitpid(pid, &status, 0));
    return status;
}

static void await_ready(Daemon *daemon)
{
    char line[BUFSIZ] = "";
    while (!g_str_equal(line, "ready")) {
        g_assert_nonnull(fgets(line, sizeof line, daemon->output));
        g_test_message("%s", g_strchomp(line));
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
    int ends[2];
    g_assert_no_errno(pipe2(ends, O_CLOEXEC));
    daemon->pid = process_spawn((const char *const *)arguments, ends[1]);
    close(ends[1]);
    daemon->output = fdopen(ends[0], "r");
    await_ready(daemon);
    return daemon;
}

static int end_daemon(Daemon *daemon, int signal_number)
{
    int status = process_end(daemon->pid, signal_number);
    char line[BUFSIZ];
    while (fgets(line, sizeof line, daemon->output) != NULL) {
        g_test_message("%s", g_strchomp(line));
    }
    fclose(daemon->output);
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
    cable->pid = process_spawn((const char *[]){"socat", first, second, NULL}, -1);
    WAIT_UNTIL(g_file_test(cable->controller_end, G_FILE_TEST_EXISTS) &&
               g_file_test(cable->client_end, G_FILE_TEST_EXISTS));
    return cable;
}

void cable_pull(Cable *cable)
{
    /* First, because the system gives the terminals behind them to whoever asks next. */
    remove(cable->controller_end);
    remove(cable->client_end);
    process_end(cable->pid, SIGKILL);
    g_free(cable->controller_end);
    g_free(cable->client_end);
    g_free(cable);
}

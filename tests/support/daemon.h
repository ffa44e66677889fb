/* Real processes for tests of the service link: a controller, and a null-modem cable made of two
 * pseudo-terminals. Each ends with the test program at the latest. */
#pragma once

#include <glib.h>
#include <stdio.h>

/* Starts any program in that way. `output` gets both its streams; with -1 they are the test's. */
GPid process_spawn(const char *const *arguments, int output);
/* Returns the wait status. */
int process_end(GPid pid, int signal_number);

typedef struct {
    GPid pid;
    FILE *output; /* with its messages */
    char *url;    /* tcp://127.0.0.1:PORT, on a port that the system chose */
} Daemon;

/* Starts antares-controller and waits until it is ready. Further arguments end with NULL. */
Daemon *daemon_start(const char *state_folder, ...) G_GNUC_NULL_TERMINATED;
/* Ends it with SIGTERM, asserts a clean exit, and frees it. */
void daemon_stop(Daemon *daemon);
/* Ends it as a power cut would, and frees it. */
void daemon_kill(Daemon *daemon);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Daemon, daemon_stop)

typedef struct {
    GPid pid;
    char *controller_end; /* symbolic links in the folder */
    char *client_end;
} Cable;

Cable *cable_plug(const char *folder);
void cable_pull(Cable *cable);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Cable, cable_pull)

/* How long a test waits for a condition before it fails. */
#define WAIT_LIMIT (60 * G_TIME_SPAN_SECOND)

/* Lets other threads, processes and the default main context run until the condition holds. */
#define WAIT_UNTIL(condition)                                                                      \
    for (gint64 wait_start = g_get_monotonic_time(); !(condition);)                                \
    wait_a_moment(wait_start, G_STRLOC ": " #condition)

void wait_a_moment(gint64 start, const char *description);

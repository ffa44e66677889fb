#include "app/command-mksa-sim.h"

#include "controller/mksa/network.h"
#include "model/error.h"
#include "service/serial.h"

#include <errno.h>
#include <fcntl.h>
#include <glib-unix.h>
#include <glib/gi18n-lib.h>
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

#define READ_SIZE 4096

typedef struct {
    char *serial;
    char *link;
    char *protocol;
    char *speed;
    char *parity;
    char **orders;
} Options;

typedef struct {
    AntSimNetwork *network;
    AntWire *wire; /* of a real line */
    int descriptor;
    int far_end;  /* of a pseudo-terminal: kept open, so that a master may come and go */
    char *device; /* what a master opens */
    gboolean is_linked;
    GString *input;
    GCancellable *cancellable;
    GError *failure;
} Simulation;

static void clear_options(Options *options)
{
    g_free(options->serial);
    g_free(options->link);
    g_free(options->protocol);
    g_free(options->speed);
    g_free(options->parity);
    g_strfreev(options->orders);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

/* The first word is the default. */
static gboolean parse_word(const char *text, const char *words, guint *index, GError **error)
{
    g_auto(GStrv) list = g_strsplit(words, " ", -1);
    for (*index = 0; list[*index] != NULL; ++*index) {
        if (text == NULL || g_str_equal(text, list[*index])) {
            return TRUE;
        }
    }
    return ant_fail(error, ANT_ERROR_INVALID, _("“%s” is not one of: %s"), text, words);
}

static gboolean parse_line(const Options *options, AntSimLine *line, GError **error)
{
    if (options->serial != NULL && options->link != NULL) {
        return ant_fail(error, ANT_ERROR_INVALID, _("give either --serial or --link"));
    }
    guint protocol = 0;
    gboolean is_parsed =
        parse_word(options->protocol, "modbus simplified", &protocol, error) &&
        parse_word(options->parity, "none even odd", &line->parity, error) &&
        ant_serial_parse_baud(options->speed != NULL ? options->speed : "9600", &line->baud, error);
    line->is_simplified = protocol != 0;
    return is_parsed;
}

static gboolean populate(AntSimNetwork *network, char **devices, char **orders, GError **error)
{
    for (char **device = devices; *device != NULL; device++) {
        if (!ant_sim_network_add(network, *device, error)) {
            return FALSE;
        }
    }
    g_autoptr(GString) lines = g_string_new(NULL);
    for (char **order = orders; order != NULL && *order != NULL; order++) {
        if (!ant_sim_network_obey(network, *order, lines, error)) {
            return FALSE;
        }
    }
    fputs(lines->str, stdout);
    return TRUE;
}

static gboolean fail_with_errno(const char *place, GError **error)
{
    return ant_fail(error, ANT_ERROR_STORAGE, "%s: %s", place, g_strerror(errno));
}

static gboolean make_terminal(Simulation *simulation, GError **error)
{
    int near_end = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    simulation->descriptor = near_end;
    if (near_end < 0 || grantpt(near_end) != 0 || unlockpt(near_end) != 0) {
        return fail_with_errno("/dev/ptmx", error);
    }
    simulation->device = g_strdup(ptsname(near_end));
    simulation->far_end = open(simulation->device, O_RDWR | O_NOCTTY | O_CLOEXEC);
    struct termios settings;
    if (simulation->far_end < 0 || tcgetattr(simulation->far_end, &settings) != 0) {
        return fail_with_errno(simulation->device, error);
    }
    cfmakeraw(&settings);
    return tcsetattr(simulation->far_end, TCSANOW, &settings) == 0 ||
           fail_with_errno(simulation->device, error);
}

/* A simulator that was killed leaves its link behind: to nothing, or to the terminal that this one
 * has been given. Nothing else is replaced. */
static gboolean make_link(Simulation *simulation, const char *link, GError **error)
{
    g_autofree char *old = g_file_read_link(link, NULL);
    if (old != NULL && g_str_has_prefix(old, "/dev/pts/") &&
        (g_str_equal(old, simulation->device) || !g_file_test(old, G_FILE_TEST_EXISTS))) {
        unlink(link);
    }
    if (symlink(simulation->device, link) != 0) {
        return fail_with_errno(link, error);
    }
    g_free(simulation->device);
    simulation->device = g_strdup(link);
    simulation->is_linked = TRUE;
    return TRUE;
}

static gboolean open_line(Simulation *simulation, const Options *options, AntSimLine line,
                          GError **error)
{
    if (options->serial == NULL) {
        return make_terminal(simulation, error) &&
               (options->link == NULL || make_link(simulation, options->link, error));
    }
    AntLineFormat format = {line.baud, CHAR_BIT, line.parity, 1};
    simulation->wire = ant_serial_open_with_format(options->serial, format, error);
    if (simulation->wire == NULL) {
        g_prefix_error(error, "%s: ", options->serial);
        return FALSE;
    }
    simulation->descriptor = ant_wire_get_descriptor(simulation->wire);
    simulation->device = g_strdup(options->serial);
    return TRUE;
}

static void close_line(Simulation *simulation)
{
    if (simulation->is_linked) {
        unlink(simulation->device);
    }
    if (simulation->wire != NULL) {
        ant_wire_free(simulation->wire);
    } else if (simulation->descriptor >= 0) {
        close(simulation->descriptor);
    }
    if (simulation->far_end >= 0) {
        close(simulation->far_end);
    }
    g_free(simulation->device);
}

static void obey_line(const Simulation *simulation, const char *order)
{
    g_autoptr(GString) lines = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    gboolean is_done = ant_sim_network_obey(simulation->network, order, lines, &error);
    if (!is_done) {
        ant_command_fail(error);
    }
    printf("%s%s\n", lines->str, is_done ? "ok" : "failed");
    fflush(stdout);
}

/* The devices go on after the end of the input. */
static gboolean on_input(int descriptor, GIOCondition condition, gpointer user_data)
{
    const Simulation *simulation = user_data;
    GString *input = simulation->input;
    char data[READ_SIZE];
    gssize size = read(descriptor, data, sizeof data);
    if (size > 0) {
        g_string_append_len(input, data, size);
    } else if (input->len > 0) {
        g_string_append_c(input, '\n');
    }
    for (char *end = NULL; (end = memchr(input->str, '\n', input->len)) != NULL;) {
        *end = '\0';
        obey_line(simulation, input->str);
        g_string_erase(input, 0, end + 1 - input->str);
    }
    return size > 0;
}

static gboolean on_signal(gpointer cancellable)
{
    g_cancellable_cancel(cancellable);
    return G_SOURCE_CONTINUE;
}

static gpointer serve_line(gpointer data)
{
    Simulation *simulation = data;
    ant_sim_network_serve(simulation->network, simulation->descriptor, simulation->cancellable,
                          &simulation->failure);
    g_cancellable_cancel(simulation->cancellable);
    g_main_context_wakeup(NULL);
    return NULL;
}

static void run_until_signal(Simulation *simulation)
{
    g_autoptr(GString) input = g_string_new(NULL);
    simulation->input = input;
    simulation->cancellable = ant_cancellable_new();
    /* Otherwise reading the terminal would stop a job in the background. */
    signal(SIGTTIN, SIG_IGN);
    g_unix_fd_add(STDIN_FILENO, G_IO_IN | G_IO_HUP | G_IO_ERR, on_input, simulation);
    g_unix_signal_add(SIGINT, on_signal, simulation->cancellable);
    g_unix_signal_add(SIGTERM, on_signal, simulation->cancellable);
    GThread *thread = g_thread_new("line", serve_line, simulation);
    printf("line: %s\nready\n", simulation->device);
    fflush(stdout);
    while (!g_cancellable_is_cancelled(simulation->cancellable)) {
        g_main_context_iteration(NULL, TRUE);
    }
    g_thread_join(thread);
    ant_cancellable_free(simulation->cancellable);
    g_prefix_error(&simulation->failure, "%s: ", simulation->device);
}

static AntExit run_simulator(AntInvocation *invocation)
{
    g_auto(Options) options = {NULL};
    const GOptionEntry entries[] = {
        {"serial", 0, 0, G_OPTION_ARG_FILENAME, &options.serial,
         N_("Use this serial port, and make no pseudo-terminal"), "DEVICE"},
        {"link", 0, 0, G_OPTION_ARG_FILENAME, &options.link,
         N_("Make a symbolic link to the pseudo-terminal"), "PATH"},
        {"protocol", 0, 0, G_OPTION_ARG_STRING, &options.protocol, N_("Protocol"),
         "modbus|simplified"},
        {"speed", 0, 0, G_OPTION_ARG_STRING, &options.speed, N_("Speed"), "9600"},
        {"parity", 0, 0, G_OPTION_ARG_STRING, &options.parity, N_("Parity"), "none|even|odd"},
        {"set", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.orders,
         N_("Set signals at the start, as a line of input does"), "'ADDRESS NAME=VALUE...'"},
        {NULL},
    };
    if (!ant_command_parse(invocation, entries, 1, G_MAXUINT)) {
        return ANT_EXIT_USAGE;
    }
    g_autoptr(GError) error = NULL;
    AntSimLine line = {0};
    g_autoptr(AntSimNetwork) network =
        parse_line(&options, &line, &error) ? ant_sim_network_new(line) : NULL;
    if (network == NULL || !populate(network, invocation->arguments + 1, options.orders, &error)) {
        return ant_command_refuse_usage(invocation, error->message);
    }
    Simulation simulation = {network, .descriptor = -1, .far_end = -1};
    if (open_line(&simulation, &options, line, &error)) {
        run_until_signal(&simulation);
        error = simulation.failure;
    }
    close_line(&simulation);
    return error == NULL ? ANT_EXIT_DONE : ant_command_fail(error);
}

const AntCommand ant_mksa_sim_commands[] = {
    {"mksa-sim", "ADDRESS:MODEL... [--link PATH | --serial DEVICE] [--protocol modbus|simplified]",
     N_("Simulate MKSA devices on a serial line"), FALSE, run_simulator},
    {NULL},
};

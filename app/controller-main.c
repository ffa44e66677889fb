/* antares-controller: runs one controller until SIGTERM or SIGINT. */
#include "app/program.h"
#include "controller/controller.h"
#include "controller/server.h"
#include "model/error.h"
#include "model/field/stations.h"

#include <glib/gi18n-lib.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#define DEFAULT_LISTEN "127.0.0.1:7602"
#define EXIT_USAGE 2

typedef struct {
    char *state_folder;
    char **listen;
    char **serial;
    char *modbus_tcp;
    char *iec104;
    char *address_text;
    char *keys_path;
    AntKeys *keys;
    gboolean show_version;
    guint8 address;
    int station;
} Options;

static void clear_options(Options *options)
{
    g_free(options->state_folder);
    g_strfreev(options->listen);
    g_strfreev(options->serial);
    g_free(options->modbus_tcp);
    g_free(options->iec104);
    g_free(options->address_text);
    g_free(options->keys_path);
    g_clear_pointer(&options->keys, ant_keys_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

static gboolean check_options(Options *options, GError **error)
{
    if (options->state_folder == NULL) {
        return ant_fail(error, ANT_ERROR_INVALID, _("--state DIR is needed; see --help"));
    }
    guint64 address = ANT_BASE_ADDRESS;
    if (options->address_text != NULL &&
        !g_ascii_string_to_unsigned(options->address_text, 10, 1, G_MAXUINT8, &address, NULL)) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("the address must be a number from 1 to 255, not “%s”"),
                        options->address_text);
    }
    if (options->station < 0 || options->station > ANT_STATION_COUNT) {
        return ant_fail(error, ANT_ERROR_INVALID, _("the station must be from 1 to %d, not %d"),
                        ANT_STATION_COUNT, options->station);
    }
    options->address = address;
    if (options->listen == NULL && options->serial == NULL) {
        options->listen = g_strdupv((char *[]){DEFAULT_LISTEN, NULL});
    }
    return TRUE;
}

static gboolean parse_options(int argc, char **argv, Options *options, GError **error)
{
    const GOptionEntry entries[] = {
        {"state", 0, 0, G_OPTION_ARG_FILENAME, &options->state_folder,
         N_("Keep the algorithm and its retained values in this folder"), "DIR"},
        {"listen", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->listen,
         N_("Serve the service link on this address; beyond loopback it needs --keys"),
         "HOST:PORT"},
        {"keys", 0, 0, G_OPTION_ARG_FILENAME, &options->keys_path,
         N_("Require TLS on every TCP port, with the keys that “antares keygen” made"), "PATH"},
        {"serial", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->serial,
         N_("Serve the service link on this serial line"), "DEVICE[?baud=N&role=ROLE]"},
        {"modbus-tcp", 0, 0, G_OPTION_ARG_STRING, &options->modbus_tcp,
         N_("Be a Modbus TCP slave on this address, whatever the parameters say"), "HOST:PORT"},
        {"iec104", 0, 0, G_OPTION_ARG_STRING, &options->iec104,
         N_("Be an IEC 60870-5-104 station on this address, whatever the parameters say"),
         "HOST:PORT"},
        {"address", 0, 0, G_OPTION_ARG_STRING, &options->address_text,
         N_("Answer to this address, from 1 to 255, whatever the parameters say"), "N"},
        {"station", 0, 0, G_OPTION_ARG_INT, &options->station,
         N_("Serve this remote rack, from 1 to 5, and run no algorithm"), "N"},
        {"version", 0, 0, G_OPTION_ARG_NONE, &options->show_version, N_("Print the version"), NULL},
        {NULL},
    };
    g_autofree char *summary = g_strdup_printf(
        _("Runs a PLC algorithm. With neither --listen nor --serial, it listens on %s."),
        DEFAULT_LISTEN);
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_set_summary(context, summary);
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    if (!g_option_context_parse(context, &argc, &argv, error)) {
        return FALSE;
    }
    if (argc > 1) {
        return ant_fail(error, ANT_ERROR_INVALID, _("“%s” is not an option; see --help"), argv[1]);
    }
    return options->show_version || check_options(options, error);
}

/* Before anything is bound, and before the stored algorithm moves an output. */
static gboolean prepare_access(Options *options, GError **error)
{
    if (options->keys_path != NULL) {
        options->keys = ant_keys_read_for_controller(options->keys_path, error);
        if (options->keys == NULL) {
            return FALSE;
        }
    }
    for (char **address = options->listen; address != NULL && *address != NULL; address++) {
        if (!ant_server_check_address(*address, options->keys, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

/* Not translated: a script that asked for port 0 reads the port from this line. */
static void announce(const char *what, const char *address, guint16 port)
{
    int host_length = (int)(strrchr(address, ':') - address);
    g_printerr("%s://%.*s:%u\n", what, host_length, address, port);
}

static gboolean open_protocol(AntController *controller, const char *protocol, const char *address,
                              GError **error)
{
    guint16 port = 0;
    if (address == NULL) {
        return TRUE;
    }
    if (!ant_controller_serve_protocol(controller, protocol, address, &port, error)) {
        return FALSE;
    }
    g_autofree char *what = g_strconcat(protocol, " on tcp", NULL);
    announce(what, address, port);
    return TRUE;
}

static gboolean open_ports(AntController *controller, const Options *options, GError **error)
{
    for (char **address = options->listen; address != NULL && *address != NULL; address++) {
        guint16 port = 0;
        if (!ant_controller_listen(controller, *address, options->keys, &port, error)) {
            return FALSE;
        }
        announce("listening on tcp", *address, port);
    }
    for (char **device = options->serial; device != NULL && *device != NULL; device++) {
        if (!ant_controller_serve_serial(controller, *device, error)) {
            return FALSE;
        }
    }
    return open_protocol(controller, "modbus-tcp-slave", options->modbus_tcp, error) &&
           open_protocol(controller, "iec104", options->iec104, error);
}

static void report(const char *message)
{
    g_printerr("antares-controller: %s\n", message);
}

/* Puts each fault into the log once, when it arises. */
static void report_new_faults(const AntStatus *before, const AntStatus *now)
{
    if (now->error != NULL && g_strcmp0(before->error, now->error) != 0) {
        g_autofree char *message = g_strdup_printf(_("error %u: %s"), now->error_code, now->error);
        report(message);
    }
    if (now->store_fault != NULL && g_strcmp0(before->store_fault, now->store_fault) != 0) {
        report(now->store_fault);
    }
    if (now->port_fault != NULL && g_strcmp0(before->port_fault, now->port_fault) != 0) {
        report(now->port_fault);
    }
}

static void run_until_signal(AntController *controller, const sigset_t *signals)
{
    const struct timespec look_interval = {.tv_sec = 1};
    g_autoptr(AntStatus) before = g_new0(AntStatus, 1);
    do {
        AntStatus *now = ant_controller_dup_status(controller);
        report_new_faults(before, now);
        ant_status_free(before);
        before = now;
    } while (sigtimedwait(signals, NULL, &look_interval) < 0);
}

/* Before any thread starts, so that all inherit the mask and only sigtimedwait() gets these. */
static void block_ending_signals(sigset_t *signals)
{
    sigemptyset(signals);
    sigaddset(signals, SIGTERM);
    sigaddset(signals, SIGINT);
    pthread_sigmask(SIG_BLOCK, signals, NULL);
    /* Neither a closed log nor a limit on file size may stop the plant. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

int main(int argc, char **argv)
{
    ant_program_start("antares-controller");
    g_auto(Options) options = {0};
    g_autoptr(GError) error = NULL;
    if (!parse_options(argc, argv, &options, &error)) {
        report(error->message);
        return EXIT_USAGE;
    }
    if (options.show_version) {
        g_print("antares-controller %s\n", ANT_VERSION);
        return EXIT_SUCCESS;
    }
    if (!prepare_access(&options, &error)) {
        report(error->message);
        return EXIT_FAILURE;
    }
    sigset_t signals;
    block_ending_signals(&signals);
    g_autoptr(AntController) controller = ant_controller_new_on_site(
        options.state_folder, options.address, (AntSite){options.keys, options.station}, &error);
    if (controller == NULL || !open_ports(controller, &options, &error)) {
        report(error->message);
        return EXIT_FAILURE;
    }
    g_print("ready\n");
    fflush(stdout);
    run_until_signal(controller, &signals);
    return EXIT_SUCCESS;
}

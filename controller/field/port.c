#include "controller/field/port.h"

#include "controller/listener.h"
#include "model/error.h"
#include "service/serial.h"

#include <glib/gi18n-lib.h>

#define RETRY_INTERVAL (500 * G_TIME_SPAN_MILLISECOND)

typedef struct {
    AntPort port;
    GThread *thread;
    AntMonitor monitor;
    gboolean has_reported; /* under the monitor */
} Runner;

void ant_port_report(AntPort *port, const char *fault)
{
    Runner *runner = (Runner *)port;
    ant_port_faults_set(ant_runtime_get_port_faults(port->runtime), port->place, fault);
    ANT_HOLD(&runner->monitor);
    runner->has_reported = TRUE;
    ant_monitor_notify(&runner->monitor);
}

gint32 ant_port_get_integer(const AntPort *port, const char *name)
{
    return ant_parameters_get_integer(port->parameters, "%s%s", port->section->prefix, name);
}

const char *ant_port_get_text(const AntPort *port, const char *name)
{
    return ant_parameters_get_text(port->parameters, "%s%s", port->section->prefix, name);
}

gint64 ant_port_get_time(const AntPort *port, const char *name, GTimeSpan unit)
{
    return (gint64)(ant_parameters_get_real(port->parameters, "%s%s", port->section->prefix, name) *
                    (double)unit);
}

AntWire *ant_port_open_serial(const AntPort *port, guint data_bits, GError **error)
{
    const char *device = ant_port_get_text(port, "device");
    if (*device == '\0') {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_INVALID,
                            _("it has a protocol, but no device"));
        return NULL;
    }
    AntLineFormat format = {ant_port_get_integer(port, "speed"), data_bits,
                            ant_port_get_integer(port, "parity"),
                            ant_port_get_integer(port, "stop_bits")};
    AntWire *wire = ant_serial_open_with_format(device, format, error);
    if (wire == NULL) {
        g_prefix_error(error, "%s: ", device);
    }
    return wire;
}

gboolean ant_port_wait(const AntPort *port, gint64 deadline)
{
    ant_wait_for_descriptor(-1, 0, deadline, port->cancellable, NULL);
    return !g_cancellable_is_cancelled(port->cancellable);
}

static gboolean open_and_serve(AntPort *port, GError **error)
{
    if (port->protocol->is_tcp_server && port->listener == NULL) {
        g_autoptr(GSocketAddress) address = g_inet_socket_address_new_from_string(
            ant_port_get_text(port, "ip"), ant_port_get_integer(port, "port"));
        port->listener = ant_listener_open(address, error);
        if (port->listener == NULL) {
            return FALSE;
        }
    }
    if (port->protocol->is_tcp_server) {
        ant_port_report(port, NULL);
    }
    return port->protocol->serve(port, error);
}

static gpointer run_port(gpointer data)
{
    AntPort *port = data;
    do {
        g_autoptr(GError) error = NULL;
        if (!open_and_serve(port, &error) && !g_cancellable_is_cancelled(port->cancellable)) {
            ant_port_report(port, error->message);
        }
    } while (ant_port_wait(port, g_get_monotonic_time() + RETRY_INTERVAL));
    return NULL;
}

static char *dup_place(const AntSection *section, GSocket *listener)
{
    if (listener == NULL) {
        return ant_section_dup_title(section);
    }
    g_autoptr(GSocketAddress) address = g_socket_get_local_address(listener, NULL);
    return g_socket_connectable_to_string(G_SOCKET_CONNECTABLE(address));
}

AntPort *ant_port_start(const AntProtocol *protocol, AntRuntime *runtime,
                        const AntParameters *parameters, const AntSection *section,
                        GSocket *listener)
{
    Runner *runner = g_new0(Runner, 1);
    AntPort *port = &runner->port;
    *port = (AntPort){
        .protocol = protocol,
        .runtime = runtime,
        .parameters = ant_parameters_copy(parameters),
        .section = section,
        .place = dup_place(section, listener),
        .listener = listener != NULL ? g_object_ref(listener) : NULL,
        .is_fixed = listener != NULL,
        .cancellable = ant_cancellable_new(),
    };
    port->tally = ant_tally_new(protocol->tally, port->place, NULL);
    ant_tallies_add(ant_runtime_get_tallies(runtime), port->tally);
    ant_monitor_init(&runner->monitor);
    ANT_HOLD(&runner->monitor);
    runner->thread = g_thread_new(protocol->name, run_port, port);
    while (!runner->has_reported) {
        ant_monitor_wait(&runner->monitor, ANT_NO_DEADLINE);
    }
    return port;
}

void ant_port_stop(AntPort *port)
{
    Runner *runner = (Runner *)port;
    g_cancellable_cancel(port->cancellable);
    g_thread_join(runner->thread);
    ant_port_report(port, NULL);
    ant_tallies_remove(ant_runtime_get_tallies(port->runtime), port->tally);
    ant_tally_unref(port->tally);
    ant_cancellable_free(port->cancellable);
    g_clear_object(&port->listener);
    ant_parameters_free(port->parameters);
    ant_monitor_clear(&runner->monitor);
    g_free(port->place);
    g_free(runner);
}

gboolean ant_port_suits(const AntPort *port, const AntParameters *parameters)
{
    gboolean agrees =
        ant_parameters_agree_under(port->parameters, parameters, port->section->prefix);
    for (const char *const *prefix = port->protocol->prefixes; *prefix != NULL; prefix++) {
        agrees = agrees && ant_parameters_agree_under(port->parameters, parameters, *prefix);
    }
    return agrees;
}

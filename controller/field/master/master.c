/* A master: gives its line to the blocks, the device table and the link's clients in turn. */
#include "controller/field/master/clients.h"

#include "controller/relay.h"
#include "model/field/devices.h"

#include <glib/gi18n-lib.h>

#define IDLE_PAUSE (5 * G_TIME_SPAN_MILLISECOND)
#define LONGEST_FAREWELL_TIMEOUT (500 * G_TIME_SPAN_MILLISECOND)

typedef struct {
    AntLine *line;
    guint number;
    AntImage *image;
    AntMasterBlocks *blocks; /* these two are NULL without an image */
    AntPolls *polls;
    char *fault; /* as last reported */
    gint64 clients_wait_until;
} Master;

static void drop_image(Master *master)
{
    g_clear_pointer(&master->blocks, ant_master_blocks_free);
    g_clear_pointer(&master->polls, ant_polls_free);
    g_clear_pointer(&master->image, ant_image_unref);
}

/* An image with another table is not taken up: the port is about to be stopped, and must still
 * know the devices that it has to leave safe. */
static gboolean follow_image(Master *master, GError **error)
{
    const AntPort *port = master->line->port;
    g_autoptr(AntImage) image = ant_scanner_dup_image(ant_runtime_get_scanner(port->runtime));
    if (image == NULL || image == master->image ||
        !ant_parameters_agree_under(image->parameters, port->parameters, "device.")) {
        return TRUE;
    }
    drop_image(master);
    master->image = g_steal_pointer(&image);
    master->blocks = ant_master_blocks_new(master->line, master->number, master->image);
    master->polls = ant_polls_new(master->line, master->number, master->image, error);
    return master->polls != NULL;
}

/* A Backup may share the line with the Prime, so it sends nothing. */
static gboolean is_backup(const Master *master)
{
    return ant_scanner_is_backup(ant_runtime_get_scanner(master->line->port->runtime));
}

static gboolean take_turn(Master *master)
{
    if (master->polls == NULL || is_backup(master)) {
        return FALSE;
    }
    gboolean has_served = ant_master_blocks_serve(master->blocks);
    if (!ant_polls_serve(master->polls)) {
        return has_served;
    }
    g_autofree char *fault = ant_polls_dup_fault(master->polls);
    if (g_strcmp0(fault, master->fault) != 0) {
        ant_port_report(master->line->port, fault);
        g_free(master->fault);
        master->fault = g_steal_pointer(&fault);
    }
    return TRUE;
}

/* While the master has work of its own, clients get half of the line's time at most. */
static gboolean serve_client(Master *master, gboolean is_busy)
{
    AntRelay *relay = ant_runtime_get_relay(master->line->port->runtime);
    gint64 start = g_get_monotonic_time();
    AntRelayed relayed;
    if ((is_busy && start < master->clients_wait_until) ||
        !ant_relay_take(relay, master->number, &relayed)) {
        return FALSE;
    }
    relayed.outcome = is_backup(master) ? ANT_OUTCOME_NO_LINE
                                        : ant_line_transact(master->line, &relayed.transaction,
                                                            relayed.is_patient);
    ant_relay_finish(relay, &relayed);
    gint64 end = g_get_monotonic_time();
    /* After a failure the next request waits for the line to settle, which is the client's cost. */
    end += relayed.outcome >= ANT_OUTCOME_NO_REPLY ? master->line->timeout : 0;
    master->clients_wait_until = end + (end - start);
    return TRUE;
}

static gboolean run_master(AntLine *line, guint number, GError **error)
{
    AntPort *port = line->port;
    AntScanner *scanner = ant_runtime_get_scanner(port->runtime);
    Master master = {line, number};
    ant_scanner_set_master_line(scanner, number, TRUE);
    ant_port_report(port, NULL);
    gint64 pause = 0;
    while (line->failure == NULL && ant_port_wait(port, g_get_monotonic_time() + pause) &&
           follow_image(&master, &line->failure)) {
        gboolean is_busy = take_turn(&master);
        pause = serve_client(&master, is_busy) || is_busy ? 0 : IDLE_PAUSE;
    }
    ant_scanner_set_master_line(scanner, number, FALSE);
    if (master.polls != NULL && !ant_scanner_is_relieved(scanner)) {
        line->cancellable = NULL;
        line->timeout = MIN(line->timeout, LONGEST_FAREWELL_TIMEOUT);
        ant_polls_take_leave(master.polls);
    }
    drop_image(&master);
    g_free(master.fault);
    if (line->failure != NULL) {
        g_propagate_error(error, g_steal_pointer(&line->failure));
        return FALSE;
    }
    return TRUE;
}

static gboolean serve_serial(AntPort *port, GError **error)
{
    guint number = 1;
    while (!g_str_equal(ant_serial_port_get_prefix(number), port->section->prefix)) {
        number++;
    }
    gboolean is_mksa = port->protocol == &ant_mksa_master;
    g_autoptr(AntLine) line =
        ant_line_open_serial(port, is_mksa ? &ant_simplified_dialect : NULL, error);
    if (line == NULL) {
        return FALSE;
    }
    AntRelay *relay = ant_runtime_get_relay(port->runtime);
    ant_relay_set_protocol(relay, number, is_mksa ? ANT_LINE_SIMPLIFIED : ANT_LINE_MODBUS);
    gboolean has_lasted = run_master(line, number, error);
    ant_relay_set_protocol(relay, number, ANT_LINE_CLOSED);
    return has_lasted;
}

static gboolean serve_tcp(AntPort *port, GError **error)
{
    g_autoptr(AntLine) line = ant_line_open_tcp(port);
    return run_master(line, ANT_TCP_LINES + port->section->device, error);
}

static const AntCounterInfo counters[] = {
    ANT_TIMING_COUNTERS("replies", N_("Good replies"), "round-trip", N_("Last round trip"),
                        N_("Mean round trip"), N_("Longest round trip")),
    {"requests", N_("Requests")},
    {"silences", N_("Requests without a reply")},
    {"bad-replies", N_("Damaged or wrong replies")},
    {"exceptions", N_("Exception replies")},
    {NULL},
};
static const AntTallyKind serial_tally = {"modbus-master", N_("Modbus master"), counters};
static const AntTallyKind tcp_tally = {"modbus-tcp-master", N_("Modbus TCP master"), counters};
static const AntTallyKind mksa_tally = {"mksa-master", N_("MKSA master"), counters};
static const char *const prefixes[] = {"device.", NULL};

const AntProtocol ant_mksa_master = {"mksa-master", &mksa_tally, prefixes, FALSE, serve_serial};
const AntProtocol ant_modbus_serial_master = {"modbus-master", &serial_tally, prefixes, FALSE,
                                              serve_serial};
const AntProtocol ant_modbus_tcp_master = {"tcp", &tcp_tally, prefixes, FALSE, serve_tcp, "link"};

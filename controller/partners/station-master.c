/* The main controller's end of remote I/O. It sends each station its outputs after every cycle and
 * between slow ones, over both lines, and the replies bring the inputs. */
#include "controller/partners/paths.h"
#include "controller/partners/protocols.h"
#include "controller/partners/station-frames.h"
#include "model/field/stations.h"

#include <glib/gi18n-lib.h>

#define POLLS_PER_TIMEOUT 5
#define LONGEST_POLL_INTERVAL (25 * G_TIME_SPAN_MILLISECOND)

enum {
    COUNTER_REQUESTS,
    COUNTER_REPLIES,
    COUNTER_LOSSES = COUNTER_REPLIES + ANT_LINE_COUNT,
};

typedef struct {
    guint rack;
    guint line_count; /* 0 for a rack that is no station */
    GSocketAddress *addresses[ANT_LINE_COUNT];
    AntTalk talk;
    AntTally *tally;
    gint64 heard_at[ANT_LINE_COUNT];
    gboolean is_linked;
    guint differing_slot;
} Station;

typedef struct {
    AntPort *port;
    AntScanner *scanner;
    AntStandby *standby;
    AntRemoteRacks *racks;
    AntPaths *paths;
    gint64 timeout;
    gint64 patience; /* from a start, before a loss counts */
    gboolean stops_without_link;
    gboolean stops_without_stations;
    Station stations[ANT_STATION_COUNT];

    gint64 started_at;
    gint64 patient_until;
    gint64 sent_at; /* when any line last took a datagram */
    gint64 next_poll;
} Master;

/* The operands of what is done under the scan's lock. */
typedef struct {
    const Master *master;
    Station *station;
    GByteArray *request;
    AntReader *reply;
    gboolean has_link_module_failed;
} Visit;

static void put_request(AntBus *bus, gint64 now, gpointer user_data)
{
    const Visit *visit = user_data;
    ant_remote_racks_put_request(visit->master->racks, visit->station->rack, visit->request);
}

static void take_reply(AntBus *bus, gint64 now, gpointer user_data)
{
    const Visit *visit = user_data;
    visit->station->differing_slot =
        ant_remote_racks_take_reply(visit->master->racks, visit->station->rack, visit->reply);
}

static void lose(AntBus *bus, gint64 now, gpointer user_data)
{
    const Visit *visit = user_data;
    ant_remote_racks_lose(visit->master->racks, visit->station->rack);
}

static void check_link_module(AntBus *bus, gint64 now, gpointer user_data)
{
    Visit *visit = user_data;
    for (guint slot = ANT_FIRST_FREE_SLOT; slot <= ANT_LAST_SLOT; slot++) {
        const AntModuleType *type = ant_bus_get_layout(bus)->types[ANT_MAIN_RACK][slot];
        visit->has_link_module_failed |=
            type != NULL && type->kind == ANT_MODULE_REMOTE_LINK &&
            ant_bus_describe_slot(bus, (AntSlotAddress){ANT_MAIN_RACK, slot}).health !=
                ANT_SLOT_HEALTHY;
    }
}

static AntStance get_stance(const Master *master)
{
    if (ant_scanner_is_backup(master->scanner)) {
        return ANT_STANCE_LISTENS;
    }
    return ant_scanner_get_output_state(master->scanner) == ANT_OUTPUTS_PENDING
               ? ANT_STANCE_HOLDS
               : ANT_STANCE_COMMANDS;
}

static void poll_station(Master *master, Station *station)
{
    g_autoptr(GByteArray) rack = g_byte_array_sized_new(ANT_REMOTE_FRAME_ROOM);
    /* The outputs count only if they were copied while they were the controller's to command. */
    AntStance before = get_stance(master);
    ant_scanner_visit_bus(master->scanner, put_request, &(Visit){master, station, rack});
    AntStance after = get_stance(master);
    g_autoptr(GByteArray) request = ant_talk_begin(&station->talk);
    ant_bytes_put_u8(request, MIN(before, after));
    ant_bytes_put_u32(request, ant_standby_get_mandate(master->standby).term);
    g_byte_array_append(request, rack->data, rack->len);
    ant_talk_seal(&station->talk, request);
    for (guint line = 0; line < station->line_count; line++) {
        if (ant_paths_send(master->paths, line, station->addresses[line], request)) {
            master->sent_at = g_get_monotonic_time();
        }
    }
    ant_tally_add(station->tally, COUNTER_REQUESTS, 1);
}

static void use_reply(Master *master, Station *station, AntReader *reply, gint64 now)
{
    guint32 rival_term = ant_reader_get_u32(reply);
    guint32 age = ant_reader_get_u32(reply);
    if (rival_term != 0) {
        ant_standby_note_witness(master->standby, rival_term, now - age);
    }
    ant_scanner_visit_bus(master->scanner, take_reply, &(Visit){master, station, .reply = reply});
    station->is_linked = TRUE;
}

static gboolean hear(AntDatagram arrival, gpointer user_data)
{
    Master *master = user_data;
    gint64 now = g_get_monotonic_time();
    for (guint i = 0; i < ANT_STATION_COUNT; i++) {
        Station *station = &master->stations[i];
        AntHeard heard = station->line_count > 0
                             ? ant_talk_open(&station->talk, &arrival.content, now)
                             : ANT_HEARD_FOREIGN;
        if (heard >= ANT_HEARD_LATE && arrival.content.remaining > 0) {
            station->heard_at[arrival.line] = now;
            ant_tally_add(station->tally, COUNTER_REPLIES + arrival.line, 1);
        }
        if (heard == ANT_HEARD_NEWEST && arrival.content.remaining > 0) {
            use_reply(master, station, &arrival.content, now);
        }
        if (heard != ANT_HEARD_FOREIGN) {
            return TRUE;
        }
    }
    return FALSE;
}

static void describe_trouble(const Station *station, const AntLineState *lines, GString *faults)
{
    const char *comma = faults->len > 0 ? ", " : "";
    g_autofree char *fault = NULL;
    if (!station->is_linked) {
        fault = g_strdup_printf(_("station %u does not answer"), station->rack);
    } else if (station->differing_slot != 0) {
        fault = g_strdup_printf(_("station %u has another module or other settings in slot %u"),
                                station->rack, station->differing_slot);
    } else if (lines[0] == ANT_LINE_DOWN || lines[1] == ANT_LINE_DOWN) {
        fault = g_strdup_printf(_("station %u does not answer on line %u"), station->rack,
                                lines[0] == ANT_LINE_DOWN ? 1 : 2);
    }
    if (fault != NULL) {
        g_string_append_printf(faults, "%s%s", comma, fault);
    }
}

static void review_station(Master *master, Station *station, AntLineState *lines, gint64 now)
{
    gboolean is_heard = FALSE;
    for (guint line = 0; line < station->line_count; line++) {
        lines[line] = now - station->heard_at[line] < master->timeout ? ANT_LINE_UP : ANT_LINE_DOWN;
        is_heard |= lines[line] == ANT_LINE_UP;
    }
    if (station->is_linked && !is_heard) {
        station->is_linked = FALSE;
        ant_tally_add(station->tally, COUNTER_LOSSES, 1);
        ant_scanner_visit_bus(master->scanner, lose, &(Visit){master, station});
    }
}

/* Returns whether any station answers. */
static gboolean review_stations(Master *master, gint64 now)
{
    AntStationLines lines = {0};
    g_autoptr(GString) faults = g_string_new(NULL);
    gboolean reaches_any = FALSE;
    for (guint i = 0; i < ANT_STATION_COUNT; i++) {
        Station *station = &master->stations[i];
        if (station->line_count > 0) {
            review_station(master, station, lines.of[i], now);
            describe_trouble(station, lines.of[i], faults);
            reaches_any |= station->is_linked && station->talk.heard_at != 0;
        }
    }
    /* A Prime whose port has just started anew must not give way for that. */
    gboolean is_early = now - master->started_at < master->timeout;
    ant_standby_note_stations(master->standby, &lines, reaches_any || is_early);
    ant_port_report(master->port, faults->len > 0 && !is_early ? faults->str : NULL);
    return reaches_any;
}

/* Stations may take longer to start than the controller, so each start of its kernel is given time.
 */
static void stop_on_loss(Master *master, gboolean reaches_any, gint64 now)
{
    if (!ant_scanner_get_run_state(master->scanner).kernel_on ||
        ant_scanner_get_fault(master->scanner) != ANT_FAULT_NONE) {
        master->patient_until = now + master->patience;
    } else if (reaches_any) {
        master->patient_until = 0;
    }
    if (now < master->patient_until) {
        return;
    }
    if (master->stops_without_link && now - master->sent_at >= master->timeout) {
        ant_scanner_raise_fault(master->scanner, ANT_FAULT_REMOTE_LINK);
    } else if (master->stops_without_stations && !reaches_any &&
               !ant_standby_get_mandate(master->standby).partner_can_reach) {
        ant_scanner_raise_fault(master->scanner, ANT_FAULT_NO_STATIONS);
    }
}

static void take_turn(Master *master)
{
    gint64 now = g_get_monotonic_time();
    ant_paths_receive(master->paths, hear, master);
    if (!ant_paths_take_cycle(master->paths) && now < master->next_poll) {
        return;
    }
    master->next_poll = now + MIN(master->timeout / POLLS_PER_TIMEOUT, LONGEST_POLL_INTERVAL);
    Visit visit = {master};
    ant_scanner_visit_bus(master->scanner, check_link_module, &visit);
    for (guint i = 0; i < ANT_STATION_COUNT && !visit.has_link_module_failed; i++) {
        if (master->stations[i].line_count > 0) {
            poll_station(master, &master->stations[i]);
        }
    }
    stop_on_loss(master, review_stations(master, now), now);
}

static const AntCounterInfo station_counters[] = {
    {"requests", N_("Requests")},
    {"replies-1", N_("Replies on the first line")},
    {"replies-2", N_("Replies on the second line")},
    {"losses", N_("Times it was lost")},
    {NULL},
};
static const AntTallyKind station_tally = {"remote-rack", N_("Station"), station_counters};

static gboolean open_station(Master *master, guint rack, GError **error)
{
    const AntPort *port = master->port;
    Station *station = &master->stations[rack - 1];
    *station = (Station){rack, ant_station_count_lines(port->parameters, rack)};
    if (station->line_count == 0) {
        return TRUE;
    }
    g_autofree char *place = ant_section_dup_title(ant_section_of_rack(rack));
    station->tally = ant_tally_new(&station_tally, place, NULL);
    ant_tallies_add(ant_runtime_get_tallies(port->runtime), station->tally);
    station->talk = ant_talk_new(ant_runtime_get_site(port->runtime)->keys,
                                 ant_standby_get_mandate(master->standby).side,
                                 ANT_VOICE_STATION + rack - 1, 0);
    /* So that it is lost if it does not answer this port, whatever it told the one before. */
    station->is_linked = TRUE;
    for (guint line = 0; line < station->line_count; line++) {
        station->heard_at[line] = master->started_at;
        station->addresses[line] =
            ant_paths_read_address(port, ant_station_get_prefix(rack), "", line, error);
        if (station->addresses[line] == NULL || !ant_paths_open(master->paths, line, NULL, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

static void close_station(const Master *master, Station *station)
{
    if (station->tally != NULL) {
        ant_tallies_remove(ant_runtime_get_tallies(master->port->runtime), station->tally);
        ant_tally_unref(station->tally);
    }
    for (guint line = 0; line < ANT_LINE_COUNT; line++) {
        g_clear_object(&station->addresses[line]);
    }
}

static gboolean run(Master *master, GError **error)
{
    for (guint rack = 1; rack <= ANT_STATION_COUNT; rack++) {
        if (!open_station(master, rack, error)) {
            for (guint lost = 1; lost <= ANT_STATION_COUNT; lost++) {
                ant_scanner_visit_bus(master->scanner, lose, &(Visit){master, &(Station){lost}});
            }
            if (master->stops_without_link || master->stops_without_stations) {
                ant_scanner_raise_fault(master->scanner, ANT_FAULT_REMOTE_LINK);
            }
            return FALSE;
        }
    }
    do {
        take_turn(master);
    } while (ant_paths_wait(master->paths, master->next_poll));
    return TRUE;
}

static gboolean serve(AntPort *port, GError **error)
{
    g_autoptr(AntPaths) paths = ant_paths_new(port);
    Master master = {
        .port = port,
        .scanner = ant_runtime_get_scanner(port->runtime),
        .standby = ant_runtime_get_standby(port->runtime),
        .racks = ant_live_rack_get_remote(ant_runtime_get_rack(port->runtime)),
        .paths = paths,
        .timeout = ant_port_get_time(port, "timeout", G_TIME_SPAN_MILLISECOND),
        .patience = ant_port_get_time(port, "patience", G_TIME_SPAN_SECOND),
        .stops_without_link = ant_port_get_integer(port, "stop_without_link"),
        .stops_without_stations = ant_port_get_integer(port, "stop_without_stations"),
        .started_at = g_get_monotonic_time(),
    };
    master.patient_until = master.started_at + master.patience;
    master.sent_at = master.started_at;
    gboolean is_done = run(&master, error);
    for (guint i = 0; i < ANT_STATION_COUNT; i++) {
        close_station(&master, &master.stations[i]);
    }
    ant_standby_note_stations(master.standby, &(AntStationLines){0}, is_done);
    return is_done;
}

static gboolean is_wanted(const AntSite *site, const AntParameters *active,
                          const AntSection *section)
{
    return site->station == 0 && g_str_equal(section->prefix, ANT_STATIONS_PREFIX) &&
           ant_stations_are_used(active);
}

static const AntCounterInfo counters[] = {ANT_PATH_COUNTERS, {NULL}};
static const AntTallyKind tally = {"stations", N_("Link to the stations"), counters};

const AntProtocol ant_station_master = {"stations", &tally, ant_station_prefixes,
                                        FALSE,      serve,  .is_wanted = is_wanted};

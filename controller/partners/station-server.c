/* A station's end of remote I/O. It answers both sides of a pair, obeys the one with the later
 * term, and makes its outputs safe when it has none to obey. */
#include "controller/partners/paths.h"
#include "controller/partners/protocols.h"
#include "controller/partners/station-frames.h"
#include "model/field/stations.h"

#include <glib/gi18n-lib.h>

#define SIDE_COUNT 2
#define TICK (10 * G_TIME_SPAN_MILLISECOND)
#define REOPEN_INTERVAL G_TIME_SPAN_SECOND

enum {
    COUNTER_LOSSES = ANT_PATH_COUNTER_COUNT,
};

typedef struct {
    AntTalk talk;
    AntTriggerCounts counts;
} Master;

typedef struct {
    AntPort *port;
    AntPaths *paths;
    guint rack;
    gint64 timeout;
    Master masters[SIDE_COUNT];

    const Master *ruler; /* NULL when none is obeyed */
    guint32 term;
    gint64 ruled_at;
    char *open_fault;
    gint64 next_opening;
} Station;

typedef struct {
    const Station *station;
    Master *master;
    AntReader *request; /* NULL for one that only gets a reply */
    gboolean obeys;
    GByteArray *reply;
} Exchange;

static void exchange_with_bus(AntBus *bus, gint64 now, gpointer user_data)
{
    const Exchange *exchange = user_data;
    guint rack = exchange->station->rack;
    if (exchange->request != NULL) {
        ant_station_take_request(bus, rack, exchange->request, exchange->obeys,
                                 &exchange->master->counts, now);
    }
    ant_station_put_reply(bus, rack, exchange->reply, now);
}

/* The ranks are those by which the pair settles on one Prime. */
static gboolean take_claim(Station *station, const Master *master, guint32 term, gint64 now)
{
    if (station->ruler != NULL && station->ruler != master &&
        (term < station->term || (term == station->term && master != station->masters))) {
        return FALSE;
    }
    station->ruler = master;
    station->term = term;
    station->ruled_at = now;
    return TRUE;
}

static void answer(Station *station, Master *master, AntDatagram *arrival, gboolean is_new)
{
    gint64 now = g_get_monotonic_time();
    AntStance stance = ant_reader_get_u8(&arrival->content);
    guint32 term = ant_reader_get_u32(&arrival->content);
    gboolean rules =
        is_new && stance != ANT_STANCE_LISTENS && take_claim(station, master, term, now);
    gboolean has_rival = station->ruler != NULL && station->ruler != master;
    g_autoptr(GByteArray) rack = g_byte_array_sized_new(ANT_REMOTE_FRAME_ROOM);
    Exchange exchange = {station, master, is_new ? &arrival->content : NULL,
                         rules && stance == ANT_STANCE_COMMANDS, rack};
    ant_scanner_visit_bus(ant_runtime_get_scanner(station->port->runtime), exchange_with_bus,
                          &exchange);
    g_autoptr(GByteArray) reply = ant_talk_begin(&master->talk);
    ant_bytes_put_u32(reply, has_rival ? station->term : 0);
    ant_bytes_put_u32(reply, has_rival ? now - station->ruled_at : 0);
    g_byte_array_append(reply, rack->data, rack->len);
    ant_talk_seal(&master->talk, reply);
    ant_paths_send(station->paths, arrival->line, arrival->sender, reply);
}

/* A copy is answered too, so that each line is known to work. */
static gboolean hear(AntDatagram arrival, gpointer user_data)
{
    Station *station = user_data;
    for (Master *master = station->masters; master < station->masters + SIDE_COUNT; master++) {
        guint64 known = master->talk.peer_identity;
        AntHeard heard = ant_talk_open(&master->talk, &arrival.content, g_get_monotonic_time());
        if (heard == ANT_HEARD_FOREIGN) {
            continue;
        }
        if (master->talk.peer_identity != known) {
            master->counts = (AntTriggerCounts){0};
        }
        if (heard != ANT_HEARD_GREETING) {
            answer(station, master, &arrival, heard == ANT_HEARD_NEWEST);
        } else {
            /* Without the rack, so that a second main controller does not think it has it. */
            g_autoptr(GByteArray) greeting = ant_talk_begin(&master->talk);
            ant_talk_seal(&master->talk, greeting);
            ant_paths_send(station->paths, arrival.line, arrival.sender, greeting);
        }
        return TRUE;
    }
    return FALSE;
}

static void make_safe(AntBus *bus, gint64 now, gpointer user_data)
{
    ant_station_make_safe(bus, ((const Station *)user_data)->rack, now);
}

static void end_rule(Station *station)
{
    station->ruler = NULL;
    ant_scanner_visit_bus(ant_runtime_get_scanner(station->port->runtime), make_safe, station);
}

static void open_lines(Station *station, gint64 now)
{
    const AntPort *port = station->port;
    guint count = ant_station_count_lines(port->parameters, station->rack);
    station->next_opening = now + REOPEN_INTERVAL;
    g_free(station->open_fault);
    station->open_fault =
        count == 0 ? g_strdup_printf(_("the parameters have no station %u"), station->rack) : NULL;
    for (guint line = 0; line < count; line++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GSocketAddress) address =
            ant_paths_read_address(port, ant_station_get_prefix(station->rack), "", line, &error);
        if ((address == NULL || !ant_paths_open(station->paths, line, address, &error)) &&
            station->open_fault == NULL) {
            station->open_fault = g_strdup(error->message);
        }
    }
}

static void take_turn(Station *station)
{
    gint64 now = g_get_monotonic_time();
    if (now >= station->next_opening) {
        open_lines(station, now);
    }
    ant_paths_receive(station->paths, hear, station);
    if (station->ruler != NULL && now - station->ruled_at >= station->timeout) {
        ant_tally_add(station->port->tally, COUNTER_LOSSES, 1);
        end_rule(station);
    }
    const char *silence = station->ruler == NULL ? _("no main controller commands it") : NULL;
    ant_port_report(station->port, station->open_fault != NULL ? station->open_fault : silence);
}

static gboolean serve(AntPort *port, GError **error)
{
    const AntSite *site = ant_runtime_get_site(port->runtime);
    g_autoptr(AntPaths) paths = ant_paths_new(port);
    g_autofree Station *station = g_new(Station, 1);
    *station = (Station){port, paths, site->station,
                         ant_port_get_time(port, "timeout", G_TIME_SPAN_MILLISECOND)};
    for (guint side = 0; side < SIDE_COUNT; side++) {
        station->masters[side].talk = ant_talk_new(
            site->keys, ANT_VOICE_STATION + site->station - 1, side, station->timeout / 2);
    }
    do {
        take_turn(station);
    } while (ant_paths_wait(paths, g_get_monotonic_time() + TICK));
    end_rule(station);
    g_free(station->open_fault);
    return TRUE;
}

static gboolean is_wanted(const AntSite *site, const AntParameters *active,
                          const AntSection *section)
{
    return site->station != 0 && g_str_equal(section->prefix, ANT_STATIONS_PREFIX);
}

static const AntCounterInfo counters[] = {
    ANT_PATH_COUNTERS,
    {"losses", N_("Times the main controller fell silent")},
    {NULL},
};
static const AntTallyKind tally = {"station", N_("Station"), counters};

const AntProtocol ant_station_server = {"station", &tally, ant_station_prefixes,
                                        FALSE,     serve,  .is_wanted = is_wanted};

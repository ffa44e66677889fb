#include "controller/relay.h"

#include "service/monitor.h"

#include <glib/gi18n-lib.h>

/* Reads and writes have their own places, so that viewers cannot crowd out the engineer. */
#define PLACES 64
#define MOST_WAITING 16

enum {
    WRITES,
    READS,
    KIND_COUNT
};

typedef struct {
    AntRelayed relayed;
    guint64 turn; /* 0 until it is first used */
} Place;

struct AntRelay {
    AntMonitor monitor;
    AntLineProtocol protocols[ANT_SERIAL_PORT_COUNT + 1];
    Place places[KIND_COUNT * PLACES];
    guint64 last_turn;
};

AntRelay *ant_relay_new(void)
{
    AntRelay *relay = g_new0(AntRelay, 1);
    ant_monitor_init(&relay->monitor);
    return relay;
}

void ant_relay_free(AntRelay *relay)
{
    ant_monitor_clear(&relay->monitor);
    g_free(relay);
}

AntLineProtocol ant_relay_get_protocol(AntRelay *relay, guint port)
{
    ANT_HOLD(&relay->monitor);
    return relay->protocols[port];
}

static gboolean is_waiting(const Place *place)
{
    return place->turn != 0 && !place->relayed.has_ended;
}

static Place *find_locked(AntRelay *relay, guint32 ticket)
{
    for (guint i = 0; i < G_N_ELEMENTS(relay->places); i++) {
        if (relay->places[i].turn != 0 && relay->places[i].relayed.ticket == ticket) {
            return &relay->places[i];
        }
    }
    return NULL;
}

/* The oldest outcome makes way. NULL when too many are waiting. */
static Place *find_room(Place *places)
{
    Place *oldest = NULL;
    guint waiting = 0;
    for (Place *place = places; place < places + PLACES; place++) {
        if (is_waiting(place)) {
            waiting++;
        } else if (oldest == NULL || place->turn < oldest->turn) {
            oldest = place;
        }
    }
    return waiting < MOST_WAITING ? oldest : NULL;
}

gboolean ant_relay_submit(AntRelay *relay, AntRelayed *relayed, GError **error)
{
    ANT_HOLD(&relay->monitor);
    if (relay->protocols[relayed->port] == ANT_LINE_CLOSED) {
        g_autofree char *title = ant_line_dup_title(relayed->port);
        return ant_refuse(error, ANT_RESULT_WRONG_STATE, _("%s is not open as a master"), title);
    }
    guint kind = ant_modbus_function_writes(relayed->transaction.function) ? WRITES : READS;
    Place *place = find_room(relay->places + kind * PLACES);
    if (place == NULL) {
        return ant_refuse(error, ANT_RESULT_LIMIT, _("too many requests to devices are waiting"));
    }
    do {
        relayed->ticket = g_random_int();
    } while (find_locked(relay, relayed->ticket) != NULL);
    *place = (Place){*relayed, ++relay->last_turn};
    return TRUE;
}

gboolean ant_relay_await(AntRelay *relay, AntRelayed *relayed, gint64 deadline, GError **error)
{
    ANT_HOLD(&relay->monitor);
    do {
        const Place *place = find_locked(relay, relayed->ticket);
        if (place == NULL) {
            return ant_refuse(error, ANT_RESULT_NOT_FOUND,
                              _("the outcome of the request to the device is no longer known"));
        }
        *relayed = place->relayed;
    } while (!relayed->has_ended && ant_monitor_wait(&relay->monitor, deadline));
    return TRUE;
}

void ant_relay_set_protocol(AntRelay *relay, guint port, AntLineProtocol protocol)
{
    ANT_HOLD(&relay->monitor);
    relay->protocols[port] = protocol;
    for (guint i = 0; protocol == ANT_LINE_CLOSED && i < G_N_ELEMENTS(relay->places); i++) {
        Place *place = &relay->places[i];
        if (is_waiting(place) && place->relayed.port == port) {
            place->relayed.has_ended = TRUE;
            place->relayed.outcome = ANT_OUTCOME_NO_LINE;
        }
    }
    ant_monitor_notify(&relay->monitor);
}

static const Place *find_first_in_turn(const Place *places, guint port)
{
    const Place *first = NULL;
    for (const Place *place = places; place < places + PLACES; place++) {
        if (is_waiting(place) && place->relayed.port == port &&
            (first == NULL || place->turn < first->turn)) {
            first = place;
        }
    }
    return first;
}

gboolean ant_relay_take(AntRelay *relay, guint port, AntRelayed *relayed)
{
    ANT_HOLD(&relay->monitor);
    for (guint kind = 0; kind < KIND_COUNT; kind++) {
        const Place *first = find_first_in_turn(relay->places + kind * PLACES, port);
        if (first != NULL) {
            *relayed = first->relayed;
            return TRUE;
        }
    }
    return FALSE;
}

void ant_relay_finish(AntRelay *relay, const AntRelayed *relayed)
{
    ANT_HOLD(&relay->monitor);
    Place *place = find_locked(relay, relayed->ticket);
    place->relayed = *relayed;
    place->relayed.has_ended = TRUE;
    ant_monitor_notify(&relay->monitor);
}

#include "controller/links.h"

#include "service/socket.h"
#include "service/tls.h"

#include <glib/gi18n-lib.h>

typedef enum {
    STAGE_STRANGER,
    STAGE_CLIENT,
    STAGE_DISMISSED, /* its thread is about to end */
    STAGE_ENDED,
} Stage;

typedef struct {
    AntLinks *links;
    GThread *thread;
    GCancellable *cancellable;
    int descriptor;
    const AntKeys *keys;
    AntTally *tally;

    /* Changed under the monitor. */
    AntCaller caller;
    Stage stage;
    gint64 last_heard;
} Link;

struct AntLinks {
    AntSessions *sessions;
    AntWarden *warden;
    AntTallies *tallies;
    AntMonitor monitor;
    GPtrArray *all; /* Link */
    guint64 last_number;
};

/* Not under the monitor, which the thread may need in order to end. */
static void free_link(gpointer data)
{
    Link *link = data;
    g_cancellable_cancel(link->cancellable);
    g_thread_join(link->thread);
    ant_cancellable_free(link->cancellable);
    ant_tally_unref(link->tally);
    g_free(link);
}

AntLinks *ant_links_new(AntSessions *sessions, AntWarden *warden, AntTallies *tallies)
{
    AntLinks *links = g_new0(AntLinks, 1);
    links->sessions = sessions;
    links->warden = warden;
    links->tallies = tallies;
    ant_monitor_init(&links->monitor);
    links->all = g_ptr_array_new_with_free_func(free_link);
    return links;
}

void ant_links_free(AntLinks *links)
{
    /* A handshake that ends meanwhile looks at the others, and must find none. */
    ant_monitor_lock(&links->monitor);
    GPtrArray *leaving = links->all;
    links->all = g_ptr_array_new();
    ant_monitor_unlock(&links->monitor);
    g_ptr_array_unref(leaving);
    g_ptr_array_unref(links->all);
    ant_monitor_clear(&links->monitor);
    g_free(links);
}

static void init_link(Link *link, AntLinks *links, const char *place, AntRole role)
{
    link->links = links;
    link->caller.role = role;
    link->last_heard = g_get_monotonic_time();
    ant_copy_one_line(link->caller.place, place, sizeof link->caller.place);
    ANT_HOLD(&links->monitor);
    link->caller.link = ++links->last_number;
}

/* With a `place`, only those from there. */
static guint count_locked(const AntLinks *links, Stage stage, const char *place)
{
    guint count = 0;
    for (guint i = 0; i < links->all->len; i++) {
        const Link *link = links->all->pdata[i];
        count += link->stage == stage && (place == NULL || g_str_equal(link->caller.place, place));
    }
    return count;
}

/* The lowest makes way first. Strangers who crowd in from one place push out only one another. */
static int get_rank_locked(const Link *link)
{
    if (link->stage == STAGE_CLIENT) {
        return (int)link->caller.role;
    }
    return -(int)count_locked(link->links, STAGE_STRANGER, link->caller.place);
}

static gboolean yields_to_locked(const Link *link, const Link *other)
{
    int rank = get_rank_locked(link);
    int other_rank = get_rank_locked(other);
    return rank != other_rank ? rank < other_rank : link->last_heard < other->last_heard;
}

/* If that leaves too many at the stage, one is dismissed, who may be the newcomer. */
static void enter_stage_locked(Link *newcomer, Stage stage)
{
    const AntLinks *links = newcomer->links;
    newcomer->stage = stage;
    newcomer->last_heard = g_get_monotonic_time();
    guint most = stage == STAGE_CLIENT ? ANT_MAX_CLIENTS : ANT_MAX_STRANGERS;
    if (count_locked(links, stage, NULL) <= most) {
        return;
    }
    Link *weakest = NULL;
    for (guint i = 0; i < links->all->len; i++) {
        Link *link = links->all->pdata[i];
        if (link->stage == stage && (weakest == NULL || yields_to_locked(link, weakest))) {
            weakest = link;
        }
    }
    if (weakest != NULL) {
        weakest->stage = STAGE_DISMISSED;
        g_cancellable_cancel(weakest->cancellable);
    }
}

static void log_failed_handshake(const Link *link, const char *cause)
{
    AntAuditEvent event = {ANT_ACTOR_STRANGER, &link->caller, "handshake",
                           .outcome = ANT_AUDIT_DENIED, .cause = cause};
    ant_audit_add(ant_warden_get_audit(link->links->warden), &event);
}

static AntWire *open_wire(Link *link)
{
    if (link->keys == NULL) {
        return ant_socket_adopt(link->descriptor, 0);
    }
    AntRole role = ANT_ROLE_VIEWER;
    g_autoptr(GError) error = NULL;
    AntWire *wire = ant_tls_accept(link->descriptor, link->keys, &role, link->cancellable, &error);
    if (wire == NULL) {
        log_failed_handshake(link, error->message);
        return NULL;
    }
    ANT_HOLD(&link->links->monitor);
    link->caller.role = role;
    link->caller.is_encrypted = TRUE;
    if (link->stage == STAGE_STRANGER) {
        enter_stage_locked(link, STAGE_CLIENT);
    }
    return wire;
}

static void note_heard(Link *link)
{
    ANT_HOLD(&link->links->monitor);
    link->last_heard = g_get_monotonic_time();
}

/* Any frame tells the peer that this is a controller, and one without keys. */
static void turn_away_tls(const Link *link, AntWire *wire)
{
    log_failed_handshake(link, _("the peer came with a key, and this controller has none"));
    AntFrame refusal = {ANT_PROTOCOL_VERSION, ANT_FRAME_REPLY, .result = ANT_RESULT_MALFORMED};
    ant_wire_send(wire, &refusal, link->cancellable, NULL);
}

static void serve_wire(Link *link, AntWire *wire)
{
    const AntLinks *links = link->links;
    AntPatience patience = {.deadline = ANT_NO_DEADLINE};
    AntFrame frame;
    g_autoptr(GError) error = NULL;
    while (ant_wire_receive(wire, &frame, &patience, link->cancellable, &error)) {
        note_heard(link);
        if (!ant_sessions_answer(links->sessions, wire, &link->caller, &frame, link->cancellable)) {
            break;
        }
    }
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED)) {
        turn_away_tls(link, wire);
    }
    ant_hold_lose_link(ant_warden_get_hold(links->warden), link->caller.link);
    ant_wire_free(wire);
}

static gpointer run_link(gpointer data)
{
    Link *link = data;
    AntWire *wire = open_wire(link);
    if (wire != NULL) {
        ant_wire_set_tally(wire, link->tally);
        ant_tallies_add(link->links->tallies, link->tally);
        serve_wire(link, wire);
        ant_tallies_remove(link->links->tallies, link->tally);
    }
    ANT_HOLD(&link->links->monitor);
    link->stage = STAGE_ENDED;
    return NULL;
}

void ant_links_add(AntLinks *links, int descriptor, const char *place, const AntKeys *keys,
                   AntTally *port)
{
    /* Declared first, so that they are freed after the lock is given up. */
    g_autoptr(GPtrArray) ended = g_ptr_array_new_with_free_func(free_link);
    Link *link = g_new(Link, 1);
    *link = (Link){.cancellable = ant_cancellable_new(), .descriptor = descriptor, .keys = keys};
    init_link(link, links, place, keys != NULL ? ANT_ROLE_VIEWER : ANT_ROLE_ENGINEER);
    g_autofree char *name = g_strdup_printf("%s #%" G_GUINT64_FORMAT, place, link->caller.link);
    link->tally = ant_tally_new(&ant_peer_tally, name, port);
    ANT_HOLD(&links->monitor);
    for (guint i = links->all->len; i-- > 0;) {
        if (((const Link *)links->all->pdata[i])->stage == STAGE_ENDED) {
            g_ptr_array_add(ended, g_ptr_array_steal_index(links->all, i));
        }
    }
    g_ptr_array_add(links->all, link);
    enter_stage_locked(link, keys != NULL ? STAGE_STRANGER : STAGE_CLIENT);
    link->thread = g_thread_new("client", run_link, link);
}

void ant_links_serve_line(AntLinks *links, AntWire *wire, const char *place, AntRole role,
                          GCancellable *cancellable)
{
    Link link = {.cancellable = cancellable};
    init_link(&link, links, place, role);
    serve_wire(&link, wire);
}

/* The port between the two controllers of a standby pair. Each tells the other its state several
 * times within the silence that counts as a failure, and the Prime adds a copy after each cycle.
 * Everything goes over both lines. */
#include "controller/partners/mirror.h"
#include "controller/partners/paths.h"
#include "controller/partners/protocols.h"

#include <glib/gi18n-lib.h>

#define BEATS_PER_SILENCE 5
#define LONGEST_BEAT (100 * G_TIME_SPAN_MILLISECOND)
#define REOPEN_INTERVAL G_TIME_SPAN_SECOND
#define LAST_WORDS 3

enum {
    COUNTER_COPIES_SENT = ANT_PATH_COUNTER_COUNT,
    COUNTER_COPIES_TAKEN,
    COUNTER_TAKEOVERS,
};

typedef struct {
    AntPort *port;
    AntStandby *standby;
    AntPaths *paths;
    AntMirror *mirror;
    AntTalk talk;
    guint line_count;
    GSocketAddress *own[ANT_LINE_COUNT];
    GSocketAddress *partner[ANT_LINE_COUNT];
    gboolean copies_state;
    gboolean ignores_checksum;
    gint64 silence;

    gint64 started_at;
    gint64 heard_at[ANT_LINE_COUNT];
    gint64 copied_at; /* when the last copy was sent or taken */
    gint64 next_beat;
    gint64 next_opening;
    AntPairNews news;
    AntUnitState told;
    char *open_fault;
    gboolean is_too_large;
} Link;

static void clear_link(Link *link)
{
    for (guint line = 0; line < ANT_LINE_COUNT; line++) {
        g_clear_object(&link->own[line]);
        g_clear_object(&link->partner[line]);
    }
    ant_paths_free(link->paths);
    ant_mirror_free(link->mirror);
    g_free(link->open_fault);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Link, clear_link)

static gboolean is_paired(const Link *link)
{
    return link->ignores_checksum || link->told.checksum == link->news.partner.checksum;
}

static gboolean hear(AntDatagram arrival, gpointer user_data)
{
    Link *link = user_data;
    gint64 now = g_get_monotonic_time();
    guint64 known = link->talk.peer_identity;
    AntHeard heard = ant_talk_open(&link->talk, &arrival.content, now);
    /* Introductions are answered at once, so as to be over well within the silence. */
    if (heard == ANT_HEARD_GREETING || link->talk.peer_identity != known) {
        link->next_beat = 0;
    }
    if (heard < ANT_HEARD_COPY) {
        return heard == ANT_HEARD_GREETING;
    }
    link->heard_at[arrival.line] = now;
    if (link->talk.peer_identity != known) {
        ant_mirror_forget(link->mirror);
    }
    AntUnitState state = ant_unit_state_read(&arrival.content);
    if (heard == ANT_HEARD_NEWEST && !arrival.content.failed) {
        link->news.partner = state;
    }
    if (heard != ANT_HEARD_COPY && arrival.content.remaining > 0 && is_paired(link) &&
        ant_mirror_add_piece(link->mirror, &arrival.content)) {
        link->copied_at = now;
        ant_tally_add(link->port->tally, COUNTER_COPIES_TAKEN, 1);
    }
    return TRUE;
}

/* With a piece of the copy, unless `piece` is negative. */
static void tell(Link *link, int piece)
{
    g_autoptr(GByteArray) datagram = ant_talk_begin(&link->talk);
    ant_unit_state_put(&link->told, datagram);
    if (piece >= 0) {
        ant_mirror_put_piece(link->mirror, piece, datagram);
    }
    ant_talk_seal(&link->talk, datagram);
    for (guint line = 0; line < link->line_count; line++) {
        ant_paths_send(link->paths, line, link->partner[line], datagram);
    }
    link->next_beat = g_get_monotonic_time() + MIN(link->silence / BEATS_PER_SILENCE, LONGEST_BEAT);
}

static void send_copy(Link *link)
{
    guint count = ant_mirror_take(
        link->mirror, link->copies_state && link->told.checksum == link->news.partner.checksum);
    for (guint piece = 0; piece < count; piece++) {
        tell(link, (int)piece);
    }
    link->is_too_large = count == 0;
    link->copied_at = g_get_monotonic_time();
    ant_tally_add(link->port->tally, COUNTER_COPIES_SENT, count > 0);
}

/* A network's address may come up after the controller has. */
static void open_lines(Link *link, gint64 now)
{
    link->next_opening = now + REOPEN_INTERVAL;
    g_clear_pointer(&link->open_fault, g_free);
    for (guint line = 0; line < link->line_count; line++) {
        g_autoptr(GError) error = NULL;
        if (ant_paths_open(link->paths, line, link->own[line], &error)) {
            link->news.can_listen = TRUE;
        } else if (link->open_fault == NULL) {
            link->open_fault = g_strdup(error->message);
        }
    }
}

static void report(const Link *link)
{
    g_autofree char *fault = g_strdup(link->open_fault);
    for (guint line = 0; fault == NULL && line < link->line_count; line++) {
        if (link->news.hears_partner && link->news.lines[line] == ANT_LINE_DOWN) {
            fault = g_strdup_printf(_("the partner is not heard on line %u"), line + 1);
        }
    }
    AntCover cover = ant_standby_describe(link->standby).cover;
    if (fault == NULL && cover != ANT_COVER_READY && cover != ANT_COVER_SEARCHING) {
        fault = g_strdup(cover == ANT_COVER_NO_COPY && link->is_too_large
                             ? _("the data memory is over 1 MiB, too much to copy")
                             : ant_cover_get_title(cover));
    }
    ant_port_report(link->port, fault);
}

/* `now` is from before the sockets were read, so that a stall here is not taken for the partner's.
 */
static void gather_news(Link *link, gint64 now)
{
    AntPairNews *news = &link->news;
    news->hears_partner = ant_talk_is_alive(&link->talk, now, link->silence);
    news->has_copy =
        !link->told.is_prime && link->copied_at != 0 && now - link->copied_at < 2 * link->silence;
    for (guint line = 0; line < link->line_count; line++) {
        news->lines[line] =
            now - link->heard_at[line] < link->silence ? ANT_LINE_UP : ANT_LINE_DOWN;
    }
}

static void take_turn(Link *link)
{
    gint64 now = g_get_monotonic_time();
    if (now >= link->next_opening) {
        open_lines(link, now);
    }
    gboolean has_cycled = ant_paths_take_cycle(link->paths);
    ant_paths_receive(link->paths, hear, link);
    gather_news(link, now);
    /* A port that has just started has had no time to hear a living partner. */
    AntPairNews news = link->news;
    news.can_listen &= now - link->started_at >= link->silence;
    gboolean was_prime = link->told.is_prime;
    link->told = ant_standby_decide(link->standby, &news, now);
    gboolean has_changed = link->told.is_prime != was_prime;
    /* A Prime that gives way to a Backup leaves it the very last state. Slow cycles are no reason
     * to let a copy grow old, as setpoints and inputs change between them. */
    if (was_prime && link->news.hears_partner && !link->news.partner.is_prime && is_paired(link) &&
        (has_cycled || has_changed || now - link->copied_at >= link->silence)) {
        send_copy(link);
    }
    if (has_changed || now >= link->next_beat) {
        tell(link, -1);
    }
    ant_tally_add(link->port->tally, COUNTER_TAKEOVERS, has_changed && !was_prime);
    report(link);
}

static gboolean read_addresses(Link *link, guint8 side, GError **error)
{
    static const char *const sides[] = {"_a", "_b"};
    for (guint line = 0; line < link->line_count; line++) {
        link->own[line] = ant_paths_read_address(link->port, "pair.", sides[side], line, error);
        if (link->own[line] == NULL) {
            return FALSE;
        }
        link->partner[line] =
            ant_paths_read_address(link->port, "pair.", sides[!side], line, error);
        if (link->partner[line] == NULL) {
            return FALSE;
        }
    }
    return TRUE;
}

static gint64 get_deadline(const Link *link)
{
    return link->news.hears_partner ? MIN(link->next_beat, link->talk.heard_at + link->silence)
                                    : link->next_beat;
}

static gboolean serve(AntPort *port, GError **error)
{
    guint8 side = ant_parameters_get_integer(port->parameters, "pair.side");
    AntStandby *standby = ant_runtime_get_standby(port->runtime);
    g_auto(Link) link = {
        .port = port,
        .standby = standby,
        .paths = ant_paths_new(port),
        .mirror = ant_mirror_new(port->runtime, port->parameters),
        .talk = ant_talk_new(ant_runtime_get_site(port->runtime)->keys, side, !side, 0),
        .line_count = ant_parameters_get_integer(port->parameters, "pair.lines"),
        .copies_state = ant_port_get_integer(port, "copy_state"),
        .ignores_checksum = ant_port_get_integer(port, "ignore_checksum"),
        .silence = ant_port_get_time(port, "silence", G_TIME_SPAN_MILLISECOND),
        .started_at = g_get_monotonic_time(),
        .told.is_prime = ant_standby_describe(standby).role == ANT_STANDBY_PRIME,
    };
    if (!read_addresses(&link, side, error)) {
        return FALSE;
    }
    do {
        take_turn(&link);
    } while (ant_paths_wait(link.paths, get_deadline(&link)));
    /* After a load, so that a Backup with the old algorithm does not take the pause for a failure.
     */
    link.told = ant_standby_decide(standby, &link.news, g_get_monotonic_time());
    for (guint i = 0; i < LAST_WORDS; i++) {
        tell(&link, -1);
    }
    return TRUE;
}

static const AntCounterInfo counters[] = {
    ANT_PATH_COUNTERS,
    {"copies-sent", N_("Copies sent")},
    {"copies-taken", N_("Copies taken")},
    {"takeovers", N_("Times it became the Prime")},
    {NULL},
};
static const AntTallyKind tally = {"standby", N_("Standby link"), counters};
static const char *const prefixes[] = {"pair.", NULL};

static gboolean is_wanted(const AntSite *site, const AntParameters *active,
                          const AntSection *section)
{
    return site->station == 0 && g_str_equal(section->prefix, "standby.") &&
           ant_parameters_get_integer(active, "standby.enabled");
}

const AntProtocol ant_pair_link = {"standby", &tally, prefixes,
                                   FALSE,     serve,  .is_wanted = is_wanted};

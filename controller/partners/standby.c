#include "controller/partners/standby.h"

#include "service/monitor.h"

#include <glib/gi18n-lib.h>

typedef struct {
    AntRoleFunc func;
    gpointer user_data;
} Observer;

struct AntStandby {
    AntScanner *scanner;
    AntMonitor monitor;
    GArray *observers;

    gboolean is_enabled;
    gboolean copies_state;
    gboolean ignores_checksum;
    gint64 silence;
    gint64 search_end;

    AntBallot ballot;
    AntPairNews news;
    gboolean is_barred; /* the last Prime that it heard had another algorithm */
    guint32 witnessed_term;
    gint64 witnessed_at;
    AntStationLines stations;
};

AntStandby *ant_standby_new(AntScanner *scanner)
{
    AntStandby *standby = g_new0(AntStandby, 1);
    standby->scanner = scanner;
    standby->observers = g_array_new(FALSE, FALSE, sizeof(Observer));
    ant_monitor_init(&standby->monitor);
    return standby;
}

void ant_standby_free(AntStandby *standby)
{
    g_array_unref(standby->observers);
    ant_monitor_clear(&standby->monitor);
    g_free(standby);
}

static gboolean is_backup_locked(const AntStandby *standby)
{
    return standby->is_enabled && !standby->ballot.own.is_prime;
}

void ant_standby_observe(AntStandby *standby, AntRoleFunc func, gpointer user_data)
{
    ANT_HOLD(&standby->monitor);
    g_array_append_val(standby->observers, ((Observer){func, user_data}));
    func(is_backup_locked(standby), user_data);
}

static void announce_locked(const AntStandby *standby)
{
    for (guint i = 0; i < standby->observers->len; i++) {
        const Observer *observer = &g_array_index(standby->observers, Observer, i);
        observer->func(is_backup_locked(standby), observer->user_data);
    }
}

static gint64 read_time(const AntParameters *active, const char *key, GTimeSpan unit)
{
    return (gint64)(ant_parameters_get_real(active, "%s", key) * (double)unit);
}

void ant_standby_configure(const AntParameters *active, gboolean is_restart, gpointer user_data)
{
    AntStandby *standby = user_data;
    gboolean is_enabled = ant_parameters_get_integer(active, "standby.enabled");
    guint8 side = is_enabled ? ant_parameters_get_integer(active, "pair.side") : ANT_SIDE_A;
    ANT_HOLD(&standby->monitor);
    standby->copies_state = ant_parameters_get_integer(active, "standby.copy_state");
    standby->ignores_checksum = ant_parameters_get_integer(active, "standby.ignore_checksum");
    standby->silence = read_time(active, "standby.silence", G_TIME_SPAN_MILLISECOND);
    if (is_enabled == standby->is_enabled && side == standby->ballot.side) {
        return;
    }
    standby->is_enabled = is_enabled;
    standby->search_end =
        g_get_monotonic_time() + read_time(active, "pair.search", G_TIME_SPAN_SECOND);
    standby->ballot =
        (AntBallot){side, .own.reaches_stations = standby->ballot.own.reaches_stations};
    standby->news = (AntPairNews){0};
    standby->is_barred = FALSE;
    ant_scanner_set_duty(standby->scanner, is_enabled ? ANT_DUTY_MIRROR : ANT_DUTY_ACTIVE, FALSE);
    announce_locked(standby);
}

static gboolean is_paired_locked(const AntStandby *standby)
{
    return standby->ignores_checksum ||
           standby->ballot.own.checksum == standby->ballot.partner.checksum;
}

static void follow_partner_locked(AntStandby *standby)
{
    AntUnitState *own = &standby->ballot.own;
    AntUnitState *partner = &standby->ballot.partner;
    if (partner->order_number > own->order_number ||
        (partner->order_number == own->order_number && standby->ballot.side != ANT_SIDE_A)) {
        own->order_number = partner->order_number;
        own->is_manual = partner->is_manual;
        own->chosen_side = partner->chosen_side;
    }
    if (partner->is_prime && !own->is_prime) {
        own->term = partner->term;
        standby->is_barred = !is_paired_locked(standby);
    }
    /* The partner may not yet have heard of a load here. */
    partner->is_able &= is_paired_locked(standby) || !own->is_prime;
}

static void fill_ballot_locked(AntStandby *standby, gint64 now)
{
    AntBallot *ballot = &standby->ballot;
    AntFitness fitness = ant_scanner_get_fitness(standby->scanner);
    standby->is_barred &= fitness.checksum == ballot->own.checksum;
    ballot->own.checksum = fitness.checksum;
    ballot->partner = standby->news.partner;
    ballot->hears_partner = standby->news.hears_partner;
    if (ballot->hears_partner) {
        standby->search_end = 0;
        follow_partner_locked(standby);
    }
    /* A Prime keeps its place while a load or restart is under way. */
    ballot->own.is_able = (fitness.is_scanning && !standby->is_barred) ||
                          (fitness.is_installing && ballot->own.is_prime);
    ballot->own.is_copying = standby->news.has_copy;
    ballot->may_be_alone = standby->news.can_listen && now >= standby->search_end;
    ballot->witnessed_term =
        now - standby->witnessed_at < standby->silence ? standby->witnessed_term : 0;
}

static AntDuty choose_duty_locked(const AntStandby *standby)
{
    const AntBallot *ballot = &standby->ballot;
    if (ballot->own.is_prime) {
        return ANT_DUTY_ACTIVE;
    }
    /* Until there is a Prime, a scan would run the algorithm's start-up with no effect on the
     * plant. */
    if (ballot->own.term == 0) {
        return ANT_DUTY_MIRROR;
    }
    /* Without the Prime's state it scans, so as to follow the plant as well as it can. */
    return standby->copies_state && ballot->hears_partner &&
                   ballot->own.checksum == ballot->partner.checksum
               ? ANT_DUTY_MIRROR
               : ANT_DUTY_SHADOW;
}

AntUnitState ant_standby_decide(AntStandby *standby, const AntPairNews *news, gint64 now)
{
    ANT_HOLD(&standby->monitor);
    AntBallot *ballot = &standby->ballot;
    if (!standby->is_enabled) {
        /* The port is about to end, and the partner is to know that the plant is still run. */
        return (AntUnitState){.is_prime = TRUE,
                              .term = ballot->own.term,
                              .checksum = ant_scanner_get_fitness(standby->scanner).checksum};
    }
    standby->news = *news;
    fill_ballot_locked(standby, now);
    gboolean was_prime = ballot->own.is_prime;
    ballot->own.is_prime = ant_ballot_elects_own(ballot);
    if (ballot->own.is_prime && !was_prime) {
        ballot->own.term =
            MAX(ballot->own.term, MAX(ballot->partner.term, standby->witnessed_term)) + 1;
    }
    ant_scanner_set_duty(standby->scanner, choose_duty_locked(standby),
                         ant_ballot_has_successor(ballot));
    if (ballot->own.is_prime != was_prime) {
        announce_locked(standby);
    }
    return ballot->own;
}

static AntCover judge_cover_locked(const AntStandby *standby)
{
    const AntBallot *ballot = &standby->ballot;
    const AntUnitState *backup = ballot->own.is_prime ? &ballot->partner : &ballot->own;
    if (!ballot->hears_partner) {
        return g_get_monotonic_time() < standby->search_end ? ANT_COVER_SEARCHING
                                                            : ANT_COVER_NO_PARTNER;
    }
    if (!is_paired_locked(standby)) {
        return ANT_COVER_OTHER_ALGORITHM;
    }
    if (!backup->is_able) {
        return ANT_COVER_NOT_RUNNING;
    }
    if (!backup->is_copying) {
        return ANT_COVER_NO_COPY;
    }
    return ballot->own.is_manual ? ANT_COVER_MANUAL : ANT_COVER_READY;
}

static AntStandbyRole get_role(gboolean is_known, const AntUnitState *unit)
{
    if (!is_known) {
        return ANT_STANDBY_NONE;
    }
    return unit->is_prime ? ANT_STANDBY_PRIME : ANT_STANDBY_BACKUP;
}

AntPartnerState ant_standby_describe(AntStandby *standby)
{
    ANT_HOLD(&standby->monitor);
    const AntBallot *ballot = &standby->ballot;
    AntPartnerState state = {
        .role = get_role(standby->is_enabled, &ballot->own),
        .partner_role = get_role(ballot->hears_partner, &ballot->partner),
        .side = ballot->side,
        .is_manual = ballot->own.is_manual,
        .cover = standby->is_enabled ? judge_cover_locked(standby) : ANT_COVER_NONE,
        .stations = standby->stations,
    };
    memcpy(state.lines, standby->news.lines, sizeof state.lines);
    return state;
}

static gboolean check_choice_locked(const AntStandby *standby, gboolean chooses_own, GError **error)
{
    const AntBallot *ballot = &standby->ballot;
    gboolean is_own_prime = ballot->own.is_prime;
    if (chooses_own ? is_own_prime : ballot->hears_partner && ballot->partner.is_prime) {
        return TRUE;
    }
    const char *obstacle = NULL;
    if (ballot->hears_partner && !is_paired_locked(standby)) {
        obstacle = _("the two controllers hold different algorithms");
    } else if (!chooses_own && !ballot->hears_partner) {
        obstacle = _("the partner is not heard");
    } else if (chooses_own ? !ant_scanner_get_fitness(standby->scanner).is_scanning
                           : !ballot->partner.is_able) {
        obstacle = _("the Backup’s algorithm is not running");
    } else if (!ballot->hears_partner && ballot->witnessed_term != 0) {
        obstacle = _("the partner is not heard, but still commands the stations");
    }
    return obstacle == NULL || ant_refuse(error, ANT_RESULT_WRONG_STATE, "%s", obstacle);
}

gboolean ant_standby_switch(AntStandby *standby, AntSwitchOrder order, GError **error)
{
    ANT_HOLD(&standby->monitor);
    AntBallot *ballot = &standby->ballot;
    if (!standby->is_enabled) {
        return ant_refuse(error, ANT_RESULT_WRONG_STATE,
                          _("the controller is not one of a standby pair"));
    }
    if (order != ANT_SWITCH_AUTOMATIC &&
        !check_choice_locked(standby, order == ANT_SWITCH_PRIME, error)) {
        return FALSE;
    }
    standby->is_barred &= order != ANT_SWITCH_PRIME;
    ballot->own.order_number++;
    ballot->own.is_manual = order != ANT_SWITCH_AUTOMATIC;
    ballot->own.chosen_side = order == ANT_SWITCH_PRIME ? ballot->side : !ballot->side;
    return TRUE;
}

AntMandate ant_standby_get_mandate(AntStandby *standby)
{
    ANT_HOLD(&standby->monitor);
    const AntBallot *ballot = &standby->ballot;
    return (AntMandate){ballot->side, ballot->own.term,
                        ballot->hears_partner && ballot->partner.is_able &&
                            ballot->partner.reaches_stations};
}

void ant_standby_note_stations(AntStandby *standby, const AntStationLines *lines,
                               gboolean reaches_any)
{
    ANT_HOLD(&standby->monitor);
    standby->stations = *lines;
    standby->ballot.own.reaches_stations = reaches_any;
}

void ant_standby_note_witness(AntStandby *standby, guint32 term, gint64 time)
{
    ANT_HOLD(&standby->monitor);
    if (time > standby->witnessed_at) {
        standby->witnessed_term = term;
        standby->witnessed_at = time;
    }
}

#include "controller/partners/election.h"

void ant_unit_state_put(const AntUnitState *state, GByteArray *bytes)
{
    ant_bytes_put_u8(bytes, state->is_prime);
    ant_bytes_put_u8(bytes, state->is_able);
    ant_bytes_put_u8(bytes, state->is_copying);
    ant_bytes_put_u8(bytes, state->reaches_stations);
    ant_bytes_put_u32(bytes, state->term);
    ant_bytes_put_u32(bytes, state->checksum);
    ant_bytes_put_u32(bytes, state->order_number);
    ant_bytes_put_u8(bytes, state->is_manual);
    ant_bytes_put_u8(bytes, state->chosen_side);
}

AntUnitState ant_unit_state_read(AntReader *reader)
{
    AntUnitState state = {.is_prime = ant_reader_get_u8(reader) != 0};
    state.is_able = ant_reader_get_u8(reader) != 0;
    state.is_copying = ant_reader_get_u8(reader) != 0;
    state.reaches_stations = ant_reader_get_u8(reader) != 0;
    state.term = ant_reader_get_u32(reader);
    state.checksum = ant_reader_get_u32(reader);
    state.order_number = ant_reader_get_u32(reader);
    state.is_manual = ant_reader_get_u8(reader) != 0;
    state.chosen_side = ant_reader_get_u8(reader) != 0;
    return state;
}

/* The later term has the later state, and is the one that the stations obey. */
static gboolean outranks(const AntBallot *ballot, guint32 partner_term)
{
    return ballot->own.term != partner_term ? ballot->own.term > partner_term
                                            : ballot->side == ANT_SIDE_A;
}

static gboolean is_fit(const AntUnitState *one, const AntUnitState *other)
{
    return one->is_able && (one->reaches_stations || !other->reaches_stations || !other->is_able);
}

gboolean ant_ballot_has_successor(const AntBallot *ballot)
{
    return ballot->own.is_prime && ballot->hears_partner && ballot->partner.is_able &&
           (!ballot->own.is_manual || ballot->own.chosen_side != ballot->side);
}

static gboolean stays_prime(const AntBallot *ballot)
{
    if (!ballot->hears_partner) {
        return ballot->witnessed_term == 0 || outranks(ballot, ballot->witnessed_term);
    }
    if (ballot->partner.is_prime) {
        return outranks(ballot, ballot->partner.term);
    }
    return !ant_ballot_has_successor(ballot) ||
           (!ballot->own.is_manual && is_fit(&ballot->own, &ballot->partner));
}

static gboolean takes_over(const AntBallot *ballot)
{
    gboolean has_prime =
        ballot->hears_partner ? ballot->partner.is_prime : ballot->witnessed_term != 0;
    if (has_prime || !ballot->own.is_able) {
        return FALSE;
    }
    if (ballot->own.is_manual) {
        return ballot->own.chosen_side == ballot->side;
    }
    if (!ballot->hears_partner) {
        return ballot->may_be_alone;
    }
    return is_fit(&ballot->own, &ballot->partner) &&
           (!is_fit(&ballot->partner, &ballot->own) || outranks(ballot, ballot->partner.term));
}

gboolean ant_ballot_elects_own(const AntBallot *ballot)
{
    return ballot->own.is_prime ? stays_prime(ballot) : takes_over(ballot);
}

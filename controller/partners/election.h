/* Which controller of a pair is the Prime. Each decides for itself, by these rules alone. */
#pragma once

#include "model/bytes.h"
#include "service/partners.h"

/* What a controller tells its partner about itself. */
typedef struct {
    gboolean is_prime;
    gboolean is_able; /* its algorithm runs, and it is not barred by having another */
    gboolean is_copying;
    gboolean reaches_stations;
    guint32 term; /* goes up with each new Prime */
    guint32 checksum;
    /* The user's last word, which goes for both. */
    guint32 order_number;
    gboolean is_manual;
    guint8 chosen_side;
} AntUnitState;

void ant_unit_state_put(const AntUnitState *state, GByteArray *bytes);
AntUnitState ant_unit_state_read(AntReader *reader);

typedef struct {
    guint8 side;
    AntUnitState own;
    AntUnitState partner; /* as last heard */
    gboolean hears_partner;
    gboolean may_be_alone; /* it can listen, and has done so for long enough since its start */
    /* A station is being commanded by the partner, in this term; else 0. */
    guint32 witnessed_term;
} AntBallot;

gboolean ant_ballot_elects_own(const AntBallot *ballot);
/* Whether the partner would take over if this Prime ceased to run. */
gboolean ant_ballot_has_successor(const AntBallot *ballot);

/* The groups of counters that a controller shows as its statistics. A port or protocol describes
 * its counters, adds a tally here and counts; nothing else needs to know of it. Any thread but the
 * scan's may use the list. */
#pragma once

#include "service/tally.h"

typedef struct AntTallies AntTallies;

AntTallies *ant_tallies_new(void);
void ant_tallies_free(AntTallies *tallies);

/* Keeps a reference until it is removed. */
void ant_tallies_add(AntTallies *tallies, AntTally *tally);
void ant_tallies_remove(AntTallies *tallies, AntTally *tally);

/* References to each AntTally, in the order added. */
GPtrArray *ant_tallies_list(AntTallies *tallies);

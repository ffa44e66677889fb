/* The controller's own date and time: an offset from the host's clock and a time zone, both kept in
 * a record. Setting it moves neither the host's clock nor any timer. Any thread but the scan's may
 * use it, and reading never waits for the disk. */
#pragma once

#include "controller/records.h"
#include "service/clock.h"

typedef struct AntWallClock AntWallClock;

/* Borrows the records. Until it is set, it shows the host's time in the host's zone. */
AntWallClock *ant_wall_clock_new(AntRecords *records);
void ant_wall_clock_free(AntWallClock *clock);

AntMoment ant_wall_clock_read(AntWallClock *clock);
AntClockState ant_wall_clock_get_state(AntWallClock *clock);

/* On the disk when it returns; on failure the clock goes on as it was. */
gboolean ant_wall_clock_set(AntWallClock *clock, AntMoment now, GError **error);

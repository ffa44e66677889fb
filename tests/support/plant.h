/* A small algorithm with one of everything that a controller must look after. Its period and its
 * watchdog are 50 ms.
 *
 *     count, mirror           DINT; both go up by one in each cycle
 *     level                   in.integer[0]
 *     doubled                 out.integer[0]: level + level
 *     delay                   a TON that is always on, so delay.ET is the time the timers have run
 *     keep1, keep2, keep3     retained INT, initially 0
 *     plain                   INT beside them, initially 7
 *     memory                  a FLASH block that stores level while in.logic[0], `store`, is on */
#pragma once

#include "model/image.h"

#define PLANT_PERIOD (50 * G_TIME_SPAN_MILLISECOND)
#define PLANT_WATCHDOG (50 * G_TIME_SPAN_MILLISECOND)
#define PLANT_PLAIN_INITIAL 7

/* Images that differ in `version` are different algorithms of one name. */
AntImage *plant_compile(const char *name, int version);

/* The hold, which lets one engineer at a time make changes.
 *
 * It is free for others as soon as its holder's link closes or falls silent. Until one of them
 * takes it, the holder has it back whenever it is heard again. Any thread may call these
 * functions; `now` is monotonic. */
#pragma once

#include "controller/caller.h"
#include "service/clock.h"

#define ANT_HOLD_SILENCE (5 * G_TIME_SPAN_SECOND)

typedef struct AntHold AntHold;

typedef struct {
    AntCaller caller;
    AntMoment since;
} AntHolder;

AntHold *ant_hold_new(void);
void ant_hold_free(AntHold *hold);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntHold, ant_hold_free)

/* FALSE when it is free. */
gboolean ant_hold_get_holder(AntHold *hold, gint64 now, AntHolder *holder);
gboolean ant_holder_is(const AntHolder *holder, const AntCaller *caller);

/* Takes or keeps it. When another has it, that is `rival` and the result is FALSE; it is then
 * taken only `by_force`. */
gboolean ant_hold_claim(AntHold *hold, const AntHolder *claimant, gint64 now, gboolean by_force,
                        AntHolder *rival);

/* These do nothing unless they concern the holder. */
void ant_hold_hear(AntHold *hold, const AntCaller *caller, gint64 now);
/* As if it were heard, but a link that has closed stays so. */
void ant_hold_prolong(AntHold *hold, const AntCaller *caller, gint64 now);
void ant_hold_give_up(AntHold *hold, const AntCaller *caller);
void ant_hold_lose_link(AntHold *hold, guint64 link);

#include "controller/hold.h"

#include "service/monitor.h"

struct AntHold {
    AntMonitor monitor;
    gboolean is_taken;
    gboolean is_linked;
    gint64 last_heard;
    AntHolder holder;
};

AntHold *ant_hold_new(void)
{
    AntHold *hold = g_new0(AntHold, 1);
    ant_monitor_init(&hold->monitor);
    return hold;
}

void ant_hold_free(AntHold *hold)
{
    ant_monitor_clear(&hold->monitor);
    g_free(hold);
}

gboolean ant_holder_is(const AntHolder *holder, const AntCaller *caller)
{
    return caller->role == holder->caller.role && caller->identity == holder->caller.identity;
}

static gboolean belongs_to_locked(const AntHold *hold, const AntCaller *caller)
{
    return hold->is_taken && ant_holder_is(&hold->holder, caller);
}

static gboolean is_in_force_locked(const AntHold *hold, gint64 now)
{
    return hold->is_taken && hold->is_linked && now - hold->last_heard < ANT_HOLD_SILENCE;
}

static void hear_locked(AntHold *hold, const AntCaller *caller, gint64 now)
{
    hold->is_linked = TRUE;
    hold->last_heard = now;
    hold->holder.caller.link = caller->link;
}

gboolean ant_hold_get_holder(AntHold *hold, gint64 now, AntHolder *holder)
{
    ANT_HOLD(&hold->monitor);
    *holder = hold->holder;
    return is_in_force_locked(hold, now);
}

gboolean ant_hold_claim(AntHold *hold, const AntHolder *claimant, gint64 now, gboolean by_force,
                        AntHolder *rival)
{
    ANT_HOLD(&hold->monitor);
    gboolean is_own = belongs_to_locked(hold, &claimant->caller);
    gboolean is_open = is_own || !is_in_force_locked(hold, now);
    *rival = hold->holder;
    if (!is_open && !by_force) {
        return FALSE;
    }
    if (!is_own) {
        hold->is_taken = TRUE;
        hold->holder = *claimant;
    }
    hear_locked(hold, &claimant->caller, now);
    return is_open;
}

void ant_hold_hear(AntHold *hold, const AntCaller *caller, gint64 now)
{
    ANT_HOLD(&hold->monitor);
    if (belongs_to_locked(hold, caller)) {
        hear_locked(hold, caller, now);
    }
}

void ant_hold_prolong(AntHold *hold, const AntCaller *caller, gint64 now)
{
    ANT_HOLD(&hold->monitor);
    if (belongs_to_locked(hold, caller)) {
        hold->last_heard = now;
    }
}

void ant_hold_give_up(AntHold *hold, const AntCaller *caller)
{
    ANT_HOLD(&hold->monitor);
    if (belongs_to_locked(hold, caller)) {
        hold->is_taken = FALSE;
    }
}

void ant_hold_lose_link(AntHold *hold, guint64 link)
{
    ANT_HOLD(&hold->monitor);
    if (hold->holder.caller.link == link) {
        hold->is_linked = FALSE;
    }
}

/* Decides who may do what, and keeps the record of it: roles, the engineer's hold and the audit
 * log, into which it also puts the controller's own starts, ends and faults. Any thread but the
 * scan's may use it. */
#pragma once

#include "controller/audit.h"
#include "controller/hold.h"
#include "controller/runtime.h"

typedef struct AntWarden AntWarden;

/* Borrows the runtime. */
AntWarden *ant_warden_new(AntRuntime *runtime);
void ant_warden_free(AntWarden *warden);

AntAudit *ant_warden_get_audit(const AntWarden *warden);
AntHold *ant_warden_get_hold(const AntWarden *warden);

/* Whether the caller may send this message now. An engineer's command takes the hold. */
gboolean ant_warden_admit(AntWarden *warden, const AntCaller *caller, AntMessage message,
                          GError **error);
/* Gives an engineer the hold, unless another has it. */
gboolean ant_warden_claim(AntWarden *warden, const AntCaller *caller, GError **error);
/* Gives it in any case. Returns who had it and since when, or "". */
char *ant_warden_take_over(AntWarden *warden, const AntCaller *caller);

/* Logs a fault that has arisen since the last look. It also looks of its own accord. */
void ant_warden_look_for_faults(AntWarden *warden);

/* Adds what concerns access to a status. */
void ant_warden_describe(AntWarden *warden, const AntCaller *caller, AntStatus *status);

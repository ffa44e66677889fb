/* A controller's part in a standby pair, and what it knows of its stations. It outlasts the ports
 * that bring the news, and sets the scanner's duty. Any thread may call it. */
#pragma once

#include "controller/partners/election.h"
#include "controller/scanner.h"

typedef struct AntStandby AntStandby;

/* Borrows the scanner. */
AntStandby *ant_standby_new(AntScanner *scanner);
void ant_standby_free(AntStandby *standby);

/* An AntConfiguredFunc. A controller that joins a pair starts as its Backup. */
void ant_standby_configure(const AntParameters *active, gboolean is_restart, gpointer user_data);

/* Told of each change of role, in any thread. It must not block or call back. */
typedef void (*AntRoleFunc)(gboolean is_backup, gpointer user_data);

void ant_standby_observe(AntStandby *standby, AntRoleFunc func, gpointer user_data);

AntPartnerState ant_standby_describe(AntStandby *standby);
gboolean ant_standby_switch(AntStandby *standby, AntSwitchOrder order, GError **error);

/* For the port of the pair. */

typedef struct {
    AntUnitState partner; /* as last heard */
    gboolean hears_partner;
    gboolean can_listen;
    gboolean has_copy; /* a fresh one */
    AntLineState lines[ANT_LINE_COUNT];
} AntPairNews;

/* Takes the role that follows from the news. Returns what to tell the partner. */
AntUnitState ant_standby_decide(AntStandby *standby, const AntPairNews *news, gint64 now);

/* For the port of the stations. */

typedef struct {
    guint8 side;
    guint32 term;               /* 0 outside a pair */
    gboolean partner_can_reach; /* them, and could take over */
} AntMandate;

AntMandate ant_standby_get_mandate(AntStandby *standby);
void ant_standby_note_stations(AntStandby *standby, const AntStationLines *lines,
                               gboolean reaches_any);
/* A station was commanded by the partner at that time. */
void ant_standby_note_witness(AntStandby *standby, guint32 term, gint64 time);

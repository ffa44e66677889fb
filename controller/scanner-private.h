/* What scanner.c, which scans, shares with scanner-values.c, which reads and changes values, and
 * scanner-duty.c, which says who commands the outputs. */
#pragma once

#include "controller/scanner.h"
#include "service/monitor.h"

/* Counts since the machine was installed. */
typedef struct {
    guint64 cycles;
    guint64 last_scan_time;
    guint64 longest_scan_time;
    guint64 late_wakeups;
    guint64 skipped_cycles;
} AntCycleCounts;

struct AntScanner {
    AntClock clock;
    GThread *thread;
    AntTally *tally;

    /* All that follows is under the monitor, which the scan holds throughout a cycle. */
    AntMonitor monitor;
    gboolean is_shut_down;
    AntMachine *machine; /* NULL without an algorithm */
    AntBus *bus;
    AntRunState state;
    AntFault fault;
    guint32 force_revision;
    AntCycleCounts counts;
    AntTap *taps;
    guint64 master_lines;
    gboolean is_installing; /* from a load or restart until the run state is set */
    AntDuty duty;
    gboolean has_successor;
    gboolean has_commanded; /* a cycle has, since the last install or change of duty */

    gint64 period;
    gint64 watchdog;
    gint64 deadline;       /* of the next cycle */
    gint64 algorithm_time; /* what timers will see in it */
    gint64 paused_at;      /* when the algorithm last ceased to run */
    gint64 scan_cpu_start;
    gint64 poll_deadline;
};

static inline gboolean ant_scanner_is_on_locked(const AntScanner *scanner)
{
    return scanner->state.kernel_on && scanner->fault == ANT_FAULT_NONE;
}

static inline gboolean ant_scanner_is_scanning_locked(const AntScanner *scanner)
{
    return scanner->machine != NULL && ant_scanner_is_on_locked(scanner) &&
           scanner->state.algorithm_on && !scanner->is_shut_down &&
           scanner->duty != ANT_DUTY_STATION;
}

static inline gboolean ant_scanner_is_backup_locked(const AntScanner *scanner)
{
    return scanner->duty == ANT_DUTY_SHADOW || scanner->duty == ANT_DUTY_MIRROR;
}

static inline guint ant_scanner_count_forces_locked(const AntScanner *scanner)
{
    return ant_bus_list_forces(scanner->bus, NULL) +
           (scanner->machine != NULL ? ant_machine_count_forces(scanner->machine) : 0);
}

/* The controller's kernel: scans one algorithm on a fixed grid of deadlines, under a watchdog, and
 * polls the racks.
 *
 * Any thread may call these functions. Each acts between two cycles, under a lock that is held
 * only to copy values, so the scan never waits for a peer, the disk or the allocator. The
 * exception is ant_scanner_install(), of which only one may run at a time. Errors are refusals. */
#pragma once

#include "controller/rack/bus.h"
#include "controller/retained.h"
#include "service/messages.h"
#include "service/status.h"
#include "service/tally.h"
#include "service/values.h"

/* Both clocks count microseconds. */
typedef struct {
    gint64 (*get_time)(gpointer user_data);     /* monotonic */
    gint64 (*get_cpu_time)(gpointer user_data); /* used up by the scanning thread */
    gpointer user_data;
} AntClock;

/* What the operator has asked for. The algorithm runs when both are on and there is no fault. */
typedef struct {
    gboolean kernel_on;
    gboolean algorithm_on;
} AntRunState;

typedef struct AntScanner AntScanner;

/* Scans in a thread of its own, by the system's clocks. */
AntScanner *ant_scanner_new(void);
/* Has no thread: it scans within ant_scanner_step(). */
AntScanner *ant_scanner_new_with_clock(const AntClock *clock);
void ant_scanner_free(AntScanner *scanner);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntScanner, ant_scanner_free)

/* The scanner's monotonic clock. */
gint64 ant_scanner_get_time(const AntScanner *scanner);

/* Runs a cycle or a poll if one is due. Returns when the next is, or ANT_NO_DEADLINE. */
gint64 ant_scanner_step(AntScanner *scanner);

/* Runs between the old machine's last cycle and the new one's first; it must not block. Either
 * machine may be NULL. */
typedef void (*AntHandoverFunc)(const AntMachine *old, AntMachine *replacement, gpointer user_data);

/* Takes over `machine`, or with NULL runs none. Ends a fault and resets the counts. `handover`
 * may be NULL. Modules hold their outputs until the first scan or ant_scanner_set_run_state(). */
void ant_scanner_install(AntScanner *scanner, AntMachine *machine, AntRunState state,
                         AntHandoverFunc handover, gpointer user_data);

/* A reference to the image being run, or NULL. */
AntImage *ant_scanner_dup_image(AntScanner *scanner);

AntRunState ant_scanner_get_run_state(AntScanner *scanner);
void ant_scanner_set_run_state(AntScanner *scanner, AntRunState state);
/* Whether the algorithm runs, and its values come from a cycle. */
gboolean ant_scanner_has_scanned(AntScanner *scanner);

typedef enum {
    ANT_OUTPUTS_SAFE,      /* the kernel is not running, or the algorithm has never been started */
    ANT_OUTPUTS_PENDING,   /* a first cycle is about to come, here or in the pair's other half */
    ANT_OUTPUTS_COMMANDED, /* also while a stopped algorithm holds them */
} AntOutputState;

AntOutputState ant_scanner_get_output_state(AntScanner *scanner);
/* Tells the master blocks whether a line is served. */
void ant_scanner_set_master_line(AntScanner *scanner, guint line, gboolean is_open);

typedef enum {
    ANT_DUTY_ACTIVE,
    ANT_DUTY_SHADOW,  /* a Backup that scans, and drives no output */
    ANT_DUTY_MIRROR,  /* a Backup whose state comes from the Prime's scans */
    ANT_DUTY_STATION, /* never scans; a main controller commands its rack */
} AntDuty;

/* Giving up the plant ends all forces. With `has_successor`, a Backup takes over if this one ceases
 * to run, so outputs that both can reach are to be left as they are. */
void ant_scanner_set_duty(AntScanner *scanner, AntDuty duty, gboolean has_successor);
gboolean ant_scanner_is_backup(AntScanner *scanner);
/* Whether the plant is the partner's, or would be if this controller ended now. */
gboolean ant_scanner_is_relieved(AntScanner *scanner);

typedef struct {
    gboolean is_scanning; /* or, in a Backup, ready to */
    gboolean is_installing;
    guint32 checksum;
} AntFitness;

AntFitness ant_scanner_get_fitness(AntScanner *scanner);

AntFault ant_scanner_get_fault(AntScanner *scanner);
/* Stops the kernel until the next ant_scanner_install(). */
void ant_scanner_raise_fault(AntScanner *scanner, AntFault fault);
/* Ends the scan for good and makes the modules safe. The algorithm's values stay as they are. */
void ant_scanner_shut_down(AntScanner *scanner);

/* The states, the error code, the counts and all about the algorithm; other texts are NULL. */
AntStatus *ant_scanner_dup_status(AntScanner *scanner);

/* The statistics of the cycle. Unlike the counts of the status, they can also be reset. */
AntTally *ant_scanner_get_tally(AntScanner *scanner);

/* These two give a function the machine between two cycles. It runs under the scan's lock, so it
 * must be short and must not allocate, block or call the scanner. */

/* The machine is NULL without an algorithm. */
typedef void (*AntVisitFunc)(AntMachine *machine, gpointer user_data);

void ant_scanner_visit(AntScanner *scanner, AntVisitFunc visit, gpointer user_data);

/* The same for the bus and its drivers, with the scanner's time. */
typedef void (*AntBusVisitFunc)(AntBus *bus, gint64 now, gpointer user_data);

void ant_scanner_visit_bus(AntScanner *scanner, AntBusVisitFunc visit, gpointer user_data);

/* What an algorithm's state has beside its memory. */
typedef struct {
    guint64 cycles;
    gint64 time; /* that timers will see in the next */
} AntProgress;

/* Returns whether it has changed the progress; the next cycle is then due a period from now. */
typedef gboolean (*AntProgressVisitFunc)(AntMachine *machine, AntProgress *progress,
                                         gpointer user_data);

/* As ant_scanner_visit(), but not without an algorithm or with the kernel off, whose outputs are
 * cleared; with `is_for_backup` only in a Backup that is ready to scan. */
void ant_scanner_visit_progress(AntScanner *scanner, gboolean is_for_backup,
                                AntProgressVisitFunc visit, gpointer user_data);

typedef struct {
    guint64 number;    /* from 1, since the machine was installed */
    gint64 time;       /* what its timers saw */
    gint64 due;        /* its place on the grid, by ant_scanner_get_time() */
    const AntBus *bus; /* with the outputs of this cycle */
} AntCycle;

/* Called after every scan, until it is removed. The caller owns the struct. */
typedef struct AntTap {
    void (*func)(const AntMachine *machine, AntCycle cycle, gpointer user_data);
    gpointer user_data;
    struct AntTap *next; /* the scanner's */
} AntTap;

void ant_scanner_add_tap(AntScanner *scanner, AntTap *tap);
void ant_scanner_remove_tap(AntScanner *scanner, AntTap *tap);

/* `retained` belongs to the image being run. See ant_retained_capture(). */
gboolean ant_scanner_capture(AntScanner *scanner, AntRetained *retained);

/* Fills in the handle and type of one of `values` for each name of a value or a channel, and the
 * checksum that they go with. */
gboolean ant_scanner_resolve(AntScanner *scanner, const char *const *names, guint count,
                             AntLiveValue *values, guint32 *checksum, GError **error);
/* The name of a channel, or of a value of `image`. */
char *ant_handle_dup_name(const AntImage *image, AntHandle handle);

/* These act on all values or on none, and only if the algorithm has this checksum; without one it
 * is 0, and there are only channels. A read fills in all but the handles. `command` is
 * ANT_MESSAGE_WRITE, _FORCE or _RELEASE. */
gboolean ant_scanner_read(AntScanner *scanner, guint32 checksum, AntLiveValue *values, guint count,
                          GError **error);
gboolean ant_scanner_change(AntScanner *scanner, AntMessage command, guint32 checksum,
                            const AntLiveValue *values, guint count, GError **error);
void ant_scanner_release_all(AntScanner *scanner);

typedef struct {
    AntImage *image; /* a reference, or NULL */
    guint32 revision;
    guint count;
    AntLiveValue values[ANT_MAX_FORCES];
} AntForceList;

void ant_force_list_free(AntForceList *list);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntForceList, ant_force_list_free)

AntForceList *ant_scanner_list_forces(AntScanner *scanner, guint32 checksum, GError **error);

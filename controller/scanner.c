#include "controller/scanner-private.h"

#include <glib/gi18n-lib.h>
#include <time.h>

#define NANOSECONDS_PER_MICROSECOND 1000
/* A cycle is late when it starts more than this part of a period after its deadline. */
#define LATE_PERIOD_DIVISOR 2

enum {
    COUNTER_SCANS,
    COUNTER_LATE = ANT_TIMING_COUNTER_COUNT,
    COUNTER_SKIPPED,
    COUNTER_WAKEUPS,
};

static const AntCounterInfo cycle_counters[] = {
    ANT_TIMING_COUNTERS("cycles", N_("Cycles run"), "scan", N_("Last scan"), N_("Mean scan"),
                        N_("Longest scan")),
    {"late-wakeups", N_("Late wake-ups")},
    {"skipped-cycles", N_("Skipped cycles")},
    ANT_TIMING_COUNTERS("wakeups", N_("Wake-ups"), "delay", N_("Last delay of a cycle"),
                        N_("Mean delay of a cycle"), N_("Longest delay of a cycle")),
    {NULL},
};

static const AntTallyKind cycle_tally = {"cycle", N_("Cycle"), cycle_counters};

static gint64 get_system_time(gpointer user_data)
{
    return g_get_monotonic_time();
}

static gint64 get_thread_cpu_time(gpointer user_data)
{
    struct timespec time = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (gint64)time.tv_sec * G_USEC_PER_SEC + time.tv_nsec / NANOSECONDS_PER_MICROSECOND;
}

static gint64 get_time(const AntScanner *scanner)
{
    return scanner->clock.get_time(scanner->clock.user_data);
}

gint64 ant_scanner_get_time(const AntScanner *scanner)
{
    return get_time(scanner);
}

static gint64 get_scan_cpu_time(const AntScanner *scanner)
{
    return scanner->clock.get_cpu_time(scanner->clock.user_data) - scanner->scan_cpu_start;
}

static gboolean is_overrun(gpointer user_data)
{
    const AntScanner *scanner = user_data;
    return get_scan_cpu_time(scanner) > scanner->watchdog;
}

/* Every change of state goes through here. */
static void enter_state_locked(AntScanner *scanner, AntRunState state, AntFault fault)
{
    gboolean was_scanning = ant_scanner_is_scanning_locked(scanner);
    scanner->state = state;
    scanner->fault = fault;
    if (was_scanning && !ant_scanner_is_scanning_locked(scanner)) {
        scanner->paused_at = get_time(scanner);
    } else if (!was_scanning && ant_scanner_is_scanning_locked(scanner)) {
        /* The grid moves by the length of the pause, which timers therefore never see. */
        scanner->deadline += get_time(scanner) - scanner->paused_at;
    }
    if (scanner->machine != NULL && !ant_scanner_is_on_locked(scanner)) {
        ant_machine_clear_outputs(scanner->machine);
    }
    scanner->force_revision += !ant_scanner_is_on_locked(scanner);
    ant_bus_switch(scanner->bus, ant_scanner_is_on_locked(scanner) && !scanner->is_shut_down,
                   get_time(scanner));
    ant_monitor_notify(&scanner->monitor);
}

static void advance(AntScanner *scanner, gint64 cycles)
{
    scanner->deadline += cycles * scanner->period;
    scanner->algorithm_time += cycles * scanner->period;
}

/* Gives up the cycles whose deadlines are a whole period or more before `time`. */
static void skip_cycles_before(AntScanner *scanner, gint64 time)
{
    gint64 missed = MAX(time - scanner->deadline, 0) / scanner->period;
    scanner->counts.skipped_cycles += missed;
    ant_tally_add(scanner->tally, COUNTER_SKIPPED, missed);
    advance(scanner, missed);
}

static void run_cycle_locked(AntScanner *scanner, gint64 now)
{
    AntCycleCounts *counts = &scanner->counts;
    ant_tally_time(scanner->tally, COUNTER_WAKEUPS, now - scanner->deadline);
    if (now - scanner->deadline > scanner->period / LATE_PERIOD_DIVISOR) {
        counts->late_wakeups++;
        ant_tally_add(scanner->tally, COUNTER_LATE, 1);
    }
    skip_cycles_before(scanner, now);
    ant_bus_settle(scanner->bus, TRUE, now);
    ant_bus_read(scanner->bus, now);
    ant_bus_fill_image(scanner->bus);
    ant_machine_set_master_lines(scanner->machine, scanner->master_lines);

    /* Pages fall due by the count of cycles run, so a skip never passes over a slow page. */
    scanner->scan_cpu_start = scanner->clock.get_cpu_time(scanner->clock.user_data);
    gboolean finished = ant_machine_scan(scanner->machine, counts->cycles, scanner->algorithm_time);
    gint64 scan_time = get_scan_cpu_time(scanner);
    ant_tally_time(scanner->tally, COUNTER_SCANS, scan_time);
    counts->cycles++;
    counts->last_scan_time = scan_time;
    counts->longest_scan_time = MAX(counts->longest_scan_time, counts->last_scan_time);
    AntCycle cycle = {counts->cycles, scanner->algorithm_time, scanner->deadline, scanner->bus};

    /* The next deadline is always ahead, so that even an overloaded scan lets commands in. */
    skip_cycles_before(scanner, get_time(scanner));
    advance(scanner, 1);
    if (!finished || scan_time > scanner->watchdog) {
        enter_state_locked(scanner, scanner->state, ANT_FAULT_WATCHDOG);
    } else if (scanner->duty == ANT_DUTY_ACTIVE) {
        scanner->has_commanded = TRUE;
        ant_bus_take_image(scanner->bus);
        ant_bus_write(scanner->bus, get_time(scanner));
    }
    for (const AntTap *tap = scanner->taps; tap != NULL; tap = tap->next) {
        tap->func(scanner->machine, cycle, tap->user_data);
    }
}

static gboolean is_cycling_locked(const AntScanner *scanner)
{
    return ant_scanner_is_scanning_locked(scanner) && scanner->duty != ANT_DUTY_MIRROR;
}

static gint64 step_locked(AntScanner *scanner)
{
    gint64 now = get_time(scanner);
    if (is_cycling_locked(scanner) && now >= scanner->deadline) {
        run_cycle_locked(scanner, now);
        scanner->poll_deadline = get_time(scanner) + ANT_POLL_INTERVAL;
    } else if (ant_bus_needs_polling(scanner->bus) && now >= scanner->poll_deadline) {
        ant_bus_read(scanner->bus, now);
        ant_bus_write(scanner->bus, now);
        scanner->poll_deadline = now + ANT_POLL_INTERVAL;
    }
    return MIN(is_cycling_locked(scanner) ? scanner->deadline : ANT_NO_DEADLINE,
               ant_bus_needs_polling(scanner->bus) ? scanner->poll_deadline : ANT_NO_DEADLINE);
}

gint64 ant_scanner_step(AntScanner *scanner)
{
    ANT_HOLD(&scanner->monitor);
    return step_locked(scanner);
}

static gpointer run_scan_thread(gpointer data)
{
    AntScanner *scanner = data;
    ANT_HOLD(&scanner->monitor);
    while (!scanner->is_shut_down) {
        ant_monitor_wait(&scanner->monitor, step_locked(scanner));
    }
    return NULL;
}

AntScanner *ant_scanner_new_with_clock(const AntClock *clock)
{
    AntScanner *scanner = g_new0(AntScanner, 1);
    scanner->clock = *clock;
    scanner->tally = ant_tally_new(&cycle_tally, "", NULL);
    scanner->bus = ant_bus_new();
    scanner->state.kernel_on = TRUE;
    /* A client must not mistake a later run's forces for those it has listed. */
    scanner->force_revision = g_random_int();
    ant_monitor_init(&scanner->monitor);
    return scanner;
}

AntScanner *ant_scanner_new(void)
{
    static const AntClock system_clock = {get_system_time, get_thread_cpu_time};
    AntScanner *scanner = ant_scanner_new_with_clock(&system_clock);
    scanner->thread = g_thread_new("scan", run_scan_thread, scanner);
    return scanner;
}

void ant_scanner_shut_down(AntScanner *scanner)
{
    ANT_HOLD(&scanner->monitor);
    scanner->is_shut_down = TRUE;
    ant_bus_switch(scanner->bus, FALSE, get_time(scanner));
    ant_monitor_notify(&scanner->monitor);
}

void ant_scanner_free(AntScanner *scanner)
{
    ant_scanner_shut_down(scanner);
    g_clear_pointer(&scanner->thread, g_thread_join);
    g_clear_pointer(&scanner->machine, ant_machine_free);
    ant_tally_unref(scanner->tally);
    ant_bus_free(scanner->bus);
    ant_monitor_clear(&scanner->monitor);
    g_free(scanner);
}

void ant_scanner_install(AntScanner *scanner, AntMachine *machine, AntRunState state,
                         AntHandoverFunc handover, gpointer user_data)
{
    gint64 period = 0;
    gint64 watchdog = 0;
    if (machine != NULL) {
        const AntImage *image = ant_machine_get_image(machine);
        period = ant_image_get_cycle_ms(image) * G_TIME_SPAN_MILLISECOND;
        watchdog = ant_parameters_get_integer(image->parameters, ANT_KEY_WATCHDOG) *
                   G_TIME_SPAN_MILLISECOND;
        ant_machine_set_overrun_check(machine, is_overrun, scanner);
    }
    /* Declared first, so that it is freed after the lock is given up. */
    g_autoptr(AntMachine) old = NULL;
    ANT_HOLD(&scanner->monitor);
    old = scanner->machine;
    if (handover != NULL) {
        handover(old, machine, user_data);
    }
    /* A Backup has the old algorithm, and takes over from no other. */
    scanner->has_successor &=
        old != NULL && machine != NULL &&
        ant_machine_get_image(old)->checksum == ant_machine_get_image(machine)->checksum;
    scanner->has_commanded = FALSE;
    scanner->machine = machine;
    ant_bus_hand_over(scanner->bus, machine, get_time(scanner));
    scanner->is_installing = TRUE;
    scanner->period = period;
    scanner->watchdog = watchdog;
    scanner->counts = (AntCycleCounts){0};
    ant_tally_reset(scanner->tally);
    scanner->force_revision++;
    scanner->algorithm_time = 0;
    scanner->paused_at = get_time(scanner);
    scanner->deadline = scanner->paused_at;
    enter_state_locked(scanner, state, ANT_FAULT_NONE);
}

static AntImage *dup_image_locked(const AntScanner *scanner)
{
    return scanner->machine != NULL ? ant_image_ref(ant_machine_get_image(scanner->machine)) : NULL;
}

AntImage *ant_scanner_dup_image(AntScanner *scanner)
{
    ANT_HOLD(&scanner->monitor);
    return dup_image_locked(scanner);
}

AntRunState ant_scanner_get_run_state(AntScanner *scanner)
{
    ANT_HOLD(&scanner->monitor);
    return scanner->state;
}

void ant_scanner_set_run_state(AntScanner *scanner, AntRunState state)
{
    ANT_HOLD(&scanner->monitor);
    scanner->is_installing = FALSE;
    enter_state_locked(scanner, state, scanner->fault);
    gboolean expects_commands =
        ant_scanner_is_scanning_locked(scanner) || scanner->duty == ANT_DUTY_STATION;
    ant_bus_settle(scanner->bus, expects_commands, get_time(scanner));
}

void ant_scanner_set_master_line(AntScanner *scanner, guint line, gboolean is_open)
{
    ANT_HOLD(&scanner->monitor);
    scanner->master_lines &= ~((guint64)1 << line);
    scanner->master_lines |= (guint64)is_open << line;
}

AntFault ant_scanner_get_fault(AntScanner *scanner)
{
    ANT_HOLD(&scanner->monitor);
    return scanner->fault;
}

void ant_scanner_raise_fault(AntScanner *scanner, AntFault fault)
{
    ANT_HOLD(&scanner->monitor);
    enter_state_locked(scanner, scanner->state, fault);
}

AntTally *ant_scanner_get_tally(AntScanner *scanner)
{
    return scanner->tally;
}

void ant_scanner_visit(AntScanner *scanner, AntVisitFunc visit, gpointer user_data)
{
    ANT_HOLD(&scanner->monitor);
    visit(scanner->machine, user_data);
}

void ant_scanner_visit_bus(AntScanner *scanner, AntBusVisitFunc visit, gpointer user_data)
{
    ANT_HOLD(&scanner->monitor);
    visit(scanner->bus, get_time(scanner), user_data);
    /* There may be modules to poll by now. */
    ant_monitor_notify(&scanner->monitor);
}

void ant_scanner_add_tap(AntScanner *scanner, AntTap *tap)
{
    ANT_HOLD(&scanner->monitor);
    tap->next = scanner->taps;
    scanner->taps = tap;
}

void ant_scanner_remove_tap(AntScanner *scanner, AntTap *tap)
{
    ANT_HOLD(&scanner->monitor);
    AntTap **link = &scanner->taps;
    while (*link != tap) {
        link = &(*link)->next;
    }
    *link = tap->next;
}

gboolean ant_scanner_capture(AntScanner *scanner, AntRetained *retained)
{
    ANT_HOLD(&scanner->monitor);
    return scanner->machine != NULL && ant_retained_capture(retained, scanner->machine);
}

/* Returns the image that the numbers belong to. */
static AntImage *copy_numbers(AntScanner *scanner, AntStatus *status)
{
    ANT_HOLD(&scanner->monitor);
    status->kernel = scanner->state.kernel_on ? ANT_KERNEL_RUNNING : ANT_KERNEL_STOPPED;
    if (scanner->fault != ANT_FAULT_NONE) {
        status->kernel = ANT_KERNEL_FAULT;
    }
    status->error_code = scanner->fault;
    status->force_count = ant_scanner_count_forces_locked(scanner);
    status->force_revision = scanner->force_revision;
    status->simulated_fault_count = ant_bus_count_simulated_faults(scanner->bus);
    status->cycle_count = scanner->counts.cycles;
    status->last_scan_time = scanner->counts.last_scan_time;
    status->longest_scan_time = scanner->counts.longest_scan_time;
    status->late_wakeups = scanner->counts.late_wakeups;
    status->skipped_cycles = scanner->counts.skipped_cycles;
    if (scanner->machine != NULL) {
        status->algorithm =
            ant_scanner_is_scanning_locked(scanner) ? ANT_ALGORITHM_RUNNING : ANT_ALGORITHM_STOPPED;
        status->period_ms = scanner->period / G_TIME_SPAN_MILLISECOND;
        status->block_faults = ant_machine_get_fault_count(scanner->machine);
    }
    return dup_image_locked(scanner);
}

AntStatus *ant_scanner_dup_status(AntScanner *scanner)
{
    AntStatus *status = g_new0(AntStatus, 1);
    g_autoptr(AntImage) image = copy_numbers(scanner, status);
    if (image != NULL) {
        status->name = g_strdup(image->name);
        status->version = g_strdup_printf("%u.%u", image->version_major, image->version_minor);
        status->checksum = image->checksum;
        status->block_count = image->block_count;
    }
    return status;
}

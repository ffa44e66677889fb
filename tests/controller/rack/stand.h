/* A kernel with its rack, on a clock that the test turns by hand. Places, signals and parameters
 * are given as a user types them, and times in milliseconds. */
#pragma once

#include "controller/rack/live-rack.h"

typedef struct {
    gint64 time;
    gint64 cpu_time;
    gint64 scan_cost;
    AntRecords *records;
    AntScanner *scanner;
    AntLiveRack *rack;
    AntParameters *parameters;
} Stand;

/* The stand starts with the parameters "KEY=VALUE KEY=VALUE". */
void stand_add_test(const char *path, const char *parameters,
                    void (*test)(Stand *stand, gconstpointer data));
/* Changes some parameters as a user's edit does. */
void stand_configure(Stand *stand, const char *assignments);
/* Another kernel and rack on the same records. */
void stand_cut_power(Stand *stand);

/* Time passes with the kernel doing what falls due, or with the processor silent. */
void stand_run(Stand *stand, double milliseconds);
void stand_idle(Stand *stand, double milliseconds);

/* "PLACE=SIGNAL PLACE=SIGNAL" */
void stand_signal(Stand *stand, const char *assignments);
gboolean stand_try_signal(Stand *stand, const char *assignment, GError **error);

/* "NAME=NUMBER NAME=NUMBER", as one request. */
void stand_change(Stand *stand, AntMessage command, const char *assignments);
gboolean stand_try_change(Stand *stand, AntMessage command, const char *assignments,
                          GError **error);

/* These look at the modules as they are at this moment. */
AntModuleState stand_get_module(Stand *stand, guint slot);
gint64 stand_read(Stand *stand, const char *name);
/* The names of `assignments`, each with the value that it has. */
char *stand_dup_values(Stand *stand, const char *assignments);

#define assert_values(stand, assignments)                                                          \
    G_STMT_START                                                                                   \
    {                                                                                              \
        g_autofree char *found_values = stand_dup_values((stand), (assignments));                  \
        g_assert_cmpstr(found_values, ==, (assignments));                                          \
    }                                                                                              \
    G_STMT_END

#define assert_terminals(stand, number, lamps)                                                     \
    g_assert_cmphex(stand_get_module((stand), (number)).slot.output_lamps, ==, (lamps))

/* An algorithm that has these parameters, and copies input 4 of slot 3 to one output of slot 4. */
AntImage *compile_relay(const char *parameters, guint output, guint period_ms);

/* Asserts that the error has these words, and clears it. */
void assert_refused(GError **error, const char *words);

void add_analog_tests(void);
void add_command_tests(void);
void add_discrete_tests(void);
void add_kernel_tests(void);
void add_valve_tests(void);

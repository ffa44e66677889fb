/* The controller's stored configuration, and the parameters that are in effect. Those follow the
 * stored ones at a load or restart; only the settings of modules that stay in their slots follow at
 * once. Any thread may read; the commanding thread alone changes it. */
#pragma once

#include "controller/records.h"
#include "service/parameters.h"

typedef struct AntConfigurator AntConfigurator;

/* Borrows the records. */
AntConfigurator *ant_configurator_new(AntRecords *records);
void ant_configurator_free(AntConfigurator *configurator);

/* Told the parameters in effect: at once, and then in the commanding thread whenever they are
 * worked out. `is_restart` is FALSE when nothing but the settings of modules can have changed. */
typedef void (*AntConfiguredFunc)(const AntParameters *active, gboolean is_restart,
                                  gpointer user_data);

/* Call it before any command can arrive. */
void ant_configurator_observe(AntConfigurator *configurator, AntConfiguredFunc func,
                              gpointer user_data);

AntParameterState *ant_configurator_dup_state(AntConfigurator *configurator);
/* Fills in the two fields of a status that tell of parameters. */
void ant_configurator_describe(AntConfigurator *configurator, AntStatus *status);

/* Stores it, unless it has faults beside the loaded algorithm. */
gboolean ant_configurator_write(AntConfigurator *configurator,
                                const AntConfiguration *configuration, GError **error);

/* Before a load: whether the algorithm, which may be NULL, can run with the stored configuration.
 * A damaged configuration is replaced by one that takes everything from the algorithm. */
gboolean ant_configurator_admit(AntConfigurator *configurator, const AntParameters *algorithm,
                                GError **error);

/* In its place, for a configuration that comes with the algorithm and was checked beside it: stores
 * it, for ant_configurator_activate() to put in effect. */
gboolean ant_configurator_adopt(AntConfigurator *configurator,
                                const AntConfiguration *configuration, GError **error);

/* At a start, load or restart. Returns the fault that keeps the kernel from running, with its cause
 * in `error`. */
AntFault ant_configurator_activate(AntConfigurator *configurator, const AntParameters *algorithm,
                                   GError **error);

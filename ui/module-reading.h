/* One module as the studio last read it, and the way to change its simulated hardware: what the
 * module monitor's parts and the calibration dialog share. */
#pragma once

#include "service/rack.h"
#include "ui/entry.h"
#include "ui/target.h"

#define ANT_MODULE_INTERVAL_MS 200

typedef struct {
    guint rack;
    guint slot;
    AntModuleState state;
    /* The settings take a long message, so they are read only when the parameters have changed. */
    gboolean has_settings;
    guint32 parameter_revision;
    guint32 checksum; /* of the controller's algorithm */
    AntChannelScale scales[ANT_CHANNEL_OUTPUT + 1];
    gboolean has_modes[ANT_MAX_VALVES];
} AntModuleReading;

/* For a feed: the data of the reading after `last`, to be freed with g_free(), and its work. */
AntModuleReading *ant_module_reading_prepare(const AntModuleReading *last, AntTarget *target);
gboolean ant_module_reading_fetch(AntClient *client, gpointer reading, GError **error);

/* Whether the module is a simulated one of the configured type, whose terminals can be set. */
gboolean ant_module_reading_is_simulated(const AntModuleReading *reading);
/* "Slot 3: CT1ACI08". `type` may be NULL. */
char *ant_slot_dup_title(guint rack, guint slot, const AntModuleType *type);
/* "Input 3", "Cold junction". */
char *ant_input_dup_title(const AntModuleType *type, guint number);
/* For people: "12.5 mA", "on". */
char *ant_signal_display(AntSignal signal);

/* Reads a signal or a valve's position into `simulation`; a bare number is in `usual_unit`.
 * Otherwise the field says what it takes. */
gboolean ant_entry_read_signal(AntEntry *entry, AntUnit usual_unit, AntSimulation *simulation);

/* `finish` is as in AntErrand. Without it, the window shows a refusal. */
void ant_target_simulate(AntTarget *target, const AntSimulation *simulation, gpointer owner,
                         void (*finish)(gpointer owner, gpointer data, const GError *error));

/* Simulated outputs, discrete and analog: level hold, the state at power-on, and what a silent
 * processor leads to. Call ant_outputs_advance() before reading or changing anything. */
#pragma once

#include "controller/rack/driver.h"

typedef struct {
    guint16 value;
    guint16 wanted;
    gint64 held_until;
} AntOutput;

typedef struct {
    AntOutput outputs[ANT_MAX_TERMINALS];
    guint16 firmware;
    gint64 last_contact;
} AntOutputs;

void ant_outputs_power_on(AntOutputs *module, const AntModuleSetup *setup, guint16 firmware,
                          gint64 now);
void ant_outputs_advance(AntOutputs *module, const AntModuleSetup *setup, gint64 now);

/* At once, whatever the level hold. */
void ant_outputs_apply_presets(AntOutputs *module, const AntModuleSetup *setup);

/* As a driver's functions. */
void ant_outputs_write(AntOutputs *module, const AntModuleSetup *setup, const guint16 *values,
                       AntChannelSet commanded, gint64 now);
void ant_outputs_read(const AntOutputs *module, const AntModuleSetup *setup, guint16 *values);

/* What the terminal of a module that has power gives. */
AntSignal ant_outputs_get_signal(const AntOutputs *module, const AntModuleSetup *setup,
                                 guint index);

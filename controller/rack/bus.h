/* The processor's side of its racks: the values of all channels, their forces, and the exchange
 * between the drivers and the algorithm's process image.
 *
 * It has no lock and no clock, as the scanner lends it both. Only ant_bus_new() allocates. */
#pragma once

#include "controller/machine.h"
#include "controller/rack/driver.h"

/* The longest time between two polls. */
#define ANT_POLL_INTERVAL (50 * G_TIME_SPAN_MILLISECOND)

typedef struct AntBus AntBus;

AntBus *ant_bus_new(void);
void ant_bus_free(AntBus *bus);

/* The driver is borrowed. A module that stays as it is goes on undisturbed. */
void ant_bus_configure(AntBus *bus, AntSlotAddress address, AntDriver *driver,
                       const AntModuleSetup *setup, gint64 now);

/* Turning it off puts every module in its safe state and ends the forces on outputs. Outputs stay
 * so, also when it is on again, until something commands them. */
void ant_bus_switch(AntBus *bus, gboolean is_on, gint64 now);
/* The same for the outputs alone: inputs are still read. */
void ant_bus_let_go(AntBus *bus, gint64 now);
gboolean ant_bus_needs_polling(const AntBus *bus);

/* At a load or restart; `machine` is borrowed, and may be NULL. Forces end. The modules hold their
 * outputs until ant_bus_settle(), which makes safe all that no scan is about to command. */
void ant_bus_hand_over(AntBus *bus, AntMachine *machine, gint64 now);
void ant_bus_settle(AntBus *bus, gboolean is_scanning, gint64 now);

/* A poll is the first and the last of these; a cycle is all four, around the scan. While the bus is
 * off, reading only finds out the modules' health. */
void ant_bus_read(AntBus *bus, gint64 now);
void ant_bus_fill_image(AntBus *bus);
void ant_bus_take_image(AntBus *bus);
void ant_bus_write(AntBus *bus, gint64 now);

/* As of the last read. The second fills in all but what ant_simulator_describe() does. */
AntSlotState ant_bus_describe_slot(const AntBus *bus, AntSlotAddress address);
void ant_bus_describe_module(const AntBus *bus, AntSlotAddress address, AntModuleState *state);
guint ant_bus_count_simulated_faults(const AntBus *bus);

/* The configured types, so that requests can be checked without the scan's lock. */
typedef struct {
    guint32 revision;
    const AntModuleType *types[ANT_RACK_COUNT][ANT_LAST_SLOT + 1];
} AntBusLayout;

const AntBusLayout *ant_bus_get_layout(const AntBus *bus);

/* These take only handles of channels that the layout has. */
AntLiveValue ant_bus_get_value(const AntBus *bus, AntHandle handle);
/* Whether it is an output of a module that has to stay in its safe state. */
gboolean ant_bus_is_held_safe(const AntBus *bus, AntHandle handle);
/* For an output. While `is_scanning`, the algorithm has the last word on it. */
void ant_bus_set_value(AntBus *bus, const AntLiveValue *live, gboolean is_scanning, gint64 now);
void ant_bus_force(AntBus *bus, const AntLiveValue *live);
void ant_bus_release(AntBus *bus, AntHandle handle);

void ant_bus_release_all(AntBus *bus);
/* Returns how many there are. With NULL it only counts them. */
guint ant_bus_list_forces(const AntBus *bus, AntLiveValue *values);

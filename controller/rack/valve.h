/* One channel of a simulated valve module, with the valve that it drives. Time goes from one event
 * to the next, so timers are exact however seldom it is read. Call ant_valve_advance() before
 * reading or changing anything, and again after a change. */
#pragma once

#include "controller/rack/debounce.h"
#include "controller/rack/setup.h"
#include "service/rack.h"

typedef enum {
    ANT_VALVE_CLOSED,
    ANT_VALVE_OPEN,
    ANT_VALVE_NO_END,
} AntValveEnd;

typedef enum {
    ANT_VALVE_IDLE,
    ANT_VALVE_MOVING,
    ANT_VALVE_PRESSING,
} AntValvePhase;

typedef struct {
    /* The valve. */
    gint64 travel_time;
    gint64 position; /* how long it has travelled from closed */
    gboolean is_stuck;
    gboolean has_switch_fault;

    /* The module. */
    gint64 time;
    AntDebounce switches[ANT_VALVE_NO_END];
    AntValvePhase phase;
    gint64 phase_start;
    gint64 lubricates_until;
    AntValveEnd target;   /* where it goes; in automatic mode also where it has to stay */
    AntValveEnd standing; /* the algorithm's command that has been acted on and is still on */
    gboolean is_automatic;
    gboolean has_alarm;
    gboolean is_halted; /* stopped, and given no command since: it does not return */
    gboolean commands[ANT_CHANNEL_KIND_COUNT]; /* their levels */
} AntValve;

/* A closed valve that is in order. */
void ant_valve_wire(AntValve *valve);
void ant_valve_power_on(AntValve *valve, gint64 now);
void ant_valve_advance(AntValve *valve, const AntValveSetup *setup, gint64 now);

/* Sets the level of a command. Those of the algorithm take effect at the next advance. */
void ant_valve_command(AntValve *valve, const AntValveSetup *setup, AntChannelKind kind,
                       gboolean level);
/* One command of those that are momentary, whatever its level. */
void ant_valve_trigger(AntValve *valve, const AntValveSetup *setup, AntChannelKind kind);
/* Turns the solenoids off, and forgets the commands. */
void ant_valve_stop(AntValve *valve);

void ant_valve_simulate(AntValve *valve, const AntSimulation *simulation);
AntValveState ant_valve_describe(const AntValve *valve);
/* `kind` is one of a valve's states. */
gboolean ant_valve_read(const AntValve *valve, AntChannelKind kind);

#include "controller/rack/valve.h"

#include <math.h>

#define USUAL_TRAVEL_TIME (5 * G_TIME_SPAN_SECOND)
#define FULLY_OPEN 100.0
#define NEVER G_MAXINT64

void ant_valve_wire(AntValve *valve)
{
    *valve = (AntValve){.travel_time = USUAL_TRAVEL_TIME};
}

static gint64 get_distance(const AntValve *valve, AntValveEnd end)
{
    return end == ANT_VALVE_OPEN ? valve->travel_time - valve->position : valve->position;
}

static gboolean is_switch_on(const AntValve *valve, AntValveEnd end)
{
    return valve->has_switch_fault || get_distance(valve, end) == 0;
}

static AntValveEnd get_opposite(AntValveEnd end)
{
    return end == ANT_VALVE_OPEN ? ANT_VALVE_CLOSED : ANT_VALVE_OPEN;
}

/* Where the module takes the valve to be. */
static AntValveEnd get_seen_end(const AntValve *valve)
{
    gboolean is_open = valve->switches[ANT_VALVE_OPEN].passed;
    if (is_open == valve->switches[ANT_VALVE_CLOSED].passed) {
        return ANT_VALVE_NO_END;
    }
    return is_open ? ANT_VALVE_OPEN : ANT_VALVE_CLOSED;
}

static void turn_solenoids_off(AntValve *valve)
{
    valve->phase = ANT_VALVE_IDLE;
    valve->target = ANT_VALVE_NO_END;
    valve->lubricates_until = valve->time;
}

void ant_valve_stop(AntValve *valve)
{
    turn_solenoids_off(valve);
    valve->standing = ANT_VALVE_NO_END;
    valve->is_halted = TRUE;
    for (AntChannelKind kind = 0; kind < ANT_CHANNEL_KIND_COUNT; kind++) {
        valve->commands[kind] = FALSE;
    }
}

void ant_valve_power_on(AntValve *valve, gint64 now)
{
    valve->time = now;
    valve->is_automatic = FALSE;
    valve->has_alarm = FALSE;
    for (AntValveEnd end = 0; end < ANT_VALVE_NO_END; end++) {
        valve->switches[end] = ant_debounce_start(is_switch_on(valve, end), now);
    }
    ant_valve_stop(valve);
}

static void drive(AntValve *valve, const AntValveSetup *setup, AntValveEnd target)
{
    gboolean is_needless =
        valve->phase == ANT_VALVE_IDLE ? get_seen_end(valve) == target : valve->target == target;
    valve->target = target;
    if (!is_needless) {
        valve->phase = ANT_VALVE_MOVING;
        valve->phase_start = valve->time;
        valve->lubricates_until = valve->time + setup->lubrication;
    }
}

/* A command that is on acts as soon as the mode and the alarm let it. Closing goes first. */
static void obey_algorithm(AntValve *valve, const AntValveSetup *setup)
{
    AntValveEnd wanted = ANT_VALVE_NO_END;
    if (!valve->has_alarm && (valve->is_automatic || !setup->has_modes)) {
        wanted = valve->commands[ANT_CHANNEL_OPEN] ? ANT_VALVE_OPEN : wanted;
        wanted = valve->commands[ANT_CHANNEL_CLOSE] ? ANT_VALVE_CLOSED : wanted;
    }
    if (wanted != valve->standing && wanted != ANT_VALVE_NO_END) {
        drive(valve, setup, wanted);
    }
    valve->standing = wanted;
}

/* When the valve will be late, as things stand. */
static gint64 get_alarm_time(const AntValve *valve, const AntValveSetup *setup)
{
    if (valve->phase != ANT_VALVE_MOVING || !setup->watches) {
        return NEVER;
    }
    gboolean has_left = !valve->switches[get_opposite(valve->target)].passed;
    return valve->phase_start + (has_left ? setup->travel : MIN(setup->departure, setup->travel));
}

static void keep_in_place(AntValve *valve, const AntValveSetup *setup)
{
    AntValveEnd seen = get_seen_end(valve);
    if (!valve->is_automatic || valve->has_alarm || valve->is_halted ||
        valve->target == ANT_VALVE_NO_END) {
        valve->target = seen;
    } else if (seen != valve->target && setup->returns) {
        drive(valve, setup, valve->target);
    } else if (seen != valve->target) {
        valve->is_automatic = FALSE;
    }
}

/* All that happens in the module at the present moment. */
static void react(AntValve *valve, const AntValveSetup *setup)
{
    for (AntValveEnd end = 0; end < ANT_VALVE_NO_END; end++) {
        ant_debounce_set(&valve->switches[end], is_switch_on(valve, end), setup->debounce,
                         valve->time);
    }
    valve->is_automatic = valve->is_automatic && setup->has_modes;
    obey_algorithm(valve, setup);
    /* After a quick reversal, the filter may still show the end that the valve has just left. */
    if (valve->phase == ANT_VALVE_MOVING && get_seen_end(valve) == valve->target &&
        valve->switches[valve->target].level) {
        valve->phase = ANT_VALVE_PRESSING;
        valve->phase_start = valve->time;
    }
    if (valve->time >= get_alarm_time(valve, setup)) {
        valve->has_alarm = TRUE;
        turn_solenoids_off(valve);
    }
    if (valve->phase == ANT_VALVE_PRESSING &&
        valve->time >= valve->phase_start + setup->press_home) {
        valve->phase = ANT_VALVE_IDLE;
    }
    if (valve->phase == ANT_VALVE_IDLE) {
        keep_in_place(valve, setup);
    }
}

static gboolean is_travelling(const AntValve *valve)
{
    return valve->phase != ANT_VALVE_IDLE && !valve->is_stuck &&
           get_distance(valve, valve->target) > 0;
}

static gint64 get_next_event(const AntValve *valve, const AntValveSetup *setup)
{
    gint64 next = get_alarm_time(valve, setup);
    for (AntValveEnd end = 0; end < ANT_VALVE_NO_END; end++) {
        next = MIN(next, ant_debounce_get_next(&valve->switches[end], setup->debounce));
    }
    if (valve->phase == ANT_VALVE_PRESSING) {
        next = MIN(next, valve->phase_start + setup->press_home);
    }
    if (is_travelling(valve)) {
        gboolean is_leaving = get_distance(valve, get_opposite(valve->target)) == 0;
        next = MIN(next, valve->time + (is_leaving ? 1 : get_distance(valve, valve->target)));
    }
    return MAX(next, valve->time + 1);
}

void ant_valve_advance(AntValve *valve, const AntValveSetup *setup, gint64 now)
{
    react(valve, setup);
    while (valve->time < now) {
        gint64 next = MIN(get_next_event(valve, setup), now);
        if (is_travelling(valve)) {
            valve->position += (next - valve->time) * (valve->target == ANT_VALVE_OPEN ? 1 : -1);
        }
        valve->time = next;
        react(valve, setup);
    }
}

void ant_valve_trigger(AntValve *valve, const AntValveSetup *setup, AntChannelKind kind)
{
    valve->is_halted = FALSE;
    if (kind == ANT_CHANNEL_RESET) {
        valve->has_alarm = FALSE;
    } else if (kind == ANT_CHANNEL_TO_AUTOMATIC || kind == ANT_CHANNEL_TO_REMOTE) {
        valve->is_automatic = kind == ANT_CHANNEL_TO_AUTOMATIC && setup->has_modes;
    } else if (!valve->is_automatic) {
        drive(valve, setup, kind == ANT_CHANNEL_OPERATOR_OPEN ? ANT_VALVE_OPEN : ANT_VALVE_CLOSED);
    }
}

void ant_valve_command(AntValve *valve, const AntValveSetup *setup, AntChannelKind kind,
                       gboolean level)
{
    if (level && !valve->commands[kind] && ant_channel_get_info(kind)->is_momentary) {
        ant_valve_trigger(valve, setup, kind);
    }
    valve->commands[kind] = level;
    valve->is_halted = FALSE;
}

static void set_position(AntValve *valve, double percent)
{
    valve->position = llround(percent / FULLY_OPEN * (double)valve->travel_time);
}

AntValveState ant_valve_describe(const AntValve *valve)
{
    return (AntValveState){FULLY_OPEN * (double)valve->position / (double)valve->travel_time,
                           valve->travel_time, valve->is_stuck, valve->has_switch_fault};
}

void ant_valve_simulate(AntValve *valve, const AntSimulation *simulation)
{
    double position = ant_valve_describe(valve).position;
    switch (simulation->kind) {
    case ANT_SIMULATE_POSITION:
        set_position(valve, simulation->signal.value);
        break;
    case ANT_SIMULATE_TRAVEL:
        valve->travel_time = simulation->time;
        set_position(valve, position);
        break;
    case ANT_SIMULATE_STUCK:
        valve->is_stuck = simulation->is_on;
        break;
    default:
        valve->has_switch_fault = simulation->is_on;
    }
}

static gboolean is_at(const AntValve *valve, AntValveEnd end)
{
    return valve->phase == ANT_VALVE_PRESSING ? valve->target == end : valve->switches[end].passed;
}

static gboolean is_driven_to(const AntValve *valve, AntValveEnd end)
{
    return valve->phase != ANT_VALVE_IDLE && valve->target == end;
}

gboolean ant_valve_read(const AntValve *valve, AntChannelKind kind)
{
    switch (kind) {
    case ANT_CHANNEL_OPENED:
        return is_at(valve, ANT_VALVE_OPEN);
    case ANT_CHANNEL_CLOSED:
        return is_at(valve, ANT_VALVE_CLOSED);
    case ANT_CHANNEL_ALARM:
        return valve->has_alarm;
    case ANT_CHANNEL_AUTOMATIC:
        return valve->is_automatic;
    case ANT_CHANNEL_OPENING:
        return is_driven_to(valve, ANT_VALVE_OPEN);
    case ANT_CHANNEL_CLOSING:
        return is_driven_to(valve, ANT_VALVE_CLOSED);
    default:
        return valve->time < valve->lubricates_until;
    }
}

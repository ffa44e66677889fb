/* A controller's racks as they cross the service link: what is in the slots, one module's channels
 * and terminals, the simulated hardware, and calibration. Channels are written and forced as any
 * value is, by ant_handle_of_channel(), with the checksum in the status. The structs hold nothing
 * to free. */
#pragma once

#include "model/rack/channels.h"
#include "service/client.h"

/* The link carries the numbers of all enumerations here. */
typedef enum {
    ANT_SLOT_EMPTY,
    ANT_SLOT_HEALTHY,
    ANT_SLOT_ABSENT,     /* configured, but nothing answers */
    ANT_SLOT_WRONG_TYPE, /* what is fitted is not what is configured */
    ANT_SLOT_FAULTY,     /* the module reports a fault */
    ANT_SLOT_UNEXPECTED, /* the algorithm was compiled for another type */
    ANT_SLOT_HEALTH_COUNT,
} AntSlotHealth;

/* For people, and for scripts: "healthy", "wrong-type". */
const char *ant_slot_health_get_title(AntSlotHealth health);
const char *ant_slot_health_get_name(AntSlotHealth health);

#define ANT_FIRMWARE(major, minor) ((guint16)((major) << 8 | (minor)))
#define ANT_FIRMWARE_MAJOR(firmware) ((guint)(firmware) >> 8)
#define ANT_FIRMWARE_MINOR(firmware) ((guint)(firmware)&0xFFU)
#define ANT_DRIVER_NAME_SIZE 16
#define ANT_SIMULATED_DRIVER "simulated"

/* What a module tells about itself. */
typedef struct {
    const AntModuleType *type; /* NULL when nothing answers; the rest is then 0 */
    guint16 firmware;
    guint32 serial;
    guint16 year; /* of production */
    guint8 month;
} AntModuleIdentity;

typedef struct {
    const AntModuleType *configured; /* in the parameters in effect; NULL when empty */
    AntModuleIdentity detected;
    AntSlotHealth health;
    char driver[ANT_DRIVER_NAME_SIZE]; /* "" when none serves it */
    gboolean is_safe;                  /* its outputs are not under the processor's command */
    guint force_count;
    guint simulated_fault_count;
    /* Bit 0 is number 1. An input's lamp is lit when it is on, or if analog when it is healthy; an
     * output's when its terminal is on or carries current. A valve has two of each: opened and
     * closed, opening and closing. */
    guint32 input_lamps;
    guint32 output_lamps;
} AntSlotState;

static inline gboolean ant_slot_state_is_simulated(const AntSlotState *state)
{
    return g_str_equal(state->driver, ANT_SIMULATED_DRIVER);
}

typedef struct {
    AntSlotState slots[ANT_LAST_SLOT + 1]; /* by slot number; element 0 is empty */
} AntRackState;

gboolean ant_client_read_rack(AntClient *client, guint rack, AntRackState *state, GError **error);

/* A physical quantity. On is 1 and off is 0. */
typedef struct {
    AntUnit unit;
    double value;
} AntSignal;

/* "12.5 mA", "on". It is not translated, and ant_simulation_parse() takes it back. */
char *ant_signal_format(AntSignal signal);

/* A thermocouple module's cold junction is this input; it has a terminal but no channel. */
#define ANT_COLD_JUNCTION 9

typedef struct {
    AntSignal signal;   /* what is applied to an input, or what an output gives */
    AntSignal measured; /* by an analog input, after calibration: mA, Ω or mV */
    gboolean is_calibrated;
    gboolean has_simulated_fault;
    guint32 pulses_left;
    double gain; /* the simulated error that calibration removes: 1 and 0 without one */
    double offset;
} AntTerminalState;

typedef struct {
    double position; /* 0 closed to 100 open */
    gint64 travel_time;
    gboolean is_stuck;
    gboolean has_switch_fault; /* both limit switches are on */
} AntValveState;

typedef struct {
    AntSlotState slot;
    gboolean has_simulated_fault; /* of the whole module */
    /* By AntChannel.index of the configured type, as the algorithm sees them. */
    guint16 values[ANT_MAX_CHANNELS];
    guint8 forced[ANT_MAX_CHANNELS];
    /* Number 1 is element 0. The inputs include a cold junction. */
    guint input_count;
    guint output_count;
    guint valve_count;
    AntTerminalState inputs[ANT_MAX_TERMINALS];
    AntTerminalState outputs[ANT_MAX_TERMINALS];
    AntValveState valves[ANT_MAX_VALVES];
} AntModuleState;

gboolean ant_client_read_module(AntClient *client, guint rack, guint slot, AntModuleState *state,
                                GError **error);

typedef enum {
    /* Of input `number`. */
    ANT_SIMULATE_SIGNAL,      /* `signal`; it ends any pulses */
    ANT_SIMULATE_PULSES,      /* `count` times the other level for `time`, `pause` apart */
    ANT_SIMULATE_INPUT_ERROR, /* it measures signal × `gain` + `offset`, in mA, Ω or mV */
    ANT_SIMULATE_INPUT_FAULT, /* `is_on`; analog inputs only */
    /* Of valve `number`. */
    ANT_SIMULATE_POSITION,     /* moves it by hand to `signal`, in percent */
    ANT_SIMULATE_TRAVEL,       /* `time` from one end to the other */
    ANT_SIMULATE_STUCK,        /* `is_on` */
    ANT_SIMULATE_SWITCH_FAULT, /* `is_on` */
    /* Of the slot. */
    ANT_SIMULATE_MODULE_FAULT, /* `is_on` */
    ANT_SIMULATE_FIT,          /* a module of `type` is powered on there; NULL pulls it out */
    ANT_SIMULATE_FOLLOW,       /* likewise, of whichever type is configured, as at first */
    /* Of all racks. */
    ANT_SIMULATE_NO_FAULTS, /* ends all that the status counts as simulated faults */
    ANT_SIMULATE_COUNT,
} AntSimulationKind;

/* One change to the simulated hardware. Times are in microseconds. */
typedef struct {
    AntSimulationKind kind;
    guint rack;
    guint slot;
    guint number;
    AntSignal signal;
    guint32 count;
    gint64 time;
    gint64 pause;
    double gain;
    double offset;
    gboolean is_on;
    const AntModuleType *type;
    guint16 firmware; /* for FIT and FOLLOW; 0 is the newest */
} AntSimulation;

/* Fills in the kind and operands from what a user typed for an input or a valve, and leaves the
 * place alone: `12.5mA`, `80C`, `138.5ohm`, `on`, `pulse:100ms`, `pulse:1003x50ms/20ms`, `40%`,
 * `travel:5s`, `stuck`, and more that the error lists. A bare number is in `usual_unit`. */
gboolean ant_simulation_parse(const char *text, AntUnit usual_unit, AntSimulation *simulation,
                              GError **error);

/* The same with its place: `slot[3].in[4]`, `slot[6].junction` or `slot[7].valve[1]`. Or `slot[3]`,
 * which takes `faulty`, `healthy`, `pulled`, `configured` or a type, the last two with an optional
 * firmware version: `CT2DDO30:4.0`. */
gboolean ant_simulation_parse_at(const char *place, const char *text, AntSimulation *simulation,
                                 GError **error);
/* "PLACE=TEXT" in that spelling, or "no-faults". */
char *ant_simulation_format(const AntSimulation *simulation);

/* `slot[3].in[4]`. Parsing also takes `slot[6].junction`. */
char *ant_input_dup_name(guint rack, guint slot, guint number);
gboolean ant_input_parse(const char *name, guint *rack, guint *slot, guint *number, GError **error);

gboolean ant_client_simulate(AntClient *client, const AntSimulation *simulation, GError **error);

typedef enum {
    ANT_CALIBRATE_FIRST_POINT,  /* `reference` is at the terminals now */
    ANT_CALIBRATE_SECOND_POINT, /* a higher one is; this stores the calibration */
    ANT_CALIBRATE_ZERO,         /* a thermocouple input is shorted; this stores it too */
    ANT_CALIBRATE_FORGET,
    ANT_CALIBRATE_COUNT,
} AntCalibrationStep;

/* For scripts: "first", "second", "zero", "forget". */
const char *ant_calibration_step_get_name(AntCalibrationStep step);

typedef struct {
    AntCalibrationStep step;
    guint rack;
    guint slot;
    guint number;     /* of the input */
    double reference; /* in mA, or in Ω for a resistance thermometer or a cold junction */
} AntCalibrationRequest;

gboolean ant_client_calibrate(AntClient *client, const AntCalibrationRequest *request,
                              GError **error);

/* For the controller. Reading sets `reader->failed` on an unknown kind or type, on a place that no
 * rack has, and on a number that is not finite. */
void ant_bytes_put_finite(GByteArray *bytes, double value);
double ant_reader_get_finite(AntReader *reader);
void ant_module_type_put(const AntModuleType *type, GByteArray *bytes);
const AntModuleType *ant_module_type_read(AntReader *reader);
void ant_slot_read(AntReader *reader, guint *rack, guint *slot);
void ant_rack_state_put(const AntRackState *state, GByteArray *bytes);
void ant_module_state_put(const AntModuleState *state, GByteArray *bytes);
AntSimulation ant_simulation_read(AntReader *reader);
AntCalibrationRequest ant_calibration_request_read(AntReader *reader);

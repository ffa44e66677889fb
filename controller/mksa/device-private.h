/* What the files of a simulated device share: device.c keeps its registers, signals.c takes what a
 * user sets, and each family's file has its behaviour. Channels count from 0. */
#pragma once

#include "controller/mksa/device.h"

#define ANT_SIM_CHANNELS 16

typedef struct {
    gboolean level;
    gint64 changed_at;
} AntSimContact;

typedef struct {
    double value; /* in the family's unit */
    gboolean is_open;
    gboolean is_shorted;
    /* The errors that calibration is to remove. */
    double offset;
    double gain;
} AntSimSignal;

/* The correction that a calibration has found, where no register holds it. */
typedef struct {
    double first_reading;
    double first_reference;
    double slope; /* 0 until there is a first point */
} AntSimCalibration;

struct AntSimDevice {
    const AntMksaProfile *profile;
    AntMksaRegisters registers;
    gboolean is_powered;
    gint64 now;
    gint64 made_at;

    AntSimContact contacts[ANT_SIM_CHANNELS];
    AntSimSignal signals[ANT_SIM_CHANNELS];
    AntSimCalibration calibrations[ANT_SIM_CHANNELS];
    double junction;   /* °C */
    double pulse_time; /* of the pulses that are sent, in ms */

    double nominal_pulse_time;              /* counting 01M: as it was at power-on */
    gint64 wanted_at[ANT_SIM_CHANNELS];     /* 04M: when each output last had a cause to be on */
    gint64 beyond_since[2];                 /* 08M: the pressure limits; 0 while within */
    gint64 clock_lead;                      /* 08M: microseconds ahead of the host */
    guint8 address_in_force;                /* 08M */
    guint16 flash[ANT_MKSA_REGISTER_COUNT]; /* 08M: the holding registers, as stored */
};

typedef struct {
    AntMksaTable table;
    guint16 first;
    guint16 count; /* 0 ends a list */
} AntSimSpan;

/* Any of the functions may be NULL. */
typedef struct {
    const AntSimSpan *spans; /* the registers there are; NULL for a basic module's database */
    guint coil_count;        /* these two go with the spans */
    guint discrete_input_count;
    guint signal_count;
    void (*make)(AntSimDevice *device);
    void (*start)(AntSimDevice *device);
    /* Brings the readings up to date. */
    void (*update)(AntSimDevice *device);
    /* Acts on what a master has just written. */
    void (*obey)(AntSimDevice *device);
    /* If set, coils are commands and not bits of registers. */
    void (*obey_coil)(AntSimDevice *device, guint coil);
    /* FALSE if that input does not count. */
    gboolean (*count)(AntSimDevice *device, guint channel, guint32 pulses);
    /* From the unit in which a user gives a signal. */
    double (*convert)(const AntSimDevice *device, double given);
} AntSimFamily;

extern const AntSimFamily ant_sim_discrete;
extern const AntSimFamily ant_sim_counting;
extern const AntSimFamily ant_sim_current;
extern const AntSimFamily ant_sim_thermocouple;
extern const AntSimFamily ant_sim_resistance;
extern const AntSimFamily ant_sim_gas;
extern const AntSimFamily ant_sim_well;

const AntSimFamily *ant_sim_get_family(const AntSimDevice *device);
void ant_sim_update(AntSimDevice *device);
void ant_sim_restart(AntSimDevice *device);

/* 0 if it has no such field. */
guint ant_sim_count_channels(const AntSimDevice *device, const char *name);
/* The field must exist. Values are in its unit. */
double ant_sim_get(const AntSimDevice *device, const char *name, guint channel);
void ant_sim_put(AntSimDevice *device, const char *name, guint channel, double value);
void ant_sim_put_all(AntSimDevice *device, const char *name, double value);
/* Chooses an option by its name. FALSE if it has none such. */
gboolean ant_sim_choose(AntSimDevice *device, const char *name, const char *option);

/* What the input's circuit makes of a value at its terminals. */
double ant_sim_distort(const AntSimSignal *signal, double value);
/* Whether the contact has kept its level for the time in the field `debounce`. */
gboolean ant_sim_has_settled(const AntSimDevice *device, guint channel);

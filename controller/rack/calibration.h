/* What the analog modules remember, as in an EEPROM: each input's calibration, and with it the
 * simulated error that it removes. A module is known by its slot and type, so it has its own again
 * after another type has stood in its place. */
#pragma once

#include "controller/rack/analog-inputs.h"
#include "controller/rack/driver.h"

typedef struct {
    AntSlotAddress address;
    const AntModuleType *type;
    AntInputTrims inputs[ANT_MAX_MEASURING_INPUTS];
} AntModuleMemory;

/* `memories` is an array of AntModuleMemory. One that is not in it is blank. */
AntModuleMemory ant_memories_get(const GArray *memories, AntSlotAddress address,
                                 const AntModuleType *type);
void ant_memories_set(GArray *memories, const AntModuleMemory *memory);

/* A copy of `own` with the calibration of `restored` throughout, and its own errors. */
GArray *ant_memories_merge(const GArray *own, const GArray *restored);

GByteArray *ant_memories_encode(const GArray *memories);
/* No bytes stand for no memories. */
GArray *ant_memories_decode(GBytes *bytes, GError **error);

/* What an input gave while a reference was at its terminals. */
typedef struct {
    double reference;
    double raw;
} AntCalibrationPoint;

/* Whether an input, whose electrical unit is `unit`, is calibrated by such a step. */
gboolean ant_calibration_check(const AntCalibrationRequest *request, AntUnit unit, GError **error);
/* These refuse what no sound input would have measured, and then leave `trims` alone. */
gboolean ant_calibrate_by_points(AntCalibrationPoint first, AntCalibrationPoint second,
                                 AntUnit unit, AntInputTrims *trims, GError **error);
gboolean ant_calibrate_zero(double raw, AntInputTrims *trims, GError **error);

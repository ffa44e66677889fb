/* The data that a station monitors. After each cycle that changed them, the scan copies the output
 * buffers into a ring, so a pulse of one cycle is reported with its own time; all comparing is done
 * by the port's thread, which alone calls these functions. */
#pragma once

#include "controller/field/iec104/asdu.h"
#include "controller/runtime.h"

typedef struct AntIecPoints AntIecPoints;

/* Borrows both. */
AntIecPoints *ant_iec_points_new(AntRuntime *runtime, const AntIecMap *map);
void ant_iec_points_free(AntIecPoints *points);

/* Catches up with the scan, and sends what has changed beyond its deadband as `packer` would, with
 * the time of the change if `has_time`. Returns how many cycles were lost to a full ring. */
guint ant_iec_points_update(AntIecPoints *points, AntIecPacker packer, gboolean has_time);

/* As of the last update. */
AntIecValue ant_iec_points_get(const AntIecPoints *points, AntIecKind kind, guint32 index);
gboolean ant_iec_points_are_topical(const AntIecPoints *points);

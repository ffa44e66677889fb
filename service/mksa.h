/* Finding, reading, setting and calibrating MKSA devices through a controller.
 *
 * Each job first makes sure of what stands at the address, so nothing is written by the map of a
 * device that has been replaced. A device's failure is in the ANT_ERROR domain, and names it. */
#pragma once

#include "model/mksa/values.h"
#include "service/relay.h"

typedef struct {
    guint port;
    guint8 address;
    /* NULL for one that answers and is no MKSA device. It follows the device's type. */
    const AntMksaProfile *profile;
} AntMksaDevice;

#define ANT_MKSA_ACCESS_BIT(access) (1U << (access))
#define ANT_MKSA_ALL_READABLE (~ANT_MKSA_ACCESS_BIT(ANT_MKSA_COMMAND))

/* One step of a scan: asks the address once. Silence is no failure. */
gboolean ant_mksa_probe(AntClient *client, AntMksaDevice *device, gboolean *answers,
                        GError **error);
/* Fails unless an MKSA device answers there. */
gboolean ant_mksa_connect(AntClient *client, AntMksaDevice *device, GError **error);

/* Reads the fields of the kinds in `accesses`, by the profile that the device has now. */
gboolean ant_mksa_read(AntClient *client, AntMksaDevice *device, guint accesses,
                       AntMksaRegisters *registers, GError **error);
/* Reads just this, of a device that has been connected. */
gboolean ant_mksa_read_point(AntClient *client, const AntMksaDevice *device, AntMksaPoint point,
                             AntMksaRegisters *registers, GError **error);

/* Checks a value without writing it. The error does not name the field. */
gboolean ant_mksa_check_write(const AntMksaField *field, const char *text, gint64 *raw,
                              GError **error);
/* Writes a value that has been checked, and fails unless it reads back; a command is only sent.
 * The device follows a change of its address or type. */
gboolean ant_mksa_write(AntClient *client, AntMksaDevice *device, AntMksaPoint point, gint64 raw,
                        GError **error);

/* `channel` counts from 0. `reference` is NULL for a step that takes none. */
gboolean ant_mksa_calibrate(AntClient *client, AntMksaDevice *device, const AntMksaStep *step,
                            guint channel, const char *reference, GError **error);

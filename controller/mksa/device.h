/* One simulated MKSA device: its registers, and the signals at its terminals. One thread at a time
 * may use it. */
#pragma once

#include "model/mksa/values.h"

typedef struct AntSimDevice AntSimDevice;

/* How its switches stand. */
typedef struct {
    guint32 baud;
    guint parity; /* an AntParity */
    gboolean is_simplified;
} AntSimLine;

/* Fails if the model cannot be set to such a line. */
AntSimDevice *ant_sim_device_new(const AntMksaProfile *profile, guint8 address, AntSimLine line,
                                 GError **error);
void ant_sim_device_free(AntSimDevice *device);

guint ant_sim_device_get_address(const AntSimDevice *device);
gboolean ant_sim_device_is_powered(const AntSimDevice *device);
/* In microseconds. */
gint64 ant_sim_device_get_reply_delay(const AntSimDevice *device);
/* The words of the Simplified commands 0 and 1. */
guint ant_sim_device_count_outputs(const AntSimDevice *device);
guint ant_sim_device_count_inputs(const AntSimDevice *device);

/* Reads or writes by a Modbus function, with the data as in an AntTransaction. FALSE, with nothing
 * done, if any of the items does not exist. */
gboolean ant_sim_device_transfer(AntSimDevice *device, guint function, guint offset, guint count,
                                 guint16 *data);

/* Sets a signal such as `signal.3`, or else a field of its profile. */
gboolean ant_sim_device_set(AntSimDevice *device, const char *name, const char *text,
                            GError **error);
/* Appends a line NAME=VALUE for each channel of a field that is named. */
gboolean ant_sim_device_describe(AntSimDevice *device, const char *name, GString *lines,
                                 GError **error);

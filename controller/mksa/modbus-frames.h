/* A simulated device's side of Modbus RTU. Frames here have their checksums. */
#pragma once

#include "controller/mksa/device.h"

/* Whether these bytes are exactly one sound request, be it of a function that no device has. */
gboolean ant_sim_is_modbus_request(const guint8 *frame, gsize size);

/* Carries out such a request, and returns the reply or the exception. */
GByteArray *ant_sim_answer_modbus(AntSimDevice *device, const guint8 *frame,
                                  gboolean *is_exception);

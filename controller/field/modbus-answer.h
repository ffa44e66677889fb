/* A Modbus slave's answer to one request, whatever carried it. The request is checked here and
 * applied between two cycles; libmodbus frames and sends the reply. */
#pragma once

#include "controller/field/port.h"
#include "model/field/modbus-map.h"

#include <modbus.h>

/* Function 15 may carry 2000 coils, which is three bytes more than the standard's longest. */
#define ANT_MODBUS_LONGEST_PDU 256

/* A slave's tally ends with these. */
#define ANT_MODBUS_SLAVE_COUNTERS                                                                  \
    {"requests", N_("Requests")}, {"exceptions", N_("Exception replies")},                         \
    {                                                                                              \
        "bad-frames", N_("Damaged or unfinished frames")                                           \
    }

enum {
    ANT_MODBUS_COUNTER_REQUESTS,
    ANT_MODBUS_COUNTER_EXCEPTIONS,
    ANT_MODBUS_COUNTER_BAD_FRAMES,
};

typedef struct {
    AntPort *port;
    guint first_counter;
    AntModbusMap map;
    modbus_t *context; /* with the descriptor to reply on */
    /* For the one reply that libmodbus cannot give: sends a frame that lacks its checksum. */
    gboolean (*send)(int descriptor, guint8 *frame, gsize size);
} AntModbusSlave;

void ant_modbus_slave_count(const AntModbusSlave *slave, guint counter);

/* `frame` has its header and no checksum, and may be changed. A broadcast gets no reply. FALSE when
 * the reply could not be sent. */
gboolean ant_modbus_answer(const AntModbusSlave *slave, guint8 *frame, gsize size,
                           gboolean is_broadcast);
gboolean ant_modbus_refuse(const AntModbusSlave *slave, const guint8 *frame, guint exception);

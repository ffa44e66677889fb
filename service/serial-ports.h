/* The serial ports of this computer, for choosing one. */
#pragma once

#include <glib.h>

typedef struct {
    char *device;      /* "/dev/ttyUSB0" */
    char *description; /* "" when the system has none */
} AntSerialPort;

/* AntSerialPort, sorted by device; empty when there are none or they cannot be listed. It reads
 * /sys, so the studio calls it off the main thread. */
GPtrArray *ant_serial_list_ports(void);

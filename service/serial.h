/* The service link over a serial line: 8 data bits, no parity, 1 stop bit, no flow control.
 *
 * Real ports go through libserialport. It refuses pseudo-terminals, so those go through termios. */
#pragma once

#include "service/wire.h"

/* The speeds there are, from the slowest; 0 past the last. */
guint32 ant_serial_get_baud(guint index);
/* The error lists the speeds there are. */
gboolean ant_serial_parse_baud(const char *text, guint32 *baud, GError **error);

/* Follows symbolic links, and locks the line against other programs that lock it. The error gives
 * the cause and leaves naming the device to the caller. */
AntWire *ant_serial_open(const char *device, guint32 baud, GError **error);

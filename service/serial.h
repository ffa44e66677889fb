/* Serial lines, without flow control. The service link has 8 data bits, no parity and 1 stop bit.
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

/* The numbers of the options of a port's `parity`. */
typedef enum {
    ANT_PARITY_NONE,
    ANT_PARITY_EVEN,
    ANT_PARITY_ODD,
} AntParity;

typedef struct {
    guint32 baud;
    guint data_bits;
    AntParity parity;
    guint stop_bits;
} AntLineFormat;

/* The same for a field protocol, which uses the wire's descriptor. A pseudo-terminal has no bits.
 */
AntWire *ant_serial_open_with_format(const char *device, AntLineFormat format, GError **error);

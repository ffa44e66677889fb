/* The device table: Modbus slaves that the controller polls, and the rows that tie their registers
 * to the algorithm's values or to the channels of a rack. */
#pragma once

#include "model/field/modbus-map.h"
#include "model/rack/channels.h"

#define ANT_MAX_DEVICES 32
#define ANT_MAX_DEVICE_ROWS 16
/* COM1, COM2, and two for each interface module. They count from 1. */
#define ANT_SERIAL_PORT_COUNT 8
/* A master's line is a serial port by its number, or a device over TCP by this plus its own. */
#define ANT_TCP_LINES ANT_SERIAL_PORT_COUNT

/* The numbers of the options of a row's `format`. */
typedef enum {
    ANT_FORMAT_INT16,
    ANT_FORMAT_UINT16,
    ANT_FORMAT_INT32,
    ANT_FORMAT_UINT32,
    ANT_FORMAT_FLOAT32,
} AntRegisterFormat;

typedef struct {
    guint8 function; /* of Modbus: 1 to 4 read, and 5, 6, 15 and 16 write */
    guint16 offset;
    guint count; /* of values */
    AntRegisterFormat format;
    double scale;
    double bias;
    GArray *handles; /* AntHandle, one for each value */
    AntType type;    /* of them all */
} AntDeviceRow;

typedef struct {
    guint number;
    guint line;
    guint station; /* that polls it; 0 for the main controller */
    guint8 address;
    gint64 period; /* in microseconds */
    gboolean is_high_word_first;
    gboolean holds_on_loss;
    AntHandle quality; /* ANT_NO_HANDLE for none */
    GArray *rows;      /* AntDeviceRow */
} AntDevice;

/* The prefix of a serial port's parameters: "com2.", "interface.1.com1.". It lasts for ever. */
const char *ant_serial_port_get_prefix(guint port);
/* 0 for a device that is not in use. */
guint ant_device_get_line(const AntParameters *parameters, guint number);
/* The device that has channels of this slot in its rows, or 0. */
guint ant_devices_find_for_slot(const AntParameters *parameters, guint rack, guint slot);

/* AntDevice: the table of the image's parameters, with its names resolved. The error names the
 * device and the row. */
GArray *ant_devices_bind(const AntImage *image, GError **error);
/* What such an error starts with. */
char *ant_device_dup_row_place(guint device, guint row);

gboolean ant_modbus_function_writes(guint function);
gboolean ant_modbus_function_is_of_bits(guint function);
/* The most bits or registers in one request; 0 for a function that Antares lacks. */
guint ant_modbus_function_get_most(guint function);

/* These three do not allocate. `data` has a register in each word, or 16 bits from the lowest. */

/* The bits or registers that the row covers. */
guint ant_device_row_count_items(const AntDeviceRow *row);
/* raw × scale + bias, rounded and kept within the row's type. */
AntValue ant_device_row_decode(const AntDevice *device, const AntDeviceRow *row, guint index,
                               const guint16 *data);
/* The inverse. */
void ant_device_row_encode(const AntDevice *device, const AntDeviceRow *row, guint index,
                           AntValue value, guint16 *data);

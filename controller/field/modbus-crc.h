/* The checksum of Modbus RTU. It is sent low byte first, and a frame with its own sums to 0. */
#pragma once

#include <glib.h>

#define ANT_MODBUS_CRC_SIZE 2

static inline guint16 ant_modbus_crc(const guint8 *data, gsize size)
{
    const guint16 polynomial = 0xA001;
    guint16 crc = G_MAXUINT16;
    for (gsize i = 0; i < size; i++) {
        crc ^= data[i];
        for (guint bit = 0; bit < CHAR_BIT; bit++) {
            crc = crc & 1 ? crc >> 1 ^ polynomial : crc >> 1;
        }
    }
    return crc;
}

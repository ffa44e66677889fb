/* Where a Modbus master finds the buffers. Offset n is cell n; the FLOAT buffers, if the parameters
 * say so, follow at a register of their own, two registers a cell. */
#pragma once

#include "model/parameters/memory.h"

#define ANT_MODBUS_ADDRESS_COUNT 65536

typedef enum {
    ANT_MODBUS_COILS,             /* in.logic */
    ANT_MODBUS_DISCRETE_INPUTS,   /* out.logic */
    ANT_MODBUS_HOLDING_REGISTERS, /* in.integer and in.float */
    ANT_MODBUS_INPUT_REGISTERS,   /* out.integer and out.float */
} AntModbusTable;

typedef struct {
    gboolean has_floats;
    guint32 first_float;
    gboolean is_high_word_first;
} AntModbusMap;

AntModbusMap ant_modbus_map_read(const AntParameters *parameters);

typedef struct {
    AntBuffer buffer;
    guint32 cell;       /* which may lie beyond the buffer's end */
    gboolean is_second; /* of the two registers of a FLOAT */
} AntModbusPlace;

/* It does not allocate. */
AntModbusPlace ant_modbus_map_find_cell(const AntModbusMap *map, AntModbusTable table,
                                        guint32 offset);
/* FALSE for a cell that no master can reach. */
gboolean ant_modbus_map_find_offset(const AntModbusMap *map, AntBuffer buffer, guint32 cell,
                                    AntModbusTable *table, guint32 *offset);

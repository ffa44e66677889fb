#include "model/field/modbus-map.h"

AntModbusMap ant_modbus_map_read(const AntParameters *parameters)
{
    return (AntModbusMap){
        ant_parameters_get_integer(parameters, "modbus.floats"),
        ant_parameters_get_integer(parameters, "modbus.first_float"),
        ant_parameters_get_integer(parameters, "modbus.word_order"),
    };
}

AntModbusPlace ant_modbus_map_find_cell(const AntModbusMap *map, AntModbusTable table,
                                        guint32 offset)
{
    if (table == ANT_MODBUS_COILS || table == ANT_MODBUS_DISCRETE_INPUTS) {
        return (AntModbusPlace){
            table == ANT_MODBUS_COILS ? ANT_BUFFER_IN_LOGIC : ANT_BUFFER_OUT_LOGIC, offset};
    }
    gboolean is_input = table == ANT_MODBUS_HOLDING_REGISTERS;
    if (!map->has_floats || offset < map->first_float) {
        return (AntModbusPlace){is_input ? ANT_BUFFER_IN_INTEGER : ANT_BUFFER_OUT_INTEGER, offset};
    }
    guint32 word = offset - map->first_float;
    return (AntModbusPlace){is_input ? ANT_BUFFER_IN_FLOAT : ANT_BUFFER_OUT_FLOAT, word / 2,
                            word % 2 == 1};
}

gboolean ant_modbus_map_find_offset(const AntModbusMap *map, AntBuffer buffer, guint32 cell,
                                    AntModbusTable *table, guint32 *offset)
{
    AntType type = ant_buffer_get_type(buffer);
    gboolean is_output = ant_buffer_is_output(buffer);
    if (type == ANT_TYPE_BOOL) {
        *table = is_output ? ANT_MODBUS_DISCRETE_INPUTS : ANT_MODBUS_COILS;
    } else {
        *table = is_output ? ANT_MODBUS_INPUT_REGISTERS : ANT_MODBUS_HOLDING_REGISTERS;
    }
    *offset = type == ANT_TYPE_REAL ? map->first_float + 2 * cell : cell;
    return *offset < ANT_MODBUS_ADDRESS_COUNT &&
           ant_modbus_map_find_cell(map, *table, *offset).buffer == buffer;
}

/* What Modbus functions take, and the values of a device's rows as bits and registers. */
#include "model/field/devices.h"

#include <math.h>

#define WORD_BITS 16

static const struct {
    guint16 most;
    gboolean is_of_bits;
    gboolean writes;
} functions[] = {
    [1] = {2000, TRUE},
    [2] = {2000, TRUE},
    [3] = {125},
    [4] = {125},
    [5] = {1, TRUE, TRUE},
    [6] = {1, FALSE, TRUE},
    [15] = {2000, TRUE, TRUE},
    [16] = {60, FALSE, TRUE},
};

guint ant_modbus_function_get_most(guint function)
{
    return function < G_N_ELEMENTS(functions) ? functions[function].most : 0;
}

gboolean ant_modbus_function_writes(guint function)
{
    return function < G_N_ELEMENTS(functions) && functions[function].writes;
}

gboolean ant_modbus_function_is_of_bits(guint function)
{
    return function < G_N_ELEMENTS(functions) && functions[function].is_of_bits;
}

static gboolean is_wide(const AntDeviceRow *row)
{
    return !ant_modbus_function_is_of_bits(row->function) && row->format >= ANT_FORMAT_INT32;
}

guint ant_device_row_count_items(const AntDeviceRow *row)
{
    return is_wide(row) ? 2 * row->count : row->count;
}

static AntType get_raw_type(const AntDeviceRow *row)
{
    static const AntType types[] = {ANT_TYPE_INT, ANT_TYPE_UINT, ANT_TYPE_DINT, ANT_TYPE_UDINT,
                                    ANT_TYPE_REAL};
    return ant_modbus_function_is_of_bits(row->function) ? ANT_TYPE_BOOL : types[row->format];
}

static gboolean is_real(AntType type)
{
    return type == ANT_TYPE_REAL || type == ANT_TYPE_LREAL;
}

/* A TIME counts in milliseconds, as in conversions. */
static double to_number(AntType type, AntValue value)
{
    if (is_real(type)) {
        return type == ANT_TYPE_REAL ? value.real : value.long_real;
    }
    double number = ant_type_is_signed(type) ? (double)value.integer : (double)value.bits;
    return type == ANT_TYPE_TIME ? number / G_TIME_SPAN_MILLISECOND : number;
}

static AntValue from_number(AntType type, double number)
{
    if (is_real(type)) {
        return type == ANT_TYPE_REAL ? (AntValue){.real = (float)number}
                                     : (AntValue){.long_real = number};
    }
    if (type == ANT_TYPE_BOOL || isnan(number)) {
        return (AntValue){.bits = number != 0 && !isnan(number)};
    }
    double whole = nearbyint(type == ANT_TYPE_TIME ? number * G_TIME_SPAN_MILLISECOND : number);
    if (whole >= (double)ant_type_get_maximum(type)) {
        return (AntValue){.bits = ant_type_get_maximum(type)};
    }
    if (whole <= (double)ant_type_get_minimum(type)) {
        return (AntValue){.integer = ant_type_get_minimum(type)};
    }
    return whole < 0 ? (AntValue){.integer = (gint64)whole} : (AntValue){.bits = (guint64)whole};
}

AntValue ant_device_row_decode(const AntDevice *device, const AntDeviceRow *row, guint index,
                               const guint16 *data)
{
    AntType raw = get_raw_type(row);
    guint32 bits =
        raw == ANT_TYPE_BOOL ? data[index / WORD_BITS] >> index % WORD_BITS & 1 : data[index];
    if (is_wide(row)) {
        guint high = device->is_high_word_first ? 0 : 1;
        bits = (guint32)data[2 * index + high] << WORD_BITS | data[2 * index + 1 - high];
    }
    double number = to_number(raw, ant_value_from_bits(raw, bits));
    return from_number(row->type, number * row->scale + row->bias);
}

void ant_device_row_encode(const AntDevice *device, const AntDeviceRow *row, guint index,
                           AntValue value, guint16 *data)
{
    AntType raw = get_raw_type(row);
    double number = (to_number(row->type, value) - row->bias) / row->scale;
    guint32 bits = ant_value_to_bits(raw, from_number(raw, number));
    if (raw == ANT_TYPE_BOOL) {
        data[index / WORD_BITS] &= ~(1U << index % WORD_BITS);
        data[index / WORD_BITS] |= bits << index % WORD_BITS;
    } else if (is_wide(row)) {
        guint high = device->is_high_word_first ? 0 : 1;
        data[2 * index + high] = bits >> WORD_BITS;
        data[2 * index + 1 - high] = bits;
    } else {
        data[index] = bits;
    }
}

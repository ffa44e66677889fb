#include "controller/rack/calibration.h"

#include "controller/rack/simulation-check.h"
#include "model/error.h"

#include <math.h>

#include <glib/gi18n-lib.h>

#define HIGHEST_REFERENCE_MILLIAMPS 20
#define HIGHEST_REFERENCE_OHMS 400
#define LOWEST_GAIN 0.75
#define HIGHEST_GAIN 1.35
/* How far the offset of a correction may pass that of the error which it removes. */
#define OFFSET_MARGIN 1.5
#define LEAST_MEMORY_SIZE 4

static AntModuleMemory *find(const GArray *memories, AntSlotAddress address,
                             const AntModuleType *type)
{
    for (guint i = 0; i < memories->len; i++) {
        AntModuleMemory *memory = &g_array_index(memories, AntModuleMemory, i);
        if (memory->address.rack == address.rack && memory->address.slot == address.slot &&
            memory->type == type) {
            return memory;
        }
    }
    return NULL;
}

static AntModuleMemory get_blank(AntSlotAddress address, const AntModuleType *type)
{
    AntModuleMemory memory = {address, type};
    for (guint i = 0; i < ANT_MAX_MEASURING_INPUTS; i++) {
        memory.inputs[i] = (AntInputTrims){ANT_NO_TRIM, ANT_NO_TRIM};
    }
    return memory;
}

AntModuleMemory ant_memories_get(const GArray *memories, AntSlotAddress address,
                                 const AntModuleType *type)
{
    const AntModuleMemory *memory = find(memories, address, type);
    return memory != NULL ? *memory : get_blank(address, type);
}

void ant_memories_set(GArray *memories, const AntModuleMemory *memory)
{
    AntModuleMemory *old = find(memories, memory->address, memory->type);
    if (old != NULL) {
        *old = *memory;
    } else {
        g_array_append_vals(memories, memory, 1);
    }
}

static void merge_each(GArray *merged, const GArray *listed, const GArray *own,
                       const GArray *restored)
{
    for (guint i = 0; i < listed->len; i++) {
        const AntModuleMemory *key = &g_array_index(listed, AntModuleMemory, i);
        AntModuleMemory errors = ant_memories_get(own, key->address, key->type);
        AntModuleMemory memory = ant_memories_get(restored, key->address, key->type);
        for (guint input = 0; input < ANT_MAX_MEASURING_INPUTS; input++) {
            memory.inputs[input].error = errors.inputs[input].error;
        }
        ant_memories_set(merged, &memory);
    }
}

GArray *ant_memories_merge(const GArray *own, const GArray *restored)
{
    GArray *merged = g_array_new(FALSE, FALSE, sizeof(AntModuleMemory));
    merge_each(merged, own, own, restored);
    merge_each(merged, restored, own, restored);
    return merged;
}

static void put_trim(AntTrim trim, GByteArray *bytes)
{
    ant_bytes_put_finite(bytes, trim.gain);
    ant_bytes_put_finite(bytes, trim.offset);
}

GByteArray *ant_memories_encode(const GArray *memories)
{
    GByteArray *bytes = g_byte_array_new();
    ant_bytes_put_u32(bytes, memories->len);
    for (guint i = 0; i < memories->len; i++) {
        const AntModuleMemory *memory = &g_array_index(memories, AntModuleMemory, i);
        ant_bytes_put_u8(bytes, memory->address.rack);
        ant_bytes_put_u8(bytes, memory->address.slot);
        ant_module_type_put(memory->type, bytes);
        for (guint input = 0; input < ant_analog_inputs_count(memory->type); input++) {
            ant_bytes_put_u8(bytes, memory->inputs[input].is_calibrated);
            put_trim(memory->inputs[input].correction, bytes);
            put_trim(memory->inputs[input].error, bytes);
        }
    }
    return bytes;
}

static gboolean is_plausible(AntTrim trim, AntUnit unit)
{
    return trim.gain >= LOWEST_GAIN && trim.gain <= HIGHEST_GAIN &&
           fabs(trim.offset) <= OFFSET_MARGIN * ant_get_largest_offset(unit);
}

static AntTrim read_trim(AntReader *reader, AntUnit unit)
{
    AntTrim trim = {.gain = ant_reader_get_finite(reader)};
    trim.offset = ant_reader_get_finite(reader);
    reader->failed |= !is_plausible(trim, unit);
    return trim;
}

static AntModuleMemory read_memory(AntReader *reader)
{
    AntSlotAddress address;
    ant_slot_read(reader, &address.rack, &address.slot);
    AntModuleMemory memory = get_blank(address, ant_module_type_read(reader));
    guint count = ant_analog_inputs_count(memory.type);
    reader->failed |= count == 0;
    for (guint i = 0; i < count; i++) {
        AntUnit unit = ant_analog_input_get_unit(memory.type, i);
        memory.inputs[i].is_calibrated = ant_reader_get_u8(reader) != 0;
        memory.inputs[i].correction = read_trim(reader, unit);
        memory.inputs[i].error = read_trim(reader, unit);
    }
    return memory;
}

GArray *ant_memories_decode(GBytes *bytes, GError **error)
{
    g_autoptr(GArray) memories = g_array_new(FALSE, FALSE, sizeof(AntModuleMemory));
    AntReader reader = ant_reader_of_bytes(bytes);
    guint32 count = reader.remaining > 0 ? ant_reader_get_count(&reader, LEAST_MEMORY_SIZE) : 0;
    for (guint32 i = 0; i < count && !reader.failed; i++) {
        AntModuleMemory memory = read_memory(&reader);
        ant_memories_set(memories, &memory);
    }
    if (reader.failed || reader.remaining > 0) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_DAMAGED,
                            _("the modules’ calibration is damaged"));
        return NULL;
    }
    return g_steal_pointer(&memories);
}

gboolean ant_calibration_check(const AntCalibrationRequest *request, AntUnit unit, GError **error)
{
    gboolean is_thermocouple = unit == ANT_UNIT_MILLIVOLTS;
    if (request->step == ANT_CALIBRATE_FORGET) {
        return TRUE;
    }
    if (request->step == ANT_CALIBRATE_ZERO) {
        return is_thermocouple ||
               ant_fail(error, ANT_ERROR_INVALID, _("this input is calibrated at two points"));
    }
    if (is_thermocouple) {
        return ant_fail(error, ANT_ERROR_INVALID, _("this input is calibrated at zero alone"));
    }
    return ant_check_range(
        _("the reference"), (AntSignal){unit, request->reference}, 0,
        unit == ANT_UNIT_OHMS ? HIGHEST_REFERENCE_OHMS : HIGHEST_REFERENCE_MILLIAMPS, error);
}

gboolean ant_calibrate_by_points(AntCalibrationPoint first, AntCalibrationPoint second,
                                 AntUnit unit, AntInputTrims *trims, GError **error)
{
    const char *symbol = ant_unit_get_symbol(unit);
    if (second.reference <= first.reference) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("the second point must be above the first, which was %g %s"),
                        first.reference, symbol);
    }
    double span = second.raw - first.raw;
    double gain = span > 0 ? (second.reference - first.reference) / span : 0;
    AntTrim correction = {gain, first.reference - first.raw * gain};
    if (!is_plausible(correction, unit)) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("it measured %g and %g %s for the references %g and %g; apply each "
                          "reference before you save its point"),
                        first.raw, second.raw, symbol, first.reference, second.reference);
    }
    trims->correction = correction;
    trims->is_calibrated = TRUE;
    return TRUE;
}

gboolean ant_calibrate_zero(double raw, AntInputTrims *trims, GError **error)
{
    if (fabs(raw) > ant_get_largest_offset(ANT_UNIT_MILLIVOLTS)) {
        return ant_fail(error, ANT_ERROR_INVALID, _("it measures %g mV; short the input first"),
                        raw);
    }
    trims->correction = (AntTrim){1, -raw};
    trims->is_calibrated = TRUE;
    return TRUE;
}

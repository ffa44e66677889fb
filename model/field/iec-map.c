#include "model/field/iec-map.h"

static const struct {
    const char *name;
    AntBuffer input;
    AntBuffer output;
    guint32 width;
} kinds[ANT_IEC_KIND_COUNT] = {
    {"single_point", ANT_BUFFER_IN_LOGIC, ANT_BUFFER_OUT_LOGIC, 1},
    {"double_point", ANT_BUFFER_IN_LOGIC, ANT_BUFFER_OUT_LOGIC, 2},
    {"step", ANT_BUFFER_IN_INTEGER, ANT_BUFFER_OUT_INTEGER, 1},
    {"bit_string", ANT_BUFFER_IN_INTEGER, ANT_BUFFER_OUT_INTEGER, 2},
    {"normalised", ANT_BUFFER_IN_INTEGER, ANT_BUFFER_OUT_INTEGER, 1},
    {"scaled", ANT_BUFFER_IN_INTEGER, ANT_BUFFER_OUT_INTEGER, 1},
    {"float", ANT_BUFFER_IN_FLOAT, ANT_BUFFER_OUT_FLOAT, 1},
    {"counter", ANT_BUFFER_IN_INTEGER, ANT_BUFFER_OUT_INTEGER, 2},
};

static const char *const role_names[ANT_IEC_ROLE_COUNT] = {"in", "out", "deadbands"};

const char *ant_iec_kind_get_name(AntIecKind kind)
{
    return kinds[kind].name;
}

char *ant_iec_area_dup_key(AntIecRole role, AntIecKind kind)
{
    return g_strdup_printf("iec.%s.%s_address", role_names[role], kinds[kind].name);
}

static guint32 get_first_address(const AntParameters *parameters, AntIecRole role, AntIecKind kind)
{
    g_autofree char *key = ant_iec_area_dup_key(role, kind);
    return ant_parameters_get_integer(parameters, "%s", key);
}

static void lay_out(const AntParameters *parameters, AntIecRole role, AntIecArea *areas)
{
    guint32 used[ANT_BUFFER_COUNT] = {0};
    AntIecKind end = role == ANT_IEC_COMMANDS ? ANT_IEC_COUNTER : ANT_IEC_KIND_COUNT;
    for (AntIecKind kind = 0; kind < end; kind++) {
        AntBuffer buffer = role == ANT_IEC_COMMANDS ? kinds[kind].input : kinds[kind].output;
        guint32 offset =
            ant_parameters_get_integer(parameters, "iec.offset.%s", ant_buffer_get_name(buffer));
        areas[kind] = (AntIecArea){
            .count = ant_parameters_get_integer(parameters, "iec.%s.%s", role_names[role],
                                                kinds[kind].name),
            .first_address = get_first_address(parameters, role, kind),
            .buffer = buffer,
            .first_cell = offset + used[buffer],
            .width = kinds[kind].width,
        };
        used[buffer] += areas[kind].count * areas[kind].width;
    }
}

AntIecMap ant_iec_map_read(const AntParameters *parameters)
{
    AntIecMap map = {0};
    lay_out(parameters, ANT_IEC_COMMANDS, map.areas[ANT_IEC_COMMANDS]);
    lay_out(parameters, ANT_IEC_DATA, map.areas[ANT_IEC_DATA]);
    for (AntIecKind kind = ANT_IEC_NORMALISED; kind <= ANT_IEC_FLOAT; kind++) {
        if (ant_parameters_get_integer(parameters, "iec.deadbands.%s", kinds[kind].name)) {
            AntIecArea *area = &map.areas[ANT_IEC_DEADBANDS][kind];
            *area = map.areas[ANT_IEC_DATA][kind];
            area->first_address = get_first_address(parameters, ANT_IEC_DEADBANDS, kind);
            area->first_cell =
                ant_parameters_get_integer(parameters, "iec.deadbands.%s_cell", kinds[kind].name);
        }
    }
    return map;
}

guint32 ant_iec_map_get_extent(const AntIecMap *map, AntBuffer buffer)
{
    guint32 extent = 0;
    for (AntIecRole role = 0; role < ANT_IEC_ROLE_COUNT; role++) {
        for (AntIecKind kind = 0; kind < ANT_IEC_KIND_COUNT; kind++) {
            const AntIecArea *area = &map->areas[role][kind];
            if (area->count > 0 && area->buffer == buffer) {
                extent = MAX(extent, area->first_cell + area->count * area->width);
            }
        }
    }
    return extent;
}

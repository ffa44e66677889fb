#include "model/parameters/memory.h"

/* The cells that one item of each kind takes: as many as its bits need. */
static const struct {
    const char *name;
    AntType type;
    guint32 cells;
    gboolean is_output_only;
} iec_kinds[] = {
    {"single_point", ANT_TYPE_BOOL, 1}, {"double_point", ANT_TYPE_BOOL, 2},
    {"step", ANT_TYPE_INT, 1},          {"bit_string", ANT_TYPE_INT, 2},
    {"normalised", ANT_TYPE_INT, 1},    {"scaled", ANT_TYPE_INT, 1},
    {"float", ANT_TYPE_REAL, 1},        {"counter", ANT_TYPE_INT, 2, TRUE},
};

guint32 ant_parameters_get_buffer_size(const AntParameters *parameters, AntBuffer buffer)
{
    return ant_parameters_get_integer(parameters, "size.%s", ant_buffer_get_name(buffer));
}

gint32 ant_parameters_count_free_words(const AntParameters *parameters)
{
    gint32 free_words = ANT_BUFFER_POOL_WORDS;
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        guint32 cells = ant_parameters_get_buffer_size(parameters, buffer);
        free_words -= (gint32)ant_buffer_count_words(buffer, cells);
    }
    return free_words;
}

guint32 ant_parameters_get_iec_extent(const AntParameters *parameters, AntBuffer buffer)
{
    if (buffer == ANT_BUFFER_INTERNAL) {
        return 0;
    }
    gboolean is_output = ant_buffer_is_output(buffer);
    guint32 cells = 0;
    for (guint i = 0; i < G_N_ELEMENTS(iec_kinds); i++) {
        if (iec_kinds[i].type == ant_buffer_get_type(buffer) &&
            (is_output || !iec_kinds[i].is_output_only)) {
            guint32 count = ant_parameters_get_integer(parameters, "iec.%s.%s",
                                                       is_output ? "out" : "in", iec_kinds[i].name);
            cells += count * iec_kinds[i].cells;
        }
    }
    guint32 offset =
        ant_parameters_get_integer(parameters, "iec.offset.%s", ant_buffer_get_name(buffer));
    return cells == 0 ? 0 : offset + cells;
}

#include "model/parameters.h"

#include <glib/gi18n-lib.h>

#include "model/error.h"

#define MOST_LOGIC (ANT_BUFFER_POOL_WORDS * ANT_LOGIC_CELLS_PER_WORD)
#define MOST_WORDS ANT_BUFFER_POOL_WORDS
#define MOST_FLOATS (ANT_BUFFER_POOL_WORDS / 2)
#define LONGEST_WATCHDOG_MS 60000

#define KERNEL N_("Kernel")
#define BUFFERS N_("Buffer sizes, in cells")
#define IEC_OFFSETS N_("First cell of IEC 60870 data")
#define IEC_INPUTS N_("IEC 60870 commands")
#define IEC_OUTPUTS N_("IEC 60870 data")

/* In the order of AntParameter. */
static const AntParameterInfo parameters[] = {
    {"watchdog_ms", KERNEL, N_("Watchdog, ms"), 1, LONGEST_WATCHDOG_MS, 1, 50},
    {"automatic_flash", KERNEL, N_("Automatic flash addressing"), 0, 1, 1, 0},

    {"size.in.logic", BUFFERS, N_("Input LOGIC"), 0, MOST_LOGIC, ANT_LOGIC_CELLS_PER_WORD, 1024},
    {"size.in.integer", BUFFERS, N_("Input INTEGER"), 1, MOST_WORDS, 1, 512},
    {"size.in.float", BUFFERS, N_("Input FLOAT"), 0, MOST_FLOATS, 1, 256},
    {"size.out.logic", BUFFERS, N_("Output LOGIC"), 0, MOST_LOGIC, ANT_LOGIC_CELLS_PER_WORD, 1024},
    {"size.out.integer", BUFFERS, N_("Output INTEGER"), 1, MOST_WORDS, 1, 512},
    {"size.out.float", BUFFERS, N_("Output FLOAT"), 0, MOST_FLOATS, 1, 256},
    {"size.internal", BUFFERS, N_("Internal"), 0, MOST_WORDS, 1, 1024},

    {"iec.offset.in.logic", IEC_OFFSETS, N_("Input LOGIC"), 0, MOST_LOGIC, 1, 0},
    {"iec.offset.in.integer", IEC_OFFSETS, N_("Input INTEGER"), 0, MOST_WORDS, 1, 0},
    {"iec.offset.in.float", IEC_OFFSETS, N_("Input FLOAT"), 0, MOST_FLOATS, 1, 0},
    {"iec.offset.out.logic", IEC_OFFSETS, N_("Output LOGIC"), 0, MOST_LOGIC, 1, 0},
    {"iec.offset.out.integer", IEC_OFFSETS, N_("Output INTEGER"), 0, MOST_WORDS, 1, 0},
    {"iec.offset.out.float", IEC_OFFSETS, N_("Output FLOAT"), 0, MOST_FLOATS, 1, 0},

    {"iec.in.single_point", IEC_INPUTS, N_("Single points"), 0, MOST_LOGIC, 1, 0},
    {"iec.in.double_point", IEC_INPUTS, N_("Double points"), 0, MOST_LOGIC, 1, 0},
    {"iec.in.step", IEC_INPUTS, N_("Steps"), 0, MOST_WORDS, 1, 0},
    {"iec.in.bit_string", IEC_INPUTS, N_("Bit strings"), 0, MOST_WORDS, 1, 0},
    {"iec.in.normalised", IEC_INPUTS, N_("Normalised values"), 0, MOST_WORDS, 1, 0},
    {"iec.in.scaled", IEC_INPUTS, N_("Scaled values"), 0, MOST_WORDS, 1, 0},
    {"iec.in.float", IEC_INPUTS, N_("Floating-point values"), 0, MOST_FLOATS, 1, 0},

    {"iec.out.single_point", IEC_OUTPUTS, N_("Single points"), 0, MOST_LOGIC, 1, 0},
    {"iec.out.double_point", IEC_OUTPUTS, N_("Double points"), 0, MOST_LOGIC, 1, 0},
    {"iec.out.step", IEC_OUTPUTS, N_("Steps"), 0, MOST_WORDS, 1, 0},
    {"iec.out.bit_string", IEC_OUTPUTS, N_("Bit strings"), 0, MOST_WORDS, 1, 0},
    {"iec.out.normalised", IEC_OUTPUTS, N_("Normalised values"), 0, MOST_WORDS, 1, 0},
    {"iec.out.scaled", IEC_OUTPUTS, N_("Scaled values"), 0, MOST_WORDS, 1, 0},
    {"iec.out.float", IEC_OUTPUTS, N_("Floating-point values"), 0, MOST_FLOATS, 1, 0},
    {"iec.out.counter", IEC_OUTPUTS, N_("Counters"), 0, MOST_WORDS, 1, 0},
};

G_STATIC_ASSERT(G_N_ELEMENTS(parameters) == ANT_PARAMETER_COUNT);

/* The cells that one item of each kind takes: as many as its bits need. */
static const struct {
    AntType type;
    guint32 cells;
} iec_items[ANT_IEC_KIND_COUNT] = {
    [ANT_IEC_SINGLE_POINT] = {ANT_TYPE_BOOL, 1}, [ANT_IEC_DOUBLE_POINT] = {ANT_TYPE_BOOL, 2},
    [ANT_IEC_STEP] = {ANT_TYPE_INT, 1},          [ANT_IEC_BIT_STRING] = {ANT_TYPE_INT, 2},
    [ANT_IEC_NORMALISED] = {ANT_TYPE_INT, 1},    [ANT_IEC_SCALED] = {ANT_TYPE_INT, 1},
    [ANT_IEC_FLOAT] = {ANT_TYPE_REAL, 1},        [ANT_IEC_COUNTER] = {ANT_TYPE_INT, 2},
};

const AntParameterInfo *ant_parameter_get_info(AntParameter parameter)
{
    return &parameters[parameter];
}

gboolean ant_parameter_find(const char *key, AntParameter *parameter)
{
    for (AntParameter candidate = 0; candidate < ANT_PARAMETER_COUNT; candidate++) {
        if (g_str_equal(parameters[candidate].key, key)) {
            *parameter = candidate;
            return TRUE;
        }
    }
    return FALSE;
}

gboolean ant_parameter_validate(AntParameter parameter, gint64 value, GError **error)
{
    const AntParameterInfo *info = &parameters[parameter];
    if (value < info->minimum || value > info->maximum) {
        return ant_fail(error, ANT_ERROR_INVALID, _("%s: %s must be from %d to %d"), _(info->group),
                        _(info->title), info->minimum, info->maximum);
    }
    if (value % info->step != 0) {
        return ant_fail(error, ANT_ERROR_INVALID, _("%s: %s must be a multiple of %d"),
                        _(info->group), _(info->title), info->step);
    }
    return TRUE;
}

gint64 ant_parameters_count_free_words(const gint32 values[ANT_PARAMETER_COUNT])
{
    gint64 free_words = ANT_BUFFER_POOL_WORDS;
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        guint32 cells = values[ANT_PARAMETER_BUFFER_SIZE + buffer];
        free_words -= (gint64)ant_buffer_count_words(buffer, cells);
    }
    return free_words;
}

gboolean ant_parameters_validate(const gint32 values[ANT_PARAMETER_COUNT], GError **error)
{
    for (AntParameter parameter = 0; parameter < ANT_PARAMETER_COUNT; parameter++) {
        if (!ant_parameter_validate(parameter, values[parameter], error)) {
            return FALSE;
        }
    }
    gint64 free_words = ant_parameters_count_free_words(values);
    if (free_words < 0) {
        return ant_fail(error, ANT_ERROR_LIMIT,
                        _("Not enough memory for the buffers: they need %d words of %d"),
                        (int)(ANT_BUFFER_POOL_WORDS - free_words), ANT_BUFFER_POOL_WORDS);
    }
    return TRUE;
}

guint32 ant_parameters_get_iec_extent(const gint32 values[ANT_PARAMETER_COUNT], AntBuffer buffer)
{
    if (buffer == ANT_BUFFER_INTERNAL) {
        return 0;
    }
    gboolean is_output = ant_buffer_is_output(buffer);
    const gint32 *counts =
        &values[is_output ? ANT_PARAMETER_IEC_OUTPUTS : ANT_PARAMETER_IEC_INPUTS];
    AntIecKind end = is_output ? ANT_IEC_KIND_COUNT : ANT_IEC_COUNTER;
    guint32 cells = 0;
    for (AntIecKind kind = 0; kind < end; kind++) {
        if (iec_items[kind].type == ant_buffer_get_type(buffer)) {
            cells += counts[kind] * iec_items[kind].cells;
        }
    }
    return cells == 0 ? 0 : values[ANT_PARAMETER_IEC_OFFSET + buffer] + cells;
}

#include "model/buffers.h"

#include <string.h>

static const struct {
    const char *name;
    AntType type;
} buffers[ANT_BUFFER_COUNT] = {
    {"in.logic", ANT_TYPE_BOOL},  {"in.integer", ANT_TYPE_INT},  {"in.float", ANT_TYPE_REAL},
    {"out.logic", ANT_TYPE_BOOL}, {"out.integer", ANT_TYPE_INT}, {"out.float", ANT_TYPE_REAL},
    {"internal", ANT_TYPE_INT},
};

const char *ant_buffer_get_name(AntBuffer buffer)
{
    return buffers[buffer].name;
}

AntType ant_buffer_get_type(AntBuffer buffer)
{
    return buffers[buffer].type;
}

gboolean ant_buffer_is_output(AntBuffer buffer)
{
    return buffer >= ANT_BUFFER_OUT_LOGIC && buffer <= ANT_BUFFER_OUT_FLOAT;
}

guint64 ant_buffer_count_words(AntBuffer buffer, guint32 cells)
{
    if (buffers[buffer].type == ANT_TYPE_BOOL) {
        return ((guint64)cells + ANT_LOGIC_CELLS_PER_WORD - 1) / ANT_LOGIC_CELLS_PER_WORD;
    }
    return (guint64)cells * ant_type_get_size(buffers[buffer].type) / sizeof(guint16);
}

gboolean ant_buffer_parse_cell(const char *name, AntBuffer *buffer, guint32 *cell)
{
    if (!g_str_has_suffix(name, "]")) {
        return FALSE;
    }
    for (AntBuffer candidate = 0; candidate < ANT_BUFFER_COUNT; candidate++) {
        gsize length = strlen(buffers[candidate].name);
        if (g_ascii_strncasecmp(name, buffers[candidate].name, length) != 0 ||
            name[length] != '[') {
            continue;
        }
        g_autofree char *digits = g_strndup(name + length + 1, strlen(name) - length - 2);
        guint64 number = 0;
        if (g_ascii_string_to_unsigned(digits, 10, 0, G_MAXUINT32, &number, NULL)) {
            *buffer = candidate;
            *cell = (guint32)number;
            return TRUE;
        }
    }
    return FALSE;
}

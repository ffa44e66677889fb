#include "model/radix.h"

#define BITS_PER_HEX_DIGIT 4
#define BINARY_GROUP 4

static const char *const names[ANT_RADIX_COUNT] = {"usual", "decimal", "hexadecimal", "binary"};

const char *ant_radix_get_name(AntRadix radix)
{
    return names[radix];
}

AntRadix ant_radix_from_name(const char *name)
{
    for (AntRadix radix = 0; radix < ANT_RADIX_COUNT; radix++) {
        if (g_strcmp0(names[radix], name) == 0) {
            return radix;
        }
    }
    return ANT_RADIX_USUAL;
}

static char *dup_binary(guint64 bits, guint width)
{
    GString *text = g_string_new("2#");
    for (guint bit = width; bit-- > 0;) {
        g_string_append_c(text, (bits >> bit & 1) != 0 ? '1' : '0');
        if (bit > 0 && bit % BINARY_GROUP == 0) {
            g_string_append_c(text, '_');
        }
    }
    return g_string_free(text, FALSE);
}

char *ant_value_dup_text(AntType type, AntValue value, AntRadix radix)
{
    char text[ANT_VALUE_TEXT_SIZE];
    guint width = type == ANT_TYPE_BOOL ? 1 : CHAR_BIT * ant_type_get_size(type);
    guint64 mask = G_MAXUINT64 >> (CHAR_BIT * sizeof mask - width);
    guint64 bits = ant_value_to_bits(type, value) & mask;
    switch (radix) {
    case ANT_RADIX_DECIMAL:
        return g_strdup(ant_value_format(type, value, text));
    case ANT_RADIX_HEXADECIMAL:
        return g_strdup_printf("16#%0*" G_GINT64_MODIFIER "X", (int)width / BITS_PER_HEX_DIGIT,
                               bits);
    case ANT_RADIX_BINARY:
        return dup_binary(bits, width);
    default:
        return g_strdup(ant_value_display(type, value, text));
    }
}

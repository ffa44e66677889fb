#include "service/patterns.h"

#include <glib/gi18n-lib.h>

const char *ant_pattern_get_title(AntPattern pattern)
{
    static const char *const titles[ANT_PATTERN_COUNT] = {
        N_("addresses"),
        N_("inverted addresses"),
        N_("zeros"),
        N_("ones"),
    };
    return _(titles[pattern]);
}

guint16 ant_pattern_get_word(AntPattern pattern, guint32 address)
{
    switch (pattern) {
    case ANT_PATTERN_ADDRESS:
        return (guint16)address;
    case ANT_PATTERN_INVERSE_ADDRESS:
        return (guint16)~address;
    case ANT_PATTERN_ZEROS:
        return 0;
    default:
        return G_MAXUINT16;
    }
}

void ant_pattern_fill(AntPattern pattern, guint32 address, volatile guint8 *memory, guint32 count)
{
    for (guint32 i = 0; i < count; i++) {
        guint16 word = ant_pattern_get_word(pattern, address + i);
        *memory++ = (guint8)word;
        *memory++ = word >> CHAR_BIT;
    }
}

void ant_pattern_compare(AntPattern pattern, guint32 address, const volatile guint8 *memory,
                         guint32 count, AntMismatch *mismatch)
{
    for (guint32 i = 0; i < count; i++) {
        guint16 written = ant_pattern_get_word(pattern, address + i);
        guint8 low = *memory++;
        guint8 high = *memory++;
        guint wrong = (low != (guint8)written) + (high != written >> CHAR_BIT);
        if (wrong > 0 && mismatch->bytes == 0) {
            *mismatch = (AntMismatch){0, address + i, written, high << CHAR_BIT | low};
        }
        mismatch->bytes += wrong;
    }
}

GBytes *ant_pattern_dup_bytes(AntPattern pattern, guint32 count)
{
    guint8 *data = g_malloc_n(count, sizeof(guint16));
    ant_pattern_fill(pattern, 0, data, count);
    return g_bytes_new_take(data, count * sizeof(guint16));
}

char *ant_mismatch_describe(const AntMismatch *mismatch, const char *place)
{
    return g_strdup_printf(_("%s, address 0x%08X: wrote 0x%04X, read 0x%04X"), place,
                           mismatch->address, mismatch->written, mismatch->read);
}

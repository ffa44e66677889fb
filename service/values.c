#include "service/values.h"

#define FORCED_FLAG 0x80U

static void clear_force(gpointer data)
{
    AntForce *force = data;
    g_free(force->name);
}

GArray *ant_force_array_new(void)
{
    GArray *forces = g_array_new(FALSE, TRUE, sizeof(AntForce));
    g_array_set_clear_func(forces, clear_force);
    return forces;
}

void ant_live_value_put(const AntLiveValue *live, GByteArray *bytes)
{
    ant_bytes_put_u8(bytes, live->type | (live->forced ? FORCED_FLAG : 0));
    guint64 bits = GUINT64_TO_LE(ant_value_to_bits(live->type, live->value));
    g_byte_array_append(bytes, (const guint8 *)&bits, ant_type_get_size(live->type));
}

void ant_live_value_read(AntLiveValue *live, AntReader *reader)
{
    guint8 first = ant_reader_get_u8(reader);
    guint type = first & ~FORCED_FLAG;
    if (type == ANT_TYPE_NONE || type >= ANT_TYPE_COUNT) {
        reader->failed = TRUE;
        return;
    }
    guint64 bits = 0;
    for (guint i = 0; i < ant_type_get_size(type); i++) {
        bits |= (guint64)ant_reader_get_u8(reader) << (i * CHAR_BIT);
    }
    live->type = type;
    live->forced = (first & FORCED_FLAG) != 0;
    live->value = ant_value_from_bits(type, bits);
}

gboolean ant_live_values_equal(const AntLiveValue *first, const AntLiveValue *second)
{
    return first->handle == second->handle && first->type == second->type &&
           first->forced == second->forced &&
           ant_value_to_bits(first->type, first->value) ==
               ant_value_to_bits(second->type, second->value);
}

#include "model/bytes.h"

#include <string.h>

#define CRC32_POLYNOMIAL 0xEDB88320U /* bit-reversed */
#define BYTE_VALUES 256

static void put_number(GByteArray *bytes, guint64 value, guint size)
{
    guint64 little_endian = GUINT64_TO_LE(value);
    g_byte_array_append(bytes, (const guint8 *)&little_endian, size);
}

void ant_bytes_put_u8(GByteArray *bytes, guint8 value)
{
    put_number(bytes, value, sizeof value);
}

void ant_bytes_put_u16(GByteArray *bytes, guint16 value)
{
    put_number(bytes, value, sizeof value);
}

void ant_bytes_put_u32(GByteArray *bytes, guint32 value)
{
    put_number(bytes, value, sizeof value);
}

void ant_bytes_put_u64(GByteArray *bytes, guint64 value)
{
    put_number(bytes, value, sizeof value);
}

void ant_bytes_put_text(GByteArray *bytes, const char *text)
{
    const char *end = text;
    g_utf8_validate_len(text, MIN(strlen(text), G_MAXUINT16), &end);
    ant_bytes_put_u16(bytes, (guint16)(end - text));
    g_byte_array_append(bytes, (const guint8 *)text, (guint)(end - text));
}

AntReader ant_reader_new(gconstpointer data, gsize size)
{
    return (AntReader){.data = data != NULL ? data : "", .remaining = size};
}

AntReader ant_reader_of_bytes(GBytes *bytes)
{
    return ant_reader_new(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

const guint8 *ant_reader_get_bytes(AntReader *reader, gsize size)
{
    if (reader->failed || size > reader->remaining) {
        reader->failed = TRUE;
        return NULL;
    }
    const guint8 *bytes = reader->data;
    reader->data += size;
    reader->remaining -= size;
    return bytes;
}

static guint64 get_number(AntReader *reader, gsize size)
{
    guint64 little_endian = 0;
    const guint8 *bytes = ant_reader_get_bytes(reader, size);
    if (bytes != NULL) {
        memcpy(&little_endian, bytes, size);
    }
    return GUINT64_FROM_LE(little_endian);
}

guint8 ant_reader_get_u8(AntReader *reader)
{
    return (guint8)get_number(reader, sizeof(guint8));
}

guint16 ant_reader_get_u16(AntReader *reader)
{
    return (guint16)get_number(reader, sizeof(guint16));
}

guint32 ant_reader_get_u32(AntReader *reader)
{
    return (guint32)get_number(reader, sizeof(guint32));
}

guint64 ant_reader_get_u64(AntReader *reader)
{
    return get_number(reader, sizeof(guint64));
}

char *ant_reader_dup_text(AntReader *reader)
{
    gsize length = ant_reader_get_u16(reader);
    const char *text = (const char *)ant_reader_get_bytes(reader, length);
    if (text == NULL || !g_utf8_validate_len(text, length, NULL)) {
        reader->failed = TRUE;
        return g_strdup("");
    }
    return g_strndup(text, length);
}

guint32 ant_reader_get_count(AntReader *reader, gsize least_size)
{
    guint32 count = ant_reader_get_u32(reader);
    if ((guint64)count * least_size > reader->remaining) {
        reader->failed = TRUE;
        return 0;
    }
    return count;
}

static const guint32 *get_crc_table(void)
{
    static guint32 table[BYTE_VALUES];
    static gsize is_made;
    if (g_once_init_enter(&is_made)) {
        for (guint32 byte = 0; byte < BYTE_VALUES; byte++) {
            guint32 remainder = byte;
            for (int bit = 0; bit < CHAR_BIT; bit++) {
                remainder = (remainder >> 1) ^ ((remainder & 1) ? CRC32_POLYNOMIAL : 0);
            }
            table[byte] = remainder;
        }
        g_once_init_leave(&is_made, TRUE);
    }
    return table;
}

guint32 ant_crc32(gconstpointer data, gsize size)
{
    const guint32 *table = get_crc_table();
    const guint8 *bytes = data;
    guint32 crc = G_MAXUINT32;
    for (gsize i = 0; i < size; i++) {
        crc = (crc >> CHAR_BIT) ^ table[(guint8)(crc ^ bytes[i])];
    }
    return ~crc;
}

gboolean ant_bytes_are_sealed(const guint8 *data, gsize size, const char *signature)
{
    gsize length = strlen(signature);
    if (size < length + sizeof(guint32) || memcmp(data, signature, length) != 0) {
        return FALSE;
    }
    AntReader trailer = ant_reader_new(data + size - sizeof(guint32), sizeof(guint32));
    return ant_reader_get_u32(&trailer) == ant_crc32(data, size - sizeof(guint32));
}

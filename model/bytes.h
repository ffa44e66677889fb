/* Little-endian numbers and texts in byte strings, and their checksum: the common ground of
 * images, the non-volatile store and the service link. */
#pragma once

#include <glib.h>

void ant_bytes_put_u8(GByteArray *bytes, guint8 value);
void ant_bytes_put_u16(GByteArray *bytes, guint16 value);
void ant_bytes_put_u32(GByteArray *bytes, guint32 value);
void ant_bytes_put_u64(GByteArray *bytes, guint64 value);
/* A 16-bit length, then UTF-8 without a terminator. A longer text is cut at a character. */
void ant_bytes_put_text(GByteArray *bytes, const char *text);

/* A read past the end, or of a text that is not UTF-8, gives zero or "" and sets `failed` for
 * good, so a caller checks once after a run of reads. */
typedef struct {
    const guint8 *data;
    gsize remaining;
    gboolean failed;
} AntReader;

AntReader ant_reader_new(gconstpointer data, gsize size);
AntReader ant_reader_of_bytes(GBytes *bytes);
guint8 ant_reader_get_u8(AntReader *reader);
guint16 ant_reader_get_u16(AntReader *reader);
guint32 ant_reader_get_u32(AntReader *reader);
guint64 ant_reader_get_u64(AntReader *reader);
char *ant_reader_dup_text(AntReader *reader);
/* Points into the data; NULL when fewer bytes remain. */
const guint8 *ant_reader_get_bytes(AntReader *reader, gsize size);
/* A 32-bit count of records, which fails unless that many of `least_size` bytes can follow. */
guint32 ant_reader_get_count(AntReader *reader, gsize least_size);

/* The CRC-32 of IEEE 802.3, as zlib computes it. */
guint32 ant_crc32(gconstpointer data, gsize size);
/* Whether the data start with `signature` and end with the CRC-32 of all before it. */
gboolean ant_bytes_are_sealed(const guint8 *data, gsize size, const char *signature);

#include "service/frame.h"

#include "model/bytes.h"

#define DELIMITER 0
#define HEADER_SIZE 13
#define CHECKSUM_SIZE 4
#define MAX_FRAME_SIZE (HEADER_SIZE + ANT_MAX_PAYLOAD + CHECKSUM_SIZE)
/* A group is a code byte and code - 1 data bytes. A zero follows it, unless it is this full. */
#define FULL_GROUP 0xFF

struct AntFrameDecoder {
    guint group_code; /* 0 before a frame's first byte */
    guint group_remaining;
    gboolean overflowed;
    guint dropped;
    gsize size;
    guint8 data[MAX_FRAME_SIZE];
};

static GByteArray *stuff(const GByteArray *plain)
{
    GByteArray *stuffed = g_byte_array_new();
    ant_bytes_put_u8(stuffed, DELIMITER);
    guint code_position = stuffed->len;
    ant_bytes_put_u8(stuffed, 1);
    for (guint i = 0; i < plain->len; i++) {
        if (plain->data[i] != 0) {
            ant_bytes_put_u8(stuffed, plain->data[i]);
            stuffed->data[code_position]++;
        }
        if (plain->data[i] == 0 || stuffed->data[code_position] == FULL_GROUP) {
            code_position = stuffed->len;
            ant_bytes_put_u8(stuffed, 1);
        }
    }
    ant_bytes_put_u8(stuffed, DELIMITER);
    return stuffed;
}

GByteArray *ant_frame_encode(const AntFrame *frame)
{
    g_autoptr(GByteArray) plain = g_byte_array_new();
    ant_bytes_put_u8(plain, frame->version);
    ant_bytes_put_u8(plain, frame->kind);
    ant_bytes_put_u8(plain, frame->address);
    ant_bytes_put_u8(plain, frame->message);
    ant_bytes_put_u8(plain, frame->result);
    ant_bytes_put_u32(plain, frame->session);
    ant_bytes_put_u32(plain, frame->sequence);
    if (frame->payload_size > 0) {
        g_byte_array_append(plain, frame->payload, frame->payload_size);
    }
    ant_bytes_put_u32(plain, ant_crc32(plain->data, plain->len));
    return stuff(plain);
}

AntFrameDecoder *ant_frame_decoder_new(void)
{
    return g_new0(AntFrameDecoder, 1);
}

void ant_frame_decoder_free(AntFrameDecoder *decoder)
{
    g_free(decoder);
}

static gboolean parse(const guint8 *data, gsize size, AntFrame *frame)
{
    if (size < HEADER_SIZE + CHECKSUM_SIZE) {
        return FALSE;
    }
    AntReader reader = ant_reader_new(data, size);
    frame->version = ant_reader_get_u8(&reader);
    frame->kind = ant_reader_get_u8(&reader);
    frame->address = ant_reader_get_u8(&reader);
    frame->message = ant_reader_get_u8(&reader);
    frame->result = ant_reader_get_u8(&reader);
    frame->session = ant_reader_get_u32(&reader);
    frame->sequence = ant_reader_get_u32(&reader);
    frame->payload_size = reader.remaining - CHECKSUM_SIZE;
    frame->payload = ant_reader_get_bytes(&reader, frame->payload_size);
    return ant_reader_get_u32(&reader) == ant_crc32(data, size - CHECKSUM_SIZE);
}

static void append(AntFrameDecoder *decoder, guint8 byte)
{
    if (decoder->size == MAX_FRAME_SIZE) {
        decoder->overflowed = TRUE;
    } else {
        decoder->data[decoder->size++] = byte;
    }
}

static gboolean finish(AntFrameDecoder *decoder, AntFrame *frame)
{
    gboolean sound = !decoder->overflowed && decoder->group_remaining == 0 &&
                     parse(decoder->data, decoder->size, frame);
    /* Between two frames there are two delimiters, with nothing to drop. */
    decoder->dropped += !sound && decoder->group_code != 0 ? 1 : 0;
    decoder->group_code = 0;
    decoder->group_remaining = 0;
    decoder->overflowed = FALSE;
    decoder->size = 0;
    return sound;
}

guint ant_frame_decoder_take_dropped(AntFrameDecoder *decoder)
{
    guint dropped = decoder->dropped;
    decoder->dropped = 0;
    return dropped;
}

gboolean ant_frame_decoder_push(AntFrameDecoder *decoder, guint8 byte, AntFrame *frame)
{
    if (byte == DELIMITER) {
        return finish(decoder, frame);
    }
    if (decoder->group_remaining > 0) {
        append(decoder, byte);
        decoder->group_remaining--;
        return FALSE;
    }
    if (decoder->group_code != 0 && decoder->group_code != FULL_GROUP) {
        append(decoder, 0);
    }
    decoder->group_code = byte;
    decoder->group_remaining = byte - 1;
    return FALSE;
}

/* The frames of the service link, the same on every transport.
 *
 * A frame is a header, a payload and their CRC-32, stuffed with COBS so that it holds no zero
 * byte, between two zero bytes. Whatever came before, a receiver is therefore in step again at the
 * start of the next frame. */
#pragma once

#include <glib.h>

#define ANT_MAX_PAYLOAD 65536
/* Whichever controller hears a request for this address answers it. */
#define ANT_ANY_ADDRESS 0

typedef enum {
    ANT_FRAME_REQUEST,
    ANT_FRAME_REPLY,
} AntFrameKind;

/* The header is the same in every version, so that any version can refuse any other. */
typedef struct {
    guint8 version;
    guint8 kind;    /* AntFrameKind */
    guint8 address; /* of the controller */
    guint8 message; /* AntMessage */
    guint8 result;  /* AntResult; 0 in a request */
    guint32 session;
    guint32 sequence;
    const guint8 *payload; /* borrowed */
    gsize payload_size;
} AntFrame;

GByteArray *ant_frame_encode(const AntFrame *frame);

typedef struct AntFrameDecoder AntFrameDecoder;

AntFrameDecoder *ant_frame_decoder_new(void);
void ant_frame_decoder_free(AntFrameDecoder *decoder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntFrameDecoder, ant_frame_decoder_free)

/* How many frames it has dropped since this was last asked. */
guint ant_frame_decoder_take_dropped(AntFrameDecoder *decoder);

/* TRUE when `byte` completes a sound frame, whose payload is valid until the next call. Anything
 * damaged or too long is dropped. */
gboolean ant_frame_decoder_push(AntFrameDecoder *decoder, guint8 byte, AntFrame *frame);

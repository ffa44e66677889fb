/* The envelope of the datagrams between two controllers: it tells the partner's from anyone
 * else's, and new ones from copies and from replays. docs/standby.md gives the bytes. */
#pragma once

#include "model/bytes.h"
#include "service/keys.h"

/* Who speaks. Station n is ANT_VOICE_STATION + n - 1. A single controller is side A. */
enum {
    ANT_VOICE_SIDE_A,
    ANT_VOICE_SIDE_B,
    ANT_VOICE_STATION,
};

typedef struct {
    guint8 key[ANT_KEY_SIZE];
    guint8 voice;
    guint8 peer_voice;
    guint64 identity; /* of this run */
    guint64 challenge;
    guint64 sent_count;

    guint64 peer_identity; /* 0 until one has answered the challenge */
    guint64 peer_challenge;
    guint64 newest;  /* of the peer's numbers */
    guint64 window;  /* bit n: the datagram n before that has arrived */
    gint64 heard_at; /* the newest; 0 for never */
    gint64 loyalty;  /* how long the peer must be silent before another may take its place */
} AntTalk;

typedef enum {
    ANT_HEARD_FOREIGN,  /* damaged, under another key, or of another talk */
    ANT_HEARD_GREETING, /* from a peer that has yet to prove that it is no recording */
    ANT_HEARD_COPY,
    ANT_HEARD_LATE, /* overtaken by a newer one */
    ANT_HEARD_NEWEST,
} AntHeard;

/* With NULL for `keys`, the seal is no more than a checksum. */
AntTalk ant_talk_new(const AntKeys *keys, guint8 voice, guint8 peer_voice, gint64 loyalty);

/* Starts a datagram, for the caller to add its content and seal it. */
GByteArray *ant_talk_begin(AntTalk *talk);
void ant_talk_seal(const AntTalk *talk, GByteArray *datagram);

/* Unless it is foreign, leaves the reader over the content alone. */
AntHeard ant_talk_open(AntTalk *talk, AntReader *datagram, gint64 now);

static inline gboolean ant_talk_is_alive(const AntTalk *talk, gint64 now, gint64 timeout)
{
    return talk->heard_at != 0 && now - talk->heard_at < timeout;
}

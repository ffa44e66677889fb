#include "controller/partners/talk.h"

#include <sys/random.h>

#define SIGNATURE "ANTP\001"
#define SIGNATURE_SIZE (sizeof SIGNATURE - 1)
#define HEADER_SIZE (SIGNATURE_SIZE + 2 + 4 * sizeof(guint64))
#define SEAL_SIZE 32
#define WINDOW_SIZE 64
/* Keeps this use of the engineer's key apart from that in TLS. */
#define KEY_LABEL "antares partners"

static guint64 draw_number(void)
{
    guint64 number = 0;
    while (getrandom(&number, sizeof number, 0) != sizeof number || number == 0) {
        continue;
    }
    return number;
}

static void sign(const guint8 *key, gconstpointer data, gsize size, guint8 seal[SEAL_SIZE])
{
    g_autoptr(GHmac) hmac = g_hmac_new(G_CHECKSUM_SHA256, key, ANT_KEY_SIZE);
    gsize length = SEAL_SIZE;
    g_hmac_update(hmac, data, (gssize)size);
    g_hmac_get_digest(hmac, seal, &length);
}

AntTalk ant_talk_new(const AntKeys *keys, guint8 voice, guint8 peer_voice, gint64 loyalty)
{
    AntTalk talk = {.voice = voice,
                    .peer_voice = peer_voice,
                    .identity = draw_number(),
                    .challenge = draw_number(),
                    .loyalty = loyalty};
    if (keys != NULL) {
        sign(keys->secrets[ANT_ROLE_ENGINEER], KEY_LABEL, strlen(KEY_LABEL), talk.key);
    }
    return talk;
}

GByteArray *ant_talk_begin(AntTalk *talk)
{
    GByteArray *datagram = g_byte_array_new();
    g_byte_array_append(datagram, (const guint8 *)SIGNATURE, SIGNATURE_SIZE);
    ant_bytes_put_u8(datagram, talk->voice);
    ant_bytes_put_u8(datagram, talk->peer_voice);
    ant_bytes_put_u64(datagram, talk->identity);
    ant_bytes_put_u64(datagram, talk->challenge);
    ant_bytes_put_u64(datagram, talk->peer_challenge);
    ant_bytes_put_u64(datagram, ++talk->sent_count);
    return datagram;
}

void ant_talk_seal(const AntTalk *talk, GByteArray *datagram)
{
    guint8 seal[SEAL_SIZE];
    sign(talk->key, datagram->data, datagram->len, seal);
    g_byte_array_append(datagram, seal, sizeof seal);
}

static gboolean is_authentic(const AntTalk *talk, const AntReader *datagram)
{
    const guint8 *data = datagram->data;
    if (datagram->remaining < HEADER_SIZE + SEAL_SIZE ||
        memcmp(data, SIGNATURE, SIGNATURE_SIZE) != 0 || data[SIGNATURE_SIZE] != talk->peer_voice ||
        data[SIGNATURE_SIZE + 1] != talk->voice) {
        return FALSE;
    }
    gsize size = datagram->remaining - SEAL_SIZE;
    guint8 seal[SEAL_SIZE];
    sign(talk->key, data, size, seal);
    /* The time taken must not tell where the seals differ. */
    guint difference = 0;
    for (guint i = 0; i < SEAL_SIZE; i++) {
        difference |= seal[i] ^ data[size + i];
    }
    return difference == 0;
}

static AntHeard place_number(AntTalk *talk, guint64 number)
{
    if (number > talk->newest) {
        guint64 step = number - talk->newest;
        talk->window = (step < WINDOW_SIZE ? talk->window << step : 0) | 1;
        talk->newest = number;
        return ANT_HEARD_NEWEST;
    }
    guint64 age = talk->newest - number;
    if (age >= WINDOW_SIZE || (talk->window >> age & 1) != 0) {
        return ANT_HEARD_COPY;
    }
    talk->window |= (guint64)1 << age;
    return ANT_HEARD_LATE;
}

/* A challenge is used up by the answer, so no recording of an earlier run can answer it. */
static void adopt_peer(AntTalk *talk, guint64 identity, guint64 first_number)
{
    talk->peer_identity = identity;
    talk->challenge = draw_number();
    talk->newest = first_number - 1;
    talk->window = G_MAXUINT64;
}

AntHeard ant_talk_open(AntTalk *talk, AntReader *datagram, gint64 now)
{
    if (!is_authentic(talk, datagram)) {
        return ANT_HEARD_FOREIGN;
    }
    datagram->remaining -= SEAL_SIZE;
    ant_reader_get_bytes(datagram, SIGNATURE_SIZE + 2);
    guint64 identity = ant_reader_get_u64(datagram);
    guint64 challenge = ant_reader_get_u64(datagram);
    guint64 answer = ant_reader_get_u64(datagram);
    guint64 number = ant_reader_get_u64(datagram);
    if (identity != talk->peer_identity) {
        talk->peer_challenge = challenge;
        if (answer != talk->challenge || ant_talk_is_alive(talk, now, talk->loyalty)) {
            return ANT_HEARD_GREETING;
        }
        adopt_peer(talk, identity, number);
    }
    AntHeard heard = place_number(talk, number);
    if (heard == ANT_HEARD_NEWEST) {
        talk->peer_challenge = challenge;
        talk->heard_at = now;
    }
    return heard;
}

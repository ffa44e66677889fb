/* Frames and values as bytes. The two worked frames were made with Python's struct and zlib. */
#include "service/frame.h"
#include "service/messages.h"
#include "service/values.h"

#define NOISE_ROUNDS 2000
#define LONGEST_NOISE 600
#define SEED 1

static const guint8 read_payload[] = {0x78, 0x56, 0x34, 0x12, 1, 0, 0, 0, 3, 0, 0, 0x81};
static const guint8 read_request[] = {
    0x00, 0x02, 0x01, 0x01, 0x02, 0x04, 0x01, 0x01, 0x01, 0x01, 0x02, 0x07, 0x01, 0x01, 0x06, 0x78,
    0x56, 0x34, 0x12, 0x01, 0x01, 0x01, 0x02, 0x03, 0x01, 0x06, 0x81, 0xEA, 0x41, 0xDF, 0xF8, 0x00};
static const guint8 read_reply[] = {0x00, 0x05, 0x01, 0x01, 0x01, 0x04, 0x01, 0x01,
                                    0x01, 0x01, 0x02, 0x07, 0x01, 0x01, 0x08, 0x83,
                                    0xFE, 0xFF, 0x25, 0x32, 0x77, 0x27, 0x00};

/* Returns how many frames the bytes complete; `frame` is the last of them. */
static guint feed(AntFrameDecoder *decoder, const guint8 *data, gsize size, AntFrame *frame)
{
    guint count = 0;
    for (gsize i = 0; i < size; i++) {
        count += ant_frame_decoder_push(decoder, data[i], frame) ? 1 : 0;
    }
    return count;
}

static void test_worked_request(void)
{
    AntFrame frame = {.version = 1,
                      .message = ANT_MESSAGE_READ,
                      .sequence = 7,
                      .payload = read_payload,
                      .payload_size = sizeof read_payload};
    g_autoptr(GByteArray) bytes = ant_frame_encode(&frame);
    g_assert_cmpmem(bytes->data, bytes->len, read_request, sizeof read_request);
}

static void test_worked_reply(void)
{
    g_autoptr(AntFrameDecoder) decoder = ant_frame_decoder_new();
    AntFrame frame = {0};
    g_assert_cmpuint(feed(decoder, read_reply, sizeof read_reply, &frame), ==, 1);
    g_assert_cmpuint(frame.kind, ==, ANT_FRAME_REPLY);
    g_assert_cmpuint(frame.address, ==, 1);
    g_assert_cmpuint(frame.sequence, ==, 7);
    AntReader reader = ant_reader_new(frame.payload, frame.payload_size);
    AntLiveValue live = {0};
    ant_live_value_read(&live, &reader);
    g_assert_cmpint(live.type, ==, ANT_TYPE_INT);
    g_assert_cmpint(live.value.integer, ==, -2);
    g_assert_true(live.forced);
}

static guint send_filled(AntFrameDecoder *decoder, guint8 fill, gsize size)
{
    g_autofree guint8 *payload = g_malloc(size + 1);
    memset(payload, fill, size);
    AntFrame frame = {.payload = payload, .payload_size = size};
    g_autoptr(GByteArray) bytes = ant_frame_encode(&frame);
    g_assert_null(memchr(bytes->data + 1, 0, bytes->len - 2));
    guint count = feed(decoder, bytes->data, bytes->len, &frame);
    if (count > 0) {
        g_assert_cmpmem(frame.payload, frame.payload_size, payload, size);
    }
    return count;
}

static void test_sizes(void)
{
    g_autoptr(AntFrameDecoder) decoder = ant_frame_decoder_new();
    for (gsize size = 0; size < LONGEST_NOISE; size++) {
        g_assert_cmpuint(send_filled(decoder, 0, size), ==, 1);
        g_assert_cmpuint(send_filled(decoder, G_MAXUINT8, size), ==, 1);
    }
    g_assert_cmpuint(send_filled(decoder, 1, ANT_MAX_PAYLOAD + 1), ==, 0);
    g_assert_cmpuint(send_filled(decoder, 1, ANT_MAX_PAYLOAD), ==, 1);
}

static void test_every_flipped_bit(void)
{
    g_autoptr(AntFrameDecoder) decoder = ant_frame_decoder_new();
    AntFrame frame;
    for (gsize bit = CHAR_BIT; bit < (sizeof read_request - 1) * CHAR_BIT; bit++) {
        g_autofree guint8 *damaged = g_memdup2(read_request, sizeof read_request);
        damaged[bit / CHAR_BIT] ^= 1U << bit % CHAR_BIT;
        g_assert_cmpuint(feed(decoder, damaged, sizeof read_request, &frame), ==, 0);
    }
}

static void test_frame_after_noise_and_half_frame(void)
{
    g_autoptr(AntFrameDecoder) decoder = ant_frame_decoder_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    for (guint round = 0; round < NOISE_ROUNDS; round++) {
        AntFrame frame = {0};
        for (int left = g_rand_int_range(random, 0, LONGEST_NOISE); left > 0; left--) {
            g_assert_false(ant_frame_decoder_push(decoder, g_rand_int(random), &frame));
        }
        g_assert_cmpuint(feed(decoder, read_reply, round % (sizeof read_reply - 1), &frame), ==, 0);
        g_assert_cmpuint(feed(decoder, read_request, sizeof read_request, &frame), ==, 1);
        g_assert_cmpmem(frame.payload, frame.payload_size, read_payload, sizeof read_payload);
    }
}

static void test_values_of_every_type(void)
{
    for (AntType type = ANT_TYPE_BOOL; type < ANT_TYPE_COUNT; type++) {
        AntLiveValue sent = {.type = type, .value = ant_value_from_bits(type, 0x8182838485868788U)};
        g_autoptr(GByteArray) bytes = g_byte_array_new();
        ant_live_value_put(&sent, bytes);
        g_assert_cmpuint(bytes->len, ==, 1 + ant_type_get_size(type));
        AntReader reader = ant_reader_new(bytes->data, bytes->len);
        AntLiveValue received = {0};
        ant_live_value_read(&received, &reader);
        g_assert_cmpuint(received.value.bits, ==, sent.value.bits);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/frame/worked-request", test_worked_request);
    g_test_add_func("/frame/worked-reply", test_worked_reply);
    g_test_add_func("/frame/sizes", test_sizes);
    g_test_add_func("/frame/every-flipped-bit", test_every_flipped_bit);
    g_test_add_func("/frame/after-noise-and-half-frame", test_frame_after_noise_and_half_frame);
    g_test_add_func("/frame/values-of-every-type", test_values_of_every_type);
    return g_test_run();
}

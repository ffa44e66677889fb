#include "service/samples.h"

#define DIGIT_BITS 7
#define DIGIT_MASK 0x7FU
#define MORE_DIGITS 0x80U
#define NUMBER_BITS 64

/* The lowest bit of a record's mask. The pens have those above it. */
#define STAMP_BIT 1U

static guint64 get_pen_bit(guint pen)
{
    return (guint64)STAMP_BIT << (pen + 1);
}

static void put_number(GByteArray *bytes, guint64 number)
{
    for (; number > DIGIT_MASK; number >>= DIGIT_BITS) {
        ant_bytes_put_u8(bytes, (number & DIGIT_MASK) | MORE_DIGITS);
    }
    ant_bytes_put_u8(bytes, number);
}

static guint64 read_number(AntReader *reader)
{
    guint64 number = 0;
    for (guint shift = 0; shift < NUMBER_BITS; shift += DIGIT_BITS) {
        guint8 digit = ant_reader_get_u8(reader);
        number |= (guint64)(digit & DIGIT_MASK) << shift;
        if ((digit & MORE_DIGITS) == 0) {
            return number;
        }
    }
    reader->failed = TRUE;
    return 0;
}

/* The sign goes into the lowest bit, so that a small step down is as short as one up. */
static void put_difference(GByteArray *bytes, guint64 from, guint64 to)
{
    guint64 difference = to - from;
    put_number(bytes, difference << 1 ^ (0 - (difference >> (NUMBER_BITS - 1))));
}

static guint64 read_difference(AntReader *reader, guint64 from)
{
    guint64 folded = read_number(reader);
    return from + (folded >> 1 ^ (0 - (folded & 1)));
}

/* What the next sample is unless a record says otherwise. */
static void advance(AntSample *sample, gint64 period)
{
    sample->cycle++;
    sample->time = (gint64)((guint64)sample->time + period);
}

void ant_sample_packer_add(AntSamplePacker *packer, const AntSample *sample)
{
    AntSample expected = packer->previous;
    advance(&expected, packer->period);
    packer->previous = *sample;
    gboolean is_on_time = sample->cycle == expected.cycle && sample->time == expected.time &&
                          sample->origin == expected.origin;
    guint64 mask = is_on_time ? 0 : STAMP_BIT;
    for (guint i = 0; i < packer->pen_count; i++) {
        mask |= sample->bits[i] != expected.bits[i] ? get_pen_bit(i) : 0;
    }
    if (mask == 0) {
        packer->quiet_count++;
        return;
    }
    put_number(packer->bytes, packer->quiet_count);
    put_number(packer->bytes, mask);
    packer->quiet_count = 0;
    if (!is_on_time) {
        put_difference(packer->bytes, expected.cycle, sample->cycle);
        put_difference(packer->bytes, expected.time, sample->time);
        put_difference(packer->bytes, expected.origin, sample->origin);
    }
    for (guint i = 0; i < packer->pen_count; i++) {
        if (mask & get_pen_bit(i)) {
            put_difference(packer->bytes, expected.bits[i], sample->bits[i]);
        }
    }
}

void ant_sample_packer_finish(AntSamplePacker *packer)
{
    if (packer->quiet_count > 0) {
        put_number(packer->bytes, packer->quiet_count - 1);
        put_number(packer->bytes, 0);
    }
}

static void read_changes(AntReader *reader, guint pen_count, AntSample *sample)
{
    guint64 mask = read_number(reader);
    reader->failed |= mask >= get_pen_bit(pen_count);
    if (mask & STAMP_BIT) {
        sample->cycle = read_difference(reader, sample->cycle);
        sample->time = (gint64)read_difference(reader, sample->time);
        sample->origin = (gint64)read_difference(reader, sample->origin);
    }
    for (guint i = 0; i < pen_count; i++) {
        if (mask & get_pen_bit(i)) {
            sample->bits[i] = read_difference(reader, sample->bits[i]);
        }
    }
}

void ant_samples_unpack(AntReader *reader, guint pen_count, gint64 period, guint32 count,
                        GArray *samples)
{
    AntSample sample = {0};
    reader->failed |= count > ANT_TREND_RING_SAMPLES;
    while (count > 0 && !reader->failed) {
        guint64 quiet_count = read_number(reader);
        if (quiet_count >= count) {
            reader->failed = TRUE;
            return;
        }
        for (guint64 i = 0; i <= quiet_count; i++) {
            advance(&sample, period);
            if (i == quiet_count) {
                read_changes(reader, pen_count, &sample);
            }
            g_array_append_val(samples, sample);
        }
        count -= quiet_count + 1;
    }
}

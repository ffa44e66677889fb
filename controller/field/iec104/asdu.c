#include "controller/field/iec104/asdu.h"

#define CENTURY 2000
#define YEARS_PER_CENTURY 100
#define MILLISECONDS_PER_SECOND 1000
#define SECONDS_PER_MINUTE 60
#define TIME_INVALID 0x80
#define WEEKDAY_SHIFT 5
#define ADDRESS_SIZE 3
#define LONGEST_OBJECT (ADDRESS_SIZE + 5 + ANT_IEC_TIME_SIZE)
#define LOWEST_STEP (-64)
#define HIGHEST_STEP 63
#define STEP_MASK 0x7F

/* The bytes of a time after its milliseconds, and the bits that count in each. */
enum {
    AT_MINUTE = 2,
    AT_HOUR,
    AT_DAY,
    AT_MONTH,
    AT_YEAR,
    MINUTE_MASK = 0x3F,
    HOUR_MASK = 0x1F,
    DAY_MASK = 0x1F,
    MONTH_MASK = 0x0F,
    YEAR_MASK = 0x7F,
};

/* The type without a time tag and with one, and the bytes of the value before its quality. */
static const struct {
    guint8 plain;
    guint8 timed;
    guint8 size;
} types[ANT_IEC_KIND_COUNT] = {
    [ANT_IEC_SINGLE_POINT] = {1, 30, 0}, [ANT_IEC_DOUBLE_POINT] = {3, 31, 0},
    [ANT_IEC_STEP] = {5, 32, 1},         [ANT_IEC_BIT_STRING] = {7, 33, 4},
    [ANT_IEC_NORMALISED] = {9, 34, 2},   [ANT_IEC_SCALED] = {11, 35, 2},
    [ANT_IEC_FLOAT] = {13, 36, 4},       [ANT_IEC_COUNTER] = {15, 37, 4},
};

void ant_iec_time_put(AntMoment moment, GByteArray *bytes)
{
    gint64 local = moment.time + moment.zone * G_TIME_SPAN_MINUTE;
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_utc(local / G_USEC_PER_SEC);
    ant_bytes_put_u16(bytes, local % G_TIME_SPAN_MINUTE / G_TIME_SPAN_MILLISECOND);
    ant_bytes_put_u8(bytes, g_date_time_get_minute(time));
    ant_bytes_put_u8(bytes, g_date_time_get_hour(time));
    ant_bytes_put_u8(bytes, g_date_time_get_day_of_month(time) | g_date_time_get_day_of_week(time)
                                                                     << WEEKDAY_SHIFT);
    ant_bytes_put_u8(bytes, g_date_time_get_month(time));
    ant_bytes_put_u8(bytes, g_date_time_get_year(time) % YEARS_PER_CENTURY);
}

gboolean ant_iec_time_read(const guint8 *bytes, AntMoment *moment)
{
    guint32 milliseconds = ant_iec_read_number(bytes, sizeof(guint16));
    g_autoptr(GDateTime) time = g_date_time_new_utc(
        CENTURY + (bytes[AT_YEAR] & YEAR_MASK) % YEARS_PER_CENTURY, bytes[AT_MONTH] & MONTH_MASK,
        bytes[AT_DAY] & DAY_MASK, bytes[AT_HOUR] & HOUR_MASK, bytes[AT_MINUTE] & MINUTE_MASK, 0);
    if (time == NULL || (bytes[AT_MINUTE] & TIME_INVALID) != 0 ||
        milliseconds >= SECONDS_PER_MINUTE * MILLISECONDS_PER_SECOND) {
        return FALSE;
    }
    moment->time = g_date_time_to_unix(time) * G_USEC_PER_SEC +
                   milliseconds * G_TIME_SPAN_MILLISECOND - moment->zone * G_TIME_SPAN_MINUTE;
    return TRUE;
}

guint32 ant_iec_read_number(const guint8 *bytes, gsize size)
{
    guint32 number = 0;
    memcpy(&number, bytes, size);
    return GUINT32_FROM_LE(number);
}

static void put_number(GByteArray *bytes, guint32 number, gsize size)
{
    guint32 ordered = GUINT32_TO_LE(number);
    g_byte_array_append(bytes, (const guint8 *)&ordered, size);
}

static void put_value(GByteArray *asdu, AntIecKind kind, AntIecValue value)
{
    if (kind == ANT_IEC_STEP) {
        gint16 step = (gint16)value.bits;
        value.quality |= step < LOWEST_STEP || step > HIGHEST_STEP ? ANT_QUALITY_OVERFLOW : 0;
        value.bits = CLAMP(step, LOWEST_STEP, HIGHEST_STEP) & STEP_MASK;
    } else if (kind == ANT_IEC_COUNTER) {
        /* A counter has no other flag for a reading that cannot be trusted. */
        value.quality = value.quality != 0 ? ANT_QUALITY_INVALID : 0;
    }
    put_number(asdu, value.bits, types[kind].size);
    ant_bytes_put_u8(asdu, value.quality | (types[kind].size == 0 ? value.bits : 0));
}

void ant_iec_packer_add(AntIecPacker *packer, AntIecKind kind, guint32 address, AntIecValue value)
{
    guint8 type = packer->time != NULL ? types[kind].timed : types[kind].plain;
    if (packer->asdu != NULL && (packer->asdu->data[ANT_ASDU_TYPE] != type ||
                                 packer->asdu->len + LONGEST_OBJECT > ANT_IEC_LONGEST_ASDU)) {
        ant_iec_packer_clear(packer);
    }
    if (packer->asdu == NULL) {
        packer->asdu = g_byte_array_new();
        ant_bytes_put_u8(packer->asdu, type);
        ant_bytes_put_u8(packer->asdu, 0);
        ant_bytes_put_u16(packer->asdu, packer->cause);
        ant_bytes_put_u16(packer->asdu, packer->common_address);
    }
    packer->asdu->data[ANT_ASDU_STRUCTURE]++;
    put_number(packer->asdu, address, ADDRESS_SIZE);
    put_value(packer->asdu, kind, value);
    if (packer->time != NULL) {
        ant_iec_time_put(*packer->time, packer->asdu);
    }
}

void ant_iec_packer_clear(AntIecPacker *packer)
{
    for (guint i = 0; packer->asdu != NULL && i < packer->links->len; i++) {
        ant_iec_link_queue(packer->links->pdata[i], packer->asdu->data, packer->asdu->len);
    }
    g_clear_pointer(&packer->asdu, g_byte_array_unref);
}

#include "service/clock.h"

#include "model/error.h"
#include "service/exchange.h"

#include <glib/gi18n-lib.h>

#define SECONDS_PER_MINUTE 60

static AntMoment convert(GDateTime *date)
{
    return (AntMoment){
        g_date_time_to_unix(date) * G_USEC_PER_SEC + g_date_time_get_microsecond(date),
        (gint16)(g_date_time_get_utc_offset(date) / G_TIME_SPAN_MINUTE),
    };
}

AntMoment ant_moment_now(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    return convert(now);
}

gboolean ant_moment_check(AntMoment moment, GError **error)
{
    if (moment.time < ANT_EARLIEST_TIME || moment.time >= ANT_LATEST_TIME) {
        return ant_fail(error, ANT_ERROR_INVALID, _("the year must be from 2000 to 2199"));
    }
    return ABS(moment.zone) <= ANT_FARTHEST_ZONE ||
           ant_fail(error, ANT_ERROR_INVALID, _("the time zone must be from -14:00 to +14:00"));
}

gboolean ant_moment_parse(const char *text, AntMoment *moment, GError **error)
{
    g_autoptr(GTimeZone) local = g_time_zone_new_local();
    g_autoptr(GDateTime) date = g_date_time_new_from_iso8601(text, local);
    if (date == NULL) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("“%s” is not a date and time such as 2031-05-17T08:30:00+03:00"), text);
    }
    *moment = convert(date);
    return ant_moment_check(*moment, error);
}

char *ant_moment_format(AntMoment moment, const char *format)
{
    g_autoptr(GDateTime) universal = g_date_time_new_from_unix_utc(moment.time / G_USEC_PER_SEC);
    if (universal == NULL || ABS(moment.zone) > ANT_FARTHEST_ZONE) {
        return g_strdup("?");
    }
    g_autoptr(GTimeZone) zone = g_time_zone_new_offset(moment.zone * SECONDS_PER_MINUTE);
    g_autoptr(GDateTime) date = g_date_time_to_timezone(universal, zone);
    return date != NULL ? g_date_time_format(date, format) : g_strdup("?");
}

void ant_moment_put(AntMoment moment, GByteArray *bytes)
{
    ant_bytes_put_u64(bytes, moment.time);
    ant_bytes_put_u16(bytes, moment.zone);
}

AntMoment ant_moment_read(AntReader *reader)
{
    AntMoment moment = {.time = (gint64)ant_reader_get_u64(reader)};
    moment.zone = (gint16)ant_reader_get_u16(reader);
    return moment;
}

gboolean ant_client_read_clock(AntClient *client, AntClockReading *reading, GError **error)
{
    gint64 asked_at = g_get_monotonic_time();
    g_autoptr(GBytes) reply = ant_client_exchange(client, ANT_MESSAGE_READ_CLOCK, NULL, error);
    if (reply == NULL) {
        return FALSE;
    }
    reading->here = ant_moment_now();
    reading->here.time -= (g_get_monotonic_time() - asked_at) / 2;
    AntReader reader = ant_reader_of_bytes(reply);
    reading->controller = ant_moment_read(&reader);
    reading->state = ant_reader_get_u8(&reader);
    reader.failed |= reading->state > ANT_CLOCK_LOST || reading->controller.time < 0;
    return ant_client_check_reply(client, &reader, error);
}

gboolean ant_client_set_clock(AntClient *client, const AntMoment *moment, GError **error)
{
    /* Opening the link can take seconds, by which the time would be out of date. */
    AntClockReading reading;
    if (!ant_client_read_clock(client, &reading, error)) {
        return FALSE;
    }
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_moment_put(moment != NULL ? *moment : ant_moment_now(), request);
    return ant_client_command(client, ANT_MESSAGE_SET_CLOCK, request, error);
}

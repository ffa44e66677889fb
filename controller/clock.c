#include "controller/clock.h"

#include "service/monitor.h"

#include <glib/gi18n-lib.h>

#define RECORD "clock"
#define RECORD_VERSION 1

struct AntWallClock {
    AntRecords *records;
    AntMonitor setting; /* held while the record is written */
    AntMonitor monitor;
    AntClockState state;
    gint64 offset; /* ahead of the host, in microseconds */
    gint16 zone;
};

static void read_record(AntWallClock *clock)
{
    g_autoptr(GBytes) bytes = ant_records_read(clock->records, RECORD, RECORD_VERSION, NULL);
    if (bytes == NULL || g_bytes_get_size(bytes) == 0) {
        clock->state = bytes == NULL ? ANT_CLOCK_LOST : ANT_CLOCK_UNSET;
        return;
    }
    AntReader reader = ant_reader_of_bytes(bytes);
    clock->offset = (gint64)ant_reader_get_u64(&reader);
    clock->zone = (gint16)ant_reader_get_u16(&reader);
    gboolean is_sound = !reader.failed && clock->offset > -ANT_LATEST_TIME &&
                        clock->offset < ANT_LATEST_TIME && ABS(clock->zone) <= ANT_FARTHEST_ZONE;
    clock->state = is_sound ? ANT_CLOCK_SET : ANT_CLOCK_LOST;
}

AntWallClock *ant_wall_clock_new(AntRecords *records)
{
    AntWallClock *clock = g_new0(AntWallClock, 1);
    clock->records = records;
    ant_monitor_init(&clock->setting);
    ant_monitor_init(&clock->monitor);
    read_record(clock);
    return clock;
}

void ant_wall_clock_free(AntWallClock *clock)
{
    ant_monitor_clear(&clock->setting);
    ant_monitor_clear(&clock->monitor);
    g_free(clock);
}

AntMoment ant_wall_clock_read(AntWallClock *clock)
{
    ANT_HOLD(&clock->monitor);
    if (clock->state != ANT_CLOCK_SET) {
        return ant_moment_now();
    }
    return (AntMoment){g_get_real_time() + clock->offset, clock->zone};
}

AntClockState ant_wall_clock_get_state(AntWallClock *clock)
{
    ANT_HOLD(&clock->monitor);
    return clock->state;
}

gboolean ant_wall_clock_set(AntWallClock *clock, AntMoment now, GError **error)
{
    if (!ant_moment_check(now, error)) {
        return FALSE;
    }
    gint64 offset = now.time - g_get_real_time();
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    ant_bytes_put_u64(bytes, offset);
    ant_bytes_put_u16(bytes, now.zone);
    G_GNUC_UNUSED g_autoptr(AntLock) setting = ant_monitor_lock(&clock->setting);
    if (!ant_records_write(clock->records, RECORD, RECORD_VERSION, bytes, error)) {
        g_prefix_error(error, _("nothing was changed: "));
        return FALSE;
    }
    ANT_HOLD(&clock->monitor);
    clock->state = ANT_CLOCK_SET;
    clock->offset = offset;
    clock->zone = now.zone;
    return TRUE;
}

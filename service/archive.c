#include "service/archive.h"

#include "model/csv.h"
#include "service/exchange.h"

#define LEAST_EVENT_SIZE 30
#define USUAL_EVENT_SIZE 48

void ant_archive_event_put(const AntArchiveEvent *event, GByteArray *bytes)
{
    ant_bytes_put_u64(bytes, event->number);
    ant_bytes_put_u32(bytes, event->table);
    ant_moment_put(event->moment, bytes);
    ant_bytes_put_u16(bytes, event->code);
    ant_bytes_put_u32(bytes, ant_value_to_bits(ANT_TYPE_REAL, (AntValue){.real = event->value}));
    ant_bytes_put_text(bytes, event->source);
}

AntArchiveEvent ant_archive_event_read(AntReader *reader)
{
    AntArchiveEvent event = {.number = ant_reader_get_u64(reader)};
    event.table = ant_reader_get_u32(reader);
    event.moment = ant_moment_read(reader);
    event.code = (gint16)ant_reader_get_u16(reader);
    event.value = ant_value_from_bits(ANT_TYPE_REAL, ant_reader_get_u32(reader)).real;
    g_autofree char *source = ant_reader_dup_text(reader);
    reader->failed |= g_strlcpy(event.source, source, sizeof event.source) >= sizeof event.source;
    return event;
}

char *ant_archive_event_dup_time(const AntArchiveEvent *event, gboolean is_for_people)
{
    guint milliseconds = (guint64)event->moment.time % G_USEC_PER_SEC / G_TIME_SPAN_MILLISECOND;
    g_autofree char *format =
        g_strdup_printf(is_for_people ? "%%F %%T.%03u" : "%%FT%%T.%03u%%:z", milliseconds);
    return ant_moment_format(event->moment, format);
}

void ant_archive_event_append_csv(const AntArchiveEvent *event, GString *csv)
{
    g_autofree char *time = ant_archive_event_dup_time(event, FALSE);
    char value[ANT_VALUE_TEXT_SIZE];
    g_string_append_printf(csv, "%" G_GUINT64_FORMAT ",%s,%u,", event->number, time, event->table);
    ant_csv_append_text(csv, event->source);
    g_string_append_printf(
        csv, ",%d,%s\n", event->code,
        ant_value_format(ANT_TYPE_REAL, (AntValue){.real = event->value}, value));
}

gboolean ant_client_read_archive(AntClient *client, guint64 *from, GArray *events,
                                 AntArchiveState *state, GError **error)
{
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u64(request, *from);
    ant_bytes_put_u32(request, ant_client_get_portion_size(client) / USUAL_EVENT_SIZE + 1);
    g_autoptr(GBytes) reply = ant_client_exchange(client, ANT_MESSAGE_READ_ARCHIVE, request, error);
    if (reply == NULL) {
        return FALSE;
    }
    AntReader reader = ant_reader_of_bytes(reply);
    state->oldest = ant_reader_get_u64(&reader);
    state->next = ant_reader_get_u64(&reader);
    state->table = ant_reader_get_u32(&reader);
    state->lost = ant_reader_get_u64(&reader);
    guint64 end = ant_reader_get_u64(&reader);
    for (guint32 left = ant_reader_get_count(&reader, LEAST_EVENT_SIZE); left > 0; left--) {
        AntArchiveEvent event = ant_archive_event_read(&reader);
        g_array_append_val(events, event);
    }
    reader.failed |= end <= *from && end != state->next;
    *from = end;
    return ant_client_check_reply(client, &reader, error);
}

GString *ant_client_export_archive(AntClient *client, guint64 from, guint64 *missed, GError **error)
{
    g_autoptr(GString) csv = g_string_new(ANT_ARCHIVE_CSV_HEADER);
    guint64 position = from;
    guint64 end = G_MAXUINT64;
    guint64 count = 0;
    do {
        g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(AntArchiveEvent));
        AntArchiveState state;
        if (!ant_client_read_archive(client, &position, events, &state, error)) {
            return NULL;
        }
        for (guint i = 0; i < events->len; i++) {
            ant_archive_event_append_csv(&g_array_index(events, AntArchiveEvent, i), csv);
        }
        count += events->len;
        end = MIN(end, state.next);
        ant_client_report_progress(client, count, count + (end - MIN(end, position)));
    } while (position < end);
    *missed = position - MIN(position, from + count);
    return g_steal_pointer(&csv);
}

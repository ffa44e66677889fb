#include "service/statistics.h"

#include "service/client-private.h"

#include <glib/gi18n-lib.h>

#define LARGEST_LAYOUT (1U << 20)
/* How often the layout is read anew because clients came or went meanwhile. */
#define MAX_ATTEMPTS 8
/* Empty texts and a count, and empty texts and a unit. */
#define LEAST_GROUP_SIZE 10
#define LEAST_COUNTER_SIZE 5

static void put_group(const AntTally *tally, GByteArray *bytes)
{
    const AntTallyKind *kind = ant_tally_get_kind(tally);
    ant_bytes_put_text(bytes, kind->key);
    ant_bytes_put_text(bytes, kind->title);
    ant_bytes_put_text(bytes, ant_tally_get_place(tally));
    guint count = 0;
    while (kind->counters[count].key != NULL) {
        count++;
    }
    ant_bytes_put_u32(bytes, count);
    for (guint i = 0; i < count; i++) {
        ant_bytes_put_text(bytes, kind->counters[i].key);
        ant_bytes_put_text(bytes, kind->counters[i].title);
        ant_bytes_put_u8(bytes, kind->counters[i].unit);
    }
}

GBytes *ant_statistics_encode_layout(const GPtrArray *tallies)
{
    GByteArray *bytes = g_byte_array_new();
    ant_bytes_put_u32(bytes, tallies->len);
    for (guint i = 0; i < tallies->len; i++) {
        put_group(tallies->pdata[i], bytes);
    }
    return g_byte_array_free_to_bytes(bytes);
}

guint32 ant_statistics_get_stamp(GBytes *layout)
{
    return ant_crc32(g_bytes_get_data(layout, NULL), g_bytes_get_size(layout));
}

void ant_statistics_put_values(const GPtrArray *tallies, GByteArray *bytes)
{
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(guint64));
    for (guint i = 0; i < tallies->len; i++) {
        ant_tally_read(tallies->pdata[i], values);
    }
    for (guint i = 0; i < values->len; i++) {
        ant_bytes_put_u64(bytes, g_array_index(values, guint64, i));
    }
}

static void clear_counter(gpointer data)
{
    AntCounter *counter = data;
    g_free(counter->key);
    g_free(counter->title);
}

static void free_group(gpointer data)
{
    AntCounterGroup *group = data;
    g_free(group->key);
    g_free(group->title);
    g_free(group->place);
    g_array_unref(group->counters);
    g_free(group);
}

void ant_statistics_free(AntStatistics *statistics)
{
    g_bytes_unref(statistics->layout);
    g_ptr_array_unref(statistics->groups);
    g_free(statistics);
}

static AntCounterGroup *read_group(AntReader *layout, AntReader *values)
{
    AntCounterGroup *group = g_new0(AntCounterGroup, 1);
    group->key = ant_reader_dup_text(layout);
    group->title = ant_reader_dup_text(layout);
    group->place = ant_reader_dup_text(layout);
    group->counters = g_array_new(FALSE, FALSE, sizeof(AntCounter));
    g_array_set_clear_func(group->counters, clear_counter);
    for (guint32 left = ant_reader_get_count(layout, LEAST_COUNTER_SIZE); left > 0; left--) {
        AntCounter counter = {.key = ant_reader_dup_text(layout)};
        counter.title = ant_reader_dup_text(layout);
        counter.unit = ant_reader_get_u8(layout);
        counter.value = ant_reader_get_u64(values);
        g_array_append_val(group->counters, counter);
    }
    return group;
}

/* A fault of either part shows in `values`. */
static void read_groups(GBytes *layout, AntReader *values, GPtrArray *groups)
{
    AntReader reader = ant_reader_of_bytes(layout);
    for (guint32 left = ant_reader_get_count(&reader, LEAST_GROUP_SIZE); left > 0; left--) {
        g_ptr_array_add(groups, read_group(&reader, values));
    }
    values->failed |= reader.failed;
}

static void add_own_group(const AntClient *client, GPtrArray *groups)
{
    g_autoptr(GPtrArray) tallies = g_ptr_array_new();
    g_ptr_array_add(tallies, client->tally);
    g_autoptr(GBytes) layout = ant_statistics_encode_layout(tallies);
    g_autoptr(GByteArray) values = g_byte_array_new();
    ant_statistics_put_values(tallies, values);
    AntReader reader = ant_reader_new(values->data, values->len);
    read_groups(layout, &reader, groups);
}

static AntStatistics *assemble(AntClient *client, GBytes *layout, AntReader *values, GError **error)
{
    g_autoptr(AntStatistics) statistics = g_new0(AntStatistics, 1);
    statistics->layout = g_bytes_ref(layout);
    statistics->groups = g_ptr_array_new_with_free_func(free_group);
    read_groups(layout, values, statistics->groups);
    add_own_group(client, statistics->groups);
    return ant_client_check_reply(client, values, error) ? g_steal_pointer(&statistics) : NULL;
}

AntStatistics *ant_client_read_statistics(AntClient *client, GBytes *layout, GError **error)
{
    for (guint attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        g_autoptr(GBytes) current =
            attempt == 0 && layout != NULL
                ? g_bytes_ref(layout)
                : ant_client_download(client, ANT_MESSAGE_DESCRIBE_STATISTICS, NULL, LARGEST_LAYOUT,
                                      error);
        g_autoptr(GBytes) reply =
            current != NULL ? ant_client_exchange(client, ANT_MESSAGE_READ_STATISTICS, NULL, error)
                            : NULL;
        if (reply == NULL) {
            return NULL;
        }
        AntReader reader = ant_reader_of_bytes(reply);
        if (ant_reader_get_u32(&reader) == ant_statistics_get_stamp(current)) {
            return assemble(client, current, &reader, error);
        }
    }
    g_set_error_literal(error, ANT_REFUSAL, ANT_RESULT_WRONG_STATE, _("the data keep changing"));
    return NULL;
}

gboolean ant_client_reset_statistics(AntClient *client, GError **error)
{
    if (!ant_client_command(client, ANT_MESSAGE_RESET_STATISTICS, NULL, error)) {
        return FALSE;
    }
    ant_tally_reset(client->tally);
    return TRUE;
}

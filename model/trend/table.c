#include "model/trend/table.h"

#include "model/duration.h"

char *ant_time_dup_text(gint64 time, const char *format, gboolean with_milliseconds)
{
    g_autoptr(GDateTime) date = g_date_time_new_from_unix_local(time / G_USEC_PER_SEC);
    if (date == NULL) {
        return g_strdup("");
    }
    g_autofree char *text = g_date_time_format(date, format);
    int milliseconds = (int)(time % G_USEC_PER_SEC / ANT_MICROSECONDS_PER_MS);
    return with_milliseconds ? g_strdup_printf("%s.%03d", text, milliseconds)
                             : g_steal_pointer(&text);
}

void ant_trend_table_put_header(GString *table, const char *const *names, guint count)
{
    g_string_append(table, "cycle,time");
    for (guint i = 0; i < count; i++) {
        const char *quote = strpbrk(names[i], ",\"\r\n") != NULL ? "\"" : "";
        g_autoptr(GString) name = g_string_new(names[i]);
        g_string_replace(name, "\"", "\"\"", 0);
        g_string_append_printf(table, ",%s%s%s", quote, name->str, quote);
    }
    g_string_append_c(table, '\n');
}

static void put_gap(GString *table, guint count)
{
    for (guint i = 0; i <= count; i++) {
        g_string_append_c(table, ',');
    }
    g_string_append_c(table, '\n');
}

void ant_trend_table_put_row(GString *table, const AntTrendMoment *moment, guint count,
                             gboolean follows_gap)
{
    if (follows_gap) {
        put_gap(table, count);
    }
    g_autofree char *time = ant_time_dup_text(moment->time, "%Y-%m-%dT%H:%M:%S", TRUE);
    g_autofree char *zone = ant_time_dup_text(moment->time, "%:z", FALSE);
    g_string_append_printf(table, "%" G_GUINT64_FORMAT ",%s%s", moment->cycle, time, zone);
    for (guint i = 0; i < count; i++) {
        char text[ANT_VALUE_TEXT_SIZE];
        g_string_append_c(table, ',');
        if (moment->types[i] != ANT_TYPE_NONE) {
            g_string_append(table, ant_value_format(moment->types[i], moment->values[i], text));
        }
    }
    g_string_append_c(table, '\n');
}

typedef struct {
    GString *table;
    guint count;
} Writer;

static void put_moment(const AntTrendMoment *moment, gboolean follows_gap, gpointer user_data)
{
    const Writer *writer = user_data;
    ant_trend_table_put_row(writer->table, moment, writer->count, follows_gap);
}

GString *ant_trend_table_new(const AntTimeline *timeline)
{
    Writer writer = {g_string_new(NULL), ant_timeline_count_pens(timeline)};
    const char *names[ANT_MAX_PENS] = {NULL};
    for (guint i = 0; i < writer.count; i++) {
        names[i] = ant_timeline_get_pen(timeline, i)->name;
    }
    ant_trend_table_put_header(writer.table, names, writer.count);
    ant_timeline_foreach(timeline, put_moment, &writer);
    return writer.table;
}

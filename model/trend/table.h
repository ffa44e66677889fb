/* A trend as CSV: the header `cycle,time,A,B`, then a row for each sample. The time is ISO 8601
 * in the local zone, and values are as ant_value_format() gives them. A gap is a row of empty
 * cells, at which a spreadsheet's chart breaks its lines. */
#pragma once

#include "model/trend/lookup.h"

#define ANT_TREND_SUFFIX ".csv"

void ant_trend_table_put_header(GString *table, const char *const *names, guint count);
void ant_trend_table_put_row(GString *table, const AntTrendMoment *moment, guint count,
                             gboolean follows_gap);

/* Every sample of the timeline. */
GString *ant_trend_table_new(const AntTimeline *timeline);

/* `format` is for g_date_time_format(); milliseconds follow it if they are asked for. */
char *ant_time_dup_text(gint64 time, const char *format, gboolean with_milliseconds);

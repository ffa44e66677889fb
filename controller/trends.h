/* The trends that clients have open. Each samples its values after every scan into a ring of its
 * own, until it is closed, its algorithm or modules are replaced, or nobody has read it for long.
 *
 * Any thread may call these functions. Errors are refusals. */
#pragma once

#include "controller/scanner.h"
#include "service/samples.h"

#define ANT_MAX_TRENDS 16
/* A trend that has not been read for this long is dropped. */
#define ANT_TREND_LIFETIME (10 * G_TIME_SPAN_MINUTE)
/* After this long, it makes room for a new one if there is no other. */
#define ANT_TREND_GRACE (15 * G_TIME_SPAN_SECOND)

typedef struct AntTrends AntTrends;

/* The scanner must outlive them. */
AntTrends *ant_trends_new(AntScanner *scanner);
void ant_trends_free(AntTrends *trends);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntTrends, ant_trends_free)

/* These append the payloads of the replies. Opening an id again begins that trend anew, and closing
 * an unknown one does nothing, so every request can be repeated. There are at most ANT_MAX_PENS
 * names. */
gboolean ant_trends_open(AntTrends *trends, guint32 id, const char *const *names, guint count,
                         GByteArray *reply, GError **error);
/* Gives the samples from number `position` on, in little more than `size` bytes. */
gboolean ant_trends_read(AntTrends *trends, guint32 id, guint64 position, guint32 size,
                         GByteArray *reply, GError **error);
void ant_trends_close(AntTrends *trends, guint32 id);

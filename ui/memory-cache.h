/* What one memory monitor has read from the controller, row by row, and the readings that add to
 * it. Values are read each time; a row's label is asked for once for each algorithm. */
#pragma once

#include "service/memory.h"

typedef struct {
    AntMemoryCell cell;
    gboolean is_current;  /* it was in the latest reading */
    gint64 change_time;   /* when it was last seen to change, on the monotonic clock; or 0 */
    AntMemoryLabel label; /* its text is NULL until it has been read */
} AntCachedRow;

typedef struct {
    AntMemoryView view;
    guint32 checksum; /* of the algorithm that the rest belongs to */
    guint32 size;     /* of the area, in cells; 0 before the first reading */
    GHashTable *rows;
} AntMemoryCache;

typedef struct {
    guint32 first;
    guint32 end; /* the row after the last */
} AntRowRange;

void ant_memory_cache_init(AntMemoryCache *cache);
void ant_memory_cache_clear(AntMemoryCache *cache);
void ant_memory_cache_forget(AntMemoryCache *cache);
void ant_memory_cache_set_view(AntMemoryCache *cache, AntMemoryView view);

/* NULL when it has not been read. It holds until the cache next changes. */
const AntCachedRow *ant_memory_cache_get(const AntMemoryCache *cache, guint32 row);
/* Whether the rows are all current and labelled. */
gboolean ant_memory_cache_covers(const AntMemoryCache *cache, AntRowRange range);

typedef struct AntMemoryReading AntMemoryReading;

AntMemoryReading *ant_memory_reading_new(const AntMemoryCache *cache, AntRowRange range);
void ant_memory_reading_free(gpointer reading);
/* An AntWorkFunc. */
gboolean ant_memory_reading_run(AntClient *client, gpointer data, GError **error);
/* Takes in a reading that succeeded, and was made for the cache's present view. */
void ant_memory_cache_take(AntMemoryCache *cache, const AntMemoryReading *reading);

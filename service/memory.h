/* The controller's memory over the link: snapshots of a range of cells, the labels of its rows, and
 * the values that change a row through the ordinary commands. */
#pragma once

#include "service/client.h"
#include "service/memory-format.h"

/* The most cells in one snapshot, and rows in one request for labels. */
#define ANT_MAX_MEMORY_CELLS 8192

typedef struct {
    guint32 bits;
    gboolean forced;
} AntMemoryCell;

/* Cells of one cycle. */
typedef struct {
    AntArea area;
    guint32 checksum; /* of the algorithm */
    guint32 size;     /* of the whole area, in cells */
    guint32 first;
    guint32 count; /* fewer than were asked for, where the area ends */
    AntMemoryCell cells[];
} AntMemorySnapshot;

/* With room for `count` cells. Free it with g_free(). */
AntMemorySnapshot *ant_memory_snapshot_new(AntArea area, guint32 first, guint32 count);
void ant_memory_snapshot_put(const AntMemorySnapshot *snapshot, GByteArray *bytes);
AntMemorySnapshot *ant_client_read_memory(AntClient *client, AntArea area, guint32 first,
                                          guint32 count, GError **error);
/* The cells of a row as one, forced if any of them is. Cells that the snapshot lacks are zero. */
AntMemoryCell ant_memory_snapshot_get_row(const AntMemorySnapshot *snapshot, AntMemoryView view,
                                          guint32 row);

/* What a row holds, which decides how it can be changed. The link carries these numbers. */
typedef enum {
    ANT_CONTENT_CELLS,     /* buffer cells, whose handles follow the label's */
    ANT_CONTENT_VALUE,     /* one whole value */
    ANT_CONTENT_READ_ONLY, /* a constant, a literal or an input */
    ANT_CONTENT_PART,      /* of a larger value */
    ANT_CONTENT_SMALLER,   /* values that are smaller than the row */
    ANT_CONTENT_NOT_FLOAT, /* a whole value that the float formats would garble */
    ANT_CONTENT_CHANNEL,   /* the copy of a module's channel */
    ANT_CONTENT_UNNAMED,
    ANT_CONTENT_PROGRAM,
    ANT_CONTENT_COUNT,
} AntMemoryContent;

typedef struct {
    AntMemoryContent content;
    AntHandle handle; /* these two are ANT_NO_HANDLE and ANT_TYPE_NONE unless one fits the row */
    AntType type;
    char *text; /* the names, or "" */
} AntMemoryLabel;

/* An empty array of AntMemoryLabel that frees their texts. */
GArray *ant_memory_label_array_new(void);
void ant_memory_label_put(const AntMemoryLabel *label, GByteArray *bytes);
/* The labels of rows that exist. On a slow line it gives fewer than `count`, but one at least. */
GArray *ant_client_describe_memory(AntClient *client, guint32 checksum, AntMemoryView view,
                                   guint32 first_row, guint32 count, GError **error);

/* Whether the row can be written, forced and released. The error says why not. */
gboolean ant_memory_label_check_change(const AntMemoryLabel *label, GError **error);

/* The values that give a row new bits. Value n belongs to the row's cell n. */
typedef struct {
    guint count;
    AntLiveValue values[ANT_LOGIC_CELLS_PER_WORD];
} AntMemoryChange;

/* A row that can be changed. */
typedef struct {
    AntMemoryView view;
    guint32 size; /* of the area: its last row of LOGIC may be short */
    guint32 row;
    const AntMemoryLabel *label;
} AntMemoryPlace;

AntMemoryChange ant_memory_place_set(AntMemoryPlace place, guint32 bits);
/* The same for a text in the view's format. */
gboolean ant_memory_place_parse(AntMemoryPlace place, const char *text, AntMemoryChange *change,
                                GError **error);

/* The seven buffers through which an algorithm meets the outside world. */
#pragma once

#include "model/types.h"

/* Images and the service link carry these numbers. */
typedef enum {
    ANT_BUFFER_IN_LOGIC,
    ANT_BUFFER_IN_INTEGER,
    ANT_BUFFER_IN_FLOAT,
    ANT_BUFFER_OUT_LOGIC,
    ANT_BUFFER_OUT_INTEGER,
    ANT_BUFFER_OUT_FLOAT,
    ANT_BUFFER_INTERNAL,
    ANT_BUFFER_COUNT,
} AntBuffer;

/* All buffers together hold at most this many 16-bit words. */
#define ANT_BUFFER_POOL_WORDS 8192
#define ANT_LOGIC_CELLS_PER_WORD 16

/* As in a cell's name: "in.logic", "out.float", "internal". */
const char *ant_buffer_get_name(AntBuffer buffer);
AntType ant_buffer_get_type(AntBuffer buffer);
gboolean ant_buffer_is_output(AntBuffer buffer);

/* The words of the pool that `cells` cells take, rounded up. */
guint64 ant_buffer_count_words(AntBuffer buffer, guint32 cells);

/* Reads "in.logic[77]". FALSE when `name` has another form. */
gboolean ant_buffer_parse_cell(const char *name, AntBuffer *buffer, guint32 *cell);

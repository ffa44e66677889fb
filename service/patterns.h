/* The four patterns with which memory, the store and lines are tested. */
#pragma once

#include <glib.h>

typedef enum {
    ANT_PATTERN_ADDRESS,
    ANT_PATTERN_INVERSE_ADDRESS,
    ANT_PATTERN_ZEROS,
    ANT_PATTERN_ONES,
    ANT_PATTERN_COUNT,
} AntPattern;

const char *ant_pattern_get_title(AntPattern pattern);
/* `address` counts 16-bit words. */
guint16 ant_pattern_get_word(AntPattern pattern, guint32 address);

typedef struct {
    guint32 bytes; /* that were wrong */
    /* Of the first wrong word. */
    guint32 address;
    guint16 written;
    guint16 read;
} AntMismatch;

/* These two touch every byte themselves, and do not allocate. `address` is that of the first of
 * `count` words; what is wrong is added to `mismatch`. */
void ant_pattern_fill(AntPattern pattern, guint32 address, volatile guint8 *memory, guint32 count);
void ant_pattern_compare(AntPattern pattern, guint32 address, const volatile guint8 *memory,
                         guint32 count, AntMismatch *mismatch);

/* From address 0. */
GBytes *ant_pattern_dup_bytes(AntPattern pattern, guint32 count);

/* A line for the log. */
char *ant_mismatch_describe(const AntMismatch *mismatch, const char *place);

/* How the controller's memory looks in a monitor or a dump: its areas, their rows in each format,
 * and the text of a row in both directions. Nothing here follows the locale. */
#pragma once

#include "model/buffers.h"

/* The link carries these numbers. The buffers come first, as in AntBuffer. */
typedef enum {
    ANT_AREA_DATA = ANT_BUFFER_COUNT, /* DM: cells are 16-bit words */
    ANT_AREA_PROGRAM,                 /* PM: cells are 32-bit words */
    ANT_AREA_COUNT,
} AntArea;

static inline gboolean ant_area_is_buffer(AntArea area)
{
    return area < ANT_AREA_DATA;
}

/* "dm", "pm" or a buffer's name. */
const char *ant_area_get_name(AntArea area);
/* Translated. */
const char *ant_area_get_title(AntArea area);
/* The error lists the names. */
gboolean ant_area_parse(const char *name, AntArea *area, GError **error);
AntType ant_area_get_cell_type(AntArea area);
/* 1, 16 or 32. */
guint ant_area_get_cell_bits(AntArea area);

/* Reads a decimal address, or a hex one after 0x or 16#, of an area with `size` cells. */
gboolean ant_area_parse_address(const char *text, guint32 size, guint32 *cell, GError **error);
/* "0x0010" */
char *ant_area_format_address(guint32 cell);

typedef enum {
    ANT_MEMORY_HEX,
    ANT_MEMORY_DECIMAL,
    ANT_MEMORY_BINARY,
    ANT_MEMORY_FIXED,
    ANT_MEMORY_EXPONENT,
    ANT_MEMORY_FORMAT_COUNT,
} AntMemoryFormat;

/* As on the command line and in files. */
const char *ant_memory_format_get_name(AntMemoryFormat format);
/* Translated. */
const char *ant_memory_format_get_title(AntMemoryFormat format);

typedef struct {
    AntArea area;
    AntMemoryFormat format;
} AntMemoryView;

/* The area in its usual format. */
AntMemoryView ant_memory_view_of_area(AntArea area);
gboolean ant_memory_view_is_valid(AntMemoryView view);
/* The error lists the formats that suit the area. */
gboolean ant_memory_view_parse_format(AntMemoryView *view, const char *name, GError **error);

/* How many cells make a row, the first in its lowest bits: 16 of LOGIC unless it is binary, two of
 * DM as a float, otherwise one. Row n starts at cell n × span. */
guint ant_memory_view_get_span(AntMemoryView view);
guint32 ant_memory_view_count_rows(AntMemoryView view, guint32 cells);
/* The characters that most of its values fit into. */
guint ant_memory_view_get_width(AntMemoryView view);

/* A decimal has a sign if `type` has. A float has the fewest digits that read back the same. */
char *ant_memory_view_format(AntMemoryView view, AntType type, guint32 bits);
/* The other way, for a row of `width` bits. The error gives the range in the view's format. */
gboolean ant_memory_view_parse(AntMemoryView view, AntType type, guint width, const char *text,
                               guint32 *bits, GError **error);

/* Where the IEC 60870 information objects lie in the buffers. From its offset on, a buffer holds
 * the kinds of its type in their order, each with as many cells as its bits need. */
#pragma once

#include "model/parameters/memory.h"

#define ANT_IEC_HIGHEST_ADDRESS 0xFFFFFF

typedef enum {
    ANT_IEC_SINGLE_POINT,
    ANT_IEC_DOUBLE_POINT, /* two LOGIC cells: off, then on */
    ANT_IEC_STEP,
    ANT_IEC_BIT_STRING, /* two INTEGER cells, the low word first */
    ANT_IEC_NORMALISED,
    ANT_IEC_SCALED,
    ANT_IEC_FLOAT,
    ANT_IEC_COUNTER, /* as a bit string */
    ANT_IEC_KIND_COUNT,
} AntIecKind;

typedef enum {
    ANT_IEC_COMMANDS,  /* in the input buffers; there are no counters among them */
    ANT_IEC_DATA,      /* in the output buffers */
    ANT_IEC_DEADBANDS, /* of measured data, in the output buffers; address 0 hides them */
    ANT_IEC_ROLE_COUNT,
} AntIecRole;

/* Objects of one kind, with addresses and cells in a row. */
typedef struct {
    guint32 count;
    guint32 first_address;
    AntBuffer buffer;
    guint32 first_cell;
    guint32 width; /* cells of each */
} AntIecArea;

typedef struct {
    AntIecArea areas[ANT_IEC_ROLE_COUNT][ANT_IEC_KIND_COUNT];
} AntIecMap;

/* As in the keys of parameters: "single_point". */
const char *ant_iec_kind_get_name(AntIecKind kind);
/* The key of an area's first address. */
char *ant_iec_area_dup_key(AntIecRole role, AntIecKind kind);

AntIecMap ant_iec_map_read(const AntParameters *parameters);

/* The least size of `buffer` that holds its objects; 0 when it has none. */
guint32 ant_iec_map_get_extent(const AntIecMap *map, AntBuffer buffer);

/* Whether the area has the address, and as which of its objects. */
static inline gboolean ant_iec_area_find(const AntIecArea *area, guint32 address, guint32 *index)
{
    *index = address - area->first_address;
    return area->first_address != 0 && address >= area->first_address && *index < area->count;
}

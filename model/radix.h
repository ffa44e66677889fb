/* The ways in which a user may choose to see a value. */
#pragma once

#include "model/types.h"

typedef enum {
    ANT_RADIX_USUAL,       /* as ant_value_display() */
    ANT_RADIX_DECIMAL,     /* as ant_value_format(): every digit of a real, TIME in ms */
    ANT_RADIX_HEXADECIMAL, /* this and the next give the bits as they are in memory */
    ANT_RADIX_BINARY,
    ANT_RADIX_COUNT,
} AntRadix;

/* For files: "usual", "hexadecimal". An unknown name is the usual radix. */
const char *ant_radix_get_name(AntRadix radix);
AntRadix ant_radix_from_name(const char *name);

/* "16#00FF", "2#0000_0101" */
char *ant_value_dup_text(AntType type, AntValue value, AntRadix radix);

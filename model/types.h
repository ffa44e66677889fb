/* The elementary data types of IEC 61131-3, sets of them, and one value of any of them. */
#pragma once

#include <glib.h>

/* Images and the service link carry these numbers: add to the end, never renumber. */
typedef enum {
    ANT_TYPE_NONE = 0,
    ANT_TYPE_BOOL, /* Scorpio's LOGIC */
    ANT_TYPE_SINT,
    ANT_TYPE_INT, /* Scorpio's INTEGER */
    ANT_TYPE_DINT,
    ANT_TYPE_LINT,
    ANT_TYPE_USINT,
    ANT_TYPE_UINT,
    ANT_TYPE_UDINT,
    ANT_TYPE_ULINT,
    ANT_TYPE_BYTE,
    ANT_TYPE_WORD,
    ANT_TYPE_DWORD,
    ANT_TYPE_LWORD,
    ANT_TYPE_REAL, /* Scorpio's FLOAT */
    ANT_TYPE_LREAL,
    ANT_TYPE_TIME, /* signed microseconds */
    ANT_TYPE_COUNT,

    /* Only in block definitions: a pin that takes the block's first or second type variable. */
    ANT_TYPE_GENERIC = 100,
    ANT_TYPE_SECOND,
} AntType;

typedef guint32 AntTypeSet;

#define ANT_TYPE_BIT(type) ((AntTypeSet)1 << (type))
#define ANT_TYPE_RANGE(first, last) (ANT_TYPE_BIT((last) + 1) - ANT_TYPE_BIT(first))
#define ANT_ANY_SIGNED ANT_TYPE_RANGE(ANT_TYPE_SINT, ANT_TYPE_LINT)
#define ANT_ANY_INT ANT_TYPE_RANGE(ANT_TYPE_SINT, ANT_TYPE_ULINT)
#define ANT_ANY_BIT_STRING ANT_TYPE_RANGE(ANT_TYPE_BYTE, ANT_TYPE_LWORD)
#define ANT_ANY_BIT (ANT_TYPE_BIT(ANT_TYPE_BOOL) | ANT_ANY_BIT_STRING)
#define ANT_ANY_REAL ANT_TYPE_RANGE(ANT_TYPE_REAL, ANT_TYPE_LREAL)
#define ANT_ANY_NUM (ANT_ANY_INT | ANT_ANY_REAL)
#define ANT_ANY_MAGNITUDE (ANT_ANY_NUM | ANT_TYPE_BIT(ANT_TYPE_TIME))
#define ANT_ANY ANT_TYPE_RANGE(ANT_TYPE_BOOL, ANT_TYPE_TIME)

/* The type says which member holds the value. Narrow integers are extended to 64 bits. */
typedef union {
    gint64 integer;   /* signed integers and TIME */
    guint64 bits;     /* BOOL, unsigned integers and bit strings */
    float real;       /* REAL */
    double long_real; /* LREAL */
} AntValue;

static inline gboolean ant_type_is_in(AntType type, AntTypeSet set)
{
    return (set & ANT_TYPE_BIT(type)) != 0;
}

static inline gboolean ant_type_is_signed(AntType type)
{
    return ant_type_is_in(type, ANT_ANY_SIGNED | ANT_TYPE_BIT(ANT_TYPE_TIME));
}

/* Bytes that a value takes in data memory, which is also its alignment. */
static inline guint ant_type_get_size(AntType type)
{
    static const guint8 sizes[ANT_TYPE_COUNT] = {0, 1, 1, 2, 4, 8, 1, 2, 4, 8, 1, 2, 4, 8, 4, 8, 8};
    return sizes[type];
}

/* The range of BOOL, an integer or bit-string type, or TIME. */
static inline guint64 ant_type_get_maximum(AntType type)
{
    guint width = type == ANT_TYPE_BOOL ? 1 : 8 * ant_type_get_size(type);
    guint value_bits = width - (ant_type_is_signed(type) ? 1 : 0);
    return value_bits >= 64 ? G_MAXUINT64 : ((guint64)1 << value_bits) - 1;
}

static inline gint64 ant_type_get_minimum(AntType type)
{
    return ant_type_is_signed(type) ? -(gint64)ant_type_get_maximum(type) - 1 : 0;
}

/* The IEC name; "" for ANT_TYPE_NONE. */
const char *ant_type_get_name(AntType type);

/* Takes IEC names and LOGIC, INTEGER and FLOAT, in any case. ANT_TYPE_NONE when unknown. */
AntType ant_type_from_name(const char *name);

/* The set's only member, or ANT_TYPE_NONE when it has none or several. */
AntType ant_type_set_get_single(AntTypeSet set);

/* The member to choose where nothing decides: BOOL, INT, DINT, REAL, then the others. */
AntType ant_type_set_get_usual(AntTypeSet set);

/* "INT", "ANY_NUM" or "ANY_BIT or ANY_INT", for messages and help. */
char *ant_type_set_describe(AntTypeSet set);

/* The form of a value in images, stores and on the link: integers extended to 64 bits, and the
 * IEEE 754 bits of reals. Reading brings any 64 bits into the type's range. */
guint64 ant_value_to_bits(AntType type, AntValue value);
AntValue ant_value_from_bits(AntType type, guint64 bits);

#define ANT_VALUE_TEXT_SIZE 48

/* For scripts, in any locale: BOOL is 0 or 1, REAL is %.9g, TIME is in ms. Returns `text`. */
const char *ant_value_format(AntType type, AntValue value, char text[ANT_VALUE_TEXT_SIZE]);

/* For people: TRUE, 16#1F, 12.5 (six digits), T#1m30s. Always a valid literal. Returns `text`. */
const char *ant_value_display(AntType type, AntValue value, char text[ANT_VALUE_TEXT_SIZE]);

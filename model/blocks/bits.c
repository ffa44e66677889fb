/* Shifts and rotations, and words made of single signals. */
#include "model/blocks/families.h"
#include "model/blocks/numbers.h"

#define BITS_IN_INTEGER 16

typedef enum {
    SHIFT_LEFT,
    SHIFT_RIGHT,
    ROTATE_LEFT,
    ROTATE_RIGHT
} Movement;

/* C leaves a shift by the whole width undefined. Bits above the width are lost when stored. */
ANT_INLINE guint64 move_bits(Movement movement, guint64 bits, guint width, guint64 count)
{
    if (movement == SHIFT_LEFT) {
        return count < width ? bits << count : 0;
    }
    if (movement == SHIFT_RIGHT) {
        return count < width ? bits >> count : 0;
    }
    guint64 left = (movement == ROTATE_LEFT ? count : width - count % width) % width;
    return left == 0 ? bits : bits << left | bits >> (width - left);
}

ANT_INLINE void shift(AntCall call, Movement movement)
{
    enum {
        IN,
        N,
        OUT
    };
    guint width = call.type == ANT_TYPE_BOOL ? 1 : CHAR_BIT * ant_type_get_size(call.type);
    guint64 mask = ant_type_get_maximum(call.type) - (guint64)ant_type_get_minimum(call.type);
    guint64 bits = ant_get(call, IN, call.type).bits & mask;
    AntValue count = ant_get(call, N, call.second);
    AntValue result = {.bits = move_bits(movement, bits, width, count.bits)};
    ant_set_result(call, OUT, call.type, result, !ant_is_negative(call.second, count));
}

ANT_INLINE void shift_left(AntCall call)
{
    shift(call, SHIFT_LEFT);
}
ANT_KERNEL(shift_left)

ANT_INLINE void shift_right(AntCall call)
{
    shift(call, SHIFT_RIGHT);
}
ANT_KERNEL(shift_right)

ANT_INLINE void rotate_left(AntCall call)
{
    shift(call, ROTATE_LEFT);
}
ANT_KERNEL(rotate_left)

ANT_INLINE void rotate_right(AntCall call)
{
    shift(call, ROTATE_RIGHT);
}
ANT_KERNEL(rotate_right)

ANT_INLINE void unpack(AntCall call)
{
    enum {
        WORD,
        FIRST_BIT
    };
    guint64 word = ant_get(call, WORD, ANT_TYPE_INT).bits;
    for (guint bit = 0; bit < BITS_IN_INTEGER; bit++) {
        ant_set_bool(call, FIRST_BIT + bit, (word >> bit) & 1U);
    }
}
ANT_KERNEL(unpack)

ANT_INLINE void pack(AntCall call)
{
    AntValue word = ANT_ZERO;
    for (guint bit = 0; bit < BITS_IN_INTEGER; bit++) {
        word.bits |= (guint64)ant_get_bool(call, bit) << bit;
    }
    ant_set(call, BITS_IN_INTEGER, ANT_TYPE_INT, word);
}
ANT_KERNEL(pack)

static const AntPinDefinition shift_inputs[] = {
    {"IN", ANT_TYPE_GENERIC, N_("The word")},
    {"N", ANT_TYPE_SECOND, N_("By how many bits; the block fails if this is negative")},
    {NULL},
};
static const AntPinDefinition shift_outputs[] = {{"OUT", ANT_TYPE_GENERIC, N_("The result")},
                                                 {NULL}};

#define SHIFT_PINS                                                                                 \
    .inputs = shift_inputs, .outputs = shift_outputs, .types = ANT_ANY_BIT | ANT_ANY_INT,          \
    .second_types = ANT_ANY_INT, .flags = ANT_BLOCK_CAN_FAIL

#define BIT_HELP N_("A bit; L01 is the lowest")

static const AntPinDefinition word_pin[] = {{"I", ANT_TYPE_INT, N_("The word")}, {NULL}};
static const AntPinDefinition bit_pins[] = {
    {"L01", ANT_TYPE_BOOL, BIT_HELP},
    {"L02", ANT_TYPE_BOOL, BIT_HELP},
    {"L03", ANT_TYPE_BOOL, BIT_HELP},
    {"L04", ANT_TYPE_BOOL, BIT_HELP},
    {"L05", ANT_TYPE_BOOL, BIT_HELP},
    {"L06", ANT_TYPE_BOOL, BIT_HELP},
    {"L07", ANT_TYPE_BOOL, BIT_HELP},
    {"L08", ANT_TYPE_BOOL, BIT_HELP},
    {"L09", ANT_TYPE_BOOL, BIT_HELP},
    {"L10", ANT_TYPE_BOOL, BIT_HELP},
    {"L11", ANT_TYPE_BOOL, BIT_HELP},
    {"L12", ANT_TYPE_BOOL, BIT_HELP},
    {"L13", ANT_TYPE_BOOL, BIT_HELP},
    {"L14", ANT_TYPE_BOOL, BIT_HELP},
    {"L15", ANT_TYPE_BOOL, BIT_HELP},
    {"L16", ANT_TYPE_BOOL, BIT_HELP},
    {NULL},
};

static const AntBlock blocks[] = {
    {
        .name = "SHL",
        .title = N_("Shift left"),
        .russian_title = "Сдвиг влево",
        .help = N_("Moves the bits of IN up by N and fills with zeros. A shift by the width of "
                   "the type or more gives 0."),
        SHIFT_PINS,
        .kernel = shift_left_kernel,
    },
    {
        .name = "SHR",
        .title = N_("Shift right"),
        .russian_title = "Сдвиг вправо",
        .help = N_("Moves the bits of IN down by N and fills with zeros, in a signed integer too. "
                   "A shift by the width of the type or more gives 0."),
        SHIFT_PINS,
        .kernel = shift_right_kernel,
    },
    {
        .name = "ROL",
        .title = N_("Rotate left"),
        .russian_title = "Циклический сдвиг влево",
        .help = N_("Moves the bits of IN up by N. Those that leave come back at the low end."),
        SHIFT_PINS,
        .kernel = rotate_left_kernel,
    },
    {
        .name = "ROR",
        .title = N_("Rotate right"),
        .russian_title = "Циклический сдвиг вправо",
        .help = N_("Moves the bits of IN down by N. Those that leave come back at the high end."),
        SHIFT_PINS,
        .kernel = rotate_right_kernel,
    },
    {
        .name = "UNPACK_BITS",
        .code = "F0032",
        .title = N_("Word to bits"),
        .russian_title = "Распаковка INTEGER в LOGIC",
        .help = N_("Gives the 16 bits of I as signals. The Scorpio manual shows only the pins: "
                   "the order of the bits is assumed."),
        .inputs = word_pin,
        .outputs = bit_pins,
        .kernel = unpack_kernel,
    },
    {
        .name = "PACK_BITS",
        .code = "F0033",
        .title = N_("Bits to word"),
        .russian_title = "Упаковка LOGIC в INTEGER",
        .help = N_("Makes a word of 16 signals; L16 is its sign. The Scorpio manual shows only "
                   "the pins: the order of the bits is assumed."),
        .inputs = bit_pins,
        .outputs = word_pin,
        .kernel = pack_kernel,
    },
    {NULL},
};

const AntBlockFamily ant_bit_family = {N_("Bits of a word"), blocks};

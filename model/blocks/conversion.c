/* Conversions between types. The many standard names are variants of four blocks. */
#include "model/blocks/families.h"
#include "model/blocks/numbers.h"

#define BITS_IN_DIGIT 4
#define DIGIT_MASK 0xFU
#define DECIMAL_BASE 10

enum {
    IN,
    OUT
};

/* Saturates: a time that had wrapped would set a timer to nonsense. */
ANT_INLINE AntValue convert_to_time(AntType from, AntValue value)
{
    if (ant_is_real(from)) {
        double microseconds = ant_to_double(from, value) * G_TIME_SPAN_MILLISECOND;
        return ant_from_double(ANT_TYPE_TIME, microseconds);
    }
    if (ant_get_magnitude(from, value) > G_MAXINT64 / G_TIME_SPAN_MILLISECOND) {
        return (AntValue){.integer = ant_is_negative(from, value) ? G_MININT64 : G_MAXINT64};
    }
    return (AntValue){.integer = value.integer * G_TIME_SPAN_MILLISECOND};
}

ANT_INLINE AntValue convert_from_time(AntType to, AntValue value)
{
    if (ant_is_real(to)) {
        return ant_from_double(to, (double)value.integer / G_TIME_SPAN_MILLISECOND);
    }
    return (AntValue){.integer = value.integer / G_TIME_SPAN_MILLISECOND};
}

ANT_INLINE AntValue convert_value(AntType from, AntType to, AntValue value)
{
    if (from == to) {
        return value;
    }
    if (to == ANT_TYPE_BOOL) {
        return (AntValue){.bits = !ant_is_equal(from, value, ANT_ZERO) && !ant_is_nan(from, value)};
    }
    if (to == ANT_TYPE_TIME) {
        return convert_to_time(from, value);
    }
    if (from == ANT_TYPE_TIME) {
        return convert_from_time(to, value);
    }
    /* By way of a double, a 64-bit integer would be rounded twice. */
    if (to == ANT_TYPE_REAL && !ant_is_real(from)) {
        return (AntValue){.real =
                              ant_type_is_signed(from) ? (float)value.integer : (float)value.bits};
    }
    if (ant_is_real(from) || ant_is_real(to)) {
        return ant_from_double(to, ant_to_double(from, value));
    }
    return value;
}

ANT_INLINE void convert(AntCall call)
{
    AntValue value = ant_get(call, IN, call.type);
    ant_set(call, OUT, call.second, convert_value(call.type, call.second, value));
}

ANT_INLINE void convert_to_int(AntCall call)
{
    call.second = ANT_TYPE_INT;
    convert(call);
}
ANT_TYPED_KERNEL(convert_to_int)

ANT_INLINE void convert_to_dint(AntCall call)
{
    call.second = ANT_TYPE_DINT;
    convert(call);
}
ANT_TYPED_KERNEL(convert_to_dint)

ANT_INLINE void convert_to_real(AntCall call)
{
    call.second = ANT_TYPE_REAL;
    convert(call);
}
ANT_TYPED_KERNEL(convert_to_real)

static void convert_kernel(AntScan *scan, const AntBatch *batch)
{
    if (batch->second == ANT_TYPE_INT) {
        convert_to_int_kernel(scan, batch);
    } else if (batch->second == ANT_TYPE_DINT) {
        convert_to_dint_kernel(scan, batch);
    } else if (batch->second == ANT_TYPE_REAL) {
        convert_to_real_kernel(scan, batch);
    } else {
        ANT_RUN_BATCH(convert, batch->type, batch->inputs)
    }
}

ANT_INLINE void cut_fraction(AntCall call)
{
    double whole = trunc(ant_to_double(call.type, ant_get(call, IN, call.type)));
    ant_set(call, OUT, call.second, ant_from_double(call.second, whole));
}
ANT_KERNEL(cut_fraction)

ANT_INLINE void from_bcd(AntCall call)
{
    AntValue number = ANT_ZERO;
    gboolean valid = TRUE;
    guint64 weight = 1;
    for (guint64 rest = ant_get(call, IN, call.type).bits; rest != 0; rest >>= BITS_IN_DIGIT) {
        guint64 digit = rest & DIGIT_MASK;
        valid = valid && digit < DECIMAL_BASE;
        number.bits += digit * weight;
        weight *= DECIMAL_BASE;
    }
    ant_set_result(call, OUT, call.second, number,
                   valid && number.bits <= ant_type_get_maximum(call.second));
}
ANT_KERNEL(from_bcd)

ANT_INLINE void to_bcd(AntCall call)
{
    AntValue number = ant_get(call, IN, call.type);
    AntValue digits = ANT_ZERO;
    guint64 rest = number.bits;
    for (guint bit = 0; bit < CHAR_BIT * ant_type_get_size(call.second); bit += BITS_IN_DIGIT) {
        digits.bits |= (rest % DECIMAL_BASE) << bit;
        rest /= DECIMAL_BASE;
    }
    ant_set_result(call, OUT, call.second, digits,
                   rest == 0 && !ant_is_negative(call.type, number));
}
ANT_KERNEL(to_bcd)

#define TYPE_COUNT (ANT_TYPE_COUNT - 1)
#define INTEGER_TYPE_COUNT (ANT_TYPE_ULINT - ANT_TYPE_SINT + 1)
#define SCORPIO_CONVERSION_COUNT 5
#define BCD_NAMES_PER_TYPE 2

/* ant_conversion_add_standard_names() fills these up, all but the entry that ends each. */
static AntBlockVariant conversions[SCORPIO_CONVERSION_COUNT + TYPE_COUNT * TYPE_COUNT + 1] = {
    {"F0015", N_("Type conversion (LOGIC to INTEGER)"), "Преобразование типа (LOGIC в INTEGER)",
     ANT_TYPE_BOOL, ANT_TYPE_INT},
    {"F0016", N_("Type conversion (LOGIC to FLOAT)"), "Преобразование типа (LOGIC в FLOAT)",
     ANT_TYPE_BOOL, ANT_TYPE_REAL},
    {"F0017", N_("Type conversion (INTEGER to LOGIC)"), "Преобразование типа (INTEGER в LOGIC)",
     ANT_TYPE_INT, ANT_TYPE_BOOL,
     .help = N_("The Scorpio manual says only \"1 to 1\": that any value but 0 gives TRUE is "
                "assumed.")},
    {"F0018", N_("Type conversion (INTEGER to FLOAT)"), "Преобразование типа (INTEGER в FLOAT)",
     ANT_TYPE_INT, ANT_TYPE_REAL},
    {"F0019", N_("Type conversion (FLOAT to LOGIC)"), "Преобразование типа (FLOAT в LOGIC)",
     ANT_TYPE_REAL, ANT_TYPE_BOOL},
};
static AntBlockVariant from_bcd_variants[BCD_NAMES_PER_TYPE * INTEGER_TYPE_COUNT + 1];
static AntBlockVariant to_bcd_variants[BCD_NAMES_PER_TYPE * INTEGER_TYPE_COUNT + 1];

static AntBlockVariant name_variant(const char *start, const char *middle, const char *end,
                                    AntType from, AntType to)
{
    return (AntBlockVariant){g_strconcat(start, middle, end, NULL), .type = from, .second = to};
}

static void name_conversions(void)
{
    AntBlockVariant *next = conversions + SCORPIO_CONVERSION_COUNT;
    for (AntType to = ANT_TYPE_BOOL; to < ANT_TYPE_COUNT; to++) {
        *next++ = name_variant("", "TO_", ant_type_get_name(to), ANT_TYPE_NONE, to);
    }
    for (AntType from = ANT_TYPE_BOOL; from < ANT_TYPE_COUNT; from++) {
        for (AntType to = ANT_TYPE_BOOL; to < ANT_TYPE_COUNT; to++) {
            if (from != to) {
                *next++ =
                    name_variant(ant_type_get_name(from), "_TO_", ant_type_get_name(to), from, to);
            }
        }
    }
}

/* The digits of an integer are in the bit string of its own width. */
static void name_bcd_conversions(void)
{
    AntBlockVariant *from = from_bcd_variants;
    AntBlockVariant *to = to_bcd_variants;
    for (AntType integer = ANT_TYPE_SINT; integer <= ANT_TYPE_ULINT; integer++) {
        AntType word = ANT_TYPE_BYTE;
        while (ant_type_get_size(word) < ant_type_get_size(integer)) {
            word++;
        }
        const char *integer_name = ant_type_get_name(integer);
        const char *word_name = ant_type_get_name(word);
        *from++ = name_variant("", "BCD_TO_", integer_name, word, integer);
        *from++ = name_variant(word_name, "_BCD_TO_", integer_name, word, integer);
        *to++ = name_variant(integer_name, "_TO_BCD", "", integer, word);
        *to++ = name_variant(integer_name, "_TO_BCD_", word_name, integer, word);
    }
}

void ant_conversion_add_standard_names(void)
{
    name_conversions();
    name_bcd_conversions();
}

static const AntPinDefinition inputs[] = {{"IN", ANT_TYPE_GENERIC, N_("The value")}, {NULL}};
static const AntPinDefinition outputs[] = {{"OUT", ANT_TYPE_SECOND, N_("The converted value")},
                                           {NULL}};

static const AntBlock blocks[] = {
    {
        .name = "CONVERT",
        .title = N_("Type conversion"),
        .russian_title = "Преобразование типа",
        .help =
            N_("Gives IN in another type. An integer that does not fit keeps its low bits. A real "
               "becomes the nearest integer, the even one in a tie, and saturates; NaN gives 0. To "
               "BOOL, any value but 0 and NaN is TRUE. A TIME counts as milliseconds, of which an "
               "integer gets the whole ones; a result in TIME saturates."),
        .inputs = inputs,
        .outputs = outputs,
        .types = ANT_ANY,
        .second_types = ANT_ANY,
        .variants = conversions,
        .kernel = convert_kernel,
    },
    {
        .name = "TRUNC",
        .title = N_("Whole part"),
        .russian_title = "Целая часть",
        .help = N_("Cuts IN toward zero. The result saturates, and NaN gives 0."),
        .inputs = inputs,
        .outputs = outputs,
        .types = ANT_ANY_REAL,
        .second_types = ANT_ANY_INT,
        .kernel = cut_fraction_kernel,
    },
    {
        .name = "FROM_BCD",
        .title = N_("From binary-coded decimal"),
        .russian_title = "Из двоично-десятичного кода",
        .help = N_("Reads each four bits of IN as a decimal digit: 16#0123 gives 123. Fails when "
                   "a digit is above 9 or the number does not fit."),
        .inputs = inputs,
        .outputs = outputs,
        .types = ANT_ANY_BIT_STRING,
        .second_types = ANT_ANY_INT,
        .flags = ANT_BLOCK_CAN_FAIL,
        .variants = from_bcd_variants,
        .kernel = from_bcd_kernel,
    },
    {
        .name = "TO_BCD",
        .title = N_("To binary-coded decimal"),
        .russian_title = "В двоично-десятичный код",
        .help = N_("Writes each decimal digit of IN as four bits: 123 gives 16#0123. Fails when "
                   "IN is negative or has too many digits."),
        .inputs = inputs,
        .outputs = outputs,
        .types = ANT_ANY_INT,
        .second_types = ANT_ANY_BIT_STRING,
        .flags = ANT_BLOCK_CAN_FAIL,
        .variants = to_bcd_variants,
        .kernel = to_bcd_kernel,
    },
    {NULL},
};

const AntBlockFamily ant_conversion_family = {N_("Type conversion"), blocks};

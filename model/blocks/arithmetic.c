/* Arithmetic on numbers and times. Integers are worked on as 64 unsigned bits, where overflow is
 * defined, and storing the low bits makes them wrap. */
#include "model/blocks/families.h"
#include "model/blocks/numbers.h"

enum {
    IN1,
    IN2,
    OUT
};

/* Each type is rounded or wrapped in its own width. */
#define CALCULATE(type, left, sign, right)                                                         \
    ((type) == ANT_TYPE_REAL    ? (AntValue){.real = (left).real sign(right).real}                 \
     : (type) == ANT_TYPE_LREAL ? (AntValue){.long_real = (left).long_real sign(right).long_real}  \
                                : (AntValue){.bits = (left).bits sign(right).bits})

ANT_INLINE void add(AntCall call)
{
    AntValue sum = ant_get(call, 0, call.type);
    for (guint i = 1; i < call.inputs; i++) {
        AntValue term = ant_get(call, i, call.type);
        sum = CALCULATE(call.type, sum, +, term);
    }
    ant_set(call, call.inputs, call.type, sum);
}
ANT_EXTENSIBLE_KERNEL(add)

ANT_INLINE void multiply(AntCall call)
{
    AntValue product = ant_get(call, 0, call.type);
    for (guint i = 1; i < call.inputs; i++) {
        AntValue factor = ant_get(call, i, call.type);
        product = CALCULATE(call.type, product, *, factor);
    }
    ant_set(call, call.inputs, call.type, product);
}
ANT_EXTENSIBLE_KERNEL(multiply)

ANT_INLINE void subtract(AntCall call)
{
    AntValue minuend = ant_get(call, IN1, call.type);
    AntValue subtrahend = ant_get(call, IN2, call.type);
    ant_set(call, OUT, call.type, CALCULATE(call.type, minuend, -, subtrahend));
}
ANT_TYPED_KERNEL(subtract)

/* Dividing magnitudes cannot trap, as the least integer divided by -1 would. */
ANT_INLINE AntValue divide_integers(AntType type, AntValue dividend, AntType divisor_type,
                                    AntValue divisor)
{
    guint64 quotient = ant_get_magnitude(type, dividend) / ant_get_magnitude(divisor_type, divisor);
    gboolean negative = ant_is_negative(type, dividend) != ant_is_negative(divisor_type, divisor);
    return (AntValue){.bits = negative ? -quotient : quotient};
}

/* Fails the block and returns FALSE when IN2 is zero. */
ANT_INLINE gboolean check_divisor(AntCall call, AntType result_type)
{
    if (ant_is_equal(call.type, ant_get(call, IN2, call.type), ANT_ZERO)) {
        ant_set_result(call, OUT, result_type, ANT_ZERO, FALSE);
        return FALSE;
    }
    return TRUE;
}

ANT_INLINE void divide(AntCall call)
{
    if (!check_divisor(call, call.type)) {
        return;
    }
    AntValue dividend = ant_get(call, IN1, call.type);
    AntValue divisor = ant_get(call, IN2, call.type);
    AntValue quotient = ant_is_real(call.type)
                            ? CALCULATE(call.type, dividend, /, divisor)
                            : divide_integers(call.type, dividend, call.type, divisor);
    ant_set_result(call, OUT, call.type, quotient, TRUE);
}
ANT_TYPED_KERNEL(divide)

ANT_INLINE void modulo(AntCall call)
{
    AntValue dividend = ant_get(call, IN1, call.type);
    guint64 divisor = ant_get_magnitude(call.type, ant_get(call, IN2, call.type));
    guint64 rest = divisor == 0 ? 0 : ant_get_magnitude(call.type, dividend) % divisor;
    AntValue result = {.bits = ant_is_negative(call.type, dividend) ? -rest : rest};
    ant_set_result(call, OUT, call.type, result, divisor != 0);
}
ANT_TYPED_KERNEL(modulo)

ANT_INLINE void absolute(AntCall call)
{
    AntValue value = ant_get(call, 0, call.type);
    AntValue result = ant_is_real(call.type)
                          ? ant_from_double(call.type, fabs(ant_to_double(call.type, value)))
                          : (AntValue){.bits = ant_get_magnitude(call.type, value)};
    ant_set(call, 1, call.type, result);
}
ANT_KERNEL(absolute)

ANT_INLINE void multiply_time(AntCall call)
{
    AntValue time = ant_get(call, IN1, ANT_TYPE_TIME);
    AntValue factor = ant_get(call, IN2, call.type);
    if (ant_is_real(call.type)) {
        double product = (double)time.integer * ant_to_double(call.type, factor);
        ant_set_result(call, OUT, ANT_TYPE_TIME, ant_from_double(ANT_TYPE_TIME, product),
                       !isnan(product));
    } else {
        ant_set_result(call, OUT, ANT_TYPE_TIME, (AntValue){.bits = time.bits * factor.bits}, TRUE);
    }
}
ANT_KERNEL(multiply_time)

ANT_INLINE void divide_time(AntCall call)
{
    if (!check_divisor(call, ANT_TYPE_TIME)) {
        return;
    }
    AntValue time = ant_get(call, IN1, ANT_TYPE_TIME);
    AntValue divisor = ant_get(call, IN2, call.type);
    if (ant_is_real(call.type)) {
        double quotient = (double)time.integer / ant_to_double(call.type, divisor);
        ant_set_result(call, OUT, ANT_TYPE_TIME, ant_from_double(ANT_TYPE_TIME, quotient),
                       !isnan(quotient));
    } else {
        ant_set_result(call, OUT, ANT_TYPE_TIME,
                       divide_integers(ANT_TYPE_TIME, time, call.type, divisor), TRUE);
    }
}
ANT_KERNEL(divide_time)

static const AntPinDefinition division_inputs[] = {
    {"IN1", ANT_TYPE_GENERIC, N_("The dividend")},
    {"IN2", ANT_TYPE_GENERIC, N_("The divisor")},
    {NULL},
};

static const AntBlock blocks[] = {
    {
        .name = "ADD",
        .title = N_("Addition"),
        .russian_title = "Сложение",
        .help = N_("Adds the inputs, first to last. Integers wrap."),
        .inputs = ANT_PINS({"IN", ANT_TYPE_GENERIC, N_("A term")}),
        .outputs = ANT_PINS({"OUT", ANT_TYPE_GENERIC, N_("The sum")}),
        .types = ANT_ANY_MAGNITUDE,
        .flags = ANT_BLOCK_EXTENSIBLE,
        .first_number = 1,
        .variants = ANT_VARIANTS({"F0040", N_("Addition (INTEGER)"), "Сложение (INTEGER)",
                                  ANT_TYPE_INT, .input_stem = "I", .output = "I"},
                                 {"ADD_TIME", .type = ANT_TYPE_TIME}),
        .kernel = add_kernel,
    },
    {
        .name = "SUB",
        .title = N_("Subtraction"),
        .russian_title = "Вычитание",
        .help = N_("Subtracts IN2 from IN1. Integers wrap."),
        .inputs = ANT_PINS({"IN1", ANT_TYPE_GENERIC, N_("The value")},
                           {"IN2", ANT_TYPE_GENERIC, N_("What to subtract")}),
        .outputs = ANT_PINS({"OUT", ANT_TYPE_GENERIC, N_("The difference")}),
        .types = ANT_ANY_MAGNITUDE,
        .variants = ANT_VARIANTS({"SUB_TIME", .type = ANT_TYPE_TIME}),
        .kernel = subtract_kernel,
    },
    {
        .name = "MUL",
        .title = N_("Multiplication"),
        .russian_title = "Умножение",
        .help = N_("Multiplies the inputs, first to last. Integers wrap. With a TIME on the first "
                   "of two inputs, it is MUL_TIME."),
        .inputs = ANT_PINS({"IN", ANT_TYPE_GENERIC, N_("A factor")}),
        .outputs = ANT_PINS({"OUT", ANT_TYPE_GENERIC, N_("The product")}),
        .types = ANT_ANY_NUM,
        .flags = ANT_BLOCK_EXTENSIBLE,
        .first_number = 1,
        .time_overload = "MUL_TIME",
        .kernel = multiply_kernel,
    },
    {
        .name = "DIV",
        .title = N_("Division"),
        .russian_title = "Деление",
        .help = N_("Divides IN1 by IN2. Integers are cut toward zero, and the least integer "
                   "divided by -1 wraps to itself. Fails when IN2 is 0, for reals too. With a TIME "
                   "on IN1, it is DIV_TIME."),
        .inputs = division_inputs,
        .outputs = ANT_PINS({"OUT", ANT_TYPE_GENERIC, N_("The quotient")}),
        .types = ANT_ANY_NUM,
        .flags = ANT_BLOCK_CAN_FAIL,
        .time_overload = "DIV_TIME",
        .kernel = divide_kernel,
    },
    {
        .name = "MOD",
        .title = N_("Remainder"),
        .russian_title = "Остаток от деления",
        .help = N_("The remainder of IN1 divided by IN2, with the sign of IN1. Fails when IN2 is "
                   "0."),
        .inputs = division_inputs,
        .outputs = ANT_PINS({"OUT", ANT_TYPE_GENERIC, N_("The remainder")}),
        .types = ANT_ANY_INT,
        .flags = ANT_BLOCK_CAN_FAIL,
        .kernel = modulo_kernel,
    },
    {
        .name = "ABS",
        .title = N_("Absolute value"),
        .russian_title = "Модуль числа",
        .help = N_("IN without its sign. The least integer of a type wraps to itself."),
        .inputs = ANT_PINS({"IN", ANT_TYPE_GENERIC, N_("The value")}),
        .outputs = ANT_PINS({"OUT", ANT_TYPE_GENERIC, N_("The result")}),
        .types = ANT_ANY_NUM,
        .kernel = absolute_kernel,
    },
    {
        .name = "MUL_TIME",
        .title = N_("Multiply a time"),
        .russian_title = "Умножение времени",
        .help = N_("Multiplies a time by a number. With an integer, the result wraps; with a real, "
                   "it is rounded to a microsecond and saturates. Fails when the result is NaN."),
        .inputs = ANT_PINS({"IN1", ANT_TYPE_TIME, N_("The time")},
                           {"IN2", ANT_TYPE_GENERIC, N_("A factor")}),
        .outputs = ANT_PINS({"OUT", ANT_TYPE_TIME, N_("The product")}),
        .types = ANT_ANY_NUM,
        .flags = ANT_BLOCK_CAN_FAIL,
        .variants = ANT_VARIANTS({"MULTIME"}),
        .kernel = multiply_time_kernel,
    },
    {
        .name = "DIV_TIME",
        .title = N_("Divide a time"),
        .russian_title = "Деление времени",
        .help = N_("Divides a time by a number. With an integer, the result is cut to whole "
                   "microseconds; with a real, it is rounded and saturates. Fails when IN2 is 0 or "
                   "NaN."),
        .inputs = ANT_PINS({"IN1", ANT_TYPE_TIME, N_("The time")},
                           {"IN2", ANT_TYPE_GENERIC, N_("The divisor")}),
        .outputs = ANT_PINS({"OUT", ANT_TYPE_TIME, N_("The quotient")}),
        .types = ANT_ANY_NUM,
        .flags = ANT_BLOCK_CAN_FAIL,
        .variants = ANT_VARIANTS({"DIVTIME"}),
        .kernel = divide_time_kernel,
    },
    {NULL},
};

const AntBlockFamily ant_arithmetic_family = {N_("Arithmetic"), blocks};

/* Powers, logarithms and trigonometry. All are worked out in double precision, and fail rather
 * than give NaN. */
#include "model/blocks/families.h"
#include "model/blocks/numbers.h"

ANT_INLINE double get_number(AntCall call, guint operand)
{
    return ant_to_double(call.type, ant_get(call, operand, call.type));
}

ANT_INLINE void finish(AntCall call, double result)
{
    ant_set_result(call, call.inputs, call.type, ant_from_double(call.type, result),
                   !isnan(result));
}

ANT_INLINE void square_root(AntCall call)
{
    finish(call, sqrt(get_number(call, 0)));
}
ANT_KERNEL(square_root)

ANT_INLINE void natural_logarithm(AntCall call)
{
    double number = get_number(call, 0);
    finish(call, number > 0 ? log(number) : NAN);
}
ANT_KERNEL(natural_logarithm)

ANT_INLINE void decimal_logarithm(AntCall call)
{
    double number = get_number(call, 0);
    finish(call, number > 0 ? log10(number) : NAN);
}
ANT_KERNEL(decimal_logarithm)

ANT_INLINE void exponential(AntCall call)
{
    finish(call, exp(get_number(call, 0)));
}
ANT_KERNEL(exponential)

ANT_INLINE void sine(AntCall call)
{
    finish(call, sin(get_number(call, 0)));
}
ANT_KERNEL(sine)

ANT_INLINE void cosine(AntCall call)
{
    finish(call, cos(get_number(call, 0)));
}
ANT_KERNEL(cosine)

ANT_INLINE void tangent(AntCall call)
{
    finish(call, tan(get_number(call, 0)));
}
ANT_KERNEL(tangent)

ANT_INLINE void arc_sine(AntCall call)
{
    finish(call, asin(get_number(call, 0)));
}
ANT_KERNEL(arc_sine)

ANT_INLINE void arc_cosine(AntCall call)
{
    finish(call, acos(get_number(call, 0)));
}
ANT_KERNEL(arc_cosine)

ANT_INLINE void arc_tangent(AntCall call)
{
    finish(call, atan(get_number(call, 0)));
}
ANT_KERNEL(arc_tangent)

ANT_INLINE void direction(AntCall call)
{
    enum {
        Y,
        X
    };
    finish(call, atan2(get_number(call, Y), get_number(call, X)));
}
ANT_KERNEL(direction)

ANT_INLINE void power(AntCall call)
{
    enum {
        IN1,
        IN2
    };
    double base = get_number(call, IN1);
    AntValue exponent = ant_get(call, IN2, call.second);
    double result = pow(base, ant_to_double(call.second, exponent));
    /* Beyond 2^53, a double no longer knows that an integer is odd. */
    if (!ant_is_real(call.second) && (exponent.bits & 1U)) {
        result = copysign(result, base);
    }
    gboolean divides_by_zero = base == 0 && ant_is_negative(call.second, exponent);
    finish(call, divides_by_zero ? NAN : result);
}
ANT_KERNEL(power)

static const AntPinDefinition number_input[] = {{"IN", ANT_TYPE_GENERIC, N_("The value")}, {NULL}};
static const AntPinDefinition angle_input[] = {
    {"IN", ANT_TYPE_GENERIC, N_("The angle, in radians")}, {NULL}};
static const AntPinDefinition number_output[] = {{"OUT", ANT_TYPE_GENERIC, N_("The result")},
                                                 {NULL}};
static const AntPinDefinition angle_output[] = {
    {"OUT", ANT_TYPE_GENERIC, N_("The angle, in radians")}, {NULL}};

#define REAL_FUNCTION(input_pins, output_pins)                                                     \
    .inputs = (input_pins), .outputs = (output_pins), .types = ANT_ANY_REAL,                       \
    .flags = ANT_BLOCK_CAN_FAIL

static const AntBlock blocks[] = {
    {
        .name = "EXPT",
        .title = N_("Power"),
        .russian_title = "Возведение в степень",
        .help =
            N_("IN1 to the power IN2. Too great a result is infinity. Fails for 0 to a negative "
               "power, and when the result is NaN, as for a negative IN1 to a fractional power."),
        .inputs = ANT_PINS({"IN1", ANT_TYPE_GENERIC, N_("The base")},
                           {"IN2", ANT_TYPE_SECOND, N_("The exponent")}),
        .outputs = number_output,
        .types = ANT_ANY_REAL,
        .second_types = ANT_ANY_NUM,
        .flags = ANT_BLOCK_CAN_FAIL,
        .kernel = power_kernel,
    },
    {
        .name = "SQRT",
        .title = N_("Square root"),
        .russian_title = "Квадратный корень",
        .help = N_("The square root of IN. Fails when IN is negative or NaN."),
        REAL_FUNCTION(number_input, number_output),
        .kernel = square_root_kernel,
    },
    {
        .name = "LN",
        .title = N_("Natural logarithm"),
        .russian_title = "Натуральный логарифм",
        .help = N_("The logarithm of IN to base e. Fails unless IN is above 0."),
        REAL_FUNCTION(number_input, number_output),
        .kernel = natural_logarithm_kernel,
    },
    {
        .name = "LOG",
        .title = N_("Decimal logarithm"),
        .russian_title = "Десятичный логарифм",
        .help = N_("The logarithm of IN to base 10. Fails unless IN is above 0."),
        REAL_FUNCTION(number_input, number_output),
        .kernel = decimal_logarithm_kernel,
    },
    {
        .name = "EXP",
        .title = N_("Exponential"),
        .russian_title = "Экспонента",
        .help = N_(
            "The number e to the power IN. Too great a result is infinity. Fails when IN is NaN."),
        REAL_FUNCTION(number_input, number_output),
        .kernel = exponential_kernel,
    },
    {
        .name = "SIN",
        .title = N_("Sine"),
        .russian_title = "Синус",
        .help = N_("The sine of IN. Fails when IN is infinite or NaN."),
        REAL_FUNCTION(angle_input, number_output),
        .kernel = sine_kernel,
    },
    {
        .name = "COS",
        .title = N_("Cosine"),
        .russian_title = "Косинус",
        .help = N_("The cosine of IN. Fails when IN is infinite or NaN."),
        REAL_FUNCTION(angle_input, number_output),
        .kernel = cosine_kernel,
    },
    {
        .name = "TAN",
        .title = N_("Tangent"),
        .russian_title = "Тангенс",
        .help = N_("The tangent of IN. Fails when IN is infinite or NaN."),
        REAL_FUNCTION(angle_input, number_output),
        .kernel = tangent_kernel,
    },
    {
        .name = "ASIN",
        .title = N_("Arc sine"),
        .russian_title = "Арксинус",
        .help = N_("The angle from -π/2 to π/2 whose sine is IN. Fails unless IN is from -1 to 1."),
        REAL_FUNCTION(number_input, angle_output),
        .kernel = arc_sine_kernel,
    },
    {
        .name = "ACOS",
        .title = N_("Arc cosine"),
        .russian_title = "Арккосинус",
        .help = N_("The angle from 0 to π whose cosine is IN. Fails unless IN is from -1 to 1."),
        REAL_FUNCTION(number_input, angle_output),
        .kernel = arc_cosine_kernel,
    },
    {
        .name = "ATAN",
        .title = N_("Arc tangent"),
        .russian_title = "Арктангенс",
        .help = N_("The angle from -π/2 to π/2 whose tangent is IN. Fails when IN is NaN."),
        REAL_FUNCTION(number_input, angle_output),
        .kernel = arc_tangent_kernel,
    },
    {
        .name = "ATAN2",
        .title = N_("Angle of a point"),
        .russian_title = "Арктангенс двух аргументов",
        .help = N_("The angle from -π to π between the X axis and the point (X, Y); 0 for the "
                   "origin. Fails when an input is NaN."),
        .inputs = ANT_PINS({"Y", ANT_TYPE_GENERIC, N_("The ordinate")},
                           {"X", ANT_TYPE_GENERIC, N_("The abscissa")}),
        .outputs = angle_output,
        .types = ANT_ANY_REAL,
        .flags = ANT_BLOCK_CAN_FAIL,
        .kernel = direction_kernel,
    },
    {NULL},
};

const AntBlockFamily ant_mathematics_family = {N_("Mathematics"), blocks};

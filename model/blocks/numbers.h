/* What the steps of blocks share: logic without branches, and comparing and converting values of
 * any type. Where the type is a constant, most of these fold to an instruction or two. */
#pragma once

#include <math.h>

#include "model/blocks/kernel.h"

#define ANT_ZERO ((AntValue){.bits = 0})

ANT_INLINE guint8 ant_not(guint8 signal)
{
    return signal ^ 1U;
}

/* Whether `signal` has just risen. The BOOL operand `memory` keeps it for the next cycle. */
ANT_INLINE guint8 ant_detect_rise(AntCall call, guint8 signal, guint memory)
{
    guint8 before = ant_get_bool(call, memory);
    ant_set_bool(call, memory, signal);
    return signal & ant_not(before);
}

/* `condition` is 0 or 1. One loop serves every block of a batch, so the processor could not
 * predict a branch on a signal; a mask needs no prediction. */
ANT_INLINE guint64 ant_choose(guint8 condition, guint64 if_true, guint64 if_false)
{
    return if_false ^ ((if_true ^ if_false) & -(guint64)condition);
}

ANT_INLINE gboolean ant_is_real(AntType type)
{
    return type == ANT_TYPE_REAL || type == ANT_TYPE_LREAL;
}

ANT_INLINE gboolean ant_is_less(AntType type, AntValue left, AntValue right)
{
    if (type == ANT_TYPE_REAL) {
        return left.real < right.real;
    }
    if (type == ANT_TYPE_LREAL) {
        return left.long_real < right.long_real;
    }
    return ant_type_is_signed(type) ? left.integer < right.integer : left.bits < right.bits;
}

/* Not the opposite of ant_is_less(): both are FALSE for NaN. */
ANT_INLINE gboolean ant_is_at_most(AntType type, AntValue left, AntValue right)
{
    if (type == ANT_TYPE_REAL) {
        return left.real <= right.real;
    }
    if (type == ANT_TYPE_LREAL) {
        return left.long_real <= right.long_real;
    }
    return !ant_is_less(type, right, left);
}

ANT_INLINE gboolean ant_is_equal(AntType type, AntValue left, AntValue right)
{
    if (type == ANT_TYPE_REAL) {
        return left.real == right.real;
    }
    if (type == ANT_TYPE_LREAL) {
        return left.long_real == right.long_real;
    }
    return left.bits == right.bits;
}

ANT_INLINE gboolean ant_is_negative(AntType type, AntValue value)
{
    return ant_is_less(type, value, ANT_ZERO);
}

/* An integer's distance from zero, which fits even for the least LINT. */
ANT_INLINE guint64 ant_get_magnitude(AntType type, AntValue value)
{
    return ant_is_negative(type, value) ? -value.bits : value.bits;
}

ANT_INLINE double ant_to_double(AntType type, AntValue value)
{
    if (type == ANT_TYPE_REAL) {
        return value.real;
    }
    if (type == ANT_TYPE_LREAL) {
        return value.long_real;
    }
    return ant_type_is_signed(type) ? (double)value.integer : (double)value.bits;
}

ANT_INLINE gboolean ant_is_nan(AntType type, AntValue value)
{
    return ant_is_real(type) && isnan(ant_to_double(type, value));
}

/* To an integer type or TIME: rounds to nearest, ties to even, and saturates; NaN gives 0. */
ANT_INLINE AntValue ant_from_double(AntType type, double number)
{
    if (type == ANT_TYPE_REAL) {
        return (AntValue){.real = (float)number};
    }
    if (type == ANT_TYPE_LREAL) {
        return (AntValue){.long_real = number};
    }
    if (isnan(number)) {
        return ANT_ZERO;
    }
    guint64 most = ant_type_get_maximum(type);
    gint64 least = ant_type_is_signed(type) ? -(gint64)most - 1 : 0;
    /* A 64-bit maximum rounds up as a double, so whatever is below it still fits. */
    if (number >= (double)most) {
        return (AntValue){.bits = most};
    }
    if (number <= (double)least) {
        return (AntValue){.integer = least};
    }
    double whole = rint(number);
    return whole < 0 ? (AntValue){.integer = (gint64)whole} : (AntValue){.bits = (guint64)whole};
}

/* Ends a step that can fail: without a result, the output is 0. */
ANT_INLINE void ant_set_result(AntCall call, guint operand, AntType type, AntValue result,
                               gboolean succeeded)
{
    ant_set(call, operand, type, succeeded ? result : ANT_ZERO);
    ant_report(call, succeeded);
}

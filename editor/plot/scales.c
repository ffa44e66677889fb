#include "editor/plot/scales.h"

#include "model/trend/table.h"

#include <float.h>
#include <math.h>

#define DECADE 10.0
/* Beyond these, the arithmetic of a scale would overflow or lose its digits. */
#define LARGEST_VALUE 1e300
#define SMALLEST_SPREAD 1e-290
#define FINEST_RELATIVE_SPREAD 1e-12
/* So that 0.3 counts as a multiple of 0.1. */
#define ROUNDING_ALLOWANCE 1e-9
/* A constant stands in the middle of a scale that reaches this share of it to either side. */
#define CONSTANT_MARGIN 0.1
/* Labels outside these are written with an exponent. */
#define LARGEST_PLAIN_LABEL 1e10
#define FINEST_PLAIN_STEP 1e-6

static AntValueScale cover(double minimum, double maximum, double step)
{
    double first = floor(minimum / step + ROUNDING_ALLOWANCE);
    double last = ceil(maximum / step - ROUNDING_ALLOWANCE);
    return (AntValueScale){first * step, step, (guint)MAX(last - first, 1)};
}

AntValueScale ant_value_scale_fit(double minimum, double maximum, guint most_steps,
                                  gboolean is_whole)
{
    static const double factors[] = {1, 2, 5};
    minimum = CLAMP(minimum, -LARGEST_VALUE, LARGEST_VALUE);
    maximum = CLAMP(maximum, -LARGEST_VALUE, LARGEST_VALUE);
    double size = fabs(maximum);
    if (maximum - minimum <= MAX(size * FINEST_RELATIVE_SPREAD, SMALLEST_SPREAD)) {
        double margin = size > SMALLEST_SPREAD ? size * CONSTANT_MARGIN : 1;
        minimum -= margin;
        maximum += margin;
    }
    most_steps = MAX(most_steps, 2);
    double power = pow(DECADE, floor(log10((maximum - minimum) / most_steps)));
    power = is_whole ? MAX(power, 1) : power;
    for (;;) {
        for (gsize i = 0; i < G_N_ELEMENTS(factors); i++) {
            AntValueScale scale = cover(minimum, maximum, factors[i] * power);
            if (scale.steps <= most_steps) {
                return scale;
            }
        }
        power *= DECADE;
    }
}

const char *ant_value_scale_format(AntValueScale scale, guint tick, char text[ANT_VALUE_TEXT_SIZE])
{
    /* Adding zero turns a negative zero into a plain one. */
    double value = (round(scale.low / scale.step) + tick) * scale.step + 0.0;
    double largest = MAX(fabs(scale.low), fabs(scale.low + scale.steps * scale.step));
    int finest_power = (int)floor(log10(scale.step) + ROUNDING_ALLOWANCE);
    g_autofree char *format = NULL;
    if (largest < LARGEST_PLAIN_LABEL && scale.step >= FINEST_PLAIN_STEP) {
        format = g_strdup_printf("%%.%df", MAX(-finest_power, 0));
    } else {
        int digits = (int)floor(log10(largest)) - finest_power + 1;
        format = g_strdup_printf("%%.%dg", CLAMP(digits, 1, DBL_DIG));
    }
    return g_ascii_formatd(text, ANT_VALUE_TEXT_SIZE, format, value);
}

static gint64 choose_time_step(gint64 least)
{
    static const struct {
        gint64 unit;
        guint counts[10]; /* up to the first zero */
    } steps[] = {
        {G_TIME_SPAN_MILLISECOND, {1, 2, 5, 10, 20, 50, 100, 200, 500}},
        {G_TIME_SPAN_SECOND, {1, 2, 5, 10, 15, 30}},
        {G_TIME_SPAN_MINUTE, {1, 2, 5, 10, 15, 30}},
        {G_TIME_SPAN_HOUR, {1, 2, 3, 6, 12}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
        for (const guint *count = steps[i].counts; *count != 0; count++) {
            if (*count * steps[i].unit >= least) {
                return *count * steps[i].unit;
            }
        }
    }
    return (least + G_TIME_SPAN_DAY - 1) / G_TIME_SPAN_DAY * G_TIME_SPAN_DAY;
}

AntTimeScale ant_time_scale_fit(AntTimeRange range, guint most_steps)
{
    gint64 step = choose_time_step((range.end - range.start) / MAX(most_steps, 1));
    g_autoptr(GDateTime) start = g_date_time_new_from_unix_local(range.start / G_USEC_PER_SEC);
    gint64 local = range.start + (start != NULL ? g_date_time_get_utc_offset(start) : 0);
    return (AntTimeScale){range.start + (step - local % step) % step, step};
}

char *ant_time_scale_dup_label(AntTimeScale scale, gint64 time)
{
    if (scale.step >= G_TIME_SPAN_DAY) {
        return ant_time_dup_text(time, "%Y-%m-%d", FALSE);
    }
    return ant_time_dup_text(time, scale.step >= G_TIME_SPAN_MINUTE ? "%H:%M" : "%H:%M:%S",
                             scale.step < G_TIME_SPAN_SECOND);
}

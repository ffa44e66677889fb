#include "controller/rack/curves.h"

#include <math.h>

/* Enough to come within 10^-8 °C on the longest curve. */
#define BISECTIONS 38
#define SIGNAL_TOLERANCE 1e-9

static double evaluate(const double *coefficients, gsize count, double celsius)
{
    double sum = 0;
    for (gsize i = count; i > 0; i--) {
        sum = sum * celsius + coefficients[i - 1];
    }
    return sum;
}

#define POLYNOMIAL(coefficients, celsius)                                                          \
    evaluate(coefficients, G_N_ELEMENTS(coefficients), celsius)

static double get_platinum(double a, double b, double c, double t)
{
    return 1 + a * t + b * t * t + (t < 0 ? c * (t - 100) * t * t * t : 0);
}

static double get_platinum_385(double celsius)
{
    return get_platinum(3.9083e-3, -5.775e-7, -4.183e-12, celsius);
}

static double get_platinum_391(double celsius)
{
    return get_platinum(3.9690e-3, -5.841e-7, -4.330e-12, celsius);
}

static double get_copper_428(double t)
{
    return 1 + 4.28e-3 * t + (t < 0 ? -6.2032e-7 * t * (t + 6.7) + 8.5154e-10 * t * t * t : 0);
}

static double get_copper_426(double celsius)
{
    return 1 + 4.26e-3 * celsius;
}

static double get_type_k(double celsius)
{
    static const double below_zero[] = {
        0,
        3.9450128025e-2,
        2.3622373598e-5,
        -3.2858906784e-7,
        -4.9904828777e-9,
        -6.7509059173e-11,
        -5.7410327428e-13,
        -3.1088872894e-15,
        -1.0451609365e-17,
        -1.9889266878e-20,
        -1.6322697486e-23,
    };
    static const double above_zero[] = {
        -1.7600413686e-2,  3.8921204975e-2,  1.8558770032e-5,   -9.9457592874e-8, 3.1840945719e-10,
        -5.6072844889e-13, 5.6075059059e-16, -3.2020720003e-19, 9.7151147152e-23, -1.2104721275e-26,
    };
    if (celsius <= 0) {
        return POLYNOMIAL(below_zero, celsius);
    }
    double distance = celsius - 126.9686;
    return POLYNOMIAL(above_zero, celsius) + 0.1185976 * exp(-1.183432e-4 * distance * distance);
}

static double get_type_j(double celsius)
{
    static const double below_760[] = {
        0,
        5.0381187815e-2,
        3.047583693e-5,
        -8.568106572e-8,
        1.3228195295e-10,
        -1.7052958337e-13,
        2.0948090697e-16,
        -1.2538395336e-19,
        1.5631725697e-23,
    };
    static const double above_760[] = {
        296.45625681,     -1.4976127786,   3.1787103924e-3,
        -3.1847686701e-6, 1.5720819004e-9, -3.0691369056e-13,
    };
    return celsius <= 760 ? POLYNOMIAL(below_760, celsius) : POLYNOMIAL(above_760, celsius);
}

/* The straight copper line is published from -50 °C; it is carried on, so that an input below its
 * range still has a temperature. */
static const struct {
    const char *name;
    AntCurve curve;
} curves[] = {
    {"100P-1.3910", {get_platinum_391, 100, -200, 850}},
    {"100P-1.3850", {get_platinum_385, 100, -200, 850}},
    {"50P-1.3910", {get_platinum_391, 50, -200, 850}},
    {"50P-1.3850", {get_platinum_385, 50, -200, 850}},
    {"100M-1.4280", {get_copper_428, 100, -180, 200}},
    {"100M-1.4260", {get_copper_426, 100, -180, 200}},
    {"50M-1.4280", {get_copper_428, 50, -180, 200}},
    {"50M-1.4260", {get_copper_426, 50, -180, 200}},
    {"K", {get_type_k, 1, -200, 1372}},
    {"J", {get_type_j, 1, -200, 1200}},
};

AntCurve ant_curve_find(const char *name)
{
    for (guint i = 0; i < G_N_ELEMENTS(curves); i++) {
        if (g_str_equal(curves[i].name, name)) {
            return curves[i].curve;
        }
    }
    g_return_val_if_reached(curves[0].curve);
}

double ant_curve_get_signal(const AntCurve *curve, double celsius)
{
    return curve->factor * curve->function(CLAMP(celsius, curve->lowest, curve->highest));
}

gboolean ant_curve_get_temperature(const AntCurve *curve, double signal, double *celsius)
{
    double low = curve->lowest;
    double high = curve->highest;
    for (guint i = 0; i < BISECTIONS; i++) {
        *celsius = (low + high) / 2;
        if (ant_curve_get_signal(curve, *celsius) < signal) {
            low = *celsius;
        } else {
            high = *celsius;
        }
    }
    return signal >= ant_curve_get_signal(curve, curve->lowest) - SIGNAL_TOLERANCE &&
           signal <= ant_curve_get_signal(curve, curve->highest) + SIGNAL_TOLERANCE;
}

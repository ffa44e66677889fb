/* The standard curves of temperature sensors: resistance thermometers by GOST 6651-2009, in Ω, and
 * thermocouples by ITS-90, in mV against a junction at 0 °C. */
#pragma once

#include <glib.h>

typedef struct {
    double (*function)(double celsius);
    double factor; /* the resistance at 0 °C; 1 for a thermocouple */
    double lowest; /* the temperatures that it is defined for */
    double highest;
} AntCurve;

/* By the name of an option of `sensor` or `thermocouple`: "100P-1.3910", "K". */
AntCurve ant_curve_find(const char *name);

double ant_curve_get_signal(const AntCurve *curve, double celsius);
/* A signal off the curve gives the nearer end, and FALSE. */
gboolean ant_curve_get_temperature(const AntCurve *curve, double signal, double *celsius);

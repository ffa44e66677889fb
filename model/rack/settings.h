/* The descriptions of the modules' settings, for the catalogue. */
#pragma once

#include "model/parameters/description.h"

/* Where the rated range of every temperature sensor starts, in °C. The number of a sensor's option
 * is where it ends. */
#define ANT_LOWEST_TEMPERATURE (-50)

extern const AntParameterInfo ant_analog_input_settings[];
extern const AntParameterInfo ant_analog_output_settings[];
extern const AntParameterInfo ant_analog_mixed_settings[];
extern const AntParameterInfo ant_resistance_settings[];
extern const AntParameterInfo ant_thermocouple_settings[];
extern const AntParameterInfo ant_discrete_input_settings[];
extern const AntParameterInfo ant_counting_input_settings[];
extern const AntParameterInfo ant_discrete_output_settings[];
extern const AntParameterInfo ant_discrete_mixed_settings[];
extern const AntParameterInfo ant_valve_settings[];

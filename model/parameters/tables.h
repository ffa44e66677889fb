/* The descriptions of all parameters but the modules' own, for sections.c. */
#pragma once

#include "model/parameters/description.h"

extern const AntParameterInfo ant_kernel_parameters[];
extern const AntParameterInfo ant_address_parameters[];
extern const AntParameterInfo ant_buffer_parameters[];
extern const AntParameterInfo ant_com1_parameters[];
extern const AntParameterInfo ant_com2_parameters[];
extern const AntParameterInfo ant_interface_port_parameters[];
extern const AntParameterInfo ant_ethernet_parameters[];
extern const AntParameterInfo ant_iec_offset_parameters[];
extern const AntParameterInfo ant_iec_input_parameters[];
extern const AntParameterInfo ant_iec_output_parameters[];
extern const AntParameterInfo ant_iec_deadband_parameters[];
extern const AntParameterInfo ant_modbus_parameters[];
extern const AntParameterInfo ant_device_parameters[];
extern const AntParameterInfo ant_time_parameters[];
extern const AntParameterInfo ant_standby_parameters[];
extern const AntParameterInfo ant_pair_parameters[];
extern const AntParameterInfo ant_remote_parameters[];
extern const AntParameterInfo ant_station_parameters[];
extern const AntParameterInfo ant_main_rack_parameters[];
extern const AntParameterInfo ant_remote_rack_parameters[];

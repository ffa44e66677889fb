/* The ports on which a controller talks to other controllers. */
#pragma once

#include "controller/field/port.h"

extern const AntProtocol ant_pair_link;
/* The main controller's end of remote I/O, and a station's. */
extern const AntProtocol ant_station_master;
extern const AntProtocol ant_station_server;

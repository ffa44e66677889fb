#include "model/error.h"

G_DEFINE_QUARK(antares_error, ant_error)

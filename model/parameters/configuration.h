/* A controller's own parameters, and the switches that choose between them and the algorithm's.
 *
 * The algorithm's value applies while an algorithm is loaded and the switch is on its side, as it
 * is at first. A slot has one switch for its module and all that module's settings. */
#pragma once

#include "model/parameters/parameters.h"

typedef enum {
    ANT_SOURCE_ALGORITHM,
    ANT_SOURCE_CONTROLLER,
} AntSource;

typedef struct {
    AntParameters *own;
    GHashTable *switches; /* the interned keys of those set to the controller */
} AntConfiguration;

AntConfiguration *ant_configuration_new(void);
AntConfiguration *ant_configuration_copy(const AntConfiguration *configuration);
void ant_configuration_free(AntConfiguration *configuration);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntConfiguration, ant_configuration_free)
gboolean ant_configuration_equal(const AntConfiguration *first, const AntConfiguration *second);

/* The key that a parameter's switch goes by: its own, or its slot's. NULL when it has none. */
const char *ant_parameter_get_switch(const AntParameter *parameter);

AntSource ant_configuration_get_source(const AntConfiguration *configuration,
                                       const AntParameter *parameter);
/* The parameter must have a switch. */
void ant_configuration_set_source(AntConfiguration *configuration, const AntParameter *parameter,
                                  AntSource source);

/* Sets an own value as ant_parameters_edit() does, and turns to the controller the switches of all
 * that this changes. A slot that was the algorithm's is first copied from `algorithm`, which may be
 * NULL, so that the module's other settings stay as they are. */
gboolean ant_configuration_override(AntConfiguration *configuration, const AntParameters *algorithm,
                                    const char *key, const char *text, GError **error);

/* The same for any number of values: makes `wanted` the parameters that apply, as far as they have
 * switches. */
void ant_configuration_adopt(AntConfiguration *configuration, const AntParameters *algorithm,
                             const AntParameters *wanted);

/* The parameters that apply. `algorithm` is NULL when none is loaded. */
AntParameters *ant_configuration_resolve(const AntConfiguration *configuration,
                                         const AntParameters *algorithm);

/* Whether the parameters that apply are free of faults, and the algorithm's interface modules are
 * the first of those in the rack. A mismatch of the modules is ANT_ERROR_NOT_FOUND. */
gboolean ant_configuration_check(const AntConfiguration *configuration,
                                 const AntParameters *algorithm, GError **error);

/* As ant_parameters_put() and ant_parameters_read(). */
void ant_configuration_put(const AntConfiguration *configuration, GByteArray *bytes);
AntConfiguration *ant_configuration_read(AntReader *reader, GError **error);

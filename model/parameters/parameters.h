/* The values of a controller's parameters, by key: a project's, an image's or a controller's own.
 * Each value is allowed by its description; whether they agree with each other is for faults.h.
 * Any number of threads may read a set that none changes. */
#pragma once

#include "model/bytes.h"
#include "model/parameters/sections.h"

#define ANT_KEY_WATCHDOG "watchdog_ms"
#define ANT_KEY_AUTOMATIC_FLASH "automatic_flash"
#define ANT_KEY_BASE_ADDRESS "base_address"

typedef struct AntParameters AntParameters;

/* With every parameter at its default. */
AntParameters *ant_parameters_new(void);
AntParameters *ant_parameters_copy(const AntParameters *parameters);
void ant_parameters_free(AntParameters *parameters);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntParameters, ant_parameters_free)
gboolean ant_parameters_equal(const AntParameters *first, const AntParameters *second);

/* What a key stands for. A slot has the keys of the module that is in it. */
gboolean ant_parameters_find(const AntParameters *parameters, const char *key,
                             AntParameter *parameter);
/* AntParameter, in the order shown: those of one section, or with NULL of all. */
GArray *ant_parameters_list(const AntParameters *parameters, const AntSection *section);
/* FALSE when it has no effect as the others are set, as the speed of a port with no protocol. */
gboolean ant_parameters_is_in_use(const AntParameters *parameters, const AntParameter *parameter);
gboolean ant_parameters_is_section_in_use(const AntParameters *parameters,
                                          const AntSection *section);

/* The key is a printf format, as in ("%sdebounce.%u", section->prefix, channel), and must exist.
 * A text holds until the set changes. */
const char *ant_parameters_get_text(const AntParameters *parameters, const char *key, ...)
    G_GNUC_PRINTF(2, 3);
double ant_parameters_get_real(const AntParameters *parameters, const char *key, ...)
    G_GNUC_PRINTF(2, 3);
/* A switch, a whole number, or the number of the chosen option. */
gint32 ant_parameters_get_integer(const AntParameters *parameters, const char *key, ...)
    G_GNUC_PRINTF(2, 3);

/* Sets one value from what was typed or stored. Another kind of module in a slot starts with its
 * default settings. The error names the parameter and the allowed values; it is
 * ANT_ERROR_NOT_FOUND for an unknown key. */
gboolean ant_parameters_set(AntParameters *parameters, const char *key, const char *text,
                            GError **error);
/* The same for a user's edit: a new option also brings its presets, and interface modules that are
 * renumbered keep their ports' settings. */
gboolean ant_parameters_edit(AntParameters *parameters, const char *key, const char *text,
                             GError **error);
/* For a file: an unknown key is ANT_ERROR_NEWER. Give the keys in the order of strcmp(), in which
 * a module comes before its settings. */
gboolean ant_parameters_restore(AntParameters *parameters, const char *key, const char *text,
                                GError **error);

/* The keys whose values are not their defaults, in the order of strcmp(). Free the array alone. */
GPtrArray *ant_parameters_list_changed(const AntParameters *parameters);
/* The keys that either set has changed and whose values differ, likewise. */
GPtrArray *ant_parameters_list_differences(const AntParameters *first, const AntParameters *second);
/* Whether all keys that start with `prefix` have the same values in both. */
gboolean ant_parameters_agree_under(const AntParameters *first, const AntParameters *second,
                                    const char *prefix);

/* The form in images, stores and on the link. Reading sets `reader->failed`, and the error too. */
void ant_parameters_put(const AntParameters *parameters, GByteArray *bytes);
AntParameters *ant_parameters_read(AntReader *reader, GError **error);

#include "model/parameters/configuration.h"

#include "model/error.h"
#include "model/parameters/faults.h"
#include "model/rack/rack.h"

#include <glib/gi18n-lib.h>

#define LEAST_TEXT_SIZE 2

static AntConfiguration *adopt(AntParameters *own)
{
    AntConfiguration *configuration = g_new(AntConfiguration, 1);
    *configuration = (AntConfiguration){own, g_hash_table_new(g_str_hash, g_str_equal)};
    return configuration;
}

AntConfiguration *ant_configuration_new(void)
{
    return adopt(ant_parameters_new());
}

static GList *list_switches(const AntConfiguration *configuration)
{
    return g_list_sort(g_hash_table_get_keys(configuration->switches), (GCompareFunc)g_strcmp0);
}

AntConfiguration *ant_configuration_copy(const AntConfiguration *configuration)
{
    AntConfiguration *copy = adopt(ant_parameters_copy(configuration->own));
    g_autoptr(GList) keys = list_switches(configuration);
    for (GList *key = keys; key != NULL; key = key->next) {
        g_hash_table_add(copy->switches, key->data);
    }
    return copy;
}

void ant_configuration_free(AntConfiguration *configuration)
{
    if (configuration != NULL) {
        ant_parameters_free(configuration->own);
        g_hash_table_unref(configuration->switches);
        g_free(configuration);
    }
}

static GBytes *encode(const AntConfiguration *configuration)
{
    GByteArray *bytes = g_byte_array_new();
    ant_configuration_put(configuration, bytes);
    return g_byte_array_free_to_bytes(bytes);
}

gboolean ant_configuration_equal(const AntConfiguration *first, const AntConfiguration *second)
{
    g_autoptr(GBytes) one = encode(first);
    g_autoptr(GBytes) other = encode(second);
    return g_bytes_equal(one, other);
}

const char *ant_parameter_get_switch(const AntParameter *parameter)
{
    const AntSection *section = parameter->section;
    if (section->switching != ANT_SWITCHING_SECTION) {
        return section->switching == ANT_SWITCHING_EACH ? parameter->key : NULL;
    }
    g_autofree char *key = g_strndup(section->prefix, strlen(section->prefix) - 1);
    return g_intern_string(key);
}

AntSource ant_configuration_get_source(const AntConfiguration *configuration,
                                       const AntParameter *parameter)
{
    const char *key = ant_parameter_get_switch(parameter);
    gboolean is_own = key != NULL && g_hash_table_contains(configuration->switches, key);
    return is_own ? ANT_SOURCE_CONTROLLER : ANT_SOURCE_ALGORITHM;
}

void ant_configuration_set_source(AntConfiguration *configuration, const AntParameter *parameter,
                                  AntSource source)
{
    const char *key = ant_parameter_get_switch(parameter);
    g_return_if_fail(key != NULL);
    if (source == ANT_SOURCE_CONTROLLER) {
        g_hash_table_add(configuration->switches, (gpointer)key);
    } else {
        g_hash_table_remove(configuration->switches, key);
    }
}

/* Copies the values of `from` whose switches stand at `source`. */
static void copy_side(const AntConfiguration *configuration, const AntParameters *from,
                      AntSource source, AntParameters *to)
{
    g_autoptr(GPtrArray) keys = ant_parameters_list_changed(from);
    for (guint i = 0; i < keys->len; i++) {
        AntParameter parameter;
        if (ant_parameters_find(from, keys->pdata[i], &parameter) &&
            ant_configuration_get_source(configuration, &parameter) == source) {
            const char *value = ant_parameters_get_text(from, "%s", parameter.key);
            ant_parameters_set(to, parameter.key, value, NULL);
        }
    }
}

AntParameters *ant_configuration_resolve(const AntConfiguration *configuration,
                                         const AntParameters *algorithm)
{
    if (algorithm == NULL) {
        return ant_parameters_copy(configuration->own);
    }
    AntParameters *resolved = ant_parameters_new();
    copy_side(configuration, algorithm, ANT_SOURCE_ALGORITHM, resolved);
    copy_side(configuration, configuration->own, ANT_SOURCE_CONTROLLER, resolved);
    return resolved;
}

static void take_value(AntConfiguration *configuration, const AntParameters *wanted,
                       const char *key)
{
    ant_parameters_set(configuration->own, key, ant_parameters_get_text(wanted, "%s", key), NULL);
}

/* Makes the own value at `key` that of `wanted`, with all else under its switch, and switches. */
static void take_over(AntConfiguration *configuration, const AntParameters *wanted, const char *key)
{
    AntParameter parameter;
    if (!ant_parameters_find(wanted, key, &parameter)) {
        return;
    }
    const char *switch_key = ant_parameter_get_switch(&parameter);
    if (switch_key == NULL) {
        return;
    }
    take_value(configuration, wanted, switch_key);
    g_autoptr(GArray) all = ant_parameters_list(wanted, NULL);
    for (guint i = 0; i < all->len; i++) {
        const AntParameter *other = &g_array_index(all, AntParameter, i);
        if (ant_parameter_get_switch(other) == switch_key) {
            take_value(configuration, wanted, other->key);
        }
    }
    ant_configuration_set_source(configuration, &parameter, ANT_SOURCE_CONTROLLER);
}

void ant_configuration_adopt(AntConfiguration *configuration, const AntParameters *algorithm,
                             const AntParameters *wanted)
{
    g_autoptr(AntParameters) before = ant_configuration_resolve(configuration, algorithm);
    g_autoptr(GPtrArray) changed = ant_parameters_list_differences(before, wanted);
    for (guint i = 0; i < changed->len; i++) {
        take_over(configuration, wanted, changed->pdata[i]);
    }
}

gboolean ant_configuration_override(AntConfiguration *configuration, const AntParameters *algorithm,
                                    const char *key, const char *text, GError **error)
{
    g_autoptr(AntParameters) before = ant_configuration_resolve(configuration, algorithm);
    AntParameter parameter;
    if (ant_parameters_find(before, key, &parameter) &&
        ant_parameter_get_switch(&parameter) == NULL) {
        g_autofree char *title = ant_parameter_dup_full_title(&parameter);
        return ant_fail(error, ANT_ERROR_INVALID, _("%s can be set only in the project"), title);
    }
    g_autoptr(AntParameters) wanted = ant_parameters_copy(before);
    if (!ant_parameters_edit(wanted, key, text, error)) {
        return FALSE;
    }
    take_over(configuration, wanted, key);
    ant_configuration_adopt(configuration, algorithm, wanted);
    return TRUE;
}

static gboolean check_interfaces(const AntParameters *resolved, const AntParameters *algorithm,
                                 GError **error)
{
    AntRack fitted = ant_rack_read(resolved, ANT_MAIN_RACK);
    AntRack needed = ant_rack_read(algorithm, ANT_MAIN_RACK);
    for (guint interface = 1; interface <= ANT_MAX_INTERFACES; interface++) {
        const AntModuleType *wanted = needed.slots[ant_rack_find_interface(&needed, interface)];
        const AntModuleType *found = fitted.slots[ant_rack_find_interface(&fitted, interface)];
        if (wanted != NULL && wanted != found) {
            return ant_fail(error, ANT_ERROR_NOT_FOUND,
                            _("Interface module %u: the algorithm needs a %s, and the "
                              "controller’s rack has none in that place"),
                            interface, wanted->name);
        }
    }
    return TRUE;
}

gboolean ant_configuration_check(const AntConfiguration *configuration,
                                 const AntParameters *algorithm, GError **error)
{
    g_autoptr(AntParameters) resolved = ant_configuration_resolve(configuration, algorithm);
    return ant_parameters_check(resolved, error) &&
           (algorithm == NULL || check_interfaces(resolved, algorithm, error));
}

void ant_configuration_put(const AntConfiguration *configuration, GByteArray *bytes)
{
    ant_parameters_put(configuration->own, bytes);
    ant_bytes_put_u32(bytes, g_hash_table_size(configuration->switches));
    g_autoptr(GList) keys = list_switches(configuration);
    for (GList *key = keys; key != NULL; key = key->next) {
        ant_bytes_put_text(bytes, key->data);
    }
}

static gboolean check_switchable(const AntParameters *own, const char *key, AntParameter *parameter,
                                 GError **error)
{
    return (ant_parameters_find(own, key, parameter) &&
            ant_parameter_get_switch(parameter) != NULL) ||
           ant_fail(error, ANT_ERROR_INVALID, _("“%s” is no parameter of the controller’s own"),
                    key);
}

static gboolean read_switches(AntReader *reader, AntConfiguration *configuration, GError **error)
{
    AntParameter parameter;
    g_autoptr(GPtrArray) changed = ant_parameters_list_changed(configuration->own);
    for (guint i = 0; i < changed->len; i++) {
        if (!check_switchable(configuration->own, changed->pdata[i], &parameter, error)) {
            return FALSE;
        }
    }
    for (guint32 left = ant_reader_get_count(reader, LEAST_TEXT_SIZE); left > 0; left--) {
        g_autofree char *key = ant_reader_dup_text(reader);
        if (!check_switchable(configuration->own, key, &parameter, error)) {
            return FALSE;
        }
        ant_configuration_set_source(configuration, &parameter, ANT_SOURCE_CONTROLLER);
    }
    return !reader->failed ||
           ant_fail(error, ANT_ERROR_DAMAGED, _("the parameters are damaged or cut short"));
}

AntConfiguration *ant_configuration_read(AntReader *reader, GError **error)
{
    AntParameters *own = ant_parameters_read(reader, error);
    g_autoptr(AntConfiguration) configuration = own != NULL ? adopt(own) : NULL;
    if (configuration == NULL || !read_switches(reader, configuration, error)) {
        reader->failed = TRUE;
        return NULL;
    }
    return g_steal_pointer(&configuration);
}

#include "model/parameters/staging.h"

static const char *get_text(const AntParameters *parameters, const char *key)
{
    return ant_parameters_get_text(parameters, "%s", key);
}

void ant_configuration_turn_switch(AntConfiguration *configuration, const AntParameters *algorithm,
                                   const AntParameter *parameter, AntSource source)
{
    const char *key = parameter->key;
    if (source == ANT_SOURCE_CONTROLLER && algorithm != NULL &&
        parameter->info->kind == ANT_PARAMETER_MODULE &&
        *get_text(configuration->own, key) == '\0') {
        ant_configuration_override(configuration, algorithm, key, get_text(algorithm, key), NULL);
    }
    ant_configuration_set_source(configuration, parameter, source);
}

static gboolean holds_same_module(const AntParameters *first, const AntParameters *second,
                                  const AntParameter *setting)
{
    const char *slot = ant_parameter_get_switch(setting);
    return g_str_equal(get_text(first, slot), get_text(second, slot));
}

static void copy_value(const AntParameters *from, const char *key, AntParameters *to)
{
    ant_parameters_set(to, key, get_text(from, key), NULL);
}

static void rebase_values(const AntParameters *edited, const AntParameters *base,
                          AntParameters *result)
{
    g_autoptr(GPtrArray) keys = ant_parameters_list_differences(base, edited);
    for (guint i = 0; i < keys->len; i++) {
        AntParameter parameter;
        if (!ant_parameters_find(edited, keys->pdata[i], &parameter)) {
            continue;
        }
        /* A setting means nothing without the module that it was made for. */
        if (parameter.section->slot != 0) {
            copy_value(edited, ant_parameter_get_switch(&parameter), result);
        }
        copy_value(edited, parameter.key, result);
    }
}

/* Gives `result` the state in `edited` of each switch that is set in `first` but not `second`. */
static void rebase_switches(GHashTable *first, GHashTable *second, GHashTable *edited,
                            GHashTable *result)
{
    GHashTableIter iterator;
    gpointer key = NULL;
    g_hash_table_iter_init(&iterator, first);
    while (g_hash_table_iter_next(&iterator, &key, NULL)) {
        if (g_hash_table_contains(second, key)) {
            continue;
        }
        if (g_hash_table_contains(edited, key)) {
            g_hash_table_add(result, key);
        } else {
            g_hash_table_remove(result, key);
        }
    }
}

AntConfiguration *ant_configuration_rebase(const AntConfiguration *edited,
                                           const AntConfiguration *base,
                                           const AntConfiguration *stored)
{
    AntConfiguration *result = ant_configuration_copy(stored);
    rebase_values(edited->own, base->own, result->own);
    rebase_switches(edited->switches, base->switches, edited->switches, result->switches);
    rebase_switches(base->switches, edited->switches, edited->switches, result->switches);
    return result;
}

AntParameters *ant_parameters_take_switchable(const AntParameters *project,
                                              const AntParameters *active)
{
    AntParameters *result = ant_parameters_copy(project);
    g_autoptr(GPtrArray) keys = ant_parameters_list_differences(project, active);
    for (guint i = 0; i < keys->len; i++) {
        AntParameter parameter;
        if (ant_parameters_find(active, keys->pdata[i], &parameter) &&
            ant_parameter_get_switch(&parameter) != NULL) {
            copy_value(active, parameter.key, result);
        }
    }
    /* Another type of module starts afresh, and loses the settings that both had in common. */
    g_autoptr(GPtrArray) rest = ant_parameters_list_changed(active);
    for (guint i = 0; i < rest->len; i++) {
        AntParameter parameter;
        if (ant_parameters_find(active, rest->pdata[i], &parameter) &&
            parameter.section->slot != 0) {
            copy_value(active, parameter.key, result);
        }
    }
    return result;
}

gboolean ant_parameters_differ_in_settings(const AntParameters *first, const AntParameters *second)
{
    g_autoptr(GPtrArray) keys = ant_parameters_list_differences(first, second);
    for (guint i = 0; i < keys->len; i++) {
        AntParameter parameter;
        if (ant_parameters_find(first, keys->pdata[i], &parameter) &&
            parameter.section->slot != 0 && holds_same_module(first, second, &parameter)) {
            return TRUE;
        }
    }
    return FALSE;
}

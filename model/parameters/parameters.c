#include "model/parameters/parameters.h"

#include "model/error.h"
#include "model/field/devices.h"
#include "model/parameters/tables.h"
#include "model/rack/moves.h"

#include <glib/gi18n-lib.h>

#define KEY_SIZE 128
#define DECIMAL 10
/* A key and a value that are both empty. */
#define LEAST_PAIR_SIZE 4

struct AntParameters {
    GTree *changed; /* interned key to value, without defaults */
};

static int compare_keys(gconstpointer first, gconstpointer second, gpointer unused)
{
    return strcmp(first, second);
}

AntParameters *ant_parameters_new(void)
{
    AntParameters *parameters = g_new(AntParameters, 1);
    parameters->changed = g_tree_new_full(compare_keys, NULL, NULL, g_free);
    return parameters;
}

#define FOR_EACH_CHANGE(node, parameters)                                                          \
    for (GTreeNode * (node) = g_tree_node_first((parameters)->changed); (node) != NULL;            \
         (node) = g_tree_node_next(node))

AntParameters *ant_parameters_copy(const AntParameters *parameters)
{
    AntParameters *copy = ant_parameters_new();
    FOR_EACH_CHANGE(node, parameters)
    {
        g_tree_insert(copy->changed, g_tree_node_key(node), g_strdup(g_tree_node_value(node)));
    }
    return copy;
}

void ant_parameters_free(AntParameters *parameters)
{
    if (parameters != NULL) {
        g_tree_unref(parameters->changed);
        g_free(parameters);
    }
}

GPtrArray *ant_parameters_list_changed(const AntParameters *parameters)
{
    GPtrArray *keys = g_ptr_array_new();
    FOR_EACH_CHANGE(node, parameters)
    {
        g_ptr_array_add(keys, g_tree_node_key(node));
    }
    return keys;
}

GPtrArray *ant_parameters_list_differences(const AntParameters *first, const AntParameters *second)
{
    g_autoptr(AntParameters) differing = ant_parameters_copy(first);
    FOR_EACH_CHANGE(node, second)
    {
        gpointer key = g_tree_node_key(node);
        if (g_strcmp0(g_tree_lookup(first->changed, key), g_tree_node_value(node)) == 0) {
            g_tree_remove(differing->changed, key);
        } else {
            g_tree_insert(differing->changed, key, NULL);
        }
    }
    return ant_parameters_list_changed(differing);
}

gboolean ant_parameters_agree_under(const AntParameters *first, const AntParameters *second,
                                    const char *prefix)
{
    g_autoptr(GPtrArray) keys = ant_parameters_list_differences(first, second);
    for (guint i = 0; i < keys->len; i++) {
        if (g_str_has_prefix(keys->pdata[i], prefix)) {
            return FALSE;
        }
    }
    return TRUE;
}

gboolean ant_parameters_equal(const AntParameters *first, const AntParameters *second)
{
    return ant_parameters_agree_under(first, second, "");
}

/* A slot's own key is its section's prefix without the last point. */
static const AntModuleType *get_module(const AntParameters *parameters, const AntSection *section)
{
    if (section->slot == 0) {
        return NULL;
    }
    g_autofree char *key = g_strndup(section->prefix, strlen(section->prefix) - 1);
    const char *name = g_tree_lookup(parameters->changed, key);
    return name != NULL ? ant_module_type_find(name) : NULL;
}

static void list_numbers(const AntParameterInfo *info, const AntModuleType *module, guint *first,
                         guint *last)
{
    gboolean is_slots = info->repeat == ANT_REPEAT_SLOTS;
    *first = is_slots ? ANT_FIRST_FREE_SLOT : 1;
    *last = is_slots ? ANT_LAST_SLOT : ant_module_type_count(module, info->repeat);
    if (info->repeat == ANT_REPEAT_ROWS) {
        *last = ANT_MAX_DEVICE_ROWS;
    }
}

static AntParameter make_parameter(const AntSection *section, const AntParameterInfo *info,
                                   guint number)
{
    char key[KEY_SIZE];
    if (number != 0) {
        g_snprintf(key, sizeof key, "%s%s.%u", section->prefix, info->name, number);
    } else {
        g_snprintf(key, sizeof key, "%s%s", section->prefix, info->name);
    }
    return (AntParameter){g_intern_string(key), section, info, number};
}

/* `rest` is what follows the description's name in a key. */
static gboolean read_number(const AntParameterInfo *info, const AntModuleType *module,
                            const char *rest, guint64 *number)
{
    if (info->repeat == ANT_REPEAT_NONE) {
        return *rest == '\0';
    }
    guint first = 0;
    guint last = 0;
    list_numbers(info, module, &first, &last);
    return first <= last && rest[0] == '.' && rest[1] != '0' &&
           g_ascii_string_to_unsigned(rest + 1, DECIMAL, first, last, number, NULL);
}

static gboolean find_in_section(const AntParameters *parameters, const AntSection *section,
                                const char *name, AntParameter *parameter)
{
    const AntModuleType *module = get_module(parameters, section);
    const AntParameterInfo *info = module != NULL ? module->settings : section->parameters;
    for (; info != NULL && info->name != NULL; info++) {
        guint64 number = 0;
        if (g_str_has_prefix(name, info->name) &&
            read_number(info, module, name + strlen(info->name), &number)) {
            *parameter = make_parameter(section, info, number);
            return TRUE;
        }
    }
    return FALSE;
}

gboolean ant_parameters_find(const AntParameters *parameters, const char *key,
                             AntParameter *parameter)
{
    guint count = 0;
    const AntSection *sections = ant_sections_get_all(&count);
    for (const AntSection *section = sections; section < sections + count; section++) {
        if (g_str_has_prefix(key, section->prefix) &&
            find_in_section(parameters, section, key + strlen(section->prefix), parameter)) {
            return TRUE;
        }
    }
    return FALSE;
}

static void list_section(const AntParameters *parameters, const AntSection *section, GArray *list)
{
    const AntModuleType *module = get_module(parameters, section);
    const AntParameterInfo *info = module != NULL ? module->settings : section->parameters;
    for (; info != NULL && info->name != NULL; info++) {
        guint first = 0;
        guint last = 0;
        if (info->repeat != ANT_REPEAT_NONE) {
            list_numbers(info, module, &first, &last);
        }
        for (guint number = first; number <= last; number++) {
            AntParameter parameter = make_parameter(section, info, number);
            g_array_append_val(list, parameter);
        }
    }
}

GArray *ant_parameters_list(const AntParameters *parameters, const AntSection *section)
{
    GArray *list = g_array_new(FALSE, FALSE, sizeof(AntParameter));
    guint count = 1;
    const AntSection *sections = section != NULL ? section : ant_sections_get_all(&count);
    for (guint i = 0; i < count; i++) {
        list_section(parameters, &sections[i], list);
    }
    return list;
}

static const char *get_value(const AntParameters *parameters, const AntParameter *parameter)
{
    const char *value = g_tree_lookup(parameters->changed, parameter->key);
    return value != NULL ? value : parameter->info->initial;
}

gboolean ant_parameters_is_section_in_use(const AntParameters *parameters,
                                          const AntSection *section)
{
    /* After the devices in use, one is offered. */
    if (section->device > 1) {
        return ant_device_get_line(parameters, section->device) != 0 ||
               ant_device_get_line(parameters, section->device - 1) != 0;
    }
    if (section->parameters == ant_pair_parameters) {
        return ant_parameters_get_integer(parameters, "standby.enabled");
    }
    if (section->parameters == ant_station_parameters) {
        return ant_parameters_get_integer(parameters, "remote.%u.present", section->rack);
    }
    if (section->slot == 0 && section->interface == 0) {
        return TRUE;
    }
    AntRack rack = ant_rack_read(parameters, section->rack);
    if (section->slot != 0) {
        return rack.slots[section->slot] != NULL;
    }
    guint slot = ant_rack_find_interface(&rack, section->interface);
    return slot != 0 && rack.slots[slot]->kind == section->interface_kind;
}

/* A condition on a repeated parameter means the one with the same number. */
static gboolean meets_condition(const AntParameters *parameters, const AntParameter *parameter)
{
    g_auto(GStrv) words = g_strsplit_set(parameter->info->condition, "=|", 0);
    g_autofree char *numbered = g_strdup_printf("%s.%u", words[0], parameter->number);
    AntParameter subject;
    if (!find_in_section(parameters, parameter->section, words[0], &subject) &&
        !find_in_section(parameters, parameter->section, numbered, &subject)) {
        return FALSE;
    }
    const char *value = get_value(parameters, &subject);
    gboolean is_so = words[1][0] == '!' ? !g_str_equal(words[1] + 1, value)
                                        : g_strv_contains((const char *const *)words + 1, value);
    return is_so && (subject.info->condition == NULL || meets_condition(parameters, &subject));
}

gboolean ant_parameters_is_in_use(const AntParameters *parameters, const AntParameter *parameter)
{
    return (parameter->info->condition == NULL || meets_condition(parameters, parameter)) &&
           ant_parameters_is_section_in_use(parameters, parameter->section);
}

G_GNUC_PRINTF(2, 0)
static AntParameter require(const AntParameters *parameters, const char *format, va_list arguments)
{
    char key[KEY_SIZE];
    g_vsnprintf(key, sizeof key, format, arguments);
    AntParameter parameter;
    if (!ant_parameters_find(parameters, key, &parameter)) {
        g_error("there is no parameter %s", key);
    }
    return parameter;
}

const char *ant_parameters_get_text(const AntParameters *parameters, const char *key, ...)
{
    va_list arguments;
    va_start(arguments, key);
    AntParameter parameter = require(parameters, key, arguments);
    va_end(arguments);
    return get_value(parameters, &parameter);
}

static double get_number(const AntParameters *parameters, const AntParameter *parameter)
{
    const char *value = get_value(parameters, parameter);
    const AntOption *option = ant_parameter_find_option(parameter->info, value);
    return option != NULL ? option->number : g_ascii_strtod(value, NULL);
}

double ant_parameters_get_real(const AntParameters *parameters, const char *key, ...)
{
    va_list arguments;
    va_start(arguments, key);
    AntParameter parameter = require(parameters, key, arguments);
    va_end(arguments);
    return get_number(parameters, &parameter);
}

gint32 ant_parameters_get_integer(const AntParameters *parameters, const char *key, ...)
{
    va_list arguments;
    va_start(arguments, key);
    AntParameter parameter = require(parameters, key, arguments);
    va_end(arguments);
    return (gint32)get_number(parameters, &parameter);
}

/* Modules that differ only in their wiring keep each other's settings. */
static void drop_foreign_settings(AntParameters *parameters, const AntParameter *slot,
                                  const char *replacement)
{
    const AntSection *section = ant_section_of_slot(slot->section->rack, slot->number);
    const AntModuleType *old = get_module(parameters, section);
    if (old == NULL || ant_module_types_are_alike(old, ant_module_type_find(replacement))) {
        return;
    }
    g_autoptr(GArray) settings = ant_parameters_list(parameters, section);
    for (guint i = 0; i < settings->len; i++) {
        g_tree_remove(parameters->changed, g_array_index(settings, AntParameter, i).key);
    }
}

gboolean ant_parameters_set(AntParameters *parameters, const char *key, const char *text,
                            GError **error)
{
    AntParameter parameter;
    if (!ant_parameters_find(parameters, key, &parameter)) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("There is no parameter “%s”"), key);
    }
    g_autofree char *value = ant_parameter_parse(parameter.info, text, error);
    if (value == NULL) {
        g_autofree char *title = ant_parameter_dup_full_title(&parameter);
        g_prefix_error(error, "%s ", title);
        return FALSE;
    }
    if (parameter.info->kind == ANT_PARAMETER_MODULE) {
        drop_foreign_settings(parameters, &parameter, value);
    }
    if (g_str_equal(value, parameter.info->initial)) {
        g_tree_remove(parameters->changed, parameter.key);
    } else {
        g_tree_insert(parameters->changed, (gpointer)parameter.key, g_steal_pointer(&value));
    }
    return TRUE;
}

static void apply_presets(AntParameters *parameters, const AntSection *section, const char *presets)
{
    g_auto(GStrv) words = g_strsplit_set(presets, "= ", 0);
    for (char **pair = words; pair[0] != NULL; pair += 2) {
        g_autofree char *key = g_strconcat(section->prefix, pair[0], NULL);
        g_warn_if_fail(ant_parameters_set(parameters, key, pair[1], NULL));
    }
}

gboolean ant_parameters_edit(AntParameters *parameters, const char *key, const char *text,
                             GError **error)
{
    AntParameter parameter;
    if (!ant_parameters_find(parameters, key, &parameter)) {
        return ant_parameters_set(parameters, key, text, error);
    }
    const AntParameterInfo *info = parameter.info;
    const AntOption *old = ant_parameter_find_option(info, get_value(parameters, &parameter));
    g_autoptr(AntParameters) before = ant_parameters_copy(parameters);
    if (!ant_parameters_set(parameters, key, text, error)) {
        return FALSE;
    }
    if (info->kind == ANT_PARAMETER_MODULE) {
        ant_rack_follow_interfaces(parameters, before);
    }
    const AntOption *chosen = ant_parameter_find_option(info, get_value(parameters, &parameter));
    if (chosen != old && chosen->presets != NULL) {
        apply_presets(parameters, parameter.section, chosen->presets);
    }
    return TRUE;
}

gboolean ant_parameters_restore(AntParameters *parameters, const char *key, const char *text,
                                GError **error)
{
    AntParameter parameter;
    if (!ant_parameters_find(parameters, key, &parameter)) {
        return ant_fail(error, ANT_ERROR_NEWER,
                        _("the parameter “%s” is unknown; a newer release may have written it"),
                        key);
    }
    return ant_parameters_set(parameters, key, text, error);
}

void ant_parameters_put(const AntParameters *parameters, GByteArray *bytes)
{
    ant_bytes_put_u32(bytes, g_tree_nnodes(parameters->changed));
    FOR_EACH_CHANGE(node, parameters)
    {
        ant_bytes_put_text(bytes, g_tree_node_key(node));
        ant_bytes_put_text(bytes, g_tree_node_value(node));
    }
}

AntParameters *ant_parameters_read(AntReader *reader, GError **error)
{
    g_autoptr(AntParameters) parameters = ant_parameters_new();
    guint32 count = ant_reader_get_count(reader, LEAST_PAIR_SIZE);
    for (guint32 i = 0; i < count && !reader->failed; i++) {
        g_autofree char *key = ant_reader_dup_text(reader);
        g_autofree char *value = ant_reader_dup_text(reader);
        if (!reader->failed && !ant_parameters_restore(parameters, key, value, error)) {
            reader->failed = TRUE;
            return NULL;
        }
    }
    if (reader->failed) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_DAMAGED,
                            _("the parameters are damaged or cut short"));
        return NULL;
    }
    return g_steal_pointer(&parameters);
}

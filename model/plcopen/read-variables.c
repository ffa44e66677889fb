/* Imports declarations as tags. */
#include "model/blocks/library.h"
#include "model/names.h"
#include "model/plcopen/extension.h"
#include "model/plcopen/mapping.h"
#include "model/plcopen/reader.h"
#include "model/tags.h"

#include <glib/gi18n-lib.h>

/* The lists of one interface, or those of the globals, and the one that is being read. */
typedef struct {
    AntImporter *reader;
    AntId owner;
    gboolean is_ours;
    AntSequence sequence;
    AntUsage usage;
    gboolean is_constant;
    gboolean is_retained;
} Scope;

static gboolean enter_list(Scope *scope, const AntXmlNode *list, GError **error)
{
    AntImporter *reader = scope->reader;
    int usage = ant_mapping_find(ant_mapping_variable_lists, list->name);
    gboolean is_persistent = FALSE;
    scope->usage = usage >= 0 ? (AntUsage)usage : ANT_USAGE_LOCAL;
    scope->is_constant = FALSE;
    scope->is_retained = FALSE;
    gboolean is_valid =
        ant_importer_get_flag(reader, list, "constant", &scope->is_constant, error) &&
        ant_importer_get_flag(reader, list, "retain", &scope->is_retained, error) &&
        ant_importer_get_flag(reader, list, "persistent", &is_persistent, error);
    scope->is_retained = scope->is_retained || is_persistent;
    /* A constant input is still a pin. */
    scope->is_constant = scope->is_constant && scope->usage == ANT_USAGE_LOCAL;
    return is_valid;
}

/* `holder` is a <type> or a <returnType>. */
static AntType get_type(const AntXmlNode *holder)
{
    const AntXmlNode *type = ant_xml_first(holder);
    return type != NULL ? ant_type_from_name(type->name) : ANT_TYPE_NONE;
}

static gboolean refuse_type(AntImporter *reader, const char *name, const AntXmlNode *variable,
                            const AntXmlNode *holder, GError **error)
{
    const AntXmlNode *type = ant_xml_first(holder);
    if (type == NULL) {
        return ant_importer_fail(reader, variable, error, ANT_ERROR_INVALID,
                                 _("the variable “%s” has no type"), name);
    }
    return ant_importer_fail(
        reader, variable, error, ANT_ERROR_UNSUPPORTED, _("the type %s of “%s” is not supported"),
        ant_xml_is(type, "derived") ? ant_xml_get_or_empty(type, "name") : type->name, name);
}

/* Our own tags may have mistakes, such as a cell outside its buffer, that the compiler reports. */
static gboolean check_tag(const Scope *scope, const AntXmlNode *node, const AntTag *tag,
                          GError **error)
{
    AntImporter *reader = scope->reader;
    if (ant_project_find_tag(reader->project, scope->owner, tag->name) != NULL) {
        return ant_importer_fail(reader, node, error, ANT_ERROR_INVALID,
                                 _("“%s” is declared twice"), tag->name);
    }
    if (scope->is_ours ? ant_name_validate(tag->name, error)
                       : ant_tag_validate(reader->project, tag, error)) {
        return TRUE;
    }
    g_prefix_error(error, _("the variable “%s”: "), tag->name);
    return ant_importer_blame(reader, node);
}

static gboolean read_address(const Scope *scope, const AntXmlNode *variable, AntTag *tag,
                             GError **error)
{
    const char *address = ant_xml_get_or_empty(variable, "address");
    if (ant_xml_get(ant_extension_find(variable), ANT_EXTENSION_CELL) == NULL) {
        ant_text_set(&tag->location, address);
        return TRUE;
    }
    return ant_mapping_parse_cell_address(address, tag) ||
           ant_importer_fail(scope->reader, variable, error, ANT_ERROR_INVALID,
                             _("the address of the buffer cell “%s” is “%s” but must be like %s"),
                             tag->name, address, "%IX7, %QW0, %ID2, %MW5");
}

static gboolean read_initial_value(const Scope *scope, const AntXmlNode *variable, AntTag *tag,
                                   GError **error)
{
    const AntXmlNode *value = ant_xml_first(ant_xml_find(variable, "initialValue"));
    if (value != NULL && !ant_xml_is(value, "simpleValue")) {
        return ant_importer_fail(scope->reader, value, error, ANT_ERROR_UNSUPPORTED,
                                 _("the initial value of “%s” is not a simple one"), tag->name);
    }
    g_autofree char *text = g_strdup(ant_xml_get_or_empty(value, "value"));
    ant_text_set(&tag->value, scope->is_ours ? text : g_strstrip(text));
    return TRUE;
}

static gboolean read_variable(Scope *scope, const AntXmlNode *variable, GError **error)
{
    AntImporter *reader = scope->reader;
    const AntXmlNode *extension = ant_extension_find(variable);
    const AntXmlNode *type = ant_xml_find(variable, "type");
    g_autoptr(AntTag) tag =
        ant_tag_new(scope->owner, scope->is_constant ? ANT_TAG_CONSTANT : ANT_TAG_VARIABLE,
                    ant_xml_get_or_empty(variable, "name"), get_type(type));
    tag->retained = scope->is_retained && (scope->is_ours || !scope->is_constant);
    ant_importer_read_formatted(variable, "documentation", scope->is_ours, &tag->comment);
    if (tag->type == ANT_TYPE_NONE && extension == NULL) {
        return refuse_type(reader, tag->name, variable, type, error);
    }
    if (!read_address(scope, variable, tag, error) ||
        !read_initial_value(scope, variable, tag, error) ||
        !ant_importer_apply(reader, extension, ant_fields_of_object(ANT_OBJECT_TAG), tag, error)) {
        return FALSE;
    }
    if (tag->kind == ANT_TAG_VARIABLE && ant_xml_get(extension, "usage") == NULL) {
        tag->usage = scope->usage;
    }
    /* A named link is declared with its writer's type only for the sake of other tools. */
    if (tag->kind == ANT_TAG_NAMED_LINK && ant_xml_get(extension, "type") == NULL) {
        tag->type = ANT_TYPE_NONE;
    } else if (tag->type == ANT_TYPE_NONE) {
        return refuse_type(reader, tag->name, variable, type, error);
    }
    if (!check_tag(scope, variable, tag, error)) {
        return FALSE;
    }
    tag->object.id = ant_importer_claim_id(reader, ant_mapping_get_id(variable));
    tag->position = ant_sequence_get_position(&scope->sequence, tag->object.id, tag->position);
    ant_sequence_advance(&scope->sequence, tag->object.id, tag->position);
    ant_project_put(reader->project, g_steal_pointer(&tag));
    return TRUE;
}

static gboolean read_global(Scope *scope, const AntXmlNode *variable, GError **error)
{
    AntImporter *reader = scope->reader;
    g_autoptr(GError) fault = NULL;
    scope->is_ours = reader->is_ours && ant_mapping_get_id(variable) != ANT_NO_ID;
    if (read_variable(scope, variable, &fault)) {
        return TRUE;
    }
    if (scope->is_ours || fault->code == ANT_ERROR_DAMAGED || fault->code == ANT_ERROR_NEWER) {
        g_propagate_error(error, g_steal_pointer(&fault));
        return FALSE;
    }
    ant_importer_note(reader, reader->fault_line, _("a global variable was left out: %s"),
                      fault->message);
    g_hash_table_add(reader->lost_globals, ant_name_fold(ant_xml_get_or_empty(variable, "name")));
    return TRUE;
}

gboolean ant_importer_read_globals(AntImporter *reader, const GPtrArray *lists, GError **error)
{
    Scope scope = {.reader = reader};
    for (guint i = 0; i < lists->len; i++) {
        if (!enter_list(&scope, lists->pdata[i], error)) {
            return FALSE;
        }
        const AntXmlNode *variable = ant_xml_find(lists->pdata[i], "variable");
        for (; variable != NULL; variable = ant_xml_find_next(variable)) {
            if (!read_global(&scope, variable, error)) {
                return FALSE;
            }
        }
    }
    return TRUE;
}

/* For an external, and for a global that a program declares, which is read with the others. */
static gboolean refer_to_global(const Scope *scope, const AntUnit *unit, const AntXmlNode *variable,
                                GError **error)
{
    AntImporter *reader = scope->reader;
    const char *name = ant_xml_get_or_empty(variable, "name");
    const AntXmlNode *type = ant_xml_find(variable, "type");
    const AntTag *global = ant_project_find_tag(reader->project, ANT_NO_ID, name);
    if (unit->is_ours) {
        /* The exporter derives these, so the global's own declaration is the one that counts. */
        return TRUE;
    }
    if (get_type(type) == ANT_TYPE_NONE) {
        return refuse_type(reader, name, variable, type, error);
    }
    g_autofree char *key = ant_name_fold(name);
    if (g_hash_table_contains(reader->lost_globals, key)) {
        return ant_importer_fail(reader, variable, error, ANT_ERROR_UNSUPPORTED,
                                 _("the global variable “%s” was left out"), name);
    }
    if (global != NULL) {
        return global->type == get_type(type) ||
               ant_importer_fail(reader, variable, error, ANT_ERROR_INVALID,
                                 _("“%s” is %s here, but the global variable is %s"), name,
                                 ant_type_get_name(get_type(type)),
                                 ant_type_get_name(global->type));
    }
    Scope globals = {.reader = reader, .is_constant = scope->is_constant};
    if (!read_variable(&globals, variable, error)) {
        return FALSE;
    }
    ant_importer_note(reader, variable->line,
                      _("%s: the file has no global variable “%s”, so one was added"),
                      unit->diagram->name, name);
    return TRUE;
}

static GHashTable *collect_called_instances(const AntUnit *unit)
{
    GHashTable *names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const AntXmlNode *drawing = ant_xml_find(ant_xml_find(unit->node, "body"), "FBD");
    const AntXmlNode *block = ant_xml_find(drawing, "block");
    for (; block != NULL; block = ant_xml_find_next(block)) {
        const char *name = ant_xml_get(block, "instanceName");
        if (name != NULL) {
            g_hash_table_add(names, ant_name_fold(name));
        }
    }
    return names;
}

static gboolean is_block_type(const AntImporter *reader, const char *name)
{
    g_autofree char *key = ant_name_fold(name);
    const AntUnit *unit = g_hash_table_lookup(reader->units_by_name, key);
    return unit != NULL ? ant_xml_is(unit->node, "pou") : ant_library_find(name, NULL) != NULL;
}

/* A block is its own instance, so the declaration adds nothing that Antares can keep. */
static gboolean check_instance(const Scope *scope, const AntUnit *unit, const AntXmlNode *variable,
                               gboolean is_called, GError **error)
{
    AntImporter *reader = scope->reader;
    const char *name = ant_xml_get_or_empty(variable, "name");
    if (ant_xml_find(variable, "initialValue") != NULL) {
        return ant_importer_fail(reader, variable, error, ANT_ERROR_UNSUPPORTED,
                                 _("initial values for the instance “%s” are not supported"), name);
    }
    if (!is_called) {
        ant_importer_note(reader, variable->line,
                          _("%s: the instance “%s” is never called and was left out"),
                          unit->diagram->name, name);
    } else if (scope->is_retained) {
        ant_importer_note(reader, variable->line,
                          _("%s: the instance “%s” will not be retained; only variables can be"),
                          unit->diagram->name, name);
    }
    return TRUE;
}

static gboolean read_declaration(Scope *scope, const AntUnit *unit, const AntXmlNode *list,
                                 const AntXmlNode *variable, GHashTable *called, GError **error)
{
    if (ant_xml_is(list, "externalVars") || ant_xml_is(list, "globalVars")) {
        return refer_to_global(scope, unit, variable, error);
    }
    if (ant_mapping_find(ant_mapping_variable_lists, list->name) < 0) {
        return ant_importer_fail(scope->reader, list, error, ANT_ERROR_UNSUPPORTED,
                                 _("variables in <%s> are not supported"), list->name);
    }
    const AntXmlNode *derived = ant_xml_find(ant_xml_find(variable, "type"), "derived");
    if (derived != NULL && scope->usage == ANT_USAGE_LOCAL) {
        g_autofree char *key = ant_name_fold(ant_xml_get_or_empty(variable, "name"));
        gboolean is_called = g_hash_table_contains(called, key);
        if (is_called || is_block_type(scope->reader, ant_xml_get_or_empty(derived, "name"))) {
            return check_instance(scope, unit, variable, is_called, error);
        }
    }
    return read_variable(scope, variable, error);
}

static gboolean read_result(const Scope *scope, const AntUnit *unit, const AntXmlNode *interface,
                            GError **error)
{
    AntImporter *reader = scope->reader;
    const AntXmlNode *type = ant_xml_find(interface, "returnType");
    if (type == NULL || unit->diagram->kind != ANT_DIAGRAM_FUNCTION) {
        return TRUE;
    }
    const AntXmlNode *extension = ant_extension_find(interface);
    g_autoptr(AntTag) tag =
        ant_tag_new(scope->owner, ANT_TAG_VARIABLE, unit->diagram->name, get_type(type));
    tag->usage = ANT_USAGE_OUTPUT;
    if (tag->type == ANT_TYPE_NONE) {
        return refuse_type(reader, tag->name, type, type, error);
    }
    if (!ant_importer_apply(reader, extension, ant_fields_of_object(ANT_OBJECT_TAG), tag, error) ||
        !check_tag(scope, type, tag, error)) {
        return FALSE;
    }
    tag->object.id = ant_importer_claim_recorded_id(reader, extension);
    ant_project_put(reader->project, g_steal_pointer(&tag));
    return TRUE;
}

/* Goes on after an obstacle, so that the unit keeps all the pins it can. */
gboolean ant_importer_read_interface(AntImporter *reader, AntUnit *unit, GError **error)
{
    const AntXmlNode *interface = ant_xml_find(unit->node, "interface");
    Scope scope = {.reader = reader, .owner = unit->diagram->object.id, .is_ours = unit->is_ours};
    g_autoptr(GHashTable) called = collect_called_instances(unit);
    g_autoptr(GError) fault = NULL;
    if (!read_result(&scope, unit, interface, &fault) &&
        !ant_importer_absorb(reader, unit, fault, error)) {
        return FALSE;
    }
    for (const AntXmlNode *list = ant_xml_first(interface); list; list = ant_xml_next(list)) {
        if (!enter_list(&scope, list, error)) {
            return FALSE;
        }
        /* What cannot run needs only its pins. */
        if (unit->obstacle != NULL && scope.usage == ANT_USAGE_LOCAL) {
            continue;
        }
        const AntXmlNode *variable = ant_xml_find(list, "variable");
        for (; variable != NULL; variable = ant_xml_find_next(variable)) {
            g_clear_error(&fault);
            if (!read_declaration(&scope, unit, list, variable, called, &fault) &&
                !ant_importer_absorb(reader, unit, fault, error)) {
                return FALSE;
            }
        }
    }
    return TRUE;
}

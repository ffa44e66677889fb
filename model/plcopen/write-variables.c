/* Exports tags as the declarations of interfaces and of the configuration. */
#include "model/link-rules.h"
#include "model/plcopen/extension.h"
#include "model/plcopen/mapping.h"
#include "model/plcopen/writer.h"
#include "model/tags.h"

#define GLOBAL_LIST "globalVars"

static void note_external(AntWriter *writer, AntId diagram, const AntTag *tag)
{
    GHashTable *used = g_hash_table_lookup(writer->externals, GUINT_TO_POINTER(diagram));
    if (used == NULL) {
        used = g_hash_table_new(NULL, NULL);
        g_hash_table_insert(writer->externals, GUINT_TO_POINTER(diagram), used);
    }
    g_hash_table_add(used, (gpointer)tag);
}

void ant_writer_survey_tags(AntWriter *writer)
{
    const AntProject *project = writer->project;
    g_autoptr(GArray) uses = ant_project_list_tag_uses(project, ANT_NO_ID);
    for (guint i = 0; i < uses->len; i++) {
        const AntTagUse *use = &g_array_index(uses, AntTagUse, i);
        const AntTag *tag = ant_project_get_tag(project, use->tag);
        const AntElement *element = ant_project_get_element(project, use->pin.element);
        if (tag == NULL) {
            continue;
        }
        if (tag->object.owner == ANT_NO_ID &&
            ant_project_find_tag(project, element->object.owner, tag->name) == NULL) {
            note_external(writer, element->object.owner, tag);
        }
        if (element->kind == ANT_ELEMENT_BLOCK) {
            g_hash_table_add(writer->tags_on_pins, GUINT_TO_POINTER(use->tag));
        }
        if (tag->kind == ANT_TAG_NAMED_LINK && use->writes) {
            AntType type = ant_type_set_get_single(ant_pin_get_possible_types(project, use->pin));
            g_hash_table_insert(writer->link_types, GUINT_TO_POINTER(use->tag),
                                GUINT_TO_POINTER(type));
        }
    }
}

static void add_type(const AntWriter *writer, AntXmlNode *parent, const char *name,
                     const AntTag *tag)
{
    AntType type = tag->type;
    if (type == ANT_TYPE_NONE) {
        type = GPOINTER_TO_UINT(
            g_hash_table_lookup(writer->link_types, GUINT_TO_POINTER(tag->object.id)));
    }
    ant_xml_add(ant_xml_add_compact(parent, name),
                type != ANT_TYPE_NONE ? ant_type_get_name(type) : "ANY");
}

/* The last list of `parent` if it is of this sort, else a new one. */
static AntXmlNode *continue_list(AntXmlNode *parent, const char *name, gboolean is_constant,
                                 gboolean is_retained)
{
    AntXmlNode *list = parent->last_child;
    if (ant_xml_is(list, name) && is_constant == (ant_xml_get(list, "constant") != NULL) &&
        is_retained == (ant_xml_get(list, "retain") != NULL)) {
        return list;
    }
    list = ant_xml_add(parent, name);
    if (is_constant) {
        ant_xml_set(list, "constant", "true");
    }
    if (is_retained) {
        ant_xml_set(list, "retain", "true");
    }
    return list;
}

static AntUsage get_declared_usage(const AntTag *tag)
{
    if (tag->object.owner == ANT_NO_ID) {
        return ANT_USAGE_LOCAL;
    }
    if (tag->kind == ANT_TAG_COMPOSITE_INPUT) {
        return ANT_USAGE_INPUT;
    }
    if (tag->kind == ANT_TAG_COMPOSITE_OUTPUT) {
        return ANT_USAGE_OUTPUT;
    }
    return tag->kind == ANT_TAG_VARIABLE ? tag->usage : ANT_USAGE_LOCAL;
}

static void set_address(AntXmlNode *variable, AntXmlNode *extension, const AntTag *tag,
                        AntTag *implied)
{
    g_autofree char *cell = ant_mapping_dup_cell_address(tag);
    if (cell != NULL) {
        ant_xml_set(variable, "address", cell);
        ant_xml_set(extension, ANT_EXTENSION_CELL, "true");
        ant_mapping_parse_cell_address(cell, implied);
    } else if (*tag->location != '\0') {
        ant_xml_set(variable, "address", tag->location);
        ant_text_set(&implied->location, tag->location);
    }
}

static void add_variable(const AntWriter *writer, AntXmlNode *parent, const AntTag *tag,
                         AntSequence *sequence)
{
    AntUsage usage = get_declared_usage(tag);
    gboolean is_constant = tag->kind == ANT_TAG_CONSTANT;
    const char *list_name =
        tag->object.owner == ANT_NO_ID ? GLOBAL_LIST : ant_mapping_variable_lists[usage];
    AntXmlNode *list = continue_list(parent, list_name, is_constant, tag->retained);
    AntXmlNode *variable = ant_xml_add(list, "variable");
    AntXmlNode *extension = ant_extension_new(variable, "tag");

    g_autoptr(AntTag) implied = ant_tag_new(
        tag->object.owner, is_constant ? ANT_TAG_CONSTANT : ANT_TAG_VARIABLE, tag->name, tag->type);
    implied->retained = tag->retained;
    /* A composite's own kinds of pin are declared as inputs and outputs but have no usage. */
    implied->usage = tag->kind == ANT_TAG_VARIABLE ? usage : ANT_USAGE_LOCAL;
    implied->position = ant_sequence_get_position(sequence, tag->object.id, 0);
    ant_sequence_advance(sequence, tag->object.id, tag->position);

    ant_xml_set(variable, "name", tag->name);
    set_address(variable, extension, tag, implied);
    ant_mapping_set_id(variable, tag->object.id);
    add_type(writer, variable, "type", tag);
    if (*tag->value != '\0') {
        AntXmlNode *value =
            ant_xml_add(ant_xml_add_compact(variable, "initialValue"), "simpleValue");
        ant_xml_set(value, "value", tag->value);
        ant_text_set(&implied->value, tag->value);
    }
    ant_text_set(&implied->comment, tag->comment);
    ant_extension_set_differences(extension, ant_fields_of_object(ANT_OBJECT_TAG), tag, implied);
    ant_extension_attach(variable, extension);
    ant_writer_add_documentation(variable, tag->comment);
}

static int compare_tags(gconstpointer first_pointer, gconstpointer second_pointer)
{
    const AntTag *first = *(const AntTag *const *)first_pointer;
    const AntTag *second = *(const AntTag *const *)second_pointer;
    if (first->position != second->position) {
        return first->position < second->position ? -1 : 1;
    }
    return (first->object.id > second->object.id) - (first->object.id < second->object.id);
}

static void add_variables(const AntWriter *writer, AntXmlNode *parent, AntId owner,
                          const AntTag *left_out)
{
    g_autoptr(GPtrArray) tags = ant_project_list(writer->project, ANT_OBJECT_TAG, owner);
    g_ptr_array_sort(tags, compare_tags);
    AntSequence sequence = {0};
    for (guint i = 0; i < tags->len; i++) {
        if (tags->pdata[i] != left_out) {
            add_variable(writer, parent, tags->pdata[i], &sequence);
        }
    }
}

void ant_writer_add_globals(const AntWriter *writer, AntXmlNode *configuration)
{
    add_variables(writer, configuration, ANT_NO_ID, NULL);
}

static void add_externals(const AntWriter *writer, AntXmlNode *interface, AntId diagram)
{
    GHashTable *used = g_hash_table_lookup(writer->externals, GUINT_TO_POINTER(diagram));
    if (used == NULL) {
        return;
    }
    g_autoptr(GPtrArray) tags = g_ptr_array_new();
    GHashTableIter iterator;
    gpointer key = NULL;
    g_hash_table_iter_init(&iterator, used);
    while (g_hash_table_iter_next(&iterator, &key, NULL)) {
        g_ptr_array_add(tags, key);
    }
    g_ptr_array_sort(tags, compare_tags);
    for (guint i = 0; i < tags->len; i++) {
        const AntTag *tag = tags->pdata[i];
        AntXmlNode *list =
            continue_list(interface, "externalVars", tag->kind == ANT_TAG_CONSTANT, FALSE);
        AntXmlNode *variable = ant_xml_add_compact(list, "variable");
        ant_xml_set(variable, "name", tag->name);
        add_type(writer, variable, "type", tag);
    }
}

static void add_instances(const AntWriter *writer, AntXmlNode *interface, AntId diagram)
{
    g_autoptr(GPtrArray) elements = ant_project_list(writer->project, ANT_OBJECT_ELEMENT, diagram);
    for (guint i = 0; i < elements->len; i++) {
        g_autofree char *name = ant_writer_dup_instance_name(writer, elements->pdata[i]);
        if (name == NULL) {
            continue;
        }
        AntXmlNode *list =
            continue_list(interface, ant_mapping_variable_lists[ANT_USAGE_LOCAL], FALSE, FALSE);
        AntXmlNode *variable = ant_xml_add_compact(list, "variable");
        ant_xml_set(variable, "name", name);
        ant_xml_set(ant_xml_add(ant_xml_add(variable, "type"), "derived"), "name",
                    ant_writer_get_type_name(writer, elements->pdata[i]));
    }
}

/* The standard gives a result only a type, so the rest goes in the interface's addData. */
static void add_result_extension(AntXmlNode *interface, const AntDiagram *function,
                                 const AntTag *result)
{
    g_autoptr(AntTag) implied =
        ant_tag_new(function->object.id, ANT_TAG_VARIABLE, function->name, result->type);
    implied->usage = ANT_USAGE_OUTPUT;
    AntXmlNode *extension = ant_extension_new(interface, "result");
    ant_xml_set_number(extension, ANT_EXTENSION_ID, result->object.id);
    ant_extension_set_differences(extension, ant_fields_of_object(ANT_OBJECT_TAG), result, implied);
    ant_extension_attach(interface, extension);
}

void ant_writer_add_interface(const AntWriter *writer, AntXmlNode *unit, const AntDiagram *diagram)
{
    AntXmlNode *interface = ant_xml_add(unit, "interface");
    const AntTag *result = ant_mapping_find_result(writer->project, diagram);
    if (result != NULL) {
        add_type(writer, interface, "returnType", result);
    }
    add_variables(writer, interface, diagram->object.id, result);
    add_externals(writer, interface, diagram->object.id);
    add_instances(writer, interface, diagram->object.id);
    if (result != NULL) {
        add_result_extension(interface, diagram, result);
    }
}

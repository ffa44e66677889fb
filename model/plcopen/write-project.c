/* Exports a project: the headers, the units, and the tasks that run the pages. */
#include "model/plcopen/extension.h"
#include "model/plcopen/grammar.h"
#include "model/plcopen/mapping.h"
#include "model/plcopen/plcopen.h"
#include "model/plcopen/writer.h"
#include "model/shape.h"

#include <string.h>

/* The schema demands a time and a version. Real ones would make equal projects differ. */
#define CREATION_TIME "1970-01-01T00:00:00"
#define FORMAT_VERSION "1"

/* Where the parts of a diagram go. */
typedef struct {
    AntXmlNode *data_types;
    AntXmlNode *units;
    AntXmlNode *resource;
    AntXmlNode *extension;
    AntSequence tasks;
    GHashTable *global_ids; /* those inside kept units */
} Outline;

void ant_writer_add_formatted(AntXmlNode *parent, const char *name, const char *text)
{
    AntXmlNode *paragraph = ant_xml_new(parent->document, ant_xml_xhtml, "p");
    ant_xml_append(ant_xml_add_compact(parent, name), paragraph);
    ant_xml_add_text(paragraph, text);
}

void ant_writer_add_documentation(AntXmlNode *parent, const char *text)
{
    if (*text != '\0') {
        ant_writer_add_formatted(parent, "documentation", text);
    }
}

static void add_file_header(AntXmlNode *root)
{
    AntXmlNode *header = ant_xml_add(root, "fileHeader");
    ant_xml_set(header, "companyName", "Antares");
    ant_xml_set(header, "productName", "Antares");
    ant_xml_set(header, "productVersion", FORMAT_VERSION);
    ant_xml_set(header, "creationDateTime", CREATION_TIME);
}

static void add_content_header(AntXmlNode *root, AntXmlNode *extension, const AntSettings *settings)
{
    static const char *const languages[] = {"fbd", "ld", "sfc"};
    g_autoptr(AntSettings) implied = ant_object_new(ANT_OBJECT_SETTINGS, ANT_NO_ID);
    ant_text_set(&implied->name, settings->name);
    ant_text_set(&implied->comment, settings->comment);
    AntXmlNode *header = ant_xml_add(root, "contentHeader");
    ant_xml_set(header, "name", settings->name);
    g_autofree char *version =
        g_strdup_printf("%d.%d", settings->version_major, settings->version_minor);
    ant_xml_set(header, "version", version);
    implied->version_major = settings->version_major;
    implied->version_minor = settings->version_minor;
    if (*settings->comment != '\0') {
        ant_xml_add_text(ant_xml_add(header, "Comment"), settings->comment);
    }
    AntXmlNode *coordinates = ant_xml_add(header, "coordinateInfo");
    for (guint i = 0; i < G_N_ELEMENTS(languages); i++) {
        AntXmlNode *scaling =
            ant_xml_add(ant_xml_add_compact(coordinates, languages[i]), "scaling");
        ant_xml_set_number(scaling, "x", ANT_GRID);
        ant_xml_set_number(scaling, "y", ANT_GRID);
    }

    AntXmlNode *node = ant_xml_add(extension, "settings");
    ant_extension_set_differences(node, ant_fields_of_object(ANT_OBJECT_SETTINGS), settings,
                                  implied);
    g_autoptr(GPtrArray) keys = ant_parameters_list_changed(settings->parameters);
    for (guint i = 0; i < keys->len; i++) {
        const char *key = keys->pdata[i];
        AntXmlNode *parameter = ant_xml_add(node, "parameter");
        ant_xml_set(parameter, "key", key);
        ant_xml_set(parameter, "value", ant_parameters_get_text(settings->parameters, "%s", key));
    }
}

/* Each enabled page has a task of its own, so that the tasks give the order of the pages. */
static void add_task(Outline *outline, const AntDiagram *page, AntDiagram *implied)
{
    implied->enabled = page->enabled;
    if (!page->enabled) {
        return;
    }
    g_autofree char *task_name = g_strconcat(page->name, "_task", NULL);
    g_autofree char *instance_name = g_strconcat(page->name, "_instance", NULL);
    g_autofree char *interval = g_strdup_printf("T#%dms", page->period_ms);
    AntXmlNode *task = ant_xml_add(outline->resource, "task");
    ant_xml_set(task, "name", task_name);
    ant_xml_set(task, "interval", interval);
    ant_xml_set(task, "priority", "0");
    AntXmlNode *instance = ant_xml_add(task, "pouInstance");
    ant_xml_set(instance, "name", instance_name);
    ant_xml_set(instance, "typeName", page->name);

    implied->period_ms = page->period_ms;
    implied->position = ant_sequence_get_position(&outline->tasks, page->object.id, 0);
    ant_sequence_advance(&outline->tasks, page->object.id, page->position);
}

static gboolean owns_any(const AntProject *project, AntId diagram, AntObjectKind kind)
{
    g_autoptr(GPtrArray) objects = ant_project_list(project, kind, diagram);
    return objects->len > 0;
}

static gboolean matches_diagram(const AntXmlNode *unit, const AntDiagram *diagram)
{
    const char *type = ant_xml_is(unit, "pou") ? ant_xml_get(unit, "pouType")
                                               : ant_mapping_unit_types[ANT_DIAGRAM_COMPOSITE];
    return g_str_equal(ant_xml_get_or_empty(unit, "name"), diagram->name) &&
           g_strcmp0(type, ant_mapping_unit_types[diagram->kind]) == 0;
}

/* The original of a foreign unit, if it can stand in the file as it is and be read back so. */
static AntXmlNode *revive_unit(const AntWriter *writer, Outline *outline, const AntDiagram *diagram)
{
    if (diagram->body != ANT_BODY_FOREIGN ||
        owns_any(writer->project, diagram->object.id, ANT_OBJECT_ELEMENT) ||
        owns_any(writer->project, diagram->object.id, ANT_OBJECT_LINK)) {
        return NULL;
    }
    AntXmlNode *unit = ant_xml_parse(outline->units->document, diagram->text, strlen(diagram->text),
                                     diagram->name, NULL);
    if (unit == NULL || !matches_diagram(unit, diagram)) {
        return NULL;
    }
    g_autofree char *printed = ant_xml_print_fragment(unit);
    return g_str_equal(printed, diagram->text) && ant_grammar_allows_unit(unit, outline->global_ids)
               ? unit
               : NULL;
}

/* The unit itself stays untouched, so what we know about it goes in the project's addData. */
static void add_kept_unit(const AntWriter *writer, Outline *outline, AntXmlNode *unit,
                          const AntDiagram *diagram, AntDiagram *implied)
{
    ant_xml_append(ant_xml_is(unit, "pou") ? outline->units : outline->data_types, unit);
    ant_text_set(&implied->name, "");
    ant_text_set(&implied->text, diagram->text);
    implied->body = ANT_BODY_FOREIGN;

    AntXmlNode *record = ant_xml_add(outline->extension, "kept");
    g_autofree char *checksum = ant_mapping_dup_checksum(diagram->text);
    ant_xml_set_number(record, ANT_EXTENSION_ID, diagram->object.id);
    ant_xml_set(record, ANT_EXTENSION_CHECKSUM, checksum);
    ant_extension_set_differences(record, ant_fields_of_object(ANT_OBJECT_DIAGRAM), diagram,
                                  implied);
    g_autoptr(GPtrArray) tags =
        ant_project_list(writer->project, ANT_OBJECT_TAG, diagram->object.id);
    for (guint i = 0; i < tags->len; i++) {
        ant_extension_add_object(record, "tag", tags->pdata[i]);
    }
}

static void add_unit(const AntWriter *writer, Outline *outline, const AntDiagram *diagram,
                     AntDiagram *implied)
{
    AntXmlNode *unit = ant_xml_add(outline->units, "pou");
    ant_xml_set(unit, "name", diagram->name);
    ant_xml_set(unit, "pouType", ant_mapping_unit_types[diagram->kind]);
    ant_mapping_set_id(unit, diagram->object.id);
    ant_writer_add_interface(writer, unit, diagram);
    ant_writer_add_body(writer, unit, diagram);
    ant_text_set(&implied->comment, diagram->comment);
    AntXmlNode *extension = ant_extension_new(unit, "diagram");
    ant_extension_set_differences(extension, ant_fields_of_object(ANT_OBJECT_DIAGRAM), diagram,
                                  implied);
    ant_extension_attach(unit, extension);
    ant_writer_add_documentation(unit, diagram->comment);
}

static void add_diagrams(const AntWriter *writer, Outline *outline)
{
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(writer->project);
    for (guint i = 0; i < diagrams->len; i++) {
        const AntDiagram *diagram = diagrams->pdata[i];
        g_autoptr(AntDiagram) implied = ant_diagram_new(diagram->kind, diagram->name);
        if (diagram->kind == ANT_DIAGRAM_PAGE) {
            add_task(outline, diagram, implied);
        }
        AntXmlNode *kept = revive_unit(writer, outline, diagram);
        if (kept != NULL) {
            add_kept_unit(writer, outline, kept, diagram, implied);
        } else {
            add_unit(writer, outline, diagram, implied);
        }
    }
}

static void add_project(const AntWriter *writer, AntXmlNode *root)
{
    g_autoptr(GHashTable) global_ids = g_hash_table_new(g_str_hash, g_str_equal);
    Outline outline = {.extension = ant_extension_new(root, "project"), .global_ids = global_ids};
    ant_xml_set_number(outline.extension, "next_id", ant_project_get_next_id(writer->project));
    add_file_header(root);
    add_content_header(root, outline.extension, ant_project_get_settings(writer->project));

    AntXmlNode *types = ant_xml_add(root, "types");
    outline.data_types = ant_xml_add(types, "dataTypes");
    outline.units = ant_xml_add(types, "pous");
    AntXmlNode *configurations = ant_xml_add(ant_xml_add(root, "instances"), "configurations");
    AntXmlNode *configuration = ant_xml_add(configurations, "configuration");
    ant_xml_set(configuration, "name", "Plant");
    outline.resource = ant_xml_add(configuration, "resource");
    ant_xml_set(outline.resource, "name", "Controller");

    add_diagrams(writer, &outline);
    ant_writer_add_globals(writer, configuration);
    ant_extension_attach(root, outline.extension);
}

GBytes *ant_plcopen_write(const AntProject *project)
{
    g_autoptr(GHashTable) externals =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_hash_table_unref);
    g_autoptr(GHashTable) link_types = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) tags_on_pins = g_hash_table_new(NULL, NULL);
    AntWriter writer = {project, externals, link_types, tags_on_pins};
    ant_writer_survey_tags(&writer);

    g_autoptr(AntXmlDocument) document = ant_xml_document_new();
    AntXmlNode *root = ant_xml_new(document, ant_xml_plcopen, "project");
    add_project(&writer, root);
    return ant_xml_print_file(root);
}

#include "tests/model/files/fixtures.h"

#include "model/flow.h"
#include "model/plcopen/plcopen.h"
#include "model/shape.h"
#include "model/tags.h"

#include <glib/gstdio.h>
#include <libxml/parser.h>
#include <libxml/xmlschemas.h>
#include <string.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlSchema, xmlSchemaFree)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlSchemaParserCtxt, xmlSchemaFreeParserCtxt)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlSchemaValidCtxt, xmlSchemaFreeValidCtxt)

static char *scratch_folder;

void import_clear(Import *import)
{
    ant_project_free(import->project);
    g_free(import->notes);
}

static AntProject *read_text(const char *xml, GPtrArray *notes, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(xml, strlen(xml));
    return ant_project_read_xml(bytes, "test.xml", notes, error);
}

Import import_text(const char *xml)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    AntProject *project = read_text(xml, notes, &error);
    g_assert_no_error(error);
    g_ptr_array_add(notes, NULL);
    return (Import){project, g_strjoinv("\n", (char **)notes->pdata)};
}

Import import_units(const char *units, const char *resource)
{
    g_autofree char *xml =
        g_strconcat(PROJECT_START "<types><pous>", units,
                    "</pous></types><instances><configurations><configuration><resource>", resource,
                    "</resource></configuration></configurations></instances></project>", NULL);
    return import_text(xml);
}

void assert_holds(const char *text, const char *part)
{
    if (strstr(text, part) == NULL) {
        g_error("“%s” is not in “%s”", part, text);
    }
}

void assert_refused(const char *xml, AntError code, const char *part)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(read_text(xml, NULL, &error));
    g_assert_error(error, ANT_ERROR, (int)code);
    g_assert_true(g_str_has_prefix(error->message, "test.xml:"));
    assert_holds(error->message, part);
}

char *replace_once(const char *text, const char *old, const char *replacement)
{
    assert_holds(text, old);
    GString *result = g_string_new(text);
    g_string_replace(result, old, replacement, 1);
    return g_string_free(result, FALSE);
}

char *export_text(const AntProject *project)
{
    g_autoptr(GBytes) xml = ant_plcopen_write(project);
    return g_strndup(g_bytes_get_data(xml, NULL), g_bytes_get_size(xml));
}

char *find_reference_folder(void)
{
    g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "..", "shared", "plcopen", NULL);
    if (!g_file_test(folder, G_FILE_TEST_IS_DIR)) {
        g_test_skip("the schema and the sample files in ../shared/plcopen are absent");
        return NULL;
    }
    return g_steal_pointer(&folder);
}

void assert_valid_export(const AntProject *project)
{
    g_autofree char *folder = find_reference_folder();
    if (folder == NULL) {
        return;
    }
    g_autofree char *path = g_build_filename(folder, "schema", "tc6_xml_v201.xsd", NULL);
    g_autoptr(xmlSchemaParserCtxt) parser = xmlSchemaNewParserCtxt(path);
    g_autoptr(xmlSchema) schema = xmlSchemaParse(parser);
    g_autoptr(xmlSchemaValidCtxt) validator = xmlSchemaNewValidCtxt(schema);
    g_autofree char *xml = export_text(project);
    g_autoptr(xmlDoc) document = xmlReadMemory(xml, (int)strlen(xml), "export.xml", NULL, 0);
    g_assert_cmpint(xmlSchemaValidateDoc(validator, document), ==, 0);
}

char *scratch_path(const char *name)
{
    return g_build_filename(scratch_folder, name, NULL);
}

static void remove_scratch_folder(void)
{
    g_autoptr(GDir) listing = g_dir_open(scratch_folder, 0, NULL);
    for (const char *name = g_dir_read_name(listing); name; name = g_dir_read_name(listing)) {
        g_autofree char *path = scratch_path(name);
        g_remove(path);
    }
    g_remove(scratch_folder);
}

void assert_round_trips(const AntProject *project)
{
    static const char *const names[] = {"trip.xml", "trip.antares"};
    g_autofree char *first_export = export_text(project);
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = scratch_path(names[i]);
        g_autoptr(GError) error = NULL;
        g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
        ant_project_save(project, path, &error);
        g_assert_no_error(error);
        g_autoptr(AntProject) again = ant_project_open(path, notes, &error);
        g_assert_no_error(error);
        g_autofree char *second_export = export_text(again);
        g_assert_cmpstr(second_export, ==, first_export);
        g_assert_true(ant_project_equal(again, project));
        g_assert_cmpuint(ant_project_get_next_id(again), ==, ant_project_get_next_id(project));
        g_assert_cmpuint(notes->len, ==, 0);
        g_assert_null(ant_project_get_undo_label(again));
    }
}

AntId find_diagram(const AntProject *project, const char *name)
{
    const AntDiagram *diagram = ant_project_find_diagram(project, name);
    g_assert_nonnull(diagram);
    return diagram->object.id;
}

const AntTag *find_tag(const AntProject *project, const char *diagram, const char *name)
{
    AntId owner = diagram != NULL ? find_diagram(project, diagram) : ANT_NO_ID;
    const AntTag *tag = ant_project_find_tag(project, owner, name);
    g_assert_nonnull(tag);
    return tag;
}

static char *dup_label(const AntProject *project, const AntElement *element)
{
    if (element->kind == ANT_ELEMENT_FRAME) {
        return g_strdup(element->comment);
    }
    if (element->kind != ANT_ELEMENT_BLOCK) {
        return ant_binding_dup_text(project, &element->binding);
    }
    g_autoptr(AntSignature) signature = ant_signature_of_element(project, element);
    return g_strdup(signature->title);
}

const AntElement *find_element(const AntProject *project, const char *diagram, const char *label)
{
    g_autoptr(GPtrArray) elements =
        ant_project_list(project, ANT_OBJECT_ELEMENT, find_diagram(project, diagram));
    for (guint i = 0; i < elements->len; i++) {
        g_autofree char *found = dup_label(project, elements->pdata[i]);
        if (g_str_equal(found, label)) {
            return elements->pdata[i];
        }
    }
    g_error("%s has no element “%s”", diagram, label);
}

static void describe_end(GString *text, const AntProject *project, const AntLinkEnd *end)
{
    const AntElement *element = ant_project_get_element(project, end->element);
    g_autofree char *label = dup_label(project, element);
    g_string_append(text, label);
    if (element->kind == ANT_ELEMENT_BLOCK) {
        g_string_append_printf(text, ".%s", end->pin);
    }
}

void assert_links(const AntProject *project, const char *diagram, const char *expected)
{
    static const char *const edges[] = {"", "/", "\\"};
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GPtrArray) links =
        ant_project_list(project, ANT_OBJECT_LINK, find_diagram(project, diagram));
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        const AntPinSetting *setting =
            ant_element_find_setting(ant_project_get_element(project, link->target.element),
                                     ANT_SIDE_INPUT, link->target.pin);
        g_string_append(text, i > 0 ? " " : "");
        describe_end(text, project, &link->source);
        g_string_append_c(text, '>');
        if (setting != NULL) {
            g_string_append_printf(text, "%s%s", setting->inverted ? "!" : "",
                                   edges[setting->edge]);
        }
        describe_end(text, project, &link->target);
    }
    g_assert_cmpstr(text->str, ==, expected);
}

void assert_order(const AntProject *project, const char *diagram, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(AntFlow) flow = ant_flow_new(project, find_diagram(project, diagram));
    for (guint i = 0; i < flow->order->len; i++) {
        g_autofree char *label = dup_label(project, flow->order->pdata[i]);
        g_string_append_printf(text, "%s%s", i > 0 ? " " : "", label);
    }
    g_assert_cmpstr(text->str, ==, expected);
    g_assert_cmpuint(flow->loops->len, ==, 0);
}

void assert_no_overlap(const AntProject *project, AntId diagram)
{
    g_autoptr(GPtrArray) elements = ant_project_list(project, ANT_OBJECT_ELEMENT, diagram);
    g_autoptr(GArray) seen = g_array_new(FALSE, FALSE, sizeof(AntRectangle));
    for (guint i = 0; i < elements->len; i++) {
        const AntElement *element = elements->pdata[i];
        if (element->kind == ANT_ELEMENT_FRAME) {
            continue;
        }
        g_autoptr(AntSignature) signature = ant_signature_of_element(project, element);
        AntRectangle bounds = ant_shape_get_bounds(project, element, signature);
        for (guint j = 0; j < seen->len; j++) {
            g_assert_false(ant_rectangle_intersects(bounds, g_array_index(seen, AntRectangle, j)));
        }
        g_array_append_val(seen, bounds);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    scratch_folder = g_dir_make_tmp("antares-files-XXXXXX", NULL);
    add_store_tests();
    add_export_tests();
    add_import_unit_tests();
    add_import_drawing_tests();
    add_bad_xml_tests();
    int status = g_test_run();
    remove_scratch_folder();
    return status;
}

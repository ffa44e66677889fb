/* Our own XML: that it loses nothing, tells other tools the truth, and can be edited as text. */
#include "model/fields.h"
#include "tests/model/files/fixtures.h"
#include "tests/support/builder.h"

#include <string.h>

static char *export_full_project(void)
{
    g_autoptr(AntProject) project = build_full_project();
    return export_text(project);
}

static Import import_edited(const char *old, const char *replacement)
{
    g_autofree char *xml = export_full_project();
    g_autofree char *edited = replace_once(xml, old, replacement);
    return import_text(edited);
}

static void test_round_trip(void)
{
    g_autoptr(AntProject) full = build_full_project();
    assert_round_trips(full);
    g_autoptr(AntProject) empty = ant_project_new();
    assert_round_trips(empty);
}

static void test_valid(void)
{
    g_autoptr(AntProject) full = build_full_project();
    assert_valid_export(full);
    g_autoptr(AntProject) empty = ant_project_new();
    assert_valid_export(empty);
}

static gboolean is_set(const AntField *field, gconstpointer record)
{
    return field->kind == ANT_FIELD_TEXT ? *ant_field_get_text(field, record) != '\0'
                                         : ant_field_get_number(field, record) != field->initial;
}

/* So that the round trip proves something about a field that is added later. */
static void test_full_project_sets_every_field(void)
{
    g_autoptr(AntProject) project = build_full_project();
    for (AntObjectKind kind = 0; kind < ANT_OBJECT_KIND_COUNT; kind++) {
        g_autoptr(GPtrArray) objects = ant_project_list_all(project, kind);
        for (const AntField *field = ant_fields_of_object(kind); field->name != NULL; field++) {
            guint count = 0;
            for (guint i = 0; i < objects->len; i++) {
                count += is_set(field, objects->pdata[i]) ? 1 : 0;
            }
            if (count == 0) {
                g_test_fail_printf("full-project.c does not set “%s”", field->name);
            }
        }
    }
}

static void test_standard_part(void)
{
    static const char *const parts[] = {
        "<pou name=\"Main\" pouType=\"program\"",
        "<pou name=\"Pump\" pouType=\"functionBlock\"",
        "<task name=\"Fast_task\" interval=\"T#10ms\"",
        "<variable name=\"Пуск-1\" address=\"%IX77\"",
        "<variable name=\"level\" address=\"%QD2\"",
        "<variable name=\"pump1\"><type><derived name=\"Pump\"/></type></variable>",
        "<variable name=\"ready\"><type><BOOL/></type></variable>",
        "<returnType><REAL/></returnType>",
        "<variable formalParameter=\"on\" negated=\"true\" edge=\"falling\">",
        "<expression>Пуск-1</expression></connectionPointIn>",
        "executionOrderId=\"7\"",
        "<connector ",
        "<continuation ",
        "<inOutVars>",
        "<pou name=\"Kept\" pouType=\"functionBlock\"/>",
        "<position x=\"30\" y=\"45\"/><position x=\"30\" y=\"20\"/><position x=\"-10\" y=\"20\"/>",
    };
    g_autofree char *xml = export_full_project();
    for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
        assert_holds(xml, parts[i]);
    }
    g_assert_null(strstr(xml, "Spare_task"));
}

static void test_edits_take_effect(void)
{
    g_auto(Import) period = import_edited("T#10ms", "T#2s");
    g_assert_cmpint(ant_project_find_diagram(period.project, "Fast")->period_ms, ==, 2000);

    g_auto(Import) address = import_edited("%IX77", "%QX3");
    g_assert_cmpint(find_tag(address.project, NULL, "Пуск-1")->kind, ==, ANT_TAG_OUTPUT);
    g_assert_cmpint(find_tag(address.project, NULL, "Пуск-1")->address, ==, 3);

    g_auto(Import) negation = import_edited("\"on\" negated=\"true\"", "\"on\"");
    const AntElement *pump = find_element(negation.project, "Main", "Pump");
    g_assert_false(ant_element_find_setting(pump, ANT_SIDE_INPUT, "on")->inverted);

    g_auto(Import) literal = import_edited("<expression>a2.33<", "<expression>9<");
    const AntElement *sum = find_element(literal.project, "Main", "F0040-03");
    g_assert_cmpstr(ant_element_find_setting(sum, ANT_SIDE_INPUT, "I01")->binding.literal, ==, "9");

    g_auto(Import) pin =
        import_edited("<variable formalParameter=\"L02\">",
                      "<variable formalParameter=\"L03\"/><variable formalParameter=\"L02\">");
    g_assert_cmpint(find_element(pin.project, "Main", "F0026-03")->input_count, ==, 3);
}

static void test_order_of_tasks_wins(void)
{
    g_autofree char *xml = export_full_project();
    g_autofree char *half = replace_once(xml, "typeName=\"Main\"", "typeName=\"Fast\"");
    g_autofree char *swapped = replace_once(half, "typeName=\"Fast\"", "typeName=\"Main\"");
    g_auto(Import) import = import_text(swapped);
    g_assert_cmpint(ant_project_find_diagram(import.project, "Fast")->position, >=,
                    ant_project_find_diagram(import.project, "Main")->position);
    g_assert_cmpuint(find_diagram(import.project, "Fast"), >, find_diagram(import.project, "Main"));
}

static void test_merge_gave_an_id_twice(void)
{
    g_auto(Import) import = import_edited(
        "<globalVars>", "<globalVars><variable name='theirs' globalId='ant3'><type><INT/></type>"
                        "</variable>");
    g_assert_cmpuint(find_tag(import.project, NULL, "theirs")->object.id, ==, 3);
    g_assert_cmpuint(find_tag(import.project, NULL, "level")->object.id, ==, 1000);
    g_assert_nonnull(find_element(import.project, "Main", "level"));
}

static void test_checked_out_on_windows(void)
{
    g_autoptr(AntProject) project = build_full_project();
    g_autofree char *xml = export_text(project);
    g_autoptr(GString) converted = g_string_new(xml);
    g_string_replace(converted, "\n", "\r\n", 0);
    g_auto(Import) import = import_text(converted->str);
    g_assert_true(ant_project_equal(import.project, project));
}

static void test_mistakes_stop_the_import(void)
{
    static const struct {
        const char *old;
        const char *replacement;
        AntError code;
        const char *message;
    } cases[] = {
        {"<expression>level<", "<expression>levle<", ANT_ERROR_INVALID, "Main: “levle” is not"},
        {"refLocalId=\"", "refLocalId=\"77", ANT_ERROR_INVALID, "nothing with an output"},
        {"%IX77", "77", ANT_ERROR_INVALID, "must be like %IX7"},
        {"kind=\"attribute\"", "kind=\"odd\"", ANT_ERROR_DAMAGED, "“odd” is not a valid value"},
        {"kind=\"attribute\"", "colour=\"red\"", ANT_ERROR_NEWER, "“colour” is unknown"},
        {"parameter key=\"", "parameter key=\"x", ANT_ERROR_NEWER, "is unknown"},
        {"value=\"123\"", "value=\"-1\"", ANT_ERROR_INVALID, "must be"},
        {"next_id=\"1000\"", "next_id=\"4294967296\"", ANT_ERROR_DAMAGED, "next_id"},
        {"urn:antares:plcopen:1", "urn:antares:plcopen:2", ANT_ERROR_NEWER, "a newer release"},
    };
    g_autofree char *xml = export_full_project();
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *edited = replace_once(xml, cases[i].old, cases[i].replacement);
        assert_refused(edited, cases[i].code, cases[i].message);
    }
}

static void test_edited_foreign_unit_is_imported_afresh(void)
{
    g_autoptr(AntProject) original = build_full_project();
    g_auto(Import) import =
        import_edited("<pou name=\"Kept\" pouType=\"functionBlock\"/>",
                      UNIT("functionBlock", "Kept", LIST("inputVars", VARIABLE("x", "SINT")),
                           READ("1", "", "x")));
    const AntDiagram *unit = ant_project_find_diagram(import.project, "Kept");
    g_assert_cmpint(unit->body, ==, ANT_BODY_DRAWING);
    g_assert_cmpuint(unit->object.id, ==, find_diagram(original, "Kept"));
    assert_order(import.project, "Kept", "x");
}

static void test_units_that_bend_the_schema(void)
{
    g_auto(Import) import =
        import_units(TEXT_UNIT("program", "bare", "", "a := 1 &lt; 2;\n  b := 2;")
                         TEXT_UNIT("program", "odd", "<localVars colour='red'/>", "c := 3;"),
                     "");
    g_autofree char *xml = export_text(import.project);
    assert_holds(xml, "<xhtml:p>a := 1 &lt; 2;\n  b := 2;</xhtml:p>");
    g_assert_null(strstr(xml, "<localVars colour"));
    assert_holds(xml, "c := 3;");
    assert_round_trips(import.project);
    assert_valid_export(import.project);
}

static void test_files_of_other_tools(void)
{
    g_autofree char *folder = find_reference_folder();
    if (folder == NULL) {
        return;
    }
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    guint count = 0;
    for (const char *name = g_dir_read_name(listing); name; name = g_dir_read_name(listing)) {
        if (!g_str_has_suffix(name, ANT_XML_SUFFIX)) {
            continue;
        }
        g_test_message("%s", name);
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(AntProject) project = ant_project_open(path, NULL, &error);
        g_assert_no_error(error);
        assert_round_trips(project);
        assert_valid_export(project);
        g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(project);
        for (guint i = 0; i < diagrams->len; i++) {
            assert_no_overlap(project, ((const AntObject *)diagrams->pdata[i])->id);
        }
        count++;
    }
    g_assert_cmpuint(count, >, 0);
}

void add_export_tests(void)
{
    g_test_add_func("/export/round-trip", test_round_trip);
    g_test_add_func("/export/valid", test_valid);
    g_test_add_func("/export/full-project-sets-every-field", test_full_project_sets_every_field);
    g_test_add_func("/export/standard-part", test_standard_part);
    g_test_add_func("/export/edits-take-effect", test_edits_take_effect);
    g_test_add_func("/export/order-of-tasks-wins", test_order_of_tasks_wins);
    g_test_add_func("/export/merge-gave-an-id-twice", test_merge_gave_an_id_twice);
    g_test_add_func("/export/checked-out-on-windows", test_checked_out_on_windows);
    g_test_add_func("/export/mistakes-stop-the-import", test_mistakes_stop_the_import);
    g_test_add_func("/export/edited-foreign-unit", test_edited_foreign_unit_is_imported_afresh);
    g_test_add_func("/export/units-that-bend-the-schema", test_units_that_bend_the_schema);
    g_test_add_func("/export/files-of-other-tools", test_files_of_other_tools);
}

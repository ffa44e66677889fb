/* How other tools' units, tasks and declarations are imported. */
#include "model/signature.h"
#include "tests/model/files/fixtures.h"

#define PROGRAM(name) UNIT("program", name, "", "")
#define RUN(name) "<pouInstance name='i' typeName='" name "'/>"
#define TASK(attributes, instances) "<task name='t' " attributes ">" instances "</task>"

static const AntDiagram *get_diagram(const Import *import, const char *name)
{
    return ant_project_get_diagram(import->project, find_diagram(import->project, name));
}

static void test_namespaces(void)
{
    static const char *const endings[] = {"tc6_0201", "tc6_0200", "tc6.xsd"};
    for (guint i = 0; i < G_N_ELEMENTS(endings); i++) {
        g_autofree char *xml = g_strdup_printf(
            "<p:project xmlns:p='http://www.plcopen.org/xml/%s'>"
            "<p:fileHeader creationDateTime='2008-06-27 17:09:17'/>"
            "<p:contentHeader name='Plant' version='2.5'/>"
            "<p:types><p:pous><p:pou name='a' pouType='program'/></p:pous></p:types></p:project>",
            endings[i]);
        g_auto(Import) import = import_text(xml);
        g_assert_cmpstr(ant_project_get_settings(import.project)->name, ==, "Plant");
        g_assert_cmpint(ant_project_get_settings(import.project)->version_minor, ==, 5);
        g_assert_true(get_diagram(&import, "a")->enabled);
        g_assert_cmpint(get_diagram(&import, "a")->period_ms, ==, 50);
        g_assert_cmpstr(import.notes, ==, "");
    }
}

static void test_tasks(void)
{
    g_auto(Import) import = import_units(
        PROGRAM("a") PROGRAM("b") PROGRAM("idle") PROGRAM("c") PROGRAM("free"),
        TASK("interval='T#20ms'", RUN("C") RUN("a")) TASK("interval='T#1s'", RUN("b")) RUN("free"));
    g_autoptr(GPtrArray) pages = ant_project_list_diagrams(import.project);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < pages->len; i++) {
        const AntDiagram *page = pages->pdata[i];
        if (page->enabled) {
            g_string_append_printf(text, "%s:%d ", page->name, page->period_ms);
        }
    }
    g_assert_cmpstr(text->str, ==, "c:20 a:20 b:1000 free:50 ");
    g_assert_cmpstr(import.notes, ==,
                    "test.xml:1: idle: no task runs this program, so its page is disabled");
    assert_round_trips(import.project);
}

static void test_intervals(void)
{
    static const struct {
        const char *task;
        gint32 period_ms;
        const char *note;
    } cases[] = {
        {TASK("interval='00:01:00.100000'", "<pouInstance name='i' type='a'/>"), 60100, NULL},
        {TASK("interval='10ms'", RUN("a")), 10, NULL},
        {TASK("interval='PT0.25S'", RUN("a")), 250, NULL},
        {TASK("interval='PT0S'",
              "<pouInstance name='a' typeName=''/><addData><data>"
              "<TaskSettings Interval='4000' IntervalUnit='us'/></data></addData>"),
         4, NULL},
        {TASK("interval='T#0.5ms'", RUN("a")), 1, "was changed to 1 ms"},
        {TASK("interval='cycle_time'", RUN("a")), 50, "no usable interval (“cycle_time”)"},
        {TASK("interval='T#1s'", RUN("other")), 50, "“other”, which is not a program"},
        {TASK("single='alarm'", RUN("a")), 50, "cannot run: an event starts its task"},
        {TASK("interval='T#1s'", RUN("a") RUN("a")), 1000, "cannot run: it has several instances"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Import) import = import_units(PROGRAM("a"), cases[i].task);
        g_assert_cmpint(get_diagram(&import, "a")->period_ms, ==, cases[i].period_ms);
        if (cases[i].note != NULL) {
            assert_holds(import.notes, cases[i].note);
        } else {
            g_assert_cmpstr(import.notes, ==, "");
        }
        assert_round_trips(import.project);
    }
}

static void test_variables(void)
{
    g_auto(Import) import = import_units(
        UNIT("functionBlock", "unit",
             "<inputVars>" VARIABLE("z", "BOOL") VARIABLE(
                 "a",
                 "LWORD") "</inputVars>"
                          "<localVars retain='true'><variable name='hours' "
                          "address='%MD4'><type><DINT/></type>"
                          "<initialValue><simpleValue value=' 7 '/></initialValue>"
                          "<documentation>\n  Hours run\n</documentation></variable></localVars>"
                          "<localVars constant='1'>" VARIABLE(
                              "limit",
                              "REAL") "</localVars>"
                                      "<tempVars>" VARIABLE(
                                          "t", "TIME") "</tempVars>"
                                                       "<localVars>" INSTANCE("timer", "TON")
                                                           INSTANCE("spare", "TOF") "</localVars>",
             BLOCK("1", "TON", "instanceName='TIMER'", "", "")),
        "");
    const AntTag *hours = find_tag(import.project, "unit", "hours");
    g_assert_cmpint(hours->kind, ==, ANT_TAG_VARIABLE);
    g_assert_cmpint(hours->type, ==, ANT_TYPE_DINT);
    g_assert_true(hours->retained);
    g_assert_cmpstr(hours->value, ==, "7");
    g_assert_cmpstr(hours->location, ==, "%MD4");
    g_assert_cmpstr(hours->comment, ==, "Hours run");
    g_assert_cmpint(find_tag(import.project, "unit", "limit")->kind, ==, ANT_TAG_CONSTANT);
    g_assert_cmpint(find_tag(import.project, "unit", "t")->usage, ==, ANT_USAGE_TEMPORARY);
    AntId unit = find_diagram(import.project, "unit");
    g_assert_null(ant_project_find_tag(import.project, unit, "timer"));
    g_assert_cmpstr(import.notes, ==,
                    "test.xml:3: unit: the instance “spare” is never called and was left out");

    g_autoptr(AntElement) caller = ant_element_new(unit, ANT_ELEMENT_BLOCK, (AntPoint){0});
    caller->composite = unit;
    g_autoptr(AntSignature) signature = ant_signature_of_element(import.project, caller);
    g_assert_cmpstr(signature->pins[ANT_SIDE_INPUT][0].name, ==, "z");
    g_assert_cmpstr(signature->pins[ANT_SIDE_INPUT][1].name, ==, "a");
}

static void test_globals(void)
{
    g_auto(Import) import = import_units(
        UNIT("functionBlock", "user",
             LIST("externalVars", VARIABLE("g", "INT") VARIABLE("h", "BOOL")), READ("1", "", "G"))
            UNIT("program", "owner", LIST("globalVars", VARIABLE("h", "BOOL")), "")
                UNIT("program", "orphan", LIST("externalVars", VARIABLE("new", "REAL")), "")
                    UNIT("program", "wrong", LIST("externalVars", VARIABLE("g", "REAL")), ""),
        LIST("globalVars", VARIABLE("g", "INT") VARIABLE("label", "string")));
    g_assert_cmpuint(find_element(import.project, "user", "g")->binding.tag, ==,
                     find_tag(import.project, NULL, "g")->object.id);
    g_assert_cmpint(find_tag(import.project, NULL, "h")->type, ==, ANT_TYPE_BOOL);
    g_assert_cmpint(find_tag(import.project, NULL, "new")->type, ==, ANT_TYPE_REAL);
    assert_holds(import.notes, "orphan: the file has no global variable “new”");
    assert_holds(import.notes, "a global variable was left out: the type string of “label”");
    assert_holds(get_diagram(&import, "wrong")->obstacle,
                 "REAL here, but the global variable is INT");
}

static void test_function_result(void)
{
    g_auto(Import) import = import_units(
        UNIT("program", "p", LIST("localVars", VARIABLE("y", "INT") VARIABLE("z", "INT")),
             BLOCK("1", "twice", "", "", PIN("OUT", "", "")) WRITE("2", "", FROM("1", "OUT"), "y")
                 WRITE("3", "", FROM("1", ""), "z"))
            UNIT("function", "Twice",
                 "<returnType><INT/></returnType>" LIST("outputVars", VARIABLE("over", "BOOL")),
                 ""),
        "");
    g_assert_cmpint(get_diagram(&import, "Twice")->kind, ==, ANT_DIAGRAM_FUNCTION);
    g_assert_cmpint(find_tag(import.project, "Twice", "Twice")->usage, ==, ANT_USAGE_OUTPUT);
    assert_links(import.project, "p", "Twice.Twice>y Twice.Twice>z");
    assert_round_trips(import.project);
}

static void test_units_inside_vendor_data(void)
{
    g_auto(Import) import = import_text(
        PROJECT_START
        "<addData><data name='application'><resource>" TASK("interval='T#5ms'", RUN("a"))
            LIST("globalVars", VARIABLE("g", "BOOL")) "<addData><data name='pou'>" PROGRAM(
                "a") "</data></addData></resource></data></addData></project>");
    g_assert_cmpint(get_diagram(&import, "a")->period_ms, ==, 5);
    g_assert_nonnull(find_tag(import.project, NULL, "g"));
}

static void test_foreign_unit_keeps_its_pins(void)
{
    g_auto(Import) import = import_units(
        TEXT_UNIT("functionBlock", "text",
                  LIST("inputVars", VARIABLE("label", "string") VARIABLE("x", "INT"))
                      LIST("localVars", VARIABLE("inner", "INT")),
                  "<p xmlns='http://www.w3.org/1999/xhtml'><![CDATA[inner := x < 3;]]></p>")
            UNIT("program", "p", "",
                 READ("1", "", "4") BLOCK("2", "text", "", PIN("X", "", FROM("1", "")), "")),
        "");
    const AntDiagram *unit = get_diagram(&import, "text");
    g_assert_cmpint(unit->body, ==, ANT_BODY_FOREIGN);
    assert_holds(unit->text, "inner := x &lt; 3;");
    g_assert_null(ant_project_find_tag(import.project, unit->object.id, "inner"));
    g_assert_cmpstr(import.notes, ==,
                    "test.xml:1: text is kept as it is, but cannot run: Structured Text is not "
                    "supported");
    assert_links(import.project, "p", "#4>text.x");
    assert_round_trips(import.project);
}

#define WITH_X(drawing) UNIT("program", "p", LIST("localVars", VARIABLE("x", "BOOL")), drawing)
#define DECLARING(variables) UNIT("program", "p", LIST("localVars", variables), "")

static void test_obstacles(void)
{
    static const char *const cases[][2] = {
        {"<pou name='p' pouType='program'><body><LD/></body></pou>", "Ladder Diagram"},
        {"<pou name='p' pouType='program'><actions><action name='a'/></actions></pou>", "actions"},
        {"<dataType name='p'><baseType><INT/></baseType></dataType>", "data types"},
        {DECLARING(VARIABLE("d", "DATE")), "the type DATE of “d”"},
        {DECLARING(INSTANCE("s", "Recipe")), "the type Recipe of “s”"},
        {DECLARING(VARIABLE("d", "INT") VARIABLE("D", "INT")), "“D” is declared twice"},
        {DECLARING("<variable name='n'><type><SINT/></type><initialValue>"
                   "<simpleValue value='300'/></initialValue></variable>"),
         "300"},
        {DECLARING("<variable name='t'><type><derived name='TON'/></type><initialValue>"
                   "<structValue/></initialValue></variable>"),
         "initial values for the instance “t”"},
        {WITH_X(READ("1", "", "x") "<jump localId='2' label='end'/>"), "<jump>"},
        {WITH_X(READ("1", "", "x AND x")), "the expression “x AND x”"},
        {WITH_X(READ("1", "", "timer.Q")), "the expression “timer.Q”"},
        {WITH_X(READ("1", "", "y")), "“y” is not a variable"},
        {WITH_X(READ("1", "", "Colour#Red")), "“Colour#Red”"},
        {WITH_X(READ("1", "", "1.5 * x")), "“1.5 * x”"},
        {WITH_X(READ("1", "", "x") READ("1", "", "x")), "localId “1” is used twice"},
        {WITH_X(READ("1", "", "1") WRITE("2", "storage='set'", FROM("1", ""), "x")),
         "set and reset"},
        {WITH_X(READ("1", "edge='rising'", "x") WRITE("2", "negated='true'", FROM("1", ""), "x")),
         "an edge that is then negated"},
        {WITH_X(WRITE("2", "", FROM("9", ""), "x")), "localId “9”"},
        {WITH_X(READ("1", "", "x") BLOCK("2", "NOT", "", PIN("Z", "", FROM("1", "")), "")),
         "NOT has no usable input “Z”"},
        {WITH_X(BLOCK("1", "TON", "instanceName='t'", "", "")
                    BLOCK("2", "TON", "instanceName='T'", "", "")),
         "“T” is called twice"},
        {WITH_X(BLOCK("1", "EXECUTE", "", "", "")), "EXECUTE"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Import) import = import_units(cases[i][0], "");
        const AntDiagram *unit = get_diagram(&import, "p");
        assert_holds(unit->obstacle, cases[i][1]);
        assert_holds(import.notes, cases[i][1]);
        g_assert_cmpint(unit->body, ==, ANT_BODY_FOREIGN);
        assert_order(import.project, "p", "");
        assert_round_trips(import.project);
    }
}

void add_import_unit_tests(void)
{
    g_test_add_func("/import/namespaces", test_namespaces);
    g_test_add_func("/import/tasks", test_tasks);
    g_test_add_func("/import/intervals", test_intervals);
    g_test_add_func("/import/variables", test_variables);
    g_test_add_func("/import/globals", test_globals);
    g_test_add_func("/import/function-result", test_function_result);
    g_test_add_func("/import/units-inside-vendor-data", test_units_inside_vendor_data);
    g_test_add_func("/import/foreign-unit-keeps-its-pins", test_foreign_unit_keeps_its_pins);
    g_test_add_func("/import/obstacles", test_obstacles);
}

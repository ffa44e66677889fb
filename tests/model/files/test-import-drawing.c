/* How other tools' drawings are imported. */
#include "model/shape.h"
#include "tests/model/files/fixtures.h"

#define SMALL "width='20' height='10'"

/* The program "p" with the BOOLs a, b, y and z, and one object of the drawing an argument. */
G_GNUC_NULL_TERMINATED static Import import_drawing(const char *first, ...)
{
    g_autoptr(GString) unit =
        g_string_new("<pou name='p' pouType='program'><interface><localVars>");
    for (const char *name = "abyz"; *name != '\0'; name++) {
        g_string_append_printf(unit, VARIABLE("%c", "BOOL"), *name);
    }
    g_string_append(unit, "</localVars></interface><body><FBD>");
    va_list objects;
    va_start(objects, first);
    for (const char *object = first; object != NULL; object = va_arg(objects, const char *)) {
        g_string_append(unit, object);
    }
    va_end(objects);
    g_string_append(unit, "</FBD></body></pou>");
    Import import = import_units(unit->str, "");
    g_assert_cmpstr(ant_project_find_diagram(import.project, "p")->obstacle, ==, "");
    assert_no_overlap(import.project, find_diagram(import.project, "p"));
    assert_round_trips(import.project);
    return import;
}

static void test_pins_in_our_spelling(void)
{
    g_auto(Import) import = import_drawing(
        READ("18446744073709551614", "", " A "), READ("2", "", "TRUE"),
        BLOCK("3", "and", "executionOrderId='4'",
              PIN("in1", "", FROM("18446744073709551614", "")) PIN("IN2", "", "")
                  PIN("IN4", "", FROM("2", "")) PIN("IN5", "", "<connectionPointIn/>"),
              PIN("out", "", "")),
        WRITE("4", "executionOrderId='0'", FROM("3", "out"), "y"), NULL);
    assert_links(import.project, "p", "a>AND.IN1 TRUE>AND.IN4 AND.OUT>y");
    const AntElement *block = find_element(import.project, "p", "AND");
    g_assert_cmpint(block->input_count, ==, 4);
    g_assert_cmpint(block->order, ==, 4);
    g_assert_false(block->has_enable);
    assert_holds(import.notes, "the input IN2 of AND is not connected, and counts as 0");
    assert_holds(import.notes, "the input IN5 of AND is not connected, and was left out");
}

static void test_vendors_pin_names(void)
{
    g_auto(Import) import = import_drawing(
        READ("1", "", "a"), READ("2", "", "b"), READ("3", "", ""),
        BLOCK("4", "SEL", "",
              PIN("In1", "", FROM("1", "")) PIN("In2", "", FROM("2", ""))
                  PIN("In3", "", FROM("3", "")),
              PIN("Out1", "", "")),
        BLOCK("5", "MUX", "",
              PIN("EN", "", FROM("4", "Out1")) PIN("In2", "", FROM("1", ""))
                  PIN("In5", "", FROM("2", "")),
              PIN("ENO", "", "") PIN("Out2", "", "")),
        BLOCK("6", "SR", "", PIN("SET1", "", FROM("5", "Out2")) PIN("RESET", "", FROM("5", "ENO")),
              ""),
        NULL);
    assert_links(import.project, "p",
                 "a>SEL.G b>SEL.IN0 SEL.OUT>MUX.EN a>MUX.K b>MUX.IN2 MUX.OUT>SR.S1 MUX.ENO>SR.R");
    g_assert_true(find_element(import.project, "p", "MUX")->has_enable);
}

static void test_negations_and_edges(void)
{
    g_auto(Import) import = import_drawing(
        READ("1", "negated='true'", "a"), READ("2", "edge='falling'", "b"),
        BLOCK("3", "OR", "",
              PIN("IN1", "", FROM("1", "")) PIN("IN2", "negated='true'", FROM("1", ""))
                  PIN("IN3", "edge='rising'", FROM("1", "")) PIN("IN4", "", FROM("2", "")),
              PIN("OUT", "negated='true'", "")),
        WRITE("4", "", FROM("3", ""), "y"), WRITE("5", "negated='true'", FROM("3", "OR"), "z"),
        NULL);
    assert_links(import.project, "p",
                 "a>!OR.IN1 a>OR.IN2 a>!/OR.IN3 b>\\OR.IN4 OR.OUT>!y OR.OUT>z");
}

static void test_expressions_on_pins(void)
{
    g_auto(Import) import = import_drawing(
        BLOCK("1", "TON", "",
              PIN("PT", "", "<connectionPointIn><expression>T#2s</expression></connectionPointIn>"),
              PIN("Q", "", "<connectionPointOut><expression>y</expression></connectionPointOut>")),
        NULL);
    const AntElement *timer = find_element(import.project, "p", "TON");
    g_assert_cmpstr(ant_element_find_setting(timer, ANT_SIDE_INPUT, "PT")->binding.literal, ==,
                    "T#2s");
    g_assert_cmpuint(ant_element_find_setting(timer, ANT_SIDE_OUTPUT, "Q")->binding.tag, ==,
                     find_tag(import.project, "p", "y")->object.id);
}

static void test_output_told_by_the_line(void)
{
    g_auto(Import) import = import_drawing(
        "<block localId='1' typeName='TON'>" AT("0", "100") "<outputVariables>",
        PIN("Q", "", "<connectionPointOut><relPosition x='50' y='30'/></connectionPointOut>"),
        PIN("ET", "", "<connectionPointOut><relPosition x='50' y='50'/></connectionPointOut>"),
        "</outputVariables></block>",
        WRITE("2", "",
              AT("90", "0") "<connectionPointIn><connection refLocalId='1'>" AT("90", "5")
                  AT("50", "150") "</connection></connectionPointIn>",
              "y"),
        WRITE("3", "", AT("90", "50") FROM("1", ""), "z"), NULL);
    assert_links(import.project, "p", "TON.ET>y TON.Q>z");
    g_assert_cmpstr(
        import.notes, ==,
        "test.xml:1: p: a link does not say which output of TON it leaves, so it got Q");
}

static void test_in_out_variable(void)
{
    g_auto(Import) import =
        import_drawing(BLOCK("1", "NOT", "", PIN("IN", "", FROM("2", "")), ""),
                       "<inOutVariable localId='2' negatedOut='true'>" FROM(
                           "1", "OUT") "<expression>a</expression></inOutVariable>",
                       NULL);
    assert_links(import.project, "p", "a>!NOT.IN NOT.OUT>a");
    assert_order(import.project, "p", "a NOT a");
    g_assert_cmpstr(import.notes, ==, "");
}

static void test_unfed_variable_is_not_written(void)
{
    g_auto(Import) import =
        import_drawing(WRITE("1", "", "", "z"),
                       "<inOutVariable localId='2'><expression>a</expression></inOutVariable>",
                       WRITE("3", "", FROM("2", ""), "y"), NULL);
    assert_order(import.project, "p", "a y");
    g_assert_cmpstr(import.notes, ==,
                    "test.xml:1: p: nothing is linked to the box of “z”, so it was left out");
}

static void test_in_out_pin_writes_back(void)
{
    g_auto(Import) import = import_units(
        UNIT("functionBlock", "bump", LIST("inOutVars", VARIABLE("n", "INT")), "")
            UNIT("program", "p", LIST("localVars", VARIABLE("count", "INT")),
                 READ("1", "", "count") "<block localId='2' typeName='bump'><inOutVariables>" PIN(
                     "n", "", FROM("1", "")) "</inOutVariables></block>"),
        "");
    assert_links(import.project, "p", "count>bump.n");
    const AntElement *block = find_element(import.project, "p", "bump");
    g_assert_cmpuint(ant_element_find_setting(block, ANT_SIDE_OUTPUT, "n")->binding.tag, ==,
                     find_tag(import.project, "p", "count")->object.id);
}

static void test_connectors(void)
{
    g_auto(Import) import = import_drawing(
        "<continuation localId='1' name='WIRE'/>", WRITE("2", "", FROM("1", ""), "y"),
        READ("3", "", "a"), "<connector localId='4' name='wire'>" FROM("3", "") "</connector>",
        "<connector localId='5' name='b'>" FROM("3", "") "</connector>", NULL);
    g_assert_cmpint(find_tag(import.project, "p", "wire")->kind, ==, ANT_TAG_NAMED_LINK);
    assert_order(import.project, "p", "a WIRE WIRE y link_5_1");
    assert_holds(import.notes, "the connector “b” became the named link “link_5_1”");
}

static void test_unknown_block(void)
{
    g_auto(Import) import = import_drawing(
        READ("1", "", "a"), BLOCK("2", "CAN_SEND", "", PIN("Go", "", FROM("1", "")), ""),
        WRITE("3", "", FROM("2", "Done"), "y"), NULL);
    assert_links(import.project, "p", "a>CAN_SEND.Go CAN_SEND.Done>y");
    assert_holds(import.notes, "the block type “CAN_SEND” is unknown");
}

static void test_loop_gets_feedback(void)
{
    g_auto(Import) import = import_drawing(BLOCK("1", "NOT", "", PIN("IN", "", FROM("2", "")), ""),
                                           BLOCK("2", "MOVE", "", PIN("IN", "", FROM("1", "")), ""),
                                           WRITE("3", "", FROM("2", ""), "y"), NULL);
    assert_links(import.project, "p",
                 "NOT.OUT>MOVE.IN MOVE.OUT>y MOVE.OUT>FEEDBACK.IN FEEDBACK.OUT>NOT.IN");
    assert_order(import.project, "p", "NOT MOVE y FEEDBACK");
    assert_holds(import.notes, "closes a loop, so it got a Feedback block");
}

static void test_stretching_keeps_the_order(void)
{
    g_auto(Import) import = import_drawing(
        "<comment localId='9' width='90' height='40'>" AT("-5",
                                                          "-5") "<content>note</content></comment>",
        "<inVariable localId='1' " SMALL ">" AT("0", "0") "<expression>1</expression></inVariable>",
        WRITE("2", SMALL, AT("25", "2.4") FROM("1", ""), "a"),
        WRITE("3", SMALL, AT("50", "1") FROM("1", ""), "b"),
        WRITE("4", SMALL, AT("50", "13") FROM("1", ""), "y"),
        WRITE("5", SMALL, AT("25", "13") FROM("1", ""), "z"), NULL);
    assert_order(import.project, "p", "#1 b a z y");
    const AntElement *frame = find_element(import.project, "p", "note");
    const AntElement *corner = find_element(import.project, "p", "y");
    g_autoptr(AntSignature) signature = ant_signature_of_element(import.project, corner);
    g_assert_true(ant_rectangle_contains(
        (AntRectangle){frame->position.x, frame->position.y, frame->width, frame->height},
        ant_shape_get_bounds(import.project, corner, signature)));
    g_assert_cmpint(corner->position.x % ANT_GRID, ==, 0);
}

static void test_layout_without_coordinates(void)
{
    g_auto(Import) import = import_drawing(
        "<comment localId='8' width='0' height='0'><content>First</content></comment>",
        READ("1", "", "a"), BLOCK("2", "NOT", "", PIN("IN", "", FROM("1", "")), ""),
        BLOCK("3", "MOVE", "", PIN("IN", "", FROM("2", "")), ""),
        WRITE("4", "", FROM("3", ""), "z"), WRITE("5", "", FROM("1", ""), "y"), READ("6", "", "0"),
        WRITE("7", "", FROM("6", ""), "b"), NULL);
    assert_order(import.project, "p", "a NOT MOVE z y #0 b");
    static const char *const chain[] = {"a", "NOT", "MOVE", "z"};
    for (guint i = 1; i < G_N_ELEMENTS(chain); i++) {
        g_assert_cmpint(find_element(import.project, "p", chain[i - 1])->position.x, <,
                        find_element(import.project, "p", chain[i])->position.x);
    }
    g_assert_cmpint(find_element(import.project, "p", "First")->position.y, <,
                    find_element(import.project, "p", "NOT")->position.y);
}

void add_import_drawing_tests(void)
{
    g_test_add_func("/import/pins-in-our-spelling", test_pins_in_our_spelling);
    g_test_add_func("/import/vendors-pin-names", test_vendors_pin_names);
    g_test_add_func("/import/negations-and-edges", test_negations_and_edges);
    g_test_add_func("/import/expressions-on-pins", test_expressions_on_pins);
    g_test_add_func("/import/output-told-by-the-line", test_output_told_by_the_line);
    g_test_add_func("/import/in-out-variable", test_in_out_variable);
    g_test_add_func("/import/unfed-variable-is-not-written", test_unfed_variable_is_not_written);
    g_test_add_func("/import/in-out-pin-writes-back", test_in_out_pin_writes_back);
    g_test_add_func("/import/connectors", test_connectors);
    g_test_add_func("/import/unknown-block", test_unknown_block);
    g_test_add_func("/import/loop-gets-feedback", test_loop_gets_feedback);
    g_test_add_func("/import/stretching-keeps-the-order", test_stretching_keeps_the_order);
    g_test_add_func("/import/layout-without-coordinates", test_layout_without_coordinates);
}

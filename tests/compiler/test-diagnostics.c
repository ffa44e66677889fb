/* Every diagnostic, its place, and that one run reports them all. */

#include "tests/support/bench.h"
#include "tests/support/builder.h"

typedef struct {
    const char *name;
    void (*build)(AntProject *project, AntId page);
    const char *codes;
    const char *first_line; /* a pattern */
} Case;

static void link_types(AntProject *project, AntId page)
{
    build_link(project, build_block(project, page, "TON", "timer"), "ET",
               build_block(project, page, "F0001", "copy"), "IN");
}

static void binding_type(AntProject *project, AntId page)
{
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "level", ANT_TYPE_REAL, NULL);
    build_bound(project, page, "TON", "timer", "IN level");
}

static void bad_literals(AntProject *project, AntId page)
{
    build_bound(project, page, "TON", "timer", "PT 5");
    build_bound(project, page, "F0001", "", "IN 32768");
    build_bound(project, page, "ADD", "", "IN1 #what");
}

static void inverted_number(AntProject *project, AntId page)
{
    AntElement *block = build_copy(project, build_block(project, page, "F0001", "copy"));
    ant_element_edit_setting(block, ANT_SIDE_INPUT, "IN")->inverted = TRUE;
    build_put(project, block);
}

static void loop(AntProject *project, AntId page)
{
    build_tag(project, ANT_NO_ID, ANT_TAG_NAMED_LINK, "back", ANT_TYPE_NONE, NULL);
    AntId first = build_bound(project, page, "NOT", "a", "IN back");
    AntId second = build_block(project, page, "NOT", "b");
    AntId third = build_block(project, page, "NOT", "c");
    build_link(project, first, "OUT", second, "IN");
    build_link(project, second, "OUT", third, "IN");
    build_binding(project, third, ANT_SIDE_OUTPUT, "OUT", "back");
}

static void recursion(AntProject *project, AntId page)
{
    AntId first = build_composite(project, "A");
    AntId second = build_composite(project, "B");
    build_block(project, first, "B", "b");
    build_block(project, second, "A", "again");
    build_block(project, page, "A", "a");
}

static void nest(AntProject *project, AntId page, guint levels, guint instances)
{
    AntId outer = page;
    for (guint level = 0; level < levels; level++) {
        g_autofree char *name = g_strdup_printf("Level%u", level);
        AntId composite = build_composite(project, name);
        for (guint i = 0; i < instances; i++) {
            build_block(project, outer, name, "");
        }
        outer = composite;
    }
}

static void too_deep(AntProject *project, AntId page)
{
    nest(project, page, ANT_MAX_NESTING + 1, 1);
}

static void too_large(AntProject *project, AntId page)
{
    nest(project, page, 30, 10);
}

static void nothing(AntProject *project, AntId page)
{
    build_put(project, ant_element_new(page, ANT_ELEMENT_FRAME, (AntPoint){0, 0}));
}

static void outputs_joined(AntProject *project, AntId page)
{
    AntId target = build_block(project, page, "NOT", "target");
    build_link(project, build_block(project, page, "NOT", "a"), "OUT", target, "IN");
    build_link(project, build_block(project, page, "NOT", "b"), "OUT", target, "IN");
}

static void named_link_written_twice(AntProject *project, AntId page)
{
    build_tag(project, ANT_NO_ID, ANT_TAG_NAMED_LINK, "wire", ANT_TYPE_NONE, NULL);
    build_binding(project, build_block(project, page, "NOT", "a"), ANT_SIDE_OUTPUT, "OUT", "wire");
    build_binding(project, build_block(project, page, "NOT", "b"), ANT_SIDE_OUTPUT, "OUT", "wire");
    build_bound(project, page, "NOT", "", "IN wire");
}

static void covered(AntProject *project, AntId page)
{
    AntId small = build_block(project, page, "NOT", "small");
    AntId large = build_block(project, page, "CTUD", "large");
    AntId beside = build_block(project, page, "CTUD", "beside");
    BUILD_SET(project, AntElement, small, position, ((AntPoint){0, 10}));
    BUILD_SET(project, AntElement, large, position, ((AntPoint){0, 0}));
    BUILD_SET(project, AntElement, beside, position, ((AntPoint){10, 0}));
}

static void unknown_block(AntProject *project, AntId page)
{
    build_link(project, build_block(project, page, "MC_Power", "drive"), "Status",
               build_block(project, page, "NOT", ""), "IN");
}

static void unknown_pin(AntProject *project, AntId page)
{
    build_bound(project, page, "TON", "timer", "START 1");
}

static void empty_contact(AntProject *project, AntId page)
{
    build_store(project, build_block(project, page, "NOT", ""), "OUT", "");
}

static void binding_use(AntProject *project, AntId page)
{
    build_tag(project, ANT_NO_ID, ANT_TAG_CONSTANT, "limit", ANT_TYPE_INT, "5");
    build_store(project, build_bound(project, page, "F0001", "", "IN &limit"), "OUT", "limit");
}

static void same_name(AntProject *project, AntId page)
{
    build_block(project, page, "TON", "timer");
    build_block(project, page, "TOF", "TIMER");
}

static void foreign_body(AntProject *project, AntId page)
{
    AntDiagram *composite = ant_diagram_new(ANT_DIAGRAM_COMPOSITE, "Steps");
    composite->body = ANT_BODY_FOREIGN;
    ant_text_set(&composite->obstacle, "it is a chart");
    build_put(project, composite);
    build_block(project, page, "Steps", "steps");
}

static void too_many_pins(AntProject *project, AntId page)
{
    AntId composite = build_composite(project, "Wide");
    for (guint i = 0; i <= ANT_MAX_PINS; i++) {
        g_autofree char *name = g_strdup_printf("in%u", i);
        build_tag(project, composite, ANT_TAG_COMPOSITE_INPUT, name, ANT_TYPE_BOOL, NULL);
    }
    build_block(project, page, "Wide", "wide");
}

static void feedback_with_enable(AntProject *project, AntId page)
{
    BUILD_SET(project, AntElement, build_block(project, page, "FEEDBACK", "late"), has_enable,
              TRUE);
}

static void bad_tags(AntProject *project, AntId page)
{
    build_block(project, page, "NOT", "");
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "far", ANT_TYPE_BOOL, "5000");
    build_tag(project, ANT_NO_ID, ANT_TAG_INTERNAL, "real", ANT_TYPE_REAL, "0");
    build_tag(project, ANT_NO_ID, ANT_TAG_ATTRIBUTE, "stray", ANT_TYPE_INT, NULL);
    build_tag(project, ANT_NO_ID, ANT_TAG_CONSTANT, "two", ANT_TYPE_BOOL, "2");
}

static void full_pool(AntProject *project, AntId page)
{
    build_block(project, page, "NOT", "");
    build_parameters(project, "size.internal=8192");
}

static void loose_end(AntProject *project, AntId page)
{
    build_link(project, build_block(project, page, "NOT", "a"), "OUT", ANT_NO_ID, "");
}

static void link_not_read(AntProject *project, AntId page)
{
    build_tag(project, ANT_NO_ID, ANT_TAG_NAMED_LINK, "wire", ANT_TYPE_NONE, NULL);
    build_store(project, build_block(project, page, "NOT", ""), "OUT", "wire");
}

static void link_not_written(AntProject *project, AntId page)
{
    build_tag(project, ANT_NO_ID, ANT_TAG_NAMED_LINK, "wire", ANT_TYPE_NONE, NULL);
    build_bound(project, page, "NOT", "a", "IN wire");
}

static void output_not_written(AntProject *project, AntId page)
{
    build_tag(project, ANT_NO_ID, ANT_TAG_OUTPUT, "lamp", ANT_TYPE_BOOL, "3");
    build_tag(project, ANT_NO_ID, ANT_TAG_OUTPUT, "horn", ANT_TYPE_BOOL, "4");
    build_bound(project, page, "AND", "a", "IN1 lamp IN2 horn");
    build_bound(project, page, "F0012", "", "Addr &horn");
}

static void shared_flash(AntProject *project, AntId page)
{
    AntId composite = build_composite(project, "Meter");
    AntId total = build_tag(project, composite, ANT_TAG_ATTRIBUTE, "Total", ANT_TYPE_INT, NULL);
    BUILD_SET(project, AntTag, total, retained, TRUE);
    BUILD_SET(project, AntTag, total, address, 7);
    build_block(project, page, "Meter", "first");
    build_block(project, page, "Meter", "second");
}

static void automatic_flash(AntProject *project, AntId page)
{
    shared_flash(project, page);
    build_parameters(project, "automatic_flash=1");
}

static void iec_area(AntProject *project, AntId page)
{
    build_block(project, page, "NOT", "");
    build_parameters(project, "iec.offset.out.logic=1000 iec.out.double_point=16");
}

static void idle_contact(AntProject *project, AntId page)
{
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "flag", ANT_TYPE_BOOL, NULL);
    build_writer(project, page, "flag");
}

static void shared_cell(AntProject *project, AntId page)
{
    build_block(project, page, "NOT", "");
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "open", ANT_TYPE_BOOL, "9");
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "shut", ANT_TYPE_BOOL, "9");
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "count", ANT_TYPE_INT, "9");
}

static void written_twice(AntProject *project, AntId page)
{
    build_tag(project, ANT_NO_ID, ANT_TAG_OUTPUT, "run", ANT_TYPE_BOOL, "0");
    build_store(project, build_block(project, page, "AND", ""), "OUT", "run");
    build_binding(project, build_block(project, page, "OR", "copy"), ANT_SIDE_OUTPUT, "OUT", "run");
    AntId guarded = build_block(project, page, "MOVE", "");
    BUILD_SET(project, AntElement, guarded, has_enable, TRUE);
    build_store(project, guarded, "OUT", "run");
}

static void inside_composite(AntProject *project, AntId page)
{
    AntId inner = build_composite(project, "Delay");
    AntId outer = build_composite(project, "Pump");
    build_bound(project, inner, "TON", "timer", "IN 2");
    build_block(project, outer, "Delay", "delay");
    build_block(project, page, "Pump", "pump1");
    build_block(project, page, "Pump", "pump2");
}

static void inside_unused_composite(AntProject *project, AntId page)
{
    build_block(project, page, "NOT", "");
    build_bound(project, build_composite(project, "Draft"), "TON", "timer", "IN 2");
}

static void many_at_once(AntProject *project, AntId page)
{
    loose_end(project, page);
    recursion(project, build_page(project, "Second"));
    link_types(project, build_page(project, "Third"));
    loop(project, build_page(project, "Fourth"));
    unknown_block(project, build_page(project, "Fifth"));
}

static const Case cases[] = {
    {"link-types", link_types, "E101", "*Main > copy, input IN: *timer.ET gives TIME*takes INT.*"},
    {"binding-type", binding_type, "E102", "*timer, input IN: *“level” is REAL*takes BOOL.*"},
    {"literals", bad_literals, "E103 E103 E103", "*timer, input PT: “5”*T#1m30s*"},
    {"modifier", inverted_number, "E105", "*copy, input IN*"},
    {"loop", loop, "E201", "*a → b → c → a.*Feedback*"},
    {"recursion", recursion, "E202", "*a (A) > b (B) > again: *A > B > A*"},
    {"nesting", too_deep, "E203", "*deeper than 32*"},
    {"too-large", too_large, "E204", "*more than 1000000*"},
    {"no-function", nothing, "E205", "error E205: algorithm: *"},
    {"outputs-joined", outputs_joined, "E206", "*target, input IN: *a.OUT and b.OUT*"},
    {"named-link-written-twice", named_link_written_twice, "E206", "*b, output OUT: *a.OUT*wire*"},
    {"covered", covered, "E207", "*small: *within large*"},
    {"unknown-block", unknown_block, "E208", "*drive: Unknown block type “MC_Power”*"},
    {"unknown-pin", unknown_pin, "E209", "*timer has no input “START”*"},
    {"empty-contact", empty_contact, "E210", "*Main > contact_*"},
    {"binding-use", binding_use, "E211 E211", "*“limit” has no address*"},
    {"same-name", same_name, "E212", "*TIMER: *already a block called “timer”*"},
    {"foreign-body", foreign_body, "E213", "*steps (Steps): *it is a chart*"},
    {"too-many-pins", too_many_pins, "E214", "*wide (Wide)*"},
    {"feedback-with-enable", feedback_with_enable, "E215", "*late*"},
    {"tags", bad_tags, "E301 E301 E301 E301", "*tag far: *5000*in.logic*1024*"},
    {"pool", full_pool, "E302", "*parameters: *of 8192*"},
    {"loose-end", loose_end, "W401", "warning W401: page Main > link from a.OUT: *"},
    {"link-not-read", link_not_read, "W402", "*contact “wire”: *never read*"},
    {"link-not-written", link_not_written, "W403", "*a, input IN: *never written*"},
    {"output-not-written", output_not_written, "W404", "*a, input IN1: *“lamp”*"},
    {"shared-flash", shared_flash, "W405", "*second, attribute Total: *7*first.Total*"},
    {"automatic-flash", automatic_flash, "", NULL},
    {"iec-area", iec_area, "W407", "*out.logic*1024*needs 1032*"},
    {"idle-contact", idle_contact, "W408", "*contact “flag”*"},
    {"shared-cell", shared_cell, "W409", "*“open” and “shut” are both in.logic[9]*"},
    {"written-twice", written_twice, "W410", "*copy, output OUT: *“run” is also written*Main*"},
    {"inside-composite", inside_composite, "E104",
     "error E104: page Main > pump1 (Pump) > delay (Delay) > timer, input IN: *"},
    {"inside-unused-composite", inside_unused_composite, "E104",
     "warning E104: composite Draft (not used) > timer*"},
    {"many-at-once", many_at_once, "E202 E208 E201 E101 W401", "error*"},
};

static char *list_codes(const AntCompilation *compilation)
{
    GString *codes = g_string_new(NULL);
    for (guint i = 0; i < compilation->diagnostics->len; i++) {
        const AntDiagnostic *diagnostic = compilation->diagnostics->pdata[i];
        g_string_append_printf(codes, "%s%s", i > 0 ? " " : "", diagnostic->code);
        g_assert_cmpstr(diagnostic->advice, !=, "");
    }
    return g_string_free(codes, FALSE);
}

static void run_case(gconstpointer data)
{
    const Case *expected = data;
    g_autoptr(AntProject) project = ant_project_new();
    expected->build(project, build_page(project, "Main"));
    g_autoptr(AntCompilation) compilation = ant_compile(project, NULL);
    assert_text(list_codes(compilation), expected->codes);
    g_autofree char *line = expected->first_line == NULL
                                ? g_strdup("")
                                : ant_diagnostic_format(compilation->diagnostics->pdata[0]);
    g_test_message("%s", line);
    g_assert_true(expected->first_line == NULL ||
                  g_pattern_match_simple(expected->first_line, line));
    g_assert_cmpint(compilation->image == NULL, ==, g_str_has_prefix(line, "error"));
}

static void test_unused_tags_on_request(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    build_block(project, build_page(project, "Main"), "NOT", "");
    AntId spare = build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "spare", ANT_TYPE_INT, NULL);
    g_autoptr(AntCompilation) quiet = ant_compile(project, NULL);
    assert_text(list_codes(quiet), "");
    g_autoptr(AntCompilation) asked =
        ant_compile(project, &(AntCompileOptions){.report_unused_tags = TRUE});
    assert_text(list_codes(asked), "W406");
    g_assert_cmpuint(((AntDiagnostic *)asked->diagnostics->pdata[0])->object, ==, spare);
}

static void test_place_leads_to_the_pin(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    inside_composite(project, page);
    g_autoptr(AntCompilation) compilation = ant_compile(project, NULL);
    const AntDiagnostic *diagnostic = compilation->diagnostics->pdata[0];
    AntId outer = ant_project_find_diagram(project, "Pump")->object.id;
    AntId inner = ant_project_find_diagram(project, "Delay")->object.id;
    const AntId path[] = {page, ant_project_find_element(project, page, "pump1")->object.id,
                          ant_project_find_element(project, outer, "delay")->object.id};
    g_assert_cmpmem(diagnostic->path->data, diagnostic->path->len * sizeof(AntId), path,
                    sizeof path);
    g_assert_cmpuint(diagnostic->diagram, ==, inner);
    g_assert_cmpuint(diagnostic->object, ==,
                     ant_project_find_element(project, inner, "timer")->object.id);
    g_assert_cmpstr(diagnostic->pin, ==, "IN");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/diagnostics/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], run_case);
    }
    g_test_add_func("/diagnostics/unused-tags-on-request", test_unused_tags_on_request);
    g_test_add_func("/diagnostics/place-leads-to-the-pin", test_place_leads_to_the_pin);
    return g_test_run();
}

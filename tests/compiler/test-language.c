/* What compiled diagrams do, including the worked examples of the Scorpio manual. */

#include "model/edits.h"
#include "model/parameters/faults.h"
#include "tests/support/bench.h"
#include "tests/support/builder.h"

typedef struct {
    AntProject *project;
    AntId page;
} Fixture;

static void set_up(Fixture *fixture, gconstpointer unused)
{
    fixture->project = ant_project_new();
    fixture->page = build_page(fixture->project, "Main");
}

static void tear_down(Fixture *fixture, gconstpointer unused)
{
    ant_project_free(fixture->project);
}

static AntId add_variable(Fixture *fixture, const char *name, AntType type, const char *value)
{
    return build_tag(fixture->project, ANT_NO_ID, ANT_TAG_VARIABLE, name, type, value);
}

static AntId add_feedback_counter(Fixture *fixture, const char *inputs)
{
    AntId sum = build_bound(fixture->project, fixture->page, "F0040-02", "sum", inputs);
    AntId feedback = build_block(fixture->project, fixture->page, "F0004", "");
    build_link(fixture->project, sum, "I", feedback, "IN");
    build_link(fixture->project, feedback, "OUT", sum, "I02");
    return sum;
}

static void test_example_1_feedback(Fixture *fixture, gconstpointer unused)
{
    add_feedback_counter(fixture, "I01 #1 I02 #5");
    g_autoptr(Bench) bench = bench_new(fixture->project);
    assert_text(bench_trace(bench, "sum.I", 4), "6 7 8 9");
}

static void test_example_2_unbound_input(Fixture *fixture, gconstpointer unused)
{
    add_feedback_counter(fixture, "I02 #5");
    g_autoptr(Bench) bench = bench_new(fixture->project);
    assert_text(bench_trace(bench, "sum.I", 4), "5 5 5 5");
}

static void test_example_3_link_overrides_literal(Fixture *fixture, gconstpointer unused)
{
    AntId sum = add_feedback_counter(fixture, "I01 #1 I02 #5");
    AntId repeater = build_bound(fixture->project, fixture->page, "F0001", "repeater", "IN #8");
    build_link(fixture->project, sum, "I", repeater, "IN");
    g_autoptr(Bench) bench = bench_new(fixture->project);
    assert_text(bench_trace(bench, "repeater.OUT", 4), "6 7 8 9");
}

static void test_example_4_bare_loop(Fixture *fixture, gconstpointer unused)
{
    AntId sum = build_bound(fixture->project, fixture->page, "F0040-02", "sum", "I01 #1 I02 #5");
    build_link(fixture->project, sum, "I", sum, "I02");
    g_autoptr(AntCompilation) compilation = ant_compile(fixture->project, NULL);
    g_assert_null(compilation->image);
    const AntDiagnostic *loop = compilation->diagnostics->pdata[0];
    g_assert_cmpstr(loop->code, ==, "E201");

    g_assert_true(ant_edit_insert_feedback(fixture->project, loop->feedback_link, NULL));
    g_autoptr(Bench) bench = bench_new(fixture->project);
    assert_text(bench_trace(bench, "sum.I", 4), "6 7 8 9");
}

static void test_example_5_reset_after_read(Fixture *fixture, gconstpointer unused)
{
    AntProject *project = fixture->project;
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "command", ANT_TYPE_BOOL, "77");
    add_variable(fixture, "first", ANT_TYPE_BOOL, NULL);
    add_variable(fixture, "second", ANT_TYPE_BOOL, NULL);
    AntId resetting = build_reader(project, fixture->page, "command");
    BUILD_SET(project, AntElement, resetting, reset_after_read, TRUE);
    build_store(project, resetting, "OUT", "first");
    build_store(project, build_reader(project, fixture->page, "command"), "OUT", "second");
    g_autoptr(Bench) bench = bench_new(project);
    bench_write(bench, "in.logic[77]", "1");
    bench_run(bench, 1);
    assert_text(bench_read(bench, "first second in.logic[77]"), "1 0 0");
    assert_text(bench_trace(bench, "first", 1), "0");
}

static void test_example_6_logic_value(Fixture *fixture, gconstpointer unused)
{
    build_bound(fixture->project, fixture->page, "F0000", "", "IN #2");
    g_autoptr(AntCompilation) compilation = ant_compile(fixture->project, NULL);
    g_assert_null(compilation->image);
    g_assert_cmpstr(((AntDiagnostic *)compilation->diagnostics->pdata[0])->code, ==, "E104");
}

static void test_example_7_buffer_pool(Fixture *fixture, gconstpointer unused)
{
    g_assert_cmpuint(ant_buffer_count_words(ANT_BUFFER_IN_LOGIC, 16), ==, 1);
    g_assert_cmpuint(ant_buffer_count_words(ANT_BUFFER_IN_LOGIC, 17), ==, 2);
    g_assert_cmpuint(ant_buffer_count_words(ANT_BUFFER_INTERNAL, 1), ==, 1);
    g_assert_cmpuint(ant_buffer_count_words(ANT_BUFFER_OUT_FLOAT, 1), ==, 2);

    g_autoptr(AntParameters) parameters = ant_parameters_new();
    set_parameters(parameters, "size.in.logic=0 size.in.integer=1 size.in.float=0 size.out.logic=0 "
                               "size.out.integer=1 size.out.float=0 size.internal=8190");
    g_assert_true(ant_parameters_check(parameters, NULL));
    set_parameters(parameters, "size.internal=8191");
    g_autoptr(GError) error = NULL;
    g_assert_false(ant_parameters_check(parameters, &error));
    g_assert_nonnull(strstr(error->message, "8193"));
}

static void test_example_8_slave_address(Fixture *fixture, gconstpointer unused)
{
    build_bound(fixture->project, fixture->page, "F0001", "first", "IN #a1.33");
    build_bound(fixture->project, fixture->page, "F0001", "second", "IN #a2.33");
    g_autoptr(Bench) bench = bench_new(fixture->project);
    bench_run(bench, 1);
    assert_text(bench_read(bench, "first.OUT second.OUT"), "33 289");
}

static void test_each_reader_has_its_start_value(Fixture *fixture, gconstpointer unused)
{
    AntProject *project = fixture->project;
    build_tag(project, ANT_NO_ID, ANT_TAG_NAMED_LINK, "late", ANT_TYPE_NONE, NULL);
    AntId feedback = build_bound(project, fixture->page, "FEEDBACK", "", "IN 3");
    build_binding(project, feedback, ANT_SIDE_OUTPUT, "OUT", "late");
    build_link(project, feedback, "OUT", build_bound(project, fixture->page, "F0001", "a", "IN 7"),
               "IN");
    build_link(project, feedback, "OUT", build_bound(project, fixture->page, "F0001", "b", ""),
               "IN");
    build_link(project, build_reader(project, fixture->page, "late"), "OUT",
               build_bound(project, fixture->page, "F0001", "c", "IN 9"), "IN");
    g_autoptr(Bench) bench = bench_new(project);
    bench_run(bench, 1);
    assert_text(bench_read(bench, "a.OUT b.OUT c.OUT"), "7 0 9");
    bench_run(bench, 1);
    assert_text(bench_read(bench, "a.OUT b.OUT c.OUT"), "3 3 3");
}

static void test_feedback_chain(Fixture *fixture, gconstpointer unused)
{
    AntId first = build_bound(fixture->project, fixture->page, "F0004", "", "IN 4");
    AntId second = build_bound(fixture->project, fixture->page, "F0004", "second", "");
    build_link(fixture->project, first, "OUT", second, "IN");
    g_autoptr(Bench) bench = bench_new(fixture->project);
    assert_text(bench_trace(bench, "second.OUT", 4), "0 0 4 4");
}

/* The reader stands above the writer, so only a link can make the writer run first. */
static char *trace_reader_above_writer(AntTagKind kind, gint32 writer_order)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    build_tag(project, ANT_NO_ID, kind, "value", ANT_TYPE_INT, NULL);
    build_bound(project, page, "MOVE", "reader", "IN value");
    AntId writer =
        build_store(project, build_bound(project, page, "MOVE", "", "IN INT#8"), "OUT", "value");
    BUILD_SET(project, AntElement, writer, order, writer_order);
    g_autoptr(Bench) bench = bench_new(project);
    return bench_trace(bench, "reader.OUT", 2);
}

static void test_order(Fixture *fixture, gconstpointer unused)
{
    assert_text(trace_reader_above_writer(ANT_TAG_NAMED_LINK, 0), "8 8");
    assert_text(trace_reader_above_writer(ANT_TAG_VARIABLE, 0), "0 8");
    assert_text(trace_reader_above_writer(ANT_TAG_INTERNAL, 0), "0 8");
    assert_text(trace_reader_above_writer(ANT_TAG_VARIABLE, 1), "8 8");
}

static AntId add_guarded(AntProject *project, AntId diagram, const char *type, const char *name,
                         const char *inputs)
{
    AntId block = build_bound(project, diagram, type, name, inputs);
    BUILD_SET(project, AntElement, block, has_enable, TRUE);
    return block;
}

static void test_enable_chain(Fixture *fixture, gconstpointer unused)
{
    AntProject *project = fixture->project;
    add_variable(fixture, "go", ANT_TYPE_BOOL, "TRUE");
    add_variable(fixture, "done", ANT_TYPE_BOOL, NULL);
    add_variable(fixture, "x", ANT_TYPE_INT, NULL);
    add_variable(fixture, "y", ANT_TYPE_INT, NULL);
    AntId done = build_writer(project, fixture->page, "done");
    AntId first = add_guarded(project, fixture->page, "ADD", "", "EN go IN1 x IN2 1");
    AntId second = add_guarded(project, fixture->page, "MUL", "", "IN1 x IN2 10");
    build_link(project, first, "ENO", second, "EN");
    build_link(project, second, "ENO", done, "IN");
    build_store(project, second, "OUT", "y");
    build_store(project, first, "OUT", "x");
    g_autoptr(Bench) bench = bench_new(project);
    bench_run(bench, 2);
    assert_text(bench_read(bench, "x y done"), "2 20 1");

    bench_write(bench, "go", "0");
    bench_write(bench, "y", "-1");
    bench_run(bench, 1);
    assert_text(bench_read(bench, "x y done"), "2 -1 0");
}

static void test_division_by_zero(Fixture *fixture, gconstpointer unused)
{
    add_variable(fixture, "divisor", ANT_TYPE_INT, "2");
    add_variable(fixture, "quotient", ANT_TYPE_INT, NULL);
    AntId block = add_guarded(fixture->project, fixture->page, "DIV", "d", "IN1 -7 IN2 divisor");
    build_store(fixture->project, block, "OUT", "quotient");
    g_autoptr(Bench) bench = bench_new(fixture->project);
    bench_run(bench, 1);
    assert_text(bench_read(bench, "quotient d.ENO"), "-3 1");
    bench_write(bench, "divisor", "0");
    bench_run(bench, 3);
    assert_text(bench_read(bench, "quotient d.ENO"), "0 0");
    g_assert_cmpuint(ant_machine_get_fault_count(bench->machine), ==, 3);
}

static void test_inversion_and_edges(Fixture *fixture, gconstpointer unused)
{
    AntProject *project = fixture->project;
    add_variable(fixture, "signal", ANT_TYPE_BOOL, "TRUE");
    const char *const names[] = {"inverse", "rise", "fall"};
    for (AntEdge edge = ANT_EDGE_NONE; edge <= ANT_EDGE_FALLING; edge++) {
        AntPinRef pin = {build_bound(project, fixture->page, "MOVE", names[edge], "IN signal"),
                         ANT_SIDE_INPUT, "IN"};
        g_assert_true(ant_edit_set_inverted(project, pin, edge == ANT_EDGE_NONE, NULL));
        g_assert_true(ant_edit_set_edge(project, pin, edge, NULL));
    }
    g_autoptr(Bench) bench = bench_new(project);
    const char *const steps[][2] = {{"1", "0 1 0"}, {"1", "0 0 0"}, {"0", "1 0 1"}, {"0", "1 0 0"}};
    for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
        bench_write(bench, "signal", steps[i][0]);
        bench_run(bench, 1);
        assert_text(bench_read(bench, "inverse.OUT rise.OUT fall.OUT"), steps[i][1]);
    }
}

static void test_address_binding(Fixture *fixture, gconstpointer unused)
{
    AntProject *project = fixture->project;
    build_tag(project, ANT_NO_ID, ANT_TAG_INTERNAL, "cell", ANT_TYPE_INT, "5");
    build_bound(project, fixture->page, "MOVE", "before", "IN cell");
    build_bound(project, fixture->page, "F0100", "", "I 42 Addr &cell");
    build_bound(project, fixture->page, "MOVE", "after", "IN cell");
    g_autoptr(Bench) bench = bench_new(project);
    bench_run(bench, 1);
    assert_text(bench_read(bench, "before.OUT after.OUT internal[5]"), "0 42 42");
}

static void test_generic_types(Fixture *fixture, gconstpointer unused)
{
    AntProject *project = fixture->project;
    add_variable(fixture, "ratio", ANT_TYPE_REAL, NULL);
    AntId seven = build_reader(project, fixture->page, "7");
    AntId real = build_bound(project, fixture->page, "DIV", "", "IN2 2");
    AntId whole = build_bound(project, fixture->page, "DIV", "whole", "IN2 2");
    build_link(project, seven, "OUT", real, "IN1");
    build_link(project, seven, "OUT", whole, "IN1");
    build_store(project, real, "OUT", "ratio");
    build_bound(project, fixture->page, "ADD", "wide", "IN1 40000 IN2 1");
    build_bound(project, fixture->page, "ADD", "wraps", "IN1 32767 IN2 1");
    build_bound(project, fixture->page, "MUL", "scaled", "IN1 T#2s IN2 1.5");
    g_autoptr(Bench) bench = bench_new(project);
    bench_run(bench, 1);
    assert_text(bench_read(bench, "ratio whole.OUT wide.OUT wraps.OUT scaled.OUT"),
                "3.5 3 40001 -32768 3000");
    g_assert_cmpint(ant_compilation_get_pin_type(bench->compilation, real, ANT_SIDE_INPUT, 1), ==,
                    ANT_TYPE_REAL);
}

/* Adds Step times Gain to Total in each cycle. */
static AntId add_accumulator(AntProject *project, AntDiagramKind kind)
{
    AntId composite = build_put(project, ant_diagram_new(kind, "Accumulator"));
    build_tag(project, composite, ANT_TAG_COMPOSITE_INPUT, "Step", ANT_TYPE_INT, "1");
    build_tag(project, composite, ANT_TAG_ATTRIBUTE, "Gain", ANT_TYPE_INT, "2");
    build_tag(project, composite, ANT_TAG_COMPOSITE_OUTPUT, "Total", ANT_TYPE_INT, NULL);
    build_tag(project, composite, ANT_TAG_VARIABLE, "kept", ANT_TYPE_INT, NULL);
    AntId product = build_bound(project, composite, "MUL", "product", "IN1 Step IN2 Gain");
    AntId sum = build_bound(project, composite, "ADD", "sum", "IN2 kept");
    build_link(project, product, "OUT", sum, "IN1");
    build_store(project, sum, "OUT", "kept");
    build_store(project, sum, "OUT", "Total");
    return composite;
}

static void test_instances_are_apart(Fixture *fixture, gconstpointer unused)
{
    AntProject *project = fixture->project;
    add_accumulator(project, ANT_DIAGRAM_COMPOSITE);
    build_bound(project, fixture->page, "Accumulator", "plain", "");
    AntId tuned = build_bound(project, fixture->page, "Accumulator", "tuned", "Step 5");
    build_binding(project, tuned, ANT_SIDE_ATTRIBUTE, "Gain", "10");
    add_guarded(project, fixture->page, "Accumulator", "idle", "EN FALSE");
    g_autoptr(Bench) bench = bench_new(project);
    bench_run(bench, 3);
    assert_text(bench_read(bench, "plain.Total tuned.Total idle.Total tuned.product.OUT"),
                "6 150 0 50");

    const AntImage *image = bench->compilation->image;
    guint32 index = ant_image_find_path(image, (AntId[]){fixture->page, tuned}, 2);
    g_assert_cmpuint(g_array_index(image->symbols, AntSymbol, index).number, ==, 2);
    g_assert_cmpuint(g_array_index(image->symbols, AntSymbol, index).number_count, ==, 2);
    g_assert_cmpuint(image->block_count, ==, 6);
}

static void test_function_forgets(Fixture *fixture, gconstpointer unused)
{
    add_accumulator(fixture->project, ANT_DIAGRAM_FUNCTION);
    build_bound(fixture->project, fixture->page, "Accumulator", "call", "Step 4");
    g_autoptr(Bench) bench = bench_new(fixture->project);
    assert_text(bench_trace(bench, "call.Total", 3), "8 8 8");
}

static void test_in_out(Fixture *fixture, gconstpointer unused)
{
    AntProject *project = fixture->project;
    AntId composite = build_composite(project, "Doubler");
    AntId pin = build_tag(project, composite, ANT_TAG_VARIABLE, "value", ANT_TYPE_INT, NULL);
    BUILD_SET(project, AntTag, pin, usage, ANT_USAGE_IN_OUT);
    build_store(project, build_bound(project, composite, "MUL", "", "IN1 value IN2 2"), "OUT",
                "value");
    add_variable(fixture, "number", ANT_TYPE_INT, "3");
    AntId call = build_bound(project, fixture->page, "Doubler", "", "value number");
    g_autoptr(Bench) bench = bench_new(project);
    assert_text(bench_trace(bench, "number", 3), "6 12 24");

    /* Bound on both sides, as an import leaves it, the variable is still written just once. */
    build_binding(project, call, ANT_SIDE_OUTPUT, "value", "number");
    g_autoptr(Bench) bound = bench_new(project);
    assert_text(bench_trace(bound, "number", 3), "6 12 24");
    g_assert_cmpuint(bound->compilation->image->code->len, ==,
                     bench->compilation->image->code->len);
}

static void test_32_levels(Fixture *fixture, gconstpointer unused)
{
    AntProject *project = fixture->project;
    g_autofree char *inner = NULL;
    for (guint level = 0; level < ANT_MAX_NESTING; level++) {
        char *name = g_strdup_printf("Level%u", level);
        AntId composite = build_composite(project, name);
        build_tag(project, composite, ANT_TAG_COMPOSITE_OUTPUT, "Depth", ANT_TYPE_INT, NULL);
        AntId sum = build_bound(project, composite, "ADD", "", "IN2 1");
        if (inner != NULL) {
            build_link(project, build_block(project, composite, inner, ""), "Depth", sum, "IN1");
        }
        build_store(project, sum, "OUT", "Depth");
        g_free(inner);
        inner = name;
    }
    build_block(project, fixture->page, inner, "top");
    g_autoptr(Bench) bench = bench_new(project);
    assert_text(bench_trace(bench, "top.Depth", 1), "32");
}

static void test_page_periods(Fixture *fixture, gconstpointer unused)
{
    AntProject *project = fixture->project;
    const struct {
        const char *name;
        gint32 period;
        gboolean enabled;
    } pages[] = {{"Fast", 20, TRUE}, {"Slow", 250, TRUE}, {"Off", 1, FALSE}};
    for (guint i = 0; i < G_N_ELEMENTS(pages); i++) {
        AntId page = build_page(project, pages[i].name);
        BUILD_SET(project, AntDiagram, page, period_ms, pages[i].period);
        BUILD_SET(project, AntDiagram, page, enabled, pages[i].enabled);
        build_tag(project, page, ANT_TAG_VARIABLE, "runs", ANT_TYPE_INT, NULL);
        build_store(project, build_bound(project, page, "ADD", "", "IN1 runs IN2 1"), "OUT",
                    "runs");
    }
    g_autoptr(Bench) bench = bench_new(project);
    g_assert_cmpuint(ant_image_get_cycle_ms(bench->compilation->image), ==, 10);
    bench_run(bench, 100);
    assert_text(bench_read(bench, "Fast.runs slow.RUNS"), "50 4");

    AntHandle handle = ANT_NO_HANDLE;
    g_autoptr(GError) error = NULL;
    g_assert_false(ant_image_resolve(bench->compilation->image, "runs", &handle, &error));
    g_assert_nonnull(strstr(error->message, "Fast.runs or Slow.runs"));
}

static void test_moving_keeps_the_checksum(Fixture *fixture, gconstpointer unused)
{
    AntId sum = add_feedback_counter(fixture, "I01 #1 I02 #5");
    g_autoptr(Bench) before = bench_new(fixture->project);
    ant_edit_move(fixture->project, &sum, 1, 100, 0);
    g_autoptr(Bench) moved = bench_new(fixture->project);
    g_assert_true(
        g_bytes_equal(before->compilation->image->bytes, moved->compilation->image->bytes));
    build_binding(fixture->project, sum, ANT_SIDE_INPUT, "I01", "2");
    g_autoptr(Bench) changed = bench_new(fixture->project);
    g_assert_cmpuint(before->compilation->image->checksum, !=,
                     changed->compilation->image->checksum);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *path;
        void (*run)(Fixture *fixture, gconstpointer unused);
    } tests[] = {
        {"/manual/1-feedback", test_example_1_feedback},
        {"/manual/2-unbound-input", test_example_2_unbound_input},
        {"/manual/3-link-overrides-literal", test_example_3_link_overrides_literal},
        {"/manual/4-bare-loop", test_example_4_bare_loop},
        {"/manual/5-reset-after-read", test_example_5_reset_after_read},
        {"/manual/6-logic-value", test_example_6_logic_value},
        {"/manual/7-buffer-pool", test_example_7_buffer_pool},
        {"/manual/8-slave-address", test_example_8_slave_address},
        {"/language/each-reader-has-its-start-value", test_each_reader_has_its_start_value},
        {"/language/feedback-chain", test_feedback_chain},
        {"/language/order", test_order},
        {"/language/enable-chain", test_enable_chain},
        {"/language/division-by-zero", test_division_by_zero},
        {"/language/inversion-and-edges", test_inversion_and_edges},
        {"/language/address-binding", test_address_binding},
        {"/language/generic-types", test_generic_types},
        {"/language/instances-are-apart", test_instances_are_apart},
        {"/language/function-forgets", test_function_forgets},
        {"/language/in-out", test_in_out},
        {"/language/32-levels", test_32_levels},
        {"/language/page-periods", test_page_periods},
        {"/language/moving-keeps-the-checksum", test_moving_keeps_the_checksum},
    };
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(tests); i++) {
        g_test_add(tests[i].path, Fixture, NULL, set_up, tests[i].run, tear_down);
    }
    return g_test_run();
}

/* Copy and paste, replace, search, making a composite, and libraries. */

#include "model/composites.h"
#include "model/edits.h"
#include "model/extract.h"
#include "model/fragment.h"
#include "model/integrity.h"
#include "model/libraries.h"
#include "model/replace.h"
#include "model/search.h"
#include "model/tags.h"
#include "tests/support/bench.h"
#include "tests/support/builder.h"

static GArray *list_ids(const AntProject *project, AntId diagram)
{
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(AntId));
    g_autoptr(GPtrArray) elements = ant_project_list(project, ANT_OBJECT_ELEMENT, diagram);
    for (guint i = 0; i < elements->len; i++) {
        g_array_append_val(ids, ((const AntObject *)elements->pdata[i])->id);
    }
    return ids;
}

static AntId add_scaler(AntProject *project, const char *gain)
{
    AntId composite = build_composite(project, "Scaler");
    build_tag(project, composite, ANT_TAG_COMPOSITE_INPUT, "In", ANT_TYPE_INT, NULL);
    build_tag(project, composite, ANT_TAG_COMPOSITE_OUTPUT, "Out", ANT_TYPE_INT, NULL);
    g_autofree char *inputs = g_strconcat("IN1 In IN2 ", gain, NULL);
    build_store(project, build_bound(project, composite, "MUL", "product", inputs), "OUT", "Out");
    return composite;
}

/* P1_flow := 2 * P1_speed, through a composite. */
static AntProject *new_unit(AntId *page)
{
    AntProject *project = ant_project_new();
    *page = build_page(project, "Main");
    add_scaler(project, "2");
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "P1_speed", ANT_TYPE_INT, "0");
    build_tag(project, ANT_NO_ID, ANT_TAG_OUTPUT, "P1_flow", ANT_TYPE_INT, "0");
    build_store(project, build_bound(project, *page, "Scaler", "pump1", "In P1_speed"), "Out",
                "P1_flow");
    return project;
}

static AntProject *copy_page(const AntProject *project, AntId page)
{
    g_autoptr(GArray) ids = list_ids(project, page);
    g_autoptr(AntProject) fragment = ant_fragment_new(project, (AntId *)ids->data, ids->len);
    g_autoptr(GBytes) xml = ant_fragment_write(fragment);
    return ant_fragment_read(xml, NULL);
}

static void test_paste_and_reconnect(void)
{
    AntId page = ANT_NO_ID;
    g_autoptr(AntProject) project = new_unit(&page);
    g_autoptr(AntProject) fragment = copy_page(project, page);
    g_autoptr(GArray) pasted =
        ant_edit_paste(project, page, fragment, (AntPoint){500, 0}, NULL, NULL);
    g_assert_cmpuint(pasted->len, ==, 3);
    g_assert_null(ant_project_find_diagram(project, "Scaler_1"));

    AntReplacement replacement = {ANT_REPLACE_TAGS, (AntId *)pasted->data, pasted->len, "p1_*",
                                  "P2_*"};
    assert_text(ant_replacement_suggest_pattern(project, &replacement), "P1_");
    g_autoptr(GArray) preview = ant_replacement_preview(project, &replacement);
    g_assert_cmpstr(g_array_index(preview, AntReplaced, 1).after, ==, "P2_flow");
    g_assert_true(g_array_index(preview, AntReplaced, 1).makes_tag);
    g_assert_cmpint(ant_edit_replace(project, &replacement, NULL), ==, 2);

    g_autoptr(Bench) bench = bench_new(project);
    bench_write(bench, "in.integer[0]", "3");
    bench_write(bench, "in.integer[1]", "5");
    bench_run(bench, 1);
    assert_text(bench_read(bench, "P1_flow P2_flow out.integer[1] pump2.Out"), "6 10 10 10");
    ant_project_undo(project);
    g_assert_null(ant_project_find_tag(project, ANT_NO_ID, "P2_speed"));
}

static void test_failed_replace_changes_nothing(void)
{
    AntId page = ANT_NO_ID;
    g_autoptr(AntProject) project = new_unit(&page);
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "P2_flow", ANT_TYPE_REAL, NULL);
    g_autoptr(GArray) ids = list_ids(project, page);
    AntReplacement replacement = {ANT_REPLACE_TAGS, (AntId *)ids->data, ids->len, "P?", "P2"};
    g_autoptr(GError) error = NULL;
    g_assert_cmpint(ant_edit_replace(project, &replacement, &error), ==, -1);
    g_assert_nonnull(strstr(error->message, "“P2_flow” is REAL"));
    g_assert_null(ant_project_find_tag(project, ANT_NO_ID, "P2_speed"));
}

static void test_replace_text(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntElement *frame =
        ant_element_new(build_page(project, "Main"), ANT_ELEMENT_FRAME, (AntPoint){0});
    ant_text_set(&frame->comment, "Насос (1), насос (2)");
    AntId id = build_put(project, frame);
    AntReplacement replacement = {ANT_REPLACE_TEXT, &id, 1, "НАСОС (?)", "Pump \\?"};
    g_assert_cmpint(ant_edit_replace(project, &replacement, NULL), ==, 1);
    g_assert_cmpstr(ant_project_get_element(project, id)->comment, ==, "Pump \\1, Pump \\2");
}

static void test_paste_into_another_project(void)
{
    AntId page = ANT_NO_ID;
    g_autoptr(AntProject) source = new_unit(&page);
    g_autoptr(AntProject) fragment = copy_page(source, page);
    g_autoptr(AntProject) target = ant_project_new_with_page("Other");
    page = ant_project_find_diagram(target, "Main")->object.id;
    add_scaler(target, "100");
    build_tag(target, ANT_NO_ID, ANT_TAG_INPUT, "taken", ANT_TYPE_INT, "0");
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_array_unref(ant_edit_paste(target, page, fragment, (AntPoint){0, 0}, notes, NULL));
    g_array_unref(ant_edit_paste(target, page, fragment, (AntPoint){500, 0}, notes, NULL));
    g_assert_cmpuint(notes->len, ==, 2);
    g_assert_null(ant_project_find_diagram(target, "Scaler_2"));

    g_autoptr(Bench) bench = bench_new(target);
    bench_write(bench, "in.integer[1]", "4");
    assert_text(bench_trace(bench, "P1_flow", 1), "8");
}

static void test_pins_pasted_onto_a_page(void)
{
    AntId page = ANT_NO_ID;
    g_autoptr(AntProject) project = new_unit(&page);
    AntId scaler = ant_project_find_diagram(project, "Scaler")->object.id;
    g_autoptr(AntProject) inside = copy_page(project, scaler);
    g_array_unref(ant_edit_paste(project, page, inside, (AntPoint){500, 0}, NULL, NULL));
    g_assert_cmpint(ant_project_find_tag(project, page, "In")->kind, ==, ANT_TAG_VARIABLE);
    g_assert_cmpint(ant_project_find_tag(project, page, "Out")->kind, ==, ANT_TAG_NAMED_LINK);

    g_autoptr(AntProject) outside = copy_page(project, page);
    g_autoptr(GError) error = NULL;
    g_assert_null(ant_edit_paste(project, scaler, outside, (AntPoint){0, 0}, NULL, &error));
    g_assert_nonnull(strstr(error->message, "contain itself"));
}

static void test_search(void)
{
    AntId page = ANT_NO_ID;
    g_autoptr(AntProject) project = new_unit(&page);
    g_autoptr(GArray) matches = ant_project_search(project, "p1_SPEED", 10);
    g_assert_cmpuint(matches->len, ==, 2);
    g_assert_cmpuint(g_array_index(matches, AntFinding, 0).diagram, ==, ANT_NO_ID);
    g_assert_cmpstr(g_array_index(matches, AntFinding, 1).pin, ==, "In");

    build_tag(project, page, ANT_TAG_VARIABLE, "flow_set", ANT_TYPE_INT, NULL);
    build_tag(project, page, ANT_TAG_VARIABLE, "flow_ok", ANT_TYPE_BOOL, NULL);
    g_autoptr(GPtrArray) tags = ant_project_complete_tags(project, page, "Flow", ANT_ANY_INT, 10);
    g_assert_cmpuint(tags->len, ==, 2);
    g_assert_cmpstr(((const AntTag *)tags->pdata[0])->name, ==, "flow_set");
}

/* count := count + STEP; twice := count * 2, by a named link; last := count, while count < 9. */
static void test_made_composite_behaves_the_same(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    build_tag(project, page, ANT_TAG_VARIABLE, "count", ANT_TYPE_INT, "1");
    build_tag(project, ANT_NO_ID, ANT_TAG_CONSTANT, "STEP", ANT_TYPE_INT, "3");
    build_tag(project, ANT_NO_ID, ANT_TAG_NAMED_LINK, "twice", ANT_TYPE_NONE, NULL);
    build_tag(project, ANT_NO_ID, ANT_TAG_OUTPUT, "last", ANT_TYPE_INT, "2");
    AntId sum = build_bound(project, page, "ADD", "sum", "IN2 STEP");
    build_link(project, build_reader(project, page, "count"), "OUT", sum, "IN1");
    build_store(project, sum, "OUT", "count");
    AntId product = build_bound(project, page, "MUL", "", "IN1 count");
    build_link(project, build_reader(project, page, "2"), "OUT", product, "IN2");
    build_binding(project, product, ANT_SIDE_OUTPUT, "OUT", "twice");
    AntId copy = build_bound(project, page, "MOVE", "", "IN count");
    BUILD_SET(project, AntElement, copy, has_enable, TRUE);
    AntId small = build_bound(project, page, "LT", "", "IN2 9");
    build_link(project, sum, "OUT", small, "IN1");
    build_link(project, small, "OUT", copy, "EN");
    build_store(project, copy, "OUT", "last");
    build_link(project, sum, "OUT", build_bound(project, page, "SUB", "outside", "IN2 twice"),
               "IN1");

    g_autoptr(GError) error = NULL;
    g_assert_false(
        ant_edit_make_composite(project, (AntId[]){sum, copy}, 2, "Bad", NULL, NULL, &error));
    g_assert_nonnull(strstr(error->message, "comes back"));
    g_assert_null(ant_project_find_diagram(project, "Bad"));
    g_assert_true(ant_edit_make_composite(project, (AntId[]){sum, product, copy, small}, 4,
                                          "Counter", NULL, NULL, NULL));
    g_assert_true(ant_project_check_integrity(project, NULL));
    g_autoptr(Bench) bench = bench_new(project);
    g_assert_cmpuint(bench->compilation->diagnostics->len, ==, 0);
    bench_run(bench, 3);
    assert_text(bench_read(bench, "count twice last outside.OUT Counter1.sum.OUT"),
                "10 20 7 -10 10");
    bench_write(bench, "last", "-1");
    assert_text(bench_trace(bench, "last", 1), "-1");
}

static void test_made_composite_stands_between_its_contacts(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    build_tag(project, page, ANT_TAG_VARIABLE, "start", ANT_TYPE_BOOL, NULL);
    build_tag(project, page, ANT_TAG_VARIABLE, "run", ANT_TYPE_BOOL, NULL);
    AntId reader = build_reader(project, page, "start");
    AntId gate = build_block(project, page, "NOT", "");
    build_link(project, reader, "OUT", gate, "IN");
    AntId writer = build_store(project, gate, "OUT", "run");
    const AntId row[] = {
        reader, ant_edit_make_composite(project, &gate, 1, "Gate", NULL, NULL, NULL), writer};
    for (guint i = 1; i < G_N_ELEMENTS(row); i++) {
        AntRectangle left =
            ant_shape_measure(project, ant_project_get_element(project, row[i - 1]));
        g_assert_cmpint(left.x + left.width, <,
                        ant_project_get_element(project, row[i])->position.x);
    }
    g_assert_cmpstr(ant_project_get_undo_label(project), ==, "Make composite");
}

static void test_library(void)
{
    g_autoptr(AntProject) common = ant_project_new();
    AntId original = add_scaler(common, "2");
    AntId outer = build_composite(common, "Unit");
    build_block(common, outer, "Scaler", "scaler");
    const AntLibrary library = {common, ANT_ORIGIN_COMMON, "common.antares"};
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    AntId unit = ant_edit_add_from_library(project, &library, "unit", NULL, NULL);
    AntId copy = ant_edit_add_from_library(project, &library, "Scaler", NULL, NULL);
    g_assert_null(ant_project_find_diagram(project, "Scaler_1"));
    g_assert_cmpint(ant_composite_compare(project, unit, common), ==, 0);
    g_assert_cmpint(ant_composite_compare(project, copy, NULL), ==, ANT_COPY_ORPHANED);
    build_bound(project, page, "Scaler", "scaled", "In 5");
    AntId product = ant_project_find_element(project, copy, "product")->object.id;

    gint32 version = ant_project_get_diagram(common, original)->version_minor;
    build_binding(common, ant_project_find_element(common, original, "product")->object.id,
                  ANT_SIDE_INPUT, "IN2", "3");
    g_assert_cmpint(ant_project_get_diagram(common, original)->version_minor, ==, version + 1);
    g_assert_cmpint(ant_composite_compare(project, unit, common), ==, ANT_COPY_OUTDATED);
    ant_edit_move(project, &product, 1, 10, 0);
    g_assert_cmpint(ant_composite_compare(project, copy, common), ==,
                    ANT_COPY_OUTDATED | ANT_COPY_EDITED);

    g_assert_true(ant_edit_refresh_composite(project, unit, common, NULL, NULL));
    g_assert_cmpint(ant_composite_compare(project, unit, common), ==, 0);
    g_assert_cmpint(ant_project_get_diagram(project, copy)->version_minor, ==, version + 1);
    g_assert_nonnull(ant_project_get_element(project, product));
    g_autoptr(Bench) bench = bench_new(project);
    assert_text(bench_trace(bench, "scaled.Out", 1), "15");
}

static void test_library_paths(void)
{
    assert_text(ant_library_dup_stored_path("/plant/lib/a.antares", "/plant/b.antares"),
                "lib/a.antares");
    assert_text(ant_library_dup_stored_path("/plants/a.antares", "/plant/b.antares"),
                "/plants/a.antares");
    assert_text(ant_library_dup_real_path("lib/a.antares", "/moved/b.antares"),
                "/moved/lib/a.antares");
}

static void test_library_follows_a_saved_project(void)
{
    g_autoptr(AntProject) common = ant_project_new();
    add_scaler(common, "2");
    g_autoptr(AntProject) project = ant_project_new();
    AntId copy = ant_edit_add_from_library(
        project, &(AntLibrary){common, ANT_ORIGIN_COMMON, "lib/a.antares"}, "Scaler", NULL, NULL);
    ant_project_rebase_libraries(project, "/plant/b.antares", "/elsewhere/b.antares");
    g_assert_cmpstr(ant_project_get_diagram(project, copy)->library, ==, "/plant/lib/a.antares");
    ant_project_rebase_libraries(project, NULL, "/plant/lib/b.antares");
    g_assert_cmpstr(ant_project_get_diagram(project, copy)->library, ==, "a.antares");
    g_assert_cmpint(ant_composite_compare(project, copy, common), ==, 0);
}

/* The library's Unit comes to use Scaler, whose copy has edits that Unit's own state hides. */
static void test_refresh_foresees_lost_edits(void)
{
    g_autoptr(AntProject) common = ant_project_new();
    add_scaler(common, "2");
    AntId outer = build_composite(common, "Unit");
    const AntLibrary library = {common, ANT_ORIGIN_COMMON, "/old.antares"};
    g_autoptr(AntProject) project = ant_project_new();
    AntId unit = ant_edit_add_from_library(project, &library, "Unit", NULL, NULL);
    AntId scaler = ant_edit_add_from_library(project, &library, "Scaler", NULL, NULL);
    build_block(project, scaler, "NOT", "");
    build_block(common, outer, "Scaler", "scaler");
    guint64 revision = ant_project_get_revision(project);

    g_autoptr(GPtrArray) names = ant_composite_list_endangered(project, unit, common);
    g_assert_cmpuint(names->len, ==, 1);
    g_assert_cmpstr(names->pdata[0], ==, "Scaler");
    g_assert_cmpuint(ant_project_get_revision(project), ==, revision);
    g_assert_cmpint(ant_composite_compare(project, scaler, common), ==, ANT_COPY_EDITED);

    g_assert_true(ant_edit_refresh_composite(project, unit, common, NULL, NULL));
    g_autoptr(AntProject) empty = ant_project_new();
    g_assert_false(ant_edit_relink_composite(
        project, unit, &(AntLibrary){empty, ANT_ORIGIN_COMMON, "/empty.antares"}, NULL));
    g_assert_true(ant_edit_relink_composite(
        project, unit, &(AntLibrary){common, ANT_ORIGIN_COMMON, "/new.antares"}, NULL));
    g_assert_cmpstr(ant_project_get_diagram(project, scaler)->library, ==, "/new.antares");
}

static char *dup_inputs(const AntProject *project, AntId composite)
{
    g_autoptr(GPtrArray) pins = ant_composite_list_pins(project, composite, ANT_SIDE_INPUT);
    GString *names = g_string_new(NULL);
    for (guint i = 0; i < pins->len; i++) {
        g_string_append_printf(names, "%s;", ((const AntTag *)pins->pdata[i])->name);
    }
    return g_string_free(names, FALSE);
}

static void test_pins_are_added_and_moved(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId scaler = add_scaler(project, "2");
    AntId added = ant_edit_add_pin(project, scaler, ANT_SIDE_INPUT, NULL);
    assert_text(dup_inputs(project, scaler), "In;In1;");
    ant_edit_move_pin(project, added, ANT_SIDE_INPUT, -1);
    assert_text(dup_inputs(project, scaler), "In1;In;");
    ant_edit_move_pin(project, added, ANT_SIDE_INPUT, -1);
    assert_text(dup_inputs(project, scaler), "In1;In;");
    ant_edit_move_pin(project, added, ANT_SIDE_INPUT, 1);
    assert_text(dup_inputs(project, scaler), "In;In1;");
    for (guint count = 2; count < ANT_MAX_PINS; count++) {
        g_assert_cmpuint(ant_edit_add_pin(project, scaler, ANT_SIDE_INPUT, NULL), !=, ANT_NO_ID);
    }
    g_assert_cmpuint(ant_edit_add_pin(project, scaler, ANT_SIDE_INPUT, NULL), ==, ANT_NO_ID);
}

static void test_foremost_of_a_selection(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    AntId ids[] = {build_reader(project, page, "1"), build_block(project, page, "NOT", ""),
                   build_block(project, page, "AND", ""), build_block(project, page, "OR", "")};
    BUILD_SET(project, AntElement, ids[0], position, ((AntPoint){0, 0}));
    BUILD_SET(project, AntElement, ids[1], position, ((AntPoint){0, 200}));
    BUILD_SET(project, AntElement, ids[2], position, ((AntPoint){300, 100}));
    BUILD_SET(project, AntElement, ids[3], position, ((AntPoint){100, 100}));
    g_assert_cmpstr(ant_project_find_foremost(project, ids, G_N_ELEMENTS(ids))->type, ==, "OR");
    g_assert_null(ant_project_find_foremost(project, &page, 1));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/paste/and-reconnect", test_paste_and_reconnect);
    g_test_add_func("/paste/into-another-project", test_paste_into_another_project);
    g_test_add_func("/paste/pins-onto-a-page", test_pins_pasted_onto_a_page);
    g_test_add_func("/replace/failure-changes-nothing", test_failed_replace_changes_nothing);
    g_test_add_func("/replace/text", test_replace_text);
    g_test_add_func("/search/matches-and-completion", test_search);
    g_test_add_func("/composite/made-from-a-selection", test_made_composite_behaves_the_same);
    g_test_add_func("/composite/between-its-contacts",
                    test_made_composite_stands_between_its_contacts);
    g_test_add_func("/library/copy-and-refresh", test_library);
    g_test_add_func("/library/paths", test_library_paths);
    g_test_add_func("/library/follows-a-saved-project", test_library_follows_a_saved_project);
    g_test_add_func("/library/lost-edits-and-relinking", test_refresh_foresees_lost_edits);
    g_test_add_func("/composite/pins-added-and-moved", test_pins_are_added_and_moved);
    g_test_add_func("/search/foremost", test_foremost_of_a_selection);
    return g_test_run();
}

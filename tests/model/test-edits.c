/* The edits that users make, and their undo. */

#include "model/edits.h"
#include "model/error.h"
#include "model/integrity.h"
#include "model/link-rules.h"
#include "model/tags.h"
#include "tests/support/builder.h"

#define INPUT(element, pin) ((AntPinRef){(element), ANT_SIDE_INPUT, (pin)})
#define OUTPUT(element, pin) ((AntPinRef){(element), ANT_SIDE_OUTPUT, (pin)})

static void count_changes(AntProject *project, const AntChange *changes, guint count,
                          gpointer total)
{
    *(guint *)total += count;
}

static void test_history(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    g_autoptr(AntProject) start = build_project_copy(project);
    guint64 start_revision = ant_project_get_revision(project);
    guint changes = 0;
    ant_project_add_observer(project, count_changes, &changes);

    ant_project_begin(project, "Both");
    AntId kept = ant_edit_add_block(project, page, "TON", (AntPoint){0, 0}, NULL);
    ant_edit_move(project, &kept, 1, 10, 20);
    ant_project_begin(project, "Inner");
    AntId dropped = ant_edit_add_block(project, page, "TOF", (AntPoint){0, 0}, NULL);
    ant_project_rollback(project);
    g_assert_cmpuint(changes, ==, 0);
    ant_project_commit(project);
    g_assert_cmpuint(changes, ==, 1);
    g_assert_null(ant_project_get(project, dropped));
    g_assert_cmpstr(ant_project_get_undo_label(project), ==, "Both");

    ant_edit_move(project, &kept, 1, 0, 0);
    g_assert_true(ant_project_undo(project));
    g_assert_true(ant_project_equal(project, start));
    g_assert_cmpuint(ant_project_get_revision(project), ==, start_revision);
    g_assert_true(ant_project_redo(project));
    g_assert_cmpint(ant_project_find_element(project, page, "ton1")->position.y, ==, 20);
    g_assert_false(ant_project_redo(project));
    g_assert_cmpuint(changes, ==, 3);
}

static void assert_link_refused(AntProject *project, AntPinRef one, AntPinRef other,
                                const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(ant_edit_link(project, one, other, &error));
    g_assert_nonnull(strstr(error->message, cause));
}

static void test_links(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    AntId timer = build_block(project, page, "TON", "");
    AntId first = build_block(project, page, "MOVE", "");
    AntId second = build_block(project, page, "MOVE", "");
    AntId product = build_block(project, page, "MUL", "");
    g_assert_true(ant_edit_link(project, INPUT(first, "in"), OUTPUT(timer, "et"), NULL));
    g_assert_true(ant_edit_link(project, OUTPUT(first, "OUT"), INPUT(second, "IN"), NULL));
    assert_link_refused(project, OUTPUT(second, "OUT"), INPUT(timer, "IN"), "gives TIME");
    assert_link_refused(project, OUTPUT(second, "OUT"), OUTPUT(timer, "Q"), "Outputs cannot");
    assert_link_refused(project, OUTPUT(timer, "ET"), INPUT(second, "IN"), "already drives");
    g_assert_true(ant_link_would_loop(project, second, timer));
    g_assert_false(ant_link_would_loop(project, timer, second));

    g_assert_true(ant_edit_link(project, OUTPUT(second, "OUT"), INPUT(product, "IN1"), NULL));
    g_assert_true(ant_edit_bind(project, INPUT(product, "IN2"), "1.5", NULL));
}

static void test_bindings(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    AntId timer = build_block(project, page, "TON", "");
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "taken", ANT_TYPE_BOOL, "0");
    g_assert_false(ant_edit_bind(project, INPUT(timer, "IN"), "#2", NULL));
    g_assert_false(ant_edit_bind(project, INPUT(timer, "PT"), "taken", NULL));
    g_assert_false(ant_edit_bind(project, OUTPUT(timer, "Q"), "TRUE", NULL));
    g_assert_false(ant_edit_set_inverted(project, INPUT(timer, "PT"), TRUE, NULL));
    g_assert_null(ant_project_get_element(project, timer)->settings);

    g_autoptr(GError) error = NULL;
    g_assert_false(ant_edit_bind(project, INPUT(timer, "IN"), "start", &error));
    g_assert_error(error, ANT_ERROR, ANT_ERROR_NOT_FOUND);
    g_autoptr(AntTag) tag =
        ant_tag_new_for_pin(project, INPUT(timer, "IN"), ANT_TAG_INPUT, "start");
    g_assert_cmpint(tag->type, ==, ANT_TYPE_BOOL);
    g_assert_cmpint(tag->address, ==, 1);
    AntId id = ant_edit_put_tag(project, tag, NULL);
    g_assert_true(ant_edit_bind(project, INPUT(timer, "IN"), " START ", NULL));

    g_autoptr(AntTag) renamed = build_copy(project, id);
    ant_text_set(&renamed->name, "Taken");
    g_assert_false(ant_edit_put_tag(project, renamed, NULL));
    ant_text_set(&renamed->name, "пуск");
    g_assert_true(ant_edit_put_tag(project, renamed, NULL));
    const AntElement *element = ant_project_get_element(project, timer);
    g_autofree char *text =
        ant_binding_dup_text(project, &ant_element_get_setting(element, 0)->binding);
    g_assert_cmpstr(text, ==, "пуск");

    ant_edit_delete(project, &id, 1);
    g_assert_null(ant_project_get_element(project, timer)->settings);
}

static void test_fewer_inputs_keep_the_other_links(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    AntId source = build_block(project, page, "NOT", "");
    AntId gate = build_block(project, page, "AND", "");
    BUILD_SET(project, AntElement, gate, input_count, 3);
    AntId kept = build_link(project, source, "OUT", gate, "IN2");
    AntId lost = build_link(project, source, "OUT", gate, "IN3");
    g_autoptr(AntElement) changed = build_copy(project, gate);
    changed->input_count = 2;
    changed->has_enable = TRUE;
    g_assert_true(ant_edit_put_element(project, changed, NULL));
    g_assert_cmpstr(ant_project_get_link(project, kept)->target.pin, ==, "IN2");
    g_assert_cmpuint(ant_project_get_link(project, lost)->target.element, ==, ANT_NO_ID);
}

static void test_instances_follow_their_composite(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    AntId composite = build_composite(project, "Valve");
    AntId open =
        build_tag(project, composite, ANT_TAG_COMPOSITE_INPUT, "Open", ANT_TYPE_BOOL, NULL);
    AntId shut =
        build_tag(project, composite, ANT_TAG_COMPOSITE_INPUT, "Shut", ANT_TYPE_BOOL, NULL);
    AntId source = build_block(project, page, "NOT", "");
    AntId linked = build_block(project, page, "Valve", "");
    AntId bound = build_bound(project, page, "Valve", "", "Open TRUE Shut TRUE");
    AntId to_open = build_link(project, source, "OUT", linked, "Open");
    AntId to_shut = build_link(project, source, "OUT", linked, "Shut");
    g_autoptr(AntProject) start = build_project_copy(project);

    g_autoptr(AntTag) renamed = build_copy(project, open);
    ant_text_set(&renamed->name, "Raise");
    g_assert_true(ant_edit_put_tag(project, renamed, NULL));
    ant_edit_delete(project, &shut, 1);
    g_assert_cmpstr(ant_project_get_link(project, to_open)->target.pin, ==, "Raise");
    g_assert_cmpuint(ant_project_get_link(project, to_shut)->target.element, ==, ANT_NO_ID);
    const AntElement *instance = ant_project_get_element(project, bound);
    g_assert_cmpuint(ant_element_count_settings(instance), ==, 1);
    g_assert_nonnull(ant_element_find_setting(instance, ANT_SIDE_INPUT, "Raise"));
    g_assert_false(ant_edit_add_block(project, composite, "Valve", (AntPoint){0, 0}, NULL));

    ant_edit_delete(project, &composite, 1);
    g_assert_null(ant_project_get(project, linked));
    g_assert_true(ant_project_check_integrity(project, NULL));
    for (int step = 0; step < 3; step++) {
        ant_project_undo(project);
    }
    g_assert_true(ant_project_equal(project, start));
}

static void test_integrity_names_the_object(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId block = build_block(project, build_page(project, "Main"), "NOT", "");
    AntId stranger = build_block(project, build_page(project, "Other"), "NOT", "");
    AntId link = build_link(project, block, "OUT", stranger, "IN");
    g_autoptr(GError) error = NULL;
    g_assert_false(ant_project_check_integrity(project, &error));
    g_autofree char *prefix = g_strdup_printf("Link %u: ", link);
    g_assert_true(g_str_has_prefix(error->message, prefix));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/edits/history", test_history);
    g_test_add_func("/edits/links", test_links);
    g_test_add_func("/edits/bindings", test_bindings);
    g_test_add_func("/edits/fewer-inputs", test_fewer_inputs_keep_the_other_links);
    g_test_add_func("/edits/instances-follow", test_instances_follow_their_composite);
    g_test_add_func("/edits/integrity", test_integrity_names_the_object);
    return g_test_run();
}

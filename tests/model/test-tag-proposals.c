/* Tags that are filled in on the user's behalf. */
#include "model/edits.h"
#include "model/tag-proposals.h"
#include "model/tags.h"
#include "tests/support/builder.h"

static void assert_proposals(AntProject *project, AntPinRef pin, const char *text,
                             const char *expected)
{
    guint64 revision = ant_project_get_revision(project);
    g_autoptr(GPtrArray) tags = ant_tag_list_proposals(project, pin, text, NULL);
    g_autoptr(GString) kinds = g_string_new(NULL);
    for (guint i = 0; i < tags->len; i++) {
        const AntTag *tag = tags->pdata[i];
        g_string_append_printf(kinds, "%s;", ant_tag_kind_get_info(tag->kind)->title);
    }
    g_assert_cmpstr(kinds->str, ==, expected);
    g_assert_cmpuint(ant_project_get_revision(project), ==, revision);
}

static void test_kinds_suit_the_pin(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId timer = build_block(project, build_page(project, "Main"), "TON", "timer");
    AntId inner = build_block(project, build_composite(project, "Pump"), "TON", "timer");
    /* The internal buffer holds no BOOL, and no buffer holds a TIME. */
    assert_proposals(project, (AntPinRef){timer, ANT_SIDE_INPUT, "IN"}, "start",
                     "Input variable;Variable;Named link;Constant;");
    assert_proposals(project, (AntPinRef){timer, ANT_SIDE_OUTPUT, "ET"}, "elapsed",
                     "Variable;Named link;");
    assert_proposals(project, (AntPinRef){inner, ANT_SIDE_OUTPUT, "Q"}, "done",
                     "Composite output;Variable;Named link;Attribute;");
}

static void test_taken_name_is_refused(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId timer = build_block(project, build_composite(project, "Pump"), "TON", "timer");
    g_autoptr(GError) error = NULL;
    g_assert_null(
        ant_tag_list_proposals(project, (AntPinRef){timer, ANT_SIDE_INPUT, "IN"}, "timer", &error));
    g_assert_nonnull(strstr(error->message, "already a block"));
}

static void test_creating_and_binding_is_one_step(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId timer = build_block(project, build_page(project, "Main"), "TON", "timer");
    AntPinRef pin = {timer, ANT_SIDE_INPUT, "IN"};
    g_autoptr(AntTag) tag = ant_tag_new_for_pin(project, pin, ANT_TAG_INPUT, "start");
    g_assert_true(ant_edit_bind_new_tag(project, pin, "start", tag, NULL));
    g_autofree char *text = ant_pin_dup_binding_text(project, pin);
    g_assert_cmpstr(text, ==, "start");
    ant_project_undo(project);
    g_assert_null(ant_project_find_tag(project, ANT_NO_ID, "start"));
}

static void test_fields_follow_the_kind(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    build_tag(project, ANT_NO_ID, ANT_TAG_INTERNAL, "first", ANT_TYPE_INT, "0");
    AntId id = build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "delay", ANT_TYPE_TIME, "T#1s");
    g_autoptr(AntTag) tag = build_copy(project, id);
    tag->kind = ANT_TAG_INTERNAL;
    ant_tag_conform(project, tag);
    g_autofree char *cell = ant_tag_dup_cell_name(tag);
    g_assert_cmpstr(cell, ==, "internal[1]");
    g_assert_cmpstr(tag->value, ==, "");

    tag->object.owner = build_composite(project, "Pump");
    ant_tag_conform(project, tag);
    g_assert_cmpint(tag->kind, ==, ANT_TAG_VARIABLE);
    g_assert_true(ant_tag_validate(project, tag, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tag-proposals/kinds-suit-the-pin", test_kinds_suit_the_pin);
    g_test_add_func("/tag-proposals/taken-name", test_taken_name_is_refused);
    g_test_add_func("/tag-proposals/one-step", test_creating_and_binding_is_one_step);
    g_test_add_func("/tag-proposals/fields-follow-the-kind", test_fields_follow_the_kind);
    return g_test_run();
}

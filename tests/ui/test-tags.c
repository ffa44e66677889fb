/* The Tags table, and the cross reference. */
#include "model/tags.h"
#include "tests/support/builder.h"
#include "tests/ui/studio.h"
#include "ui/table.h"

#define MANY_TAGS 20000

typedef struct {
    AntId second_page;
    AntId reader;
    AntId writer;
    AntId gate;
} Plant;

static Plant launch_plant(Studio *studio)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    Plant plant = {build_page(project, "Alarms")};
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "start", ANT_TYPE_BOOL, "10");
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "spare", ANT_TYPE_BOOL, "9");
    build_tag(project, ANT_NO_ID, ANT_TAG_OUTPUT, "pump", ANT_TYPE_BOOL, "0");
    build_tag(project, ANT_NO_ID, ANT_TAG_CONSTANT, "limit", ANT_TYPE_INT, "80");
    plant.reader = build_reader(project, page, "start");
    AntId inverter = build_block(project, page, "NOT", "idle");
    build_link(project, plant.reader, ANT_CONTACT_OUTPUT, inverter, "IN");
    plant.writer = build_store(project, inverter, "OUT", "pump");
    plant.gate = build_bound(project, plant.second_page, "AND", "both", "IN1 start IN2 pump");
    studio_launch_project(studio, project, NULL);
    studio_press("F4");
    return plant;
}

static const AntTag *find_tag(Studio *studio, const char *name)
{
    return ant_project_find_tag(studio_get_project(studio), ANT_NO_ID, name);
}

static AntTableModel *get_rows(void)
{
    return ant_table_get_model(studio_find("AntTagsPanel/table"));
}

static gboolean shows_names(const char *expected)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < g_list_model_get_n_items(G_LIST_MODEL(get_rows())); i++) {
        g_string_append_printf(names, "%s ", ant_table_model_get_row(get_rows(), i)->cells[0]);
    }
    return g_str_equal(g_strchomp(names->str), expected);
}

static void test_sort_filter_and_delete(Studio *studio)
{
    Plant plant = launch_plant(studio);
    studio_click("AntTagsPanel/=Address");
    WAIT_UNTIL(shows_names("spare start pump limit"));
    studio_click("AntTagsPanel/=Name");
    WAIT_UNTIL(shows_names("limit pump spare start"));
    studio_click("AntTagsPanel/=Name");
    WAIT_UNTIL(shows_names("start spare pump limit"));
    studio_choose("group_drop_down", "Unused");
    WAIT_UNTIL(shows_names("spare limit"));
    studio_choose("group_drop_down", "Input variable");
    WAIT_UNTIL(shows_names("start spare"));

    studio_click("AntTagsPanel/=start");
    studio_press("ctrl+a");
    studio_find("AntInspector/=2 Objects");
    studio_press("Delete");
    studio_find("AntTagsPanel/=No tag matches");
    g_assert_nonnull(find_tag(studio, "pump"));
    const AntProject *project = studio_get_project(studio);
    g_assert_cmpuint(ant_project_get_element(project, plant.reader)->binding.tag, ==, ANT_NO_ID);
    studio_click("AdwToastWidget/=Undo");
    WAIT_UNTIL(shows_names("start spare"));
    studio_type_into("AntTagsPanel/search_entry", "LOGIC[9");
    WAIT_UNTIL(shows_names("spare"));
}

static void test_cells_are_edited_in_place(Studio *studio)
{
    Plant plant = launch_plant(studio);
    const AntProject *project = studio_get_project(studio);
    studio_point_at("AntTagsPanel/=start");
    studio_double_click_here();
    studio_type("pump");
    studio_press("Return");
    studio_find("AntTagsPanel/~already a tag called");
    /* The refused draft outlasts a click elsewhere. */
    studio_point_at_canvas(0.9, 0.1);
    studio_click_here();
    g_assert_cmpstr(gtk_editable_get_text(studio_find("AntTable/entry")), ==, "pump");
    studio_enter("AntTable/entry", "go");
    g_autofree char *renamed = ant_pin_dup_binding_text(project, INPUT_PIN(plant.gate, "IN1"));
    g_assert_cmpstr(renamed, ==, "go");
    studio_press("ctrl+z");
    studio_find("AntTagsPanel/=start");
    g_assert_null(ant_project_get_undo_label(project));

    studio_point_at("AntTagsPanel/=in.logic[9]");
    studio_double_click_here();
    studio_type("10");
    studio_press("Return");
    studio_find("AntTagsPanel/=in.logic[10] (shared)");
    studio_find("AntTagForm/=“start” is also at in.logic[10].");
    studio_press("Left");
    studio_press("Return");
    studio_click("AntTable/GtkPopoverMenu/=REAL");
    studio_find("AntTagsPanel/=in.float[0]");
    studio_find("AntTagsPanel/=in.logic[10]");

    studio_point_at("AntTagsPanel/=Constant");
    studio_double_click_here();
    studio_click("AntTable/GtkPopoverMenu/=Variable");
    studio_press("Right");
    studio_press("Right");
    studio_press("Right");
    studio_press("Return");
    studio_type("40000");
    studio_press("Return");
    studio_find("AntTable/problem");
    studio_press("BackSpace");
    studio_press("Tab");
    studio_press("Right");
    studio_press("Right");
    studio_press("Return");
    studio_type("<b>high");
    studio_press("Return");
    const AntTag *limit = find_tag(studio, "limit");
    g_assert_cmpint(limit->kind, ==, ANT_TAG_VARIABLE);
    g_assert_cmpstr(limit->value, ==, "4000");
    g_assert_cmpstr(limit->comment, ==, "<b>high");
}

static void test_cross_reference(Studio *studio)
{
    Plant plant = launch_plant(studio);
    studio_click("AntTagsPanel/=pump");
    studio_press("shift+F12");
    studio_find("AntUsesPanel/=“pump” has 2 uses");
    studio_click("AntUsesPanel/=Alarms › both.IN2");
    g_assert_cmpuint(ant_workspace_get_place(studio->workspace)->diagram, ==, plant.second_page);
    g_assert_cmpuint(studio_get_subject(studio), ==, plant.gate);
    studio_click("AntUsesPanel/=Writes pump");
    g_assert_cmpuint(studio_get_subject(studio), ==, plant.writer);

    studio_click("AntTagsPanel/=2");
    studio_click("AntUsesPanel/=Alarms › both.IN1");
    studio_press("shift+F12");
    studio_find("AntUsesPanel/=Writes pump");
    studio_click("AntPinRow/uses_button");
    studio_await_absence("AntUsesPanel/=Writes pump");
    studio_click("AntUsesPanel/=Main › Contact at idle.IN");
    g_assert_cmpuint(studio_get_subject(studio), ==, plant.reader);
}

static void test_tag_is_dragged_to_the_canvas(Studio *studio)
{
    launch_plant(studio);
    AntId next = ant_project_get_next_id(studio_get_project(studio));
    studio_point_at("AntTagsPanel/=pump");
    studio_drag_to_canvas();
    WAIT_UNTIL(ant_project_get_element(studio_get_project(studio), next) != NULL);
    const AntElement *contact = ant_project_get_element(studio_get_project(studio), next);
    g_assert_cmpint(contact->kind, ==, ANT_ELEMENT_OUTPUT_CONTACT);
    g_assert_cmpuint(contact->binding.tag, ==, find_tag(studio, "pump")->object.id);
}

static void test_long_table(Studio *studio)
{
    g_autoptr(AntProject) project = ant_project_new();
    build_page(project, "Main");
    for (guint i = 1; i <= MANY_TAGS; i++) {
        g_autofree char *name = g_strdup_printf("t%u", i);
        build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, name, ANT_TYPE_INT, NULL);
    }
    studio_launch_project(studio, project, NULL);
    studio_press("F4");
    studio_click("AntTagsPanel/=Name");
    studio_point_at("AntTagsPanel/=t2");
    studio_double_click_here();
    studio_type("z");
    studio_press("Return");
    /* The row went to the end, and the keyboard with it. */
    studio_find("AntTagsPanel/=t20000");
    studio_press("Up");
    g_assert_cmpuint(studio_get_subject(studio), ==, find_tag(studio, "t20000")->object.id);
    studio_type_into("AntTagsPanel/search_entry", "t1999");
    studio_find("AntTagsPanel/=11 of 20000");
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/tags/sort-filter-delete", test_sort_filter_and_delete);
    studio_test_add("/tags/edit", test_cells_are_edited_in_place);
    studio_test_add("/tags/cross-reference", test_cross_reference);
    studio_test_add("/tags/drag", test_tag_is_dragged_to_the_canvas);
    studio_test_add("/tags/long-table", test_long_table);
    return studio_test_run();
}

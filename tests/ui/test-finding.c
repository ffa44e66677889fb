/* Find, Help, and the orders of the palette. */
#include "model/project-file.h"
#include "tests/support/builder.h"
#include "tests/ui/studio.h"
#include "ui/item.h"

static void test_find(Studio *studio)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    AntId unit = build_composite(project, "Unit");
    AntId tag = build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "Purge", ANT_TYPE_BOOL, NULL);
    AntId gate = build_bound(project, page, "NOT", "idle", "IN Purge");
    AntId timer = build_block(project, unit, "TON", "purge_delay");
    studio_launch_project(studio, project, NULL);

    studio_press("ctrl+f");
    studio_type("purge");
    studio_find("AntFindPanel/=3 matches");
    studio_press("Return");
    g_assert_cmpuint(studio_get_subject(studio), ==, tag);
    studio_find("AntTagsPanel/=Purge");
    studio_press("ctrl+f");
    studio_press("Return");
    g_assert_cmpuint(studio_get_subject(studio), ==, gate);
    studio_click("AntFindPanel/=Unit › purge_delay");
    g_assert_cmpuint(ant_workspace_get_place(studio->workspace)->diagram, ==, unit);
    g_assert_cmpuint(studio_get_subject(studio), ==, timer);
    studio_press("Delete");
    studio_find("AntFindPanel/=2 matches");
}

static void close_help(void)
{
    WAIT_UNTIL(gtk_window_is_active(studio_find("AntHelpWindow")));
    studio_press("Escape");
    studio_await_absence("AntHelpWindow");
    WAIT_UNTIL(gtk_window_is_active(studio_find("AntWindow")));
}

static void test_help(Studio *studio)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    AntId contact = build_reader(project, page, "TRUE");
    build_block(project, page, "TOF", "upper");
    build_block(project, page, "CTU", "lower");
    studio_launch_project(studio, project, NULL);

    studio_point_at_element(contact);
    studio_press("F1");
    studio_find("AntHelpWindow/=Working with Antares");
    studio_enter("AntHelpWindow/search_entry", "motor");
    studio_find("AntHelpPage/=AnswerTime");
    g_assert_null(ant_project_find_diagram(studio_get_project(studio), "Motor"));
    close_help();

    studio_point_at_element(contact);
    studio_click_here();
    studio_press("F1");
    studio_find("AntHelpPage/=Input contact");
    close_help();
    studio_press("ctrl+a");
    studio_press("F1");
    studio_find("AntHelpPage/=TOF");
    studio_find("AntHelpPage/=PT");
    close_help();

    studio_press("ctrl+shift+b");
    studio_type("F0040");
    studio_press("F1");
    studio_find("AntHelpPage/=I02");
}

static char *dup_top_row(void)
{
    GListModel *rows = G_LIST_MODEL(gtk_list_view_get_model(studio_find("AntPalette/list")));
    g_autoptr(GtkTreeListRow) row = g_list_model_get_item(rows, 0);
    g_autoptr(AntItem) item = gtk_tree_list_row_get_item(row);
    return g_strdup(ant_item_get_info(item)->title);
}

static void test_palette(Studio *studio)
{
    static const char xml[] =
        "<project xmlns='http://www.plcopen.org/xml/tc6_0201'><types><dataTypes>"
        "<dataType name='Recipe'><baseType><INT/></baseType></dataType></dataTypes><pous>"
        "<pou name='Main' pouType='program'><body><FBD/></body></pou></pous></types></project>";
    g_autoptr(GBytes) bytes = g_bytes_new_static(xml, strlen(xml));
    g_autoptr(AntProject) project = ant_project_read_xml(bytes, "recipe.xml", NULL, NULL);
    g_assert_nonnull(ant_project_find_diagram(project, "Recipe"));
    studio_launch_project(studio, project, NULL);

    studio_click("order_button");
    studio_click("=By Scorpio Code");
    g_autofree char *by_code = dup_top_row();
    g_assert_cmpstr(by_code, ==, "F0000");
    studio_click("order_button");
    studio_click("=By Name");
    g_autofree char *by_name = dup_top_row();
    g_assert_cmpstr(by_name, ==, "ABS");
    studio_type_into("AntPalette/search_entry", "Recipe");
    studio_find("=No block matches");
}

static void test_tooltip_shows_while_running(Studio *studio)
{
    studio_launch(studio, (AntLaunch){.example = "tank-level"});
    WAIT_UNTIL(studio_is_live(studio));
    studio_type_into("AntPalette/search_entry", "TON");
    studio_point_at("AntPaletteRow/=TON");
    studio_find("GtkTooltipWindow/~TON: On-delay timer");
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/finding/find", test_find);
    studio_test_add("/finding/help", test_help);
    studio_test_add("/finding/palette", test_palette);
    studio_test_add("/finding/tooltip", test_tooltip_shows_while_running);
    return studio_test_run();
}

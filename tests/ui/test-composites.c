/* A composite's pins in the inspector, and composites from libraries. */
#include "model/libraries.h"
#include "model/project-file.h"
#include "model/signature.h"
#include "tests/support/builder.h"
#include "tests/ui/studio.h"

#include <glib/gstdio.h>

static AntId add_gate(AntProject *project)
{
    AntId gate = build_composite(project, "Gate");
    build_tag(project, gate, ANT_TAG_COMPOSITE_INPUT, "Open", ANT_TYPE_BOOL, NULL);
    build_tag(project, gate, ANT_TAG_COMPOSITE_OUTPUT, "Moving", ANT_TYPE_BOOL, NULL);
    build_store(project, build_reader(project, gate, "Open"), ANT_CONTACT_OUTPUT, "Moving");
    return gate;
}

static const AntDiagram *find_diagram(Studio *studio, const char *name)
{
    return ant_project_find_diagram(studio_get_project(studio), name);
}

static void test_pins_are_edited_in_the_inspector(Studio *studio)
{
    g_autoptr(AntProject) built = ant_project_new();
    AntId page = build_page(built, "Main");
    add_gate(built);
    AntId instance = build_block(built, page, "Gate", "north");
    AntId link =
        build_link(built, build_reader(built, page, "TRUE"), ANT_CONTACT_OUTPUT, instance, "Open");
    studio_launch_project(studio, built, NULL);
    const AntProject *project = studio_get_project(studio);

    studio_click("AntProjectTree/=Gate");
    studio_click("inputs/=Open");
    studio_enter("inputs/name_entry", "Raise");
    studio_click("inputs/add_button");
    studio_type("Speed");
    studio_press("Return");
    studio_choose("inputs/type_choice", "REAL");
    studio_enter("inputs/value_entry", "1.5");
    studio_click("inputs/up_button");
    studio_click("outputs/=Moving");
    studio_click("outputs/delete_button");
    studio_click("attributes/add_button");
    studio_type("Hours");
    studio_press("Return");
    studio_click("attributes/flash_check");
    studio_enter("attributes/address_entry", "4");

    g_autoptr(AntSignature) signature =
        ant_signature_of_element(project, ant_project_get_element(project, instance));
    const AntPin *inputs = signature->pins[ANT_SIDE_INPUT];
    g_assert_cmpstr(inputs[0].name, ==, "Speed");
    g_assert_cmpint(inputs[0].type, ==, ANT_TYPE_REAL);
    g_assert_cmpstr(inputs[0].initial, ==, "1.5");
    g_assert_cmpstr(inputs[1].name, ==, "Raise");
    g_assert_cmpstr(ant_project_get_link(project, link)->target.pin, ==, "Raise");
    g_assert_cmpuint(signature->counts[ANT_SIDE_OUTPUT], ==, 0);
    const AntTag *hours = ant_project_get_tag(project, signature->pins[ANT_SIDE_ATTRIBUTE][0].tag);
    g_assert_true(hours->retained);
    g_assert_cmpint(hours->address, ==, 4);

    studio_enter("major_entry", "2");
    g_assert_cmpint(find_diagram(studio, "Gate")->version_major, ==, 2);
    studio_click("=Show 1 Instance");
    studio_click("AntUsesPanel/=Main › north");
    g_assert_cmpuint(studio_get_subject(studio), ==, instance);
}

static void test_system_library(Studio *studio)
{
    studio_launch(studio, (AntLaunch){0});
    const AntProject *project = studio_get_project(studio);
    AntId first = studio_place(studio, "Motor", 0.25, 0.5);
    AntId second = studio_place(studio, "Motor", 0.75, 0.5);
    const AntDiagram *motor = find_diagram(studio, "Motor");
    g_assert_cmpint(motor->origin, ==, ANT_ORIGIN_SYSTEM);
    g_assert_cmpuint(ant_project_get_element(project, first)->composite, ==, motor->object.id);
    g_assert_cmpuint(ant_project_get_element(project, second)->composite, ==, motor->object.id);

    studio_press("ctrl+d");
    studio_click("AntCompositesPanel/=2");
    studio_find("AntUsesPanel/=“Motor” has 2 instances");
    studio_click("AntCompositesPanel/add_button");
    studio_click("=From the System Library…");
    studio_click("AntLibraryDialog/~Valve");
    studio_press("Escape");
    studio_await_absence("AntLibraryDialog");
    studio_find("AntCompositesPanel/=Valve");
}

static void save(const AntProject *project, const char *path)
{
    g_autoptr(GError) error = NULL;
    ant_project_save(project, path, &error);
    g_assert_no_error(error);
}

static void test_common_library(Studio *studio)
{
    const char *path = studio_get_path(studio, "common.antares");
    const char *moved_path = studio_get_path(studio, "moved.antares");
    g_autoptr(AntProject) library = ant_project_new();
    AntId original = add_gate(library);
    build_composite(library, "Other");
    save(library, path);
    studio_launch(studio, (AntLaunch){0});
    const AntProject *project = studio_get_project(studio);

    studio_press("ctrl+d");
    studio_click("AntCompositesPanel/add_button");
    studio_click("=From Another Project…");
    studio_choose_file(path);
    studio_click("AntLibraryDialog/~Gate");
    studio_click("AntLibraryDialog/close_button");
    studio_find("AntCompositesPanel/=Up to date");
    g_assert_null(find_diagram(studio, "Other"));
    AntId copy = find_diagram(studio, "Gate")->object.id;

    build_tag(library, original, ANT_TAG_COMPOSITE_INPUT, "Shut", ANT_TYPE_BOOL, NULL);
    save(library, path);
    studio_point_at("AntCompositesPanel/=Library differs");
    studio_double_click_here();
    studio_click("inputs/add_button");
    studio_find("AntCompositesPanel/=Edited here; library differs");
    studio_click("refresh_button");
    studio_click("AdwMessageDialog/=Refresh");
    studio_find("AntCompositesPanel/=Up to date");
    g_assert_nonnull(ant_project_find_tag(project, copy, "Shut"));
    g_assert_null(ant_project_find_tag(project, copy, "In1"));
    studio_click("AdwToastWidget/=Undo");
    g_assert_nonnull(ant_project_find_tag(project, copy, "In1"));

    g_assert_cmpint(g_rename(path, moved_path), ==, 0);
    studio_find("AntCompositesPanel/=Edited here; library is gone");
    studio_click("library_button");
    studio_click("=Point to Another File…");
    studio_choose_file(moved_path);
    studio_find("AntCompositesPanel/=Edited here; library differs");
    studio_click("library_button");
    studio_click("=Make It the Project's Own");
    studio_find("AntCompositesPanel/=Project");
    studio_click("AntCompositesPanel/delete_button");
    g_assert_null(find_diagram(studio, "Gate"));
}

static void test_library_is_found_after_save_as(Studio *studio)
{
    const char *path = studio_get_path(studio, "common.antares");
    const char *saved_path = studio_get_path(studio, "site/plant.antares");
    g_assert_cmpint(g_mkdir(studio_get_path(studio, "site"), S_IRWXU), ==, 0);
    g_autoptr(AntProject) library = ant_project_new();
    add_gate(library);
    save(library, path);
    g_autoptr(AntProject) built = ant_project_new();
    build_page(built, "Main");
    AntId copy = ant_edit_add_from_library(
        built, &(AntLibrary){library, ANT_ORIGIN_COMMON, "common.antares"}, "Gate", NULL, NULL);
    studio_launch_project(studio, built, NULL);

    studio_press("ctrl+d");
    studio_find("AntCompositesPanel/=Up to date");
    studio_press("ctrl+shift+s");
    studio_choose_file(saved_path);
    WAIT_UNTIL(g_str_equal(ant_document_get_path(studio_get_document(studio)), saved_path));
    studio_find("AntCompositesPanel/=Up to date");
    g_autoptr(AntProject) saved = ant_project_open(saved_path, NULL, NULL);
    g_assert_cmpstr(ant_project_get_diagram(saved, copy)->library, ==, path);
    g_assert_false(ant_document_is_modified(studio_get_document(studio)));
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/composites/pins", test_pins_are_edited_in_the_inspector);
    studio_test_add("/composites/system-library", test_system_library);
    studio_test_add("/composites/common-library", test_common_library);
    studio_test_add("/composites/save-as", test_library_is_found_after_save_as);
    return studio_test_run();
}

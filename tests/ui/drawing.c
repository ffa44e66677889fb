#include "tests/ui/drawing.h"

#include "model/edits.h"

void studio_launch_blank(Studio *studio)
{
    g_autoptr(AntProject) project = ant_project_new_with_page("Blank");
    studio_launch_project(studio, project, NULL);
}

void studio_type_line(const char *text)
{
    studio_type(text);
    studio_press("Return");
}

AntId studio_type_element(Studio *studio, const char *text)
{
    AntId first_new = ant_project_get_next_id(studio_get_project(studio));
    g_test_message("typing %s", text);
    studio_type_line(text);
    WAIT_UNTIL(studio_get_subject(studio) >= first_new);
    g_assert_nonnull(studio_get_element(studio, studio_get_subject(studio)));
    return studio_get_subject(studio);
}

void studio_show_pin(AntPinRef pin)
{
    AntEditor *editor = studio_get_editor();
    double x = 0;
    double y = 0;
    g_assert_true(ant_editor_get_pin_position(editor, pin, &x, &y));
    ant_editor_go_to(editor, ant_editor_to_diagram(editor, x, y));
}

guint studio_count(Studio *studio, AntObjectKind kind)
{
    g_autoptr(GPtrArray) objects = ant_project_list_all(studio_get_project(studio), kind);
    return objects->len;
}

const AntElement *studio_get_element(Studio *studio, AntId id)
{
    return ant_project_get_element(studio_get_project(studio), id);
}

const AntTag *studio_get_tag(Studio *studio, const char *name)
{
    return ant_project_find_tag(studio_get_project(studio), ANT_NO_ID, name);
}

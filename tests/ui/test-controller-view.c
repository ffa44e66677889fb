/* The Controller view: parameters, the rack, and a controller's own values. */
#include "service/parameters.h"
#include "tests/ui/studio.h"

static const char *get_value(Studio *studio, const char *key)
{
    const AntSettings *settings = ant_project_get_settings(studio_get_project(studio));
    return ant_parameters_get_text(settings->parameters, "%s", key);
}

static gboolean has_value(Studio *studio, const char *key, const char *value)
{
    return g_str_equal(get_value(studio, key), value);
}

static void open_page(const char *title)
{
    g_autofree char *path = g_strconcat("AntControllerView/GtkStackSidebar/=", title, NULL);
    studio_click("=Controller");
    studio_click(path);
}

static gboolean is_marked(const char *title)
{
    g_autofree char *path = g_strconcat("AntControllerView/GtkStackSidebar/=", title, NULL);
    return gtk_widget_has_css_class(gtk_widget_get_parent(studio_find(path)), "needs-attention");
}

static void test_parameters_are_checked_as_typed(Studio *studio)
{
    studio_launch(studio, (AntLaunch){0});
    open_page("Buffers");
    /* By default the buffers take 2 * (1024 / 16 + 512 + 2 * 256) + 1024 = 3200 words. */
    studio_find("=Free words: 4992 of 8192");
    studio_enter("size.in.integer", "8193");
    studio_find("=Input INTEGER must be from 1 to 8192");
    g_assert_cmpstr(get_value(studio, "size.in.integer"), ==, "512");
    studio_type_into("size.in.integer", "500");
    studio_find("=Free words: 5004 of 8192");
    studio_press("Return");
    WAIT_UNTIL(has_value(studio, "size.in.integer", "500"));
    studio_click("undo_button");
    studio_find("=Free words: 4992 of 8192");
    g_assert_cmpstr(get_value(studio, "size.in.integer"), ==, "512");

    studio_enter("size.internal", "6017");
    studio_find("=Words over the limit: 1");
    g_assert_true(is_marked("Buffers"));
    g_assert_false(is_marked("Ports"));
    open_page("Ports");
    studio_press("F8");
    studio_click("AntMessagesPanel/=E302");
    studio_find("row.size.internal/~need 8193 words of 8192");
}

static void fit_module(const char *slot, const char *search)
{
    studio_click(slot);
    studio_press("Return");
    studio_enter("AntCataloguePopover/search_entry", search);
    studio_await_absence("AntCataloguePopover");
}

static void test_rack_is_built_within_its_budgets(Studio *studio)
{
    studio_launch(studio, (AntLaunch){0});
    open_page("Rack");
    fit_module("slot-3", "aci");
    /* Its list opens below the edge of the page, which must not scroll under the click. */
    studio_choose("slot.3.averaging.1", "500");
    studio_click("grid.averaging/same_button");
    WAIT_UNTIL(has_value(studio, "slot.3.averaging.8", "500"));
    studio_click("slot-3");
    studio_press("shift+Right");
    WAIT_UNTIL(has_value(studio, "slot.4", "CT1ACI08"));
    g_assert_cmpstr(get_value(studio, "slot.3"), ==, "");
    g_assert_cmpstr(get_value(studio, "slot.4.averaging.8"), ==, "500");

    fit_module("slot-5", "thermocouples");
    fit_module("slot-6", "ari");
    fit_module("slot-7", "aco");
    fit_module("slot-8", "aio");
    /* The processor's 0.6 A, four modules of 1.2 A and one of 0.8 A; 3 * 10 + 6 + 9 words. */
    studio_find("=Current: 6.2 of 10.0 A");
    studio_find("=Words: 45 of 128");
    studio_click("AntRackPage/layout_button");
    studio_choose("supply", "CT2CPS220");
    studio_find("AntRackPage/~draw 6.2 A, and the power supply gives 6.0 A");
    g_assert_true(is_marked("Rack"));
    studio_click("slot-8");
    studio_press("Delete");
    studio_find("=Current: 5.4 of 6.0 A");
    g_assert_false(is_marked("Rack"));
}

static AntParameterState *read_parameters(const Daemon *daemon)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(AntClient) client = ant_client_new(daemon->url, NULL);
    AntParameterState *state = ant_client_read_parameters(client, &error);
    g_assert_no_error(error);
    return state;
}

static gboolean is_in_effect(const Daemon *daemon, const char *key, const char *value)
{
    g_autoptr(AntParameterState) state = read_parameters(daemon);
    return g_str_equal(ant_parameters_get_text(state->active, "%s", key), value);
}

static void write_from_elsewhere(const Daemon *daemon, const char *key, const char *value)
{
    g_autoptr(AntParameterState) state = read_parameters(daemon);
    g_autoptr(AntClient) client = ant_client_new(daemon->url, NULL);
    g_assert_true(ant_configuration_override(state->stored, state->algorithm, key, value, NULL));
    g_assert_true(ant_client_write_parameters(client, state->revision, state->stored, NULL));
}

static void test_own_value_is_written_and_takes_effect(Studio *studio)
{
    g_autoptr(Daemon) daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    studio_launch(studio, (AntLaunch){.target = daemon->url});
    open_page("Ports");
    studio_choose("own.com1.protocol", "Modbus slave");
    studio_enter("own.com1.address", "250");
    studio_find("AntStagingBar/~a Modbus address must be from 1 to 247");
    g_assert_false(gtk_widget_is_sensitive(studio_find("write_button")));
    studio_enter("own.com1.address", "17");

    studio_press("ctrl+q");
    studio_find("AdwMessageDialog/=Discard the Edits?");
    studio_click("AdwMessageDialog/=Cancel");
    studio_await_absence("AdwMessageDialog");

    write_from_elsewhere(daemon, "com1.speed", "19200");
    studio_await_notice("Your edits are kept");
    studio_click("write_button");
    studio_await_notice("It takes a restart");
    studio_find("row.com1.address/=In effect now: 1");
    g_assert_true(is_in_effect(daemon, "com1.address", "1"));

    studio_click("AntStagingBar/restart_button");
    studio_find("row.com1.address/~own value is in effect: 17");
    g_assert_true(is_in_effect(daemon, "com1.address", "17"));
    g_assert_true(is_in_effect(daemon, "com1.speed", "19200"));
    g_assert_cmpstr(get_value(studio, "com1.address"), ==, "1");
    studio_click("take_button");
    WAIT_UNTIL(has_value(studio, "com1.address", "17"));
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/controller-view/parameters", test_parameters_are_checked_as_typed);
    studio_test_add("/controller-view/rack", test_rack_is_built_within_its_budgets);
    studio_test_add("/controller-view/own-value", test_own_value_is_written_and_takes_effect);
    return studio_test_run();
}

/* The welcome page, preferences, the project's properties, printing and export. */
#include "model/project-file.h"
#include "tests/support/builder.h"
#include "tests/support/program.h"
#include "tests/ui/studio.h"
#include "ui/preferences.h"
#include "ui/recent.h"
#include "ui/resources.h"
#include "ui/window-private.h"

#include <glib/gstdio.h>
#include <signal.h>

#define SMALLEST_WIDTH 1024
#define SMALLEST_HEIGHT 700

static void launch_with_two_pages(Studio *studio)
{
    g_autoptr(AntProject) project = ant_project_new();
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "spare_tag", ANT_TYPE_BOOL, NULL);
    build_bound(project, build_page(project, "Filling"), "TON", "fill_timer", "PT T#2s");
    build_bound(project, build_page(project, "Draining"), "TOF", "drain_timer", "PT T#3s");
    studio_launch_project(studio, project, NULL);
}

static void choose_from_menu(const char *submenu, const char *item)
{
    studio_click("menu_button");
    if (submenu != NULL) {
        studio_click(submenu);
    }
    studio_click(item);
}

static void test_welcome(Studio *studio)
{
    g_autoptr(Daemon) daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    g_autoptr(AntProject) project = ant_project_new();
    build_page(project, "Main");
    const char *path = studio_get_path(studio, "pump_<1>" ANT_PROJECT_SUFFIX);
    g_assert_true(ant_project_save(project, path, NULL));
    ant_recent_add(path);
    ant_recent_add(studio_get_path(studio, "gone.xml"));
    ant_preferences_set(ANT_PREFERENCE_TARGET, daemon->url);
    studio_launch(studio, (AntLaunch){.shows_welcome = TRUE});
    studio_click("recent_list/=Forget");
    studio_await_absence("recent_list/=gone.xml");
    studio_click("recent_list/=pump_<1>.antares");
    studio_find("AntProjectTree/=pump_<1>");
    g_assert_cmpstr(ant_target_get_url(ant_workspace_get_target(studio->workspace)), ==,
                    daemon->url);

    studio_click("menu_button");
    studio_click("=Close Project");
    studio_click("example_list/=Feedback counter");
    WAIT_UNTIL(studio_is_live(studio));
    g_autoptr(AntStatus) status = controller_read_status(daemon);
    g_assert_cmpint(status->algorithm, ==, ANT_ALGORITHM_NONE);

    g_auto(GStrv) examples = ant_examples_list();
    for (char **name = examples; *name != NULL; name++) {
        g_assert_nonnull(ant_example_get_summary(*name));
    }
}

static void test_preferences(Studio *studio)
{
    launch_with_two_pages(studio);
    studio_press("F8");
    g_assert_null(studio_look_up("AntMessagesPanel/~spare_tag"));
    display_set_keyboard("ru");
    studio_press("ctrl+Cyrillic_be");
    display_set_keyboard("us");
    studio_click("report-unused-tags");
    studio_find("AntMessagesPanel/~spare_tag");
    studio_choose("colour-scheme", "Dark");
    WAIT_UNTIL(adw_style_manager_get_dark(adw_style_manager_get_default()));

    studio_click("AntPreferencesWindow/=Canvas");
    studio_choose("wheel-zoom", "About the centre");
    g_assert_cmpint(ant_preferences_get_number(ANT_PREFERENCE_WHEEL_ZOOM), ==,
                    ANT_WHEEL_ZOOM_AT_CENTRE);
    studio_click("AntPreferencesWindow/=Grid");
    studio_click("snap");
    studio_enter("grid-step-y", "30");
    AntGrid grid = ant_preferences_get_grid();
    g_assert_false(grid.snaps);
    g_assert_cmpint(grid.step.x, ==, 10);
    g_assert_cmpint(grid.step.y, ==, 30);
    studio_press("Escape");
    studio_await_absence("AntPreferencesWindow");
}

static gboolean file_holds(const char *path, const char *text)
{
    g_autofree char *contents = NULL;
    gsize size = 0;
    return g_file_get_contents(path, &contents, &size, NULL) &&
           memmem(contents, size, text, strlen(text)) != NULL;
}

/* In the real program and the bare C locale. Russian has the longer words, too. */
static void test_language_and_smallest_size(Studio *studio)
{
    g_autofree char *file = g_build_filename(g_get_user_config_dir(), "antares/studio.ini", NULL);
    g_autofree char *smallest =
        g_strdup_printf("WIDTH=%d\nHEIGHT=%d\n", SMALLEST_WIDTH, SMALLEST_HEIGHT);
    ant_preferences_remember_number("window-width", SMALLEST_WIDTH);
    ant_preferences_remember_number("window-height", SMALLEST_HEIGHT);
    g_object_set(ant_preferences_get(), ANT_PREFERENCE_LANGUAGE, ANT_LANGUAGE_RUSSIAN, NULL);
    WAIT_UNTIL(file_holds(file, "language="));
    g_autoptr(Daemon) daemon = daemon_start(studio_get_path(studio, "state"), NULL);
    const char *program = g_test_get_filename(G_TEST_BUILT, "app/antares-studio", NULL);
    GPid pid = process_spawn(
        (const char *[]){"env", "LC_ALL=C", program, "--target", daemon->url, NULL}, -1);
    display_send("search", "--sync", "--onlyvisible", "--name", "Antares$", "windowactivate",
                 "--sync", NULL);
    g_autofree char *seen =
        command_dup_output("xdotool getactivewindow getwindowname getwindowgeometry --shell");
    process_end(pid, SIGTERM);
    g_test_message("%s", seen);
    g_assert_nonnull(strstr(seen, "Безымянный"));
    g_assert_nonnull(strstr(seen, smallest));
}

static int get_width(const char *path)
{
    return gtk_widget_get_width(studio_find(path));
}

static void drag_handle(const char *paned, int distance)
{
    GtkWidget *widget = studio_find(paned);
    double x = gtk_paned_get_position(GTK_PANED(widget));
    double y = gtk_widget_get_height(widget) / 2.0;
    display_point_at(widget, x, y);
    display_send("mousedown", "1", NULL);
    display_point_at(widget, x + distance, y);
    display_send("mouseup", "1", NULL);
}

static void test_layout_is_remembered(Studio *studio)
{
    studio_launch(studio, (AntLaunch){0});
    int usual_window = get_width("AntWindow");
    int usual_palette = get_width("AntPalette");
    int usual_inspector = get_width("AntInspector");
    display_send("getactivewindow", "windowsize", "1250", "750", NULL);
    WAIT_UNTIL(get_width("AntWindow") < usual_window);
    drag_handle("sidebar_paned", 60);
    drag_handle("inspector_paned", -40);
    WAIT_UNTIL(get_width("AntPalette") > usual_palette &&
               get_width("AntInspector") > usual_inspector);
    int window = get_width("AntWindow");
    int palette = get_width("AntPalette");
    int inspector = get_width("AntInspector");
    studio_press("ctrl+q");
    WAIT_UNTIL(studio->window == NULL);

    studio_launch(studio, (AntLaunch){.shows_welcome = TRUE});
    studio_press("Return");
    studio_find("AntPalette");
    g_assert_cmpint(get_width("AntWindow"), ==, window);
    WAIT_UNTIL(get_width("AntPalette") == palette && get_width("AntInspector") == inspector);
}

static void test_properties(Studio *studio)
{
    launch_with_two_pages(studio);
    choose_from_menu(NULL, "=Project Properties");
    studio_find("AntSettingsForm/~built.antares");
    studio_type("Boiler\t4\t17");
    studio_press("Return");
    const AntSettings *settings = ant_project_get_settings(studio_get_project(studio));
    g_assert_cmpstr(settings->name, ==, "Boiler");
    g_assert_cmpint(settings->version_minor, ==, 17);
    studio_click("AntSettingsForm/=Reset");
    settings = ant_project_get_settings(studio_get_project(studio));
    g_assert_cmpint(settings->version_major, ==, 1);
    g_assert_cmpint(settings->version_minor, ==, 0);
    studio_click("undo_button");
    g_assert_cmpint(ant_project_get_settings(studio_get_project(studio))->version_major, ==, 4);
}

static const char *export(Studio *studio, const char *item, const char *name)
{
    const char *path = studio_get_path(studio, name);
    choose_from_menu("=Export", item);
    studio_choose_file(path);
    studio_await_notice(name);
    return path;
}

static gboolean pdf_says(const char *path, const char *words)
{
    g_autofree char *command = g_strdup_printf("pdftotext '%s' -", path);
    g_autofree char *text = command_dup_output(command);
    return strstr(text, words) != NULL;
}

static void assert_sheet(const char *path, const char *pattern)
{
    g_autofree char *command = g_strdup_printf("pdfinfo '%s'", path);
    assert_command_prints(command, pattern);
}

static void test_export(Studio *studio)
{
    launch_with_two_pages(studio);
    const char *whole = export(studio, "=Project as PDF…", "whole.pdf");
    g_assert_true(pdf_says(whole, "drain_timer"));
    g_assert_true(pdf_says(whole, "spare_tag"));
    g_assert_true(pdf_says(whole, "0001"));
    assert_sheet(whole, "Page size: +841\\.\\d+ x 595\\.");

    studio_click("AntProjectTree/=Draining");
    const char *one = export(studio, "=Diagram as PDF…", "one.pdf");
    g_assert_true(pdf_says(one, "drain_timer"));
    g_assert_false(pdf_says(one, "fill_timer"));
    g_assert_true(file_holds(export(studio, "=Diagram as SVG…", "one.svg"), "<svg"));

    choose_from_menu("=Export", "=Diagram as PNG…");
    studio_choose_file(studio_get_path(studio, "bare"));
    studio_await_notice("bare.png");
    g_autoptr(GdkTexture) picture =
        gdk_texture_new_from_filename(studio_get_path(studio, "bare.png"), NULL);
    g_assert_nonnull(picture);
    g_assert_false(ant_document_is_modified(studio_get_document(studio)));
}

static void test_print_to_file(Studio *studio)
{
    launch_with_two_pages(studio);
    choose_from_menu("=Print", "=Page Setup…");
    studio_click("GtkPageSetupUnixDialog/=Portrait");
    studio_click("GtkPageSetupUnixDialog/=Apply");
    studio_await_absence("GtkPageSetupUnixDialog");

    const char *path = studio_get_path(studio, "built.pdf");
    studio_press("ctrl+p");
    studio_click("GtkPrintUnixDialog/=Print to File");
    studio_click("GtkPrintUnixDialog/GtkButton/=Print");
    WAIT_UNTIL(file_holds(path, "%%EOF"));
    g_assert_true(pdf_says(path, "fill_timer"));
    g_assert_true(pdf_says(path, "drain_timer"));
    assert_sheet(path, "Page size: +595\\.\\d+ x 841\\.");
}

static gboolean count_frame(GtkWidget *widget, GdkFrameClock *clock, gpointer frames)
{
    (*(guint *)frames)++;
    return G_SOURCE_CONTINUE;
}

static guint count_toasts(void)
{
    guint count = 0;
    for (GtkWidget *child = gtk_widget_get_first_child(studio_find("toast_overlay")); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        count += g_str_equal(G_OBJECT_TYPE_NAME(child), "AdwToastWidget");
    }
    return count;
}

/* Notices come and are withdrawn while their toasts are still in motion. */
static void test_quick_notices(Studio *studio)
{
    const guint notice_count = 30;
    const guint frames_apart = 3;
    const guint withdrawn_each = 4;
    launch_with_two_pages(studio);
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", TRUE, NULL);
    guint frames = 0;
    guint tick =
        gtk_widget_add_tick_callback(GTK_WIDGET(studio->window), count_frame, &frames, NULL);
    for (guint i = 1; i <= notice_count; i++) {
        g_autofree char *text = g_strdup_printf("Notice %u", i / 2);
        ant_workspace_offer(studio->workspace, text, "Undo", "win.undo");
        if (i % withdrawn_each == 0) {
            ant_window_dismiss_notice(studio->window);
        }
        WAIT_UNTIL(frames >= i * frames_apart);
    }
    gtk_widget_remove_tick_callback(GTK_WIDGET(studio->window), tick);
    ant_workspace_notify(studio->workspace, "The last");
    studio_find("AdwToastWidget/=The last");
    ant_window_dismiss_notice(studio->window);
    WAIT_UNTIL(count_toasts() == 0);
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
}

static GtkIconPaintable *look_up_icon(int size)
{
    GtkIconTheme *theme = gtk_icon_theme_get_for_display(gdk_display_get_default());
    return gtk_icon_theme_lookup_icon(theme, "edit-copy-symbolic", NULL, size, 1, GTK_TEXT_DIR_LTR,
                                      0);
}

/* An icon that is never freed cannot be freed in a worker while GTK's cache hands it out. */
static void test_icons_are_kept(Studio *studio)
{
    /* GTK itself holds the last 100 icons of up to 128 pixels. */
    const int largest_size = 128;
    GtkIconPaintable *first = look_up_icon(1);
    g_object_add_weak_pointer(G_OBJECT(first), (gpointer *)&first);
    g_object_unref(first);
    for (int size = 2; size <= largest_size; size++) {
        g_object_unref(look_up_icon(size));
    }
    g_assert_nonnull(first);
    g_object_remove_weak_pointer(G_OBJECT(first), (gpointer *)&first);
}

int main(int argc, char **argv)
{
    studio_test_init(&argc, &argv);
    studio_test_add("/window/welcome", test_welcome);
    studio_test_add("/window/preferences", test_preferences);
    studio_test_add("/window/language", test_language_and_smallest_size);
    studio_test_add("/window/layout", test_layout_is_remembered);
    studio_test_add("/window/properties", test_properties);
    studio_test_add("/window/export", test_export);
    studio_test_add("/window/print", test_print_to_file);
    studio_test_add("/window/quick-notices", test_quick_notices);
    studio_test_add("/window/icons-are-kept", test_icons_are_kept);
    return studio_test_run();
}

/* The life of a window test, and what it can ask of the studio and of a controller. */
#include "tests/ui/studio.h"

#include "controller/controller.h"
#include "model/project-file.h"
#include "ui/preferences.h"

#include <execinfo.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <unistd.h>

#define STACK_FRAMES 64

static char *home;
static AntApplication *application;
static AntController *simulator;
static GString *said;

/* A fault that depends on timing may never show under a debugger, so its one report must tell
 * where it was. addr2line turns the offsets into lines. */
static void print_stack(int number)
{
    void *frames[STACK_FRAMES];
    backtrace_symbols_fd(frames, backtrace(frames, STACK_FRAMES), STDERR_FILENO);
    raise(number);
}

static void print_stack_on_faults(void)
{
    static const int faults[] = {SIGSEGV, SIGBUS, SIGTRAP, SIGABRT};
    struct sigaction action = {.sa_handler = print_stack, .sa_flags = SA_RESETHAND};
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_assert_no_errno(sigaction(faults[i], &action, NULL));
    }
}

void studio_test_init(int *argc, char ***argv)
{
    static const char *const folders[] = {"HOME",          "XDG_CONFIG_HOME", "XDG_STATE_HOME",
                                          "XDG_DATA_HOME", "XDG_CACHE_HOME",  "XDG_RUNTIME_DIR"};
    home = g_dir_make_tmp("antares-window-XXXXXX", NULL);
    g_assert_nonnull(home);
    for (gsize i = 0; i < G_N_ELEMENTS(folders); i++) {
        g_setenv(folders[i], home, TRUE);
    }
    /* Nothing of the desktop that the tests are run from is touched. */
    g_setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", TRUE);
    g_setenv("DBUS_SYSTEM_BUS_ADDRESS", "disabled:", TRUE);
    g_setenv("GSETTINGS_BACKEND", "memory", TRUE);
    g_setenv("GIO_USE_VFS", "local", TRUE);
    g_setenv("GIO_USE_VOLUME_MONITOR", "unix", TRUE);
    g_setenv("GTK_A11Y", "none", TRUE);
    g_setenv("GTK_IM_MODULE", "simple", TRUE);
    g_setenv("ADW_DISABLE_PORTAL", "1", TRUE);
    g_test_init(argc, argv, NULL);
    print_stack_on_faults();
}

static void forget_preferences(void)
{
    g_auto(GStrv) keys = ant_preferences_list_keys("");
    for (char **key = keys; *key != NULL; key++) {
        ant_preferences_set(*key, NULL);
    }
}

static void run_test(gconstpointer data)
{
    void (*const *test)(Studio *) = data;
    g_autofree char *folder = g_build_filename(home, "test-XXXXXX", NULL);
    Studio studio = {.folder = g_mkdtemp(folder)};
    simulator = ant_controller_new(NULL, ANT_BASE_ADDRESS, NULL);
    forget_preferences();
    said = g_string_new(NULL);
    (*test)(&studio);
    if (studio.window != NULL) {
        ant_window_abandon(studio.window);
    }
    /* This also shows that nothing keeps a closed window alive. */
    WAIT_UNTIL(studio.window == NULL);
    g_clear_pointer(&simulator, ant_controller_free);
    g_string_free(said, TRUE);
}

void studio_test_add(const char *name, void (*test)(Studio *studio))
{
    g_test_add_data_func_full(name, g_memdup2(&test, sizeof test), run_test, g_free);
}

static int open_simulator(gpointer user_data, GError **error)
{
    return ant_controller_open_socket(simulator, error);
}

static void remove_tree(const char *path)
{
    g_autoptr(GDir) folder = NULL;
    if (!g_file_test(path, G_FILE_TEST_IS_SYMLINK)) {
        folder = g_dir_open(path, 0, NULL);
    }
    for (const char *name = folder != NULL ? g_dir_read_name(folder) : NULL; name != NULL;
         name = g_dir_read_name(folder)) {
        g_autofree char *inner = g_build_filename(path, name, NULL);
        remove_tree(inner);
    }
    g_remove(path);
}

int studio_test_run(void)
{
    display_start();
    application = ant_application_new((AntSimulator){open_simulator});
    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
                 FALSE, "gtk-recent-files-enabled", FALSE, NULL);
    /* No real printer is looked for. GTK 4.8 has no variable for this. */
    g_object_set(gtk_settings_get_default(), "gtk-print-backends", "file", NULL);
    /* However slow the machine, two clicks with no move between them are a double click. */
    g_object_set(gtk_settings_get_default(), "gtk-double-click-time", G_MAXINT, NULL);
    int status = g_test_run();
    ant_preferences_close();
    display_stop();
    remove_tree(home);
    return status;
}

static void log_text(AntWorkspace *workspace, const char *text)
{
    g_test_message("the studio says: %s", text);
    g_string_append_printf(said, "%s\n", text);
}

void studio_await_notice(const char *text)
{
    WAIT_UNTIL(strstr(said->str, text) != NULL);
    g_string_truncate(said, 0);
}

void studio_launch(Studio *studio, AntLaunch launch)
{
    studio->window = ant_application_open_window(application, &launch);
    studio->workspace = ant_window_get_workspace(studio->window);
    g_object_add_weak_pointer(G_OBJECT(studio->window), (gpointer *)&studio->window);
    g_signal_connect(studio->workspace, "failure", G_CALLBACK(log_text), NULL);
    g_signal_connect(studio->workspace, "notice", G_CALLBACK(log_text), NULL);
    WAIT_UNTIL(gtk_window_is_active(GTK_WINDOW(studio->window)));
    display_settle();
}

void studio_launch_project(Studio *studio, const AntProject *project, const char *target)
{
    const char *path = studio_get_path(studio, "built" ANT_PROJECT_SUFFIX);
    g_autoptr(GError) error = NULL;
    ant_project_save(project, path, &error);
    g_assert_no_error(error);
    studio_launch(studio, (AntLaunch){.file = path, .target = target});
    WAIT_UNTIL(ant_document_get_path(studio_get_document(studio)) != NULL);
    WAIT_UNTIL(ant_document_is_compiled(studio_get_document(studio)));
    studio_find("AntStatusBar/=Connected");
    display_settle();
}

const char *studio_get_path(Studio *studio, const char *name)
{
    char *path = g_build_filename(studio->folder, name, NULL);
    g_test_queue_free(path);
    return path;
}

AntProject *studio_get_project(Studio *studio)
{
    return ant_workspace_get_project(studio->workspace);
}

AntDocument *studio_get_document(Studio *studio)
{
    return ant_workspace_get_document(studio->workspace);
}

AntId studio_get_subject(Studio *studio)
{
    return ant_workspace_get_subject(studio->workspace);
}

gboolean studio_is_live(Studio *studio)
{
    return ant_live_is_enabled(ant_workspace_get_live(studio->workspace));
}

static gboolean is_value(const AntLiveValue *live, const char *expected)
{
    char text[ANT_VALUE_TEXT_SIZE];
    return live != NULL && g_str_equal(ant_value_format(live->type, live->value, text), expected);
}

gboolean studio_pin_shows(Studio *studio, AntPinRef pin, const char *value)
{
    AntLive *live = ant_workspace_get_live(studio->workspace);
    AntHandle handle =
        ant_place_find_pin(ant_workspace_get_place(studio->workspace), ant_live_get_image(live),
                           studio_get_project(studio), pin);
    return !ant_live_is_stale(live) && is_value(ant_live_get_value(live, handle), value);
}

gboolean controller_has(const Daemon *daemon, const char *name, const char *value)
{
    g_autoptr(AntClient) client = ant_client_new(daemon->url, NULL);
    AntLiveValue live;
    guint32 checksum = 0;
    return ant_client_resolve(client, &name, 1, &live, &checksum, NULL) &&
           ant_client_read(client, checksum, &live, 1, NULL) && is_value(&live, value);
}

AntStatus *controller_read_status(const Daemon *daemon)
{
    g_autoptr(AntClient) client = ant_client_new(daemon->url, NULL);
    g_autoptr(GError) error = NULL;
    AntStatus *status = ant_client_read_status(client, &error);
    g_assert_no_error(error);
    return status;
}

#include "tests/ui/display.h"

#include "tests/support/daemon.h"

#include <fcntl.h>
#include <gdk/x11/gdkx.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#define LINE_SIZE 256

static GPid server;
static GPid window_manager;

/* Returns the first line that the program prints and `pattern` matches. The pipe stays open, as the
 * program would die of writing to a closed one. */
static char *start_and_await(GPid *pid, const char *const *arguments, const char *pattern)
{
    int ends[2];
    g_assert_no_errno(pipe2(ends, O_CLOEXEC));
    *pid = process_spawn(arguments, ends[1]);
    close(ends[1]);
    FILE *output = fdopen(ends[0], "r");
    char line[LINE_SIZE];
    do {
        g_assert_nonnull(fgets(line, sizeof line, output));
    } while (!g_regex_match_simple(pattern, line, 0, 0));
    return g_strchomp(g_strdup(line));
}

void display_start(void)
{
    /* With -r no key repeats, however late its release comes. */
    static const char *const xvfb[] = {"Xvfb",     "-displayfd", "1", "-nolisten",   "tcp", "-r",
                                       "-noreset", "-screen",    "0", "1440x900x24", NULL};
    g_autofree char *settings = g_test_build_filename(G_TEST_DIST, "tests/ui/openbox.xml", NULL);
    const char *const openbox[] = {
        "openbox", "--sm-disable", "--config-file", settings, "--startup", "echo ready", NULL};
    g_autofree char *number = start_and_await(&server, xvfb, "^[0-9]+$");
    g_autofree char *name = g_strconcat(":", number, NULL);
    g_test_message("DISPLAY=%s", name);
    g_setenv("DISPLAY", name, TRUE);
    g_setenv("GDK_BACKEND", "x11", TRUE);
    g_setenv("GSK_RENDERER", "cairo", TRUE);
    /* GTK would load a software OpenGL driver all the same. */
    g_setenv("GDK_DEBUG", "gl-disable", TRUE);
    g_free(start_and_await(&window_manager, openbox, "^ready$"));
}

void display_stop(void)
{
    /* Xlib ends a program whose server goes away while it is connected. */
    if (gdk_display_get_default() != NULL) {
        gdk_display_close(gdk_display_get_default());
    }
    process_end(window_manager, SIGTERM);
    process_end(server, SIGTERM);
}

static void set_flag(gboolean *flag)
{
    *flag = TRUE;
}

static void await_frame(GtkWidget *window)
{
    g_autoptr(GdkFrameClock) clock = g_object_ref(gtk_widget_get_frame_clock(window));
    gboolean is_painted = FALSE;
    gulong handler =
        g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(set_flag), &is_painted);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    WAIT_UNTIL(is_painted || !gtk_widget_get_mapped(window));
    /* A window that closed meanwhile has disposed of its clock. */
    if (g_signal_handler_is_connected(clock, handler)) {
        g_signal_handler_disconnect(clock, handler);
    }
}

static gboolean on_queue_drained(gpointer flag)
{
    set_flag(flag);
    return G_SOURCE_REMOVE;
}

void display_settle(void)
{
    gboolean is_drained = FALSE;
    gdk_display_sync(gdk_display_get_default());
    /* Just below the priority of events, so it comes after all that the server has sent. */
    g_idle_add_full(G_PRIORITY_HIGH_IDLE, on_queue_drained, &is_drained, NULL);
    WAIT_UNTIL(is_drained);
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);
        if (gtk_widget_get_mapped(window)) {
            await_frame(window);
        }
    }
}

/* For programs that end by themselves. process_spawn() would fork, which in a process of this size
 * costs more than the program's own work. */
static void run(const char *const *arguments)
{
    pid_t pid = 0;
    g_assert_cmpint(posix_spawnp(&pid, arguments[0], NULL, NULL, (char **)arguments, environ), ==,
                    0);
    int status = 0;
    WAIT_UNTIL(waitpid(pid, &status, WNOHANG) == pid);
    g_assert_cmpint(status, ==, 0);
    display_settle();
}

void display_send(const char *first, ...)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, "xdotool");
    va_list more;
    va_start(more, first);
    for (const char *next = first; next != NULL; next = va_arg(more, const char *)) {
        g_strv_builder_add(builder, next);
    }
    va_end(more);
    g_auto(GStrv) arguments = g_strv_builder_end(builder);
    run((const char *const *)arguments);
}

/* So that the next click counts as a first one, even in the place of the last. */
static void forget_clicks(GtkWidget *widget)
{
    for (; widget != NULL; widget = gtk_widget_get_parent(widget)) {
        g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
        for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
            g_autoptr(GtkEventController) controller = g_list_model_get_item(controllers, i);
            if (GTK_IS_GESTURE_CLICK(controller) &&
                !gtk_gesture_is_active(GTK_GESTURE(controller))) {
                gtk_event_controller_reset(controller);
            }
        }
    }
}

void display_point_at(GtkWidget *widget, double x, double y)
{
    forget_clicks(widget);
    GtkNative *native = gtk_widget_get_native(widget);
    double left = 0;
    double top = 0;
    gtk_native_get_surface_transform(native, &left, &top);
    g_assert_true(gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), x, y, &x, &y));
    g_autofree char *window =
        g_strdup_printf("%lu", gdk_x11_surface_get_xid(gtk_native_get_surface(native)));
    g_autofree char *column = g_strdup_printf("%.0f", left + x);
    g_autofree char *row = g_strdup_printf("%.0f", top + y);
    /* By way of the next pixel, so that there is a motion even if the pointer is already there. */
    g_autofree char *near = g_strdup_printf("%.0f", left + x + 1);
    display_send("mousemove", "--window", window, near, row, NULL);
    display_send("mousemove", "--window", window, column, row, NULL);
}

void display_set_keyboard(const char *layouts)
{
    run((const char *[]){"setxkbmap", layouts, NULL});
}

void display_activate(GtkWindow *window)
{
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(window));
    g_autofree char *id = g_strdup_printf("%lu", gdk_x11_surface_get_xid(surface));
    display_send("windowactivate", id, NULL);
    WAIT_UNTIL(gtk_window_is_active(window));
}

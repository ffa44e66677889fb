/* The studio's connection, to an embedded controller and to a daemon that falls silent. */
#include "controller/controller.h"
#include "service/connection.h"
#include "tests/controller/access.h"
#include "tests/support/daemon.h"
#include "tests/support/plant.h"

#include <signal.h>

/* At 9600 baud, these take several portions. */
#define WATCHED_CELLS 250

typedef struct {
    AntConnection *connection;
    AntImage *image;
    AntConnectionChanges changes;
    gboolean is_done;
    GError *error;
    gsize sent;
} Studio;

static void note_changes(AntConnectionChanges changes, gpointer user_data)
{
    ((Studio *)user_data)->changes |= changes;
}

static void note_progress(gsize sent, gsize total, gpointer user_data)
{
    ((Studio *)user_data)->sent = sent;
}

static void note_done(const GError *error, gpointer user_data)
{
    Studio *studio = user_data;
    studio->is_done = TRUE;
    g_clear_error(&studio->error);
    studio->error = error != NULL ? g_error_copy(error) : NULL;
}

static gboolean await_done(Studio *studio)
{
    WAIT_UNTIL(studio->is_done);
    studio->is_done = FALSE;
    return studio->error == NULL;
}

static void set_up(Studio *studio, gconstpointer data)
{
    studio->image = plant_compile("plant", 1);
}

static void tear_down(Studio *studio, gconstpointer data)
{
    g_clear_error(&studio->error);
    ant_image_unref(studio->image);
}

static const AntLiveValue *get(const Studio *studio, const char *name)
{
    return ant_connection_get_value(studio->connection, make_value(studio->image, name, 0).handle);
}

static void load_and_watch(Studio *studio)
{
    AntHandle handles[WATCHED_CELLS + 3] = {
        [WATCHED_CELLS] = make_value(studio->image, "level", 0).handle,
        make_value(studio->image, "doubled", 0).handle,
        make_value(studio->image, "count", 0).handle,
    };
    for (guint i = 0; i < WATCHED_CELLS; i++) {
        handles[i] = ant_handle_of_cell(ANT_BUFFER_IN_INTEGER, i);
    }
    ant_connection_watch(studio->connection, studio->image->checksum, handles,
                         G_N_ELEMENTS(handles));
    ant_connection_load(studio->connection, studio->image, NULL, TRUE, note_progress, note_done,
                        studio);
    g_assert_true(await_done(studio));
    g_assert_cmpuint(studio->sent, ==, g_bytes_get_size(studio->image->bytes));
    g_assert_cmpuint(ant_connection_get_status(studio->connection)->algorithm, ==,
                     ANT_ALGORITHM_RUNNING);
    g_assert_false(ant_connection_is_stale(studio->connection));
}

static void force_level(Studio *studio)
{
    AntLiveValue level = make_value(studio->image, "level", 21);
    ant_connection_change(studio->connection, ANT_MESSAGE_FORCE, studio->image->checksum, &level, 1,
                          note_done, studio);
}

static void test_simulator(Studio *studio, gconstpointer data)
{
    g_autoptr(AntController) controller = ant_controller_new(NULL, ANT_BASE_ADDRESS, NULL);
    g_autoptr(AntConnection) connection = ant_connection_new_with_opener(
        "simulator", ant_controller_open_socket, controller, note_changes, studio);
    studio->connection = connection;
    load_and_watch(studio);
    g_assert_null(get(studio, "plain"));

    studio->changes = 0;
    force_level(studio);
    g_assert_true(await_done(studio));
    g_assert_true(get(studio, "level")->forced);
    g_assert_true(studio->changes & ANT_CONNECTION_CHANGED_VALUES);
    g_assert_true(studio->changes & ANT_CONNECTION_CHANGED_FORCES);
    const GArray *forces = ant_connection_get_forces(connection);
    g_assert_cmpuint(forces->len, ==, 1);
    g_assert_cmpstr(g_array_index(forces, AntForce, 0).name, ==, "level");
    WAIT_UNTIL(get(studio, "doubled")->value.integer == 42);

    ant_connection_control(connection, ANT_MESSAGE_RELEASE_ALL, note_done, studio);
    g_assert_true(await_done(studio));
    g_assert_cmpuint(ant_connection_get_forces(connection)->len, ==, 0);

    g_autoptr(AntImage) other = plant_compile("plant", 2);
    ant_connection_load(connection, other, NULL, TRUE, NULL, note_done, studio);
    g_assert_true(await_done(studio));
    g_assert_null(get(studio, "level"));
    force_level(studio);
    await_done(studio);
    g_assert_error(studio->error, ANT_REFUSAL, ANT_RESULT_STALE_HANDLE);
}

static void await_loss(Studio *studio)
{
    WAIT_UNTIL(ant_connection_get_state(studio->connection) == ANT_CONNECTION_LOST);
    g_assert_true(ant_connection_is_stale(studio->connection));
    g_assert_nonnull(ant_connection_get_problem(studio->connection));
    g_assert_nonnull(get(studio, "count"));
}

static void await_fresh_values(Studio *studio)
{
    WAIT_UNTIL(!ant_connection_is_stale(studio->connection));
    gint64 count = get(studio, "count")->value.integer;
    WAIT_UNTIL(get(studio, "count")->value.integer > count);
}

static void test_silence(Studio *studio, gconstpointer data)
{
    g_autoptr(Daemon) daemon = daemon_start(g_get_user_data_dir(), NULL);
    studio->connection = ant_connection_new(daemon->url, note_changes, studio, NULL);
    load_and_watch(studio);
    force_level(studio);
    g_assert_true(await_done(studio));

    kill(daemon->pid, SIGSTOP);
    await_loss(studio);
    kill(daemon->pid, SIGCONT);
    await_fresh_values(studio);
    g_assert_true(get(studio, "level")->forced);

    /* Freeing returns although the controller will not answer until afterwards. */
    kill(daemon->pid, SIGSTOP);
    await_loss(studio);
    force_level(studio);
    ant_connection_free(studio->connection);
    kill(daemon->pid, SIGCONT);
    g_main_context_iteration(NULL, FALSE);
    g_assert_false(studio->is_done);
}

static void test_pulled_cable(Studio *studio, gconstpointer data)
{
    const char *folder = g_get_user_data_dir();
    g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
    g_autoptr(Cable) cable = cable_plug(folder);
    g_autoptr(Daemon) daemon = daemon_start(folder, "--serial", cable->controller_end, NULL);
    g_autofree char *url = g_strdup_printf("serial:%s?baud=9600", cable->client_end);
    g_autoptr(AntConnection) connection = ant_connection_new(url, note_changes, studio, NULL);
    studio->connection = connection;
    load_and_watch(studio);

    cable_pull(cable);
    await_loss(studio);
    force_level(studio);
    g_assert_false(await_done(studio));
    cable = cable_plug(folder);
    await_fresh_values(studio);
    g_assert_false(get(studio, "level")->forced);
}

static void free_connection(const GError *error, gpointer user_data)
{
    g_clear_pointer(&((Studio *)user_data)->connection, ant_connection_free);
}

static void test_freed_by_a_callback(Studio *studio, gconstpointer data)
{
    g_autoptr(AntController) controller = ant_controller_new(NULL, ANT_BASE_ADDRESS, NULL);
    studio->connection = ant_connection_new_with_opener("simulator", ant_controller_open_socket,
                                                        controller, NULL, NULL);
    ant_connection_control(studio->connection, ANT_MESSAGE_STOP, free_connection, studio);
    ant_connection_control(studio->connection, ANT_MESSAGE_STOP, note_done, studio);
    WAIT_UNTIL(studio->connection == NULL);
    g_assert_false(studio->is_done);
}

static void add(const char *path, void (*test)(Studio *, gconstpointer))
{
    g_test_add(path, Studio, NULL, set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    add("/connection/simulator", test_simulator);
    add("/connection/silence", test_silence);
    add("/connection/pulled-cable", test_pulled_cable);
    add("/connection/freed-by-a-callback", test_freed_by_a_callback);
    return g_test_run();
}

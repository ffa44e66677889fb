/* The kernel with its store: what outlasts what, and stores that are damaged or cannot be
 * written. */
#include "controller/runtime.h"
#include "tests/controller/access.h"
#include "tests/support/daemon.h"
#include "tests/support/plant.h"

#include <glib/gstdio.h>

static AntRuntime *power_on(void)
{
    g_autoptr(GError) error = NULL;
    AntRuntime *runtime = ant_runtime_new(g_get_user_data_dir(), &error);
    g_assert_no_error(error);
    return runtime;
}

static void cycle_power(AntRuntime **runtime)
{
    ant_runtime_free(*runtime);
    *runtime = power_on();
}

static char *dup_path(const char *name)
{
    return g_build_filename(g_get_user_data_dir(), name, NULL);
}

static char *dup_image_path(int version)
{
    g_autoptr(AntImage) image = plant_compile("plant", version);
    return g_strdup_printf("%s/algorithm-%08X.sc", g_get_user_data_dir(), image->checksum);
}

static gboolean load(AntRuntime *runtime, const char *name, int version, GError **error)
{
    g_autoptr(AntImage) image = plant_compile(name, version);
    return ant_runtime_load(runtime, image, TRUE, error);
}

static gboolean write_number(AntRuntime *runtime, const char *name, gint64 number, GError **error)
{
    g_autoptr(AntImage) image = ant_scanner_dup_image(ant_runtime_get_scanner(runtime));
    AntLiveValue live = make_value(image, name, number);
    return ant_runtime_change(runtime, ANT_MESSAGE_WRITE, image->checksum, &live, 1, error);
}

/* Running version 1 of the plant, with keep1 at 11. */
static AntRuntime *commission(void)
{
    AntRuntime *runtime = power_on();
    g_assert_true(load(runtime, "plant", 1, NULL));
    g_assert_true(write_number(runtime, "keep1", 11, NULL));
    return runtime;
}

static gint64 get(AntRuntime *runtime, const char *name)
{
    return read_number(ant_runtime_get_scanner(runtime), name);
}

static void assert_states(AntRuntime *runtime, AntKernelState kernel, AntAlgorithmState algorithm)
{
    g_autoptr(AntStatus) status = ant_runtime_dup_status(runtime);
    g_assert_cmpuint(status->kernel, ==, kernel);
    g_assert_cmpuint(status->algorithm, ==, algorithm);
}

static void assert_refused(AntRuntime *runtime, AntMessage command, AntResult result)
{
    g_autoptr(GError) error = NULL;
    ant_runtime_control(runtime, command, &error);
    g_assert_error(error, ANT_REFUSAL, (int)result);
}

static void test_run_state_resumes(void)
{
    g_autoptr(AntRuntime) runtime = power_on();
    assert_refused(runtime, ANT_MESSAGE_START, ANT_RESULT_WRONG_STATE);
    g_assert_true(load(runtime, "plant", 1, NULL));
    static const struct {
        AntMessage command;
        AntKernelState kernel;
        AntAlgorithmState algorithm;
    } steps[] = {
        {ANT_MESSAGE_STOP, ANT_KERNEL_RUNNING, ANT_ALGORITHM_STOPPED},
        {ANT_MESSAGE_RESTART, ANT_KERNEL_RUNNING, ANT_ALGORITHM_STOPPED},
        {ANT_MESSAGE_START, ANT_KERNEL_RUNNING, ANT_ALGORITHM_RUNNING},
        {ANT_MESSAGE_KERNEL_STOP, ANT_KERNEL_STOPPED, ANT_ALGORITHM_STOPPED},
        {ANT_MESSAGE_KERNEL_START, ANT_KERNEL_RUNNING, ANT_ALGORITHM_RUNNING},
        {ANT_MESSAGE_DELETE, ANT_KERNEL_RUNNING, ANT_ALGORITHM_NONE},
    };
    for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
        g_assert_true(ant_runtime_control(runtime, steps[i].command, NULL));
        assert_states(runtime, steps[i].kernel, steps[i].algorithm);
        cycle_power(&runtime);
        assert_states(runtime, steps[i].kernel, steps[i].algorithm);
    }
}

static void test_stopped_kernel_stays_stopped(void)
{
    g_autoptr(AntRuntime) runtime = commission();
    g_assert_true(ant_runtime_control(runtime, ANT_MESSAGE_KERNEL_STOP, NULL));
    assert_refused(runtime, ANT_MESSAGE_START, ANT_RESULT_WRONG_STATE);
    g_assert_false(load(runtime, "plant", 2, NULL));
    g_assert_true(ant_runtime_control(runtime, ANT_MESSAGE_RESTART, NULL));
    assert_states(runtime, ANT_KERNEL_STOPPED, ANT_ALGORITHM_STOPPED);
}

static void test_retained_values_follow_the_name(void)
{
    g_autoptr(AntRuntime) runtime = commission();
    g_assert_true(write_number(runtime, "plain", 1, NULL));
    change_number(ant_runtime_get_scanner(runtime), ANT_MESSAGE_FORCE, "keep1", 99);
    g_assert_true(load(runtime, "plant", 2, NULL));
    g_assert_cmpint(get(runtime, "keep1"), ==, 11);
    g_assert_cmpint(get(runtime, "plain"), ==, PLANT_PLAIN_INITIAL);
    g_autofree char *old_image = dup_image_path(1);
    g_assert_false(g_file_test(old_image, G_FILE_TEST_EXISTS));
    g_assert_true(load(runtime, "another", 2, NULL));
    g_assert_cmpint(get(runtime, "keep1"), ==, 0);
}

static void test_restart_ends_a_fault(void)
{
    g_autoptr(AntRuntime) runtime = commission();
    g_assert_true(write_number(runtime, "plain", 1, NULL));
    ant_scanner_raise_fault(ant_runtime_get_scanner(runtime), ANT_FAULT_WATCHDOG);
    assert_refused(runtime, ANT_MESSAGE_START, ANT_RESULT_WRONG_STATE);
    assert_refused(runtime, ANT_MESSAGE_KERNEL_START, ANT_RESULT_WRONG_STATE);
    g_assert_true(ant_runtime_control(runtime, ANT_MESSAGE_RESTART, NULL));
    assert_states(runtime, ANT_KERNEL_RUNNING, ANT_ALGORITHM_RUNNING);
    g_assert_cmpint(get(runtime, "keep1"), ==, 11);
    g_assert_cmpint(get(runtime, "plain"), ==, PLANT_PLAIN_INITIAL);
}

static void test_shutdown_stores(void)
{
    g_autoptr(AntRuntime) runtime = commission();
    change_number(ant_runtime_get_scanner(runtime), ANT_MESSAGE_WRITE, "keep2", -22);
    cycle_power(&runtime);
    g_assert_cmpint(get(runtime, "keep2"), ==, -22);
}

static void flip_middle_byte(const char *path)
{
    g_autofree char *contents = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
    contents[size / 2] ^= 1;
    g_assert_true(g_file_set_contents(path, contents, (gssize)size, NULL));
}

static AntRuntime *recover_from_damage(const char *path)
{
    ant_runtime_free(commission());
    flip_middle_byte(path);
    AntRuntime *runtime = power_on();
    g_assert_true(ant_runtime_control(runtime, ANT_MESSAGE_STOP, NULL));
    assert_refused(runtime, ANT_MESSAGE_RESTART, ANT_RESULT_WRONG_STATE);
    cycle_power(&runtime);
    assert_states(runtime, ANT_KERNEL_FAULT, ANT_ALGORITHM_NONE);
    g_autoptr(AntStatus) status = ant_runtime_dup_status(runtime);
    g_assert_cmpuint(status->error_code, ==, 3);
    g_assert_nonnull(strstr(status->error, path));

    g_assert_true(load(runtime, "plant", 1, NULL));
    cycle_power(&runtime);
    assert_states(runtime, ANT_KERNEL_RUNNING, ANT_ALGORITHM_RUNNING);
    return runtime;
}

static void test_damaged_image(void)
{
    g_autofree char *path = dup_image_path(1);
    g_autoptr(AntRuntime) runtime = recover_from_damage(path);
    g_assert_cmpint(get(runtime, "keep1"), ==, 11);
}

static void test_damaged_state(void)
{
    g_autofree char *path = dup_path("state");
    g_autoptr(AntRuntime) runtime = recover_from_damage(path);
    g_autofree char *kept = dup_path("state.unreadable");
    g_assert_true(g_file_test(kept, G_FILE_TEST_EXISTS));
}

/* What a power cut leaves after the new image is written and before the state names it. */
static void test_load_cut_short(void)
{
    ant_runtime_free(commission());
    g_autoptr(AntImage) image = plant_compile("plant", 2);
    g_autofree char *image_path = dup_image_path(2);
    g_autofree char *scrap = dup_path("unfinished");
    g_assert_true(g_file_set_contents(image_path, g_bytes_get_data(image->bytes, NULL),
                                      (gssize)g_bytes_get_size(image->bytes), NULL));
    g_assert_true(g_file_set_contents(scrap, "ANTST", -1, NULL));
    g_autoptr(AntRuntime) runtime = power_on();
    g_autoptr(AntStatus) status = ant_runtime_dup_status(runtime);
    g_assert_cmpstr(status->version, ==, "1.0");
    g_assert_cmpint(get(runtime, "keep1"), ==, 11);
    g_assert_false(g_file_test(image_path, G_FILE_TEST_EXISTS));
}

static gboolean has_store_fault(AntRuntime *runtime)
{
    g_autoptr(AntStatus) status = ant_runtime_dup_status(runtime);
    return status->store_fault != NULL;
}

/* A folder in the place of the file being written stops even root. */
static void test_unwritable_store(void)
{
    g_autoptr(AntRuntime) runtime = commission();
    g_autofree char *obstacle = dup_path("unfinished");
    WAIT_UNTIL(g_mkdir(obstacle, 0700) == 0);
    change_number(ant_runtime_get_scanner(runtime), ANT_MESSAGE_WRITE, "keep2", 22);
    WAIT_UNTIL(has_store_fault(runtime));
    g_assert_false(write_number(runtime, "keep3", 33, NULL));
    g_assert_true(write_number(runtime, "plain", 1, NULL));
    g_assert_false(load(runtime, "plant", 2, NULL));
    assert_states(runtime, ANT_KERNEL_RUNNING, ANT_ALGORITHM_RUNNING);
    g_assert_cmpint(get(runtime, "plain"), ==, 1);
    assert_refused(runtime, ANT_MESSAGE_STOP, ANT_RESULT_STORAGE);
    assert_states(runtime, ANT_KERNEL_RUNNING, ANT_ALGORITHM_STOPPED);

    g_assert_no_errno(g_rmdir(obstacle));
    WAIT_UNTIL(!has_store_fault(runtime));
    cycle_power(&runtime);
    assert_states(runtime, ANT_KERNEL_RUNNING, ANT_ALGORITHM_STOPPED);
    g_assert_cmpint(get(runtime, "keep3"), ==, 33);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/runtime/run-state-resumes", test_run_state_resumes);
    g_test_add_func("/runtime/stopped-kernel-stays-stopped", test_stopped_kernel_stays_stopped);
    g_test_add_func("/runtime/retained-values-follow-name", test_retained_values_follow_the_name);
    g_test_add_func("/runtime/restart-ends-a-fault", test_restart_ends_a_fault);
    g_test_add_func("/runtime/shutdown-stores", test_shutdown_stores);
    g_test_add_func("/runtime/damaged-image", test_damaged_image);
    g_test_add_func("/runtime/damaged-state", test_damaged_state);
    g_test_add_func("/runtime/load-cut-short", test_load_cut_short);
    g_test_add_func("/runtime/unwritable-store", test_unwritable_store);
    return g_test_run();
}

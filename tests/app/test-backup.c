/* Backups and restores by the command line, against a real daemon. */
#include "service/backup-sections.h"
#include "service/parameters.h"
#include "service/rack.h"
#include "tests/support/builder.h"
#include "tests/support/station.h"

#include <glib/gstdio.h>

#define TUNED_NAMES "read hours gain total guard1.limit guard2.limit"
#define TUNED "hours=120\ngain=2.25\ntotal=18446744073709551615\nguard1.limit=5\nguard2.limit=9\n"
#define ANALOG_SLOT 3

static AntClient *connect_to(const Station *station)
{
    return ant_client_new(station->daemon->url, NULL);
}

static void configure(const Station *station, const char *key, const char *value)
{
    g_autoptr(AntClient) client = connect_to(station);
    g_autoptr(AntParameterState) state = ant_client_read_parameters(client, NULL);
    g_autoptr(GError) error = NULL;
    g_assert_true(ant_configuration_override(state->stored, state->algorithm, key, value, NULL));
    ant_client_write_parameters(client, state->revision, state->stored, &error);
    g_assert_no_error(error);
}

static void commission(Station *station)
{
    station_ask(station, "load station1.xml --source --start");
    configure(station, ANT_KEY_BASE_ADDRESS, "7");
    station_ask(station, "restart");
    station_ask(station, "write hours=120 gain=2.25 total=18446744073709551615 guard2.limit=9");
}

static gint64 get_saved(const AntBackup *backup, const char *name)
{
    g_autoptr(AntSavedSetpoints) saved =
        ant_saved_setpoints_decode(backup->parts[ANT_BACKUP_SETPOINTS].bytes, NULL);
    for (guint i = 0; i < saved->values->len; i++) {
        const AntNamedValue *named = &g_array_index(saved->values, AntNamedValue, i);
        if (g_str_equal(named->name, name)) {
            return named->value.integer;
        }
    }
    g_assert_not_reached();
}

static void write_backup(const AntBackup *backup, const char *path)
{
    g_autoptr(GBytes) bytes = ant_backup_encode(backup);
    file_write(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static void test_onto_a_blank_controller(Station *station, gconstpointer unused)
{
    commission(station);
    station_ask(station, "force hours=1");
    station_ask(station, "backup -o all");
    station_assert_prints(station, "status", "kernel: running\nalgorithm: running\n");
    station_assert_prints(station, "forces", "hours=1\n");
    g_autoptr(AntBackup) backup = ant_backup_read_file("all", NULL);
    g_assert_cmpuint(ant_backup_get_sections(backup), ==, 0x1F);
    g_assert_cmpint(get_saved(backup, "count"), ==, get_saved(backup, "twin"));

    station_cut_power(station, "blank");
    g_autofree char *identity = g_strndup(station_ask(station, "info"), 50);
    g_assert_true(station_json_has(
        station, "restore all --json",
        ".restored == [\"configuration\", \"algorithm\", \"setpoints\", \"modules\"] and "
        ".setpoints == 7 and .\"restart-needed\" == false and "
        "(.remarks | length == 1 and (.[0] | test(\"not retained: 1\")))"));
    station_assert_prints(station, "status", "address: 7\nkernel: running\nalgorithm: stopped\n");
    station_assert_prints(station, "info", identity);
    g_assert_cmpstr(station_ask(station, TUNED_NAMES), ==, TUNED);
    station_ask(station, "upload -o uploaded.xml");

    station_ask(station, "restore all --start");
    WAIT_UNTIL(g_str_equal(station_ask(station, "read guard2.Y"), "guard2.Y=18\n"));
    station_cut_power(station, "blank");
    station_assert_prints(station, "status", "address: 7\nkernel: running\nalgorithm: running\n");
    g_assert_cmpstr(station_ask(station, "read hours gain"), ==, "hours=120\ngain=2.25\n");
}

static void test_sections(Station *station, gconstpointer unused)
{
    station_assert_fails(station, "backup -o file --only algorithm", 1, "no algorithm");
    station_assert_fails(station, "backup -o file --only kernel", 2, "configuration, inventory");
    station_ask(station, "backup -o empty");
    station_assert_fails(station, "restore empty --only setpoints", 1, "no section “setpoints”");
    station_assert_fails(station, "restore empty --only inventory", 1, "for information");

    commission(station);
    station_ask(station, "backup -o file");
    station_ask(station, "load station2.xml --start");
    station_ask(station, "write hours=121");
    station_ask(station, "backup -o file --only setpoints");
    station_ask(station, "write hours=0 plain=3");
    station_assert_fails(station, "restore file --only setpoints --start", 1,
                         "nothing was changed");
    station_ask(station, "restore file --only setpoints");
    g_assert_cmpstr(station_ask(station, "read hours plain"), ==, "hours=121\nplain=3\n");
    station_assert_prints(station, "status", "algorithm: running\n");
    station_assert_prints(station, "status", "\nversion: 2.0\n");
    station_ask(station, "restore file --only algorithm");
    station_assert_prints(station, "status", "\nversion: 1.0\n");

    station_assert_prints(station, "restore empty --only configuration", "restart-needed: yes\n");
    station_assert_prints(station, "status", "address: 7\n");
    station_ask(station, "restart");
    station_assert_prints(station, "status", "address: 1\n");
}

static void test_what_cannot_be_placed(Station *station, gconstpointer unused)
{
    commission(station);
    station_ask(station, "backup -o file");
    AntProject *project = ant_project_new();
    build_bound(project, build_page(project, "main"), "ADD", "", "IN1 1 IN2 1");
    AntId gain = build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "gain", ANT_TYPE_DINT, "3");
    AntId hours = build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "hours", ANT_TYPE_INT, NULL);
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "total", ANT_TYPE_ULINT, NULL);
    BUILD_SET(project, AntTag, gain, retained, TRUE);
    BUILD_SET(project, AntTag, hours, retained, TRUE);
    station_save(project, "other.xml");
    station_ask(station, "load other.xml");

    station_assert_prints(station, "restore file --only setpoints", "setpoints: 1\n");
    const char *remarks = station->last->messages;
    g_assert_nonnull(strstr(remarks, "from another algorithm"));
    g_assert_nonnull(strstr(remarks, "gain was not placed: it has another type"));
    g_assert_nonnull(strstr(remarks, "total was not placed: it is no longer a setpoint"));
    g_assert_nonnull(
        strstr(remarks, "guard2.limit was not placed: the algorithm has no such name"));
    g_assert_cmpstr(station_ask(station, "read hours gain total"), ==,
                    "hours=120\ngain=3\ntotal=0\n");
}

static void assert_untouched(Station *station)
{
    station_assert_prints(station, "status", "address: 7\nkernel: running\nalgorithm: running\n");
    station_assert_prints(station, "status", "restart-needed: no\n");
    g_assert_cmpstr(station_ask(station, TUNED_NAMES), ==, TUNED);
}

static void assert_each_byte_counts(GBytes *file)
{
    g_autoptr(GByteArray) bytes = g_bytes_unref_to_array(g_bytes_ref(file));
    for (guint i = 0; i < bytes->len; i++) {
        g_autoptr(GBytes) cut = g_bytes_new_static(bytes->data, i);
        g_autoptr(GBytes) flipped = g_bytes_new_static(bytes->data, bytes->len);
        g_assert_null(ant_backup_decode(cut, NULL));
        bytes->data[i] ^= 1;
        g_assert_null(ant_backup_decode(flipped, NULL));
        bytes->data[i] ^= 1;
    }
}

static void test_damaged_files(Station *station, gconstpointer unused)
{
    station_ask(station, "load station2.xml --source");
    station_ask(station, "backup -o file");
    commission(station);
    g_autoptr(GBytes) file = file_read("file");
    assert_each_byte_counts(file);
    file_write("cut", g_bytes_get_data(file, NULL), g_bytes_get_size(file) - 1);
    station_assert_fails(station, "restore cut", 1, "cut: the backup is damaged");
    station_assert_fails(station, "backup -o cut --only setpoints", 1, "damaged");
    station_assert_fails(station, "restore station1.xml", 1, "not a backup");

    /* Sound files with one section that is not, for the controller to find out. */
    for (AntBackupSection section = 0; section < ANT_BACKUP_SECTION_COUNT; section++) {
        g_autoptr(AntBackup) backup = ant_backup_decode(file, NULL);
        g_autoptr(GBytes) whole = backup->parts[section].bytes;
        backup->parts[section].bytes =
            g_bytes_new_from_bytes(whole, 0, g_bytes_get_size(whole) - 1);
        write_backup(backup, "malformed");
        if (section != ANT_BACKUP_INVENTORY) {
            station_assert_fails(station, "restore malformed", 1, "nothing was changed: section");
        }
    }
    assert_untouched(station);
}

/* Each is sound alone, but the configuration takes away the algorithm's interface module. */
static void test_configuration_and_algorithm(Station *station, gconstpointer unused)
{
    AntProject *project = station_build(3);
    build_parameters(project, "slot.4=CT1CPM10");
    station_save(project, "linked.xml");
    station_ask(station, "load linked.xml");
    station_ask(station, "backup -o linked");
    station_ask(station, "backup -o mixed");
    commission(station);
    configure(station, "slot.4", "CT1ACI08");
    station_ask(station, "restart");
    station_ask(station, "write guard2.limit=9");
    station_ask(station, "backup -o mixed --only configuration");
    station_assert_fails(station, "restore mixed", 1,
                         "nothing was changed: section “configuration”");
    station_assert_fails(station, "restore linked --only algorithm", 1, "does not suit");
    assert_untouched(station);

    station_ask(station, "backup -o own");
    station_ask(station, "restore linked --start");
    station_assert_prints(station, "status", "address: 1\nkernel: running\nalgorithm: running\n");
    station_ask(station, "restore own --start");
    assert_untouched(station);
}

static AntModuleState read_analog_module(const Station *station)
{
    g_autoptr(AntClient) client = connect_to(station);
    AntModuleState state;
    g_assert_true(ant_client_read_module(client, ANT_MAIN_RACK, ANALOG_SLOT, &state, NULL));
    return state;
}

static void calibrate_at(Station *station, const char *step, double milliamps)
{
    g_autofree char *signal = g_strdup_printf("signal slot[3].in[1]=%.0fmA", milliamps);
    station_ask(station, signal);
    WAIT_UNTIL(ABS(read_analog_module(station).inputs[0].measured.value - milliamps) < 0.001);
    g_autofree char *command = g_strdup_printf("calibrate slot[3].in[1] %s %.0f", step, milliamps);
    station_ask(station, command);
}

static void test_calibration(Station *station, gconstpointer unused)
{
    station_ask(station, "load station1.xml --start");
    calibrate_at(station, "first", 4);
    calibrate_at(station, "second", 20);
    station_ask(station, "backup -o file");

    station_cut_power(station, "blank");
    station_ask(station, "restore file --only modules");
    g_assert_nonnull(strstr(station->last->messages, "Slot 3: CT1ACI08 is not fitted"));
    station_cut_power(station, "other");
    station_ask(station, "load station1.xml");
    AntModuleState before = read_analog_module(station);
    g_assert_false(before.inputs[0].is_calibrated);
    station_ask(station, "restore file");
    AntModuleState after = read_analog_module(station);
    g_assert_true(after.inputs[0].is_calibrated);
    g_assert_false(after.inputs[1].is_calibrated);
    g_assert_cmpuint(after.slot.detected.serial, ==, before.slot.detected.serial);

    file_flip_middle_byte("other/calibration");
    station_cut_power(station, "other");
    station_assert_fails(station, "backup -o file", 1, "calibration is damaged");
    station_ask(station, "restore file --only modules");
    station_ask(station, "backup -o file");
}

static void test_damaged_controller(Station *station, gconstpointer unused)
{
    commission(station);
    station_ask(station, "backup -o file");
    file_flip_middle_byte("state/configuration");
    station_cut_power(station, "state");
    station_assert_fails(station, "backup -o file", 1, "error 2");
    station_assert_prints(station, "restore file --only configuration", "restart-needed: yes\n");
    station_ask(station, "restart");
    station_assert_prints(station, "status", "address: 7\nkernel: running\nalgorithm: running\n");

    station_ask(station, "stop");
    file_flip_middle_byte("state/state");
    station_cut_power(station, "state");
    station_assert_fails(station, "backup -o file", 1, "error 3");
    station_ask(station, "restore file --start");
    assert_untouched(station);
}

/* A folder in the place of the record lets the algorithm be written and then stops the restore. */
static void test_unwritable_configuration(Station *station, gconstpointer unused)
{
    station_ask(station, "load station2.xml --source");
    station_ask(station, "backup -o file");
    commission(station);
    g_assert_no_errno(g_rename("state/configuration", "aside"));
    g_assert_no_errno(g_mkdir("state/configuration", 0700));
    station_assert_fails(station, "restore file", 1, "nothing was changed");
    assert_untouched(station);
    g_assert_no_errno(g_rmdir("state/configuration"));
    g_assert_no_errno(g_rename("aside", "state/configuration"));
    station_cut_power(station, "state");
    station_assert_prints(station, "status", "\nversion: 1.0\n");
    station_assert_prints(station, "status", "algorithm: running\n");
}

static void test_beside_another_engineer(Station *station, gconstpointer unused)
{
    g_autoptr(AntClient) engineer = connect_to(station);
    g_assert_true(ant_client_control(engineer, ANT_MESSAGE_RESTART, NULL));
    station_ask(station, "backup -o file");
    g_autoptr(AntStatus) status = ant_client_read_status(engineer, NULL);
    g_assert_true(status->has_hold);
}

/* At this speed a file crosses in portions of 400 bytes. */
static void test_serial_line(Station *station, gconstpointer unused)
{
    commission(station);
    g_autoptr(Cable) cable = cable_plug(g_get_user_data_dir());
    daemon_stop(station->daemon);
    station->daemon = daemon_start("state", "--serial", cable->controller_end, NULL);
    g_free(station->daemon->url);
    station->daemon->url = g_strdup_printf("serial:%s?baud=9600", cable->client_end);
    station_ask(station, "write guard2.limit=9");
    station_ask(station, "backup -o file");
    station_ask(station, "delete");
    station_ask(station, "restore file --start");
    assert_untouched(station);
    station_ask(station, "upload -o uploaded.xml");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    station_test_add("/backup/blank-controller", test_onto_a_blank_controller);
    station_test_add("/backup/sections", test_sections);
    station_test_add("/backup/unplaced", test_what_cannot_be_placed);
    station_test_add("/backup/damaged-files", test_damaged_files);
    station_test_add("/backup/configuration-and-algorithm", test_configuration_and_algorithm);
    station_test_add("/backup/calibration", test_calibration);
    station_test_add("/backup/damaged-controller", test_damaged_controller);
    station_test_add("/backup/unwritable-configuration", test_unwritable_configuration);
    station_test_add("/backup/another-engineer", test_beside_another_engineer);
    station_test_add("/backup/serial-line", test_serial_line);
    return g_test_run();
}

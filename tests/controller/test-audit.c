/* What the audit log keeps: its folding and bounds, its file, and a real daemon's entries. */
#include "controller/audit-file.h"
#include "controller/audit.h"
#include "tests/controller/access.h"
#include "tests/support/daemon.h"
#include "tests/support/plant.h"
#include "tests/support/program.h"

#include <glib/gstdio.h>
#include <sys/resource.h>
#include <unistd.h>

#define WRITE_PERIOD (100 * G_TIME_SPAN_MILLISECOND)

static const AntCaller panel = {ANT_ROLE_OPERATOR, .place = "192.0.2.1"};

static gboolean add_write(AntHistory *history, const char *name, guint value, gint64 now)
{
    g_autofree char *details = g_strdup_printf("%s=%u", name, value);
    AntAuditEvent event = {ANT_ROLE_OPERATOR, &panel, "write", details, name};
    return ant_history_add(history, &event, (AntMoment){now}, now);
}

static const AntAuditEntry *get_newest(const AntHistory *history)
{
    return ant_history_get_entries(history)->tail->data;
}

static void test_folding(void)
{
    g_autoptr(AntHistory) history = ant_history_new();
    const guint count = 3000;
    for (guint i = 0; i < count; i++) {
        add_write(history, "a", i, i * WRITE_PERIOD);
        add_write(history, "b", i, i * WRITE_PERIOD);
    }
    gint64 end = (count - 1) * WRITE_PERIOD;
    g_assert_cmpuint(ant_history_get_entries(history)->length, ==,
                     (guint)(2 * ANT_HISTORY_UNFOLDED));
    g_assert_cmpstr(get_newest(history)->details, ==, "b=2999");
    g_assert_cmpuint(get_newest(history)->count, ==, count - ANT_HISTORY_UNFOLDED + 1);
    g_assert_cmpint(get_newest(history)->first.time, ==, (ANT_HISTORY_UNFOLDED - 1) * WRITE_PERIOD);
    g_assert_cmpint(get_newest(history)->last.time, ==, end);
    g_assert_true(add_write(history, "other", 1, end));
    g_assert_false(add_write(history, "a", 1, end + ANT_HISTORY_PAUSE));
    g_assert_true(add_write(history, "b", 1, end + ANT_HISTORY_PAUSE + 1));
}

static void test_floods(void)
{
    g_autoptr(AntHistory) history = ant_history_new();
    AntAuditEvent stop = {ANT_ROLE_ENGINEER, .action = "stop"};
    ant_history_add(history, &stop, (AntMoment){0}, 0);
    for (guint i = 0; i < 2 * ANT_HISTORY_PER_ACTOR; i++) {
        AntCaller stranger = {0};
        g_snprintf(stranger.place, sizeof stranger.place, "2001:db8::%x", i);
        AntAuditEvent event = {ANT_ACTOR_STRANGER, &stranger, "handshake",
                               .outcome = ANT_AUDIT_DENIED};
        ant_history_add(history, &event, (AntMoment){0}, 0);
    }
    for (guint i = 0; i < 2 * ANT_HISTORY_PER_ACTOR; i++) {
        add_write(history, "slow", i, i * G_TIME_SPAN_HOUR);
    }
    const GQueue *entries = ant_history_get_entries(history);
    g_assert_cmpuint(entries->length, ==, 1 + ANT_HISTORY_UNFOLDED + ANT_HISTORY_PER_ACTOR);
    g_assert_cmpstr(((const AntAuditEntry *)entries->head->data)->action, ==, "stop");
}

static void test_damaged_file(void)
{
    g_autoptr(AntFolder) folder = ant_folder_open(g_get_user_state_dir(), NULL);
    g_autoptr(AntHistory) history = ant_history_new();
    add_write(history, "a", 1, 0);
    add_write(history, "b", 2, 0);
    add_write(history, "c", 3, 0);
    g_autoptr(GByteArray) records = ant_audit_file_encode(history, 0);
    guint record_size = records->len / 3;
    for (guint i = 0; i < record_size; i++) {
        g_autoptr(GByteArray) damaged = ant_audit_file_encode(history, 0);
        damaged->data[record_size + i] ^= 1;
        g_byte_array_prepend(damaged, records->data, i);
        g_byte_array_append(damaged, records->data + record_size, i);
        g_autofree char *path = g_build_filename(g_get_user_state_dir(), "audit", NULL);
        g_assert_true(g_file_set_contents_full(path, (const char *)damaged->data, damaged->len,
                                               G_FILE_SET_CONTENTS_NONE, 0600, NULL));
        g_autoptr(AntHistory) restored = ant_history_new();
        ant_audit_file_read(folder, restored);
        g_assert_cmpuint(ant_history_get_entries(restored)->length, ==, 2);
        g_assert_cmpstr(get_newest(restored)->details, ==, "c=3");
    }
}

static void test_csv(void)
{
    AntMoment moment = {1000000000LL * G_USEC_PER_SEC, 180};
    AntAuditEntry entry = {
        7,          9,      moment, moment,         2, ANT_ROLE_VIEWER, ANT_AUDIT_DENIED,
        "=1+1@::1", "stop", "",     "no, \"never\""};
    g_autoptr(GString) csv = g_string_new(NULL);
    ant_audit_entry_append_csv(&entry, csv);
    g_assert_cmpstr(csv->str, ==,
                    "7,2001-09-09T04:46:40+03:00,viewer,'=1+1@::1,stop,,denied,"
                    "\"no, \"\"never\"\"\",2,2001-09-09T04:46:40+03:00\n");
}

/* A line for each entry: its action, its details and the number of its outcome. */
static char *dup_summary(const char *url)
{
    g_autoptr(AntClient) client = ant_client_new(url, NULL);
    g_autoptr(GPtrArray) entries = ant_client_read_audit(client, NULL);
    GString *summary = g_string_new(NULL);
    for (guint i = 0; i < entries->len; i++) {
        const AntAuditEntry *entry = entries->pdata[i];
        g_assert_cmpuint(entry->number, ==, i + 1);
        g_string_append_printf(summary, "%s|%s|%u\n", entry->action, entry->details,
                               entry->outcome);
    }
    return g_string_free(summary, FALSE);
}

static void test_across_a_kill(void)
{
    enter_scratch_folder();
    Daemon *daemon = daemon_start("state", NULL);
    g_autoptr(AntImage) image = plant_compile("plant", 2);
    g_autoptr(AntClient) client = ant_client_new(daemon->url, NULL);
    AntLiveValue values[] = {make_value(image, "level", -3), make_value(image, "keep1", 4)};
    g_assert_false(ant_client_control(client, ANT_MESSAGE_START, NULL));
    g_assert_true(ant_client_load(client, image->bytes, TRUE, NULL));
    g_assert_true(ant_client_change(client, ANT_MESSAGE_FORCE, image->checksum, values, 2, NULL));
    g_assert_true(ant_client_change(client, ANT_MESSAGE_RELEASE, image->checksum, values, 1, NULL));
    g_assert_true(ant_client_control(client, ANT_MESSAGE_STOP, NULL));
    daemon_kill(daemon);
    FILE *file = fopen("state/audit", "a");
    g_assert_nonnull(file);
    fputs("AUD\1\x50 torn", file);
    fclose(file);
    daemon_stop(daemon_start("state", NULL));

    daemon = daemon_start("state", NULL);
    g_autofree char *start = g_strdup_printf("controller-start|version=" ANT_VERSION
                                             " name=plant checksum=%08X algorithm=stopped|0\n",
                                             image->checksum);
    g_autofree char *expected =
        g_strdup_printf("controller-start|version=" ANT_VERSION "|0\n"
                        "start||1\n"
                        "load|name=plant version=2.0 checksum=%08X start=yes|0\n"
                        "force|level=-3 keep1=4|0\n"
                        "release|level|0\n"
                        "stop||0\n"
                        "%scontroller-end||0\n%s",
                        image->checksum, start, start);
    /* The speed of a bridged line makes each page a single entry. */
    g_autofree char *slow = g_strconcat(daemon->url, "?baud=1200", NULL);
    g_autofree char *summary = dup_summary(slow);
    g_assert_cmpstr(summary, ==, expected);
    daemon_stop(daemon);
    g_assert_no_errno(g_chdir("/"));
}

static gboolean has_store_fault(AntClient *client)
{
    g_autoptr(AntStatus) status = ant_client_read_status(client, NULL);
    return *status->store_fault != '\0';
}

static void test_full_disk(void)
{
    enter_scratch_folder();
    Daemon *daemon = daemon_start("state", NULL);
    g_autoptr(AntImage) image = plant_compile("plant", 1);
    g_autoptr(AntClient) client = ant_client_new(daemon->url, NULL);
    g_assert_true(ant_client_load(client, image->bytes, TRUE, NULL));
    struct rlimit usual;
    g_assert_no_errno(prlimit(daemon->pid, RLIMIT_FSIZE, NULL, &usual));
    g_assert_no_errno(
        prlimit(daemon->pid, RLIMIT_FSIZE, &(struct rlimit){0, usual.rlim_max}, NULL));
    g_assert_true(ant_client_control(client, ANT_MESSAGE_RELEASE_ALL, NULL));
    WAIT_UNTIL(has_store_fault(client));
    ant_client_control(client, ANT_MESSAGE_STOP, NULL);
    g_autoptr(AntStatus) status = ant_client_read_status(client, NULL);
    g_assert_cmpuint(status->algorithm, ==, ANT_ALGORITHM_STOPPED);
    g_free(dup_summary(daemon->url));

    g_assert_no_errno(prlimit(daemon->pid, RLIMIT_FSIZE, &usual, NULL));
    WAIT_UNTIL(!has_store_fault(client));
    daemon_kill(daemon);
    daemon = daemon_start("state", NULL);
    g_autofree char *summary = dup_summary(daemon->url);
    g_assert_nonnull(strstr(summary, "\nrelease-all||0\n"));
    g_assert_nonnull(strstr(summary, "\nstop||"));
    g_assert_nonnull(strstr(summary, "\nstore-fault||1\n"));
    daemon_stop(daemon);
    g_assert_no_errno(g_chdir("/"));
}

static void test_bounded_file(void)
{
    g_autoptr(AntFolder) folder = ant_folder_open(g_get_user_state_dir(), NULL);
    AntRecords *records = ant_records_new(folder);
    AntWallClock *clock = ant_wall_clock_new(records);
    g_autofree char *details = g_strnfill(1000, 'x');
    const guint rounds = 5;
    for (guint round = 0; round < rounds; round++) {
        AntAudit *audit = ant_audit_new(folder, clock);
        for (guint i = 0; i < ANT_HISTORY_PER_ACTOR; i++) {
            g_autofree char *action = g_strdup_printf("%u", i);
            ant_audit_add(audit, &(AntAuditEvent){ANT_ROLE_ENGINEER, NULL, action, details});
        }
        ant_audit_free(audit);
    }
    g_autoptr(AntHistory) history = ant_history_new();
    gsize size = ant_audit_file_read(folder, history);
    g_autoptr(GByteArray) kept = ant_audit_file_encode(history, 0);
    g_assert_cmpuint(ant_history_get_entries(history)->length, ==, ANT_HISTORY_PER_ACTOR);
    g_assert_cmpuint(get_newest(history)->number, ==, (guint)(rounds * ANT_HISTORY_PER_ACTOR));
    g_assert_cmpuint(size, <, (guint)(3 * kept->len));
    ant_wall_clock_free(clock);
    ant_records_free(records);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/audit/folding", test_folding);
    g_test_add_func("/audit/floods", test_floods);
    g_test_add_func("/audit/damaged-file", test_damaged_file);
    g_test_add_func("/audit/bounded-file", test_bounded_file);
    g_test_add_func("/audit/csv", test_csv);
    g_test_add_func("/audit/across-a-kill", test_across_a_kill);
    g_test_add_func("/audit/full-disk", test_full_disk);
    return g_test_run();
}

/* Tests of the non-volatile store, and of what is kept there and in memory against its checksums.
 */
#include "controller/self-tests/trial.h"

#include "controller/store.h"
#include "model/files.h"

#include <glib/gi18n-lib.h>

#define SPARE_FILE "self-test"
#define SPARE_WORDS 8192

static void test_pattern(const AntTrial *trial, AntFolder *folder, AntPattern pattern)
{
    g_autoptr(GBytes) written = ant_pattern_dup_bytes(pattern, SPARE_WORDS);
    gsize size = 0;
    gconstpointer data = g_bytes_get_data(written, &size);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) read = NULL;
    if (ant_folder_replace(folder, SPARE_FILE, data, size, &error)) {
        g_autofree char *path = g_build_filename(ant_folder_get_path(folder), SPARE_FILE, NULL);
        ant_folder_forget_cache(folder);
        read = ant_file_read(path, size, &error);
    }
    if (read == NULL || g_bytes_get_size(read) != size) {
        ant_trial_fail(trial, _("Store: %s"),
                       error != NULL ? error->message : _("the file came back short"));
        return;
    }
    AntMismatch mismatch = {0};
    ant_pattern_compare(pattern, 0, g_bytes_get_data(read, NULL), SPARE_WORDS, &mismatch);
    ant_trial_judge(trial, &mismatch, _("Non-volatile store"));
}

gboolean ant_test_store(const AntTrial *trial)
{
    AntFolder *folder = ant_records_get_folder(ant_runtime_get_records(trial->runtime));
    if (folder == NULL) {
        ant_trial_remark(trial, _("The simulator stores nothing"));
        return FALSE;
    }
    for (AntPattern pattern = 0; pattern < ANT_PATTERN_COUNT; pattern++) {
        ant_trial_remark(trial, _("Writing %s"), ant_pattern_get_title(pattern));
        test_pattern(trial, folder, pattern);
    }
    ant_folder_remove(folder, SPARE_FILE);
    ant_trial_remark(trial, _("Bytes for each pattern: %u"),
                     (guint)(SPARE_WORDS * sizeof(guint16)));
    return TRUE;
}

/* Forces rewrite the running program, which is therefore compared only while there are none. */
typedef struct {
    const AntImage *image;
    const AntImage *reference;
    gboolean is_compared;
    gboolean is_equal;
} Program;

static void compare_program(AntMachine *machine, gpointer user_data)
{
    Program *program = user_data;
    program->is_compared = machine != NULL && ant_machine_get_image(machine) == program->image &&
                           ant_machine_runs_unaltered(machine);
    gsize size = 0;
    const guint8 *code =
        program->is_compared ? ant_machine_expose(machine, ANT_MACHINE_PROGRAM, &size) : NULL;
    program->is_equal = size == 0 || memcmp(code, program->reference->code->data, size) == 0;
}

/* Whether the running program could be compared. */
static gboolean check_memory(const AntTrial *trial, const AntImage *image)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(AntImage) reference = ant_image_decode(image->bytes, &error);
    if (reference == NULL) {
        ant_trial_fail(trial, _("The algorithm in memory: %s"), error->message);
        return FALSE;
    }
    Program program = {image, reference};
    ant_scanner_visit(ant_runtime_get_scanner(trial->runtime), compare_program, &program);
    if (!program.is_equal) {
        ant_trial_fail(trial, _("The running program differs from the algorithm that was loaded"));
    }
    return program.is_compared;
}

static void check_files(const AntTrial *trial, AntRecords *records, AntFolder *folder)
{
    ant_folder_forget_cache(folder);
    g_autoptr(GError) error = NULL;
    /* A load may have replaced the image between the reading of the state and its own. */
    if (!ant_store_verify(folder, NULL) && !ant_store_verify(folder, &error)) {
        ant_trial_fail(trial, "%s", error->message);
    }
    g_autoptr(GPtrArray) damage = ant_records_list_damage(records);
    for (guint i = 0; i < damage->len; i++) {
        ant_trial_fail(trial, "%s", (const char *)damage->pdata[i]);
    }
}

gboolean ant_test_checksums(const AntTrial *trial)
{
    g_autoptr(AntImage) image = ant_scanner_dup_image(ant_runtime_get_scanner(trial->runtime));
    AntRecords *records = ant_runtime_get_records(trial->runtime);
    AntFolder *folder = ant_records_get_folder(records);
    if (image == NULL && folder == NULL) {
        ant_trial_remark(trial, _("No algorithm is loaded"));
        return FALSE;
    }
    gboolean is_compared = image != NULL && check_memory(trial, image);
    if (folder != NULL) {
        check_files(trial, records, folder);
    }
    ant_trial_remark(trial, "%s",
                     is_compared || image == NULL
                         ? ""
                         : _("The running program is left out while values are forced"));
    return TRUE;
}

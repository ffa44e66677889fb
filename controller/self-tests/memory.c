/* The memory that the algorithm runs in is tested a slice at a time between two cycles, and each
 * slice is put back before the scan can see it. A slice cannot show two addresses that lead to one
 * cell, so spare memory is also filled whole before it is read. */
#include "controller/self-tests/trial.h"

#include <glib/gi18n-lib.h>

/* A few microseconds' work. */
#define SLICE_WORDS 256
#define SPARE_WORDS (1U << 19)
#define BYTES_PER_KIB 1024

typedef struct {
    AntMachineArea area;
    guint32 address; /* of the next slice */
    gboolean has_ended;
    AntMismatch mismatch;
} Sweep;

static void test_slice(AntMachine *machine, gpointer user_data)
{
    Sweep *sweep = user_data;
    gsize size = 0;
    guint8 *memory = machine != NULL ? ant_machine_expose(machine, sweep->area, &size) : NULL;
    guint32 words = size / sizeof(guint16);
    sweep->has_ended = memory == NULL || sweep->address >= words;
    if (sweep->has_ended) {
        return;
    }
    guint32 count = MIN(words - sweep->address, SLICE_WORDS);
    guint8 *slice = memory + sweep->address * sizeof(guint16);
    guint16 contents[SLICE_WORDS];
    memcpy(contents, slice, count * sizeof(guint16));
    for (AntPattern pattern = 0; pattern < ANT_PATTERN_COUNT; pattern++) {
        ant_pattern_fill(pattern, sweep->address, slice, count);
        ant_pattern_compare(pattern, sweep->address, slice, count, &sweep->mismatch);
    }
    memcpy(slice, contents, count * sizeof(guint16));
    sweep->address += count;
}

/* Returns the words tested. */
static guint32 test_area(const AntTrial *trial, AntMachineArea area, const char *name)
{
    Sweep sweep = {area};
    while (!sweep.has_ended && !g_cancellable_is_cancelled(trial->cancellable)) {
        ant_scanner_visit(ant_runtime_get_scanner(trial->runtime), test_slice, &sweep);
        /* The lock is not fair: without a rest, a waiting scan might never get it. */
        g_usleep(1);
    }
    ant_trial_judge(trial, &sweep.mismatch, name);
    return sweep.address;
}

static void test_spare_memory(const AntTrial *trial)
{
    g_autofree guint8 *memory = g_malloc_n(SPARE_WORDS, sizeof(guint16));
    for (AntPattern pattern = 0; pattern < ANT_PATTERN_COUNT; pattern++) {
        AntMismatch mismatch = {0};
        ant_pattern_fill(pattern, 0, memory, SPARE_WORDS);
        ant_pattern_compare(pattern, 0, memory, SPARE_WORDS, &mismatch);
        ant_trial_judge(trial, &mismatch, _("Spare memory"));
    }
}

gboolean ant_test_memory(const AntTrial *trial)
{
    guint32 data_words = test_area(trial, ANT_MACHINE_DATA, "DM");
    guint32 program_words = test_area(trial, ANT_MACHINE_PROGRAM, "PM");
    test_spare_memory(trial);
    ant_trial_remark(trial, _("Bytes of DM: %u, of PM: %u; spare memory: %u KiB"),
                     (guint)(data_words * sizeof(guint16)),
                     (guint)(program_words * sizeof(guint16)),
                     (guint)(SPARE_WORDS * sizeof(guint16) / BYTES_PER_KIB));
    return TRUE;
}

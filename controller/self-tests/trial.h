/* One cycle of a self-test, as the test sees it, and the tests themselves. */
#pragma once

#include "controller/self-tests/tester.h"
#include "service/patterns.h"

typedef struct {
    AntTester *tester;
    AntTest test;
    AntRuntime *runtime;
    GCancellable *cancellable;
} AntTrial;

/* What it is doing; the last of a cycle says what it covered. */
void ant_trial_remark(const AntTrial *trial, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Counts one error and logs it. */
void ant_trial_fail(const AntTrial *trial, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Counts the wrong bytes, if there are any, and logs the first. */
void ant_trial_judge(const AntTrial *trial, const AntMismatch *mismatch, const char *place);

/* Each runs one cycle. FALSE when there is nothing to test, after a remark that says why. */
gboolean ant_test_memory(const AntTrial *trial);
gboolean ant_test_store(const AntTrial *trial);
gboolean ant_test_checksums(const AntTrial *trial);
gboolean ant_test_processor_port(const AntTrial *trial);
gboolean ant_test_interface_ports(const AntTrial *trial);

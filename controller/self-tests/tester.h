/* Runs the controller's self-tests, one after another, in a thread of their own. Any thread may
 * read the report; the commanding thread alone starts and stops. */
#pragma once

#include "controller/runtime.h"
#include "service/self-tests.h"

typedef struct AntTester AntTester;

/* Borrows the runtime. */
AntTester *ant_tester_new(AntRuntime *runtime);
void ant_tester_free(AntTester *tester);

/* Ends any run that is under way first. */
void ant_tester_start(AntTester *tester, guint32 run, AntTestPlan plan);
void ant_tester_stop(AntTester *tester);
/* As ant_test_report_put(). */
void ant_tester_put_report(AntTester *tester, guint32 first_line, GByteArray *bytes);

/* Runs the built programs as a script would. */
#pragma once

#include <glib.h>

typedef struct {
    int status;
    char *output;
    char *messages;
} Outcome;

void outcome_free(Outcome *outcome);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Outcome, outcome_free)

/* The command line is split as a shell would, and starts with the name of a program in app/. The
 * program must exit rather than die. */
Outcome *program_run(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* These run any installed program, which must succeed. `pattern` is a regular expression. */
char *command_dup_output(const char *command_line);
void assert_command_prints(const char *command_line, const char *pattern);

/* Makes the running test's own folder the current one, with a copy of the examples in `examples`.
 * The test program must use G_TEST_OPTION_ISOLATE_DIRS. */
void enter_scratch_folder(void);

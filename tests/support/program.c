#include "tests/support/program.h"

#include <sys/wait.h>

#include <glib/gstdio.h>

void outcome_free(Outcome *outcome)
{
    g_free(outcome->output);
    g_free(outcome->messages);
    g_free(outcome);
}

Outcome *program_run(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_autofree char *command_line = g_strdup_vprintf(format, values);
    va_end(values);
    g_auto(GStrv) arguments = NULL;
    g_assert_true(g_shell_parse_argv(command_line, NULL, &arguments, NULL));
    g_autofree char *program = arguments[0];
    arguments[0] = g_test_build_filename(G_TEST_BUILT, "app", program, NULL);

    Outcome *outcome = g_new0(Outcome, 1);
    int status = 0;
    g_assert_true(g_spawn_sync(NULL, arguments, NULL, G_SPAWN_DEFAULT, NULL, NULL, &outcome->output,
                               &outcome->messages, &status, NULL));
    g_test_message("%s\n%s", command_line, outcome->messages);
    g_assert_true(WIFEXITED(status));
    outcome->status = WEXITSTATUS(status);
    return outcome;
}

void enter_scratch_folder(void)
{
    const char *folder = g_get_user_data_dir();
    g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
    g_assert_no_errno(g_chdir(folder));
    /* Copies, as GLib would follow a link when it empties the folder. */
    const char *source = g_test_get_filename(G_TEST_DIST, "resources", "examples", NULL);
    g_assert_no_errno(g_mkdir("examples", 0700));
    g_autoptr(GDir) examples = g_dir_open(source, 0, NULL);
    for (const char *name = g_dir_read_name(examples); name != NULL;
         name = g_dir_read_name(examples)) {
        g_autofree char *from = g_build_filename(source, name, NULL);
        g_autofree char *to = g_build_filename("examples", name, NULL);
        g_autofree char *text = NULL;
        g_assert_true(g_file_get_contents(from, &text, NULL, NULL));
        g_assert_true(g_file_set_contents(to, text, -1, NULL));
    }
}

char *command_dup_output(const char *command_line)
{
    char *output = NULL;
    int status = 0;
    g_autoptr(GError) error = NULL;
    g_spawn_command_line_sync(command_line, &output, NULL, &status, &error);
    g_assert_no_error(error);
    g_assert_cmpint(status, ==, 0);
    return output;
}

void assert_command_prints(const char *command_line, const char *pattern)
{
    g_autofree char *output = command_dup_output(command_line);
    if (!g_regex_match_simple(pattern, output, 0, 0)) {
        g_error("“%s” is not in the output of %s:\n%s", pattern, command_line, output);
    }
}

/* `antares blocks`, run as a user runs it. */
#include <string.h>

#include "tests/support/program.h"

/* Gives the stream that goes with the status. */
static char *run_blocks(const char *arguments, int expected_status)
{
    g_autoptr(Outcome) outcome = program_run("antares blocks %s", arguments);
    g_assert_cmpint(outcome->status, ==, expected_status);
    g_assert_cmpstr(expected_status == 0 ? outcome->messages : outcome->output, ==, "");
    return g_strdup(expected_status == 0 ? outcome->output : outcome->messages);
}

static void test_list(void)
{
    static const char *const names[] = {"TON", "INT_TO_REAL", "F0040", "TAKE_LOGIC", "F0094"};
    g_autofree char *list = run_blocks("", 0);
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *start = g_strdup_printf("\n%s ", names[i]);
        g_assert_nonnull(strstr(list, start));
    }
    g_assert_null(strstr(list, "MOVE_IF"));
}

static void test_help(void)
{
    g_autofree char *help = run_blocks("f0040-02", 0);
    g_assert_true(g_str_has_prefix(help, "F0040-02: Addition"));
    g_autofree char *reference = run_blocks("--markdown", 0);
    g_assert_nonnull(strstr(reference, "\n### TON: "));
}

static void test_refusals(void)
{
    g_autofree char *unknown = run_blocks("LIMTI", 1);
    g_assert_nonnull(strstr(unknown, "“LIMTI”. Did you mean LIMIT?"));
    g_autofree char *usage = run_blocks("--markdown TON", 2);
    g_assert_nonnull(strstr(usage, "takes no block name"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/command-blocks/list", test_list);
    g_test_add_func("/command-blocks/help", test_help);
    g_test_add_func("/command-blocks/refusals", test_refusals);
    return g_test_run();
}

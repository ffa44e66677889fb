/* `antares import` and `antares export`, run as a user would. */

#include <glib/gstdio.h>
#include <string.h>
#include <sys/wait.h>

static const char sample[] = "<project xmlns='http://www.plcopen.org/xml/tc6_0201'><types><pous>\n"
                             "<pou name='main' pouType='program'><body><FBD/></body></pou>\n"
                             "<pou name='rungs' pouType='functionBlock'><body><LD/></body></pou>\n"
                             "</pous></types></project>\n";

typedef struct {
    char *folder;
} Desk;

static void set_up(Desk *desk, gconstpointer unused)
{
    desk->folder = g_dir_make_tmp("antares-import-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(desk->folder, "in.xml", NULL);
    g_assert_true(g_file_set_contents(path, sample, -1, NULL));
}

static void tear_down(Desk *desk, gconstpointer unused)
{
    g_autoptr(GDir) listing = g_dir_open(desk->folder, 0, NULL);
    for (const char *name = g_dir_read_name(listing); name; name = g_dir_read_name(listing)) {
        g_autofree char *path = g_build_filename(desk->folder, name, NULL);
        g_remove(path);
    }
    g_remove(desk->folder);
    g_free(desk->folder);
}

/* With `words` NULL, the command must print nothing at all. */
static void expect(const Desk *desk, const char *command_line, int exit_code, const char *words)
{
    g_auto(GStrv) arguments = g_strsplit(command_line, " ", -1);
    g_autofree char *program = arguments[0];
    arguments[0] = g_test_build_filename(G_TEST_BUILT, "app", program, NULL);
    g_autofree char *output = NULL;
    g_autofree char *messages = NULL;
    int status = 0;
    g_assert_true(g_spawn_sync(desk->folder, arguments, NULL, G_SPAWN_DEFAULT, NULL, NULL, &output,
                               &messages, &status, NULL));
    g_test_message("%s\n%s", command_line, messages);
    g_assert_true(WIFEXITED(status));
    g_assert_cmpint(WEXITSTATUS(status), ==, exit_code);
    g_assert_cmpstr(output, ==, "");
    g_assert_true(words != NULL ? strstr(messages, words) != NULL : *messages == '\0');
}

/* NULL when there is no such file. */
static char *dup_contents(const Desk *desk, const char *name)
{
    g_autofree char *path = g_build_filename(desk->folder, name, NULL);
    char *contents = NULL;
    g_file_get_contents(path, &contents, NULL, NULL);
    return contents;
}

static void test_there_and_back(Desk *desk, gconstpointer unused)
{
    expect(desk, "antares import in.xml -o one.antares", 0, "in.xml:3: rungs is kept as it is");
    expect(desk, "antares export one.antares -o one.xml", 0, NULL);
    expect(desk, "antares import one.xml -o two.antares", 0, NULL);
    expect(desk, "antares export two.antares -o two.xml", 0, NULL);
    g_autofree char *database = dup_contents(desk, "one.antares");
    g_autofree char *first = dup_contents(desk, "one.xml");
    g_autofree char *second = dup_contents(desk, "two.xml");
    g_assert_cmpstr(database, ==, "SQLite format 3");
    g_assert_nonnull(strstr(first, "<LD/>"));
    g_assert_cmpstr(first, ==, second);
}

static void test_refusals(Desk *desk, gconstpointer unused)
{
    expect(desk, "antares import in.xml", 2, "-o");
    expect(desk, "antares import in.xml -o in.xml", 2, "antares export");
    expect(desk, "antares export in.xml -o out.doc", 2, "must end in .xml");
    expect(desk, "antares export absent.antares -o in.xml", 1, "absent.antares: cannot be read");
    expect(desk, "antares import in.xml -o absent/out.antares", 1, "cannot be saved");
    g_autofree char *input = dup_contents(desk, "in.xml");
    g_assert_cmpstr(input, ==, sample);
    g_assert_null(dup_contents(desk, "out.doc"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/import-export/there-and-back", Desk, NULL, set_up, test_there_and_back, tear_down);
    g_test_add("/import-export/refusals", Desk, NULL, set_up, test_refusals, tear_down);
    return g_test_run();
}

#include "tests/support/station.h"

#include "model/project-file.h"
#include "tests/support/builder.h"

#include <glib/gstdio.h>

static void build_retained(AntProject *project, const char *name, AntType type, const char *value)
{
    AntId tag = build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, name, type, value);
    BUILD_SET(project, AntTag, tag, retained, TRUE);
}

static void build_counter(AntProject *project, AntId page, const char *name)
{
    build_retained(project, name, ANT_TYPE_DINT, NULL);
    g_autofree char *inputs = g_strdup_printf("IN1 %s IN2 1", name);
    AntId sum = build_bound(project, page, "ADD", "", inputs);
    build_binding(project, sum, ANT_SIDE_OUTPUT, "OUT", name);
}

AntProject *station_build(int version)
{
    AntProject *project = ant_project_new();
    AntSettings *settings = build_copy(project, ANT_SETTINGS_ID);
    ant_text_set(&settings->name, "Насосная \"A\\B\"");
    settings->version_major = version;
    settings->version_minor = 0;
    set_parameters(settings->parameters, "slot.3=CT1ACI08");
    build_put(project, settings);

    AntId page = build_page(project, "main");
    build_counter(project, page, "count");
    build_counter(project, page, "twin");
    build_retained(project, "hours", ANT_TYPE_INT, NULL);
    build_retained(project, "gain", ANT_TYPE_REAL, "1.5");
    build_retained(project, "total", ANT_TYPE_ULINT, NULL);
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "span", ANT_TYPE_TIME, NULL);
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "plain", ANT_TYPE_INT, NULL);

    AntId guard = build_composite(project, "Guard");
    build_tag(project, guard, ANT_TAG_ATTRIBUTE, "limit", ANT_TYPE_INT, "5");
    build_tag(project, guard, ANT_TAG_COMPOSITE_OUTPUT, "Y", ANT_TYPE_INT, NULL);
    AntId sum = build_bound(project, guard, "ADD", "", "IN1 limit IN2 limit");
    build_binding(project, sum, ANT_SIDE_OUTPUT, "OUT", "Y");
    build_block(project, page, "Guard", "guard1");
    build_block(project, page, "Guard", "guard2");
    return project;
}

void station_save(AntProject *project, const char *path)
{
    g_autoptr(GError) error = NULL;
    ant_project_save(project, path, &error);
    g_assert_no_error(error);
    ant_project_free(project);
}

static void set_up(Station *station, gconstpointer unused)
{
    enter_scratch_folder();
    station_save(station_build(1), "station1.xml");
    station_save(station_build(2), "station2.xml");
    station->daemon = daemon_start("state", NULL);
}

static void tear_down(Station *station, gconstpointer unused)
{
    daemon_stop(station->daemon);
    g_clear_pointer(&station->last, outcome_free);
    g_assert_no_errno(g_chdir("/"));
}

void station_test_add(const char *path, void (*test)(Station *station, gconstpointer unused))
{
    g_test_add(path, Station, NULL, set_up, test, tear_down);
}

void station_cut_power(Station *station, const char *folder)
{
    daemon_kill(station->daemon);
    station->daemon = daemon_start(folder, NULL);
}

static int run(Station *station, const char *command)
{
    Outcome *outcome = program_run("antares --target %s %s", station->daemon->url, command);
    g_clear_pointer(&station->last, outcome_free);
    station->last = outcome;
    return outcome->status;
}

const char *station_ask(Station *station, const char *command)
{
    g_assert_cmpint(run(station, command), ==, 0);
    return station->last->output;
}

static void assert_contains(const char *text, const char *part)
{
    if (strstr(text, part) == NULL) {
        g_error("“%s” is not in:\n%s", part, text);
    }
}

void station_assert_prints(Station *station, const char *command, const char *part)
{
    assert_contains(station_ask(station, command), part);
}

void station_assert_fails(Station *station, const char *command, int status, const char *words)
{
    g_assert_cmpint(run(station, command), ==, status);
    assert_contains(station->last->messages, words);
}

gboolean station_json_has(Station *station, const char *command, const char *filter)
{
    const char *output = station_ask(station, command);
    g_test_message("%s", output);
    file_write("output.json", output, strlen(output));
    g_autofree char *quoted = g_shell_quote(filter);
    g_autofree char *command_line = g_strdup_printf("jq %s output.json", quoted);
    g_autofree char *verdict = command_dup_output(command_line);
    return g_str_equal(verdict, "true\n");
}

GBytes *file_read(const char *path)
{
    char *contents = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
    return g_bytes_new_take(contents, size);
}

void file_write(const char *path, gconstpointer data, gsize size)
{
    g_assert_true(g_file_set_contents(path, data, (gssize)size, NULL));
}

void file_flip_middle_byte(const char *path)
{
    g_autoptr(GByteArray) bytes = g_bytes_unref_to_array(file_read(path));
    bytes->data[bytes->len / 2] ^= 1;
    file_write(path, bytes->data, bytes->len);
}

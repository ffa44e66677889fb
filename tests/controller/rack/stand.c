#include "tests/controller/rack/stand.h"

#include "compiler/compiler.h"
#include "tests/support/builder.h"

#include <math.h>

#define MOST_NAMES 16
/* The clock passes 2^32 milliseconds early on. */
#define START ((((gint64)1 << 32) - 30) * G_TIME_SPAN_MILLISECOND)

static gint64 get_time(gpointer user_data)
{
    return ((Stand *)user_data)->time;
}

static gint64 get_cpu_time(gpointer user_data)
{
    Stand *stand = user_data;
    stand->cpu_time += stand->scan_cost;
    return stand->cpu_time;
}

static void power_on(Stand *stand)
{
    stand->scanner = ant_scanner_new_with_clock(&(AntClock){get_time, get_cpu_time, stand});
    stand->rack = ant_live_rack_new(stand->scanner, stand->records, 0);
}

static void power_off(Stand *stand)
{
    ant_scanner_free(stand->scanner);
    ant_live_rack_free(stand->rack);
}

void stand_cut_power(Stand *stand)
{
    power_off(stand);
    power_on(stand);
    ant_live_rack_configure(stand->parameters, TRUE, stand->rack);
}

void stand_configure(Stand *stand, const char *assignments)
{
    g_auto(GStrv) words = g_strsplit_set(assignments, " =", -1);
    for (char **word = words; *word != NULL; word += 2) {
        g_autoptr(GError) error = NULL;
        ant_parameters_edit(stand->parameters, word[0], word[1], &error);
        g_assert_no_error(error);
    }
    ant_live_rack_configure(stand->parameters, FALSE, stand->rack);
}

static void set_up(Stand *stand, gconstpointer parameters)
{
    stand->time = START;
    stand->records = ant_records_new(NULL);
    stand->parameters = ant_parameters_new();
    power_on(stand);
    stand_configure(stand, parameters);
}

static void tear_down(Stand *stand, gconstpointer data)
{
    power_off(stand);
    ant_records_free(stand->records);
    ant_parameters_free(stand->parameters);
}

void stand_add_test(const char *path, const char *parameters,
                    void (*test)(Stand *stand, gconstpointer data))
{
    g_test_add(path, Stand, parameters, set_up, test, tear_down);
}

void stand_idle(Stand *stand, double milliseconds)
{
    stand->time += llround(milliseconds * G_TIME_SPAN_MILLISECOND);
}

void stand_run(Stand *stand, double milliseconds)
{
    gint64 end = stand->time + llround(milliseconds * G_TIME_SPAN_MILLISECOND);
    for (gint64 next = ant_scanner_step(stand->scanner); next <= end;
         next = ant_scanner_step(stand->scanner)) {
        stand->time = next;
    }
    stand->time = end;
}

gboolean stand_try_signal(Stand *stand, const char *assignment, GError **error)
{
    g_auto(GStrv) sides = g_strsplit(assignment, "=", 2);
    AntSimulation simulation;
    return ant_simulation_parse_at(sides[0], sides[1], &simulation, error) &&
           ant_live_rack_simulate(stand->rack, &simulation, error);
}

void stand_signal(Stand *stand, const char *assignments)
{
    g_auto(GStrv) words = g_strsplit(assignments, " ", -1);
    for (char **word = words; *word != NULL; word++) {
        g_autoptr(GError) error = NULL;
        stand_try_signal(stand, *word, &error);
        g_assert_no_error(error);
    }
}

gboolean stand_try_change(Stand *stand, AntMessage command, const char *assignments, GError **error)
{
    g_auto(GStrv) words = g_strsplit_set(assignments, " =", -1);
    AntLiveValue values[MOST_NAMES] = {0};
    guint32 checksum = 0;
    guint count = 0;
    for (char **word = words; *word != NULL; word += 2, count++) {
        if (!ant_scanner_resolve(stand->scanner, (const char *const *)word, 1, &values[count],
                                 &checksum, error)) {
            return FALSE;
        }
        values[count].value.integer = g_ascii_strtoll(word[1], NULL, 0);
    }
    return ant_scanner_change(stand->scanner, command, checksum, values, count, error);
}

void stand_change(Stand *stand, AntMessage command, const char *assignments)
{
    g_autoptr(GError) error = NULL;
    stand_try_change(stand, command, assignments, &error);
    g_assert_no_error(error);
}

AntModuleState stand_get_module(Stand *stand, guint slot)
{
    AntModuleState state;
    ant_live_rack_read_module(stand->rack, ANT_MAIN_RACK, slot, &state);
    return state;
}

gint64 stand_read(Stand *stand, const char *name)
{
    stand_get_module(stand, ANT_FIRST_FREE_SLOT);
    AntLiveValue live = {0};
    guint32 checksum = 0;
    g_autoptr(GError) error = NULL;
    ant_scanner_resolve(stand->scanner, &name, 1, &live, &checksum, &error);
    g_assert_no_error(error);
    g_assert_true(ant_scanner_read(stand->scanner, checksum, &live, 1, NULL));
    return live.value.integer;
}

char *stand_dup_values(Stand *stand, const char *assignments)
{
    g_auto(GStrv) words = g_strsplit_set(assignments, " =", -1);
    GString *found = g_string_new(NULL);
    for (char **word = words; *word != NULL; word += 2) {
        g_string_append_printf(found, "%s%s=%" G_GINT64_FORMAT, found->len > 0 ? " " : "", *word,
                               stand_read(stand, *word));
    }
    return g_string_free(found, FALSE);
}

AntImage *compile_relay(const char *parameters, guint output, guint period_ms)
{
    g_autoptr(AntProject) project = ant_project_new();
    build_parameters(project, parameters);
    AntId page = build_page(project, "main");
    BUILD_SET(project, AntDiagram, page, period_ms, period_ms);
    AntId reader = build_bound(project, page, "READ_DAI16", "inputs", "Slot 3");
    AntId writer = build_bound(project, page, "WRITE_DDO30", "outputs", "Slot 4");
    g_autofree char *pin = g_strdup_printf("L%02u", output);
    build_link(project, reader, "L04", writer, pin);
    g_autoptr(AntCompilation) compilation = ant_compile(project, NULL);
    g_assert_nonnull(compilation->image);
    return ant_image_ref(compilation->image);
}

void assert_refused(GError **error, const char *words)
{
    g_assert_nonnull(*error);
    if (strstr((*error)->message, words) == NULL) {
        g_assert_cmpstr((*error)->message, ==, words);
    }
    g_clear_error(error);
}

#include "controller/port-faults.h"

#include "service/monitor.h"

struct AntPortFaults {
    AntMonitor monitor;
    GTree *by_place;
};

static int compare_places(gconstpointer first, gconstpointer second, gpointer unused)
{
    return strcmp(first, second);
}

AntPortFaults *ant_port_faults_new(void)
{
    AntPortFaults *faults = g_new0(AntPortFaults, 1);
    ant_monitor_init(&faults->monitor);
    faults->by_place = g_tree_new_full(compare_places, NULL, g_free, g_free);
    return faults;
}

void ant_port_faults_free(AntPortFaults *faults)
{
    g_tree_unref(faults->by_place);
    ant_monitor_clear(&faults->monitor);
    g_free(faults);
}

void ant_port_faults_set(AntPortFaults *faults, const char *place, const char *fault)
{
    ANT_HOLD(&faults->monitor);
    if (fault == NULL) {
        g_tree_remove(faults->by_place, place);
    } else {
        g_tree_insert(faults->by_place, g_strdup(place), g_utf8_make_valid(fault, -1));
    }
}

static gboolean append_fault(gpointer place, gpointer fault, gpointer user_data)
{
    GString *line = user_data;
    g_string_append_printf(line, "%s%s: %s", line->len > 0 ? "; " : "", (const char *)place,
                           (const char *)fault);
    return FALSE;
}

char *ant_port_faults_describe(AntPortFaults *faults)
{
    GString *line = g_string_new(NULL);
    ANT_HOLD(&faults->monitor);
    g_tree_foreach(faults->by_place, append_fault, line);
    return g_string_free(line, line->len == 0);
}

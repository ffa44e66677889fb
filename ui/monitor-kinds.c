#include "ui/monitor-kinds.h"

#include "model/error.h"
#include "ui/memory-monitor.h"
#include "ui/module-monitor.h"

#include <glib/gi18n-lib.h>

static const AntMonitorKind kinds[] = {
    {"dm", ant_memory_monitor_get_type},
    {"pm", ant_memory_monitor_get_type},
    {"in.logic", ant_memory_monitor_get_type},
    {"in.integer", ant_memory_monitor_get_type},
    {"in.float", ant_memory_monitor_get_type},
    {"out.logic", ant_memory_monitor_get_type},
    {"out.integer", ant_memory_monitor_get_type},
    {"out.float", ant_memory_monitor_get_type},
    {"internal", ant_memory_monitor_get_type},
    {"module", ant_module_monitor_get_type, .is_unique = TRUE},
    {NULL},
};

const AntMonitorKind *ant_monitor_kind_find(const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (const AntMonitorKind *kind = kinds; kind->name != NULL; kind++) {
        if (g_str_equal(kind->name, name)) {
            return kind;
        }
        g_string_append_printf(names, "%s%s", kind == kinds ? "" : ", ", kind->name);
    }
    g_set_error(error, ANT_ERROR, ANT_ERROR_NOT_FOUND,
                _("“%s” is not a kind of monitor: the kinds are %s"), name, names->str);
    return NULL;
}

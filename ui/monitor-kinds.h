/* The kinds of monitor that the Monitors page can open. */
#pragma once

#include <glib-object.h>

typedef struct {
    const char *name; /* stable: workspace files hold it */
    GType (*get_type)(void);
    gboolean is_unique; /* opening its address again shows the monitor that is already open */
} AntMonitorKind;

/* The error lists the kinds there are. */
const AntMonitorKind *ant_monitor_kind_find(const char *name, GError **error);

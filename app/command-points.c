#include "app/command-points.h"

#include "model/field/point-list.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

static AntExit run_points(AntInvocation *invocation)
{
    if (!ant_command_parse(invocation, NULL, 2, 2)) {
        return ANT_EXIT_USAGE;
    }
    gboolean is_modbus = g_str_equal(invocation->arguments[2], "modbus");
    if (!is_modbus && !g_str_equal(invocation->arguments[2], "iec104")) {
        return ant_command_refuse_usage(invocation, _("the protocol is modbus or iec104"));
    }
    g_autoptr(AntProject) project = ant_command_open_project(invocation->arguments[1]);
    if (project == NULL) {
        return ANT_EXIT_FAILED;
    }
    g_autofree char *csv =
        is_modbus ? ant_project_dup_register_map(project) : ant_project_dup_iec_points(project);
    fputs(csv, stdout);
    return ANT_EXIT_DONE;
}

const AntCommand ant_point_commands[] = {
    {"points", "PROJECT modbus | iec104", N_("Print the addresses for a SCADA as CSV"), FALSE,
     run_points},
    {NULL},
};

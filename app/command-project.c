#include "app/command-project.h"

#include "model/project-file.h"

#include <glib/gi18n-lib.h>

/* Returns why `path` cannot be the output, or NULL. */
typedef const char *(*OutputCheck)(const char *path);

static AntExit convert(AntInvocation *invocation, OutputCheck check_output)
{
    g_autofree char *output = NULL;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("The file to write"), N_("FILE")},
        {NULL},
    };
    if (!ant_command_parse(invocation, entries, 1, 1)) {
        return ANT_EXIT_USAGE;
    }
    const char *objection =
        output != NULL ? check_output(output) : _("Name the file to write with -o");
    if (objection != NULL) {
        return ant_command_refuse_usage(invocation, objection);
    }
    g_autoptr(AntProject) project = ant_command_open_project(invocation->arguments[1]);
    if (project == NULL) {
        return ANT_EXIT_FAILED;
    }
    g_autoptr(GError) error = NULL;
    return ant_project_save(project, output, &error) ? ANT_EXIT_DONE : ant_command_fail(error);
}

static const char *check_import_output(const char *path)
{
    return ant_project_path_is_xml(path)
               ? _("Import writes an .antares file; use “antares export” to write XML")
               : NULL;
}

static const char *check_export_output(const char *path)
{
    return ant_project_path_is_xml(path)
               ? NULL
               : _("Export writes only PLCopen XML: the output's name must end in .xml");
}

static AntExit run_import(AntInvocation *invocation)
{
    return convert(invocation, check_import_output);
}

static AntExit run_export(AntInvocation *invocation)
{
    return convert(invocation, check_export_output);
}

const AntCommand ant_project_commands[] = {
    {"import", "FILE.xml -o OUT.antares", N_("Turn PLCopen XML into a project"), FALSE, run_import},
    {"export", "PROJECT -o OUT.xml", N_("Write a project as PLCopen XML"), FALSE, run_export},
    {NULL},
};

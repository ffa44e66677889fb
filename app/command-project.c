#include "app/command-project.h"

#include "compiler/findings.h"
#include "editor/output/export.h"
#include "model/error.h"
#include "model/files.h"
#include "model/libraries.h"
#include "model/project-file.h"
#include "model/tidy.h"

#include <glib/gi18n-lib.h>

/* The options of `export`, as typed. */
typedef struct {
    char *output;
    char *diagram;
    char *paper;
    char *scale;
    gboolean is_portrait;
    gboolean omits_tags;
    gboolean tidies;
} ExportRequest;

static void clear_request(ExportRequest *request)
{
    g_free(request->output);
    g_free(request->diagram);
    g_free(request->paper);
    g_free(request->scale);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ExportRequest, clear_request)

/* `source` is the file that the project was read from. */
static gboolean save_as(AntProject *project, const char *source, const char *path, GError **error)
{
    ant_project_rebase_libraries(project, source, path);
    return ant_project_save(project, path, error);
}

static AntExit run_import(AntInvocation *invocation)
{
    g_autofree char *output = NULL;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("The file to write"), N_("FILE")},
        {NULL},
    };
    if (!ant_command_parse(invocation, entries, 1, 1)) {
        return ANT_EXIT_USAGE;
    }
    if (output == NULL) {
        return ant_command_refuse_usage(invocation, _("Name the file to write with -o"));
    }
    if (ant_project_path_is_xml(output)) {
        return ant_command_refuse_usage(
            invocation, _("Import writes an .antares file; use “antares export” to write XML"));
    }
    const char *source = invocation->arguments[1];
    g_autoptr(AntProject) project = ant_command_open_project(source);
    if (project == NULL) {
        return ANT_EXIT_FAILED;
    }
    g_autoptr(GError) error = NULL;
    return save_as(project, source, output, &error) ? ANT_EXIT_DONE : ant_command_fail(error);
}

/* These return what is wrong with the request, or NULL. */
static const char *check_output(const ExportRequest *request)
{
    AntOutputFormat format = ANT_FORMAT_PDF;
    if (request->output == NULL) {
        return _("Name the file to write with -o");
    }
    gboolean is_drawing = ant_output_format_from_path(request->output, &format);
    if (!is_drawing && !ant_project_path_is_xml(request->output)) {
        return _("The output's name must end in .xml, .pdf, .svg or .png");
    }
    if (!is_drawing && (request->diagram != NULL || request->scale != NULL)) {
        return _("--diagram and --scale are for PDF, SVG and PNG only");
    }
    if ((!is_drawing || format != ANT_FORMAT_PDF) &&
        (request->paper != NULL || request->is_portrait || request->omits_tags)) {
        return _("--paper, --portrait and --no-tags are for PDF only");
    }
    return NULL;
}

static const char *read_options(const ExportRequest *request, AntOutputOptions *options)
{
    options->is_portrait = request->is_portrait;
    options->omits_tags = request->omits_tags;
    if (request->paper != NULL && g_ascii_strcasecmp(request->paper, "a3") == 0) {
        options->paper = ANT_PAPER_A3;
    } else if (request->paper != NULL && g_ascii_strcasecmp(request->paper, "a4") != 0) {
        return _("--paper takes A4 or A3");
    }
    if (request->scale != NULL) {
        char *end = NULL;
        options->scale = g_ascii_strtod(request->scale, &end);
        if (*end != '\0' ||
            !(options->scale >= ANT_MIN_OUTPUT_SCALE && options->scale <= ANT_MAX_OUTPUT_SCALE)) {
            return _("--scale takes a number from 0.1 to 8");
        }
    }
    return NULL;
}

static gboolean find_diagram(const AntProject *project, const char *name, AntId *id, GError **error)
{
    const AntDiagram *found = name != NULL ? ant_project_find_diagram(project, name) : NULL;
    if (found != NULL || name == NULL) {
        *id = found != NULL ? found->object.id : ANT_NO_ID;
        return TRUE;
    }
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(project);
    g_autoptr(GString) names = g_string_new("");
    for (guint i = 0; i < diagrams->len; i++) {
        const AntDiagram *diagram = diagrams->pdata[i];
        g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", diagram->name);
    }
    return ant_fail(error, ANT_ERROR_NOT_FOUND, _("There is no diagram “%s”. The project has: %s"),
                    name, names->str);
}

static gboolean tidy_all(AntProject *project, GError **error)
{
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(project);
    for (guint i = 0; i < diagrams->len; i++) {
        const AntDiagram *diagram = diagrams->pdata[i];
        if (!ant_edit_tidy(project, diagram->object.id, NULL, 0, error)) {
            g_prefix_error(error, "%s: ", diagram->name);
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean write_export(AntProject *project, const char *source, const char *path,
                             AntOutputOptions options, GError **error)
{
    AntOutputFormat format = ANT_FORMAT_PDF;
    if (!ant_output_format_from_path(path, &format)) {
        return save_as(project, source, path, error);
    }
    g_autoptr(AntFindings) findings = ant_findings_new(project);
    options.annotations = ant_findings_get_annotations();
    options.annotations_data = findings;
    options.checksum = ant_findings_get_checksum(findings);
    return ant_export_write(project, format, &options, path, error);
}

static AntExit export_project(const char *path, const ExportRequest *request,
                              AntOutputOptions options)
{
    g_autoptr(AntProject) project = ant_command_open_project(path);
    if (project == NULL) {
        return ANT_EXIT_FAILED;
    }
    g_autoptr(GError) error = NULL;
    if (!find_diagram(project, request->diagram, &options.diagram, &error) ||
        (request->tidies && !tidy_all(project, &error))) {
        ant_file_prefix_error(&error, path);
        return ant_command_fail(error);
    }
    return write_export(project, path, request->output, options, &error) ? ANT_EXIT_DONE
                                                                         : ant_command_fail(error);
}

static AntExit run_export(AntInvocation *invocation)
{
    g_auto(ExportRequest) request = {NULL};
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &request.output, N_("The file to write"),
         N_("FILE")},
        {"diagram", 0, 0, G_OPTION_ARG_STRING, &request.diagram,
         N_("Draw only this page or composite"), N_("NAME")},
        {"paper", 0, 0, G_OPTION_ARG_STRING, &request.paper, N_("The size of a PDF's sheets"),
         "A4|A3"},
        {"portrait", 0, 0, G_OPTION_ARG_NONE, &request.is_portrait,
         N_("Stand a PDF's sheets upright"), NULL},
        {"no-tags", 0, 0, G_OPTION_ARG_NONE, &request.omits_tags,
         N_("Leave the list of tags out of a PDF"), NULL},
        {"scale", 0, 0, G_OPTION_ARG_STRING, &request.scale,
         N_("Points or pixels to a unit of the diagram"), "N"},
        {"tidy", 0, 0, G_OPTION_ARG_NONE, &request.tidies,
         N_("Lay the diagrams out afresh in what is written"), NULL},
        {NULL},
    };
    if (!ant_command_parse(invocation, entries, 1, 1)) {
        return ANT_EXIT_USAGE;
    }
    AntOutputOptions options = {ANT_NO_ID};
    const char *objection = check_output(&request);
    objection = objection != NULL ? objection : read_options(&request, &options);
    if (objection != NULL) {
        return ant_command_refuse_usage(invocation, objection);
    }
    return export_project(invocation->arguments[1], &request, options);
}

const AntCommand ant_project_commands[] = {
    {"import", "FILE.xml -o OUT.antares", N_("Turn PLCopen XML into a project"), FALSE, run_import},
    {"export", "PROJECT -o OUT.{xml,pdf,svg,png} [--diagram NAME]",
     N_("Write a project as PLCopen XML, or draw it"), FALSE, run_export},
    {NULL},
};

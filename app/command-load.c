#include "app/command-load.h"

#include "model/files.h"
#include "model/libraries.h"
#include "model/project-file.h"
#include "service/source.h"

#include <glib/gi18n-lib.h>

/* Leaves the image NULL after printing the cause. */
static void compile_with_source(const char *path, AntAlgorithm *algorithm)
{
    g_autoptr(AntProject) project = ant_command_open_project(path);
    g_autoptr(AntImage) image =
        project != NULL ? ant_command_compile(project, path, ANT_NO_ID) : NULL;
    if (image == NULL) {
        return;
    }
    g_autoptr(GError) error = NULL;
    ant_project_rebase_libraries(project, path, NULL);
    algorithm->source = ant_source_pack(project, image->checksum, &error);
    if (algorithm->source == NULL) {
        ant_file_prefix_error(&error, path);
        ant_command_fail(error);
        return;
    }
    algorithm->image = g_steal_pointer(&image);
}

static AntExit run_load(AntInvocation *invocation)
{
    gboolean start = FALSE;
    gboolean with_source = FALSE;
    const GOptionEntry entries[] = {
        {"start", 0, 0, G_OPTION_ARG_NONE, &start, N_("Start the new algorithm"), NULL},
        {"source", 0, 0, G_OPTION_ARG_NONE, &with_source, N_("Store the project with it"), NULL},
        {NULL},
    };
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 1, 1);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    const char *path = invocation->arguments[1];
    g_auto(AntAlgorithm) algorithm = {0};
    if (!with_source) {
        algorithm.image = ant_command_obtain_image(path, NULL);
    } else if (g_str_has_suffix(path, ANT_IMAGE_SUFFIX)) {
        return ant_command_refuse_usage(invocation, _("--source needs a project, not an image"));
    } else {
        compile_with_source(path, &algorithm);
    }
    if (algorithm.image == NULL) {
        return ANT_EXIT_FAILED;
    }
    g_autoptr(GError) error = NULL;
    return ant_client_load_algorithm(client, &algorithm, start, &error) ? ANT_EXIT_DONE
                                                                        : ant_command_fail(error);
}

static gboolean upload(AntClient *client, const char *path, GError **error)
{
    if (g_str_has_suffix(path, ANT_IMAGE_SUFFIX)) {
        g_autoptr(GBytes) image = ant_client_upload_image(client, error);
        return image != NULL && ant_file_replace(path, g_bytes_get_data(image, NULL),
                                                 g_bytes_get_size(image), error);
    }
    g_autoptr(AntProject) project = ant_client_upload_project(client, error);
    if (project == NULL) {
        return FALSE;
    }
    ant_project_rebase_libraries(project, NULL, path);
    return ant_project_save(project, path, error);
}

static AntExit run_upload(AntInvocation *invocation)
{
    g_autofree char *path = NULL;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &path, N_("The file to write"), "OUT"},
        {NULL},
    };
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 0, 0);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    if (path == NULL ||
        !(g_str_has_suffix(path, ANT_PROJECT_SUFFIX) || g_str_has_suffix(path, ANT_IMAGE_SUFFIX) ||
          ant_project_path_is_xml(path))) {
        return ant_command_refuse_usage(invocation,
                                        _("give -o a name that ends in .antares, .xml or .sc"));
    }
    g_autoptr(GError) error = NULL;
    return upload(client, path, &error) ? ANT_EXIT_DONE : ant_command_fail(error);
}

const AntCommand ant_load_commands[] = {
    {"load", "PROJECT [--start] [--source]", N_("Replace the algorithm"), TRUE, run_load},
    {"upload", "-o OUT.{antares,xml,sc}", N_("Save the controller’s project, or its image"), TRUE,
     run_upload},
    {NULL},
};

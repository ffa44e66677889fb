#include "app/command-compile.h"

#include <glib/gi18n-lib.h>

#include "model/files.h"

static AntExit compile(AntInvocation *invocation)
{
    g_autofree char *output = NULL;
    AntCompileOptions options = {ANT_NO_ID};
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
         N_("The image to write; by default, beside the project"), "OUT.sc"},
        {"unused-tags", 0, 0, G_OPTION_ARG_NONE, &options.report_unused_tags,
         N_("Also warn of tags that nothing uses")},
        {NULL},
    };
    if (!ant_command_parse(invocation, entries, 1, 1)) {
        return ANT_EXIT_USAGE;
    }
    const char *path = invocation->arguments[1];
    if (output == NULL) {
        output = ant_path_replace_suffix(path, ANT_IMAGE_SUFFIX);
    }
    /* A failed compilation removes its output, which must therefore never be a project. */
    if (!g_str_has_suffix(output, ANT_IMAGE_SUFFIX) || g_str_equal(output, path)) {
        return ant_command_refuse_usage(
            invocation, _("The image's name must end in .sc, and the project's not"));
    }
    g_autoptr(AntProject) project = ant_command_open_project(path);
    if (project == NULL) {
        return ANT_EXIT_FAILED;
    }
    g_autoptr(AntCompilation) compilation = ant_compile(project, &options);
    ant_command_print_diagnostics(path, compilation);
    g_autoptr(GError) error = NULL;
    if (!ant_compilation_write_files(compilation, output, &error)) {
        return ant_command_fail(error);
    }
    const AntImage *image = compilation->image;
    if (image == NULL) {
        return ANT_EXIT_FAILED;
    }
    g_autofree char *shown = g_filename_display_name(output);
    g_print("%s: blocks %u, words %u, checksum %08X\n", shown, image->block_count, image->code->len,
            image->checksum);
    return ANT_EXIT_DONE;
}

const AntCommand ant_compile_commands[] = {
    {"compile", "PROJECT [-o OUT.sc] [--unused-tags]",
     N_("Compile a project; also writes OUT.num and OUT.err"), FALSE, compile},
    {NULL},
};

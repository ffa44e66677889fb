#include "app/command.h"

#include <glib/gi18n-lib.h>
#include <unistd.h>

#include "model/error.h"
#include "model/files.h"
#include "model/project-file.h"

#define PERCENT 100

char *ant_command_dup_synopsis(const AntCommand *command)
{
    const char *target = command->needs_target ? "--target URL " : "";
    return g_strchomp(g_strdup_printf("antares %s%s %s", target, command->name, command->usage));
}

AntExit ant_command_refuse_usage(const AntInvocation *invocation, const char *message)
{
    g_autofree char *synopsis = ant_command_dup_synopsis(invocation->command);
    g_printerr(_("antares: %s\nUsage: %s\n"), message, synopsis);
    return ANT_EXIT_USAGE;
}

/* Rewrites one line of the terminal, and blanks it at the end. */
static void show_progress(gsize done, gsize total, gpointer user_data)
{
    g_autofree char *line =
        g_strdup_printf(_("Transferred: %u%%"), (guint)(done * PERCENT / total));
    g_printerr("\033[K%s\r", done < total ? line : "");
}

AntClient *ant_command_connect(AntInvocation *invocation, const GOptionEntry *entries, guint fewest,
                               guint most)
{
    if (!ant_command_parse(invocation, entries, fewest, most)) {
        return NULL;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(AntClient) client = ant_client_new(invocation->target, &error);
    if (client == NULL || (invocation->key_file != NULL &&
                           !ant_client_set_key_file(client, invocation->key_file, &error))) {
        ant_command_refuse_usage(invocation, error->message);
        return NULL;
    }
    ant_client_set_takes_over(client, invocation->takes_over);
    if (isatty(STDERR_FILENO)) {
        ant_client_set_progress_func(client, show_progress, NULL);
    }
    return g_steal_pointer(&client);
}

AntExit ant_command_fail(const GError *error)
{
    g_printerr("antares: %s\n", error->message);
    return ANT_EXIT_FAILED;
}

gboolean ant_command_parse(AntInvocation *invocation, const GOptionEntry *entries, guint fewest,
                           guint most)
{
    g_autofree char *synopsis = ant_command_dup_synopsis(invocation->command);
    g_autoptr(GOptionContext) context = g_option_context_new(synopsis + strlen("antares "));
    g_option_context_set_summary(context, _(invocation->command->summary));
    if (entries != NULL) {
        g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    }
    g_autoptr(GError) error = NULL;
    if (!g_option_context_parse_strv(context, &invocation->arguments, &error)) {
        ant_command_refuse_usage(invocation, error->message);
        return FALSE;
    }
    guint operands = g_strv_length(invocation->arguments) - 1;
    if (operands < fewest || operands > most) {
        ant_command_refuse_usage(invocation, operands < fewest ? _("An argument is missing")
                                                               : _("There are too many arguments"));
        return FALSE;
    }
    return TRUE;
}

AntProject *ant_command_open_project(const char *path)
{
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    AntProject *project = ant_project_open(path, notes, &error);
    if (project == NULL) {
        ant_command_fail(error);
        return NULL;
    }
    for (guint i = 0; i < notes->len; i++) {
        g_printerr("%s\n", (const char *)notes->pdata[i]);
    }
    return project;
}

void ant_command_print_diagnostics(const char *path, const AntCompilation *compilation)
{
    g_autofree char *shown = g_filename_display_name(path);
    for (guint i = 0; i < compilation->diagnostics->len; i++) {
        g_autofree char *line = ant_diagnostic_format(compilation->diagnostics->pdata[i]);
        g_printerr("%s: %s\n", shown, line);
    }
    guint count = compilation->error_count;
    if (count > 0) {
        g_printerr(ngettext("%s: %u error\n", "%s: %u errors\n", count), shown, count);
    }
}

static AntImage *read_image(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = ant_file_read(path, ANT_IMAGE_MAX_BYTES, &error);
    AntImage *image = bytes == NULL ? NULL : ant_image_decode(bytes, &error);
    if (image == NULL) {
        ant_file_prefix_error(bytes == NULL ? NULL : &error, path);
        ant_command_fail(error);
    }
    return image;
}

static void refuse_unit(const AntProject *project, const char *path, const char *pou)
{
    g_autoptr(GString) names = g_string_new(NULL);
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(project);
    for (guint i = 0; i < diagrams->len; i++) {
        g_string_append_printf(names, "%s%s", i > 0 ? ", " : "",
                               ((const AntDiagram *)diagrams->pdata[i])->name);
    }
    g_autoptr(GError) error = g_error_new(
        ANT_ERROR, ANT_ERROR_NOT_FOUND,
        _("There is no program or composite called “%s”; there are: %s"), pou, names->str);
    ant_file_prefix_error(&error, path);
    ant_command_fail(error);
}

AntImage *ant_command_compile(const AntProject *project, const char *path, AntId root)
{
    g_autoptr(AntCompilation) compilation = ant_compile(project, &(AntCompileOptions){root});
    ant_command_print_diagnostics(path, compilation);
    return g_steal_pointer(&compilation->image);
}

AntImage *ant_command_obtain_image(const char *path, const char *pou)
{
    if (g_str_has_suffix(path, ANT_IMAGE_SUFFIX) && pou == NULL) {
        return read_image(path);
    }
    g_autoptr(AntProject) project = ant_command_open_project(path);
    if (project == NULL) {
        return NULL;
    }
    const AntDiagram *root = pou == NULL ? NULL : ant_project_find_diagram(project, pou);
    if (pou != NULL && root == NULL) {
        refuse_unit(project, path, pou);
        return NULL;
    }
    return ant_command_compile(project, path, root == NULL ? ANT_NO_ID : root->object.id);
}

#include "app/program.h"

#include <locale.h>

#include <glib/gi18n-lib.h>

/* A program that runs from the build folder finds the translations beside it. */
static char *dup_locale_folder(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *built = program == NULL ? NULL : g_canonicalize_filename("../../po", program);
    gboolean is_built = built != NULL && g_file_test(built, G_FILE_TEST_IS_DIR);
    return g_strdup(is_built ? built : ANT_LOCALE_FOLDER);
}

void ant_program_start(const char *name)
{
    g_set_prgname(name);
    setlocale(LC_ALL, "");
    /* In the bare C locale of a script or a service, GLib would print each letter of a Russian
     * name, and each quotation mark, as a question mark. */
    if (g_str_equal(setlocale(LC_CTYPE, NULL), "C")) {
        setlocale(LC_CTYPE, "C.UTF-8");
    }
    g_autofree char *folder = dup_locale_folder();
    bindtextdomain(GETTEXT_PACKAGE, folder);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}

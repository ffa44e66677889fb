#include "app/program.h"

#include <locale.h>

#include <glib/gi18n-lib.h>

void ant_program_start(const char *name)
{
    g_set_prgname(name);
    setlocale(LC_ALL, "");
    /* In the bare C locale of a script or a service, GLib would print each letter of a Russian
     * name, and each quotation mark, as a question mark. */
    if (g_str_equal(setlocale(LC_CTYPE, NULL), "C")) {
        setlocale(LC_CTYPE, "C.UTF-8");
    }
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}

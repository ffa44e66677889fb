/* antares-studio: the GTK application, with a real controller as its simulator. */
#include "app/program.h"
#include "controller/controller.h"
#include "ui/application.h"
#include "ui/preferences.h"

#include <locale.h>

/* It must come before the first text is translated. */
static void choose_language(void)
{
    static const char *const codes[] = {
        [ANT_LANGUAGE_ENGLISH] = "en", [ANT_LANGUAGE_RUSSIAN] = "ru"};
    const char *code = codes[ant_preferences_get_number(ANT_PREFERENCE_LANGUAGE)];
    if (code != NULL) {
        g_setenv("LANGUAGE", code, TRUE);
    }
    /* gettext heeds LANGUAGE in any locale but the bare C one, which is also what is left when the
     * user's own has not been generated. */
    if (g_str_equal(setlocale(LC_MESSAGES, NULL), "C")) {
        setlocale(LC_MESSAGES, "C.UTF-8");
    }
    gtk_disable_setlocale();
}

int main(int argc, char **argv)
{
    ant_program_start("antares-studio");
    choose_language();
    g_set_application_name("Antares");
    g_autoptr(AntController) controller = ant_controller_new(NULL, ANT_BASE_ADDRESS, NULL);
    g_autoptr(AntApplication) application =
        ant_application_new((AntSimulator){ant_controller_open_socket, controller});
    return g_application_run(G_APPLICATION(application), argc, argv);
}

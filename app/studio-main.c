/* antares-studio: the GTK application, with a real controller as its simulator. */
#include "app/program.h"
#include "controller/controller.h"
#include "ui/application.h"

int main(int argc, char **argv)
{
    ant_program_start("antares-studio");
    g_set_application_name("Antares");
    g_autoptr(AntController) controller = ant_controller_new(NULL, ANT_DEFAULT_ADDRESS, NULL);
    g_autoptr(AntApplication) application =
        ant_application_new((AntSimulator){ant_controller_open_socket, controller});
    return g_application_run(G_APPLICATION(application), argc, argv);
}

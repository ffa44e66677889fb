#include "controller/controller.h"

#include "controller/field/field.h"
#include "controller/requests.h"
#include "controller/server.h"

#include <errno.h>
#include <sys/socket.h>

struct AntController {
    AntRuntime *runtime;
    AntField *field;
    AntWarden *warden;
    AntRequests *requests;
    AntSessions *sessions;
    AntLinks *links;
    AntServer *server;
};

AntController *ant_controller_new(const char *state_folder, guint8 address, GError **error)
{
    return ant_controller_new_on_site(state_folder, address, (AntSite){NULL}, error);
}

AntController *ant_controller_new_on_site(const char *state_folder, guint8 address, AntSite site,
                                          GError **error)
{
    AntRuntime *runtime = ant_runtime_new_on_site(state_folder, site, error);
    if (runtime == NULL) {
        return NULL;
    }
    AntController *controller = g_new0(AntController, 1);
    controller->runtime = runtime;
    if (address != ANT_BASE_ADDRESS) {
        ant_runtime_fix_address(runtime, address);
    }
    controller->field = ant_field_new(runtime);
    controller->warden = ant_warden_new(runtime);
    controller->requests = ant_requests_new(runtime, controller->warden);
    controller->sessions = ant_sessions_new(ant_runtime_get_address(runtime), ant_requests_answer,
                                            controller->requests);
    AntTallies *tallies = ant_runtime_get_tallies(runtime);
    controller->links = ant_links_new(controller->sessions, controller->warden, tallies);
    controller->server = ant_server_new(controller->links, tallies);
    return controller;
}

void ant_controller_free(AntController *controller)
{
    ant_server_free(controller->server);
    ant_links_free(controller->links);
    ant_sessions_free(controller->sessions);
    ant_requests_free(controller->requests);
    ant_warden_free(controller->warden);
    ant_field_free(controller->field);
    ant_runtime_free(controller->runtime);
    g_free(controller);
}

AntStatus *ant_controller_dup_status(AntController *controller)
{
    return ant_runtime_dup_status(controller->runtime);
}

void ant_controller_serve(AntController *controller, int descriptor)
{
    ant_links_add(controller->links, descriptor, "local", NULL, NULL);
}

int ant_controller_open_socket(gpointer controller, GError **error)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        int cause = errno;
        g_set_error_literal(error, G_IO_ERROR, g_io_error_from_errno(cause), g_strerror(cause));
        return -1;
    }
    ant_controller_serve(controller, ends[0]);
    return ends[1];
}

gboolean ant_controller_listen(AntController *controller, const char *host_and_port,
                               const AntKeys *keys, guint16 *port, GError **error)
{
    return ant_server_listen(controller->server, host_and_port, keys, port, error);
}

gboolean ant_controller_serve_serial(AntController *controller, const char *device, GError **error)
{
    return ant_server_serve_serial(controller->server, device, error);
}

gboolean ant_controller_serve_protocol(AntController *controller, const char *protocol,
                                       const char *host_and_port, guint16 *port, GError **error)
{
    return ant_field_listen(controller->field, protocol, host_and_port, port, error);
}

#include "service/endpoint.h"

#include "model/error.h"
#include "service/frame.h"
#include "service/serial.h"

#include <glib/gi18n-lib.h>

#define TCP_PREFIX "tcp://"
#define SERIAL_PREFIX "serial:"

void ant_endpoint_free(AntEndpoint *endpoint)
{
    g_free(endpoint->device);
    g_free(endpoint->host);
    g_free(endpoint->key_file);
    g_free(endpoint);
}

static gboolean parse_number(const char *text, const char *what, guint64 maximum, guint64 *number,
                             GError **error)
{
    return g_ascii_string_to_unsigned(text, 10, 0, maximum, number, NULL) ||
           ant_fail(error, ANT_ERROR_INVALID, _("%s must be a number from 0 to %u, not “%s”"), what,
                    (guint)maximum, text);
}

static gboolean parse_host_and_port(AntEndpoint *endpoint, const char *text, GError **error)
{
    const char *colon = strrchr(text, ':');
    if (colon == NULL || colon == text || g_str_has_suffix(text, "]")) {
        return ant_fail(error, ANT_ERROR_INVALID, _("a host and a port are needed, as HOST:PORT"));
    }
    gsize brackets = text[0] == '[' && colon[-1] == ']' ? 1 : 0;
    endpoint->host = g_strndup(text + brackets, colon - text - 2 * brackets);
    guint64 port = 0;
    if (!parse_number(colon + 1, _("the port"), G_MAXUINT16, &port, error)) {
        return FALSE;
    }
    endpoint->port = port;
    return TRUE;
}

static gboolean parse_place(AntEndpoint *endpoint, const char *place, GError **error)
{
    if (g_str_has_prefix(place, TCP_PREFIX)) {
        return parse_host_and_port(endpoint, place + strlen(TCP_PREFIX), error);
    }
    if (!g_str_has_prefix(place, SERIAL_PREFIX)) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("a controller’s URL is tcp://HOST:PORT or serial:DEVICE"));
    }
    endpoint->device = g_strdup(place + strlen(SERIAL_PREFIX));
    endpoint->baud = ANT_DEFAULT_BAUD;
    return endpoint->device[0] != '\0' ||
           ant_fail(error, ANT_ERROR_INVALID, _("a device is needed, such as /dev/ttyUSB0"));
}

gboolean ant_endpoint_set_key_file(AntEndpoint *endpoint, const char *path, GError **error)
{
    if (endpoint->device != NULL) {
        return ant_fail(error, ANT_ERROR_INVALID, _("a serial line takes no key"));
    }
    if (*path == '\0') {
        return ant_fail(error, ANT_ERROR_INVALID, _("the name of the key file is missing"));
    }
    g_free(endpoint->key_file);
    endpoint->key_file = g_strdup(path);
    return TRUE;
}

static gboolean parse_line_option(AntEndpoint *endpoint, const char *option, GError **error)
{
    if (g_str_has_prefix(option, "baud=")) {
        return ant_serial_parse_baud(strchr(option, '=') + 1, &endpoint->baud, error);
    }
    if (g_str_has_prefix(option, "role=")) {
        const char *name = strchr(option, '=') + 1;
        return ant_role_find(name, &endpoint->role) ||
               ant_fail(error, ANT_ERROR_INVALID,
                        _("the role must be viewer, operator or engineer, not “%s”"), name);
    }
    if (g_str_has_prefix(option, "address=")) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("the address belongs to the controller, not to one of its lines"));
    }
    return ant_fail(error, ANT_ERROR_INVALID,
                    _("“%s” is not an option; there are baud=N and role=ROLE"), option);
}

static gboolean parse_option(AntEndpoint *endpoint, const char *option, GError **error)
{
    if (g_str_has_prefix(option, "baud=")) {
        return ant_serial_parse_baud(strchr(option, '=') + 1, &endpoint->baud, error);
    }
    if (g_str_has_prefix(option, "key=")) {
        const char *typed = strchr(option, '=') + 1;
        g_autofree char *path = g_uri_unescape_string(typed, NULL);
        return ant_endpoint_set_key_file(endpoint, path != NULL ? path : typed, error);
    }
    if (!g_str_has_prefix(option, "address=")) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("“%s” is not an option; there are baud=N, address=N and key=FILE"),
                        option);
    }
    guint64 address = 0;
    if (!parse_number(strchr(option, '=') + 1, _("the address"), G_MAXUINT8, &address, error)) {
        return FALSE;
    }
    endpoint->address = address;
    return TRUE;
}

typedef gboolean (*OptionFunc)(AntEndpoint *endpoint, const char *option, GError **error);

static AntEndpoint *parse_url(const char *url, OptionFunc parse, GError **error)
{
    g_autoptr(AntEndpoint) endpoint = g_new0(AntEndpoint, 1);
    endpoint->role = ANT_ROLE_ENGINEER;
    gsize place_length = strcspn(url, "?");
    g_autofree char *place = g_strndup(url, place_length);
    g_auto(GStrv) options = g_strsplit_set(url + place_length, "?&", -1);
    gboolean valid = parse_place(endpoint, place, error);
    for (char **option = options; valid && *option != NULL; option++) {
        valid = **option == '\0' || parse(endpoint, *option, error);
    }
    return valid ? g_steal_pointer(&endpoint) : NULL;
}

AntEndpoint *ant_endpoint_parse(const char *url, GError **error)
{
    AntEndpoint *endpoint = parse_url(url, parse_option, error);
    if (endpoint == NULL) {
        g_prefix_error(error, _("“%s”: "), url);
    }
    return endpoint;
}

AntEndpoint *ant_endpoint_parse_host(const char *text, GError **error)
{
    g_autoptr(AntEndpoint) endpoint = g_new0(AntEndpoint, 1);
    return parse_host_and_port(endpoint, text, error) ? g_steal_pointer(&endpoint) : NULL;
}

AntEndpoint *ant_endpoint_parse_line(const char *text, GError **error)
{
    g_autofree char *url = g_strconcat(SERIAL_PREFIX, text, NULL);
    return parse_url(url, parse_line_option, error);
}

char *ant_endpoint_dup_url(const AntEndpoint *endpoint)
{
    GString *url = g_string_new(NULL);
    if (endpoint->device != NULL) {
        g_string_printf(url, SERIAL_PREFIX "%s", endpoint->device);
    } else if (strchr(endpoint->host, ':') != NULL) {
        g_string_printf(url, TCP_PREFIX "[%s]:%u", endpoint->host, endpoint->port);
    } else {
        g_string_printf(url, TCP_PREFIX "%s:%u", endpoint->host, endpoint->port);
    }
    char separator = '?';
    if (endpoint->baud != 0) {
        g_string_append_printf(url, "%cbaud=%u", separator, endpoint->baud);
        separator = '&';
    }
    if (endpoint->address != ANT_ANY_ADDRESS) {
        g_string_append_printf(url, "%caddress=%u", separator, endpoint->address);
        separator = '&';
    }
    if (endpoint->key_file != NULL) {
        g_string_append_printf(url, "%ckey=", separator);
        g_string_append_uri_escaped(url, endpoint->key_file, "/", TRUE);
    }
    return g_string_free(url, FALSE);
}

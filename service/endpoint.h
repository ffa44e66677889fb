/* Where a controller is: the URLs of the service link. */
#pragma once

#include "service/messages.h"

#define ANT_DEFAULT_BAUD 115200

typedef struct {
    char *device; /* NULL for TCP */
    char *host;   /* NULL for a serial line */
    guint16 port;
    /* 0 for TCP, unless the URL gives the speed of a serial line behind a bridge. */
    guint32 baud;
    guint8 address;
    char *key_file; /* NULL for a plain link */
    AntRole role;   /* of whoever is on a line that a controller serves */
} AntEndpoint;

/* Reads tcp://HOST:PORT or serial:DEVICE, with ?baud=N&address=N&key=FILE. The error quotes the
 * URL. */
AntEndpoint *ant_endpoint_parse(const char *url, GError **error);
/* What a controller serves: HOST:PORT, and DEVICE with ?baud=N&role=ROLE. */
AntEndpoint *ant_endpoint_parse_host(const char *text, GError **error);
AntEndpoint *ant_endpoint_parse_line(const char *text, GError **error);
/* Fails for a serial line. */
gboolean ant_endpoint_set_key_file(AntEndpoint *endpoint, const char *path, GError **error);
/* The URL that reads back as this endpoint. */
char *ant_endpoint_dup_url(const AntEndpoint *endpoint);
void ant_endpoint_free(AntEndpoint *endpoint);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntEndpoint, ant_endpoint_free)

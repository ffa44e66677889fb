/* Which controller this is: its factory data, and the computer that it runs on. */
#pragma once

#include "service/clock.h"

typedef struct {
    char *type;       /* the program: "antares-controller", or "simulator" */
    guint32 serial;   /* 0 while the factory data are damaged */
    AntMoment issued; /* the first start, by the host's clock */
    char *host;
    char *system;    /* "Linux 6.1.0 x86_64" */
    char *addresses; /* the host's IP addresses, with spaces between */
} AntIdentity;

void ant_identity_free(AntIdentity *identity);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntIdentity, ant_identity_free)

void ant_identity_put(const AntIdentity *identity, GByteArray *bytes);
/* Check `reader->failed` afterwards. */
AntIdentity *ant_identity_read(AntReader *reader);

AntIdentity *ant_client_read_identity(AntClient *client, GError **error);

#include "service/identity.h"

#include "service/exchange.h"

void ant_identity_free(AntIdentity *identity)
{
    g_free(identity->type);
    g_free(identity->host);
    g_free(identity->system);
    g_free(identity->addresses);
    g_free(identity);
}

void ant_identity_put(const AntIdentity *identity, GByteArray *bytes)
{
    ant_bytes_put_text(bytes, identity->type);
    ant_bytes_put_u32(bytes, identity->serial);
    ant_moment_put(identity->issued, bytes);
    ant_bytes_put_text(bytes, identity->host);
    ant_bytes_put_text(bytes, identity->system);
    ant_bytes_put_text(bytes, identity->addresses);
}

AntIdentity *ant_identity_read(AntReader *reader)
{
    AntIdentity *identity = g_new0(AntIdentity, 1);
    identity->type = ant_reader_dup_text(reader);
    identity->serial = ant_reader_get_u32(reader);
    identity->issued = ant_moment_read(reader);
    identity->host = ant_reader_dup_text(reader);
    identity->system = ant_reader_dup_text(reader);
    identity->addresses = ant_reader_dup_text(reader);
    return identity;
}

AntIdentity *ant_client_read_identity(AntClient *client, GError **error)
{
    g_autoptr(GBytes) reply = ant_client_exchange(client, ANT_MESSAGE_READ_IDENTITY, NULL, error);
    if (reply == NULL) {
        return NULL;
    }
    AntReader reader = ant_reader_of_bytes(reply);
    g_autoptr(AntIdentity) identity = ant_identity_read(&reader);
    return ant_client_check_reply(client, &reader, error) ? g_steal_pointer(&identity) : NULL;
}

#include "service/client-private.h"

#include "service/keys.h"

#define NETWORK_PORTION 32768
#define LARGEST_SERIAL_PORTION 1024
/* A portion then takes about 0.4 s. */
#define BAUD_PER_PORTION_BYTE 24

static AntClient *new_client(const char *name, AntEndpoint *endpoint)
{
    AntClient *client = g_new0(AntClient, 1);
    client->name = g_strdup(name);
    client->endpoint = endpoint;
    client->cancellable = ant_cancellable_new();
    client->tally = ant_tally_new(&ant_client_tally, name, NULL);
    /* A reply meant for the last client of a serial line must not pass for one of ours. */
    client->sequence = g_random_int();
    client->identity = g_random_int_range(1, G_MAXINT32);
    return client;
}

AntClient *ant_client_new(const char *url, GError **error)
{
    AntEndpoint *endpoint = ant_endpoint_parse(url, error);
    if (endpoint == NULL) {
        return NULL;
    }
    const char *usual_key = g_getenv(ANT_KEY_VARIABLE);
    if (endpoint->key_file == NULL && usual_key != NULL) {
        ant_endpoint_set_key_file(endpoint, usual_key, NULL);
    }
    g_autofree char *name = g_strndup(url, strcspn(url, "?"));
    return new_client(endpoint->key_file != NULL ? name : url, endpoint);
}

gboolean ant_client_set_key_file(AntClient *client, const char *path, GError **error)
{
    return ant_endpoint_set_key_file(client->endpoint, path, error);
}

void ant_client_set_takes_over(AntClient *client, gboolean takes_over)
{
    client->takes_over = takes_over;
}

AntClient *ant_client_new_with_opener(const char *name, AntSocketOpener opener, gpointer user_data)
{
    AntClient *client = new_client(name, g_new0(AntEndpoint, 1));
    client->opener = opener;
    client->opener_data = user_data;
    return client;
}

void ant_client_free(AntClient *client)
{
    ant_client_say_goodbye(client);
    g_clear_pointer(&client->wire, ant_wire_free);
    ant_tally_unref(client->tally);
    ant_cancellable_free(client->cancellable);
    ant_endpoint_free(client->endpoint);
    g_free(client->name);
    g_free(client);
}

void ant_client_cancel(AntClient *client)
{
    g_cancellable_cancel(client->cancellable);
}

void ant_client_set_silence_func(AntClient *client, AntSilenceFunc func, gpointer user_data)
{
    client->silence_func = func;
    client->silence_data = user_data;
}

guint64 ant_client_count_repeats(const AntClient *client)
{
    return client->repeat_count;
}

void ant_client_set_progress_func(AntClient *client, AntProgressFunc func, gpointer user_data)
{
    client->progress = func;
    client->progress_data = user_data;
}

void ant_client_report_progress(AntClient *client, gsize done, gsize total)
{
    if (client->progress != NULL && total > 0) {
        client->progress(done, total, client->progress_data);
    }
}

gsize ant_client_get_portion_size(const AntClient *client)
{
    guint32 baud = client->endpoint->baud;
    return baud == 0 ? NETWORK_PORTION : MIN(baud / BAUD_PER_PORTION_BYTE, LARGEST_SERIAL_PORTION);
}

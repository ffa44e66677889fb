/* The common commands of a connection, each as work for its thread. */
#include "service/connection.h"

static gboolean send_control(AntClient *client, gpointer command, GError **error)
{
    return ant_client_control(client, GPOINTER_TO_UINT(command), error);
}

void ant_connection_control(AntConnection *connection, AntMessage command, AntDoneFunc done,
                            gpointer user_data)
{
    AntWork work = {send_control, GUINT_TO_POINTER(command), .done = done, .user_data = user_data};
    ant_connection_run(connection, &work);
}

static gboolean load_stopped(AntClient *client, gpointer image, GError **error)
{
    return ant_client_load(client, image, FALSE, error);
}

static gboolean load_and_start(AntClient *client, gpointer image, GError **error)
{
    return ant_client_load(client, image, TRUE, error);
}

void ant_connection_load(AntConnection *connection, GBytes *image, gboolean start,
                         AntProgressFunc progress, AntDoneFunc done, gpointer user_data)
{
    AntWork work = {
        .func = start ? load_and_start : load_stopped,
        .data = g_bytes_ref(image),
        .free_data = (GDestroyNotify)g_bytes_unref,
        .progress = progress,
        .done = done,
        .user_data = user_data,
    };
    ant_connection_run(connection, &work);
}

typedef struct {
    AntMessage command;
    guint32 checksum;
    guint count;
    AntLiveValue values[];
} Change;

static gboolean send_change(AntClient *client, gpointer data, GError **error)
{
    const Change *change = data;
    return ant_client_change(client, change->command, change->checksum, change->values,
                             change->count, error);
}

void ant_connection_change(AntConnection *connection, AntMessage command, guint32 checksum,
                           const AntLiveValue *values, guint count, AntDoneFunc done,
                           gpointer user_data)
{
    Change *change = g_malloc(sizeof(Change) + count * sizeof *values);
    *change = (Change){command, checksum, count};
    memcpy(change->values, values, count * sizeof *values);
    AntWork work = {send_change, change, g_free, .done = done, .user_data = user_data};
    ant_connection_run(connection, &work);
}
